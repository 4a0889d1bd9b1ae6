"""A calculator's form, with its memory, its history entry and its hand-over to the next."""

import json

from pipecalc import calcs
from pipecalc.language import _
from pipecalc.storage.state import same_figures, texts_of
from pipecalc.ui.canvas import COLUMNS
from pipecalc.ui.form import Form
from pipecalc.ui.rows import DESTRUCTIVE
from pipecalc.ui.screen import Menu

TYPE_CHECKING = False
if TYPE_CHECKING:
    from pipecalc.app import App
    from pipecalc.hints import Action, Any, Sequence, Values


def _opening_values(calculator: Any, stored: Values, carried: Values) -> Values:
    values: Values = calculator.defaults()
    values.update(stored)
    calculator.take(values, carried)
    return values


class CalculatorScreen(Form):
    """Looking changes nothing: only an edit is remembered, and only `_go_on` reaches another."""

    _tapped: Sequence[str] = ()  # on a phone, the numbers that he has gone to in this calculation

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
        self._viewing = bool(reopened)  # until an edit, the calculator holds what it held
        self._unsaved = self._unrecorded = bool(carried)
        self._completed = False
        self._held: Any = None  # what a draft has taken the place of, while he is only viewing
        self._listed = ""  # this calculation's entry in the history
        self._provisional = ""  # the same, as long as the next edit takes its place
        super().__init__(calculator, values, units)
        self._own = self.readout  # for the history: without a size that is only being looked at
        earlier = app.state.entries(name, reopened)
        if earlier and not carried and values == as_stored and self.readout.result:
            self._compare_with(earlier[0])
        if not reopened:  # last, or a second try would go without it
            app.state.carried.pop(name, None)

    def _compare_with(self, entry: str) -> None:
        if not self._still_gives(entry):
            before = [text for text in texts_of(entry)[1:] if not text.isalpha()]
            text = _(
                "The tables or the firmware have changed. This gave %s, as History still shows."
            )
            self.readout.notice = _("tables changed"), text % " ".join(before).strip()
            self._unsaved = self._unrecorded = True
        elif self._viewing:  # written anew, as earlier releases left out defaults and warnings
            self._record(entry)
        else:
            self._listed = entry

    def accept(self, values: Values) -> None:
        """The same values come back with another unit, which is only looking too."""
        looking = values == self.values or self._steps_from_proposal(values)
        self.adopt(values)
        self._unsaved = True
        if not looking:
            self._take_as_own()

    def _steps_from_proposal(self, values: Values) -> bool:
        """Whether all that differs is a size that the calculator chose, and it was not typed."""
        name = self.calculator.proposes
        if not (name and self._own.result) or values is self.shown().values:
            return False
        values = values.copy()
        values[name] = None
        return values == self._own.values

    def _is_looking(self) -> bool:
        return self.values != self._own.values

    def _with(self, name: str, value: Any) -> Values:
        """Another input is sized afresh. One that is cleared may need the size in its place."""
        values, proposes = super()._with(name, value), self.calculator.proposes
        if value is not None and name != proposes and self._is_looking():
            values[proposes] = None
        return values

    def _enter(self) -> None:
        if self.field.name == self.calculator.proposes and self._is_looking():
            self._take_as_own()
        super()._enter()

    def _take_as_own(self) -> None:
        self._own, self._unsaved, self._unrecorded, self._viewing = self.readout, True, True, False

    def completed(self) -> None:
        self._completed = True
        on_a_row = [self.field_at(index).name for index in range(self.count())]
        if self._is_looking() and self.calculator.proposes in on_a_row:
            self._take_as_own()  # he has confirmed what he was looking at

    def settle(self) -> None:
        if self._completed:
            self.flush()
            self._completed, self._provisional = False, ""

    def flush(self) -> None:
        if self._held:
            self._state.remember(self._name, *self._held)
            self._held = None
        if self._unsaved:
            self._store()
        super().flush()

    def draft(self, values: Values) -> None:
        self._held, self._unsaved = self._viewing and self._state.recall(self._name), True
        self._state.remember(self._name, self._made(values), self.units)

    def _store(self) -> None:
        if not self._viewing:
            self._state.remember(self._name, self._made(self._own.values), self.units)
            self._state.carried.pop(self._name, None)
        if self._own.result and self.calculator.answer:
            if self._unrecorded:
                self._provisional = self._record(self._provisional)
            elif self._listed and not self._viewing:  # the same, perhaps in another unit
                entry = self._record(self._listed)
                self._provisional = self._provisional and entry
        self._unsaved = self._unrecorded = False

    def _made(self, values: Values) -> Values:
        """Defaults too, as other tables may bring others. Only what is blank by default is not."""
        return {
            name: value
            for name, value in values.items()
            if value is not None or self._defaults.get(name) is not None
        }

    def _record(self, replacing: str) -> str:
        """One entry for a calculation, however often it is saved on the way."""
        own, (left, right) = self._own, self._kept()
        if "} " in right:  # the words after a figure would stay behind in this language
            right = ""
        declared = self.calculator.warnings
        codes = [code for code in own.result.get("warnings", ()) if declared[code][0]]
        inputs = json.dumps([self._made(own.values), self.units])
        entry = [self._name, inputs, " !".join([self.first_input()] + codes)]
        entry += own.fitted(left, right, COLUMNS)  # the same on any canvas
        provisional = self._state.record(entry, replacing, self._still_gives)
        self._listed = self._state.history[0]
        return provisional

    def _kept(self) -> tuple[str, str]:
        """The two parts of the answer that the history keeps."""
        answer = self.calculator.answer_for(self._own.values)
        return answer[0], answer[1] or answer[2]

    def _still_gives(self, entry: str) -> bool:
        """Beside the words of another language there was room for other digits, or for none."""
        for text, part in zip(texts_of(entry)[1:], self._kept()):
            ways = [same_figures([text], [self._own.fill(part, digits)]) for digits in (3, 2, 1)]
            if text and True not in ways:
                return False
        return True

    def _go_on(self) -> None:
        ways = self.calculator.ways_on(self.values, self.readout.result)
        entries = [(way[0], lambda way=way: self._hand_over(way[1], way[2])) for way in ways]
        if len(entries) == 1:
            entries[0][1]()
        else:
            self.app.push(Menu(_("Which do you mean?"), entries, passing=True))

    def _hand_over(self, feeds: str, carried: Values) -> None:
        """The next form starts clean, but for its units and what this hand-over adds to."""
        calculator, state = self.calculator, self._state
        held, units = state.recall(feeds)
        held.update(state.carried.get(feeds, {}))
        kept = calculator.adds_to(held)
        state.carried[feeds] = calculator.beside(kept, carried)
        state.remember(feeds, kept, units)
        self.app.pop()
        self.app.open(feeds)

    def _can_go_on(self) -> bool:
        return bool(self.calculator.feeds and self.readout.result)

    def _next_title(self) -> str:
        return self.calculator.leads_to or calcs.short_title(self.calculator.feeds)

    def _hint(self) -> str:
        return _("ENT to %s  F2 more") % self._next_title()

    def heading(self, room: int) -> Sequence[str]:
        """Where there is no context, the way to the next calculator stands in its place."""
        heading = list(super().heading(room))
        if len(heading) == 1 and self._can_go_on() and self.app.canvas.has_marks:
            heading += "F2›", self._next_title()
        return heading

    def show_working(self, hint: str = "", keys: dict[str, Action] | None = None) -> None:
        if self._can_go_on():
            hint, keys = self._hint(), {"ENT": self._go_on}
        super().show_working(hint, keys)

    def actions(self) -> list[Any]:
        return [(_("Start afresh"), self._reset, DESTRUCTIVE)] + super().actions()

    def _reset(self) -> None:
        self._completed = True
        self.settle()
        self.units.clear()
        self._parked, self._round = {}, []
        self.cursor = 0
        self.adopt(dict(self._defaults))
        self._own, self._listed = self.readout, ""
        self._state.remember(self._name, {}, {})

    # On a phone.

    def done(self) -> None:
        self._tapped = ()
        self.completed()

    def take_picked(self, name: str, value: Any) -> None:
        """A size from its list is chosen, and not only looked at."""
        super().take_picked(name, value)
        self._take_as_own()

    def point_at(self, index: int) -> bool:
        """Coming back to a number begins the next calculation, also without Done."""
        if not super().point_at(index):
            return False
        if self.field.editor == "number" and not self.is_typing():
            if self.field.name in self._tapped:
                self._completed, self._tapped = True, ()
                self.settle()
            self._tapped = list(self._tapped) + [self.field.name]
        return True

    def buttons(self) -> Sequence[tuple[str, Action]]:
        return [(self._hint().split("  ")[0], self._go_on)] if self._can_go_on() else ()
