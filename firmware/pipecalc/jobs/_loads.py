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

_LOADS = ("te", "se", "reels", "continuous", "showers")  # as demand.cases takes them


class Fixtures:
    """What the fixtures at a node add up to. Behind a heater they count their hot side."""

    missing = ""  # the refusal, if the tables lack one
    cold_only = ""  # the key of one that is behind a heater and has no hot side
    smallest = 0.0  # the flow of the smallest tap
    draw_offs: Any = None  # filled in by _peak_flows.py

    def __init__(self, tally: str, hot: bool) -> None:
        self.loads: dict[str, float] = {}
        self.taps: list[tuple[str, int, float]] = []  # key, count and flow; no emergency showers
        try:
            for key, count, details in items(tally):
                if details:
                    raise Refusal(_("'%s' takes %d numbers") % (key, 0))
                self._add(self._hot_side(key) if hot else key, count)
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


class Loads:
    def __init__(self, tree: Tree, known: dict[Any, Any]) -> None:
        """`known` has what earlier sizings have looked up. Most buildings repeat a few tallies."""
        self._tree, self._known, job = tree, known, tree.job
        self._rule = job.settings["shower_factor"], job.settings["shower_reels"]
        self.fixtures: list[Any] = [None] * tree.count
        self.fixture_rows = array("H", [tree.node_rows[row] for row in job.rows_with("fixtures")])
        for row in self.fixture_rows:
            key = job.columns["fixtures"][tree.job_rows[row]], tree.heaters[row] > 0
            if key not in known:
                tables.named("fixtures")  # read from here: further down, the Pico's stack is full
                known[key] = Fixtures(*key)
            self.fixtures[row] = known[key]

    def carry(self) -> None:
        """Fill in the tree's outlets and flows."""
        tree, columns = self._tree, self._own_loads()
        for column in columns.values():
            for row in tree.rows:
                if column[row]:
                    tree.outlets[row] = 1
        self.draws = self._draws(columns) if "heater" in tree.job.columns else None
        for column in columns.values():
            tree.sum_up(column)
        self.past_its_method = columns["te"][0] > demand.MOST_TAP_UNITS
        if tree.job.settings.get("building"):
            from pipecalc.jobs._peak_flows import peak_flows

            columns.pop("se", None)
            self.past_its_method = peak_flows(tree, self, columns["te"], self._known)
        flows, te, only_taps = tree.flows, columns["te"], len(columns) == 1
        for row in tree.rows:  # most jobs have only taps, which is five times as fast
            flows[row] = demand.tap_flow(te[row]) if only_taps else self._design_flow(columns, row)

    def _own_loads(self) -> dict[str, Floats]:
        """A column for each kind of load that the job has."""
        tree, in_use = self._tree, [key for key in _LOADS[1:] if key in self._tree.job.columns]
        columns = {key: tree.column(key, tree.node_rows) for key in ["te"] + in_use}
        for row, flow in tree.given("tap"):
            columns["te"][row] += demand.tap_units(flow)
        for row in self.fixture_rows:
            fixtures = self.fixtures[row]
            for key in fixtures.loads:
                if key not in columns:
                    columns[key] = floats(tree.count)
                columns[key][row] += fixtures.loads[key]
        return columns

    def _design_flow(self, columns: dict[str, Floats], row: int) -> float:
        loads = [columns[key][row] if key in columns else 0 for key in _LOADS]
        return max(demand.cases(*loads, *self._rule))  # type: ignore[call-arg]

    def _draws(self, columns: dict[str, Floats]) -> Floats:
        """What runs at each hot outlet while one waits: its smallest tap, if it names any."""
        tree = self._tree
        draws = tree.column("tap", tree.node_rows)
        for row in tree.rows:
            if tree.heaters[row] and tree.outlets[row]:
                own, smallest = draws[row], self.fixtures[row] and self.fixtures[row].smallest
                least = min(own, smallest) if own and smallest else own or smallest
                draws[row] = least or self._design_flow(columns, row)
        return draws

    def has_too_many_showers(self, occurrences: Any) -> bool:
        """For a dwelling. `occurrences` says how often a row of the job occurs."""
        uses: dict[Fixtures, int] = {}
        for row in self.fixture_rows:
            fixtures = self.fixtures[row]
            uses[fixtures] = uses.get(fixtures, 0) + occurrences(self._tree.job_rows[row])
        return taps.too_many_showers(
            (key, count * uses[each]) for each in uses for key, count, _flow in each.taps
        )
