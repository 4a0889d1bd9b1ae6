"""A section's form in a job with circulation, and what that of heating shares with it."""

from pipecalc.language import _
from pipecalc.networks._section_fields import ReturnSize, emitter_fields
from pipecalc.schema import units
from pipecalc.schema.fields import Result
from pipecalc.screens.job_pages import Section, warning_words
from pipecalc.storage.job import OF_EMITTERS

TYPE_CHECKING = False
if TYPE_CHECKING:
    from pipecalc.hints import Any, Values
    from pipecalc.screens.open_job import OpenJob

_FLOW = (units.Unit("l/h", 1 / 3600),)
_VALVE = (
    Result("valve_flow", _("Valve flow"), _FLOW),
    Result("valve_loss", _("Valve takes"), units.PRESSURE),
    Result("valve_kv", _("Valve kv")),
)
_RUN_OFF = Result("hot_litres", _("To run off"), units.only("l"))


def words_of_a_network() -> dict[str, str]:
    """Those of drinking water too."""
    words = warning_words()
    words.update(
        {
            "starved": _("pump too weak"),
            "valve_range": _("valve out of range"),
            "valve_noise": _("valve is noisy"),
            "low_authority": _("poor authority"),
            "too_steep": _("over Max R"),
            "no_power": _("no power"),
            "taps_in_heating": _("taps in heating"),
            "not_in_heating": _("not for heating"),
            "radiator_too_small": _("radiator too small"),
            "return_under_room": _("return too cold"),
            "floor_too_warm": _("too warm for floor"),
            "long_loop": _("loop too long"),
            "not_a_loop": _("not a floor loop"),
            "high_head": _("pump head too high"),
            "missing": _("not in the tables"),
            "no_return": _("in no loop"),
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

    def show(self, rows: list[Any], more: list[Any]) -> None:
        """These rows, of its fields and of `more` fields."""
        self.rows, self.fields = rows, self.fields + more
        for field in more:
            field.numbered_last = True
            self.quantities.setdefault(field.name, field)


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

    def __init__(self, work: OpenJob, row: int) -> None:
        super().__init__(work, row)
        job = work.job
        size, end = ReturnSize(job.settings), job.branch_end(row)
        feeds_a_return = any(job.column("circulates")[row + 1 : end])
        size.when = lambda values: (
            values["return_size"]
            or values["circulates"]
            or (feeds_a_return and (self.behind_a_heater or values["heater"]))
        )
        left_over = [key for key in OF_EMITTERS if job.cell(row, key)]
        more = [each for each in emitter_fields() if each.name in left_over] if left_over else []
        self.show(list(self.rows) + [size] + [_WhileGiven(each) for each in more], [size] + more)

    def aside_for(self, values: Values) -> str:
        result = self.sized()
        if result.get("valve_kv"):
            return "‹{return_label} kv {valve_kv}"
        if "return_label" in result:
            return "‹{return_label} {return_flow}"
        return super().aside_for(values)


class _WhileGiven:
    """A row that means nothing in this kind of job is there only so that it can be cleared."""

    def __init__(self, field: Any) -> None:
        self._field = field

    def active(self, values: Values) -> Any:
        return self._field if values[self._field.name] else None
