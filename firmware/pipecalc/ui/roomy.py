"""A canvas with room between its lines, and for whole labels."""

from pipecalc.ui.canvas import Canvas
from pipecalc.ui.wording import Wording

TYPE_CHECKING = False
if TYPE_CHECKING:
    from pipecalc.hints import Any
    from pipecalc.ui.screen import Screen

_LINE = 10  # pixels from one row to the next
_MARGIN = 1  # pixels above the first row, which a bright bar takes too
_PICTURE_DROP = 4


class RoomyCanvas(Canvas):
    """Rows are drawn a byte apart, as on any canvas, and then spread.

    A whole row is shifted as one long integer, which is fast and needs no native code.
    """

    def __init__(self, folder: str, width: int, height: int) -> None:
        super().__init__(folder, width, height)
        self.rows, self._wording = height // _LINE, Wording(folder)
        self._lowest_bits = int.from_bytes(b"\1" * width, "little")
        self.clear()

    def clear(self) -> None:
        super().clear()
        self._tops = [_MARGIN + _LINE * row for row in range(self.rows)]
        self._bright: list[int] = []
        self._bar: Any = None
        self._picture: list[tuple[int, int, int]] = []

    def label(self, label: str, taken: int, name: str = "") -> str:
        return self._wording.whole(label, self.columns - taken, name)

    def invert(self, row: int) -> None:
        super().invert(row)
        self._bright.append(row)

    def headline(self, row: int, left: str, right: str, end: int = 0) -> None:
        super().headline(row, left, right, end)
        if 0 <= row < self.rows - 1:
            self._tops[row + 1] = self._tops[row] + 8

    def _draw_bar(self, row: int, height: int, first: int, count: int, line: int = 8) -> None:
        self._bar = row, height, first, count, _LINE

    def stripe(self, x: int, row: int, bits: int) -> None:
        self._picture.append((x, self._tops[row] + _PICTURE_DROP, bits))

    def sign(self, lines: list[str]) -> None:
        """Alone, since the last frame has been spread already."""
        self.clear()
        for row, line in enumerate(lines, (self.rows - len(lines)) // 2):
            self.text(row, (self.columns - len(line)) // 2, line)
            self.invert(row)
        self._spread()

    def show(self, screen: Screen) -> None:
        super().show(screen)
        self._spread()

    def _spread(self) -> None:
        width, pixels = self.width, self.pixels
        pages = [0] * (self.height // 8 + 1)
        for row, top in enumerate(self._tops):
            self._place(
                pages, top, int.from_bytes(pixels[row * width : (row + 1) * width], "little")
            )
        for row in self._bright:
            self._place(pages, self._tops[row] - 1, self._lowest_bits)
        for at in range(0, len(pixels), width):
            pixels[at : at + width] = pages[at // width].to_bytes(width, "little")
        for x, top, bits in self._picture:
            for page in range(top // 8, min(top // 8 + 4, len(pages) - 1)):
                pixels[page * width + x] |= bits << top % 8 >> 8 * (page - top // 8) & 255
        if self._bar:
            super()._draw_bar(*self._bar)

    def _place(self, pages: list[int], top: int, columns: int) -> None:
        if columns:
            page, shift = divmod(top, 8)
            staying = columns & self._lowest_bits * (255 >> shift)
            pages[page] |= staying << shift
            pages[page + 1] |= (columns ^ staying) >> 8 - shift
