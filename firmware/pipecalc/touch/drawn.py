"""A screen that only draws, as the lines of text that it draws."""

from pipecalc.ui.canvas import Canvas

TYPE_CHECKING = False
if TYPE_CHECKING:
    from pipecalc.ui.screen import Screen

_SIZE = 182, 128  # 30 × 16 characters


class _Lines(Canvas):
    def __init__(self, folder: str) -> None:
        super().__init__(folder, *_SIZE)
        self.lines = [" " * self.columns] * self.rows

    def text(self, row: int, column: int, text: str) -> None:
        if 0 <= row < self.rows:
            line = self.lines[row]
            self.lines[row] = line[:column] + text + line[column + len(text) :]

    def headline(self, row: int, left: str, right: str, end: int = 0) -> None:
        self.pair(row, left, right, 0, end)


def lines_of(screen: Screen, folder: str) -> list[str]:
    canvas = _Lines(folder)
    screen.draw(canvas)
    return canvas.lines
