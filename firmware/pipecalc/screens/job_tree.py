"""A job as a tree, with each section's size and the pressure at its end."""

from pipecalc.calcs.shared.plan import known
from pipecalc.errors import Refusal
from pipecalc.language import _
from pipecalc.numerals import plain, rounded
from pipecalc.screens import job_pages
from pipecalc.ui.canvas import COLUMNS, ROWS
from pipecalc.ui.screen import List, Menu
from pipecalc.ui.text import shorten

TYPE_CHECKING = False
if TYPE_CHECKING:
    from pipecalc.calcs.shared.plan import Plan
    from pipecalc.hints import Action
    from pipecalc.screens.open_job import OpenJob
    from pipecalc.ui.canvas import Canvas

_SIZE_END = 15  # the column at which sizes end
_DEEPEST_INDENT = 4


class JobTree(List):
    def __init__(self, work: OpenJob) -> None:
        self._work, self._job = work, work.job
        self._typed = ""

    def count(self) -> int:
        return len(self._job)

    def flush(self) -> None:
        self._work.save()

    def draw(self, canvas: Canvas) -> None:
        canvas.title(shorten(self._job.name, _SIZE_END - 3), "mm   kPa")
        try:
            plan: Plan | None = self._work.plan()
        except Refusal:
            plan = None
        rows = self.window(canvas, ROWS - 2, len(self._job))
        depths = self._job.columns["depth"]
        shallowest = min([depths[row] for row in rows])
        for row in rows:
            start = 1 + min(depths[row] - shallowest, _DEEPEST_INDENT)
            size, pressure = self._figures(plan, row)
            name = shorten(self._job.names[row], _SIZE_END - 1 - start - len(size))
            canvas.pair(1 + row - self.top, name, size, start, _SIZE_END)
            canvas.text(1 + row - self.top, COLUMNS - len(pressure), pressure)
        canvas.pair(ROWS - 1, *self._footer(plan))
        canvas.invert(ROWS - 1)

    def _figures(self, plan: Plan | None, row: int) -> tuple[str, str]:
        if not row:
            mark = "!" if plan and plan.problems(0) else ""
            return _("supply"), "%s%d" % (mark, round(self._job.supply))
        if not plan:
            return "?", "?"
        index, pressure = plan.size_index(row), known(plan.sizing.pressures[row])
        size = "?" if index is None else plain(plan.family(row).sizes[index])
        shown = "?" if pressure is None else "<-999" if pressure < -999 else "%d" % round(pressure)
        pinned = "=" if self._job.cell(row, "size") else ""
        return pinned + size, "!" + shown if plan.problems(row) and len(shown) < 5 else shown

    def _footer(self, plan: Plan | None) -> tuple[str, str]:
        if not plan or plan.missing:
            return _("!Not all sized"), "F1"
        verdict = plan.verdict()
        if verdict["governing"] is None:
            return _("RIGHT adds a section"), ""
        margin = "%s%s kPa" % ("+" if verdict["margin"] >= 0 else "", rounded(verdict["margin"]))
        return shorten(_("Worst: %s") % verdict["governing"], COLUMNS - 1 - len(margin)), margin

    def press(self, key: str) -> None:
        typed, self._typed = self._typed, ""
        if key.isdigit():
            self._go_to(typed + key, key)
        elif key == "ENT":
            self._edit()
        elif key == "RIGHT":
            self._add_onward()
        elif key == "#":
            self._add_beside()
        elif key == "LEFT":
            self.cursor = self._job.parents()[self.cursor]
        elif key == "F1":
            self._summarise()
        elif key == "F2":
            title = self._job.names[self.cursor]
            self.app.push(Menu(_("Node %s") % title, self._actions(), passing=True))
        else:
            super().press(key)

    def _go_to(self, *attempts: str) -> None:
        """Typing a node's number goes to it."""
        names = self._job.names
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
        return actions + [(_("Help"), lambda: self.app.push(job_pages.keys_help()))]

    def _edit(self) -> None:
        form = job_pages.SectionForm if self.cursor else job_pages.SettingsForm
        self.app.push(form(self._work, self.cursor))

    def _add_onward(self) -> None:
        self._add(self.cursor)

    def _add_beside(self) -> None:
        self._add(self._job.parents()[self.cursor])

    def _add(self, parent: int) -> None:
        before, deleted = self.cursor, self._work.deleted

        def cancel() -> None:
            self._work.delete(self.cursor)
            self.cursor, self._work.deleted = before, deleted

        self.cursor = self._work.add(parent, before)
        self.app.push(job_pages.SectionForm(self._work, self.cursor, cancel))

    def _copy(self) -> None:
        self.cursor = self._work.copy(self.cursor)

    def _delete(self) -> None:
        self._work.delete(self.cursor)
        self.cursor -= 1

    def _undo(self) -> None:
        self.cursor = self._work.undo_delete()

    def _summarise(self) -> None:
        self.app.push(job_pages.summary(self._work.plan()))
