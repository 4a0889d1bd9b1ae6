"""A job as a tree, with each section's size and the pressure at its end."""

from pipecalc.errors import Refusal
from pipecalc.language import _
from pipecalc.numerals import plain, rounded
from pipecalc.screens import job_pages
from pipecalc.ui.canvas import ROWS
from pipecalc.ui.screen import List, Menu
from pipecalc.ui.text import draw_lines, shorten, wrap

TYPE_CHECKING = False
if TYPE_CHECKING:
    from pipecalc.hints import Action, Any
    from pipecalc.jobs.plan import Plan
    from pipecalc.screens.open_job import OpenJob
    from pipecalc.ui.canvas import Canvas

_PRESSURE_WIDTH = 6
_DEVICES = (
    ("meter", "M"),
    ("kv", "K"),
    ("booster", "↑"),
    ("reducer", "↓"),
    ("heater", "Δ"),
    ("device_at", "›"),
    ("needed", "≥"),
    ("times", "×"),
)


class JobTree(List):
    def __init__(self, work: OpenJob) -> None:
        self._work, self._job = work, work.job
        self._typed = ""

    def count(self) -> int:
        return len(self._job)

    def flush(self) -> None:
        self._work.save()

    def draw(self, canvas: Canvas) -> None:
        size_end = canvas.columns - _PRESSURE_WIDTH
        canvas.title(shorten(self._job.name, size_end - 3), "mm   kPa")
        try:
            plan: Plan | None = self._work.plan()
        except Refusal:
            plan = None
        rows = self.window(canvas, canvas.rows - 2, len(self._job))
        depths, deepest = self._job.columns["depth"], size_end // 3 - 1
        shallowest = min([depths[row] for row in rows])
        devices = [device for device in _DEVICES if device[0] in self._job.columns]
        for row in rows:
            start = 1 + min(depths[row] - shallowest, deepest)
            size, pressure = self._figures(plan, row)
            marks = "".join([mark for key, mark in devices if self._job.columns[key][row]])
            if marks:  # the name gives way first
                size = (marks + " " * (canvas.rows > ROWS))[: size_end - start - len(size)] + size
            room = size_end - 1 - start - len(size)
            name = shorten(self._job.names[row], room) if room > 0 else ""
            canvas.pair(1 + row - self.top, name, size, start, size_end)
            canvas.text(1 + row - self.top, canvas.columns - len(pressure), pressure)
        if plan and canvas.rows > ROWS:
            self._draw_details(canvas, plan, 2 + len(rows))
        canvas.pair(canvas.rows - 1, *self._footer(plan, canvas.columns))
        canvas.invert(canvas.rows - 1)

    def _figures(self, plan: Plan | None, row: int) -> tuple[str, str]:
        mark = "!" if plan and plan.problems(row) and len(self._job) > 1 else ""
        if not row:
            assumed = self._job.settings["pressure"] is None
            word = _("assumed supply") if assumed else _("supply")
            return word, "%s%d" % (mark, round(self._job.supply))
        if not plan:
            return "?", "?"
        choice, pressure, size = plan.choice(row), plan.pressure(row), "?"
        if choice:
            pipes, index = plan.size_of(choice)
            size = plain(pipes.sizes[index])
        shown = "?" if pressure is None else "%d" % round(pressure)
        if pressure and not -999 <= pressure <= 9999:
            shown = "<-999" if pressure < 0 else ">9999"
        size = "≈" * plan.is_hot(row) + "=" * bool(self._job.cell(row, "size")) + size
        return size, mark + shown if len(shown) < 5 else shown

    def _draw_details(self, canvas: Canvas, plan: Plan, top: int) -> None:
        """Of the section at the cursor, in the rows that the tree leaves."""
        row, room = self.cursor, canvas.rows - 2 - top
        if room < 2 or len(self._job) == 1:
            return
        lines: list[Any] = []
        if plan.size_index(row) is not None:
            section, length = plan.section(row), self._job.cell(row, "length") or 0
            lines.append((section["label"], "%s, %s m" % (plan.family(row).name, plain(length))))
            lines.append((rounded(section["flow"]) + " l/s", rounded(section["velocity"]) + " m/s"))
            if len(lines[0][0] + lines[0][1]) >= canvas.columns:
                lines[0] = section["label"], plain(length) + " m"
        for code in plan.problems(row):
            lines += wrap("!" + plan.explain(row, code), canvas.columns)
        if len(lines) > max(room, 2):
            lines[max(room - 1, 2) :] = [_("… F1 has the rest")]
        if lines:
            canvas.rule(top, shorten(self._job.names[row], canvas.columns))
            draw_lines(canvas, top + 1, lines[:room])

    def _footer(self, plan: Plan | None, width: int) -> tuple[str, str]:
        if not plan or plan.missing:
            return _("!Not all sized"), "F1"
        tightest = plan.tightest()
        if not tightest:
            return _("RIGHT adds a section"), ""
        margin = "%s%s kPa" % ("+" if tightest[1] >= 0 else "", rounded(tightest[1]))
        mark = "!" * plan.has_problems()
        worst, room = _("Worst: %s") % tightest[0], width - 1 - len(margin) - len(mark)
        return mark + (worst if len(worst) <= room else shorten(tightest[0], room)), margin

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
        self.app.postpone(self._show_summary)

    def _show_summary(self) -> None:
        self.app.push(job_pages.summary(self._work.plan()))
