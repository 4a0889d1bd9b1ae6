"""Recent results. ENT reopens one with the inputs it had."""

from pipecalc import calcs
from pipecalc.language import _
from pipecalc.storage.state import HISTORY_LENGTH, texts_of
from pipecalc.ui.screen import List

TYPE_CHECKING = False
if TYPE_CHECKING:
    from pipecalc.app import App
    from pipecalc.ui.canvas import Canvas


class History(List):
    def __init__(self, app: App) -> None:
        self._state, self._titles = app.state, calcs.titles()

    def count(self) -> int:
        return len(self._state.history)

    def draw(self, canvas: Canvas) -> None:
        canvas.title(_("History"))
        entries = self._state.history
        if not entries:
            canvas.text(1, 0, _("No results yet"))
            return
        large = canvas.rows >= HISTORY_LENGTH + 4
        foot, room = canvas.rows - 2 - large, canvas.columns - 1
        for index in self.window(canvas, foot - 1, len(entries)):
            given, answer, _second = texts_of(entries[index])
            fits = len(given) + len(answer) < room
            canvas.pair(1 + index - self.top, given if fits else "", answer, 1)
        name = entries[self.cursor].split("\t", 1)[0]
        canvas.rule(foot, self._titles.get(name, name))
        _given, answer, second = texts_of(entries[self.cursor])
        (canvas.headline if large else canvas.pair)(foot + 1, answer, second)

    def press(self, key: str) -> None:
        if key == "ENT" and self._state.history:
            entry = self._state.history.pop(self.cursor)
            self._state.history.insert(0, entry)  # before others with the same inputs
            name, inputs = entry.split("\t")[:2]
            self.cursor = 0  # where it will stand on coming back
            self.app.open(name, inputs)
        else:
            super().press(key)


create = History
