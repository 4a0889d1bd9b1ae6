"""Which code is in memory. Stock MicroPython runs it from RAM, and takes 4 ms for a kB of it.

All of it stays for as long as the board has room. After that only what was there at the start
does, and what the open screens refer to.
"""

import gc
import sys

from pipecalc import language
from pipecalc.compat.loader import ALWAYS, EVERYDAY, PASSING, SHARED, Loader  # noqa: F401
from pipecalc.storage import tables

TYPE_CHECKING = False
if TYPE_CHECKING:
    from pipecalc.hints import Any, Sequence

# The bundles with native code, apart from those of the start.
NATIVE = ("jobs.passes", "jobs.fronts")
ROOM = 10000  # bytes, which see any screen through a key
_PIECE = 1000  # a column of 250 sections
_PLENTY = 132000  # bytes at the start: a PicoCalc has 30,000 more, and an ESP32 as many less
_OFTEN, _VERY_OFTEN = 10000, 3000  # bytes between collections
_MODULE, _GENERATOR = type(sys), type(each for each in "")

is_small = False  # the heap
_resident: set[str] = set()
_screens: Sequence[Any] = ()
_retrying = _unloaded = False
_reserve: list[None] = []  # unloading takes some memory itself


def start(screens: Sequence[Any] = ()) -> None:
    """What is loaded at the first call stays for good. A later call unloads all the rest."""
    global _screens
    _resident.update(() if _resident else sys.modules)
    _screens = screens
    _unload(_passing())


def load(name: str) -> Any:
    __import__("pipecalc." + name)
    return sys.modules["pipecalc." + name]


def is_loaded(name: str) -> bool:
    return "pipecalc." + name in sys.modules


def has_room(room: int = ROOM, piece: int = _PIECE) -> bool:
    """Tried, not counted: a heap can have plenty free, and all of it in crumbs."""
    pieces: list[list[None]] = []
    try:
        while len(pieces) < room // piece:
            pieces.append([None] * (piece // 4))
    except MemoryError:
        return False
    finally:
        while pieces:
            pieces.pop().clear()  # free at once
    return True


def can_hold(room: int) -> bool:
    """Whether work that needs this much for a moment, in small pieces, can be done at all."""
    return has_room(room, 500)


def is_full() -> bool:
    """Whether even the small things that a key makes may not fit."""
    return not has_room(5000, 250)


def finds_heap_small() -> bool:
    """Asked once, at the start."""
    global is_small
    is_small = not has_room(_PLENTY, 4000)
    return is_small


def collect_often(very: bool = False) -> None:
    """What lasts is scattered as far as garbage spreads. This is slow, so for a small heap only."""
    if is_small:
        gc.threshold(_VERY_OFTEN if very else _OFTEN)  # type: ignore[attr-defined]


def make_room(room: int = ROOM, keep: Sequence[str] = ()) -> None:
    """Only if there is less: unload what is spare, and then what the screens can do without."""
    if not has_room(room):
        _unload_spare(keep or (_screens[-1].ahead if _screens else ()))
        if is_full():
            _shed()
    elif not _reserve:
        _reserve.extend([None] * 160)


def retry(work: Any, *arguments: Any) -> Any:
    """If memory runs out, unload what can go and try once more. `work` must bear repeating.

    Within other such work it is that which is tried again: it may be making a screen.
    """
    global _retrying
    if _retrying:
        return work(*arguments)
    last = False
    while True:
        if wants_collection():
            gc.collect()
        _retrying = True
        try:
            collect_often()
            return work(*arguments)
        except MemoryError:
            if last:
                raise
        finally:
            _retrying = False
        last = True
        unload_all_spare()


def tidy(how: Any) -> None:
    """If even that lacks memory, the next key may still fit."""
    try:
        retry(how)
    except MemoryError:
        pass


def wants_collection() -> bool:
    """Once after unloading. Collect from high up: deeper calls find old pointers on the stack."""
    global _unloaded
    wanted, _unloaded = _unloaded and gc.isenabled(), False
    return wanted


def unload_for_another_try() -> None:
    """`retry` by hand, after a MemoryError."""
    if _retrying:
        raise MemoryError
    unload_all_spare()


def unload_all_spare() -> None:
    _shed()
    if can_hold(3000):  # or this could end halfway
        loaded = sys.modules.copy()  # its table still holds a module whose import has failed
        sys.modules.clear()
        sys.modules.update(loaded)


def _shed() -> None:
    for screen in _screens:
        screen.shed()
    _reserve.clear()
    _unload(set())
    _unload_spare()


def drop(name: str) -> None:
    _unload({"pipecalc." + name} & _passing())


def _passing() -> set[str]:
    """A package holds nothing, and only the firmware's own modules can be loaded again."""
    return {
        name
        for name, module in sys.modules.items()
        if name not in _resident and name[:9] == "pipecalc." and not hasattr(module, "__path__")
    }


def _unload_spare(ahead: Sequence[str] = ()) -> None:
    """What neither the screens, nor the objects that they hold, nor their modules refer to."""
    global _unloaded
    spare, objects, sure, _unloaded = _passing(), list(_screens), True, True
    for each in objects:  # which grows
        for value in each.__dict__.values():
            if hasattr(type(value), "__module__") and value not in objects:
                objects.append(value)
            sure = sure and type(value) is not _GENERATOR  # which may be any module's
    groups: list[Any] = [objects, [sys.modules.get("pipecalc." + name) for name in ahead]]
    for group in groups:
        for value in group:
            if (name := _module_of(value)) in spare:
                spare.remove(name)
                groups.append(sys.modules[name].__dict__.values())
    if spare:
        modules = [sys.modules[name] for name in spare]
        _unload(spare)  # first: this too can run out of memory, and must leave none half empty
        while sure and modules:
            _take_apart(modules.pop())


def _module_of(value: Any) -> str:
    kind = value if isinstance(value, type) else type(value)
    return value.__name__ if kind is _MODULE else getattr(kind, "__module__", "")


def _take_apart(module: Any) -> None:
    """The collector takes any number for a pointer, and one would keep all that it leads to.

    This is for bundles only: from a source, a function can be imported without its module.
    """
    if module.__file__[-4:] == ".mpy":
        try:
            for value in module.__dict__.values():
                if isinstance(value, type) and _module_of(value) == module.__name__:
                    empty(value)
        except MemoryError:  # the next line makes room for the next module's
            pass
        module.__dict__.clear()


def empty(gone: Any) -> None:
    for name in list(gone.__dict__):
        setattr(gone, name, None)  # a deleted attribute's value would stay in its table


def _unload(names: set[str]) -> None:
    """With the tables and texts that have been read."""
    for name in names:
        package, last = name.rsplit(".", 1)
        del sys.modules[name]
        if hasattr(sys.modules[package], last):
            delattr(sys.modules[package], last)
    tables.forget()
    language.forget()
