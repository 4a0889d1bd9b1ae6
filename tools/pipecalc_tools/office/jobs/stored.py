"""A job in the handheld's own format, as a file on the laptop."""

import struct
import zlib
from pathlib import Path

from pipecalc_tools.common.errors import UserError
from pipecalc_tools.common.resources import firmware_constant
from pipecalc_tools.common.speech import say
from pipecalc_tools.common.text import printable
from pipecalc_tools.device.runtime.firmware import Firmware, FirmwareFault, Refused
from pipecalc_tools.office.jobs import service
from pipecalc_tools.office.jobs.file import JobFile, from_rows, job_rows
from pipecalc_tools.office.meaning.columns import COLUMNS
from pipecalc_tools.office.reading.sizes import Size
from pipecalc_tools.office.sheets.cells import Column
from pipecalc_tools.office.sheets.grid import MAX_BYTES, opened
from pipecalc_tools.office.sheets.reader import FORMAT
from pipecalc_tools.office.sheets.row import Row

SUFFIX = ".job"
_KIND = b"PCJB"
_HEADER = struct.Struct(firmware_constant("storage/sealed", "_HEADER"))


class _Section(Row):
    def about(self, column: str, problem: str) -> str:
        words = {"path": self.path, "node": self["to"] or self["from"], "problem": problem}
        return say("{path}, node '{node}': {problem}", **words)


def is_stored(path: Path) -> bool:
    if path.suffix.lower() == SUFFIX or not path.is_file():  # a pipe can be read only once
        return path.suffix.lower() == SUFFIX
    with path.open("rb") as file:
        head = file.read(_HEADER.size)
    return head.startswith(_KIND) and b"\0" in head


def version(content: bytes) -> int:
    return int(_HEADER.unpack_from(content)[1])


def read_stored(firmware: Firmware, path: Path, notes: list[str]) -> JobFile:
    """It may come from anywhere, so it goes through the same checks as a sheet."""
    with opened(path) as file:
        content = file.read(MAX_BYTES)
    if not content.startswith(_KIND):
        raise UserError(say("{path}: not a job that pipecalc has stored", path=path))
    damaged = UserError(say("{path}: this stored job is damaged; copy it again", path=path))
    header, body = content[: _HEADER.size], content[_HEADER.size :]
    if len(header) < _HEADER.size or _HEADER.unpack(header)[2:] != (len(body), zlib.crc32(body)):
        raise damaged
    if version(content) > firmware.ask("job", action="newest"):
        raise UserError(f"{path}: {say('this file needs a newer pipecalc')}")
    try:
        cells = job_rows(service.decode(firmware, content))
    except (Refused, FirmwareFault, LookupError, TypeError, ValueError):
        raise damaged from None
    blank = dict.fromkeys(column.name for column in (*COLUMNS, FORMAT))
    rows: list[Row] = [_Section(path, number, blank | row) for number, row in enumerate(cells, 1)]
    for row in rows:
        if not row["from"] or not all(_fits(row[c.name], c) for c in COLUMNS):
            raise damaged
        row.values |= {name: printable(v) for name, v in row.values.items() if isinstance(v, str)}
        row.values["size_mm"] = row["size_mm"] and Size(row["size_mm"], "mm")
    return from_rows(rows, notes)


def _fits(value: object, column: Column) -> bool:
    if column.is_numeric or column.kind == "flag":
        return value is None or (isinstance(value, int | float) and abs(value) < float("inf"))
    return value is None or isinstance(value, str)
