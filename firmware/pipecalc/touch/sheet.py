"""What stands in for the canvas on a phone. It has room for everything, and draws nothing."""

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

    def label(self, label: str, taken: int = 0, name: str = "") -> str:
        return self._wording.whole(label, self.columns, name)

    def show(self, screen: Screen) -> None:
        self.view = describe(screen, self)

    def sign(self, lines: list[str]) -> None:
        self.working = " ".join(lines)
