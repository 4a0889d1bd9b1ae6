"""From a heat output to its flow and its pipe."""

from math import floor, log10

from pipecalc.fluids.carrier import FLOW, GRADIENT, KELVIN, WARNINGS, WORKING, carrier
from pipecalc.hydraulics.inverse import most_flow
from pipecalc.language import _
from pipecalc.pipes import inputs
from pipecalc.pipes.families import pipe_field
from pipecalc.pipes.sizes import family
from pipecalc.pipes.sizing import Sizer
from pipecalc.schema import units
from pipecalc.schema.fields import Choice, Number, OneOf, Result
from pipecalc.storage import tables

TYPE_CHECKING = False
if TYPE_CHECKING:
    from pipecalc.hints import Any, Sequence, Values
    from pipecalc.schema.units import Unit

_POWER = units.only("kW")
_LIQUIDS = [("water", _("Water"))] + [
    (key, name) for key, name, phase in zip(*tables.named("fluids")) if phase == "liquid"
]


class _AtMost(Result):
    """Rounded down, so that the pipe does carry the figure shown."""

    def show(self, value: Any, unit: Unit, digits: int = 3) -> str:
        step = 10.0 ** min(floor(log10(value or 1)) + 1 - digits, 0)
        return super().show(floor(value / step) * step, unit, digits)


class Heating(Sizer):
    title = _("Heating")
    help = _(
        "Type the power and the difference ΔT between flow and return; F1 changes the power to a "
        "flow. LEFT and RIGHT show other sizes, and after ≤ the most that each carries within "
        "Max R and Max speed. Those are advice: 50 to 200 Pa/m and 0.3 to 1.5 m/s are in use. "
        "Length is flow and return together."
    )
    rows = (
        OneOf(
            Number("power", _("Power"), _POWER, 0, 100000, default=0, adds=True),
            Number("flow", _("Flow"), FLOW, 0, 1000, adds=True),
        ),
        Number("delta_t", "ΔT", KELVIN, 0.5, 100, default=20),
        Result("flow", "q=P/ρcΔT", FLOW, when=lambda values: values["flow"] is None),
        Result("power", "P=q·ρcΔT", _POWER, when=lambda values: values["flow"] is not None),
        inputs.LENGTH,
        pipe_field("water", "heating"),
        Number("temp", _("Mean temp."), units.CELSIUS, -100, 500, default=60),
        Choice("fluid", _("Fluid"), _LIQUIDS, default="water"),
        Number("max_gradient", _("Max R"), GRADIENT, 0.001, 10, default=0.15),
        Number("max_velocity", _("Max speed"), units.VELOCITY, 0.1, 10, default=1),
        inputs.FACTOR,
        inputs.METHOD,
    )
    everyday = 2
    results = (
        (
            Result("power", _("Power"), _POWER),
            _AtMost("max_power", _("At most"), _POWER),
            Result("loss", _("Loss"), units.PRESSURE),
            inputs.MAX_TEMP,
        )
        + WORKING
        + (inputs.FACTOR, Result("length", "", units.METRES, in_full=True), Result("fluid", ""))
    )
    answer = ("label", "≤{max_power}", "velocity", "loss")
    aside = "{length}, {gradient}"
    warnings = dict(Sizer.warnings)
    warnings.update(WARNINGS)

    def compute(self, values: Values) -> Values:
        pipes = family(values["pipe"], "water", "heating")
        liquid = carrier(values["fluid"], pipes.roughness, values["temp"], values["method"])
        per_flow, flow = liquid.capacity * values["delta_t"], values["flow"]
        result = self.sized(
            values, pipes, liquid, values["power"] / per_flow if flow is None else flow
        )
        liquid.report(result, values["delta_t"])
        most = most_flow(liquid, result["bore"], values["max_velocity"], values["max_gradient"])
        result["max_power"], result["length"] = most * per_flow, values["length"]
        result["fluid"] = values["fluid"].upper()  # the title bar has no room for its name
        hottest = values["temp"] + values["delta_t"] / 2
        inputs.warn_of_heat(result, pipes.exceeded_temp(hottest, heating=True))
        return inputs.exact_last(result)

    def equivalents(self, values: Values) -> Values:
        roughness = family(values["pipe"], "water", "heating").roughness
        liquid = carrier(values["fluid"], roughness, values["temp"], values["method"])
        per_flow, flow = liquid.capacity * values["delta_t"], values["flow"]
        return {"flow": values["power"] / per_flow} if flow is None else {"power": flow * per_flow}

    def context_for(self, values: Values) -> Sequence[str]:
        return ("pipe", "temp") if values["fluid"] == "water" else ("fluid", "temp", "pipe")


CALCULATOR = Heating()
