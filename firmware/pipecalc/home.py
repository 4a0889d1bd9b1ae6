"""The home menu."""

from pipecalc import calcs
from pipecalc.language import _
from pipecalc.ui.screen import Menu

TYPE_CHECKING = False
if TYPE_CHECKING:
    from pipecalc.app import App
    from pipecalc.hints import Action, Sequence
    from pipecalc.ui.canvas import Canvas

# The menu numbers, which are released: 1 to 6, then what is under 7 and under 8.
_EVERYDAY = ("size", "loss", "demand", "budget", "jobs", "sewer")
_MORE = ("fluid", "fittings", "convert", "mixture", "history", "pipes", "settings")
_LOADS = ("heating", "circulation", "peak", "drain", "radiator", "valve", "gas", "branch")
_SHARES_A_ROW = 6  # More, with the entry before it


class Home(Menu):
    """On a small screen nothing scrolls, so that every entry is seen. A tall one has groups.

    The digits are the same on both. Any further calculator is listed at the end of More.
    """

    groups: Sequence[str] = ()  # for each entry, the title of the group that it starts

    def __init__(self, app: App) -> None:
        menus = [(_("More…"), self._more), (_("Heat, peak, drain…"), self._loads)]
        self._numbered = _entries(app, _EVERYDAY) + menus
        super().__init__("pipecalc", self._numbered)
        if app.canvas.rows >= 14 and app.canvas.columns >= 26:  # room for the groups
            from pipecalc.home_groups import grouped

            under = {"": _EVERYDAY, "7": _under_more(), "8": _LOADS}
            self.groups, self.names, self._numbers = zip(*grouped(under))
            self.entries, self.view = _entries(app, self.names), "home"

    def status(self) -> str:
        return str(self.app.battery)

    def number(self, index: int) -> str:
        return self._numbers[index] if self.groups else super().number(index)

    def press(self, key: str) -> None:
        if not (self.groups and key.isdigit()):
            super().press(key)
        elif 0 < int(key) <= len(self._numbered):
            if int(key) <= len(_EVERYDAY):
                self.cursor = self.names.index(_EVERYDAY[int(key) - 1])
            self._numbered[int(key) - 1][1]()

    def draw(self, canvas: Canvas) -> None:
        if self.groups:
            from pipecalc.home_groups import draw_groups

            draw_groups(self, canvas)
        elif len(self.entries) < canvas.rows:
            super().draw(canvas)
        else:
            canvas.title(self.title, self.status())
            for index, (label, _action) in enumerate(self.entries):
                row = index + (index < _SHARES_A_ROW)
                column = canvas.columns // 2 if index == _SHARES_A_ROW else 0
                canvas.text(row, column, ">" if index == self.cursor else "")
                canvas.text(row, column + 1, str(index + 1))
                canvas.text(row, column + 3, label)

    def _more(self) -> None:
        self.app.push(Menu(_("More"), _entries(self.app, _under_more())))

    def _loads(self) -> None:
        self.app.push(Menu(_("Heat, peak, drain…")[:-1], _entries(self.app, _LOADS)))


def _under_more() -> tuple[str, ...]:
    listed = _EVERYDAY + _MORE + _LOADS
    return _MORE + tuple([name for name in calcs.titles() if name not in listed])


def _entries(app: App, names: Sequence[str]) -> list[tuple[str, Action]]:
    titles = calcs.titles()
    titles.update(
        jobs=_("Jobs"), history=_("History"), pipes=_("Pipe tables"), settings=_("Settings")
    )
    return [(titles[name], lambda name=name: app.open(name)) for name in names]  # type: ignore[misc]
