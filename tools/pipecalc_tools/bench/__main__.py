"""`make bench`: every figure with its target. Name parts to run only those."""

import sys
from collections.abc import Callable, Iterator
from concurrent.futures import ProcessPoolExecutor

from pipecalc_tools.bench import pico as emulator
from pipecalc_tools.bench.app import growth, kernel, keys, opening, start
from pipecalc_tools.bench.jobs import jobs, large, lean
from pipecalc_tools.bench.picocalc import picocalc

PARTS: dict[str, Callable[[], Iterator[str]]] = {
    "keys": keys,
    "opening": opening,
    "kernel": kernel,
    "start": start,
    "jobs": jobs,
    "lean": lean,
    "large": large,
    "growth": growth,
    "picocalc": picocalc,
}


def _report(part: str) -> str:
    return "\n".join(PARTS[part]())


def main(parts: list[str]) -> None:
    uf2 = emulator.image()
    if not uf2 or not uf2.is_file():
        sys.exit(f"bench: {emulator.NO_IMAGE}")
    if not set(parts) <= set(PARTS):
        sys.exit(f"bench: the parts are {', '.join(PARTS)}")
    print(f"Emulated Pico at 125 MHz with {uf2.name}. This takes some minutes.", flush=True)
    with ProcessPoolExecutor() as pool:
        for report in pool.map(_report, parts or PARTS):
            print(f"\n{report}", flush=True)


if __name__ == "__main__":
    main(sys.argv[1:])
