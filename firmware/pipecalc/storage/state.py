"""What the handheld remembers: settings, each calculator's inputs, and recent results."""

import json
import os

from pipecalc import language
from pipecalc.storage import sealed

TYPE_CHECKING = False
if TYPE_CHECKING:
    from pipecalc.hints import Any, Iterator, Sequence, Values

KIND, VERSION = b"PCST", 1
HISTORY_LENGTH = 12
BRIGHTNESSES = (1, 2, 3, 4)
DEFAULT_SETTINGS: Values = {"language": "en", "brightness": 3, "sleep": 2, "display": "ssd1306"}


def _usable(setting: str, value: Any) -> bool:
    if setting == "brightness":
        return isinstance(value, int) and value in BRIGHTNESSES
    if setting == "sleep":
        return isinstance(value, (int, float)) and value > 0
    return setting not in DEFAULT_SETTINGS or isinstance(value, str)


def texts_of(entry: str) -> list[str]:
    """A history entry's first input and its two answers, with today's decimal mark."""
    texts = entry.split("\t", 2)[2]
    return texts.replace(",", ".").replace(".", language.decimal_mark).split("\t")


def same_figures(one: Sequence[str], other: Sequence[str]) -> bool:
    """Whether two answers agree, whatever language their words are in."""
    figures = [[c for c in " ".join(texts) if c in "0123456789.,-"] for texts in (one, other)]
    return figures[0] == figures[1]


class State:
    def __init__(self, folder: str) -> None:
        self._path = folder + "/state"
        self.was_damaged = False
        self.released = False
        stored: Any = {}
        try:
            if not sealed.exists(folder):
                os.mkdir(folder)
            stored = self._read()
        except OSError:  # a full or read-only disk: calculating still works, and saving will say so
            pass
        self.settings: Values = dict(DEFAULT_SETTINGS)
        self.settings.update(
            [each for each in stored.get("settings", {}).items() if _usable(*each)]
        )
        self._take(stored)
        self._saved = sealed.seal(KIND, VERSION, self._pieces())

    def _take(self, stored: Any) -> None:
        # Inputs stay JSON text until their calculator opens: a fraction of the memory.
        self._inputs: dict[str, str] = stored.get("inputs", {})
        # A hand-over on its way. Up to release 1.2 it could wait here for long.
        self.carried: dict[str, Values] = stored.get("carried", {})
        # Newest first. Between tabs: calculator, inputs as JSON, the texts that the list shows.
        # The first of those is followed by " !" and a code for each warning.
        self.history: list[str] = stored.get("history", [])

    def release(self) -> None:
        """Leave all but the settings on flash until `restore`, if it can be saved."""
        try:
            self.save()
        except OSError:
            return
        self._take({})
        self.released = True

    def restore(self) -> None:
        if self.released:
            self._take(self._read())
            self.released = False

    def keep_setting(self, name: str, value: Any) -> None:
        """Change a setting. If the rest has been released, it goes to flash with that at once."""
        self.settings[name] = value
        if self.released:
            self.restore()
            self.release()

    def _read(self) -> Any:
        if not sealed.exists(self._path):
            return {}
        try:
            with sealed.opened(self._path, KIND, VERSION) as file:  # in no large piece
                return json.load(file)
        except sealed.Unreadable:
            self.was_damaged = True
            os.rename(self._path, self._path + ".bad")
            return {}

    def _pieces(self) -> Iterator[bytes]:
        """The JSON, of which no piece needs much room."""
        yield json.dumps({"settings": self.settings, "carried": self.carried})[:-1].encode()
        yield b', "inputs": {'
        for index, (name, inputs) in enumerate(self._inputs.items()):
            yield ('%s"%s": %s' % (", " * (index > 0), name, json.dumps(inputs))).encode()
        yield b'}, "history": ['
        for index, entry in enumerate(self.history):
            yield (", " * (index > 0) + json.dumps(entry)).encode()
        yield b"]}"

    def recall(self, calculator: str) -> Any:
        """A calculator's values and its chosen units. What is missing takes its default."""
        return json.loads(self._inputs.get(calculator, "[{}, {}]"))

    def remember(self, calculator: str, values: Values, units: dict[str, int]) -> str:
        self._inputs[calculator] = json.dumps([values, units])
        return self._inputs[calculator]

    def entries(self, calculator: str, inputs: str | None = None) -> list[str]:
        """The history's entries for these inputs, or else for the remembered ones."""
        start = "%s\t%s\t" % (calculator, inputs or self._inputs.get(calculator))
        return [entry for entry in self.history if entry.startswith(start)]

    def record(self, parts: list[str], replacing: str | None, agrees: Any = None) -> str:
        """Put a result first in the history, in the place of one with the same inputs and answer.

        `agrees` tells whether an entry has that answer, where the figures alone do not.
        Gives what to pass as `replacing` while the calculation is still being edited: nothing if
        the history had it already, since it would be lost with the next edit.
        """
        entry = "\t".join(parts)
        same = [
            old
            for old in self.entries(parts[0], parts[1])
            if old is not replacing
            and (agrees(old) if agrees else same_figures(texts_of(old)[1:], parts[3:]))
        ]
        others = [old for old in self.history if old is not replacing and old not in same]
        self.history = [entry] + others[: HISTORY_LENGTH - 1]
        return "" if same else entry

    def save(self) -> None:
        """Write to flash, unless nothing has changed."""
        if self.released:
            return
        seal = sealed.seal(KIND, VERSION, self._pieces())
        if seal != self._saved:
            sealed.write_pieces(self._path, KIND, VERSION, self._pieces)
            self._saved = seal
