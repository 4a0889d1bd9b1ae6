"""Which code is in memory. Stock MicroPython runs it from RAM, and takes 4 ms for a kB of it."""

import sys

from pipecalc import language
from pipecalc.calcs import everyday
from pipecalc.storage import tables

TYPE_CHECKING = False
if TYPE_CHECKING:
    from pipecalc.hints import Any

# How long a module stays.
ALWAYS = 0
SHARED = 1  # until the language changes, since declarations are translated as they load
EVERYDAY = 2  # or until a screen needs the room
PASSING = 3  # until another screen opens


class Loader:
    """A module stays as long as the screen for which it was imported."""

    def __init__(self) -> None:
        self._stays = dict.fromkeys(sys.modules, ALWAYS)
        self._stay, self._screen = ALWAYS, ""
        self.prepared: dict[str, int] = {}  # what has been loaded ahead, and how long that stays

    def turn_to(self, screen: str, stay: int) -> None:
        """What is imported from now on is for this screen."""
        if screen != self._screen:
            self.unload(PASSING)
            self._stay, self._screen = stay, screen

    def prepare(self, name: str) -> None:
        self.prepared[name] = self._stay

    def unload(self, *stays: int) -> None:
        for name, module in list(sys.modules.items()):
            if name not in self._stays:
                # A package holds nothing, and an ESP32 never gets back the memory of native code.
                native = sys.platform != "rp2" and hasattr(module, "NATIVE")
                lasts = native or hasattr(module, "__path__")
                self._stays[name] = ALWAYS if lasts or name[:9] != "pipecalc." else self._stay
        for name in [name for name, stay in self._stays.items() if stay in stays]:
            del self._stays[name]
            drop(name[9:])
        self.prepared = {name: stay for name, stay in self.prepared.items() if stay not in stays}


def load(name: str) -> Any:
    __import__("pipecalc." + name)
    return sys.modules["pipecalc." + name]


def drop(name: str) -> None:
    """With the tables and texts that it may have left behind."""
    if sys.modules.pop("pipecalc." + name, None):
        package, last = ("pipecalc." + name).rsplit(".", 1)
        if hasattr(sys.modules.get(package), last):
            delattr(sys.modules[package], last)
        tables.forget(*everyday.TABLES)
        language.forget()
