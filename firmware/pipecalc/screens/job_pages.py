"""What opens from a job's tree: a section, the job's settings, and its summary."""

from pipecalc.calcs.shared import inputs
from pipecalc.errors import Refusal
from pipecalc.jobs.inputs import JobInputs, SectionInputs
from pipecalc.language import _
from pipecalc.numerals import plain, rounded
from pipecalc.schema.fields import Result
from pipecalc.schema.units import PRESSURE
from pipecalc.ui.canvas import COLUMNS
from pipecalc.ui.form import Form
from pipecalc.ui.screen import Page
from pipecalc.ui.text import shorten

TYPE_CHECKING = False
if TYPE_CHECKING:
    from pipecalc.calcs.shared.plan import Plan
    from pipecalc.hints import Action, Any, Iterator, Values
    from pipecalc.screens.open_job import OpenJob


class _Section(SectionInputs):
    everyday = 3
    results = (
        inputs.BORE,
        inputs.FLOW,
        inputs.VELOCITY,
        inputs.GRADIENT,
        inputs.LOSS,
        Result("pressure", _("At its end"), PRESSURE),
        Result("needed", _("Needed"), PRESSURE),
        Result("static", _("Static"), PRESSURE),
        Result("node", _("Node")),
        Result("label", ""),
        Result("too_fast", ""),
        Result("low_pressure", ""),
        Result("high_static", ""),
    )
    answer = ("label", "pressure", "flow", "velocity")
    aside = inputs.BORE_ASIDE
    running_total = ("label", "flow")
    warnings = {
        "too_fast": (_("too fast"), "{too_fast}"),
        "low_pressure": (_("too little pressure"), "{low_pressure}"),
        "high_static": (_("over 500 kPa"), "{high_static}"),
    }

    def __init__(self, work: OpenJob, row: int) -> None:
        self._work, self._row = work, row
        super().__init__(work.job.settings)

    def compute(self, values: Values) -> Values:
        plan, row = self._work.plan(), self._row
        if row in plan.missing:
            raise Refusal(plan.missing[row])
        result = plan.section(row)
        result.update({code: plan.explain(row, code) for code in result["warnings"]})
        result["node"] = values["name"]
        return result


class SectionForm(Form):
    """ENT runs through length, rise and tap units, and then back to the tree."""

    def __init__(self, work: OpenJob, row: int, cancel: Action | None = None) -> None:
        """`cancel` takes a new section away again, if ESC is the very first key."""
        self._work, self._row, self._cancel = work, row, cancel
        super().__init__(_Section(work, row), work.job.get(row))

    def press(self, key: str) -> None:
        cancel, self._cancel = self._cancel, None
        if cancel and key == "ESC":
            cancel()
        super().press(key)

    def adopt(self, values: Values) -> None:
        start = self._work.job.names[self._work.job.parents()[self._row]]
        half = (COLUMNS - 3) // 2
        self.calculator.title = "%s › %s" % (shorten(start, half), shorten(values["name"], half))
        super().adopt(values)

    def accept(self, values: Values) -> None:
        self._work.set_section(self._row, values)
        self.adopt(values)

    def completed(self) -> None:
        self.app.pop()


class SettingsForm(Form):
    def __init__(self, work: OpenJob, row: int) -> None:
        self._work = work
        values = dict(work.job.settings)
        values["name"] = work.job.name
        super().__init__(JobInputs(), values)

    def accept(self, values: Values) -> None:
        self._work.set_settings(values)
        self.adopt(values)


def summary(plan: Plan) -> Page:
    return Page(plan.job.name, _summary_parts(plan))


def _summary_parts(plan: Plan) -> Iterator[Any]:
    verdict = plan.verdict()
    if verdict["governing"] is not None:
        yield _("Worst outlet"), verdict["governing"]
        yield _("Margin"), rounded(verdict["margin"]) + " kPa"
        yield _("Min supply"), rounded(verdict["min_pressure"]) + " kPa"
    for row, _code, explanation in plan.findings():
        yield "!%s: %s" % (plan.job.names[row], explanation)
    pipe_list = plan.pipe_list()
    for name, label, metres in pipe_list:
        yield "%s %s" % (name, label), plain(metres) + " m"
    if len(plan.job) == 1:
        yield _("No sections yet")


def keys_help() -> Page:
    text = _(
        "RIGHT adds a section after this one, # one beside it. ENT edits it; on the supply, the "
        "job. LEFT goes upstream and a node's number goes to it. = is a pinned size, ! a "
        "problem that F1 explains."
    )
    return Page(_("Help"), (text,))
