"""What is asked of a job's heaters, and whether they can give it."""

from pipecalc.hydraulics.friction import exceeds
from pipecalc.jobs._sized import floats

TYPE_CHECKING = False
if TYPE_CHECKING:
    from pipecalc.hints import Floats
    from pipecalc.jobs._loads import Loads
    from pipecalc.jobs._tree import Tree
    from pipecalc.jobs.plan import Plan
    from pipecalc.pipes._stock import Stocks

_COLD = 10  # °C, of the water that a heater takes in
_SPECIFIC_HEAT = 4.185  # kJ/(kg·K); water keeps to this within 0.3 % from 10 to 80 °C


def find_demands(plan: Plan, loads: Loads, stocks: Stocks) -> None:
    """Fill in the draws and powers of a plan that has its flows."""
    tree = plan.tree
    plan.draws, plan.powers = _draws(tree, loads), {}
    for row, temp in tree.given("heater"):
        if row not in plan.unknown_flows:
            kilos = tree.flows[row] * stocks.water(0, temp).density / 1000
            plan.powers[tree.job_rows[row]] = kilos * _SPECIFIC_HEAT * max(temp - _COLD, 0)
    if "heater_capacity" in plan.job.columns:
        _check_capacities(plan, loads)


def _draws(tree: Tree, loads: Loads) -> Floats:
    """What runs at each hot outlet while one waits: its smallest tap, or else its design flow."""
    draws, own_loads, heaters = tree.column("tap", tree.node_rows), None, tree.heaters
    for row in tree.rows:
        if heaters[row] and tree.outlets[row]:
            tap, smallest = draws[row], loads.fixtures[row] and loads.fixtures[row].smallest
            draw = min(tap, smallest) if tap and smallest else tap or smallest
            if not draw:
                own_loads = own_loads or loads.own_loads()
                draw = loads.design_flow(own_loads, row)
            draws[row] = draw
    return draws


def _check_capacities(plan: Plan, loads: Loads) -> None:
    """Each hot tap must fit by itself, and all continuous use behind one heater at once."""
    tree, capacities = plan.tree, dict(plan.tree.given("heater_capacity"))
    taps = tree.column("tap", tree.node_rows)
    own = loads.own_loads().get("continuous") or floats(tree.count)
    at_once = own[:]
    tree.sum_up(at_once)
    for row in tree.rows:
        heater = tree.heaters[row]
        if heater in capacities:
            fixtures = loads.fixtures[row].taps if loads.fixtures[row] else []
            asked = max([taps[row], own[row] and at_once[heater]] + [tap[2] for tap in fixtures])
            if exceeds(60 * asked, capacities[heater]):
                name = plan.job.names[tree.job_rows[heater]]
                plan.note(
                    tree.job_rows[row], "heater_too_small", 60 * asked, name, capacities[heater]
                )
