"""A job as a spreadsheet: a row for each section, in any order."""

import re
import struct
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any

from pipecalc_tools.common.errors import Doubt
from pipecalc_tools.common.speech import say
from pipecalc_tools.office.jobs.tree import depth_first
from pipecalc_tools.office.meaning._format4 import SOURCE
from pipecalc_tools.office.meaning.columns import COLUMNS, JOB_COLUMNS, SECTION_COLUMNS
from pipecalc_tools.office.meaning.heights import Heights
from pipecalc_tools.office.meaning.job_sheet import read_job_sheet
from pipecalc_tools.office.meaning.reader import Reader
from pipecalc_tools.office.meaning.settings import LONGEST_NAME
from pipecalc_tools.office.meaning.sums import undo_sums
from pipecalc_tools.office.reading.names import fold
from pipecalc_tools.office.sheets.reader import FORMAT
from pipecalc_tools.office.sheets.row import CellError, Row, raise_all
from pipecalc_tools.office.sheets.writer import csv_bytes, unguard

CHECKED_SECTIONS = 5000  # against the reference
_ROOMS_SINCE = 4  # the format that brought lists of rooms
_ZERO_COUNTS = ("length", "needed", "reducer_drop")  # elsewhere 0 is written as a blank


def _literal() -> Reader:
    reader = Reader([])
    reader.is_literal = reader.is_exported = True
    return reader


@dataclass
class JobFile:
    """Pipes, sizes and fixtures are as they were written; service.encode looks them up."""

    settings: dict[str, Any]
    sections: list[dict[str, Any]]  # the supply, then depth first
    rows: list[Row]  # where each of those stands; for the supply, the first row that it feeds
    setting_rows: dict[str, Row]
    reader: Reader = field(default_factory=_literal)


def read_job(
    path: Path, notes: list[str], sheet: str | None = None, reader: Reader | None = None
) -> JobFile:
    """With a `reader`, problems stay with it, and service.encode reports them with its own."""
    reading = reader or Reader(notes)
    found = read_job_sheet(path, reading, sheet)
    rows = found.rows
    _normalise_names(rows)
    ordered = _ordered(rows, reading)
    if ordered and not reading.problems:
        in_order = [row for row, _depth in ordered]
        if not reading.is_heating:  # height does not count in a closed circuit
            Heights(in_order, found, reading).set_rises()
        undo_sums(in_order, found.layout, reading)
    if len(rows) > CHECKED_SECTIONS:
        text = say("accuracy has been checked up to {most} sections", most=CHECKED_SECTIONS)
        notes.append(Doubt("implausible", f"{path.name}: {text}"))
    job = _job(rows, ordered, reading)
    if reading.is_heating and all(row["from"] == SOURCE for row in rows):
        job.settings["kind"] = "rooms"
    ending = f" {sheet[: LONGEST_NAME // 2]}" if sheet else ""  # each sheet is a job of its own
    if "name" not in job.settings or "job_name" in reading.outside:
        name = job.settings.get("name", path.stem)[: LONGEST_NAME - len(ending)]
        job.settings["name"] = (name + ending).strip() or "job"
    if not reader:
        raise_all(reading.problems)
    return job


def from_rows(rows: list[Row], notes: list[str]) -> JobFile:
    """They are in pipecalc's own columns and codes."""
    reader = _literal()
    reader.notes = notes
    job = _job(rows, _ordered(rows, reader), reader)
    raise_all(reader.problems)
    return job


def _ordered(rows: list[Row], reader: Reader) -> list[tuple[Row, int]]:
    """Rows that are no tree stand side by side, so that their other problems are found too."""
    if len(rows) == 1 and rows[0]["from"] and rows[0]["to"] is None and rows[0]["length_m"] is None:
        return []
    unread = {(each.row.number, each.column) for each in reader.problems}
    for row in rows:
        for column in ("to", "length_m"):
            if row[column] is None and (row.number, row.headings.get(column, column)) not in unread:
                reader.problems.append(row.error(column, say("this cell is empty")))
    try:
        if all(row["from"] and row["to"] for row in rows):
            return depth_first(rows, reader.notes)
    except CellError as problem:
        reader.problems.append(problem)
    return [(row, 1) for row in rows]


def _job(rows: list[Row], ordered: list[tuple[Row, int]], reader: Reader) -> JobFile:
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
        for column in ("from", "to", "job_name"):
            name = row[column] and unguard(row[column])
            row.values[column] = name[:-2] if as_floats and column != "job_name" else name


def _setting_rows(rows: list[Row], reader: Reader) -> dict[str, Row]:
    found: dict[str, Row] = {}
    for name, column in JOB_COLUMNS.items():
        for row in (row for row in rows if row.values[column.name] is not None):
            first = found.setdefault(name, row)
            values = (row[column.name], first[column.name])
            if len(set(map(fold, values) if column.kind == "name" else values)) > 1:
                problem = say("differs from row {row}; a job has one", row=first.number)
                reader.problems.append(row.error(column.name, problem))
        if column.name in reader.outside:
            found[name] = replace(found[name], number=reader.outside[column.name])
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
    if settings["sizing"] == "standard":
        settings["sizing"] = None
    rows[0] |= {
        column.name: shortest_decimal(settings.get(name)) for name, column in JOB_COLUMNS.items()
    }
    used = (c.since for c in COLUMNS if any(row.get(c.name) is not None for row in rows))
    rows[0][FORMAT.name] = max(*used, _ROOMS_SINCE if settings.get("kind") == "rooms" else 1)
    return rows


def job_table(job: dict[str, Any]) -> list[list[Any]]:
    """A header and rows. Later columns follow the earlier ones, which so keep their places."""
    rows = job_rows(job)
    if job["settings"].get("kind") == "rooms":
        rows = [row | {"from": None, "length_m": None} for row in rows]
        rows[0]["job_kind"] = "heating"
    columns = sorted((*COLUMNS, FORMAT), key=lambda column: column.since)
    header = [column.name for column in columns if column.since <= rows[0][FORMAT.name]]
    return [header, *([row.get(name) for name in header] for row in rows)]


def job_csv(job: dict[str, Any], mark: str) -> bytes:
    """`job` is as service.decode gives it."""
    return csv_bytes(job_table(job), mark)
