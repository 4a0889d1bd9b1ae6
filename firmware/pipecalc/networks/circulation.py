"""A job of drinking water whose hot water circulates (DVGW W 553)."""

from array import array

from pipecalc.hydraulics.friction import TOLERANCE, exceeds
from pipecalc.hydraulics.heat import loss_per_metre
from pipecalc.jobs import columns
from pipecalc.jobs.plan import Plan
from pipecalc.networks.balance import Circuits, Pump, floats
from pipecalc.networks.settings import AMBIENT, COLDEST, LONGEST_WAIT
from pipecalc.networks.stock import NO_LIMIT, Stocks

TYPE_CHECKING = False
if TYPE_CHECKING:
    from pipecalc.hints import Any, Values
    from pipecalc.pipes.sizes import Family
    from pipecalc.storage.job import Job

COOLING = 2  # K, from the heater to every end
RETURN_VELOCITY, _RETURN_BORE = 0.7, 10  # m/s at most, and mm at least
_LEAST_HEAT = 0.001  # W; with none at all, a branch would get no share of the flow
_FASTEST = RETURN_VELOCITY * (1 + 2 * TOLERANCE)
_TOO_SLOW = columns.of([LONGEST_WAIT])[0]


class Loop(Pump):
    """Its row is that of its heater."""

    temp = heat_loss = 0.0  # °C, and W out and back
    coldest = 0  # the section whose return has the coldest point


class CirculationPlan(Plan):
    """The outward pipes are sized for the taps, as ever."""

    def __init__(self, job: Job, earlier: tuple[Any, Stocks] | None = None) -> None:
        of_water, self._stocks = earlier or (None, Stocks(job.settings["method"]))
        self.job, self.circuits = job, Circuits(job)
        self._find_loops()
        super().__init__(job, of_water)
        self.hand_on = self.hand_on, self._stocks  # type: ignore[assignment]
        self._stock_of: list[Any] = [None] * len(job)  # of each return, with its size
        self._indexes = bytearray(len(job))
        self._heats = floats(len(job))  # W that a pipe loses, with all that is behind it
        # What lasts is made first: among the garbage of the floats it would break up the heap.
        loops = [] if self.missing else [(loop, self._kinds(loop)) for loop in self._loops.values()]
        for loop, kinds in loops:
            self._share_flow(loop, kinds)
            self._choose_returns(loop, kinds)
            self.circuits.balance(loop)
        self._judge()

    def _find_loops(self) -> None:
        """A loop is every section from a heater to a node that is marked."""
        job, circuits = self.job, self.circuits
        parents, pump_of = circuits.parents, circuits.pump_of
        self._heater_of = heater_of = array("H", bytes(2 * len(job)))
        for row, heater in enumerate(job.columns.get("heater", ())):
            heater_of[row] = row if heater else heater_of[parents[row]]
        self._loops: dict[int, Loop] = {}
        for row in columns.rows_with(job.columns.get("circulates")):
            heater = heater_of[row]
            first_node = heater if job.cell(heater, "device_at") else parents[heater]
            if not heater or row == first_node:
                circuits.warn(row, "no_heater")
                continue
            if heater not in self._loops:
                self._loops[heater] = Loop(heater)
                circuits.pumps.append(self._loops[heater])
            while row != first_node and not pump_of[row]:
                pump_of[row], row = self._loops[heater], parents[row]
        self.circulating = array("H", [row for row, loop in enumerate(pump_of) if loop])
        for row in self.circulating:
            pump_of[row].rows.append(row)

    def _watts_per_metre(self, loop: Loop, size: float) -> float:
        settings = self.circuits.settings
        return settings.get("heat_loss") or loss_per_metre(
            size, settings["insulation"], max(loop.temp - AMBIENT, 1)
        )

    def _kinds(self, loop: Loop) -> dict[int, Any]:
        """By the choice of an outward pipe: its W/m, and the stocks out, back and for the taps."""
        loop.temp, stocks, kinds = self.job.cell(loop.row, "heater"), self._stocks, {}
        loop.water = stocks.water(loop.temp)
        for choice in {self.choice(row) for row in loop.rows}:
            pipes, index = self.size_of(choice)
            kinds[choice] = (
                self._watts_per_metre(loop, pipes.sizes[index]),
                stocks.of(pipes, loop.temp, pipes.sizes[index]),
                stocks.of(pipes, loop.temp, 0, _RETURN_BORE),
                self.network.sizes.owners[choice],
            )
        return kinds

    def _share_flow(self, loop: Loop, kinds: dict[int, Any]) -> None:
        """At a fork it divides as the heat does that the branches lose, each up to its ends."""
        circuits, heats, parents = self.circuits, self._heats, self.parents
        lengths, flows, pump_of = self.job.column("length"), circuits.flows, circuits.pump_of
        own = circuits.losses  # which is free until the returns are chosen
        for row in loop.rows:
            heats[row] = own[row] = kinds[self.choice(row)][0] * lengths[row] or _LEAST_HEAT
        loop.heat_loss = circuits.sum_up(loop, heats)
        loop.flow = loop.heat_loss / (1000 * loop.water.capacity * COOLING)
        rows, last = loop.rows, len(loop.rows) - 1
        for place, row in enumerate(rows):
            parent = parents[row]
            if pump_of[parent] is loop:
                onward = max(heats[parent] - own[parent], heats[row])
                flows[row] = flows[parent] * heats[row] / onward
            else:
                flows[row] = loop.flow * heats[row] / loop.heat_loss
            if place == last or parents[rows[place + 1]] != row:
                circuits.valve_flows[row] = flows[row]

    def _choose_returns(self, loop: Loop, kinds: dict[int, Any]) -> None:
        circuits, heats, per_metre = self.circuits, self._heats, {}
        lengths, flows, losses = self.job.column("length"), circuits.flows, circuits.losses
        for row in loop.rows:
            _watts, out, back, for_taps = kinds[self.choice(row)]
            flow, length = flows[row], lengths[row]
            outward, speed = out.fit(flow, NO_LIMIT, NO_LIMIT)[1]
            index, (gradient, velocity) = back.fit(flow, RETURN_VELOCITY, NO_LIMIT)
            self._stock_of[row], self._indexes[row] = back, index
            losses[row] = (outward + gradient) * length * for_taps.factor
            size = back.pipes.sizes[index]
            if size not in per_metre:
                per_metre[size] = self._watts_per_metre(loop, size)
            heats[row] = per_metre[size] * length
            if velocity > _FASTEST:
                circuits.warn(row, "fast_return")
            if speed > for_taps.max_velocity:
                circuits.warn(row, "fast_loop")
        loop.heat_loss += circuits.sum_up(loop, heats)
        loop.coldest = max(loop.rows, key=lambda row: heats[row] / (flows[row] or 1))
        if exceeds(COLDEST, self.return_temp(loop.coldest)):
            circuits.warn(loop.row, "cold_return")

    def _judge(self) -> None:
        given, circuits = self.job.columns.get, self.circuits
        for row in columns.rows_with(given("power")):
            circuits.warn(row, "power_in_water")
        for key in ("booster", "reducer"):
            for row in columns.rows_with(given(key)):
                if circuits.pump_of[row] and row not in self._loops:
                    circuits.warn(row, "device_in_loop")
        for node in columns.rows_with(self.waits):
            row = self.job_rows[node]
            slow = self.waits[node] > _TOO_SLOW  # type: ignore[index]
            if slow and self.is_behind_a_loop(row) and self.hot_water(row)[1]:
                circuits.warn(row, "slow_hot_water")
        self._has_problems = bool(circuits.codes) or (
            super().has_problems() and any(self.problems(row) for row in range(len(self.job)))
        )

    def is_behind_a_loop(self, row: int) -> bool:
        return self._heater_of[row] in self._loops

    def return_temp(self, row: int) -> float:
        """Where a section's return ends, before it mixes with others. All ends are as warm."""
        loop, flow = self.circuits.pump_of[row], self.circuits.flows[row] or 1
        return loop.temp - COOLING - self._heats[row] / (1000 * loop.water.capacity * flow)  # type: ignore[no-any-return]

    def section(self, row: int) -> Values:
        result, stock = super().section(row), self._stock_of[row]
        if stock:
            flow, index = self.circuits.flows[row], self._indexes[row]
            result.update(self.circuits.results(row))
            result.update(return_flow=flow, return_label=stock.pipes.label(index))
            result.update(return_velocity=stock.velocity(flow, index))
            result["return_temp"] = self.return_temp(row)
        return result

    def has_problems(self) -> bool:
        return self._has_problems

    def problems(self, row: int) -> list[str]:
        """Water that circulates does not stand still, even where nothing draws it."""
        codes, pump_of = super().problems(row), self.circuits.pump_of
        if pump_of[row]:
            codes = codes and [code for code in codes if code not in ("no_load", "oversized")]
        elif pump_of[self.parents[row]] and not self.missing and "no_load" not in codes:
            codes += [] if self.network.flows[self.pipe_rows[row]] else ["no_load"]
        for code in self.circuits.codes.get(row, ()):
            codes += [] if code in codes else [code]
        return codes

    def explain(self, row: int, code: str) -> str:
        if code not in self.circuits.codes.get(row, ()):
            return super().explain(row, code)
        from pipecalc.networks.explanations import of_circulation

        return of_circulation(self, row, code)

    def pipe_list(self) -> list[Any]:
        from pipecalc.networks.summary import pipe_list

        return pipe_list(self)

    def pipes_of(self, row: int) -> list[tuple[Family, int]]:
        """Out, and back if it has a return."""
        pipes = [self.size_of(self.choice(row))] if self.choice(row) else []
        stock = self._stock_of[row]
        return pipes + ([(stock.pipes, self._indexes[row])] if stock else [])
