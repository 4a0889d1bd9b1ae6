"""From a load to the smallest pipe in stock that keeps within the limits."""

from pipecalc.calcs.shared import inputs, notes
from pipecalc.calcs.shared.fluids import water_in
from pipecalc.calcs.shared.pipes import PipeSize, family, pipe_field
from pipecalc.errors import Refusal
from pipecalc.hydraulics import demand
from pipecalc.hydraulics.friction import exceeds
from pipecalc.language import _
from pipecalc.numerals import plain, rounded
from pipecalc.schema import units
from pipecalc.schema.calculator import Calculator
from pipecalc.schema.fields import Number, OneOf, Result

TYPE_CHECKING = False
if TYPE_CHECKING:
    from pipecalc.hints import Any, Values

_NO_LIMIT = 1e30


class _LoadAsFlow(Number):
    def seed(self, values: Values, result: Values) -> Any:
        flow = super().seed(values, result)
        past_150_te = "past_150_te" in result.get("warnings", ())
        values[notes.FLOW] = notes.write(flow, past_150_te=past_150_te)
        return flow


_LOAD = Number("te", _("Load"), inputs.TE.units, 0, inputs.TE.high, default=0, adds=True)
_LOAD_AS_FLOW = _LoadAsFlow("flow", _("Load"), units.FLOW, 0, inputs.FLOW.high, adds=True)
_CHOSEN_SIZE = PipeSize()


class Size(Calculator):
    title = _("Size")
    help = _(
        "Type the load; F1 changes TE to a flow and # adds amounts. LEFT and RIGHT show other "
        "sizes. Max R is the allowed gradient, as from Budget; 0 clears it. "
        "Max speed: 2 m/s, 1.5 where noise matters, 0.7 in circulation."
    )
    rows = (
        OneOf(_LOAD, _LOAD_AS_FLOW),
        inputs.LENGTH,
        Result("design_flow", _("Flow"), units.FLOW, when=lambda values: values["flow"] is None),
        pipe_field("water"),
        inputs.TEMP,
        inputs.MAX_VELOCITY,
        Number("max_gradient", _("Max R"), units.GRADIENT, 0, 10000, zero_clears=True),
        inputs.FACTOR,
        inputs.METHOD,
    )
    everyday = 2
    off_screen = inputs.LOADS[1:] + (_CHOSEN_SIZE,)
    results: tuple[Result, ...] = inputs.WORKING + (
        inputs.FLOW,
        inputs.FACTOR,
        inputs.LOSS,
        inputs.AVAILABLE,
    )
    results += (inputs.LABEL, inputs.SIZE, Result("design_flow", "", units.FLOW))
    context = ("pipe", "temp")
    answer = ("label", "loss", "velocity", "gradient")
    warnings = {
        "too_steep": (
            _("over {max_gradient}"),
            _("{gradient} is over the allowed {max_gradient}."),
        ),
        "not_in_stock": (_("not in stock"), _("Sizing never picks {label}: it is not in stock.")),
        "oversized": (
            _("water stands still"),
            _("Max R forces a pipe three or more sizes wider than the velocity needs."),
        ),
    }
    warnings.update(inputs.warnings("too_fast", "laminar", "exact_used", "past_150_te"))
    warnings.update(inputs.warnings("high_loss", "over_budget"))
    feeds = "loss"

    def compute(self, values: Values) -> Values:
        flow = _design_flow(values)
        pipes = family(values["pipe"])
        conduit = water_in(pipes.roughness, values["temp"], values["method"])
        max_velocity, max_gradient = values["max_velocity"], values["max_gradient"]
        if max_gradient is None:
            max_gradient = _NO_LIMIT
        oversized = False
        if values["size"]:
            index = pipes.index(values["size"])
        else:
            fit = conduit.first_fit(flow, pipes.searchable, max_velocity, max_gradient)
            index = pipes.stock[fit]  # -1, when nothing fits, is the largest
            if values["max_gradient"] and fit > 0:
                enough = conduit.first_fit(flow, pipes.searchable, max_velocity, _NO_LIMIT)
                oversized = demand.is_oversized(pipes.stock_bores, fit, enough)

        result = inputs.friction_results(conduit, flow, pipes.bore(index), values["method"])
        result.update(pipes.describe(index))
        result["factor"] = values["factor"] or pipes.factor
        result["loss"] = result["gradient"] * values["length"] * result["factor"]
        result["te"], result["design_flow"] = demand.tap_units(flow), flow
        result["max_gradient"] = values["max_gradient"]
        broken = inputs.raised(
            too_fast=exceeds(result["velocity"], max_velocity),
            too_steep=exceeds(result["gradient"], max_gradient),
        )
        if broken and not values["size"]:
            raise Refusal(_nothing_fits(result, broken[0], max_velocity, max_gradient))
        available = _budget(values).get("available")
        if available:
            result["available"] = available
        if not broken and (available or values["max_gradient"] is None):
            broken = inputs.loss_warnings(result["loss"], available)
        result["warnings"] += inputs.raised(
            not_in_stock=not pipes.in_stock[index],
            oversized=oversized,
            past_150_te=_is_past_150_te(values),
        )
        result["warnings"] = broken + result["warnings"]
        return result

    def aside_for(self, values: Values) -> str:
        """A budget from an earlier task must not steer the size unseen."""
        if values["max_gradient"] is None:
            return inputs.BORE_ASIDE
        assumed = _budget(values).get("assumed")
        return _("{max_gradient} assumed") if assumed else _("max {max_gradient}")

    def edited(self, values: Values, name: str) -> None:
        values["size"] = None

    def nudge(self, values: Values, result: Values, direction: int) -> None:
        if result:
            values["size"] = _CHOSEN_SIZE.step(values, result, direction) or result["size"]

    def hand_over(self, values: Values, result: Values) -> Values:
        shared = ("length", "pipe", "temp", "factor", "max_velocity", "method")
        carried = {name: values[name] for name in shared}
        carried.update(flow=result["flow"], size=result["size"], roughness=None, rise=0)
        allowed = (values["max_gradient"] or 0) * values["length"] * result["factor"]
        carried[notes.FLOW] = notes.write(
            result["flow"],
            past_150_te=_is_past_150_te(values),
            available=result.get("available") or allowed,
        )
        return carried


def _budget(values: Values) -> Values:
    return notes.read(values, notes.BUDGET, values["max_gradient"])


def _is_past_150_te(values: Values) -> bool:
    """The limit is that of the tap-unit method, so a flow that the user typed has none."""
    if values["flow"] is None:
        return bool(values["te"] > demand.MOST_TAP_UNITS)
    return bool(notes.read(values, notes.FLOW, values["flow"]).get("past_150_te"))


def _design_flow(values: Values) -> float:
    loads = [values[field.name] for field in inputs.LOADS]
    if values["flow"] is None:
        return max(demand.cases(*loads))
    if any(loads[1:5]):
        raise Refusal(_("Give a flow or the loads, not both"))
    return float(values["flow"])


def _nothing_fits(largest: Values, broken: str, max_velocity: float, max_gradient: float) -> str:
    if not max_gradient:
        return _("No size fits: the budget leaves no pressure for friction")
    if broken == "too_fast":
        figures = (rounded(largest["velocity"]) + " m/s", plain(max_velocity))
    else:
        figures = (rounded(largest["gradient"]) + " kPa/m", rounded(max_gradient))
    return _("No size fits: %s gives %s, the limit is %s") % ((largest["label"],) + figures)


CALCULATOR = Size()
