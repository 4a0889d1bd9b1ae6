"""A round pipe seen end-on, with its water level."""

from math import sqrt

from pipecalc.ui.canvas import WIDTH

TYPE_CHECKING = False
if TYPE_CHECKING:
    from pipecalc.ui.canvas import Canvas

COLUMNS = 3  # of text, taken at the right
_WIDTH, _HEIGHT = 18, 24  # pixels


def _disc(radius: float) -> list[int]:
    """The left half of a filled circle, as columns of pixels."""
    columns = []
    for x in range(_WIDTH // 2):
        half = int(sqrt(max(radius * radius - (x - 8.5) ** 2, 0)) + 0.5)
        columns.append(((1 << 2 * half) - 1) << (_HEIGHT // 2 - half))
    return columns


_WALL = [outer & ~inner for outer, inner in zip(_disc(9.1), _disc(8.0))]
_INSIDE = _disc(7.1)
_DEEPEST = 14  # pixels


def draw(canvas: Canvas, row: int, fill: float) -> None:
    depth = max(int(fill * _DEEPEST + 0.5), 1) if fill else 0
    water = -1 << ((_HEIGHT + _DEEPEST) // 2 - depth)
    for x in range(_WIDTH // 2):
        column = _WALL[x] | (_INSIDE[x] & water)
        canvas.stripe(WIDTH - _WIDTH + x, row, column)
        canvas.stripe(WIDTH - 1 - x, row, column)
