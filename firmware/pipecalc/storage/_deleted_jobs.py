"""The last few jobs that were deleted, which come back in the opposite order."""

import os

from pipecalc.storage import job, sealed
from pipecalc.storage.shelf import name_in, numbered

TYPE_CHECKING = False
if TYPE_CHECKING:
    from pipecalc.storage.shelf import Shelf

PLACES = ("", "2", "3", "4", "5")  # after "deleted", from the last one back


def _move(old: str, new: str) -> None:
    """A job's file, if it is there, and the files that go with it."""
    for ending in ("", ".sizes", ".undo") if sealed.exists(old) else ():
        if sealed.exists(old + ending):
            os.rename(old + ending, new + ending)
        elif sealed.exists(new + ending):
            os.remove(new + ending)


def add(shelf: Shelf, path: str) -> None:
    for at in range(len(PLACES) - 1, 0, -1):
        _move(shelf.bin + PLACES[at - 1], shelf.bin + PLACES[at])
    _move(path, shelf.bin)


def bring_back(shelf: Shelf) -> None:
    """If its name has been taken meanwhile, it gets a number."""
    path, taken = shelf.new_path(), [name for name, _path in shelf.jobs()]
    if name_in(shelf.bin).lower() in [name.lower() for name in taken]:
        try:
            renamed = job.load(shelf.bin)
            renamed.name = numbered(renamed.name, taken)
            renamed.save(shelf.bin)
        except sealed.Unreadable:
            pass
    _move(shelf.bin, path)
    for at in range(1, len(PLACES)):
        _move(shelf.bin + PLACES[at], shelf.bin + PLACES[at - 1])
