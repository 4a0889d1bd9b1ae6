"""A sized job as a whole: the supply that it needs, its pipes, and what was assumed."""

from pipecalc.jobs import columns, cures
from pipecalc.jobs.passes import ZERO
from pipecalc.language import _

TYPE_CHECKING = False
if TYPE_CHECKING:
    from pipecalc.hints import Column, Iterator, Values
    from pipecalc.jobs.network import Network
    from pipecalc.jobs.plan import Plan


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
    wanted = cures.wanted(network, frictions, network.boosters)
    for row in columns.rows_with(network.reducers):
        if wanted[row] > network.reducers[row] + network.slack:
            return None
    return network.kpa(min(wanted[0], ZERO))


def litres(plan: Plan, choices: Column) -> float | None:
    return None if plan.missing else plan.network.total_litres(choices)


def pipe_list(plan: Plan) -> list[tuple[str, str, float]]:
    """Family name, size and metres, for every size in use."""
    by_choice: dict[int, float] = {}
    for choice, length in zip(plan.network.choices, plan.job.column("length")):
        by_choice[choice] = by_choice.get(choice, 0) + length
    listed: dict[tuple[str, int], tuple[str, str, float]] = {}
    for choice, metres in by_choice.items():
        if choice:  # hot and cold sections have choices of their own for the same pipe
            pipes, index = plan.size_of(choice)
            before = listed.get((pipes.key, index), ("", "", 0))[2]
            listed[pipes.key, index] = pipes.name, pipes.label(index), before + metres
    return [listed[key] for key in sorted(listed)]


def assumptions(plan: Plan) -> Iterator[tuple[str, str]]:
    """A code and a sentence for each."""
    if plan.job.settings["pressure"] is None:
        yield "supply", _("No supply pressure was given: 300 kPa is assumed.")
    if any(plan.job.columns.get("meter", ())):
        yield "meter", _("A meter is assumed to lose 63 kPa at Q3, the most for its class.")
    if any(columns.rows_with(plan.waits)):
        yield "wait", _("Waiting times leave out the heater's delay and the warming of the pipe.")
