"""The list of jobs."""

from pipecalc import loader
from pipecalc.errors import Refusal
from pipecalc.language import _
from pipecalc.storage import job, sealed
from pipecalc.storage.shelf import Shelf
from pipecalc.ui.screen import Menu

TYPE_CHECKING = False
if TYPE_CHECKING:
    from pipecalc.app import App
    from pipecalc.hints import Action, Any, Sequence


class Jobs(Menu):
    view = "jobs"

    def __init__(self, app: App) -> None:
        app.state.release()  # a job can take most of the memory
        super().__init__(_("Jobs"), ())
        self._shelf = Shelf(app.data_folder)
        self.resume()

    def resume(self) -> None:
        self._jobs = self._shelf.jobs()
        entries: list[tuple[str, Action]] = [(_("New job"), self._create)]
        self.entries = entries + [(name, self._open) for name, _path in self._jobs]

    def status(self) -> str:
        return "F2"

    def press(self, key: str) -> None:
        if key == "F2":
            title = self._jobs[self.cursor - 1][0] if self.cursor else self.title
            self.app.push(Menu(title, self._actions(), passing=True))
        elif key == "#":
            self._create("heating")
        else:
            super().press(key)

    def _actions(self) -> list[tuple[str, Action]]:
        actions: list[tuple[str, Action]] = []
        if self.cursor:
            actions = [(_("Copy job"), self._copy), (_("Delete job"), self._delete)]
        if self._shelf.can_undo():
            actions.append((_("Undo delete"), self._undo))
        return actions + [(_("New heating job"), lambda: self._create("heating"))]

    def _selected(self) -> tuple[job.Job, str]:
        name, path = self._jobs[self.cursor - 1]
        try:
            return job.load(path), path
        except sealed.Unreadable:
            raise Refusal(_("Job '%s' is damaged, or needs newer firmware.") % name)

    def _unused_name(self, stem: str, number: int) -> str:
        taken = [name for name, _path in self._jobs]
        while "%s %d" % (stem, number) in taken:
            number += 1
        return "%s %d" % (stem, number)

    def _add(self, new: job.Job, path: str) -> None:
        new.save(path)
        self.cursor = 1
        self.resume()

    def _create(self, kind: str = "water") -> None:
        """Apart from its opening, so that the fields' code need not stay in memory."""
        self.app.postpone(self._store_new, kind, loader.loaded())

    def _store_new(self, kind: str, modules: set[str]) -> None:
        path = self._shelf.new_path()
        from pipecalc.screens._job_kinds import KINDS

        settings = KINDS["water"].settings().defaults()
        settings.update(KINDS[kind].settings().defaults({"kind": kind}))
        del settings["name"]
        self._add(job.Job(self._unused_name(_("Job"), 1), settings), path)
        self.app.postpone(loader.unload_all_but, modules)
        self._open()

    def _open(self) -> None:
        self.app.enter(self._tree)

    def _tree(self) -> Any:
        opened, path = self._selected()
        from pipecalc.screens.job_tree import JobTree
        from pipecalc.screens.open_job import OpenJob

        tree = JobTree(OpenJob(opened, path, self.app.show_working, True))
        self.app.postpone(tree.resume)  # once it is open, so that it stays if memory runs out
        return tree

    def _copy(self) -> None:
        copy = self._selected()[0]
        copy.name = self._unused_name(copy.name[:36].strip(), 2)
        self._add(copy, self._shelf.new_path())

    def _delete(self) -> None:
        self._shelf.delete(self._jobs[self.cursor - 1][1])
        self.resume()
        self.cursor = min(self.cursor, len(self._jobs))

    def _undo(self) -> None:
        self._shelf.undo_delete()
        self.cursor = 1
        self.resume()

    # On a phone.

    def buttons(self) -> Sequence[tuple[str, str]]:
        return [(_("New heating job"), "#")] + [("", "F2")] * self._shelf.can_undo()

    def row_keys(self, index: int) -> Sequence[str]:
        return ("ENT", "F2") if index else ("ENT",)

    def job_count(self) -> int:
        return len(self._jobs)


create = Jobs
