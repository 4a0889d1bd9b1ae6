"""The form of a section of heating, and that of a room whose pipes are hidden."""

from pipecalc.errors import Refusal
from pipecalc.language import _
from pipecalc.networks._section_fields import ReturnSize, emitter_fields
from pipecalc.networks.settings import FOREIGN, OF_PIPES
from pipecalc.pipes import inputs
from pipecalc.pipes._panel_fields import size_fields, type_options
from pipecalc.pipes._panels import parts, written
from pipecalc.schema import units
from pipecalc.schema.fields import Choice, Result
from pipecalc.screens.job_pages import SectionForm
from pipecalc.screens.network_sections import _FLOW, _VALVE, _Balanced, _WhileGiven
from pipecalc.ui.text import shorten

TYPE_CHECKING = False
if TYPE_CHECKING:
    from pipecalc.hints import Action, Any, Sequence, Values
    from pipecalc.screens.open_job import OpenJob

_WATTS = units.only("W")
_OF_A_PANEL = ("_type", "_height", "_length")
_OF_AN_EMITTER = (
    (Result("setting", _("Preset")), Result("valve_name", _("Valve")))
    + _VALVE
    + (
        Result("output", _("Gives"), _WATTS),
        Result("rated", _("At 75/65/20"), _WATTS),
        Result("lowest_flow_temp", _("Lowest temp."), units.CELSIUS),
    )
)


class _WithAnEmitter(_Balanced):
    """Three rows stand for the job's columns `panel` and `emitter`."""

    order: str  # the names of its rows
    unused: Sequence[str] = FOREIGN

    def __init__(self, work: OpenJob, row: int) -> None:
        super().__init__(work, row)
        kinds = type_options() + [("floor", _("floor loop")), (None, _("other"))]
        more = [Choice("_type", _("Emitter"), kinds), ReturnSize(work.job.settings)]
        more += emitter_fields() + list(size_fields(*_OF_A_PANEL))
        own: Values = {field.name: field for field in self.fields + more}
        self.own = own
        own["power"].when = None
        own["rated"].when = lambda values: values["rated"] or not values["_type"]
        own["valve_type"].when = lambda values: values["_type"] != "floor"
        leftovers: list[Any] = [_WhileGiven(own[name]) for name in self.unused if name in own]
        self.show([own[name] for name in self.order.split()] + leftovers, more)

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
        super().edited(values, name)
        if name in _OF_A_PANEL:
            is_a_panel = self.own["_length"].active(values)
            values["panel"] = written(*[values[key] for key in _OF_A_PANEL]) if is_a_panel else None
            values["emitter"] = "floor" if values["_type"] == "floor" else "radiator"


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
        Result("flow", _("Flow"), _FLOW),
        inputs.BORE,
        inputs.VELOCITY,
        Result("gradient", _("Gradient"), (units.Unit("Pa/m", 0.001),)),
        Result("loss", _("Pipes lose"), units.PRESSURE),
        Result("pressure", _("At its end"), units.PRESSURE),
        Result("node", _("Node")),
        Result("label", ""),
    )

    def __init__(self, work: OpenJob, row: int) -> None:
        super().__init__(work, row)
        self.own["kv"].label = _("Fixed kv")
        self.own["length"].label_for = _length_label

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


def _length_label(values: Values) -> str:
    return _("Whole loop") if values["_type"] == "floor" else _("One way")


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
        super().__init__(work, row)
        self.own["power"].label = _("Room needs")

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
