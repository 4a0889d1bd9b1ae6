"""What the handheld remembers: settings, each calculator's inputs, and recent results."""

import json
import os
from binascii import crc32

from pipecalc.storage import sealed

TYPE_CHECKING = False
if TYPE_CHECKING:
    from pipecalc.hints import Any, Values

KIND, VERSION = b"PCST", 1
HISTORY_LENGTH = 12
DEFAULT_SETTINGS: Values = {"language": "en", "brightness": 3, "sleep": 2, "display": "ssd1306"}


class State:
    def __init__(self, folder: str) -> None:
        self._path = folder + "/state"
        self.was_damaged = False
        if not sealed.exists(folder):
            os.mkdir(folder)
        stored = self._read()
        self.settings: Values = dict(DEFAULT_SETTINGS)
        self.settings.update(stored.get("settings", {}))
        # Inputs stay JSON text until their calculator opens: a fraction of the memory.
        self._inputs: dict[str, str] = stored.get("inputs", {})
        # What one calculator has handed to another that has not been opened since.
        self.carried: dict[str, Values] = stored.get("carried", {})
        # Newest first. Between tabs: calculator, inputs as JSON, the texts that the list shows.
        self.history: list[str] = stored.get("history", [])
        self._saved = crc32(self._encode())

    def _read(self) -> Any:
        if not sealed.exists(self._path):
            return {}
        try:
            return json.loads(sealed.read(self._path, KIND, VERSION))
        except sealed.Unreadable:
            self.was_damaged = True
            os.rename(self._path, self._path + ".bad")
            return {}

    def _encode(self) -> bytes:
        stored = {"settings": self.settings, "inputs": self._inputs, "history": self.history}
        stored["carried"] = self.carried
        return json.dumps(stored).encode()

    def recall(self, calculator: str) -> Any:
        """A calculator's values that differ from the defaults, and its chosen units."""
        return json.loads(self._inputs.get(calculator, "[{}, {}]"))

    def remember(self, calculator: str, values: Values, units: dict[str, int]) -> str:
        self._inputs[calculator] = json.dumps([values, units])
        return self._inputs[calculator]

    def record(self, parts: list[str], replacing: str | None) -> str:
        """Put a result first in the history; it takes the place of one with the same inputs."""
        entry, same = "\t".join(parts), "%s\t%s\t" % (parts[0], parts[1])
        others = [old for old in self.history if old is not replacing and not old.startswith(same)]
        self.history = [entry] + others[: HISTORY_LENGTH - 1]
        return entry

    def save(self) -> None:
        """Write to flash, unless nothing has changed."""
        body = self._encode()
        if crc32(body) != self._saved:
            sealed.write(self._path, KIND, VERSION, body)
            self._saved = crc32(body)
