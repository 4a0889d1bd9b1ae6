"""Which cells of a sheet are its data: the columns that are read, and the rows that count."""

import re
from functools import cached_property
from pathlib import Path
from typing import Any

from pipecalc_tools.common.speech import say
from pipecalc_tools.office.reading.names import fold, means_none
from pipecalc_tools.office.reading.numbers import NUMBER, decimal_mark
from pipecalc_tools.office.reading.words import listed
from pipecalc_tools.office.sheets.cells import Column, as_text, is_error
from pipecalc_tools.office.sheets.grid import Grid
from pipecalc_tools.office.sheets.header import Heading, Headings, with_units_row
from pipecalc_tools.office.sheets.row import Row

_REMARKS = listed(
    """source, note, notes, remark, remarks, comment, comments, description, no, id, bron,
    opmerking, opmerkingen, opm, toelichting, omschrijving, notitie, notities, nr, nummer, volgnr"""
)
_TOTAL = re.compile(r"((sub|eind|grand) ?)?(totaa?l|totalen|totals|totale|som|sum)\b", re.I)
# A row with other separators than the rest of its file is one cell, yet no heading.
_UNSPLIT_ROW = re.compile(r"[,;|\t][^,;|\t]*[,;|\t][ \"]*\d")
_NAMING = ("text", "name", "key", "flag")


def cell_at(cells: list[Any], index: int) -> Any:
    return cells[index] if index < len(cells) else None


def is_filled(cell: Any) -> bool:
    return bool(text := as_text(cell)) and (not means_none(text) or is_error(text))


def says_total(cell: Any) -> bool:
    return bool(_TOTAL.match(as_text(cell)))


def is_number(cell: Any) -> bool:
    return bool(re.fullmatch(NUMBER, as_text(cell)))


class Layout:
    """Rows are by their number, and columns by their index. `first` is the leading column."""

    def __init__(
        self, path: Path, grid: Grid, header_at: int, headings: Headings, first: Column
    ) -> None:
        self.path, self.headings, self._first = path, headings, first
        self._separator = grid.separator
        numbered = list(zip(grid.numbers, grid.rows, strict=True))
        self.above, self.below = dict(numbered[:header_at]), dict(numbered[header_at + 1 :])
        self.header, self._shown = grid.rows[header_at], dict[str, str]()
        self.header_row = self.row(grid.numbers[header_at])
        for number, cells in numbered[header_at + 1 : header_at + 2]:
            if joined := with_units_row(headings, self.header, cells):
                self.header = joined
                del self.below[number]
        self.used = self._match_headings()
        self._shown |= {heading.column.name: heading.shown for heading in self.used.values()}
        self.absent = [c for c in headings.columns.values() if c.name not in self._shown]
        self.body = self._find_body()

    @cached_property
    def mark(self) -> str:
        """The decimal one."""
        numeric = [index for index, heading in self.used.items() if heading.column.is_numeric]
        written = {cell_at(cells, index) for cells in self.body.values() for index in numeric}
        return decimal_mark((cell for cell in written if isinstance(cell, str)), self._separator)

    def _find_body(self) -> dict[int, list[Any]]:
        return {number: cells for number, cells in self.below.items() if self._is_data(cells)}

    def row(self, number: int) -> Row:
        return Row(self.path, number, {}, self._shown)

    def is_unused(self, index: int) -> bool:
        """Neither read, nor meant for remarks."""
        return index not in self.used and self.is_unknown(index)

    def is_unknown(self, index: int) -> bool:
        heading = as_text(cell_at(self.header, index))
        return heading != "#" and fold(heading) not in _REMARKS

    def _match_headings(self) -> dict[int, Heading]:
        return self._one_of_each(self._meanings())

    def _meanings(self) -> dict[int, Heading]:
        meant = {}
        for index, cell in enumerate(self.header):
            values = filter(is_filled, (cell_at(cells, index) for cells in self.below.values()))
            if heading := self.headings.borne_out(cell, values) or self.headings.meaning(cell):
                meant[index] = heading
        return meant

    def _one_of_each(self, meant: dict[int, Heading]) -> dict[int, Heading]:
        """A column's own name goes before another word for it."""
        own = {heading.column.name for heading in meant.values() if heading.exact}
        used: dict[str, tuple[int, Heading]] = {}
        for index, heading in meant.items():
            if heading.exact or heading.column.name not in own:
                at, first = used.setdefault(heading.column.name, (index, heading))
                if at != index:
                    also = say(", also as {name}", name=first.shown) if first != heading else ""
                    problem = say("this column is there twice") + also
                    raise self.header_row.error(heading.shown, problem)
        return dict(used.values())

    def _is_data(self, cells: list[Any]) -> bool:
        """Not so: a rule, a comment, a heading, a totals row, and the header once more."""
        texts = {index: text for index, cell in enumerate(cells) if (text := as_text(cell))}
        used = {index: text for index, text in texts.items() if index in self.used}
        if not any(map(is_filled, used.values())) or self._is_total(texts):
            return False
        if any(map(is_error, used.values())):
            return True
        if len(texts) == 1 and texts.get(0, "").startswith("#"):
            return False
        if len(used) == 1:
            return not self._is_heading(min(used), str(cells[min(used)]))
        if any(text[0].isdigit() for text in used.values()):
            return True
        named = ((self.headings.meaning(text), self.used[i]) for i, text in used.items())
        return not all(meant and meant.column is above.column for meant, above in named)

    def _is_heading(self, index: int, text: str) -> bool:
        column = self.used[index].column
        leads = column is self._first or (index == min(self.used) and not column.optional)
        value = re.search(r"\d", text) if column.is_numeric else is_number(text)
        return leads and len(self.below) > 1 and not value and not _UNSPLIT_ROW.search(text)

    def _is_total(self, texts: dict[int, str]) -> bool:
        """It says so, and names nothing else."""
        at = next((index for index, text in texts.items() if _TOTAL.match(text)), None)
        if at is None:
            return False
        columns = {index: heading.column for index, heading in self.used.items()}
        if at not in columns and all(c.optional or i in texts for i, c in columns.items()):
            return False  # a remark, beside a whole row
        return not any(c.kind in _NAMING and i != at and i in texts for i, c in columns.items())
