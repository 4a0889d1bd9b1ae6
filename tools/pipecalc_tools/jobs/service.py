"""Jobs through the firmware, which alone knows their ranges, their format and their sizing."""

from itertools import zip_longest
from pathlib import Path
from typing import Any

from pipecalc_tools.errors import UserError
from pipecalc_tools.jobs import results
from pipecalc_tools.jobs.file import JOB_COLUMNS, SECTION_COLUMNS, JobFile, tidy
from pipecalc_tools.jobs.lookup import Lookup
from pipecalc_tools.runtime.firmware import Firmware, Refused


def _exchange(firmware: Firmware) -> Path:
    return firmware.code / "exchange.job"


def encode(
    firmware: Firmware, job: JobFile, overrides: dict[str, Any], notes: list[str] | None = None
) -> bytes:
    """The job as the handheld stores it. `overrides` are settings from the command line."""
    lookup = Lookup(firmware, [] if notes is None else notes)
    settings = lookup.settings(job, overrides)
    sections = [
        lookup.section(section, row, settings.get("pipe"))
        for section, row in zip_longest(job.sections, job.rows)
    ]
    try:
        firmware.ask("job", action="store", settings=settings, sections=sections)
    except Refused as refusal:
        if not refusal.about:
            raise
        (section, name), problem = refusal.about, str(refusal)
        if section is None and name in overrides:
            named = problem.startswith(f"{name} ")
            raise UserError(f"--{problem}" if named else f"--{name}: {problem}") from None
        if section is None:
            problem += lookup.suggestion(name, settings[name])
            raise job.setting_rows[name].error(JOB_COLUMNS[name].name, problem) from None
        column = SECTION_COLUMNS[name].name if name != "name" else "to" if section else "from"
        raise job.rows[section].error(column, problem) from None
    return _exchange(firmware).read_bytes()


def decode(firmware: Firmware, content: bytes) -> dict[str, Any]:
    """Name, settings and sections, the supply first; each section has its parent's index."""
    _exchange(firmware).write_bytes(content)
    job: dict[str, Any] = firmware.ask("job", action="read")
    job["sections"] = [{name: tidy(v) for name, v in row.items()} for row in job["sections"]]
    return job


def size(firmware: Firmware, content: bytes) -> dict[str, Any]:
    """The results, with the sections in the order of the tree."""
    _exchange(firmware).write_bytes(content)
    return results.shaped(firmware.ask("job", action="size"))
