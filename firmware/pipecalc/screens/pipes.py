"""The pipe tables, to look up a bore. LEFT and RIGHT turn to another family; # lists them."""

from pipecalc.hydraulics.friction import litres_per_metre
from pipecalc.language import _
from pipecalc.numerals import plain, rounded
from pipecalc.pipes.sizes import family
from pipecalc.storage import tables
from pipecalc.ui.choice_list import ChoiceList
from pipecalc.ui.rows import PLAIN
from pipecalc.ui.screen import List

TYPE_CHECKING = False
if TYPE_CHECKING:
    from pipecalc.app import App
    from pipecalc.hints import Action, Row, Sequence


class PipeTables(List):
    def __init__(self, app: App) -> None:
        self._keys = tables.named("families")[0]
        self._family = family(self._keys[0])

    def count(self) -> int:
        return len(self._family.sizes)

    def heading(self, room: int) -> Sequence[str]:
        name = self._family.name
        return (
            ("‹%s›" % name, _("bore"))
            if self.app.canvas.has_marks
            else (name, _("Trade size and bore"))
        )

    def row(self, index: int, room: int) -> Row:
        pipes = self._family
        label = pipes.label(index) + ("" if pipes.in_stock[index] else "*")
        return label, "%s mm" % rounded(pipes.bore(index), 4, True), PLAIN

    def foot(self, room: int) -> Sequence[str]:
        pipes = self._family
        inch = pipes.inches[self.cursor] if self.cursor < len(pipes.inches) else ""
        note = inch if pipes.in_stock[self.cursor] else _("* not in stock")
        if pipes.use == "heating" and not note:
            note = _("heating only")
        contents = "%s l/m" % rounded(litres_per_metre(pipes.bore(self.cursor)), 2)
        sign = "k " * self.app.canvas.has_marks
        roughness = "" if pipes.roughness is None else "%s%s mm" % (sign, plain(pipes.roughness))
        fits = len(roughness) + len(contents) < room
        return note or "", "" if note else _("# lists all"), roughness, contents if fits else ""

    def press(self, key: str) -> None:
        if key in ("LEFT", "RIGHT"):
            index = self._keys.index(self._family.key) + (1 if key == "RIGHT" else -1)
            self._turn_to(self._keys[index % len(self._keys)])
        elif key == "#":
            self._list_families()
        else:
            super().press(key)

    def _list_families(self) -> None:
        choices = ChoiceList(_("Pipe"), tables.choices("families"), self._turn_to)
        choices.chosen = self._family.key
        self.app.push(choices)

    def _turn_to(self, key: str) -> None:
        self._family, self.cursor = family(key), 0

    # On a phone.

    def buttons(self) -> Sequence[tuple[str, Action]]:
        return ((_("Another pipe"), self._list_families),)

    def foot_labels(self) -> Sequence[str]:
        return _("Roughness"), _("Contents")

    def row_remark(self, index: int) -> str:
        pipes = self._family
        inch = pipes.inches[index] if index < len(pipes.inches) else ""
        return (inch or "") if pipes.in_stock[index] else _("* not in stock")

    def row_action(self, index: int) -> Action | None:
        return None


create = PipeTables
