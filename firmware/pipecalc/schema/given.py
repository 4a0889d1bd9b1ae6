"""Values given on the laptop, checked against the same fields as those typed on the keypad."""

from pipecalc import language
from pipecalc.errors import Refusal
from pipecalc.language import _
from pipecalc.numerals import plain
from pipecalc.schema.fields import OneOf
from pipecalc.schema.items import as_text, items, to_number

TYPE_CHECKING = False
if TYPE_CHECKING:
    from pipecalc.hints import Any, Sequence, Values
    from pipecalc.schema.calculator import Calculator
    from pipecalc.schema.fields import Choice, Number, Text
    from pipecalc.schema.tally import Tally
    from pipecalc.schema.units import Unit


def listing(things: Sequence[Any]) -> str:
    texts = [thing if isinstance(thing, str) else plain(thing) for thing in things]
    return ("; " if any(["," in text for text in texts]) else ", ").join(texts)


def spoken(named: Sequence[tuple[Any, str]]) -> str:
    """Codes are English, so another language lists the labels, which the laptop reads as well."""
    names: list[Any] = []
    for code, label in named:
        name = label if language.index and label and isinstance(code, str) else code
        names += [] if name is None or name in names else [name]
    return listing(names)


def base_unit(units: Sequence[Unit]) -> Unit:
    return next(unit for unit in units if unit.to_base(2) == 2)


def run(calculator: Calculator, given: Values) -> Values:
    """One calculation, as `pipecalc calc --json` prints it."""
    result = calculator.compute(complete(calculator, given))
    shown = {each.name: result[each.name] for each in calculator.results if each.name in result}
    shown["warnings"] = result.get("warnings", [])
    return shown


def complete(calculator: Calculator, given: Values) -> Values:
    """A checked value for every field."""
    named = [(field.name, field.label) for field in calculator.fields]
    for name in given:
        if name not in dict(named):
            raise Refusal(_("There is no field '%s'; there are %s") % (name, spoken(named)))
    given = {name: value for name, value in given.items() if value is not None}
    values = calculator.defaults(given)
    for field in sorted(calculator.fields, key=lambda field: field.editor != "choice"):
        if field.name in given:  # choices first: a size depends on its pipe
            values[field.name] = parse(field, given[field.name], values)
    for row in calculator.rows:
        members = row.members if isinstance(row, OneOf) else (row,)
        used = [(each.name, each.label) for each in members if each.editor and each.name in given]
        if len(used) > 1:
            alike = used[0][1] == used[1][1]
            names = listing([name for name, _label in used]) if alike else spoken(used)
            raise Refusal(_("Give only one of %s") % names)
        if used and not row.active(values):
            raise Refusal(_("%s does not go with the other fields given") % spoken(used))
    return values


def parse(field: Any, given: Any, values: Values, called: str = "") -> Any:
    """The value for a field, or a Refusal that names it."""
    return _PARSERS[field.editor](
        field, given, values, called or spoken([(field.name, field.label)])
    )


def _refusal(name: str, allowed: str) -> Refusal:
    return Refusal(_("%s must be %s") % (name, allowed))


def _number(field: Number, given: Any, values: Values, called: str) -> float:
    unit = base_unit(field.units)
    if isinstance(given, str):
        unit, given = _without_unit(given.strip(), field.units)
    number = to_number(given)
    if number is None:
        raise _refusal(called, _("a number: %s") % field.allowed(unit))
    return field.check(number, unit, values, called)


def _without_unit(text: str, units: Sequence[Unit]) -> tuple[Unit, str]:
    for unit in sorted(units, key=lambda unit: -len(unit.symbol)):
        after = unit.after.strip()
        for ending in (after, after.replace("³", "3").replace("²", "2")):
            if text.startswith(unit.before) and text.endswith(ending):
                return unit, text[len(unit.before) : len(text) - len(ending)].strip()
    return base_unit(units), text


def _choice(field: Choice, given: Any, values: Values, called: str) -> Any:
    options = [option for option, _label in field.options if option is not None]
    for option in options:
        if option == (str(given).lower() if isinstance(option, str) else to_number(given)):
            return option
    raise _refusal(called, _("one of %s") % spoken(field.options))


def _tally(field: Tally, given: Any, values: Values, called: str) -> str:
    tally = items(str(given))
    for item in tally:
        field.catalogue().verify(item)
    return as_text(tally)


def _text(field: Text, given: Any, values: Values, called: str) -> str:
    text = " ".join(str(given).split())
    if not 0 < len(text) <= field.longest:
        raise _refusal(called, _("1 to %d characters") % field.longest)
    return text


_PARSERS: Values = {"number": _number, "choice": _choice, "tally": _tally, "text": _text}
