"""A file as rows of cells, whatever its encoding, separator or container."""

import csv
import io
import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import partial
from itertools import islice
from pathlib import Path
from typing import Any, BinaryIO

from pipecalc_tools.common.errors import UserError
from pipecalc_tools.common.speech import say
from pipecalc_tools.common.text import has_controls, printable
from pipecalc_tools.office.sheets.text import HEAD, decode_text, encodings

MAX_BYTES = 5_000_000  # this and MAX_ROWS leave out empty rows
MAX_ROWS = 10_000
MAX_COLUMNS = 1000  # that hold something
MAX_FILLED = 250_000  # cells, in all sheets together
MAX_PADDED_BYTES = 10 * MAX_BYTES
MAX_CELL = 131_072  # characters
_MAX_CELLS = 200 * MAX_ROWS
_KEPT_ROWS = 100  # of a sheet that is too large: enough to tell whether it is the one wanted
_NO_SPREADSHEET = re.compile(
    rb"(?i)%PDF-|\x89PNG|\xff\xd8\xff|\{\\rtf|(\xef\xbb\xbf)?\s*<(\?xml|!doctype|html|table)"
)
_PADDING = re.compile(r'(?:[,;|\s\0\x1a]++|"")*+')


@dataclass(frozen=True)
class UncalculatedFormula:
    """A workbook's formula that was saved without its value."""

    formula: str = ""

    def __str__(self) -> str:
        return f"={printable(self.formula) or '…'}"


class Percent(float):
    """A workbook's number that is shown as a percentage: 0.3 for 30%."""


def is_percent_format(code: str | None) -> bool:
    """A percent sign in quotes, or after a backslash, is only a label."""
    return "%" in re.sub(r'"[^"]*"|[\\_*].|\[.*?\]', "", code or "")


@dataclass
class Grid:
    """One way to read a file: with one separator, or one sheet of a workbook."""

    rows: list[list[Any]]  # those that hold something
    separator: str = ""
    sheet: str = ""
    broken: str = ""  # why the rows end early
    hidden: bool = False
    numbers: list[int] = field(default_factory=list)  # of the rows, as a spreadsheet counts
    # Top and bottom row by number; left and right column by index.
    merged: list[tuple[int, int, int, int]] = field(default_factory=list)
    cleaned: list[tuple[int, int]] = field(default_factory=list)  # cells that had controls
    too_large: bool = False  # whether that is why it is broken
    filled: int = 0  # cells
    _cells: int = 0
    _columns: set[int] = field(default_factory=set)

    def __post_init__(self) -> None:
        self.sheet = self.sheet and (printable(self.sheet) or "?")

    def add(self, number: int, cells: list[Any]) -> bool:
        """False once there is too much."""
        places = (at for at, cell in enumerate(cells) if cell is not None and cell != "")
        filled = list(islice(places, MAX_COLUMNS + 1))
        self._cells += len(cells)
        self._columns.update(filled)
        self.filled += len(filled)
        if len(self._columns) > MAX_COLUMNS:
            words = {"row": number, "most": MAX_COLUMNS}
            self.broken = say("row {row}: wider than the limit of {most} filled columns", **words)
        elif len(self.rows) >= MAX_ROWS or self._cells > _MAX_CELLS:
            words = {"row": number, "rows": MAX_ROWS, "cells": _MAX_CELLS}
            self.broken = say(
                "row {row}: longer than the limit of {rows} rows, or {cells} cells", **words
            )
        text = "".join([cells[at] for at in filled if isinstance(cells[at], str)])
        if self.broken or (len(text) > MAX_CELL and self.refuses_a_cell(number, cells)):
            self.too_large = True
            del self.rows[_KEPT_ROWS:], self.numbers[_KEPT_ROWS:]
            return False
        for at in () if text.isprintable() else filled:
            if isinstance(cell := cells[at], str):
                self.cleaned += [(number, at)] if has_controls(cell) else []
                cells[at] = printable(cell)
        self.rows.append(cells)
        self.numbers.append(number)
        return True

    def refuses_a_cell(self, number: int, cells: list[Any]) -> bool:
        for index, cell in enumerate(cells):
            if isinstance(cell, str) and len(cell) > MAX_CELL:
                words = {"row": number, "column": letters(index), "most": MAX_CELL}
                self.broken = say(
                    "row {row}, column {column}: this cell has over {most} characters", **words
                )
                return True
        return False


def letters(index: int) -> str:
    """Of a column, as a spreadsheet shows them."""
    return (letters(index // 26 - 1) if index >= 26 else "") + chr(ord("A") + index % 26)


def opened(path: Path) -> BinaryIO:
    """A file that can be read twice, also if it is a pipe."""
    try:
        file = path.open("rb")
    except FileNotFoundError:
        raise UserError(say("{path}: No such file or directory", path=path)) from None
    if file.seekable():
        return file
    with file:
        return io.BytesIO(file.read(MAX_PADDED_BYTES + 1))


def grids(path: Path) -> list[Grid]:
    """Every way to read the file. The caller picks the one in which it finds its header."""
    with opened(path) as file:
        if file.seek(0, io.SEEK_END) > MAX_PADDED_BYTES:
            raise _too_large(path)
        file.seek(0)
        head = file.read(HEAD)
        # These import this module, and libraries that are slow to load.
        if head.startswith(b"\xd0\xcf\x11\xe0") or (head[:2] == b"PK" and _is_open_document(file)):
            from pipecalc_tools.office.sheets.other_workbooks import other_grids

            return other_grids(path, file)
        if head.startswith(b"PK\x03\x04"):
            from pipecalc_tools.office.sheets.workbook import workbook_grids

            return workbook_grids(path, file)
        if _NO_SPREADSHEET.match(head):
            problem = say(
                "{path}: not a spreadsheet, but a page, picture or document; "
                "save the table as .xlsx or .csv",
                path=path,
            )
            raise UserError(problem)
        lines = _decoded_lines(path, file, encodings(head))
    texts = [line for line in lines if isinstance(line, str)]
    used = [each for each in ",;\t|" if any(each in line for line in texts)]
    found = [_split(lines, separator) for separator in used or ","]
    if sum(map(len, texts)) > MAX_BYTES:
        widest = max(found, key=lambda grid: max(map(len, grid.rows), default=0))
        raise UserError("; ".join(filter(None, (str(_too_large(path)), widest.broken))))
    check_filled(path, max(grid.filled for grid in found))
    return found


def _is_open_document(file: BinaryIO) -> bool:
    import zipfile

    try:
        return "content.xml" in zipfile.ZipFile(file).namelist()
    except (zipfile.BadZipFile, NotImplementedError, ValueError):
        return False


def check_filled(path: Path, count: int) -> None:
    if count > MAX_FILLED:
        raise UserError(
            say(
                "{path}: more than the limit of {most} filled cells; "
                "copy the table to a file of its own",
                path=path,
                most=MAX_FILLED,
            )
        )


def _too_large(path: Path) -> UserError:
    most = MAX_BYTES // 10**6
    return UserError(say("{path}: larger than the limit of {most} MB", path=path, most=most))


def _decoded_lines(path: Path, file: BinaryIO, tried: list[str]) -> list[str | int]:
    for encoding in tried:
        file.seek(0)
        text = io.TextIOWrapper(file, encoding, newline="")
        try:
            return _lines(path, text)
        except UnicodeDecodeError:
            continue
        finally:
            text.detach()
    file.seek(0)
    return _lines(path, io.StringIO(decode_text(path, file.read())))  # which says where it fails


def _lines(path: Path, text: io.TextIOBase) -> list[str | int]:
    """A run of empty rows is given as its length."""
    lines: list[str | int] = []
    size = empty = 0
    for line in iter(partial(text.readline, MAX_BYTES + 1), ""):
        if len(line) <= MAX_BYTES and _PADDING.fullmatch(line):
            empty += 1
            continue
        size += len(line)
        if size > MAX_BYTES and len(line) <= MAX_CELL:
            raise _too_large(path)
        lines += [empty] if empty else []
        lines.append(line.replace("\ufeff", "").rstrip("\x1a\0"))
        empty = 0
        if size > MAX_BYTES:  # by one long line, in which the cell at fault can still be found
            break
    return lines


def _split(lines: list[str | int], separator: str) -> Grid:
    def fed() -> Iterator[str]:
        yield from (line if isinstance(line, str) else "\n" for line in lines)
        yield from ("\n", '"end"\n')

    grid, number = Grid([], separator), 0
    csv.field_size_limit(max(csv.field_size_limit(), 3 * MAX_BYTES))
    reader = csv.reader(fed(), delimiter=separator, skipinitialspace=True)
    try:
        for cells in reader:
            if reader.line_num > len(lines) and cells in ([], ["end"]):
                return grid
            if reader.line_num > len(lines) + 1:
                if grid.refuses_a_cell(number + 1, [cell.split("\n")[0] for cell in cells]):
                    return grid
                break
            run = lines[min(reader.line_num, len(lines)) - 1]
            number += run if isinstance(run, int) else 1
            if any(cells) and (not grid.add(number, cells) or grid.filled > MAX_FILLED):
                return grid
    except csv.Error:
        pass
    grid.broken = say("row {row}: a quotation mark is never closed", row=number + 1)
    return grid
