"""The declaration of a calculator. It drives the screen, `pipecalc calc`, history and checks."""

from pipecalc.schema.fields import Field, OneOf

TYPE_CHECKING = False
if TYPE_CHECKING:
    from pipecalc.hints import Any, Sequence, Values
    from pipecalc.schema.fields import Result


class Calculator:
    """Subclass this, fill in the attributes and write `compute`.

    The texts of the answer and the warnings may quote a field or result as {name}.
    """

    title = ""
    help = ""
    rows: Sequence[Result | OneOf] = ()
    everyday = 0  # ENT goes round this many rows; 0 is all of them
    off_screen: Sequence[Field] = ()  # further fields, which have no row
    results: Sequence[Result] = ()  # in the order in which F2 shows the working
    context: Sequence[
        str
    ] = ()  # fields named in the title bar, or texts that stand there as they are
    answer: Sequence[str] = ()  # large left and right, small left and right
    aside = ""  # in the line above the answer, when there is no warning
    running_total = ("", "")  # at the foot of a tally, left and right
    # By code: a few words, and the explanation. Without the few words it is only a remark.
    warnings: dict[str, tuple[str, str]] = {}
    feeds = ""  # the calculator that takes what `hand_over` gives
    leads_to = ""  # what the hint calls the next step, where `ways_on` gives a choice
    proposes = ""  # a field that it fills in if blank; stepping from there is only looking
    follows_typing = True  # False where an answer takes too long to give for every digit

    def __init__(self) -> None:
        self.fields: list[Field] = []
        for row in tuple(self.rows) + tuple(self.off_screen):
            if isinstance(row, OneOf):
                self.fields.extend(row.members)
            elif isinstance(row, Field):
                self.fields.append(row)
        self.quantities: dict[str, Result] = {field.name: field for field in self.fields}
        self.split_templates: dict[str, list[str]] = {}  # the readout's caches
        self.written: dict[str, tuple[Any, str]] = {}
        self.quantities.update({result.name: result for result in self.results})

    def compute(self, values: Values) -> Values:
        """The results by name, with a list of codes under "warnings". May raise Refusal."""
        return {}

    def context_for(self, values: Values) -> Sequence[str]:
        return self.context

    def answer_for(self, values: Values) -> Sequence[str]:
        return self.answer

    def aside_for(self, values: Values) -> str:
        return self.aside

    def remarks_for(self, values: Values) -> Sequence[str]:
        """Sentences on what every answer assumes or leaves unchecked. They are no warnings."""
        return ()

    def edited(self, values: Values, name: str) -> None:
        """Bring other values in line after the user has changed one; "" on opening."""

    def equivalents(self, values: Values) -> Values:
        """What the other fields of a OneOf would hold, where the results may not say."""
        return {}

    def nudge(self, values: Values, result: Values, direction: int) -> None:
        """LEFT or RIGHT on a row that has no use for them."""

    def hand_over(self, values: Values, result: Values) -> Values:
        return {}

    def ways_on(self, values: Values, result: Values) -> Sequence[tuple[str, str, Values]]:
        """Each with its label, its calculator and the values for it. Of several, the user picks."""
        return (("", self.feeds, self.hand_over(values, result)),)

    def adds_to(self, held: Values) -> Values:
        """Of what the calculator that it feeds holds, the values that a hand-over leaves there."""
        return {}

    def beside(self, kept: Values, carried: Values) -> Values:
        """What is still handed over, given the values that `adds_to` has left there."""
        return carried

    def picture(self, result: Values) -> Sequence[int]:
        """To draw beside the answer; see pictures.py."""
        return ()

    def defaults(self, given: Values | None = None) -> Values:
        """A value for every field that is not given."""
        values = {field.name: given.get(field.name) if given else None for field in self.fields}
        for field in self.fields:
            if values[field.name] is None:
                values[field.name] = field.initial(values)
        return values

    def take(self, values: Values, carried: Values) -> None:
        """Put in what another calculator hands over, each value as its row's active field."""
        for row in self.rows:
            members = row.members if isinstance(row, OneOf) else ()
            if any([carried.get(member.name) is not None for member in members]):
                values.update({member.name: member.initial(values) for member in members})
        values.update(carried)
