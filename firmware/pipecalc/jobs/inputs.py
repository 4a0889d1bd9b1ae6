"""What a job and each of its sections consist of: for the keypad and for job files alike."""

from pipecalc.language import _
from pipecalc.loads.fixtures import FIXTURES
from pipecalc.pipes import inputs
from pipecalc.pipes.families import PipeSize, pipe_field
from pipecalc.pipes.sizes import families
from pipecalc.schema import units
from pipecalc.schema.calculator import Calculator
from pipecalc.schema.fields import Choice, Number, Text
from pipecalc.storage import tables
from pipecalc.storage.job import ASSUMED_SUPPLY, DEVICES

TYPE_CHECKING = False
if TYPE_CHECKING:
    from pipecalc.hints import Any, Sequence, Values
    from pipecalc.schema.units import Unit

NAME = Text("name", _("Name"), default="1")
KIND = Choice(
    "kind", _("Kind"), (("water", _("drinking water")), ("heating", _("heating"))), default="water"
)
HEATING_VELOCITY = 1  # m/s
_CAPACITY = units.only("m³/h")


def _buildings() -> list[tuple[Any, str]]:
    """Tables of format 1 have none."""
    return tables.choices("buildings") if tables.unpack("format") else []


class JobInputs(Calculator):
    title = _("Job")
    help = _(
        "The supply pressure, and what holds for every section that has no value of its own. "
        "A supply in brackets is assumed. With a kind of building, flows follow DIN 1988-300. "
        "Lean sizing meets the same limits with the least water."
    )
    rows: Any = (
        Number("pressure", _("Supply"), units.PRESSURE, 0, 2500, zero_clears=True),
        NAME,
        pipe_field("water"),
        inputs.TEMP,
        inputs.MAX_VELOCITY,
        inputs.FACTOR,
        inputs.METHOD,
        inputs.SHOWER_FACTOR,
        inputs.SHOWER_REELS,
        KIND,
        Choice("building", _("Building"), [(None, _("by TE"))] + _buildings()),
        Choice(
            "sizing",
            _("Sizing"),
            (("standard", _("standard")), ("lean", _("lean"))),
            default="standard",
        ),
    )
    follows_typing = False

    def compute(self, values: Values) -> Values:
        return {"pressure": ASSUMED_SUPPLY} if values["pressure"] is None else {}

    def edited(self, values: Values, name: str) -> None:
        """A velocity limit that was the other kind's usual one becomes this kind's."""
        usual, heating = (
            (inputs.MAX_VELOCITY.default, HEATING_VELOCITY),
            values["kind"] == "heating",
        )
        if name == "kind" and values["max_velocity"] == usual[not heating]:
            values["max_velocity"] = usual[heating]


def _blank(field: Number) -> Number:
    return Number(field.name, field.label, field.units, field.low, field.high)


def optional(name: str, label: str, its_units: Sequence[Unit], highest: float) -> Number:
    return Number(name, label, its_units, 0, highest, zero_clears=True)


def _has_reducer(values: Values) -> bool:
    return bool(values["reducer"])


def _has_device(values: Values) -> bool:
    return any([values[key] for key in DEVICES])


class SectionInputs(Calculator):
    help = _(
        "The loads are those at the end of this section. A size, pipe, temperature or speed "
        "given here holds for this section only; 0 clears it. Own tap is a tap's flow. Times "
        "repeats the section with all behind it. At its start, or its end if you say so, come "
        "appliances, kv and a meter, then a booster or reducer with its set pressure. After a "
        "heater all is hot, and Circulates starts a return at its end."
    )
    follows_typing = False
    behind_a_heater = False

    def __init__(self, settings: Values) -> None:
        uses = "water", settings.get("kind") or ""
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
            optional("tap", _("Own tap"), units.FLOW, 10),
            Number("times", _("Times"), units.BARE, 1, 999, whole=True),
            inputs.APPLIANCES,
            optional("kv", "kv", _CAPACITY, 100000),
            optional("meter", _("Meter Q3"), _CAPACITY, 10000),
            optional("booster", _("Booster"), units.PRESSURE, 2500),
            optional("reducer", _("Reducer"), units.PRESSURE, 2500),
            Number(
                "reducer_drop",
                _("Its drop"),
                units.PRESSURE,
                0,
                500,
                in_full=True,
                when=_has_reducer,
            ),
            Number("heater", _("Heater"), units.CELSIUS, inputs.TEMP.low, inputs.TEMP.high),
            Choice(
                "device_at",
                _("Devices at"),
                (("start", _("start")), ("end", _("end"))),
                default="start",
                when=_has_device,
            ),
            Choice(
                "circulates",
                _("Circulates"),
                ((0, _("no")), (1, _("yes"))),
                default=0,
                when=self._may_circulate,
            ),
            Number(
                "power",
                _("Power"),
                units.only("W"),
                0,
                1e7,
                zero_clears=True,
                adds=True,
                when=lambda values: values["power"],  # in a job of water, only to be cleared
            ),
            optional("needed", _("Needed"), units.PRESSURE, 2500),
            self.size,
            Choice("pipe", _("Pipe"), [(None, _("as the job"))] + families(*uses)),
            _blank(inputs.TEMP),
            _blank(inputs.MAX_VELOCITY),
            NAME,
        )
        super().__init__()

    def _may_circulate(self, values: Values) -> bool:
        return bool(self.behind_a_heater or values["heater"] or values["circulates"])

    def edited(self, values: Values, name: str) -> None:
        if name == "pipe":
            self.size.follow_pipe(values)
        if not _has_reducer(values):
            values["reducer_drop"] = None
        if not _has_device(values):
            values["device_at"] = "start"
