"""The PicoCalc as it is flashed, from a key's contact to the glass, both buses included."""

from collections.abc import Iterator
from statistics import median

from pipecalc_tools.development.bench.lcd import Lcd
from pipecalc_tools.development.bench.pico import Pico
from pipecalc_tools.development.bench.rig import against, installed, used_state
from pipecalc_tools.development.bench.southbridge import SCAN_MS
from pipecalc_tools.device import screen
from pipecalc_tools.device.keypad import parse_script

_HELD_MS = 45
_QUIET_MS = 20  # longer than any gap within a frame
_PATIENCE_MS = 400
_THINKING_MS = 80  # with the above, five keys a second
# After the tour, Loss finds a flow from a pressure with ten kinds of fitting.
_TYPING = {
    "Size": "1 20 ENT 12",
    "Flow with ten fittings": "ENT ESC 2 45 ENT 30",
    "Demand": "ENT ESC 3 DOWN 20",
    "Budget": "ENT ESC 4 250",
    "Sewer": "ENT ESC 6 100 ENT 5",
    "Any fluid": "ENT ESC 7 1 20",
    "Heating": "ENT ESC ESC 8 1 10 ENT 20",
}


def _press(pico: Pico, key: str) -> float:
    """When the key closed: just after the controller has scanned, which is the worst moment."""
    pico.run(_THINKING_MS)
    pico.run(SCAN_MS - pico.now_ms % SCAN_MS + 0.1)
    closed_at = pico.now_ms
    pico.hold(key)
    pico.run(_HELD_MS)
    pico.hold()
    while pico.now_ms < closed_at + _PATIENCE_MS and pico.last_transfer_ms < closed_at:
        pico.run(10)
    while pico.now_ms < max(pico.last_transfer_ms, closed_at + _HELD_MS) + _QUIET_MS:
        pico.run(10)
    return closed_at


def _type(pico: Pico, keys: str) -> Iterator[tuple[float, float]]:
    """For each digit that goes into a field: ms until its row is complete, and the frame."""
    lcd = pico.display
    assert isinstance(lcd, Lcd)
    for key in parse_script(keys):
        closed_at = _press(pico, key)
        for row, line in enumerate(screen.as_lines(lcd.frame())):
            if key.isdigit() and f"{key}_" in line:
                shown_at = float(lcd.written_at[20 * row + 2 : 20 * row + 18].max())
                yield shown_at - closed_at, pico.last_transfer_ms - closed_at


def picocalc() -> Iterator[str]:
    pico = installed(used_state("nl"), "picocalc")
    pico.run_until(lambda: pico.display.lit, 5000)
    yield f"PicoCalc: reset to first screen in {against(pico.now_ms, 550, 'ms')}"
    yield (
        f"From a digit's contact, with {SCAN_MS} ms for the keyboard's own scan: ms to the digit "
        "(median, most) and to the whole frame (median, most)"
    )
    slowest = 0.0
    for name, keys in _TYPING.items():
        digits, frames = zip(*_type(pico, keys), strict=True)
        slowest = max(slowest, *digits)
        figures = (median(digits), max(digits), median(frames), max(frames))
        yield f"  {name:<24}" + "".join(f"{figure:7.1f}" for figure in figures)
    yield f"  slowest digit: {slowest:.0f} ms"
