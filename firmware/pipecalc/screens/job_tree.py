"""A job as a tree, with each section's size and the pressure at its end."""

from pipecalc import loader
from pipecalc.errors import Refusal
from pipecalc.language import _
from pipecalc.screens._job_kinds import KINDS
from pipecalc.screens.tree_pixels import draw_tree
from pipecalc.storage import tables
from pipecalc.storage.job import too_large
from pipecalc.ui.canvas import ROWS
from pipecalc.ui.screen import List, Page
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
        self.work, self.job = work, work.job
        self._typed, self._own_modules = "", loader.loaded()

    def count(self) -> int:
        return len(self.job)

    def flush(self) -> None:
        self.work.save()

    @property
    def kind(self) -> Any:
        return self.work.kind

    def resume(self) -> None:
        self.app.postpone(self._size)

    def _size(self) -> None:
        if self.work.waiting and not self.work.too_large and self.app.screens[-1] is self:
            self._unload()
            self.app.postpone(self.work.resize)

    def _unload(self) -> None:
        """All but the tree's own code."""
        self.work.set_aside()
        self.app.unload_all_but(self._own_modules)

    def out_of_memory(self) -> str:
        if self.work.too_large:
            return ""
        self.work.too_large = True
        self.work.set_aside()
        loader.unload_all_but(self._own_modules)
        return too_large()

    def plan(self) -> Any:
        try:
            return self.work.plan()
        except Refusal:
            return None

    def heading(self, room: int) -> Sequence[str]:
        undo = self.job.deleted and self.app.canvas.has_marks
        columns = "mm   " + self.unit if self.kind.has_pipes else _("set") + "   l/h"
        return shorten(_("F2 Undo") if undo else self.job.name, room + 8 - len(columns)), columns

    def node(self, row: int) -> tuple[Any, int, float | None, bool]:
        """Its pipe's family and size, if known, its figure, and whether its pipe is hot."""
        plan = self.plan()
        if not row and self.kind.has_supply:
            return None, 0, plan.pressure(0) if plan else self.job.supply, False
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
            hint = _("RIGHT adds a section") if self.kind.has_pipes else _("RIGHT adds a room")
            return "", "", hint, ""
        return "", "", "!" * plan.has_problems() + verdict[0], verdict[1]

    def press(self, key: str) -> None:
        typed, self._typed = self._typed, ""
        if key.isdigit():
            self._go_to(typed + key, key)
        elif key == "ENT":
            self.edit()
        elif key == "RIGHT":
            self.add_onward(True)
        elif key == "#":
            self.add_beside(True)
        elif key == "LEFT":
            self.cursor = self.job.parents()[self.cursor]
        elif key == "F1":
            self.summarise()
        elif key == "*" and self.kind.has_valves:
            self.list_valves()
        elif key == "*":
            self.explain_pressure()
        elif key == "F2":
            self.app.enter(lambda: self._menu().for_keys())
        else:
            super().press(key)

    def _go_to(self, *attempts: str) -> None:
        """Typing a node's number goes to it, and 1 to the supply unless a node has that."""
        names = self.job.names
        self._typed = attempts[0][-3:]
        for name in attempts:
            if name in names:
                self.cursor, self._typed = names.index(name), name
                return
        if not self.kind.has_pipes:  # a room's place in the list
            for number in attempts:
                if int(number) < len(names):
                    self.cursor, self._typed = int(number), number
                    return
        if attempts[1] == "1":
            self.cursor = 0

    def _menu(self) -> Any:
        from pipecalc.screens._node_menu import NodeMenu

        return NodeMenu(self)

    def show_help(self) -> None:
        self.app.enter(self._help)

    def _help(self) -> Any:
        if not self.kind.has_pipes:
            return Page(_("Help"), (self.kind.tree_help(),))
        from pipecalc.screens.job_help import keys_help

        return keys_help(self.app.canvas.has_marks, self.job.kind)

    def edit(self, cancel: Action | None = None, place: Any = None) -> None:
        """`place` is the cursor, top row and units of a form that has had to close."""
        if self.cursor:
            self.app.postpone(self.work.section, self.cursor)  # while there is a plan
        if loader.is_small:
            self.app.postpone(self._unload)
        self.app.postpone(self._open_form, cancel, place)

    def _open_form(self, cancel: Any, place: Any) -> None:
        form: Any
        if not self.cursor:
            from pipecalc.screens._settings_form import SettingsForm

            form = SettingsForm(self.work, 0)
        elif self.kind.has_pipes:
            from pipecalc.screens._section_form import SectionForm

            form = SectionForm(self.work, self.cursor, cancel)
        else:
            from pipecalc.screens._room_form import RoomForm

            form = RoomForm(self.work, self.cursor, cancel)
        form.reopen, form.explain = self._reopen_form, self.explain_pressure
        if not cancel and self.app.canvas.rows == ROWS:  # the title has its name
            form.top = form.cursor
        if place:
            form.cursor, form.top = place[:2]
            form.units.update(place[2])
        self.app.push(form)
        tables.forget()  # its fields have kept what they need of them

    def _reopen_form(self) -> None:
        """Closing it has the job sized. One that is under a list waits until that has closed."""
        form = self.app.screens[-1]
        if form is not self and self.app.screens[-2] is self and form.is_outdated():
            self.app.pop()
            self.edit(None, (form.cursor, form.top, form.units))

    def add_onward(self, by_key: bool = False) -> None:
        self._add(self.cursor if self.kind.has_pipes else 0, by_key)

    def add_beside(self, by_key: bool = False) -> None:
        self._add(self.job.parents()[self.cursor], by_key)

    def add_before(self) -> None:
        self._add(self.job.parents()[self.cursor], before=True)

    def _add(self, parent: int, by_key: bool = False, before: bool = False) -> None:
        """ESC straight away takes it back. Back on a phone does so only for a room, still empty."""
        is_kept = before or (self.kind.has_pipes and not (by_key or self.app.canvas.has_marks))
        cursor, deleted = self.cursor, self.job.deleted

        def cancel() -> None:
            if not is_kept:
                self.work.take_back(self.cursor, deleted)
                self.cursor = cursor

        self.cursor = self.work.add(parent, cursor, before)
        self.edit(cancel)

    def summarise(self) -> None:
        self._summary(self.kind)

    def _list_taps(self) -> None:
        self._summary(KINDS["water"])

    def _summary(self, kind: Any) -> None:
        can_fold = not self.app.canvas.has_marks
        self.app.enter(kind.summary, self.work.plan(), self.list_valves, self._list_taps, can_fold)

    def explain_pressure(self, row: int | None = None) -> None:
        """At this row or the cursor's. The supply's stands for the node with the least margin."""
        self.app.enter(self._pressure_use, self.cursor if row is None else row)

    def _pressure_use(self, row: int) -> Any:
        from pipecalc.screens._pressure_use import PressureUse

        return PressureUse(self.work, row, self.app)

    def list_valves(self) -> None:
        self.app.enter(self._valves)

    def _valves(self) -> Any:
        from pipecalc.screens.balancing import Valves

        return Valves(self.work.plan())

    # On a phone.

    def buttons(self) -> Sequence[tuple[str, Action]]:
        adding = _("Add a section after %s") % shorten(self.job.names[self.cursor], 14)
        adding = adding if self.kind.has_pipes else _("Add a room")
        valves = [(_("Balancing"), self.list_valves)] if self.kind.has_valves else []
        plan = self.plan()
        is_short = self.kind.has_supply and plan and not plan.missing and plan.tree.margin < 0
        why = [(_("Why?"), lambda: self.explain_pressure(0))] if is_short else []
        return [(adding, self.add_onward)] + valves + why

    def row_action(self, index: int) -> Action | None:
        return self.edit

    def row_menu(self, index: int) -> Action | None:
        return lambda: self.app.enter(lambda: self._menu().for_a_row())

    def corner_menu(self) -> Action | None:
        return lambda: self.app.enter(lambda: self._menu().for_the_corner())

    def answer_action(self) -> Action | None:
        return self.summarise

    def undoable(self) -> tuple[str, Action] | None:
        if not self.job.deleted:
            return None
        text = (
            _("Branch '%s' has been deleted.")
            if self.kind.has_pipes
            else _("'%s' has been deleted.")
        )
        text %= self.job.deleted
        return text, lambda: self.app.enter(lambda: self._menu().for_undoing())

    def why_unsized(self) -> str:
        try:
            self.work.plan()
        except Refusal as refusal:
            return str(refusal.args[0])
        return _("Not every section could be sized.")
