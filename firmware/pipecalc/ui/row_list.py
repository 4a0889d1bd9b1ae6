"""Going straight to a row of a long form."""

from pipecalc.language import _
from pipecalc.ui.canvas import ROWS
from pipecalc.ui.rows import OPENS
from pipecalc.ui.screen import List

TYPE_CHECKING = False
if TYPE_CHECKING:
    from pipecalc.hints import Row, Sequence
    from pipecalc.ui.form import Form

_PAGE = ROWS - 1  # on every canvas, so that the keys are the same


class RowList(List):
    """Each row has two digits. The first brings its page into view, the second goes there."""

    def __init__(self, form: Form) -> None:
        self._form = form
        self._page = ""  # once its digit has been typed
        rows = [(at + form.first_row) % form.count() for at in range(form.count())]
        # Rows that came after release 1.2 are numbered last, so the others keep their numbers.
        later = [row for row in rows if hasattr(form.field_at(row), "numbered_last")]
        self._rows = [row for row in rows if row not in later] + later

    def count(self) -> int:
        return self._form.count()

    def heading(self, room: int) -> Sequence[str]:
        return _("Go to row"), self._page + "_"

    def row(self, index: int, room: int) -> Row:
        field = self._form.field_at(self._rows[index])
        label = self.app.canvas.label(field.label_for(self._form.values), 5, field.name)
        return "%d%d %s" % (index // _PAGE + 1, index % _PAGE + 1, label), "", OPENS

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
            self._form.cursor = self._rows[self.cursor]
            self.app.pop()
        elif key in ("#", "RIGHT"):
            following = (self.cursor // _PAGE + 1) * _PAGE
            self.cursor = self.top = following if following < self.count() else 0
        else:
            super().press(key)
