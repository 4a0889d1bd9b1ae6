"""`make bench`: every figure with its target. Name parts to run only those."""

import json
import random
import sys
from collections.abc import Callable, Iterator
from concurrent.futures import ProcessPoolExecutor
from statistics import mean, median

from pipecalc_tools.bench import pico as emulator
from pipecalc_tools.compile.firmware import Files, compiled_files
from pipecalc_tools.compile.sources import script
from pipecalc_tools.jobs import service
from pipecalc_tools.jobs.file import JobFile
from pipecalc_tools.keypad import parse_script
from pipecalc_tools.runtime.firmware import Firmware
from pipecalc_tools.tables.pack import build_pack
from pipecalc_tools.tour import TOUR

_BUS_MS_PER_BYTE = 9 / 400  # eight bits and an acknowledge, at 400 kHz


def _target(figure: float, limit: float, unit: str) -> str:
    return f"{figure:.1f} {unit} (target {limit:g}: {'met' if figure <= limit else 'MISSED'})"


def _pico(extra: Files) -> emulator.Pico:
    uf2 = emulator.image()
    assert uf2
    return emulator.Pico(uf2, emulator.installed_files() | extra)


def _running(name: str, extra: Files) -> emulator.Pico:
    files = compiled_files("pico", "armv6m", [script(name)])
    pico = _pico(
        extra | {f"a/{path}": content for path, content in files.items()} | {"main.py": b""}
    )
    pico.interrupt()
    pico.execute(f"import sys\nsys.path.insert(0, 'a')\nimport {name} as bench")
    return pico


def _used_state(language: str) -> Files:
    """A handheld that has been in use: remembered inputs and a history."""
    with Firmware(build_pack()) as firmware:
        firmware.switch_on(language)
        firmware.press([key for v in TOUR for key in parse_script(f"{v.opening} {v.using}")])
        return {"data/state": (firmware.data / "state").read_bytes()}


def _press(pico: emulator.Pico, key: str) -> tuple[float, int]:
    """Milliseconds, and bytes on the bus."""
    before = pico.oled.bytes_received
    pico.hold(key)
    printed = pico.execute("bench.key()")
    if "Error" in printed:
        raise RuntimeError(f"at the key {key}: {printed}")
    pico.hold()
    pico.run(45)
    return int(printed) / 1000, pico.oled.bytes_received - before


def _heap(pico: emulator.Pico) -> float:
    """kB in use after a collection."""
    return int(pico.execute("print(bench.heap())")) / 1000


def kernel() -> Iterator[str]:
    figures = json.loads(_running("kernel_bench", {}).execute("bench.measure()"))
    time, heap = (
        {name: mean(full[at] - call[at] for full, call in runs) for name, runs in figures.items()}
        for at in (0, 1)
    )
    yield "Flow and bore to gradient, net of the call"
    for name, label in (
        ("colebrook", "iterated Colebrook, floats"),
        ("floats", "wb formula, floats"),
        ("kernel wb", "wb formula, kernel"),
        ("kernel exact", "exact, kernel"),
        ("wrapped", "wb with range checks, Re and λ, as Python floats"),
    ):
        yield f"  {label:<50}{time[name]:7.1f} µs{heap[name]:6.0f} B"
    speed = time["floats"] / time["kernel wb"]
    yield (
        f"  the kernel is {speed:.1f} times as fast (target 10, goal 20: "
        f"{'met' if speed >= 20 else 'MISSED'})"
    )


def start() -> Iterator[str]:
    yield "Reset to first screen"
    for language in ("en", "nl"):
        pico = _pico(_used_state(language))
        pico.run_until(lambda: pico.oled.lit, 5000)  # noqa: B023
        bus = pico.oled.bytes_received * _BUS_MS_PER_BYTE
        yield (
            f"  {language}: {_target(pico.last_transfer_ms + bus, 500, 'ms')}, of which "
            f"{bus:.0f} ms on the bus"
        )


def keys() -> Iterator[str]:
    """In Dutch, which has the longer texts."""
    pico = _running("app_bench", {})
    pico.execute("bench.speak('nl')")
    yield (
        "Key to finished frame: CPU ms (median, most), most bytes and bus ms, ms to open, heap kB"
    )
    slowest = peak = 0.0
    for visit in TOUR:
        opening = [_press(pico, key) for key in parse_script(visit.opening)]
        heap = _heap(pico)
        using = [_press(pico, key) for key in parse_script(visit.using)]
        times, sent = [press[0] for press in using], max(press[1] for press in using)
        heap = max(heap, _heap(pico))
        slowest, peak = max(slowest, max(times) * visit.calculator), max(peak, heap)
        yield (
            f"  {visit.name:<22}{median(times):6.1f}{max(times):7.1f}"
            f"{sent:7}{sent * _BUS_MS_PER_BYTE:6.1f}"
            f"{max((press[0] for press in opening), default=0):7.0f}{heap:7.1f}"
        )
    yield f"  slowest key on a calculator screen: {_target(slowest, 25, 'ms')}"
    yield (
        f"  deepest stack seen: {pico.execute('print(bench.deepest_stack)').strip()} of 7936 bytes"
    )
    yield f"  peak heap: {_target(peak, 80, 'kB')}"


def growth() -> Iterator[str]:
    """Each round calculates anew and goes through another calculator, which unloads the first."""
    pico = _running("app_bench", _used_state("en"))
    heaps, pressed = [], 0
    for number in range(11, 41):
        round_of_keys = parse_script(
            f"1 {number}.5 ENT {number} ENT RIGHT F2 DOWN ESC F1 F1 F1 F1 ESC 4 "
            f"2{number} ENT 1 ENT ESC"
        )
        heaps.append(int(pico.execute(f"bench.burst({round_of_keys!r})")))
        pressed += len(round_of_keys)
    yield (
        f"Heap over {pressed} keys, in bytes after each fifth of them (the history fills in "
        "the first)"
    )
    yield "  " + ", ".join(str(heap) for heap in heaps[5::6])


def _job(count: int, chain: bool) -> bytes:
    chance, depth = random.Random(count), 0
    sections: list[dict[str, object]] = [{"name": "meter", "depth": 0}]
    for number in range(count):
        depth = depth + 1 if chain or not depth else chance.randint(max(depth - 2, 2), depth + 1)
        loads = chance.choice(
            ({"te": 0.75}, {"te": 0.25}, {"fixtures": "basin_mixer+wc_cistern"}, {})
        )
        length = round(chance.uniform(0.5, 4), 1)
        sections.append(
            {"name": f"node {number}", "depth": depth, "length": length, "rise": 0.05} | loads
        )
    with Firmware(build_pack()) as firmware:
        return service.encode(firmware, JobFile({"name": "bench"}, sections, [], {}), {})


def jobs() -> Iterator[str]:
    yield "Sizing a job, and the whole app's heap at the fullest"
    for count, chain in ((25, False), (250, False), (250, True)):
        pico = _running("app_bench", _used_state("en") | {"data/jobs/1.job": _job(count, chain)})
        for key in parse_script("1 ESC 5 2 DOWN ENT"):
            _press(pico, key)
        editing = _heap(pico)
        _press(pico, "ESC")
        microseconds, fullest = map(int, pico.execute("bench.size_job()").split())
        scroll = _press(pico, "DOWN")[0]
        yield (
            f"  {count:3} sections{' in a chain' if chain else '':<11} "
            f"{_target(microseconds / 1000, 500, 'ms')}, "
            f"{_target(max(editing, fullest / 1000), 100, 'kB')}; scrolling {scroll:.0f} ms a key"
        )


PARTS: dict[str, Callable[[], Iterator[str]]] = {
    "keys": keys,
    "kernel": kernel,
    "start": start,
    "jobs": jobs,
    "growth": growth,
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
