"""A job of drinking water whose hot water circulates (DVGW W 553)."""

from array import array

from pipecalc.errors import Refusal
from pipecalc.hydraulics.friction import exceeds
from pipecalc.hydraulics.heat import loss_per_metre
from pipecalc.jobs._sized import floats
from pipecalc.jobs.plan import Plan
from pipecalc.language import _
from pipecalc.networks.balance import Circuits, Pump, water_in_circuit
from pipecalc.networks.settings import AMBIENT, COLDEST, COOLING, LONGEST_WAIT
from pipecalc.pipes._stock import NO_LIMIT, Stocks
from pipecalc.storage.job import OF_EMITTERS

TYPE_CHECKING = False
if TYPE_CHECKING:
    from pipecalc.hints import Any, Values
    from pipecalc.pipes.sizes import Family
    from pipecalc.storage.job import Job

RETURN_VELOCITY, _RETURN_BORE = 0.7, 10  # m/s at most, and mm at least
_LEAST_HEAT = 0.001  # W; with none at all, a branch would get no share of the flow


class Loop(Pump):
    """Its row is that of its heater."""

    temp = heat_loss = 0.0  # °C, and W out and back
    coldest = 0  # the section whose return has the coldest point


class CirculationPlan(Plan):
    """The outward pipes are sized for the taps, as ever."""

    valve = None  # a balancing valve has no presets

    def __init__(self, job: Job, earlier: Any = None) -> None:
        self.job, self.circuits = job, Circuits(job)
        self._find_loops()
        super().__init__(job, earlier)
        if not earlier:
            self.cache += (Stocks(job.settings, water_in_circuit, job.settings["method"], "water"),)
        self._loop_stocks: Stocks = self.cache[2]
        self._returns: list[Any] = [None] * len(job)  # the stock of each, with its choice
        self._choices = bytearray(len(job))
        self._heats = floats(len(job))  # W that a pipe loses, with all that is behind it
        self._check_pinned_returns()
        for loop in () if self.missing else self._loops.values():
            loop.temp = job.cell(loop.row, "heater")
            loop.water = self._loop_stocks.water(0, loop.temp)
            outward = self._outward_pipes(loop)
            self._share_flow(loop, outward)
            self._choose_returns(loop, outward)
            self._find_coldest(loop)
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
        for row in job.rows_with("circulates"):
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

    def _check_pinned_returns(self) -> None:
        for row in self.job.rows_with("return_size"):
            if not self.circuits.pump_of[row]:
                self.circuits.warn(row, "no_return")
            elif row not in self.missing:
                try:
                    self.family(row).index(self.job.cell(row, "return_size"))
                except Refusal as refusal:
                    self.missing[row] = _("Its return: %s") % refusal.args[0]

    def _watts_per_metre(self, loop: Loop, size: float) -> float:
        settings = self.circuits.settings
        return settings.get("heat_loss") or loss_per_metre(
            size, settings["insulation"], max(loop.temp - AMBIENT, 1)
        )

    def _outward_pipes(self, loop: Loop) -> dict[Any, Any]:
        """By what is chosen for an outward pipe: its W/m, and the stocks out and back."""
        found, stocks = {}, self._loop_stocks
        for stock, choice in {self.chosen(row) for row in loop.rows}:
            pipes = stock.pipes  # type: ignore[union-attr]
            size = pipes.sizes[stock.indexes[choice]]  # type: ignore[union-attr]
            found[stock, choice] = (
                self._watts_per_metre(loop, size),
                stocks.of(pipes.key, size, stock.max_velocity, loop.temp),  # type: ignore[union-attr]
                stocks.of(pipes.key, 0, RETURN_VELOCITY, loop.temp, _RETURN_BORE),
            )
        return found

    def _share_flow(self, loop: Loop, outward: dict[Any, Any]) -> None:
        """At a fork it divides as the heat does that the branches lose, each up to its ends."""
        circuits, heats, parents = self.circuits, self._heats, self.parents
        lengths, flows, pump_of = self.job.column("length"), circuits.flows, circuits.pump_of
        own = circuits.losses  # which is free until the returns are chosen
        for row in loop.rows:
            heats[row] = own[row] = outward[self.chosen(row)][0] * lengths[row] or _LEAST_HEAT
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

    def _choose_returns(self, loop: Loop, outward: dict[Any, Any]) -> None:
        circuits, heats, per_metre = self.circuits, self._heats, {}
        lengths, flows, losses = self.job.column("length"), circuits.flows, circuits.losses
        pinned = self.job.columns.get("return_size")
        for row in loop.rows:
            _watts, out, back = outward[self.chosen(row)]
            if pinned and pinned[row]:
                back = self._loop_stocks.of(out.pipes.key, pinned[row], RETURN_VELOCITY, loop.temp)
            flow, length = flows[row], lengths[row]
            choice, gradient = back.fit(flow, NO_LIMIT)
            self._returns[row], self._choices[row] = back, choice
            losses[row] = (out.fit(flow, NO_LIMIT)[1] + gradient) * length * out.factor
            size = back.pipes.sizes[back.indexes[choice]]
            if size not in per_metre:
                per_metre[size] = self._watts_per_metre(loop, size)
            heats[row] = per_metre[size] * length
            if back.is_too_fast(flow, choice):
                circuits.warn(row, "fast_return")
            if out.is_too_fast(flow, 0):
                circuits.warn(row, "fast_loop")
        loop.heat_loss += circuits.sum_up(loop, heats)

    def _find_coldest(self, loop: Loop) -> None:
        """A section that is held colder than the loop makes every end behind it as cold."""
        circuits, heats, flows = self.circuits, self._heats, self.circuits.flows
        if "temp" in self.job.columns:
            colder, lost = floats(len(heats)), floats(len(heats))  # K and W
            for row in loop.rows:
                own = loop.temp - COOLING - (self.job.cell(row, "temp") or loop.temp)
                colder[row] = max(own, colder[self.parents[row]])
                lost[row] = colder[row] * 1000 * loop.water.capacity * circuits.valve_flows[row]
            circuits.sum_up(loop, lost)
            for row in loop.rows:
                heats[row] += lost[row]
        loop.coldest = max(loop.rows, key=lambda row: heats[row] / (flows[row] or 1))
        if exceeds(COLDEST, self.return_temp(loop.coldest)):
            circuits.warn(loop.row, "cold_return")

    def _judge(self) -> None:
        job, circuits = self.job, self.circuits
        for key in OF_EMITTERS:
            for row in job.rows_with(key):
                circuits.warn(row, "power_in_water")
        for row in job.rows_with("booster") + job.rows_with("reducer"):
            if circuits.pump_of[row] and row not in self._loops:
                circuits.warn(row, "device_in_loop")
        for row in range(1, len(job) if self.waits else 0):
            wait = self.waits[self.tree.node_rows[row]]
            if wait > LONGEST_WAIT and self.is_behind_a_loop(row):
                circuits.warn(row, "slow_hot_water")

    def is_behind_a_loop(self, row: int) -> bool:
        return self._heater_of[row] in self._loops

    def return_temp(self, row: int) -> float:
        """Where a section's return ends, before it mixes with others."""
        loop, flow = self.circuits.pump_of[row], self.circuits.flows[row] or 1
        return loop.temp - COOLING - self._heats[row] / (1000 * loop.water.capacity * flow)  # type: ignore[no-any-return]

    def setting(self, row: int) -> Values:
        """Of the valve at a section's end; nothing where it has none."""
        return self.circuits.results(row)

    def section(self, row: int) -> Values:
        result, stock = super().section(row), self._returns[row]
        if stock:
            flow, choice = self.circuits.flows[row], self._choices[row]
            result.update(self.circuits.results(row))
            result.update(return_flow=flow, return_label=stock.label(choice))
            result.update(return_velocity=stock.velocity(flow, choice))
            result["return_temp"], result["return_pinned"] = self.return_temp(row), stock.pinned
            result["return_size"] = stock.pipes.sizes[stock.indexes[choice]]
        return result

    def problems(self, row: int) -> list[str]:
        """Water that circulates does not stand still, even where nothing draws it."""
        codes, pump_of = super().problems(row), self.circuits.pump_of
        if pump_of[row]:
            codes = codes and [code for code in codes if code not in ("no_load", "oversized")]
        elif pump_of[self.parents[row]] and not self.missing and "no_load" not in codes:
            codes += [] if self.tree.flows[self.tree.pipe_rows[row]] else ["no_load"]
        return codes + [code for code in self.circuits.codes.get(row, ()) if code not in codes]

    def explain(self, row: int, code: str) -> str:
        if code not in self.circuits.codes.get(row, ()):
            return super().explain(row, code)
        from pipecalc.networks.explanations import of_circulation

        return of_circulation(self, row, code)

    def pipes_of(self, row: int) -> list[tuple[Family, int]]:
        stock = self._returns[row]
        back = [(stock.pipes, stock.indexes[self._choices[row]])] if stock else []
        return super().pipes_of(row) + back
