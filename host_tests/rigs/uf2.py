"""UF2 files by the format's own description, and the RP2040's boot ROM that reads them."""

import struct

FLASH, RP2040 = 0x10000000, 0xE48BFF56


def blocks(program, family=RP2040):
    pages = [program[at : at + 256] for at in range(0, len(program), 256)]
    return b"".join(
        b"UF2\nWQ]\x9e"
        + struct.pack("<6I", 0x2000, FLASH + 256 * number, 256, number, len(pages), family)
        + page.ljust(476, b"\0")
        + b"0o\xb1\n"
        for number, page in enumerate(pages)
    )


def stock(
    name="MicroPython", version="1.25.0", board="Raspberry Pi Pico", disk=(0xA0000, 0x160000)
):
    """A program with the binary info of a MicroPython. It ends partway through a sector."""
    program = bytearray(b"\x5a" * 0x1300)
    parts = {
        0x1D4: struct.pack("<5I", 0x7188EBF2, FLASH + 0x300, FLASH + 0x30C, 0, 0xE71AA390),
        0x300: struct.pack("<3I", FLASH + 0x400, FLASH + 0x440, FLASH + 0x480),
        0x400: struct.pack("<H2s2I", 6, b"RP", 0x02031C86, FLASH + 0x500),
        0x440: struct.pack("<H2s2I", 5, b"RP", 0x68F465DE, FLASH + len(program)),
        0x480: struct.pack("<H2s4IH", 7, b"MP", FLASH + 0x500, FLASH + disk[0], disk[1], 0, 3),
        0x500: f"{name}\0{name} v{version} on 2025-04-15\0; {board} with RP2040\0".encode(),
    }
    for at, part in parts.items():
        program[at : at + len(part)] = part
    return bytes(program)


def dragged_onto(flash, file):
    """Erratum RP2040-E14: whether a sector has been erased is noted by the block's number."""
    flash, erased = bytearray(flash), set()
    for at in range(0, len(file), 512):
        address, size, number, count = struct.unpack_from("<4I", file, at + 12)
        assert (size, count) == (256, len(file) // 512)
        start = address - FLASH
        if number // 16 not in erased:
            erased.add(number // 16)
            flash[start - start % 4096 : start - start % 4096 + 4096] = b"\xff" * 4096
        old, new = (
            int.from_bytes(part[:256])
            for part in (flash[start : start + 256], file[at + 32 : at + 288])
        )
        flash[start : start + 256] = (old & new).to_bytes(256)
    return bytes(flash)
