"""The font, from its drawing in font.txt."""

from functools import cache

from pipecalc_tools.resources import FIRMWARE

MISSING = "\ufffd"


@cache
def glyphs() -> dict[str, bytes]:
    """Six columns of pixels for each character; the first is the gap between characters."""
    found = {" ": bytes(6)}
    drawing = (FIRMWARE / "pipecalc/ui/font.txt").read_text(encoding="utf-8")
    for block in drawing.split("\n\n")[1:]:
        characters, *rows = (line.split() for line in block.splitlines())
        for index, character in enumerate(characters):
            columns = (
                sum((row[index][x] == "#") << y for y, row in enumerate(rows)) for x in range(5)
            )
            found[character] = bytes([0, *columns])
    return found


def lacking(text: str) -> list[str]:
    return [character for character in text if character not in glyphs() or character == MISSING]


def font_file() -> bytes:
    """In the layout that ui/raster.py reads."""
    return b"".join(
        columns + (0 if character == MISSING else ord(character)).to_bytes(2, "little")
        for character, columns in sorted(glyphs().items())
    )
