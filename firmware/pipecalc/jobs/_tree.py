"""A job of drinking water as columns of floats, and the pressures along it.

Row 0 is the supply, and every other row is a pipe with the node at its end. A parent comes before
its children, so one loop goes down the tree and the reverse loop goes up. Devices are always at a
row's start: a section that has them at its end takes two rows, the second without length.
"""

from array import array

from pipecalc.hydraulics.demand import BOOSTER_INLET, KPA_PER_METRE, REEL_PRESSURE, TAP_PRESSURE
from pipecalc.jobs._devices import NONE, devices_of
from pipecalc.jobs._sized import SHORT_BY, floats
from pipecalc.storage.job import DEVICES

TYPE_CHECKING = False
if TYPE_CHECKING:
    from pipecalc.hints import Any, Floats, Sequence
    from pipecalc.jobs._devices import Devices
    from pipecalc.storage.job import Job

STOREY = 1.999 * KPA_PER_METRE  # a section that rises this much leads to another floor


class Tree:
    """Flows are in l/s, lengths in m and pressures in kPa."""

    pipe_rows: Sequence[int]  # by the job's row, that of its pipe here
    node_rows: Sequence[int]  # and that of its devices and loads
    job_rows: Sequence[int]  # the other way round

    def __init__(self, job: Job) -> None:
        self.job, self.parents = job, job.parents()
        self.pipe_rows = self.node_rows = self.job_rows = range(len(job))
        at_end, devices = job.rows_with("device_at"), [job.columns.get(key) for key in DEVICES]
        if at_end:
            self._split({row for row in at_end for given in devices if given and given[row]})
        self.count = count = len(self.parents)
        self.rows = range(1, count)
        self.times = {self.pipe_rows[row]: job.cell(row, "times") for row in job.rows_with("times")}
        self.lengths = self.column("length", self.pipe_rows)
        self.heights = self.column("rise", self.pipe_rows)  # in kPa
        for row in job.rows_with("rise"):
            self.heights[self.pipe_rows[row]] *= KPA_PER_METRE
        self.heaters = self._heaters()  # the row of the heater that each row is behind, or 0
        self.stocks: list[Any] = [None] * count  # None where the tables lack something
        self.outlets, self.flows = bytearray(count), floats(count)
        self.unknown = bytearray(count)  # whether its pressure is, for want of a stock on the way
        self.choices, self.frictions = bytearray(count), floats(count)

    def _split(self, at_end: set[int]) -> None:
        pipe_rows, node_rows, job_rows, parents = array("H"), array("H"), array("H"), array("H")
        for row, parent in enumerate(self.parents):
            here = len(parents)
            pipe_rows.append(here)
            node_rows.append(here + (row in at_end))
            job_rows.append(row)
            parents.append(node_rows[parent])
            if row in at_end:
                job_rows.append(row)
                parents.append(here)
        self.pipe_rows, self.node_rows, self.job_rows = pipe_rows, node_rows, job_rows
        self.parents = parents

    def _heaters(self) -> Sequence[int]:
        heaters, own = array("H", bytes(2 * self.count)), self.given("heater")
        for row, _temp in own:
            heaters[row] = row
        for row in self.rows if own else ():
            heaters[row] = heaters[row] or heaters[self.parents[row]]
        return heaters

    # What the job gives.

    def column(self, key: str, rows: Sequence[int]) -> Floats:
        """A copy of one of the job's columns, in the rows of the pipes or of the nodes."""
        given = self.job.columns.get(key, ())
        if len(given) == self.count:
            return given[:]  # type: ignore[no-any-return]
        column = floats(self.count)
        for row in range(len(given)):
            column[rows[row]] = given[row]
        return column

    def given(self, key: str) -> list[tuple[int, Any]]:
        """Row and value of each node that has one in this column."""
        column, rows = self.job.columns.get(key), self.node_rows
        return [(rows[row], column[row]) for row in self.job.rows_with(key)] if column else []

    def heater_temp(self, row: int) -> float | None:
        """Of the heater that a row is behind."""
        heater = self.heaters[row]
        return self.job.columns["heater"][self.job_rows[heater]] if heater else None

    def is_pipe(self, row: int) -> bool:
        """Or else it only stands for the devices at a section's end."""
        return self.pipe_rows[self.job_rows[row]] == row

    def is_node(self, row: int) -> bool:
        """Or else it is a pipe, and the devices at its end and its node are in the next row."""
        return self.node_rows[self.job_rows[row]] == row

    def route(self, row: int) -> list[int]:
        """The rows from the supply to this one."""
        rows = []
        while row:
            rows.append(row)
            row = self.parents[row]
        return rows[::-1]

    def branch_ends(self) -> Sequence[int]:
        """For each row, the first one after all that it feeds."""
        ends, parents = array("H", range(1, self.count + 1)), self.parents
        for row in reversed(self.rows):
            if ends[row] > ends[parents[row]]:
                ends[parents[row]] = ends[row]
        return ends

    def sum_up(self, column: Floats) -> None:
        """Add to each row all that it feeds, as often as that occurs."""
        parents, times = self.parents, self.times
        for row in reversed(self.rows):
            amount = column[row]
            if amount:
                column[parents[row]] += amount * times[row] if row in times else amount

    # Pressures, once there are stocks and flows.

    def set_supply(self, supply: float) -> None:
        """Work out all that does not depend on the sizes."""
        self.supply = supply  # while water flows, which is less than at rest after a flow test
        self.devices = devices_of(self)
        self.boosters = [row for row, _setting in self.given("booster")]
        self.runs, self.own_needs = runs, needs = self.lengths[:], floats(self.count)
        for row in self.rows:
            stock = self.stocks[row]
            if stock:
                runs[row] *= stock.factor
            if not stock or self.unknown[self.parents[row]]:
                self.unknown[row] = 1
            if self.outlets[row]:
                needs[row] = TAP_PRESSURE
        for row, _reels in self.given("reels"):
            needs[row] = REEL_PRESSURE
        for row in self.job.rows_with("needed"):
            needs[self.node_rows[row]] = self.job.cell(row, "needed")
        self.statics = self.follow(supply, None)
        # The node before a booster also needs what its inlet does, and what is lost between.
        self.needs = needs[:] if self.boosters else needs
        for row in self.boosters:
            parent, inlet = self.parents[row], self.inlet_need(row) + self.devices[row].loss
            self.needs[parent] = max(self.needs[parent], inlet)

    def devices_in(self, row: int) -> Devices:
        return self.devices[row] or NONE

    def follow(self, supply: float, frictions: Floats | None, rows: Sequence[int] = ()) -> Floats:
        """The pressure at every node, or in these rows only. Without frictions it is at rest."""
        parents, devices, heights = self.parents, self.devices, self.heights
        pressures = floats(self.count, supply)
        for row in rows or self.rows:
            pressure, own = pressures[parents[row]], devices[row]
            if own:
                pressure = own.flowing(pressure) if frictions else own.at_rest(pressure)
            pressures[row] = pressure - (
                heights[row] + frictions[row] if frictions else heights[row]
            )
        return pressures

    def inlet_need(self, row: int) -> float:
        """Of a booster in this row. A need given for the node before it is taken instead."""
        parent = self.parents[row]
        is_given = self.is_pipe(row) and self.job.cell(self.job_rows[parent], "needed") is not None
        return self.own_needs[parent] if is_given else BOOSTER_INLET

    def tightest(self, pressures: Floats) -> tuple[int, float]:
        """The row with the least margin, and that margin."""
        needs = self.needs
        found, least, unknown = 0, pressures[0] - needs[0] if needs[0] else 1e30, self.unknown
        for row in self.rows:
            margin = pressures[row] - needs[row]
            if margin < least and not unknown[row]:
                found, least = row, margin
        return found, 0.0 if -SHORT_BY <= least < 0 else least

    def follow_sizes(self) -> None:
        """Bring the pressures in line with the frictions."""
        self.pressures = self.follow(self.supply, self.frictions)
        self.governing, self.margin = self.tightest(self.pressures)

    def inlet(self, row: int) -> float:
        """The flowing pressure before a row's booster or reducer."""
        return self.pressures[self.parents[row]] - self.devices_in(row).loss

    def litres(self, choices: bytearray, metres: Floats) -> float:
        """What the pipes hold with these sizes, and so many metres in each row."""
        return sum(
            metres[row] * self.stocks[row].litres_per_metre(choices[row]) for row in self.rows
        )
