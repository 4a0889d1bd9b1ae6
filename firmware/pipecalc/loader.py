"""Which code is in memory. Stock MicroPython runs it from RAM, and all of it does not fit.

Whoever opens something notes what is `loaded`, and afterwards has the rest unloaded, always. So
what is in memory follows from where the user is. docs/architecture.md lists those places.
"""

import gc
import sys

from pipecalc import language
from pipecalc.storage import tables

TYPE_CHECKING = False
if TYPE_CHECKING:
    from pipecalc.hints import Any

_LARGE_HEAP = 132000  # bytes free at the start: a PicoCalc has 30,000 more, an ESP32 as many less

is_small = False  # whether the heap cannot hold a job's forms and its sizing together
_resident: set[str] = set()


def measure_heap() -> None:
    """Once, when a board starts."""
    global is_small
    gc.collect()
    is_small = gc.mem_free() < _LARGE_HEAP  # type: ignore[attr-defined]
    if is_small:
        load("words")  # see compile/words.py


def start(_screens: Any = ()) -> None:
    """What is loaded at the first call stays for good. A later call unloads all the rest."""
    _resident.update(() if _resident else sys.modules)
    unload_all_but(_resident)


def load(name: str) -> Any:
    __import__("pipecalc." + name)
    return sys.modules["pipecalc." + name]


def loaded() -> set[str]:
    return set(sys.modules)


def unload_all_but(kept: set[str]) -> None:
    """With the tables and texts read so far. Nothing may use those modules' objects afterwards."""
    for name in set(sys.modules) - kept:
        module = sys.modules[name]
        if name.startswith("pipecalc.") and not hasattr(module, "__path__"):  # packages are empty
            package, last = name.rsplit(".", 1)
            del sys.modules[name]
            if hasattr(sys.modules[package], last):
                delattr(sys.modules[package], last)
            if is_small:  # the collector takes a stray number for a pointer, and would keep it all
                module.__dict__.clear()
    tables.forget()
    language.forget()
    if is_small:  # so that what is loaded next lies side by side
        gc.collect()
