"""The job file that an action of `pipecalc job` is given."""

import re
from argparse import Namespace
from pathlib import Path
from typing import Any

from pipecalc_tools.commands.questions import Terminal
from pipecalc_tools.common import resources
from pipecalc_tools.common.errors import take_doubts
from pipecalc_tools.common.speech import say
from pipecalc_tools.device.runtime.firmware import Firmware
from pipecalc_tools.office.jobs import service, stored
from pipecalc_tools.office.jobs.account import account
from pipecalc_tools.office.jobs.file import JobFile, read_job
from pipecalc_tools.office.jobs.places import misplaced
from pipecalc_tools.office.meaning.reader import Reader
from pipecalc_tools.office.report.results import add_warning
from pipecalc_tools.office.tables.words import load_words

SETTINGS = {
    "pressure": ("KPA", "of the supply, such as 250 or '2,5 bar'; default: the file's, or 300"),
    "pipe": ("NAME", "default: the file's, or the first family"),
    "temp": ("C", "of the water; default: the file's, or 10"),
    "sizing": ("HOW", "standard or lean; default: the file's, or standard"),
    "name": ("NAME", "of the job; default: the file's"),
}


class Opened:
    """A job file, and what the firmware makes of it."""

    def __init__(self, firmware: Firmware, pack: bytes, options: Namespace) -> None:
        self._firmware, self._notes = firmware, options.notes
        self._given = {name: v for name in SETTINGS if (v := vars(options)[name]) is not None}
        tables = vars(options).get("tables")
        user = Terminal(tables) if Terminal.is_there() else None
        reader = Reader(options.notes, load_words(tables, options.notes), pack, user)
        for option in options.meanings:
            reader.give(option)
        if stored.is_stored(options.file) and options.sheet is None:
            self.job = stored.read_stored(firmware, options.file, options.notes)
            self.job.reader.words = reader.words
        else:
            self.job = read_job(options.file, options.notes, options.sheet, reader)
        self._settings, self._sections = service.looked_up(
            firmware, self.job, self._given, self._notes
        )
        self.content = self._stored(self._sections)
        self.reading = account(self.job.reader, self._settings, self._sections)

    def _stored(self, sections: list[dict[str, Any]]) -> bytes:
        return service.store(self._firmware, self._settings, sections, self.job, self._given)

    def _findings_with_ends(self, moved: list[int]) -> list[dict[str, Any]]:
        sections = list(self._sections)
        for at in moved:
            sections[at] = sections[at] | {"device_at": "end"}
        return list(service.size(self._firmware, self._stored(sections))["findings"])

    def sized(self) -> dict[str, Any]:
        """The doubts about the file join the warnings."""
        result = service.size(self._firmware, self.content)
        result["reading"] = self.reading
        self._notes += misplaced(self.job, result["findings"], self._findings_with_ends)
        for doubt in take_doubts(list(self._notes)):
            add_warning(result, doubt.code, str(doubt))
        return result


def too_many_sections(job: JobFile, path: Path) -> str:
    most, count = resources.firmware_constant("storage/job", "MAX_SECTIONS"), len(job.sections) - 1
    if count <= most:
        return ""
    return say(
        "{path}: the handheld holds at most {most} sections in a job, and this has {count}; "
        "split it, or use 'job size' and 'job report'",
        path=path,
        most=most,
        count=count,
    )


def file_stem(name: str) -> str:
    """One that every system takes."""
    stem = re.sub(r"[^\w ()-]", "_", name).strip(" -") or "job"
    if re.fullmatch(r"con|prn|aux|nul|(com|lpt)\d", stem, re.IGNORECASE):
        stem += "_"
    return stem
