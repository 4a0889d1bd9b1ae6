"""The rows and results of a section of drinking water, as its form shows them."""

from pipecalc.errors import Refusal
from pipecalc.jobs.inputs import SectionInputs
from pipecalc.language import _
from pipecalc.pipes import inputs
from pipecalc.schema.fields import Result
from pipecalc.schema.units import PRESSURE, only

TYPE_CHECKING = False
if TYPE_CHECKING:
    from pipecalc.hints import Any, Values
    from pipecalc.screens.open_job import OpenJob


def warning_words() -> dict[str, str]:
    """A few words for each code that a section can have."""
    return {
        "no_hot_side": _("no hot side"),
        "low_inlet": _("booster inlet low"),
        "booster_idle": _("booster never runs"),
        "boosters_in_series": _("two boosters"),
        "reducer_ratio": _("reducer past 3:1"),
        "reducer_idle": _("reducer set too high"),
        "reducer_shut": _("drop leaves nothing"),
        "heaters_in_series": _("two heaters"),
        "lukewarm": _("under 55 °C"),
        "over_pressure": _("over pipe's rating"),
        "over_temperature": _("too hot for pipe"),
        "rise_over_length": _("rise over length"),
        "no_load": _("no load"),
        "too_fast": _("too fast"),
        "low_pressure": _("too little pressure"),
        "high_static": _("over 500 kPa"),
        "oversized": _("water stands still"),
        "meter_overloaded": _("meter overloaded"),
        "slow_hot_water": _("hot water is slow"),
        "group_showers": _("showers together?"),
        "heater_too_small": _("heater too small"),
        "one_height": _("all at one height"),
    }


class Section(SectionInputs):
    everyday = 4  # with the name, which ENT passes by
    results: Any = (
        inputs.BORE,
        inputs.FLOW,
        inputs.VELOCITY,
        inputs.GRADIENT,
        inputs.LOSS,
        Result("pressure", _("At its end"), PRESSURE),
        Result("needed", _("Needed"), PRESSURE, in_full=True),
        Result("static", _("Static"), PRESSURE),
        Result("assumed", _("Assumed supply"), PRESSURE),
        Result("boost", _("Booster adds"), PRESSURE),
        Result("reducer_drop", _("Reducer drops"), PRESSURE, in_full=True),
        Result("heater_power", _("As power"), only("kW")),
        Result("hot_litres", _("From heater"), only("l")),
        Result("wait", _("Least wait"), only("s")),
        Result("standard", _("By the standard")),
        Result("node", _("Node")),
        Result("label", ""),
    )
    answer = ("label", "pressure", "flow", "velocity")
    running_total = ("label", "flow")

    def __init__(self, work: OpenJob, row: int) -> None:
        self._work, self._row = work, row
        super().__init__(work.job.settings)
        self.rows = (self.rows[-1],) + tuple(self.rows[:-1])  # the name first
        self.warnings, job = {}, work.job
        while "heater" in job.columns and row and not self.behind_a_heater:
            row = job.parents()[row]
            self.behind_a_heater = bool(job.cell(row, "heater"))

    def sized(self) -> Any:
        return self._work.section(self._row)

    def warning_words(self) -> dict[str, str]:
        return warning_words()

    def compute(self, values: Values) -> Values:
        result = self.sized()
        if isinstance(result, str):
            raise Refusal(result)
        for code, explanation in zip(result["warnings"], result["explained"]):
            self.warnings[code] = self.warning_words().get(code, ""), explanation
        return dict(result, node=values["name"])

    def aside_for(self, values: Values) -> str:
        result = self.sized()
        if result["wait"] is not None:
            return _("hot in ≥ {wait}")
        if result["heater_power"]:
            return (
                _("cold, then {heater_power}")
                if values["device_at"] == "end"
                else _("hot pipe, {heater_power}")
            )
        if result["boost"] is not None:
            return "↑{boost}"
        if values["reducer"] and values["reducer_drop"] is None:
            return _("drop {reducer_drop} assumed")
        return inputs.BORE_ASIDE if result["assumed"] is None else _("{assumed} assumed")
