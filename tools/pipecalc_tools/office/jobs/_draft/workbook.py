"""The draft as a whole: the job with its marked cells, the check list and the copy."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterator
from pathlib import Path
from typing import Any, NamedTuple

from openpyxl.styles import Alignment

from pipecalc_tools.common.speech import brief, say
from pipecalc_tools.common.text import printable
from pipecalc_tools.office.jobs._best import Best, Entry
from pipecalc_tools.office.jobs._draft import marks
from pipecalc_tools.office.jobs._draft.check_list import Line, write_check_list
from pipecalc_tools.office.jobs._draft.copy import Copy
from pipecalc_tools.office.jobs.template import JobWorkbook
from pipecalc_tools.office.meaning.columns import COLUMNS, LONGEST_NAME
from pipecalc_tools.office.reading.names import fold
from pipecalc_tools.office.sheets.cells import as_text
from pipecalc_tools.office.sheets.checks import UNCHECKED, Watched, record
from pipecalc_tools.office.sheets.grid import MAX_FILLED
from pipecalc_tools.office.sheets.reader import FORMAT
from pipecalc_tools.office.sheets.tab import Cell
from pipecalc_tools.office.sheets.writer import saved
from pipecalc_tools.office.tables.schema import Tables

_MOST_LINES = 1000  # of doubts, and of unused cells; nobody works through more
_MOST_WATCHED = 100  # cells for one doubt; past that only a tick closes it
_TERM = re.compile(r"([\w-]+)(\.hot)?(?:\*([\d.]+))?")


class Draft(NamedTuple):
    content: bytes
    sections: int
    doubts: int
    unused: int
    check_list: str  # the name of that tab


class _Place(NamedTuple):
    """A value of the job: its column, and the index of its row. A setting has the first."""

    name: str
    row: int


def draft(best: Best, source: Path, tables: Tables, language: str) -> Draft:
    """Its texts are in the language that is being spoken."""
    entries = {_Place(name, 0): entry for name, entry in best.settings.items()}
    for index, row in enumerate(best.rows):
        entries |= {_Place(name, index): entry for name, entry in row.items()}
    form = _filled(best, source, tables, language)
    checks = form.book.create_sheet(say("To check"), 1)
    room = MAX_FILLED - len(entries) - len(best.rows) - 20 * _MOST_LINES
    copy = Copy(form.book, best.tabs, room)
    _put_unused_beside_rows(form, best)
    lines = [*_doubts(form, best, entries), *_defaults(form, best), *_unused(best, copy)]
    for line in reversed(lines):  # a doubt's colour goes over that of an unused cell
        for target in filter(None, map(copy.of, line.sources)):
            target.fill = line.fill
    write_check_list(checks, source.name, lines, copy)
    return Draft(saved(form.book), len(best.rows), len(best.doubts), len(best.unused), checks.title)


def _filled(best: Best, source: Path, tables: Tables, language: str) -> JobWorkbook:
    labels = _fixture_labels(tables, language)
    rows = [{name: entry.value for name, entry in row.items()} for row in best.rows] or [{}]
    for row in rows:
        if row.get("fixtures"):
            row["fixtures"] = _tally(row["fixtures"], labels)
    rows[0][FORMAT.name] = max(column.since for column in COLUMNS)
    settings = {"job_name": printable(source.stem)[:LONGEST_NAME].strip() or None}
    settings |= {name: entry.value for name, entry in best.settings.items()}
    if settings.get("job_kind") == "water":  # which needs no saying
        del settings["job_kind"]
    names = [name for row in (*best.rows, settings) for name in row]
    names += [default.column for default in best.defaults]
    form = JobWorkbook(tables, language, best.kind, settings, rows, names)
    form.sheet.column_dimensions[form.cell(FORMAT.name).column_letter].hidden = True
    return form


def _fixture_labels(tables: Tables, language: str) -> dict[str, str]:
    """By code. A name that could be read as another fixture gives way to the code."""
    rows = tables["fixtures"]
    names = Counter(
        name for row in rows for name in {fold(row[key]) for key in row if key.startswith("name_")}
    )
    labels = {row["fixture"]: row[f"name_{language}"] for row in rows}
    return {code: label if names[fold(label)] == 1 else code for code, label in labels.items()}


def _tally(tally: Any, labels: dict[str, str]) -> Any:
    """As the drop-down list names the fixtures. What is no code is the user's text, and stays."""

    def term(text: str) -> str:
        found = _TERM.fullmatch(text)
        if not (found and found[1] in labels):
            return text
        count = f"{found[3]}x " if found[3] else ""
        return count + labels[found[1]] + (f" ({say('hot')})" if found[2] else "")

    written = str(tally).split("+")
    terms = list(map(term, written))
    return tally if terms == written else ", ".join(terms)


def _doubts(form: JobWorkbook, best: Best, entries: dict[_Place, Entry]) -> Iterator[Line]:
    """Marks the cells that each is about."""
    by_text, by_source = defaultdict(list), defaultdict(list)
    said = {place: list(entry.doubts) for place, entry in entries.items() if entry.doubts}
    for place, entry in entries.items():
        for text in entry.doubts:
            by_text[text].append(place)
        for cell in entry.cells:
            by_source[cell.address].append(place)
    for number, doubt in enumerate(best.doubts):
        places = by_text.get(doubt.text, [])
        if not places:
            sourced = (place for cell in doubt.cells for place in by_source[cell.address])
            places = list(dict.fromkeys(sourced))
            for place in places:
                if not entries[place].doubts:
                    said.setdefault(place, []).append(doubt.text)
        if number < _MOST_LINES:
            cells = [form.cell(*place) for place in places]
            watched = [_watched(form, cell) for cell in cells if len(cells) <= _MOST_WATCHED]
            fill = marks.DOUBTED if doubt.code else marks.MISSING
            yield Line(doubt.text, fill, cells, doubt.cells, record(doubt.code, watched))
    if (more := len(best.doubts) - _MOST_LINES) > 0:
        yield Line(say("and {count} more", count=more), marks.DOUBTED, record=record(UNCHECKED, []))
    refusals = {doubt.text for doubt in best.doubts if not doubt.code}
    for place, texts in said.items():
        cells, is_missing = entries[place].cells, entries[place].value is None
        had = marks.what_it_had(cells) if cells else say("Your sheet has no value.")
        fill = marks.MISSING if is_missing or refusals.intersection(texts) else marks.DOUBTED
        marks.mark(form.cell(*place), fill, [had, *texts])


def _watched(form: JobWorkbook, cell: Any) -> Watched:
    sheet, text = cell.parent, as_text(cell.value)
    if sheet is form.details:
        return Watched(sheet.title, as_text(sheet.cell(cell.row, 1).value), "", "", text)
    key = form.cell("to").column
    labels = (sheet.cell(*at).value for at in ((1, cell.column), (1, key), (cell.row, key)))
    heading, key_heading, name = map(as_text, labels)
    return Watched(sheet.title, heading, key_heading, name, text)


def _defaults(form: JobWorkbook, best: Best) -> Iterator[Line]:
    """Their cells stay empty, so that the answer goes on naming them."""
    for default in best.defaults:
        if not (cell := form.cell(default.column)).comment:
            marks.mark(cell, marks.ASSUMED, [default.text])
        yield Line(default.text, marks.ASSUMED, [cell])


def _unused(best: Best, copy: Copy) -> Iterator[Line]:
    """Those that a doubt names by itself are listed there."""
    named = {doubt.cells[0].address for doubt in best.doubts if len(doubt.cells) == 1}
    ordered = [each for each in best.unused if each.cell.address not in named]
    ordered.sort(key=lambda each: not each.is_doubt)
    for each in best.unused:
        if target := copy.of(each.cell):
            target.fill = marks.DOUBTED if each.is_doubt else marks.UNUSED
    for each in ordered[:_MOST_LINES]:
        fill = marks.DOUBTED if each.is_doubt else marks.UNUSED
        yield Line(say("This cell is not used."), fill, sources=[each.cell])
    if (more := len(ordered) - _MOST_LINES) > 0:
        yield Line(say("and {count} more", count=more), marks.UNUSED)
    for name in copy.left_out:
        yield Line(say("'{name}' is too large to copy.", name=name), marks.UNUSED)


def _put_unused_beside_rows(form: JobWorkbook, best: Best) -> None:
    """What stood in the same row of his sheet is often what the section lacks."""
    index_of = {
        (cell.sheet, cell.row): index
        for index, row in enumerate(best.rows)
        for entry in row.values()
        for cell in (entry.cells[:1] if entry is row.get("to") else ())
    }
    beside: dict[int, list[Cell]] = defaultdict(list)
    for each in best.unused:
        if (index := index_of.get((each.cell.sheet, each.cell.row))) is not None:
            beside[index].append(each.cell)
    if not beside:
        return
    top = form.sheet.cell(1, form.sheet.max_column + 1)
    top.value = f"{say('Also in your row')} {say('(not read)')}"
    top.font, top.fill, top.alignment = marks.BOLD, marks.UNUSED, Alignment(wrap_text=True)
    form.sheet.column_dimensions[top.column_letter].width = 40
    for index, cells in beside.items():
        text = "; ".join(f"{cell.address}: {brief(cell.text)}" for cell in cells)
        marks.put_text(top.offset(row=index + 1), text)
