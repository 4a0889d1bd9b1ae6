"""What the forms of a room and of a section of heating share: the emitter and its valve.

They do without the fields of drinking water, which a small board cannot hold beside them.
"""

from pipecalc.errors import Refusal
from pipecalc.language import _
from pipecalc.networks._section_fields import (
    VALVE_FLOW,
    VALVE_KV,
    VALVE_LOSS,
    WhileGiven,
    emitter_fields,
)
from pipecalc.pipes._emitter_fields import size_fields, type_options
from pipecalc.pipes._panels import parts, written
from pipecalc.schema import units
from pipecalc.schema.calculator import Calculator
from pipecalc.schema.fields import Choice, Number, Result, Text

TYPE_CHECKING = False
if TYPE_CHECKING:
    from pipecalc.hints import Any, Values
    from pipecalc.screens.open_job import OpenJob

_WATTS = units.only("W")
_HARMLESS = ("depth", "rise", "device_at", "reducer_drop")
_OF_A_PANEL = ("_type", "_height", "_length")
_OF_AN_EMITTER = (
    Result("setting", _("Preset")),
    Result("valve_name", _("Valve")),
    VALVE_FLOW,
    VALVE_LOSS,
    VALVE_KV,
    Result("output", _("Gives"), _WATTS),
    Result("rated", _("At 75/65/20"), _WATTS),
    Result("lowest_flow_temp", _("Lowest temp."), units.CELSIUS),
)


def words_of_heating() -> dict[str, str]:
    """A few words for each code that a section can have."""
    return {
        "starved": _("pump too weak"),
        "valve_range": _("valve out of range"),
        "valve_noise": _("valve is noisy"),
        "low_authority": _("poor authority"),
        "too_fast": _("too fast"),
        "too_steep": _("over Max R"),
        "over_temperature": _("too hot for pipe"),
        "no_power": _("no power"),
        "taps_in_heating": _("taps in heating"),
        "not_in_heating": _("not for heating"),
        "radiator_too_small": _("radiator too small"),
        "return_under_room": _("return too cold"),
        "floor_too_warm": _("too warm for floor"),
        "long_loop": _("loop too long"),
        "not_a_loop": _("not a floor loop"),
        "missing": _("not in the tables"),
    }


def _left_over(work: OpenJob, row: int, own: Values) -> list[Any]:
    """The fields of the values that the section has from another kind of job."""
    job = work.job
    others = [key for key in job.columns if key not in own and key not in _HARMLESS]
    given = [key for key in others if job.cell(row, key) is not None]
    if not given:
        return []
    from pipecalc.networks._any_section import AnySectionInputs

    given += ["pipe"] * ("pipe" not in own)  # which a size belongs to
    return [field for field in AnySectionInputs(work.job.settings).fields if field.name in given]


class _WithAnEmitter(Calculator):
    """Three of its rows stand for the job's columns `panel` and `emitter`."""

    follows_typing = False
    answer = ("setting", "valve_flow", "", "")
    order: str  # the names of its rows

    def __init__(self, work: OpenJob, row: int, more: list[Any]) -> None:
        self._work, self._row, self.warnings = work, row, {}
        kinds = type_options() + [("floor", _("floor loop")), (None, _("other"))]
        more += [
            Text("name", _("Name"), default="1"),
            Number("times", _("Times"), units.BARE, 1, 999, whole=True),
            Choice("_type", _("Emitter"), kinds, numbered_last=True),
        ]
        own = {each.name: each for each in more + emitter_fields() + size_fields(*_OF_A_PANEL)}
        own["rated"].when = lambda values: values["rated"] or not values["_type"]
        own["valve_type"].when = lambda values: values["_type"] != "floor"
        self._is_a_panel = own["_length"].active
        left_over = _left_over(work, row, own)
        self.rows = [own.pop(name) for name in self.order.split()]
        self.off_screen = list(own.values()) + left_over
        super().__init__()
        self.rows += [WhileGiven(field) for field in left_over]

    def sized(self) -> Any:
        return self._work.section(self._row)

    def compute(self, values: Values) -> Values:
        result = self.sized()
        if isinstance(result, str):
            raise Refusal(result)
        for code, explanation in zip(result["warnings"], result["explained"]):
            unfinished = code == "no_power" and values["panel"]
            words = _("no length yet") if unfinished else words_of_heating()[code]
            self.warnings[code] = words, explanation
        return dict(result, node=values["name"])

    def defaults(self, given: Values | None = None) -> Values:
        given = dict(given or {})
        try:
            given.update(zip(_OF_A_PANEL, parts(given.get("panel") or "")))
        except Refusal:  # there is none, or else the sizing says what is wrong with it
            pass
        if given.get("emitter") == "floor":
            given["_type"] = "floor"
        return super().defaults(given)

    def edited(self, values: Values, name: str) -> None:
        if name in _OF_A_PANEL:
            is_a_panel = self._is_a_panel(values)
            values["panel"] = written(*[values[key] for key in _OF_A_PANEL]) if is_a_panel else None
            values["emitter"] = "floor" if values["_type"] == "floor" else "radiator"


def _need(label: str) -> Number:
    return Number("power", label, _WATTS, 0, 1e7, zero_clears=True, adds=True)
