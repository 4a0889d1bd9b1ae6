"""`pipecalc job`"""

import json
import re
from argparse import Namespace
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import Any

from pipecalc_tools import resources
from pipecalc_tools.commands import options as shared
from pipecalc_tools.commands.questions import Terminal
from pipecalc_tools.errors import UserError, take_doubts
from pipecalc_tools.jobs import service, stored
from pipecalc_tools.jobs.account import account
from pipecalc_tools.jobs.faults import refuse_faults
from pipecalc_tools.jobs.file import JobFile, job_csv, job_table, read_job
from pipecalc_tools.jobs.listing import print_result
from pipecalc_tools.jobs.places import misplaced
from pipecalc_tools.jobs.results import add_warning
from pipecalc_tools.meaning.reader import Reader
from pipecalc_tools.outputs import write_output
from pipecalc_tools.reading.names import Names
from pipecalc_tools.runtime.firmware import Firmware, Refused
from pipecalc_tools.sheets.writer import workbook_bytes
from pipecalc_tools.speech import say, speaking
from pipecalc_tools.tables.shipped import shipped_pack
from pipecalc_tools.tables.words import load_words

_SETTINGS = {
    "pressure": ("KPA", "of the supply, such as 250 or '2,5 bar'; default: the file's, or 300"),
    "pipe": ("NAME", "default: the file's, or the first family"),
    "temp": ("C", "of the water; default: the file's, or 10"),
    "sizing": ("HOW", "standard or lean; default: the file's, or standard"),
    "name": ("NAME", "of the job; default: the file's"),
}
_JOB_SUFFIXES = (".csv", ".xlsx", stored.SUFFIX)
_FOR_EXCEL = "nl: semicolons and decimal commas, for a Dutch Excel"
_REPORT = re.compile(rb"(?is)<!doctype html>.*>pipecalc \d")
# The newest format of job that older firmware opens, and what brings a newer one about.
_OLD_FIRMWARE = {"1.0.0": 1, "1.1.0": 2}
_BROUGHT_BY = {
    2: "lean sizing, a needed pressure, kv, meter, booster, reducer or heater",
    3: "an own tap, a repeated branch, a reducer's drop, a device at the end, a kind of building, "
    "circulation or heating",
}


def register(commands: shared.Commands) -> None:
    parser = shared.add_command(commands, "job", "size, report, push and pull whole installations")
    actions = parser.add_subparsers(metavar="ACTION", required=True)

    def with_file(name: str, summary: str) -> shared.Parser:
        action = shared.add_command(actions, name, summary)
        action.add_argument(
            "file", type=Path, metavar="FILE", help="as .csv, .xlsx, .ods, .xls or .job"
        )
        action.add_argument("--sheet", metavar="NAME", help="of a workbook that holds several jobs")
        action.add_argument(
            "--as",
            action="append",
            default=[],
            dest="meanings",
            metavar="WORD=NAME",
            help="read a heading or a word as that column, fixture or pipe; may be repeated",
        )
        for setting, (metavar, purpose) in _SETTINGS.items():
            action.add_argument(f"--{setting}", metavar=metavar, help=purpose)
        return action

    starting = shared.add_command(actions, "new", "write a workbook to fill in")
    starting.add_argument("file", type=Path, metavar="FILE", help="such as house.xlsx")
    starting.add_argument("--kind", default="water", help="water, the default, or heating")
    shared.add_language(starting, "of the headers and lists", "en")
    starting.set_defaults(run=new)

    sizing = with_file("size", "size an installation")
    sizing.add_argument("--json", action="store_true", help="print unrounded results as JSON")
    shared.add_language(sizing, "of the results, warnings and errors", "en")
    sizing.set_defaults(run=size)

    reporting = with_file("report", "write a page to print for the client or inspector")
    reporting.add_argument(
        "-o", "--output", type=Path, metavar="FILE", help="default: beside the job, as .html"
    )
    shared.add_language(reporting, "of the report", "en")
    reporting.set_defaults(run=write_report)

    converting = with_file(
        "convert", "write a job as .csv, .xlsx or in the handheld's format, .job"
    )
    converting.add_argument("-o", "--output", type=Path, metavar="FILE", required=True)
    shared.add_language(converting, _FOR_EXCEL, "en")
    converting.set_defaults(run=convert)

    for action in (starting, sizing, reporting, converting):
        shared.add_tables(action)
    for action in (sizing, reporting):
        action.add_argument("--strict", action="store_true", help="fail if there is any warning")

    pushing = with_file("push", "put a job on the handheld")
    shared.add_port(pushing)
    pushing.set_defaults(run=push)

    pulling = shared.add_command(actions, "pull", "copy the handheld's jobs to CSV files")
    pulling.add_argument(
        "folder", nargs="?", type=Path, default=Path(), metavar="DIR", help="default: here"
    )
    pulling.add_argument("--name", help="only the job of this name")
    shared.add_port(pulling)
    shared.add_language(pulling, _FOR_EXCEL, "en")
    pulling.set_defaults(run=pull)


class _Opened:
    """A job file, and what the firmware makes of it."""

    def __init__(self, firmware: Firmware, pack: bytes, options: Namespace) -> None:
        self._firmware, self._notes = firmware, options.notes
        self._given = {name: v for name in _SETTINGS if (v := vars(options)[name]) is not None}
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


@contextmanager
def _in_language(options: Namespace) -> Iterator[tuple[Firmware, bytes]]:
    """The firmware and its tables, while both it and the laptop speak the chosen language."""
    with speaking(options.language):
        pack = shared.chosen_pack(options)
        with Firmware(pack) as firmware:
            firmware.ask("speak", code=options.language)
            yield firmware, pack


def _hold_to_strict(result: dict[str, Any], options: Namespace) -> None:
    if options.strict and result["warnings"]:
        raise UserError(
            say("--strict: there are warnings: {codes}", codes=", ".join(result["warnings"]))
        )


def new(options: Namespace) -> None:
    from pipecalc_tools.jobs.template import template  # openpyxl is slow to load
    from pipecalc_tools.tables.folder import read_tables

    path = options.file if options.file.suffix else options.file.with_suffix(".xlsx")
    with speaking(options.language):
        if path.suffix.lower() != ".xlsx":
            raise UserError(
                say("{path}: the name must end in {endings}", path=path, endings=".xlsx")
            )
        kinds = Reader([]).kinds.matches(options.kind)
        if not kinds:
            raise UserError(
                say("--{name} must be one of {known}", name="kind", known="water, heating")
            )
        tables = read_tables(options.tables, options.notes)
        write_output(path, template(tables, options.language, kinds[0]))
        print(say("Wrote {path}. Fill in a row for each section, then run:", path=path))
    print(
        f'  pipecalc job size "{path}"'
        + f" --language {options.language}" * (options.language != "en")
    )


def size(options: Namespace) -> None:
    with _in_language(options) as (firmware, pack):
        opened = _Opened(firmware, pack, options)
        result = opened.sized()
        refuse_faults(opened.job, result["findings"])
        take_doubts(options.notes)
        if options.json:
            row_of = {row["to"]: row.number for row in opened.job.rows}
            result["sections"].sort(key=lambda section: row_of[section["to"]])
            print(json.dumps(result))
        else:
            print_result(result, options.language)
        _hold_to_strict(result, options)


def write_report(options: Namespace) -> None:
    from pipecalc_tools.jobs import report

    with _in_language(options) as (firmware, pack):
        opened = _Opened(firmware, pack, options)
        ending = "" if options.sheet is None else f" {_file_stem(options.sheet)}"
        output = options.output or options.file.with_name(f"{options.file.stem}{ending}.html")
        if output.suffix.lower() in _JOB_SUFFIXES and not output.exists():
            raise UserError(
                say("{path}: the name must end in {endings}", path=output, endings=".html")
            )
        result = opened.sized()
        refuse_faults(opened.job, result["findings"])
        job = service.decode(firmware, opened.content)
        page = report.render(job, result, pack, options.language)
        write_output(output, page.encode(), lambda old: bool(_REPORT.match(old)))
        print(*opened.reading, say("Wrote {path}", path=output), sep="\n")
        _hold_to_strict(result, options)


def convert(options: Namespace) -> None:
    with _in_language(options) as (firmware, pack):
        output, suffix = options.output, options.output.suffix.lower()
        if suffix not in _JOB_SUFFIXES:
            endings = say(" or ").join(_JOB_SUFFIXES)
            raise UserError(
                say("{path}: the name must end in {endings}", path=output, endings=endings)
            )
        opened = _Opened(firmware, pack, options)
        job, content = opened.job, opened.content
        if suffix == ".csv":
            mark = resources.decimal_marks()[options.language]
            content = job_csv(service.decode(firmware, content), mark)
        elif suffix == ".xlsx":
            content = workbook_bytes(job_table(service.decode(firmware, content)))
        elif too_long := _too_long(job, options.file):
            options.notes.append(too_long)
        write_output(output, content)
        print(*opened.reading, say("Wrote {path}", path=output), sep="\n")


def _too_long(job: JobFile, path: Path) -> str:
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


def _fits_the_handheld(options: Namespace) -> None:
    """Before a board is looked for. Any other problem waits for that board's own tables."""
    job = None
    with Firmware(shipped_pack()) as firmware, suppress(UserError):
        if stored.is_stored(options.file) and options.sheet is None:
            job = stored.read_stored(firmware, options.file, [])
        else:
            job = read_job(options.file, [], options.sheet, Reader([]))
    if job and (too_long := _too_long(job, options.file)):
        raise UserError(too_long)
    options.file.stat()


def push(options: Namespace) -> None:
    from pipecalc_tools.usb import job_store
    from pipecalc_tools.usb.link import Link
    from pipecalc_tools.usb.survey import survey

    _fits_the_handheld(options)
    with Link(options.port) as link:
        found = survey(link)
        found.require_firmware()
        pack = found.pack or shipped_pack()  # the handheld's own tables
        with Firmware(pack) as firmware:
            opened = _Opened(firmware, pack, options)
            job, content = opened.job, opened.content
            name = service.decode(firmware, content)["name"]
            findings = [each for each in opened.sized()["findings"] if each["node"]]
        release, version = found.release.get("firmware", "1.0.0"), stored.version(content)
        if too_long := _too_long(job, options.file):
            raise UserError(too_long)
        if version > _OLD_FIRMWARE.get(release, version):
            raise UserError(
                f"the handheld has firmware {release}, which cannot open a job with "
                f"{_BROUGHT_BY[version]}; run 'pipecalc flash' first"
            )
        update, replaces = job_store.job_update(job_store.list_jobs(link), content)
        link.run(update.scripts())
    print(*opened.reading, sep="\n", end="\n" * bool(opened.reading))
    print(f"'{name}' is on the handheld, with {len(job.sections) - 1} sections.")
    if replaces:
        print(
            "It replaces the job of that name, which Undo delete in the list of jobs brings back."
        )
    options.notes += [f"{f['node']}: {f['text']}" for f in findings if f["code"] == "missing"]


def pull(options: Namespace) -> None:
    from pipecalc_tools.usb import job_store
    from pipecalc_tools.usb.link import Link

    with Link(options.port) as link:
        on_board = job_store.list_jobs(link)
        paths = [path for path, name in on_board.items() if options.name in (None, name)]
        if options.name and not paths:
            raise UserError(
                f"there is no job '{options.name}'; there are: "
                f"{', '.join(on_board.values()) or 'none'}"
                + Names((name, ()) for name in on_board.values()).suggestion(options.name)
            )
        contents = job_store.fetch_jobs(link, paths)
    if not paths:
        print("The handheld has no jobs.")
    options.folder.mkdir(parents=True, exist_ok=True)
    failures = []
    with Firmware(shipped_pack()) as firmware:
        for path, content in zip(paths, contents, strict=True):
            try:
                job = service.decode(firmware, content)
            except Refused as refusal:
                failures.append(f"job '{on_board[path]}' was not copied: {refusal}")
                continue
            text = job_csv(job, resources.decimal_marks()[options.language])
            target = _free_path(options.folder, job["name"], text)
            target.write_bytes(text)
            print(f"Wrote {target}")
    if failures:
        raise UserError("; ".join(failures))


def _file_stem(name: str) -> str:
    """One that every system takes."""
    stem = re.sub(r"[^\w ()-]", "_", name).strip(" -") or "job"
    if re.fullmatch(r"con|prn|aux|nul|(com|lpt)\d", stem, re.IGNORECASE):
        stem += "_"
    return stem


def _free_path(folder: Path, name: str, content: bytes) -> Path:
    """One that overwrites nothing different."""
    stem = _file_stem(name)
    path, number = folder / f"{stem}.csv", 1
    while path.exists() and path.read_bytes() != content:
        number += 1
        path = folder / f"{stem} ({number}).csv"
    return path
