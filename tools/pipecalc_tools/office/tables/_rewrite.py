"""A folder of any format as CSV files of today's, with the owner's values and sources."""

from functools import cache
from pathlib import Path
from typing import Any

from pipecalc_tools.office.sheets.cells import Column
from pipecalc_tools.office.sheets.reader import read_sheet
from pipecalc_tools.office.sheets.row import Row
from pipecalc_tools.office.sheets.writer import csv_bytes, unguard
from pipecalc_tools.office.tables import _own_range
from pipecalc_tools.office.tables.folder import read_rows
from pipecalc_tools.office.tables.schema import TABLES, Table

_SOURCE = Column("source", "text", optional=True)


def rewritten(folder: Path, mark: str, notes: list[str]) -> dict[str, bytes]:
    """By file name. `mark` is the decimal mark."""
    rows = read_rows(folder, notes)
    return {
        f"{table.name}.csv": _as_csv(table, rows[table.name], rows["pipes"], mark)
        for table in TABLES
        if rows[table.name]
    }


def _as_csv(table: Table, rows: list[Row], sizes: list[Row], mark: str) -> bytes:
    sources = cache(lambda path: _sources(table, path))
    its_format = max(table.changed_in, *(column.since for column in table.columns))
    lines: list[list[Any]] = [[*table.names, "format", "source"]]
    above = ""
    for row in rows:
        from_a_size = table.name == "families" and row.path in {size.path for size in sizes}
        source = "" if from_a_size else sources(row.path).get(row.number, "")
        cells = [_cell(column, row[column.name]) for column in table.columns]
        lines.append([*cells, its_format, "" if source == above else source or "own"])
        above = source
    return csv_bytes(lines, mark)


def _cell(column: Column, value: Any) -> Any:
    return ("no", "yes")[value] if column.kind == "flag" and value is not None else value


def _sources(table: Table, path: Path) -> dict[int, str]:
    """By row number. An empty cell means "as above"."""
    columns = [
        *table.sheet_columns,
        *(_own_range.COLUMNS if table.name == "pipes" else ()),
        _SOURCE,
    ]
    sources, above = {}, ""
    for row in read_sheet(path, columns, [], newest=table.changed_in):
        sources[row.number] = above = unguard(row["source"] or "") or above
    return sources
