"""The handheld's renderer for a form: its rows, its answer and, with rows to spare, its working."""

from pipecalc.language import _
from pipecalc.ui.canvas import ROWS
from pipecalc.ui.pixels import RULE_ROW, draw_message
from pipecalc.ui.rows import CHOICE, DERIVED, LONG_CHOICE, OPENS

TYPE_CHECKING = False
if TYPE_CHECKING:
    from pipecalc.hints import Any, Sequence
    from pipecalc.ui.canvas import Canvas

ANSWER_ROWS = 4  # with the rule
_TYPED = 6  # characters that a value may grow to before its label changes


def draw_form(form: Any, canvas: Canvas) -> None:
    canvas.title(*form.heading(canvas.columns))
    message, answers = form.message(), form.calculator.answer
    count, height, width = form.count(), canvas.rows - 1, canvas.columns - 1
    if canvas.rows > ROWS:
        from pipecalc.ui.tall_form import rows_for_warnings

        height -= rows_for_warnings(form.shown(), canvas)
    if message or answers:
        height = max(min(count, height - ANSWER_ROWS), RULE_ROW - 1)
    above: list[Any] = []
    for index in form.window(canvas, height, count):
        field = form.field_at(index)
        label, text, state = form.row(index, width - 1)
        if state == DERIVED:
            text = "(%s)" % text
        elif state == OPENS:
            text += " ›"
        if canvas.rows > ROWS:
            above += field.name, (label, text) if field.editor else label
            label = canvas.label(label, max(len(text), _TYPED) + 2, field.name)
        room = width - 1 - len(label) - len(text)
        if index == form.cursor and state in (CHOICE, LONG_CHOICE) and room >= 2:
            text = (_("#list ‹%s›") if state == LONG_CHOICE and room >= 9 else "‹%s›") % text
        canvas.pair(1 + index - form.top, label if room >= 0 else "", text, 1)
    if message:
        draw_message(canvas, message, 1 + height)
    elif answers:
        form.shown().draw(canvas, 1 + height, above)


def draw_answer(
    readout: Any, canvas: Canvas, row: int = RULE_ROW, above: Sequence[Any] = ()
) -> None:
    """From `row` down. Rows to spare get the working, less what stands `above` already."""
    if readout.refusal:
        draw_message(canvas, readout.refusal, row)
        return
    calculator, warnings, aside = readout.calculator, readout.warnings(), ""
    if warnings:
        warning = "!" + readout.fill(warnings[0][0])
        more = "+%d" % (len(warnings) - 1) if len(warnings) > 1 else "F2"
        canvas.pair(row, warning, more if len(warning) < canvas.columns - 2 else "")
        canvas.invert(row)
    else:
        aside = calculator.aside_for(readout.values)
        canvas.rule(row, "", readout.fitted(aside, "", canvas.columns)[0])
    width = _draw_picture(readout, canvas, row + 1)
    answer = calculator.answer_for(readout.values)
    left, right = readout.fitted(answer[0], answer[1], width)
    canvas.headline(row + 1, left, right, width)
    left, right = readout.fitted(answer[2], answer[3], width)
    canvas.pair(row + 3, left, right, 0, width)
    row += ANSWER_ROWS
    if canvas.rows - row > 1:
        from pipecalc.ui.tall_form import draw_working

        draw_working(readout, canvas, row, above, tuple(answer) + (aside,))


def _draw_picture(readout: Any, canvas: Canvas, row: int) -> int:
    """Gives the columns that are left for the answer."""
    calculator = readout.calculator
    picture = calculator.picture(readout.result)
    if picture:
        return canvas.picture(row, picture)
    if hasattr(calculator, "water_level"):  # the hook of release 1.0
        from pipecalc.ui import cross_section

        return cross_section.draw(canvas, row, calculator.water_level(readout.result))
    return canvas.columns
