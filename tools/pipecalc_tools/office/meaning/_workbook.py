"""A file's tabs, and which of their tables is the job."""

from collections.abc import Iterator, Sequence
from itertools import islice
from pathlib import Path

from pipecalc_tools.common.errors import UserError
from pipecalc_tools.common.speech import say
from pipecalc_tools.office.meaning._detectors.notes import choices
from pipecalc_tools.office.meaning._detectors.tables import Header, best_header, tables_in
from pipecalc_tools.office.meaning._proposals import (
    CHECK,
    REFUSAL,
    Default,
    Findings,
    Proposal,
    Query,
)
from pipecalc_tools.office.meaning._table import lines_of
from pipecalc_tools.office.meaning._terms import Terms
from pipecalc_tools.office.meaning.headings import JobHeadings
from pipecalc_tools.office.reading.names import Names
from pipecalc_tools.office.sheets.checks import ASSUMED, set_aside
from pipecalc_tools.office.sheets.grid import grids
from pipecalc_tools.office.sheets.row import first_few
from pipecalc_tools.office.sheets.tab import Cell, Tab

_MOST_NOTES = 60  # rows of another tab, if it is one of notes


def open_tabs(path: Path) -> list[Tab]:
    """For a CSV file, one for each separator that it may have."""
    return [Tab.of(grid) for grid in grids(path)]


class Workbook:
    """`sheet` is the name of the tab that he has chosen, if any."""

    def __init__(self, path: Path, tabs: Sequence[Tab], terms: Terms, sheet: str | None) -> None:
        headings, self._is_chosen = JobHeadings(terms), sheet is not None
        read, self._checks = set_aside(tabs)
        self._headers = dict(_headers(read, headings))
        self._candidates = _chosen(path, read, sheet)
        lists = {tab: choices(tab, terms, headings) for tab in read[1:] if tab.name}
        self.lists = {cell for cells in lists.values() for cell in cells}
        self._headers = {tab: each for tab, each in self._headers.items() if not lists.get(tab)}
        own = self._own_tab()
        if own.too_large:  # a draft would hold only a part of it
            raise UserError(f"{path}, {own.broken}")
        self.tabs = list(tabs) if own.name else [own]  # as he has them
        self._others = [tab for tab in read if tab.name and tab is not own]
        lines = {tab: lines_of(tab) for tab in (own, *self._others)}
        self.table, *self.side_tables = tables_in(own, lines[own], self._headers.get(own), headings)
        for tab in self._others:
            if tab in self._headers and not (tab.hidden or self._headers[tab].score.whole):
                self.side_tables += tables_in(tab, lines[tab], self._headers[tab], headings)
        self.cells = [c for each in lines.values() for line in each.values() for c in line.values()]
        # The rows in which a setting or a legend may stand, by tab and number.
        self.lines = {
            (tab.name, number): cells
            for tab in (own, *filter(self._holds_notes, self._others))
            for number, line in lines[tab].items()
            if (cells := [cell for cell in line.values() if cell not in self.lists])
        }

    def _own_tab(self) -> Tab:
        """The one with the best header, a visible one first; failing that, the fullest."""

        def merit(tab: Tab) -> tuple[object, ...]:
            header = self._headers.get(tab)
            is_seen = self._is_chosen or not tab.hidden
            if not header:
                return (
                    False,
                    is_seen,
                    max(map(len, tab.rows.values()), default=0) > 1,
                    len(tab.rows),
                )
            return True, is_seen, self._has_rows(tab, header) and header.score.whole, header.score

        return max(self._candidates, key=merit, default=Tab("", {}))

    @staticmethod
    def _has_rows(tab: Tab, header: Header) -> bool:
        return max(tab.rows) > header.rows[-1]

    def _holds_notes(self, tab: Tab) -> bool:
        return not (tab.hidden or self._is_a_table(tab) or len(tab.rows) > _MOST_NOTES)

    def _is_a_table(self, tab: Tab) -> bool:
        """Two columns that make no job are labels and values, as on a cover."""
        header = self._headers.get(tab)
        if not header or header.score.required < 2:
            return False
        return header.score.whole or len({cell.column for cell in tab.cells()}) > 2

    def findings(self, joined: Sequence[Cell]) -> Findings:
        """What the tabs as a whole give cause for. `joined` are cells of tables that are in use."""
        own, in_use = self.table.tab, {cell.sheet for cell in joined}
        yield from self._refusals(own)
        yield Proposal("choice", list(self.lists))
        for tab in self._others:
            header = self._headers.get(tab)
            if tab.broken:
                text = say("sheet '{sheet}' is not read to its end", sheet=tab.name)
                yield Query("unused_sheet", f"{text}: {tab.broken}")
            if not header or not self._is_a_table(tab) or tab.name in in_use:
                continue
            if (header.score.whole and self._is_chosen) or not self._has_rows(tab, header):
                yield Proposal(
                    "other job",
                    [c for c in tab.cells() if c.row >= header.rows[0]]
                    if not self._is_chosen
                    else list(tab.cells()),
                )
            elif not header.score.whole:
                text = say("sheet '{sheet}' lacks a column and is not used", sheet=tab.name)
                yield Query("unused_sheet", text, list(tab.cells()), lists_cells=False)
        for tab in (own, *self._others):
            if cells := [Cell(tab.name, *place, tab.value(*place)) for place in tab.cleaned]:
                places = first_few([cell.address for cell in cells])
                text = say("control characters are left out of {cells}", cells=places)
                yield Query("control_characters", text, cells, lists_cells=False)
        for check in self._checks:
            if check.code.startswith(ASSUMED):
                yield Proposal(
                    defaults=[Default(check.code.removeprefix(ASSUMED), None, check.text)]
                )
            else:
                yield Query(check.code, check.text, (check.cell,), setting=CHECK, lists_cells=False)

    def _refusals(self, own: Tab) -> Iterator[Query]:
        fitting = [
            tab
            for tab in self._candidates
            if tab.name and not tab.hidden and tab in self._headers
            if self._headers[tab].score.whole and self._has_rows(tab, self._headers[tab])
        ]
        if own.broken:
            yield Query(REFUSAL, own.broken, row=1)
        elif own not in self._headers:
            text = say(
                "no header row found; it must name the columns {names}", names="from, to, length_m"
            )
            yield Query(REFUSAL, text)
        elif own.hidden and not self._is_chosen:
            text = say("only the hidden sheet '{sheet}' fits; unhide it", sheet=own.name)
            yield Query(REFUSAL, text)
        elif fitting[1:]:
            names = say(" and ").join(f"'{tab.name}'" for tab in fitting)
            text = say(
                "the sheets {sheets} each hold this table; choose one with --sheet", sheets=names
            )
            yield Query(REFUSAL, text)


def _headers(tabs: Sequence[Tab], headings: JobHeadings) -> Iterator[tuple[Tab, Header]]:
    """Of the ways to split a CSV file, one that gives all required columns ends the search."""
    for tab in sorted(tabs, key=lambda tab: -sum(map(len, islice(tab.rows.values(), _MOST_NOTES)))):
        if header := best_header(tab, headings):
            yield tab, header
            if header.score.whole and not tab.name:
                return


def _chosen(path: Path, tabs: list[Tab], sheet: str | None) -> list[Tab]:
    if sheet is None:
        return tabs
    if not tabs or not tabs[0].name:
        raise UserError(say("{path} is not a workbook, so it has no sheets", path=path))
    if len(matches := Names((tab.name, ()) for tab in tabs).matches(sheet)) != 1:
        sheets = ", ".join(tab.name for tab in tabs if not tab.hidden)
        words = {"path": path, "sheet": sheet, "sheets": sheets}
        raise UserError(say("{path}: there is no sheet '{sheet}'; there are {sheets}", **words))
    return [tab for tab in tabs if tab.name == matches[0]]
