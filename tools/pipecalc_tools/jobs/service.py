"""Jobs through the firmware, which alone knows their ranges, their format and their sizing."""

from pathlib import Path
from typing import Any

from pipecalc_tools.errors import UserError
from pipecalc_tools.jobs import results
from pipecalc_tools.jobs.file import JOB_COLUMNS, SECTION_COLUMNS, JobFile, tidy
from pipecalc_tools.runtime.firmware import Firmware, Refused


def _exchange(firmware: Firmware) -> Path:
    return firmware.code / "exchange.job"


def encode(firmware: Firmware, job: JobFile, overrides: dict[str, Any]) -> bytes:
    """The job as the handheld stores it. `overrides` are settings from the command line."""
    try:
        firmware.ask(
            "job", action="store", settings=job.settings | overrides, sections=job.sections
        )
    except Refused as refusal:
        if not refusal.about:
            raise
        section, name = refusal.about
        if section is None and name in overrides:
            raise UserError(f"--{refusal}") from None
        if section is None:
            raise job.setting_rows[name].error(JOB_COLUMNS[name].name, str(refusal)) from None
        column = SECTION_COLUMNS[name].name if name != "name" else "to" if section else "from"
        raise job.rows[section].error(column, str(refusal)) from None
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
