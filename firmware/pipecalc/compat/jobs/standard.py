"""Sizing by the mean gradient (NEN 1006 §5.1.7 to §5.1.10, Waterwerkblad WB 2.1 C)."""

from array import array

from pipecalc.compat.jobs import columns, passes, singles
from pipecalc.compat.jobs.passes import HOPELESS, SHORT, ZERO

TYPE_CHECKING = False
if TYPE_CHECKING:
    from pipecalc.compat.jobs.network import Network
    from pipecalc.hints import Column, Sequence

# Pressures start in units of 2^-17 kPa, which reach to 2048 kPa. A job of thousands of sections
# starts finer, since its roundings add up. Past a million kPa, a pressure is clipped.
_SHIFTS = (17, 14, 11, 8)
_FINEST, _MANY = 19, 500
_UNLIMITED = 1e30
_UNATTAINABLE = 1e-30  # a gradient, for which every section settles


def size(network: Network, supply: float) -> None:
    for shift in (_FINEST,) * (network.count > _MANY) + _SHIFTS:
        network.set_scale(shift, supply)
        _size(network, network.boosters)
        # What lies behind a booster that has nothing to do is sized as if it were not there.
        idle = [row for row in network.boosted if network.inlet(row) >= network.boosters[row]]
        if idle:
            with network.store as store:
                working = store.take(network.boosters)
                for row in idle:
                    working[row] = 0
                _size(network, working)
        if not network.clipped:
            return


def _size(network: Network, boosters: Column) -> None:
    """A section whose stock cannot meet its gradient loses more than its share of the pressure.

    Its real loss then comes off the budget of the nodes that are short, as a pinned size's does,
    until none is short or no further section settles. So no shortfall is left that stock avoids.
    """
    with network.store as store:
        _start(network)
        allowed = store.take()
        _limit(network, allowed, boosters, 0)
        may_improve = network.widen(allowed, network.stocks) or network.boosted
        if may_improve and network.margin(network.governing) < 0:
            _mark_hopeless(network)
            _start(network)
            network.widen(allowed, network.stocks)
        while may_improve and network.margin(network.governing) < 0:
            _limit(network, allowed, boosters, 1)
            may_improve = network.widen(allowed, network.stocks)


def _start(network: Network) -> None:
    """From the narrowest pipes, with the loss of the pinned ones known."""
    network.start_from(network.slowest)
    pinned = [stock for stock in network.stocks if stock.first == stock.last]
    if pinned:
        with network.store as store:
            network.widen(store.filled(_UNATTAINABLE), pinned)


def _mark_hopeless(network: Network) -> None:
    """No pipe is widened any further for a node that stays short anyway."""
    with network.store as store:
        everywhere = store.filled(_UNLIMITED)
        network.start_from(network.slowest)
        network.advance(network.choices, everywhere, network.sizes.bores)
        network.widen(network.nothing, network.stocks)
        columns.mark(network.marks, HOPELESS, everywhere, 0, SHORT)


def _limit(network: Network, allowed: Column, boosters: Column, again: int) -> None:
    """Lower `allowed` to the mean gradient from every source of pressure to every node behind it.

    The sources are the supply, the boosters and the reducers. Equally deep ones share a pass.
    """
    count, nothing = network.count, network.nothing
    if boosters is nothing and network.reducers is nothing:
        _limit_zones(network, allowed, network.parents, nothing, nothing, 0, again)
        return
    links = array("H", bytes(2 * count))
    for tier, sets in ((0, nothing), (1, boosters), (1, network.reducers)):
        deeper = int(not tier or sets is not nothing)
        while deeper:
            with network.store as store:
                tiers, levels = store.take(), store.take()
                deeper = passes.zones(
                    links,
                    tiers,
                    levels,
                    network.marks,
                    network.parents,
                    sets,
                    boosters,
                    tier,
                    count,
                )
                _limit_zones(network, allowed, links, tiers, levels, tier, again)
            tier += 1


def _limit_zones(
    network: Network,
    allowed: Column,
    links: Sequence[int],
    tiers: Column,
    levels: Column,
    tier: int,
    again: int,
) -> None:
    """Works in the network's frictions and pressures, which are out of date anyway."""
    count, limits, frictions = network.count, network.pressures, network.frictions
    with network.store as store:
        runs = store.take(network.runs)
        passes.spend(runs, frictions, network.marks, count)
        limits[0] = ZERO + network.supply
        network.clipped |= passes.follow(
            limits, links, network.devices, levels, levels, network.lifts, frictions, count
        )
        passes.spare(limits, network.needs, network.marks, tiers, tier, again, count)
        singles.from_fixed(limits, network.shift, count)
        columns.times(limits, columns.reciprocal(columns.summed_down(runs, links)))
        passes.lowest_downstream(allowed, limits, links, count)
