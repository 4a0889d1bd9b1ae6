"""A job of two-pipe heating, sized and balanced. To the screens it is what a plan is."""

from array import array

from pipecalc.errors import Refusal
from pipecalc.hydraulics.friction import TOLERANCE
from pipecalc.networks.balance import SLACK, Circuits, Pump, floats
from pipecalc.networks.settings import FOREIGN, LEAST_AUTHORITY, NOISY, TAPS, check_temperatures
from pipecalc.networks.stock import Stocks
from pipecalc.numerals import rounded
from pipecalc.pipes.valves import Valve
from pipecalc.storage import tables
from pipecalc.storage.job import count_repeats

TYPE_CHECKING = False
if TYPE_CHECKING:
    from pipecalc.hints import Any, Iterator, Values
    from pipecalc.pipes.sizes import Family
    from pipecalc.storage.job import Job

_OVER = 1 + 2 * TOLERANCE


class HeatingPlan:
    """A pipe that the tables lack leaves the job unbalanced; a valve, without presets."""

    def __init__(self, job: Job, earlier: tuple[Stocks, Valve | None] | None = None) -> None:
        """`earlier` is what a plan with the same settings has to `hand_on`."""
        check_temperatures(job.settings)
        self.job, self.parents = job, job.parents()
        self.circuits = circuits = Circuits(job)
        self.settings = settings = circuits.settings
        self.hand_on = earlier or (Stocks("exact"), _valve(settings))
        self._stocks, self.valve = self.hand_on
        self.temp = (settings["flow_temp"] + settings["return_temp"]) / 2
        self.missing: dict[int, str] = {}  # by row, what it names that the tables lack
        self._repeats = array("i", bytes(4 * len(job))) if "times" in job.columns else None
        if self._repeats:
            count_repeats(self._repeats, self.parents, job.columns["times"])
        self.pump = pump = Pump(0)
        pump.water, pump.rows = self._stocks.water(self.temp), array("H", range(1, len(job)))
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
            for row, value in enumerate(job.columns.get(key, ())):
                if value and code not in self.problems(row):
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
        job, circuits, settings = self.job, self.circuits, self.settings
        flows, losses, lengths = circuits.flows, circuits.losses, job.column("length")
        self._stock_of: list[Any] = [None] * len(job)
        self._indexes, self._gradients = bytearray(len(job)), floats(len(job))
        max_gradient, known = settings["max_gradient"], {}
        steepest = max_gradient * _OVER
        kinds = zip(*[job.column(key) for key in ("pipe", "size", "max_velocity")])
        next(kinds)
        for row, kind in enumerate(kinds, 1):
            if kind not in known:
                try:
                    known[kind] = self._kind(row, *kind)
                except Refusal as refusal:
                    self.missing[row] = refusal.args[0]
                    circuits.warn(row, "missing")
                    continue
            stock, max_velocity, fastest, factor = known[kind]
            index, (gradient, velocity) = stock.fit(flows[row], max_velocity, max_gradient)
            self._stock_of[row], self._indexes[row], self._gradients[row] = stock, index, gradient
            losses[row] = gradient * lengths[row] * factor
            if velocity > fastest:
                circuits.warn(row, "too_fast")
            elif gradient > steepest and not kind[1]:
                circuits.warn(row, "too_steep")

    def _kind(self, row: int, _pipe: Any, size: float, max_velocity: float) -> tuple[Any, ...]:
        """What like sections share. The first of them says if their pipe cannot take the heat."""
        pipes = self.family(row)
        stock = self._stocks.of(pipes, self.temp, size)
        if pipes.exceeded_temp(self.settings["flow_temp"], True):
            self.circuits.warn(row, "over_temperature")
        max_velocity = max_velocity or self.settings["max_velocity"]
        return stock, max_velocity, max_velocity * _OVER, 2 * self.factor(row)

    def _judge_valves(self) -> None:
        circuits, valve = self.circuits, self.valve
        weakest, loudest = LEAST_AUTHORITY * self.pump.head - SLACK, NOISY + SLACK
        for row in circuits.valves(self.pump):
            loss, kv = circuits.available(row), circuits.kv(row)
            if kv and valve and not valve.in_range(kv):
                circuits.warn(row, "valve_range")
            if loss > loudest:
                circuits.warn(row, "valve_noise")
            if loss < weakest and "starved" not in self.problems(row):
                circuits.warn(row, "low_authority")

    def family(self, row: int) -> Family:
        return self._stocks.family(self.job.cell(row, "pipe") or self.settings["pipe"])

    def factor(self, row: int) -> float:
        return self.settings["factor"] or self.family(row).factor  # type: ignore[no-any-return]

    def choice(self, row: int) -> int:
        """What `size_of` takes; 0 is no size."""
        return row if self._stock_of[row] else 0

    def size_of(self, choice: int) -> tuple[Family, int]:
        return self._stock_of[choice].pipes, self._indexes[choice]

    def size_index(self, row: int) -> int | None:
        return self._indexes[row] if self._stock_of[row] else None

    def occurrences(self, row: int) -> int:
        return self._repeats[row] if self._repeats else 1

    def pressure(self, row: int) -> float | None:
        """Between flow and return; in row 0, the pump's head."""
        if not self.pump.head:
            return None if self.missing else 0
        return self.circuits.available(row) if row else self.pump.head

    def duty(self) -> str:
        flow = rounded(3600 * self.pump.flow, 2, False, " l/h")
        return "%s %s" % (flow, rounded(self.pump.head, 2, False, " kPa"))

    def is_hot(self, row: int) -> bool:
        """As opposed to cold pipes beside it, so never."""
        return False

    def standard_label(self, row: int) -> None:
        """Only lean sizing has one."""

    def section(self, row: int) -> Values:
        """The results of one section; those that depend on something missing are None."""
        flow, result = self.circuits.flows[row], self.circuits.results(row)
        result.update(flow=flow, return_flow=flow, label="?", pressure=self.pressure(row))
        result["carried"], result["warnings"] = flow * self.watts_per_flow, self.problems(row)
        if self._stock_of[row]:
            stock = self._stock_of[row]
            result.update(stock.pipes.describe(self._indexes[row]))
            result["velocity"] = stock.velocity(flow, self._indexes[row])
            result["gradient"] = gradient = self._gradients[row]
            result["loss"] = 2 * gradient * self.factor(row) * (self.job.cell(row, "length") or 0)
        result["return_label"] = result["label"]
        if self.valve and result.get("valve_kv"):
            result["preset"] = preset = self.valve.preset(result["valve_kv"])
            result["preset_mark"] = self.valve.mark(preset)
        return result

    def has_problems(self) -> bool:
        return bool(self.circuits.codes)

    def problems(self, row: int) -> list[str]:
        return self.circuits.codes.get(row, [])

    def explain(self, row: int, code: str) -> str:
        from pipecalc.networks.explanations import of_heating

        return of_heating(self, row, code)

    def findings(self) -> Iterator[tuple[int, str, str]]:
        """Row, code and explanation of everything that is wrong."""
        for row in sorted(self.circuits.codes):
            for code in self.problems(row):
                yield row, code, self.explain(row, code)

    def pipe_list(self) -> list[Any]:
        from pipecalc.networks.summary import pipe_list

        return pipe_list(self)

    def pipes_of(self, row: int) -> list[tuple[Family, int]]:
        """Out and back."""
        return [self.size_of(row)] * 2 if self._stock_of[row] else []


def _valve(settings: Values) -> Valve | None:
    try:
        return Valve(settings.get("valve") or tables.named("valves")[0][0])
    except Refusal:
        return None
