"""The emitters of a heating job: what each gives, the flow that it takes, and its valve."""

from array import array

from pipecalc.errors import Refusal
from pipecalc.fluids.liquid import Carrier
from pipecalc.hydraulics import emitter
from pipecalc.jobs._sized import SHORT_BY, SizedJob, floats
from pipecalc.networks.balance import Circuits, Pump
from pipecalc.networks.settings import (
    AMBIENT,
    FOREIGN,
    NOISY,
    TAPS,
    WARMEST_FLOOR,
    check_temperatures,
)
from pipecalc.numerals import rounded
from pipecalc.pipes.valves import FlowMeter, any_valve
from pipecalc.storage import tables

TYPE_CHECKING = False
if TYPE_CHECKING:
    from pipecalc.hints import Any, Values
    from pipecalc.storage.job import Job

_WATTS_SHORT = 0.5  # less is rounding


class EmitterPlan(SizedJob):
    """What a job of heating has with or without its pipes. One pump drives it all.

    A valve that the tables lack leaves its emitters without presets; a panel, without an output.
    """

    pipes_hidden = False

    def __init__(self, job: Job, circuits: Circuits, earlier: Any) -> None:
        check_temperatures(job.settings)
        super().__init__(job)
        self.circuits = circuits
        self.settings = settings = circuits.settings
        self.temp = (settings["flow_temp"] + settings["return_temp"]) / 2
        self.drop = settings["flow_temp"] - settings["return_temp"]
        self.fluid = settings.get("fluid") or "water"
        self.cache = earlier or (Carrier(self.fluid, 0, self.temp, "exact"), {})
        self.pump = pump = Pump(0)
        pump.water, pump.rows = self.cache[0], array("H", range(1, len(job)))
        circuits.pumps, circuits.pump_of = [pump], [None] + [pump] * len(pump.rows)
        self.watts_per_flow = 1000 * pump.water.capacity * self.drop
        self.floors = set(job.rows_with("emitter"))
        self.lacking: dict[int, str] = {}  # by row, why the tables have no such valve or panel
        self._choose_valves()
        self._rate_radiators()
        self._give_flows()
        self._check_inputs()

    def _looked_up(self, row: int, find: Any, key: str) -> Any:
        """A valve or a panel's power, which the next plan need not find again; or else None."""
        known = self.cache[1]
        if (find, key) not in known:
            try:
                known[find, key] = find(key)
            except Refusal as refusal:
                self.lacking[row] = refusal.args[0]
                self.circuits.warn(row, "missing")
                return None
        return known[find, key]

    def _choose_valves(self) -> None:
        job = self.job
        self.valve = self._looked_up(0, _valve, self.settings.get("valve") or "")
        self.valves = [self.valve] * len(job)
        for row in job.rows_with("valve_type"):
            self.valves[row] = self._looked_up(row, _valve, job.columns["valve_type"][row])
        meter = FlowMeter()
        for row in self.floors:
            self.valves[row] = meter

    def _rate_radiators(self) -> None:
        """A catalogue's power goes before the table's."""
        job, flow, back = self.job, self.settings["flow_temp"], self.settings["return_temp"]
        self.rated, self.outputs = job.column("rated")[:], floats(len(job))
        for row in job.rows_with("panel"):
            if not self.rated[row]:
                self.rated[row] = self._looked_up(row, _panel_power, job.columns["panel"][row]) or 0
        shares: dict[float, float] = {}  # of its rated power, by the room's temperature
        for row, rated in enumerate(self.rated):
            if rated:
                room = self.room_temp(row)
                if room not in shares:
                    shares[room] = back > room and emitter.share_at(
                        emitter.log_excess(flow, back, room)
                    )
                self.outputs[row] = rated * shares[room]

    def _give_flows(self) -> None:
        """From the first that is known: a flow, the room's need, or the radiator's output."""
        job, circuits, density = self.job, self.circuits, self.pump.water.density
        usual = self.settings["least_valve"]
        given = zip(job.column("emitter_flow"), job.column("power"), self.outputs)
        for row, (per_hour, need, output) in enumerate(given):
            if per_hour or need or output:
                flow = per_hour / 3600 if per_hour else (need or output) / self.watts_per_flow
                circuits.flows[row] = circuits.valve_flows[row] = flow
                valve = self.valves[row]
                least = valve.least(flow, density) if valve else 0
                if least > usual or row in self.floors:
                    circuits.own_leasts[row] = least
                if output and need > output + _WATTS_SHORT:
                    circuits.warn(row, "radiator_too_small")
        self.pump.flow = circuits.sum_up(self.pump, circuits.flows)

    def _check_inputs(self) -> None:
        job, warn, flows = self.job, self.circuits.warn, self.circuits.valve_flows
        depths, last, back = job.columns["depth"], len(job) - 1, self.settings["return_temp"]
        for row in range(len(job)):
            is_end = row == last or depths[row + 1] <= depths[row]
            if self.rated[row] and not self.outputs[row]:
                warn(row, "return_under_room")
            elif not flows[row] and (is_end or job.cell(row, "panel")) and row not in self.lacking:
                warn(row, "no_power")
            if row in self.floors:
                if not is_end or self.rated[row]:
                    warn(row, "not_a_loop")
                if self.settings["flow_temp"] > WARMEST_FLOOR:
                    warn(row, "floor_too_warm")
        for row in job.rows_with("room_temp"):
            if flows[row] and self.room_temp(row) >= back:
                warn(row, "return_under_room")
        for key in FOREIGN:
            code = "taps_in_heating" if key in TAPS else "not_in_heating"
            for row in job.rows_with(key):
                warn(row, code)

    def _judge_valve(self, row: int, loss: float) -> bool:
        """Gives whether it throttles, as a radiator's valve does. Others are set to a flow."""
        circuits, valve = self.circuits, self.valves[row]
        if valve and valve.unit:
            fits = valve.in_range(circuits.valve_flows[row])
            if not fits or loss > valve.most_pressure + SHORT_BY:
                circuits.warn(row, "valve_range")
            return False
        kv = circuits.kv(row)
        if kv and valve and not valve.in_range(kv):
            circuits.warn(row, "valve_range")
        if loss > NOISY + SHORT_BY:
            circuits.warn(row, "valve_noise")
        return True

    def room_temp(self, row: int) -> float:
        return self.job.cell(row, "room_temp") or AMBIENT

    def flow_temp_for(self, row: int) -> float:
        """The lowest at which its radiator gives what the room needs, with the job's ΔT."""
        excess = emitter.excess_for(self.job.cell(row, "power") / self.rated[row])
        return emitter.flow_temp_for(excess, self.drop, self.room_temp(row))

    def compared(self) -> list[int]:
        """The rooms of which both the need and the radiator are known."""
        return [row for row in self.job.rows_with("power") if self.rated[row]]

    def lowest_flow_temp(self) -> tuple[float, int] | None:
        """That which serves all of those, and the row that decides it."""
        each = [(self.flow_temp_for(row), -row) for row in self.compared()]
        return (max(each)[0], -max(each)[1]) if each else None

    def has_emitter(self, row: int) -> bool:
        """Also one that has no flow yet."""
        known = self.circuits.valve_flows[row] or self.rated[row] or row in self.lacking
        return bool(row and (known or "no_power" in self.problems(row)))

    def setting(self, row: int) -> Values:
        """Of the valve at a section's end; nothing where it has none."""
        result, valve = self.circuits.results(row), self.valves[row]
        if result and valve:
            result["valve_name"], result["preset_unit"] = valve.name, valve.unit
            if valve.unit:
                result["valve_kv"] = None
            if valve.unit or result["valve_kv"]:
                result["preset"] = valve.preset(result["valve_kv"] or result["valve_flow"])
                result["preset_mark"] = mark = valve.mark(result["preset"])
                result["setting"] = mark + " " + valve.unit if valve.unit else mark
        return result

    def section(self, row: int) -> Values:
        flow, result = self.circuits.flows[row], self.setting(row)
        result.update(flow=flow, return_flow=flow, pressure=self.pressure(row))
        result["carried"], result["warnings"] = flow * self.watts_per_flow, self.problems(row)
        result["rated"] = self.rated[row] or None
        result["output"] = self.outputs[row] if result["rated"] else None
        if self.has_emitter(row):
            result["room_temp"] = self.room_temp(row)
        if result["rated"] and self.job.cell(row, "power"):
            result["lowest_flow_temp"] = self.flow_temp_for(row)
        return result

    def lacks_pipes(self) -> bool:
        """Whether an emitter has no loss at all on its way, so that the head is a lower bound."""
        losses = self.circuits.circuits
        return any(not losses[row] for row in self.circuits.valves(self.pump))

    def head(self, digits: int = 3) -> str:
        at_least = self.lacks_pipes() and not self.settings.get("pump")
        return "≥" * at_least + rounded(self.pump.head, digits, False, " kPa")

    def duty(self) -> str:
        return "%s %s" % (rounded(3600 * self.pump.flow, 2, False, " l/h"), self.head(2))

    def problems(self, row: int) -> list[str]:
        return self.circuits.codes.get(row, [])

    def explain(self, row: int, code: str) -> str:
        from pipecalc.networks._heating_warnings import explained

        return explained(self, row, code)


def _valve(key: str) -> Any:
    return any_valve(key or tables.named("valves")[0][0])


def _panel_power(panel: str) -> float:
    from pipecalc.pipes._panels import parts, rated_power

    return rated_power(*parts(panel))
