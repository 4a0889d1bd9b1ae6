"""A job as a spreadsheet: a row for each section, in any order."""

import re
import struct
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any

from pipecalc_tools.common.errors import Doubt
from pipecalc_tools.common.speech import say
from pipecalc_tools.common.text import printable
from pipecalc_tools.office.jobs.tree import depth_first
from pipecalc_tools.office.meaning._dialogue import Dialogue
from pipecalc_tools.office.meaning._proposals import Query, Sheet, key_of
from pipecalc_tools.office.meaning._reading import Reading, read
from pipecalc_tools.office.meaning._roles import ROLE_OF
from pipecalc_tools.office.meaning._workbook import Workbook, open_tabs
from pipecalc_tools.office.meaning.columns import (
    COLUMNS,
    JOB_COLUMNS,
    LONGEST_NAME,
    SECTION_COLUMNS,
    SOURCE,
)
from pipecalc_tools.office.reading.names import fold
from pipecalc_tools.office.sheets.reader import FORMAT
from pipecalc_tools.office.sheets.row import CellError, Row, raise_all
from pipecalc_tools.office.sheets.tab import Cell, Tab
from pipecalc_tools.office.sheets.writer import csv_bytes, unguard

CHECKED_SECTIONS = 5000  # against the reference
_ROOMS_SINCE = 4  # the format that brought lists of rooms
_ZERO_COUNTS = ("length", "needed", "reducer_drop")  # elsewhere 0 is written as a blank
_PLACE = "place"  # among a row's values: the index of the section that it was made from
_TEXTS = [column.name for column in COLUMNS if column.kind == "text" and column.name != "panel"]
# A message about one of these names the column that it was read from.
_READ_FROM = {
    "from": ("section",),
    "to": ("section",),
    "rise_m": ("level_m", "above_floor_m", "floor"),
    "pipe": ("size_mm",),
    "size_mm": ("pipe",),
    "heater_l_min": ("heater_c",),
    "power_w": ("panel", "rated_w", "flow_l_h"),
}


@dataclass
class JobFile:
    """Pipes, sizes and fixtures are as they were written; service.encode looks them up."""

    settings: dict[str, Any]
    sections: list[dict[str, Any]]  # the supply, then depth first
    rows: list[Row]  # where each of those stands; for the supply, the first row that it feeds
    setting_rows: dict[str, Row]
    reader: Dialogue = field(default_factory=lambda: Dialogue([]))
    tabs: Sequence[Tab] = ()

    @property
    def kind(self) -> str:
        if self.reader.reading:
            return self.reader.reading.sheet.kind
        return self.settings.get("kind") or "water"

    @property
    def remarks(self) -> dict[str, str]:
        """His own, by the node at which their section ends."""
        return {row["to"]: row["remark"] for row in self.rows[1:] if row.values.get("remark")}

    def place(self, row: Row) -> int:
        """By which rows are in the order of the file."""
        return int(row.values.get(_PLACE, row.number))

    def cells(self, row: Row, name: str) -> tuple[Cell, ...]:
        """Those that a row's value of this name was read from."""
        if not self.reader.reading or _PLACE not in row.values:
            return ()
        sheet = self.reader.reading.sheet
        stated = sheet.settings.get(ROLE_OF.get(name, "")) if name.startswith("job_") else None
        return stated.quote.cells if stated else sheet.sections[row[_PLACE]].cells(name)


def read_job(
    path: Path, notes: list[str], sheet: str | None = None, reader: Dialogue | None = None
) -> JobFile:
    """With a `reader`, problems stay with it, and service.encode reports them with its own."""
    dialogue = reader or Dialogue(notes)
    job = read_whatever_it_holds(path, sheet, dialogue)
    dialogue.refuse()
    if not reader:
        raise_all(dialogue.problems)
    return job


def read_whatever_it_holds(path: Path, chosen: str | None, dialogue: Dialogue) -> JobFile:
    """All that is wrong with a readable file stays with the dialogue."""
    book, reading = _answered(path, chosen, dialogue)
    sheet, shown = reading.sheet, _headings(reading.sheet)
    dialogue.reading = reading
    for written, meant in reading.columns.items():
        dialogue.take("columns", written, meant)
    for query in reading.queries:
        dialogue.report(query, _place_of(query, path, shown))
    blank = dict.fromkeys(column.name for column in (*COLUMNS, FORMAT))
    rows = [
        Row(path, section.number, {**blank, **section.values, _PLACE: at}, shown)
        for at, section in enumerate(sheet.sections)
    ]
    if not rows:
        return JobFile({}, [{"depth": 0}], [Row(path, 0, blank)], {}, dialogue, book.tabs)
    stated = {c.name: sheet.settings.get(ROLE_OF[c.name]) for c in JOB_COLUMNS.values()}
    rows[0].values |= {name: each.value for name, each in stated.items() if each}
    _normalise_names(rows)
    job = replace(_job(rows, _ordered(rows, dialogue), dialogue), tabs=book.tabs)
    for name, column in JOB_COLUMNS.items():
        if each := stated[column.name]:
            job.setting_rows[name] = replace(rows[0], number=each.quote.cells[-1].row, headings={})
    if sheet.kind != "water":
        job.settings["kind"] = sheet.kind
    if len(rows) > CHECKED_SECTIONS:
        text = say("accuracy has been checked up to {most} sections", most=CHECKED_SECTIONS)
        dialogue.notes.append(Doubt("implausible", f"{path.name}: {text}"))
    ending = f" {chosen[: LONGEST_NAME // 2]}" if chosen else ""  # each sheet is a job of its own
    if "name" not in job.settings or stated["job_name"]:
        name = job.settings.get("name", printable(path.stem))[: LONGEST_NAME - len(ending)]
        job.settings["name"] = (name + printable(ending)).strip() or "job"
    return job


def _answered(path: Path, chosen: str | None, dialogue: Dialogue) -> tuple[Workbook, Reading]:
    """An answer at the terminal is as good as an --as: the sheet is read again with it."""
    tabs = open_tabs(path)
    while True:
        book = Workbook(path, tabs, dialogue.terms, chosen)
        reading = read(book, dialogue.terms)
        shown = _headings(reading.sheet)
        queries = sorted(reading.queries, key=lambda query: not query.stops)
        if any(query.stops and not (query.options or query.others()) for query in queries):
            return book, reading
        if not any(dialogue.ask(query, _place_of(query, path, shown)) for query in queries):
            return book, reading


def _headings(sheet: Sheet) -> dict[str, str]:
    """What the file calls each column."""
    shown = {key_of(index, heading): heading.shown for index, heading in sheet.columns.items()}
    for heading in sheet.columns.values():
        shown.setdefault(heading.column.name if not heading.fixtures else "fixtures", heading.shown)
    for name, others in _READ_FROM.items():
        if name not in shown and (found := [shown[each] for each in others if each in shown]):
            shown[name] = found[0]
    return shown


def _place_of(query: Query, path: Path, shown: dict[str, str]) -> Row:
    return Row(path, query.row or next((cell.row for cell in query.cells), 1), {}, shown)


def from_rows(rows: list[Row], notes: list[str]) -> JobFile:
    """They are in pipecalc's own columns and codes."""
    reader = Dialogue(notes)
    job = _job(rows, _ordered(rows, reader), reader)
    raise_all(reader.problems)
    return job


def _ordered(rows: list[Row], reader: Dialogue) -> list[tuple[Row, int]]:
    """Rows that are no tree stand side by side, so that their other problems are found too."""
    if (
        len(rows) == 1
        and (rows[0]["from"] or rows[0]["job_kind"])
        and rows[0]["to"] is None
        and not rows[0]["length_m"]
    ):
        rows[0].values["from"] = rows[0]["from"] or SOURCE
        return []
    unread = {(each.row.number, each.column) for each in reader.problems}
    for row in rows:
        for column in ("from", "to", "length_m"):
            if row[column] is None and (row.number, row.headings.get(column, column)) not in unread:
                reader.problems.append(row.error(column, say("this cell is empty")))
    try:
        if all(row["from"] and row["to"] for row in rows):
            return depth_first(rows, reader.notes)
    except CellError as problem:
        reader.problems.append(problem)
    return [(row, 1) for row in rows]


def _job(rows: list[Row], ordered: list[tuple[Row, int]], reader: Dialogue) -> JobFile:
    setting_rows = _setting_rows(rows, reader)
    settings = {name: row[JOB_COLUMNS[name].name] for name, row in setting_rows.items()}
    first = ordered[0][0] if ordered else rows[0]
    sections: list[dict[str, Any]] = [{"name": first["from"], "depth": 0}]
    names = [(name, column.name) for name, column in SECTION_COLUMNS.items()]
    for row, depth in ordered:
        values = {name: row.values[column] for name, column in names}
        sections.append(values | {"name": row["to"], "depth": depth})
    places = [first, *(row for row, _depth in ordered)]
    return JobFile(settings, sections, places, setting_rows, reader)


def _normalise_names(rows: list[Row]) -> None:
    # Some exports write every whole number as 1.0; the nodes are then still 1, 2, 3.
    as_floats = all(
        re.fullmatch(r"\d+[.,]0", row[end] or "") for row in rows for end in ("from", "to")
    )
    for row in rows:
        for column in filter(row.values.get, _TEXTS):
            name = unguard(row[column])
            row.values[column] = name[:-2] if as_floats and column in ("from", "to") else name


def _setting_rows(rows: list[Row], reader: Dialogue) -> dict[str, Row]:
    found: dict[str, Row] = {}
    for name, column in JOB_COLUMNS.items():
        for row in (row for row in rows if row.values[column.name] is not None):
            first = found.setdefault(name, row)
            values = (row[column.name], first[column.name])
            if len(set(map(fold, values) if column.kind == "name" else values)) > 1:
                problem = say("differs from row {row}; a job has one", row=first.number)
                reader.problems.append(row.error(column.name, problem))
    return found


def shortest_decimal(value: Any) -> Any:
    """The shortest decimal that the handheld stores as this float32: 1.529, not 1.52900004."""
    if not isinstance(value, float):
        return value
    stored = struct.pack("f", value)
    shorter = (float(f"{value:.{digits}g}") for digits in range(1, 10))
    return next((number for number in shorter if struct.pack("f", number) == stored), value)


def job_rows(job: dict[str, Any]) -> list[dict[str, Any]]:
    """The cells of a job that service.decode gave, by column, in the oldest format that fits."""
    supply, *sections = job["sections"]
    rows = [
        {"from": job["sections"][section["parent"]]["name"], "to": section["name"]}
        | {
            column.name: section[name] if name in _ZERO_COUNTS else section[name] or None
            for name, column in SECTION_COLUMNS.items()
        }
        for section in sections
    ] or [{"from": supply["name"]}]
    settings = job["settings"] | {"name": job["name"]}
    if settings.get("fluid") == "water":
        settings["fluid"] = None
    if settings["sizing"] == "standard":
        settings["sizing"] = None
    rows[0] |= {
        column.name: shortest_decimal(settings.get(name)) for name, column in JOB_COLUMNS.items()
    }
    used = (c.since for c in COLUMNS if any(row.get(c.name) is not None for row in rows))
    rows[0][FORMAT.name] = max(*used, _ROOMS_SINCE if settings.get("kind") == "rooms" else 1)
    return rows


def job_table(job: dict[str, Any], remarks: Mapping[str, str] | None = None) -> list[list[Any]]:
    """A header and rows. Later columns follow the earlier ones, which so keep their places."""
    rows = job_rows(job)
    if job["settings"].get("kind") == "rooms":
        rows = [row | {"from": None, "length_m": None} for row in rows]
        rows[0]["job_kind"] = "heating"
    columns = sorted((*COLUMNS, FORMAT), key=lambda column: column.since)
    header = [column.name for column in columns if column.since <= rows[0][FORMAT.name]]
    if remarks:
        header.append("remark")
        rows = [row | {"remark": remarks.get(row.get("to") or "")} for row in rows]
    return [header, *([row.get(name) for name in header] for row in rows)]


def job_csv(job: dict[str, Any], mark: str, remarks: Mapping[str, str] | None = None) -> bytes:
    """`job` is as service.decode gives it."""
    return csv_bytes(job_table(job, remarks), mark)
