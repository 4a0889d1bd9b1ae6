"""The design flow of every section (NEN 1006 §5.1.2 to §5.1.6). Units are summed, never flows."""

from array import array

from pipecalc.errors import Refusal
from pipecalc.hydraulics import demand
from pipecalc.jobs._sized import floats
from pipecalc.language import _
from pipecalc.loads import taps
from pipecalc.schema.items import items
from pipecalc.storage import tables

TYPE_CHECKING = False
if TYPE_CHECKING:
    from pipecalc.hints import Any, Floats
    from pipecalc.jobs._tree import Tree
    from pipecalc.jobs.plan import Plan

_LOADS = ("te", "se", "reels", "continuous", "showers")  # as demand.cases takes them


class Fixtures:
    """What the fixtures at a node add up to. Behind a heater they count their hot side."""

    missing = ""  # the refusal, if the tables lack one
    cold_only = ""  # the key of one that is behind a heater and has no hot side
    smallest = 0.0  # the flow of the smallest tap
    showers = 0  # how many of them are showers
    draw_offs: Any = None  # filled in by _peak_flows.py

    def __init__(self, tally: str, hot: bool) -> None:
        self.loads: dict[str, float] = {}
        self.taps: list[tuple[str, int, float]] = []  # key, count and flow; no emergency showers
        try:
            for key, count, details in items(tally):
                if details:
                    raise Refusal(_("'%s' takes %d numbers") % (key, 0))
                self._add(self._hot_side(key) if hot else key, count)
            self.showers = taps.count_showers(tap[:2] for tap in self.taps)
        except Refusal as refusal:
            self.missing = refusal.args[0]

    def _hot_side(self, key: str) -> str:
        if not key.endswith(".hot"):
            try:
                taps.figures(key + ".hot")
                return key + ".hot"
            except Refusal:
                self.cold_only = key
        return key

    def _add(self, key: str, count: int) -> None:
        te, se, shower, flow = taps.figures(key)
        if not count:
            return
        for name, load in (("te", te), ("se", se), ("showers", shower)):
            if load:
                self.loads[name] = self.loads.get(name, 0) + count * load
        flow = flow or demand.cases(te, se, 0, 0, 0, 0, 0)[0]
        self.smallest = min(self.smallest or flow, flow)
        if te or not shower:
            self.taps.append((key, count, flow))

    def are_bathrooms(self) -> bool:
        """Whether every shower comes with another fixture, such as a basin or a WC."""
        return any([tap[1] >= self.showers and not taps.is_shower(tap[0]) for tap in self.taps])

    def together(self) -> dict[str, float]:
        """Their loads if all run at once. Emergency showers count in full as it is."""
        loads = {key: load for key, load in self.loads.items() if key == "showers"}
        loads["continuous"] = sum([count * flow for _key, count, flow in self.taps])
        return loads


class Loads:
    def __init__(self, tree: Tree, known: dict[Any, Any]) -> None:
        """`known` has what earlier sizings have looked up. Most buildings repeat a few tallies."""
        self._tree, self._known, job = tree, known, tree.job
        self._rule = job.settings["shower_factor"], job.settings["shower_reels"]
        # The nodes whose fixtures and own tap run at the same time, and so are continuous use.
        self.groups = {row for row, _yes in tree.given("together")}
        self.fixtures: list[Any] = [None] * tree.count
        self.fixture_rows = array("H", [tree.node_rows[row] for row in job.rows_with("fixtures")])
        for row in self.fixture_rows:
            key = job.columns["fixtures"][tree.job_rows[row]], tree.heaters[row] > 0
            if key not in known:
                tables.named("fixtures")  # read from here: further down, the Pico's stack is full
                known[key] = Fixtures(*key)
            self.fixtures[row] = known[key]

    def check_fixtures(self, plan: Plan) -> None:
        """Nothing on the way to a fixture that the tables lack can be sized."""
        tree = self._tree
        for row in self.fixture_rows:
            fixtures = self.fixtures[row]
            if fixtures.missing:
                plan.missing[tree.job_rows[row]] = fixtures.missing
                while row and row not in plan.unknown_flows:
                    plan.unknown_flows.add(row)
                    tree.stocks[row], row = None, tree.parents[row]
            elif fixtures.cold_only:
                plan.note(tree.job_rows[row], "no_hot_side", fixtures.cold_only)

    def carry(self) -> None:
        """Fill in the tree's outlets and flows."""
        tree, columns = self._tree, self.own_loads()
        for column in columns.values():
            for row in tree.rows:
                if column[row]:
                    tree.outlets[row] = 1
        for column in columns.values():
            tree.sum_up(column)
        self._past_its_method = columns["te"][0] > demand.MOST_TAP_UNITS
        if tree.job.settings.get("building"):
            from pipecalc.jobs._peak_flows import peak_flows

            columns.pop("se", None)
            self._past_its_method = peak_flows(tree, self, columns["te"], self._known)
        flows, te, only_taps = tree.flows, columns["te"], len(columns) == 1
        for row in range(tree.count):  # most jobs have only taps, which is five times as fast
            flows[row] = demand.tap_flow(te[row]) if only_taps else self.design_flow(columns, row)

    def own_loads(self) -> dict[str, Floats]:
        """A column for each kind of load that the job has."""
        tree, in_use = self._tree, [key for key in _LOADS[1:] if key in self._tree.job.columns]
        in_use += ["continuous"] if self.groups else []
        columns = {key: tree.column(key, tree.node_rows) for key in ["te"] + in_use}
        for row, flow in tree.given("tap"):
            if row in self.groups:
                columns["continuous"][row] += flow
            else:
                columns["te"][row] += demand.tap_units(flow)
        for row in self.fixture_rows:
            fixtures = self.fixtures[row]
            loads = fixtures.together() if row in self.groups else fixtures.loads
            for key in loads:
                if key not in columns:
                    columns[key] = floats(tree.count)
                columns[key][row] += loads[key]
        return columns

    def design_flow(self, columns: dict[str, Floats], row: int) -> float:
        loads = [columns[key][row] if key in columns else 0 for key in _LOADS]
        return max(demand.cases(*loads, *self._rule))  # type: ignore[call-arg]

    def warn(self, plan: Plan) -> None:
        """Of loads for which the method gives too low a flow."""
        tree, building = self._tree, self._tree.job.settings.get("building")
        uses: dict[Fixtures, int] = {}
        for row in () if building in taps.OWN_SHOWERS else self.fixture_rows:
            fixtures, job_row = self.fixtures[row], tree.job_rows[row]
            if row not in self.groups:
                uses[fixtures] = uses.get(fixtures, 0) + plan.occurrences(job_row)
                showers = fixtures.showers
                if showers and len(fixtures.taps) == 1:  # a row of showers, given as one repeated
                    showers *= int(tree.times.get(tree.pipe_rows[job_row], 1))
                if showers >= taps.GROUP_OF_SHOWERS and (building or not fixtures.are_bathrooms()):
                    plan.note(job_row, "group_showers", showers)
        counted = ((key, count * uses[each]) for each in uses for key, count, _flow in each.taps)
        if not building and taps.too_many_showers(counted):
            plan.note(0, "not_a_dwelling")
        if self._past_its_method:
            plan.note(0, "past_500_l_s" if building else "past_150_te")
