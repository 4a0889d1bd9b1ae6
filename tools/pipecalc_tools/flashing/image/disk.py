"""A littlefs file system as MicroPython on the RP2040 mounts it."""

from pipecalc_tools.common.errors import UserError
from pipecalc_tools.device.compile.firmware import Files

BLOCK = 4096
_PAGE = 256
_FORMAT = 0x00020000  # 2.0, which every MicroPython reads


def formatted(files: Files, size: int) -> bytes:
    try:
        from littlefs import LittleFS, LittleFSError
    except ImportError:
        raise UserError(
            "an image needs littlefs-python, which has no wheel for this Python; use Python 3.14 "
            "or earlier, or run 'pip install littlefs-python' where there is a C compiler"
        ) from None
    try:
        disk = LittleFS(
            block_size=BLOCK, block_count=size // BLOCK, prog_size=_PAGE, disk_version=_FORMAT
        )
        for name, content in files.items():
            if "/" in name:
                disk.makedirs(name.rpartition("/")[0], exist_ok=True)
            with disk.open(name, "wb") as file:
                file.write(content)
    except LittleFSError:
        raise UserError(f"the firmware does not fit a disk of {size // 1024} kB") from None
    return bytes(disk.context.buffer)
