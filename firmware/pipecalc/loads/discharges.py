"""The fields for a load of waste water, and its flow by EN 12056-2."""

from pipecalc.hydraulics import drainage
from pipecalc.language import _
from pipecalc.loads.amounts import AmountList
from pipecalc.pipes.inputs import CONTINUOUS
from pipecalc.schema import units
from pipecalc.schema.fields import Number, Result
from pipecalc.schema.items import items
from pipecalc.schema.tally import Tally

TYPE_CHECKING = False
if TYPE_CHECKING:
    from pipecalc.hints import Any, Sequence, Values

_DU = units.only("DU")
_USES = {0.5: _("home, office"), 0.7: _("frequent"), 1: _("congested"), 1.2: _("special")}


class _Discharges(AmountList):
    table, unit = "discharges", " DU"

    def pages(self) -> Sequence[str]:
        return (_("Waste water"),)


class _Frequency(Number):
    """Typed, or stepped through the usual values."""

    def label_for(self, values: Values) -> str:
        return "K " + _USES[values["k"]] if values["k"] in _USES else self.label

    def step(self, values: Values, result: Values, direction: int) -> Any:
        usual = sorted(_USES, reverse=direction < 0)
        return ([k for k in usual if (k - values["k"]) * direction > 0] + usual)[0]


FIXTURES = Tally("fixtures", _("Sanitary"), default="", catalogue=_Discharges)
SUM = Number("du", "ΣDU", _DU, 0, 100000, default=0, adds=True)
K = _Frequency("k", "K", units.BARE, 0.5, 1.2, default=0.5, in_full=True)
LARGEST = Number("largest", _("Largest"), _DU, 0.1, 10, in_full=True)
FIELDS = (FIXTURES, SUM, K, LARGEST, CONTINUOUS)
WORKING = (
    Result("method", _("Method")),
    Result("total_du", _("All DU"), _DU, in_full=True),
    LARGEST,
    K,
)


def waste(values: Values) -> Values:
    """The results of WORKING and the flow, as "waste".

    "largest_unknown" says that a typed sum may hide a fixture that gives more than this flow.
    """
    total, largest, _second = _Discharges().added(values["fixtures"])
    total += values["du"]
    largest = min(max(largest, values["largest"] or 0), total)
    flow = drainage.waste_flow(total, largest, values["k"])
    return {
        "method": "EN 12056-2 I",
        "total_du": total,
        "largest": largest or None,
        "k": values["k"],
        "waste": flow + values["continuous"],
        "largest_unknown": not values["largest"] and flow < min(values["du"], drainage.WC_UNITS),
    }


def has_wc(values: Values, largest: float | None) -> bool:
    """Any fixture as large as a WC counts as one, and so does a smaller one with a code wc…"""
    named = [item for item in items(values["fixtures"]) if item.key.startswith("wc")]
    return bool(named) or (largest or 0) >= drainage.WC_UNITS
