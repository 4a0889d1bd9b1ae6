"""A site in a folder that may hold an earlier site, and other things.

Three files have fixed names and say who wrote them. Every other name holds its content's hash.
"""

import hashlib
import os
import re
from pathlib import Path

from pipecalc_tools.common.errors import UserError
from pipecalc_tools.device.compile.firmware import Files

PAGE, SERVICE_WORKER, MANIFEST = "index.html", "pipecalc-offline.js", "pipecalc.webmanifest"
SIGNATURE = "Written by pipecalc web"
_FIXED = (MANIFEST, PAGE, SERVICE_WORKER)  # in the order in which they are written
_HASHED = re.compile(r"pipecalc-[a-z0-9]+-[0-9a-f]{12}\.\w+")
_UNFINISHED = re.compile(r"\..+\.pipecalc-\d+")


def hashed_name(name: str, content: bytes) -> str:
    stem, suffix = name.split(".")
    return f"pipecalc-{stem}-{hashlib.sha256(content).hexdigest()[:12]}.{suffix}"


def write_whole(path: Path, content: bytes) -> None:
    aside = path.with_name(f".{path.name}.pipecalc-{os.getpid()}")
    try:
        aside.write_bytes(content)
        aside.replace(path)
    finally:
        aside.unlink(missing_ok=True)


def check_folder(folder: Path) -> None:
    if folder.exists() and not folder.is_dir():
        raise UserError(f"{folder} is a file; name a folder")
    for path in (folder / name for name in _FIXED):
        if os.path.lexists(path) and not (
            path.is_file() and SIGNATURE.encode() in path.read_bytes()
        ):
            raise UserError(
                f"this would overwrite {path}, which is not from pipecalc web; "
                f"name a folder of its own, such as {folder / 'pipecalc'}"
            )


def write_site(files: Files, folder: Path) -> None:
    """Wherever this is cut short, the page in the folder has all the files that it names."""
    check_folder(folder)
    folder.mkdir(parents=True, exist_ok=True)
    for name in [*sorted(files.keys() - set(_FIXED)), *_FIXED]:
        write_whole(folder / name, files[name])
    for path in folder.iterdir():
        ours = _HASHED.fullmatch(path.name) or _UNFINISHED.fullmatch(path.name)
        if ours and path.name not in files and path.is_file():
            path.unlink()
