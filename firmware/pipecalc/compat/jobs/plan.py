"""A job in columns of words, for programs that read `Plan.network`."""

from pipecalc.compat.jobs import columns, passes, singles, standard
from pipecalc.compat.jobs.columns import Store
from pipecalc.compat.jobs.network import Network
from pipecalc.compat.jobs.stocks import Supplier
from pipecalc.compat.jobs.tallies import Tallies
from pipecalc.hydraulics.demand import TAP_UNIT
from pipecalc.storage import tables

TYPE_CHECKING = False
if TYPE_CHECKING:
    from pipecalc.compat.jobs.stocks import Stock
    from pipecalc.hints import Column, Sequence
    from pipecalc.storage.job import Job


class Plan:
    """What the tables no longer have is reported and left unsized, never replaced.

    Its methods take the job's rows. Its columns and the network's go by the network's rows, of
    which a section has two if its devices are at its end: that of its pipe, and that of its node.
    """

    pipe_rows: Sequence[int]
    node_rows: Sequence[int]
    job_rows: Sequence[int]  # by the network's row
    circulating: Sequence[int] = ()  # the sections whose water is always hot

    def __init__(self, job: Job, earlier: tuple[Supplier, Tallies, Store] | None = None) -> None:
        """`earlier` is what a plan with the same settings has to `hand_on`, which ends that one."""
        self.job, self.parents = job, job.parents()
        self.hand_on = earlier or (Supplier(job.settings), Tallies(), Store())
        self._supplier, tallies, store = self.hand_on
        self._tallies = tallies  # or the loader would not see that its peaks' code is in use
        # What only some jobs need is imported here: any deeper, the Pico's stack is too small.
        if any(job.columns.get("device_at", ())):
            from pipecalc.compat.jobs.places import Split

            split = Split(job)
            self.pipe_rows, self.node_rows = split.pipe_rows, split.node_rows
            self.job_rows = split.job_rows
            self.network = network = Network(split.parents, split, self._supplier.sizes, store)
            network.device_rows = split.device_rows
        else:
            self.pipe_rows = self.node_rows = self.job_rows = range(len(job))
            self.network = network = Network(self.parents, job.columns, self._supplier.sizes, store)
        self.heaters: Column | None = None  # the temperature of the one that a row is behind
        if "heater" in job.columns:
            self.heaters = network.column("heater")
            passes.inherit(self.heaters, network.parents, network.count)
        if job.settings.get("building") and not tallies.peaks:
            from pipecalc.compat.jobs.peaks import Peaks

            tallies.peaks = Peaks(job.settings["building"])
        self.unknown_flows: set[int] = set()
        remarks = self._carry_loads(tallies, self._supplier.assign(job, self.heaters, network))
        # By row, what it names that the tables lack.
        self.missing = {
            self.job_rows[row]: what for row, (code, what) in remarks.items() if code == "missing"
        }
        if self.missing:
            network.lose_pressures()
        tables.forget()  # the stocks and tallies have kept what they need of them
        standard.size(network, job.supply)
        self.standard: Column | None = None  # the standard's choices, where these are lean
        if job.settings.get("sizing") == "lean" and not self.missing:
            from pipecalc.compat.jobs import lean

            self.standard = store.take(network.choices)
            lean.size(network)
        self.waits = self._waits(self.heaters) if self.heaters else None
        from pipecalc.compat.jobs.findings import (
            Findings,
            near_a_rating,
        )  # not beside lean's search

        self._findings = Findings(self, remarks, tallies.too_many_showers())
        near = near_a_rating(network)
        if near or self.heaters or network.boosted or "reducer" in job.columns:
            from pipecalc.compat.jobs.objections import objections

            self._findings.add(objections(network, self.heaters, near))

    def _carry_loads(self, tallies: Tallies, missing: dict[int, str]) -> dict[int, tuple[str, str]]:
        """Gives the remarks on what the tables lack, with the pipes that are `missing`."""
        settings, network, peaks = self.job.settings, self.network, None
        with network.store as store:
            indexes = tallies.index(
                network.given, self.heaters or store.nothing, store, network.repeats
            )
            if tallies.peaks:
                tallies.peaks.learn(tallies.counted)
                peaks = tallies.peaks.flows(network, indexes)
            loads, remarks = network.loads(), tallies.remarks(indexes)
            if "tap" in network.given:
                units = columns.times(network.column("tap"), 1 / TAP_UNIT)
                loads["te"] = columns.plus(columns.times(units, units), network.column("te"))
            tallies.add_loads(loads, indexes, store)
            for row, (code, _what) in remarks.items():
                while code == "missing" and row and row not in self.unknown_flows:
                    self.unknown_flows.add(row)  # nothing on the way can be sized
                    network.slowest[row], row = 0, network.parents[row]
            network.carry(loads, (settings["shower_factor"], settings["shower_reels"]), peaks)
            if self.heaters:  # he who waits has one tap open, and it may be the smallest
                singles.look_up(indexes, tallies.smallest, network.count)
                columns.replaced(columns.replaced(network.draws, indexes), network.column("tap"))
                columns.at_most(network.draws, indexes, indexes)
        for row, what in missing.items():
            if remarks.get(row, "?")[0] != "missing":
                remarks[row] = "missing", what
        return remarks

    def _waits(self, heaters: Column) -> Column:
        """The litres since the heater, over each outlet's draw."""
        network, links = self.network, self.network.parents[:]
        waits = network.store.take()
        with network.store as store:
            for row in columns.rows_with(network.column("heater")):
                links[row] = 0  # type: ignore[index]
            columns.at_least(waits, network.litres(network.choices), heaters)
            for row in self.circulating:
                waits[self.pipe_rows[row]] = 0
            columns.summed_down(waits, links)
            return columns.times(waits, columns.reciprocal(store.take(network.draws)))

    def stock(self, row: int) -> Stock:
        return self.network.sizes.owners[self.choice(row)]  # type: ignore[no-any-return]

    def choice(self, row: int) -> int:
        return self.network.choices[self.pipe_rows[row]]

    def explain(self, row: int, code: str) -> str:
        from pipecalc.jobs.plan import Plan

        return Plan(self.job).explain(row, code)
