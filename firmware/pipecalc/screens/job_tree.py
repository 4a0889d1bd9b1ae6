"""A job as a tree, with each section's size and the pressure at its end."""

from pipecalc import loader
from pipecalc.errors import Refusal
from pipecalc.language import _
from pipecalc.screens._job_kinds import KINDS
from pipecalc.screens.tree_pixels import draw_tree
from pipecalc.storage.job import too_large
from pipecalc.ui.screen import List, Menu
from pipecalc.ui.text import shorten

TYPE_CHECKING = False
if TYPE_CHECKING:
    from pipecalc.hints import Action, Any, Sequence
    from pipecalc.screens.open_job import OpenJob


class JobTree(List):
    """In a small heap it has either the sizing's code in memory, or that of a form over it."""

    view = "tree"
    unit = "kPa"  # of the figure at each node

    draw = draw_tree

    def __init__(self, work: OpenJob) -> None:
        self._work, self.job = work, work.job
        self._typed, self._own_modules = "", loader.loaded()

    def count(self) -> int:
        return len(self.job)

    def flush(self) -> None:
        self._work.save()

    @property
    def kind(self) -> Any:
        return self._work.kind

    def resume(self) -> None:
        self.app.postpone(self._size)

    def _size(self) -> None:
        if self._work.waiting and not self._work.too_large and self.app.screens[-1] is self:
            self._unload()
            self.app.postpone(self._work.resize)

    def _unload(self) -> None:
        """All but the tree's own code."""
        self._work.set_aside()
        loader.unload_all_but(self._own_modules)

    def out_of_memory(self) -> str:
        if self._work.too_large:
            return ""
        self._work.too_large = True
        self._unload()
        return too_large()

    def plan(self) -> Any:
        try:
            return self._work.plan()
        except Refusal:
            return None

    def heading(self, room: int) -> Sequence[str]:
        return shorten(self.job.name, room), "mm   " + self.unit

    def node(self, row: int) -> tuple[Any, int, float | None, bool]:
        """Its pipe's family and size, if known, its figure, and whether its pipe is hot."""
        plan = self.plan()
        if not row and self.kind.has_supply:
            return None, 0, self.job.supply, False
        if not plan:
            return None, 0, None, False
        pipes, index = plan.size_of(plan.choice(row)) if plan.choice(row) else (None, 0)
        return pipes, index, plan.pressure(row), plan.is_hot(row)

    def is_assumed(self) -> bool:
        return self.job.settings["pressure"] is None and self.kind.has_supply

    def source(self) -> str:
        """What the first row is."""
        return self.kind.source()  # type: ignore[no-any-return]

    def foot(self, room: int) -> Sequence[str]:
        """The verdict, after a "!" if anything in the job is wrong."""
        plan = self.plan()
        if not plan or plan.missing:
            return "", "", _("!Not all sized"), "F1"
        verdict = self.kind.verdict(plan, room)
        if not verdict:
            return "", "", _("RIGHT adds a section"), ""
        return "", "", "!" * plan.has_problems() + verdict[0], verdict[1]

    def press(self, key: str) -> None:
        typed, self._typed = self._typed, ""
        if key.isdigit():
            self._go_to(typed + key, key)
        elif key == "ENT":
            self.edit()
        elif key == "RIGHT":
            self._add_onward()
        elif key == "#":
            self._add_beside()
        elif key == "LEFT":
            self.cursor = self.job.parents()[self.cursor]
        elif key == "F1":
            self._summarise()
        elif key == "*" and self.kind.has_valves:
            self._list_valves()
        elif key == "F2":
            title = self.job.names[self.cursor]
            self.app.push(Menu(_("Node %s") % title, self._actions(), passing=True))
        else:
            super().press(key)

    def _go_to(self, *attempts: str) -> None:
        """Typing a node's number goes to it."""
        names = self.job.names
        self._typed = attempts[0][-3:]
        for name in attempts:
            if name in names:
                self.cursor, self._typed = names.index(name), name
                return

    def _actions(self) -> list[tuple[str, Action]]:
        actions: list[tuple[str, Action]] = [(_("Add onward (RIGHT)"), self._add_onward)]
        if self.cursor:
            actions.append((_("Add beside (#)"), self._add_beside))
            actions.append((_("Copy branch"), self._copy))
            actions.append((_("Delete branch"), self._delete))
        if self._work.deleted:
            actions.append((_("Undo delete"), self._undo))
        actions.append((_("Summary (F1)"), self._summarise))
        if self.kind.has_valves:
            actions.append((_("Balancing") + " (*)", self._list_valves))
        return actions + [(_("Help"), lambda: self.app.enter(self._help))]

    def _help(self) -> Any:
        from pipecalc.screens.job_help import keys_help

        return keys_help(self.app.canvas.has_marks, self.job.kind)

    def edit(self, cancel: Action | None = None, place: Any = None) -> None:
        """`place` is the cursor, top row and units of a form that has had to close."""
        if self.cursor:
            self.app.postpone(self._work.section, self.cursor)  # while there is a plan
        if loader.is_small:
            self.app.postpone(self._unload)
        self.app.postpone(self._open_form, cancel, place)

    def _open_form(self, cancel: Any, place: Any) -> None:
        from pipecalc.screens.job_pages import SectionForm, SettingsForm

        form: Any = (SectionForm if self.cursor else SettingsForm)(self._work, self.cursor, cancel)
        form.reopen = self._reopen_form
        if place:
            form.cursor, form.top = place[:2]
            form.units.update(place[2])
        self.app.push(form)

    def _reopen_form(self) -> None:
        """Closing it has the job sized. One that is under a list waits until that has closed."""
        form = self.app.screens[-1]
        if form is not self and self.app.screens[-2] is self and form.is_outdated():
            self.app.pop()
            self.edit(None, (form.cursor, form.top, form.units))

    def _add_onward(self) -> None:
        self._add(self.cursor)

    def _add_beside(self) -> None:
        self._add(self.job.parents()[self.cursor])

    def _add(self, parent: int) -> None:
        before, deleted = self.cursor, self._work.deleted

        def cancel() -> None:
            self._work.delete(self.cursor)
            self.cursor, self._work.deleted = before, deleted

        self.cursor = self._work.add(parent, before)
        self.edit(cancel)

    def _copy(self) -> None:
        self.cursor = self._work.copy(self.cursor)

    def _delete(self) -> None:
        self._work.delete(self.cursor)
        self.cursor -= 1

    def _undo(self) -> None:
        self.cursor = self._work.undo_delete()

    def _summarise(self) -> None:
        self.app.enter(self.kind.summary, self._work.plan(), self._list_valves, self._list_taps)

    def _list_taps(self) -> None:
        self.app.enter(KINDS["water"].summary, self._work.plan(), None, None)

    def _list_valves(self) -> None:
        self.app.enter(self._valves)

    def _valves(self) -> Any:
        from pipecalc.screens.balancing import Valves

        return Valves(self._work.plan())

    # On a phone.

    def buttons(self) -> Sequence[tuple[str, str]]:
        adding = _("Add a section after %s") % shorten(self.job.names[self.cursor], 14)
        valves = [(_("Balancing"), "*")] if self.kind.has_valves else []
        return [(adding, "RIGHT")] + valves + [("", "F2")]

    def why_unsized(self) -> str:
        try:
            self._work.plan()
        except Refusal as refusal:
            return str(refusal.args[0])
        return _("Not every section could be sized.")
