"""From the supply pressure to the gradient that a route may have."""

from pipecalc.errors import Refusal
from pipecalc.hydraulics import demand
from pipecalc.language import _
from pipecalc.loads import notes
from pipecalc.numerals import plain
from pipecalc.pipes import inputs
from pipecalc.schema import units
from pipecalc.schema.calculator import Calculator
from pipecalc.schema.fields import Choice, Number, OneOf, Result

TYPE_CHECKING = False
if TYPE_CHECKING:
    from pipecalc.hints import Values


def _factor(fittings_per_10_m: int) -> float:
    return (11 + fittings_per_10_m) / 10


def _is_tested(values: Values) -> bool:
    return values["test_pressure"] is not None


_BY_THE_BUCKET = units.FLOW[1], units.FLOW[0], units.FLOW[2]
_SUPPLY = Number("pressure", _("Supply"), units.PRESSURE, 0, 2500, in_full=True)


class Budget(Calculator):
    title = _("Budget")
    help = _(
        "For the route to the worst outlet. Needed is 100 kPa at a tap, 150 at a hose reel. "
        "Fittings are per 10 m; F1 changes them to a length factor. "
        "Go on to Size, and it keeps within the result until its Max R is cleared. "
        "A supply in brackets is assumed."
    )
    help += " " + _(
        "For a flow test at the route's start, give the pressure at rest as the supply, and then "
        "the gauge and the flow while water ran. Design flow is all that the supply must give."
    )
    rows = (
        _SUPPLY,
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
        Number(
            "test_pressure",
            _("Flow test"),
            units.PRESSURE,
            0,
            2500,
            zero_clears=True,
            when=lambda values: values["pressure"] is not None or _is_tested(values),
        ),
        Number("test_flow", _("Its flow"), _BY_THE_BUCKET, 0.001, 100, when=_is_tested),
        Number("design_flow", _("Design"), units.FLOW, 0.001, 1000, when=_is_tested),
    )
    everyday = 6
    results = (
        _SUPPLY,
        Result("supply", _("Supply is"), words={"assumed": _("assumed")}),
        Result("static", _("Static"), units.PRESSURE),
        Result("supply_loss", _("In the supply"), units.PRESSURE),
        notes.AVAILABLE,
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
        "assumed_supply": (
            _("measure the supply"),
            _("The {pressure} is assumed. At 200 kPa, nothing is left for friction."),
        ),
        "weak_test": (
            _("weak flow test"),
            _("The test lost under 10 % of the pressure, or its flow is far from the design flow."),
        ),
    }
    warnings.update(inputs.warnings("rise_over_length"))
    feeds = "size"

    def compute(self, values: Values) -> Values:
        assumed, rise = values["pressure"] is None, values["rise"]
        supply = demand.USUAL_SUPPLY if assumed else values["pressure"]
        factor = values["factor"] or _factor(values["fittings"])
        loss, is_weak = self._tested(values) if _is_tested(values) else (None, False)
        flowing = supply - (loss or 0)
        available = demand.available_pressure(flowing, rise, values["needed"], values["appliances"])
        static = demand.available_pressure(supply, rise, 0, 0)
        warnings = inputs.raised(
            no_pressure=available <= 0,
            high_static=static > demand.MAX_STATIC_PRESSURE,
            assumed_supply=assumed and 0 < available <= supply - demand.LOW_SUPPLY,
            weak_test=is_weak,
        )
        result = {
            "pressure": supply,
            "supply": "assumed" if assumed else None,
            "static": static,
            "available": available,
            "factor": factor,
            "max_gradient": max(available, 0) / (values["length"] * factor),
            "warnings": warnings + inputs.rise_warnings(values),
        }
        return result if loss is None else dict(result, supply_loss=loss)

    def _tested(self, values: Values) -> tuple[float, bool]:
        """What the supply loses at the design flow, and whether the test is too weak to tell."""
        from pipecalc.loads._flow_test import check, loss_at, weakness

        check(values, ())
        flow, lost = values["design_flow"], values["pressure"] - values["test_pressure"]
        if not flow:
            raise Refusal(_("The flow test needs the design flow as well"))
        return loss_at(flow, values["test_flow"], lost), bool(weakness(values, flow))

    def edited(self, values: Values, name: str) -> None:
        if not _is_tested(values):
            values.update(test_flow=None, design_flow=None)

    def aside_for(self, values: Values) -> str:
        return _("{pressure} assumed") if values["pressure"] is None else ""

    def hand_over(self, values: Values, result: Values) -> Values:
        limit = result["max_gradient"]
        note = notes.write(limit, available=result["available"], assumed=bool(result["supply"]))
        return {"max_gradient": limit, "length": values["length"], notes.BUDGET: note}

    def adds_to(self, held: Values) -> Values:
        if notes.BUDGET in held:  # that load has had its budget
            return {}
        flow = held.get("flow") or demand.tap_flow(held.get("te", 0))
        return notes.with_handed_flow(held, flow, "te", "temp")


CALCULATOR = Budget()
