"""What every screen has, and the three simplest: a list, a menu and a page of text."""

from pipecalc.ui.canvas import ROWS
from pipecalc.ui.text import draw_lines, lay_out, shorten

TYPE_CHECKING = False
if TYPE_CHECKING:
    from pipecalc.hints import Action, Any, Sequence
    from pipecalc.ui.canvas import Canvas


class Screen:
    """Keys are "0" to "9", "*", "#", "F1", "F2", "UP", "DOWN", "LEFT", "RIGHT", "ESC", "ENT".

    A keyboard adds "BACK". A screen lays itself out on the canvas that `draw` is given.
    """

    app: Any = None  # set when the screen is pushed
    ahead: Sequence[str] = ()  # modules to load while no key comes
    takes_text = False  # it gets every character of a keyboard, as it is typed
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
        cursor, top = self.cursor, self.top
        if not 0 <= top <= cursor < top + height <= count:
            self.cursor = cursor = max(min(cursor, count - 1), 0)
            self.top = top = max(min(top, cursor, count - height), cursor - height + 1, 0)
        canvas.scrollbar(row, height, top, count)
        if count:
            canvas.text(row + cursor - top, 0, ">")
        return range(top, top + height if count > height else count)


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
        canvas.title(shorten(self.title, canvas.columns), self.status())
        count, room = len(self.entries), canvas.columns - 3
        if canvas.rows > ROWS and 0 < 2 * count < canvas.rows - 1:  # room for a blank row between
            first, step, self.top, shown = 2, 2, 0, range(count)
            self.cursor = min(self.cursor, count - 1)
            canvas.text(first + step * self.cursor, 0, ">")
        else:
            first, step, shown = 1, 1, self.window(canvas, canvas.rows - 1, count)
        for index in shown:
            row = first + step * (index - self.top)
            canvas.text(row, 1, str(index + 1) if index < 9 else "")
            canvas.text(row, 3, shorten(self.entries[index][0], room))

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
    Two spaces in the hint part its left end from its right.
    """

    def __init__(
        self, title: str, parts: Any, hint: str = "", keys: dict[str, Action] | None = None
    ) -> None:
        self._title, self._parts, self._hint = title, iter(parts), hint
        self._keys = keys or {}
        self._lines: list[Any] = []
        self._top = 0

    def _height(self, canvas: Canvas) -> int:
        return canvas.rows - (2 if self._hint else 1)

    def _lay_out(self, canvas: Canvas, wanted: int) -> None:
        while len(self._lines) < wanted:
            try:
                part = next(self._parts)
            except StopIteration:
                return
            self._lines += lay_out(part, canvas.columns)

    def draw(self, canvas: Canvas) -> None:
        end = self._top + self._height(canvas)
        self._lay_out(canvas, end + 1)
        mark = "▼" if len(self._lines) > end else "▲" if self._top else ""
        canvas.title(shorten(self._title, canvas.columns - 2), mark)
        draw_lines(canvas, 1, self._lines[self._top : end])
        if self._hint:
            ends = self._hint.rsplit("  ", 1) + [""]
            canvas.pair(canvas.rows - 1, ends[0].rstrip(), ends[1])
            canvas.invert(canvas.rows - 1)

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
