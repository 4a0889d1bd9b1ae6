"""A job of drinking water, sized against today's tables: what there is to say of each section."""

from pipecalc.fluids.properties import water_in
from pipecalc.jobs import _checks
from pipecalc.jobs._sized import SizedJob
from pipecalc.jobs._tree import Tree
from pipecalc.pipes._stock import Stocks

TYPE_CHECKING = False
if TYPE_CHECKING:
    from pipecalc.hints import Any, Floats, Sequence, Values
    from pipecalc.pipes._stock import Stock
    from pipecalc.storage.job import Job


class Plan(SizedJob):
    """Its methods take the job's rows. Its tree and columns have rows of their own."""

    circulating: Sequence[int] = ()  # the sections whose water is always hot
    standard_choices: Any = None  # where the tree's own are lean
    draws: Any = None  # of each hot outlet, the flow while one waits
    waits: Any = None  # and the seconds
    powers: Any = None  # by the row of each heater, the kW of its design flow
    flow_test: Any = None  # its figures, as _flow_test.py names them

    def __init__(self, job: Job, earlier: Any = None) -> None:
        """`earlier` is the `cache` of a plan with the same settings."""
        from pipecalc.jobs._sizing import size  # which a small board unloads again

        super().__init__(job)
        settings = job.settings
        self.cache = earlier or (Stocks(settings, water_in, settings["method"], "water"), {})
        self._stocks, self.tree = self.cache[0], Tree(job)
        self.unknown_flows: set[int] = set()  # the tree's rows before a fixture that is missing
        # By row, the warnings that came up while sizing: a code, and what its sentence quotes.
        self.noted: dict[int, list[tuple[Any, ...]]] = {}
        self._of_supply: list[str] | None = None
        size(self, self._stocks, self.cache[1])

    def note(self, row: int, *warning: Any) -> None:
        self.noted.setdefault(row, []).append(warning)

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
        return self.waits[row] * self.draws[row], self.waits[row]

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
        result["heater_power"] = self.powers and self.powers.get(row)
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
        codes = [warning[0] for warning in self.noted[row]] if row in self.noted else []
        if not row:
            if self._of_supply is None:  # which takes a pass over the tree
                self._of_supply = _checks.of_supply(self)
            return codes + self._of_supply
        pipe, node = self.tree.pipe_rows[row], self.tree.node_rows[row]
        codes += _checks.of_row(self, node)
        if pipe != node:
            codes += [code for code in _checks.of_row(self, pipe) if code not in codes]
        return ["missing"] + codes if row in self.missing else codes

    def explain(self, row: int, code: str) -> str:
        from pipecalc.jobs.explanations import explain

        return explain(self, row, code)
