"""Which code is in memory. Stock MicroPython runs it from RAM, and takes 4 ms for a kB of it.

A module belongs to the screen for which it was imported. It outlasts that screen for as long as
the board has room.
"""

import sys

from pipecalc import language
from pipecalc.compat.loader import ALWAYS, EVERYDAY, PASSING, SHARED, Loader  # noqa: F401
from pipecalc.storage import tables

TYPE_CHECKING = False
if TYPE_CHECKING:
    from pipecalc.hints import Any

# The bundles with native code, apart from those of the start.
NATIVE = ("jobs.passes", "jobs.fronts")
ROOM = 20000  # bytes in one piece, which see any screen through a key

_RESIDENT, _EVERY_SCREEN = ("", -1), ("", 0)
# For each module: what was opened from the menus, and how many screens were then stacked.
_owners: dict[str, tuple[str, int]] = {}
_current = _RESIDENT
prepared: set[str] = set()  # what has been loaded ahead since anything was unloaded


def start() -> None:
    """What is loaded at the first call stays for good. A later call unloads all the rest."""
    _claim(_current)
    _unload([name for name, owner in _owners.items() if owner is not _RESIDENT])
    turn_to(1, "home")


def turn_to(depth: int, opened: str = "") -> None:
    """A screen comes or goes. What has just been imported was for the upper one of the two."""
    global _current
    _claim(_current if depth <= _current[1] or opened else (_current[0], depth))
    _current = opened or _current[0], depth


def share(name: str) -> None:
    """Load what all screens have in common. It stays until the language changes."""
    if "pipecalc." + name not in _owners:
        _claim(_current)
        load(name)
        _claim(_EVERY_SCREEN)


def load(name: str) -> Any:
    __import__("pipecalc." + name)
    return sys.modules["pipecalc." + name]


def make_room(room: int = ROOM) -> None:
    """Unload what no open screen needs, unless so many bytes are free in one piece."""
    if spare := _spare():
        try:
            ([None] * (room // 4)).clear()
        except MemoryError:
            _unload(spare)


def retry(work: Any, *arguments: Any) -> Any:
    """If memory runs out, unload what can go and try once more. `work` must bear repeating."""
    try:
        return work(*arguments)
    except MemoryError:
        unload_spare()
    return work(*arguments)


def unload_spare() -> None:
    _unload(_spare())


def drop(name: str) -> None:
    _unload(["pipecalc." + name])


def _claim(owner: tuple[str, int]) -> None:
    for name, module in sys.modules.items():
        if name not in _owners:
            # A package holds nothing, and only the firmware's own modules can be loaded again.
            lasts = hasattr(module, "__path__") or not name.startswith("pipecalc.")
            _owners[name] = _RESIDENT if lasts else owner


def _spare() -> list[str]:
    opened, deepest = _current
    return [
        name
        for name, (owner, depth) in _owners.items()
        if depth > deepest or (owner and owner != opened)
    ]


def _unload(names: list[str]) -> None:
    """With the tables and texts that have been read."""
    for name in names:
        _owners.pop(name, None)
        if sys.modules.pop(name, None):
            package, last = name.rsplit(".", 1)
            if hasattr(sys.modules[package], last):
                delattr(sys.modules[package], last)
    prepared.clear()
    tables.forget()
    language.forget()
