"""The home menu."""

from pipecalc import calcs
from pipecalc.language import _
from pipecalc.ui.screen import Menu

TYPE_CHECKING = False
if TYPE_CHECKING:
    from pipecalc.app import App
    from pipecalc.hints import Action

_EVERYDAY = ("size", "loss", "demand", "budget", "jobs", "sewer")


class Home(Menu):
    """Seven entries, so that nothing scrolls. Every other calculator is listed under More."""

    def __init__(self, app: App) -> None:
        super().__init__("pipecalc", _entries(app, _EVERYDAY) + [(_("More…"), self._more)])

    def status(self) -> str:
        return str(self.app.battery)

    def _more(self) -> None:
        others = [name for name in calcs.titles() if name not in _EVERYDAY]
        entries = _entries(self.app, tuple(others + ["history", "pipes", "settings"]))
        self.app.push(Menu(_("More"), entries))


def _entries(app: App, names: tuple[str, ...]) -> list[tuple[str, Action]]:
    titles = calcs.titles()
    titles.update(
        jobs=_("Jobs"), history=_("History"), pipes=_("Pipe tables"), settings=_("Settings")
    )
    return [(titles[name], lambda name=name: app.open(name)) for name in names]  # type: ignore[misc]
