"""A MicroPython for the Pico, and what it says of itself in its binary info."""

import re
import struct
from collections.abc import Iterator
from dataclasses import dataclass

from pipecalc_tools.common.errors import UserError
from pipecalc_tools.flashing.image import uf2
from pipecalc_tools.flashing.image.disk import BLOCK
from pipecalc_tools.flashing.usb.survey import check_version

_MARKERS = (0x7188EBF2, 0xE71AA390)
_HEADER_WITHIN = slice(0x100, 0x200)  # just behind the second-stage loader
_NUMBER, _TEXT, _BLOCK_DEVICE = 5, 6, 7
_NAME, _END = 0x02031C86, 0x68F465DE
_WRITABLE = 2
_PICO_FLASH = 2 << 20


@dataclass(frozen=True)
class Stock:
    program: bytes  # the flash below the disk
    version: tuple[int, ...]
    machine: str
    disk_start: int
    disk_size: int

    def with_disk(self, disk: bytes) -> bytes:
        """A UF2 file. It has every block of the disk, so none is left of an earlier one."""
        return uf2.encode(self.program.ljust(self.disk_start, b"\xff") + disk)


def read_stock(content: bytes) -> Stock:
    flash = uf2.decode(content)
    try:
        facts = dict(_facts(flash))
    except (struct.error, ValueError):
        raise UserError("its description of itself is damaged; download it again") from None
    if facts.get(_NAME) != "MicroPython":
        raise UserError("it is not MicroPython")
    banner = re.search(rb"MicroPython v(\d+)\.(\d+)\.(\d+)", flash)
    machine = re.search(rb"(\w[\w ()+.-]* with RP2040)\0", flash)
    disk = facts.get(_BLOCK_DEVICE)
    if not (banner and machine and isinstance(disk, tuple)):
        raise UserError("it does not say which version, board and disk it has")
    version = tuple(map(int, banner.groups()))
    check_version(version, "it")
    if version[0] > 1:
        raise UserError("its MicroPython is newer than this pipecalc knows; use version 1")
    start, size = disk
    end = facts.get(_END)
    length = end - uf2.FLASH if isinstance(end, int) else 0
    if length > len(flash):
        raise UserError("it is cut short; download it again")
    if start % BLOCK or size % BLOCK or length > start:
        raise UserError("its disk overlaps its program, or does not lie on whole sectors")
    return Stock(flash[:start], version, machine[1].decode(), start, size)


def require_pico_flash(stock: Stock) -> None:
    if stock.disk_start + stock.disk_size > _PICO_FLASH:
        raise UserError("its disk does not lie within a Pico's 2 MB of flash")


def _facts(flash: bytes) -> Iterator[tuple[int, int | str | tuple[int, int]]]:
    """Numbers and texts by their identifier, and the writable disk's offset and size."""
    header = flash.find(struct.pack("<I", _MARKERS[0]), _HEADER_WITHIN.start, _HEADER_WITHIN.stop)
    if header < 0:
        return
    first, end, _copies, marker = struct.unpack_from("<4I", flash, header + 4)
    if marker != _MARKERS[1] or not uf2.FLASH <= first <= end:
        raise ValueError
    for (address,) in struct.iter_unpack("<I", flash[first - uf2.FLASH : end - uf2.FLASH]):
        if not 0 <= address - uf2.FLASH < len(flash):
            continue  # an entry in RAM; those that matter here are in flash
        kind, _tag, key, value = struct.unpack_from("<2H2I", flash, address - uf2.FLASH)
        if kind == _NUMBER:
            yield key, value
        elif kind == _TEXT and key == _NAME:
            yield key, flash[value - uf2.FLASH : flash.index(0, value - uf2.FLASH)].decode()
        elif kind == _BLOCK_DEVICE:
            size, _extra, flags = struct.unpack_from("<2IH", flash, address - uf2.FLASH + 12)
            if flags & _WRITABLE:
                yield kind, (value - uf2.FLASH, size)
