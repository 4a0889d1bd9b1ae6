"""From a load to the smallest pipe in stock that keeps within the limits."""

from pipecalc.errors import Refusal
from pipecalc.fluids.properties import water_in
from pipecalc.hydraulics import demand
from pipecalc.language import _
from pipecalc.loads import notes
from pipecalc.pipes import inputs
from pipecalc.pipes.families import pipe_field
from pipecalc.pipes.sizes import family
from pipecalc.pipes.sizing import CHOSEN_SIZE, NO_LIMIT, Sizer
from pipecalc.schema import units
from pipecalc.schema.fields import Number, OneOf, Result

TYPE_CHECKING = False
if TYPE_CHECKING:
    from pipecalc.hints import Any, Values


class _LoadAsFlow(Number):
    def seed(self, values: Values, result: Values) -> Any:
        flow = super().seed(values, result)
        values[notes.FLOW] = notes.write(flow, doubt=notes.doubt_in(result))
        return flow


_LOAD = Number("te", _("Load"), inputs.TE.units, 0, inputs.TE.high, default=0, adds=True)
_LOAD_AS_FLOW = _LoadAsFlow("flow", _("Load"), units.FLOW, 0, inputs.FLOW.high, adds=True)


class Size(Sizer):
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
    off_screen = inputs.LOADS[1:] + (CHOSEN_SIZE,)
    results: tuple[Result, ...] = inputs.WORKING + (
        inputs.FLOW,
        inputs.FACTOR,
        inputs.LOSS,
        notes.AVAILABLE,
        inputs.MAX_TEMP,
    )
    results += (inputs.LABEL, inputs.SIZE, Result("design_flow", "", units.FLOW))
    context = ("pipe", "temp")
    answer = ("label", "loss", "velocity", "gradient")
    warnings = dict(Sizer.warnings)
    warnings["oversized"] = (
        _("water stands still"),
        _("Max R forces a pipe three or more sizes wider than the velocity needs."),
    )
    warnings.update(inputs.warnings("past_150_te"))
    warnings.update(notes.warnings("high_loss", "over_budget", "past_500_l_s", "not_a_dwelling"))
    warnings.update(notes.warnings("group_showers"))
    feeds = "loss"

    def compute(self, values: Values) -> Values:
        flow, doubt = _design_flow(values)
        pipes = family(values["pipe"], "water")
        conduit = water_in(pipes.roughness, values["temp"], values["method"])
        result = self.sized(values, pipes, conduit, flow)
        result["design_flow"] = flow
        warnings, available = result["warnings"], None
        if values["max_gradient"]:
            available = _budget(values).get("available")
            if available:
                result["available"] = available
            if result["fit"] > 0:
                enough = conduit.first_fit(flow, pipes.searchable, values["max_velocity"], NO_LIMIT)
                if demand.is_oversized(pipes.stock_bores, result["fit"], enough):
                    warnings.append("oversized")
        if doubt:
            warnings.append(doubt)
        if not result.get("broken") and (available or values["max_gradient"] is None):
            result["warnings"] = notes.loss_warnings(result["loss"], available) + warnings
        inputs.warn_of_heat(result, pipes.exceeded_temp(values["temp"]))
        return inputs.exact_last(result)

    def equivalents(self, values: Values) -> Values:
        flow = _design_flow(values)[0]
        return {"flow": flow, "te": demand.tap_units(flow)}

    def aside_for(self, values: Values) -> str:
        """A budget from an earlier task must not steer the size unseen."""
        if values["max_gradient"] is None:
            return inputs.BORE_ASIDE
        assumed = _budget(values).get("assumed")
        return _("{max_gradient} assumed") if assumed else _("max {max_gradient}")

    def hand_over(self, values: Values, result: Values) -> Values:
        allowed = (values["max_gradient"] or 0) * values["length"] * result["factor"]
        available = result.get("available") or allowed
        carried = notes.handed(result["flow"], doubt=notes.doubt_in(result), available=available)
        carried.update({name: values[name] for name in notes.OF_THE_PIPE})
        carried["size"] = result["size"]
        return carried


def _budget(values: Values) -> Values:
    return notes.read(values, notes.BUDGET, values["max_gradient"])


def _design_flow(values: Values) -> tuple[float, str | None]:
    """With what is doubtful about it. A flow that the user typed owes nothing to any method."""
    flow, loads = values["flow"], [values[field.name] for field in inputs.LOADS]
    if flow is None:
        doubt = "past_150_te" if loads[0] > demand.MOST_TAP_UNITS else None
        return max(demand.cases(*loads)) if any(loads[1:5]) else demand.tap_flow(loads[0]), doubt
    if any(loads[1:5]):
        raise Refusal(_("Give a flow or the loads, not both"))
    return float(flow), notes.read(values, notes.FLOW, flow).get("doubt")


CALCULATOR = Size()
