"""A tab of a workbook, or a CSV file, that cannot be changed, and its cells by address."""

import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from types import MappingProxyType
from typing import Any, NamedTuple

from pipecalc_tools.office.sheets.cells import as_text
from pipecalc_tools.office.sheets.grid import Grid, letters


class Cell(NamedTuple):
    sheet: str  # empty in a CSV file
    row: int  # as a spreadsheet counts
    column: int  # from 0
    value: Any

    @property
    def address(self) -> str:
        """As a formula would give it: B7, or 'First floor'!B7."""
        sheet = self.sheet if re.fullmatch(r"\w*", self.sheet) else f"'{self.sheet}'"
        return f"{sheet}{'!' if sheet else ''}{letters(self.column)}{self.row}"

    @property
    def text(self) -> str:
        return as_text(self.value)


@dataclass(frozen=True, eq=False)
class Tab:
    """Its fields are those of a Grid."""

    name: str
    rows: Mapping[int, tuple[Any, ...]]  # by number, those that hold something
    separator: str = ""
    hidden: bool = False
    broken: str = ""
    merged: tuple[tuple[int, int, int, int], ...] = ()
    cleaned: tuple[tuple[int, int], ...] = ()
    too_large: bool = False

    @classmethod
    def of(cls, grid: Grid) -> "Tab":
        rows = MappingProxyType(dict(zip(grid.numbers, map(tuple, grid.rows), strict=True)))
        more = tuple(grid.merged), tuple(grid.cleaned), grid.too_large
        return cls(grid.sheet, rows, grid.separator, grid.hidden, grid.broken, *more)

    def value(self, row: int, column: int) -> Any:
        cells = self.rows.get(row, ())
        return cells[column] if column < len(cells) else None

    def cells(self) -> Iterator[Cell]:
        """All that hold more than white space, row by row."""
        for number, values in self.rows.items():
            for index, value in enumerate(values):
                if value is not None and as_text(value):
                    yield Cell(self.name, number, index, value)
