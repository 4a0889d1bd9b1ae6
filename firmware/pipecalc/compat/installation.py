"""The sizing of pipecalc.jobs for columns of floats, without a Job, as release 1.0 had it.

Node 0 is the supply and section n ends at node n. A parent always comes before its children.
"""

from array import array
from collections import namedtuple

from pipecalc.compat.jobs import columns, standard, stocks
from pipecalc.compat.jobs.flows import LOADS
from pipecalc.compat.jobs.network import Network
from pipecalc.compat.jobs.passes import UNKNOWN as _NO_PRESSURE
from pipecalc.compat.jobs.passes import ZERO

TYPE_CHECKING = False
if TYPE_CHECKING:
    from pipecalc.hints import Floats

UNKNOWN = float("nan")

# What a section may be made of. `bores` are ascending; a pinned size is a single bore.
# A section without a Stock has lost its pipe.
Stock = namedtuple("Stock", ("conduit", "bores", "searchable", "pinned", "factor", "max_velocity"))
# Columns with a value for each node.
Tree = namedtuple("Tree", ("parents", "stocks", "lengths", "rises", "appliances"))
Loads = namedtuple("Loads", ("te", "se", "reels", "continuous", "showers"))


def zeros(count: int) -> Floats:
    return array("f", bytes(4 * count))


class Figures:
    """Flow, size and pressure of every section of a sized network."""

    def __init__(self, network: Network) -> None:
        count, sizes = network.count, network.sizes
        self.flows, self.total_te = array("f", bytes(network.flows)), network.total_te
        self.needed = [network.own_need(row) >> network.shift for row in range(count)]
        self.statics = array("f", [network.kpa(static - ZERO) for static in network.statics])
        self.choices = bytearray(count)  # indexes into each Stock's bores
        self.velocities, self.losses, self.pressures = zeros(count), zeros(count), zeros(count)
        for row, choice in enumerate(network.choices):
            if choice:
                self.choices[row] = choice - sizes.owners[choice].first
                self.velocities[row] = self.flows[row] / columns.single(sizes.contents, choice)
                self.losses[row] = network.kpa(network.frictions[row])
            elif row:
                self.velocities[row] = self.losses[row] = UNKNOWN
            lost = network.marks[row] & _NO_PRESSURE
            self.pressures[row] = UNKNOWN if lost else network.kpa(network.pressures[row] - ZERO)
        self.governing = network.governing if any(self.needed) else 0
        self.margin = network.kpa(network.margin(self.governing)) if self.governing else 1e30


class Sizing(Figures):
    def __init__(
        self, tree: Tree, loads: Loads, supply: float, shower_rule: tuple[float, float]
    ) -> None:
        names = ("length", "rise", "appliances") + LOADS
        given = {
            name: array("f", list(column)) for name, column in zip(names, tree[2:] + tuple(loads))
        }
        network = Network(array("H", list(tree.parents)), given, stocks.Sizes(), columns.Store())
        made = {}
        for row, stock in enumerate(tree.stocks):
            if row and stock:
                if id(stock) not in made:
                    made[id(stock)] = stocks.Stock(
                        stock.conduit, stock.bores, stock.factor, stock.max_velocity
                    )
                    network.sizes.add(made[id(stock)])
                network.slowest[row] = made[id(stock)].first
        network.stocks = list(made.values())
        network.carry(network.loads(), shower_rule)
        network.lose_pressures()
        standard.size(network, supply)
        super().__init__(network)
