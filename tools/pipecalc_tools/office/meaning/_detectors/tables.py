"""Where a tab has tables, which of them is the job, and which others add columns to it."""

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from typing import Any, NamedTuple

from pipecalc_tools.office.meaning._roles import EMITTERS, TAPS
from pipecalc_tools.office.meaning._table import MEASURE, Line, Table, text_at
from pipecalc_tools.office.meaning._terms import Terms
from pipecalc_tools.office.meaning.headings import JobHeadings, roles_of
from pipecalc_tools.office.sheets.cells import as_text
from pipecalc_tools.office.sheets.header import Score, with_units_row
from pipecalc_tools.office.sheets.layout import says_total
from pipecalc_tools.office.sheets.tab import Cell, Tab

_SEARCHED_ROWS = 100
_ROWS_PAST_A_HEADER = 3  # within which a better one may follow
_NO_SCORE = Score(False, 0, 0, 0)
_DIGIT = re.compile(r"\d")


class Header(NamedTuple):
    score: Score
    rows: tuple[int, ...]  # by number
    texts: Sequence[Any]


def best_header(tab: Tab, headings: JobHeadings) -> Header | None:
    numbers = list(tab.rows)[: _SEARCHED_ROWS + 1]
    rows = [list(tab.rows[number]) for number in numbers]
    best, best_at = None, 0
    for at, row in enumerate(rows[:_SEARCHED_ROWS]):
        if best and best.score.whole and at > best_at + _ROWS_PAST_A_HEADER:
            break
        below = rows[at + 1] if at + 1 < len(rows) else []
        for texts, height in headings.headers(rows, at) if len(row) > 1 else ():
            if height == 2 and (numbers[at - 1] != numbers[at] - 1 or _is_a_note(row, headings)):
                continue
            score = headings.score(texts)
            # A row that only adds to the header above it, and to no required column, is of it.
            adds = best and height == 2 and best_at == at - 1 and not any(row[:1] + row[1:2])
            adds = adds and best and score >= best.score and sum(map(bool, row)) > 1
            if (not best or score > best.score or adds) and headings.is_header(texts, score, below):
                best, best_at = Header(score, tuple(numbers[at + 1 - height : at + 1]), texts), at
    return best


def tables_in(
    tab: Tab, lines: Mapping[int, Line], header: Header | None, headings: JobHeadings
) -> list[Table]:
    """The table under this header, then any others. Without a header, the whole tab is one."""
    if not header:
        return [_table(tab, lines, Header(_NO_SCORE, (), ()), 0, headings)]
    headers = [header, *_other_headers(tab, lines, header, headings)]
    starts = sorted(each.rows[0] for each in headers)
    ends = [next((row for row in starts if row > each.rows[0]), 0) for each in headers]
    return [_table(tab, lines, *pair, headings) for pair in zip(headers, ends, strict=True)]


def _other_headers(
    tab: Tab, lines: Mapping[int, Line], own: Header, headings: JobHeadings
) -> Iterator[Header]:
    """Rows of headings that name nodes and what is at them, other than the header once more."""
    usual = [roles_of(headings.meaning(text)) for text in own.texts]
    for number, line in lines.items():
        if len(line) < 2 or number in own.rows or any(c.text[0].isdigit() for c in line.values()):
            continue
        meant = {index: roles_of(headings.meaning(cell.value)) for index, cell in line.items()}
        known = {index: roles for index, roles in meant.items() if roles}
        if 3 * len(known) < 2 * len(line) or number + 1 not in lines:
            continue
        first = {roles[0] for roles in known.values()}
        score = headings.score(list(tab.rows[number]))
        names_nodes = first & {"to", "room_name", "paperwork", "section"}
        is_one = score.required >= 2 or (names_nodes and first & {*EMITTERS, *TAPS, "count"})
        if is_one and any(usual[index : index + 1] != [roles] for index, roles in known.items()):
            yield Header(score, (number,), tab.rows[number])


def _table(
    tab: Tab, lines: Mapping[int, Line], header: Header, end: int, headings: JobHeadings
) -> Table:
    """It ends before row `end`, if that is not 0."""
    row, rows, texts = max(header.rows, default=0), header.rows, header.texts
    below = {n: line for n, line in lines.items() if n > row and not 0 < end <= n}
    for first in list(below)[:1] if rows else ():
        is_a_note = _is_a_note(tab.rows[first], headings)
        if not is_a_note and (
            joined := with_units_row(headings, list(texts), list(tab.rows[first]))
        ):
            texts, rows = joined, (*rows, first)
            del below[first]
    named = {index: as_text(text) for index, text in enumerate(texts) if as_text(text)}
    named = _without_notes(named, below)
    cells = {i: tuple(lines[n][i] for n in rows if i in lines.get(n, ())) for i in named}
    return Table(tab, row, named, cells, below, header.score, _likely_rows(below, named, headings))


def _is_a_note(row: Sequence[Any], headings: JobHeadings) -> bool:
    """A row right below a header that is no part of it: a label and its value, or a figure."""
    texts = list(filter(None, map(as_text, row)))
    has_figures = any(re.search(r"(?<![\w/])\d+ ", text) for text in texts)
    return 0 < len(texts) <= 3 and (
        has_figures or (len(texts) > 1 and headings.is_a_setting(texts[0]))
    )


def _without_notes(named: Mapping[int, str], below: Mapping[int, Line]) -> dict[int, str]:
    """Over an empty column, a text that stands apart or gives a value is a note, and no heading."""
    filled, kept = {index for line in below.values() for index in line}, dict[int, str]()
    for index, text in named.items():
        is_apart = bool(kept) and index - 1 not in kept and index > max(filled, default=index)
        if index in filled or not (is_apart or re.search(r"^\d|: ?\S", text)):
            kept[index] = text
    return kept


def _likely_rows(
    lines: Mapping[int, Line], named: Mapping[int, str], headings: JobHeadings
) -> tuple[int, ...]:
    """Those with a length, if any have one; else those with a figure and no label in front."""

    def leads_data(line: Line) -> bool:
        first = next(iter(line.values())).text
        return len(line) > 1 and not says_total(first) and not first.endswith(":")

    rows = {number: line for number, line in lines.items() if leads_data(line)}
    for index, text in named.items():
        if roles_of(headings.meaning(text)) == ("length",):
            measured = [n for n, line in rows.items() if MEASURE.fullmatch(text_at(line, index))]
            if measured:
                return tuple(measured)
    return tuple(
        number
        for number, line in rows.items()
        if any(_DIGIT.search(cell.text) for cell in line.values())
        if not headings.is_a_setting(next(iter(line.values())).text)
    )


def with_dittos(table: Table, headings: JobHeadings, terms: Terms) -> tuple[Table, list[Cell]]:
    """A ditto mark repeats the last cell above it, unless a node has that name. With the marks."""
    ends = [i for i, text in table.headings.items() if roles_of(headings.meaning(text)) == ("to",)]
    texts = {c.value for line in table.lines.values() for c in line.values()}
    marks = {t for t in texts if isinstance(t, str) and len(t) < 9 and _is_ditto(t, terms)}
    marks -= {line[i].value for line in table.lines.values() for i in ends if i in line}
    if not marks:
        return table, []
    lines: dict[int, Line] = {}
    above: Line = {}
    used = []
    for number, line in table.lines.items():
        repeated = {i: above[i] for i, cell in line.items() if cell.value in marks and i in above}
        used += [line[index] for index in repeated]
        lines[number] = {**line, **repeated}
        above = {**above, **lines[number]} if len(line) > 1 else above
    return replace(table, lines=lines), used


def _is_ditto(text: str, terms: Terms) -> bool:
    return text.strip() in ('"', "”", "“", "〃", "''", ",,", "„") or terms.is_only("ditto", text)


def joined(
    table: Table, other: Table, nodes: Mapping[str, int], headings: JobHeadings
) -> tuple[Table, list[Cell]] | None:
    """The table with the columns of another that lists its `nodes`, and the cells that join them.

    `nodes` has the row in which each ends, by its name in lower case.
    """

    def matches(index: int) -> int:
        return sum(cell.text.casefold() in nodes for cell in other.cells(index))

    key = max(other.filled_columns, key=matches, default=None)
    meant = (roles_of(headings.meaning(text)) for text in other.headings.values())
    has_loads = any({*EMITTERS, *TAPS, "count"} & set(roles) for roles in meant)
    if key is None or 2 * matches(key) <= len(other.likely_rows) or not has_loads:
        return None
    shift = 1 + max(*table.headings, *(max(line) for line in table.lines.values()), 0)
    lines, keys = dict(table.lines), list(other.heading_cells.get(key, ()))
    waiting = dict(nodes)
    for line in other.lines.values():
        if number := waiting.pop(text_at(line, key).casefold(), None):
            added = {shift + i: cell for i, cell in line.items() if i != key}
            lines[number] = {**lines[number], **added}
            keys.append(line[key])
    texts = {shift + i: text for i, text in other.headings.items() if i != key}
    cells = {shift + i: each for i, each in other.heading_cells.items() if i != key}
    texts, cells = {**table.headings, **texts}, {**table.heading_cells, **cells}
    return replace(table, lines=lines, headings=texts, heading_cells=cells), keys
