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

    A row is shifted as one long integer, which needs no native code, and only when it has changed.
    """

    def __init__(self, folder: str, width: int, height: int) -> None:
        super().__init__(folder, width, height)
        self.rows, self._wording = height // _LINE, Wording(folder)
        # For each shift, the bits of every byte that stay within it.
        self._masks = [int.from_bytes(bytes([255 >> n]) * width, "little") for n in range(8)]
        # The last frame as it was drawn and as it was spread, and where its rows went.
        self._drawn, self._spread_out = (memoryview(self.pixels[:]) for _frame in range(2))
        self._placed: Any = None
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
        width, pixels, drawn = self.width, memoryview(self.pixels), self._drawn
        placed = self._tops, self._bright
        stale = set() if placed == self._placed else set(range(self.height // 8))
        for row, top in enumerate(self._tops):
            at = row * width
            if pixels[at : at + width] != drawn[at : at + width]:
                stale.update((top // 8, top // 8 + 1))
        drawn[:], self._placed = pixels, placed
        for page in stale:
            self._spread_out[page * width : (page + 1) * width] = self._page(page)
        pixels[:] = self._spread_out
        for x, top, bits in self._picture:
            for page in range(top // 8, min(top // 8 + 4, self.height // 8)):
                pixels[page * width + x] |= bits << top % 8 >> 8 * (page - top // 8) & 255
        if self._bar:
            super()._draw_bar(*self._bar)

    def _page(self, page: int) -> bytes:
        """Eight lines of pixels, from the rows that reach into them."""
        width, columns = self.width, 0
        for row in range(max(8 * page // _LINE - 1, 0), min(8 * page // _LINE + 3, self.rows)):
            down = self._tops[row] - 8 * page
            if -8 < down < 8:
                bits = int.from_bytes(self._drawn[row * width : (row + 1) * width], "little")
                if down < 0:
                    columns |= bits >> -down & self._masks[-down]
                else:
                    columns |= (bits & self._masks[down]) << down
            if 0 < down <= 8 and row in self._bright:
                columns |= self._masks[7] << down - 1
        return columns.to_bytes(width, "little")
