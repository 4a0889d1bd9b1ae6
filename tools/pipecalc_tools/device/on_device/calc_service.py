"""Calculators for the laptop: their answers, their working and their fields."""

from pipecalc import calcs
from pipecalc.errors import Refusal
from pipecalc.pipes.sizes import family
from pipecalc.schema.fields import Choice, Number, OneOf
from pipecalc.schema.given import base_unit, complete, run, spoken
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


def title(name: str) -> str:
    """The one in its title bar."""
    return calcs.load(name).title


def fields(name: str) -> list[Values]:
    return declare(calcs.load(name))


def declare(calculator: Any) -> list[Values]:
    """What the fields take, for the laptop to read users' words by."""
    rows = {
        member.name: index
        for index, row in enumerate(tuple(calculator.rows) + tuple(calculator.off_screen))
        for member in (row.members if isinstance(row, OneOf) else (row,))
        if member.editor
    }
    defaults = calculator.defaults()
    declared = []
    for field in calculator.fields:
        choices, detailed = _kinds(field.catalogue()) if field.editor == "tally" else ([], [])
        options = field.options if field.editor == "choice" else ()
        choices += [(code, text, "", True) for code, text in options if isinstance(code, str)]
        base = base_unit(field.units)
        units = [base] + [unit for unit in field.units if unit is not base]
        declared.append(
            {
                "name": field.name,
                "editor": field.editor,
                "row": rows[field.name],
                "labels": (field.label, calculator.quantities[field.name].label),
                "default": defaults[field.name],
                "units": [(unit.symbol, getattr(unit, "size", 1), unit.before) for unit in units],
                "choices": choices,
                "blanks": [text for code, text in options if code is None],
                "detailed": detailed,
            }
        )
    return declared


def _kinds(catalogue: Any) -> tuple[list[Any], list[str]]:
    """Each kind's code, label, page, and whether the label alone means it; those with details."""
    kinds: list[Any] = []
    for page, title in enumerate(catalogue.pages()):
        earlier = [kind[1] for kind in kinds]
        kinds += [(code, text, title, text not in earlier) for code, text in catalogue.kinds(page)]
    return kinds, [kind[0] for kind in kinds if catalogue.detail_fields(kind[0])]


def pipe_size(pipe: str, number: float, system: str) -> tuple[float, float | None, str]:
    pipes = family(pipe)
    index = pipes.index(number, system)
    return pipes.sizes[index], pipes.walls[index] if pipes.walls else None, pipes.full_label(index)


def describe(name: str) -> Values:
    calculator = calcs.load(name)
    defaults = calculator.defaults()
    fields = []
    for field in calculator.fields:
        allowed = ""
        if isinstance(field, Number):
            allowed = field.allowed(base_unit(field.units))
        elif isinstance(field, Choice):
            allowed = spoken(field.options)
        elif isinstance(field, Tally):
            listed = field.catalogue()
            kinds = [kind for page in range(len(listed.pages())) for kind in listed.kinds(page)]
            allowed = "NAME*COUNT joined by +, from: " + spoken(kinds)
        fields.append((field.name, field.label, defaults[field.name], allowed))
    return {
        "title": calcs.titles()[name],
        "fields": fields,
        "alternatives": [
            [member.name for member in row.members]
            for row in calculator.rows
            if isinstance(row, OneOf)
        ],
        "results": [(result.name, base_unit(result.units).symbol) for result in calculator.results],
        "warnings": sorted(calculator.warnings),
    }
