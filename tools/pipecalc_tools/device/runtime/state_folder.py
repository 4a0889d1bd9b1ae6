"""One handheld at a time on a state folder: each holds the state in memory and saves it whole."""

from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from filelock import FileLock, Timeout

from pipecalc_tools.common.errors import UserError


@contextmanager
def claimed(folder: Path | None, patience: float) -> Iterator[None]:
    """Waits `patience` seconds for another to finish. One that is killed leaves no lock."""
    if folder is None:
        yield
        return
    folder.mkdir(parents=True, exist_ok=True)
    try:
        lock = FileLock(folder / ".lock").acquire(timeout=patience)
    except Timeout:
        raise UserError(
            f"{folder} is in use by another pipecalc sim or keys; stop that one, "
            "or give this one its own folder with --state"
        ) from None
    with lock:
        yield
