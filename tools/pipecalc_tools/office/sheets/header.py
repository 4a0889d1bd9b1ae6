"""Finding the header of a sheet, and which column each of its headings means."""

import re
from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass
from functools import cache
from itertools import zip_longest
from pathlib import Path
from typing import Any, NamedTuple

from pipecalc_tools.common.errors import Doubt, UserError
from pipecalc_tools.common.speech import say
from pipecalc_tools.office.reading.names import Names, fold, means_none
from pipecalc_tools.office.reading.quantities import read_quantity
from pipecalc_tools.office.reading.units import Unit, find_unit
from pipecalc_tools.office.sheets.cells import Column, as_heading, as_text
from pipecalc_tools.office.sheets.grid import Grid, grids
from pipecalc_tools.office.sheets.row import first_few
from pipecalc_tools.office.sheets.tab import Cell, Tab

_SEARCHED_ROWS = 100
_ROWS_PAST_A_HEADER = 3  # within which a better one may follow
_LONGEST_HEADING = 80


@dataclass(frozen=True)
class Heading:
    column: Column
    shown: str  # in messages
    unit: Unit | None = None
    exact: bool = False  # whether it is the column's own name

    @property
    def unit_stated(self) -> bool:
        return self.exact or self.unit is not None


class Headings:
    """Every way to head some columns."""

    def __init__(self, columns: Sequence[Column]) -> None:
        self.columns = {column.name: column for column in columns}
        self.required = [column.name for column in columns if not column.optional]
        self._words = {fold(word): c for c in columns for word in (c.name, *c.words)}
        self._vague = {fold(word): c for c in columns for word in c.vague_words}
        self._meaning = cache(self._meaning_of)

    def meaning(self, cell: Any) -> Heading | None:
        fits = isinstance(cell, str) and len(cell.strip()) <= _LONGEST_HEADING
        return self._meaning(as_text(cell)) if fits else None

    def _meaning_of(self, text: str) -> Heading | None:
        if column := self.columns.get(as_heading(text)):
            return Heading(column, column.name, exact=True)
        for column in self.columns.values():  # a column headed Qn is in Qn
            for mark in column.marks:
                if mark.steps and mark.symbol.lower() in as_heading(text).split("_"):
                    return Heading(column, text, mark)
        if column := self._words.get(fold(text)):
            return Heading(column, text)
        for gap in re.finditer(r"[\s_(\[,/]+", text):
            word, rest = fold(text[: gap.start()]), text[gap.end() :]
            for known in filter(None, (self._vague.get(word), self._words.get(word))):
                if unit := find_unit(rest, known.units):
                    return Heading(known, text, unit)
        return None

    def borne_out(self, cell: Any, values: Iterable[Any]) -> Heading | None:
        """A vague heading, such as Showers, over values in the unit of the column it may mean."""
        if column := self._vague.get(fold(as_text(cell))):
            with suppress(ValueError):
                if any(read_quantity(as_text(value), column.units, None)[1] for value in values):
                    return Heading(column, as_text(cell))
        return None

    def suggestion(self, cell: Any, absent: Sequence[Column]) -> str:
        known = Names((c.name, (*c.words, *c.vague_words)) for c in absent)
        stem = re.split(r" ?[(\[]", as_text(cell))[0]
        near = known.matches(stem) or list(known.nearest(stem))
        return say("; if it is {name}, in that unit, name it so", name=near[0]) if near else ""

    def gives(self, heading: Heading) -> Iterable[str]:
        """The columns whose place it takes."""
        return (heading.column.name,)

    def headers(self, rows: list[list[Any]], at: int) -> Iterator[tuple[list[Any], int]]:
        """The ways in which a row may end the header: its cells, and how many rows they take."""
        yield rows[at], 1

    def is_header(self, cells: list[Any], score: "Score", below: list[Any]) -> bool:
        return score.columns >= 2

    def score(self, cells: list[Any]) -> "Score":
        found = [heading for heading in map(self.meaning, cells) if heading]
        names = {name for heading in found for name in self.gives(heading)}
        return Score(
            whole=names >= set(self.required),
            exact=len({heading.column.name for heading in found if heading.exact}),
            required=len(names & set(self.required)),
            columns=len(names),
        )


class Score(NamedTuple):
    """How well a row does as the header."""

    whole: bool  # whether it has all required columns
    exact: int  # so many go by their own name
    required: int
    columns: int


class _Candidate(NamedTuple):
    score: Score
    grid: Grid
    at: int
    cells: list[Any]
    height: int

    @property
    def has_rows(self) -> bool:
        return self.at + 1 < len(self.grid.rows)


def _best_header(grid: Grid, headings: Headings) -> _Candidate | None:
    best = None
    for at, row in enumerate(grid.rows[:_SEARCHED_ROWS]):
        if best and best.score.whole and at > best.at + _ROWS_PAST_A_HEADER:
            break
        for cells, height in headings.headers(grid.rows, at) if len(row) > 1 else ():
            score = headings.score(cells)
            below = grid.rows[at + 1] if at + 1 < len(grid.rows) else []
            # A row that only adds to the header above it, and to no required column, is of it.
            adds = best and height == 2 and best.at == at - 1 and not any(row[:2])
            adds = adds and score >= best.score and sum(map(bool, row)) > 1
            if (not best or score > best.score or adds) and headings.is_header(cells, score, below):
                best = _Candidate(score, grid, at, cells, height)
    return best


def find_header(
    path: Path, headings: Headings, sheet: str | None, choose: str, notes: list[str]
) -> tuple[Grid, int]:
    """The grid and the index of its header. `choose` says how to choose among several sheets."""
    return header_among(path, grids(path), headings, sheet, choose, notes)


def header_among(
    path: Path,
    found: list[Grid],
    headings: Headings,
    sheet: str | None,
    choose: str,
    notes: list[str],
) -> tuple[Grid, int]:
    """A header of two rows becomes one."""
    found = _chosen(path, found, sheet)
    candidates = [best for grid in found if (best := _best_header(grid, headings))]
    visible = [each for each in candidates if sheet or not each.grid.hidden]
    if candidates and not visible:
        words = {"path": path, "sheet": candidates[0].grid.sheet}
        raise UserError(say("{path}: only the hidden sheet '{sheet}' fits; unhide it", **words))
    broken = [grid for grid in found if grid.broken]
    broken = broken if len(broken) == len(found) else [grid for grid in broken if grid.too_large]
    if not visible and broken:
        raise UserError(f"{path}, {max(broken, key=lambda grid: len(grid.rows)).broken}")
    if not visible:
        words = {"path": path, "names": ", ".join(headings.required)}
        raise UserError(
            say("{path}: no header row found; it must name the columns {names}", **words)
        )
    sheets = [each for each in visible if each.grid.sheet and each.has_rows]
    fitting = [each for each in sheets if each.score.whole]
    if len(fitting) > 1:
        names = say(" and ").join(f"'{each.grid.sheet}'" for each in fitting)
        words = {"path": path, "sheets": names, "choose": choose}
        raise UserError(say("{path}: the sheets {sheets} each hold this table; {choose}", **words))
    chosen = max(fitting or visible, key=lambda each: each.score)
    for each in sheets:
        if each is not chosen and each.score.required >= 2:
            text = say("sheet '{sheet}' lacks a column and is not used", sheet=each.grid.sheet)
            notes.append(Doubt("unused_sheet", f"{path.name}: {text}"))
    grid, top = chosen.grid, chosen.at + 1 - chosen.height
    if grid.broken:
        raise UserError(f"{path}, {grid.broken}")
    notes += removed_characters(path, [grid])
    grid.rows[top : chosen.at + 1] = [chosen.cells]
    del grid.numbers[top : chosen.at]
    return grid, top


def removed_characters(path: Path, found: Iterable[Grid | Tab]) -> Iterator[Doubt]:
    for each in found:
        sheet = each.name if isinstance(each, Tab) else each.sheet
        if cells := [Cell(sheet, row, column, None).address for row, column in each.cleaned]:
            text = say("control characters are left out of {cells}", cells=first_few(cells))
            yield Doubt("control_characters", f"{path.name}: {text}")


def _chosen(path: Path, found: list[Grid], sheet: str | None) -> list[Grid]:
    if sheet is None:
        return found
    if not found or not found[0].sheet:
        raise UserError(say("{path} is not a workbook, so it has no sheets", path=path))
    names = Names((grid.sheet, ()) for grid in found)
    if len(matches := names.matches(sheet)) != 1:
        sheets = ", ".join(grid.sheet for grid in found if not grid.hidden)
        words = {"path": path, "sheet": sheet, "sheets": sheets}
        raise UserError(say("{path}: there is no sheet '{sheet}'; there are {sheets}", **words))
    return [grid for grid in found if grid.sheet == matches[0]]


def with_units_row(headings: Headings, header: list[Any], below: list[Any]) -> list[Any] | None:
    """The header with the units from the row below it, if that is what the row holds."""
    joined, any_unit = [], False
    for name, under in zip_longest(header, map(as_text, below)):
        before, after = headings.meaning(name), headings.meaning(f"{as_text(name)} {under}")
        if not under or means_none(under):
            under = ""
        elif before and before.unit_stated:  # then it may only say the same again
            same = find_unit(under, before.column.units) == (before.unit or before.column.units[0])
            if not (same or (before.exact and before.column.name.endswith(f"_{under}"))):
                return None
            under, any_unit = "", True
        elif after and after.unit_stated:
            any_unit = True
        elif before or re.search(r"(?<![a-z])\d", under):
            return None
        joined.append(f"{as_text(name)} {under}" if under else name)
    return joined if any_unit else None


def resembled(cell: Any, absent: Sequence[Column]) -> str | None:
    """The name of the absent column that an unknown heading is a typo for."""
    import difflib

    name, names = as_heading(cell), [column.name for column in absent if column.since == 1]
    stem = name.split("_")[0]
    meant = difflib.get_close_matches(name, names, 1, 0.8)
    meant += [other for other in names if other.split("_")[0] == stem and stem != "job"]
    return meant[0] if meant else None
