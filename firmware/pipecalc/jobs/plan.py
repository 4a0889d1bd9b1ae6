"""A job, sized against today's tables."""

from pipecalc.hydraulics.demand import TAP_UNIT
from pipecalc.hydraulics.friction import litres_per_metre
from pipecalc.jobs import columns, passes, singles, standard
from pipecalc.jobs.columns import Store, single
from pipecalc.jobs.network import OUTLET, Network
from pipecalc.jobs.passes import UNKNOWN, ZERO
from pipecalc.jobs.stocks import Supplier
from pipecalc.jobs.tallies import Tallies
from pipecalc.storage import tables

TYPE_CHECKING = False
if TYPE_CHECKING:
    from pipecalc.hints import Any, Column, Iterator, Sequence, Values
    from pipecalc.jobs.stocks import Stock
    from pipecalc.pipes.families import Family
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
            from pipecalc.jobs.places import Split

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
            from pipecalc.jobs.peaks import Peaks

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
            from pipecalc.jobs import lean

            self.standard = store.take(network.choices)
            lean.size(network)
        self.waits = self._waits(self.heaters) if self.heaters else None
        from pipecalc.jobs.findings import Findings, near_a_rating  # not beside lean's search

        self._findings = Findings(self, remarks, tallies.too_many_showers())
        near = near_a_rating(network)
        if near or self.heaters or network.boosted or "reducer" in job.columns:
            from pipecalc.jobs.objections import objections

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

    def family(self, row: int) -> Family:
        return self._supplier.family(self.job.cell(row, "pipe"))

    def stock(self, row: int) -> Stock:
        return self.network.sizes.owners[self.choice(row)]  # type: ignore[no-any-return]

    def choice(self, row: int) -> int:
        return self.network.choices[self.pipe_rows[row]]

    def standard_label(self, row: int) -> str | None:
        return self.label(self.standard[self.pipe_rows[row]]) if self.standard else None

    def occurrences(self, row: int) -> int:
        repeats = self.network.repeats
        return repeats[self.pipe_rows[row]] if repeats else 1

    def size_of(self, choice: int) -> tuple[Family, int]:
        stock = self.network.sizes.owners[choice]
        return stock.pipes, stock.indexes[choice - stock.first]

    def label(self, choice: int) -> str:
        pipes, index = self.size_of(choice)
        return pipes.label(index)

    def size_index(self, row: int) -> int | None:
        choice = self.choice(row)
        return self.size_of(choice)[1] if choice else None

    def velocity(self, row: int) -> float:
        pipes, index = self.size_of(self.choice(row))
        return single(self.network.flows, self.pipe_rows[row]) / litres_per_metre(pipes.bore(index))

    def pressure(self, row: int) -> float | None:
        network, row = self.network, self.node_rows[row]
        return None if network.marks[row] & UNKNOWN else network.kpa(network.pressures[row] - ZERO)

    def is_hot(self, row: int) -> bool:
        """Its pipe."""
        return bool(self.heaters and self.heaters[self.pipe_rows[row]])

    def hot_water(self, row: int) -> tuple[float | None, float | None]:
        """For a hot outlet, the litres since the heater and the seconds that they take."""
        row = self.node_rows[row]
        hot = self.heaters and self.heaters[row]
        if not (hot and self.waits and self.network.marks[row] & (OUTLET | UNKNOWN) == OUTLET):
            return None, None
        wait = single(self.waits, row)
        return wait * single(self.network.draws, row), wait

    def boost(self, row: int) -> float | None:
        """What a booster adds while water flows."""
        network, row = self.network, self.node_rows[row]
        if not network.boosters[row] or network.marks[network.parents[row]] & UNKNOWN:
            return None
        return network.kpa(max(network.boosters[row] - network.inlet(row), 0))

    def section(self, row: int) -> Values:
        """The results of one section; those that depend on something missing are None."""
        network, index = self.network, self.size_index(row)
        pipe, node = self.pipe_rows[row], self.node_rows[row]
        result: Values = dict.fromkeys(("size", "bore", "gradient", "velocity", "loss", "needed"))
        result.update(label="?", pressure=self.pressure(row), boost=self.boost(row))
        result["flow"] = None if pipe in self.unknown_flows else single(network.flows, pipe)
        result["static"] = network.kpa(network.statics[node] - ZERO)
        result["hot_litres"], result["wait"] = self.hot_water(row)
        needed = self.job.cell(row, "needed")
        result["needed"] = (
            network.own_need(node) >> network.shift or None if needed is None else needed
        )
        result["reducer_drop"] = network.kpa(network.drop(node)) if network.reducers[node] else None
        if index is not None:
            result.update(self.family(row).describe(index))
            gradient, run = single(network.gradients, pipe), self.stock(row).factor
            run *= self.job.cell(row, "length") or 0
            result.update(velocity=self.velocity(row), gradient=gradient, loss=gradient * run)
        result["warnings"] = self.problems(row)
        return result

    def has_problems(self) -> bool:
        return self._findings.exist

    def problems(self, row: int) -> list[str]:
        pipe, node = self.pipe_rows[row], self.node_rows[row]
        codes = self._findings.at(node)
        if pipe != node:  # a shortfall before the devices shows after them, or at the inlet
            before = [code for code in self._findings.at(pipe) if code != "low_pressure"]
            codes += [code for code in before if code not in codes]
        return codes

    def explain(self, row: int, code: str) -> str:
        from pipecalc.jobs.explanations import explain

        return explain(self, row, code, self._findings.remarks.get(self.node_rows[row]))

    def findings(self) -> Iterator[tuple[int, str, str]]:
        """Row, code and explanation of everything that is wrong."""
        for row in range(len(self.job) if self.has_problems() else 0):
            for code in self.problems(row):
                if code != "assumed_supply":
                    yield row, code, self.explain(row, code)
        if "assumed_supply" in self.problems(0):  # a doubt comes after what is certain
            yield 0, "assumed_supply", self.explain(0, "assumed_supply")

    def tightest(self) -> tuple[str, float] | None:
        """The node with the least margin, and that margin. None without outlets or sizes."""
        network, row = self.network, self.network.governing
        draws_water = singles.next_row(network.flows, 1, network.count) < network.count
        if self.missing or not (draws_water or row and network.needs[row]):
            return None
        return self.job.names[self.job_rows[row]], network.kpa(network.margin(row))

    # What takes a loop in Python is loaded only when it is asked for.

    def verdict(self) -> Values:
        from pipecalc.jobs import summary

        return summary.verdict(self)

    def pipe_list(self) -> list[Any]:
        from pipecalc.jobs import summary

        return summary.pipe_list(self)
