"""The units and the working of the heating trade, for calculators whose liquid carries heat."""

from pipecalc.fluids.liquid import Carrier
from pipecalc.language import _
from pipecalc.pipes import inputs
from pipecalc.schema import units
from pipecalc.schema.fields import Result

TYPE_CHECKING = False
if TYPE_CHECKING:
    from pipecalc.hints import Any

FLOW = (units.Unit("l/h", 1 / 3600),) + tuple(reversed(units.FLOW))
GRADIENT = tuple(reversed(units.GRADIENT))
KELVIN = units.only("K")
# The working of a size, and of the flow behind it.
WORKING = (
    Result("flow", _("Flow"), FLOW),
    Result("formula", "q ="),
    Result("density", "ρ", units.DENSITY),
    Result("cp", "cp", units.only("J/kg·K")),
    Result("delta_t", "ΔT", KELVIN, in_full=True),
    inputs.LABEL,
    inputs.SIZE,
    inputs.WORKING[0],
    inputs.VELOCITY,
    Result("gradient", _("Gradient"), GRADIENT),
) + inputs.WORKING[1:4]
WARNINGS = {
    "may_freeze": (
        _("may freeze"),
        _("With this ΔT, the cold side is colder than the tables have the fluid."),
    ),
    "may_boil": (_("may boil"), _("With this ΔT, the warm side is over 100 °C.")),
}

_last: tuple[Any, Any] = None, None


def carrier(*arguments: Any) -> Carrier:
    """The last one is kept: it is the same for every digit of a power."""
    global _last
    if _last[0] != arguments:
        _last = arguments, Carrier(*arguments)
    return _last[1]  # type: ignore[no-any-return]
