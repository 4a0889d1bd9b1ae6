"""The rows that pick a panel radiator or a valve, in a calculator and in a job."""

from pipecalc import language
from pipecalc.language import _
from pipecalc.pipes._panels import LONGEST, SHORTEST, USUAL_HEIGHT, rated_power, types
from pipecalc.schema.fields import Number
from pipecalc.schema.units import MILLIMETRES
from pipecalc.storage import tables

TYPE_CHECKING = False
if TYPE_CHECKING:
    from pipecalc.hints import Any, Values
    from pipecalc.schema.units import Unit


def valve_options() -> list[tuple[Any, str]]:
    """Tables of an older format have none. They are not kept: a form has no room for the kv."""
    options: list[tuple[Any, str]] = []
    for name in ("valves", "limiters"):
        table = tables.unpack(name)
        options += zip(table[0], table[1 + language.index]) if table else ()
    return options


def type_options() -> list[tuple[Any, str]]:
    return [(kind, _("type %s") % kind) for kind in types()]


class _Height(Number):
    """Its range is that of the panel's type."""

    type_field: str

    def check(self, number: float, unit: Unit, values: Values, called: str) -> float:
        if self.active(values):
            rated_power(values[self.type_field], number, None)
        return super().check(number, unit, values, called)


def size_fields(type_field: str, height: str, length: str) -> list[Any]:
    """By the names of the three fields. They apply while the first holds a panel's type."""

    def is_a_panel(values: Values) -> bool:
        return values[type_field] not in (None, "floor")

    both = {"whole": True, "when": is_a_panel, "numbered_last": True}
    tall = _Height(height, _("Height"), MILLIMETRES, 100, 3000, default=USUAL_HEIGHT, **both)
    tall.type_field = type_field
    return [tall, Number(length, _("Length"), MILLIMETRES, SHORTEST, LONGEST, **both)]
