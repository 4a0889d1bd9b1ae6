"""Seeded walks over all screens of the linked firmware, in a heap of a given size."""

import shutil
import subprocess
from base64 import b64decode
from dataclasses import dataclass
from functools import cache

from pipecalc_tools.bench.rig import used_state
from pipecalc_tools.compile.firmware import compile_module, compiled_files, write_files
from pipecalc_tools.compile.sources import Source
from pipecalc_tools.keypad import parse_script
from pipecalc_tools.runtime import launch
from pipecalc_tools.tables.pack import build_pack
from pipecalc_tools.tour import TOUR
from rigs.chance import Chance
from rigs.files import TESTS
from rigs.handheld import words

SCREENS = ("1", "2", "3", "4", "6", "5 1", *(f"7 {n}" for n in range(1, 8)))
SCREENS += tuple(f"8 {n}" for n in range(1, 5))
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
_PAUSES = (0, 0, 0, 0, 200, 200, 3000)  # ms: none, enough to load ahead, enough to save

# WASI can collect only where all that is in use hangs off a module, so the firmware may not. With
# no end to the heap, it is told instead that room is short.
_PRELUDE = {
    "unix": "import gc",
    "wasi": """import gc
class NoCollection:
    def collect():
        pass
sys.modules["gc"] = NoCollection""",
}
_LOOP = """
import os
os.chdir(FOLDERS["disk"])
sys.path.append("a")
import bare_board, walker
while walker.step():
    walker.report(gc.mem_alloc() if gc.isenabled() or gc.collect() is ... else gc.mem_alloc())
"""


@dataclass(frozen=True)
class Step:
    heap: int
    sections: int
    lean: bool
    frame: bytes

    @property
    def text(self):
        return words(self.frame)


def visits(seed, jobs, rounds=1):
    """Lists of lines for the walker, each from the home menu: every screen and stored job."""
    chance, scripts = Chance(seed), []
    for _round in range(rounds):
        for opening in SCREENS:
            scripts.append(parse_script(opening) + chance.choices(_KEYS, k=25))
        for number in range(jobs):
            work = " ".join(chance.sample(IN_A_JOB, len(IN_A_JOB)))
            scripts.append(parse_script(f"5 {number + 2} {work}") + chance.choices(_KEYS, k=15))
        scripts.append(parse_script(" ".join(f"{each.opening} {each.using}" for each in TOUR)))
    chance.shuffle(scripts)
    return [[f"{key} {chance.choice(_PAUSES)}" for key in ["home", *keys]] for keys in scripts]


@cache
def _code(architecture):
    walker, board = (TESTS / "on_device" / name for name in ("walker.py", "bare_board.py"))
    files = compiled_files("pico", architecture, [Source(walker.name, walker.read_text("utf-8"))])
    files["bare_board.mpy"] = compile_module(board.name, board.read_bytes(), None)
    return {f"a/{name}": file for name, file in (files | {"tables.pack": build_pack()}).items()}


def walk(lines, jobs, language, disk, runtime, heap=None, command=None, architecture=None):
    """A Step for each line. `jobs` are files, in the order of the list of jobs."""
    shutil.rmtree(disk, ignore_errors=True)
    if runtime == "unix" and launch.has_emitter(runtime):
        architecture = architecture or "x64"
    files = {f"jobs/{len(jobs) - index}.job": job for index, job in enumerate(jobs)}
    write_files(_code(architecture) | used_state(language) | files, disk)
    for folder in ("jobs", "data/jobs"):
        (disk / folder).mkdir(exist_ok=True)
    start = launch.command(runtime, _PRELUDE[runtime] + _LOOP, {"disk": disk})
    if heap:
        start = [f"heapsize={heap}" if word.startswith("heapsize=") else word for word in start]
    if command:
        start = [command, *start[3:]]
    done = subprocess.run(
        start, input="\n".join(lines) + "\n\n", capture_output=True, text=True, timeout=600
    )
    replies = [line.split() for line in done.stdout.splitlines() if line.startswith("@ ")]
    return [
        Step(int(heap), int(sections), lean == "1", b64decode(frame))
        for _, heap, sections, lean, frame in (r for r in replies if len(r) == 5)
    ], done.stdout + done.stderr
