"""The user's own tabs, copied into the draft with every cell at the address that it had."""

import math
import re
from collections.abc import Sequence
from datetime import datetime, time
from typing import Any

from pipecalc_tools.common.speech import say
from pipecalc_tools.office.jobs._draft.marks import put_text
from pipecalc_tools.office.sheets.grid import Percent, UncalculatedFormula, letters
from pipecalc_tools.office.sheets.tab import Cell, Tab

_LONGEST_TITLE = 31  # Excel's limit
_LAST_ROW, _COLUMNS = 1_048_576, 16_384
_WIDTHS = (6, 40)


class Copy:
    """It holds at most `room` cells, so that the draft itself stays within the limits."""

    def __init__(self, book: Any, tabs: Sequence[Tab], room: int) -> None:
        self._book = book
        self._cells: dict[tuple[str, int, int], Any] = {}
        self.left_out: list[str] = []  # the names of tabs for which there was no room
        for tab in tabs:
            cells = [c for c in tab.cells() if c.row <= _LAST_ROW and c.column < _COLUMNS]
            if len(self._cells) + len(cells) > room:
                self.left_out.append(tab.name or say("Your sheet"))
            elif cells:
                self._add(self._title(tab.name), cells)

    def of(self, cell: Cell) -> Any:
        """Its copy, or None."""
        return self._cells.get((cell.sheet, cell.row, cell.column))

    def _title(self, name: str) -> str:
        name = re.sub(r"[\[\]:*?/\\]", " ", name).strip("' ") or say("Your sheet")
        taken = {title.casefold() for title in self._book.sheetnames}
        for number in range(1, len(taken) + 2):
            ending = f" {number}" * (number > 1) + " " + say("(not read)")
            title = name[: _LONGEST_TITLE - len(ending)] + ending
            if title.casefold() not in taken:
                break
        return title

    def _add(self, title: str, cells: list[Cell]) -> None:
        sheet, widths = self._book.create_sheet(title), dict[int, int]()
        sheet.sheet_properties.tabColor = "A0A0A0"
        for cell in cells:
            copy = sheet.cell(cell.row, cell.column + 1)
            _put(copy, cell.value)
            self._cells[cell.sheet, cell.row, cell.column] = copy
            widths[cell.column] = max(widths.get(cell.column, _WIDTHS[0]), len(cell.text) + 2)
        for column, width in widths.items():
            sheet.column_dimensions[letters(column)].width = min(width, _WIDTHS[1])


def _put(copy: Any, value: Any) -> None:
    endless = isinstance(value, float) and not math.isfinite(value)
    if isinstance(value, str | UncalculatedFormula) or endless:
        put_text(copy, str(value))
        return
    copy.value = value
    if isinstance(value, Percent):
        copy.number_format = "0%" if round(100 * value, 9).is_integer() else "0.0##%"
    elif isinstance(value, datetime) and value.time() == time():
        copy.number_format = "yyyy-mm-dd"
