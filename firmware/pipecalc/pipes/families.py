"""The fields that choose a pipe family and a size."""

from pipecalc.errors import Refusal
from pipecalc.language import _
from pipecalc.numerals import plain
from pipecalc.pipes.sizes import families, family
from pipecalc.schema.fields import Choice, Number
from pipecalc.schema.units import MILLIMETRES

TYPE_CHECKING = False
if TYPE_CHECKING:
    from pipecalc.hints import Any, Callable, Values
    from pipecalc.schema.units import Unit


def pipe_field(use: str, *more: str) -> Choice:
    """The first family in the table is the default."""
    options = families(use, *more)
    return Choice("pipe", _("Pipe"), options, default=options[0][0])


class PipeSize(Number):
    """A trade size: typed, or stepped with LEFT and RIGHT. Left of the smallest is blank.

    A number that is no size in mm may be a DN or inches; the row then shows which size it is.
    """

    def __init__(self, pipe_of: Callable[[Values], str] = lambda values: values["pipe"]) -> None:
        super().__init__("size", _("Size"), MILLIMETRES, 1, 3000)
        self._pipe_of = pipe_of
        self._chosen = self._followed_to = 0.0

    def show(self, value: Any, unit: Unit, digits: int = 3) -> str:
        return unit.show(value)

    def show_input(self, value: Any, unit: Unit, values: Values) -> str:
        try:
            pipes = family(self._pipe_of(values))
            return pipes.full_label(pipes.index(value))
        except Refusal:
            return plain(value) + "?"

    def check(self, number: float, unit: Unit, values: Values, called: str) -> float:
        pipes = family(self._pipe_of(values))
        if not (pipes.inches and 0 < number < self.low):  # ½" is typed as 0.5
            super().check(number, unit, values, called)
        return float(pipes.sizes[pipes.index(number, "")])

    def step(self, values: Values, result: Values, direction: int) -> Any:
        pipes, size = family(self._pipe_of(values)), values["size"] or result.get("size")
        index = min(pipes.nearest(size) + direction, len(pipes.sizes) - 1) if size else 0
        return pipes.sizes[index] if index >= 0 else None

    def equivalents(self, values: Values) -> Values:
        """The bore of the size that is given, or the size that is nearest to the bore."""
        pipes, bore = family(self._pipe_of(values)), values["bore"]
        if not bore:
            return {"bore": pipes.bore(pipes.index(values["size"]))} if values["size"] else {}
        gaps = [abs(pipes.bore(index) - bore) for index in range(len(pipes.sizes))]
        return {"size": pipes.sizes[gaps.index(min(gaps))]}

    def follow_pipe(self, values: Values) -> None:
        """In another family, take the size nearest to the one that the user chose."""
        if values["size"]:
            if values["size"] != self._followed_to:
                self._chosen = values["size"]
            pipes = family(self._pipe_of(values))
            values["size"] = self._followed_to = pipes.sizes[pipes.nearest(self._chosen)]
