"""The form of a room whose pipes are hidden."""

from pipecalc.language import _
from pipecalc.screens._emitter_form import _OF_AN_EMITTER, _need, _WithAnEmitter
from pipecalc.screens._section_form import SectionForm
from pipecalc.ui.text import shorten

TYPE_CHECKING = False
if TYPE_CHECKING:
    from pipecalc.hints import Action, Sequence, Values
    from pipecalc.screens.open_job import OpenJob


class OfRoom(_WithAnEmitter):
    help = _(
        "Pick the panel's type, and give its height and length. For another radiator pick other, "
        "and give its catalogue power at 75/65/20 °C. The flow is the Given flow, or else that "
        "for what the room needs, or else that for what the radiator gives. With both the need "
        "and the radiator, you see whether it is large enough. 0 clears a number."
    )
    everyday = 5  # whichever the emitter is
    order = "name _type _height _length rated valve_type power room_temp emitter_flow times"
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
