"""The sizes that a section may have, with the water in them."""

from struct import unpack_from

from pipecalc.errors import Refusal
from pipecalc.hydraulics import kernel
from pipecalc.hydraulics.friction import MAX_FLOW, MIN_FLOW, exceeds, litres_per_metre, searchable
from pipecalc.language import _
from pipecalc.pipes.sizes import Family

TYPE_CHECKING = False
if TYPE_CHECKING:
    from pipecalc.hints import Any, Sequence, Values

NO_LIMIT = 1e30


class Stock:
    """A choice is a place among its sizes, which rise. A pinned size is a stock of one."""

    def __init__(
        self, pipes: Family, indexes: Sequence[int], water: Any, max_velocity: float
    ) -> None:
        self.pipes, self.indexes = pipes, indexes
        self.water, self.max_velocity = water, max_velocity
        whole = indexes is pipes.stock
        self.bores = pipes.stock_bores if whole else [pipes.bore(index) for index in indexes]
        self._searchable = pipes.searchable if whole else searchable(self.bores)
        self.last = len(indexes) - 1
        self.factor, self.temp, self.pinned = pipes.factor, 0.0, False

    def fit(self, flow: float, max_gradient: float) -> tuple[int, float]:
        """The smallest size within the velocity limit and this gradient, and its own gradient.

        If there is none, it is the size that loses least. That need not be the widest: λ jumps.
        """
        if not flow:
            return 0, 0.0
        if not MIN_FLOW <= flow <= MAX_FLOW:
            flow = min(max(flow, MIN_FLOW), MAX_FLOW)
        choice = self.water.first_fit(flow, self._searchable, self.max_velocity, max_gradient)
        if choice >= 0 or not self.last:
            return max(choice, 0), _last_gradient()
        first = self.narrowest(flow)
        gradients = self.gradients(flow, range(first, self.last + 1))
        return first + gradients.index(min(gradients)), min(gradients)

    def narrowest(self, flow: float) -> int:
        """The size that the velocity limit alone asks for, or else the widest."""
        choice = self.water.first_fit(
            _in_range(flow), self._searchable, self.max_velocity, NO_LIMIT
        )
        return self.last if choice < 0 else choice

    def gradients(self, flow: float, choices: Sequence[int]) -> list[float]:
        if not flow:
            return [0.0] * len(choices)
        self.water.friction_factor(_in_range(flow), self.bores[0])  # which loads the kernel
        found = []
        for choice in choices:
            kernel.WORK[kernel.BORE] = self._searchable[choice]
            kernel.solve(kernel.WORK, 0)
            found.append(_last_gradient())
        return found

    def litres_per_metre(self, choice: int) -> float:
        return litres_per_metre(self.bores[choice])

    def velocity(self, flow: float, choice: int) -> float:
        return flow / litres_per_metre(self.bores[choice])

    def is_too_fast(self, flow: float, choice: int) -> bool:
        """Sizing takes a size that is too fast only if there is no wider one."""
        return choice == self.last and exceeds(self.velocity(flow, choice), self.max_velocity)

    def label(self, choice: int) -> str:
        return self.pipes.label(self.indexes[choice])


def _in_range(flow: float) -> float:
    """The kernel takes no flow outside this."""
    return flow and min(max(flow, MIN_FLOW), MAX_FLOW)


def _last_gradient() -> float:
    return unpack_from("f", kernel.WORK, 4 * kernel.GRADIENT)[0]  # type: ignore[no-any-return]


class Stocks:
    """Those that a job has used so far. They serve as long as its settings stand."""

    def __init__(self, settings: Values, water_in: Any, method: str, *uses: str) -> None:
        """`water_in` makes a Conduit of a roughness, a temperature and the friction's `method`."""
        self._settings, self._water_in, self._method, self._uses = settings, water_in, method, uses
        self._families: dict[str, Family] = {}
        self._waters: dict[Any, Any] = {}
        self._stocks: dict[Any, Stock] = {}

    def family(self, key: str | None) -> Family:
        key = key or self._settings["pipe"]
        if key not in self._families:
            self._families[key] = Family(key)
        return self._families[key]

    def water(self, roughness: float, temp: float) -> Any:
        if (roughness, temp) not in self._waters:
            self._waters[roughness, temp] = self._water_in(roughness, temp, self._method)
        return self._waters[roughness, temp]

    def of(self, *given: Any) -> Stock:
        """By family, size, velocity limit, temperature and least bore. Blank is as the job."""
        if given not in self._stocks:
            self._stocks[given] = self._made(*given)
        return self._stocks[given]

    def _made(
        self, key: str | None, size: float, max_velocity: float, temp: float, least_bore: float = 0
    ) -> Stock:
        settings, pipes = self._settings, self.family(key)
        if pipes.use not in self._uses:
            if self._uses == ("water",):
                raise Refusal(_("Pipe '%s' is not for drinking water") % pipes.key)
            raise Refusal(_("Pipe '%s' is not for this use") % pipes.key)
        indexes = [pipes.index(size)] if size else pipes.stock
        if least_bore:
            wide = [index for index in indexes if not exceeds(least_bore, pipes.bore(index))]
            indexes = wide or [indexes[-1]]
        temp, max_velocity = temp or settings["temp"], max_velocity or settings["max_velocity"]
        stock = Stock(pipes, indexes, self.water(pipes.roughness, temp), max_velocity)
        stock.factor, stock.temp, stock.pinned = (
            settings["factor"] or pipes.factor,
            temp,
            bool(size),
        )
        return stock
