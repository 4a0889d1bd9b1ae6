"""Pixel loops in viper. A byte is a column of 8 pixels; the canvas checks the bounds."""

import micropython
from micropython import const

TYPE_CHECKING = False
if TYPE_CHECKING:
    from pipecalc.hints import ptr8

# A glyph is 6 columns and its code point. ASCII comes first; code point 0 ends the font,
# with the glyph for characters that it lacks.
_GLYPH = const(8)


@micropython.viper
def fill(pixels: ptr8, at: int, end: int, byte: int):  # type: ignore[no-untyped-def]
    while at < end:
        pixels[at] = byte
        at += 1


@micropython.viper
def invert(pixels: ptr8, at: int, end: int):  # type: ignore[no-untyped-def]
    while at < end:
        pixels[at] = pixels[at] ^ 255
        at += 1


@micropython.viper
def dotted(pixels: ptr8, x: int, y: int, end: int, width: int):  # type: ignore[no-untyped-def]
    """A vertical line of every other pixel, which nobody takes for a letter."""
    while y < end:
        at = (y >> 3) * width + x
        pixels[at] = pixels[at] | (1 << (y & 7))
        y += 2


@micropython.viper
def print_utf8(pixels: ptr8, at: int, text: ptr8, length: int, font: ptr8):  # type: ignore[no-untyped-def]
    read = 0
    while read < length:
        code = text[read]
        read += 1
        if code >= 0xC0:
            code &= 0x1F if code < 0xE0 else 0x0F
            while read < length and text[read] >> 6 == 2:
                code = (code << 6) | (text[read] & 0x3F)
                read += 1
        glyph = (code - 32) * _GLYPH
        if code < 32 or code > 126:
            glyph = 95 * _GLYPH
            listed = font[glyph + 6] | (font[glyph + 7] << 8)
            while listed != 0 and listed != code:
                glyph += _GLYPH
                listed = font[glyph + 6] | (font[glyph + 7] << 8)
        end = at + 6
        while at < end:
            pixels[at] = font[glyph]
            at += 1
            glyph += 1


@micropython.viper
def widen(pixels: ptr8, start: int, count: int):  # type: ignore[no-untyped-def]
    while count > 0:
        count -= 1
        byte = pixels[start + count]
        pixels[start + 2 * count] = byte
        pixels[start + 2 * count + 1] = byte


@micropython.viper
def heighten(pixels: ptr8, at: int, end: int, width: int):  # type: ignore[no-untyped-def]
    """Stretch a row over itself and the one below, one pixel clear of the row above."""
    while at < end:
        bits = pixels[at]
        bits = (bits | (bits << 4)) & 0x0F0F
        bits = (bits | (bits << 2)) & 0x3333
        bits = (bits | (bits << 1)) & 0x5555
        bits = (bits << 1) | (bits << 2)
        pixels[at] = bits & 255
        pixels[at + width] = (bits >> 8) & 255
        at += 1
