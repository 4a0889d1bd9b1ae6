"""A job, sized against today's tables."""

from pipecalc.hydraulics.friction import litres_per_metre
from pipecalc.jobs import columns, passes, singles, standard
from pipecalc.jobs.columns import Store, single
from pipecalc.jobs.findings import OUTLET, Findings
from pipecalc.jobs.network import Network
from pipecalc.jobs.passes import UNKNOWN, ZERO
from pipecalc.jobs.stocks import Supplier
from pipecalc.jobs.tallies import Tallies

TYPE_CHECKING = False
if TYPE_CHECKING:
    from pipecalc.hints import Any, Column, Iterator, Values
    from pipecalc.jobs.stocks import Stock
    from pipecalc.pipes.families import Family
    from pipecalc.storage.job import Job


class Plan:
    """What the tables no longer have is reported and left unsized, never replaced."""

    def __init__(self, job: Job, earlier: tuple[Supplier, Tallies, Store] | None = None) -> None:
        """`earlier` is what a plan with the same settings has to `hand_on`, which ends that one."""
        self.job, self.parents = job, job.parents()
        self.hand_on = earlier or (Supplier(job.settings), Tallies(), Store())
        self._supplier, tallies, store = self.hand_on
        self.network = network = Network(self.parents, job.columns, self._supplier.sizes, store)
        self.heaters: Column | None = None  # the temperature of the one that a row is behind
        if "heater" in job.columns:
            self.heaters = network.column("heater")
            passes.inherit(self.heaters, self.parents, len(job))
        # By row, what it names that the tables lack.
        self.missing = self._supplier.assign(job, self.heaters, network)
        self.unknown_flows: set[int] = set()
        remarks = self._carry_loads(tallies)
        standard.size(network, job.supply)
        self.standard: Column | None = None  # the standard's choices, where these are lean
        if job.settings.get("sizing") == "lean" and not self.missing:
            from pipecalc.jobs import lean

            self.standard = store.take(network.choices)
            lean.size(network)
        self.waits = self._waits(self.heaters) if self.heaters else None
        self._findings = Findings(self, remarks)

    def _carry_loads(self, tallies: Tallies) -> dict[int, tuple[str, str]]:
        """Gives the remarks on what the tables lack."""
        job, network, remarks = self.job, self.network, {}
        with network.store as store:
            loads = network.loads()
            if "fixtures" in job.columns:
                remarks = tallies.add_to(loads, job, self.heaters or store.nothing, store)
            for row, (code, reason) in remarks.items():
                if code == "missing":
                    self.missing[row] = reason
                    while row and row not in self.unknown_flows:  # nothing on the way can be sized
                        self.unknown_flows.add(row)
                        network.slowest[row], row = 0, self.parents[row]
            network.carry(loads, (job.settings["shower_factor"], job.settings["shower_reels"]))
        if self.missing:
            network.lose_pressures()
            remarks.update({row: ("missing", reason) for row, reason in self.missing.items()})
        return remarks

    def _waits(self, heaters: Column) -> Column:
        """The litres since the heater, over each outlet's own flow."""
        network, links = self.network, self.parents[:]
        waits = network.store.take()
        with network.store as store:
            for row in columns.rows_with(network.column("heater")):
                links[row] = 0  # type: ignore[index]
            columns.summed_down(
                columns.at_least(waits, network.litres(network.choices), heaters), links
            )
            return columns.times(waits, columns.reciprocal(store.take(network.draws)))

    def family(self, row: int) -> Family:
        return self._supplier.family(self.job.cell(row, "pipe"))

    def stock(self, row: int) -> Stock:
        return self.network.sizes.owners[self.network.choices[row]]  # type: ignore[no-any-return]

    def size_of(self, choice: int) -> tuple[Family, int]:
        stock = self.network.sizes.owners[choice]
        return stock.pipes, stock.indexes[choice - stock.first]

    def label(self, choice: int) -> str:
        pipes, index = self.size_of(choice)
        return pipes.label(index)

    def size_index(self, row: int) -> int | None:
        choice = self.network.choices[row]
        return self.size_of(choice)[1] if choice else None

    def velocity(self, row: int) -> float:
        pipes, index = self.size_of(self.network.choices[row])
        return single(self.network.flows, row) / litres_per_metre(pipes.bore(index))

    def pressure(self, row: int) -> float | None:
        network = self.network
        return None if network.marks[row] & UNKNOWN else network.kpa(network.pressures[row] - ZERO)

    def is_hot(self, row: int) -> bool:
        return bool(self.heaters and self.heaters[row])

    def hot_water(self, row: int) -> tuple[float | None, float | None]:
        """For a hot outlet, the litres since the heater and the seconds that they take."""
        hot = self.is_hot(row) and self.network.marks[row] & (OUTLET | UNKNOWN) == OUTLET
        if not (hot and self.waits):
            return None, None
        wait = single(self.waits, row)
        return wait * single(self.network.draws, row), wait

    def boost(self, row: int) -> float | None:
        """What a booster adds while water flows."""
        network = self.network
        if not network.boosters[row] or network.marks[self.parents[row]] & UNKNOWN:
            return None
        return network.kpa(max(network.boosters[row] - network.inlet(row), 0))

    def section(self, row: int) -> Values:
        """The results of one section; those that depend on something missing are None."""
        network, index = self.network, self.size_index(row)
        result: Values = dict.fromkeys(("size", "bore", "gradient", "velocity", "loss", "needed"))
        result.update(label="?", pressure=self.pressure(row), boost=self.boost(row))
        result["flow"] = None if row in self.unknown_flows else single(network.flows, row)
        result["static"] = network.kpa(network.statics[row] - ZERO)
        result["hot_litres"], result["wait"] = self.hot_water(row)
        needed = self.job.cell(row, "needed")
        result["needed"] = (
            network.own_need(row) >> network.shift or None if needed is None else needed
        )
        if index is not None:
            result.update(self.family(row).describe(index))
            gradient, run = single(network.gradients, row), self.stock(row).factor
            run *= self.job.cell(row, "length") or 0
            result.update(velocity=self.velocity(row), gradient=gradient, loss=gradient * run)
        result["warnings"] = self.problems(row)
        return result

    def has_problems(self) -> bool:
        return self._findings.exist

    def problems(self, row: int) -> list[str]:
        return self._findings.at(row)

    def explain(self, row: int, code: str) -> str:
        return self._findings.explain(self, row, code)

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
        return self.job.names[row], network.kpa(network.margin(row))

    # What takes a loop in Python is loaded only when it is asked for.

    def verdict(self) -> Values:
        from pipecalc.jobs import summary

        return summary.verdict(self)

    def pipe_list(self) -> list[Any]:
        from pipecalc.jobs import summary

        return summary.pipe_list(self)
