"""What each section of a job may be made of."""

from array import array

from pipecalc.compat.jobs import columns
from pipecalc.errors import Refusal
from pipecalc.fluids.properties import water_in
from pipecalc.hydraulics.friction import TOLERANCE, litres_per_metre
from pipecalc.language import _
from pipecalc.pipes.sizes import Family
from pipecalc.storage import tables

TYPE_CHECKING = False
if TYPE_CHECKING:
    from pipecalc.compat.jobs.network import Network
    from pipecalc.hints import Any, Column, Sequence, Values
    from pipecalc.hydraulics.friction import Conduit
    from pipecalc.storage.job import Job

_OWN = ("pipe", "size", "max_velocity", "temp")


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
        self._found: dict[
            Any, Any
        ] = {}  # by the columns in use and a kind: its stock's first index
        self._lacking: dict[Any, str] = {}  # or why there is none

    def family(self, key: str | None) -> Family:
        key = key or self._settings["pipe"]
        if key not in self._families:
            self._families[key] = Family(key)
        return self._families[key]

    def assign(self, job: Job, heaters: Column | None, network: Network) -> dict[int, str]:
        """Give each section its stock's smallest size. Returns what the tables lack, by row.

        The network is that of the job, and has its columns in the rows that sizing goes by.
        """
        choices, own = network.slowest, {key: network.given.get(key) for key in _OWN}
        if heaters and network.device_rows:  # these go with their pipe, which is before the heater
            heaters = heaters[:]
            for row in network.device_rows:
                heaters[row] = heaters[row - 1]
        own["heater"] = heaters
        # A kind of section is its values in the columns that the job has.
        keys = tuple([key for key in own if own[key]])
        found = self._found.setdefault(keys, {})
        if keys:
            kinds = zip(*[own[key] for key in keys])
            next(kinds)
            for row, kind in enumerate(kinds, 1):
                choices[row] = found.get(kind) or self._find(keys, kind)
        else:
            with network.store as store:
                choices[:] = store.filled(found.get(()) or self._find(keys, ()))
        tables.forget()  # the stocks have kept what they need of them
        choices[0] = 0
        network.stocks = [self.sizes.owners[first] for first in set(choices) if first]
        return {
            row: self._lacking[keys, tuple([own[key][row] for key in keys])]
            for row in range(1, network.count if self._lacking else 0)
            if not choices[row]
        }

    def _find(self, keys: tuple[str, ...], kind: tuple[Any, ...]) -> int:
        """The first index of its stock, or 0."""
        if (keys, kind) not in self._lacking:
            own = dict(zip(keys, kind))
            pipe, size, max_velocity, temp = [own.get(key, 0) for key in _OWN]
            temp = temp or columns.single(array("i", (own.get("heater", 0),)), 0)
            try:
                first = self.sizes.add(self._stock(pipe, size, max_velocity, temp))
                self._found[keys][kind] = first
                return first
            except Refusal as refusal:
                self._lacking[keys, kind] = refusal.args[0]
        return 0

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
