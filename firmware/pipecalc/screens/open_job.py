"""A job that is being edited: its changes, their undoing, its sizes and its file."""

from pipecalc import loader
from pipecalc.errors import Refusal
from pipecalc.jobs.plan import Plan
from pipecalc.language import _
from pipecalc.storage import tables
from pipecalc.storage.job import Job, single_row, too_large

TYPE_CHECKING = False
if TYPE_CHECKING:
    from pipecalc.hints import Any, Callable, Values

_INHERITED = ("length", "pipe", "temp", "max_velocity")


class OpenJob:
    def __init__(self, job: Job, path: str, announce: Callable[[str], None] | None = None) -> None:
        """`announce` shows a sign before slow work."""
        self.job, self._path, self._announce = job, path, announce
        self._earlier: Any = None  # the last plan's columns, and what it has looked up
        self._unsaved = False
        self.deleted: list[tuple[int, Any]] = []  # row and branch, while they still fit back
        self.resize()

    def resize(self) -> None:
        self._plan: Plan | None = None  # first, so that two plans are never in memory
        self._refusal = ""
        if self._announce and self.job.settings.get("sizing") == "lean":
            self._announce(_("Sizing lean…"))
        try:
            self._plan = loader.retry(self._sized)
            self._earlier = self._plan.hand_on
        except Refusal as refusal:
            self._refusal = refusal.args[0]
        except MemoryError:  # it can still be edited, made smaller and saved
            self._give_up_plan()
        tables.forget()  # the plan has kept what it needs of them

    def _sized(self) -> Plan:
        earlier, self._earlier = self._earlier, None  # a sizing that fails may leave it half done
        return Plan(self.job, earlier)

    def _give_up_plan(self) -> None:
        self._make_room()
        self._refusal = too_large()

    def plan(self) -> Plan:
        if not self._plan:
            raise Refusal(self._refusal)
        return self._plan

    def _changed(self) -> None:
        self._unsaved = True
        self.resize()

    def save(self) -> None:
        if self._unsaved:
            try:
                loader.retry(self.job.save, self._path)
            except MemoryError:
                self._give_up_plan()
                self.job.save(self._path)
            self._unsaved = False

    def set_settings(self, values: Values) -> None:
        if values == dict(self.job.settings, name=self.job.name):
            return
        self.job.settings, self._earlier = dict(values), None
        self.job.name = self.job.settings.pop("name")
        self._changed()

    def set_section(self, row: int, values: Values) -> None:
        before = self.job.get(row)
        if values["name"] != before["name"]:
            if values["name"] in self.job.names:
                raise Refusal(_("There already is a node '%s'") % values["name"])
            self.deleted = []
        self.job.put(row, values)
        if self.job.get(row) != before:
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
        self._make_room()
        try:
            row = self._insert(self.job.branch_end(row), self.job.branch(row))
            self._unsaved = True
        finally:
            self.resize()
        return row

    def _make_room(self) -> None:
        """A branch can be most of the job, so its copy needs the memory of the sizes."""
        self._plan = self._earlier = None

    def _insert(self, row: int, branch: dict[str, Any]) -> int:
        branch["name"] = self.job.unused_names(len(branch["name"]))
        self.job.insert(row, branch)
        self.deleted = []
        return row

    def delete(self, row: int) -> None:
        self._make_room()
        self.deleted.append((row, self.job.branch(row)))
        self.job.remove(row)
        self._changed()

    def undo_delete(self) -> int:
        self._make_room()
        self.job.insert(*self.deleted[-1])
        row = self.deleted.pop()[0]
        self._changed()
        return row
