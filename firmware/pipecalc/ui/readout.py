"""A calculator's outcome as text: the answer under a form, and the working behind F2."""

from pipecalc import language
from pipecalc.errors import Refusal
from pipecalc.schema.fields import Field
from pipecalc.ui.form_pixels import draw_answer

TYPE_CHECKING = False
if TYPE_CHECKING:
    from pipecalc.hints import Any, Iterator, Sequence, Values
    from pipecalc.schema.calculator import Calculator
    from pipecalc.schema.fields import Result
    from pipecalc.schema.units import Unit
    from pipecalc.ui.canvas import Canvas

# A line that is too long gives up digits, never characters.
_DIGITS_TO_TRY = ((3, 3), (2, 3), (2, 2), (1, 2), (1, 1))


class Readout:
    notice: tuple[str, str] | None = None  # a warning that is not the calculator's own

    draw = draw_answer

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
        parts = list(self.split(template))
        for index in range(1, len(parts), 2):
            parts[index] = self.show(parts[index], digits)
        return "".join(parts)

    def split(self, template: str) -> list[str]:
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

    def warnings(self) -> list[tuple[str, str]]:
        """Each in a few words, and explained."""
        found = [each for each in self._raised() if each[0]]
        return [self.notice] + found if self.notice else found

    def remarks(self) -> list[str]:
        """Sentences that are worth knowing and cast no doubt on the answer."""
        sentences = [sentence for short, sentence in self._raised() if not short]
        sentences += self.calculator.remarks_for(self.values) if self.result else ()
        return [self.fill(sentence) for sentence in sentences]

    def _raised(self) -> list[tuple[str, str]]:
        return [self.calculator.warnings[code] for code in self.result.get("warnings", ())]

    def working(self, but: Sequence[Any] = (), canvas: Canvas | None = None) -> Iterator[Any]:
        """The parts of the page behind F2: what is wrong first, then every result, then remarks.

        `but` leaves results out, by name, by label or by (label, text).
        The labels are whole if there is a `canvas` with room for that.
        """
        if self.refusal:
            yield self.refusal
        for _short, explanation in self.warnings():
            yield "!" + self.fill(explanation)
        for quantity in self.calculator.results:
            name, label = quantity.name, quantity.label
            if self.result.get(name) is not None and label and name not in but:
                text = self.show(name, 4)
                if (label, text) not in but and label not in but:
                    yield canvas.label(label, len(text) + 1, name) if canvas else label, text
        yield from self.remarks()
