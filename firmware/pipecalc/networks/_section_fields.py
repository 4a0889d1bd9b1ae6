"""What a section has in a network only: an emitter, or the size of its return."""

from pipecalc.jobs.inputs import SectionInputs
from pipecalc.language import _
from pipecalc.pipes.families import PipeSize
from pipecalc.pipes.valves import valve_field
from pipecalc.schema import units
from pipecalc.schema.fields import Choice, Number, Text

TYPE_CHECKING = False
if TYPE_CHECKING:
    from pipecalc.hints import Any, Values


class ReturnSize(PipeSize):
    def __init__(self, settings: Values) -> None:
        super().__init__(lambda values: values["pipe"] or settings["pipe"])
        self.name, self.label = "return_size", _("Return")

    def step(self, values: Values, result: Values, direction: int) -> Any:
        own = dict(values, size=values["return_size"])
        return super().step(own, {"size": result.get("return_size")}, direction)


def emitter_fields() -> list[Any]:
    """Beside the power, which every section has."""
    valves = [(None, _("as the job"))] + valve_field().options
    kinds = ("radiator", _("Radiator").lower()), ("floor", _("floor loop"))
    return [
        Text("panel", _("Panel")),
        Number("rated", _("At 75/65/20"), units.only("W"), 0, 1e7, zero_clears=True, adds=True),
        Number("room_temp", _("Room"), units.CELSIUS, 5, 35),
        Number("emitter_flow", _("Given flow"), units.only("l/h"), 0, 1e6, zero_clears=True),
        Choice("valve_type", _("Valve"), valves),
        Choice("emitter", _("Emitter"), kinds, default="radiator"),
    ]


class AnySectionInputs(SectionInputs):
    """For a sheet, which has a column for everything that a section can have."""

    def __init__(self, settings: Values) -> None:
        self.off_screen = [ReturnSize(settings)] + emitter_fields()
        super().__init__(
            dict(settings, kind="heating") if settings.get("kind") == "rooms" else settings
        )
