"""The kernel, start-up, keys and the heap."""

import json
from collections.abc import Iterator
from statistics import mean, median

from pipecalc_tools.development.bench.rig import (
    BUS_MS_PER_BYTE,
    against,
    deepest_stack,
    errors,
    heap_kb,
    installed,
    press,
    running,
    skip,
    used_state,
)
from pipecalc_tools.development.tour import TOUR
from pipecalc_tools.device.keypad import parse_script

_SCREENS = (*"123456", "5 1 1", *(f"7 {n}" for n in range(1, 8)), *(f"8 {n}" for n in range(1, 9)))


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
        f"  the kernel is {speed:.1f} times as fast (target 20: "
        f"{'met' if speed >= 20 else 'MISSED'})"
    )


def start() -> Iterator[str]:
    yield "Reset to first screen"
    for language in ("en", "nl"):
        pico = installed(used_state(language))
        pico.run_until(lambda: pico.oled.lit, 5000)  # noqa: B023
        bus = pico.oled.bytes_received * BUS_MS_PER_BYTE
        yield (
            f"  {language}: {against(pico.last_transfer_ms + bus, 350, 'ms')}, of which "
            f"{bus:.0f} ms on the bus"
        )


def keys() -> Iterator[str]:
    """In Dutch, which has the longer texts. A key that opens another screen is not among them."""
    pico = running("app_bench", {})
    pico.execute("bench.speak('nl')")
    yield "Key to finished frame: CPU ms (median, most), most ms on the bus, heap kB"
    slowest = 0.0
    for visit in TOUR:
        skip(pico, visit.opening)
        times, sent = [], 0
        for key in parse_script(visit.using):
            depth = pico.execute("print(bench.depth())")
            time, its_bytes = press(pico, key)
            if int(pico.execute("print(bench.depth())")) <= int(depth):
                times.append(time)
                sent = max(sent, its_bytes)
        slowest = max(slowest, *times)
        yield (
            f"  {visit.name:<24}{median(times):6.1f}{max(times):7.1f}"
            f"{sent * BUS_MS_PER_BYTE:6.1f}{heap_kb(pico):7.1f}"
        )
    yield f"  slowest key: {against(slowest, 50, 'ms')}"
    yield f"  {deepest_stack(pico)}; {errors(pico)}"


def opening(heap: int | None = None) -> Iterator[str]:
    """Each from the home menu, on a handheld that has been in use."""
    pico = running("app_bench", used_state("nl"), heap)
    yield f"Opening a screen{f', in {heap} kB' if heap else ''}"
    for keys in _SCREENS:
        *to_its_menu, key = keys.split()
        skip(pico, " ".join(to_its_menu))
        yield f"  {keys:<4}{against(press(pico, key)[0], 250, 'ms')}"
        skip(pico, "ESC " * len(keys.split()))
    yield f"  {deepest_stack(pico)}; {errors(pico)}"


def growth() -> Iterator[str]:
    """Each round calculates anew and goes through two more calculators."""
    pico = running("app_bench", used_state("en"))
    heaps, pressed = [], 0
    for number in range(11, 26):
        round_of_keys = parse_script(
            f"1 {number}.5 ENT {number} ENT RIGHT F2 DOWN ESC F1 F1 F1 F1 ESC 4 "
            f"2{number} ENT 1 ENT ESC 6 ESC 7 3 ESC ESC"
        )
        heaps.append(int(pico.execute(f"bench.burst({round_of_keys!r})")))
        pressed += len(round_of_keys)
    yield (
        f"Heap over {pressed} keys, in bytes after each fifth of them (the history fills at first)"
    )
    yield "  " + ", ".join(str(heap) for heap in heaps[2::3])
    yield f"  {errors(pico)}"
