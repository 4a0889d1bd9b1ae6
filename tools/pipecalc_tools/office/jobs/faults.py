"""Input that the handheld has to bear while a job is keyed in, but that is a fault in a sheet."""

from typing import Any

from pipecalc_tools.common.resources import firmware_constant
from pipecalc_tools.office.jobs.file import JobFile
from pipecalc_tools.office.meaning._roles import EMITTERS
from pipecalc_tools.office.meaning.columns import SECTION_COLUMNS
from pipecalc_tools.office.sheets.row import raise_all

_CODES = {
    "no_heater",
    "no_power",
    "power_in_water",
    "taps_in_heating",
    "not_in_heating",
    "not_a_loop",
    "no_return",
}


def refuse_faults(job: JobFile, findings: list[dict[str, Any]]) -> None:
    """Each is named by its row, its column and its node."""
    if not _CODES & {finding["code"] for finding in findings}:
        return
    fields = {
        "no_heater": ("circulates",),
        "no_power": ("power",),
        "power_in_water": (*EMITTERS, "room_temp", "valve_type", "emitter"),
        "not_a_loop": ("emitter",),
        "no_return": ("return_size",),
        "taps_in_heating": firmware_constant("networks/settings", "TAPS"),
        "not_in_heating": firmware_constant("networks/settings", "OF_WATER"),
    }
    places = {section["name"]: at for at, section in enumerate(job.sections) if at}
    errors = []
    for finding in findings:
        if finding["code"] == "no_power" and job.kind == "rooms":  # it leaves the others right
            continue
        if (names := fields.get(finding["code"])) and (at := places.get(finding["node"])):
            name = next((name for name in names if job.sections[at].get(name)), names[0])
            text = f"{finding['node']}: {finding['text']}"
            errors.append(job.rows[at].error(SECTION_COLUMNS[name].name, text))
    job.reader.problems += errors
    raise_all(errors)
