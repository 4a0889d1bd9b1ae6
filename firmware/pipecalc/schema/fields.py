"""The rows of a form. A field knows its label, its range, and how to show and check a value."""

from pipecalc.errors import Refusal
from pipecalc.language import _
from pipecalc.numerals import plain
from pipecalc.schema.units import BARE

TYPE_CHECKING = False
if TYPE_CHECKING:
    from pipecalc.hints import Any, Callable, Sequence, Values
    from pipecalc.schema.units import Unit

_SLACK = 1e-6  # a limit typed in another unit may round to just outside it


class Result:
    """Something a calculator gives. Among the rows of a form it is shown, not edited."""

    editor = ""  # how the form edits it: "number", "choice", "tally" or "text"
    default: Any = None
    in_full = False  # shown as one would type it, rather than to three digits
    words: dict[str, str] | None = None
    when: Callable[[Values], object] | None = None

    def __init__(self, name: str, label: str, units: Sequence[Unit] = BARE, **more: Any) -> None:
        """`more` overrides class attributes, so an instance stores only what is special to it.

        default: a value or a function of the other values. With None the field may be blank.
        when: a function of the values that says whether the row applies.
        words: the text to show for each code.
        """
        self.name, self.label, self.units = name, label, units
        for key, value in more.items():
            setattr(self, key, value)

    def active(self, values: Values) -> "Result | None":
        """The field that this row stands for now, if any."""
        return self if self.when is None or self.when(values) else None

    def label_for(self, values: Values) -> str:
        """The label on its row, where that has to say more than `label` can."""
        return self.label

    def show(self, value: Any, unit: Unit, digits: int = 3) -> str:
        if isinstance(value, str):
            return self.words[value] if self.words else value
        if self.in_full and digits >= 3:
            return unit.show(value)
        return unit.show(value, digits, False)


class Field(Result):
    """Something the user gives."""

    def show_input(self, value: Any, unit: Unit, values: Values) -> str:
        return str(value)

    def initial(self, values: Values) -> Any:
        return self.default(values) if callable(self.default) else self.default

    def step(self, values: Values, result: Values, direction: int) -> Any:
        """The value that LEFT (-1) or RIGHT (1) leads to; NotImplemented if they do not apply."""
        return NotImplemented

    def seed(self, values: Values, result: Values) -> Any:
        """The value to start from when F1 switches to this field. May leave a note in `values`."""
        return ""


class Number(Field):
    editor = "number"
    whole = False
    adds = False  # whether # adds up amounts
    zero_clears = False  # typing 0 blanks the field, as it does wherever 0 is out of range

    def __init__(
        self, name: str, label: str, units: Sequence[Unit], low: float, high: float, **more: Any
    ) -> None:
        super().__init__(name, label, units, **more)
        self.low, self.high = low, high

    def show_input(self, value: Any, unit: Unit, values: Values) -> str:
        return unit.show(value)

    def show_derived(self, value: Any, unit: Unit, room: int) -> str:
        """What has been worked out for a blank row, which has `room` characters for it."""
        return self.show(value, unit)

    def allowed(self, unit: Unit) -> str:
        low, high = sorted((unit.from_base(self.low), unit.from_base(self.high)))
        text = _("a whole number, %s to %s") if self.whole else _("%s to %s")
        return text % (unit.before + plain(low), unit.before + plain(high, unit.after))

    def check(self, number: float, unit: Unit, values: Values, called: str) -> float:
        value = unit.to_base(number)
        inside = self.low - abs(self.low) * _SLACK <= value <= self.high * (1 + _SLACK)
        if not inside or (self.whole and value != int(value)):
            raise Refusal(_("%s must be %s") % (called, self.allowed(unit)))
        return min(max(value, self.low), self.high)

    def seed(self, values: Values, result: Values) -> Any:
        """The value that keeps the answer as it is."""
        return min(max(result.get(self.name) or self.default or 0, self.low), self.high)


class Choice(Field):
    """One of a list of (value, label) pairs."""

    editor = "choice"

    def __init__(
        self, name: str, label: str, options: Sequence[tuple[Any, str]], **more: Any
    ) -> None:
        super().__init__(name, label, **more)
        self.options = options

    def show_input(self, value: Any, unit: Unit, values: Values) -> str:
        for option, label in self.options:
            if option == value:
                return label
        return "%s?" % value  # a table update has removed it

    def step(self, values: Values, result: Values, direction: int) -> Any:
        options = [option for option, _label in self.options]
        if values[self.name] not in options:
            return options[0]
        return options[(options.index(values[self.name]) + direction) % len(options)]

    def seed(self, values: Values, result: Values) -> Any:
        return self.initial(values)


class Text(Field):
    editor = "text"
    longest = 40


class OneOf:
    """A row that stands for one of several fields; F1 moves on to the next.

    The first field counts unless another has a value.
    """

    def __init__(self, *members: Field) -> None:
        self.members = members

    def active(self, values: Values) -> Field:
        for member in self.members[1:]:
            if values[member.name] is not None:
                return member
        return self.members[0]
