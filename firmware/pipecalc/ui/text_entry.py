"""Typing a name: on a keyboard, or on the digit keys as on a telephone."""

from pipecalc.errors import Refusal
from pipecalc.language import _
from pipecalc.ui.pixels import draw_message
from pipecalc.ui.screen import Screen
from pipecalc.ui.text import draw_lines, wrap

TYPE_CHECKING = False
if TYPE_CHECKING:
    from pipecalc.hints import Sequence
    from pipecalc.schema.fields import Text
    from pipecalc.ui.canvas import Canvas
    from pipecalc.ui.form import Form

_LETTERS = (" 0", "-./1", "abc2", "def3", "ghi4", "jkl5", "mno6", "pqrs7", "tuv8", "wxyz9")
_MODES = ("Abc", "abc", "ABC", "123")


class TextEntry(Screen):
    """The first character typed replaces the old name; LEFT or RIGHT first keeps it."""

    view = "name"
    takes_text = True
    _refusal = ""

    def __init__(self, form: Form, field: Text) -> None:
        self._form, self._field = form, field
        self._text: str = form.values[field.name]
        self._untouched = True
        self._mode = 0
        self._last_key, self._taps = "", 0

    def heading(self, room: int) -> Sequence[str]:
        return self._field.label, "" if self.app.letters else "# " + _MODES[self._mode]

    def typed(self) -> str:
        return self._text + ("" if self._last_key else "_")

    def legends(self) -> list[str]:
        """What the digits 1 to 9 type."""
        return ["%d %s" % (digit, _LETTERS[digit][:-1]) for digit in range(1, 10)]

    def draw(self, canvas: Canvas) -> None:
        letters, width, shown = self.app.letters, canvas.columns, self.typed()
        canvas.title(*self.heading(width))
        canvas.text(1, 0, shown[:width])
        canvas.text(2, 0, shown[width:])
        if self._refusal:
            draw_message(canvas, self._refusal, 3)
            return
        if letters:
            keys = _("Type over the name, or press RIGHT to add to it. ENT keeps it, ESC does not.")
            draw_message(canvas, keys, 3)
            return
        for place, legend in enumerate(self.legends()):
            canvas.text(3 + place // 3, width // 3 * (place % 3), legend)
        draw_lines(canvas, 6, wrap(_("0 space   RIGHT next\nLEFT rubs out")))

    def press(self, key: str) -> None:
        repeated, self._last_key, self._refusal = key == self._last_key, "", ""
        if len(key) == 1 and key >= " " and (self.app.letters or key not in "0123456789*#"):
            self._add("" if self._untouched else self._text, key)
        elif key.isdigit():
            self._tap(key, repeated)
        elif key in ("LEFT", "BACK"):
            self._text = self._text[:-1]
        elif key == "#":
            self._mode = (self._mode + 1) % len(_MODES)
            return
        elif key == "ENT" and self._text.strip():
            try:
                self._form.set(self._field.name, " ".join(self._text.split()))
                self.app.pop()
            except Refusal as refusal:
                self._refusal = refusal.args[0]
        else:
            super().press(key)
        self._untouched = False

    def _add(self, text: str, letter: str) -> bool:
        """Whether there was room."""
        if len(text) < self._field.longest:
            self._text = text + letter
        return len(text) < self._field.longest

    def _tap(self, key: str, repeated: bool) -> None:
        text = "" if self._untouched else self._text[:-1] if repeated else self._text
        mode = _MODES[self._mode]
        self._taps = self._taps + 1 if repeated else 0
        letters = key if mode == "123" else _LETTERS[int(key)]
        letter = letters[self._taps % len(letters)]
        capital = mode == "ABC" or (mode == "Abc" and not text)
        if self._add(text, letter.upper() if capital else letter) and mode != "123":
            self._last_key = key

    def take_whole(self, text: str) -> None:
        """On a phone, a whole name from its own keyboard. May raise Refusal."""
        text = " ".join(text.split())[: self._field.longest].strip()
        if text:
            self._form.set(self._field.name, text)
        self.app.pop()
