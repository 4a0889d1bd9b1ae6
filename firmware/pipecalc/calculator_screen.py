"""A calculator's form, with its memory, its history entry and its hand-over to the next."""

import json

from pipecalc import calcs
from pipecalc.calcs import everyday
from pipecalc.language import _
from pipecalc.storage import tables
from pipecalc.storage.state import same_figures, texts_of
from pipecalc.ui.canvas import COLUMNS
from pipecalc.ui.form import Form

TYPE_CHECKING = False
if TYPE_CHECKING:
    from pipecalc.app import App
    from pipecalc.hints import Action, Values
    from pipecalc.storage.state import State


def rehearse(state: State, name: str) -> None:
    """Work out the answer that a calculator will open with, which loads all that it takes."""
    calculator = calcs.load(name)
    values = calculator.defaults()
    values.update(state.recall(name)[0])
    calculator.take(values, state.carried.get(name, {}))
    calculator.compute(values)
    tables.forget(*everyday.TABLES)  # it has kept what it needs of them


class CalculatorScreen(Form):
    brisk = True

    def __init__(self, app: App, name: str, reopened: str = "") -> None:
        self._name, self._state = name, app.state
        calculator = calcs.load(name)
        self._defaults = calculator.defaults()
        stored, units = json.loads(reopened) if reopened else app.state.recall(name)
        values = self._defaults.copy()
        values.update(stored)
        carried = {} if reopened else app.state.carried.pop(name, {})
        calculator.take(values, carried)
        as_stored = values.copy()
        if not reopened:
            calculator.edited(values, "")
        self._unsaved = bool(reopened or carried)
        self._completed = False
        self._history_entry: str | None = None
        super().__init__(calculator, values, units)
        earlier = app.state.entries(name, reopened)
        if earlier and not carried and values == as_stored and self.readout.result:
            self._compare_with(earlier[0], bool(reopened))

    def _compare_with(self, entry: str, reopened: bool) -> None:
        before = texts_of(entry)[1:]
        if not same_figures(before, self._answer()):
            text = _(
                "The tables or the firmware have changed. This gave %s, as History still shows."
            )
            self.readout.notice = _("tables changed"), text % " ".join(before).strip()
            self._unsaved = True
        elif reopened:  # written anew, as an entry of release 1.0 lacks the defaults it used
            self._history_entry = entry
            self.flush()
            self._history_entry = None

    def accept(self, values: Values) -> None:
        self.adopt(values)
        self._unsaved = True

    def completed(self) -> None:
        self._completed = True

    def settle(self) -> None:
        if self._completed:
            self.flush()
            self._completed, self._history_entry = False, None

    def flush(self) -> None:
        if not self._unsaved:
            return
        self._unsaved = False
        # Defaults too, as other tables may bring others. Only what is blank by default stays away.
        made = {
            name: value
            for name, value in self.values.items()
            if value is not None or self._defaults.get(name) is not None
        }
        inputs = self._state.remember(self._name, made, self.units)
        if self.readout.result and self.calculator.answer:
            self._record(inputs)
            self._hand_over()

    def _record(self, inputs: str) -> None:
        """One entry for a calculation, however often it is saved on the way."""
        entry = [self._name, inputs, self.first_input()] + list(self._answer())
        self._history_entry = self._state.record(entry, self._history_entry)

    def _answer(self) -> tuple[str, str]:
        """As the history keeps it, for any canvas."""
        answer = self.calculator.answer_for(self.values)
        return self.readout.fitted(answer[0], answer[1] or answer[2], COLUMNS)

    def _hand_over(self) -> None:
        if self.calculator.feeds:
            carried = self._state.carried.setdefault(self.calculator.feeds, {})
            carried.update(self.calculator.hand_over(self.values, self.readout.result))

    def _go_on(self) -> None:
        self._hand_over()
        self.app.pop()
        self.app.open(self.calculator.feeds)

    def _can_go_on(self) -> bool:
        return bool(self.calculator.feeds and self.readout.result)

    def show_working(self, hint: str = "", keys: dict[str, Action] | None = None) -> None:
        if self._can_go_on():
            hint = _("ENT to %s  F2 more") % calcs.short_title(self.calculator.feeds)
            keys = {"ENT": self._go_on}
        super().show_working(hint, keys)

    def actions(self) -> list[tuple[str, Action]]:
        return [(_("Start afresh"), self._reset)] + super().actions()

    def _reset(self) -> None:
        self.completed()
        self.settle()
        if self._can_go_on():  # take back what is still waiting there
            for name in self.calculator.hand_over(self.values, self.readout.result):
                self._state.carried.get(self.calculator.feeds, {}).pop(name, None)
        self.units.clear()
        self.cursor = 0
        self.adopt(dict(self._defaults))
        self._state.remember(self._name, {}, {})
