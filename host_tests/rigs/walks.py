"""Seeded walks over all screens of the linked firmware, in a heap of a given size."""

import shutil
import subprocess
from base64 import b64decode
from dataclasses import dataclass
from functools import cache

from pipecalc_tools.development.bench.rig import used_state
from pipecalc_tools.device.compile.firmware import compile_module, compiled_files, write_files
from pipecalc_tools.device.compile.sources import Source
from pipecalc_tools.device.runtime import launch
from pipecalc_tools.office.tables.pack import build_pack
from rigs.chance import Chance
from rigs.files import TESTS
from rigs.handheld import words

_AMPLE = {"unix": "1M", "wasi": "6M"}  # and no more, since each step looks at all of it
_PAUSES = (0, 0, 0, 0, 0, 0, 3000)  # ms: none, or enough to save

# WASI can collect only where all that is in use hangs off a module, so the firmware may not.
_COLLECTOR = """
class Collector:
    collect = threshold = lambda *arguments: None
    if gc.isenabled():
        collect, threshold = gc.collect, gc.threshold
    mem_free = lambda: {free}
sys.modules["gc"] = Collector
"""
_LOOP = """
import os
os.chdir(FOLDERS["disk"])
sys.path.append("a")
import bare_board, walker
walker.start()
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
    heap: int  # the same, after a pause
    sections: int  # -1 without a job
    frame: bytes

    @property
    def text(self):
        return words(self.frame)


def with_pauses(seed, scripts):
    """Each visit as the walker's lines."""
    chance = Chance(seed)
    return [[f"{key} {chance.choice(_PAUSES)}" for key in ["home", *keys]] for keys in scripts]


@cache
def firmware_files(architecture):
    walker, board = (TESTS / "on_device" / name for name in ("walker.py", "bare_board.py"))
    files = compiled_files("pico", architecture, [Source(walker.name, walker.read_text("utf-8"))])
    files["bare_board.mpy"] = compile_module(board.name, board.read_bytes(), None)
    return {f"a/{name}": file for name, file in (files | {"tables.pack": build_pack()}).items()}


def walk(disk, lines, jobs, language, runtime, heap=None, free=1_000_000):
    """A Step for each line. `jobs` are files, in the order of the list of jobs.

    `heap` is in bytes. The firmware is told that it has `free` of them at the start.
    """
    shutil.rmtree(disk, ignore_errors=True)
    files = {f"jobs/{len(jobs) - index}.job": job for index, job in enumerate(jobs)}
    code = firmware_files("x64" if launch.has_emitter(runtime) else None)
    write_files(code | used_state(language) | files, disk)
    (disk / "data/jobs").mkdir()
    script = f"import gc\n{_COLLECTOR.format(free=free)}{_LOOP}"
    command = [
        f"heapsize={heap or _AMPLE[runtime]}" if word.startswith("heapsize=") else word
        for word in launch.command(runtime, script, {"disk": disk})
    ]
    keys = "\n".join(lines) + "\n\n"
    done = subprocess.run(command, input=keys, capture_output=True, text=True, timeout=600)
    replies = [line.split()[1:] for line in done.stdout.splitlines() if line.startswith("@ ")]
    assert len(replies) == len(lines), done.stdout[-600:] + done.stderr
    return [Step(*map(int, reply[:-1]), b64decode(reply[-1])) for reply in replies]
