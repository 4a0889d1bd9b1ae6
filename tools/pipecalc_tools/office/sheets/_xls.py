"""The sheets of an .xls workbook as grids."""

import io
import re
import struct
from collections.abc import Iterator
from pathlib import Path
from typing import Any, BinaryIO

import xlrd

from pipecalc_tools.office.sheets._limits import Budget
from pipecalc_tools.office.sheets.grid import (
    MAX_FILLED,
    Grid,
    Percent,
    UncalculatedFormula,
    check_filled,
    is_percent_format,
)

# The file is a series of records, each with a type and a length.
_RECORD = struct.Struct("<HH")
_FORMULA, _NUMBERS, _IGNORED = 0x0006, 0x00BD, 0x0FFF
_ONE_CELL = {_FORMULA, 0x00D6, 0x00FD, 0x0203, 0x0204, 0x0205, 0x027E}
_BLANKS = {0x00BE, 0x0201}
_RESULT, _TOKENS = 6, 22  # where they start in a formula's record
_EMPTY_RESULT = re.compile(rb"\x03.{5}\xff\xff", re.DOTALL)
_EMPTY_LITERAL = re.compile(rb"\x17\x00[\x00\x01]")
_NO_VALUE = 0xFF  # an error code that Excel does not use


def xls_grids(path: Path, file: BinaryIO) -> list[Grid]:
    log = io.StringIO()  # xlrd would print its remarks
    document = xlrd.compdoc.CompDoc(file.read(), log, ignore_workbook_corruption=True)
    stream = bytearray(document.get_named_stream("Workbook") or document.get_named_stream("Book"))
    del document
    _prepare(path, stream)
    options = {"formatting_info": True, "on_demand": True, "ragged_rows": True, "logfile": log}
    book, budget = xlrd.open_workbook(file_contents=bytes(stream), **options), Budget(path)
    codes = {key for key, each in book.format_map.items() if is_percent_format(each.format_str)}
    percent = {at for at, style in enumerate(book.xf_list) if style.format_key in codes}
    found = []
    for index in range(book.nsheets):
        found.append(_grid(book.sheet_by_index(index), percent, budget))
        book.unload_sheet(index)
    return found


def _records(stream: bytearray) -> Iterator[tuple[int, int, int]]:
    """The type of each, and where its content starts and ends."""
    end = 0
    while end + _RECORD.size <= len(stream):
        kind, size = _RECORD.unpack_from(stream, end)
        start, end = end + _RECORD.size, end + _RECORD.size + size
        yield kind, start, end


def _prepare(path: Path, stream: bytearray) -> None:
    """Counts the cells, hides those that are only formatted, and marks formulas without value."""
    filled, formulas = 0, []
    for kind, start, end in _records(stream):
        if kind in _BLANKS:
            struct.pack_into("<H", stream, start - _RECORD.size, _IGNORED)
        elif kind == _FORMULA:
            formulas.append((start, end))
        filled += (end - start) // 6 - 1 if kind == _NUMBERS else kind in _ONE_CELL
        if filled > MAX_FILLED:
            check_filled(path, filled)
    # A program that does not calculate stores "" for every formula, also where none can give it.
    if all(
        _EMPTY_RESULT.match(stream, start + _RESULT) and end > start + _TOKENS
        for start, end in formulas
    ):
        for start, end in formulas:
            is_shared = stream[start + _TOKENS] == 1  # its tokens are elsewhere
            if not (is_shared or _EMPTY_LITERAL.search(stream, start + _TOKENS, end)):
                stream[start + _RESULT : start + _RESULT + 3] = (2, 0, _NO_VALUE)


def _grid(sheet: Any, percent: set[int], budget: Budget) -> Grid:
    grid = Grid([], sheet=sheet.name, hidden=bool(sheet.visibility))
    for row in range(sheet.nrows):
        filled = (at for at, value in enumerate(sheet.row_values(row)) if value != "")
        cells = {at: _value(sheet.cell(row, at), sheet.book.datemode, percent) for at in filled}
        if not budget.add(grid, row + 1, cells):
            break
    for top, below, left, beyond in sheet.merged_cells:
        grid.merged.append((top + 1, below, left, beyond - 1))
    return grid


def _value(cell: Any, datemode: int, percent: set[int]) -> Any:
    if cell.ctype == xlrd.XL_CELL_ERROR:
        if cell.value == _NO_VALUE:
            return UncalculatedFormula()
        return xlrd.error_text_from_code.get(cell.value, "#VALUE!")
    if cell.ctype == xlrd.XL_CELL_BOOLEAN:
        return bool(cell.value)
    if cell.ctype == xlrd.XL_CELL_DATE:
        try:
            return xlrd.xldate_as_datetime(cell.value, datemode)
        except OverflowError:
            return "#VALUE!"
    if cell.ctype == xlrd.XL_CELL_NUMBER and cell.xf_index in percent:
        return Percent(cell.value)
    return cell.value
