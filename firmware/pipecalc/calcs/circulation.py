"""From the heat that one hot-water loop loses to its flow and its return pipe."""

from pipecalc.errors import Refusal
from pipecalc.fluids.carrier import KELVIN, WARNINGS, WORKING, carrier
from pipecalc.hydraulics.friction import exceeds
from pipecalc.hydraulics.heat import loss_per_metre
from pipecalc.language import _
from pipecalc.pipes import inputs
from pipecalc.pipes.families import pipe_field
from pipecalc.pipes.sizes import family
from pipecalc.pipes.sizing import Sizer
from pipecalc.schema import units
from pipecalc.schema.fields import Number, Result

TYPE_CHECKING = False
if TYPE_CHECKING:
    from pipecalc.hints import Values

_COLDEST = 60  # °C, anywhere in the loop


def _by_insulation(values: Values) -> bool:
    return values["heat_loss"] is None


_HEAT_LOSS = Number("heat_loss", _("Heat loss"), units.only("W/m"), 0.1, 1000)
_AMBIENT = Number(
    "ambient", _("Ambient"), units.CELSIUS, -30, 60, default=20, in_full=True, when=_by_insulation
)


class Circulation(Sizer):
    title = _("Circulation")
    help = _(
        "One loop carries its own heat loss. Length and ΔT span the same pipes, usually out and "
        "back. Type the loss for each metre, or clear it with 0 and give the pipe's outside and "
        "the thickness of its insulation (λ 0.035 W/m·K). The size is that of the return; LEFT "
        "and RIGHT show others. The head is the whole length's loss in that size, plus what you "
        "give for Appliances. Against legionella the return must have 60 °C."
    )
    rows = (
        inputs.LENGTH,
        _HEAT_LOSS,
        Number("outside", _("Pipe outside"), units.MILLIMETRES, 6, 500, when=_by_insulation),
        Number("insulation", _("Insulation"), units.MILLIMETRES, 0, 300, when=_by_insulation),
        Number("delta_t", "ΔT", KELVIN, 0.5, 30, default=5),
        Number("temp", _("Mean temp."), units.CELSIUS, 20, inputs.TEMP.high, default=62.5),
        _AMBIENT,
        pipe_field("water"),
        Number("max_velocity", _("Max speed"), units.VELOCITY, 0.1, 10, default=0.7),
        inputs.APPLIANCES,
        inputs.METHOD,
    )
    everyday = 4
    results = (
        _HEAT_LOSS,
        _AMBIENT,
        Result("power", _("Whole loop"), (units.Unit("W", 0.001), units.Unit("kW"))),
        Result("flow_temp", _("Goes out at"), units.CELSIUS, in_full=True),
        Result("return_temp", _("Returns at"), units.CELSIUS, in_full=True),
        Result("head", _("Pump head"), units.PRESSURE),
        inputs.FACTOR,
        inputs.MAX_TEMP,
    ) + WORKING
    context = ("pipe",)
    answer = ("label", "flow", "{power}/{delta_t}", "↑{head}")
    warnings = dict(Sizer.warnings)
    warnings.update(WARNINGS)
    warnings["cold_return"] = (
        _("return {return_temp}"),
        _("The water returns at {return_temp}. Against legionella the whole loop needs 60 °C."),
    )
    warnings["wide_return"] = (
        _("return is wider"),
        _("{label} is wider than the pipe whose heat loss was counted, so it loses more."),
    )

    def compute(self, values: Values) -> Values:
        pipes = family(values["pipe"], "water")
        water = carrier("water", pipes.roughness, values["temp"], values["method"])
        heat_loss = values["heat_loss"] or _through_insulation(values)
        flow = heat_loss * values["length"] / 1000 / (water.capacity * values["delta_t"])
        result = self.sized(values, pipes, water, flow)
        water.report(result, values["delta_t"])
        result["heat_loss"], result["head"] = heat_loss, result["loss"] + values["appliances"]
        result["flow_temp"] = values["temp"] + values["delta_t"] / 2
        result["return_temp"] = values["temp"] - values["delta_t"] / 2
        if _by_insulation(values):
            result["ambient"] = values["ambient"]
            if result["size"] > values["outside"]:
                result["warnings"].append("wide_return")
        if exceeds(_COLDEST, result["return_temp"]):
            result["warnings"].insert(0, "cold_return")
        inputs.warn_of_heat(result, pipes.exceeded_temp(result["flow_temp"]))
        return inputs.exact_last(result)

    def aside_for(self, values: Values) -> str:
        return (
            _("back {return_temp}, air {ambient}")
            if _by_insulation(values)
            else _("out {flow_temp}, back {return_temp}")
        )


def _through_insulation(values: Values) -> float:
    if values["outside"] is None or values["insulation"] is None:
        raise Refusal(_("Give the heat loss, or the pipe's outside and its insulation"))
    if values["temp"] <= values["ambient"]:
        raise Refusal(_("The water must be warmer than the air around it"))
    return loss_per_metre(
        values["outside"], values["insulation"], values["temp"] - values["ambient"]
    )


CALCULATOR = Circulation()
