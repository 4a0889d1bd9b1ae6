"""The board's half of flashing, sent anew with every connection. Replies are lines "@" + JSON.

Paths are relative to the root of the board's file system.
"""

import hashlib
import json
import os
import sys
from binascii import a2b_base64, b2a_base64, hexlify

TYPE_CHECKING = False
if TYPE_CHECKING:
    from pipecalc.hints import Any, Iterator

_FOLDER = 0x4000


def reply(value: Any) -> None:
    print("@" + json.dumps(value))


def exists(path: str) -> bool:
    try:
        os.stat(path)
    except OSError:
        return False
    return True


def files_in(folder: str) -> list[str]:
    found = []
    for name in os.listdir(folder) if exists(folder) else ():
        path = folder + "/" + name
        found += files_in(path) if os.stat(path)[0] & _FOLDER else [path]
    return found


def folders_in(folder: str) -> list[str]:
    """Itself too, as the last."""
    if not exists(folder) or not os.stat(folder)[0] & _FOLDER:
        return []
    found = []
    for name in os.listdir(folder):
        found += folders_in(folder + "/" + name)
    return found + [folder]


def remove_folder(folder: str) -> None:
    for path in files_in(folder):
        os.remove(path)
    for path in folders_in(folder):
        os.rmdir(path)


def chunks(path: str) -> Iterator[bytes]:
    with open(path, "rb") as file:
        while True:
            chunk = file.read(1536)
            if not chunk:
                return
            yield chunk


def digest(path: str) -> str:
    sha = hashlib.sha256()
    for chunk in chunks(path):
        sha.update(chunk)
    return hexlify(sha.digest()).decode()


def identify() -> None:
    implementation: Any = sys.implementation
    disk = os.statvfs(".")
    # statvfs counts the two blocks of a folder twice, and wraps round if that goes below zero.
    twice = 2 * sum(len(folders_in(folder)) for folder in ("a", "b", "data"))
    reply(
        {
            "machine": getattr(implementation, "_machine", sys.platform),
            "version": implementation.version[:3],
            "mpy": getattr(implementation, "_mpy", 0),
            "block": disk[0],
            "free_blocks": (disk[3] + twice) & 0xFFFFFFFF,
        }
    )


def list_files(folder: str) -> None:
    reply({path: (digest(path), os.stat(path)[6]) for path in files_in(folder)})


def send(path: str) -> None:
    """A file as base64 pieces, or null if there is none."""
    reply([b2a_base64(chunk).decode() for chunk in chunks(path)] if exists(path) else None)


def send_each(paths: list[str]) -> None:
    """For a file that is the same as an earlier one, the reply is that one's path."""
    sent: dict[str, str] = {}
    for path in paths:
        first = sent.setdefault(digest(path), path) if exists(path) else path
        send(path) if first == path else reply(first)


def list_jobs() -> None:
    """Each job file's path with its first bytes, which hold the job's name."""
    heads = {}
    for path in files_in("data/jobs"):
        if path.endswith(".job"):
            with open(path, "rb") as file:
                heads[path] = b2a_base64(file.read(200)).decode()
    reply(heads)


def require_littlefs() -> None:
    """FAT cannot rename atomically. It gives itself away by ignoring case."""
    write("probe", "")
    is_fat = exists("PROBE")
    os.remove("probe")
    if is_fat:
        raise OSError("pipecalc: FAT")


def _make_folders_for(path: str) -> None:
    parts = path.split("/")
    for count in range(1, len(parts)):
        if not exists("/".join(parts[:count])):
            os.mkdir("/".join(parts[:count]))


def write(path: str, encoded: str, mode: str = "wb") -> None:
    _make_folders_for(path)
    with open(path, mode) as file:
        file.write(a2b_base64(encoded))


def copy(source: str, path: str) -> None:
    _make_folders_for(path)
    with open(path, "wb") as file:
        for chunk in chunks(source):
            file.write(chunk)


def verify(path: str, expected: str) -> None:
    if digest(path) != expected:
        raise OSError("pipecalc: damaged " + path)


def firmware(slot: str) -> Any:
    """What the installed firmware offers the laptop."""
    if slot not in sys.path:
        sys.path.insert(0, slot)
    from pipecalc import remote

    return remote


def calculate(slot: str, cases: list[Any]) -> None:
    for answer in firmware(slot).calculate(slot, cases):
        reply(answer)
