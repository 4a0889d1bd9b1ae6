"""`pipecalc job`"""

import json
import re
from argparse import Namespace
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from pipecalc_tools.commands import job_why
from pipecalc_tools.commands import options as shared
from pipecalc_tools.commands.job_file import (
    SETTINGS,
    Opened,
    draft_for,
    draft_line,
    file_stem,
    too_many_sections,
)
from pipecalc_tools.commands.questions import DraftWanted
from pipecalc_tools.common import resources
from pipecalc_tools.common.errors import UserError, take_doubts
from pipecalc_tools.common.outputs import write_output
from pipecalc_tools.common.speech import say, speaking
from pipecalc_tools.device.runtime.firmware import Firmware
from pipecalc_tools.office.jobs import service, stored
from pipecalc_tools.office.jobs.file import job_csv, job_table
from pipecalc_tools.office.jobs.listing import print_result
from pipecalc_tools.office.meaning._terms import Terms
from pipecalc_tools.office.sheets.writer import workbook_bytes

_JOB_SUFFIXES = (".csv", ".xlsx", stored.SUFFIX)
_FOR_EXCEL = "nl: semicolons and decimal commas, for a Dutch Excel"
_REPORT = re.compile(rb"(?is)<!doctype html>.*>pipecalc \d")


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
            help="read a heading or a word as that column, fixture or pipe, or leave it or a cell "
            "such as B7 out with WORD=none; may be repeated",
        )
        for setting, (metavar, purpose) in SETTINGS.items():
            action.add_argument(f"--{setting}", metavar=metavar, help=purpose)
        return action

    starting = shared.add_command(actions, "new", "write a workbook to fill in")
    starting.add_argument("file", type=Path, metavar="FILE", help="such as house.xlsx")
    starting.add_argument(
        "--kind", default="water", help="water, the default; heating; or rooms, with no pipes"
    )
    shared.add_language(starting, "of the headers and lists", "en")
    starting.set_defaults(run=new)

    sizing = with_file("size", "size an installation")
    sizing.add_argument("--json", action="store_true", help="print unrounded results as JSON")
    shared.add_language(sizing, "of the results, warnings and errors", "en")
    sizing.set_defaults(run=size)

    explaining = with_file("why", "list where an outlet's pressure goes, and what would cure it")
    explaining.add_argument(
        "outlet", nargs="?", metavar="OUTLET", help="a node; default: the one with least to spare"
    )
    explaining.add_argument("--json", action="store_true", help="print unrounded results as JSON")
    shared.add_language(explaining, "of the results, warnings and errors", "en")
    shared.add_tables(explaining)
    explaining.set_defaults(run=why)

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

    drafting = with_file("draft", "write any sheet as pipecalc's own workbook, to correct there")
    drafting.add_argument(
        "-o", "--output", type=Path, metavar="FILE", help="default: beside it, as NAME-draft.xlsx"
    )
    shared.add_language(drafting, "of the draft", "en")
    drafting.set_defaults(run=draft)

    for action in (starting, sizing, reporting, converting, drafting):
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


@contextmanager
def _in_language(options: Namespace) -> Iterator[tuple[Firmware, bytes]]:
    """The firmware and its tables, while both it and the laptop speak the chosen language."""
    with speaking(options.language):
        pack = shared.chosen_pack(options)
        with Firmware(pack) as firmware:
            firmware.ask("speak", code=options.language)
            try:
                yield firmware, pack
            except DraftWanted:
                _draft_instead(options)


def _draft_instead(options: Namespace) -> None:
    """He has chosen that at a question. The action's own output is not the draft's."""
    options.notes.clear()
    draft(Namespace(**{"language": "en", "tables": None, **vars(options), "output": None}))


def _hold_to_strict(result: dict[str, Any], options: Namespace) -> None:
    if options.strict and result["warnings"]:
        text = say("--strict: there are warnings: {codes}", codes=", ".join(result["warnings"]))
        raise UserError(text + f". {draft_line(options)}" * ("draft" in result))


def new(options: Namespace) -> None:
    from pipecalc_tools.office.jobs.template import template  # openpyxl is slow to load
    from pipecalc_tools.office.tables.folder import read_tables

    path = options.file if options.file.suffix else options.file.with_suffix(".xlsx")
    with speaking(options.language):
        if path.suffix.lower() != ".xlsx":
            raise UserError(
                say("{path}: the name must end in {endings}", path=path, endings=".xlsx")
            )
        kinds = Terms().kinds.matches(options.kind)
        if not kinds:
            raise UserError(
                say("--{name} must be one of {known}", name="kind", known="water, heating, rooms")
            )
        tables = read_tables(options.tables, options.notes)
        write_output(path, template(tables, options.language, kinds[0]))
        if kinds == ["rooms"]:
            print(say("Wrote {path}. Fill in a row for each radiator, then run:", path=path))
        else:
            print(say("Wrote {path}. Fill in a row for each section, then run:", path=path))
    print(
        f'  pipecalc job size "{path}"'
        + f" --language {options.language}" * (options.language != "en")
    )


def size(options: Namespace) -> None:
    with _in_language(options) as (firmware, pack):
        opened = Opened(firmware, pack, options)
        result = opened.checked()
        take_doubts(options.notes)
        if options.json:
            for finding in (
                each for each in result["findings"] if "cells" in each and "draft" in result
            ):
                finding["text"] += f" → {result['draft']}"
            row_of = {row["to"]: opened.job.place(row) for row in opened.job.rows}
            result["sections"].sort(key=lambda section: row_of[section["to"]])
            print(json.dumps(result))
        else:
            print_result(result, options.language)
            job_why.print_governing(result, options.language)
            print(*opened.offer(), sep="\n", end="\n" * ("draft" in result))
        _hold_to_strict(result, options)


def why(options: Namespace) -> None:
    with _in_language(options) as (firmware, pack):
        job_why.explain(firmware, pack, options)


def write_report(options: Namespace) -> None:
    from pipecalc_tools.office.jobs import report

    with _in_language(options) as (firmware, pack):
        opened = Opened(firmware, pack, options)
        ending = "" if options.sheet is None else f" {file_stem(options.sheet)}"
        output = options.output or options.file.with_name(f"{options.file.stem}{ending}.html")
        if output.suffix.lower() in _JOB_SUFFIXES and not output.exists():
            raise UserError(
                say("{path}: the name must end in {endings}", path=output, endings=".html")
            )
        result = opened.checked()
        opened.offer_a_draft()
        if "draft" in result:  # the page is for others, who have no business with his folders
            result["draft"] = draft_for(options, Path(options.file.name))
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
        opened = Opened(firmware, pack, options)
        job, content = opened.job, opened.content
        if suffix == ".csv":
            mark = resources.decimal_marks()[options.language]
            content = job_csv(service.decode(firmware, content), mark, job.remarks)
        elif suffix == ".xlsx":
            content = workbook_bytes(job_table(service.decode(firmware, content), job.remarks))
        elif too_long := too_many_sections(job, options.file):
            options.notes.append(too_long)
        write_output(output, content)
        opened.offer_a_draft()
        print(*opened.reading, say("Wrote {path}", path=output), sep="\n")


def draft(options: Namespace) -> None:
    from pipecalc_tools.commands._job_draft import write_draft  # openpyxl is slow to load

    with _in_language(options) as (firmware, pack):
        write_draft(firmware, pack, options)


def push(options: Namespace) -> None:
    from pipecalc_tools.commands import job_transfer  # the serial libraries are slow to load

    try:
        job_transfer.push(options)
    except DraftWanted:
        _draft_instead(options)


def pull(options: Namespace) -> None:
    from pipecalc_tools.commands import job_transfer

    job_transfer.pull(options)
