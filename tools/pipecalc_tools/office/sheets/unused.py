"""Values in a sheet that are not read, and so may be missing from the answer."""

import re
from collections.abc import Iterator
from typing import Any

from pipecalc_tools.common.errors import Doubt
from pipecalc_tools.common.speech import say
from pipecalc_tools.office.sheets.cells import as_heading, as_text
from pipecalc_tools.office.sheets.grid import letters
from pipecalc_tools.office.sheets.layout import Layout, cell_at, is_filled, is_number

_LABELLED_NUMBER = re.compile(r"(?:^|[\t,;] ?)([^\t,;:=]{1,40}?)[\s:=]{1,4}\d")


def unused_values(layout: Layout) -> Iterator[Doubt]:
    for index in _filled_columns(layout):
        if not layout.is_unused(index):
            continue
        heading = cell_at(layout.header, index)
        if as_heading(heading):
            text = say("column {name} is not used", name=as_heading(heading))
            text += layout.headings.suggestion(heading, layout.absent)
        else:
            text = say("column {name} has no heading and is not used", name=letters(index))
        yield Doubt("unused_column", f"{layout.path.name}: {text}")
    for number, cells in layout.above.items():
        if _is_like_the_rows(layout, cells) or gives_a_value(layout, cells):
            text = say("row {row} stands above the header and is not used", row=number)
            yield Doubt("unused_row", f"{layout.path.name}: {text}")


def _filled_columns(layout: Layout) -> list[int]:
    """Words in the margin, between the rows, are headings rather than values."""
    return sorted(
        {
            index
            for number, cells in layout.below.items()
            for index, cell in enumerate(cells)
            if index not in layout.used
            and is_filled(cell)
            and (number in layout.body or is_number(cell) or cell_at(layout.header, index))
        }
    )


def _is_like_the_rows(layout: Layout, cells: list[Any]) -> bool:
    """It has numbers where they have, and shares a name with one of them."""
    required = {i: h.column for i, h in layout.used.items() if not h.column.optional}
    numbers = [cell_at(cells, index) for index, column in required.items() if column.is_numeric]
    if not any(map(is_number, numbers)) or any(is_filled(n) and not is_number(n) for n in numbers):
        return False
    worded = [index for index, column in required.items() if not column.is_numeric]

    def names(row: list[Any]) -> set[str]:
        return {as_text(cell_at(row, index)).casefold() for index in worded} - {""}

    return not worded or any(names(cells) & names(row) for row in layout.body.values())


def gives_a_value(layout: Layout, cells: list[Any]) -> bool:
    """As "Supply pressure: 2.5 bar" does."""
    labels = _LABELLED_NUMBER.findall("\t".join(filter(None, map(as_text, cells))))
    meant = map(layout.headings.meaning, labels)
    return any(heading and heading.column.is_numeric for heading in meant)
