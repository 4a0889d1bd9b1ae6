"""The loads of a job's tallies of fixtures. Behind a heater, a fixture counts its hot side."""

from pipecalc.compat.jobs import columns
from pipecalc.errors import Refusal
from pipecalc.hydraulics import demand
from pipecalc.language import _
from pipecalc.loads import taps
from pipecalc.schema.items import items
from pipecalc.storage import tables

TYPE_CHECKING = False
if TYPE_CHECKING:
    from pipecalc.compat.jobs.columns import Store
    from pipecalc.hints import Any, Column
    from pipecalc.storage.job import Job

_LOADS = ("te", "se", "showers")


class Tallies:
    """What is known of every tally met so far, by its index. Most buildings repeat a few."""

    peaks: Any = None  # the same as draw-offs, in a job with a kind of building

    def __init__(self) -> None:
        self._loads = [columns.of([0]) for _key in _LOADS]
        self.smallest = columns.of([0])  # the flow of its smallest tap
        self.counted: list[Any] = [()]  # key, count and flow of each but the emergency showers
        self._indexes: tuple[dict[str, int], dict[str, int]] = {}, {}  # cold, and behind a heater
        self._remarks: dict[int, tuple[str, str]] = {}
        self._uses = [0]  # how often the job has it

    def index(self, given: Any, heaters: Column, store: Store, repeats: Any = None) -> Column:
        """Of each row's tally."""
        indexes, (cold, hot) = store.take(), self._indexes
        self._uses = uses = [0] * len(self.counted)
        with store:
            repeats = repeats or store.filled(1)
            for row, tally in enumerate(given.get("fixtures", ())):
                if tally:
                    known = hot if heaters[row] else cold
                    indexes[row] = index = known.get(tally) or self._learn(tally, known is hot)
                    uses[index] += repeats[row]
        tables.forget()  # or it would be in memory with all the columns
        return indexes

    def add_to(self, loads: dict[str, Column], job: Job, heaters: Column, store: Store) -> Any:
        """Both steps in one, for programs written against release 1.1. Gives the remarks."""
        indexes = self.index(job.columns, heaters, store)
        self.add_loads(loads, indexes, store)
        return self.remarks(indexes)

    def add_loads(self, loads: dict[str, Column], indexes: Column, store: Store) -> None:
        for key, table in zip(_LOADS, self._loads):
            if any(table):
                loads[key] = loads.get(key) or store.take()
                with store:
                    columns.plus(loads[key], store.looked_up(table, indexes))

    def remarks(self, indexes: Column) -> dict[int, tuple[str, str]]:
        """The rows with a fixture that is missing or has no hot side: that code, and what."""
        rows = columns.rows_with(indexes if self._remarks else None)
        return {row: self._remarks[indexes[row]] for row in rows if indexes[row] in self._remarks}

    def too_many_showers(self) -> bool:
        return taps.too_many_showers(
            (key, count * uses)
            for counted, uses in zip(self.counted, self._uses)
            for key, count, _flow in counted
        )

    def _learn(self, tally: str, hot: bool) -> int:
        index = self._indexes[hot][tally] = len(self.counted)
        totals, flows, counted = [0.0, 0.0, 0.0], [], []
        try:
            tables.named("fixtures")  # unpacked from here: further down, the Pico's stack is full
            for key, count, details in items(tally):
                if details:
                    raise Refusal(_("'%s' takes %d numbers") % (key, 0))
                key = self._hot_side(key, index) if hot else key
                te, se, shower, flow = taps.figures(key)
                totals = [total + count * load for total, load in zip(totals, (te, se, shower))]
                if count:
                    flows.append(flow or demand.cases(te, se, 0, 0, 0, 0, 0)[0])
                    counted += [] if shower and not te else [(key, count, flows[-1])]
        except Refusal as refusal:
            self._remarks[index] = "missing", refusal.args[0]
        for table, total in zip(self._loads + [self.smallest], totals + [min(flows or [0])]):
            table.extend(columns.of([total]))
        self.counted.append(counted)
        self._uses.append(0)
        return index

    def _hot_side(self, key: str, index: int) -> str:
        if not key.endswith(".hot"):
            try:
                taps.figures(key + ".hot")
                return key + ".hot"
            except Refusal:
                self._remarks[index] = "no_hot_side", key
        return key
