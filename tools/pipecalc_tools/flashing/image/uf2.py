"""UF2 files for the RP2040: blocks of 512 bytes, each with a page of flash and its address."""

import struct

from pipecalc_tools.common.errors import UserError

FLASH = 0x10000000
_LARGEST_FLASH = 16 << 20
_BLOCK = struct.Struct("<8I476sI")
_MAGIC = (0x0A324655, 0x9E5D5157, 0x0AB16F30)
_NOT_FOR_FLASH, _HAS_FAMILY = 0x1, 0x2000
_RP2040 = 0xE48BFF56
_RP2350 = range(0xE48BFF57, 0xE48BFF5C)
_PAGE, _SECTOR = 256, 4096


def decode(content: bytes) -> bytes:
    """The flash from its start to the last page given; pages that are left out read as erased."""
    if content[:8] != struct.pack("<2I", *_MAGIC[:2]):
        raise UserError("it is not a UF2 file")
    if len(content) % _BLOCK.size:
        raise UserError("it is cut short; download it again")
    pages: dict[int, bytes] = {}
    for place, block in enumerate(_BLOCK.iter_unpack(content)):
        *start, flags, address, size, number, count, family, payload, end = block
        damaged = UserError(f"its block {place} is damaged; download it again")
        if (*start, end) != _MAGIC:
            raise damaged
        if family in _RP2350:
            raise UserError("it is for an RP2350, as on the Pico 2, and not for a Pico")
        if family != _RP2040 or not flags & _HAS_FAMILY:
            raise UserError("it is for another chip than the Pico's RP2040")
        if count > len(content) // _BLOCK.size:
            raise UserError("it is cut short; download it again")
        if number != place or size != _PAGE or address % _PAGE or address - FLASH in pages:
            raise damaged
        if flags & _NOT_FOR_FLASH or not 0 <= address - FLASH < _LARGEST_FLASH:
            raise UserError("it is not a program for the Pico's flash")
        pages[address - FLASH] = payload[:_PAGE]
    return b"".join(pages.get(at, b"\xff" * _PAGE) for at in range(0, max(pages) + 1, _PAGE))


def encode(flash: bytes) -> bytes:
    """In whole sectors and without gaps.

    The boot ROM decides when to erase a sector from a block's number instead of its address
    (erratum RP2040-E14), so after a sector that is partly left out it would erase what it has
    just written, or write without erasing.
    """
    flash += b"\xff" * (-len(flash) % _SECTOR)
    count = len(flash) // _PAGE
    return b"".join(
        _BLOCK.pack(
            *_MAGIC[:2],
            *(_HAS_FAMILY, FLASH + at, _PAGE, at // _PAGE, count, _RP2040),
            flash[at : at + _PAGE],
            _MAGIC[2],
        )
        for at in range(0, len(flash), _PAGE)
    )
