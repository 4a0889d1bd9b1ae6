"""What opens from a job's tree: a section, and the job's settings."""

from pipecalc.errors import Refusal
from pipecalc.jobs.inputs import SectionInputs
from pipecalc.language import _
from pipecalc.pipes import inputs
from pipecalc.schema.fields import Choice, Result
from pipecalc.schema.units import PRESSURE, only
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
_OF_ONE_KIND = ("max_velocity", "valve")


def warning_words() -> dict[str, str]:
    """A few words for each code that a section can have."""
    return {
        "no_hot_side": _("no hot side"),
        "low_inlet": _("booster inlet low"),
        "booster_idle": _("booster never runs"),
        "boosters_in_series": _("two boosters"),
        "reducer_ratio": _("reducer past 3:1"),
        "reducer_idle": _("reducer set too high"),
        "reducer_shut": _("drop leaves nothing"),
        "heaters_in_series": _("two heaters"),
        "lukewarm": _("under 55 °C"),
        "over_pressure": _("over pipe's rating"),
        "over_temperature": _("too hot for pipe"),
        "rise_over_length": _("rise over length"),
        "no_load": _("no load"),
        "too_fast": _("too fast"),
        "low_pressure": _("too little pressure"),
        "high_static": _("over 500 kPa"),
        "oversized": _("water stands still"),
        "meter_overloaded": _("meter overloaded"),
        "slow_hot_water": _("hot water is slow"),
        "group_showers": _("showers together?"),
        "heater_too_small": _("heater too small"),
        "one_height": _("all at one height"),
    }


class Section(SectionInputs):
    everyday = 4  # with the name, which ENT passes by
    results: Any = (
        inputs.BORE,
        inputs.FLOW,
        inputs.VELOCITY,
        inputs.GRADIENT,
        inputs.LOSS,
        Result("pressure", _("At its end"), PRESSURE),
        Result("needed", _("Needed"), PRESSURE, in_full=True),
        Result("static", _("Static"), PRESSURE),
        Result("assumed", _("Assumed supply"), PRESSURE),
        Result("boost", _("Booster adds"), PRESSURE),
        Result("reducer_drop", _("Reducer drops"), PRESSURE, in_full=True),
        Result("heater_power", _("As power"), only("kW")),
        Result("hot_litres", _("From heater"), only("l")),
        Result("wait", _("Least wait"), only("s")),
        Result("standard", _("By the standard")),
        Result("node", _("Node")),
        Result("label", ""),
    )
    answer = ("label", "pressure", "flow", "velocity")
    running_total = ("label", "flow")

    def __init__(self, work: OpenJob, row: int) -> None:
        self._work, self._row = work, row
        super().__init__(work.job.settings)
        self.rows = (self.rows[-1],) + tuple(self.rows[:-1])  # the name first
        self.warnings, job = {}, work.job
        while "heater" in job.columns and row and not self.behind_a_heater:
            row = job.parents()[row]
            self.behind_a_heater = bool(job.cell(row, "heater"))

    def sized(self) -> Any:
        return self._work.section(self._row)

    def warning_words(self) -> dict[str, str]:
        return warning_words()

    def compute(self, values: Values) -> Values:
        result = self.sized()
        if isinstance(result, str):
            raise Refusal(result)
        for code, explanation in zip(result["warnings"], result["explained"]):
            self.warnings[code] = self.warning_words().get(code, ""), explanation
        return dict(result, node=values["name"])

    def aside_for(self, values: Values) -> str:
        result = self.sized()
        if result["wait"] is not None:
            return _("hot in ≥ {wait}")
        if result["heater_power"]:
            return _("cold, then {heater_power}") if values["device_at"] == "end" else _("hot pipe, {heater_power}")
        if result["boost"] is not None:
            return "↑{boost}"
        if values["reducer"] and values["reducer_drop"] is None:
            return _("drop {reducer_drop} assumed")
        return inputs.BORE_ASIDE if result["assumed"] is None else _("{assumed} assumed")


class SectionForm(Form):
    """ENT runs through length, rise and tap units, and then back to the tree."""

    reopen: Action  # closes it for a moment: for memory to size the job, or to get other rows
    cursor = first_row = 1

    def __init__(self, work: OpenJob, row: int, cancel: Action | None = None) -> None:
        """`cancel` takes a new section away again, if ESC is the very first key."""
        self._work, self._row, self._cancel = work, row, cancel
        self._kind, section = work.kind, self.declared(work, row)
        super().__init__(section, section.defaults(work.job.get(row)))

    def declared(self, work: OpenJob, row: int) -> Section:
        return work.kind.section(work, row)  # type: ignore[no-any-return]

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


class _Nodes:
    """A job's nodes as the options of a choice. A list of them would cost 32 bytes for each."""

    def __init__(self, names: list[str]) -> None:
        self._names = names

    def __len__(self) -> int:
        return len(self._names)

    def __getitem__(self, at: Any) -> Any:
        """The supply is the blank."""
        if not isinstance(at, int):
            return [self[row] for row in range(len(self))[at]]
        return self._names[at] if at else None, self._names[at]


class SettingsForm(Form):
    def __init__(self, work: OpenJob, row: int, cancel: None = None) -> None:
        self._work, self._kind = work, work.kind
        settings, given = work.kind.settings(), dict(work.job.settings, name=work.job.name)
        if "test_node" in settings.quantities:  # a sheet names it, and here it is picked
            typed = settings.quantities["test_node"]
            picked = Choice(
                typed.name, typed.label, _Nodes(work.job.names), numbered_last=True, when=typed.when
            )
            settings.rows = [picked if row is typed else row for row in settings.rows]
        super().__init__(settings, dict(given, **settings.defaults(given)))

    def accept(self, values: Values) -> None:
        job = self._work.job
        if values["kind"] != self.values["kind"]:  # each kind keeps its own
            values = dict(values, **(job.parked or {}))
            job.parked = {key: self.values[key] for key in _OF_ONE_KIND if self.values.get(key)}
        self._work.set_settings(values)
        self.adopt(values)
        if self._work.kind is not self._kind:
            self.app.postpone(self._change_kind)

    def draft(self, values: Values) -> None:
        self._work.save_draft(0, values)

    def _change_kind(self) -> None:
        """Another kind of job has other rows. The cursor stays on the one that says which."""
        form = SettingsForm(self._work, 0)
        form.cursor = [form.field_at(row).name for row in range(form.count())].index("kind")
        form.accept(form.values)
        form.app, self.app.screens[-1] = self.app, form
