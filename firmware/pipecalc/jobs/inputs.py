"""What each section of a job consists of: for the keypad and for job files alike."""

from pipecalc.errors import Refusal
from pipecalc.jobs._fields import NAME, optional
from pipecalc.language import _
from pipecalc.loads.fixtures import FIXTURES
from pipecalc.pipes import inputs
from pipecalc.pipes.families import PipeSize
from pipecalc.pipes.sizes import families
from pipecalc.schema import units
from pipecalc.schema.calculator import Calculator
from pipecalc.schema.fields import Choice, Number
from pipecalc.storage.job import DEVICES

TYPE_CHECKING = False
if TYPE_CHECKING:
    from pipecalc.hints import Any, Values
    from pipecalc.schema.units import Unit

_CAPACITY = units.only("m³/h")
_YES_OR_NO = (0, _("no")), (1, _("yes"))
_HEATER_CLASSES = {6: "CW3", 7.5: "CW4", 9: "CW5", 11: "CW6"}  # by their least l/min at 60 °C


def _blank(field: Number) -> Number:
    return Number(field.name, field.label, field.units, field.low, field.high)


def _has_reducer(values: Values) -> bool:
    return bool(values["reducer"])


def _has_device(values: Values) -> bool:
    return any([values[key] for key in DEVICES])


def _may_be_a_group(values: Values) -> bool:
    tally = values["fixtures"] or ""
    several = "+" in tally or "*" in tally or values["times"] or (tally and values["tap"])
    return bool(values["together"] or several and (tally or values["tap"]))


class _HeaterCapacity(Number):
    """It is typed in l/min, or stepped through the classes of combi boilers."""

    def show_input(self, value: Any, unit: Unit, values: Values) -> str:
        return _HEATER_CLASSES.get(value) or unit.show(value)

    def step(self, values: Values, result: Values, direction: int) -> Any:
        now = values[self.name] or 0
        if direction > 0:
            return min([each for each in _HEATER_CLASSES if each > now] or [now])
        return max([each for each in _HEATER_CLASSES if each < now] or [0]) or None


class _Place(Choice):
    """A heater's place decides whether the pipe is hot, so the row asks for that by name."""

    def label_for(self, values: Values) -> str:
        return _("Heater at") if values["heater"] else self.label


class SectionInputs(Calculator):
    help = _(
        "The loads are those at the end of this section. A size, pipe, temperature or speed "
        "given here holds for this section only; 0 clears it. Own tap is a tap's flow. Times "
        "repeats the section with all behind it. At its start, or its end if you say so, come "
        "appliances, kv and a meter, then a booster or reducer with its set pressure. After a "
        "heater all is hot, and Circulates starts a return at its end."
    )
    help += " " + _(
        "If this pipe runs to the heater, the heater is at its end and the pipe is cold. "
        "Together is for fixtures that all run at once, such as a team's showers."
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
            Choice(
                "together",
                _("Together"),
                _YES_OR_NO,
                default=0,
                numbered_last=True,
                when=_may_be_a_group,
            ),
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
            _Place(
                "device_at",
                _("Devices at"),
                (("start", _("start")), ("end", _("end"))),
                default="start",
                when=_has_device,
            ),
            _HeaterCapacity(
                "heater_capacity",
                _("Capacity"),
                units.only("l/min"),
                0.1,
                10000,
                numbered_last=True,
                when=lambda values: values["heater"],
            ),
            Choice("circulates", _("Circulates"), _YES_OR_NO, default=0, when=self._may_circulate),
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
        if not values["heater"]:
            values["heater_capacity"] = None
        if not (values["fixtures"] or values["tap"]):
            values["together"] = 0

    def check_combination(self, given: Values) -> None:
        """Refuse, with the field's name, what a sheet can hold but the form would not offer."""
        if given.get("heater_capacity") and not given.get("heater"):
            raise Refusal(_("A heater's capacity needs a heater in its row"), "heater_capacity")
        if given.get("together") and not (given.get("fixtures") or given.get("tap")):
            raise Refusal(_("Only fixtures or a tap in this row can run together"), "together")
