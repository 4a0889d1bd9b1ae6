"""The sizes that a section may have, with the water in them."""

from struct import pack_into, unpack_from

from pipecalc.errors import Refusal
from pipecalc.hydraulics import kernel
from pipecalc.hydraulics.friction import MAX_FLOW, MIN_FLOW, exceeds, litres_per_metre, searchable
from pipecalc.language import _
from pipecalc.pipes.sizes import Family

TYPE_CHECKING = False
if TYPE_CHECKING:
    from pipecalc.hints import Any, Sequence, Values

NO_LIMIT = 1e30
_ARGUMENTS = 13  # the words of the kernel's array that come before its own


class Stock:
    """A choice is a place among its sizes, which rise. A pinned size is a stock of one."""

    factor: float  # on the length, for fittings
    temp: float
    pinned: bool
    rating: float | None  # the highest pressure of its family
    exceeded_temp: float | None  # the highest temperature, if its water is over that

    def __init__(
        self, pipes: Family, indexes: Sequence[int], water: Any, max_velocity: float
    ) -> None:
        self.pipes, self.indexes, self.last = pipes, indexes, len(indexes) - 1
        self.water, self.max_velocity = water, max_velocity
        whole = indexes is pipes.stock
        self.bores = pipes.stock_bores if whole else [pipes.bore(index) for index in indexes]
        self._searchable = pipes.searchable if whole else searchable(self.bores)
        # Its wall, water and limits as the kernel takes them: to work them out is most of a fit.
        water.first_fit(1, self._searchable, max_velocity, NO_LIMIT)
        self._arguments = kernel.WORK[:_ARGUMENTS]

    def _load(self, flow: float) -> None:
        if not MIN_FLOW <= flow <= MAX_FLOW:  # all that the kernel is proven for
            flow = min(max(flow, MIN_FLOW), MAX_FLOW)
        kernel.WORK[:_ARGUMENTS] = self._arguments
        pack_into("f", kernel.WORK, 4 * kernel.FLOW, flow)

    def fit(self, flow: float, max_gradient: float) -> tuple[int, float]:
        """The smallest size within the velocity limit and this gradient, and its own gradient.

        If there is none, it is the size that loses least. That need not be the widest: λ jumps.
        """
        if not flow:
            return 0, 0.0
        self._load(flow)
        pack_into("f", kernel.WORK, 4 * kernel.MAX_GRADIENT, max_gradient)
        choice = kernel.search(kernel.WORK, self._searchable, self.last + 1)
        if choice >= 0:
            return choice, unpack_from("f", kernel.WORK, 4 * kernel.GRADIENT)[0]
        first = self.narrowest(flow)
        gradients = self.gradients(flow, range(first, self.last + 1))
        return first + gradients.index(min(gradients)), min(gradients)

    def narrowest(self, flow: float) -> int:
        """The size that the velocity limit alone asks for, or else the widest."""
        self._load(flow)
        choice = kernel.search(kernel.WORK, self._searchable, self.last + 1)
        return self.last if choice < 0 else choice

    def gradients(self, flow: float, choices: Sequence[int]) -> list[float]:
        self._load(flow)
        found: list[float] = []
        for choice in choices:
            kernel.WORK[kernel.BORE] = self._searchable[choice]
            kernel.solve(kernel.WORK, 0 if found else 1)
            found.append(flow and unpack_from("f", kernel.WORK, 4 * kernel.GRADIENT)[0])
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
        stock.factor, stock.temp = settings["factor"] or pipes.factor, temp
        stock.rating, stock.exceeded_temp = pipes.ratings()[0], pipes.exceeded_temp(temp)
        stock.pinned = bool(size)
        return stock
