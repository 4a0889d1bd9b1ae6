"""Recent results. ENT reopens one with the inputs it had."""

from pipecalc import calcs, language
from pipecalc.language import _
from pipecalc.ui.canvas import COLUMNS, ROWS
from pipecalc.ui.screen import List

TYPE_CHECKING = False
if TYPE_CHECKING:
    from pipecalc.app import App
    from pipecalc.ui.canvas import Canvas


def _with_todays_mark(text: str) -> str:
    return text.replace(",", ".").replace(".", language.decimal_mark)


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
        for index in self.window(canvas, ROWS - 3, len(entries)):
            given, answer = [_with_todays_mark(text) for text in entries[index].split("\t")[2:4]]
            fits = len(given) + len(answer) < COLUMNS - 1
            canvas.pair(1 + index - self.top, given if fits else "", answer, 1)
        name, _inputs, _given, answer, second = entries[self.cursor].split("\t")
        canvas.rule(ROWS - 2, self._titles.get(name, name))
        canvas.pair(ROWS - 1, _with_todays_mark(answer), _with_todays_mark(second))

    def press(self, key: str) -> None:
        if key == "ENT" and self._state.history:
            name, inputs = self._state.history[self.cursor].split("\t")[:2]
            self.cursor = 0  # where it will stand on coming back
            self.app.open(name, inputs)
        else:
            super().press(key)


create = History
