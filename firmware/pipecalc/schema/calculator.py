"""The declaration of a calculator. It drives the screen, `pipecalc calc`, history and checks."""

from pipecalc.errors import Refusal
from pipecalc.language import _
from pipecalc.schema.fields import Field, OneOf, listing

TYPE_CHECKING = False
if TYPE_CHECKING:
    from pipecalc.hints import Sequence, Values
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
    context: Sequence[str] = ()  # fields named in the title bar
    answer: Sequence[str] = ()  # large left and right, small left and right
    aside = ""  # in the line above the answer, when there is no warning
    running_total = ("", "")  # at the foot of a tally, left and right
    warnings: dict[str, tuple[str, str]] = {}  # code: a few words, and the explanation
    feeds = ""  # the calculator that takes what `hand_over` gives
    follows_typing = True  # False where an answer takes too long to give for every digit

    def __init__(self) -> None:
        self.fields: list[Field] = []
        for row in tuple(self.rows) + tuple(self.off_screen):
            if isinstance(row, OneOf):
                self.fields.extend(row.members)
            elif isinstance(row, Field):
                self.fields.append(row)
        self.quantities: dict[str, Result] = {field.name: field for field in self.fields}
        self.quantities.update({result.name: result for result in self.results})

    def compute(self, values: Values) -> Values:
        """The results by name, with a list of codes under "warnings". May raise Refusal."""
        return {}

    def answer_for(self, values: Values) -> Sequence[str]:
        return self.answer

    def aside_for(self, values: Values) -> str:
        return self.aside

    def edited(self, values: Values, name: str) -> None:
        """Bring other values in line after the user has changed one; "" on opening."""

    def nudge(self, values: Values, result: Values, direction: int) -> None:
        """LEFT or RIGHT on a row that has no use for them."""

    def hand_over(self, values: Values, result: Values) -> Values:
        return {}

    def water_level(self, result: Values) -> float | None:
        """From 0 to 1, to have a cross-section drawn beside the answer."""
        return None

    def defaults(self) -> Values:
        return self.complete({})

    def complete(self, given: Values) -> Values:
        """Checked values for every field, from what was given on the laptop."""
        names = [field.name for field in self.fields]
        for name in given:
            if name not in names:
                raise Refusal(_("There is no field '%s'; there are %s") % (name, listing(names)))
        given = {name: value for name, value in given.items() if value is not None}
        values = {name: given.get(name) for name in names}
        for field in self.fields:
            if field.name not in given:
                default = field.default
                values[field.name] = default(values) if callable(default) else default
        for field in sorted(self.fields, key=lambda field: field.editor != "choice"):
            if field.name in given:  # choices first: a size depends on its pipe
                values[field.name] = field.parse(given[field.name], values)
        for row in self.rows:
            members = row.members if isinstance(row, OneOf) else (row,)
            used = [member.name for member in members if member.name in given]
            if len(used) > 1:
                raise Refusal(_("Give only one of %s") % listing(used))
            if used and row.when and not row.when(values):
                raise Refusal(_("%s does not go with the other fields given") % used[0])
        return values

    def take(self, values: Values, carried: Values) -> None:
        """Put in what another calculator hands over, each value as its row's active field."""
        for row in self.rows:
            if isinstance(row, OneOf) and any([each.name in carried for each in row.members]):
                values.update({member.name: member.default for member in row.members})
        values.update(carried)

    def run(self, given: Values) -> Values:
        """One calculation, as `pipecalc calc --json` prints it."""
        result = self.compute(self.complete(given))
        shown = {each.name: result[each.name] for each in self.results if each.name in result}
        shown["warnings"] = result.get("warnings", [])
        return shown
