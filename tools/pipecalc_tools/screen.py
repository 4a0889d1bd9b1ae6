"""A frame as text or as a picture. The text is read from the pixels, so it is what a user sees."""

from functools import cache

from PIL import Image

from pipecalc_tools.compile.font import glyphs

WIDTH, ROWS, COLUMNS, CELL = 128, 8, 21, 6
GRAPHIC = "▒"
_RULES = {bytes([0x08] * CELL): "─", bytes([0x14] * CELL): "═"}
_LIT, _DARK = (226, 240, 255), (10, 14, 20)


@cache
def _characters() -> dict[bytes, str]:
    return {columns: character for character, columns in glyphs().items()} | _RULES


def _read_row(page: bytes) -> str:
    if page[COLUMNS * CELL] == 0xFF and page[0] == 0xFF:  # a bar
        page = bytes(byte ^ 0xFF for byte in page)
    cells = (page[x : x + CELL] for x in range(0, COLUMNS * CELL, CELL))
    return "".join(_characters().get(cell, GRAPHIC) for cell in cells)


def _read_headline(upper: bytes, lower: bytes) -> str | None:
    """The text of two rows, if they hold one line of double height."""
    halved = bytearray()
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


def as_lines(frame: bytes) -> list[str]:
    """Eight lines. A line of double height is given once and followed by an empty one."""
    pages = [frame[start : start + WIDTH] for start in range(0, WIDTH * ROWS, WIDTH)]
    lines = [_read_row(page) for page in pages]
    for row in range(ROWS - 1):
        if GRAPHIC in (lines[row][:2] + lines[row + 1][:2]):
            headline = _read_headline(pages[row], pages[row + 1])
            if headline:
                graphic = len(headline) - len(headline.rstrip(GRAPHIC))
                lines[row : row + 2] = headline, (GRAPHIC * graphic).rjust(COLUMNS)
    return lines


def as_text(frame: bytes) -> str:
    edge = "─" * COLUMNS
    return "\n".join([f"┌{edge}┐", *(f"│{line}│" for line in as_lines(frame)), f"└{edge}┘"])


def as_image(frame: bytes, scale: int = 3) -> Image.Image:
    margin = 3
    image = Image.new("P", (WIDTH + 2 * margin, 8 * ROWS + 2 * margin))
    image.putpalette(_DARK + _LIT)
    for index, byte in enumerate(frame):
        for y in range(8):
            image.putpixel((margin + index % WIDTH, margin + index // WIDTH * 8 + y), byte >> y & 1)
    return image.resize((image.width * scale, image.height * scale), Image.Resampling.NEAREST)
