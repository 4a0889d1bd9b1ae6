"""Recent results. ENT reopens one with the inputs it had."""

from pipecalc import calcs
from pipecalc.language import _
from pipecalc.storage.state import HISTORY_LENGTH, texts_of
from pipecalc.ui.rows import OPENS
from pipecalc.ui.screen import List

TYPE_CHECKING = False
if TYPE_CHECKING:
    from pipecalc.app import App
    from pipecalc.hints import Row, Sequence


class History(List):
    most_rows = HISTORY_LENGTH

    def __init__(self, app: App) -> None:
        self._state, self._titles = app.state, calcs.titles()
        self.title, self.empty = _("History"), _("No results yet")

    def count(self) -> int:
        return len(self._state.history)

    def _calculator(self, index: int) -> str:
        name = self._state.history[index].split("\t", 1)[0]
        return self._titles.get(name, name)

    def row(self, index: int, room: int) -> Row:
        given, answer, _second = texts_of(self._state.history[index])
        return given if len(given) + len(answer) <= room else "", answer, OPENS

    def row_remark(self, index: int) -> str:
        return self._calculator(index)

    def foot(self, room: int) -> Sequence[str]:
        if not self._state.history:
            return ()
        _given, answer, second = texts_of(self._state.history[self.cursor])
        return self._calculator(self.cursor), "", answer, second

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
