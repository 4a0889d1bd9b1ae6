"""What every screen has, and the three simplest: a list, a menu and a page of text."""

from pipecalc.ui.canvas import COLUMNS, ROWS
from pipecalc.ui.text import shorten, wrap

TYPE_CHECKING = False
if TYPE_CHECKING:
    from pipecalc.hints import Action, Any, Sequence
    from pipecalc.ui.canvas import Canvas


class Screen:
    """Keys are "0" to "9", "*", "#", "F1", "F2", "UP", "DOWN", "LEFT", "RIGHT", "ESC", "ENT"."""

    app: Any = None  # set when the screen is pushed
    warned_of_loss = False  # the app has said that closing it drops what could not be saved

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


class List(Screen):
    """Lines with a cursor."""

    cursor = 0
    top = 0

    def count(self) -> int:
        raise NotImplementedError

    def press(self, key: str) -> None:
        if key in ("UP", "DOWN"):
            self.cursor = (self.cursor + (1 if key == "DOWN" else -1)) % max(self.count(), 1)
        else:
            super().press(key)

    def window(self, canvas: Canvas, height: int, count: int, row: int = 1) -> range:
        """Scroll to the cursor, draw it and the scroll bar, and give the lines in view."""
        self.cursor = max(min(self.cursor, count - 1), 0)
        self.top = max(min(self.top, self.cursor, count - height), self.cursor - height + 1, 0)
        if count:
            canvas.text(row + self.cursor - self.top, 0, ">")
        canvas.scrollbar(row, height, self.top, count)
        return range(self.top, min(self.top + height, count))


class Menu(List):
    """Labelled actions. A digit runs one of the first nine; a passing menu closes first."""

    def __init__(
        self, title: str, entries: Sequence[tuple[str, Action]], passing: bool = False
    ) -> None:
        self.title, self.entries, self._passing = title, entries, passing

    def count(self) -> int:
        return len(self.entries)

    def status(self) -> str:
        return ""

    def draw(self, canvas: Canvas) -> None:
        canvas.title(shorten(self.title, COLUMNS), self.status())
        for index in self.window(canvas, ROWS - 1, len(self.entries)):
            row = 1 + index - self.top
            canvas.text(row, 1, str(index + 1) if index < 9 else "")
            canvas.text(row, 3, self.entries[index][0])

    def press(self, key: str) -> None:
        if key.isdigit() and 0 < int(key) <= len(self.entries):
            self.cursor, key = int(key) - 1, "ENT"
        if key != "ENT":
            super().press(key)
        elif self.entries:
            if self._passing:
                self.app.pop()
            self.entries[self.cursor][1]()


class Page(Screen):
    """Text to read. A part is a paragraph or a (left, right) pair.

    Parts are laid out only as they scroll into view, so a long page opens at once.
    """

    def __init__(
        self, title: str, parts: Any, hint: str = "", keys: dict[str, Action] | None = None
    ) -> None:
        self._title, self._parts, self._hint = title, iter(parts), hint
        self._keys = keys or {}
        self._height = ROWS - 2 if hint else ROWS - 1
        self._lines: list[Any] = []
        self._top = 0

    def _lay_out(self, wanted: int) -> None:
        while len(self._lines) < wanted:
            try:
                part = next(self._parts)
            except StopIteration:
                return
            if isinstance(part, str):
                self._lines.extend(wrap(part))
            elif len(part[0]) + len(part[1]) < COLUMNS:
                self._lines.append(part)
            else:
                self._lines.extend(wrap(part[0]) + [("", line) for line in wrap(part[1])])

    def draw(self, canvas: Canvas) -> None:
        self._lay_out(self._top + self._height + 1)
        more = len(self._lines) > self._top + self._height
        canvas.title(shorten(self._title, COLUMNS - 2), "▼" if more else "▲" if self._top else "")
        for row, line in enumerate(self._lines[self._top : self._top + self._height]):
            if isinstance(line, str):
                canvas.text(1 + row, 0, line)
            else:
                canvas.pair(1 + row, line[0], line[1])
        if self._hint:
            canvas.text(ROWS - 1, 0, self._hint)
            canvas.invert(ROWS - 1)

    def press(self, key: str) -> None:
        if key == "DOWN":
            self._lay_out(self._top + 2 * self._height)
            last = max(len(self._lines) - self._height, 0)
            self._top = min(self._top + self._height - 1, last)
        elif key == "UP":
            self._top = max(self._top - self._height + 1, 0)
        elif key in ("ESC", "ENT") or key in self._keys:
            self.app.pop()
            if key in self._keys:
                self._keys[key]()
