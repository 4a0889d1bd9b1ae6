"""Reads a frame's text from its pixels."""

TYPE_CHECKING = False
if TYPE_CHECKING:
    from pipecalc.hints import Any

CELL = 6
GRAPHIC = "▒"
_BAR_ROOM = 5  # pixels that the scroll bar takes
_SPACE, _APART = 3, 8  # blank pixels in a headline: between words, and between values
_REMEMBERED = 256
_LINE, _MARGIN = 10, 1  # pixels between the rows of a roomy canvas, and above the first


def _strip(frame: bytes, width: int, top: int) -> bytes:
    """Eight lines of pixels, as a row of the frame has them."""
    start, shift = top // 8 * width, top % 8
    upper, lower = (frame[at : at + width].ljust(width, b"\0") for at in (start, start + width))
    return bytes([(one | two << 8) >> shift & 255 for one, two in zip(upper, lower)])


class Reader:
    def __init__(self, cells: dict[bytes, str], large: dict[tuple[int, ...], str]) -> None:
        """Characters by their columns of pixels: those of a row, and those of a headline."""
        self._cells, self._large = cells, large
        # By a glyph's first column, the widths that it may have, widest first.
        widths: dict[int, set[int]] = {}
        for columns in large:
            widths.setdefault(columns[0], set()).add(len(columns))
        self._widths = {first: sorted(some, reverse=True) for first, some in widths.items()}
        self._seen: dict[bytes, Any] = {}

    def lines(self, frame: bytes, width: int) -> list[str]:
        """A line for each row. Large values are given once, and followed by an empty line."""
        rows = [frame[start : start + width] for start in range(0, len(frame), width)]
        below = rows[1:]  # what is right under each row: the lower half of a headline
        if self._is_roomy(frame, width):
            tops = range(_MARGIN, len(rows) * 8 - 8, _LINE)
            rows, below = ([_strip(frame, width, top + down) for top in tops] for down in (0, 8))
        lines = [self._once(self._row, row) for row in rows]
        for at in range(len(rows) - 1):
            if GRAPHIC in lines[at + 1][:2]:
                both = self._once(self._headline, rows[at] + below[at])
                lines[at : at + 2] = both or lines[at : at + 2]
        return lines

    def _is_roomy(self, frame: bytes, width: int) -> bool:
        """By where its first line of text is legible."""
        start = (len(frame) - len(frame.lstrip(b"\0"))) // width
        if GRAPHIC not in self._once(self._row, _strip(frame, width, 8 * start)):
            return False
        tops = range(_MARGIN, len(frame) // width * 8 - 8, _LINE)
        lines = (self._once(self._row, _strip(frame, width, top)) for top in tops)
        return GRAPHIC not in next(filter(str.strip, lines), GRAPHIC)

    def _once(self, read: "Any", pixels: bytes) -> "Any":
        """Most rows are those of the frame before."""
        if pixels not in self._seen:
            if len(self._seen) > _REMEMBERED:
                self._seen.clear()
            self._seen[pixels] = read(pixels)
        return self._seen[pixels]

    def _characters(self, row: bytes, end: int) -> str:
        known = self._cells.get
        return "".join([known(row[x : x + CELL], GRAPHIC) for x in range(0, end, CELL)])

    def _row(self, row: bytes) -> str:
        end = (len(row) - 2) // CELL * CELL
        if row[end] == 0xFF and row[0] == 0xFF:  # a bright bar
            row = bytes([byte ^ 0xFF for byte in row])
        text = self._characters(row, end)
        if GRAPHIC in text and row[-1] & 0x7F == 0x7F:
            for column in range(1, end // CELL):  # the last text has made way for a scroll bar
                shift = min(max(end + _BAR_ROOM - len(row), 0), column)
                at = column * CELL - shift
                put_back = self._characters(row[:at] + bytes(shift) + row[at:], end)
                if GRAPHIC not in put_back:
                    return put_back
        return text

    def _values(self, columns: tuple[int, ...]) -> list[str]:
        """The values in a headline, as far as it can be read."""
        values, x, blank = [""], 1, 0
        while x < len(columns):
            for width in self._widths.get(columns[x], ()):
                character = self._large.get(columns[x : x + width])
                if character:
                    if blank >= _APART:
                        values.append("")
                    values[-1] += " " * (_SPACE <= blank < _APART) + character
                    x, blank = x + width, 0
                    break
            else:
                if columns[x]:
                    break
                x, blank = x + 1, blank + 1
        return values

    def _headline(self, pixels: bytes) -> list[str] | None:
        """Two lines, if these two rows hold large values."""
        upper, lower = pixels[: len(pixels) // 2], pixels[len(pixels) // 2 :]
        columns = tuple([top | bottom << 8 for top, bottom in zip(upper, lower)])
        left, *others = self._values(columns)
        if not left:
            return None
        plain = self._once(self._row, upper), self._once(self._row, lower)
        pictured = any(columns[len(plain[0]) * CELL :])  # only a picture passes the last cell
        width = len(plain[0]) - 3 * pictured
        small = [line[:width].split(GRAPHIC)[-1].strip() for line in plain]
        right = " ".join(others) or " ".join(small).strip()
        if not right and 2 * len(left) > width and " " in left:  # as `keys` has always printed it
            left, right = left.rsplit(" ", 1)
        top = left + " " * (width - len(left) - len(right)) + right
        return [line + GRAPHIC * 3 * pictured for line in (top, " " * width)]
