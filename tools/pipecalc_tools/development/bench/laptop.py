"""The laptop's commands and the host tests, in processor time with that of child processes.

That is steadier than the clock on a busy machine, and a bare start as the unit makes the figures
hold on a faster or slower one.
"""

import os
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from pathlib import Path
from statistics import median

from pipecalc_tools.common import resources
from pipecalc_tools.common.errors import UserError
from pipecalc_tools.development.bench.rig import against

_BARE_START = ("-c", "import argparse, json, pathlib, subprocess")
_PIPECALC = ("-m", "pipecalc_tools")
_CALC = (*_PIPECALC, "calc", "size", "te=20", "length=12")
_PYTEST = ("-m", "pytest", "-n", "auto", "--maxprocesses", "4", "--dist", "loadfile")
_SECTIONS = (1250, 2500, 5000)
_SHAPES = {"a binary tree": 2, "one chain": 1}  # branches at each node


def _seconds(*arguments: str, **environment: str) -> float:
    if sys.platform == "win32":
        raise UserError("Windows does not tell the processor time of child processes")
    import resource

    before = resource.getrusage(resource.RUSAGE_CHILDREN)
    done = subprocess.run(
        [sys.executable, *arguments],
        cwd=resources.ROOT,
        env=os.environ | environment,
        capture_output=True,
    )
    if done.returncode:
        said = (done.stdout + done.stderr).decode(errors="replace").strip().splitlines()
        raise UserError(f"{' '.join(arguments)} failed: {' '.join(said[-1:])}")
    after = resource.getrusage(resource.RUSAGE_CHILDREN)
    return after.ru_utime + after.ru_stime - before.ru_utime - before.ru_stime


def _starts(runs: int, *arguments: str, **environment: str) -> float:
    """The median. Each run has its own bare starts, since a machine's speed drifts."""
    return median(
        _seconds(*arguments, **environment) / median(_seconds(*_BARE_START) for _ in range(3))
        for _run in range(runs)
    )


def calc() -> Iterator[str]:
    bare = median(_seconds(*_BARE_START) for _run in range(9))
    yield f"On the laptop, in bare starts of Python ({_BARE_START[1]}: {bare * 1000:.0f} ms)"
    with tempfile.TemporaryDirectory() as folder:
        first = _starts(1, *_CALC, PIPECALC_CACHE=folder)
        later = _starts(9, *_CALC, PIPECALC_CACHE=folder)
    yield f"  one calc: {against(later, 6, 'starts')}; the first after an install {first:.1f}"


def large() -> Iterator[str]:
    yield f"Jobs of {', '.join(map(str, _SECTIONS))} sections on the laptop, in bare starts"
    _seconds(*_CALC)  # fills the cache
    with tempfile.TemporaryDirectory() as folder:
        for shape, branches in _SHAPES.items():
            jobs = [_write_job(Path(folder), count, branches) for count in _SECTIONS]
            small, half, whole = (_starts(3, *_PIPECALC, "job", "size", job) for job in jobs)
            report = _starts(1, *_PIPECALC, "job", "report", jobs[-1])
            yield (
                f"  {shape}: {small:.1f}, {half:.1f}, {against(whole, 60, 'starts')}; "
                f"its report {report:.0f}"
            )
            yield f"    four times the sections take {against(whole / small, 4, 'times')}"


def _write_job(folder: Path, count: int, branches: int) -> str:
    rows = [f"{node // branches},{node + 1},2,0.25" for node in range(count)]
    path = folder / f"{count}-{branches}.csv"
    path.write_text("\n".join(["from,to,length_m,te", *rows]), encoding="utf-8")
    return str(path)


def tests() -> Iterator[str]:
    yield "make test, without the emulated Pico"
    seconds = _seconds(*_PYTEST, PIPECALC_UF2="")
    yield f"  {against(seconds / 60, 6, 'CPU-minutes')}"
