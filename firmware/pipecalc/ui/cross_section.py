"""Serves a calculator that has a `water_level` method in the place of `picture`."""

from pipecalc.schema.pictures import cross_section

TYPE_CHECKING = False
if TYPE_CHECKING:
    from pipecalc.ui.canvas import Canvas

COLUMNS = 3  # of text, taken at the right


def draw(canvas: Canvas, row: int, fill: float | None) -> int:
    """Gives the column at which text must end."""
    return canvas.columns if fill is None else canvas.picture(row, cross_section(fill))
