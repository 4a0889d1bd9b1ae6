"""The rows and results of a section of heating."""

from pipecalc.language import _
from pipecalc.networks._section_fields import (
    VALVE_FLOW,
)
from pipecalc.pipes import inputs
from pipecalc.pipes.families import PipeSize
from pipecalc.pipes.sizes import families
from pipecalc.schema import units
from pipecalc.schema.fields import Choice, Number, Result
from pipecalc.screens._emitter_form import _OF_AN_EMITTER, _WATTS, _need, _WithAnEmitter

TYPE_CHECKING = False
if TYPE_CHECKING:
    from pipecalc.hints import Sequence, Values
    from pipecalc.screens.open_job import OpenJob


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
