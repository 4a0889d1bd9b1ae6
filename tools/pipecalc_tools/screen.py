"""A frame as text or as a picture. The text is read from the pixels, so it is what a user sees."""

from functools import cache, lru_cache

from PIL import Image

from pipecalc_tools.compile.font import faces, glyphs, wide_per_mille

WIDTH, ROWS, COLUMNS, CELL = 128, 8, 21, 6
Size = tuple[int, int]
SMALLEST, TALL = (WIDTH, 8 * ROWS), (160, 160)
GRAPHIC = "▒"
_RULES = {bytes([0x08] * CELL): "─", bytes([0x14] * CELL): "═"}
_LIT, _DARK = (226, 240, 255), (10, 14, 20)
_BAR_ROOM = 5  # pixels that the scroll bar takes
_SPACE, _APART = 3, 8  # blank pixels in a headline: between words, and between values


def size_of(frame: bytes) -> Size:
    """A frame does not say how wide it is; of the two usual sizes, its length does."""
    return {width * height // 8: (width, height) for width, height in (SMALLEST, TALL)}[len(frame)]


@cache
def _characters() -> dict[bytes, str]:
    wide = wide_per_mille().rjust(2 * CELL, b"\0")
    halves = {wide[:CELL]: " ", wide[CELL:]: "‰"}
    return {columns: character for character, columns in glyphs().items()} | _RULES | halves


@cache
def _headline_characters() -> dict[tuple[int, ...], str]:
    small = {name: tuple(bits << 7 for bits in cell[1:]) for name, cell in glyphs().items()}
    del small[" "]
    return {columns: name for face in (small, *faces()) for name, columns in face.items()}


@lru_cache(4096)  # most rows are those of the frame before
def _read_row(page: bytes) -> str:
    end = (len(page) - 2) // CELL * CELL

    def cells(page: bytes) -> str:
        return "".join(_characters().get(page[x : x + CELL], GRAPHIC) for x in range(0, end, CELL))

    if page[end] == 0xFF and page[0] == 0xFF:  # a bright bar
        page = bytes(byte ^ 0xFF for byte in page)
    text = cells(page)
    if GRAPHIC in text and page[-1] & 0x7F == 0x7F:
        for column in range(1, end // CELL):  # the last text has made way for a scroll bar
            shift = min(max(end + _BAR_ROOM - len(page), 0), column)
            at = column * CELL - shift
            if GRAPHIC not in (put_back := cells(page[:at] + bytes(shift) + page[at:])):
                return put_back
    return text


def _read_values(columns: tuple[int, ...]) -> list[str]:
    """The values in a headline, as far as it can be read."""
    known, values, x, blank = _headline_characters(), [""], 1, 0
    widths = sorted(set(map(len, known)), reverse=True)
    while x < len(columns):
        glyph = next((columns[x : x + w] for w in widths if columns[x : x + w] in known), None)
        if glyph:
            if blank >= _APART:
                values.append("")
            values[-1] += " " * (_SPACE <= blank < _APART) + known[glyph]
            x, blank = x + len(glyph), 0
        elif columns[x]:
            break
        else:
            x, blank = x + 1, blank + 1
    return values


@lru_cache(256)
def _read_headline(upper: bytes, lower: bytes) -> list[str] | None:
    """Two lines, if the rows hold large values."""
    plain = _read_row(upper), _read_row(lower)
    columns = tuple(top | bottom << 8 for top, bottom in zip(upper, lower, strict=True))
    left, *others = _read_values(columns)
    if not left:
        return None
    inked = max(x for x, bits in enumerate(columns) if bits) + 1
    pictured = inked > len(plain[0]) * CELL  # only a picture reaches past the last cell
    width = len(plain[0]) - 3 * pictured
    right = " ".join(others) or " ".join(
        filter(None, (line[:width].rpartition(GRAPHIC)[2].strip() for line in plain))
    )
    if not right and 2 * len(left) > width and " " in left:  # as `keys` has always printed it
        left, right = left.rsplit(" ", 1)
    return [
        line + GRAPHIC * 3 * pictured
        for line in (left + right.rjust(width - len(left)), " " * width)
    ]


def as_lines(frame: bytes, size: Size | None = None) -> list[str]:
    """A line for each row. Large values are given once, and followed by an empty line."""
    width = (size or size_of(frame))[0]
    pages = [bytes(frame[start : start + width]) for start in range(0, len(frame), width)]
    lines = [_read_row(page) for page in pages]
    for row in range(len(pages) - 1):
        if GRAPHIC in lines[row + 1][:2]:
            both = lines[row : row + 2]
            lines[row : row + 2] = _read_headline(pages[row], pages[row + 1]) or both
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
