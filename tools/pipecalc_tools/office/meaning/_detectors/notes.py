"""Cells that have a use beside the job: remarks, numbers of rows, and lists to pick from."""

from collections.abc import Iterator, Sequence

from pipecalc_tools.office.meaning._detectors.labels import Labels
from pipecalc_tools.office.meaning._proposals import Findings, Proposal, Sheet, indexes, key_of
from pipecalc_tools.office.meaning._table import lines_of
from pipecalc_tools.office.meaning._terms import Terms
from pipecalc_tools.office.meaning.evidence import numbers_rows
from pipecalc_tools.office.meaning.headings import JobHeadings
from pipecalc_tools.office.reading.floors import names_a_floor, read_floor
from pipecalc_tools.office.reading.names import means_none
from pipecalc_tools.office.sheets.layout import is_number
from pipecalc_tools.office.sheets.tab import Cell, Tab
from pipecalc_tools.office.sheets.writer import unguard

_LONGEST_REMARK = 500
_MOST_CHOICES = 500
_FEWEST_LABELS = 3  # in a form


def remarks(sheet: Sheet) -> Findings:
    """They are kept for the report. A column of figures that he has called remarks is not."""
    keys = [
        key_of(index, sheet.columns[index])
        for index in indexes(sheet.columns, "remark", "room_name")
        if not (sheet.columns[index].is_given and all(map(is_number, sheet.table.values(index))))
    ]
    sections = list(sheet.sections)
    for at, section in enumerate(sections if keys else ()):
        texts = [
            unguard(section[key]) for key in keys if section[key] and not means_none(section[key])
        ]
        if cells := section.cells(*keys):
            text = "; ".join(text for text in texts if text != section["to"])
            sections[at] = section.with_value("remark", text[:_LONGEST_REMARK] or None, cells)
    yield Proposal(sections=sections)


def row_numbers(sheet: Sheet) -> Findings:
    """A column that only numbers or labels the rows."""
    for index in sheet.table.filled_columns:
        heading, cells = sheet.columns.get(index), sheet.table.cells(index)
        if heading and heading.roles[0] != "paperwork":
            continue
        is_headed = sheet.terms.says("numbering", sheet.table.name(index))
        is_counting = numbers_rows(sheet.table.values(index)) and (
            heading or index < min(sheet.columns, default=0)
        )
        if is_counting or (is_headed and heading) or sheet.table.name(index) == "#":
            labels = [cell for cell in cells if " " not in cell.text and len(cell.text) < 12]
            yield Proposal("number", (*sheet.table.heading_cells.get(index, ()), *labels))


def floor_headings(sheet: Sheet) -> Findings:
    """In heating, they only group the rooms."""
    if sheet.kind != "water":
        cells = [c for c in sheet.dividers if read_floor(c.text) is not None or not c.text.strip()]
        yield Proposal(
            "floor",
            cells + [c for c in sheet.dividers if " " not in c.text and names_a_floor(c.text)],
        )


def empty_labels(lines: Sequence[Sequence[Cell]], labels: Labels) -> Iterator[Cell]:
    """Those of a form, whose values were left blank."""
    firsts = [line[0] for line in lines if labels.roles(line[0].text)]
    for line in (line for line in lines if len(line) == 1 and line[0] in firsts):
        cell = line[0]
        alike = sum((other.sheet, other.column) == (cell.sheet, cell.column) for other in firsts)
        is_plain = labels.is_usual(cell.text) and alike >= _FEWEST_LABELS
        if is_plain or cell.text.endswith(":"):
            yield cell


def choices(tab: Tab, terms: Terms, headings: JobHeadings) -> list[Cell]:
    """The cells of a tab that has only the choices of drop-down lists, each under its heading."""
    lines = lines_of(tab) if len(tab.rows) <= _MOST_CHOICES else {}
    tops = lines.get(1, {})
    meant = [headings.meaning(cell.value) for cell in tops.values()]
    named = [each for each in meant if each and (each.column.kind != "number" or each.column.marks)]
    if len(named) < max(2, len(tops) - 1) or any(
        is_number(c.value) for c in lines.get(2, {}).values()
    ):
        return []
    things = (terms.fixtures, terms.pipes, terms.valves, terms.fluids, terms.buildings)
    found = []
    for index, top in tops.items():
        row = 1
        while (cell := lines.get(row, {}).get(index)) and top in (
            c for c in tops.values() if headings.meaning(c.value)
        ):
            is_known = any(each.is_literal(cell.text) for each in things)
            is_sized = headings.meaning(top.value).column.kind in ("number", "text")  # type: ignore[union-attr]
            if row == 1 or is_known or is_sized or not any(each.isdigit() for each in cell.text):
                found.append(cell)
            row += 1
    return found
