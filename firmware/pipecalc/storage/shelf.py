"""The folder of jobs. The last one deleted is kept, so that the delete can be undone."""

import os

from pipecalc.errors import Refusal
from pipecalc.language import _
from pipecalc.storage import sealed

MAX_JOBS = 50


class Shelf:
    def __init__(self, folder: str) -> None:
        self._folder = folder + "/jobs"
        self._bin = self._folder + "/deleted"
        if not sealed.exists(self._folder):
            os.mkdir(self._folder)

    def _numbers(self) -> list[int]:
        names = [name[:-4] for name in os.listdir(self._folder) if name.endswith(".job")]
        return sorted([int(name) for name in names if name.isdigit()], reverse=True)

    def _path(self, number: int) -> str:
        return "%s/%d.job" % (self._folder, number)

    def jobs(self) -> list[tuple[str, str]]:
        """Name and path of each job, newest first."""
        return [(_name_in(self._path(number)), self._path(number)) for number in self._numbers()]

    def new_path(self) -> str:
        numbers = self._numbers()
        if len(numbers) >= MAX_JOBS:
            raise Refusal(_("The handheld holds at most %d jobs") % MAX_JOBS)
        return self._path(numbers[0] + 1 if numbers else 1)

    def delete(self, path: str) -> None:
        os.rename(path, self._bin)

    def can_undo(self) -> bool:
        return sealed.exists(self._bin)

    def undo_delete(self) -> None:
        os.rename(self._bin, self.new_path())


def _name_in(path: str) -> str:
    try:
        with open(path, "rb") as file:
            file.read(sealed.HEADER_SIZE)
            return str(file.read(200).split(b"\n")[0], "utf-8") or "?"
    except (OSError, UnicodeError):
        return "?"
