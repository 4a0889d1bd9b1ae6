"""`pipecalc job push` and `pull`"""

from argparse import Namespace
from contextlib import suppress
from pathlib import Path

from pipecalc_tools.commands.job_file import Opened, file_stem, too_many_sections
from pipecalc_tools.common import resources
from pipecalc_tools.common.errors import UserError
from pipecalc_tools.device.runtime.firmware import Firmware, Refused
from pipecalc_tools.flashing.usb import job_store
from pipecalc_tools.flashing.usb.link import Link
from pipecalc_tools.flashing.usb.survey import survey
from pipecalc_tools.office.jobs import service, stored
from pipecalc_tools.office.jobs.file import job_csv, read_job
from pipecalc_tools.office.meaning._dialogue import Dialogue
from pipecalc_tools.office.reading.names import Names
from pipecalc_tools.office.tables.shipped import shipped_pack

# The newest format of job that older firmware opens, and what brings a newer one about.
_OLD_FIRMWARE = {"1.0.0": 1, "1.1.0": 2, "1.2.0": 3}
_BROUGHT_BY = {
    2: "lean sizing, a needed pressure, kv, meter, booster, reducer or heater",
    3: "an own tap, a repeated branch, a reducer's drop, a device at the end, a kind of building, "
    "circulation or heating",
    4: "a list of rooms, a radiator's size or own valve, floor heating, glycol, a flow test, "
    "a heater's capacity, fixtures that run together, a pinned return, or a client's name",
}


def _fits_the_handheld(options: Namespace) -> None:
    """Before a board is looked for. Any other problem waits for that board's own tables."""
    job = None
    with Firmware(shipped_pack()) as firmware, suppress(UserError):
        if stored.is_stored(options.file) and options.sheet is None:
            job = stored.read_stored(firmware, options.file, [])
        else:
            job = read_job(options.file, [], options.sheet, Dialogue([]))
    if job and (too_long := too_many_sections(job, options.file)):
        raise UserError(too_long)
    options.file.stat()


def push(options: Namespace) -> None:
    _fits_the_handheld(options)
    with Link(options.port) as link:
        found = survey(link)
        found.require_firmware()
        pack = found.pack or shipped_pack()  # the handheld's own tables
        with Firmware(pack) as firmware:
            opened = Opened(firmware, pack, options)
            job, content = opened.job, opened.content
            name = service.decode(firmware, content)["name"]
            findings = [each for each in opened.sized()["findings"] if each["node"]]
            opened.offer_a_draft()
            sizes = service.noted_sizes(firmware, content)
        release, version = found.release.get("firmware", "1.0.0"), stored.version(content)
        if too_long := too_many_sections(job, options.file):
            raise UserError(too_long)
        if release != resources.version() and version > _OLD_FIRMWARE.get(release, version):
            raise UserError(
                f"the handheld has firmware {release}, which cannot open a job with "
                f"{_BROUGHT_BY[version]}; run 'pipecalc flash' first"
            )
        update, replaces = job_store.job_update(job_store.list_jobs(link), content, sizes)
        link.run(update.scripts())
    print(*opened.reading, sep="\n", end="\n" * bool(opened.reading))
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


def _free_path(folder: Path, name: str, content: bytes) -> Path:
    """One that overwrites nothing different."""
    stem = file_stem(name)
    path, number = folder / f"{stem}.csv", 1
    while path.exists() and path.read_bytes() != content:
        number += 1
        path = folder / f"{stem} ({number}).csv"
    return path
