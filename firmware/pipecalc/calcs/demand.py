"""From what hangs on a pipe to its design flow."""

from pipecalc.hydraulics import demand
from pipecalc.language import _
from pipecalc.loads import fixtures, notes, taps
from pipecalc.pipes import inputs
from pipecalc.schema.calculator import Calculator
from pipecalc.schema.fields import Result
from pipecalc.schema.items import items
from pipecalc.schema.units import FLOW

TYPE_CHECKING = False
if TYPE_CHECKING:
    from pipecalc.hints import Values

_CASES = ("taps", "reels", "showers")


class Demand(Calculator):
    title = _("Demand")
    help = _(
        "Count fixtures from the list, type tap units (TE) and flush valve units (SE), or both; "
        "# adds amounts. Constant is continuous use. Showers are emergency showers; the last rows "
        "say what share of the taps and how many reels run with them."
    )
    rows = (fixtures.FIXTURES,) + inputs.LOADS
    results = (
        Result("taps_flow", _("Taps"), FLOW),
        Result("reels_flow", _("Reels"), FLOW),
        Result("showers_flow", _("Showers"), FLOW),
        Result("total_te", _("All taps"), inputs.TE.units, in_full=True),
        Result("total_se", _("All flush"), inputs.SE.units, in_full=True),
        Result("flow", _("Flow"), FLOW),
        Result(
            "governing",
            _("Governing"),
            words={"taps": _("taps"), "reels": _("hose reels"), "showers": _("showers")},
        ),
    )
    answer = ("flow", "", "total_te", "total_se")
    aside = _("set by {governing}")
    running_total = ("total_te", "flow")
    warnings = inputs.warnings("past_150_te")
    warnings.update(notes.warnings("not_a_dwelling"))
    feeds = "size"

    def compute(self, values: Values) -> Values:
        te, se, showers = taps.loads(values["fixtures"])
        te, se, showers = te + values["te"], se + values["se"], showers + values["showers"]
        reels, continuous = values["reels"], values["continuous"]
        flows = demand.cases(
            te, se, reels, continuous, showers, values["shower_factor"], values["shower_reels"]
        )
        crowded = taps.too_many_showers(item[:2] for item in items(values["fixtures"]))
        return {
            "flow": max(flows),
            "governing": _CASES[flows.index(max(flows))],
            "taps_flow": flows[0],
            "reels_flow": flows[1],
            "showers_flow": flows[2] if showers else None,
            "total_te": te,
            "total_se": se,
            "only_taps": not (se or reels or continuous or showers),
            "needs_cold": bool(se or reels or showers),
            "warnings": inputs.raised(
                past_150_te=te > demand.MOST_TAP_UNITS, not_a_dwelling=crowded
            ),
        }

    def hand_over(self, values: Values, result: Values) -> Values:
        carried = notes.load_for_size(result, values["fixtures"], result["needs_cold"])
        if result["only_taps"] and "not_a_dwelling" not in result["warnings"]:
            carried.update(te=result["total_te"], flow=None)
        return carried

    def adds_to(self, held: Values) -> Values:
        return notes.budget_in(held)


CALCULATOR = Demand()
