"""What is wrong with a sized job of drinking water, as codes. explanations.py has the words."""

from pipecalc.hydraulics import demand
from pipecalc.hydraulics.friction import exceeds
from pipecalc.jobs._sized import SHORT_BY

TYPE_CHECKING = False
if TYPE_CHECKING:
    from pipecalc.jobs._tree import Tree
    from pipecalc.jobs.plan import Plan

LONGEST_WAIT = 35  # s (WB 4.4 A)
METER_OVERLOAD = 1.25  # times Q3
_HOT_ENOUGH = 54.999  # °C; NEN 1006 asks for 55 at the tap
_STEEPEST = 1.05  # rise over length; heights are often rounded, or come from a static pressure


def of_supply(plan: Plan) -> list[str]:
    tree = plan.tree
    if tree.count == 1:
        return ["no_load"]
    if plan.job.settings["pressure"] is not None:
        return []
    margin = tree.tightest(tree.follow(demand.LOW_SUPPLY, tree.frictions))[1]
    return ["assumed_supply"] if margin < 0 else []


def of_row(plan: Plan, row: int) -> list[str]:
    """Of a row of the tree."""
    tree = plan.tree
    codes = _of_devices(tree, row) if tree.devices[row] or tree.heaters[row] == row else []
    stock, choice, flow = tree.stocks[row], tree.choices[row], tree.flows[row]
    parent, height, is_pipe = tree.parents[row], tree.heights[row], stock and tree.is_pipe(row)
    if is_pipe and stock.rating and highest_static(tree, row) > stock.rating + SHORT_BY:
        codes.append("over_pressure")
    if is_pipe and stock.exceeded_temp:
        codes.append("over_temperature")
    if height and abs(height) > _STEEPEST * demand.KPA_PER_METRE * tree.lengths[row]:
        codes.append("rise_over_length")
    if not flow and row not in plan.unknown_flows:
        if not parent or tree.flows[parent] or parent in plan.unknown_flows:  # once for a branch
            codes.append("no_load")
    elif stock and stock.is_too_fast(flow, choice):
        codes.append("too_fast")
    # A shortfall before a section's devices shows after them, or at their inlet.
    may_be_short = tree.margin < 0 and tree.is_node(row) and not tree.unknown[row]
    if may_be_short and tree.pressures[row] < tree.own_needs[row] - SHORT_BY:
        codes.append("low_pressure")
    if tree.outlets[row] and tree.statics[row] > demand.MAX_STATIC_PRESSURE + SHORT_BY:
        codes.append("high_static")
    is_wide = is_pipe and choice >= demand.OVERSIZED_BY
    if is_wide and demand.is_oversized(stock.bores, choice, stock.narrowest(flow)):
        codes.append("oversized")
    q3 = tree.devices[row] and tree.devices[row].meter
    if q3 and exceeds(3.6 * flow, METER_OVERLOAD * q3):
        codes.append("meter_overloaded")
    if plan.waits and plan.waits[row] > LONGEST_WAIT:
        codes.append("slow_hot_water")
    return codes


def highest_static(tree: Tree, row: int) -> float:
    """Along a row's pipe."""
    return tree.statics[row] + max(tree.heights[row], 0)


def _of_devices(tree: Tree, row: int) -> list[str]:
    devices, parent, codes = tree.devices_in(row), tree.parents[row], []
    if devices.booster:
        known, inlet = not tree.unknown[parent], tree.inlet(row)
        if known and inlet < tree.inlet_need(row) - SHORT_BY:
            codes.append("low_inlet")
        elif known and inlet >= devices.booster:
            codes.append("booster_idle")
        upstream = parent
        while upstream and not tree.devices_in(upstream).booster:
            upstream = tree.parents[upstream]
        if upstream:
            codes.append("boosters_in_series")
    if devices.reducer:
        before = devices.boosted(tree.statics[parent])
        if before > demand.REDUCER_RATIO * devices.reducer + SHORT_BY:
            codes.append("reducer_ratio")
        elif before < devices.reducer - SHORT_BY:
            codes.append("reducer_idle")
        if devices.reducer <= devices.drop:
            codes.append("reducer_shut")
    if tree.heaters[row] == row:
        if tree.heaters[parent]:
            codes.append("heaters_in_series")
        if (tree.heater_temp(row) or 0) < _HOT_ENOUGH:
            codes.append("lukewarm")
    return codes
