"""The log of unexpected errors: two small files, so it cannot fill the flash."""

import os
import sys

from pipecalc import VERSION

_FULL = 3000  # bytes


def record(folder: str, error: Exception) -> None:
    path = folder + "/errors.log"
    try:
        with open(path, "a") as file:
            file.write("pipecalc %s\n" % VERSION)
            sys.print_exception(error, file)  # type: ignore[attr-defined]
        if os.stat(path)[6] > _FULL:
            os.rename(path, folder + "/errors.old")
    except (OSError, MemoryError):
        pass  # a full disk or heap must not turn one error into two
