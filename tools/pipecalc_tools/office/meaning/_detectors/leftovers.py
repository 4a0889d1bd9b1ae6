"""Doubts about the cells that became nothing, by column, by row and by tab."""

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from functools import cache

from pipecalc_tools.common.speech import say
from pipecalc_tools.office.meaning._claims import View
from pipecalc_tools.office.meaning._proposals import Query, Sheet, indexes
from pipecalc_tools.office.meaning._roles import NOTES, as_option, in_kind
from pipecalc_tools.office.meaning.columns import ROLES, SECTION_COLUMNS
from pipecalc_tools.office.reading.names import means_none
from pipecalc_tools.office.reading.tallies import read_items
from pipecalc_tools.office.sheets.cells import as_heading, unreadable
from pipecalc_tools.office.sheets.layout import is_number
from pipecalc_tools.office.sheets.tab import Cell

_MOST_DOUBTS = 12  # rows or columns that each have a doubt of their own
_MOST_ON_A_TAB = 4

Left = Mapping[Cell, tuple[str, Sequence[str]]]  # what is left of a cell; and what it may repeat


def leftovers(sheet: Sheet, left: Left) -> Iterator[Query]:
    """A cell in a section's row counts with its column; any other with its row."""
    if not left:
        return
    table, terms = sheet.table, sheet.terms
    numbers = {section.number for section in sheet.sections} | set(sheet.continued)
    in_body = {cell for number in numbers for cell in table.lines.get(number, {}).values()}
    places = {cell: index for line in table.lines.values() for index, cell in line.items()}
    tops = {cell: index for index, cells in table.heading_cells.items() for cell in cells}
    by_column: dict[int, list[Cell]] = {}
    by_row: dict[tuple[str, int], list[Cell]] = {}
    for cell, (text, known) in left.items():
        index = places.get(cell, -1)
        heading = sheet.columns.get(index)
        is_dismissed = heading and heading.is_given and heading.roles[0] in NOTES
        if is_dismissed or _is_left_out(sheet, cell) or means_none(text):
            continue
        is_whole = text == cell.text and not heading
        is_beside = is_whole and index > max(sheet.columns, default=0) and is_number(text)
        if cell in in_body or is_beside:
            is_unknown = is_whole and (index in table.headings or " " not in text)
            if is_unknown or unreadable(cell.value) or terms.may_matter(text, known):
                by_column.setdefault(index, []).append(cell)
        elif cell in tops and not _is_no_heading(sheet, cell, tops[cell]):
            continue
        elif terms.may_matter(text, known) or (
            text == cell.text and _may_be_a_room(sheet, cell, index)
        ):
            by_row.setdefault((cell.sheet, cell.row), []).append(cell)
    columns = sorted(by_column.items())
    yield from (_column(sheet, index, cells) for index, cells in columns[:_MOST_DOUBTS])
    if rest := [cell for _index, cells in columns[_MOST_DOUBTS:] for cell in cells]:
        text = say("{count} more columns are not used", count=len(columns) - _MOST_DOUBTS)
        yield Query("unused_column", text, rest)
    yield from _rows(sheet, by_row)


def _is_left_out(sheet: Sheet, cell: Cell) -> bool:
    """A label goes with its value."""
    value = cell._replace(column=cell.column + 1)
    is_a_label = sheet.terms.is_left_out(value.address) and sheet.headings.is_a_setting(cell.text)
    return is_a_label or sheet.terms.is_left_out(cell.address)


def _may_be_a_room(sheet: Sheet, cell: Cell, index: int) -> bool:
    """Any name among the rooms, or right below them."""
    is_named = sheet.kind == "rooms" and index in indexes(sheet.columns, "to")
    return is_named and cell.row <= max((each.number for each in sheet.sections), default=0) + 1


def _is_no_heading(sheet: Sheet, cell: Cell, index: int) -> bool:
    """A note in the header's row. The heading of a column goes the way of its cells."""
    heading = sheet.headings.meaning(cell.value)
    is_known = heading and not getattr(heading, "pipe", "")
    return not (is_known or sheet.table.cells(index))


def _column(sheet: Sheet, index: int, cells: list[Cell]) -> Query:
    table, heading = sheet.table, sheet.columns.get(index)
    name = as_heading(table.headings.get(index)) or table.headings.get(index)
    view = View(
        table, "water" if sheet.kind == "water" else "heating", sheet.terms, sheet.headings, False
    )
    if heading and heading.roles[0] not in NOTES:
        return Query(
            "unused_cell",
            say("column {name} is not used in full", name=name or table.name(index)),
            cells,
        )
    if heading and heading.roles[0] != "paperwork":
        text = say(
            "column {name} is not used other than as a remark", name=name or table.name(index)
        )
        hint = say(
            "; if that is all it is, give {option}", option=as_option(heading.shown, "remark")
        )
    elif name:
        given = {each.column.name for each in sheet.columns.values()}
        absent = [ROLES[role] for role in in_kind([*SECTION_COLUMNS], view.kind)]
        absent = [column for column in absent if column.name not in given and column.since < 4]
        text = say("column {name} is not used", name=name)
        hint = sheet.headings.suggestion(table.headings[index], absent)
    else:
        text, hint = say("column {name} has no heading and is not used", name=table.name(index)), ""
    if heading:  # it is known, so there is nothing to ask
        return Query("unused_column", text, cells, hint=hint)
    asked = view.question(index, "unused_column", text)
    return replace(asked, cells=cells, column="", row=0, hint=hint)


def _rows(sheet: Sheet, by_row: Mapping[tuple[str, int], list[Cell]]) -> Iterator[Query]:
    own = sheet.table.tab.name
    for tab in dict.fromkeys(name for name, _row in by_row):
        rows = {row: cells for (name, row), cells in by_row.items() if name == tab}
        if tab != own and len(rows) > _MOST_ON_A_TAB:
            cells = [cell for each in rows.values() for cell in each]
            yield Query("unused_sheet", say("sheet '{sheet}' is not used", sheet=tab), cells)
            continue
        for row, cells in list(rows.items())[:_MOST_DOUBTS]:
            if tab != own:
                text = say("row {row} of sheet '{sheet}' is not used", row=row, sheet=tab)
            elif row < sheet.table.row:
                text = say("row {row} stands above the header and is not used", row=row)
            else:
                text = say("row {row} is no section and is not used", row=row)
            yield Query("unused_row", text, cells, setting=_answered_by(sheet, cells))
        if rest := [cell for cells in list(rows.values())[_MOST_DOUBTS:] for cell in cells]:
            text = say("{count} more rows are not used", count=len(rows) - _MOST_DOUBTS)
            yield Query("unused_row", text, rest)


def _answered_by(sheet: Sheet, cells: Sequence[Cell]) -> str:
    """The option that makes a note needless, if it has a label for just that setting."""
    terms, (label, _colon, value) = sheet.terms, " ".join(c.text for c in cells).partition(" ")
    if terms.says("pipe", label) and len(value.split()) < 4:
        return "pipe"
    is_pressure = terms.says("supply", label) or terms.is_only("pressure_word", label)
    return "pressure" if is_pressure and len(value.split()) < 4 else ""


def in_remarks(sheet: Sheet) -> Iterator[tuple[Cell, tuple[str, Sequence[str]]]]:
    """A remark may name its own row's fixtures. A room may be named like any, and have a number."""
    known, rooms = sheet.terms.fixtures, sheet.keys("room_name")
    own = cache(lambda text: [c for i in read_items(text, known) for c in known.matches(i.name)])
    for section in sheet.sections if sheet.keys(*NOTES) and not sheet.is_exported else ():
        for cell in section.cells("remark"):
            if cell in section.cells(*rooms):
                is_measured = re.search(r"\d ?(?:[cm]?m|k?W|°|bar|kPa|l/)(?![a-z])", cell.text)
                yield cell, (cell.text if is_measured else "", list(known.codes))
            else:
                yield cell, (cell.text, own(section["fixtures"] or ""))
