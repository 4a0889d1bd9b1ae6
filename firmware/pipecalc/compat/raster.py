"""Pixel loops of earlier releases, for a display that is 128 pixels wide."""

from pipecalc.ui.raster import print_text, upright

_WIDTH = 128


def print_utf8(pixels: bytearray, at: int, text: bytes, length: int, font: bytes) -> None:
    print_text(pixels, at, text, len(str(text[:length], "utf-8")), font)


def dotted(pixels: bytearray, x: int, y: int, end: int) -> None:
    for dot in range(y, end, 2):
        upright(pixels, x, dot, dot + 1, _WIDTH)


def heighten(pixels: bytearray, at: int, end: int) -> None:
    """Stretch a row over itself and the one below, one pixel clear of the row above."""
    for x in range(at, end):
        bits = sum([6 << 2 * y for y in range(8) if pixels[x] >> y & 1])
        pixels[x], pixels[x + _WIDTH] = bits & 255, bits >> 8 & 255


def widen(pixels: bytearray, start: int, count: int) -> None:
    for x in range(2 * count - 1, -1, -1):
        pixels[start + x] = pixels[start + x // 2]
