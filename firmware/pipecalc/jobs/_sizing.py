"""The steps by which a job of drinking water is sized. docs/installations.md has the method."""

from pipecalc.errors import Refusal
from pipecalc.jobs import _standard
from pipecalc.jobs._loads import Loads
from pipecalc.jobs._sized import floats
from pipecalc.storage import tables

TYPE_CHECKING = False
if TYPE_CHECKING:
    from pipecalc.hints import Any, Floats
    from pipecalc.jobs.plan import Plan
    from pipecalc.pipes._stock import Stocks

_OF_A_STOCK = ("pipe", "size", "max_velocity", "temp")


def size(plan: Plan, stocks: Stocks, known: dict[Any, Any]) -> None:
    """Look up pipes and fixtures, sum the loads, choose the sizes, and follow the hot water."""
    job, tree = plan.job, plan.tree
    _find_stocks(plan, stocks)
    tables.forget()  # the stocks have kept what they need of them
    loads = Loads(tree, known)
    _check_fixtures(plan, loads)
    tables.forget()
    loads.carry()
    plan.load_warnings = loads.warnings(plan.occurrences)
    tree.set_supply(job.supply)
    _standard.size(tree)
    if job.settings.get("sizing") == "lean" and not plan.missing:
        from pipecalc.jobs import _lean

        plan.standard_choices = tree.choices[:]
        _lean.size(tree, plan.metres())
    if loads.draws:
        plan.draws, plan.waits = loads.draws, _waits(plan, loads.draws)


def _find_stocks(plan: Plan, stocks: Stocks) -> None:
    tree = plan.tree
    pipes, sizes, limits, temps = [plan.job.columns.get(key) for key in _OF_A_STOCK]
    for row in range(1, len(plan.job)):
        here = tree.pipe_rows[row]
        temp = (temps and temps[row]) or tree.heater_temp(here)
        try:
            stock = stocks.of(
                pipes and pipes[row], sizes and sizes[row], limits and limits[row], temp
            )
            tree.stocks[here] = tree.stocks[tree.node_rows[row]] = stock
        except Refusal as refusal:
            plan.missing[row] = refusal.args[0]


def _check_fixtures(plan: Plan, loads: Loads) -> None:
    """Nothing on the way to a fixture that the tables lack can be sized."""
    tree = plan.tree
    for row in loads.fixture_rows:
        fixtures = loads.fixtures[row]
        if fixtures.missing:
            plan.missing[tree.job_rows[row]] = fixtures.missing
            while row and row not in plan.unknown_flows:
                plan.unknown_flows.add(row)
                tree.stocks[row], row = None, tree.parents[row]
        elif fixtures.cold_only:
            plan.cold_only[tree.job_rows[row]] = fixtures.cold_only


def _waits(plan: Plan, draws: Floats) -> Floats:
    """For each hot outlet, the litres since the heater or the loop, over what it draws."""
    tree, always_hot = plan.tree, bytearray(plan.tree.count)
    litres, waits = floats(tree.count), floats(tree.count)
    for row in plan.circulating:
        always_hot[tree.pipe_rows[row]] = 1
    for row in tree.rows:
        if tree.heaters[row] and not (tree.unknown[row] or always_hot[row]):
            own = tree.lengths[row] * tree.stocks[row].litres_per_metre(tree.choices[row])
            litres[row] = own if tree.heaters[row] == row else own + litres[tree.parents[row]]
            if tree.outlets[row]:
                waits[row] = litres[row] / draws[row]
    return waits
