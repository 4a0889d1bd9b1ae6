"""`pipecalc job`"""

import json
import re
from argparse import Namespace
from pathlib import Path

from pipecalc_tools import resources
from pipecalc_tools.commands import options as shared
from pipecalc_tools.errors import UserError
from pipecalc_tools.jobs import report, service
from pipecalc_tools.jobs.file import JobFile, job_csv, read_job
from pipecalc_tools.jobs.listing import print_result
from pipecalc_tools.runtime.firmware import Firmware, Refused
from pipecalc_tools.tables.pack import build_pack
from pipecalc_tools.usb import job_store
from pipecalc_tools.usb.link import Link
from pipecalc_tools.usb.survey import survey


def register(commands: shared.Commands) -> None:
    parser = shared.add_command(commands, "job", "size, report, push and pull whole installations")
    actions = parser.add_subparsers(metavar="ACTION", required=True)

    def with_file(name: str, summary: str) -> shared.Parser:
        action = shared.add_command(actions, name, summary)
        action.add_argument("file", type=Path, metavar="FILE", help="the job, as CSV or .xlsx")
        action.add_argument(
            "--pressure", metavar="KPA", help="of the supply; default: the file's, or 300"
        )
        action.add_argument(
            "--pipe",
            metavar="NAME",
            type=str.lower,
            help="default: the file's, or the first family",
        )
        action.add_argument("--temp", metavar="C", help="of the water; default: the file's, or 10")
        action.add_argument(
            "--sizing", metavar="HOW", help="standard or lean; default: the file's, or standard"
        )
        action.add_argument("--name", help="of the job; default: the file's")
        return action

    sizing = with_file("size", "size an installation")
    sizing.add_argument("--json", action="store_true", help="print unrounded results as JSON")
    shared.add_tables(sizing)
    sizing.set_defaults(run=size)

    reporting = with_file("report", "write a page to print for the client or inspector")
    reporting.add_argument(
        "-o", "--output", type=Path, metavar="FILE", help="default: beside the job, as .html"
    )
    shared.add_tables(reporting)
    shared.add_language(reporting, "of the report", "en")
    reporting.set_defaults(run=write_report)

    pushing = with_file("push", "put a job on the handheld")
    shared.add_port(pushing)
    pushing.set_defaults(run=push)

    pulling = shared.add_command(actions, "pull", "copy the handheld's jobs to CSV files")
    pulling.add_argument(
        "folder", nargs="?", type=Path, default=Path(), metavar="DIR", help="default: here"
    )
    pulling.add_argument("--name", help="only the job of this name")
    shared.add_port(pulling)
    shared.add_language(pulling, "nl: semicolons and decimal commas, for a Dutch Excel", "en")
    pulling.set_defaults(run=pull)


def _encoded(firmware: Firmware, job: JobFile, options: Namespace) -> bytes:
    given = {name: vars(options)[name] for name in ("pressure", "pipe", "temp", "sizing", "name")}
    if options.pipe:
        try:
            firmware.calc("size", pipe=options.pipe)
        except Refused as refusal:
            raise UserError(f"--{refusal}") from None
    return service.encode(firmware, job, {name: v for name, v in given.items() if v is not None})


def size(options: Namespace) -> None:
    job = read_job(options.file, options.notes)
    with Firmware(shared.chosen_pack(options)) as firmware:
        result = service.size(firmware, _encoded(firmware, job, options))
    if options.json:
        row_of = {row["to"]: row.number for row in job.rows}
        result["sections"].sort(key=lambda section: row_of[section["to"]])
        print(json.dumps(result))
    else:
        print_result(result)


def write_report(options: Namespace) -> None:
    job, pack = read_job(options.file, options.notes), shared.chosen_pack(options)
    output = options.output or options.file.with_suffix(".html")
    if output.resolve() == options.file.resolve():
        raise UserError(f"the report would overwrite {options.file}; give another --output")
    with Firmware(pack) as firmware:
        content = _encoded(firmware, job, options)
        firmware.ask("speak", code=options.language)
        page = report.render(
            service.decode(firmware, content),
            service.size(firmware, content),
            pack,
            options.language,
        )
    output.write_text(page, encoding="utf-8")
    print(f"Wrote {output}")


def push(options: Namespace) -> None:
    job = read_job(options.file, options.notes)
    most = resources.firmware_constant("storage/job", "MAX_SECTIONS")
    if len(job.sections) - 1 > most:
        raise UserError(
            f"{options.file}: the handheld holds at most {most} sections in a job, and this has "
            f"{len(job.sections) - 1}; split it, or use 'job size' and 'job report'"
        )
    with Link(options.port) as link:
        found = survey(link)
        found.require_firmware()
        with Firmware(found.pack or build_pack()) as firmware:  # with the handheld's own tables
            content = _encoded(firmware, job, options)
            name = service.decode(firmware, content)["name"]
            findings = service.size(firmware, content)["findings"]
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


def _free_path(folder: Path, name: str, content: bytes) -> Path:
    """A file name that every system takes, and that overwrites nothing different."""
    stem = re.sub(r"[^\w ()-]", "_", name).strip(" -") or "job"
    if re.fullmatch(r"con|prn|aux|nul|(com|lpt)\d", stem, re.IGNORECASE):
        stem += "_"
    path, number = folder / f"{stem}.csv", 1
    while path.exists() and path.read_bytes() != content:
        number += 1
        path = folder / f"{stem} ({number}).csv"
    return path
