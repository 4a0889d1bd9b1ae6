"""The sheets of an .ods or .xls workbook as grids."""

import zipfile
from collections.abc import Iterator
from pathlib import Path
from typing import BinaryIO
from xml.etree import ElementTree

from python_calamine import CalamineSheet, CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

from pipecalc_tools.common.errors import UserError
from pipecalc_tools.common.speech import say
from pipecalc_tools.office.sheets.grid import MAX_PADDED_BYTES, Grid

_TABLE = "{urn:oasis:names:tc:opendocument:xmlns:table:1.0}"


def other_grids(path: Path, file: BinaryIO) -> list[Grid]:
    try:
        merged = _merged_in_ods(path, file) if zipfile.is_zipfile(file) else {}
        file.seek(0)
        book = CalamineWorkbook.from_filelike(file)
        found = [
            _grid(book.get_sheet_by_name(each.name), each.visible != SheetVisibleEnum.Visible)
            for each in book.sheets_metadata
            if each.typ == SheetTypeEnum.WorkSheet
        ]
    except (UserError, KeyboardInterrupt):
        raise
    except BaseException as error:  # a panic in the library is no Exception
        problem = say(
            "{path}: a damaged or protected workbook; save it as .xlsx or .csv", path=path
        )
        raise UserError(problem) from error
    for grid in found:
        grid.merged += merged.get(grid.sheet, [])
    return found


def _grid(sheet: CalamineSheet, hidden: bool) -> Grid:
    grid = Grid([], sheet=sheet.name, hidden=hidden)
    for number, cells in enumerate(sheet.to_python(skip_empty_area=False), 1):
        while cells and cells[-1] == "":
            cells.pop()
        if cells and not grid.add(number, cells):
            break
    for (top, left), (bottom, right) in sheet.merged_cell_ranges or ():
        grid.merged.append((top + 1, bottom + 1, left, right))
    return grid


def _merged_in_ods(path: Path, file: BinaryIO) -> dict[str, list[tuple[int, int, int, int]]]:
    """By sheet. The library does not give them for this format."""
    parts = zipfile.ZipFile(file)
    if sum(part.file_size for part in parts.infolist()) > MAX_PADDED_BYTES:
        most = MAX_PADDED_BYTES // 10**6
        raise UserError(
            say("{path}: the workbook unpacks to more than {most} MB", path=path, most=most)
        )
    tables = ElementTree.parse(parts.open("content.xml")).iter(f"{_TABLE}table")
    return {table.get(f"{_TABLE}name", ""): list(_spans(table)) for table in tables}


def _spans(table: ElementTree.Element) -> Iterator[tuple[int, int, int, int]]:
    def count(element: ElementTree.Element, of: str) -> int:
        return int(element.get(f"{_TABLE}number-{of}", 1))

    number = 1
    for row in table.iter(f"{_TABLE}table-row"):
        index = 0
        for cell in row:
            down, across = count(cell, "rows-spanned"), count(cell, "columns-spanned")
            if down * across > 1:
                yield number, number + down - 1, index, index + across - 1
            index += count(cell, "columns-repeated")
        number += count(row, "rows-repeated")
