"""A power cut at every write of an update or a save, on a real littlefs like the Pico's."""

import errno
import hashlib
import json
import subprocess

import pytest

from pipecalc_tools.common.errors import UserError
from pipecalc_tools.common.resources import ON_DEVICE
from pipecalc_tools.flashing.usb import job_store
from pipecalc_tools.flashing.usb import update as updates
from pipecalc_tools.flashing.usb.survey import received, survey
from pipecalc_tools.office.tables.pack import build_pack
from rigs import micropython
from rigs.board import Outcome, Script, firmware_files
from rigs.files import edit

pytestmark = micropython.needs_unix_port

AGENT = (ON_DEVICE / "agent.py").read_text(encoding="utf-8")
DATA = ["data/state", "data/jobs/1.job"]
A_JOB = "5 1 RIGHT 3 ENT ENT 9 ENT ESC ESC"


class Littlefs:
    """Takes the place of the USB link, so the updater's own scripts are what is cut."""

    def __init__(self, process):
        self._process = process

    def ask(self, name, *arguments):
        request = json.dumps([name, arguments])
        self._process.stdin.write(f"{len(request)}\n{request}")
        self._process.stdin.flush()
        line = self._process.stdout.readline()
        assert line.startswith("["), line + self._process.stdout.read()
        value, error = json.loads(line)
        if error:
            raise OSError(error, "on the board")
        return value

    def run(self, scripts):
        return self.ask("run", [AGENT, *scripts])

    def scripts_for(self, files):
        return updates.firmware_update(self, survey(self), files)[0].scripts()

    def cut_everywhere(self, scripts, paths):
        return self.ask("cut_everywhere", ["run", [AGENT, *scripts]], paths)

    def shows(self, keys):
        return Outcome(self.ask("use", Script().press(keys).look("end").events()))["end"].text


@pytest.fixture
def blank():
    command = micropython.command("import power_cuts\npower_cuts.serve()", "unix")
    with subprocess.Popen(
        command,
        stdin=subprocess.PIPE,
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
        encoding="utf-8",
    ) as process:
        disk = Littlefs(process)
        disk.ask("erase", 352)
        yield disk


@pytest.fixture
def old():
    return firmware_files("pico")


@pytest.fixture
def new(old, other_pack):
    """The modules differ, as do the tables, and one file is new."""
    changed = {name: file + b"\0" for name, file in old.items() if name.startswith("pipecalc/")}
    return (
        old | changed | {"tables.pack": other_pack, "tables.good": other_pack, "extra.bin": b"new"}
    )


@pytest.fixture
def other_pack(tables_folder):
    edit(tables_folder / "pipes.csv", "copper,18,1,no", "copper,18,1,yes")
    return build_pack(tables_folder)


@pytest.fixture
def used(blank, old):
    blank.run(blank.scripts_for(old))
    blank.shows(f"{A_JOB} 1 20 ENT 12 ENT")
    return blank


def digests(files, names):
    return [hashlib.sha256(files[name]).hexdigest() if name in files else None for name in names]


def states(outcomes):
    print(f"{sum(count for _state, count in outcomes)} cuts")
    return [state for state, _count in outcomes]


def test_first_install(blank, old):
    outcomes = blank.cut_everywhere(blank.scripts_for(old), [f"@/{name}" for name in old])
    assert states(outcomes) == [[None], digests(old, old)]


def test_firmware_update(used, old, new):
    data = used.ask("in_use", DATA)
    assert all(data)
    outcomes = used.cut_everywhere(used.scripts_for(new), [f"@/{name}" for name in new] + DATA)
    assert states(outcomes) == [digests(old, new) + data, digests(new, new) + data]
    assert outcomes[0][1] > 500
    assert "18×1" in used.shows("1")


def test_update_over_what_an_earlier_one_left(used, old, new):
    used.run(used.scripts_for(new))
    outcomes = used.cut_everywhere(
        used.scripts_for(old | {"font.bin": new["font.bin"] + b"\0"}),
        ["@/tables.pack", "@/extra.bin"],
    )
    assert states(outcomes) == [
        digests(new, ["tables.pack", "extra.bin"]),
        digests(old, ["tables.pack", "extra.bin"]),
    ]


@pytest.mark.parametrize("share", [0.05, 0.4, 0.8, 0.998])
def test_after_a_cut_the_handheld_works_and_flashing_again_finishes(used, new, share):
    used.ask("cut_once", ["run", [AGENT, *used.scripts_for(new)]], share)
    has_switched = share > 0.99  # and is removing the old slot
    assert ("18×1" if has_switched else "22×1.1 15.0 kPa") in used.shows("1")
    used.run(used.scripts_for(new))
    assert "18×1" in used.shows("1")
    assert used.run(["list_files('a')"]) == [{}]


def test_table_update(used, old, other_pack):
    outcomes = used.cut_everywhere(
        updates.tables_update("a", other_pack).scripts(), ["@/tables.pack", "@/tables.good"]
    )
    before, after = (hashlib.sha256(pack).hexdigest() for pack in (old["tables.pack"], other_pack))
    assert states(outcomes) == [[before, before], [after, before], [after, after]]


@pytest.mark.parametrize(
    ("keys", "path"), [("1 35 ENT", DATA[0]), ("5 2 RIGHT 7 ENT ENT 4 ENT", DATA[1])]
)
def test_saving(used, keys, path):
    before = used.ask("in_use", [path])
    outcomes = used.ask("cut_everywhere", ["use", Script().press(keys).wait(3000).events()], [path])
    after = used.ask("in_use", [path])
    assert before != after and states(outcomes) == [before, after]


def test_pushing_a_job_over_another(used):
    before = received(used.run([f"send({DATA[1]!r})"])[0])
    update, replaces = job_store.job_update(job_store.list_jobs(used), before + b"more")
    outcomes = used.cut_everywhere(update.scripts(), [DATA[1]])
    assert replaces and states(outcomes) == [
        [hashlib.sha256(job).hexdigest()] for job in (before, before + b"more")
    ]


def test_an_update_fits_beside_120_job_files_and_gives_its_room_back(used, new):
    job = "with open('data/jobs/%d.job' % n, 'wb') as file: file.write(bytes(3000))"
    used.run([f"for n in range(2, 121):\n {job}"])
    free = survey(used).free_blocks
    used.run(used.scripts_for(new))
    assert survey(used).free_blocks >= free - 4
    assert "18×1" in used.shows("1")


def test_a_full_disk_is_refused_beforehand_and_harmless_afterwards(used, new):
    scripts = used.scripts_for(new)
    free = survey(used).free_blocks
    used.run(
        [
            f"with open('ballast', 'wb') as file:\n for _ in range({free - 20}): "
            "file.write(bytes(4088))"
        ]
    )
    with pytest.raises(UserError, match=r"too full: the update needs \d+ kB and \d+ kB is free"):
        used.scripts_for(new)
    with pytest.raises(OSError) as failure:
        used.run(scripts)
    assert failure.value.errno == errno.ENOSPC
    assert "22×1.1 15.0 kPa" in used.shows("1")


def test_saves_wear_the_flash_evenly(used):
    saves = 4000
    erasures = used.ask("erasures", saves)
    print(f"{saves} saves, {sum(erasures)} erasures, at most {max(erasures)} of one block")
    assert sum(erasures) >= saves
    # At 500 saves a day, a block that stands 100,000 erasures then lasts over ten years.
    assert max(erasures) / saves < 100_000 / (10 * 365 * 500)
