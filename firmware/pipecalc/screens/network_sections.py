"""A section's form in a job of heating, and in one with circulation."""

from pipecalc.language import _
from pipecalc.networks.settings import FOREIGN
from pipecalc.pipes import inputs
from pipecalc.schema import units
from pipecalc.schema.fields import Result
from pipecalc.screens.job_pages import Section, warning_words

TYPE_CHECKING = False
if TYPE_CHECKING:
    from pipecalc.hints import Any, Sequence, Values
    from pipecalc.screens.open_job import OpenJob

_FLOW, _GRADIENT = (units.Unit("l/h", 1 / 3600),), (units.Unit("Pa/m", 0.001),)
_VALVE = (
    Result("valve_flow", _("Valve flow"), _FLOW),
    Result("valve_loss", _("Valve takes"), units.PRESSURE),
    Result("valve_kv", _("Valve kv")),
)
_RUN_OFF = Result("hot_litres", _("To run off"), units.only("l"))
_HEATING_ROWS = "name length power size pipe times appliances kv max_velocity"


def words_of_a_network() -> dict[str, str]:
    """Those of drinking water too."""
    words = warning_words()
    words.update(
        {
            "starved": _("pump too weak"),
            "valve_range": _("kv out of range"),
            "valve_noise": _("valve is noisy"),
            "low_authority": _("poor authority"),
            "too_steep": _("over Max R"),
            "no_power": _("no power"),
            "taps_in_heating": _("taps in heating"),
            "not_in_heating": _("not for heating"),
            "no_heater": _("no heater before"),
            "power_in_water": _("power, no heating"),
            "device_in_loop": _("blocks the loop"),
            "cold_return": _("return too cold"),
            "fast_return": _("too fast"),
            "fast_loop": _("too fast"),
        }
    )
    return words


class _Balanced(Section):
    def warning_words(self) -> dict[str, str]:
        return words_of_a_network()


class _InALoop(_Balanced):
    results = (
        tuple([_RUN_OFF if each.name == "hot_litres" else each for each in Section.results])
        + (
            Result("return_flow", _("Circulates"), _FLOW),
            Result("return_label", _("Return pipe")),
            Result("return_velocity", _("Its speed"), units.VELOCITY),
            Result("return_temp", _("Cools to"), units.CELSIUS),
        )
        + _VALVE[1:]
    )

    def aside_for(self, values: Values) -> str:
        result = self.sized()
        if result.get("valve_kv"):
            return "‹{return_label} kv {valve_kv}"
        if "return_label" in result:
            return "‹{return_label} {return_flow}"
        return super().aside_for(values)


class _WhileGiven:
    """A row that means nothing in heating is there only so that it can be cleared."""

    def __init__(self, field: Any) -> None:
        self._field = field

    def active(self, values: Values) -> Any:
        return self._field if values[self._field.name] else None


class _OfHeating(_Balanced):
    help = _(
        "A section is a flow and a return pipe of one size, and its length is one way. Power is "
        "that of the emitter at its end. A size, pipe or speed given here holds for this section "
        "only; 0 clears it. Times repeats the section with all behind it. Appliances and kv are "
        "losses in this section, other than the emitter's valve."
    )
    everyday = 3
    results = (
        (Result("preset_mark", _("Preset")),)
        + _VALVE
        + (
            Result("carried", _("Pipe carries"), units.only("W")),
            Result("flow", _("Flow"), _FLOW),
            inputs.BORE,
            inputs.VELOCITY,
            Result("gradient", _("Gradient"), _GRADIENT),
            Result("loss", _("Both ways"), units.PRESSURE),
            Result("pressure", _("At its end"), units.PRESSURE),
            Result("node", _("Node")),
            Result("label", ""),
        )
    )

    def __init__(self, work: OpenJob, row: int) -> None:
        super().__init__(work, row)
        own = {field.name: field for field in self.fields}
        own["power"].when = None
        foreign: list[Any] = [_WhileGiven(own[name]) for name in FOREIGN]
        self.rows = [own[name] for name in _HEATING_ROWS.split()] + foreign

    def answer_for(self, values: Values) -> Sequence[str]:
        if values["power"]:
            return "label", "valve_flow", _("preset {preset_mark}"), "kv {valve_kv}"
        return "label", "flow", "gradient", "velocity"

    def aside_for(self, values: Values) -> str:
        return _("valve {valve_loss}") if values["power"] else _("carries {carried}")
