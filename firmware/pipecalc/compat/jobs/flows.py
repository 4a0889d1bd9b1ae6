"""The design flow of hydraulics/demand.py, for all of a job's rows at once."""

from pipecalc.compat.jobs.columns import at_least, at_most, plus, root, times
from pipecalc.hydraulics import demand

TYPE_CHECKING = False
if TYPE_CHECKING:
    from pipecalc.compat.jobs.columns import Store
    from pipecalc.hints import Any, Column

LOADS = ("te", "se", "reels", "continuous", "showers")


def tap_flows(flows: Column, loads: dict[str, Column], store: Store) -> Column:
    flows[:] = loads.get("te", store.nothing)
    times(root(flows), demand.TAP_UNIT)
    if "se" in loads:
        with store:
            plus(flows, times(root(store.take(loads["se"]), 2), demand.FLUSH_UNIT))
    return flows


def design_flows(flows: Column, loads: dict[str, Column], rule: Any, store: Store) -> None:
    """`loads` has those that are in use. `rule` is the share of taps, and reels, with showers.

    A load "peak" is the taps' flow by another method, and takes the place of their units.
    """
    reels, showers = loads.get("reels"), loads.get("showers")
    if "peak" in loads:
        flows[:] = loads["peak"]
    else:
        tap_flows(flows, loads, store)
    if showers:
        with store:
            emergency = plus(times(store.take(flows), float(rule[0])), showers)
            plus(emergency, _of_reels(store.take(reels), rule[1]))
            at_least(flows, emergency, showers)
    if reels:
        with store:
            at_least(flows, _of_reels(store.take(reels), demand.REELS_AT_ONCE), reels)
    if "continuous" in loads:
        plus(flows, loads["continuous"])


def _of_reels(reels: Column, at_once: float) -> Column:
    return times(at_most(reels, float(at_once)), demand.REEL_FLOW)
