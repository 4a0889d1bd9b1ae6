"""A job sheet in any layout, as rows in pipecalc's own columns."""

from dataclasses import replace
from pathlib import Path
from statistics import median
from typing import NamedTuple

from pipecalc_tools.common.errors import Doubt, UserError
from pipecalc_tools.common.speech import say
from pipecalc_tools.compat.meaning.job_layout import JobLayout
from pipecalc_tools.compat.meaning.loads import gather_fixtures
from pipecalc_tools.compat.meaning.margins import Margins
from pipecalc_tools.compat.meaning.networks import settle_kind
from pipecalc_tools.compat.meaning.pipes import read_pipes
from pipecalc_tools.compat.meaning.reader import Reader
from pipecalc_tools.compat.meaning.sentences import length_unit
from pipecalc_tools.compat.meaning.settings import add_settings
from pipecalc_tools.office.meaning.columns import COLUMNS, ROLES
from pipecalc_tools.office.meaning.evidence import ways_to_split
from pipecalc_tools.office.meaning.headings import JobHeadings, Loose
from pipecalc_tools.office.reading.units import find_unit
from pipecalc_tools.office.sheets.cells import as_text, is_tick
from pipecalc_tools.office.sheets.grid import Grid, grids
from pipecalc_tools.office.sheets.header import header_among
from pipecalc_tools.office.sheets.layout import cell_at, is_filled, is_number
from pipecalc_tools.office.sheets.reader import FORMAT, check_header, typed_rows
from pipecalc_tools.office.sheets.row import Row
from pipecalc_tools.office.sheets.unused import gives_a_value, unused_values

_MOST_METRES = 50  # no sheet in metres has a greater median length
_MOST_NOTES = 60  # rows of another sheet, if it is one of notes
_SIZE_AS_WRITTEN = replace(ROLES["size"], kind="name", longest=80)


class JobSheet(NamedTuple):
    rows: list[Row]
    layout: JobLayout
    margins: Margins


def read_job_sheet(path: Path, reader: Reader, sheet: str | None) -> JobSheet:
    found, choose = grids(path), say("choose one with --sheet")
    grid, at = header_among(path, found, JobHeadings(reader.terms), sheet, choose, reader.notes)
    reader.is_literal = "length_m" in (as_text(cell).lower() for cell in grid.rows[at])
    headings = JobHeadings(reader.terms)  # anew, for it remembers, and the legend is yet to be read
    margins = Margins(path, reader, headings)
    others = [each for each in found if each is not grid and _holds_notes(each, headings)]
    for each in (grid, *others):
        margins.read_legend(each.rows)
    layout = JobLayout(path, grid, at, headings, reader, margins)
    margins.read_block(layout.above)
    for other in others:
        margins.read_block(dict(zip(other.numbers, other.rows, strict=True)))
    settle_kind(layout, margins, reader)
    check_header(layout, not reader.is_free_form)
    _prepare(layout, margins, reader)
    newest = max(column.since for column in COLUMNS)
    rows = typed_rows(layout, grid, newest, reader.notes, reader.problems)
    reader.problems[:] = [  # such a row has no ends of its own
        each
        for each in reader.problems
        if each.row.number not in layout.continued or each.column != each.row.headings.get("from")
    ]
    if not rows:
        raise UserError(say("{path}: there are no sections under the header", path=path))
    reader.is_exported = any(row[FORMAT.name] for row in rows)
    _split_sections(rows, layout, reader)
    rows = gather_fixtures(rows, layout, reader)
    read_pipes(rows, layout.mark, reader)
    add_settings(rows, margins, reader)
    reader.notes += unused_values(layout)
    for number, cells in layout.asides.items():
        if gives_a_value(layout, cells):
            text = say("row {row} is no section and is not used", row=number)
            reader.notes.append(Doubt("unused_row", f"{path.name}: {text}"))
    return JobSheet(rows, layout, margins)


def _holds_notes(grid: Grid, headings: JobHeadings) -> bool:
    """Another sheet of the workbook, which is no job and no list to choose from."""
    if not grid.sheet or grid.hidden or len(grid.rows) > _MOST_NOTES:
        return False
    lists = grid.rows and all(isinstance(c, str) and headings.meaning(c) for c in grid.rows[0])
    return not lists and all(headings.score(cells).required < 2 for cells in grid.rows)


def _prepare(layout: JobLayout, margins: Margins, reader: Reader) -> None:
    """What the cells need before they can be read by their column."""
    _put_pipes_in_their_cells(layout)
    for index in layout.index("size"):  # read as text, since it may name the pipe too
        layout.used[index] = replace(layout.used[index], column=_SIZE_AS_WRITTEN)
    for index in layout.index("count") + layout.index("reels"):
        for cells in layout.body.values():
            if is_tick(cell_at(cells, index)):
                cells[index] = 1
    first = next(iter(layout.body.values()), [])
    for start, end in zip(layout.index("from"), layout.index("to"), strict=False):
        by_feeder = isinstance(layout.used[end], Loose)  # each section names the one that feeds it
        if by_feeder and start < len(first) and as_text(first[start]) in ("", "-"):
            first[start] = say("supply")
    _levels_in_millimetres(layout, reader)
    stated = next(filter(None, (length_unit(line) for line, _row in margins.remarks)), "")
    for role in ("length", "rise", "level", "level_from") if stated else ():
        for index in layout.index(role):
            heading, cells = layout.used[index], [cell_at(c, index) for c in layout.body.values()]
            sizes = [abs(float(as_text(c).replace(",", "."))) for c in cells if _is_plain(c)]
            if (
                not heading.unit_stated
                and median([size for size in sizes if size] or [0]) > _MOST_METRES
            ):
                unit = find_unit(stated, ROLES[role].units)
                layout.used[index] = replace(heading, unit=unit)
                reader.take("columns", heading.shown, say("in {unit}", unit=stated))


def _levels_in_millimetres(layout: JobLayout, reader: Reader) -> None:
    """As on a drawing, +3900. In metres or centimetres no pipe of the job would reach that."""

    def sizes(role: str) -> list[float]:
        cells = (cell_at(row, i) for row in layout.body.values() for i in layout.index(role))
        return [abs(float(as_text(cell).replace(",", "."))) for cell in cells if _is_plain(cell)]

    if max(sizes("level"), default=0) > 100 * sum(sizes("length")) > 0:
        for index in layout.index("level") + layout.index("level_from"):
            if not (heading := layout.used[index]).unit_stated:
                layout.used[index] = replace(heading, unit=find_unit("mm", heading.column.units))
                reader.take("columns", heading.shown, say("in {unit}", unit="mm"))


def _put_pipes_in_their_cells(layout: JobLayout) -> None:
    """From columns of sizes that are each headed by a pipe, into the first of those."""
    headed = {i: h.pipe for i, h in layout.used.items() if isinstance(h, Loose) and h.pipe}
    for cells in layout.body.values() if headed else ():
        cells += [None] * (max(headed) + 1 - len(cells))
        named = [f"{headed[i]} {as_text(cells[i])}" for i in headed if is_filled(cells[i])]
        only_pipe = "" if len(headed) > 1 else headed[min(headed)]
        for index in headed:
            cells[index] = None
        cells[min(headed)] = " + ".join(named) or only_pipe
    for index in sorted(headed)[1:]:
        del layout.used[index]


def _is_plain(cell: object) -> bool:
    return (
        is_number(cell)
        and as_text(cell).lstrip("-+").replace(",", "").replace(".", "", 1).isdigit()
    )


def _split_sections(rows: list[Row], layout: JobLayout, reader: Reader) -> None:
    """Where a cell splits in several ways, it starts at a node that is known."""
    if not layout.index("section"):
        return
    rows = [row for row in rows if row.number not in layout.continued]
    ways = [ways_to_split(row["section"] or "") for row in rows]
    known = {end.casefold() for each in ways if len(each) == 1 for end in each[0]}
    rows[0].headings.update(dict.fromkeys(("from", "to"), rows[0].headings["section"]))
    for row, each in zip(rows, ways, strict=True):
        each = [e for e in each if known & {e[0].casefold(), e[1].casefold()}] or each
        each = [ends for ends in each if ends[0].count("-") == ends[1].count("-")] or each
        if len(each) == 1:
            row.values["from"], row.values["to"] = each[0]
            known.update(end.casefold() for end in each[0])
        else:
            text = say("'{text}' does not give two ends; write A > B", text=row["section"] or "")
            reader.problems.append(row.error("section", text))
