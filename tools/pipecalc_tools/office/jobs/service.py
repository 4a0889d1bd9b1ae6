"""Jobs through the firmware, which alone knows their ranges, their format and their sizing."""

from itertools import zip_longest
from pathlib import Path
from typing import Any

from pipecalc_tools.common.errors import UserError
from pipecalc_tools.device.runtime.firmware import Firmware, Refused
from pipecalc_tools.office.jobs.file import JobFile, shortest_decimal
from pipecalc_tools.office.jobs.lookup import Lookup
from pipecalc_tools.office.meaning.columns import JOB_COLUMNS, SECTION_COLUMNS
from pipecalc_tools.office.report import results
from pipecalc_tools.office.sheets.row import raise_all


def _exchange(firmware: Firmware) -> Path:
    return firmware.code / "exchange.job"


def encode(
    firmware: Firmware, job: JobFile, overrides: dict[str, Any], notes: list[str] | None = None
) -> bytes:
    """The job as the handheld stores it. `overrides` are settings from the command line."""
    return store(firmware, *looked_up(firmware, job, overrides, notes), job, overrides)


def looked_up(
    firmware: Firmware, job: JobFile, overrides: dict[str, Any], notes: list[str] | None = None
) -> tuple[dict[str, Any], list[dict[str, Any]]]:
    """The settings and the sections, in the tables' terms."""
    job.reader.notes = [] if notes is None else notes
    lookup = Lookup(firmware, job.reader.notes, job.reader)
    settings = lookup.settings(job, overrides)
    return settings, [
        lookup.section(section, row, settings.get("pipe"))
        for section, row in zip_longest(job.sections, job.rows)
    ]


def store(
    firmware: Firmware,
    settings: dict[str, Any],
    sections: list[dict[str, Any]],
    job: JobFile,
    overrides: dict[str, Any],
) -> bytes:
    """What the firmware refuses is reported together with the problems found before."""
    problems = job.reader.problems
    try:
        firmware.ask("job", action="store", settings=settings, sections=sections)
    except Refused as refusal:
        if not refusal.about:
            raise
        section, name, *more = refusal.about
        for text, at, field in [(str(refusal), section, name), *(more[0] if more else ())]:
            if at is None and field in overrides:
                named = text.startswith(f"{field} ")
                raise UserError(f"--{text}" if named else f"--{field}: {text}") from None
            if at is None:
                text += Lookup(firmware, []).suggestion(field, settings.get(field))
                row = job.setting_rows.get(field, job.rows[0])
                problems.append(row.error(JOB_COLUMNS[field].name, text))
            else:
                column = SECTION_COLUMNS[field].name if field != "name" else "to" if at else "from"
                problems.append(job.rows[at].error(column, text))
    raise_all(problems)
    return _exchange(firmware).read_bytes()


def decode(firmware: Firmware, content: bytes) -> dict[str, Any]:
    """Name, settings and sections, the supply first; each section has its parent's index."""
    _exchange(firmware).write_bytes(content)
    job: dict[str, Any] = firmware.ask("job", action="read")
    job["sections"] = [
        {name: shortest_decimal(v) for name, v in row.items()} for row in job["sections"]
    ]
    return job


def noted_sizes(firmware: Firmware, content: bytes) -> bytes:
    """The file that goes beside the job's on a handheld. Empty if not all of it can be sized."""
    noted = _exchange(firmware).with_suffix(".job.sizes")
    noted.write_bytes(b"")
    _exchange(firmware).write_bytes(content)
    firmware.ask("job", action="note_sizes")
    return noted.read_bytes()


def size(firmware: Firmware, content: bytes) -> dict[str, Any]:
    """The results, with the sections in the order of the tree."""
    _exchange(firmware).write_bytes(content)
    return results.shaped(firmware.ask("job", action="size"))
