"""The frame: characters of 6 × 8 pixels. A byte is a column of 8 pixels; `width` bytes are a row."""

from pipecalc.ui import raster

# The smallest canvas. What fits here fits every other.
COLUMNS, ROWS = 21, 8
WIDTH, HEIGHT = 128, 64
_CELL = 6
_LINE, _DOUBLE_LINE = 0x08, 0x14


class Canvas:
    def __init__(self, folder: str, width: int = WIDTH, height: int = HEIGHT) -> None:
        self.width, self.height = width, height
        self.columns, self.rows = (width - 2) // _CELL, height // 8
        self.pixels = bytearray(width * self.rows)
        self.overflows = 0  # texts that did not fit; the tests require none
        with open(folder + "/font.bin", "rb") as file:
            self._font = file.read()

    def clear(self) -> None:
        raster.fill(self.pixels, 0, len(self.pixels), 0)

    def text(self, row: int, column: int, text: str) -> None:
        if 0 <= row < self.rows and 0 <= column <= self.columns - len(text):
            encoded = text.encode()
            start = row * self.width + column * _CELL
            raster.print_utf8(self.pixels, start, encoded, len(encoded), self._font)
        else:
            self.overflows += 1

    def pair(self, row: int, left: str, right: str, start: int = 0, end: int = 0) -> None:
        """One text at each end of a row, with at least a space between them."""
        column = (end or self.columns) - len(right)
        if left:
            self.text(row, start, left)
            start += len(left) + bool(right)
        if right:
            self.text(row, column, right)
        if start > column:
            self.overflows += 1

    def title(self, name: str, *context: str) -> None:
        """The top line. The context is a courtesy: parts for which there is no room stay away."""
        parts = list(context)
        while parts and len(name) + len(parts) + sum([len(part) for part in parts]) > self.columns:
            parts.pop()
        self.rule(0, name, " ".join(parts), _DOUBLE_LINE)

    def invert(self, row: int) -> None:
        raster.invert(self.pixels, row * self.width, (row + 1) * self.width)

    def rule(self, row: int, left: str = "", right: str = "", line: int = _LINE) -> None:
        """A line between two texts, where there is room for one."""
        start = len(left) + 1 if left else 0
        end = self.columns - len(right) - 1 if right else self.columns
        if end - start > 1:
            raster.fill(
                self.pixels, row * self.width + start * _CELL, row * self.width + end * _CELL, line
            )
        self.pair(row, left, right)

    def headline(self, row: int, left: str, right: str, end: int = 0) -> None:
        """Two rows high; the left text is double width too if there is room."""
        end = end or self.columns
        wide = 2 * len(left) + len(right) + bool(right) <= end
        self.pair(row, left, right, 0, end)
        start = row * self.width
        if wide:
            raster.widen(self.pixels, start, len(left) * _CELL)
        raster.heighten(self.pixels, start, start + end * _CELL, self.width)

    def scrollbar(self, row: int, height: int, first: int, count: int) -> None:
        """In the last column of pixels, beside `height` of `count` lines."""
        if count > height:
            track = 8 * height
            thumb = max(track * height // count, 3)
            top = (track - thumb) * min(first, count - height) // (count - height)
            raster.dotted(
                self.pixels, self.width - 1, 8 * row + top, 8 * row + top + thumb, self.width
            )

    def sign(self, lines: list[str]) -> None:
        """A bar across the middle, over whatever stands there."""
        first = (self.rows - len(lines)) // 2
        raster.fill(self.pixels, (first - 1) * self.width, (first + len(lines) + 1) * self.width, 0)
        for row, line in enumerate(lines):
            self.text(first + row, (self.columns - len(line)) // 2, line)
        raster.invert(self.pixels, (first - 1) * self.width, (first + len(lines) + 1) * self.width)

    def stripe(self, x: int, row: int, bits: int) -> None:
        """A column of 24 pixels, lowest bit on top."""
        at = row * self.width + x
        self.pixels[at] = bits & 255
        self.pixels[at + self.width] = bits >> 8 & 255
        self.pixels[at + 2 * self.width] = bits >> 16
