"""A calculator's outcome as text: the answer under a form, and the working behind F2."""

from pipecalc import language, loader
from pipecalc.errors import Refusal
from pipecalc.language import _
from pipecalc.schema.fields import Field
from pipecalc.ui.text import draw_lines, lay_out, wrap

TYPE_CHECKING = False
if TYPE_CHECKING:
    from pipecalc.hints import Any, Iterator, Sequence, Values
    from pipecalc.schema.calculator import Calculator
    from pipecalc.schema.fields import Result
    from pipecalc.schema.units import Unit
    from pipecalc.ui.canvas import Canvas

RULE_ROW = 4  # on the smallest canvas
ANSWER_ROWS = 4  # with the rule
# A line that is too long gives up digits, never characters.
_DIGITS_TO_TRY = ((3, 3), (2, 3), (2, 2), (1, 2), (1, 1))


class Readout:
    notice: tuple[str, str] | None = None  # a warning that is not the calculator's own

    def __init__(self, calculator: Calculator, values: Values, units: dict[str, int]) -> None:
        self.calculator, self.values, self._units = calculator, values, units
        self.result: Values = {}
        self.refusal = ""
        try:
            self.result = loader.retry(calculator.compute, values)
        except Refusal as refusal:
            self.refusal = refusal.args[0]

    def unit(self, quantity: Result) -> Unit:
        """Within a calculator, all flows share one unit, and so do all pressures."""
        units = quantity.units
        return units[self._units.get(units[0].symbol, 0) if len(units) > 1 else 0]

    def show(self, name: str, digits: int = 3) -> str:
        quantity, value = self.calculator.quantities[name], self.result.get(name)
        if value is not None:
            # Writing a number is the dearest part of a frame, and most stay as they were.
            source = value, self.unit(quantity), digits, language.decimal_mark
            written = self.calculator.written
            if name not in written or written[name][0] != source:
                written[name] = source, quantity.show(value, source[1], digits)
            return written[name][1]
        if isinstance(quantity, Field) and self.values[name] is not None:
            return quantity.show_input(self.values[name], self.unit(quantity), self.values)
        return "-"

    def fill(self, template: str, digits: int = 3) -> str:
        """The text with each {name} replaced. A bare name stands for itself."""
        if template in self.calculator.quantities:
            return self.show(template, digits)
        if not template:
            return ""
        parts = list(self._split(template))
        for index in range(1, len(parts), 2):
            parts[index] = self.show(parts[index], digits)
        return "".join(parts)

    def _split(self, template: str) -> list[str]:
        """Text and names by turns."""
        split = self.calculator.split_templates
        if template not in split:
            split[template] = template.replace("}", "{").split("{")
        return split[template]

    def fitted(self, left: str, right: str, width: int) -> tuple[str, str]:
        for left_digits, right_digits in _DIGITS_TO_TRY:
            pair = self.fill(left, left_digits), self.fill(right, right_digits)
            if len(pair[0]) + len(pair[1]) < width + (not right):
                return pair
        return self.fill(left), ""  # F2 still has the other

    def _warnings(self) -> list[tuple[str, str]]:
        """Each in a few words, and explained."""
        found = [self.calculator.warnings[code] for code in self.result.get("warnings", ())]
        return [self.notice] + found if self.notice else found

    def draw(self, canvas: Canvas, row: int = RULE_ROW, above: Sequence[Any] = ()) -> None:
        """From `row` down. Rows to spare get the working, less what stands `above` already."""
        if self.refusal:
            draw_message(canvas, self.refusal, row)
            return
        calculator, warnings, aside = self.calculator, self._warnings(), ""
        if warnings:
            warning = "!" + self.fill(warnings[0][0])
            more = "+%d" % (len(warnings) - 1) if len(warnings) > 1 else "F2"
            canvas.pair(row, warning, more if len(warning) < canvas.columns - 2 else "")
            canvas.invert(row)
        else:
            aside = calculator.aside_for(self.values)
            canvas.rule(row, "", self.fitted(aside, "", canvas.columns)[0])
        width = self._draw_picture(canvas, row + 1)
        answer = calculator.answer_for(self.values)
        left, right = self.fitted(answer[0], answer[1], width)
        canvas.headline(row + 1, left, right, width)
        left, right = self.fitted(answer[2], answer[3], width)
        canvas.pair(row + 3, left, right, 0, width)
        if canvas.rows - row - ANSWER_ROWS > 1:
            shown = list(above)
            for template in tuple(answer) + (aside,):
                shown += self._split(template)
            _draw_working(canvas, row + ANSWER_ROWS, self.working(shown))

    def _draw_picture(self, canvas: Canvas, row: int) -> int:
        """Gives the columns that are left for the answer."""
        calculator: Any = self.calculator
        picture = calculator.picture(self.result)
        if picture:
            return canvas.picture(row, picture)
        if hasattr(calculator, "water_level"):  # the hook of release 1.0
            from pipecalc.ui import cross_section

            return cross_section.draw(canvas, row, calculator.water_level(self.result))
        return canvas.columns

    def working(self, but: Sequence[Any] = ()) -> Iterator[Any]:
        """The parts of the page behind F2: what is wrong first, then every result.

        `but` leaves results out, by name, by label or by (label, text).
        """
        if self.refusal:
            yield self.refusal
        for _short, explanation in self._warnings():
            yield "!" + self.fill(explanation)
        for quantity in self.calculator.results:
            name, label = quantity.name, quantity.label
            if self.result.get(name) is not None and label and name not in but:
                part = label, self.show(name, 4)
                if part not in but and label not in but:
                    yield part


def _draw_working(canvas: Canvas, row: int, parts: Iterator[Any]) -> None:
    lines: list[Any] = []
    for part in parts:
        lines += lay_out(part, canvas.columns)
        if row + len(lines) > canvas.rows:
            break
    if lines:
        _draw_under_rule(canvas, row, lines)


def draw_message(canvas: Canvas, message: str, row: int = RULE_ROW) -> None:
    """In the place of the answer."""
    _draw_under_rule(canvas, row, wrap(message, canvas.columns))


def _draw_under_rule(canvas: Canvas, row: int, lines: list[Any]) -> None:
    """The rule gives way to the text, and the end of the text to a pointer to F2."""
    room = canvas.rows - row
    if len(lines) > room:
        lines[room - 1 :] = [_("… F2 has the rest")]
    if len(lines) < room:
        canvas.rule(row)
        row += 1
    draw_lines(canvas, row, lines)
