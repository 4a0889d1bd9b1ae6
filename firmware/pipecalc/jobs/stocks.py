"""What each section of a job may be made of."""

from array import array

from pipecalc.errors import Refusal
from pipecalc.fluids.properties import water_in
from pipecalc.hydraulics.friction import TOLERANCE, litres_per_metre
from pipecalc.jobs import columns
from pipecalc.language import _
from pipecalc.pipes.families import Family

TYPE_CHECKING = False
if TYPE_CHECKING:
    from pipecalc.hints import Any, Column, Sequence, Values
    from pipecalc.hydraulics.friction import Conduit
    from pipecalc.jobs.network import Network


class Stock:
    """The bores that like sections choose from, ascending. A pinned size is a single bore."""

    first = last = 0  # its place in Sizes
    pipes: Family
    indexes: Sequence[int]  # of each bore in the family
    pinned: bool
    temp: float
    rating: float | None  # the highest pressure of its family
    exceeded_temp: float | None  # the highest temperature, if its water is over that

    def __init__(
        self, conduit: Conduit, bores: Sequence[float], factor: float, max_velocity: float
    ) -> None:
        self.conduit, self.bores = conduit, bores
        self.factor, self.max_velocity = factor, max_velocity

    def load(self) -> None:
        """Leave its wall and water in the kernel."""
        self.conduit.carrying(1, self.bores[-1])


class Sizes:
    """All stocks in one table, so that a section's choice is one index. Index 0 is no pipe."""

    def __init__(self) -> None:
        self.owners: list[Any] = [None]
        self.bores, self.contents = columns.of([0]), columns.of([0])
        self.capacities = columns.of([1e30])
        self.factors, self.densities = columns.of([1]), columns.of([1000])

    def add(self, stock: Stock) -> int:
        """Gives the index of its smallest size."""
        bores, count = columns.of(stock.bores), len(stock.bores)
        stock.first, stock.last = len(self.owners), len(self.owners) + count - 1
        contents = columns.times(columns.times(bores[:], bores), litres_per_metre(1))
        self.owners.extend([stock] * count)
        self.bores.extend(bores)
        self.contents.extend(contents)
        self.capacities.extend(columns.times(contents, stock.max_velocity * (1 + TOLERANCE)))
        self.factors.extend(columns.of([stock.factor] * count))
        self.densities.extend(columns.of([stock.conduit.density] * count))
        return stock.first


class Supplier:
    """Finds the sections' stocks in the tables. It serves as long as the job's settings stand."""

    def __init__(self, settings: Values) -> None:
        self._settings, self.sizes = settings, Sizes()
        self._families: dict[str, Family] = {}
        self._found: dict[Any, Any] = {}  # a stock's first index, or why there is none

    def family(self, key: str | None) -> Family:
        key = key or self._settings["pipe"]
        if key not in self._families:
            self._families[key] = Family(key)
        return self._families[key]

    def assign(self, heaters: Column | None, network: Network) -> dict[int, str]:
        """Give each section its stock's smallest size. Returns what the tables lack, by row."""
        choices, missing, found = network.slowest, {}, self._found
        own = [network.given.get(key) for key in ("pipe", "size", "max_velocity", "temp")]
        if heaters and network.device_rows:  # these go with their pipe, which is before the heater
            heaters = heaters[:]
            for row in network.device_rows:
                heaters[row] = heaters[row - 1]
        own.append(heaters)
        usual = 0 if any(own) else self._find((0, 0, 0, 0, 0))
        if usual and isinstance(usual, int):
            with network.store as store:
                choices[:] = store.filled(usual)
            used = {usual}
        else:
            used, kinds = set(), zip(*[column or network.nothing for column in own])
            for row, kind in enumerate(kinds):
                first = row and (found.get(kind) or self._find(kind))
                if isinstance(first, int):
                    choices[row] = first
                    used.add(first)
                else:
                    missing[row] = first
        choices[0] = 0
        network.stocks = [self.sizes.owners[first] for first in used if first]
        return missing

    def _find(self, kind: tuple[Any, ...]) -> Any:
        if kind not in self._found:
            pipe, size, max_velocity, temp, heater = kind
            temp = temp or columns.single(array("i", (heater,)), 0)
            try:
                self._found[kind] = self.sizes.add(self._stock(pipe, size, max_velocity, temp))
            except Refusal as refusal:
                self._found[kind] = refusal.args[0]
        return self._found[kind]

    def _stock(self, key: str | None, size: float, max_velocity: float, temp: float) -> Stock:
        settings, pipes = self._settings, self.family(key)
        if pipes.use != "water":
            raise Refusal(_("Pipe '%s' is not for drinking water") % pipes.key)
        temp = temp or settings["temp"]
        indexes = [pipes.index(size)] if size else pipes.stock
        stock = Stock(
            water_in(pipes.roughness, temp, settings["method"]),
            [pipes.bore(indexes[0])] if size else pipes.stock_bores,
            settings["factor"] or pipes.factor,
            max_velocity or settings["max_velocity"],
        )
        stock.pipes, stock.indexes, stock.temp, stock.pinned = pipes, indexes, temp, bool(size)
        stock.rating, stock.exceeded_temp = pipes.ratings()[0], pipes.exceeded_temp(temp)
        return stock
