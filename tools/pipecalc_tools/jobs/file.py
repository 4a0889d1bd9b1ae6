"""A job as a spreadsheet: a row for each section, in any order."""

import re
import struct
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from pipecalc_tools.errors import UserError
from pipecalc_tools.sheets.cells import Column
from pipecalc_tools.sheets.reader import FORMAT, Row, read_sheet
from pipecalc_tools.sheets.writer import csv_bytes, unguard

# The firmware's name for each column. Its fields check the ranges.
SECTION_COLUMNS = {
    "length": Column("length_m", blank=True),  # blank, like `to`, in a job without sections
    "rise": Column("rise_m", optional=True),
    "te": Column("te", optional=True),
    "se": Column("se", optional=True),
    "reels": Column("reels", optional=True),
    "continuous": Column("continuous_l_s", optional=True),
    "showers": Column("showers_l_s", optional=True),
    "fixtures": Column("fixtures", "text", optional=True, longest=500),
    "appliances": Column("appliances_kpa", optional=True),
    "size": Column("size_mm", optional=True, range=(1, 3000)),
    "pipe": Column("pipe", "key", optional=True, longest=20),
    "temp": Column("temp_c", optional=True),
    "max_velocity": Column("max_velocity_m_s", optional=True),
    "needed": Column("needed_kpa", optional=True, since=2),
    "kv": Column("kv_m3_h", optional=True, since=2),
    "meter": Column("meter_q3_m3_h", optional=True, since=2),
    "booster": Column("booster_kpa", optional=True, since=2),
    "reducer": Column("reducer_kpa", optional=True, since=2),
    "heater": Column("heater_c", optional=True, since=2),
}
# These hold for the whole job and may stand in any one row.
JOB_COLUMNS = {
    "name": Column("job_name", "text", optional=True),
    "pressure": Column("job_pressure_kpa", optional=True),
    "pipe": Column("job_pipe", "key", optional=True, longest=20),
    "temp": Column("job_temp_c", optional=True),
    "max_velocity": Column("job_max_velocity_m_s", optional=True),
    "factor": Column("job_factor", optional=True),
    "method": Column("job_method", "key", optional=True),
    "shower_factor": Column("job_shower_factor", optional=True),
    "shower_reels": Column("job_shower_reels", optional=True),
    "sizing": Column("job_sizing", "key", optional=True, since=2),
}
_ZERO_COUNTS = ("length", "needed")  # elsewhere 0 is written as a blank
_ENDS = (Column("from", "text"), Column("to", "text", blank=True))
_COLUMNS = (*_ENDS, *SECTION_COLUMNS.values(), *JOB_COLUMNS.values())


@dataclass
class JobFile:
    settings: dict[str, Any]
    sections: list[dict[str, Any]]  # the supply, then depth first
    rows: list[Row]  # where each of those stands; for the supply, the first row that it feeds
    setting_rows: dict[str, Row]


def read_job(path: Path, notes: list[str]) -> JobFile:
    rows = read_sheet(path, _COLUMNS, notes)
    if not rows:
        raise UserError(f"{path}: there are no sections under the header")
    _tidy_names(rows)
    setting_rows = _setting_rows(rows)
    settings = {name: row[JOB_COLUMNS[name].name] for name, row in setting_rows.items()}
    settings.setdefault("name", path.stem[:40].strip() or "job")
    supply_alone = len(rows) == 1 and rows[0]["to"] is None and rows[0]["length_m"] is None
    ordered = [] if supply_alone else _depth_first(rows)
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
                if row[column.name] != first[column.name]:
                    raise row.error(column.name, f"differs from row {first.number}; a job has one")
    return found


def _depth_first(rows: list[Row]) -> list[tuple[Row, int]]:
    feeders: dict[str, Row] = {}
    for row in rows:
        for column in ("to", "length_m"):
            if row[column] is None:
                raise row.error(column, "this cell is empty")
        if row["from"] == row["to"]:
            raise row.error("to", f"a loop: '{row['to']}' feeds itself")
        first = feeders.setdefault(row["to"], row)
        if first is not row:
            raise row.error("to", f"node '{row['to']}' is fed twice, also by row {first.number}")
    children: dict[str, list[Row]] = {}
    spellings: dict[str, list[str]] = {}
    for name in feeders:
        spellings.setdefault(name.casefold(), []).append(name)
    for row in rows:
        alike = spellings.get(row["from"].casefold(), [])
        if len(alike) == 1:  # "Kitchen" continues from "kitchen", unless the job has both
            row.values["from"] = alike[0]
        children.setdefault(row["from"], []).append(row)
    supplies = [name for name in children if name not in feeders]
    if len(supplies) > 1:
        first, second = (children[name][0] for name in supplies[:2])
        raise second.error(
            "from",
            f"two supplies: nothing feeds '{second['from']}', nor '{first['from']}' in "
            f"row {first.number}",
        )
    ordered = []
    waiting = [(row, 1) for name in supplies for row in reversed(children[name])]
    while waiting:
        row, depth = waiting.pop()
        ordered.append((row, depth))
        waiting += [(child, depth + 1) for child in reversed(children.get(row["to"], []))]
    if len(ordered) < len(rows):
        raise _loop_error(feeders, {row.number for row, _depth in ordered})
    return ordered


def _loop_error(feeders: dict[str, Row], reached: set[int]) -> UserError:
    row = next(row for row in feeders.values() if row.number not in reached)
    trail: dict[int, Row] = {}
    while row.number not in trail:
        trail[row.number] = row
        row = feeders[row["from"]]
    loop = sorted(list(trail.values())[list(trail).index(row.number) :], key=lambda row: row.number)
    numbers = ", ".join(str(row.number) for row in loop)
    return loop[-1].error("to", f"a loop: rows {numbers} feed each other")


def tidy(value: Any) -> Any:
    """The shortest decimal that the handheld stores as this float32: 1.529, not 1.52900004."""
    if not isinstance(value, float):
        return value
    stored = struct.pack("f", value)
    shorter = (float(f"{value:.{digits}g}") for digits in range(1, 10))
    return next((number for number in shorter if struct.pack("f", number) == stored), value)


def job_csv(job: dict[str, Any], mark: str) -> bytes:
    """`job` is as service.decode gives it."""
    supply, *sections = job["sections"]
    rows = [
        {"from": job["sections"][section["parent"]]["name"], "to": section["name"]}
        | {
            column.name: section.get(name) if name in _ZERO_COUNTS else section.get(name) or None
            for name, column in SECTION_COLUMNS.items()
        }
        for section in sections
    ] or [{"from": supply["name"]}]
    settings = job["settings"] | {"name": job["name"]}
    if settings.get("sizing") == "standard":
        del settings["sizing"]
    rows[0] |= {column.name: tidy(settings.get(name)) for name, column in JOB_COLUMNS.items()}
    version = max(c.since for c in _COLUMNS for row in rows if row.get(c.name) is not None)
    rows[0][FORMAT.name] = version
    columns = sorted((*_COLUMNS, FORMAT), key=lambda column: column.since)
    header = [column.name for column in columns if column.since <= version]
    return csv_bytes([header, *([row.get(name) for name in header] for row in rows)], mark)
