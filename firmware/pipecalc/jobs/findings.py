"""What is wrong with a sized job, as a code and a sentence for each row that it concerns."""

from array import array

from pipecalc.hydraulics import demand
from pipecalc.hydraulics.friction import TOLERANCE
from pipecalc.jobs import passes
from pipecalc.jobs.columns import mark, single, times
from pipecalc.jobs.passes import SHORT, UNKNOWN, ZERO
from pipecalc.language import _
from pipecalc.numerals import plain, rounded
from pipecalc.storage import tables

TYPE_CHECKING = False
if TYPE_CHECKING:
    from pipecalc.hints import Column
    from pipecalc.jobs.network import Network
    from pipecalc.jobs.plan import Plan

LONGEST_WAIT = 35.0  # s (WB 4.4 A)
_METER_OVERLOAD = 1.25  # times Q3
_SIZES_PAST, _TIMES_THE_BORE = 3, 1.5  # the second, because plastic goes up by the millimetre
_STEEPEST = 1.05  # rise over length; heights are often rounded, or come from a static pressure

# The marks of a row, beside those of passes.py.
OUTLET, _TOO_FAST, _SIZED_UP, _OVERSIZED, _HIGH, _STEEP = 32, 64, 128, 256, 512, 1024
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
            most = _METER_OVERLOAD * (1 + TOLERANCE)
            found |= mark(marks, _OVERLOADED, network.loading("meter"), most)
    return found | (mark(marks, _SLOW, waits, LONGEST_WAIT) if waits else 0)


def _would_work_at(network: Network, supply: int) -> bool:
    with network.store as store:
        pressures = store.take()
        network.follow(pressures, supply << network.shift, network.devices, network.frictions)
        marks = network.marks[:]
        row = passes.tightest(marks, pressures, network.needs, network.slack, network.count)
    return not marks[row] & SHORT


class Findings:
    def __init__(self, plan: Plan, remarks: dict[int, tuple[str, str]]) -> None:
        """`remarks` are on what the tables lack."""
        self._network = network = plan.network
        self._remarks = remarks
        marked = _mark_sizes(network) | _mark_the_rest(network, plan.waits)
        for row in plan.unknown_flows:
            network.marks[row] &= ~_DRY
        self._of_supply = ["past_150_te"] if network.total_te > demand.MOST_TAP_UNITS else []
        if network.count == 1:
            self._of_supply.append("no_load")
        elif plan.job.settings["pressure"] is None and not _would_work_at(
            network, demand.LOW_SUPPLY
        ):
            self._of_supply.append("assumed_supply")
        short = network.marks[network.governing] & SHORT
        self.exist = bool(marked or short or self._of_supply or remarks)

    def at(self, row: int) -> list[str]:
        network = self._network
        marks, before = network.marks[row], network.marks[network.parents[row]]
        marks &= ~(before & _DRY)  # said once, where the branch starts
        if row in network.own_needs and self._short(row) <= network.slack:
            marks &= ~SHORT  # it is the booster after it that is short
        codes = [code for code, bit in _MARKED if marks & bit] if marks & _ANY_CODE else []
        if network.boosters[row] and network.inlet(row) < -network.slack and not before & UNKNOWN:
            codes.insert(0, "low_inlet")
        if row in self._remarks:
            codes.insert(0, self._remarks[row][0])
        return codes if row else self._of_supply + codes

    def _short(self, row: int) -> int:
        return self._network.own_need(row) + ZERO - self._network.pressures[row]

    def explain(self, plan: Plan, row: int, code: str) -> str:
        network, flow = self._network, single(self._network.flows, row)
        if code == "past_150_te":
            return _(
                "The method is meant for loads up to 150 TE. For more, use Peak flow (menu 8 3)."
            )
        if code == "assumed_supply":
            return _("The supply of 300 kPa is assumed, and these sizes would not work at 200.")
        if code == "missing":
            return self._remarks[row][1] + "."
        if code == "no_hot_side":
            name = (tables.row("fixtures", self._remarks[row][1]) or "?")[0]
            return _("%s has no hot side, but is behind a heater. Its cold load counts.") % name
        if code == "no_load":
            return _("Nothing draws water here or further on.")
        if code == "rise_over_length":
            figures = [plain(abs(plan.job.cell(row, key) or 0)) for key in ("rise", "length")]
            return _("%s m of height does not fit in %s m of pipe.") % tuple(figures)
        if code == "too_fast":
            limit = plain(plan.stock(row).max_velocity)
            return _("%s m/s is over the limit of %s m/s.") % (rounded(plan.velocity(row)), limit)
        if code == "oversized":
            return _(
                "Pressure forces %s where velocity needs only %s. At %s m/s the water stands still."
            ) % (
                plan.label(network.choices[row]),
                plan.label(network.slowest[row]),
                rounded(plan.velocity(row), 2),
            )
        if code == "low_pressure":
            short, needed = rounded(network.kpa(self._short(row))), network.own_need(row)
            if not needed:
                return _("The pressure falls %s kPa below 0, which every node needs.") % short
            return _("%s kPa short of the %s kPa needed.") % (short, plain(network.kpa(needed)))
        if code == "low_inlet":
            short = rounded(network.kpa(-network.inlet(row)))
            return _("The booster's inlet falls %s kPa below the 0 that it needs.") % short
        if code == "meter_overloaded":
            figures = [rounded(3.6 * flow), plain(_METER_OVERLOAD * plan.job.cell(row, "meter"))]
            return _("%s m³/h overloads the meter, which takes %s.") % tuple(figures)
        if code == "slow_hot_water":
            wait = rounded(plan.hot_water(row)[1] or 0)
            return _("Hot water takes at least %s s; 35 s is the most.") % wait
        static = network.kpa(network.statics[row] - ZERO)
        return _("%s kPa at rest; 500 kPa is the most.") % rounded(static)
