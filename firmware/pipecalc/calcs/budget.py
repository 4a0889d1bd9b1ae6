"""From the supply pressure to the gradient that a route may have."""

from pipecalc.calcs.shared import inputs
from pipecalc.hydraulics import demand
from pipecalc.language import _
from pipecalc.numerals import plain
from pipecalc.schema import units
from pipecalc.schema.calculator import Calculator
from pipecalc.schema.fields import Choice, Number, OneOf, Result

TYPE_CHECKING = False
if TYPE_CHECKING:
    from pipecalc.hints import Values


def _factor(fittings_per_10_m: int) -> float:
    return (11 + fittings_per_10_m) / 10


class Budget(Calculator):
    title = _("Budget")
    help = _(
        "For the route to the worst outlet. Needed is 100 kPa at a tap, 150 at a hose reel. "
        "Fittings are per 10 m; F1 changes them to a length factor. "
        "Size keeps within the result until its Max R is cleared."
    )
    rows = (
        Number("pressure", _("Supply"), units.PRESSURE, 0, 2500, default=300),
        inputs.RISE,
        Number("length", _("Length"), units.METRES, 0.1, 100000, default=10, adds=True),
        inputs.APPLIANCES,
        OneOf(
            Choice(
                "fittings",
                _("Fittings"),
                [(count, _("%s in 10m") % plain(count)) for count in (1, 2, 3)],
                default=1,
            ),
            inputs.FACTOR,
        ),
        Number("needed", _("Needed"), units.PRESSURE, 0, 2500, default=demand.TAP_PRESSURE),
    )
    results = (
        Result("static", _("Static"), units.PRESSURE),
        Result("available", _("To spend"), units.PRESSURE),
        inputs.FACTOR,
        Result("max_gradient", _("Max R"), units.GRADIENT),
    )
    answer = ("max_gradient", "", _("{available} to spend"), "")
    warnings = {
        "no_pressure": (_("too little pressure"), _("Nothing is left for friction: {available}.")),
        "high_static": (
            _("over 500 kPa"),
            _("At rest the outlet has {static}; 500 kPa is the most."),
        ),
    }
    feeds = "size"

    def compute(self, values: Values) -> Values:
        supply, rise = values["pressure"], values["rise"]
        factor = values["factor"] or _factor(values["fittings"])
        available = demand.available_pressure(supply, rise, values["needed"], values["appliances"])
        static = demand.available_pressure(supply, rise, 0, 0)
        return {
            "static": static,
            "available": available,
            "factor": factor,
            "max_gradient": max(available, 0) / (values["length"] * factor),
            "warnings": inputs.raised(
                no_pressure=available <= 0, high_static=static > demand.MAX_STATIC_PRESSURE
            ),
        }

    def hand_over(self, values: Values, result: Values) -> Values:
        return {"max_gradient": result["max_gradient"], "length": values["length"]}


CALCULATOR = Budget()
