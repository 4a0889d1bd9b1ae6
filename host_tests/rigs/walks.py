"""Seeded walks over all screens of the linked firmware, in a heap of a given size."""

import shutil
import subprocess
from base64 import b64decode
from dataclasses import dataclass
from functools import cache

from pipecalc_tools.development.bench.rig import used_state
from pipecalc_tools.device.compile.firmware import compile_module, compiled_files, write_files
from pipecalc_tools.device.compile.sources import Source
from pipecalc_tools.device.keypad import parse_script
from pipecalc_tools.device.runtime import launch
from pipecalc_tools.office.tables.pack import build_pack
from rigs.chance import Chance
from rigs.files import TESTS
from rigs.handheld import words

SCREENS = ("1", "2", "3", "4", "6", "5 1 1", "5 #", *(f"7 {n}" for n in range(1, 8)))
SCREENS += tuple(f"8 {n}" for n in range(1, 7))
# Each starts and ends in a job's tree.
IN_A_JOB = (
    "DOWN DOWN ENT 7 ENT F2 DOWN ESC ESC",
    "F1 DOWN DOWN DOWN ESC",
    "DOWN ENT DOWN DOWN DOWN ENT RIGHT DOWN 2 F1 1 ESC ESC",
    "DOWN ENT UP ENT 55 ENT ESC",
    "DOWN ENT UP UP UP UP # DOWN ENT UP RIGHT ESC",
    "UP F2 4 RIGHT 3 ENT ENT 2 ENT",
    "UP UP F2 4 F2 5",
    "LEFT LEFT LEFT F2 UP ENT DOWN ESC",
)
_KEYS = [*"0123456789*#", *["ENT", "DOWN"] * 5, *["RIGHT", "F1", "F2", "UP"] * 2, "LEFT", "ESC"]
_AMPLE = {"unix": "1M", "wasi": "6M"}  # and no more, since each step looks at all of it
_PAUSES = (0, 0, 0, 0, 200, 200, 3000)  # ms: none, enough to load ahead, enough to save

# WASI can collect only where all that is in use hangs off a module, so the firmware may not.
_NO_COLLECTION = """
class NoCollection:
    collect = threshold = isenabled = lambda *arguments: False
if not gc.isenabled():
    sys.modules["gc"] = NoCollection
"""
_LOOP = """
import os
os.chdir(FOLDERS["disk"])
sys.path.append("a")
import bare_board, walker
walker.start({room})
while walker.press():
    gc.collect()
    after_key = gc.mem_alloc()
    walker.rest()
    gc.collect()
    walker.report(after_key, gc.mem_alloc())
"""


@dataclass(frozen=True)
class Step:
    after_key: int  # bytes in use
    heap: int  # the same, once the firmware has tidied up
    depth: int
    sections: int  # -1 without a job
    lean: int
    frame: bytes

    @property
    def text(self):
        return words(self.frame)


def visits(seed, jobs, steps):
    """Keys from the home menu, for every screen and for `steps` things to do in each stored job."""
    chance = Chance(seed)
    scripts = [parse_script(opening) + chance.choices(_KEYS, k=25) for opening in SCREENS]
    for number in range(jobs):
        work = " ".join(chance.sample(IN_A_JOB, steps))
        scripts.append(parse_script(f"5 {number + 2} {work} * DOWN") + chance.choices(_KEYS, k=15))
    chance.shuffle(scripts)
    return [[f"{key} {chance.choice(_PAUSES)}" for key in ["home", *keys]] for keys in scripts]


@cache
def firmware_files(architecture):
    walker, board = (TESTS / "on_device" / name for name in ("walker.py", "bare_board.py"))
    files = compiled_files("pico", architecture, [Source(walker.name, walker.read_text("utf-8"))])
    files["bare_board.mpy"] = compile_module(board.name, board.read_bytes(), None)
    return {f"a/{name}": file for name, file in (files | {"tables.pack": build_pack()}).items()}


def walk(disk, lines, jobs, language, runtime, heap=None, room=True):
    """A Step for each line. `jobs` are files, in the order of the list of jobs.

    `heap` is in bytes. Without `room` the firmware is told that it never has any.
    """
    shutil.rmtree(disk, ignore_errors=True)
    files = {f"jobs/{len(jobs) - index}.job": job for index, job in enumerate(jobs)}
    code = firmware_files("x64" if launch.has_emitter(runtime) else None)
    write_files(code | used_state(language) | files, disk)
    (disk / "data/jobs").mkdir()
    script = f"import gc\n{_NO_COLLECTION}{_LOOP.format(room=room)}"
    command = [
        f"heapsize={heap or _AMPLE[runtime]}" if word.startswith("heapsize=") else word
        for word in launch.command(runtime, script, {"disk": disk})
    ]
    keys = "\n".join(lines) + "\n\n"
    done = subprocess.run(command, input=keys, capture_output=True, text=True, timeout=600)
    replies = [line.split()[1:] for line in done.stdout.splitlines() if line.startswith("@ ")]
    assert len(replies) == len(lines), done.stdout[-600:] + done.stderr
    return [Step(*map(int, reply[:-1]), b64decode(reply[-1])) for reply in replies]
