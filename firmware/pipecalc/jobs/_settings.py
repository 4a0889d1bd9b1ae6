"""What holds for a job as a whole: for the keypad and for job files alike."""

from pipecalc.jobs._fields import NAME
from pipecalc.language import _
from pipecalc.pipes import inputs
from pipecalc.pipes.families import pipe_field
from pipecalc.schema import units
from pipecalc.schema.calculator import Calculator
from pipecalc.schema.fields import Choice, Number, Text
from pipecalc.storage import tables
from pipecalc.storage.job import ASSUMED_SUPPLY

TYPE_CHECKING = False
if TYPE_CHECKING:
    from pipecalc.hints import Any, Values

KIND = Choice(
    "kind", _("Kind"), (("water", _("drinking water")), ("heating", _("heating"))), default="water"
)
HEATING_VELOCITY = 1  # m/s
_BY_THE_BUCKET = units.FLOW[1], units.FLOW[0], units.FLOW[2]


def _buildings() -> list[tuple[Any, str]]:
    """Tables of format 1 have none."""
    return tables.choices("buildings") if tables.unpack("format") else []


def _has_flow_test(values: Values) -> bool:
    return values["test_pressure"] is not None


def _check_flow_test(values: Values) -> None:
    """The form offers only nodes that there are, and sizing refuses one that has gone since."""
    from pipecalc.loads._flow_test import check

    check(dict(values, test_node=None), ())


class _Supply(Number):
    def label_for(self, values: Values) -> str:
        return _("At rest") if _has_flow_test(values) else self.label


class JobInputs(Calculator):
    title = _("Job")
    help = _(
        "The supply pressure, and what holds for every section that has no value of its own. "
        "A supply in brackets is assumed. With a kind of building, flows follow DIN 1988-300. "
        "Lean sizing meets the same limits with the least water."
    )
    help += " " + _(
        "For a flow test, give the gauge's pressure at rest as the supply. Then give what it "
        "reads while a bucket fills, that flow, and the node where you read it."
    )
    rows: Any = (
        _Supply("pressure", _("Supply"), units.PRESSURE, 0, 2500, zero_clears=True),
        NAME,
        pipe_field("water"),
        inputs.TEMP,
        inputs.MAX_VELOCITY,
        inputs.FACTOR,
        inputs.METHOD,
        Number(
            "test_pressure",
            _("Flow test"),
            units.PRESSURE,
            0,
            2500,
            zero_clears=True,
            numbered_last=True,
            when=lambda values: values["pressure"] is not None or _has_flow_test(values),
        ),
        Number(
            "test_flow",
            _("Its flow"),
            _BY_THE_BUCKET,
            0.001,
            100,
            numbered_last=True,
            when=_has_flow_test,
        ),
        Text("test_node", _("Read at"), numbered_last=True, when=_has_flow_test),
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
        if _has_flow_test(values):
            _check_flow_test(values)
        return {"pressure": ASSUMED_SUPPLY} if values["pressure"] is None else {}

    def edited(self, values: Values, name: str) -> None:
        if name == "test_pressure" and values[name] is None:
            values.update(test_flow=None, test_node=None)
        elif name == "test_pressure":  # its flow is still to be typed
            _check_flow_test(dict(values, test_flow=1))
        # A velocity limit that was the other kind's usual one becomes this kind's.
        usual, heating = (
            (inputs.MAX_VELOCITY.default, HEATING_VELOCITY),
            values["kind"] == "heating",
        )
        if name == "kind" and values["max_velocity"] == usual[not heating]:
            values["max_velocity"] = usual[heating]
