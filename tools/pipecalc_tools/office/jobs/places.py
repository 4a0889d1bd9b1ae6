"""A device that a sheet may mean at the other end of its section."""

import re
from collections.abc import Callable, Iterator
from typing import Any

from pipecalc_tools.common.errors import Doubt
from pipecalc_tools.common.speech import say
from pipecalc_tools.office.jobs.file import JobFile
from pipecalc_tools.office.meaning._dialogue import finding
from pipecalc_tools.office.meaning.columns import ROLES, SECTION_COLUMNS
from pipecalc_tools.office.reading.lexicon import Lexicon

_DEVICES = ("booster", "reducer", "heater", "meter")
_CODE = "device_place"
_MOST_TRIED = 8  # one by one; of more, all are moved at once

Findings = list[dict[str, Any]]


def misplaced(
    job: JobFile, findings: Findings, findings_with_ends: Callable[[list[int]], Findings]
) -> Iterator[Doubt]:
    """Where no place is given, `to` is named like the device, and it would warn there."""
    devices = Lexicon(((name, ()) for name in _DEVICES), job.reader.terms.words)

    def named(node: str) -> set[str]:
        meanings = devices.phrases.mentioned(re.sub(r"[\d_]+", " ", node))
        return {code for meaning in meanings for code in meaning.codes}

    suspects = [
        at
        for at, section in enumerate(job.sections)
        if at and section["device_at"] is None and any(section[name] for name in _DEVICES)
        if any(section[name] for name in named(section["name"]) - named(job.rows[at]["from"]))
    ]
    asked = {
        c
        for note in job.reader.notes
        if getattr(note, "code", "") == _CODE
        for c in getattr(note, "cells", ())
    }
    suspects = [at for at in suspects if asked.isdisjoint(job.cells(job.rows[at], "heater_c"))]
    suspects = [
        at for at in suspects if not job.reader.terms.has_answer(job.rows[at]["to"], "start")
    ]
    before = {(each["node"], each["code"]) for each in findings}
    for moved in [[at] for at in suspects] if len(suspects) <= _MOST_TRIED else [suspects]:
        new = [f for f in findings_with_ends(moved) if (f["node"], f["code"]) not in before]
        if new:
            section, row = job.sections[moved[0]], job.rows[moved[0]]
            device = next(name for name in _DEVICES if section[name])
            text = say(
                "it is taken to stand at '{node}', the start of the section. At '{other}' there "
                "would be a warning: {warning} Give start or end in a column {place}",
                node=row["from"],
                other=row["to"],
                warning=new[0]["text"],
                place=ROLES["device_at"].name,
            )
            column = SECTION_COLUMNS[device].name
            yield finding(_CODE, row.doubt(_CODE, column, text), job.cells(row, column))
