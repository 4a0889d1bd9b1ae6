"""What stands in for the canvas on a phone. It has room for everything, and draws nothing."""

import json

from pipecalc import language
from pipecalc.touch.describe import describe
from pipecalc.ui.wording import Wording

TYPE_CHECKING = False
if TYPE_CHECKING:
    from pipecalc.hints import Values
    from pipecalc.ui.screen import Screen

_REMEMBERED = 500  # labels


class Sheet:
    columns = rows = 99999
    has_marks = False

    def __init__(self, folder: str) -> None:
        self.folder, self._wording = folder, Wording(folder, _REMEMBERED)
        self.view: Values = {}  # of the screen that was shown last
        self.patient = False  # no key has come for a while, so an answer may take its time
        self.working = ""  # the text of the last sign
        self.typing_in: Screen | None = None  # the screen that has the number pad
        self._texts: tuple[int, Values] = -1, {}  # of lang/CODE/touch.toml, after their language

    def _own(self, part: str) -> Values:
        if self._texts[0] != language.index:
            with open("%s/%s.touch" % (self.folder, language.LANGUAGES[language.index][0])) as file:
                self._texts = language.index, json.loads(file.read())
        return self._texts[1][part]  # type: ignore[no-any-return]

    def reworded(self, text: str) -> str:
        """Without what it says about the handheld's keys."""
        for phrase, by_touch in self._own("by_touch").items():
            if phrase in text:
                text = text.replace(phrase, by_touch).strip()
        return text

    def explanation(self, key: str) -> str:
        """What a thing in a tally is, if there is more to say than its name."""
        return str(self._own("explained").get(key, ""))

    def label(self, label: str, taken: int = 0, name: str = "") -> str:
        return self._wording.whole(label, self.columns, name)

    def show(self, screen: Screen) -> None:
        self.view = describe(screen, self)

    def sign(self, lines: list[str]) -> None:
        self.working = " ".join(lines)
