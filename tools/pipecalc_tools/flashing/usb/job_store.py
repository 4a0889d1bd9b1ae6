"""The job files on a board."""

from base64 import b64decode
from itertools import pairwise
from pathlib import PurePosixPath

from pipecalc_tools.common.errors import UserError
from pipecalc_tools.common.resources import firmware_constant
from pipecalc_tools.flashing.usb.survey import Runner, received
from pipecalc_tools.flashing.usb.update import Update

_FOLDER = "data/jobs"


def _name_in(head: bytes) -> str:
    start = firmware_constant("storage/sealed", "HEADER_SIZE")
    return head[start:].split(b"\n")[0].decode(errors="replace")


def list_jobs(link: Runner) -> dict[str, str]:
    """The name of the job in each file."""
    heads = link.run(["list_jobs()"])[0]
    return {path: _name_in(b64decode(heads[path])) for path in sorted(heads)}


def fetch_jobs(link: Runner, paths: list[str]) -> list[bytes]:
    return [received(reply) or b"" for reply in link.run([f"send({path!r})" for path in paths])]


def _number_of(path: str) -> int:
    stem = PurePosixPath(path).stem
    return int(stem) if stem.isdigit() else 0


def _make_way_among_the_deleted(update: Update, path: str) -> None:
    """As a delete on the handheld does. The job's deleted branches go with it."""
    places = firmware_constant("storage/_deleted_jobs", "PLACES")
    pairs = list(pairwise(f"{_FOLDER}/deleted{place}" for place in places))
    moves = [(old + end, new + end) for old, new in reversed(pairs) for end in ("", ".undo")]
    for old, new in [*moves, (f"{path}.undo", f"{_FOLDER}/deleted.undo")]:
        update.add(f"exists({old!r}) and os.rename({old!r}, {new!r})")


def job_update(on_board: dict[str, str], content: bytes, sizes: bytes = b"") -> tuple[Update, bool]:
    """Also says whether a job of that name is replaced; the handheld's Undo brings that back.

    `sizes` is the file that goes beside the job's.
    """
    update = Update()
    newest_first = sorted(on_board, key=_number_of, reverse=True)  # the one listed under that name
    same_name = [path for path in newest_first if on_board[path] == _name_in(content)]
    if same_name:
        _make_way_among_the_deleted(update, same_name[0])
        update.add(f"copy({same_name[0]!r}, '{_FOLDER}/deleted.new')")
        update.rename(f"{_FOLDER}/deleted.new", f"{_FOLDER}/deleted")
        path = same_name[0]
    else:
        most = firmware_constant("storage/shelf", "MAX_JOBS")
        if len(on_board) >= most:
            raise UserError(f"the handheld holds at most {most} jobs; delete one first")
        path = f"{_FOLDER}/{max(map(_number_of, on_board), default=0) + 1}.job"
    update.replace(path, content)
    if sizes:
        update.replace(f"{path}.sizes", sizes)
    return update, bool(same_name)
