"""The list of jobs. What its menus do is in _jobs_menu.py, which is loaded only with them."""

from pipecalc import loader
from pipecalc.errors import Refusal
from pipecalc.language import _
from pipecalc.storage import job, sealed
from pipecalc.storage.shelf import Shelf
from pipecalc.ui.screen import Menu

TYPE_CHECKING = False
if TYPE_CHECKING:
    from pipecalc.app import App
    from pipecalc.hints import Action, Any
    from pipecalc.screens.open_job import OpenJob


class Jobs(Menu):
    view = "jobs"

    def __init__(self, app: App) -> None:
        app.state.release()  # a job can take most of the memory
        super().__init__(_("Jobs"), ())
        self.shelf = Shelf(app.data_folder)
        self.resume()

    def resume(self) -> None:
        loader.allow_for(0)
        self.listed = self.shelf.jobs()
        entries: list[tuple[str, Action]] = [(_("New job"), self.start_job)]
        self.entries = entries + [(name, self.open_job) for name, _path in self.listed]
        self._status = _("F2 Undo") if self.shelf.can_undo() else "F2"

    def status(self) -> str:
        return self._status

    def press(self, key: str) -> None:
        if key == "F2":
            self.app.enter(self._menu)
        elif key == "#":
            self.start_job("heating")
        else:
            super().press(key)

    def _menu(self) -> Any:
        from pipecalc.screens._jobs_menu import of_keys

        return of_keys(self)

    def start_job(self, kind: str = "") -> None:
        """Without a kind, he is asked for one."""
        self.app.enter(self._question, kind)

    def _question(self, kind: str) -> Any:
        from pipecalc.screens._jobs_menu import NewJob

        return NewJob(self, kind)

    def selected(self) -> tuple[job.Job, str]:
        name, path = self.listed[self.cursor - 1]
        try:
            found = job.load(path)
        except sealed.Unreadable:
            raise Refusal(_("Job '%s' is damaged, or needs newer firmware.") % name)
        found.name = name
        return found, path

    def open_job(self, key: str = "") -> None:
        """The `key` is for its tree."""
        self.app.enter(self._tree, key)

    def _tree(self, key: str) -> Any:
        opened, path = loader.run_and_unload(self.selected)
        from pipecalc.screens.job_tree import JobTree
        from pipecalc.screens.open_job import OpenJob

        work = OpenJob(opened, path, self.app.show_working, True)
        work.listed, tree = self.listed, JobTree(work)
        self.app.postpone(tree.resume)  # once it is open, so that it stays if memory runs out
        self.app.postpone(tree.press, key) if key else self.app.postpone(self._compare, work)
        return tree

    def _compare(self, work: OpenJob) -> None:
        if not work.has_noted_sizes():
            self.app.postpone(loader.unload_all_but, loader.loaded())
            from pipecalc.screens._other_sizes import tell

            tell(self.app, work)

    # On a phone.

    def row_action(self, index: int) -> Action | None:
        return self.entries[index][1]  # type: ignore[no-any-return]

    def row_menu(self, index: int) -> Action | None:
        return (lambda: self.app.enter(self._menu_by_touch)) if index else None

    def _menu_by_touch(self) -> Any:
        from pipecalc.screens._jobs_menu import of_a_row

        return of_a_row(self)

    def undoable(self) -> tuple[str, Action] | None:
        if not self.shelf.can_undo():
            return None
        return _("Job '%s' has been deleted.") % self.shelf.last_deleted(), self._undo_by_touch

    def _undo_by_touch(self) -> None:
        from pipecalc.screens._jobs_menu import undo

        undo(self)

    def job_count(self) -> int:
        return len(self.listed)


create = Jobs
