"""A 128 × 64 OLED on I²C, with an SSD1306 or an SH1106. Only changed columns are sent.

Both controllers are driven page by page, so they differ only in where column 0 is. The
SH1106 passes over the SSD1306's own commands, which means a wrong choice shifts the
picture by two pixels and never leaves it dark.
"""

import micropython
from micropython import const

TYPE_CHECKING = False
if TYPE_CHECKING:
    from pipecalc.hints import Any, ptr8

_ADDRESSES = (0x3C, 0x3D)
_FIRST_COLUMN = {"ssd1306": 0, "sh1106": 2}
_WIDTH = const(128)
_ATTEMPTS = 3

_COMMANDS, _DATA = b"\x00", b"\x40"
_OFF, _ON, _CONTRAST = 0xAE, 0xAF, 0x81
_SET_UP = (
    b"\xae"  # off
    b"\xd5\x80"  # clock
    b"\xa8\x3f"  # 64 lines
    b"\xd3\x00\x40"  # no vertical offset
    b"\x8d\x14"  # SSD1306: charge pump on; the SH1106's is on from reset
    b"\x20\x02"  # SSD1306: page addressing
    b"\xa1\xc8"  # column 0 left, page 0 on top
    b"\xda\x12"  # rows interleaved
    b"\xa4\xa6"  # show the memory, not inverted
)


@micropython.viper
def _changed_span(pixels: ptr8, shown: ptr8, start: int) -> int:
    """First changed column of a page times 256, plus the column after the last; 0 if none."""
    end = start + _WIDTH
    first = start
    while first < end and pixels[first] == shown[first]:
        first += 1
    if first == end:
        return 0
    while pixels[end - 1] == shown[end - 1]:
        end -= 1
    return ((first - start) << 8) | (end - start)


class Display:
    missing = "pipecalc: no display answers at I2C address 0x3C or 0x3D; check SDA, SCL and power"

    def __init__(self, bus: Any, pixels: bytearray) -> None:
        self._bus, self._pixels = bus, pixels
        self._shown = bytearray(len(pixels))
        self._address = 0  # 0 until the display has been found and set up
        self._first_column = 0
        self._contrast: int | None = None

    def choose(self, controller: str) -> None:
        first_column = _FIRST_COLUMN.get(controller, 0)
        if first_column != self._first_column:
            self._first_column, self._address = first_column, 0

    def show(self, contrast: int | None) -> bool:
        """Bring the glass up to date; contrast None switches it off. False if it does not answer.

        After an error the display may have lost power, so it is set up and drawn afresh.
        """
        for _attempt in range(_ATTEMPTS):
            try:
                self._update(contrast)
                return True
            except OSError:
                self._address = 0
        return False

    def _update(self, contrast: int | None) -> None:
        afresh = not self._address
        if afresh:
            self._set_up()
        pixels = memoryview(self._pixels)
        for page in range(8):
            start = page * _WIDTH
            span = _WIDTH if afresh else _changed_span(self._pixels, self._shown, start)
            if span:
                column = self._first_column + (span >> 8)
                self._command(0xB0 | page, column & 15, 0x10 | column >> 4)
                changed = pixels[start + (span >> 8) : start + (span & 255)]
                self._bus.writevto(self._address, (_DATA, changed))
        self._shown[:] = self._pixels
        if afresh or contrast != self._contrast:
            self._command(_OFF) if contrast is None else self._command(_CONTRAST, contrast, _ON)
            self._contrast = contrast

    def _set_up(self) -> None:
        try:
            self._bus.writevto(_ADDRESSES[0], (_COMMANDS, _SET_UP))
            self._address = _ADDRESSES[0]
        except OSError:
            self._bus.writevto(_ADDRESSES[1], (_COMMANDS, _SET_UP))
            self._address = _ADDRESSES[1]

    def _command(self, *codes: int) -> None:
        self._bus.writevto(self._address, (_COMMANDS, bytes(codes)))
