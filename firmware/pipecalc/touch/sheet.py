"""What stands in for the canvas on a phone. It has room for everything, and draws nothing."""

from pipecalc import language
from pipecalc.touch.describe import describe
from pipecalc.ui.wording import Wording

TYPE_CHECKING = False
if TYPE_CHECKING:
    from pipecalc.hints import Values
    from pipecalc.ui.screen import Screen

_REMEMBERED = 500


class Sheet:
    columns = rows = 99999
    has_marks = False

    def __init__(self, folder: str) -> None:
        self.folder, self._wording = folder, Wording(folder)
        self._labels: dict[tuple[int, str, str], str] = {}  # looking up would be half of a key
        self.view: Values = {}  # of the screen that was shown last
        self.patient = False  # no key has come for a while, so an answer may take its time
        self.working = ""  # the text of the last sign

    def label(self, label: str, taken: int = 0, name: str = "") -> str:
        key = language.index, name, label
        if key not in self._labels:
            if len(self._labels) > _REMEMBERED:
                self._labels.clear()
            self._labels[key] = self._wording.whole(label, self.columns, name)
        return self._labels[key]

    def show(self, screen: Screen) -> None:
        self.view = describe(screen, self)

    def sign(self, lines: list[str]) -> None:
        self.working = " ".join(lines)
