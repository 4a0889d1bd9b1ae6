"""Reading a draft back: the tabs that are only for its user, and the checks that are still open.

A draft's check list has a row for each doubt about the sheet that it was made from. A hidden column
records what the cells in doubt held. A doubt stays until it is ticked off, or those cells change.
"""

import json
import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import cache
from types import MappingProxyType
from typing import Any, NamedTuple

from pipecalc_tools.common.speech import say
from pipecalc_tools.office.sheets.cells import as_text, is_tick
from pipecalc_tools.office.sheets.tab import Cell, Tab

MARK = "pipecalc checks 1"  # it heads the hidden column; the number is the version of its format
DONE, WHERE, WHAT, SOURCE, WRITTEN, RECORD = range(6)  # the columns of the check list
UNCHECKED = "unchecked"  # the code of a doubt that has no other
ASSUMED = "assumed:"  # and the name of a column: the code of what is an assumption, not a doubt
_OPTIONS = re.compile(
    r"""(;|(?<=\?)) [^;?]*?--as (["']).*?\2( \w+ --as (["']).*?\4|, --as "[^"]*")*"""
)
_NOT_READ = ("(not read)", "(niet gelezen)")  # how the name of such a tab or column ends
_TITLE_ROWS = 10


class Watched(NamedTuple):
    """A cell of a draft, found by its labels, because rows and columns may be moved."""

    tab: str
    heading: str  # of its column, or to its left
    key_heading: str  # of the column that names its row; empty for a cell with a label to its left
    key: str
    text: str


class OpenCheck(NamedTuple):
    code: str  # of the doubt that it was
    text: str
    cell: Cell  # where to tick it off


def record(code: str, watched: Sequence[Watched]) -> str:
    """The hidden cell of a check."""
    return json.dumps([code, watched], ensure_ascii=False)


def without_options(text: str) -> str:
    """A doubt without its --as, which answers it for the sheet and not for the draft."""
    return _OPTIONS.sub("", text)


def set_aside(tabs: Sequence[Tab]) -> tuple[list[Tab], list[OpenCheck]]:
    """The tabs to read, and the checks that are open. Other workbooks pass as they are."""
    lists = [tab for tab in tabs if _marked_row(tab) and not _is_aside(tab.name)]
    read = [_without_asides(tab) for tab in tabs if tab not in lists and not _is_aside(tab.name)]
    draft = _Draft(read)
    return read, [check for tab in lists for check in _open_checks(tab, draft)]


def _is_aside(name: Any) -> bool:
    return isinstance(name, str) and name.strip().lower().endswith(_NOT_READ)


def _without_asides(tab: Tab) -> Tab:
    """The tab without the columns whose heading says that they are not read."""
    asides = {index for index, cell in enumerate(tab.rows.get(1, ())) if _is_aside(cell)}
    if not asides:
        return tab
    rows = {
        number: tuple(None if index in asides else cell for index, cell in enumerate(cells))
        for number, cells in tab.rows.items()
    }
    filled = {number: cells for number, cells in rows.items() if any(map(as_text, cells))}
    return replace(tab, rows=MappingProxyType(filled))


def _marked_row(tab: Tab) -> int | None:
    rows = range(1, _TITLE_ROWS + 1) if tab.name else ()
    return next((row for row in rows if tab.value(row, RECORD) == MARK), None)


def _open_checks(tab: Tab, draft: "_Draft") -> Iterator[OpenCheck]:
    for row in tab.rows:
        recorded, done = tab.value(row, RECORD), tab.value(row, DONE)
        if not recorded or recorded == MARK or is_tick(done) or as_text(done).lower() == "ok":
            continue
        try:
            code, cells = json.loads(recorded)
            watched = [Watched(*map(str, each)) for each in cells]
        except (TypeError, ValueError):  # typed over, so that only a tick can close it
            code, watched = UNCHECKED, []
        is_assumed = str(code).startswith(ASSUMED)
        # Each cell in doubt needs a look. One value of his own ends an assumption.
        if not watched or (all if is_assumed else any)(map(draft.still_holds, watched)):
            cell, text = (
                Cell(tab.name, row, DONE, done),
                without_options(as_text(tab.value(row, WHAT))),
            )
            if not is_assumed:
                words = {"problem": text, "cell": cell.address}
                text = say("still open in {cell}, from your own sheet: {problem}", **words)
            yield OpenCheck(str(code) or UNCHECKED, text, cell)


class _Draft:
    """Where it cannot tell whether a cell has changed, it takes it that it has not."""

    def __init__(self, tabs: Sequence[Tab]) -> None:
        self._tabs = {tab.name: tab for tab in tabs}
        self._column = cache(self._find_column)

    def still_holds(self, cell: Watched) -> bool:
        if cell.tab not in self._tabs:
            return True
        if not cell.key_heading:
            tab = self._tabs[cell.tab]
            rows = [row for row in tab.rows if as_text(tab.value(row, 0)) == cell.heading]
            return not rows or any(as_text(tab.value(row, 1)) == cell.text for row in rows)
        by_key, texts = self._column(cell.tab, cell.heading, cell.key_heading)
        # A row that is not found by its name was either deleted or renamed.
        return not texts or cell.text in by_key.get(cell.key, texts)

    def _find_column(
        self, name: str, heading: str, key_heading: str
    ) -> tuple[dict[str, set[str]], set[str]]:
        """Its texts by the name of their row, and all of them."""
        tab, by_key = self._tabs[name], dict[str, set[str]]()
        columns: Any = None
        for row, values in tab.rows.items():
            if columns:
                key, text = (as_text(tab.value(row, index)) for index in columns)
                by_key.setdefault(key, set()).add(text)
            elif {heading, key_heading} <= set(texts := list(map(as_text, values))):
                columns = texts.index(key_heading), texts.index(heading)
        return by_key, set().union(*by_key.values())
