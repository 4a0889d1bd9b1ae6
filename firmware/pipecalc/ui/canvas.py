"""The frame, in characters of 6 × 8 pixels. A byte is a column of 8; `width` bytes are a row."""

from pipecalc.ui import raster

TYPE_CHECKING = False
if TYPE_CHECKING:
    from pipecalc.hints import Sequence
    from pipecalc.ui.screen import Screen

# The smallest canvas. What fits here fits every other.
COLUMNS, ROWS = 21, 8
WIDTH, HEIGHT = 128, 64
_CELL = 6
_LINE, _DOUBLE_LINE = 0x08, 0x14
_BAR_ROOM = 5  # pixels for the scroll bar and the gap before it


class Canvas:
    has_marks = True  # where a phone has words

    def __init__(self, folder: str, width: int = WIDTH, height: int = HEIGHT) -> None:
        self.width, self.height = width, height
        self.columns, self.rows = (width - 2) // _CELL, height // 8
        self.pixels = bytearray(width * self.rows)
        self.overflows = 0  # texts that did not fit; the tests require none
        self._bar_shift = max(self.columns * _CELL + _BAR_ROOM - width, 0)
        self._shifts = bytearray(self.rows)  # pixels by which each row's end makes way for a bar
        with open(folder + "/font.bin", "rb") as file:
            self._font = font = file.read()
        regular, narrow, small = font[-4] | font[-3] << 8, font[-2] | font[-1] << 8, len(font) - 6
        # For a headline, in order of preference: the face of each value and the pixels between.
        self._layouts = ((regular, regular, 14), (narrow, narrow, 14), (narrow, small, 8))

    def clear(self) -> None:
        raster.fill(self.pixels, 0, len(self.pixels), 0)
        raster.fill(self._shifts, 0, self.rows, 0)

    def text(self, row: int, column: int, text: str) -> None:
        length = len(text)
        last = self.columns - length
        if 0 <= row < self.rows and 0 <= column <= last:
            start = row * self.width + column * _CELL + 1
            if column == last:
                shift = self._shifts[row]
                start -= shift if shift < column else column
            raster.print_text(self.pixels, start, text.encode(), length, self._font)
        else:
            self.overflows += 1

    def pair(self, row: int, left: str, right: str, start: int = 0, end: int = 0) -> None:
        """One text at each end of a row, or up to column `end`, with at least a space between."""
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
        right = " ".join(context)
        while context and len(name) + len(right) >= self.columns:
            context = context[:-1]
            right = " ".join(context)
        self.rule(0, name, right, _DOUBLE_LINE)

    def label(self, label: str, taken: int, name: str = "") -> str:
        """In whole words, on a canvas that has them and has room beside `taken` characters."""
        return label

    def show(self, screen: Screen) -> None:
        self.clear()
        screen.draw(self)

    def invert(self, row: int) -> None:
        raster.invert(self.pixels, row * self.width, (row + 1) * self.width)

    def rule(self, row: int, left: str = "", right: str = "", line: int = _LINE) -> None:
        """A line between two texts, where there is room for one."""
        start = len(left) + 1 if left else 0
        end = self.columns - len(right) - 1 if right else self.columns
        if end - start > 1:
            at = row * self.width
            raster.fill(self.pixels, at + start * _CELL, at + end * _CELL, line)
        self.pair(row, left, right)

    def headline(self, row: int, left: str, right: str, end: int = 0) -> None:
        """Two values in large numerals with small units, over two rows and well apart.

        Long ones get the narrow numerals. Failing that the right one is small, or above its unit.
        """
        end = end or self.columns
        if not 0 <= row < self.rows - 1 or end > self.columns:
            self.overflows += 1
            return
        room = end * _CELL - (3 if end < self.columns else 1)  # clear of a picture
        pixels, font, width, large = self.pixels, self._font, self.width, raster.print_large
        first, second, at = left.encode(), right.encode(), row * width + 1
        for face, other, apart in self._layouts:
            taken = large(pixels, 0, 0, first, len(first), font, face)
            beside = large(pixels, 0, 0, second, len(second), font, other) if right else 0
            if taken + beside + (apart if right else 0) <= room:
                large(pixels, at, width, first, len(first), font, face)
                large(pixels, at + room - beside, width, second, len(second), font, other)
                return
        words = right.rsplit(" ", 1)
        if taken + apart + _CELL * max([len(word) for word in words]) > room:
            self.pair(row, left, right, 0, end)
            return
        large(pixels, at, width, first, len(first), font, face)
        for line, word in enumerate(words):
            self.pair(row + line, "", word, 0, end)

    def scrollbar(self, row: int, height: int, first: int, count: int) -> None:
        """At the right edge, beside `height` of `count` lines. Draw it first: they make way.

        The track is unbroken, so that no part of it passes for a letter or a colon.
        """
        if count > height:
            self._draw_bar(row, height, first, count)
            raster.fill(self._shifts, row, row + height, self._bar_shift)

    def _draw_bar(self, row: int, height: int, first: int, count: int, line: int = 8) -> None:
        top, track, x = line * row, line * height - 1, self.width - 1
        thumb = max(track * height // count, 5)
        start = top + (track - thumb) * min(first, count - height) // (count - height)
        raster.upright(self.pixels, x, top, top + track, self.width)
        raster.upright(self.pixels, x - 1, start, start + thumb, self.width)

    def sign(self, lines: list[str]) -> None:
        """A bright band across the middle, over whatever stands there."""
        first = (self.rows - len(lines)) // 2
        start, end = max(first - 1, 0), min(first + len(lines) + 1, self.rows)
        raster.fill(self.pixels, start * self.width, end * self.width, 0)
        raster.fill(self._shifts, start, end, 0)
        for row, line in enumerate(lines):
            self.text(first + row, (self.columns - len(line)) // 2, line)
        raster.invert(self.pixels, start * self.width, end * self.width)

    def picture(self, row: int, stripes: Sequence[int]) -> int:
        """At the right of three rows. Gives the column at which text must end."""
        start = self.columns * _CELL + 2 - len(stripes)
        for x, bits in enumerate(stripes):
            self.stripe(start + x, row, bits)
        return (start - 4) // _CELL

    def stripe(self, x: int, row: int, bits: int) -> None:
        """A column of 24 pixels, lowest bit on top."""
        at = row * self.width + x
        self.pixels[at] = bits & 255
        self.pixels[at + self.width] = bits >> 8 & 255
        self.pixels[at + 2 * self.width] = bits >> 16


def canvas_for(folder: str, size: Sequence[int], roomy: bool) -> Canvas:
    if not roomy:
        return Canvas(folder, *size)
    from pipecalc.ui.roomy import RoomyCanvas

    return RoomyCanvas(folder, *size)
