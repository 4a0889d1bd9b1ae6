"""What every screen has, and the three simplest: a list, a menu and a page of text.

A screen says what it shows. pixels.py draws that on the handheld, and pipecalc.touch describes it
to a phone's page. Methods that only a phone calls are marked so; the linker leaves them out.
"""

from pipecalc.ui.pixels import draw_list, draw_menu, draw_page
from pipecalc.ui.rows import OPENS
from pipecalc.ui.text import lay_out, shorten

TYPE_CHECKING = False
if TYPE_CHECKING:
    from pipecalc.hints import Action, Any, Row, Sequence
    from pipecalc.ui.canvas import Canvas


class Screen:
    """Keys are "0" to "9", "*", "#", "F1", "F2", "UP", "DOWN", "LEFT", "RIGHT", "ESC", "ENT".

    A keyboard adds "BACK". A screen may also `draw` itself; a phone then shows its lines of text.
    """

    app: Any = None  # set when the screen is pushed
    title = ""
    view = "drawn"  # how a phone shows it; touch/describe.py has the others
    modules: set[str] | None = None  # those that were loaded before the screen above it opened
    takes_text = False  # it gets every character of a keyboard, as it is typed
    warned_of_loss = False  # the app has said that closing it drops what could not be saved

    def heading(self, room: int) -> Sequence[str]:
        """The title, in at most `room` characters, and then what may stand beside it."""
        return (shorten(self.title, room),)

    def draw(self, canvas: Canvas) -> None:
        raise NotImplementedError

    def press(self, key: str) -> None:
        if key == "ESC":
            self.app.pop()

    def flush(self) -> None:
        """Hand over what must be remembered. Called on closing and before every save."""

    def settle(self) -> None:
        """Work that can wait until the frame is on the glass. Called before the next key."""

    def resume(self) -> None:
        """The screen above this one has closed."""

    def out_of_memory(self) -> str:
        """A screen that can go on with less lets go of the rest, and gives a message to show."""
        return ""

    # On a phone. An action is what a key leads to as well: a function without arguments.

    def buttons(self) -> Sequence[tuple[str, Any]]:
        """A label and an action for each, the main one first. None of them may delete anything."""
        return ()

    def corner_menu(self) -> Action | None:
        """What opens the menu in the corner."""
        return None

    def answer_action(self) -> Action | None:
        return None

    def undoable(self) -> tuple[str, Action] | None:
        """A sentence on what has been deleted, and what brings it back."""
        return None


class List(Screen):
    """Rows with a cursor."""

    view = "list"
    cursor = 0
    top = 0
    most_rows = 999  # a canvas that holds them all shows the foot large
    empty = ""  # in the place of no rows

    draw = draw_list

    def count(self) -> int:
        raise NotImplementedError

    def row(self, index: int, room: int) -> Row:
        """See rows.py. Label and value have `room` characters between them."""
        raise NotImplementedError

    def foot(self, room: int) -> Sequence[str]:
        """Nothing, or two lines under the rows: notes left and right, figures left and right."""
        return ()

    def press(self, key: str) -> None:
        if key in ("UP", "DOWN"):
            self.cursor = (self.cursor + (1 if key == "DOWN" else -1)) % max(self.count(), 1)
        else:
            super().press(key)

    def window(self, canvas: Canvas, height: int, count: int, row: int = 1) -> range:
        """Scroll to the cursor, draw it and the scroll bar, and give the lines in view."""
        cursor, top = self.cursor, self.top
        if not 0 <= top <= cursor < top + height <= count:
            self.cursor = cursor = max(min(cursor, count - 1), 0)
            self.top = top = max(min(top, cursor, count - height), cursor - height + 1, 0)
        canvas.scrollbar(row, height, top, count)
        if count:
            canvas.text(row + cursor - top, 0, ">")
        return range(top, top + height if count > height else count)

    # On a phone.

    def foot_labels(self) -> Sequence[str]:
        return "", ""

    def row_remark(self, index: int) -> str:
        """A second line under the label."""
        return ""

    def row_warnings(self, index: int) -> Sequence[str]:
        return ()

    def row_keys(self, index: int) -> Sequence[str]:
        """The key that a tap on the row presses, if any; then "F2" if it has a menu of its own."""
        return ("ENT",)

    def row_action(self, index: int) -> Action | None:
        """What a tap on the row does, once the cursor is there."""
        key = self.row_keys(index)[0]
        return (lambda: self.press(key)) if key else None

    def row_menu(self, index: int) -> Action | None:
        """What opens the row's own menu, once the cursor is there."""
        return (lambda: self.press("F2")) if "F2" in self.row_keys(index) else None

    def prompt(self) -> str:
        """What he is asked while he picks a row as a target. ESC must call that off."""
        return ""

    def point_at(self, index: int) -> bool:
        """Put the cursor on a row that is touched. False if it cannot go there."""
        self.cursor = index
        return True


class Menu(List):
    """Labelled actions. A digit runs one of the first nine; a passing menu closes first.

    An entry is (label, action), or (label, action, DESTRUCTIVE) if it deletes something.
    """

    view = "menu"

    draw = draw_menu

    def __init__(self, title: str, entries: Sequence[Any], passing: bool = False) -> None:
        self.title, self.entries, self._passing = title, entries, passing

    def count(self) -> int:
        return len(self.entries)

    def status(self) -> str:
        return ""

    def heading(self, room: int) -> Sequence[str]:
        return shorten(self.title, room), self.status()

    def number(self, index: int) -> str:
        """The digits that run an entry."""
        return str(index + 1) if index < 9 else ""

    def row(self, index: int, room: int) -> Row:
        return shorten(self.entries[index][0], room), "", OPENS

    def press(self, key: str) -> None:
        if key.isdigit() and 0 < int(key) <= len(self.entries):
            self.cursor, key = int(key) - 1, "ENT"
        if key != "ENT":
            super().press(key)
        elif self.entries:
            if self._passing:
                self.app.pop()
            self.entries[self.cursor][1]()

    def is_passing(self) -> bool:
        """A phone then shows it over the screen that it came from, and clear of the finger."""
        return self._passing


class Page(Screen):
    """Text to read. A part is a paragraph or a (left, right) pair; a warning starts with "!".

    Paragraphs that start with "· " are details of the one before them, which a phone folds away.

    Parts are laid out only as they scroll into view, so with a generator a long page opens at once.
    The hint names one or two keys, as in "ENT to Loss  F2 more": two spaces part them.
    """

    view = "page"

    draw = draw_page

    def __init__(
        self, title: str, parts: Any, hint: str = "", keys: dict[str, Action] | None = None
    ) -> None:
        self.title, self.hint, self._keys = title, hint, keys or {}
        self._parts = iter(parts() if callable(parts) else parts)
        self._lines: list[Any] = []
        self._top = 0

    def _height(self, canvas: Canvas) -> int:
        return canvas.rows - (2 if self.hint else 1)

    def _lay_out(self, canvas: Canvas, wanted: int) -> None:
        try:
            while len(self._lines) < wanted:
                self._lines += lay_out(next(self._parts), canvas.columns)
        except StopIteration:
            pass

    def in_view(self, canvas: Canvas) -> tuple[list[Any], str]:
        """The lines, and a mark for where there are more."""
        end = self._top + self._height(canvas)
        self._lay_out(canvas, end + 1)
        mark = "▼" if len(self._lines) > end else "▲" if self._top else ""
        return self._lines[self._top : end], mark

    def press(self, key: str) -> None:
        height = self._height(self.app.canvas)
        if key == "DOWN":
            self._lay_out(self.app.canvas, self._top + 2 * height)
            self._top = min(self._top + height - 1, max(len(self._lines) - height, 0))
        elif key == "UP":
            self._top = max(self._top - height + 1, 0)
        elif key in ("ESC", "ENT") or key in self._keys:
            self.app.pop()
            if key in self._keys:
                self._keys[key]()

    def buttons(self) -> Sequence[tuple[str, Any]]:
        """On a phone, the hint's. It has its own way back and to a form's menu and rows."""
        hints = [hint.strip() for hint in self.hint.split("  ") if hint.strip()]
        keys = [(hint, hint.split()[0]) for hint in hints]
        keys = [(hint, key) for hint, key in keys if key not in ("ESC", "F2", "#")]
        return [(hint, lambda key=key: self.press(key)) for hint, key in keys]
