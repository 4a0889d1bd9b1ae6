"""A radiator valve's kv and preset, where the pipes that lead to it are unknown."""

from pipecalc.errors import Refusal
from pipecalc.fluids.carrier import FLOW, KELVIN, carrier
from pipecalc.hydraulics._kv import kv_for
from pipecalc.language import _
from pipecalc.pipes.valves import Valve, valve_field
from pipecalc.schema import units
from pipecalc.schema.calculator import Calculator
from pipecalc.schema.fields import Number, OneOf, Result

TYPE_CHECKING = False
if TYPE_CHECKING:
    from pipecalc.hints import Values

_WATTS = units.only("W")
_KV = units.only("m³/h")
_NOISY = 20  # kPa
_ANY_ROUGHNESS = 0.02  # no pipe is worked out


def _by_power(values: Values) -> bool:
    return values["flow"] is None


class ValveSetting(Calculator):
    title = _("Valve")
    help = _(
        "Type the radiator's power; F1 changes it to a flow. Δp is what the valve must take: "
        "about 10 kPa near the pump, and less far from it. The preset is rounded to a half, so "
        "the kv is shown too. Check the valve's steps against its own data sheet."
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
        "valve_noise": (
            _("valve is noisy"),
            _("Over 20 kPa a valve is noisy. Turn the pump down."),
        ),
    }

    def compute(self, values: Values) -> Values:
        water, valve = (
            carrier("water", _ANY_ROUGHNESS, values["temp"], "wb"),
            Valve(values["valve"]),
        )
        flow = values["flow"]
        if flow is None:
            flow = values["power"] / 1000 / (water.capacity * values["delta_t"])
        if not flow:
            raise Refusal(_("Give a power or a flow"))
        kv = kv_for(flow, values["pressure"], water.density)
        preset = valve.preset(kv)
        warnings = [] if valve.in_range(kv) else ["valve_range"]
        return {
            "flow": flow,
            "power": 1000 * flow * water.capacity * values["delta_t"],  # for F1
            "kv": kv,
            "preset": preset,
            "mark": valve.mark(preset),
            "lowest_kv": valve.steps[0],
            "highest_kv": valve.steps[-1],
            "warnings": warnings + ["valve_noise"] * (values["pressure"] > _NOISY),
        }


CALCULATOR = ValveSetting()
