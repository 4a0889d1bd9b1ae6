"""Rows with named, typed values from a CSV file or a workbook. Errors give file, row and column."""

import re
from bisect import bisect_left, bisect_right
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any

from pipecalc_tools.errors import Doubt, UserError
from pipecalc_tools.reading.names import fold, means_none
from pipecalc_tools.reading.words import listed
from pipecalc_tools.sheets.cells import Column, as_heading, as_text, cell_value
from pipecalc_tools.sheets.grid import Grid
from pipecalc_tools.sheets.header import (
    Heading,
    Headings,
    find_header,
    resembled,
    with_units_row,
)
from pipecalc_tools.sheets.numbers import NUMBER, decimal_mark
from pipecalc_tools.speech import say

FORMAT_VERSION = 1  # of a sheet, unless one of its columns came later
FORMAT = Column("format", optional=True, since=FORMAT_VERSION)
_REMARKS = listed(
    """source, note, notes, remark, remarks, comment, comments, description, no, id, bron,
    opmerking, opmerkingen, opm, toelichting, omschrijving, notitie, notities, nr, nummer, volgnr"""
)
_TOTAL = re.compile(r"((sub|eind|grand) ?)?(totaa?l|totalen|totals|totale|som|sum)\b", re.I)
_UNSPLIT_ROW = re.compile(r"[,;|\t].*[,;|\t]\W*\d")  # one that has other separators than the rest
_NAMING = ("text", "name", "key", "flag")


@dataclass
class Row:
    path: Path
    number: int  # as a spreadsheet counts
    values: dict[str, Any] = field(default_factory=dict)
    headings: dict[str, str] = field(default_factory=dict)  # what the file calls each column

    def __getitem__(self, column: str) -> Any:
        return self.values[column]

    def about(self, column: str, problem: str) -> str:
        words = {"path": self.path, "row": self.number, "column": self.headings.get(column, column)}
        return say("{path}, row {row}, column {column}: {problem}", problem=problem, **words)

    def doubt(self, code: str, column: str, text: str) -> Doubt:
        """It may end up in a report, so it leaves out the file's folder."""
        return Doubt(code, replace(self, path=Path(self.path.name)).about(column, text))

    def error(self, column: str, problem: str) -> UserError:
        return UserError(self.about(column, problem))


def read_sheet(
    path: Path,
    columns: Sequence[Column],
    notes: list[str],
    sheet: str | None = None,
    choose: str | None = None,
) -> list[Row]:
    """The rows below the header. What the file holds and they do not is a Doubt in `notes`.

    `sheet` names one of a workbook's; `choose` tells the user how to do that.
    """
    headings = Headings([FORMAT, *columns])  # the format first: a newer one may explain the rest
    grid, header_at = find_header(path, headings, sheet, choose or say("keep one"))
    if grid.broken:
        raise UserError(f"{path}, {grid.broken}")
    found = _Sheet(path, grid, header_at, headings, columns[0])
    rows = found.rows()
    notes += found.doubts()
    return rows


def _cell(cells: list[Any], index: int) -> Any:
    return cells[index] if index < len(cells) else None


def _is_filled(cell: Any) -> bool:
    return bool(as_text(cell)) and not means_none(as_text(cell))


def column_letters(index: int) -> str:
    before = column_letters(index // 26 - 1) if index >= 26 else ""
    return before + chr(ord("A") + index % 26)


class _Sheet:
    def __init__(
        self, path: Path, grid: Grid, header_at: int, headings: Headings, first: Column
    ) -> None:
        self._path, self._grid, self._headings, self._first = path, grid, headings, first
        numbered = list(zip(grid.numbers, grid.rows, strict=True))
        self._above, self._below = numbered[:header_at], dict(numbered[header_at + 1 :])
        self._header, self._shown = grid.rows[header_at], dict[str, str]()
        self._header_row = self._row(grid.numbers[header_at])
        for number, cells in numbered[header_at + 1 : header_at + 2]:
            if joined := with_units_row(headings, self._header, cells):
                self._header = joined
                del self._below[number]
        self._merged_across: list[Doubt] = []
        self._used = self._match_headings()
        self._shown |= {heading.column.name: heading.shown for heading in self._used.values()}
        self._absent = [c for c in headings.columns.values() if c.name not in self._shown]
        self._body = {n: cells for n, cells in self._below.items() if self._is_data(cells)}

    def _row(self, number: int) -> Row:
        return Row(self._path, number, {}, self._shown)

    def _values(self, index: int) -> list[Any]:
        cells = (_cell(cells, index) for cells in self._below.values())
        return [cell for cell in cells if _is_filled(cell)]

    def _match_headings(self) -> dict[int, Heading]:
        """By index. A column's own name goes before another word for it."""
        meant = {
            index: self._headings.borne_out(cell, self._values(index))
            or self._headings.meaning(cell)
            for index, cell in enumerate(self._header)
            if as_text(cell)
        }
        own = {heading.column.name for heading in meant.values() if heading and heading.exact}
        used: dict[str, tuple[int, Heading]] = {}
        for index, heading in meant.items():
            if heading and (heading.exact or heading.column.name not in own):
                at, first = used.setdefault(heading.column.name, (index, heading))
                if at != index:
                    also = say(", also as {name}", name=first.shown) * (first != heading)
                    problem = say("this column is there twice") + also
                    raise self._header_row.error(heading.shown, problem)
        return dict(used.values())

    def _is_data(self, cells: list[Any]) -> bool:
        """Not so: a comment, a heading, a totals row, and the header once more."""
        texts = {index: text for index, cell in enumerate(cells) if (text := as_text(cell))}
        used = {index: text for index, text in texts.items() if index in self._used}
        if all(map(means_none, used.values())) and len(used) < 3:
            return False
        if len(texts) == 1 and texts.get(0, "").startswith("#"):
            return False
        if len(used) == 1 and self._is_heading(min(used), str(cells[min(used)])):
            return False
        if self._is_total(texts):
            return False
        named = ((self._headings.meaning(text), self._used[i]) for i, text in used.items())
        return len(used) < 2 or not all(a and a.column is b.column for a, b in named)

    def _is_heading(self, index: int, text: str) -> bool:
        column = self._used[index].column
        leads = column is self._first or (index == min(self._used) and not column.optional)
        value = re.search(r"\d", text) if column.is_numeric else re.fullmatch(NUMBER, text.strip())
        return leads and len(self._below) > 1 and not value and not _UNSPLIT_ROW.search(text)

    def _is_total(self, texts: dict[int, str]) -> bool:
        (at, label), *rest = texts.items()
        identifying = [i for i, heading in self._used.items() if not heading.column.optional]
        named = (i for i, _text in rest if i in self._used and self._used[i].column.kind in _NAMING)
        whole = at not in self._used and all(index in texts for index in identifying)
        return bool(_TOTAL.match(label)) and not whole and next(named, None) is None

    def rows(self) -> list[Row]:
        self._check_header()
        self._check_widths()
        self._fill_merged()
        numeric = [index for index, heading in self._used.items() if heading.column.is_numeric]
        cells = (_cell(cells, index) for cells in self._body.values() for index in numeric)
        mark = decimal_mark((cell for cell in cells if isinstance(cell, str)), self._grid.separator)
        order = list(self._headings.columns)
        used = sorted(self._used.items(), key=lambda each: order.index(each[1].column.name))
        newest = max(column.since for column in self._headings.columns.values())
        rows = [self._row(number) for number in self._body]
        for row in rows:
            row.values = dict.fromkeys(order)
            for index, heading in used:
                cell, column = _cell(self._body[row.number], index), heading.column
                try:
                    value = cell_value(cell, column, mark, heading.unit, heading.unit_stated)
                except ValueError as problem:
                    raise row.error(column.name, str(problem)) from None
                if column is FORMAT and (value or 0) > newest:
                    raise row.error(column.name, say("this file needs a newer pipecalc"))
                row.values[column.name] = value
        return rows

    def _unused(self) -> list[int]:
        """The columns that are neither read nor meant for remarks."""
        width = max(map(len, (self._header, *self._below.values())))
        return [
            index
            for index in range(width)
            if index not in self._used
            and as_text(_cell(self._header, index)) != "#"
            and fold(as_text(_cell(self._header, index))) not in _REMARKS
        ]

    def _check_header(self) -> None:
        unknown = [cell for index in self._unused() if as_text(cell := _cell(self._header, index))]
        for cell in unknown:  # to pass over a slip would drop its values, or mistake their unit
            if meant := resembled(cell, [c for c in self._absent if c is not FORMAT]):
                hint = say("; if it is {name}, in that unit, name it so", name=meant)
                raise self._header_row.error(as_heading(cell), say("unknown column") + hint)
        for column in self._absent:
            if not column.optional:
                like = [as_text(c) for c in unknown if self._headings.suggestion(c, [column])]
                hint = say("; is it '{text}'?", text=like[0]) if like else ""
                raise self._header_row.error(column.name, say("this column is missing") + hint)

    def _check_widths(self) -> None:
        """A separator within a cell, such as a decimal comma, shifts the rest of its row."""
        separator, width = self._grid.separator, len(self._header)
        if not separator or not self._body:
            return
        usual = Counter(map(len, self._body.values())).most_common(1)[0][0]
        for number, cells in self._body.items():
            longer, spills = len(cells) > max(width, usual), any(map(as_text, cells[width:]))
            if (longer or spills) if separator == "," else (longer and spills):
                words = {"path": self._path, "row": number, "cells": len(cells), "width": width}
                problem = say("{path}, row {row}: {cells} cells under {width} columns", **words)
                hint = say("; is a decimal comma splitting a number?") * (separator == ",")
                raise UserError(problem + hint)

    def _fill_merged(self) -> None:
        numbers = list(self._body)
        for top, bottom, left, right in self._grid.merged:
            cell = _cell(self._below.get(top, []), left)
            covered = numbers[bisect_left(numbers, top) : bisect_right(numbers, bottom)]
            under = [index for index in sorted(self._used) if left <= index <= right]
            if not (covered and under and _is_filled(cell)):
                continue
            column = self._used[under[0]].column
            if column.amount and len(covered) > 1 and as_text(cell) != "0":
                problem = say(
                    "merged over rows {top} to {bottom}: is {text} for each row, or for all "
                    "together? Unmerge the cells and give each row its own",
                    top=top,
                    bottom=bottom,
                    text=as_text(cell),
                )
                raise self._row(top).error(column.name, problem)
            if len(under) > 1:
                other = self._used[under[1]].shown
                problem = say("merged with column {name}, for which it does not count", name=other)
                self._merged_across.append(self._row(top).doubt("merged", column.name, problem))
            for number in covered if not column.amount else covered[:1]:
                cells = self._body[number]
                cells += [None] * (under[0] + 1 - len(cells))
                cells[under[0]] = cell

    def doubts(self) -> list[Doubt]:
        doubts = self._merged_across[:1]
        for index in self._unused():
            heading = _cell(self._header, index)
            rows = self._below if as_text(heading) else self._body
            if not any(_is_filled(_cell(cells, index)) for cells in rows.values()):
                continue
            if as_heading(heading):
                text = say("column {name} is not used", name=as_heading(heading))
                text += self._headings.suggestion(heading, self._absent)
            else:
                letters = column_letters(index)
                text = say("column {name} has no heading and is not used", name=letters)
            doubts.append(Doubt("unused_column", f"{self._path.name}: {text}"))
        for number, cells in self._above:
            if self._holds_values(cells):
                text = say("row {row} stands above the header and is not used", row=number)
                doubts.append(Doubt("unused_row", f"{self._path.name}: {text}"))
        return doubts

    def _holds_values(self, cells: list[Any]) -> bool:
        """Whether a row is more than a title: a row of the table, or "Supply: 2.5 bar"."""
        required = [(i, h.column) for i, h in self._used.items() if not h.column.optional]
        if all(
            re.fullmatch(NUMBER if column.is_numeric else ".+", as_text(_cell(cells, index)))
            for index, column in required
        ):
            return True
        line = "\t".join(filter(None, map(as_text, cells)))
        labels = re.findall(r"(?:^|[\t,;] ?)([^\t,;:=]{1,40}?)[\s:=]+\d", line)
        meant = (self._headings.meaning(label) for label in labels)
        return any(heading and heading.column.is_numeric for heading in meant)
