"""A job of two-pipe heating, sized and balanced."""

from pipecalc.errors import Refusal
from pipecalc.fluids.liquid import Carrier
from pipecalc.hydraulics.friction import TOLERANCE
from pipecalc.jobs._sized import SHORT_BY, floats
from pipecalc.networks._emitters import EmitterPlan
from pipecalc.networks.balance import Circuits
from pipecalc.networks.settings import LEAST_AUTHORITY, longest_loop
from pipecalc.pipes._stock import Stocks

TYPE_CHECKING = False
if TYPE_CHECKING:
    from pipecalc.hints import Any, Values
    from pipecalc.pipes._stock import Stock
    from pipecalc.pipes.sizes import Family
    from pipecalc.storage.job import Job


class HeatingPlan(EmitterPlan):
    """A pipe that the tables lack leaves the job unbalanced."""

    def __init__(self, job: Job, earlier: Any = None) -> None:
        """`earlier` is the `cache` of a plan with the same settings."""
        super().__init__(job, Circuits(job), earlier)
        if not earlier:
            self.cache += (_stocks(self.settings, self.fluid),)
        self._stocks = self.cache[2]
        self._choose_sizes()
        if not self.missing:
            self.circuits.balance(self.pump)
            self._judge_valves()

    def _choose_sizes(self) -> None:
        job, settings, seen = self.job, self.settings, set()
        flows, losses, lengths = self.circuits.flows, self.circuits.losses, job.column("length")
        self._stock_of: list[Any] = [None] * len(job)
        self._choices, self._gradients = bytearray(len(job)), floats(len(job))
        max_gradient = settings["max_gradient"] * (1 + TOLERANCE)
        own = zip(*[job.column(key) for key in ("pipe", "size", "max_velocity")])
        next(own)
        for row, (pipe, size, max_velocity) in enumerate(own, 1):
            try:
                self._stock_of[row] = stock = self._stocks.of(pipe, size, max_velocity, self.temp)
            except Refusal as refusal:
                self.missing[row] = refusal.args[0]
                self.circuits.warn(row, "missing")
                continue
            if stock not in seen:  # said once for like sections
                seen.add(stock)
                if stock.pipes.exceeded_temp(settings["flow_temp"], True):
                    self.circuits.warn(row, "over_temperature")
            choice, gradient = stock.fit(flows[row], max_gradient)
            self._choices[row], self._gradients[row] = choice, gradient
            if row in self.floors:
                losses[row] = gradient * lengths[row]
                if lengths[row] > longest_loop(stock.pipes.sizes[stock.indexes[choice]]):
                    self.circuits.warn(row, "long_loop")
            else:
                losses[row] = 2 * gradient * lengths[row] * stock.factor
            if stock.is_too_fast(flows[row], choice):
                self.circuits.warn(row, "too_fast")
            elif gradient > max_gradient and not stock.pinned:
                self.circuits.warn(row, "too_steep")

    def _judge_valves(self) -> None:
        circuits, weakest = self.circuits, LEAST_AUTHORITY * self.pump.head - SHORT_BY
        for row in circuits.valves(self.pump):
            loss = circuits.available(row)
            throttles = self._judge_valve(row, loss)
            if throttles and loss < weakest and "starved" not in self.problems(row):
                circuits.warn(row, "low_authority")

    def chosen(self, row: int) -> tuple[Stock | None, int]:
        return self._stock_of[row], self._choices[row]

    def pressure(self, row: int) -> float | None:
        """Between flow and return; in row 0, the pump's head."""
        if not self.pump.head:
            return None if self.missing else 0
        return self.circuits.available(row) if row else self.pump.head

    def section(self, row: int) -> Values:
        result, is_floor = super().section(row), row in self.floors
        result["label"] = "?"
        stock, choice = self.chosen(row)
        if stock:
            result.update(stock.pipes.describe(stock.indexes[choice]))
            result["velocity"] = stock.velocity(result["flow"], choice)
            result["gradient"] = gradient = self._gradients[row]
            metres = (self.job.cell(row, "length") or 0) * (1 if is_floor else 2 * stock.factor)
            result["loss"] = gradient * metres
        result["return_label"] = None if is_floor else result["label"]
        return result

    def pipes_of(self, row: int) -> list[tuple[Family, int]]:
        """A floor loop is one pipe."""
        return super().pipes_of(row) * (1 if row in self.floors else 2)


def _stocks(settings: Values, fluid: str) -> Stocks:
    def fluid_in(roughness: float, temp: float, method: str) -> Carrier:
        return Carrier(fluid, roughness, temp, method)

    return Stocks(settings, fluid_in, "exact", "water", "heating")
