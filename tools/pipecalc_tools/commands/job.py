"""`pipecalc job`"""

import json
import re
from argparse import Namespace
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from pipecalc_tools import resources
from pipecalc_tools.commands import options as shared
from pipecalc_tools.errors import UserError, take_doubts
from pipecalc_tools.jobs import report, service, stored
from pipecalc_tools.jobs.file import JobFile, job_csv, job_table, read_job
from pipecalc_tools.jobs.listing import print_result
from pipecalc_tools.jobs.results import add_warning
from pipecalc_tools.outputs import write_output
from pipecalc_tools.reading.names import Names
from pipecalc_tools.runtime.firmware import Firmware, Refused
from pipecalc_tools.sheets.writer import workbook_bytes
from pipecalc_tools.speech import say, speaking
from pipecalc_tools.tables.folder import read_tables
from pipecalc_tools.tables.pack import build_pack
from pipecalc_tools.usb import job_store
from pipecalc_tools.usb.link import Link
from pipecalc_tools.usb.survey import survey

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
_READS_ONLY_VERSION_1 = "1.0.0"


def register(commands: shared.Commands) -> None:
    parser = shared.add_command(commands, "job", "size, report, push and pull whole installations")
    actions = parser.add_subparsers(metavar="ACTION", required=True)

    def with_file(name: str, summary: str) -> shared.Parser:
        action = shared.add_command(actions, name, summary)
        action.add_argument("file", type=Path, metavar="FILE", help="as .csv, .xlsx or .job")
        action.add_argument("--sheet", metavar="NAME", help="of a workbook that holds several jobs")
        for setting, (metavar, purpose) in _SETTINGS.items():
            action.add_argument(f"--{setting}", metavar=metavar, help=purpose)
        return action

    starting = shared.add_command(actions, "new", "write a workbook to fill in")
    starting.add_argument("file", type=Path, metavar="FILE", help="such as house.xlsx")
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


def _read(firmware: Firmware, options: Namespace) -> JobFile:
    if stored.is_stored(options.file) and options.sheet is None:
        return stored.read_stored(firmware, options.file, options.notes)
    return read_job(options.file, options.notes, options.sheet)


def _encoded(firmware: Firmware, job: JobFile, options: Namespace) -> bytes:
    given = {name: value for name in _SETTINGS if (value := vars(options)[name]) is not None}
    return service.encode(firmware, job, given, options.notes)


@contextmanager
def _in_language(options: Namespace) -> Iterator[tuple[Firmware, bytes]]:
    """The firmware and its tables, while both it and the laptop speak the chosen language."""
    with speaking(options.language):
        pack = shared.chosen_pack(options)
        with Firmware(pack) as firmware:
            firmware.ask("speak", code=options.language)
            yield firmware, pack


def _sized(firmware: Firmware, content: bytes, notes: list[str]) -> dict[str, Any]:
    """The doubts among the notes move into the result, as warnings."""
    result = service.size(firmware, content)
    for doubt in take_doubts(notes):
        add_warning(result, doubt.code, str(doubt))
    return result


def _hold_to_strict(result: dict[str, Any], options: Namespace) -> None:
    if options.strict and result["warnings"]:
        raise UserError(
            say("--strict: there are warnings: {codes}", codes=", ".join(result["warnings"]))
        )


def new(options: Namespace) -> None:
    from pipecalc_tools.jobs.template import template  # openpyxl is slow to load

    path = options.file if options.file.suffix else options.file.with_suffix(".xlsx")
    with speaking(options.language):
        if path.suffix.lower() != ".xlsx":
            raise UserError(
                say("{path}: the name must end in {endings}", path=path, endings=".xlsx")
            )
        write_output(path, template(read_tables(options.tables, options.notes), options.language))
        print(say("Wrote {path}. Fill in a row for each section, then run:", path=path))
    print(
        f'  pipecalc job size "{path}"'
        + f" --language {options.language}" * (options.language != "en")
    )


def size(options: Namespace) -> None:
    with _in_language(options) as (firmware, _pack):
        job = _read(firmware, options)
        result = _sized(firmware, _encoded(firmware, job, options), options.notes)
        if options.json:
            row_of = {row["to"]: row.number for row in job.rows}
            result["sections"].sort(key=lambda section: row_of[section["to"]])
            print(json.dumps(result))
        else:
            print_result(result, options.language)
        _hold_to_strict(result, options)


def write_report(options: Namespace) -> None:
    with _in_language(options) as (firmware, pack):
        job = _read(firmware, options)
        ending = "" if options.sheet is None else f" {_file_stem(options.sheet)}"
        output = options.output or options.file.with_name(f"{options.file.stem}{ending}.html")
        if output.suffix.lower() in _JOB_SUFFIXES and not output.exists():
            raise UserError(
                say("{path}: the name must end in {endings}", path=output, endings=".html")
            )
        content = _encoded(firmware, job, options)
        result = _sized(firmware, content, list(options.notes))
        page = report.render(service.decode(firmware, content), result, pack, options.language)
        write_output(output, page.encode(), lambda old: bool(_REPORT.match(old)))
        print(say("Wrote {path}", path=output))
        _hold_to_strict(result, options)


def convert(options: Namespace) -> None:
    with _in_language(options) as (firmware, _pack):
        output, suffix = options.output, options.output.suffix.lower()
        if suffix not in _JOB_SUFFIXES:
            endings = say(" or ").join(_JOB_SUFFIXES)
            raise UserError(
                say("{path}: the name must end in {endings}", path=output, endings=endings)
            )
        job = _read(firmware, options)
        content = _encoded(firmware, job, options)
        if suffix == ".csv":
            mark = resources.decimal_marks()[options.language]
            content = job_csv(service.decode(firmware, content), mark)
        elif suffix == ".xlsx":
            content = workbook_bytes(job_table(service.decode(firmware, content)))
        elif too_long := _too_long(job, options.file):
            options.notes.append(too_long)
        write_output(output, content)
        print(say("Wrote {path}", path=output))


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


def push(options: Namespace) -> None:
    with Firmware(build_pack()) as firmware:
        job = _read(firmware, options)
    if too_long := _too_long(job, options.file):
        raise UserError(too_long)
    with Link(options.port) as link:
        found = survey(link)
        found.require_firmware()
        with Firmware(found.pack or build_pack()) as firmware:  # with the handheld's own tables
            content = _encoded(firmware, job, options)
            name = service.decode(firmware, content)["name"]
            findings = service.size(firmware, content)["findings"]
        release = found.release.get("firmware", _READS_ONLY_VERSION_1)
        if stored.version(content) > 1 and release == _READS_ONLY_VERSION_1:
            raise UserError(
                f"the handheld has firmware {release}, which cannot open a job with lean sizing, "
                "a needed pressure, kv, meter, booster, reducer or heater; "
                "run 'pipecalc flash' first"
            )
        update, replaces = job_store.job_update(job_store.list_jobs(link), content)
        link.run(update.scripts())
    print(f"'{name}' is on the handheld, with {len(job.sections) - 1} sections.")
    if replaces:
        print(
            "It replaces the job of that name, which Undo delete in the list of jobs brings back."
        )
    options.notes += [f"{f['node']}: {f['text']}" for f in findings if f["code"] == "missing"]


def pull(options: Namespace) -> None:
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
    with Firmware(build_pack()) as firmware:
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
