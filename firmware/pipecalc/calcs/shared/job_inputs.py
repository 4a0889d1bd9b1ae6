"""What a job and each of its sections consist of: for the keypad and for job files alike."""

from pipecalc.calcs.shared import inputs
from pipecalc.calcs.shared.fixtures import FIXTURES
from pipecalc.calcs.shared.pipes import PipeSize, families, pipe_field
from pipecalc.language import _
from pipecalc.schema import units
from pipecalc.schema.calculator import Calculator
from pipecalc.schema.fields import Choice, Number, Text

TYPE_CHECKING = False
if TYPE_CHECKING:
    from pipecalc.hints import Values

_NAME = Text("name", _("Name"), default="1")


class JobInputs(Calculator):
    title = _("Job")
    help = _("The supply pressure, and what holds for every section that has no value of its own.")
    rows = (
        Number("pressure", _("Supply"), units.PRESSURE, 0, 2500, default=300),
        _NAME,
        pipe_field("water"),
        inputs.TEMP,
        inputs.MAX_VELOCITY,
        inputs.FACTOR,
        inputs.METHOD,
        inputs.SHOWER_FACTOR,
        inputs.SHOWER_REELS,
    )
    follows_typing = False


def _blank(field: Number) -> Number:
    return Number(field.name, field.label, field.units, field.low, field.high)


class SectionInputs(Calculator):
    help = _(
        "The loads are those at the end of this section. A size, pipe, temperature or speed "
        "given here holds for this section only; 0 clears it."
    )
    follows_typing = False

    def __init__(self, settings: Values) -> None:
        self.size = PipeSize(lambda values: values["pipe"] or settings["pipe"])
        self.rows = (
            Number("length", _("Length"), units.METRES, 0, 10000, default=1, adds=True),
            inputs.RISE,
            inputs.TE,
            FIXTURES,
            inputs.SE,
            inputs.REELS,
            inputs.CONTINUOUS,
            inputs.SHOWERS,
            inputs.APPLIANCES,
            self.size,
            Choice("pipe", _("Pipe"), [(None, _("as the job"))] + families("water")),
            _blank(inputs.TEMP),
            _blank(inputs.MAX_VELOCITY),
            _NAME,
        )
        super().__init__()

    def edited(self, values: Values, name: str) -> None:
        if name == "pipe":
            self.size.follow_pipe(values)
