"""What stands around a table and beside its rows: labelled settings, and the notes that remain."""

from collections.abc import Collection, Mapping, Sequence
from itertools import islice
from typing import NamedTuple

from pipecalc_tools.office.meaning._detectors.labels import Labels, Lines
from pipecalc_tools.office.meaning._detectors.notes import empty_labels
from pipecalc_tools.office.meaning._proposals import Note, Quote, Sheet, Stated, indexes
from pipecalc_tools.office.meaning._resolver import unquoted
from pipecalc_tools.office.meaning._roles import NOTES
from pipecalc_tools.office.meaning._table import Line
from pipecalc_tools.office.sheets.tab import Cell

MOST_NOTES = 300  # rows in which settings are looked for; any others stay unused
_LONGEST = 500  # characters of a cell that count in a note


class Margins(NamedTuple):
    labelled: Sequence[Stated]
    empty_labels: Sequence[Cell]
    notes: Sequence[Note]
    quoted: Collection[Cell]  # those that a label or the legend has read, in whole or in part


def read_margins(
    sheet: Sheet,
    lines: Lines,
    body: Mapping[int, Line],
    spoken_for: Collection[Cell],
    labels: Labels,
    legend: Sequence[Quote],
) -> Margins:
    """`lines` are all rows that may have notes, and `body` those of the sections."""
    remarks = _remarks(sheet, body)
    own = {cell for line in body.values() for i, cell in line.items() if i in sheet.columns}
    taken = (own - remarks).union(spoken_for)
    if sheet.terms.words.given:
        cells_ = (cell for line in lines.values() for cell in line)
        taken.update(cell for cell in cells_ if sheet.terms.is_left_out(cell.address))
    loose = {
        key: cells for key, line in lines.items() if (cells := [c for c in line if c not in taken])
    }
    beside = {
        key: cells
        for key, cells in loose.items()
        if key[0] == sheet.table.tab.name and key[1] in body
    }
    around = dict(islice((item for item in loose.items() if item[0] not in beside), MOST_NOTES))
    labelled = list(labels.over_values(around))
    spent = remarks.union(cell for each in labelled for cell in each.quote.cells)
    searched = {*around, *islice(beside, MOST_NOTES)}
    for key in filter(searched.__contains__, loose):
        labelled += labels.in_line(
            [cell for cell in loose[key] if cell not in spent], key in beside
        )
    rests = unquoted([*legend, *(each.quote for each in labelled)])
    notes = []
    for key, line in loose.items():
        left = tuple(cell for cell in line if rests.get(cell, cell.text).strip(" :=.,;"))
        if left and (key in around or key in beside):
            text = "\t".join(rests.get(cell, cell.text)[:_LONGEST] for cell in left)
            notes.append(Note(left, text, key in beside))
    return Margins(labelled, list(empty_labels(list(around.values()), labels)), notes, rests)


def _remarks(sheet: Sheet, body: Mapping[int, Line]) -> set[Cell]:
    """Those that may say more: not if he has called them remarks, or pipecalc wrote the sheet."""
    if indexes(sheet.columns, "format"):
        return set()
    open_ = [index for index in indexes(sheet.columns, *NOTES) if not sheet.columns[index].is_given]
    return {line[index] for line in body.values() for index in open_ if index in line}
