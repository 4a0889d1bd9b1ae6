"""What is wrong with a sized job of drinking water, as codes. explanations.py has the words."""

from pipecalc.hydraulics import demand
from pipecalc.hydraulics.friction import exceeds
from pipecalc.jobs._sized import SHORT_BY

TYPE_CHECKING = False
if TYPE_CHECKING:
    from pipecalc.hints import Floats, Iterator
    from pipecalc.jobs._loads import Loads
    from pipecalc.jobs._tree import Tree
    from pipecalc.jobs.plan import Plan

    Warnings = Iterator[tuple[int, str]]  # the tree's row, and a code

LONGEST_WAIT = 35  # s (WB 4.4 A)
METER_OVERLOAD = 1.25  # times Q3
_HOT_ENOUGH = 54.999  # °C; NEN 1006 asks for 55 at the tap
_STEEPEST = 1.05  # rise over length; heights are often rounded, or come from a static pressure


def of_supply(plan: Plan, loads: Loads) -> Warnings:
    tree, settings = plan.tree, plan.job.settings
    if not settings.get("building") and loads.has_too_many_showers(plan.occurrences):
        yield 0, "not_a_dwelling"
    if loads.past_its_method:
        yield 0, "past_500_l_s" if settings.get("building") else "past_150_te"
    if tree.count == 1:
        yield 0, "no_load"
    elif settings["pressure"] is None:
        low = demand.LOW_SUPPLY
        needs = tree.needs_with(tree.at_rest(low)) if tree.boosters else tree.needs
        if tree.tightest(tree.flowing(low, tree.frictions), needs)[1] < 0:
            yield 0, "assumed_supply"


def of_devices(tree: Tree) -> Warnings:
    ends, boosted_until = tree.branch_ends() if tree.boosters else (), 0
    for row in tree.boosters:
        parent = tree.parents[row]
        if not tree.unknown[parent]:
            if tree.inlet(row) < tree.inlet_need(row, tree.statics[parent]) - SHORT_BY:
                yield row, "low_inlet"
            elif tree.inlet(row) >= tree.devices[row].booster:
                yield row, "booster_idle"
        if row < boosted_until:
            yield row, "boosters_in_series"
        boosted_until = max(boosted_until, ends[row])
    for row, devices in tree.devices.items():
        if devices.reducer:
            before = devices.boosted(tree.statics[tree.parents[row]])
            if before > demand.REDUCER_RATIO * devices.reducer + SHORT_BY:
                yield row, "reducer_ratio"
            elif before < devices.reducer - SHORT_BY:
                yield row, "reducer_idle"
            if devices.reducer <= devices.drop:
                yield row, "reducer_shut"
    for row, temp in tree.heater_temps.items():
        if tree.heaters[tree.parents[row]]:
            yield row, "heaters_in_series"
        if temp < _HOT_ENOUGH:
            yield row, "lukewarm"


def highest_static(tree: Tree, row: int) -> float:
    """Along a row's pipe."""
    return tree.statics[row] + demand.KPA_PER_METRE * max(tree.rises[row], 0)


def of_ratings(tree: Tree) -> Warnings:
    """Most jobs are far from every rating, and are spared a look at each row."""
    highest = max([max(tree.statics)] + [tree.devices[row].booster for row in tree.boosters])
    for stock in set(tree.stocks) - {None}:
        rating, too_hot = stock.pipes.ratings()[0] or 1e30, stock.pipes.exceeded_temp(stock.temp)
        for row in tree.rows if too_hot or highest > rating else ():
            if tree.stocks[row] is stock and tree.is_pipe(row):
                if highest_static(tree, row) > rating + SHORT_BY:
                    yield row, "over_pressure"
                if too_hot:
                    yield row, "over_temperature"


def of_pipes(tree: Tree, unknown_flows: set[int]) -> Warnings:
    for row in tree.rows:
        stock, choice, flow = tree.stocks[row], tree.choices[row], tree.flows[row]
        parent, rise = tree.parents[row], tree.rises[row]
        if rise and abs(rise) > _STEEPEST * tree.lengths[row]:
            yield row, "rise_over_length"
        if not flow and row not in unknown_flows:
            if not parent or tree.flows[parent] or parent in unknown_flows:  # once for a branch
                yield row, "no_load"
        elif stock and stock.is_too_fast(flow, choice):
            yield row, "too_fast"


def of_nodes(tree: Tree, waits: Floats | None) -> Warnings:
    for row in tree.rows if tree.margin < 0 else ():
        # A shortfall before a section's devices shows after them, or at their inlet.
        is_known_node = tree.is_pipe(row + 1) and not tree.unknown[row]
        if is_known_node and tree.pressures[row] < tree.own_needs[row] - SHORT_BY:
            yield row, "low_pressure"
    highest = demand.MAX_STATIC_PRESSURE + SHORT_BY
    for row in tree.rows:
        if tree.outlets[row] and tree.statics[row] > highest:
            yield row, "high_static"
    for row in tree.rows:  # which pressure has forced, so it is said after the pressures
        stock, choice = tree.stocks[row], tree.choices[row]
        is_wide = choice >= demand.OVERSIZED_BY and tree.is_pipe(row)
        if is_wide and demand.is_oversized(stock.bores, choice, stock.narrowest(tree.flows[row])):
            yield row, "oversized"
    for row, q3 in tree.given("meter").items():
        if exceeds(3.6 * tree.flows[row], METER_OVERLOAD * q3):
            yield row, "meter_overloaded"
    for row in tree.rows:
        if waits and tree.outlets[row] and waits[row] > LONGEST_WAIT:
            yield row, "slow_hot_water"
