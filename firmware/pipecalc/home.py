"""The home menu."""

from pipecalc import calcs
from pipecalc.language import _
from pipecalc.ui.screen import Menu

TYPE_CHECKING = False
if TYPE_CHECKING:
    from pipecalc.app import App
    from pipecalc.hints import Action
    from pipecalc.ui.canvas import Canvas

_EVERYDAY = ("size", "loss", "demand", "budget", "jobs", "sewer")
_LOADS = ("heating", "circulation", "peak", "drain")
_SHARES_A_ROW = 6  # More, with the entry before it


class Home(Menu):
    """Nothing scrolls, so that every entry is seen. Any further calculator is listed under More."""

    def __init__(self, app: App) -> None:
        menus = [(_("More…"), self._more), (_("Heat, peak, drain…"), self._loads)]
        super().__init__("pipecalc", _entries(app, _EVERYDAY) + menus)

    def status(self) -> str:
        return str(self.app.battery)

    def draw(self, canvas: Canvas) -> None:
        if len(self.entries) < canvas.rows:
            super().draw(canvas)
            return
        canvas.title(self.title, self.status())
        for index, (label, _action) in enumerate(self.entries):
            row = index + (index < _SHARES_A_ROW)
            column = canvas.columns // 2 if index == _SHARES_A_ROW else 0
            canvas.text(row, column, ">" if index == self.cursor else "")
            canvas.text(row, column + 1, str(index + 1))
            canvas.text(row, column + 3, label)

    def _more(self) -> None:
        others = [name for name in calcs.titles() if name not in _EVERYDAY + _LOADS]
        entries = _entries(self.app, tuple(others + ["history", "pipes", "settings"]))
        self.app.push(Menu(_("More"), entries))

    def _loads(self) -> None:
        self.app.push(Menu(_("Heat, peak, drain…")[:-1], _entries(self.app, _LOADS)))


def _entries(app: App, names: tuple[str, ...]) -> list[tuple[str, Action]]:
    titles = calcs.titles()
    titles.update(
        jobs=_("Jobs"), history=_("History"), pipes=_("Pipe tables"), settings=_("Settings")
    )
    return [(titles[name], lambda name=name: app.open(name)) for name in names]  # type: ignore[misc]
