"""Sums over a job in columns of words."""

from pipecalc.compat.jobs.passes import ZERO

TYPE_CHECKING = False
if TYPE_CHECKING:
    from pipecalc.compat.jobs.network import Network
    from pipecalc.compat.jobs.plan import Plan
    from pipecalc.hints import Any, Column

ANY_PRESSURE = 2 * ZERO  # more than any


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


def litres(plan: Plan, choices: Column) -> float | None:
    return None if plan.missing else plan.network.total_litres(choices)
