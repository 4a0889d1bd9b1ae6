"""The taps' flow by DIN 1988-300, for a job with a kind of building."""

from pipecalc.hydraulics import demand, peak
from pipecalc.jobs._sized import floats
from pipecalc.storage import tables

TYPE_CHECKING = False
if TYPE_CHECKING:
    from pipecalc.hints import Any, Floats
    from pipecalc.jobs._loads import Fixtures, Loads
    from pipecalc.jobs._tree import Tree


def peak_flows(tree: Tree, loads: Loads, units: Floats, known: dict[Any, Any]) -> bool:
    """Fill in the tap units that give each row's peak flow. True if the job is past the method."""
    building = tree.job.settings["building"]
    a, b, c = known[building] = known.get(building) or tables.needed("buildings", building)[1:]
    totals, largest, second = floats(tree.count), floats(tree.count), floats(tree.count)

    def add(row: int, total: float, first: float, next_one: float) -> None:
        """Draw-offs with this sum and these two largest."""
        totals[row] += total
        if first > largest[row]:
            second[row], largest[row] = max(largest[row], next_one), first
        elif first > second[row]:
            second[row] = first

    te, se = dict(tree.given("te")), dict(tree.given("se"))
    for row in set(te) | set(se):  # bare units count as one draw-off of their design flow
        flow = demand.cases(te.get(row, 0), se.get(row, 0), 0, 0, 0, 0, 0)[0]
        add(row, flow, flow, 0)
    for row, flow in tree.given("tap"):
        if row not in loads.groups:
            add(row, flow, flow, 0)
    for row in loads.fixture_rows:
        if row not in loads.groups:
            total, first, next_one = _draw_offs(loads.fixtures[row])
            add(row, total, first, next_one)
    for row in reversed(range(tree.count)):
        total, first, next_one = totals[row], largest[row], second[row]
        units[row] = demand.tap_units(peak.peak_flow(total, first + next_one, a, b, c)[0])
        if row in tree.times:
            total, next_one = total * tree.times[row], first
        if row:
            add(tree.parents[row], total, first, next_one)
    return totals[0] > peak.HIGHEST_SUM


def _draw_offs(fixtures: Fixtures) -> Any:
    """Their sum and the two largest. One that the table of draw-offs lacks counts its own flow."""
    if not fixtures.draw_offs:
        total, flows = 0.0, [0.0, 0.0]
        for key, count, own_flow in fixtures.taps:
            row = tables.row("draw_offs", key.split(".")[0])
            flow = (row and row[2 if "." in key else 1]) or own_flow
            total, flows = total + count * flow, sorted(flows + [flow] * min(count, 2))
        fixtures.draw_offs = total, flows[-1], flows[-2]
    return fixtures.draw_offs
