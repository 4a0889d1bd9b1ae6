"""Going straight to a row of a long form."""

from pipecalc.language import _
from pipecalc.ui.canvas import ROWS
from pipecalc.ui.screen import List

TYPE_CHECKING = False
if TYPE_CHECKING:
    from pipecalc.hints import Sequence
    from pipecalc.ui.canvas import Canvas

_PAGE = ROWS - 1  # on every canvas, so that the keys are the same


class RowList(List):
    """Each row has two digits. The first brings its page into view, the second goes there."""

    def __init__(self, form: List, labels: Sequence[str]) -> None:
        self._form, self._labels = form, labels
        self._page = ""  # once its digit has been typed

    def count(self) -> int:
        return len(self._labels)

    def draw(self, canvas: Canvas) -> None:
        canvas.title(_("Go to row"), self._page + "_")
        for index in self.window(canvas, canvas.rows - 1, self.count()):
            text = "%d%d %s" % (index // _PAGE + 1, index % _PAGE + 1, self._labels[index])
            canvas.text(1 + index - self.top, 1, text)

    def press(self, key: str) -> None:
        page, self._page = self._page, ""
        if key.isdigit():
            digit = int(key) - 1
            index = self.cursor + digit if page else digit * _PAGE
            if not 0 <= index < self.count() or (page and not 0 <= digit < _PAGE):
                return
            self.cursor = self.top = index
            self._page, key = key, "ENT" if page else ""
        if key == "ENT":
            self._form.cursor = self.cursor
            self.app.pop()
        elif key in ("#", "RIGHT"):
            following = (self.cursor // _PAGE + 1) * _PAGE
            self.cursor = self.top = following if following < self.count() else 0
        else:
            super().press(key)
