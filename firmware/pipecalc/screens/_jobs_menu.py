"""Starting, copying and deleting a job, and bringing it back."""

from pipecalc.language import _
from pipecalc.storage import _deleted_jobs
from pipecalc.storage.job import Job
from pipecalc.storage.shelf import numbered
from pipecalc.ui.rows import DESTRUCTIVE
from pipecalc.ui.screen import Menu

TYPE_CHECKING = False
if TYPE_CHECKING:
    from pipecalc.hints import Any
    from pipecalc.screens.jobs import Jobs

_OF_THE_TREE = ("ENT", "RIGHT", "#", "F1", "F2")


class NewJob(Menu):
    """Asks for the kind. A key of the tree takes the one at the cursor, and acts in the new job."""

    def __init__(self, jobs: Jobs, kind: str) -> None:
        from pipecalc.screens._job_kinds import KINDS, TO_CHOOSE_FROM

        self._jobs, self._path, self._key = jobs, jobs.shelf.new_path(), ""
        entries = [(KINDS[key].called(), lambda key=key: self.start(key)) for key in TO_CHOOSE_FROM]
        super().__init__(_("New job"), entries)
        if kind:
            jobs.app.postpone(self.start, kind)

    def press(self, key: str) -> None:
        if key in _OF_THE_TREE:
            self._key, key = key, "ENT"
        super().press(key)

    def start(self, kind: str) -> None:
        """It is stored before this closes, so that the fields' code is unloaded too."""
        self.app.postpone(self._store, kind)
        self.app.pop()
        self._jobs.open_job(self._key)

    def _store(self, kind: str) -> None:
        from pipecalc.screens._job_kinds import KINDS

        settings = KINDS["water"].settings().defaults()
        settings.update(KINDS[kind].settings().defaults({"kind": kind}))
        del settings["name"]
        new = Job(numbered(_("Job"), _names(self._jobs), 1), settings)
        new.names[0] = KINDS[kind].source()
        new.save(self._path)
        _show_newest(self._jobs)

    # On a phone.

    def is_passing(self) -> bool:
        return True

    def row_action(self, index: int) -> Any:
        return self.entries[index][1]


def _names(jobs: Jobs) -> list[str]:
    return [name for name, _path in jobs.listed]


def _show_newest(jobs: Jobs) -> None:
    jobs.cursor = 1
    jobs.resume()


def _copy(jobs: Jobs) -> None:
    from pipecalc.screens._branches import _following

    copy, taken = jobs.selected()[0], [name.lower() for name in _names(jobs)]
    copy.deleted = ""
    while copy.name.lower() in taken:
        copy.name = _following(copy.name, {copy.name})
    copy.save(jobs.shelf.new_path())
    _show_newest(jobs)


def _delete(jobs: Jobs) -> None:
    _deleted_jobs.add(jobs.shelf, jobs.listed[jobs.cursor - 1][1])
    jobs.resume()
    jobs.cursor = min(jobs.cursor, len(jobs.listed))


def undo(jobs: Jobs) -> None:
    _deleted_jobs.bring_back(jobs.shelf)
    _show_newest(jobs)


def of_a_row(jobs: Jobs) -> Menu:
    entries = [
        (_("Copy job"), lambda: _copy(jobs)),
        (_("Delete job"), lambda: _delete(jobs), DESTRUCTIVE),
    ]
    return Menu(jobs.entries[jobs.cursor][0], entries, passing=True)


def of_keys(jobs: Jobs) -> Menu:
    """The menu behind F2."""
    menu = of_a_row(jobs) if jobs.cursor else Menu(jobs.title, (), passing=True)
    entries = list(menu.entries)
    if jobs.shelf.can_undo():
        entries.append((_("Undo delete"), lambda: undo(jobs)))
    menu.entries = entries + [(_("New heating job"), lambda: jobs.start_job("heating"))]
    return menu
