"""Which rows of a table are sections, and which are totals, headings or notes between them."""

import re
from collections import Counter
from collections.abc import Callable, Iterator, Mapping, Sequence
from typing import NamedTuple

from pipecalc_tools.common.speech import say
from pipecalc_tools.office.meaning._proposals import REFUSAL, Query, Sheet, indexes
from pipecalc_tools.office.meaning._roles import EMITTERS, NOTES
from pipecalc_tools.office.meaning._table import MEASURE, Line, filled_at, plain_number, text_at
from pipecalc_tools.office.meaning.evidence import ways_to_split
from pipecalc_tools.office.meaning.headings import roles_of
from pipecalc_tools.office.reading.floors import floor_words, names_a_floor
from pipecalc_tools.office.reading.names import means_none
from pipecalc_tools.office.sheets.cells import unreadable
from pipecalc_tools.office.sheets.layout import is_number, says_total
from pipecalc_tools.office.sheets.tab import Cell

# A row with other separators than the rest of its file is one cell, yet no heading.
_UNSPLIT_ROW = re.compile(r"^[^ ]*[,;|\t][^,;|\t]*[,;|\t][ \"]*\d")
_FEWEST_NODES = 5  # in a table that a row can be adrift from


class Rows(NamedTuple):
    body: Mapping[int, Line]
    continued: Mapping[int, int]  # a row that only adds fixtures, and the row it adds to
    supply: Line
    dividers: Sequence[Cell]
    totals: Sequence[Cell]
    headers: Sequence[Cell]  # the header once more
    adrift: Sequence[Line]


class RowKinds:
    """`states` tells whether a row gives a setting or a legend."""

    def __init__(self, sheet: Sheet, states: Callable[[Line], bool]) -> None:
        self._sheet, self._states, columns = sheet, states, sheet.columns
        self._ends, self._sections = indexes(columns, "from", "to"), indexes(columns, "section")
        self._lengths, self._emitters = indexes(columns, "length"), indexes(columns, *EMITTERS)
        self._used = {i for i, heading in columns.items() if heading.roles[0] not in NOTES}
        self._has_starts = bool(self._sections or indexes(columns, "from"))
        self._lines = _with_merged_starts(sheet)
        self._whole = {number for number, line in self._lines.items() if self._is_whole(line)}
        self._seen = Counter(name for n in self._whole for name in self._nodes(self._lines[n]))

    def rows(self) -> Rows:
        body: dict[int, Line] = {}
        continued: dict[int, int] = {}
        supply: Line = {}
        dividers, totals, headers, adrift = [], [], [], []
        is_apart, last = False, self._sheet.table.row
        for number, line in self._lines.items():
            is_apart, last = bool(body) and (is_apart or number > last + 1), number
            if number in self._whole and not (is_apart and self._is_adrift(line)):
                body[number], is_apart = line, False
            elif number in self._whole:
                adrift += [] if self._states(line) else [line]
            elif self._is_a_total(line, body):
                totals += [cell for i, cell in line.items() if self._is_of_a_total(i, cell)]
            elif self._is_the_header(line):
                headers += [cell for i, cell in line.items() if i in self._sheet.columns]
            elif body and not is_apart and self._adds_to(line, body[above := next(reversed(body))]):
                body[number], continued[number] = line, continued.get(above, above)
            elif not body and self._names_the_supply(line):
                supply = line
            elif self._is_part_of_a_section(line, is_apart):
                body[number] = line
            elif len(line) <= 2 and not any(is_number(cell.value) for cell in line.values()):
                dividers.append(next(iter(line.values())))
        dividers = [cell for cell in dividers if cell.row < max(body, default=0)]
        return Rows(body, continued, supply, dividers, totals, headers, adrift)

    def _nodes(self, line: Line) -> list[str]:
        if self._sections:
            ways = ways_to_split(text_at(line, self._sections[0]))[:1]
            return [end.casefold() for ends in ways for end in ends]
        return [line[index].text.casefold() for index in self._ends if index in line]

    def _is_measured(self, line: Line) -> bool:
        return any(MEASURE.fullmatch(text_at(line, index)) for index in self._lengths)

    def _is_whole(self, line: Line) -> bool:
        if self._has_starts:
            return self._is_measured(line) and len(self._nodes(line)) == 2
        figures = (text_at(line, index) for index in self._emitters + self._lengths)
        if not (self._nodes(line) and any(re.search(r"\d", text) for text in figures)):
            return False
        return not (self._says_total(line) or self._is_the_header(line) or self._is_no_room(line))

    def _is_no_room(self, line: Line) -> bool:
        """In a list without starts, a label and its value look much like a room and its watts."""
        name = next((line[index].text for index in self._ends if index in line), "")
        terms, is_short = self._sheet.terms, len(line) <= 3
        if self._sheet.is_literal and len(self._filled(line)) == len(line):
            return False
        if name.endswith(":") or (is_short and terms.says("no_room", name)):
            return True
        if is_short and terms.is_only("source", name):
            return True
        return (is_short or self._sheet.headings.is_a_setting(name)) and self._states(line)

    def _says_total(self, line: Line) -> bool:
        return any(
            says_total(cell.value) or self._sheet.terms.says("total_row", cell.text)
            for index, cell in line.items()
            if index <= max(self._ends + self._sections, default=0) or not self._nodes(line)
        )

    def _is_adrift(self, line: Line) -> bool:
        """Below the table, a row that joins no other belongs to another table."""
        if self._sheet.is_literal or not self._has_starts or len(self._seen) < _FEWEST_NODES:
            return False
        return all(self._seen[name] == 1 for name in self._nodes(line))

    def _is_a_total(self, line: Line, body: Mapping[int, Line]) -> bool:
        """It says so; or it names no node, and has the sum of the rows above it."""
        nodes = self._nodes(line)
        if self._says_total(line):
            return len(nodes) < 2
        for index in self._lengths + self._emitters if not nodes and len(body) > 1 else ():
            if own := plain_number(text_at(line, index)):
                above = sum(plain_number(text_at(each, index)) or 0 for each in body.values())
                return abs(own - above) < 0.01
        return False

    def _is_of_a_total(self, index: int, cell: Cell) -> bool:
        if says_total(cell.value) or self._sheet.terms.says("total_row", cell.text):
            rest = cell.text.casefold().replace(floor_words(cell.text), "")
            return not re.search(r"\d", rest) or index in indexes(self._sheet.columns, "fixtures")
        figure = re.fullmatch(r"[\d.,\s]+\w{0,3}", cell.text) or unreadable(cell.value)
        return index in self._sheet.table.headings and bool(figure)

    def _is_the_header(self, line: Line) -> bool:
        headings, table = self._sheet.headings, self._sheet.table
        own = [index for index in line if index in self._used]
        return len(own) > 1 and all(
            line[index].text in (cell.text for cell in table.heading_cells.get(index, ()))
            or self._sheet.columns[index].roles[0] in roles_of(headings.meaning(line[index].value))
            for index in own
        )

    def _filled(self, line: Line) -> set[int]:
        return {index for index in line if index in self._used and filled_at(line, index)}

    def _adds_to(self, line: Line, above: Line) -> bool:
        fixtures, counts = (indexes(self._sheet.columns, role) for role in ("fixtures", "count"))
        listed = all(any(filled_at(row, i) for i in fixtures) for row in (line, above))
        return listed and self._filled(line) <= {*fixtures, *counts}

    def _names_the_supply(self, line: Line) -> bool:
        filled = {index for index in self._filled(line) if line[index].text != "0"}
        heights = indexes(self._sheet.columns, "level", "floor")
        names = self._ends + self._sections
        is_named = any(index in line for index in names) and len(self._nodes(line)) < 2
        has_height = any(index in line for index in heights)
        return self._has_starts and is_named and has_height and filled <= {*heights, *names}

    def _is_part_of_a_section(self, line: Line, is_apart: bool) -> bool:
        """Of a row that lacks something. If it is one, what it lacks is then reported."""
        filled, nodes = self._filled(line), self._nodes(line)
        known = [name for name in nodes if name in self._seen]
        if any(self._sheet.columns[index].roles[0] == "format" for index in filled):
            return True
        if not filled or next(iter(line.values())).text.startswith("#") and len(line) == 1:
            return False
        if self._states(line) and not (len(nodes) == 2 and nodes[0] in known):
            return False
        if known and len(nodes) == 2:
            return True
        if not self._has_starts and self._is_no_room(line):
            return False
        if not self._has_starts and self._is_a_bare_room(line, is_apart):
            return True
        if len(filled) == 1 and self._is_a_heading(min(filled), line[min(filled)].text):
            return False
        if not self._has_starts:  # a second radiator in a room, or a room without one
            figures = any(re.search(r"\d", text_at(line, index)) for index in self._emitters)
            return not is_apart and (figures or (bool(nodes) and len(filled) > 1))
        if is_apart:
            return bool(known) and self._is_measured(line)
        is_worded = len(nodes) == 2 and filled <= set(self._ends) and len(self._whole) > 1
        return not is_worded  # a label and its value, in the columns of the ends

    def _is_a_bare_room(self, line: Line, is_apart: bool) -> bool:
        """Among the rooms, one that has only its name is a room still, and no heading."""
        names = [line[index].text for index in self._ends if index in line]
        is_a_room = names and self._sheet.terms.says("room", names[0]) and len(names[0].split()) < 3
        if not is_a_room or is_apart or self._sheet.kind != "rooms":
            return False
        return not (names_a_floor(names[0]) or names[0].isupper())

    def _is_a_heading(self, index: int, text: str) -> bool:
        if _UNSPLIT_ROW.search(text) or is_number(text) or len(self._lines) == 1:
            return False
        leads = index == min(self._used) or index in indexes(self._sheet.columns, "from")
        is_name = index in self._sections or (index in self._ends and not self._has_starts)
        return leads or is_name or text.count(" ") > 1


def _with_merged_starts(sheet: Sheet) -> dict[int, Line]:
    """Other merged cells wait until it is known which rows are sections; this decides that."""
    lines, starts = dict(sheet.table.lines), indexes(sheet.columns, "from")
    for start, end in zip(starts, indexes(sheet.columns, "to"), strict=False):
        for top, bottom, left, right in sheet.table.tab.merged:
            if left == right == start and start in lines.get(top, ()):
                for number in (n for n in range(top + 1, bottom + 1) if end in lines.get(n, ())):
                    lines[number] = {**lines[number], start: lines[top][start]}
    return lines


def with_merged_cells(
    sheet: Sheet, body: Mapping[int, Line]
) -> tuple[dict[int, Line], list[Query]]:
    """A merged cell counts for each of its rows, unless it is an amount."""
    lines, queries, last_row = dict(body), [], max(body, default=0)
    used = [i for i, heading in sheet.columns.items() if heading.roles[0] not in NOTES]
    for top, bottom, left, right in sheet.table.tab.merged:
        cell = sheet.table.lines.get(top, {}).get(left)
        under = [index for index in used if left <= index <= right]
        last = min(bottom, last_row)
        covered = [n for n in range(top, last + 1) if n in body] if cell and under else []
        if not (cell and covered):
            continue
        heading = sheet.columns[under[0]]
        counts = not means_none(cell.text) and cell.text != "0"
        if counts and heading.column.amount and len(covered) > 1:
            if sheet.kind != "rooms" or heading.roles[0] != "power":  # a room's, for its radiators
                text = say(
                    "merged over rows {top} to {bottom}: is {text} for each row, or for all "
                    "together? Unmerge the cells and give each row its own",
                    top=top,
                    bottom=bottom,
                    text=cell.text,
                )
                queries.append(Query(REFUSAL, text, (cell,), heading.shown))
            continue
        if counts and len(under) > 1:
            other = sheet.columns[under[1]].shown
            text = say("merged with column {name}, for which it does not count", name=other)
            queries.append(Query("merged", text, (cell,), heading.shown))
        for number in covered:
            lines[number] = {**lines[number], under[0]: cell}
    return lines, queries


def shifted_rows(sheet: Sheet, body: Mapping[int, Line]) -> Iterator[Query]:
    """A separator within a cell, such as a decimal comma, shifts the rest of its row."""
    tab, row = sheet.table.tab, sheet.table.row
    if not (tab.separator and body and row):
        return
    width = len(tab.rows[row])
    usual = Counter(len(tab.rows[number]) for number in body).most_common(1)[0][0]
    for number, line in body.items():
        count = len(tab.rows[number])
        beyond = [c for c in line.values() if c.column >= width and c.row == number]
        spills = bool(beyond) and beyond[0].column == width and " " not in beyond[0].text
        is_longer = count > max(width, usual)
        if (spills or is_longer and not beyond) if tab.separator == "," else is_longer and spills:
            words = {"row": number, "cells": count, "width": width}
            text = say("row {row}: {cells} cells under {width} columns", **words)
            hint = say("; is a decimal comma splitting a number?") if tab.separator == "," else ""
            yield Query(REFUSAL, text + hint, tuple(line.values()), row=number)
            return
