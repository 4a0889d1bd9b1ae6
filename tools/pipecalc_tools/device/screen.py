"""A frame as text or as a picture. The text is read from the pixels, so it is what a user sees."""

from functools import cache
from typing import TYPE_CHECKING

from pipecalc_tools.device.compile.font import faces, glyphs, wide_per_mille
from pipecalc_tools.device.on_device.frame_text import CELL, Reader

if TYPE_CHECKING:
    from PIL.Image import Image

WIDTH, ROWS, COLUMNS = 128, 8, 21
Size = tuple[int, int]
SMALLEST, TALL = (WIDTH, 8 * ROWS), (160, 160)
_RULES = {bytes([0x08] * CELL): "─", bytes([0x14] * CELL): "═"}
LIT, DARK = (226, 240, 255), (10, 14, 20)


def size_of(frame: bytes) -> Size:
    """A frame does not say how wide it is; of the two usual sizes, its length does."""
    return {width * height // 8: (width, height) for width, height in (SMALLEST, TALL)}[len(frame)]


def shapes() -> tuple[dict[bytes, str], dict[tuple[int, ...], str]]:
    """What a Reader must know of the font."""
    wide = wide_per_mille().rjust(2 * CELL, b"\0")
    halves = {wide[:CELL]: " ", wide[CELL:]: "‰"}
    cells = {columns: character for character, columns in glyphs().items()} | _RULES | halves
    small = {name: tuple(bits << 7 for bits in cell[1:]) for name, cell in glyphs().items()}
    del small[" "]
    return cells, {columns: name for face in (small, *faces()) for name, columns in face.items()}


@cache
def _reader(_width: int) -> Reader:
    """One for each width, as it remembers rows by their pixels alone."""
    return Reader(*shapes())


def as_lines(frame: bytes, size: Size | None = None) -> list[str]:
    """A line for each row. Large values are given once, and followed by an empty line."""
    width = (size or size_of(frame))[0]
    return _reader(width).lines(bytes(frame), width)


def as_text(frame: bytes, size: Size | None = None) -> str:
    lines = as_lines(frame, size)
    edge = "─" * len(lines[0])
    return "\n".join([f"┌{edge}┐", *(f"│{line}│" for line in lines), f"└{edge}┘"])


def as_image(frame: bytes, scale: int = 3, size: Size | None = None) -> "Image":
    from PIL import Image  # most commands draw no picture, and start sooner without it

    margin, (width, height) = 3, size or size_of(frame)
    dots = [byte >> y % 8 & 1 for y in range(height) for byte in frame[y // 8 * width :][:width]]
    image = Image.new("P", (width + 2 * margin, height + 2 * margin))
    image.paste(Image.frombytes("P", (width, height), bytes(dots)), (margin, margin))
    image.putpalette(DARK + LIT)
    return image.resize((image.width * scale, image.height * scale), Image.Resampling.NEAREST)
