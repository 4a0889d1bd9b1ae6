"""Which cells of a job sheet are its sections, and which are written around them."""

import re
from pathlib import Path
from typing import Any

from pipecalc_tools.common.speech import say
from pipecalc_tools.compat.meaning.margins import Margins, Statement
from pipecalc_tools.compat.meaning.reader import Reader
from pipecalc_tools.compat.meaning.roles import Roles
from pipecalc_tools.office.meaning.columns import ROLES
from pipecalc_tools.office.meaning.evidence import ways_to_split
from pipecalc_tools.office.meaning.headings import JobHeadings, Loose
from pipecalc_tools.office.reading.floors import names_a_floor
from pipecalc_tools.office.reading.names import fold
from pipecalc_tools.office.sheets.cells import as_text
from pipecalc_tools.office.sheets.grid import Grid, letters
from pipecalc_tools.office.sheets.header import Heading
from pipecalc_tools.office.sheets.layout import Layout, cell_at, is_filled, says_total
from pipecalc_tools.office.sheets.reader import FORMAT

_DITTO = ('"', "”", "“", "〃", "''", ",,", "„", "idem", "id.", "ditto", "dito")
_A_LENGTH = re.compile(r"[-+]?[\d.,]+[-+\d.,\se]*(?:[cm]?m\w*)?")


class JobLayout(Layout):
    def __init__(
        self,
        path: Path,
        grid: Grid,
        at: int,
        headings: JobHeadings,
        reader: Reader,
        around: Margins,
    ) -> None:
        self._reader, self._margins, self._merged = reader, around, grid.merged
        self._remarks: set[int] = set()
        self.continued: dict[int, int] = {}  # a row that only adds fixtures, and the row it adds to
        self.supply_row: list[Any] = []  # one that names the supply and its level, and no pipe
        self.floor_headings: dict[int, str] = {}  # for each row, the one that stands above it
        self.asides: dict[int, list[Any]] = {}  # rows below the header that are no sections
        super().__init__(path, grid, at, headings, ROLES["from"])
        if self.index("section"):
            self.absent = [column for column in self.absent if column.name not in ("from", "to")]

    def is_unused(self, index: int) -> bool:
        return index not in self._remarks and super().is_unused(index)

    def use(self, index: int, heading: Heading) -> None:
        self.used[index], self._shown[heading.column.name] = heading, heading.shown

    def index(self, role: str) -> list[int]:
        """The columns that have it."""
        name = ROLES[role].name
        return sorted(
            i for i, heading in self.used.items() if heading.column.name.split()[0] == name
        )

    def _match_headings(self) -> dict[int, Heading]:
        self._margins.read_beside_headings(self.header_row.number, self.header)
        width = max(map(len, self.below.values()), default=0)
        for index in range(width):  # a column without a heading goes by its letter
            if not cell_at(self.header, index) and fold(letters(index)) in self._reader.words.given:
                self.header += [None] * (index + 1 - len(self.header))
                self.header[index] = letters(index)
        self._repeat_dittos()
        meant = self._meanings()
        loose = {index: each for index, each in meant.items() if isinstance(each, Loose)}
        plain = {index: each for index, each in meant.items() if index not in loose}
        again = [i for i, each in plain.items() if each.column is ROLES["fixtures"]][1:]
        loose |= {
            i: Loose(ROLES["fixtures"], plain.pop(i).shown, roles=("fixtures",)) for i in again
        }
        roles = Roles(self, self._reader, self._one_of_each(plain), loose)
        roles.ask_for_the_required()
        roles.ask_about_the_unknown()
        self._remarks = roles.remarks
        return roles.used

    def _find_body(self) -> dict[int, list[Any]]:
        self._ends, self._lengths = self.index("from") + self.index("to"), self.index("length")
        self._sections = self.index("section")
        self._fill_merged_starts()
        whole = {number for number, cells in self.below.items() if self._is_whole(cells)}
        nodes = [name for number in whole for name in self._nodes(self.below[number])]
        self._all_nodes, self._seen_twice = set(nodes), _repeated(nodes)
        lengths = [cell_at(self.below[n], index) for n in whole for index in self._lengths]
        self._whole_length = sum(map(_plain, lengths)) if len(whole) > 1 else 0
        body: dict[int, list[Any]] = {}
        floor, apart, last = "", False, self.header_row.number
        for number, cells in self.below.items():
            apart, last = bool(body) and (apart or number > last + 1), number
            if number in whole and not (apart and self._is_adrift(number, cells)):
                body[number], apart = cells, False
            elif (
                body
                and not apart
                and self._adds_fixtures(cells, body[above := next(reversed(body))])
            ):
                body[number], self.continued[number] = cells, self.continued.get(above, above)
            elif not body and self._names_the_supply(cells):
                self.supply_row = cells
            elif self._is_a_section(number, cells, apart):
                body[number] = cells
            elif names_a_floor(heading := " ".join(filter(None, map(as_text, cells)))):
                floor = heading
            if number in body and floor:
                self.floor_headings[number] = floor
        for number, cells in body.items():
            self._read_beside(number, cells)
        return body

    def _fill_merged_starts(self) -> None:
        """Other merged cells wait until it is known which rows are sections; this decides that."""
        for start, end in zip(self.index("from"), self.index("to"), strict=False):
            for top, bottom, left, right in self._merged:
                covered = (
                    (n for n in self.below if top < n <= bottom) if left == right == start else ()
                )
                for cells in (self.below[n] for n in covered if cell_at(self.below[n], end)):
                    cells += [None] * (start + 1 - len(cells))
                    cells[start] = cell_at(self.below.get(top, []), start)

    def _repeat_dittos(self) -> None:
        above: list[Any] = []
        for cells in self.below.values():
            for index, cell in enumerate(cells):
                if isinstance(cell, str) and len(cell) < 9 and cell.strip().lower() in _DITTO:
                    cells[index] = cell_at(above, index) or cell
            above = cells if sum(map(bool, cells)) > 1 else above

    def _nodes(self, cells: list[Any]) -> list[str]:
        texts = [as_text(cell_at(cells, index)) for index in self._ends + self._sections]
        if self._sections:
            texts = [end for ends in ways_to_split(texts[-1])[:1] for end in ends]
        return [text.casefold() for text in texts if text]

    def _is_whole(self, cells: list[Any]) -> bool:
        measured = any(_A_LENGTH.fullmatch(as_text(cell_at(cells, i))) for i in self._lengths)
        return measured and len(self._nodes(cells)) == 2 and self._is_data(cells)

    def _is_adrift(self, number: int, cells: list[Any]) -> bool:
        """Below the table, a row that joins no other belongs to another table."""
        if self._reader.is_literal or self._seen_twice.intersection(self._nodes(cells)):
            return False
        if len(self._all_nodes) > 4 and not self._margins.read(number, cells):
            text = say("row {row} joins no other section and is not used", row=number)
            self._margins.doubt(text)
        return len(self._all_nodes) > 4

    def _adds_fixtures(self, cells: list[Any], above: list[Any]) -> bool:
        fixtures = self.index("fixtures")
        filled = {index for index in self.used if is_filled(cell_at(cells, index))}
        listed = all(any(is_filled(cell_at(row, i)) for i in fixtures) for row in (cells, above))
        return (
            listed and not self._is_a_total(cells) and filled <= {*fixtures, *self.index("count")}
        )

    def _is_a_total(self, cells: list[Any]) -> bool:
        """It says so; or it names no node, and has the sum of the lengths."""
        nodes = self._nodes(cells)
        if any(says_total(c) or re.search(r"(?i)\btotaa?l\b", as_text(c)) for c in cells):
            return len(nodes) < 2
        length = _plain(cell_at(cells, self._lengths[0])) if self._lengths else 0
        return not nodes and length > 0 and abs(length - self._whole_length) < 0.01

    def _names_the_supply(self, cells: list[Any]) -> bool:
        filled = {
            i for i in self.used if is_filled(cell := cell_at(cells, i)) and cell not in (0, "0")
        }
        heights, names = self.index("level") + self.index("floor"), self._ends + self._sections
        named = any(as_text(cell_at(cells, index)) for index in names)
        return (
            bool(heights) and named and len(self._nodes(cells)) < 2 and filled <= {*heights, *names}
        )

    def _is_a_section(self, number: int, cells: list[Any], apart: bool) -> bool:
        """Of a row that lacks something. If it is one, that is then reported."""
        joins = bool(self._all_nodes.intersection(self._nodes(cells)))
        joins = joins and len(self._nodes(cells)) == 2
        if any(
            as_text(cell_at(cells, i)) for i, each in self.used.items() if each.column is FORMAT
        ):
            return True
        if self._is_a_total(cells):
            return False
        if not joins and self._margins.read(number, cells):
            self.asides[number] = cells
            return False
        in_use = sum(is_filled(cell_at(cells, index)) for index in self.used)
        if self._sections and not self._nodes(cells) and in_use == 1:
            apart = True  # a heading
        if self._is_data(cells) and (joins or not apart or self._is_measured(cells)):
            return True
        self.asides[number] = cells
        return False

    def _is_measured(self, cells: list[Any]) -> bool:
        """It has a length, at a node that is known."""
        measured = any(_A_LENGTH.fullmatch(as_text(cell_at(cells, i))) for i in self._lengths)
        return measured and bool(self._all_nodes.intersection(self._nodes(cells)))

    def _read_beside(self, number: int, cells: list[Any]) -> None:
        spare = [index for index in range(len(cells)) if index not in self.used and cells[index]]
        beside = [i for i in spare if self.is_unused(i) or not cell_at(self.header, i)]
        if beside:
            self._margins.read(number, cells, beside)
        remarks = (as_text(cells[index])[:500] for index in spare if index not in beside)
        self._margins.remarks_in_table += [Statement(text, number) for text in remarks if text]


def _plain(cell: Any) -> float:
    text = as_text(cell).replace(",", ".")
    return float(text) if re.fullmatch(r"\d{1,9}(?:\.\d+)?", text) else 0


def _repeated(names: list[str]) -> set[str]:
    seen: set[str] = set()
    return {name for name in names if name in seen or seen.add(name)}  # type: ignore[func-returns-value]
