"""A job that is being edited: its changes, its sizes and its file."""

from array import array

from pipecalc import VERSION, loader
from pipecalc.errors import Refusal
from pipecalc.language import _
from pipecalc.screens._job_kinds import kind_of
from pipecalc.storage import sealed, tables
from pipecalc.storage.job import Job, single_row, too_large

TYPE_CHECKING = False
if TYPE_CHECKING:
    from pipecalc.hints import Any, Callable, Sequence, Values

_SIZES_KIND, _SIZES_VERSION = b"PCSZ", 1


def _refuse_twin(name: str, others: Sequence[str], refusal: str) -> None:
    """Names must differ by more than their capitals, which sheets and folders may ignore."""
    for other in others:
        if other.lower() == name.lower():
            raise Refusal(refusal % other)


class OpenJob:
    """Every change sizes it again, unless its sizes have been set aside to spare the memory."""

    _plan: Any
    _cache: Any
    too_large = False  # memory has run out, so it stays unsized until it may have become smaller
    listed: Sequence[tuple[str, str]] = ()  # the name and path of every job
    _noted = False  # whether the file beside the job's has today's sizes

    def __init__(
        self,
        job: Job,
        path: str,
        announce: Callable[[str], None] | None = None,
        waiting: bool = False,
    ) -> None:
        """`announce` shows a sign before slow work. A job that is `waiting` is not sized yet."""
        self.job, self.path, self._announce = job, path, announce
        self._unsaved, self.kind = False, kind_of(job)
        self._section: tuple[int, Any] = -1, None
        self.set_aside()
        if not waiting:
            self.resize()

    def resize(self) -> None:
        self._plan, self._refusal = None, ""  # first, so that two plans are never in memory
        if self._announce and self.kind.can_be_lean and self.job.settings.get("sizing") == "lean":
            self._announce(_("Sizing lean…"))
        loader.allow_for(len(self.job))
        planner, modules = self.kind.planner(), loader.loaded()
        try:
            self._plan = planner(self.job, self._cache)
            self._cache = self._plan.cache
        except Refusal as refusal:
            self._refusal = refusal.args[0]
        self.waiting = False
        if self._plan and loader.is_small:  # the results do without the code that found them
            self._cache = self._plan.cache = None
            loader.unload_all_but(modules)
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
            found = (plan.missing.get(row) or self._results(row)) if plan else self._refusal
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

    def changed(self, deleted: str = "") -> None:
        """`deleted` names the branch that Undo is now offered for."""
        self.job.deleted = deleted
        self._unsaved, self._section, kind = True, (-1, None), kind_of(self.job)
        if kind is not self.kind:
            self.kind, self._cache = kind, None
        if not self.waiting:
            self.resize()

    def save(self) -> None:
        if self._unsaved:
            self.job.save(self.path)
            self._unsaved = self._noted = False
        if not self._noted and self._plan and not self._plan.missing:
            self._noted, path = True, self.path + ".sizes"
            try:
                parts = self.sizes_heading(), self.sizes()
                sealed.write_pieces(path, _SIZES_KIND, _SIZES_VERSION, lambda: parts)
            except OSError:  # the job itself is safe
                pass

    def save_draft(self, row: int, values: Values) -> None:
        """The file gets these for a section, or for the settings, until the next save."""
        job, self._unsaved = self.job, True
        before, settings = job.get(row), job.settings
        try:
            if row:
                job.put(row, values)
            else:
                job.settings = values.copy()
                del job.settings["name"]
            job.save(self.path)
        finally:
            job.put(row, before)
            job.settings = settings

    def sizes(self) -> Any:
        """For each row that of its pipe and of its return, in tenths of a mm, or 0."""
        plan, sizes = self.plan(), array("H", bytes(4 * len(self.job)))
        for row in range(1, len(self.job)):
            for at, (pipes, index) in enumerate(plan.pipes_of(row)):
                sizes[2 * row + at] = round(10 * pipes.sizes[index])
        return sizes

    def sizes_heading(self) -> bytes:
        """What they follow from: the job's file, the firmware and the tables."""
        with open(self.path, "rb") as file:
            return (
                file.read(sealed.HEADER_SIZE) + ("%s %s\n" % (VERSION, tables.version())).encode()
            )

    def noted_sizes(self) -> bytes:
        """A heading, and the sizes as they were then."""
        try:
            return sealed.read(self.path + ".sizes", _SIZES_KIND, _SIZES_VERSION)
        except sealed.Unreadable:
            return b""

    def has_noted_sizes(self) -> bool:
        self._noted = self.noted_sizes().startswith(self.sizes_heading())
        return self._noted

    def set_settings(self, values: Values) -> None:
        if values == dict(self.job.settings, name=self.job.name):
            return
        if values["name"] != self.job.name:
            others = [name for name, path in self.listed if path != self.path]
            _refuse_twin(values["name"], others, _("There already is a job '%s'"))
        self.job.settings, self._cache, self.too_large = dict(values), None, False
        self.job.name = self.job.settings.pop("name")
        self.changed()

    def set_section(self, row: int, values: Values) -> None:
        before = self.job.get(row)
        self.check_name(row, values["name"])
        unsaved, self._unsaved = self._unsaved, True  # also if memory runs out halfway
        self.job.put(row, values)
        self.follow_name(before["name"], values["name"])
        if self.job.get(row) == before:
            self._unsaved = unsaved
        else:
            self.changed()

    def check_name(self, row: int, name: str) -> None:
        names = self.job.names
        if name != names[row]:
            _refuse_twin(name, names[:row] + names[row + 1 :], _("There already is a node '%s'"))

    def follow_name(self, old: str, new: str) -> None:
        """A flow test stays with its node when that is renamed."""
        if self.job.settings.get("test_node") == old:
            self.job.settings["test_node"] = new

    def add(self, parent: int, like: int, before: bool = False) -> int:
        """A new section from `parent`, which starts from the values of row `like`.

        It comes after all that the parent feeds, or else `before` that row, which it then feeds.
        """
        job = self.job
        row, values = like if before else job.branch_end(parent), self.kind.first_values(job, like)
        end = job.branch_end(like) if before else row
        job.insert(row, single_row(job.columns["depth"][parent] + 1, job.unused_names(1)[0]))
        self._deepen(row + 1, end + 1, 1)
        job.put(row, values)
        self.changed()
        return row

    def take_back(self, row: int, deleted: str) -> None:
        """A section that has just been added. What it feeds hangs on its parent again."""
        end = self.job.branch_end(row)
        self.job.remove(row, row + 1)
        self._deepen(row, end - 1, -1)
        self.too_large = False
        self.changed(deleted)

    def _deepen(self, start: int, end: int, levels: int) -> None:
        for row in range(start, end):
            self.job.columns["depth"][row] += levels
