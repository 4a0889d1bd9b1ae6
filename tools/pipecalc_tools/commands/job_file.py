"""The job file that an action of `pipecalc job` is given."""

import re
from argparse import Namespace
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import Any

from pipecalc_tools.commands.questions import Terminal
from pipecalc_tools.common import resources
from pipecalc_tools.common.errors import Problems, UserError, take_doubts
from pipecalc_tools.common.hints import draft_command, path_argument
from pipecalc_tools.common.speech import say, spoken_language
from pipecalc_tools.common.text import printable, quoted
from pipecalc_tools.device.runtime.firmware import Firmware
from pipecalc_tools.office.jobs import service, stored
from pipecalc_tools.office.jobs._best import Best, best
from pipecalc_tools.office.jobs.account import account, defaults, idle_options, without_a_load
from pipecalc_tools.office.jobs.faults import refuse_faults
from pipecalc_tools.office.jobs.file import JobFile, read_whatever_it_holds
from pipecalc_tools.office.jobs.places import misplaced
from pipecalc_tools.office.meaning._dialogue import Dialogue, User
from pipecalc_tools.office.meaning._proposals import CHECK
from pipecalc_tools.office.report.results import add_warning
from pipecalc_tools.office.tables.words import load_words

_MOST_BESIDE_A_REFUSAL = 3  # doubts about unused cells, which may explain it
_MOST_UNUSED = 1000  # cells that a result lists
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
        self._firmware, self._options, self._notes = firmware, options, options.notes
        self._given, self._has_doubts = _given(options), False
        user = Terminal(vars(options).get("tables")) if Terminal.is_there() else None
        self.job = _read(firmware, pack, options, user)
        with self._offering_a_draft():
            self.job.reader.refuse()
            self._settings, self._sections = _looked_up(firmware, self.job, options)
            self.content = self._stored(self._sections)
        self.reading = account(self.job.reader, self._settings, self._sections, self._given)

    def _needs_a_draft(self) -> bool:
        """Not if the only doubts are about the tables, or are a draft's own open checks."""
        doubts = (doubt for doubt in take_doubts(list(self._notes)) if doubt.code != "tables")
        self._has_doubts |= any(getattr(doubt, "setting", "") != CHECK for doubt in doubts)
        return self._has_doubts and bool(self.job.tabs)

    @contextmanager
    def _offering_a_draft(self) -> Iterator[None]:
        """A refusal of a sheet that can be opened ends with the command that drafts it."""
        try:
            yield
        except UserError as refusal:
            if not self.job.tabs or str(refusal).startswith("--"):
                raise
            unused = [d for d in take_doubts(self._notes) if d.code.startswith("unused")]
            more = [*unused[:_MOST_BESIDE_A_REFUSAL], draft_line(self._options)]
            if isinstance(refusal, Problems):
                raise Problems(refusal.lines[0], [*refusal.lines[1:], *more]) from None
            raise Problems(f"{refusal}{'.' * (str(refusal)[-1] not in '.?')}", more) from None

    def _stored(self, sections: list[dict[str, Any]]) -> bytes:
        return service.store(self._firmware, self._settings, sections, self.job, self._given)

    def _findings_with_ends(self, moved: list[int]) -> list[dict[str, Any]]:
        sections = list(self._sections)
        for at in moved:
            sections[at] = sections[at] | {"device_at": "end"}
        return list(service.size(self._firmware, self._stored(sections))["findings"])

    def sized(self) -> dict[str, Any]:
        """The doubts about the file join the warnings, and its defaults the assumptions."""
        result, reading = service.size(self._firmware, self.content), self.job.reader.reading
        self._notes += misplaced(self.job, result["findings"], self._findings_with_ends)
        for doubt in take_doubts(list(self._notes)):
            add_warning(result, doubt.code, str(doubt))
            if self.job.tabs and doubt.code != "tables":
                result["findings"][-1]["cells"] = [c.address for c in getattr(doubt, "cells", ())]
        if self._needs_a_draft():
            result["draft"] = draft_for(self._options)
        named = {each["code"] for each in result["assumptions"]}
        for code, default in defaults(self.job.reader, self._settings, self._sections):
            if code not in named:
                result["assumptions"].append({"code": code, "text": default.text})
        for text in idle_options(self.job.kind, self._given):
            result["assumptions"].append({"code": "idle_option", "text": text})
        result["reading"], result["remarks"] = self.reading, self.job.remarks
        result["unused"] = [
            {"cell": cell.address, "text": cell.text, "doubt": is_doubt}
            for cell, is_doubt in (reading.unused[:_MOST_UNUSED] if reading else ())
        ]
        return result

    def checked(self) -> dict[str, Any]:
        """The same, unless it has what the handheld must bear but is a fault in a sheet."""
        result = self.sized()
        with self._offering_a_draft():
            refuse_faults(self.job, result["findings"])
        return result

    def offer(self) -> list[str]:
        """The lines that follow the doubts about a sheet, if there are any."""
        if not self._needs_a_draft():
            return []
        unused = self.job.reader.reading.unused if self.job.reader.reading else ()
        first = next((each.cell.address for each in unused if each.is_doubt), None)
        option = quoted(f"{first}=none")
        lines = [say("To leave a cell out without a warning: --as {option}", option=option)]
        return [*lines * bool(first), draft_line(self._options)]

    def offer_a_draft(self) -> None:
        """For an action whose doubts are shown as notes."""
        self._notes += self.offer()


def best_reading(firmware: Firmware, pack: bytes, options: Namespace) -> Best:
    """It asks nothing, and refuses only a file that cannot be opened."""
    job = _read(firmware, pack, options, None)
    job.reader.is_drafting = True
    settings, sections = _looked_up(firmware, job, options)
    with suppress(UserError):  # the problems stay with the job
        if sections[1:]:
            content = service.store(firmware, settings, sections, job, _given(options))
            refuse_faults(job, service.size(firmware, content)["findings"])
    found = best(
        job, settings, sections, [d for _code, d in defaults(job.reader, settings, sections)]
    )
    take_doubts(options.notes)
    return found


def _given(options: Namespace) -> dict[str, str]:
    return {name: value for name in SETTINGS if (value := vars(options)[name]) is not None}


def _read(firmware: Firmware, pack: bytes, options: Namespace, user: User | None) -> JobFile:
    words = load_words(vars(options).get("tables"), options.notes)
    dialogue = Dialogue(options.notes, words, pack, user)
    for option in options.meanings:
        dialogue.terms.give(option)
    if stored.is_stored(options.file) and options.sheet is None:
        job = stored.read_stored(firmware, options.file, options.notes)
        job.reader.terms = dialogue.terms
        return job
    return read_whatever_it_holds(options.file, options.sheet, dialogue)


def _looked_up(
    firmware: Firmware, job: JobFile, options: Namespace
) -> tuple[dict[str, Any], list[dict[str, Any]]]:
    """The doubts that an option answers are dropped."""
    given, notes = _given(options), options.notes
    settings, sections = service.looked_up(firmware, job, given, notes)
    notes[:] = [note for note in notes if getattr(note, "setting", "") not in given]
    notes += without_a_load(job, sections)
    return settings, sections


def draft_for(options: Namespace, path: Path | None = None) -> str:
    """The command that drafts the file, with the options that bear on how it is read."""
    pairs = [("sheet", options.sheet), *(("as", each) for each in options.meanings)]
    pairs += _given(options).items()
    more = [f"--{name}={quoted(printable(value))}" for name, value in pairs if value is not None]
    if (tables := vars(options).get("tables")) and not path:
        more += ["--tables", path_argument(tables)]
    return draft_command(path or options.file, spoken_language(), more)


def draft_line(options: Namespace) -> str:
    return say("To correct it in a draft: {command}", command=draft_for(options))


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
