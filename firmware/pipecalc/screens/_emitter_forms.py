"""The form of a section of heating, and that of a room whose pipes are hidden.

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
from pipecalc.networks.settings import FOREIGN, OF_PIPES
from pipecalc.pipes import inputs
from pipecalc.pipes._panel_fields import size_fields, type_options
from pipecalc.pipes._panels import parts, written
from pipecalc.pipes.families import PipeSize
from pipecalc.pipes.sizes import families
from pipecalc.schema import units
from pipecalc.schema.calculator import Calculator
from pipecalc.schema.fields import Choice, Number, Result, Text
from pipecalc.screens._section_form import SectionForm
from pipecalc.ui.text import shorten

TYPE_CHECKING = False
if TYPE_CHECKING:
    from pipecalc.hints import Action, Any, Sequence, Values
    from pipecalc.screens.open_job import OpenJob

_WATTS = units.only("W")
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


def _left_over(work: OpenJob, row: int, names: Sequence[str]) -> list[Any]:
    """The fields of these names in which the section has a value."""
    given = [name for name in names if work.job.cell(row, name) is not None]
    if not given:
        return []
    from pipecalc.networks._any_section import AnySectionInputs

    return [field for field in AnySectionInputs(work.job.settings).fields if field.name in given]


class _WithAnEmitter(Calculator):
    """Three of its rows stand for the job's columns `panel` and `emitter`."""

    follows_typing = False
    answer = ("setting", "valve_flow", "", "")
    order: str  # the names of its rows
    unused: Sequence[str] = FOREIGN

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
        left_over = _left_over(work, row, self.unused)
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


class _Length(Number):
    def label_for(self, values: Values) -> str:
        return _("Loop length") if values["_type"] == "floor" else _("One way")


class OfHeating(_WithAnEmitter):
    help = _(
        "A section is a flow and a return pipe of one size, and its length is one way. Power is "
        "what the room at its end needs. Or pick the Emitter there: a panel by its size, or a "
        "floor loop, which is one pipe with its whole length. A size, pipe or speed given here "
        "holds for this section only; 0 clears it. Times repeats the section with all behind it. "
        "Appliances and Fixed kv are losses in this section, other than the emitter's valve."
    )
    everyday = 3
    order = (
        "name length power _type _height _length rated size pipe valve_type room_temp emitter_flow "
        "times appliances kv max_velocity"
    )
    results = _OF_AN_EMITTER + (
        Result("carried", _("Pipe carries"), _WATTS),
        Result("flow", _("Flow"), VALVE_FLOW.units),
        inputs.BORE,
        inputs.VELOCITY,
        Result("gradient", _("Gradient"), (units.Unit("Pa/m", 0.001),)),
        Result("loss", _("Pipes lose"), units.PRESSURE),
        Result("pressure", _("At its end"), units.PRESSURE),
        Result("node", _("Node")),
        Result("label", ""),
    )

    def __init__(self, work: OpenJob, row: int) -> None:
        usual, speed = work.job.settings["pipe"], inputs.MAX_VELOCITY
        self._size = PipeSize(lambda values: values["pipe"] or usual)
        fields = [
            _Length("length", _("Length"), units.METRES, 0, 10000, default=1, adds=True),
            _need(_("Power")),
            self._size,
            Choice("pipe", _("Pipe"), [(None, _("as the job"))] + families("water", "heating")),
            inputs.APPLIANCES,
            Number("kv", _("Fixed kv"), units.only("m³/h"), 0, 100000, zero_clears=True),
            Number(speed.name, speed.label, speed.units, speed.low, speed.high),
        ]
        super().__init__(work, row, fields)

    def edited(self, values: Values, name: str) -> None:
        super().edited(values, name)
        if name == "pipe":
            self._size.follow_pipe(values)

    def answer_for(self, values: Values) -> Sequence[str]:
        result = self.sized()
        if result.get("preset_unit"):
            return "label", "valve_flow", _("preset {setting}"), ""
        if "valve_flow" in result:
            return "label", "valve_flow", _("preset {setting}"), "kv {valve_kv}"
        return "label", "flow", "gradient", "velocity"

    def aside_for(self, values: Values) -> str:
        result = self.sized()
        if result["output"]:
            return _("gives {output}")
        return _("valve {valve_loss}") if "valve_flow" in result else _("carries {carried}")


class OfRoom(_WithAnEmitter):
    help = _(
        "Pick the panel's type, and give its height and length. For another radiator pick other, "
        "and give its catalogue power at 75/65/20 °C. The flow is the Given flow, or else that "
        "for what the room needs, or else that for what the radiator gives. With both the need "
        "and the radiator, you see whether it is large enough. 0 clears a number."
    )
    everyday = 5  # whichever the emitter is
    order = "name _type _height _length rated valve_type power room_temp emitter_flow times"
    unused = OF_PIPES + FOREIGN
    results = _OF_AN_EMITTER

    def __init__(self, work: OpenJob, row: int) -> None:
        super().__init__(work, row, [_need(_("Room needs"))])

    def answer_for(self, values: Values) -> Sequence[str]:
        result = self.sized()
        gives = _("gives {output}") if result["output"] else ""
        if result.get("preset_unit"):
            return "setting", "", gives, "valve_loss"
        return "setting", "valve_flow", gives, "kv {valve_kv}"

    def aside_for(self, values: Values) -> str:
        return "{valve_name}" if "valve_name" in self.sized() else ""


class RoomForm(SectionForm):
    """A room has no node that it comes from."""

    def heading(self, room: int) -> Sequence[str]:
        self.calculator.title = shorten(self.values["name"], room)
        return (self.calculator.title,)

    # On a phone.

    def buttons(self) -> Sequence[tuple[str, Action]]:
        return [(_("Next room"), self._next_room)]

    def _next_room(self) -> None:
        self.app.pop()
        self.app.postpone(self.app.screens[-1].add_beside)
