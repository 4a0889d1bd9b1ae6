"""On a board this is pipecalc/__init__, and the package's modules are in one file beside it.

Apart they would take twice the room, in blocks of 4 kB, and as long to find as to load.
"""

from binascii import crc32

import vfs

MOUNTED_AT = "/code"
# Flashing fills in these two.
FOLDERS: tuple[str, ...] = ()
INDEX_SIZE = 0  # for each module, four bytes of its path's checksum and four of its place

_FOLDER, _FILE = (0x4000,) + (0,) * 9, (0x8000,) + (0,) * 9


class Archive:
    """As much of a file system as `import` asks for."""

    def __init__(self, path: str) -> None:
        self._path = path

    def mount(self, _read_only: bool = True, _format: bool = False) -> None:
        pass

    umount = mount

    def stat(self, path: str) -> tuple[int, ...]:
        """It allocates nothing, since `import` takes a MemoryError here for a missing file."""
        if path in FOLDERS:
            return _FOLDER
        if path.endswith(".mpy") and "__init__" not in path:
            return _FILE
        raise OSError

    def open(self, path: str, _mode: str) -> object:
        """MicroPython reads no further than the end of the module."""
        file = open(self._path, "rb")
        index = file.read(INDEX_SIZE)
        at = index.find(crc32(path.encode()).to_bytes(4, "little"))
        if at < 0:
            raise ImportError(path)
        file.seek(int.from_bytes(index[at + 4 : at + 8], "little"))
        return file


vfs.mount(Archive(__file__[: -len("__init__.mpy")] + "modules"), MOUNTED_AT)
__path__ = MOUNTED_AT
