"""The frame: 21 × 8 characters on 128 × 64 pixels, laid out as the display takes them."""

from pipecalc.ui import raster

COLUMNS, ROWS = 21, 8
WIDTH = 128
_CELL = 6
_LINE, _DOUBLE_LINE = 0x08, 0x14


class Canvas:
    def __init__(self, folder: str) -> None:
        self.pixels = bytearray(WIDTH * ROWS)
        self.overflows = 0  # texts that did not fit; the tests require none
        with open(folder + "/font.bin", "rb") as file:
            self._font = file.read()

    def clear(self) -> None:
        raster.fill(self.pixels, 0, WIDTH * ROWS, 0)

    def text(self, row: int, column: int, text: str) -> None:
        if 0 <= row < ROWS and 0 <= column <= COLUMNS - len(text):
            encoded = text.encode()
            start = row * WIDTH + column * _CELL
            raster.print_utf8(self.pixels, start, encoded, len(encoded), self._font)
        else:
            self.overflows += 1

    def pair(self, row: int, left: str, right: str, start: int = 0, end: int = COLUMNS) -> None:
        """One text at each end of a row, with at least a space between them."""
        column = end - len(right)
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
        while parts and len(name) + len(parts) + sum([len(part) for part in parts]) > COLUMNS:
            parts.pop()
        self.rule(0, name, " ".join(parts), _DOUBLE_LINE)

    def invert(self, row: int) -> None:
        raster.invert(self.pixels, row * WIDTH, (row + 1) * WIDTH)

    def rule(self, row: int, left: str = "", right: str = "", line: int = _LINE) -> None:
        """A line between two texts, where there is room for one."""
        start = len(left) + 1 if left else 0
        end = COLUMNS - len(right) - 1 if right else COLUMNS
        if end - start > 1:
            raster.fill(self.pixels, row * WIDTH + start * _CELL, row * WIDTH + end * _CELL, line)
        self.pair(row, left, right)

    def headline(self, row: int, left: str, right: str, end: int = COLUMNS) -> None:
        """Two rows high; the left text is double width too if there is room."""
        wide = 2 * len(left) + len(right) + bool(right) <= end
        self.pair(row, left, right, 0, end)
        start = row * WIDTH
        if wide:
            raster.widen(self.pixels, start, len(left) * _CELL)
        raster.heighten(self.pixels, start, start + end * _CELL)

    def scrollbar(self, row: int, height: int, first: int, count: int) -> None:
        """In the last column of pixels, beside `height` of `count` lines."""
        if count > height:
            track = 8 * height
            thumb = max(track * height // count, 3)
            top = (track - thumb) * min(first, count - height) // (count - height)
            raster.dotted(self.pixels, WIDTH - 1, 8 * row + top, 8 * row + top + thumb)

    def stripe(self, x: int, row: int, bits: int) -> None:
        """A column of 24 pixels, lowest bit on top."""
        at = row * WIDTH + x
        self.pixels[at] = bits & 255
        self.pixels[at + WIDTH] = bits >> 8 & 255
        self.pixels[at + 2 * WIDTH] = bits >> 16
