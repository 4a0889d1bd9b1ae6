"""Files that are whole or refused: a header with kind, version, length and CRC-32."""

import os
from binascii import crc32
from struct import pack

TYPE_CHECKING = False
if TYPE_CHECKING:
    from pipecalc.hints import Any, Iterator

_HEADER = "<4sHII"
HEADER_SIZE = 14
PIECE = 1024  # bytes; a full heap has no room for a whole job in one piece


class Unreadable(Exception):
    """The file is damaged, or a later release wrote it."""


def exists(path: str) -> bool:
    try:
        os.stat(path)
    except OSError:
        return False
    return True


def read(path: str, kind: bytes, version: int) -> bytes:
    """The body of a file of this version or an earlier one."""
    try:
        with open(path, "rb") as file:
            header, body = file.read(HEADER_SIZE), file.read(os.stat(path)[6])
    except OSError:
        raise Unreadable(path)
    _check(path, header, kind, version, (body,))
    return body


def opened(path: str, kind: bytes, version: int) -> Any:
    """Such a file, at the start of its body, which has been checked a piece at a time."""
    try:
        with open(path, "rb") as file:
            _check(path, file.read(HEADER_SIZE), kind, version, _pieces(file))
    except OSError:
        raise Unreadable(path)
    file = open(path, "rb")
    file.seek(HEADER_SIZE)
    return file


def _pieces(file: Any) -> Iterator[bytes]:
    while piece := file.read(PIECE):
        yield piece


def _check(path: str, header: bytes, kind: bytes, version: int, parts: Any) -> None:
    its_version = int.from_bytes(header[4:6], "little")
    if not 1 <= its_version <= version or header != seal(kind, its_version, parts):
        raise Unreadable(path)


def seal(kind: bytes, version: int, parts: Any) -> bytes:
    """The header for a body in these parts."""
    length = checksum = 0
    for part in parts:
        length += len(part if isinstance(part, bytes) else bytes(part))
        checksum = crc32(part, checksum)
    return pack(_HEADER, kind, version, length, checksum)


def write_pieces(path: str, kind: bytes, version: int, parts: Any) -> None:
    """Replace the file in one step: littlefs renames atomically, also over an existing file.

    `parts` is called twice to give them, so that they need never be in memory together.
    """
    header = seal(kind, version, parts())
    with open(path + ".new", "wb") as file:
        file.write(header)
        for part in parts():
            file.write(part)
    os.rename(path + ".new", path)
