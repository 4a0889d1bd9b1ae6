"""A table within a tab: its headings, and the cells below them."""

import re
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property

from pipecalc_tools.office.reading.names import means_none
from pipecalc_tools.office.reading.numbers import parse_number
from pipecalc_tools.office.sheets.grid import letters
from pipecalc_tools.office.sheets.header import Score
from pipecalc_tools.office.sheets.tab import Cell, Tab

Line = Mapping[int, Cell]  # the cells of a row that hold something, by column
MEASURE = re.compile(r"(?i)[-+]?[\d.,]+[-+\d.,\se]*(?:[cm]?m\w*)?")


def lines_of(tab: Tab) -> dict[int, Line]:
    lines: dict[int, dict[int, Cell]] = {}
    for cell in tab.cells():
        lines.setdefault(cell.row, {})[cell.column] = cell
    return dict(lines)


def text_at(line: Line, index: int) -> str:
    return line[index].text if index in line else ""


def filled_at(line: Line, index: int) -> str:
    """Empty also for a dash, or a word for nothing."""
    text = text_at(line, index)
    return "" if not text or means_none(text) else text


def plain_number(text: str) -> float | None:
    """None unless it is a number and no more. Its mark is taken for a decimal one."""
    try:
        return parse_number(text, None) if len(text) < 30 else None
    except ValueError:
        return None


@dataclass(frozen=True, eq=False)
class Table:
    """A cell in `lines` may be one from elsewhere: repeated from above, or from a joined table."""

    tab: Tab
    row: int  # of the header, or of its second row; 0 if it has none
    headings: Mapping[int, str]  # one text for each column, from however many rows
    heading_cells: Mapping[int, tuple[Cell, ...]]
    lines: Mapping[int, Line]  # by number
    score: Score
    likely_rows: tuple[int, ...]  # those that look like data, by which the columns are judged

    def name(self, index: int) -> str:
        """A column without a heading goes by its letter."""
        return self.headings.get(index) or letters(index)

    @cached_property
    def _filled(self) -> dict[int, list[Cell]]:
        columns: dict[int, list[Cell]] = {}
        for number in self.likely_rows:
            for index, cell in self.lines[number].items():
                if not means_none(cell.text):
                    columns.setdefault(index, []).append(cell)
        return dict(sorted(columns.items()))

    @property
    def filled_columns(self) -> list[int]:
        return list(self._filled)

    def cells(self, index: int) -> list[Cell]:
        """Those of the likely rows that hold a value."""
        return self._filled.get(index, [])

    def values(self, index: int) -> list[object]:
        return [cell.value for cell in self.cells(index)]

    def texts(self, index: int) -> list[str]:
        """One for each likely row."""
        return [filled_at(self.lines[number], index) for number in self.likely_rows]

    def share_filled(self, index: int) -> float:
        return len(self.cells(index)) / (len(self.likely_rows) or 1)
