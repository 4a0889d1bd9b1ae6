"""A job that is being edited: its changes, their undoing, its sizes and its file."""

from pipecalc.errors import Refusal
from pipecalc.language import _
from pipecalc.screens._job_kinds import kind_of
from pipecalc.storage import tables
from pipecalc.storage.job import Job, single_row, too_large

TYPE_CHECKING = False
if TYPE_CHECKING:
    from pipecalc.hints import Any, Callable, Values

_INHERITED = ("length", "pipe", "temp", "max_velocity")


class OpenJob:
    """Every change sizes it again, unless its sizes have been set aside to spare the memory."""

    _plan: Any
    _cache: Any
    too_large = False  # memory has run out, so it stays unsized until it may have become smaller

    def __init__(
        self,
        job: Job,
        path: str,
        announce: Callable[[str], None] | None = None,
        waiting: bool = False,
    ) -> None:
        """`announce` shows a sign before slow work. A job that is `waiting` is not sized yet."""
        self.job, self._path, self._announce = job, path, announce
        self._unsaved, self.kind = False, kind_of(job)
        self.deleted: list[tuple[int, Any]] = []  # row and branch, while they still fit back
        self._section: tuple[int, Any] = -1, None
        self.set_aside()
        if not waiting:
            self.resize()

    def resize(self) -> None:
        self._plan, self._refusal = None, ""  # first, so that two plans are never in memory
        if self._announce and self.kind.can_be_lean and self.job.settings.get("sizing") == "lean":
            self._announce(_("Sizing lean…"))
        try:
            self._plan = self.kind.planner()(self.job, self._cache)
            self._cache = self._plan.cache
        except Refusal as refusal:
            self._refusal = refusal.args[0]
        self.waiting = False
        tables.forget()  # the plan has kept what it needs of them

    def set_aside(self) -> None:
        """Let go of all that belongs to the sizing's code, which can then be unloaded."""
        self._plan = self._cache = None
        self._refusal, self.waiting = "", True

    def plan(self) -> Any:
        if not self._plan:
            raise Refusal(self._refusal or too_large())
        return self._plan

    def section(self, row: int) -> Any:
        """Its results, or why there are none. They outlast the plan, until the job changes."""
        if self._section[0] != row:
            plan = self._plan
            if self.waiting:
                return too_large()
            found = plan.missing.get(row) or self._results(row) if plan else self._refusal
            self._section = row, found
        return self._section[1]

    def _results(self, row: int) -> Values:
        plan, job = self._plan, self.job
        result: Values = plan.section(row)
        result["explained"] = [plan.explain(row, code) for code in result["warnings"]]
        result["assumed"] = job.supply if job.settings["pressure"] is None else None
        result["standard"] = plan.standard_label(row)
        return result

    def is_behind(self, row: int) -> bool:
        """Whether this section's results wait for a sizing."""
        return self.waiting and not self.too_large and self._section[0] != row

    def _changed(self) -> None:
        self._unsaved, self._section, kind = True, (-1, None), kind_of(self.job)
        if kind is not self.kind:
            self.kind, self._cache = kind, None
        if not self.waiting:
            self.resize()

    def save(self) -> None:
        if self._unsaved:
            self.job.save(self._path)
            self._unsaved = False

    def save_draft(self, row: int, values: Values) -> None:
        """The file gets these for a section, or for the settings, until the next save."""
        job, self._unsaved = self.job, True
        before = job.get(row) if row else job.settings
        try:
            if row:
                job.put(row, values)
            else:
                job.settings = {key: values[key] for key in values if key != "name"}
            job.save(self._path)
        finally:
            if row:
                job.put(row, before)
            else:
                job.settings = before

    def set_settings(self, values: Values) -> None:
        if values == dict(self.job.settings, name=self.job.name):
            return
        self.job.settings, self._cache, self.too_large = dict(values), None, False
        self.job.name = self.job.settings.pop("name")
        self._changed()

    def set_section(self, row: int, values: Values) -> None:
        before = self.job.get(row)
        if values["name"] != before["name"]:
            if values["name"] in self.job.names:
                raise Refusal(_("There already is a node '%s'") % values["name"])
            self.deleted = []
        unsaved, self._unsaved = self._unsaved, True  # also if memory runs out halfway
        self.job.put(row, values)
        if self.job.get(row) == before:
            self._unsaved = unsaved
        else:
            self._changed()

    def add(self, parent: int, like: int) -> int:
        """A new section from `parent`, starting from the pipe and length of row `like`."""
        depth = self.job.columns["depth"][parent] + 1
        row = self._insert(self.job.branch_end(parent), single_row(depth, ""))
        before = self.job.get(like)
        self.job.put(row, {key: before[key] for key in _INHERITED} if like else {"length": 1})
        self._changed()
        return row

    def copy(self, row: int) -> int:
        """The section and all that it feeds, once more beside it."""
        row = self._insert(self.job.branch_end(row), self.job.branch(row))
        self._changed()
        return row

    def _insert(self, row: int, branch: dict[str, Any]) -> int:
        branch["name"] = self.job.unused_names(len(branch["name"]))
        self.job.insert(row, branch)
        self.deleted = []
        return row

    def delete(self, row: int) -> None:
        self.deleted.append((row, self.job.branch(row)))
        self.job.remove(row)
        self.too_large = False
        self._changed()

    def undo_delete(self) -> int:
        self.job.insert(*self.deleted[-1])
        row = self.deleted.pop()[0]
        self._changed()
        return row
