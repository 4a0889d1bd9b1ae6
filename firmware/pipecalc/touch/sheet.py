"""What stands in for the canvas on a phone. It has room for everything, and draws nothing."""

import json

from pipecalc import language
from pipecalc.touch.describe import describe

TYPE_CHECKING = False
if TYPE_CHECKING:
    from pipecalc.hints import Values
    from pipecalc.ui.screen import Screen


class Sheet:
    columns = rows = 99999
    has_marks = False

    def __init__(self, folder: str) -> None:
        self.folder = folder
        self.view: Values = {}  # of the screen that was shown last
        self.patient = False  # no key has come for a while, so an answer may take its time
        self.working = ""  # the text of the last sign
        self.typing_in: Screen | None = None  # the screen that has the number pad
        self._texts: tuple[int, Values] = -1, {}  # see compile/wording.py; after their language
        self._kept: dict[Screen, Values] = {}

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
        """The whole one. A field's `name` tells apart equal short labels."""
        whole = self._own("whole")
        return name and whole.get("%s: %s" % (name, label)) or whole.get(label, label)  # type: ignore[no-any-return]

    def kept_for(self, screen: Screen) -> Values:
        """For what a screen's description can use again. It goes when the screen has closed."""
        return self._kept.setdefault(screen, {})

    def show(self, screen: Screen) -> None:
        self._kept = {each: self._kept[each] for each in screen.app.screens if each in self._kept}
        self.view = describe(screen, self)

    def sign(self, lines: list[str]) -> None:
        self.working = " ".join(lines)
