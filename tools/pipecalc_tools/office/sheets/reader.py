"""Rows with named, typed values from a CSV file or a workbook. Errors give file, row and column."""

from bisect import bisect_left, bisect_right
from collections import Counter
from collections.abc import Sequence
from functools import lru_cache, partial
from pathlib import Path
from typing import Any

from pipecalc_tools.common.errors import UserError
from pipecalc_tools.common.speech import say
from pipecalc_tools.office.sheets.cells import Column, as_heading, as_text, cell_value, unusual
from pipecalc_tools.office.sheets.grid import Grid
from pipecalc_tools.office.sheets.header import Heading, Headings, find_header, resembled
from pipecalc_tools.office.sheets.layout import Layout, cell_at, is_filled
from pipecalc_tools.office.sheets.row import CellError, Row, raise_all, row_numbers
from pipecalc_tools.office.sheets.unused import unused_values

FORMAT_VERSION = 1  # of a sheet, unless one of its columns came later
FORMAT = Column("format", optional=True, since=FORMAT_VERSION)
_MOST_L_S = 100


def read_sheet(
    path: Path,
    columns: Sequence[Column],
    notes: list[str],
    sheet: str | None = None,
    choose: str | None = None,
    newest: int = FORMAT_VERSION,
) -> list[Row]:
    """The rows below the header. What the file holds and they do not is a Doubt in `notes`.

    `sheet` names one of a workbook's; `choose` tells the user how to do that.
    The file may be of format `newest`, or of that of its newest column.
    """
    headings = Headings([FORMAT, *columns])  # the format first: a newer one may explain the rest
    grid, header_at = find_header(path, headings, sheet, choose or say("keep one"), notes)
    layout = Layout(path, grid, header_at, headings, columns[0])
    check_header(layout)
    problems: list[CellError] = []
    newest = max(newest, *(column.since for column in columns))
    rows = typed_rows(layout, grid, newest, notes, problems)
    raise_all(problems)
    notes += unused_values(layout)
    return rows


def typed_rows(
    layout: Layout, grid: Grid, newest: int, notes: list[str], problems: list[CellError]
) -> list[Row]:
    """A cell that cannot be read is blank, and among the problems."""
    _check_widths(layout, grid.separator)
    _fill_merged(layout, grid, notes)
    blank = dict.fromkeys(layout.headings.columns)
    rows = [layout.row(number) for number in layout.body]
    for row in rows:
        row.values = blank.copy()
    for index, heading in sorted(layout.used.items(), key=lambda each: each[1].column != FORMAT):
        column, doubted = heading.column, []
        read = lru_cache(maxsize=None, typed=True)(partial(_value, heading, layout.mark))
        for row, cells in zip(rows, layout.body.values(), strict=True):
            value, problem, doubt = read(cell_at(cells, index))
            row.values[column.name] = value
            if column is FORMAT and (value or 0) > newest:
                raise row.error(column.name, say("this file needs a newer pipecalc"))
            if problem:
                problems.append(row.error(column.name, problem))
            if doubt:
                doubted.append((row, doubt))
        if doubted:
            (row, doubt), others = doubted[0], [row.number for row, _doubt in doubted[1:]]
            doubt += say(" (and in row {rows})", rows=row_numbers(others)) if others else ""
            notes.append(row.doubt("implausible", column.name, doubt))
    return rows


def _value(heading: Heading, mark: str, cell: Any) -> tuple[Any, str, str]:
    """With the problem that it has, and the doubt about it."""
    try:
        value = cell_value(cell, heading.column, mark, heading.unit, heading.unit_stated)
    except ValueError as problem:
        return None, str(problem), ""
    is_sure = heading.exact and heading.column.unit == "l/s"  # else it may be in l/min
    return (
        value,
        "",
        "" if is_sure and value and value < _MOST_L_S else unusual(value, heading.column),
    )


def check_header(layout: Layout, slips_refused: bool = True) -> None:
    unknown = [cell for at, cell in enumerate(layout.header) if cell and layout.is_unused(at)]
    # To pass over a typo would drop its values, or mistake their unit.
    for cell in unknown if slips_refused else ():
        if meant := resembled(cell, [column for column in layout.absent if column is not FORMAT]):
            hint = say("; if it is {name}, in that unit, name it so", name=meant)
            raise layout.header_row.error(as_heading(cell), say("unknown column") + hint)
    for column in layout.absent:
        if not column.optional:
            like = [as_text(cell) for cell in unknown if layout.headings.suggestion(cell, [column])]
            hint = say("; is it '{text}'?", text=like[0]) if like else ""
            raise layout.header_row.error(column.name, say("this column is missing") + hint)


def _check_widths(layout: Layout, separator: str) -> None:
    """A separator within a cell, such as a decimal comma, shifts the rest of its row."""
    if not separator or not layout.body:
        return
    width, usual = len(layout.header), Counter(map(len, layout.body.values())).most_common(1)[0][0]
    for number, cells in layout.body.items():
        longer, spills = len(cells) > max(width, usual), any(map(as_text, cells[width:]))
        if (longer or spills) if separator == "," else (longer and spills):
            words = {"path": layout.path, "row": number, "cells": len(cells), "width": width}
            problem = say("{path}, row {row}: {cells} cells under {width} columns", **words)
            hint = say("; is a decimal comma splitting a number?") if separator == "," else ""
            raise UserError(problem + hint)


def _fill_merged(layout: Layout, grid: Grid, notes: list[str]) -> None:
    numbers, indexes = list(layout.body), sorted(layout.used)
    for top, bottom, left, right in grid.merged:
        cell = cell_at(layout.below.get(top, []), left)
        covered = numbers[bisect_left(numbers, top) : bisect_right(numbers, bottom)]
        under = [index for index in indexes if left <= index <= right]
        if not (covered and under and as_text(cell)):
            continue
        row, column = layout.row(top), layout.used[under[0]].column
        counts = is_filled(cell) and as_text(cell) != "0"
        if counts and column.amount and len(covered) > 1:
            problem = say(
                "merged over rows {top} to {bottom}: is {text} for each row, or for all "
                "together? Unmerge the cells and give each row its own",
                top=top,
                bottom=bottom,
                text=as_text(cell),
            )
            raise row.error(column.name, problem)
        if counts and len(under) > 1:
            other = layout.used[under[1]].shown
            problem = say("merged with column {name}, for which it does not count", name=other)
            notes.append(row.doubt("merged", column.name, problem))
        for cells in (layout.body[number] for number in covered):
            cells += [None] * (under[0] + 1 - len(cells))
            cells[under[0]] = cell
