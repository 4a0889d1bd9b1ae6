"""The folder of jobs. Those deleted last are kept, so that a delete can be undone."""

import os

from pipecalc.errors import Refusal
from pipecalc.language import _
from pipecalc.storage import sealed

TYPE_CHECKING = False
if TYPE_CHECKING:
    from pipecalc.hints import Any

MAX_JOBS = 50
_STEM = 36  # characters of a name that leave room for a number


class Shelf:
    def __init__(self, folder: str) -> None:
        self._folder = folder + "/jobs"
        self.bin = self._folder + "/deleted"
        if not sealed.exists(self._folder):
            os.mkdir(self._folder)

    def _numbers(self) -> list[int]:
        names = [name[:-4] for name in os.listdir(self._folder) if name.endswith(".job")]
        return sorted([int(name) for name in names if name.isdigit()], reverse=True)

    def _path(self, number: int) -> str:
        return "%s/%d.job" % (self._folder, number)

    def jobs(self) -> list[tuple[str, str]]:
        """Name and path of each job, newest first. The older of two namesakes gets a number."""
        paths = [self._path(number) for number in self._numbers()]
        names = [name_in(path) for path in paths]
        lowered = [name.lower() for name in names]
        for at, name in enumerate(names):
            if lowered.index(lowered[at]) < at:
                names[at] = numbered(name, names)
        return list(zip(names, paths))

    def new_path(self) -> str:
        numbers = self._numbers()
        if len(numbers) >= MAX_JOBS:
            raise Refusal(_("The handheld holds at most %d jobs") % MAX_JOBS)
        return self._path(numbers[0] + 1 if numbers else 1)

    def can_undo(self) -> bool:
        return sealed.exists(self.bin)

    def last_deleted(self) -> str:
        return name_in(self.bin)


def numbered(name: str, taken: Any, number: int = 2) -> str:
    """The name with the first number after it that is not taken, in any case of letters."""
    taken = [each.lower() for each in taken]
    while (free := "%s %d" % (name[:_STEM].strip(), number)).lower() in taken:
        number += 1
    return free


def name_in(path: str) -> str:
    try:
        with open(path, "rb") as file:
            file.read(sealed.HEADER_SIZE)
            return str(file.read(200).split(b"\n")[0], "utf-8") or "?"
    except (OSError, UnicodeError):
        return "?"
