"""The sizes that a pipe of a circuit chooses from, with the water in it."""

from struct import unpack_from

from pipecalc.errors import Refusal
from pipecalc.fluids.liquid import Carrier
from pipecalc.hydraulics import kernel
from pipecalc.hydraulics.friction import MAX_FLOW, MIN_FLOW, exceeds, litres_per_metre, searchable
from pipecalc.language import _
from pipecalc.pipes.sizes import Family

TYPE_CHECKING = False
if TYPE_CHECKING:
    from pipecalc.hints import Any, Sequence

NO_LIMIT = 1e30


class Stock:
    """A pinned size is a stock of one."""

    def __init__(self, pipes: Family, indexes: Sequence[int], water: Carrier) -> None:
        self.pipes, self.indexes, self.water = pipes, indexes, water
        self._bores = searchable([pipes.bore(index) for index in indexes])

    def fit(self, flow: float, max_velocity: float, max_gradient: float) -> tuple[int, Any]:
        """The smallest size within both limits, or else the largest; its gradient and velocity."""
        if not flow:
            return self.indexes[0], (0.0, 0.0)
        flow = min(max(flow, MIN_FLOW), MAX_FLOW)
        found = self.water.first_fit(flow, self._bores, max_velocity, max_gradient)
        return self.indexes[found], unpack_from("2f", kernel.WORK, 4 * kernel.GRADIENT)

    def velocity(self, flow: float, index: int) -> float:
        return flow / litres_per_metre(self.pipes.bore(index))


class Stocks:
    """Those met so far. They serve as long as the job's settings stand."""

    def __init__(self, method: str) -> None:
        self._method = method
        self._families: dict[str, Family] = {}
        self._waters: dict[Any, Carrier] = {}
        self._stocks: dict[Any, Stock] = {}

    def family(self, key: str) -> Family:
        if key not in self._families:
            pipes = Family(key)
            if pipes.use == "sewer":
                raise Refusal(_("Pipe '%s' is not for this use") % key)
            self._families[key] = pipes
        return self._families[key]

    def water(self, temp: float, roughness: float = 0) -> Carrier:
        if (temp, roughness) not in self._waters:
            self._waters[temp, roughness] = Carrier("water", roughness, temp, self._method)
        return self._waters[temp, roughness]

    def of(self, pipes: Family, temp: float, size: float = 0, least_bore: float = 0) -> Stock:
        key = pipes.key, temp, size, least_bore
        if key not in self._stocks:
            indexes = [index for index in pipes.stock if not exceeds(least_bore, pipes.bore(index))]
            indexes = [pipes.index(size)] if size else indexes or [pipes.stock[-1]]
            self._stocks[key] = Stock(pipes, indexes, self.water(temp, pipes.roughness))
        return self._stocks[key]
