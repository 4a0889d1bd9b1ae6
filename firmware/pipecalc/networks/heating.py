"""A job of two-pipe heating, sized and balanced."""

from array import array

from pipecalc.errors import Refusal
from pipecalc.hydraulics.friction import TOLERANCE
from pipecalc.jobs._sized import SHORT_BY, SizedJob, floats
from pipecalc.networks.balance import Circuits, Pump, water_in_circuit
from pipecalc.networks.settings import FOREIGN, LEAST_AUTHORITY, NOISY, TAPS, check_temperatures
from pipecalc.numerals import rounded
from pipecalc.pipes._stock import Stocks
from pipecalc.pipes.valves import Valve
from pipecalc.storage import tables

TYPE_CHECKING = False
if TYPE_CHECKING:
    from pipecalc.hints import Any, Values
    from pipecalc.pipes._stock import Stock
    from pipecalc.pipes.sizes import Family
    from pipecalc.storage.job import Job


class HeatingPlan(SizedJob):
    """A pipe that the tables lack leaves the job unbalanced; a valve, without presets."""

    def __init__(self, job: Job, earlier: Any = None) -> None:
        """`earlier` is the `cache` of a plan with the same settings."""
        check_temperatures(job.settings)
        super().__init__(job)
        self.circuits = circuits = Circuits(job)
        self.settings = settings = circuits.settings
        self.cache = earlier or (
            Stocks(settings, water_in_circuit, "exact", "water", "heating"),
            _valve(settings),
        )
        self._stocks, self.valve = self.cache
        self.temp = (settings["flow_temp"] + settings["return_temp"]) / 2
        self.pump = pump = Pump(0)
        pump.water, pump.rows = self._stocks.water(0, self.temp), array("H", range(1, len(job)))
        circuits.pumps, circuits.pump_of = [pump], [None] + [pump] * len(pump.rows)
        self._check_inputs()
        self._carry_power()
        self._choose_sizes()
        if not self.missing:
            circuits.balance(pump)
            self._judge_valves()

    def _check_inputs(self) -> None:
        job, warn = self.job, self.circuits.warn
        depths, powers, last = job.columns["depth"], job.column("power"), len(job) - 1
        if not self.valve:
            warn(0, "missing")
        for row in range(len(job)):
            if (row == last or depths[row + 1] <= depths[row]) and not powers[row]:
                warn(row, "no_power")
        for key in FOREIGN:
            code = "taps_in_heating" if key in TAPS else "not_in_heating"
            for row in job.rows_with(key):
                warn(row, code)

    def _carry_power(self) -> None:
        circuits, settings, pump = self.circuits, self.settings, self.pump
        drop = settings["flow_temp"] - settings["return_temp"]
        self.watts_per_flow = 1000 * pump.water.capacity * drop
        for row, power in enumerate(self.job.columns.get("power", ())):
            if power:
                circuits.flows[row] = circuits.valve_flows[row] = power / self.watts_per_flow
        pump.flow = circuits.sum_up(pump, circuits.flows)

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
            losses[row] = 2 * gradient * lengths[row] * stock.factor
            if stock.is_too_fast(flows[row], choice):
                self.circuits.warn(row, "too_fast")
            elif gradient > max_gradient and not stock.pinned:
                self.circuits.warn(row, "too_steep")

    def _judge_valves(self) -> None:
        circuits, valve = self.circuits, self.valve
        weakest, loudest = LEAST_AUTHORITY * self.pump.head - SHORT_BY, NOISY + SHORT_BY
        for row in circuits.valves(self.pump):
            loss, kv = circuits.available(row), circuits.kv(row)
            if kv and valve and not valve.in_range(kv):
                self.circuits.warn(row, "valve_range")
            if loss > loudest:
                self.circuits.warn(row, "valve_noise")
            if loss < weakest and "starved" not in self.problems(row):
                self.circuits.warn(row, "low_authority")

    def factor(self, row: int) -> float:
        return self.settings["factor"] or self.family(row).factor  # type: ignore[no-any-return]

    def chosen(self, row: int) -> tuple[Stock | None, int]:
        return self._stock_of[row], self._choices[row]

    def pressure(self, row: int) -> float | None:
        """Between flow and return; in row 0, the pump's head."""
        if not self.pump.head:
            return None if self.missing else 0
        return self.circuits.available(row) if row else self.pump.head

    def duty(self) -> str:
        flow = rounded(3600 * self.pump.flow, 2, False, " l/h")
        return "%s %s" % (flow, rounded(self.pump.head, 2, False, " kPa"))

    def section(self, row: int) -> Values:
        flow, result = self.circuits.flows[row], self.circuits.results(row)
        result.update(flow=flow, return_flow=flow, label="?", pressure=self.pressure(row))
        result["carried"], result["warnings"] = flow * self.watts_per_flow, self.problems(row)
        stock, choice = self.chosen(row)
        if stock:
            result.update(stock.pipes.describe(stock.indexes[choice]))
            result["velocity"] = stock.velocity(flow, choice)
            result["gradient"] = gradient = self._gradients[row]
            result["loss"] = 2 * gradient * stock.factor * (self.job.cell(row, "length") or 0)
        result["return_label"] = result["label"]
        if self.valve and result.get("valve_kv"):
            result["preset"] = preset = self.valve.preset(result["valve_kv"])
            result["preset_mark"] = self.valve.mark(preset)
        return result

    def problems(self, row: int) -> list[str]:
        return self.circuits.codes.get(row, [])

    def explain(self, row: int, code: str) -> str:
        from pipecalc.networks.explanations import of_heating

        return of_heating(self, row, code)

    def pipes_of(self, row: int) -> list[tuple[Family, int]]:
        return super().pipes_of(row) * 2


def _valve(settings: Values) -> Valve | None:
    try:
        return Valve(settings.get("valve") or tables.named("valves")[0][0])
    except Refusal:
        return None
