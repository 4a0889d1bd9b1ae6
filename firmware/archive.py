"""On a board this is pipecalc/__init__, and the package's modules are in one file beside it.

Apart they would take twice the space, in blocks of 4 kB, and as long to find as to load. The file
starts with a hash table: four bytes of a path's checksum and four of its module's place.
"""

from binascii import crc32
from io import IOBase
from struct import unpack

import vfs

MOUNTED_AT = "/code"
ENTRIES = 256
FOLDERS: tuple[str, ...] = ()  # flashing fills them in


class _Shared(IOBase):
    """The file stays open: that takes over 1 kB in one piece, which a full heap does not have."""

    def __init__(self, file: IOBase) -> None:
        self.readinto = file.readinto  # type: ignore[attr-defined]

    def ioctl(self, request: int, _argument: int) -> int:
        return 120 if request == 11 else 0  # the bytes to read at once; and closing does nothing


class Archive:
    """As much of a read-only file system as `import` and a file browser ask for.

    The table holds no names, so every folder lists as empty.
    """

    def __init__(self, path: str) -> None:
        self._file = open(path, "rb")

    def mount(self, _read_only: bool = True, _format: bool = False) -> None:
        pass

    umount = mount

    def stat(self, path: str) -> tuple[int, ...]:
        """It allocates nothing, since `import` takes a MemoryError here for a missing file."""
        if path in FOLDERS:
            return 0x4000, 0, 0, 0, 0, 0, 0, 0, 0, 0
        # A relative path is the search for some other module, in the current folder.
        if path.startswith("/") and path.endswith(".mpy") and "__init__" not in path:
            return 0x8000, 0, 0, 0, 0, 0, 0, 0, 0, 0
        raise OSError(2)  # ENOENT

    def statvfs(self, _path: str) -> tuple[int, ...]:
        return 0, 0, 0, 0, 0, 0, 0, 0, 0, 0

    def ilistdir(self, path: str) -> object:
        if path and path not in FOLDERS:
            raise OSError(2)
        return iter(())

    def chdir(self, path: str) -> None:
        self.ilistdir(path)
        self._folder = path

    def getcwd(self) -> str:
        return self._folder

    def remove(self, *_paths: str) -> None:
        raise OSError(30)  # EROFS

    mkdir = rmdir = rename = remove

    def open(self, path: str, mode: str) -> IOBase:
        if "r" not in mode:
            raise OSError(30)
        wanted, file = crc32(path.encode()), self._file
        file.seek(wanted % ENTRIES * 8)
        while (entry := unpack("<II", file.read(8)))[0] != wanted:
            if not entry[1]:
                raise ImportError(path)
        file.seek(entry[1])
        return _Shared(file)  # MicroPython uses no more than the module


vfs.mount(Archive(__file__[: -len("__init__.mpy")] + "modules"), MOUNTED_AT)
__path__ = MOUNTED_AT
