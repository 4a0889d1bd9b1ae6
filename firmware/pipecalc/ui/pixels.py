"""The handheld's renderer: what a list, a menu or a page says, drawn on a canvas."""

from pipecalc.language import _
from pipecalc.ui.canvas import ROWS
from pipecalc.ui.rows import COUNTED
from pipecalc.ui.text import draw_lines, shorten, wrap

TYPE_CHECKING = False
if TYPE_CHECKING:
    from pipecalc.hints import Any
    from pipecalc.ui.canvas import Canvas

RULE_ROW = 4  # above the answer, on the smallest canvas


def draw_list(screen: Any, canvas: Canvas) -> None:
    canvas.title(*screen.heading(canvas.columns))
    count, foot = screen.count(), screen.foot(canvas.columns)
    large = canvas.rows >= screen.most_rows + 4
    end = canvas.rows - 2 - large if foot else canvas.rows
    for index in screen.window(canvas, end - 1, count):
        label, value, state = screen.row(index, canvas.columns - 2)
        if state == COUNTED:
            label, value = canvas.label(label, 5), value or "·"
        canvas.pair(1 + index - screen.top, label, value, 1)
    if foot:
        canvas.rule(end, foot[0], foot[1])
        (canvas.headline if large else canvas.pair)(end + 1, foot[2], foot[3])
    if not count:
        canvas.text(1, 0, screen.empty)


def draw_menu(menu: Any, canvas: Canvas) -> None:
    canvas.title(*menu.heading(canvas.columns))
    count, room = menu.count(), canvas.columns - 3
    if canvas.rows > ROWS and 0 < 2 * count < canvas.rows - 1:  # room for a blank row between
        first, step, menu.top, shown = 2, 2, 0, range(count)
        menu.cursor = min(menu.cursor, count - 1)
        canvas.text(first + step * menu.cursor, 0, ">")
    else:
        first, step, shown = 1, 1, menu.window(canvas, canvas.rows - 1, count)
    for index in shown:
        row = first + step * (index - menu.top)
        canvas.text(row, 1, menu.number(index))
        canvas.text(row, 3, menu.row(index, room)[0])


def draw_page(page: Any, canvas: Canvas) -> None:
    lines, mark = page.in_view(canvas)
    canvas.title(shorten(page.title, canvas.columns - 2), mark)
    draw_lines(canvas, 1, lines)
    if page.hint:
        ends = page.hint.rsplit("  ", 1) + [""]
        canvas.pair(canvas.rows - 1, ends[0].rstrip(), ends[1])
        canvas.invert(canvas.rows - 1)


def draw_message(canvas: Canvas, message: str, row: int = RULE_ROW) -> None:
    """In the place of the answer."""
    draw_under_rule(canvas, row, wrap(message, canvas.columns))


def draw_under_rule(canvas: Canvas, row: int, lines: list[Any]) -> None:
    """The rule gives way to the text, and the end of the text to a pointer to F2."""
    room = canvas.rows - row
    if len(lines) > room:
        lines[room - 1 :] = [_("… F2 has the rest")]
    if len(lines) < room:
        canvas.rule(row)
        row += 1
    draw_lines(canvas, row, lines)
