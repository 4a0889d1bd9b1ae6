"""What is wrong with a sized job, as codes for each row that it concerns."""

from array import array

from pipecalc.compat.jobs.columns import mark, times
from pipecalc.compat.jobs.network import OUTLET
from pipecalc.compat.jobs.passes import SHORT, ZERO
from pipecalc.hydraulics import demand
from pipecalc.hydraulics.friction import TOLERANCE

TYPE_CHECKING = False
if TYPE_CHECKING:
    from pipecalc.compat.jobs.network import Network
    from pipecalc.compat.jobs.plan import Plan
    from pipecalc.hints import Column

LONGEST_WAIT = 35.0  # s (WB 4.4 A)
METER_OVERLOAD = 1.25  # times Q3
_SIZES_PAST, _TIMES_THE_BORE = 3, 1.5  # the second, because plastic goes up by the millimetre
_STEEPEST = 1.05  # rise over length; heights are often rounded, or come from a static pressure

# The marks of a row, beside those of passes.py.
_TOO_FAST, _SIZED_UP, _OVERSIZED, _HIGH, _STEEP = 64, 128, 256, 512, 1024
_OVERLOADED, _SLOW, _DRY = 2048, 4096, 8192
_MARKED = (
    ("rise_over_length", _STEEP),
    ("no_load", _DRY),
    ("too_fast", _TOO_FAST),
    ("low_pressure", SHORT),
    ("high_static", _HIGH),
    ("oversized", _OVERSIZED),
    ("meter_overloaded", _OVERLOADED),
    ("slow_hot_water", _SLOW),
)
_ANY_CODE = sum([bit for _code, bit in _MARKED])


def _mark_sizes(network: Network) -> int:
    marks, sizes, slowest, choices = network.marks, network.sizes, network.slowest, network.choices
    for row in network.device_rows:  # no pipe, so nothing to widen
        choices[row] = slowest[row]
    with network.store as store:
        found = mark(marks, _TOO_FAST, network.flows, store.looked_up(sizes.capacities, choices))
    if choices != slowest:
        with network.store as store:
            further = array("i", range(_SIZES_PAST - 1, _SIZES_PAST + len(sizes.bores)))
            mark(marks, _SIZED_UP, choices, store.looked_up(further, slowest))
        with network.store as store:
            narrow = times(store.looked_up(sizes.bores, slowest), _TIMES_THE_BORE)
            found |= mark(
                marks, _OVERSIZED, store.looked_up(sizes.bores, choices), narrow, _SIZED_UP
            )
    return found


def _mark_the_rest(network: Network, waits: Column | None) -> int:
    marks = network.marks
    mark(marks, OUTLET, network.draws)
    highest = ZERO + (demand.MAX_STATIC_PRESSURE << network.shift) + network.slack
    found = mark(marks, _HIGH, network.statics, highest, OUTLET)
    with network.store as store:
        found |= mark(marks, _DRY, store.filled(1), network.flows)
    with network.store:
        rises = times(network.column("rise"), 1 / _STEEPEST)
        found |= mark(marks, _STEEP, rises, network.column("length"))
    if "meter" in network.given:
        with network.store:
            most = METER_OVERLOAD * (1 + TOLERANCE)
            found |= mark(marks, _OVERLOADED, network.loading("meter"), most)
    return found | (mark(marks, _SLOW, waits, LONGEST_WAIT) if waits else 0)


def near_a_rating(network: Network) -> bool:
    """Whether some pipe may be past one. Most jobs are far from it, and are spared the search."""
    highest = network.kpa(max(max(network.statics) - ZERO, max(network.boosters)))
    return any([s.exceeded_temp or highest > (s.rating or highest) for s in network.stocks])


class Findings:
    """By the network's rows."""

    def __init__(
        self, plan: Plan, remarks: dict[int, tuple[str, str]], showers: bool = False
    ) -> None:
        """`remarks` are on what the tables lack; `showers` is whether there are too many."""
        self._network = network = plan.network
        self.remarks = remarks
        self._objections: dict[int, list[str]] = {}
        marked = _mark_sizes(network) | _mark_the_rest(network, plan.waits)
        for row in plan.unknown_flows:
            network.marks[row] &= ~_DRY
        settings, self._of_supply = plan.job.settings, []
        if showers and not settings.get("building"):
            self._of_supply.append("not_a_dwelling")
        if network.past_its_method:
            self._of_supply.append("past_500_l_s" if settings.get("building") else "past_150_te")
        if network.count == 1:
            self._of_supply.append("no_load")
        elif settings["pressure"] is None:
            low = demand.LOW_SUPPLY << network.shift
            if network.least_margin(low, network.frictions) < -network.slack:
                self._of_supply.append("assumed_supply")
        short = network.marks[network.governing] & SHORT
        self.exist = bool(marked or short or self._of_supply or remarks)

    def add(self, objections: dict[int, list[str]]) -> None:
        self._objections = objections
        self.exist = self.exist or bool(objections)

    def at(self, row: int) -> list[str]:
        network = self._network
        marks = network.marks[row] & ~(network.marks[network.parents[row]] & _DRY)  # said once
        if row in network.own_needs and network.shortfall(row) <= network.slack:
            marks &= ~SHORT  # it is the booster after it that is short
        codes = [code for code, bit in _MARKED if marks & bit] if marks & _ANY_CODE else []
        if row in self._objections:
            codes = self._objections[row] + codes
        if row in self.remarks:
            codes.insert(0, self.remarks[row][0])
        return codes if row else self._of_supply + codes

    def explain(self, plan: Plan, row: int, code: str) -> str:
        return plan.explain(row, code)
