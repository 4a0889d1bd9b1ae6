"""The package's compiled modules as one file, which firmware/archive.py serves to `import`."""

import struct
from binascii import crc32
from collections.abc import Collection, Mapping
from itertools import accumulate
from pathlib import PurePosixPath

from pipecalc_tools.common import resources

_SOURCE = resources.FIRMWARE / "archive.py"
_ENTRY = struct.Struct("<II")


def _within(path: str) -> str:
    return path.removeprefix("pipecalc")


def mounted(path: str) -> str:
    """Where MicroPython sees a module of the package."""
    return f"{resources.constant(_SOURCE, 'MOUNTED_AT')}{_within(path)}"


def joined(modules: Mapping[str, bytes]) -> bytes:
    """If a module's entry is taken it gets the next free one, so the table has spare entries."""
    entries = resources.constant(_SOURCE, "ENTRIES")
    table = [(0, 0)] * (entries + len(modules))
    places = accumulate(map(len, modules.values()), initial=_ENTRY.size * len(table))
    for path, place in zip(modules, places, strict=False):
        checksum = crc32(_within(path).encode())
        if checksum in dict(table):
            raise ValueError(f"{path} has the checksum of another module; rename it")
        table[table.index((0, 0), checksum % entries)] = checksum, place
    return b"".join([*(_ENTRY.pack(*entry) for entry in table), *modules.values()])


def reader_source(paths: Collection[str]) -> bytes:
    folders = tuple(sorted({str(PurePosixPath(_within(path)).parent) for path in paths}))
    source = _SOURCE.read_text(encoding="utf-8")
    return source.replace("tuple[str, ...] = ()", f"tuple[str, ...] = {folders!r}").encode()
