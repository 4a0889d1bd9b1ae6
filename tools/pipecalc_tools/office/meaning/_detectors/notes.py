"""Cells that have a use beside the job: remarks, numbers of rows, and lists to pick from."""

import re
from collections.abc import Iterator, Sequence
from itertools import takewhile

from pipecalc_tools.office.meaning._detectors.labels import Labels
from pipecalc_tools.office.meaning._proposals import Findings, Proposal, Sheet, indexes, key_of
from pipecalc_tools.office.meaning._roles import in_kind
from pipecalc_tools.office.meaning._table import lines_of
from pipecalc_tools.office.meaning._terms import Terms
from pipecalc_tools.office.meaning.evidence import Fit, numbers_rows
from pipecalc_tools.office.meaning.headings import JobHeadings, roles_of
from pipecalc_tools.office.reading.floors import names_a_floor, read_floor
from pipecalc_tools.office.reading.names import means_none
from pipecalc_tools.office.sheets.layout import is_number
from pipecalc_tools.office.sheets.tab import Cell, Tab
from pipecalc_tools.office.sheets.writer import unguard

_LONGEST_REMARK = 500
_LISTED = (
    *("pipe", "job_pipe", "fixtures", "valve", "valve_type", "device_at", "heater_capacity"),
    *("together", "circulates", "emitter", "kind", "building", "fluid", "panel"),
)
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
        is_coded = all(re.fullmatch(r"[A-Za-z]{1,3}[-.]?\d[\d.]*", cell.text) for cell in cells)
        if is_coded and sheet.terms.is_only("radiator", sheet.table.name(index)):
            yield Proposal("number", (*sheet.table.heading_cells.get(index, ()), *cells))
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
        floors = (cell for cell in sheet.dividers if names_a_floor(cell.text))
        bare = [
            cell for cell in floors if " " not in cell.text or read_floor(cell.text) is not None
        ]
        yield Proposal("floor", bare)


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
    roles = {index: roles_of(headings.meaning(cell.value)) for index, cell in tops.items()}
    lists = {
        index: role
        for index, each in roles.items()
        for role in (*in_kind(each, "heating"), *each)[::-1]
        if role in _LISTED
    }
    has_numbers = any(is_number(cell.value) for cell in lines.get(2, {}).values())
    is_a_table = any(each[:1] in (("from",), ("to",), ("room_name",)) for each in roles.values())
    if has_numbers or is_a_table or len(lists) < max(2, len(tops) - 1):
        return []
    things = (terms.fixtures, terms.pipes, terms.valves, terms.fluids, terms.buildings)
    found = []
    for index, role in lists.items():
        column = (lines.get(row, {}).get(index) for row in range(2, len(lines) + 1))
        found.append(tops[index])
        for cell in filter(None, takewhile(bool, column)):
            is_known = any(each.is_literal(cell.text) for each in things)
            is_plain = not re.search(r"\d", cell.text) or Fit(terms).share(role, [cell.value])
            found += [cell] * bool(is_known or is_plain)
    return found
