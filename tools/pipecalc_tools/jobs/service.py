"""Jobs through the firmware, which alone knows their ranges, their format and their sizing."""

from pathlib import Path
from typing import Any

from pipecalc_tools.errors import UserError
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
    result = firmware.ask("job", action="size")
    first = ("from", "to", "flow", "size", "velocity", "loss", "pressure")
    return {
        "sections": [
            {name: section[name] for name in (*first, *sorted(section))}
            for section in result["sections"]
        ],
        **{name: result[name] for name in ("governing", "margin", "min_pressure")},
        "warnings": sorted({code for _node, code, _text in result["findings"]}),
        "findings": [
            {"node": node, "code": code, "text": text} for node, code, text in result["findings"]
        ],
        "pipes": [
            {"pipe": name, "label": label, "length": length}
            for name, label, length in result["pipes"]
        ],
    }
