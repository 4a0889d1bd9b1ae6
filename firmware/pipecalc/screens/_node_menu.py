"""The menu of a node in a job's tree, and the screens that it leads to.

All of this is unloaded when it closes, so the job is sized again only after that.
"""

from pipecalc import loader
from pipecalc.language import _
from pipecalc.screens import _branches
from pipecalc.screens.job_tree import JobTree
from pipecalc.storage import sealed
from pipecalc.ui.rows import DESTRUCTIVE
from pipecalc.ui.screen import List, Menu, Page
from pipecalc.ui.text import shorten

TYPE_CHECKING = False
if TYPE_CHECKING:
    from pipecalc.hints import Action, Any, Callable, Sequence


class NodeMenu(Menu):
    """Each entry closes it, or puts the next screen in its place."""

    def __init__(self, tree: JobTree) -> None:
        self._tree, self._work, self._row = tree, tree.work, tree.cursor
        self._job, self._name = tree.job, tree.job.names[tree.cursor]
        super().__init__(_("Node %s") % self._name if tree.kind.has_pipes else self._name, ())

    def for_keys(self) -> Menu:
        """The entries of release 1.2 keep their numbers, so the later ones come after Help."""
        adding, changing = self._adding(), self._changing()
        entries = adding[:2] + changing[-2:] * bool(self._row) + self._of_the_job() + adding[2:]
        self.entries = entries + (changing[:-2] if self._row else changing) + self._of_the_pipes()
        self.entries += self._explaining(self._row)
        return self

    def _explaining(self, row: int) -> list[Any]:
        tree = self._tree
        if not tree.kind.has_supply or len(self._job) == 1:
            return []
        return [(_("Pressure losses"), self._then(lambda: tree.explain_pressure(row)))]

    def _adding(self) -> list[Any]:
        tree = self._tree
        if not tree.kind.has_pipes:
            return [(_("Add a room"), self._then(tree.add_beside))]
        entries = [
            (_("Add onward (RIGHT)"), self._then(tree.add_onward)),
            (_("Add beside (#)"), self._then(tree.add_beside)),
            (_("Insert before"), self._then(tree.add_before)),
        ]
        return entries if self._row else entries[:1]

    def _changing(self) -> list[Any]:
        if not self._tree.kind.has_pipes:
            copying = _("Copy room"), lambda: self._copy(0)
            return [copying, (_("Delete room"), self._delete, DESTRUCTIVE)] * bool(self._row)
        if not self._row:
            return [(_("Rename"), self._ask_name)]
        return [
            (_("Move branch to…"), self._ask_where_to_move),
            (_("Copy branch to…"), self._ask_where_to_copy),
            (_("Copy branch"), lambda: self._copy(self._job.parents()[self._row])),
            (_("Delete branch"), self._delete, DESTRUCTIVE),
        ]

    def _of_the_job(self) -> list[Any]:
        tree = self._tree
        entries: list[Any] = []
        if sealed.exists(self._work.path + ".undo"):
            entries.append((_("Undo delete"), self.undo))
        entries.append((_("Summary (F1)"), self._then(tree.summarise)))
        if tree.kind.has_valves:
            entries.append((_("Balancing") + " (*)", self._then(tree.list_valves)))
        return entries + [(_("Help"), self._then(tree.show_help))]

    def _of_the_pipes(self) -> list[Any]:
        """A list of rooms can get its pipes, and lose them again until the first is entered."""
        job, kind = self._job, self._tree.kind
        if not kind.has_pipes:
            return [(_("Add the pipes"), self._add_pipes)]
        is_a_list = max(job.columns["depth"]) == 1 and not job.rows_with("length")
        return [(_("Hide the pipes"), self._hide_pipes)] * (is_a_list and not kind.has_supply)

    def _make_it(self, kind: str) -> None:
        self._close()
        self._job.settings["kind"] = kind
        self._changed(self._row)

    def _hide_pipes(self) -> None:
        self._make_it("rooms")

    def _add_pipes(self) -> None:
        text = _(
            "Every room now hangs on the pump. Give each pipe its length. For a pipe that rooms "
            "share, insert a section before one of them, and move the others to its end."
        )
        page = Page(_("Add the pipes"), (text,))
        self._make_it("heating")
        self.app.postpone(self.app.push, page)

    def _then(self, action: Action) -> Action:
        """One of the tree's own, once this has closed."""

        def run() -> None:
            self.app.pop()
            self.app.postpone(action)

        return run

    def _give_way(self, screen: Any) -> None:
        screen.app, self.app.screens[-1] = self.app, screen

    def _close(self) -> None:
        """Before a change, for which a small heap has room only without the job's sizes."""
        self.app.pop()
        if loader.is_small:
            self._work.set_aside()

    def _changed(self, cursor: int, deleted: str = "") -> None:
        work, self._tree.cursor = self._work, cursor
        work.too_large = False
        work.changed(deleted) if work.waiting else self.app.postpone(work.changed, deleted)

    def _ask_where_to_copy(self) -> None:
        self._give_way(_Picker(self._tree, _("Copy %s to which node?"), self._name, self._copy))

    def _copy(self, parent: int) -> None:
        self._close()
        self._changed(_branches.copy(self._job, self._row, parent))

    def _ask_where_to_move(self) -> None:
        picker = _Picker(self._tree, _("Move %s to which node?"), self._name, self._move)
        picker.barred = range(self._row, self._job.branch_end(self._row))
        self._give_way(picker)

    def _move(self, parent: int) -> None:
        self._close()
        self._changed(_branches.move(self._job, self._row, parent))

    def _delete(self) -> None:
        self._close()
        _branches.delete(self._job, self._row, self._work.path)
        self._changed(self._row - 1, self._name)

    def undo(self) -> None:
        deleted = _branches.deleted_from(self._work.path)
        name = _branches.last_deleted(deleted)
        if not name:  # the job has come from elsewhere, or that file is damaged
            self._close()
            self._changed(self._row)
            return
        parent = _branches.former_parent(self._job, deleted)
        if not self._tree.kind.has_pipes:
            parent = 0
        if parent is None:
            self._give_way(_Picker(self._tree, _("Put %s back at which node?"), name, self._undo))
        else:
            self.app.postpone(self._undo, parent)

    def _undo(self, parent: int) -> None:
        self._close()
        deleted = _branches.deleted_from(self._work.path)
        self._changed(
            _branches.bring_back(self._job, deleted, parent), _branches.last_deleted(deleted)
        )
        _branches.store_both(self._job, deleted, self._work.path)

    def _ask_name(self) -> None:
        from pipecalc.ui.text_entry import TextEntry

        name: Any = _SupplyName(self._tree)
        self._give_way(TextEntry(name, name))

    # On a phone.

    def is_passing(self) -> bool:
        return True

    def for_a_row(self) -> Menu:
        explaining = self._explaining(self._row)
        self.title, self.entries = self._name, self._adding() + explaining + self._changing()
        return self

    def for_the_corner(self) -> Menu:
        self.title, self.entries = self._job.name, self._of_the_job() + self._of_the_pipes()
        return self

    def for_undoing(self) -> Menu:
        self._tree.app.postpone(self.undo)
        return self


class _SupplyName:
    """As much of a form and of its field as the typing of a name needs."""

    name, longest = "name", 40

    def __init__(self, tree: JobTree) -> None:
        self._work, self.label, self.values = tree.work, _("Name"), {"name": tree.job.names[0]}

    def set(self, _field: str, name: str) -> None:
        self._work.check_name(0, name)
        self._work.follow_name(self._work.job.names[0], name)
        self._work.job.names[0] = name
        self._work.changed()


class _Picker(JobTree):
    """The tree once more, to pick the node that a branch will hang on."""

    barred: Sequence[int] = ()

    def __init__(
        self, tree: JobTree, question: str, name: str, take: Callable[[int], None]
    ) -> None:
        super().__init__(tree.work)
        self._question, self._name, self._take = question, name, take
        self.cursor, self.top = self.job.parents()[tree.cursor], tree.top

    def out_of_memory(self) -> str:
        return ""

    def heading(self, room: int) -> Sequence[str]:
        canvas, asked = self.app.canvas, _("%s to where?")
        if not canvas.has_marks:
            return (self.job.name,)
        return (asked % shorten(self._name, canvas.columns - len(asked)),)

    def foot(self, room: int) -> Sequence[str]:
        if self.cursor in self.barred:
            return "", "", _("Not into itself"), "ESC"
        return "", "", _("ENT puts it here"), "ESC"

    def press(self, key: str) -> None:
        if key == "ENT" and self.cursor not in self.barred:
            self._take(self.cursor)
        elif key.isdigit() or key == "LEFT":
            super().press(key)
        else:
            self._typed = ""
            List.press(self, key)

    # On a phone.

    def prompt(self) -> str:
        return self._question % self._name

    def row_action(self, index: int) -> Action | None:
        return None if index in self.barred else lambda: self._take(index)
