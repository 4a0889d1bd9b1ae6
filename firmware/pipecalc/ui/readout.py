"""A calculator's outcome as text: the answer under a form, and the working behind F2."""

from pipecalc.errors import Refusal
from pipecalc.language import _
from pipecalc.schema.fields import Field
from pipecalc.ui.canvas import COLUMNS, ROWS
from pipecalc.ui.text import wrap

TYPE_CHECKING = False
if TYPE_CHECKING:
    from pipecalc.hints import Any, Iterator, Values
    from pipecalc.schema.calculator import Calculator
    from pipecalc.schema.fields import Result
    from pipecalc.schema.units import Unit
    from pipecalc.ui.canvas import Canvas

RULE_ROW = 4
# A line that is too long gives up digits, never characters.
_DIGITS_TO_TRY = ((3, 3), (2, 3), (2, 2), (1, 2), (1, 1))


class Readout:
    def __init__(self, calculator: Calculator, values: Values, units: dict[str, int]) -> None:
        self.calculator, self.values, self._units = calculator, values, units
        self.result: Values = {}
        self.refusal = ""
        try:
            self.result = calculator.compute(values)
        except Refusal as refusal:
            self.refusal = refusal.args[0]

    def unit(self, quantity: Result) -> Unit:
        """Within a calculator, all flows share one unit, and so do all pressures."""
        units = quantity.units
        return units[self._units.get(units[0].symbol, 0) if len(units) > 1 else 0]

    def show(self, name: str, digits: int = 3) -> str:
        quantity = self.calculator.quantities[name]
        if self.result.get(name) is not None:
            return quantity.show(self.result[name], self.unit(quantity), digits)
        if isinstance(quantity, Field) and self.values[name] is not None:
            return quantity.show_input(self.values[name], self.unit(quantity), self.values)
        return "-"

    def fill(self, template: str, digits: int = 3) -> str:
        """The text with each {name} replaced. A bare name stands for itself."""
        if template in self.calculator.quantities:
            return self.show(template, digits)
        if not template:
            return ""
        split = self.calculator.split_templates
        if template not in split:
            split[template] = template.replace("}", "{").split("{")
        parts = list(split[template])
        for index in range(1, len(parts), 2):
            parts[index] = self.show(parts[index], digits)
        return "".join(parts)

    def fitted(self, left: str, right: str, width: int) -> tuple[str, str]:
        for left_digits, right_digits in _DIGITS_TO_TRY:
            pair = self.fill(left, left_digits), self.fill(right, right_digits)
            if len(pair[0]) + len(pair[1]) < width + (not right):
                return pair
        return self.fill(left), ""  # F2 still has the other

    def draw(self, canvas: Canvas) -> None:
        if self.refusal:
            draw_message(canvas, self.refusal)
            return
        calculator = self.calculator
        codes = self.result.get("warnings")
        if codes:
            warning = "!" + self.fill(calculator.warnings[codes[0]][0])
            more = "+%d" % (len(codes) - 1) if len(codes) > 1 else "F2"
            canvas.pair(RULE_ROW, warning, more if len(warning) < COLUMNS - 2 else "")
            canvas.invert(RULE_ROW)
        else:
            canvas.rule(
                RULE_ROW, "", self.fitted(calculator.aside_for(self.values), "", COLUMNS)[0]
            )
        width, level = COLUMNS, calculator.water_level(self.result)
        if level is not None:
            from pipecalc.ui import cross_section

            cross_section.draw(canvas, RULE_ROW + 1, level)
            width -= cross_section.COLUMNS
        answer = calculator.answer_for(self.values)
        left, right = self.fitted(answer[0], answer[1], width)
        if not right and 2 * len(left) > width and " " in left:
            left, right = left.rsplit(" ", 1)  # the number can still be wide, if its unit is not
        canvas.headline(RULE_ROW + 1, left, right, width)
        left, right = self.fitted(answer[2], answer[3], width)
        canvas.pair(ROWS - 1, left, right, 0, width)

    def working(self) -> Iterator[Any]:
        """The parts of the page behind F2: what is wrong first, then every result."""
        if self.refusal:
            yield self.refusal
        for code in self.result.get("warnings", ()):
            yield "!" + self.fill(self.calculator.warnings[code][1])
        for quantity in self.calculator.results:
            if self.result.get(quantity.name) is not None and quantity.label:
                yield quantity.label, self.show(quantity.name, 4)


def draw_message(canvas: Canvas, message: str) -> None:
    """In the place of the answer."""
    lines = wrap(message)
    room = ROWS - RULE_ROW
    if len(lines) > room:
        lines[room - 1 :] = [_("… F2 has the rest")]
    if len(lines) < room:
        canvas.rule(RULE_ROW)
    first = RULE_ROW + (len(lines) < room)
    for row, line in enumerate(lines):
        canvas.text(first + row, 0, line)
