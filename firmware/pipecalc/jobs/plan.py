"""A job of drinking water, sized against today's tables. docs/installations.md has the method."""

from pipecalc.errors import Refusal
from pipecalc.fluids.properties import water_in
from pipecalc.jobs import _checks, _standard
from pipecalc.jobs._loads import Loads
from pipecalc.jobs._sized import SizedJob, floats
from pipecalc.jobs._tree import Tree
from pipecalc.pipes._stock import Stocks

TYPE_CHECKING = False
if TYPE_CHECKING:
    from pipecalc.hints import Any, Floats, Sequence, Values
    from pipecalc.pipes._stock import Stock
    from pipecalc.storage.job import Job

_OF_A_STOCK = ("pipe", "size", "max_velocity", "temp")


class Plan(SizedJob):
    """Its methods take the job's rows. Its tree and columns have rows of their own."""

    circulating: Sequence[int] = ()  # the sections whose water is always hot
    standard_choices: Any = None  # where the tree's own are lean

    def __init__(self, job: Job, earlier: Any = None) -> None:
        """`earlier` is the `cache` of a plan with the same settings."""
        super().__init__(job)
        settings = job.settings
        self.cache = earlier or (Stocks(settings, water_in, settings["method"], "water"), {})
        self._stocks, known = self.cache[:2]
        self.tree = tree = Tree(job)
        self._find_stocks()
        self.loads = loads = Loads(tree, known)
        self._check_fixtures(loads)
        loads.carry()
        tree.set_supply(job.supply)
        _standard.size(tree)
        if settings.get("sizing") == "lean" and not self.missing:
            from pipecalc.jobs import _lean

            self.standard_choices = tree.choices[:]
            _lean.size(tree, self.metres())
        self.waits = self._waits(loads.draws) if loads.draws else None
        self._of_supply: list[str] | None = None

    def _find_stocks(self) -> None:
        tree, job, stock_of = self.tree, self.job, self._stocks.of
        pipes, sizes, limits, own_temps = [job.columns.get(key) for key in _OF_A_STOCK]
        for row in range(1, len(job)):
            here = tree.pipe_rows[row]
            temp = (own_temps and own_temps[row]) or tree.heater_temp(here)
            try:
                stock = stock_of(
                    pipes and pipes[row], sizes and sizes[row], limits and limits[row], temp
                )
                tree.stocks[here] = tree.stocks[tree.node_rows[row]] = stock
            except Refusal as refusal:
                self.missing[row] = refusal.args[0]

    def _check_fixtures(self, loads: Loads) -> None:
        """Nothing on the way to a fixture that the tables lack can be sized."""
        tree = self.tree
        self.unknown_flows: set[int] = set()
        self.cold_only: dict[int, str] = {}  # by row, a fixture that has no hot side
        for row in loads.fixture_rows:
            fixtures = loads.fixtures[row]
            if fixtures.missing:
                self.missing[tree.job_rows[row]] = fixtures.missing
                while row and row not in self.unknown_flows:
                    self.unknown_flows.add(row)
                    tree.stocks[row], row = None, tree.parents[row]
            elif fixtures.cold_only:
                self.cold_only[tree.job_rows[row]] = fixtures.cold_only

    def _waits(self, draws: Floats) -> Floats:
        """For each hot outlet, the litres since the heater or the loop, over what it draws."""
        tree = self.tree
        litres, waits = floats(tree.count), floats(tree.count)
        always_hot = {tree.pipe_rows[row] for row in self.circulating}
        for row in tree.rows:
            if tree.heaters[row] and not tree.unknown[row] and row not in always_hot:
                own = tree.lengths[row] * tree.stocks[row].litres_per_metre(tree.choices[row])
                litres[row] = own if tree.heaters[row] == row else own + litres[tree.parents[row]]
                if tree.outlets[row]:
                    waits[row] = litres[row] / draws[row]
        return waits

    def metres(self) -> Floats:
        """By the tree's row, its length times how often it occurs."""
        metres = self.tree.lengths[:]
        for row in range(len(self.job) if self.tree.times else 0):
            metres[self.tree.pipe_rows[row]] *= self.occurrences(row)
        return metres

    def chosen(self, row: int) -> tuple[Stock | None, int]:
        row = self.tree.pipe_rows[row]
        return self.tree.stocks[row], self.tree.choices[row]

    def standard_label(self, row: int) -> str | None:
        row, choices = self.tree.pipe_rows[row], self.standard_choices
        return self.tree.stocks[row].label(choices[row]) if choices and row else None

    def velocity(self, row: int) -> float:
        tree, row = self.tree, self.tree.pipe_rows[row]
        return tree.stocks[row].velocity(tree.flows[row], tree.choices[row])  # type: ignore[no-any-return]

    def pressure(self, row: int) -> float | None:
        row = self.tree.node_rows[row]
        return None if self.tree.unknown[row] else self.tree.pressures[row]

    def is_hot(self, row: int) -> bool:
        return self.tree.heaters[self.tree.pipe_rows[row]] > 0

    def hot_water(self, row: int) -> tuple[float | None, float | None]:
        """For a hot outlet, the litres since the heater and the seconds that they take."""
        tree, row = self.tree, self.tree.node_rows[row]
        if not (self.waits and tree.heaters[row] and tree.outlets[row]) or tree.unknown[row]:
            return None, None
        return self.waits[row] * self.loads.draws[row], self.waits[row]  # type: ignore[index]

    def boost(self, row: int) -> float | None:
        """What a booster adds while water flows."""
        tree, row = self.tree, self.tree.node_rows[row]
        if row not in tree.boosters or tree.unknown[tree.parents[row]]:
            return None
        return max(tree.devices[row].booster - tree.inlet(row), 0.0)

    def section(self, row: int) -> Values:
        tree, (stock, choice) = self.tree, self.chosen(row)
        pipe, node = tree.pipe_rows[row], tree.node_rows[row]
        devices, needed = tree.devices_in(node), self.job.cell(row, "needed")
        result: Values = dict.fromkeys(("size", "bore", "gradient", "velocity", "loss"))
        result.update(label="?", pressure=self.pressure(row), boost=self.boost(row))
        result["flow"] = None if pipe in self.unknown_flows else tree.flows[pipe]
        result["static"], result["warnings"] = tree.statics[node], self.problems(row)
        result["hot_litres"], result["wait"] = self.hot_water(row)
        result["needed"] = int(tree.own_needs[node]) or None if needed is None else needed
        result["reducer_drop"] = float(devices.drop) if devices.reducer else None
        if stock:
            result.update(stock.pipes.describe(stock.indexes[choice]))
            result["gradient"] = stock.gradients(tree.flows[pipe], (choice,))[0]
            result.update(velocity=self.velocity(row), loss=tree.frictions[pipe])
        return result

    def tightest(self) -> tuple[str, float] | None:
        """The node with the least margin, and that margin. None without outlets or sizes."""
        tree, row = self.tree, self.tree.governing
        if self.missing or not (any(tree.outlets) or row and tree.needs[row]):
            return None
        return self.job.names[tree.job_rows[row]], tree.margin

    def problems(self, row: int) -> list[str]:
        if not row:
            if self._of_supply is None:  # which takes a pass over the tree
                self._of_supply = _checks.of_supply(self)
            return self._of_supply[:]
        pipe, node = self.tree.pipe_rows[row], self.tree.node_rows[row]
        codes = _checks.of_row(self, node)
        if pipe != node:
            codes += [code for code in _checks.of_row(self, pipe) if code not in codes]
        if row in self.missing or row in self.cold_only:
            codes.insert(0, "missing" if row in self.missing else "no_hot_side")
        return codes

    def explain(self, row: int, code: str) -> str:
        from pipecalc.jobs.explanations import explain

        return explain(self, row, code)

    def verdict(self) -> Values:
        from pipecalc.jobs import summary

        return summary.verdict(self)
