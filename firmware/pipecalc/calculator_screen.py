"""A calculator's form, with its memory, its history entry and its hand-over to the next."""

import json

from pipecalc import calcs
from pipecalc.language import _
from pipecalc.storage.state import same_figures, texts_of
from pipecalc.ui.canvas import COLUMNS
from pipecalc.ui.form import Form

TYPE_CHECKING = False
if TYPE_CHECKING:
    from pipecalc.app import App
    from pipecalc.hints import Action, Any, Values


def _opening_values(calculator: Any, stored: Values, carried: Values) -> Values:
    values: Values = calculator.defaults()
    values.update(stored)
    calculator.take(values, carried)
    return values


class CalculatorScreen(Form):
    def __init__(self, app: App, name: str, reopened: str = "") -> None:
        self._name, self._state = name, app.state
        calculator = calcs.load(name)
        self._defaults = calculator.defaults()
        stored, units = json.loads(reopened) if reopened else app.state.recall(name)
        carried = {} if reopened else app.state.carried.get(name, {})
        values = _opening_values(calculator, stored, carried)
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
        if not reopened:  # last, or a second try would go without it
            app.state.carried.pop(name, None)

    def _compare_with(self, entry: str, reopened: bool) -> None:
        if not self._still_gives(entry):
            before = texts_of(entry)[1:]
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
        self._unsaved = False

    def _record(self, inputs: str) -> None:
        """One entry for a calculation, however often it is saved on the way."""
        left, right = self._kept()
        entry = [self._name, inputs, self.first_input()]
        entry += self.readout.fitted(left, right, COLUMNS)  # the same on any canvas
        self._history_entry = self._state.record(entry, self._history_entry, self._still_gives)

    def _kept(self) -> tuple[str, str]:
        """The two parts of the answer that the history keeps."""
        answer = self.calculator.answer_for(self.values)
        return answer[0], answer[1] or answer[2]

    def _still_gives(self, entry: str) -> bool:
        """Beside the words of another language there was room for other digits, or for none."""
        for text, part in zip(texts_of(entry)[1:], self._kept()):
            ways = [same_figures([text], [self.readout.fill(part, digits)]) for digits in (3, 2, 1)]
            if text and True not in ways:
                return False
        return True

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
