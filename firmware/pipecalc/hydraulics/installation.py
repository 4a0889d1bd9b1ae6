"""Sizing a tree of sections (NEN 1006 §5.1.7 to §5.1.10, Waterwerkblad WB 2.1 C).

Node 0 is the supply and section n ends at node n. A parent always comes before its
children, so every sum is one pass up or down a column: linear, and without recursion.
"""

from array import array
from collections import namedtuple

from pipecalc.hydraulics import demand

TYPE_CHECKING = False
if TYPE_CHECKING:
    from pipecalc.hints import Floats, Sequence

UNKNOWN = float("nan")  # spreads by itself to everything downstream of a missing pipe
_UNLIMITED = 1e30

# What a section may be made of. `bores` are ascending and `searchable` holds the same
# for the kernel; a pinned size is a single bore. A section without a Stock has lost its pipe.
Stock = namedtuple("Stock", ("conduit", "bores", "searchable", "pinned", "factor", "max_velocity"))
# Columns with a value for each node.
Tree = namedtuple("Tree", ("parents", "stocks", "lengths", "rises", "appliances"))
Loads = namedtuple("Loads", ("te", "se", "reels", "continuous", "showers"))


def zeros(count: int) -> Floats:
    return array("f", bytes(4 * count))


class Sizing:
    """Flow, size and pressure of every section, as columns. `loads` are summed in place."""

    def __init__(
        self, tree: Tree, loads: Loads, supply: float, shower_rule: tuple[float, float]
    ) -> None:
        count = len(tree.parents)
        self.needed = _needed_pressures(loads)
        self.flows = _design_flows(tree.parents, loads, *shower_rule)
        self.total_te: float = loads.te[0]
        self.choices = bytearray(count)  # indexes into each Stock's bores
        self.velocities, self.losses = zeros(count), zeros(count)
        self.pressures, self.statics = zeros(count), zeros(count)
        self.pressures[0] = self.statics[0] = supply
        self.governing = 0  # the outlet with the least margin; 0 if there is none
        self.margin = _UNLIMITED
        self._choose_sizes(tree, self._allowed_gradients(tree, supply))

    def _allowed_gradients(self, tree: Tree, supply: float) -> Floats:
        """For each section, the lowest allowed gradient among the outlets it feeds.

        An outlet that even a frictionless pipe would not serve sets no limit. It is
        reported short, and does not blow its route up to the largest size.
        """
        parents, stocks, lengths, rises, appliances = tree
        count = len(parents)
        left, runs = zeros(count), zeros(count)
        allowed = array("f", [_UNLIMITED] * count)
        left[0] = supply
        for node in range(1, count):
            stock, parent = stocks[node], parents[node]
            pressure = left[parent] - demand.KPA_PER_METRE * rises[node] - appliances[node]
            run = lengths[node] * stock.factor if stock else lengths[node]
            if stock and stock.pinned:
                pressure -= run * stock.conduit.carrying(self.flows[node], stock.bores[0]).gradient
                run = 0
            run += runs[parent]
            left[node], runs[node] = pressure, run
            needed = self.needed[node]
            if needed and run and pressure > needed:
                allowed[node] = min((pressure - needed) / run, _UNLIMITED)
        for node in range(count - 1, 0, -1):
            if allowed[node] < allowed[parents[node]]:
                allowed[parents[node]] = allowed[node]
        return allowed

    def _choose_sizes(self, tree: Tree, allowed: Floats) -> None:
        parents, stocks, lengths, rises, appliances = tree
        pressures, statics = self.pressures, self.statics
        for node in range(1, len(parents)):
            flow, velocity, loss = self.flows[node], UNKNOWN, UNKNOWN
            if stocks[node]:
                conduit, bores, searchable, _pinned, factor, max_velocity = stocks[node]
                choice = conduit.first_fit(flow, searchable, max_velocity, allowed[node])
                self.choices[node] = choice % len(bores)  # -1, nothing fits: the largest
                state = conduit.carrying(flow, bores[choice])
                velocity, loss = state.velocity, state.gradient * lengths[node] * factor
            self.velocities[node], self.losses[node] = velocity, loss
            lift = demand.KPA_PER_METRE * rises[node]
            statics[node] = statics[parents[node]] - lift
            pressures[node] = pressure = pressures[parents[node]] - lift - loss - appliances[node]
            if self.needed[node] and pressure - self.needed[node] < self.margin:
                self.governing, self.margin = node, pressure - self.needed[node]


def _needed_pressures(loads: Loads) -> bytearray:
    """What each node must have for the loads at it; 0 where it is no outlet."""
    te, se, reels, continuous, showers = loads
    needed = bytearray(len(te))
    for node in range(len(te)):
        if reels[node]:
            needed[node] = demand.REEL_PRESSURE
        elif te[node] or se[node] or continuous[node] or showers[node]:
            needed[node] = demand.TAP_PRESSURE
    return needed


def _design_flows(
    parents: Sequence[int], loads: Loads, shower_factor: float, shower_reels: float
) -> Floats:
    """Units are summed downstream, never flows."""
    for column in loads:
        if any(column):
            for node in range(len(parents) - 1, 0, -1):
                column[parents[node]] += column[node]
    flows = zeros(len(parents))
    for node, (te, se, reels, continuous, showers) in enumerate(zip(*loads)):
        flows[node] = max(
            demand.cases(te, se, reels, continuous, showers, shower_factor, shower_reels)
        )
    return flows
