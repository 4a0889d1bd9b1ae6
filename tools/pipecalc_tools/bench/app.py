"""The kernel, start-up, keys and the heap."""

import json
from collections.abc import Iterator
from statistics import mean, median

from pipecalc_tools.bench.rig import (
    BUS_MS_PER_BYTE,
    against,
    errors,
    heap_kb,
    installed,
    press,
    running,
    used_state,
)
from pipecalc_tools.keypad import parse_script
from pipecalc_tools.tour import TOUR

_OPENINGS = dict.fromkeys("1234", 60) | dict.fromkeys(
    ("5", "5 1", "6", *(f"7 {n}" for n in range(1, 8)), *(f"8 {n}" for n in range(1, 5))), 200
)


def kernel() -> Iterator[str]:
    figures = json.loads(running("kernel_bench", {}).execute("bench.measure()"))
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
        pico = installed(used_state(language))
        pico.run_until(lambda: pico.oled.lit, 5000)  # noqa: B023
        bus = pico.oled.bytes_received * BUS_MS_PER_BYTE
        yield (
            f"  {language}: {against(pico.last_transfer_ms + bus, 300, 'ms')}, of which "
            f"{bus:.0f} ms on the bus"
        )


def keys() -> Iterator[str]:
    """In Dutch, which has the longer texts."""
    pico = running("app_bench", {})
    pico.execute("bench.speak('nl')")
    yield (
        "Key to finished frame: CPU ms (median, most), most bytes and bus ms, ms to open, heap kB"
    )
    slowest = in_size = peak = 0.0
    for visit in TOUR:
        opening = [press(pico, key) for key in parse_script(visit.opening)]
        heap = heap_kb(pico)
        using = [press(pico, key) for key in parse_script(visit.using)]
        times, sent = [press[0] for press in using], max(press[1] for press in using)
        heap = max(heap, heap_kb(pico))
        slowest, peak = max(slowest, max(times) * visit.calculator), max(peak, heap)
        in_size = max(in_size, max(times) * visit.name.startswith("Size"))
        yield (
            f"  {visit.name:<24}{median(times):6.1f}{max(times):7.1f}"
            f"{sent:7}{sent * BUS_MS_PER_BYTE:6.1f}"
            f"{max((press[0] for press in opening), default=0):7.0f}{heap:7.1f}"
        )
    yield f"  slowest key on a calculator screen: {against(slowest, 25, 'ms')}"
    yield f"  slowest key in Size: {against(in_size, 10, 'ms')}"
    yield (
        f"  deepest stack seen: {pico.execute('print(bench.deepest_stack)').strip()} of 7936 bytes"
    )
    yield f"  peak heap: {against(peak, 140, 'kB')}; {errors(pico)}"


def opening() -> Iterator[str]:
    """Each from the home menu, on a handheld that has been in use."""
    pico = running("app_bench", used_state("nl"))
    yield "Opening a screen after a second at its menu"
    for keys, limit in _OPENINGS.items():
        *to_its_menu, key = keys.split()
        for each in to_its_menu:
            press(pico, each)
        yield f"  {keys:<4}{against(press(pico, key)[0], limit, 'ms')}"
        for _key in keys.split():
            press(pico, "ESC")


def growth() -> Iterator[str]:
    """Each round calculates anew and goes through two calculators that unload each other."""
    pico = running("app_bench", used_state("en"))
    heaps, pressed = [], 0
    for number in range(11, 41):
        round_of_keys = parse_script(
            f"1 {number}.5 ENT {number} ENT RIGHT F2 DOWN ESC F1 F1 F1 F1 ESC 4 "
            f"2{number} ENT 1 ENT ESC 6 ESC 7 3 ESC ESC"
        )
        heaps.append(int(pico.execute(f"bench.burst({round_of_keys!r})")))
        pressed += len(round_of_keys)
    yield (
        f"Heap over {pressed} keys, in bytes after each fifth of them (the history fills in "
        "the first)"
    )
    yield "  " + ", ".join(str(heap) for heap in heaps[5::6])
    yield f"  {errors(pico)}"
