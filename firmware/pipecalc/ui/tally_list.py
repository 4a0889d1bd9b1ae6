"""Counting things from a list, with the form's answer following along."""

from pipecalc.language import _
from pipecalc.schema.calculator import Calculator
from pipecalc.schema.items import MAX_COUNT, Item, as_text, items
from pipecalc.ui.form import Form
from pipecalc.ui.rows import COUNTED, DESTRUCTIVE
from pipecalc.ui.screen import List, Menu, Page
from pipecalc.ui.text import shorten

TYPE_CHECKING = False
if TYPE_CHECKING:
    from pipecalc.hints import Action, Any, Row, Sequence, Values
    from pipecalc.schema.tally import Tally


class TallyList(List):
    """RIGHT and LEFT count up and down, digits give the count, ENT moves on or opens details."""

    view = "tally"

    def __init__(self, form: Form, field: Tally) -> None:
        self._form, self._field, self._catalogue = form, field, field.catalogue()
        self._typing = False
        # What the tables no longer have heads every list, so that it can be taken off.
        self._lost = {item.key for item in items(form.values[field.name])}
        for page in range(len(self._catalogue.pages()) if self._lost else 0):
            self._lost -= set(dict(self._catalogue.kinds(page)))
        self._turn_to(form.tally_page())

    def _turn_to(self, page: int) -> None:
        self._page, self.cursor = page, 0
        self._labels = dict(self._catalogue.kinds(page))
        counted = items(self._form.values[self._field.name])
        self._lines: list[Any] = [item for item in counted if item.key in self._lost]
        self._labels.update({item.key: item.key + "?" for item in self._lines})
        self._elsewhere = [item for item in counted if item.key not in self._labels]
        for key, _label in self._catalogue.kinds(page):
            self._lines += [item for item in counted if item.key == key] or [Item(key, 0, ())]

    def _details_of(self, key: str) -> list[Any]:
        return [] if key in self._lost else self._catalogue.detail_fields(key)

    def _describe(self, item: Any) -> str:
        return _("not in the tables") if item.key in self._lost else self._catalogue.describe(item)

    def count(self) -> int:
        return len(self._lines)

    def heading(self, room: int) -> Sequence[str]:
        pages = self._catalogue.pages()
        following = "F1 " + pages[(self._page + 1) % len(pages)]
        return pages[self._page], following if len(pages) == 2 else "F1›" * (len(pages) > 1)

    def row(self, index: int, room: int) -> Row:
        key, count, _details = self._lines[index]
        number = str(count)
        return shorten(self._labels[key], room - len(number)), number if count else "", COUNTED

    def foot(self, room: int) -> Sequence[str]:
        note = self._describe(self._lines[self.cursor]) if self._lines else ""
        readout = self._form.readout
        if readout.refusal:
            return "", note, _("No answer yet"), ""
        return ("", note) + readout.fitted(*self._form.calculator.running_total, width=room)

    def press(self, key: str) -> None:
        typing, self._typing = self._typing, False
        if key == "F1":
            self._turn_to((self._page + 1) % len(self._catalogue.pages()))
        elif key == "F2":
            self._show_actions()
        elif not self._lines or key in ("UP", "DOWN", "ESC", "*"):
            super().press(key)
        elif key == "ENT":
            details = self._details_of(self._lines[self.cursor].key)
            self._open_details(details) if details and not typing else super().press("DOWN")
        else:
            kind, count, details = self._lines[self.cursor]
            if key.isdigit():
                count = count * 10 + int(key) if typing and count < 100 else int(key)
                self._typing = True
            elif key == "BACK":
                count, self._typing = count // 10, True
            else:
                count = max(count - 1, 0) if key == "LEFT" else min(count + 1, MAX_COUNT)
            self.replace(Item(kind, count, details))

    def replace(self, item: Any) -> None:
        self._lines[self.cursor] = item
        self.app.postpone(self._form.set, self._field.name, as_text(self._elsewhere + self._lines))

    def draft(self, item: Any) -> None:
        form, lines = self._form, self._lines.copy()
        lines[self.cursor] = item
        form.draft(dict(form.values, **{self._field.name: as_text(self._elsewhere + lines)}))

    def _open_details(self, fields: list[Any]) -> None:
        key, count, details = self._lines[self.cursor]
        if not count:
            self.replace(Item(key, 1, details))
        self.app.push(_Details(self, self._labels[key], fields, self._lines[self.cursor]))

    def _show_actions(self) -> None:
        from pipecalc.ui._undo import with_undo

        keys = _(
            "RIGHT adds one, LEFT takes one off, or type the count. F1 turns to the next list. "
            "ENT opens a fitting's details. ESC: done."
        )
        actions: list[Any] = [
            (_("Clear the tally"), self._clear, DESTRUCTIVE),
            (_("Help"), lambda: self.app.push(Page(_("Help"), (keys,)))),
        ]
        if self._lines and self._details_of(self._lines[self.cursor].key):
            actions.append((_("Another variant"), self._add_variant))
        actions = with_undo(self._form, actions, self._refresh)
        self.app.push(Menu(self._field.label, actions, passing=True))

    def _clear(self) -> None:
        self._form.set(self._field.name, "")
        self._refresh()

    def _refresh(self) -> None:
        self._turn_to(self._page)

    def _add_variant(self) -> None:
        key = self._lines[self.cursor].key
        self.cursor += 1
        self._lines.insert(self.cursor, Item(key, 0, ()))
        self._open_details(self._details_of(key))

    # On a phone.

    def corner_menu(self) -> Action | None:
        return self._show_actions

    def undoable(self) -> tuple[str, Action] | None:
        from pipecalc.ui._undo import offer

        return offer(self._form, self._refresh)

    def count_more(self, more: int) -> None:
        """To the count at the cursor."""
        key, count, details = self._lines[self.cursor]
        self.replace(Item(key, min(max(count + more, 0), MAX_COUNT), details))

    def turn_to(self, page: int) -> None:
        self._turn_to(page)

    def is_typing(self) -> bool:
        return self._typing

    def rub_out(self) -> None:
        self.press("BACK" if self._typing else "0")

    def item_at(self, index: int) -> Any:
        return self._lines[index]

    def belongs_to(self) -> tuple[Form, Tally]:
        return self._form, self._field

    def tabs(self) -> tuple[Sequence[str], int]:
        """The lists that F1 turns through, and the one in view."""
        return self._catalogue.pages(), self._page

    def row_remark(self, index: int) -> str:
        item = self._lines[index]
        text = self._describe(item)
        if not text.startswith("ENT: "):  # else it is the bare details
            return text
        fields = self._details_of(item.key)
        labels = [self.app.canvas.label(field.label, 0) for field in fields]
        return ", ".join(["%s %s" % pair for pair in zip(labels, text[5:].split("; "))])

    def row_action(self, index: int) -> Action | None:
        """It explains the thing and shows its numbers, and does not count it."""
        item = self._lines[index]
        fields, title = self._details_of(item.key), self._labels[item.key]
        text = self.app.canvas.explanation(item.key)
        if fields:
            return lambda: self.app.push(_Details(self, title, fields, item))
        return (lambda: self.app.push(Page(title, (text,)))) if text else None

    def point_at(self, index: int) -> bool:
        self._typing = False
        return super().point_at(index)


class _Details(Form):
    """The numbers that one line of the tally takes, such as a bend's angle and radius."""

    def __init__(self, tally: TallyList, title: str, fields: list[Any], item: Any) -> None:
        self._tally, self._item, self._fields = tally, item, fields
        declaration = Calculator()
        declaration.title, declaration.rows = title, fields
        values = {field.name: field.default for field in fields}
        values.update({field.name: value for field, value in zip(fields, item.details)})
        super().__init__(declaration, values)

    def _as_item(self, values: Values) -> Any:
        details = tuple([values[field.name] for field in self._fields])
        return Item(self._item.key, self._item.count, details)

    def accept(self, values: Values) -> None:
        self.adopt(values)
        self._tally.replace(self._as_item(values))

    def draft(self, values: Values) -> None:
        self._tally.draft(self._as_item(values))

    def completed(self) -> None:
        self.app.pop()

    # On a phone.

    def introduction(self) -> str:
        return str(self.app.canvas.explanation(self._item.key))

    def buttons(self) -> Sequence[tuple[str, Any]]:
        return ((_("Count one more") if self._item.count else _("Count one"), self._count_one),)

    def _count_one(self) -> None:
        self.app.pop()
        self._tally.count_more(1)
