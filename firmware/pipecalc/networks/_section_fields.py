"""What a section has in a network only: a valve, an emitter, or the size of its return."""

from pipecalc.language import _
from pipecalc.pipes.families import PipeSize
from pipecalc.schema import units
from pipecalc.schema.fields import Choice, Number, Result, Text

TYPE_CHECKING = False
if TYPE_CHECKING:
    from pipecalc.hints import Any, Values


_BLANKS = (None, 0, "", "radiator")
VALVE_FLOW = Result("valve_flow", _("Valve flow"), (units.Unit("l/h", 1 / 3600),))
VALVE_LOSS = Result("valve_loss", _("Valve takes"), units.PRESSURE)
VALVE_KV = Result("valve_kv", _("Valve kv"))


class WhileGiven:
    """A row that means nothing in this kind of job is there only so that it can be cleared."""

    def __init__(self, field: Any) -> None:
        self._field = field

    def active(self, values: Values) -> Any:
        return self._field if values[self._field.name] not in _BLANKS else None


class ReturnSize(PipeSize):
    numbered_last = True

    def __init__(self, settings: Values) -> None:
        super().__init__(lambda values: values["pipe"] or settings["pipe"])
        self.name, self.label = "return_size", _("Return")

    def step(self, values: Values, result: Values, direction: int) -> Any:
        own = dict(values, size=values["return_size"])
        return super().step(own, {"size": result.get("return_size")}, direction)


def emitter_fields() -> list[Any]:
    """Beside the power, which every section has."""
    from pipecalc.pipes._emitter_fields import valve_options  # a circulation's form does without

    valves = [(None, _("as the job"))] + valve_options()
    kinds = ("radiator", _("Radiator").lower()), ("floor", _("floor loop"))
    fields: list[Any] = [
        Text("panel", _("Panel")),
        Number("rated", _("At 75/65/20"), units.only("W"), 0, 1e7, zero_clears=True, adds=True),
        Number("room_temp", _("Room"), units.CELSIUS, 5, 35, in_full=True),
        Number("emitter_flow", _("Given flow"), units.only("l/h"), 0, 1e6, zero_clears=True),
        Choice("valve_type", _("Valve"), valves),
        Choice("emitter", _("Emitter"), kinds, default="radiator"),
    ]
    for field in fields:
        field.numbered_last = True
    return fields
