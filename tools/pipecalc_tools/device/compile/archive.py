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
    places = accumulate(map(len, modules.values()), initial=_ENTRY.size * len(modules))
    entries = [_ENTRY.pack(crc32(_within(path).encode()), next(places)) for path in modules]
    index = b"".join(entries)
    for path, entry in zip(modules, entries, strict=True):
        if index.count(entry[:4]) > 1:
            raise ValueError(f"the checksum of {path} is twice in the index; rename the module")
    return index + b"".join(modules.values())


def reader_source(paths: Collection[str]) -> bytes:
    folders = tuple(sorted({str(PurePosixPath(_within(path)).parent) for path in paths}))
    source = _SOURCE.read_text(encoding="utf-8")
    source = source.replace("INDEX_SIZE = 0", f"INDEX_SIZE = {_ENTRY.size * len(paths)}")
    return source.replace("tuple[str, ...] = ()", f"tuple[str, ...] = {folders!r}").encode()
