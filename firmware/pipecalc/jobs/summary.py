"""A sized job as a whole: the supply that it needs, its pipes, and what was assumed."""

from pipecalc.jobs import columns
from pipecalc.jobs.passes import UNKNOWN, ZERO
from pipecalc.language import _
from pipecalc.storage import tables
from pipecalc.storage.job import DEVICES

TYPE_CHECKING = False
if TYPE_CHECKING:
    from pipecalc.hints import Any, Column, Iterator, Values
    from pipecalc.jobs.network import Network
    from pipecalc.jobs.plan import Plan

ANY_PRESSURE = 2 * ZERO  # more than any


def verdict(plan: Plan) -> Values:
    """The governing node, its margin, and the lowest supply with and without friction."""
    network, tightest = plan.network, plan.tightest()
    result: Values = dict.fromkeys(("governing", "margin", "min_pressure", "least_pressure"))
    if tightest:
        result["governing"], result["margin"] = tightest
        result["min_pressure"] = _lowest_supply(network, network.frictions)
        result["least_pressure"] = _lowest_supply(network, network.nothing)
    return result


def _lowest_supply(network: Network, frictions: Column) -> float | None:
    """None where a reducer is set too low for any supply to help."""
    # What a booster's inlet needs grows with the supply. This is without that, so a lower bound.
    with network.store as store:
        needs = network.with_inlets(store.take(network.needs), network.nothing)
        sets = wanted(network, frictions, network.boosters, needs)
        for row in columns.rows_with(network.reducers):
            if sets[row] > network.reducers[row] + network.slack:
                return None
        least = sets[0]
    low, high = least - 1, ZERO
    if not network.boosted or low >= high:
        return network.kpa(min(least, ZERO))
    enough = min(network.least_margin(high, frictions), 0)
    if enough < -network.slack:
        return None if max(network.reducers) else network.kpa(high)
    while high - low > network.slack // 8 + 1:
        middle = (low + high) // 2
        serves = network.least_margin(middle, frictions) >= enough
        low, high = (low, middle) if serves else (middle, high)
    return network.kpa(high if low >= least else least)


def wanted(network: Network, frictions: Column, boosters: Column, needs: Any = None) -> Column:
    """The set pressure with which each section would serve all it feeds; in row 0, the supply.

    Works in `needs`, if the nodes have other needs than the network's.
    """
    parents, lifts, devices = network.parents, network.lifts, network.devices
    needs = needs or network.needs[:]
    for row in range(network.count - 1, 0, -1):
        need = needs[row] + frictions[row] + lifts[row] - ZERO
        needs[row] = need = min(max(need, -ANY_PRESSURE), ANY_PRESSURE)
        if boosters[row] and need <= boosters[row] + network.slack:
            need = 0
        if need + devices[row] > needs[parents[row]]:
            needs[parents[row]] = need + devices[row]
    return needs  # type: ignore[no-any-return]


def place(plan: Plan, row: int, at_end: bool) -> str:
    """Of a device in the section in this row of the job."""
    ends = plan.job.names[plan.parents[row]], plan.job.names[row]
    return (_("at the end of %s › %s") if at_end else _("at the start of %s › %s")) % ends


def litres(plan: Plan, choices: Column) -> float | None:
    return None if plan.missing else plan.network.total_litres(choices)


def pipe_list(plan: Plan) -> list[tuple[str, str, float]]:
    """Family name, size and metres, for every size in use."""
    by_choice: dict[int, float] = {}
    for row, length in enumerate(plan.job.column("length")):
        choice = plan.choice(row)
        by_choice[choice] = by_choice.get(choice, 0) + length * plan.occurrences(row)
    listed: dict[tuple[str, int], tuple[str, str, float]] = {}
    for choice, metres in by_choice.items():
        if choice:  # hot and cold sections have choices of their own for the same pipe
            pipes, index = plan.size_of(choice)
            before = listed.get((pipes.key, index), ("", "", 0))[2]
            listed[pipes.key, index] = pipes.name, pipes.label(index), before + metres
    return [listed[key] for key in sorted(listed)]


def devices(plan: Plan, row: int) -> Values:
    """A section's devices, their place and loss, and a booster's or reducer's flowing inlet."""
    network, node = plan.network, plan.node_rows[row]
    job = plan.job
    present = [key for key in DEVICES if key in job.columns and job.columns[key][row]]
    found: Values = {"devices": present, "device_loss": network.kpa(network.devices[node])}
    found["device_at"] = (job.cell(row, "device_at") or "start") if present else None
    known = not network.marks[network.parents[node]] & UNKNOWN
    regulated = network.boosters[node] or network.reducers[node]
    found["inlet"] = network.kpa(network.inlet(node)) if regulated and known else None
    return found


def assumptions(plan: Plan) -> Iterator[tuple[str, str]]:
    """A code and a sentence for each."""
    if plan.job.settings["pressure"] is None:
        yield "supply", _("No supply pressure was given: 300 kPa is assumed.")
    if any(plan.job.columns.get("meter", ())):
        yield "meter", _("A meter is assumed to lose 63 kPa at Q3, the most for its class.")
    reducers = columns.rows_with(plan.job.columns.get("reducer"))
    if None in [plan.job.cell(row, "reducer_drop") for row in reducers]:
        yield "reducer_drop", _("A reducer is assumed to drop 50 kPa while water flows.")
    for name in sorted({stock.pipes.name for stock in plan.network.stocks if not stock.rating}):
        yield "unrated", _("The tables give no highest pressure for %s.") % name
    if plan.job.settings.get("building"):
        name = tables.needed("buildings", plan.job.settings["building"])[0]
        yield "building", _("Flows follow DIN 1988-300 as others quote it, for: %s.") % name
    if any(columns.rows_with(plan.waits)):
        yield "wait", _("Waiting times leave out the heater's delay and the warming of the pipe.")
