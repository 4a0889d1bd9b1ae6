"""The steps by which a job of drinking water is sized. docs/installations.md has the method."""

from pipecalc import loader
from pipecalc.errors import Refusal
from pipecalc.jobs._sized import floats
from pipecalc.storage import tables

TYPE_CHECKING = False
if TYPE_CHECKING:
    from pipecalc.hints import Any, Floats
    from pipecalc.jobs.plan import Plan
    from pipecalc.pipes._stock import Stocks

_OF_A_STOCK = ("pipe", "size", "max_velocity", "temp")


def size(plan: Plan, stocks: Stocks, known: dict[Any, Any]) -> None:
    """Look up the pipes, sum the loads, choose the sizes, and follow the hot water."""
    _find_stocks(plan, stocks)
    loader.run_and_unload(_sum_loads, plan, stocks, {} if loader.is_small else known)
    _choose_sizes(plan)
    if plan.draws:
        plan.waits = _waits(plan, plan.draws)


def _sum_loads(plan: Plan, stocks: Stocks, known: dict[Any, Any]) -> None:
    tables.forget()  # the stocks have kept what they need of them
    from pipecalc.jobs._loads import Loads

    job, tree = plan.job, plan.tree
    loads = Loads(tree, known)
    loads.check_fixtures(plan)
    tables.forget()
    loads.carry()
    loads.warn(plan)
    if tree.times:
        from pipecalc.jobs._repeats import warn_of_floors

        warn_of_floors(plan)
    if "heater" in job.columns:
        from pipecalc.jobs._heaters import find_demands

        find_demands(plan, loads, stocks)
    tables.forget()  # choosing the sizes needs none


def _choose_sizes(plan: Plan) -> None:
    from pipecalc.jobs import _standard

    job, tree, test = plan.job, plan.tree, None
    if job.settings.get("test_pressure") is None:
        tree.set_supply(job.supply)
    else:
        from pipecalc.jobs._flow_test import FlowTest

        test = FlowTest(plan)
    while True:
        _standard.size(tree)
        if job.settings.get("sizing") == "lean" and not plan.missing:
            from pipecalc.jobs import _lean

            plan.standard_choices = tree.choices[:]
            _lean.size(tree, plan.metres())
        if not test or test.holds():
            return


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


def _waits(plan: Plan, draws: Floats) -> Floats:
    """For each hot outlet, the litres since the heater or the loop, over what it draws."""
    tree, always_hot = plan.tree, bytearray(plan.tree.count)
    litres, waits, heaters = floats(tree.count), floats(tree.count), tree.heaters
    for row in plan.circulating:
        always_hot[tree.pipe_rows[row]] = 1
    for row in tree.rows:
        if heaters[row] and not (tree.unknown[row] or always_hot[row]):
            own = tree.lengths[row] * tree.stocks[row].litres_per_metre(tree.choices[row])
            litres[row] = own if heaters[row] == row else own + litres[tree.parents[row]]
            if tree.outlets[row]:
                waits[row] = litres[row] / draws[row]
    return waits
