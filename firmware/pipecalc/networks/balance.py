"""Balancing a tree that has a return pipe beside it, and a valve at every end.

    circuit = the losses out and back, from the pump to an end
    head    = the largest of (a circuit + the least at its valve) + the plant's loss, unless given
    valve   = head − plant − circuit

Heating and circulation differ only in how they come by their flows and their pipes.
"""

from array import array

from pipecalc.fluids.liquid import Carrier
from pipecalc.hydraulics._kv import kv_for, kv_loss, meter_loss
from pipecalc.jobs._sized import SHORT_BY, floats
from pipecalc.networks.settings import HIGHEST_HEAD, completed

TYPE_CHECKING = False
if TYPE_CHECKING:
    from pipecalc.hints import Any, Iterator
    from pipecalc.storage.job import Job


def water_in_circuit(roughness: float, temp: float, method: str) -> Carrier:
    return Carrier("water", roughness, temp, method)


class Pump:
    """With the sections that it drives, parents first. Flows are in l/s and pressures in kPa."""

    water: Carrier
    flow = head = needed = 0.0
    governing = nearest = 0  # the end that sets the head, and that with the smallest circuit

    def __init__(self, row: int) -> None:
        self.row, self.rows = row, array("H")


class Circuits:
    """Its columns go by the job's rows. Its user fills in flows and losses, and has it balance."""

    def __init__(self, job: Job) -> None:
        self.job, self.parents, self.settings = job, job.parents(), completed(job.settings)
        count = len(job)
        self.pumps: list[Pump] = []
        self.pump_of: list[Any] = [None] * count
        self.flows, self.valve_flows = floats(count), floats(count)
        self.losses = floats(count)  # of a section, out and back
        self.circuits = floats(count)  # from the pump to a section's end, and back
        self.own_leasts: dict[int, float] = {}  # of the valves that need another than the job's
        self.codes: dict[int, list[str]] = {}

    def warn(self, row: int, code: str) -> None:
        if code not in self.codes.setdefault(row, []):
            self.codes[row].append(code)

    def sum_up(self, pump: Pump, column: Any) -> float:
        """Each section with all that it feeds, as often as that occurs. Gives the pump's total."""
        parents, pump_of, times = self.parents, self.pump_of, self.job.columns.get("times")
        total = 0.0
        for row in reversed(pump.rows):
            amount = column[row]
            if times and times[row] and row != pump.row:  # else the pump itself is repeated
                amount *= times[row]
            if pump_of[parents[row]] is pump:
                column[parents[row]] += amount
            else:
                total += amount
        return total

    def balance(self, pump: Pump) -> None:
        self._lose_in_devices(pump)
        parents, pump_of, losses, circuits = self.parents, self.pump_of, self.losses, self.circuits
        valve_flows, largest, smallest = self.valve_flows, -1.0, 1e38
        own_leasts, usual = self.own_leasts, float(self.settings["least_valve"])
        for row in pump.rows:
            circuit = losses[row]
            if pump_of[parents[row]] is pump:
                circuit += circuits[parents[row]]
            circuits[row] = circuit
            if valve_flows[row]:
                needed = circuit + own_leasts.get(row, usual)
                if needed > largest:
                    largest, pump.governing = needed, row
                if circuit < smallest:
                    smallest, pump.nearest = circuit, row
        if pump.governing:
            self.set_head(pump, largest)

    def set_head(self, pump: Pump, largest: float) -> None:
        """`largest` is the most that any circuit needs, with its valve."""
        given = self.settings.get("pump")
        pump.needed = largest + self.settings["plant"]
        pump.head = given or pump.needed
        if not given and pump.head > HIGHEST_HEAD + SHORT_BY:
            self.warn(pump.row, "high_head")
        if pump.needed > pump.head + SHORT_BY:
            for row in self.valves(pump):
                if self.shortfall(row) > SHORT_BY:
                    self.warn(row, "starved")

    def _lose_in_devices(self, pump: Pump) -> None:
        """Those of a heater's own section come before the heater, and so before the loop."""
        for key in ("appliances", "kv", "meter"):
            given = self.job.columns.get(key, ())
            for row in pump.rows if given else ():
                loss = given[row]
                if loss and row != pump.row:
                    if key == "kv":
                        loss = kv_loss(self.flows[row], loss, pump.water.density)
                    elif key == "meter":
                        loss = meter_loss(self.flows[row], loss)
                    self.losses[row] += loss

    def valves(self, pump: Pump) -> Iterator[int]:
        return (row for row in pump.rows if self.valve_flows[row])

    def available(self, row: int) -> float:
        """Between flow and return at a section's end, which is what a valve there takes."""
        return self.pump_of[row].head - self.settings["plant"] - self.circuits[row]  # type: ignore[no-any-return]

    def least(self, row: int) -> float:
        """What the valve at a section's end needs."""
        return self.own_leasts.get(row) or self.settings["least_valve"]

    def shortfall(self, row: int) -> float:
        return self.least(row) - self.available(row)

    def kv(self, row: int) -> float | None:
        """None where the pump leaves nothing for the valve."""
        loss = self.available(row)
        if loss <= SHORT_BY:
            return None
        return kv_for(self.valve_flows[row], loss, self.pump_of[row].water.density)

    def results(self, row: int) -> dict[str, Any]:
        """Of the valve at a section's end; nothing where it has none."""
        if not (self.valve_flows[row] and self.pump_of[row].head):
            return {}
        loss = max(self.available(row), 0)
        return {"valve_flow": self.valve_flows[row], "valve_loss": loss, "valve_kv": self.kv(row)}
