"""The steps by which a job of drinking water is sized. docs/installations.md has the method."""

from pipecalc.errors import Refusal
from pipecalc.jobs import _standard
from pipecalc.jobs._loads import Loads
from pipecalc.storage import tables

TYPE_CHECKING = False
if TYPE_CHECKING:
    from pipecalc.hints import Any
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
    tables.forget()  # those of a kind of building; choosing the sizes takes the most memory
    loads.warn(plan)
    if tree.times:
        from pipecalc.jobs._repeats import warn_of_floors

        warn_of_floors(plan)
    test = None
    if job.settings.get("test_pressure") is None:
        tree.set_supply(job.supply)
    else:
        from pipecalc.jobs._flow_test import FlowTest

        test = FlowTest(plan)
    _choose_sizes(plan)
    while test and not test.holds():
        _choose_sizes(plan)
    if "heater" in job.columns:
        from pipecalc.jobs import _heaters

        _heaters.follow(plan, loads, stocks)


def _choose_sizes(plan: Plan) -> None:
    _standard.size(plan.tree)
    if plan.job.settings.get("sizing") == "lean" and not plan.missing:
        from pipecalc.jobs import _lean

        plan.standard_choices = plan.tree.choices[:]
        _lean.size(plan.tree, plan.metres())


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
            plan.note(tree.job_rows[row], "no_hot_side", fixtures.cold_only)
