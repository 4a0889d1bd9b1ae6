"""What a form does with the rows that the smallest canvas lacks."""

from pipecalc.ui.pixels import draw_under_rule
from pipecalc.ui.text import lay_out

TYPE_CHECKING = False
if TYPE_CHECKING:
    from pipecalc.hints import Any, Sequence
    from pipecalc.ui.canvas import Canvas
    from pipecalc.ui.readout import Readout


def rows_for_warnings(readout: Readout, canvas: Canvas) -> int:
    """Those that the fields give up, so that the warnings stand in full."""
    texts = "\n".join(["!" + readout.fill(text) for _short, text in readout.warnings()])
    return min(len(lay_out(texts, canvas.columns)) + 1, canvas.rows // 3) if texts else 0


def draw_working(
    readout: Readout, canvas: Canvas, row: int, above: Sequence[Any], answer: Sequence[str]
) -> None:
    """From `row` down, less what stands `above` and in the templates of the `answer`."""
    shown = list(above)
    for template in answer:
        shown += readout.split(template)
    lines: list[Any] = []
    for part in readout.working(shown, canvas):
        lines += lay_out(part, canvas.columns)
        if row + len(lines) > canvas.rows:
            break
    if lines:
        draw_under_rule(canvas, row, lines)
