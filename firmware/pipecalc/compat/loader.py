"""Release 1.1's care of the heap, for programs that keep modules for a time of their choosing."""

import gc
import sys

from pipecalc.compat.memory import drop

ALWAYS, SHARED, EVERYDAY, PASSING = range(4)


class Loader:
    def __init__(self) -> None:
        self._stays, self._stay, self._screen = dict.fromkeys(sys.modules, ALWAYS), ALWAYS, ""
        self.prepared: dict[str, int] = {}

    def turn_to(self, screen: str, stay: int) -> None:
        if screen != self._screen:
            self.unload(PASSING)
            self._stay, self._screen = stay, screen

    def prepare(self, name: str) -> None:
        self.prepared[name] = self._stay

    def unload(self, *stays: int) -> None:
        for name, module in list(sys.modules.items()):
            passes = name.startswith("pipecalc.") and not hasattr(module, "__path__")
            if self._stays.setdefault(name, self._stay if passes else ALWAYS) in stays:
                del self._stays[name]
                drop(name[9:])
        self.prepared = {name: stay for name, stay in self.prepared.items() if stay not in stays}


class Tidier:
    def collect(self, fill: bool) -> None:
        gc.collect()

    def fill_some(self) -> bool:
        return False
