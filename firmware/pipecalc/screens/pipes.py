"""The pipe tables, to look up a bore. LEFT and RIGHT turn to another family; # lists them."""

from pipecalc.hydraulics.friction import litres_per_metre
from pipecalc.language import _
from pipecalc.numerals import plain, rounded
from pipecalc.pipes.families import family
from pipecalc.storage import tables
from pipecalc.ui.choice_list import ChoiceList
from pipecalc.ui.screen import List

TYPE_CHECKING = False
if TYPE_CHECKING:
    from pipecalc.app import App
    from pipecalc.ui.canvas import Canvas


class PipeTables(List):
    def __init__(self, app: App) -> None:
        self._keys = tables.named("families")[0]
        self._family = family(self._keys[0])

    def count(self) -> int:
        return len(self._family.sizes)

    def draw(self, canvas: Canvas) -> None:
        pipes = self._family
        canvas.title("‹%s›" % pipes.name, _("bore"))
        for index in self.window(canvas, canvas.rows - 3, self.count()):
            label = pipes.label(index) + ("" if pipes.in_stock[index] else "*")
            canvas.pair(
                1 + index - self.top, label, "%s mm" % rounded(pipes.bore(index), 4, True), 1
            )
        inch = pipes.inches[self.cursor] if self.cursor < len(pipes.inches) else ""
        note = inch if pipes.in_stock[self.cursor] else _("* not in stock")
        if pipes.use == "heating" and not note:
            note = _("heating only")
        canvas.rule(canvas.rows - 2, note or "", "" if note else _("# lists all"))
        contents = "%s l/m" % rounded(litres_per_metre(pipes.bore(self.cursor)), 2)
        roughness = "" if pipes.roughness is None else "k %s mm" % plain(pipes.roughness)
        fits = len(roughness) + len(contents) < canvas.columns
        canvas.pair(canvas.rows - 1, roughness, contents if fits else "")

    def press(self, key: str) -> None:
        if key in ("LEFT", "RIGHT"):
            index = self._keys.index(self._family.key) + (1 if key == "RIGHT" else -1)
            self._turn_to(self._keys[index % len(self._keys)])
        elif key == "#":
            self.app.push(ChoiceList(_("Pipe"), tables.choices("families"), self._turn_to))
        else:
            super().press(key)

    def _turn_to(self, key: str) -> None:
        self._family, self.cursor = family(key), 0


create = PipeTables
