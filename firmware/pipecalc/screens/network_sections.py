"""A section's form in a job with circulation."""

from pipecalc.language import _
from pipecalc.networks._section_fields import (
    VALVE_FLOW,
    VALVE_KV,
    VALVE_LOSS,
    ReturnSize,
    WhileGiven,
    emitter_fields,
)
from pipecalc.schema import units
from pipecalc.schema.fields import Result
from pipecalc.screens.job_pages import Section, warning_words
from pipecalc.storage.job import OF_EMITTERS

TYPE_CHECKING = False
if TYPE_CHECKING:
    from pipecalc.hints import Any, Values
    from pipecalc.screens.open_job import OpenJob

_RUN_OFF = Result("hot_litres", _("To run off"), units.only("l"))


def _words_of_a_loop() -> dict[str, str]:
    """Those of drinking water too."""
    words = warning_words()
    words.update(
        {
            "starved": _("pump too weak"),
            "high_head": _("pump head too high"),
            "no_heater": _("no heater before"),
            "no_return": _("in no loop"),
            "power_in_water": _("power, no heating"),
            "device_in_loop": _("blocks the loop"),
            "cold_return": _("return too cold"),
            "fast_return": _("too fast"),
            "fast_loop": _("too fast"),
        }
    )
    return words


def words_of_a_network() -> dict[str, str]:
    """A few words for every warning, in any kind of job."""
    from pipecalc.screens._emitter_form import words_of_heating

    return dict(_words_of_a_loop(), **words_of_heating())


class _InALoop(Section):
    results = tuple(
        [_RUN_OFF if each.name == "hot_litres" else each for each in Section.results]
    ) + (
        Result("return_flow", _("Circulates"), VALVE_FLOW.units),
        Result("return_label", _("Return pipe")),
        Result("return_velocity", _("Its speed"), units.VELOCITY),
        Result("return_temp", _("Cools to"), units.CELSIUS),
        VALVE_LOSS,
        VALVE_KV,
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
        rows: list[Any] = [WhileGiven(field) for field in more]
        self.rows = list(self.rows) + [size] + rows
        self.fields += [size] + more

    def warning_words(self) -> dict[str, str]:
        return _words_of_a_loop()

    def aside_for(self, values: Values) -> str:
        result = self.sized()
        if result.get("valve_kv"):
            return "‹{return_label} kv {valve_kv}"
        if "return_label" in result:
            return "‹{return_label} {return_flow}"
        return super().aside_for(values)
