"""What is in doubt or assumed in a draft: its cells are marked, and it gets a line to check."""

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from typing import Any, NamedTuple

from pipecalc_tools.common.speech import say
from pipecalc_tools.office.jobs._best import Best
from pipecalc_tools.office.jobs._draft import marks
from pipecalc_tools.office.jobs._draft.check_list import MOST_LINES, Line
from pipecalc_tools.office.jobs.template import JobWorkbook
from pipecalc_tools.office.meaning._dialogue import Finding
from pipecalc_tools.office.meaning._proposals import NOT_COMPUTED
from pipecalc_tools.office.meaning.columns import JOB_COLUMNS
from pipecalc_tools.office.sheets.cells import as_text
from pipecalc_tools.office.sheets.checks import ASSUMED, UNCHECKED, Watched, record, without_options

SETTINGS = {column.name for column in JOB_COLUMNS.values()}
_MOST_WATCHED = 100  # cells for one doubt; past that only a tick closes it
_MOST_COMMENTED = 5  # doubts in one comment


class _Place(NamedTuple):
    """A value of the job: its column, and the index of its row. A setting has the first."""

    name: str
    row: int


class Doubts:
    """`source` is the name of the user's file, with which the texts of doubts start."""

    def __init__(self, form: JobWorkbook, best: Best, source: str) -> None:
        self._form, self._best = form, best
        self._opening = re.compile(rf"^{re.escape(source)}[,:] ")
        self._entries = {_Place(name, 0): entry for name, entry in best.settings.items()}
        for index, row in enumerate(best.rows):
            self._entries |= {_Place(name, index): entry for name, entry in row.items()}
        self._places: dict[str, list[_Place]] = defaultdict(list)
        for place, entry in self._entries.items():
            for text in entry.doubts:
                self._places[text].append(place)

    def mark_cells(self) -> None:
        refusals = {doubt.text for doubt in self._best.doubts if _stops(doubt)}
        for place, entry in self._entries.items():
            if entry.doubts:
                is_wrong = entry.value is None or refusals.intersection(entry.doubts)
                texts = [without_options(self._bare(t)) for t in entry.doubts[:_MOST_COMMENTED]]
                fill = marks.MISSING if is_wrong else marks.DOUBTED
                marks.mark(self._form.cell(*place), fill, [marks.what_it_had(entry.cells), *texts])

    def lines(self) -> Iterator[Line]:
        """What would stop the sizing comes first."""
        doubts = sorted(self._best.doubts, key=lambda d: (d.code != NOT_COMPUTED, not _stops(d)))
        for doubt in doubts[:MOST_LINES]:
            places = self._places[doubt.text]
            if doubt.code == "device_place":  # which is answered in another column
                places = [_Place("device_at", place.row) for place in places]
            cells = [self._form.cell(*place) for place in places]
            # Such a doubt is about more than the value that was taken from its cell.
            outlasts = doubt.code == NOT_COMPUTED or doubt.code.startswith("unused")
            recorded = record(doubt.code, [] if outlasts else self._watched(cells))
            fill = marks.MISSING if _stops(doubt) else marks.DOUBTED
            yield Line(self._bare(doubt.text), fill, cells, doubt.cells, recorded)
        if (more := len(doubts) - MOST_LINES) > 0:
            text = say("{count} more doubts are not listed", count=more)
            yield Line(text, marks.DOUBTED, record=record(UNCHECKED, []))

    def defaults(self) -> Iterator[Line]:
        """An empty setting is named again by the answer. Any other assumption is recorded."""
        for name, value, text in self._best.defaults:
            places = [p for p, e in self._entries.items() if p.name == name and e.value == value]
            is_blank_setting = name in SETTINGS and not places
            cells = [self._form.cell(*p) for p in places or [_Place(name, 0)] * is_blank_setting]
            for cell in cells:
                if not cell.comment:
                    marks.mark(cell, marks.ASSUMED, [text])
            if not cells and name == "rise_m":
                cells = [self._form.cell(name, row) for row in range(len(self._best.rows))]
            recorded = "" if is_blank_setting else record(ASSUMED + name, self._watched(cells))
            yield Line(text, marks.ASSUMED, cells, record=recorded)

    def _bare(self, text: str) -> str:
        return self._opening.sub("", text)

    def _watched(self, cells: Sequence[Any]) -> list[Watched]:
        return list(map(self._watch, cells)) if len(cells) <= _MOST_WATCHED else []

    def _watch(self, cell: Any) -> Watched:
        sheet, text = cell.parent, as_text(cell.value)
        if sheet is self._form.details:
            return Watched(sheet.title, as_text(sheet.cell(cell.row, 1).value), "", "", text)
        key = self._form.cell("to").column
        labels = (sheet.cell(*at).value for at in ((1, cell.column), (1, key), (cell.row, key)))
        heading, key_heading, name = map(as_text, labels)
        return Watched(sheet.title, heading, key_heading, name, text)


def _stops(doubt: Finding) -> bool:
    return doubt.code in ("", NOT_COMPUTED)
