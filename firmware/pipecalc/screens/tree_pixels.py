"""The handheld's renderer for a job's tree."""

from pipecalc.language import _
from pipecalc.numerals import plain, rounded
from pipecalc.ui.canvas import ROWS
from pipecalc.ui.text import shorten

TYPE_CHECKING = False
if TYPE_CHECKING:
    from pipecalc.hints import Any
    from pipecalc.ui.canvas import Canvas

_FIGURE_WIDTH = 6
_MARKS = (
    ("meter", "M"),
    ("kv", "K"),
    ("booster", "↑"),
    ("reducer", "↓"),
    ("heater", "Δ"),
    ("circulates", "‹"),
    ("power", "W"),
    ("panel", "W"),
    ("rated", "W"),
    ("emitter_flow", "W"),
    ("device_at", "›"),
    ("needed", "≥"),
)


def draw_tree(tree: Any, canvas: Canvas) -> None:
    job, size_end = tree.job, canvas.columns - _FIGURE_WIDTH
    canvas.title(*tree.heading(size_end - 3))
    rows = tree.window(canvas, canvas.rows - 2, len(job))
    depths, deepest = job.columns["depth"], size_end // 3 - 1
    shallowest = min([depths[row] for row in rows])
    has_pipes = tree.kind.has_pipes
    in_use = [mark for mark in _MARKS if mark[0] in job.columns and has_pipes]
    for row in rows:
        start = 1 + min(depths[row] - shallowest, deepest) * has_pipes
        size, figure = (_figures if has_pipes else _of_a_room)(tree, row)
        marks = "".join([mark for key, mark in in_use if job.columns[key][row]])
        if marks:  # the name gives way first
            marks = marks.replace("W", "", max(marks.count("W") - 1, 0))
            size = (marks + " " * (canvas.rows > ROWS))[: size_end - start - len(size)] + size
        room = size_end - 1 - start - len(size)
        times = job.cell(row, "times")
        times = " ×%d" % times if times else ""  # the name gives way to this too
        name = (shorten(job.names[row], room - len(times)) if room > len(times) else "") + times
        if not row and job.names[0] == tree.source():  # which stands beside it
            name = ""
        name = name[-room:] if room >= len(times) - 1 and room > 0 else ""
        canvas.pair(1 + row - tree.top, name, size, start, size_end)
        canvas.text(1 + row - tree.top, canvas.columns - len(figure), figure)
    if canvas.rows > ROWS and tree.plan():
        from pipecalc.screens.tall_tree import draw_details

        draw_details(tree.plan(), tree.cursor, canvas, 2 + len(rows))
    canvas.pair(canvas.rows - 1, *tree.foot(canvas.columns)[2:])
    canvas.invert(canvas.rows - 1)


def _of_a_room(tree: Any, row: int) -> tuple[str, str]:
    """Its preset and its flow. The first row has the temperatures."""
    plan = tree.plan()
    if not plan:
        return "?" if row else tree.source(), "?"
    mark = "!" * bool(plan.problems(row) and len(tree.job) > 1)
    if not row:
        return plan.temperatures(), mark
    flow = plan.circuits.valve_flows[row]
    shown = rounded(3600 * flow, 2) if 0 < flow < 27 else "?"
    return plan.setting(row).get("preset_mark", "?"), mark * (len(shown) < 5) + shown


def _figures(tree: Any, row: int) -> tuple[str, str]:
    plan, (pipes, index, figure, hot) = tree.plan(), tree.node(row)
    mark = "!" if plan and plan.problems(row) and len(tree.job) > 1 else ""
    shown = "?" if figure is None else "%d" % round(figure)
    if not row:
        return _("assumed supply") if tree.is_assumed() else tree.source(), mark + shown
    if figure and not -999 <= figure <= 9999:
        shown = "<-999" if figure < 0 else ">9999"
    size = "≈" * hot + "=" * bool(tree.job.cell(row, "size"))
    return size + (plain(pipes.sizes[index]) if pipes else "?"), mark * (len(shown) < 5) + shown
