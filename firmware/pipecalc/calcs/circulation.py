"""From the heat that one hot-water loop loses to its flow and its return pipe."""

from pipecalc.errors import Refusal
from pipecalc.fluids.carrier import KELVIN, WARNINGS, WORKING, carrier
from pipecalc.hydraulics.heat import loss_per_metre
from pipecalc.language import _
from pipecalc.pipes import inputs
from pipecalc.pipes.families import family, pipe_field
from pipecalc.pipes.sizing import Sizer
from pipecalc.schema import units
from pipecalc.schema.fields import Number, Result

TYPE_CHECKING = False
if TYPE_CHECKING:
    from pipecalc.hints import Values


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
        "and RIGHT show others. Its temperature is not checked against legionella rules."
    )
    rows = (
        inputs.LENGTH,
        _HEAT_LOSS,
        Number("outside", _("Pipe outside"), units.MILLIMETRES, 6, 500, when=_by_insulation),
        Number("insulation", _("Insulation"), units.MILLIMETRES, 0, 300, when=_by_insulation),
        Number("delta_t", "ΔT", KELVIN, 0.5, 30, default=5),
        Number("temp", _("Mean temp."), units.CELSIUS, 20, inputs.TEMP.high, default=60),
        _AMBIENT,
        pipe_field("water"),
        Number("max_velocity", _("Max speed"), units.VELOCITY, 0.1, 10, default=0.7),
        inputs.METHOD,
    )
    everyday = 4
    results = (
        _HEAT_LOSS,
        _AMBIENT,
        Result("power", _("Whole loop"), (units.Unit("W", 0.001), units.Unit("kW"))),
    ) + WORKING
    context = ("temp", "pipe")
    answer = ("label", "flow", "velocity", "{power}/{delta_t}")
    warnings = dict(Sizer.warnings)
    warnings.update(WARNINGS)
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
        result["heat_loss"] = heat_loss
        if _by_insulation(values):
            result["ambient"] = values["ambient"]
            if result["size"] > values["outside"]:
                result["warnings"].append("wide_return")
        return inputs.exact_last(result)

    def aside_for(self, values: Values) -> str:
        return _("P/ρcΔT, air {ambient}") if _by_insulation(values) else "q=P/ρcΔT"


def _through_insulation(values: Values) -> float:
    if values["outside"] is None or values["insulation"] is None:
        raise Refusal(_("Give the heat loss, or the pipe's outside and its insulation"))
    if values["temp"] <= values["ambient"]:
        raise Refusal(_("The water must be warmer than the air around it"))
    return loss_per_metre(
        values["outside"], values["insulation"], values["temp"] - values["ambient"]
    )


CALCULATOR = Circulation()
