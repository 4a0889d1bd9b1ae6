"""The draft as a whole: the job with its marked cells, the check list and the copy."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterator
from pathlib import Path
from typing import Any, NamedTuple

from openpyxl.styles import Alignment

from pipecalc_tools.common.speech import brief, say
from pipecalc_tools.common.text import printable
from pipecalc_tools.office.jobs._best import Best
from pipecalc_tools.office.jobs._draft import marks
from pipecalc_tools.office.jobs._draft.check_list import MOST_LINES, Line, write_check_list
from pipecalc_tools.office.jobs._draft.copy import Copy
from pipecalc_tools.office.jobs._draft.doubts import SETTINGS, Doubts
from pipecalc_tools.office.jobs.template import JobWorkbook
from pipecalc_tools.office.meaning.columns import COLUMNS, LONGEST_NAME
from pipecalc_tools.office.reading.names import fold
from pipecalc_tools.office.sheets.grid import MAX_FILLED
from pipecalc_tools.office.sheets.reader import FORMAT
from pipecalc_tools.office.sheets.tab import Cell
from pipecalc_tools.office.sheets.writer import saved
from pipecalc_tools.office.tables.schema import Tables

_MOST_BESIDE = 10  # unused cells, beside one row
_TERM = re.compile(r"([\w-]+)(\.hot)?(?:\*([\d.]+))?")


class Draft(NamedTuple):
    content: bytes
    sections: int
    doubts: int
    unused: int
    check_list: str  # the name of that tab


def draft(best: Best, source: Path, tables: Tables, language: str) -> Draft:
    """Its texts are in the language that is being spoken."""
    form = _filled(best, source, tables, language)
    checks = form.book.create_sheet(say("To check"), 1)
    room = MAX_FILLED - sum(len(row) + 1 for row in best.rows) - 20 * MOST_LINES
    copy = Copy(form.book, best.tabs, room)
    _put_unused_beside_rows(form, best)
    doubts = Doubts(form, best, printable(source.name))
    doubts.mark_cells()
    lines = [*doubts.lines(), *doubts.defaults(), *_unused(best, copy)]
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
    if settings.get("job_kind") == "water" and not best.settings["job_kind"].doubts:
        del settings["job_kind"]  # it needs no saying
    names = [name for row in (*best.rows, settings) for name in row]
    names += [default.column for default in best.defaults if default.column in SETTINGS]
    names += ["device_at" for doubt in best.doubts if doubt.code == "device_place"]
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


def _unused(best: Best, copy: Copy) -> Iterator[Line]:
    """Those that a doubt names by itself are listed there."""
    named = {doubt.cells[0].address for doubt in best.doubts if len(doubt.cells) == 1}
    ordered = [each for each in best.unused if each.cell.address not in named]
    ordered.sort(key=lambda each: not each.is_doubt)
    for each in best.unused:
        if target := copy.of(each.cell):
            target.fill = marks.DOUBTED if each.is_doubt else marks.UNUSED
    for each in ordered[:MOST_LINES]:
        fill = marks.DOUBTED if each.is_doubt else marks.UNUSED
        yield Line(say("This cell is not used."), fill, sources=[each.cell])
    if (more := len(ordered) - MOST_LINES) > 0:
        yield Line(say("and {count} more", count=more), marks.UNUSED)
    for name in copy.left_out:
        yield Line(say("'{name}' is too large to copy.", name=name), marks.UNUSED)


def _put_unused_beside_rows(form: JobWorkbook, best: Best) -> None:
    """What stood in the same row of his sheet is often what the section lacks."""
    ends = (row["to"].cells[:1] if "to" in row else () for row in best.rows)
    index_of = {(cell.sheet, cell.row): at for at, cells in enumerate(ends) for cell in cells}
    remarks = {cell for row in best.rows if "remark" in row for cell in row["remark"].cells}
    beside: dict[int, list[Cell]] = defaultdict(list)
    for cell, _is_doubt in best.unused:
        if (cell.sheet, cell.row) in index_of and cell not in remarks:
            beside[index_of[cell.sheet, cell.row]].append(cell)
    if not beside:
        return
    top = form.sheet.cell(1, form.sheet.max_column + 1)
    top.value = f"{say('Also in your row')} {say('(not read)')}"
    top.font, top.fill, top.alignment = marks.BOLD, marks.UNUSED, Alignment(wrap_text=True)
    form.sheet.column_dimensions[top.column_letter].width = 40
    for index, cells in beside.items():
        text = "; ".join(f"{cell.address}: {brief(cell.text)}" for cell in cells[:_MOST_BESIDE])
        text += "; …" * (len(cells) > _MOST_BESIDE)
        marks.put_text(top.offset(row=index + 1), text)
