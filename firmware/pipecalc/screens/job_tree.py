"""A job as a tree, with each section's size and the pressure at its end."""

from pipecalc import loader
from pipecalc.errors import Refusal
from pipecalc.language import _
from pipecalc.numerals import rounded
from pipecalc.screens.tree_pixels import draw_tree
from pipecalc.ui.screen import List, Menu
from pipecalc.ui.text import shorten

TYPE_CHECKING = False
if TYPE_CHECKING:
    from pipecalc.hints import Action, Any, Sequence
    from pipecalc.jobs.plan import Plan
    from pipecalc.screens.open_job import OpenJob

_FORM = 30000  # bytes that a section's form takes at the least


class JobTree(List):
    view = "tree"
    unit = "kPa"  # of the figure at each node

    draw = draw_tree

    def __init__(self, work: OpenJob) -> None:
        self._work, self.job = work, work.job
        self._typed, self._editing = "", False

    def count(self) -> int:
        return len(self.job)

    def flush(self) -> None:
        self._work.save()

    def resume(self) -> None:
        self._editing = False
        self.app.postpone(self._catch_up)

    def _catch_up(self, last_try: bool = False) -> None:
        if self._work.waiting and self.app.screens[-1] is self:
            loader.unload_all_spare()
            self.app.postpone(self._work.catch_up if last_try else self._work.resize)
            if not last_try:
                self.app.postpone(self._catch_up, True)

    def shed(self) -> None:
        if self._editing:
            self._work.set_aside()

    def plan(self) -> Plan | None:
        try:
            return self._work.plan()
        except Refusal:
            return None

    def heading(self, room: int) -> Sequence[str]:
        return shorten(self.job.name, room), "mm   " + self.unit

    def node(self, row: int) -> tuple[Any, int, float | None, bool]:
        """Its pipe's family and size, if known, its figure, and whether its pipe is hot."""
        plan = self.plan()
        if not (row or self.job.is_heating):
            return None, 0, self.job.supply, False
        if not plan:
            return None, 0, None, False
        pipes, index = plan.size_of(plan.choice(row)) if plan.choice(row) else (None, 0)
        return pipes, index, plan.pressure(row), plan.is_hot(row)

    def is_assumed(self) -> bool:
        return self.job.settings["pressure"] is None and not self.job.is_heating

    def source(self) -> str:
        """What the first row is."""
        return _("pump") if self.job.is_heating else _("supply")

    def foot(self, room: int) -> Sequence[str]:
        """The governing node and its margin, after a "!" if anything in the job is wrong."""
        plan = self.plan()
        if not plan or plan.missing:
            return "", "", _("!Not all sized"), "F1"
        if self.job.is_heating and plan.pressure(0):
            mark, duty = "!" * plan.has_problems(), plan.duty()  # type: ignore[attr-defined]
            duty = duty if len(duty) < room - 1 else " ".join(duty.split()[2:])
            return "", "", mark + _("Pump") * (len(mark + _("Pump") + duty) < room), duty
        tightest = None if self.job.is_heating else plan.tightest()
        if not tightest:
            return "", "", _("RIGHT adds a section"), ""
        margin = "%s%s kPa" % ("+" if tightest[1] >= 0 else "", rounded(tightest[1]))
        mark = "!" * plan.has_problems()
        worst, room = _("Worst: %s") % tightest[0], room - 1 - len(margin) - len(mark)
        return "", "", mark + (worst if len(worst) <= room else shorten(tightest[0], room)), margin

    def press(self, key: str) -> None:
        typed, self._typed = self._typed, ""
        self.resume()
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
        elif key == "*" and self.job.network:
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
        if self.job.network:
            actions.append((_("Balancing") + " (*)", self._list_valves))
        return actions + [(_("Help"), lambda: self.app.postpone(self._show_help))]

    def _show_help(self) -> None:
        from pipecalc.screens.job_help import keys_help

        self.app.push(keys_help(self.app.canvas.has_marks, self.job.network))

    def edit(self, cancel: Action | None = None, place: Any = None) -> None:
        """`place` is the cursor, top row and units of a form that has had to close."""
        if self.cursor:
            self.app.postpone(self._work.section, self.cursor)  # while there is a plan
        self.app.postpone(self._make_way)
        self.app.postpone(self._open_form, cancel, place)

    def _make_way(self) -> None:
        """Sooner than finding out by a MemoryError, when most of the form has loaded."""
        self._editing = True
        if loader.is_small and not (loader.is_loaded("ui.form") or loader.has_room(_FORM)):
            loader.unload_all_spare()

    def _open_form(self, cancel: Any, place: Any) -> None:
        from pipecalc.screens.job_pages import SectionForm, SettingsForm

        kind: Any = SectionForm if self.cursor else SettingsForm
        if self.cursor and self.job.network:
            from pipecalc.screens.network_sections import NetworkSectionForm

            kind = NetworkSectionForm
        form = kind(self._work, self.cursor, cancel)
        form.give_way = self._take_turn
        if place:
            form.cursor, form.top = place[:2]
            form.units.update(place[2])
        self.app.push(form)

    def _take_turn(self) -> None:
        form = self.app.screens[-1]
        if form is not self and self.app.screens[-2] is self:
            self.app.pop()
            self.edit(None, (form.cursor, form.top, form.units))
            loader.empty(form)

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
        if loader.is_small:
            self.app.postpone(self._save_first)
        self.app.postpone(self._show_network if self.job.network else self._show_summary)

    def _save_first(self) -> None:
        """There is no room for that beside the summary."""
        try:
            self.flush()
        except OSError:  # the next save says so
            pass
        loader.make_room()
        self._catch_up()

    def _list_valves(self) -> None:
        self.app.postpone(self._show_network, True)

    def _list_taps(self) -> None:
        self.app.postpone(self._show_summary)

    def _show_network(self, valves: bool = False) -> None:
        from pipecalc.screens.balancing import Valves, overview

        plan = self._work.plan()
        self.app.push(
            Valves(plan) if valves else overview(plan, self._list_valves, self._list_taps)
        )

    def _show_summary(self) -> None:
        from pipecalc.screens.job_summary import page

        self.app.push(page(self._work.plan()))

    # On a phone.

    def buttons(self) -> Sequence[tuple[str, str]]:
        adding = _("Add a section after %s") % shorten(self.job.names[self.cursor], 14)
        valves = [(_("Balancing"), "*")] if self.job.network else []
        return [(adding, "RIGHT")] + valves + [("", "F2")]

    def why_unsized(self) -> str:
        try:
            self._work.plan()
        except Refusal as refusal:
            return str(refusal.args[0])
        return _("Not every section could be sized.")
