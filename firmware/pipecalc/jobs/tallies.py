"""The loads of a job's tallies of fixtures. Behind a heater, a fixture counts its hot side."""

from pipecalc.errors import Refusal
from pipecalc.jobs import columns
from pipecalc.language import _
from pipecalc.loads import fixtures
from pipecalc.schema.tally import items

TYPE_CHECKING = False
if TYPE_CHECKING:
    from pipecalc.hints import Column
    from pipecalc.jobs.columns import Store
    from pipecalc.storage.job import Job


class Tallies:
    """The loads of every tally met so far. Most buildings repeat a few."""

    def __init__(self) -> None:
        self._loads = {key: columns.of([0]) for key in ("te", "se", "showers")}
        self._indexes: tuple[dict[str, int], dict[str, int]] = {}, {}  # cold, and behind a heater
        self._remarks: dict[int, tuple[str, str]] = {}

    def add_to(
        self, loads: dict[str, Column], job: Job, heaters: Column, store: Store
    ) -> dict[int, tuple[str, str]]:
        """Gives the rows with a fixture that is missing or has no hot side: that code, and what."""
        indexes, (cold, hot) = store.take(), self._indexes
        for row, tally in enumerate(job.columns["fixtures"]):
            if tally:
                known = hot if heaters[row] else cold
                indexes[row] = known.get(tally) or self._learn(tally, known is hot)
        for key, table in self._loads.items():
            if any(table):
                loads[key] = loads.get(key) or store.take()
                with store:
                    columns.plus(loads[key], store.looked_up(table, indexes))
        rows = columns.rows_with(indexes if self._remarks else None)
        return {row: self._remarks[indexes[row]] for row in rows if indexes[row] in self._remarks}

    def _learn(self, tally: str, hot: bool) -> int:
        index = self._indexes[hot][tally] = len(self._loads["te"])
        totals = [0.0, 0.0, 0.0]
        try:
            for key, count, details in items(tally):
                if details:
                    raise Refusal(_("'%s' takes %d numbers") % (key, 0))
                one = self._one(key, hot, index)
                totals = [total + count * load for total, load in zip(totals, one)]
        except Refusal as refusal:
            self._remarks[index] = "missing", refusal.args[0]
        for key, total in zip(("te", "se", "showers"), totals):
            self._loads[key].extend(columns.of([total]))
        return index

    def _one(self, key: str, hot: bool, index: int) -> tuple[float, float, float]:
        if hot and not key.endswith(".hot"):
            try:
                return fixtures.loads(key + ".hot")
            except Refusal:
                self._remarks[index] = "no_hot_side", key
        return fixtures.loads(key)
