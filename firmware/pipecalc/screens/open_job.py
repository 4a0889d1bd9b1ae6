"""A job that is being edited: its changes, their undoing, its sizes and its file."""

from pipecalc import loader
from pipecalc.errors import Refusal
from pipecalc.language import _
from pipecalc.storage import tables
from pipecalc.storage.job import Job, single_row, too_large

TYPE_CHECKING = False
if TYPE_CHECKING:
    from pipecalc.hints import Any, Callable, Values
    from pipecalc.jobs.plan import Plan

_MANY_NAMES, _LARGEST = 60, 200  # sections
_INHERITED = ("length", "pipe", "temp", "max_velocity")


def planner(network: str) -> Any:
    """What sizes a job, by Job.network. Each is loaded only for a job that needs it."""
    if network == "heating":
        from pipecalc.networks.heating import HeatingPlan

        return HeatingPlan
    from pipecalc.jobs.plan import Plan

    if network:
        from pipecalc.networks.circulation import CirculationPlan

        return CirculationPlan
    return Plan


def _results(plan: Plan, row: int) -> Values:
    result = plan.section(row)
    result["explained"] = [plan.explain(row, code) for code in result["warnings"]]
    result["assumed"] = plan.job.supply if plan.job.settings["pressure"] is None else None
    result["standard"] = plan.standard_label(row)
    return result


class OpenJob:
    """Where memory is short, the sizes are set aside for a form, and wait until it has closed."""

    def __init__(self, job: Job, path: str, announce: Callable[[str], None] | None = None) -> None:
        """`announce` shows a sign before slow work."""
        self.job, self._path, self._announce = job, path, announce
        self._plan: Plan | None = None
        self._earlier: Any = None  # the last plan's columns, and what it has looked up
        self._unsaved, self._network = False, ""
        self.deleted: list[tuple[int, Any]] = []  # row and branch, while they still fit back
        self.resize()

    def resize(self) -> None:
        network = self.job.network
        earlier, self._network = self._earlier if network == self._network else None, network
        self.set_aside()  # so that two plans are never in memory
        self._section: tuple[int, Any] = -1, None
        if self._announce and self.job.settings.get("sizing") == "lean" and network != "heating":
            self._announce(_("Sizing lean…"))
        if len(self.job) > _LARGEST:
            loader.collect_often(True)
        try:
            if loader.is_small and len(self.job) > _MANY_NAMES:
                from pipecalc.storage.names import packed

                # An attribute too, or the loader would not see that this code is in use.
                self._names = self.job.columns["name"] = packed(self.job.names)
            self._plan = plan = planner(network)(self.job, earlier)
            self._earlier, self.waiting = plan.hand_on, False
        except Refusal as refusal:
            self._refusal, self.waiting = refusal.args[0], False
        except MemoryError:  # it can still be edited, made smaller and saved
            pass
        tables.forget()  # the plan has kept what it needs of them

    def set_aside(self) -> None:
        self._plan = None
        self._earlier, self._refusal, self.waiting = None, "", True

    def catch_up(self) -> None:
        """The last try for a job that is waiting."""
        loader.collect_often(True)
        self.resize()
        self.waiting = False

    def plan(self) -> Plan:
        if not self._plan:
            raise Refusal(self._refusal or too_large())
        return self._plan

    def section(self, row: int) -> Any:
        """Its results, or why there are none. They outlast the plan, until the job changes."""
        if self._section[0] != row:
            if not self._plan:
                found: Any = self._refusal or too_large()
                if self.waiting:
                    return found
            else:
                found = self._plan.missing.get(row) or _results(self._plan, row)
            self._section = row, found
        return self._section[1]

    def is_behind(self, row: int) -> bool:
        return self.waiting and self._section[0] != row

    def _changed(self) -> None:
        self._unsaved, self._section = True, (-1, None)
        if not self.waiting:
            self.resize()
        if loader.is_small and loader.is_full():  # the key still has to be finished
            self.set_aside()

    def save(self) -> None:
        if self._unsaved:
            try:
                self.job.save(self._path)
            except MemoryError:
                self.set_aside()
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
        try:
            self.job.put(row, values)
            if self.job.get(row) == before:
                return
        except MemoryError:  # a second try would find nothing changed
            self.set_aside()
            self._changed()
            raise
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
        try:
            self.job.insert(row, branch)
        except MemoryError:
            self._make_room()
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
