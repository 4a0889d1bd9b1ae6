"""Language, display and sleep, and the versions on the device."""

from pipecalc import VERSION, language
from pipecalc.language import _
from pipecalc.schema.calculator import Calculator
from pipecalc.schema.fields import Choice, Result
from pipecalc.storage import tables
from pipecalc.storage.state import BRIGHTNESSES
from pipecalc.ui.form import Form

TYPE_CHECKING = False
if TYPE_CHECKING:
    from pipecalc.app import App
    from pipecalc.hints import Sequence, Values


_USUAL_DISPLAYS = (("ssd1306", "SSD1306"), ("sh1106", "SH1106"))


class _Settings(Calculator):
    title = _("Settings")
    help = _("LEFT and RIGHT choose.")
    results = (Result("firmware", _("Firmware")), Result("tables", _("Tables")))

    def __init__(self, displays: Sequence[tuple[str, str]], dims: bool) -> None:
        choices: list[Result] = [
            Choice("language", _("Language"), [each[:2] for each in language.LANGUAGES]),
        ]
        if dims:
            levels = [(level, str(level)) for level in BRIGHTNESSES]
            times = [(time, "%d min" % time) for time in (1, 2, 5, 15)]
            choices.append(Choice("brightness", _("Brightness"), levels))
            choices.append(Choice("sleep", _("Sleep after"), times))
        if displays:
            choices.append(Choice("display", _("Display"), displays))
            self.help += " " + _("If the picture is shifted by two dots, choose the other display.")
        self.rows, self.everyday = choices + list(self.results), len(choices)
        super().__init__()

    def compute(self, values: Values) -> Values:
        return {"firmware": VERSION, "tables": tables.version()}


class Settings(Form):
    def __init__(self, app: App) -> None:
        displays = _USUAL_DISPLAYS if app.displays is None else app.displays
        super().__init__(_Settings(displays, app.dims), dict(app.state.settings))

    def accept(self, values: Values) -> None:
        other_language = values["language"] != self.values["language"]
        self.app.state.settings.update(values)
        self.adopt(values)
        if other_language:
            self.app.postpone(self.app.switch_language, values["language"])  # it unloads this code
            self.app.open("settings")


create = Settings
