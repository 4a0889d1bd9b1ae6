"""The size of an unventilated branch or a stack, by the tables of EN 12056-2 System I."""

from pipecalc.errors import Refusal
from pipecalc.hydraulics.drainage import WC_DN, WC_UNITS
from pipecalc.hydraulics.friction import exceeds
from pipecalc.language import _
from pipecalc.loads import discharges
from pipecalc.numerals import plain, rounded
from pipecalc.pipes import inputs
from pipecalc.pipes.sizes import families, family
from pipecalc.pipes.sizing import CHOSEN_SIZE, Sizer
from pipecalc.schema import units
from pipecalc.schema.fields import Choice, Number, Result
from pipecalc.storage import tables

TYPE_CHECKING = False
if TYPE_CHECKING:
    from pipecalc.hints import Sequence, Values

_PIPES = families("drain")
_BRANCH_LIMITS = {"max_length": 4, "max_bends": 3, "max_drop": 1, "min_slope": 1}


class Branch(Sizer):
    title = _("Waste pipe")
    help = _(
        "Count the fixtures on this pipe, type their discharge units (DU), or both. With a typed "
        "sum, give the Largest single DU too: from 2 it counts as a WC, which needs DN100. A "
        "branch runs from the fixtures to the stack. LEFT and RIGHT show others."
    )
    rows = (
        discharges.FIXTURES,
        discharges.SUM,
        Choice(
            "part", _("Part"), (("branch", _("branch")), ("stack", _("stack"))), default="branch"
        ),
        discharges.LARGEST,
        discharges.K,
        inputs.CONTINUOUS,
        Choice("pipe", _("Pipe"), _PIPES or [("?", "?")], default=_PIPES[0][0] if _PIPES else "?"),
    )
    everyday = 3
    # Drain load hands over its roof, only so that the answer can say that it is left out.
    off_screen = (CHOSEN_SIZE, Number("area", _("Roof area"), units.only("m²"), 0, 1e6, default=0))
    results = discharges.WORKING + (
        Result("flow", _("Flow"), units.FLOW),
        inputs.BORE,
        Result("dn", "DN", in_full=True),
        Result("capacity", _("At most"), units.FLOW, in_full=True),
        inputs.LABEL,
        inputs.SIZE,
        Result("max_length", "", units.METRES, in_full=True),
        Result("max_bends", "", in_full=True),
        Result("max_drop", "", units.METRES, in_full=True),
        Result("min_slope", "", units.only("%"), in_full=True),
    )
    context = ("pipe",)
    answer = ("label", "flow", "dn", "≤{capacity}")
    running_total = ("total_du", "label")
    warnings = {
        "overloaded": (_("overloaded"), _("The pipe carries at most {capacity}.")),
        "narrow_for_wc": (_("too narrow for a WC"), _("A pipe with a WC on it needs DN100.")),
        "largest_unknown": (
            _("give the largest DU"),
            _("A WC among these units would need DN100. Give Largest, which is 2 for a WC."),
        ),
        "rain_left_out": (
            _("rain is left out"),
            _("The rain from {area} is left out: these tables are for waste water alone."),
        ),
        "not_in_stock": Sizer.warnings["not_in_stock"],
    }

    def compute(self, values: Values) -> Values:
        rows = _capacities(values["part"])
        pipes, result = family(values["pipe"], "drain"), discharges.waste(values)
        flow, wc = result["waste"], discharges.has_wc(values, result["largest"])
        for index in [pipes.index(values["size"])] if values["size"] else pipes.stock:
            dn, capacity = _rating(rows, pipes.bore(index))
            broken = inputs.raised(
                overloaded=not capacity or exceeds(flow, capacity), narrow_for_wc=wc and dn < WC_DN
            )
            if not broken:
                break
        if broken and not values["size"]:
            raise Refusal(_nothing_carries(values["part"], pipes.label(index), capacity, broken))
        result.update(pipes.describe(index))
        result.update(flow=flow, dn=dn or None, capacity=capacity)
        result.update(_BRANCH_LIMITS if values["part"] == "branch" else {})
        may_hide_wc = not values["largest"] and values["du"] >= WC_UNITS and not wc and dn < WC_DN
        result["warnings"] = broken + inputs.raised(
            largest_unknown=may_hide_wc or result["largest_unknown"],
            rain_left_out=values["area"],
            not_in_stock=not pipes.in_stock[index],
        )
        return result

    def edited(self, values: Values, name: str) -> None:
        values["size"] = None
        if name in ("fixtures", "du"):  # this is no longer the load that came with a roof
            values["area"] = 0

    def answer_for(self, values: Values) -> Sequence[str]:
        if values["part"] == "stack":
            return "label", "flow", "DN{dn}", "≤{capacity}"
        return "label", "flow", _("≤{max_bends} bends"), _("drop ≤{max_drop}")

    def aside_for(self, values: Values) -> str:
        if values["part"] == "stack":
            return _("with a vent, K {k}")
        return _("≤{max_length}, slope ≥{min_slope}")

    def remarks_for(self, values: Values) -> Sequence[str]:
        holds = _("This holds for a stack with a vent through the roof, and square entries.")
        if values["part"] == "branch":
            holds = _(
                "A branch without a vent has at most {max_length} of pipe, {max_bends} bends and "
                "{max_drop} of drop, and a slope of at least {min_slope}."
            )
        return holds, _("The tables are a second-hand copy of EN 12056-2 System I, not NEN 3215.")


def _capacities(part: str) -> list[tuple[float, float, float | None]]:
    """Each DN with its least bore and the flow that it takes, if the table gives one."""
    table = tables.columns("drains")
    if not table:
        raise Refusal(_("These tables are too old for this. Run pipecalc flash."))
    if not _PIPES:
        raise Refusal(_("The tables have no pipe for indoor drains"))
    flows = table[2 if part == "branch" else 3]
    return list(zip(table[0], table[1], flows + [None] * len(table[0])))


def _rating(rows: list[tuple[float, float, float | None]], bore: float) -> tuple[float, float]:
    """The DN that a bore counts as, and its flow. Past the table's last flow, that one holds."""
    dn = capacity = 0.0
    for its_dn, least_bore, flow in rows:
        if not exceeds(least_bore, bore):
            dn, capacity = its_dn, flow or capacity
    return dn, capacity


def _nothing_carries(part: str, largest: str, capacity: float, broken: list[str]) -> str:
    if "narrow_for_wc" in broken:
        return _("A pipe with a WC on it needs DN100.")
    if part == "branch":
        return _("A branch takes %s l/s at most. Split it, or size a collector.") % plain(capacity)
    return _("No size fits: %s carries %s l/s") % (largest, rounded(capacity))


CALCULATOR = Branch()
