"""`make bench`: every figure with its target. Name parts to run only those."""

import sys
from collections.abc import Callable, Iterator
from concurrent.futures import ProcessPoolExecutor
from functools import partial

from pipecalc_tools.common.errors import UserError
from pipecalc_tools.development.bench import pico as emulator
from pipecalc_tools.development.bench.app import growth, kernel, keys, opening, start
from pipecalc_tools.development.bench.jobs import budget, jobs, lean, networks
from pipecalc_tools.development.bench.laptop import calc, large, tests
from pipecalc_tools.development.bench.picocalc import picocalc
from pipecalc_tools.development.bench.web import web

PARTS: dict[str, Callable[[], Iterator[str]]] = {
    "keys": keys,
    "opening": opening,
    "kernel": kernel,
    "start": start,
    "jobs": jobs,
    "lean": lean,
    "networks": networks,
    "opening160": partial(opening, 160),
    "jobs160": partial(budget, 160),
    "growth": growth,
    "picocalc": picocalc,
    "web": web,
    "calc": calc,
    "large": large,
    "tests": tests,
}
_ON_THE_LAPTOP = (
    "web",
    "calc",
    "large",
    "tests",
)  # these need no emulator, and the machine to themselves


def _report(part: str) -> str:
    return "\n".join(PARTS[part]())


def main(parts: list[str]) -> None:
    if not set(parts) <= set(PARTS):
        sys.exit(f"bench: the parts are {', '.join(PARTS)}")
    uf2 = emulator.image()
    emulated = [part for part in parts or PARTS if part not in _ON_THE_LAPTOP]
    if emulated and uf2 and uf2.is_file():
        print(f"Emulated Pico at 125 MHz with {uf2.name}. This takes some minutes.", flush=True)
        with ProcessPoolExecutor() as pool:
            for report in pool.map(_report, emulated):
                print(f"\n{report}", flush=True)
    elif emulated and (parts or uf2):
        sys.exit(f"bench: {emulator.NO_IMAGE}")
    elif emulated:
        print(f"Skipping {', '.join(emulated)}: {emulator.NO_IMAGE}", flush=True)
    try:
        for part in parts or PARTS:
            if part in _ON_THE_LAPTOP:
                print(f"\n{_report(part)}", flush=True)
    except UserError as error:
        sys.exit(f"bench: {error}")


if __name__ == "__main__":
    main(sys.argv[1:])
