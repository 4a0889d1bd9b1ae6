"""Files that are whole or refused: a header with kind, version, length and CRC-32."""

import os
from binascii import crc32
from struct import pack, unpack

TYPE_CHECKING = False
if TYPE_CHECKING:
    from pipecalc.hints import Any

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
    with opened(path, kind, version) as file:
        return file.read()  # type: ignore[no-any-return]


def opened(path: str, kind: bytes, version: int) -> Any:
    """Such a file, at the start of its body, which has been checked a piece at a time."""
    length = checksum = 0
    try:
        with open(path, "rb") as file:
            header = file.read(HEADER_SIZE)
            while piece := file.read(PIECE):
                length, checksum = length + len(piece), crc32(piece, checksum)
    except OSError:
        raise Unreadable(path)
    if len(header) < HEADER_SIZE:
        raise Unreadable(path)
    its_kind, its_version, its_length, its_checksum = unpack(_HEADER, header)
    if (its_kind, its_length, its_checksum) != (kind, length, checksum):
        raise Unreadable(path)
    if not 1 <= its_version <= version:
        raise Unreadable(path)
    file = open(path, "rb")
    file.seek(HEADER_SIZE)
    return file


def write(path: str, kind: bytes, version: int, *parts: Any) -> None:
    write_pieces(path, kind, version, lambda: parts)


def write_pieces(path: str, kind: bytes, version: int, parts: Any) -> None:
    """Replace the file in one step: littlefs renames atomically, also over an existing file.

    `parts` is called twice to give them, so that they need never be in memory together.
    """
    length = checksum = 0
    for part in parts():
        length += len(bytes(part))
        checksum = crc32(part, checksum)
    with open(path + ".new", "wb") as file:
        file.write(pack(_HEADER, kind, version, length, checksum))
        for part in parts():
            file.write(part)
    os.rename(path + ".new", path)
