"""A calculator on screen: rows of fields above an answer that follows them."""

from pipecalc.errors import Refusal
from pipecalc.language import _
from pipecalc.schema.fields import Choice, Number, OneOf
from pipecalc.ui.canvas import COLUMNS
from pipecalc.ui.entry import Entry
from pipecalc.ui.form_pixels import draw_form
from pipecalc.ui.readout import Readout
from pipecalc.ui.rows import CHOICE, DERIVED, GIVEN, LONG_CHOICE, NAMED, OPENS, PLAIN, TYPING
from pipecalc.ui.screen import List, Menu, Page
from pipecalc.ui.text import shorten

TYPE_CHECKING = False
if TYPE_CHECKING:
    from pipecalc.hints import Action, Any, Row, Sequence, Values
    from pipecalc.schema.calculator import Calculator

_NOT_WRITTEN = None, ""
_PARKED = "parked"  # in the state, beside the calculators' inputs
_WITHIN_REACH = 9  # rows that four presses of UP or DOWN can get to


class Form(List):
    view = "form"
    first_row = 0  # where the cursor starts, and the numbers of Go to row

    draw = draw_form

    def __init__(
        self, calculator: Calculator, values: Values, units: dict[str, int] | None = None
    ) -> None:
        self.calculator = calculator
        self.units = {} if units is None else units
        self._entry: Entry | None = None
        self._preview: Readout | None = None  # the answer to what is being typed
        self._complaint = ""
        self._parked: Values = {}  # what the other fields of a OneOf held
        self._round: list[str] = []  # those of them that still mean the same
        self._parked_at: Any = None
        self._last_context: tuple[list[Any], list[str]] = [], []
        self._written: dict[Any, tuple[Any, str]] = {}  # each field's last text, after its source
        self.adopt(values)

    def adopt(self, values: Values) -> None:
        # Computed before anything is replaced: values that crash a formula are never kept.
        preview = self._preview
        if not preview or preview.values is not values:
            preview = Readout(self.calculator, values, self.units)
        self.readout = preview
        self._preview = None
        self.values = values
        rows = [(row, row.active(values)) for row in self.calculator.rows]
        self._rows: list[tuple[Any, Any]] = [row for row in rows if row[1]]
        self.cursor = min(self.cursor, len(self._rows) - 1)

    def count(self) -> int:
        return len(self._rows)

    # What subclasses add.

    def accept(self, values: Values) -> None:
        """Take values that the user has changed. May raise Refusal."""
        self.adopt(values)

    def completed(self) -> None:
        """ENT has been pressed on the last of the everyday rows."""

    def draft(self, values: Values) -> None:
        """Store these in the place of the form's own, until the next `flush`."""

    def tally_page(self) -> int:
        """The list that a tally opens on."""
        return 0

    def actions(self) -> list[Any]:
        """The entries of the menu behind F2."""
        if not self.calculator.help:
            return []
        return [(_("Help"), lambda: self.app.push(Page(_("Help"), (self.calculator.help,))))]

    def show_working(self, hint: str = "", keys: dict[str, Action] | None = None) -> None:
        keys = dict(keys or {})
        keys["F2"] = self._show_actions
        if self.count() > _WITHIN_REACH:
            keys["#"], hint = self._list_rows, hint or _("# go to row  F2 more")
        hint = hint or _("ESC back      F2 more")
        title, readout, canvas = self.calculator.title, self.readout, self.app.canvas
        self.app.push(Page(title, lambda: readout.working((), canvas), hint, keys))

    def flush(self) -> None:
        """A number that is being typed is saved as if it were finished, and ESC still drops it."""
        if self._entry:
            try:
                self.draft(self._typed(self._entry))
            except Refusal:
                pass

    # Keys.

    def press(self, key: str) -> None:
        if key == "BACK":
            if not self._entry:  # LEFT would now change a choice or a size
                return
            key = "LEFT"
        complaint, self._complaint = self._complaint, ""
        try:
            if key == "F2" and complaint and not self._entry:
                self.app.push(Page(self.calculator.title, (complaint,)))
            elif key == "#" and self.field.editor == "choice":
                self._list_choices(self.field)
            elif not self._type(key):
                self._command(key)
        except Refusal as refusal:
            self._complaint = refusal.args[0]

    def _type(self, key: str) -> bool:
        """Handle the key if it belongs to the typing of a number."""
        if not (len(key) == 1 or (self._entry and key in ("LEFT", "ESC", "F1"))):
            return False
        if not self.cursor and self.field.editor == "tally" and self._is_sum(1):
            self.cursor = 1  # a form that opens on a list has its sum below, to be typed instead
        field, entry = self.field, self._entry
        if field.editor != "number":
            raise Refusal(_what_works(field.editor))
        if not entry:
            entry = Entry(field.low < 0, field.adds)
            if key == "#" and field.adds and self.values[field.name]:
                amount = self.readout.unit(field).from_base(self.values[field.name])
                entry.start_from(("%.3f" % amount).rstrip("0").rstrip("."))
        self._entry = self._preview = None
        if key == "F1":
            self._next_unit()
        elif key != "ESC":
            entry.press(key)
        if key != "ESC" and not entry.is_empty() and self.field.editor == "number":
            self._entry = entry
            if self.calculator.follows_typing:
                self._preview = Readout(self.calculator, self._typed(entry), self.units)
        return True

    def _is_sum(self, index: int) -> bool:
        return index < len(self._rows) and getattr(self._rows[index][1], "adds", False)

    def _typed(self, entry: Entry) -> Values:
        """The values as they would be with the entry in its field."""
        row, field = self._rows[self.cursor]
        number = entry.value()
        if number is None:
            return self.values
        may_be_blank = field.default is None and not (
            isinstance(row, OneOf) and field is not row.members[0]
        )
        if not number and may_be_blank and (field.low > 0 or field.zero_clears):
            return self._with(field.name, None)
        unit = self.readout.unit(field)
        label = field.label_for(self.values)
        called = self.app.canvas.label(label, 0, field.name) if self.app else label
        return self._with(field.name, field.check(number, unit, self.values, called))

    def _with(self, name: str, value: Any) -> Values:
        values = self.values.copy()
        values[name] = value
        self.calculator.edited(values, name)
        return values

    def set(self, name: str, value: Any) -> None:
        self.accept(self._with(name, value))

    def _command(self, key: str) -> None:
        entry, self._entry = self._entry, None
        if entry:
            self.accept(self._preview.values if self._preview else self._typed(entry))
        if key == "ENT":
            self._enter()
        elif key in ("LEFT", "RIGHT"):
            self._step(1 if key == "RIGHT" else -1)
        elif key == "F1":
            self._next_unit()
        elif key == "F2":
            self.show_working() if self.calculator.answer else self._show_actions()
        else:
            super().press(key)

    @property
    def field(self) -> Any:
        return self._rows[self.cursor][1]

    def field_at(self, index: int) -> Any:
        return self._rows[index][1]

    def _enter(self) -> None:
        field = self.field
        if field.editor == "tally":
            from pipecalc.ui.tally_list import TallyList

            self.app.push(TallyList(self, field))
        elif field.editor == "text":
            from pipecalc.ui.text_entry import TextEntry

            self.app.push(TextEntry(self, field))
        elif self.cursor + 1 not in (self.calculator.everyday, len(self._rows)):
            self.cursor += 1
        else:
            self.cursor = 0
            self.completed()

    def _list_choices(self, field: Choice) -> None:
        from pipecalc.ui.choice_list import ChoiceList

        label = field.label_for(self.values)
        choices = ChoiceList(label, field.options, lambda value: self.set(field.name, value))
        choices.chosen, choices.field_name = self.values[field.name], field.name
        self.app.push(choices)

    def _step(self, direction: int) -> None:
        field, result = self.field, self.readout.result
        value = field.step(self.values, result, direction) if field.editor else NotImplemented
        if value is NotImplemented:
            self.nudge(direction)
        else:
            self.set(field.name, value)

    def nudge(self, direction: int) -> None:
        """Show a smaller or a larger pipe."""
        values = self.values.copy()
        self.calculator.nudge(values, self.readout.result, direction)
        if values != self.values:
            self.accept(values)

    def _next_unit(self) -> None:
        """F1: the next unit and, after the last, the next field of a OneOf."""
        row, field = self._rows[self.cursor]
        index = (field.units.index(self.readout.unit(field)) + 1) % len(field.units)
        if len(field.units) > 1:
            self.units[field.units[0].symbol] = index
        if index or not isinstance(row, OneOf):
            self.accept(self.values)
        else:
            self._switch_to(row.members[(row.members.index(field) + 1) % len(row.members)])

    def _switch_to(self, successor: Any) -> None:
        """The value is converted. What cannot be is parked, and comes back with its field."""
        (row, field), name = self._rows[self.cursor], successor.name
        values, known = self.values.copy(), self.readout.result.copy()
        try:
            known.update(self.calculator.equivalents(values))
        except Refusal:
            pass
        if self._parked_at is not self.values and self._parked_at != (field, values[field.name]):
            self._round = []
        self._round.append(field.name)
        stored = self.app.state.recall(_PARKED)[0].get(self.calculator.title, {})
        self._parked = self._parked or stored
        self._parked[field.name] = values[field.name]
        self.keep_parked()
        values[field.name], converts = field.initial(values), known.get(name) is not None
        if name in self._round or (name in self._parked and not converts):
            values[name] = self._parked[name]
        elif converts or successor is not row.members[0]:
            values[name] = successor.seed(values, known)
        self.calculator.edited(values, name)
        self.accept(values)
        # A converted value is outdated by any edit, and one that only stands in by its own.
        self._parked_at = self.values if converts else (successor, values[name])

    def keep_parked(self) -> None:
        """Store them, in the place of those of the form that last had any."""
        self.app.state.remember(_PARKED, {self.calculator.title: self._parked}, {})

    def _show_actions(self) -> None:
        to_a_row = [(_("Go to row"), self._list_rows)] * (self.count() > _WITHIN_REACH)
        self._show_menu(self.actions() + to_a_row)

    def _show_menu(self, entries: list[Any]) -> None:
        from pipecalc.ui._undo import with_undo

        if entries:
            self.app.push(Menu(self.calculator.title, with_undo(self, entries), passing=True))

    def _list_rows(self) -> None:
        from pipecalc.ui.row_list import RowList

        self.app.push(RowList(self))

    # What it shows.

    def shown(self) -> Readout:
        """The answer to the values, with what is being typed."""
        return self._preview or self.readout

    def heading(self, room: int) -> Sequence[str]:
        """The context seldom changes, so it is written out only when it does."""
        readout = self.shown()
        names = self.calculator.context_for(readout.values)
        values = [readout.values.get(name, name) for name in names]
        if values != self._last_context[0]:
            self._last_context = values, [readout.fill(name) for name in names]
        return [self.calculator.title] + self._last_context[1]

    def message(self) -> str:
        """What stands in the place of the answer."""
        if self._entry and self.calculator.answer and not self.calculator.follows_typing:
            return _("ENT gives the answer")
        return self._complaint or self.shown().refusal

    def row(self, index: int, room: int) -> Row:
        field, readout = self._rows[index][1], self.shown()
        label = field.label_for(readout.values)
        if index == self.cursor and self._entry:
            unit = readout.unit(field)
            typed = self._entry.text(max(room - len(label + unit.before + unit.after), 9))
            return label, "%s%s%s" % (unit.before, typed, unit.after), TYPING
        text, state = self._value(field, readout, room - len(label))
        return label, text, state

    def first_input(self) -> str:
        """The first number given, to know a calculation by."""
        for _row, field in self._rows:
            if field.editor == "number" and self.values[field.name]:
                room = COLUMNS - 2 - len(field.label_for(self.values))
                return self._value(field, self.readout, room)[0]
        return ""

    def _value(self, field: Any, readout: Readout, room: int) -> tuple[str, int]:
        if not field.editor:
            return readout.show(field.name), PLAIN
        unit, value = readout.unit(field), readout.values[field.name]
        if field.editor == "text":
            return shorten(value, room), NAMED
        if value is None and field.editor == "number":
            derived = readout.result.get(field.name)
            if derived is None:
                return "-", GIVEN
            return field.show_derived(derived, unit, room - 2), DERIVED
        source, text = self._written.get(field, _NOT_WRITTEN)
        if source != (value, unit, room):
            text = field.show_input(value, unit, readout.values)
            for digits in (4, 3):  # digits go before the label does
                if len(text) > room and len(field.units) > 1:
                    text = unit.show(value, digits)
            if type(field) in (Number, Choice):  # a subclass may look at the other values
                self._written[field] = (value, unit, room), text
        if field.editor == "choice":
            return text, LONG_CHOICE if len(field.options) > 7 else CHOICE
        return text, OPENS if field.editor == "tally" else GIVEN

    # On a phone.

    def corner_menu(self) -> Action | None:
        actions = self.actions()
        return (lambda: self._show_menu(actions)) if actions else None

    def undoable(self) -> tuple[str, Action] | None:
        from pipecalc.ui._undo import offer

        return offer(self)

    def answer_action(self) -> Action | None:
        return self.show_working

    def row_action(self, index: int) -> Action | None:
        """A number is typed on the pad, which is the page's to show."""
        field = self._rows[index][1]
        if field.editor == "choice":
            return lambda: self._list_choices(field)
        return self._enter if field.editor in ("tally", "text") else None

    def point_at(self, index: int) -> bool:
        """What is being typed is finished first, and that may bring other rows."""
        row = self._rows[index][0]
        if index == self.cursor and self._entry:
            return True
        finished, rows = self.finish(), [each for each, _field in self._rows]
        if finished and row in rows:
            self.cursor = rows.index(row)
        return finished and row in rows

    def introduction(self) -> str:
        """What stands above the rows."""
        return ""

    def is_typing(self) -> bool:
        return bool(self._entry)

    def rub_out(self) -> None:
        """The last character typed, or else the old value. That stays until he has finished."""
        self.press("BACK")
        self._entry = self._entry or Entry(self.field.low < 0, self.field.adds)

    def finish(self) -> bool:
        """Judge what has been typed, and take it. False if it is refused."""
        row, field = self._rows[self.cursor]
        emptied = self._entry and self._entry.is_empty()
        self.press("")  # like any key that is no part of a number
        if emptied and not field.initial(self.values):
            self.set(field.name, field.initial(self.values) if field is row else self._blank(row))
        return not self._complaint

    def _blank(self, row: OneOf) -> Any:
        """Without a value, any field but the first would give way to that one."""
        field = self.field
        if field is row.members[0]:
            return field.initial(self.values)
        return self.values[field.name] if field.low > 0 else 0

    def done(self) -> None:
        """The number pad's Done. Unlike ENT, it must not close a form that has more rows to tap."""

    def foreseen(self, patient: bool) -> tuple[Readout, str] | None:
        """The answer to what is being typed, or else a message. None if that takes patience."""
        return self.shown(), self.message()

    def take_picked(self, name: str, value: Any) -> None:
        """From a list, in the place of what was being typed."""
        self._entry = None
        self.set(name, value)

    def give_as(self, field: Any, unit: Any) -> None:
        """One of the row's alternatives. Digits that are being typed are meant in that unit."""
        entry, self._entry, self._preview = self._entry, None, None
        if len(field.units) > 1:
            self.units[field.units[0].symbol] = field.units.index(unit)
        self.accept(self.values) if field is self.field else self._switch_to(field)
        if entry and field.editor == "number":
            self._entry, self._complaint = entry, ""
            try:
                if self.calculator.follows_typing:
                    self._preview = Readout(self.calculator, self._typed(entry), self.units)
            except Refusal as refusal:
                self._complaint = refusal.args[0]

    def refuses(self) -> bool:
        """Whether the message is about what the user has just done."""
        return bool(self._complaint)

    def alternatives(self, index: int) -> Sequence[Any]:
        """The fields that F1 goes through on a row."""
        row = self._rows[index][0]
        return row.members if isinstance(row, OneOf) else (row,)


def _what_works(editor: str) -> str:
    if editor == "choice":
        return _("LEFT and RIGHT choose here; # gives a list")
    return _("ENT opens this row") if editor else _("This row follows from the others")
