"""A radiator valve's kv and preset, where the pipes that lead to it are unknown."""

from pipecalc.errors import Refusal
from pipecalc.fluids.carrier import FLOW, KELVIN, carrier
from pipecalc.hydraulics._kv import kv_for
from pipecalc.language import _
from pipecalc.pipes.valves import any_valve, valve_field
from pipecalc.schema import units
from pipecalc.schema.calculator import Calculator
from pipecalc.schema.fields import Number, OneOf, Result
from pipecalc.storage import tables

TYPE_CHECKING = False
if TYPE_CHECKING:
    from pipecalc.hints import Any, Sequence, Values

_WATTS = units.only("W")
_KV = units.only("m³/h")
_NOISY = 20  # kPa
_ANY_ROUGHNESS = 0.02  # no pipe is worked out


def _by_power(values: Values) -> bool:
    return values["flow"] is None


class ValveSetting(Calculator):
    title = _("Valve")
    help = (
        _(
            "Type the radiator's power; F1 changes it to a flow. Δp is what the valve must take: "
            "about 10 kPa near the pump, and less far from it. The preset is rounded to a half, so "
            "the kv is shown too. Check the valve's steps against its own data sheet."
        )
        + " "
        + _("A flow limiter is set in l/h, and needs a least Δp. Its data too are second-hand.")
    )
    rows = (
        OneOf(
            Number("power", _("Power"), _WATTS, 0, 1e6, default=0, adds=True),
            Number("flow", _("Flow"), FLOW, 0, 100, adds=True),
        ),
        Number("pressure", "Δp", units.PRESSURE, 0.1, 600, default=10),
        Number("delta_t", "ΔT", KELVIN, 0.5, 60, default=20, when=_by_power),
        valve_field(),
        Number("temp", _("Mean temp."), units.CELSIUS, 10, 90, default=60),
    )
    results = (
        Result("flow", _("Flow"), FLOW),
        Result("kv", "kv", _KV),
        Result("preset", _("Preset"), in_full=True),
        Result("mark", _("On the valve")),
        Result("lowest_kv", _("Lowest kv"), _KV, in_full=True),
        Result("highest_kv", _("Highest kv"), _KV, in_full=True),
        Result("least_pressure", _("Least Δp"), units.PRESSURE),
        Result("most_pressure", _("Most Δp"), units.PRESSURE, in_full=True),
        Result("lowest_flow", _("Least flow"), FLOW, in_full=True),
        Result("highest_flow", _("Most flow"), FLOW, in_full=True),
    )
    context = ("valve",)
    answer = ("mark", "flow", "kv {kv}", "")
    warnings = {
        "valve_range": (
            _("kv out of range"),
            _(
                "It needs kv {kv}, and this valve has {lowest_kv} to {highest_kv}. "
                "Take another valve, or another Δp."
            ),
        ),
        "flow_range": (
            _("valve out of range"),
            _("It needs {flow}, and this valve goes from {lowest_flow} to {highest_flow}."),
        ),
        "pressure_range": (
            _("Δp out of range"),
            _("At this flow the valve works from {least_pressure} to {most_pressure}."),
        ),
        "valve_noise": (
            _("valve is noisy"),
            _("Over 20 kPa a valve is noisy. Turn the pump down."),
        ),
    }

    def compute(self, values: Values) -> Values:
        water, valve = (
            carrier("water", _ANY_ROUGHNESS, values["temp"], "wb"),
            any_valve(values["valve"]),
        )
        flow = values["flow"]
        if flow is None:
            flow = values["power"] / 1000 / (water.capacity * values["delta_t"])
        if not flow:
            raise Refusal(_("Give a power or a flow"))
        result = (_limited if valve.unit else _throttled)(
            valve, flow, values["pressure"], water.density
        )
        result.update(flow=flow, least_pressure=valve.least(flow, water.density))
        result["mark"] = valve.mark(result["preset"])
        result["power"] = 1000 * flow * water.capacity * values["delta_t"]  # for F1
        return result

    def answer_for(self, values: Values) -> Sequence[str]:
        if values["valve"] in tables.named("valves")[0]:
            return self.answer
        return "mark", "flow", _("set in l/h"), "≥{least_pressure}"

    def remarks_for(self, values: Values) -> Sequence[str]:
        text = _("Presets are for %s, from second-hand data: check against your supplier.")
        return (text % "{valve}",)

    def aside_for(self, values: Values) -> str:
        return _("second-hand data")


def _throttled(valve: Any, flow: float, pressure: float, density: float) -> Values:
    kv = kv_for(flow, pressure, density)
    warnings = ["valve_range"] * (not valve.in_range(kv)) + ["valve_noise"] * (pressure > _NOISY)
    result = {"kv": kv, "lowest_kv": valve.steps[0], "highest_kv": valve.steps[-1]}
    return dict(result, preset=valve.preset(kv), warnings=warnings)


def _limited(valve: Any, flow: float, pressure: float, density: float) -> Values:
    works = valve.least(flow, density) <= pressure <= valve.most_pressure
    warnings = ["flow_range"] * (not valve.in_range(flow)) + ["pressure_range"] * (not works)
    result = {"kv": None, "lowest_flow": valve.lowest / 3600, "highest_flow": valve.highest / 3600}
    return dict(
        result, most_pressure=valve.most_pressure, preset=valve.preset(flow), warnings=warnings
    )


CALCULATOR = ValveSetting()
