"""Pixel loops in viper. A byte is a column of 8 pixels; the canvas checks the bounds."""

import micropython
from micropython import const

TYPE_CHECKING = False
if TYPE_CHECKING:
    from pipecalc.hints import ptr8

# The font starts with the wide ‰, which reaches into a space before it.
_WIDE = const(10)
_PER_MILLE = const(0x2030)
# A glyph is 5 columns and its code point. ASCII comes first; code point 0 ends the list,
# with the glyph for characters that it lacks.
_GLYPH = const(7)
# A numeral is its glyph's number, its width, and two bytes for each column; 0 ends a face.
_IN_NUMBERS_ONLY = const(0x80)  # in the width: the e of 1e-5 is large, that of a word is not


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
def upright(pixels: ptr8, x: int, y: int, end: int, width: int):  # type: ignore[no-untyped-def]
    while y < end:
        at = (y >> 3) * width + x
        pixels[at] = pixels[at] | (1 << (y & 7))
        y += 1


@micropython.viper
def _look_up(text: ptr8, read: int, font: ptr8) -> int:
    """The number of the glyph for a character that is not plain ASCII."""
    code = text[read]
    if code >= 0xC0:
        code = ((code & 0x1F) << 6) | (text[read + 1] & 0x3F)
        if text[read] >= 0xE0:  # of four bytes this makes a code above those that the font has
            code = (code << 6) | (text[read + 2] & 0x3F)
    glyph = 94
    listed = -1
    while listed != 0 and listed != code:
        glyph += 1
        listed = font[_WIDE + glyph * _GLYPH + 5] | (font[_WIDE + glyph * _GLYPH + 6] << 8)
    return glyph


@micropython.viper
def print_text(pixels: ptr8, at: int, text: ptr8, characters: int, font: ptr8):  # type: ignore[no-untyped-def]
    read = 0
    while characters:
        byte = text[read]
        if byte >> 6 != 2:  # else the rest of a character
            characters -= 1
            end = at + 5
            if byte >= 32 and byte < 127:
                glyph = _WIDE + (byte - 32) * _GLYPH
            else:
                glyph = _WIDE + int(_look_up(text, read, font)) * _GLYPH
                code = font[glyph + 5] | (font[glyph + 6] << 8)
                if code == _PER_MILLE and read > 0 and text[read - 1] == 32:
                    at = end - _WIDE
                    glyph = 0
            while at < end:
                pixels[at] = font[glyph]
                at += 1
                glyph += 1
            at += 1
        read += 1


@micropython.viper
def print_large(
    pixels: ptr8, at: int, width: int, text: ptr8, length: int, font: ptr8, face: int
) -> int:
    """Numerals over two rows, and other characters small on their base line.

    Gives where it ends. With a `width` of 0 it only measures.
    """
    gap = 0
    for read in range(length):
        if text[read] >> 6 == 2:
            continue
        glyph = text[read] - 32
        if glyph < 0 or glyph > 94:
            glyph = int(_look_up(text, read, font))
        if glyph == 0:
            at += 3
            continue
        numeral = face
        while font[numeral] != 0 and font[numeral] != glyph:
            numeral += 2 + 2 * (font[numeral + 1] & 31)
        large = font[numeral]
        if font[numeral + 1] & _IN_NUMBERS_ONLY:
            following = read + 1
            while following < length and (text[following] >> 6 == 2 or text[following] == 45):
                following += 1  # the rest of this character, or a minus
            if following == length or text[following] < 48 or text[following] > 57:
                large = 0
        columns = 5
        at += gap
        gap = 1
        if large:
            columns = font[numeral + 1] & 31
            gap = 2
        if width:
            for x in range(columns):
                if large:
                    bits = font[numeral + 2 + 2 * x] | (font[numeral + 3 + 2 * x] << 8)
                else:
                    bits = font[_WIDE + glyph * _GLYPH + x] << 7
                pixels[at + x] = bits & 255
                pixels[at + x + width] = bits >> 8
        at += columns
    return at
