"""The form of one section, in any kind of job."""

from pipecalc.errors import Refusal
from pipecalc.language import _
from pipecalc.ui.form import Form
from pipecalc.ui.readout import Readout
from pipecalc.ui.text import shorten

TYPE_CHECKING = False
if TYPE_CHECKING:
    from pipecalc.hints import Action, Any, Sequence, Values
    from pipecalc.screens.open_job import OpenJob

# Sections, or their square where the sizing is lean.
_EFFORT_FOR_EACH_DIGIT = 6
_MOST_EFFORT = 2500


class SectionForm(Form):
    """ENT runs through length, rise and tap units, and then back to the tree."""

    reopen: Action  # closes it for a moment: for memory to size the job, or to get other rows
    explain: Action  # opens the page that says where its pressure goes
    cursor = first_row = 1

    def __init__(self, work: OpenJob, row: int, cancel: Action | None = None) -> None:
        """`cancel` takes a new section away again, if ESC is the very first key."""
        self._work, self._row, self._cancel = work, row, cancel
        self._kind, section = work.kind, self.declared(work, row)
        super().__init__(section, section.defaults(work.job.get(row)))

    def declared(self, work: OpenJob, row: int) -> Any:
        return work.kind.section(work, row)

    def press(self, key: str) -> None:
        cancel, self._cancel = self._cancel, None
        if cancel and key == "ESC":
            cancel()
        super().press(key)

    def heading(self, room: int) -> Sequence[str]:
        job, half = self._work.job, (room - 3) // 2
        ends = (
            shorten(job.names[job.parents()[self._row]], half),
            shorten(self.values["name"], half),
        )
        self.calculator.title = "%s › %s" % ends
        return super().heading(room)

    def accept(self, values: Values) -> None:
        self._work.set_section(self._row, values)
        self.adopt(values)
        self.resume()

    def draft(self, values: Values) -> None:
        self._work.save_draft(self._row, values)

    def tally_page(self) -> int:
        """Hot behind a heater, unless that would hide all that has been counted."""
        section: Any = self.calculator
        counted = self.values["fixtures"] or ".hot"
        return int(".hot" in counted and bool(section.behind_a_heater or self.values["heater"]))

    def is_outdated(self) -> bool:
        return self._work.is_behind(self._row) or self._work.kind is not self._kind

    def resume(self) -> None:
        if self.is_outdated():
            self.app.postpone(self.reopen)

    def show_working(self, hint: str = "", keys: dict[str, Action] | None = None) -> None:
        if self._work.is_behind(self._row):  # ask the form that comes back
            self.app.postpone(self.app.press, "F2")
        else:
            if not self.calculator.title:  # it has not been drawn yet
                self.heading(self.app.canvas.columns)
            super().show_working(hint, keys)

    def completed(self) -> None:
        self.app.pop()

    # On a phone.

    def buttons(self) -> Sequence[tuple[str, Action]]:
        """Of a node that gets too little."""

        def explain() -> None:
            self.app.pop()
            self.app.postpone(self.explain)

        codes = self.readout.result.get("warnings", ())
        is_weak = "low_pressure" in codes or "heater_too_small" in codes
        return [(_("Pressure losses"), explain)] * (is_weak and not self.is_typing())

    def foreseen(self, patient: bool) -> tuple[Readout, str] | None:
        """A copy of the job is sized with what is being typed. A large one waits for a pause."""
        job = self._work.job
        effort = len(job) ** (2 if job.settings["sizing"] == "lean" else 1)
        if not self._entry or effort > _MOST_EFFORT:
            return super().foreseen(patient)
        if effort > _EFFORT_FOR_EACH_DIGIT and not patient:
            return None
        try:
            values = self._typed(self._entry)
        except Refusal as refusal:
            return self.readout, refusal.args[0]
        trial = type(job)(job.name, job.settings)
        trial.columns = job.branch(0)
        trial.put(self._row, values)
        return Readout(
            self.declared(type(self._work)(trial, ""), self._row), values, self.units
        ), ""
