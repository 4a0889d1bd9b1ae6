"""A colour LCD on SPI, with an ILI9488 or an ST7365P, showing the canvas at twice its size.

Only what both controllers share is used: the standard commands, and 18 bits a pixel. Over SPI
the first has no 16-bit format, and the second's datasheet no 3-bit one.
"""

from array import array
from struct import pack
from time import sleep_ms, ticks_diff, ticks_ms  # type: ignore[attr-defined]

import micropython
from micropython import const

TYPE_CHECKING = False
if TYPE_CHECKING:
    from pipecalc.hints import Any, ptr8
    from pipecalc.hints import ptr32 as ptr16

_SLEEP, _WAKE, _OFF, _ON = b"\x10", b"\x11", b"\x28", b"\x29"
_COLUMNS, _ROWS, _WRITE = b"\x2a", b"\x2b", b"\x2c"
_SET_UP = (
    (b"\x3a", b"\x66"),  # 18 bits a pixel, in three bytes
    (b"\x36", b"\x48"),  # column 0 left
    (b"\x21", b""),  # inverted, without which this glass shows a negative
)
_SETTLE_MS = 120  # after a reset, and after going to sleep or waking
_GAP = const(8)  # more unchanged columns take longer to send than a new window


@micropython.viper
def _changed_run(pixels: ptr8, shown: ptr8, start: int, end: int) -> int:
    """The next changed bytes: the first one times 256, plus how many; 0 if there are none."""
    while start < end and pixels[start] == shown[start]:
        start += 1
    at = last = start
    while at < end and at - last <= _GAP:
        if pixels[at] != shown[at]:
            last = at
        at += 1
    return (start << 8) | (last + 1 - start) if start < end else 0


@micropython.viper
def _enlarge(out: ptr16, pixels: ptr8, start: int, width: int, bit: int, rows: int):  # type: ignore[no-untyped-def]
    """Light some rows of a run in a dark buffer. A dot is three words, on each of two lines."""
    mask = (1 << rows) - 1
    line = 3 * width
    column = 0
    while column < line:
        bits = (pixels[start] >> bit) & mask
        at = column
        while bits:
            if bits & 1:
                below = at + line
                out[at] = out[at + 1] = out[at + 2] = 0xFFFF
                out[below] = out[below + 1] = out[below + 2] = 0xFFFF
            at += line + line
            bits >>= 1
        start += 1
        column += 3


class Panel:
    """The controller. Made early, it gets over its reset while the firmware loads."""

    def __init__(self, spi: Any, hertz: int, select: Any, data: Any, reset: Any) -> None:
        self._spi, self._hertz, self.write = spi, hertz, spi.write
        self._select, self._data, self._reset = select, data, reset
        self.reset()

    def reset(self) -> None:
        self._reset(0)
        sleep_ms(1)
        self._reset(1)
        self._changed_at = ticks_ms()

    def _settle(self) -> None:
        passed = ticks_diff(ticks_ms(), self._changed_at)
        if 0 <= passed <= _SETTLE_MS:
            sleep_ms(_SETTLE_MS + 1 - passed)

    def command(self, code: bytes, arguments: bytes = b"") -> None:
        """The panel stays selected until the next one, for the pixels that may follow."""
        select, data = self._select, self._data
        select(1)
        data(0)
        select(0)
        self.write(code)
        data(1)
        if arguments:
            self.write(arguments)

    def open_window(self, x: int, y: int, width: int, height: int) -> None:
        """`write` then takes its pixels."""
        self.command(_COLUMNS, pack(">HH", x, x + width - 1))
        self.command(_ROWS, pack(">HH", y, y + height - 1))
        self.command(_WRITE)

    def release(self) -> None:
        self._select(1)

    def wake(self) -> None:
        """The glass stays blank until `switch_on`, so its memory can be filled unseen."""
        # An RP2040 comes out of a light sleep with a faster clock for its SPI.
        self._spi.init(baudrate=self._hertz)
        self._settle()
        for code, arguments in _SET_UP:
            self.command(code, arguments)
        self.command(_WAKE)
        self._changed_at = ticks_ms()
        sleep_ms(6)

    def switch_on(self) -> None:
        self._settle()
        self.command(_ON)

    def sleep(self) -> None:
        self.command(_OFF)
        self.command(_SLEEP)
        self._changed_at = ticks_ms()


class Lcd:
    """Only changed columns are sent. `chip` has the backlight, and shares the panel's supply."""

    missing = "pipecalc: the keyboard's controller does not answer; is the handheld switched on?"

    def __init__(self, panel: Panel, chip: Any, pixels: bytearray, width: int) -> None:
        self._panel, self._chip, self._pixels, self._width = panel, chip, pixels, width
        self._shown = bytearray(len(pixels))
        self._dark = array("H", bytes(12 * width))  # a whole row of the canvas, enlarged
        self._lines = self._dark[:]
        self._awake = False
        self._outages = 0

    def choose(self, _controller: str) -> None:
        """Both are driven alike."""

    def show(self, light: int | None) -> bool:
        if light is None:
            self._panel.sleep()
            self._awake = False
        else:
            if self._outages != self._chip.outages:  # the panel may have been without power
                self._outages, self._awake = self._chip.outages, False
                self._panel.reset()
            self._update()
        self._panel.release()
        self._chip.light(light)
        return self._chip.answers  # type: ignore[no-any-return]

    def _update(self) -> None:
        pixels, width, afresh = self._pixels, self._width, not self._awake
        if afresh:
            self._panel.wake()
        for start in range(0, len(pixels), width):
            end = start + width
            run = start << 8 | width if afresh else _changed_run(pixels, self._shown, start, end)
            while run:
                self._send(run >> 8, run & 255)
                run = _changed_run(pixels, self._shown, (run >> 8) + (run & 255), end)
        self._shown[:] = pixels
        if afresh:
            self._panel.switch_on()
            self._awake = True

    def _send(self, start: int, width: int) -> None:
        page, x = divmod(start, self._width)
        self._panel.open_window(2 * x, 16 * page, 2 * width, 16)
        lines, at_once = self._lines, self._width // width
        for bit in range(0, 8, at_once):
            rows = min(at_once, 8 - bit)
            lines[:] = self._dark
            _enlarge(lines, self._pixels, start, width, bit, rows)
            self._panel.write(memoryview(lines)[: 6 * width * rows])
