"""The font and the answer's numerals, from their drawings in font.txt and numerals.txt."""

from functools import cache
from struct import pack

from pipecalc_tools.common.resources import FIRMWARE

MISSING = "\ufffd"
Face = dict[str, tuple[int, ...]]  # for each character its columns of pixels, lowest bit on top

_IN_NUMBERS_ONLY, _ITS_FLAG = ".,:×-eØ", 0x80


def _blocks(name: str) -> list[Face]:
    drawing = (FIRMWARE / "pipecalc/ui" / name).read_text(encoding="utf-8")
    tables = [map(str.split, block.splitlines()) for block in drawing.split("\n\n")[1:]]
    return [
        {character: _columns(rows) for character, *rows in zip(*table, strict=True)}
        for table in tables
    ]


def _columns(rows: list[str]) -> tuple[int, ...]:
    return tuple(
        sum((dot == "#") << y for y, dot in enumerate(column)) for column in zip(*rows, strict=True)
    )


@cache
def glyphs() -> dict[str, bytes]:
    """Six columns of pixels for each character; the first is the gap between characters."""
    drawn = [glyph for block in _blocks("font.txt")[:-1] for glyph in block.items()]
    return {" ": bytes(6)} | {character: bytes([0, *columns]) for character, columns in drawn}


@cache
def wide_per_mille() -> bytes:
    """Ten columns, which end where the ordinary glyph would."""
    return bytes(_blocks("font.txt")[-1]["␣‰"])


@cache
def faces() -> list[Face]:
    """The regular and the narrow numerals, one pixel clear of the row above."""
    blocks = _blocks("numerals.txt")
    return [
        {character: tuple(bits << 1 for bits in columns) for character, columns in face.items()}
        for face in (blocks[0] | blocks[1], blocks[2] | blocks[3])
    ]


def lacking(text: str) -> list[str]:
    return [character for character in text if character not in glyphs() or character == MISSING]


def font_file() -> bytes:
    """In the layout that ui/raster.py reads. The last four bytes say where the faces start."""
    order, starts = sorted(glyphs()), []
    file = wide_per_mille() + b"".join(
        glyphs()[character][1:] + pack("<H", 0 if character == MISSING else ord(character))
        for character in order
    )
    for face in faces():
        starts.append(len(file))
        for character, columns in face.items():
            width = len(columns) | (_ITS_FLAG if character in _IN_NUMBERS_ONLY else 0)
            file += pack(f"<BB{len(columns)}H", order.index(character), width, *columns)
        file += bytes(2)  # on its own, the end of a face is one without numerals
    return file + pack("<HH", *starts)
