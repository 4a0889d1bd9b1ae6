"""Release 1.2's care of the heap: trying whether there is room, and unloading if there is not.

It cannot know what today's screens refer to, so it leaves the modules that it unloads whole.
"""

import gc
import sys

from pipecalc import loader

TYPE_CHECKING = False
if TYPE_CHECKING:
    from pipecalc.hints import Any, Sequence

NATIVE = ()  # all native code is loaded at the start
ROOM = 10000  # bytes, which see any screen through a key
_PIECE = 1000  # a column of 250 sections
_PLENTY = 132000  # bytes at the start: a PicoCalc has 30,000 more, and an ESP32 as many less
_OFTEN, _VERY_OFTEN = 10000, 3000  # bytes between collections

_retrying = _unloaded = False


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
    return not has_room(_PLENTY, 4000)


def collect_often(very: bool = False) -> None:
    """What lasts is scattered as far as garbage spreads. This is slow, so for a small heap only."""
    if loader.is_small:
        gc.threshold(_VERY_OFTEN if very else _OFTEN)  # type: ignore[attr-defined]


def make_room(room: int = ROOM, keep: Sequence[str] = ()) -> None:
    if not has_room(room):
        unload_all_spare()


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
    global _unloaded
    _unload(set(sys.modules))
    _unloaded = True


def drop(name: str) -> None:
    _unload({"pipecalc." + name})


def _unload(names: set[str]) -> None:
    was_small, loader.is_small = loader.is_small, False
    loader.unload_all_but(loader.loaded() - names | loader._resident)
    loader.is_small = was_small


def empty(gone: Any) -> None:
    for name in list(gone.__dict__):
        setattr(gone, name, None)  # a deleted attribute's value would stay in its table
