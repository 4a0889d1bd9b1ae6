"""The PicoCalc as it is flashed, from a key's contact to the last pixel, buses included."""

from collections.abc import Iterator
from statistics import median

from pipecalc_tools.bench.pico import Pico
from pipecalc_tools.bench.rig import against, installed, used_state
from pipecalc_tools.bench.southbridge import SCAN_MS
from pipecalc_tools.keypad import parse_script
from pipecalc_tools.tour import TOUR

_HELD_MS = 45
_QUIET_MS = 70  # longer than any gap within a frame
_PATIENCE_MS = 400


def _to_glass(pico: Pico, key: str) -> tuple[float, int]:
    """Milliseconds and bytes. The key closes just after the controller has scanned: the worst."""
    pico.run(SCAN_MS - pico.now_ms % SCAN_MS + 0.1)
    closed_at, before = pico.now_ms, pico.display.bytes_received
    pico.hold(key)
    pico.run(_HELD_MS)
    pico.hold()
    pico.run_until(lambda: pico.display.bytes_received > before, _PATIENCE_MS)
    while pico.now_ms < pico.last_transfer_ms + _QUIET_MS:
        pico.run(10)
    return max(pico.last_transfer_ms - closed_at, 0), pico.display.bytes_received - before


def picocalc() -> Iterator[str]:
    pico = installed(used_state("nl"), "picocalc")
    pico.run_until(lambda: pico.display.lit, 5000)
    yield f"PicoCalc: reset to first screen in {pico.now_ms:.0f} ms"
    yield f"A digit to the glass, with {SCAN_MS} ms for the keyboard's scan: median, most, most kB"
    every: list[float] = []
    for visit in TOUR:
        for key in parse_script(visit.opening):
            _to_glass(pico, key)
        presses = [(key, *_to_glass(pico, key)) for key in parse_script(visit.using)]
        digits = [(time, sent) for key, time, sent in presses if key.isdigit() and sent]
        if digits and visit.calculator:
            times = [time for time, _sent in digits]
            every += times
            most = max(sent for _time, sent in digits) / 1000
            yield f"  {visit.name:<22}{median(times):6.1f}{max(times):7.1f}{most:7.1f}"
    yield f"  median of {len(every)} digits: {against(median(every), 60, 'ms')}"
    yield f"  slowest: {against(max(every), 60, 'ms')}"
