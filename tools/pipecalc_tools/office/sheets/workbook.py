"""The sheets of an .xlsx workbook as grids."""

import io
import re
import warnings
import zipfile
from pathlib import Path
from typing import Any, BinaryIO

import openpyxl
from openpyxl.utils import range_boundaries

from pipecalc_tools.common.errors import UserError
from pipecalc_tools.common.speech import say
from pipecalc_tools.office.sheets.grid import MAX_PADDED_BYTES, Grid, UncalculatedFormula

_MERGED = re.compile(rb"""<(?:\w+:)?mergeCell\s[^>]*?ref=["']([A-Z]+\d+:[A-Z]+\d+)""")
# No possessive quantifiers: Python before 3.11.5 matches those wrongly.
_EMPTY_ROWS = re.compile(rb"<row r=[^<>]*(?:/>|(?<!/)>(?:<c [^<>]*/>)*</row>)")
_LAST_ROW = 1_048_576


def workbook_grids(path: Path, file: BinaryIO) -> list[Grid]:
    try:
        unpacked = sum(part.file_size for part in zipfile.ZipFile(file).infolist())
        if unpacked <= MAX_PADDED_BYTES:
            with warnings.catch_warnings(action="ignore"):
                values, formulas = (
                    openpyxl.load_workbook(file, read_only=True, data_only=calculated).worksheets
                    for calculated in (True, False)
                )
                return list(map(_grid, values, formulas))
    except Exception as error:  # openpyxl passes on whatever its parsers raise
        raise UserError(
            say("{path}: not a readable .xlsx workbook; save it as .xlsx or .csv", path=path)
        ) from error
    most = MAX_PADDED_BYTES // 10**6
    raise UserError(
        say("{path}: the workbook unpacks to more than {most} MB", path=path, most=most)
    )


def _grid(values: Any, formulas: Any) -> Grid:
    grid = Grid([], sheet=values.title, hidden=values.sheet_state != "visible")
    source = _without_padding(values)
    for sheet in (values, formulas):
        sheet.reset_dimensions()  # some programs write a wrong extent
        sheet._get_source = lambda: io.BytesIO(source)
    rows = zip(range(1, _LAST_ROW + 1), values.iter_rows(), formulas.iter_rows(), strict=False)
    for number, calculated, written in rows:
        cells = list(map(_value, calculated, written))
        while cells and cells[-1] in (None, ""):
            cells.pop()
        if cells and not grid.add(number, cells):
            break
    for merged in _MERGED.findall(source):  # openpyxl leaves these out when it streams a sheet
        left, top, right, bottom = range_boundaries(merged.decode())
        grid.merged.append((top, bottom, left - 1, right - 1))
    return grid


def _without_padding(sheet: Any) -> bytes:
    """Its XML without the rows that are only formatted, of which openpyxl keeps 1 kB each."""
    kept, rest = [], b""
    with sheet._get_source() as source:
        while chunk := source.read(1 << 18):
            whole, row, last = (rest + chunk).rpartition(b"<row ")
            kept.append(_EMPTY_ROWS.sub(b"", whole))
            rest = row + last
    return b"".join([*kept, rest])


def _value(calculated: Any, written: Any) -> Any:
    if calculated.value is None and calculated.data_type == "n" and written.data_type == "f":
        return UncalculatedFormula()
    return calculated.value
