"""A job as a spreadsheet: a row for each section, in any order."""

import re
import struct
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from pipecalc_tools.errors import UserError
from pipecalc_tools.jobs.columns import COLUMNS
from pipecalc_tools.jobs.columns import JOB_COLUMNS as JOB_COLUMNS
from pipecalc_tools.jobs.columns import SECTION_COLUMNS as SECTION_COLUMNS
from pipecalc_tools.jobs.tree import depth_first
from pipecalc_tools.reading.names import fold
from pipecalc_tools.sheets.reader import FORMAT, Row, read_sheet
from pipecalc_tools.sheets.writer import csv_bytes, unguard
from pipecalc_tools.speech import say

_LONGEST_NAME = 40
_ZERO_COUNTS = ("length", "needed")  # elsewhere 0 is written as a blank


@dataclass
class JobFile:
    """Pipes, sizes and fixtures are as they were written; service.encode looks them up."""

    settings: dict[str, Any]
    sections: list[dict[str, Any]]  # the supply, then depth first
    rows: list[Row]  # where each of those stands; for the supply, the first row that it feeds
    setting_rows: dict[str, Row]


def read_job(path: Path, notes: list[str], sheet: str | None = None) -> JobFile:
    rows = read_sheet(path, COLUMNS, notes, sheet, say("choose one with --sheet"))
    if not rows:
        raise UserError(say("{path}: there are no sections under the header", path=path))
    _tidy_names(rows)
    job = from_rows(rows, notes)
    ending = f" {sheet[: _LONGEST_NAME // 2]}" if sheet else ""  # each sheet is a job of its own
    name = (path.stem[: _LONGEST_NAME - len(ending)] + ending).strip()
    job.settings.setdefault("name", name or "job")
    return job


def from_rows(rows: list[Row], notes: list[str]) -> JobFile:
    setting_rows = _setting_rows(rows)
    settings = {name: row[JOB_COLUMNS[name].name] for name, row in setting_rows.items()}
    supply_alone = len(rows) == 1 and rows[0]["to"] is None and rows[0]["length_m"] is None
    ordered = [] if supply_alone else depth_first(rows, notes)
    first = ordered[0][0] if ordered else rows[0]
    sections: list[dict[str, Any]] = [{"name": first["from"], "depth": 0}]
    for row, depth in ordered:
        values = {name: row[column.name] for name, column in SECTION_COLUMNS.items()}
        sections.append(values | {"name": row["to"], "depth": depth})
    return JobFile(settings, sections, [first, *(row for row, _depth in ordered)], setting_rows)


def _tidy_names(rows: list[Row]) -> None:
    # Some exports write every whole number as 1.0; the nodes are then still 1, 2, 3.
    as_floats = all(
        re.fullmatch(r"\d+[.,]0", row[end] or "") for row in rows for end in ("from", "to")
    )
    for row in rows:
        for column in ("from", "to", "job_name"):
            name = row[column] and unguard(row[column])
            row.values[column] = name[:-2] if as_floats and column != "job_name" else name


def _setting_rows(rows: list[Row]) -> dict[str, Row]:
    found: dict[str, Row] = {}
    for name, column in JOB_COLUMNS.items():
        for row in rows:
            if row[column.name] is not None:
                first = found.setdefault(name, row)
                values = (row[column.name], first[column.name])
                if len(set(map(fold, values) if column.kind == "name" else values)) > 1:
                    problem = say("differs from row {row}; a job has one", row=first.number)
                    raise row.error(column.name, problem)
    return found


def tidy(value: Any) -> Any:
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
    rows[0] |= {column.name: tidy(settings[name]) for name, column in JOB_COLUMNS.items()}
    used = (c.since for c in COLUMNS if any(row.get(c.name) is not None for row in rows))
    rows[0][FORMAT.name] = max(used)
    return rows


def job_table(job: dict[str, Any]) -> list[list[Any]]:
    """A header and rows. Later columns follow the earlier ones, which so keep their places."""
    rows = job_rows(job)
    columns = sorted((*COLUMNS, FORMAT), key=lambda column: column.since)
    header = [column.name for column in columns if column.since <= rows[0][FORMAT.name]]
    return [header, *([row.get(name) for name in header] for row in rows)]


def job_csv(job: dict[str, Any], mark: str) -> bytes:
    """`job` is as service.decode gives it."""
    return csv_bytes(job_table(job), mark)
