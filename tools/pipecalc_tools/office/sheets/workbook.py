"""The sheets of an .xlsx workbook as grids."""

import io
import re
import warnings
import zipfile
from collections.abc import Iterator
from pathlib import Path
from typing import Any, BinaryIO

import openpyxl
from openpyxl.utils import range_boundaries
from openpyxl.worksheet._reader import FORMULA_TAG, WorkSheetParser

from pipecalc_tools.common.errors import UserError
from pipecalc_tools.common.speech import say
from pipecalc_tools.office.sheets._limits import Budget, check_unpacked
from pipecalc_tools.office.sheets.grid import (
    Grid,
    Percent,
    UncalculatedFormula,
    check_filled,
    is_percent_format,
)

_MERGED = re.compile(rb"""<(?:\w+:)?mergeCell\s[^>]*?ref=["']([A-Z]+\d+:[A-Z]+\d+)""")
# No possessive quantifiers: Python before 3.11.5 matches those wrongly.
_EMPTY_ROWS = re.compile(rb"<row r=[^<>]*(?:/>|(?<!/)>(?:<c [^<>]*/>)*</row>)")
_EMPTY_CELLS = re.compile(rb'<c r="\w+"[^<>]*/>(?=<c r=|</row>)')
_ESCAPED = re.compile(r"_x(00[01][0-9A-F]|FFF[EF])_")  # how Excel writes what XML cannot hold


def workbook_grids(path: Path, file: BinaryIO) -> list[Grid]:
    try:
        parts = zipfile.ZipFile(file)
        check_unpacked(path, parts)
        # Counting end tags takes a hundredth of the time that parsing takes.
        check_filled(path, _count(parts, "worksheets/", (b"</c>", b":c>")))
        check_filled(path, _count(parts, "sharedStrings", (b"</si>",)) // 2)  # some are unused
        with warnings.catch_warnings(action="ignore"):
            book, budget = openpyxl.load_workbook(file, read_only=True), Budget(path)
            return [_grid(book, sheet, budget) for sheet in book.worksheets]
    except UserError:
        raise
    except Exception as error:  # openpyxl passes on whatever its parsers raise
        raise UserError(
            say("{path}: not a readable .xlsx workbook; save it as .xlsx or .csv", path=path)
        ) from error


def _count(parts: zipfile.ZipFile, within: str, tags: tuple[bytes, ...]) -> int:
    names = (name for name in parts.namelist() if within in name)
    chunks = (chunk for name in names for chunk in _chunks(parts.open(name)))
    return sum(chunk.count(tag) for chunk in chunks for tag in tags)


def _chunks(source: Any) -> Iterator[bytes]:
    with source:
        while chunk := source.read(1 << 18):
            yield chunk


class _Parser(WorkSheetParser):  # type: ignore[misc]
    """openpyxl's own rows are padded with empty cells, and hold either values or formulas."""

    def parse_cell(self, element: Any) -> Any:
        cell = super().parse_cell(element)
        if cell["value"] is None and cell["data_type"] != "str":
            formula = element.find(FORMULA_TAG)
            cell["value"] = None if formula is None else UncalculatedFormula(formula.text or "")
        return cell


def _grid(book: Any, sheet: Any, budget: Budget) -> Grid:
    grid = Grid([], sheet=sheet.title, hidden=sheet.sheet_state != "visible")
    source, percent = _without_padding(sheet), _percent_styles(book)
    dates = book.epoch, book._date_formats, book._timedelta_formats
    for number, row in _Parser(io.BytesIO(source), sheet._shared_strings, True, *dates).parse():
        cells = {c["column"] - 1: _value(c, percent) for c in row if c["value"] not in (None, "")}
        if not budget.add(grid, number, cells):
            break
    for merged in _MERGED.findall(source):
        left, top, right, bottom = range_boundaries(merged.decode())
        grid.merged.append((top, bottom, left - 1, right - 1))
    return grid


def _percent_styles(book: Any) -> set[int]:
    own = (at for at, code in enumerate(book._number_formats, 164) if is_percent_format(code))
    formats = {9, 10, *own}  # the standard's 0% and 0.00%; a workbook's own start at 164
    return {at for at, style in enumerate(book._cell_styles) if style.numFmtId in formats}


def _without_padding(sheet: Any) -> bytes:
    """Its XML without the rows and cells that are only formatted."""
    kept, rest = [], b""
    for chunk in _chunks(sheet._get_source()):
        whole, row, last = (rest + chunk).rpartition(b"<row ")
        kept.append(_EMPTY_CELLS.sub(b"", _EMPTY_ROWS.sub(b"", whole)))
        rest = row + last
    return b"".join([*kept, rest])


def _value(cell: dict[str, Any], percent: set[int]) -> Any:
    value = cell["value"]
    if isinstance(value, str):
        return _ESCAPED.sub(lambda code: chr(int(code[1], 16)), value)
    return Percent(value) if cell["style_id"] in percent and type(value) in (int, float) else value
