"""A frame as text or as a picture. The text is read from the pixels, so it is what a user sees."""

from functools import cache

from PIL import Image

from pipecalc_tools.compile.font import glyphs

WIDTH, ROWS, COLUMNS, CELL = 128, 8, 21, 6
Size = tuple[int, int]
SMALLEST, TALL = (WIDTH, 8 * ROWS), (160, 160)
GRAPHIC = "▒"
_RULES = {bytes([0x08] * CELL): "─", bytes([0x14] * CELL): "═"}
_LIT, _DARK = (226, 240, 255), (10, 14, 20)


@cache
def _characters() -> dict[bytes, str]:
    return {columns: character for character, columns in glyphs().items()} | _RULES


def size_of(frame: bytes) -> Size:
    """A frame does not say how wide it is; of the two usual sizes, its length does."""
    return {width * height // 8: (width, height) for width, height in (SMALLEST, TALL)}[len(frame)]


def _read_row(page: bytes) -> str:
    COLUMNS = (len(page) - 2) // CELL
    if page[COLUMNS * CELL] == 0xFF and page[0] == 0xFF:  # a bar
        page = bytes(byte ^ 0xFF for byte in page)
    cells = (page[x : x + CELL] for x in range(0, COLUMNS * CELL, CELL))
    return "".join(_characters().get(cell, GRAPHIC) for cell in cells)


def _read_headline(upper: bytes, lower: bytes) -> str | None:
    """The text of two rows, if they hold one line of double height."""
    halved, COLUMNS = bytearray(), (len(upper) - 2) // CELL
    for top, bottom in zip(upper, lower, strict=True):
        bits = (top | bottom << 8) >> 1
        doubled = not top & 1 and not (bits ^ bits >> 1) & 0x1555
        halved.append(sum((bits >> 2 * y & 1) << y for y in range(8)) if doubled else 0xFF)
    wide, x = "", 0
    while x + 2 * CELL <= COLUMNS * CELL:
        cell = bytes(halved[x : x + 2 * CELL])
        if cell[::2] != cell[1::2] or cell[::2] not in _characters():
            break
        wide, x = wide + _characters()[cell[::2]], x + 2 * CELL
    text = wide.ljust(x // CELL) + _read_row(bytes(halved))[x // CELL :]
    return text if text[0] not in (" ", GRAPHIC) else None


def as_lines(frame: bytes, size: Size | None = None) -> list[str]:
    """A line of double height is given once and followed by an empty one."""
    width = (size or size_of(frame))[0]
    pages = [frame[start : start + width] for start in range(0, len(frame), width)]
    lines = [_read_row(page) for page in pages]
    for row in range(len(pages) - 1):
        if GRAPHIC in (lines[row][:2] + lines[row + 1][:2]):
            headline = _read_headline(pages[row], pages[row + 1])
            if headline:
                graphic = len(headline) - len(headline.rstrip(GRAPHIC))
                lines[row : row + 2] = headline, (GRAPHIC * graphic).rjust(len(headline))
    return lines


def as_text(frame: bytes, size: Size | None = None) -> str:
    lines = as_lines(frame, size)
    edge = "─" * len(lines[0])
    return "\n".join([f"┌{edge}┐", *(f"│{line}│" for line in lines), f"└{edge}┘"])


def as_image(frame: bytes, scale: int = 3, size: Size | None = None) -> Image.Image:
    margin, (width, height) = 3, size or size_of(frame)
    image = Image.new("P", (width + 2 * margin, height + 2 * margin))
    image.putpalette(_DARK + _LIT)
    for index, byte in enumerate(frame):
        for y in range(8):
            image.putpixel((margin + index % width, margin + index // width * 8 + y), byte >> y & 1)
    return image.resize((image.width * scale, image.height * scale), Image.Resampling.NEAREST)
