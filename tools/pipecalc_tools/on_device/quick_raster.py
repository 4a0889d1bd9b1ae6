"""The drawing loops are written for viper. As bytecode they take most of a key's time.

These stand in for them where there is memory to spare, and leave the same pixels.
"""

from pipecalc.ui import raster

_CELL = 6
_REMEMBERED = 300

_print_text, _print_large = raster.print_text, raster.print_large
_strips: dict[bytes, tuple[bytes, bytearray]] = {}  # by text: its place when blank, and printed
_widths: dict[tuple[bytes, int], int] = {}


def fill(pixels: bytearray, at: int, end: int, byte: int) -> None:
    pixels[at:end] = bytes((byte,)) * (end - at)


def print_text(pixels: bytearray, at: int, text: bytes, characters: int, font: bytes) -> None:
    if text not in _strips:
        if len(_strips) > _REMEMBERED:
            _strips.clear()
        strip = bytearray(max(characters * _CELL - 1, 0))
        _print_text(strip, 0, text, characters, font)
        _strips[text] = bytes(len(strip)), strip
    blank, strip = _strips[text]
    if pixels[at : at + len(strip)] == blank:
        pixels[at : at + len(strip)] = strip
    else:  # what stands between the characters must stay
        _print_text(pixels, at, text, characters, font)


def print_large(
    pixels: bytearray, at: int, width: int, text: bytes, length: int, font: bytes, face: int
) -> int:
    if width:
        return _print_large(pixels, at, width, text, length, font, face)
    if (text, face) not in _widths:
        if len(_widths) > _REMEMBERED:
            _widths.clear()
        _widths[text, face] = _print_large(pixels, 0, 0, text, length, font, face)
    return at + _widths[text, face]


def install() -> None:
    for function in (fill, print_text, print_large):
        setattr(raster, function.__name__, function)
