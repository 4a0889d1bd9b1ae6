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

# Bytes that must be free at the start to hold a job's forms beside its sizing: for the code,
# and for each section. An ESP32 has 110,000, a PicoCalc 170,000 and a Pico 190,000.
_CODE, _SECTION = 132000, 210
_LARGE_JOB = 100  # sections
# Bytes between collections. Without them, what lasts is scattered among garbage all over the heap.
_IN_A_SMALL_HEAP, _BESIDE_A_LARGE_JOB, _NEVER = 10000, 40000, -1

is_small = False  # whether the heap cannot hold the forms and the sizing together
_heap = 0  # bytes free at the start, on a board
_resident: set[str] = set()


def measure_heap() -> None:
    """Once, when a board starts."""
    global _heap
    gc.collect()
    _heap = gc.mem_free()  # type: ignore[attr-defined]
    allow_for(0)
    if is_small:
        load("words")  # see compile/words.py


def allow_for(sections: int) -> None:
    """Say how large the open job is."""
    global is_small
    if _heap:
        is_small = _heap < _CODE + _SECTION * sections
        often = _BESIDE_A_LARGE_JOB if sections > _LARGE_JOB else _NEVER
        gc.threshold(_IN_A_SMALL_HEAP if _heap < _CODE else often)  # type: ignore[attr-defined]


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
    for name in [name for name in sys.modules if name not in kept]:  # a set would need 1 kB
        module = sys.modules[name]
        if name.startswith("pipecalc.") and not hasattr(module, "__path__"):  # packages are empty
            package, last = name.rsplit(".", 1)
            del sys.modules[name]
            if hasattr(sys.modules[package], last):
                delattr(sys.modules[package], last)
            if _heap:  # on a board
                _empty(module)
    tables.forget()
    language.forget()


def run_and_unload(work: Any, *arguments: Any) -> Any:
    """In a small heap, the code that this work loads goes as soon as it is done."""
    modules = loaded() if is_small else None
    result = work(*arguments)
    if modules:
        unload_all_but(modules)
    return result


def collect() -> None:
    """On a board, from a shallow call: deeper ones leave stale pointers on the stack."""
    if _heap:
        gc.collect()


def _empty(module: Any) -> None:
    """The collector takes a stale number for a pointer, and one object would keep all its code."""
    for value in module.__dict__.values():
        if isinstance(value, type) and getattr(value, "__module__", "") == module.__name__:
            for name in list(value.__dict__):
                setattr(value, name, None)  # a deleted attribute's value would stay in its table
    module.__dict__.clear()
