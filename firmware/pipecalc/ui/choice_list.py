"""A long list of choices, in pages, so that each has a digit."""

from pipecalc.ui.canvas import ROWS
from pipecalc.ui.screen import Menu

TYPE_CHECKING = False
if TYPE_CHECKING:
    from pipecalc.hints import Any, Callable, Sequence

_PAGE = ROWS - 1  # on every canvas, so that the keys are the same


class ChoiceList(Menu):
    """Opens on its first page. # turns to the next, as do the arrows."""

    view = "choices"
    chosen: Any = ()  # the value in use, which a phone marks
    field_name = ""  # by which it finds the whole title

    def __init__(
        self, title: str, options: Sequence[tuple[Any, str]], choose: Callable[[Any], object]
    ) -> None:
        super().__init__(title, (), passing=True)
        self._options, self._choose = options, choose
        self._pages = (len(options) + _PAGE - 1) // _PAGE
        self._turn_to(0)

    def _turn_to(self, page: int) -> None:
        self._page, self.cursor = page % self._pages, 0
        self.entries = [
            (label, lambda value=value: self.app.postpone(self._choose, value))
            for value, label in self._options[self._page * _PAGE :][:_PAGE]
        ]

    def status(self) -> str:
        return "%d/%d #›" % (self._page + 1, self._pages) if self._pages > 1 else ""

    def press(self, key: str) -> None:
        if key in ("#", "RIGHT") or (key == "DOWN" and self.cursor == self.count() - 1):
            self._turn_to(self._page + 1)
        elif key == "LEFT" or (key == "UP" and not self.cursor):
            self._turn_to(self._page - 1)
            self.cursor = self.count() - 1 if key == "UP" else 0
        else:
            super().press(key)

    # On a phone, which shows every page at once.

    def all_pages(self) -> tuple[Sequence[tuple[Any, str]], int]:
        """The options, and where the page starts that the digits are for."""
        return self._options, self._page * _PAGE

    def point_at(self, index: int) -> bool:
        self._turn_to(index // _PAGE)
        return super().point_at(index % _PAGE)
