"""The peak flow of a building that is too large for tap units, by DIN 1988-300."""

from pipecalc.hydraulics import peak
from pipecalc.hydraulics.friction import exceeds
from pipecalc.language import _
from pipecalc.loads import notes, taps
from pipecalc.loads.amounts import AmountList
from pipecalc.pipes import inputs
from pipecalc.schema.calculator import Calculator
from pipecalc.schema.fields import Choice, Number, Result
from pipecalc.schema.items import items
from pipecalc.schema.tally import Tally
from pipecalc.schema.units import FLOW
from pipecalc.storage import tables

TYPE_CHECKING = False
if TYPE_CHECKING:
    from pipecalc.hints import Values


class _DrawOffs(AmountList):
    table, hot_column, unit = "draw_offs", 2, " l/s"


_BUILDINGS = tables.choices("buildings")
_LARGEST = Number("largest", _("Top two"), FLOW, 0.01, 100)


class Peak(Calculator):
    title = _("Peak DIN 1988-300")
    help = _(
        "Count draw-offs from the list, type the sum of their flows ΣVR, or both. A mixer counts "
        "on the cold list and on the hot; a main that feeds the heater carries both. The peak is "
        "never under the two largest together: with a typed sum, give them as Top two. The "
        "figures are as others quote the standard."
    )
    rows = (
        Tally("fixtures", _("Fixtures"), default="", catalogue=_DrawOffs),
        Number("total", "ΣVR", FLOW, 0, 10000, default=0, adds=True),
        Choice("building", _("For"), _BUILDINGS, default=_BUILDINGS[0][0]),
        inputs.CONTINUOUS,
        _LARGEST,
    )
    everyday = 3
    results = (
        Result("method", _("Method")),
        Result("total_vr", _("All VR"), FLOW),
        _LARGEST,
        Result("flow", _("Flow"), FLOW),
        Result(
            "governing",
            _("Governing"),
            words={"formula": _("the formula"), "largest": _("the top two"), "sum": _("the sum")},
        ),
    )
    answer = ("flow", "", "ΣVR {total_vr}", "")
    aside = _("set by {governing}")
    running_total = ("Σ {total_vr}", "flow")
    warnings = notes.warnings("past_500_l_s", "group_showers")
    warnings["small_sum"] = (
        _("ΣVR under 0.2 l/s"),
        _("The formula starts at 0.2 l/s, so the whole sum counts."),
    )
    feeds = "size"

    def compute(self, values: Values) -> Values:
        total, first, second = _DrawOffs().added(values["fixtures"])
        total += values["total"]
        largest = max(first + second, values["largest"] or 0)
        flow, governing = peak.peak_flow(
            total, largest, *tables.needed("buildings", values["building"])[1:]
        )
        showers = taps.count_showers(item[:2] for item in items(values["fixtures"]))
        is_group = showers >= taps.GROUP_OF_SHOWERS and values["building"] not in taps.OWN_SHOWERS
        return {
            "method": "DIN 1988-300",
            "flow": flow + values["continuous"],
            "governing": governing,
            "total_vr": total,
            "largest": largest or None,
            "warnings": inputs.raised(
                past_500_l_s=exceeds(total, peak.HIGHEST_SUM),
                small_sum=total and exceeds(peak.LOWEST_SUM, total),
                group_showers=is_group,
            ),
        }

    def aside_for(self, values: Values) -> str:
        return _("top two not given") if values["total"] and not values["largest"] else self.aside

    def hand_over(self, values: Values, result: Values) -> Values:
        return notes.load_for_size(result, values["fixtures"], bool(values["total"]))

    def adds_to(self, held: Values) -> Values:
        return notes.budget_in(held)


CALCULATOR = Peak()
