"""Calculators for the laptop: their answers, their working and their fields."""

from pipecalc import calcs
from pipecalc.errors import Refusal
from pipecalc.schema.fields import Choice, Number, OneOf
from pipecalc.schema.given import complete, listing, run
from pipecalc.schema.tally import Tally
from pipecalc.ui.readout import Readout

TYPE_CHECKING = False
if TYPE_CHECKING:
    from pipecalc.hints import Any, Values


def calc(name: str, given: Values) -> Values:
    return run(calcs.load(name), given)


def working(name: str, given: Values) -> list[Any]:
    """The page behind F2."""
    calculator = calcs.load(name)
    readout = Readout(calculator, complete(calculator, given), {})
    if readout.refusal:
        raise Refusal(readout.refusal)
    return list(readout.working())


def calculators() -> list[tuple[str, str]]:
    return list(calcs.titles().items())


def describe(name: str) -> Values:
    calculator = calcs.load(name)
    defaults = calculator.defaults()
    fields = []
    for field in calculator.fields:
        allowed = ""
        if isinstance(field, Number):
            allowed = field.allowed(field.units[0])
        elif isinstance(field, Choice):
            allowed = listing([value for value, _label in field.options])
        elif isinstance(field, Tally):
            listed = field.catalogue()
            keys = [key for page in range(len(listed.pages())) for key, _l in listed.kinds(page)]
            allowed = "NAME*COUNT joined by +, from: " + listing(keys)
        fields.append((field.name, field.label, defaults[field.name], allowed))
    return {
        "title": calcs.titles()[name],
        "fields": fields,
        "alternatives": [
            [member.name for member in row.members]
            for row in calculator.rows
            if isinstance(row, OneOf)
        ],
        "results": [(result.name, result.units[0].symbol) for result in calculator.results],
        "warnings": sorted(calculator.warnings),
    }
