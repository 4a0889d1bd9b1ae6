"""Files that are whole or refused: a header with kind, version, length and CRC-32."""

import os
from binascii import crc32
from struct import pack, unpack

TYPE_CHECKING = False
if TYPE_CHECKING:
    from pipecalc.hints import Any

_HEADER = "<4sHII"
HEADER_SIZE = 14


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
            header, body = file.read(HEADER_SIZE), file.read()
    except OSError:
        raise Unreadable(path)
    if len(header) < HEADER_SIZE:
        raise Unreadable(path)
    its_kind, its_version, length, checksum = unpack(_HEADER, header)
    if (its_kind, length, checksum) != (kind, len(body), crc32(body)):
        raise Unreadable(path)
    if not 1 <= its_version <= version:
        raise Unreadable(path)
    return body


def write(path: str, kind: bytes, version: int, *parts: Any) -> None:
    """Replace the file in one step: littlefs renames atomically, also over an existing file."""
    length = checksum = 0
    for part in parts:
        length += len(bytes(part))
        checksum = crc32(part, checksum)
    with open(path + ".new", "wb") as file:
        file.write(pack(_HEADER, kind, version, length, checksum))
        for part in parts:
            file.write(part)
    os.rename(path + ".new", path)
