"""The job files on a board."""

from base64 import b64decode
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


def job_update(on_board: dict[str, str], content: bytes) -> tuple[Update, bool]:
    """Also says whether a job of that name is replaced; the handheld's Undo brings that back."""
    update = Update()
    same_name = [path for path, name in on_board.items() if name == _name_in(content)]
    if same_name:
        update.add(f"copy({same_name[0]!r}, '{_FOLDER}/deleted.new')")
        update.rename(f"{_FOLDER}/deleted.new", f"{_FOLDER}/deleted")
        update.replace(same_name[0], content)
        return update, True
    most = firmware_constant("storage/shelf", "MAX_JOBS")
    if len(on_board) >= most:
        raise UserError(f"the handheld holds at most {most} jobs; delete one first")
    stems = [PurePosixPath(path).stem for path in on_board]
    number = max((int(stem) for stem in stems if stem.isdigit()), default=0) + 1
    update.replace(f"{_FOLDER}/{number}.job", content)
    return update, False
