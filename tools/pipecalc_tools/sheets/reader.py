"""Rows with named, typed values from a CSV file or a workbook. Errors give file, row and column."""

import difflib
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from pipecalc_tools.errors import UserError
from pipecalc_tools.sheets.cells import Column, as_heading, as_text, cell_value, without_unit
from pipecalc_tools.sheets.grid import MAX_ROWS, Grid, grids
from pipecalc_tools.sheets.numbers import decimal_mark

FORMAT_VERSION = 1  # of a sheet, unless one of its columns came later
_REMARKS = {"source", "bron", "note", "notes", "remark", "remarks", "comment", "opmerking"}
FORMAT = Column("format", optional=True, since=FORMAT_VERSION)


@dataclass
class Row:
    path: Path
    number: int  # as a spreadsheet counts
    values: dict[str, Any] = field(default_factory=dict)

    def __getitem__(self, column: str) -> Any:
        return self.values[column]

    def error(self, column: str, problem: str) -> UserError:
        return UserError(f"{self.path}, row {self.number}, column {column}: {problem}")


def read_sheet(path: Path, columns: Sequence[Column], notes: list[str]) -> list[Row]:
    """The rows below the header. Remarks that the user should see are added to `notes`."""
    columns = [FORMAT, *columns]  # the format first: a newer one may explain the rest
    newest = max(column.since for column in columns)
    grid, header_at = _find_header(path, columns)
    if grid.broken:
        raise UserError(f"{path}, {grid.broken}")
    if any(any(map(as_text, cells)) for cells in grid.rows[MAX_ROWS:]):
        raise UserError(f"{path}: longer than the limit of {MAX_ROWS} rows")
    header = [as_heading(cell) for cell in grid.rows[header_at]]
    _check_header(Row(path, header_at + 1), header, columns, notes)
    body = {
        number: cells
        for number, cells in enumerate(grid.rows[header_at + 1 :], header_at + 2)
        if _is_data(cells, header)
    }
    _check_widths(path, grid, body, len(header))

    def cell(cells: list[Any], column: Column) -> Any:
        at = header.index(column.name) if column.name in header else len(cells)
        return cells[at] if at < len(cells) else None

    numeric = [
        (cell(cells, c), c) for cells in body.values() for c in columns if c.kind == "number"
    ]
    written = (without_unit(as_text(text), c) for text, c in numeric if isinstance(text, str))
    mark = decimal_mark(written, grid.separator)
    rows = [Row(path, number) for number in body]
    for row in rows:
        for column in columns:
            try:
                row.values[column.name] = cell_value(cell(body[row.number], column), column, mark)
            except ValueError as problem:
                raise row.error(column.name, str(problem)) from None
            if (row.values["format"] or 0) > newest:
                raise row.error("format", "this file needs a newer pipecalc")
    return rows


def _find_header(path: Path, columns: Sequence[Column]) -> tuple[Grid, int]:
    names = {column.name for column in columns}
    candidates = []
    for grid in grids(path):
        scores = [len(names.intersection(map(as_heading, cells))) for cells in grid.rows[:100]]
        if scores and max(scores) >= 2:
            candidates.append((max(scores), grid, scores.index(max(scores))))
    if not candidates:
        required = ", ".join(column.name for column in columns if not column.optional)
        raise UserError(f"{path}: no header row found; it must name the columns {required}")
    best = max(score for score, _grid, _at in candidates)
    found = [(grid, at) for score, grid, at in candidates if score == best]
    if len(found) > 1 and found[0][0].sheet:
        sheets = " and ".join(f"'{grid.sheet}'" for grid, _at in found)
        raise UserError(f"{path}: the sheets {sheets} each hold this table; keep one")
    return found[0]


def _check_header(row: Row, header: list[str], columns: Sequence[Column], notes: list[str]) -> None:
    known = [column.name for column in columns]
    absent = [name for name in known if name not in header and name != FORMAT.name]
    for name in filter(None, header):
        if name in known and header.count(name) > 1:
            raise row.error(name, "this column is there twice")
        if name in known or name in _REMARKS:
            continue
        stem = name.split("_")[0]
        meant = difflib.get_close_matches(name, absent, 1, 0.8)
        meant += [other for other in absent if other.split("_")[0] == stem and stem != "job"]
        if meant:  # ignoring it would silently drop its values, or mistake their unit
            raise row.error(name, f"unknown column; if it is {meant[0]}, in that unit, name it so")
        notes.append(f"{row.path}: column {name} is not used")
    for column in columns:
        if column.name in absent and not column.optional:
            raise row.error(column.name, "this column is missing")


def _is_data(cells: list[Any], header: list[str]) -> bool:
    texts = [as_text(cell) for cell in cells]
    comment = bool(texts) and texts[0].startswith("#") and not any(texts[1:])
    return any(texts) and not comment and [as_heading(text) for text in texts] != header


def _check_widths(path: Path, grid: Grid, body: dict[int, list[Any]], width: int) -> None:
    """A decimal comma between comma separators shifts the rest of its row."""
    if not grid.separator or not body:
        return
    usual = Counter(map(len, body.values())).most_common(1)[0][0]
    for number, cells in body.items():
        shifted = grid.separator == "," and len(cells) > max(width, usual)
        if shifted or any(map(as_text, cells[width:])):
            hint = "; is a decimal comma splitting a number?" if grid.separator == "," else ""
            raise UserError(f"{path}, row {number}: {len(cells)} cells under {width} columns{hint}")
