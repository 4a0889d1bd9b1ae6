"""Sizing jobs: on the emulated Pico, and large ones on the laptop."""

import random
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from pipecalc_tools.bench.rig import against, heap_kb, press, running, used_state
from pipecalc_tools.compile.firmware import compiled_files
from pipecalc_tools.compile.sources import script
from pipecalc_tools.jobs import service
from pipecalc_tools.jobs.file import JobFile
from pipecalc_tools.keypad import parse_script
from pipecalc_tools.runtime.firmware import Firmware
from pipecalc_tools.tables.pack import build_pack

Sections = list[dict[str, Any]]


def _tree(count: int, chain: bool = False) -> Sections:
    chance, depth = random.Random(count), 0
    sections: Sections = [{"name": "meter", "depth": 0}]
    for number in range(count):
        depth = depth + 1 if chain or not depth else chance.randint(max(depth - 2, 2), depth + 1)
        loads = chance.choice(
            ({"te": 0.75}, {"te": 0.25}, {"fixtures": "basin_mixer+wc_cistern"}, {})
        )
        length = round(chance.uniform(0.5, 4), 1)
        sections.append(
            {"name": f"node {number}", "depth": depth, "length": length, "rise": 0.05} | loads
        )
    return sections


def _block(count: int) -> Sections:
    """A booster and a riser. Each flat has a meter, a heater and plastic pipes; most, a reducer."""
    sections: Sections = [
        {"name": "street", "depth": 0},
        {"name": "cellar", "depth": 1, "length": 10},
        {"name": "pump", "depth": 2, "length": 2, "booster": 750},
    ]
    rooms = (
        ("flat", 1, {"fixtures": "wc_cistern", "meter": 2.5}),
        ("kitchen", 2, {"fixtures": "kitchen_mixer"}),
        ("bath", 2, {"fixtures": "shower_mixer+basin_mixer"}),
        ("boiler", 2, {"heater": 60}),
        ("sink", 3, {"fixtures": "kitchen_mixer"}),
        ("shower", 3, {"fixtures": "shower_mixer+basin_mixer"}),
    )
    for floor in range(1, count):
        sections.append({"name": f"floor {floor}", "depth": floor + 2, "length": 3, "rise": 2.8})
        for flat in "ab":
            for room, deeper, own in rooms:
                valve = {"reducer": 220} if deeper == 1 and floor < 12 else {}
                place = {"name": f"{room} {floor}{flat}", "depth": floor + 2 + deeper}
                sections.append(place | {"length": 5, "pipe": "multilayer"} | own | valve)
    return sections[: count + 1]


def _stored(sections: Sections, **settings: Any) -> bytes:
    with Firmware(build_pack()) as firmware:
        return service.encode(firmware, JobFile({"name": "bench"} | settings, sections, [], {}), {})


def _measure(name: str, job: bytes, sizing_ms: int, edit_ms: int | None) -> str:
    probe = compiled_files("pico", "armv6m", [script("job_bench")])["job_bench.mpy"]
    files = used_state("en") | {"data/jobs/1.job": job, "a/job_bench.mpy": probe}
    pico = running("app_bench", files)
    opening = max(press(pico, key)[0] for key in parse_script("1 ESC 5 2 DOWN DOWN ENT 7"))
    edit = press(pico, "ENT")[0]
    heap = heap_kb(pico)
    press(pico, "ESC")
    scroll = press(pico, "DOWN")[0]
    summary = press(pico, "F1")[0]
    heap = max(heap, heap_kb(pico))
    press(pico, "ESC")
    sizing = int(pico.execute("import job_bench\njob_bench.time(bench.handheld)")) / 1000
    heap = max(heap, int(pico.execute(f"job_bench.fullest(bench.handheld, {not edit_ms})")) / 1000)
    return (
        f"  {name:<22} {against(sizing, sizing_ms, 'ms')}; "
        f"an edit {against(edit, edit_ms, 'ms') if edit_ms else f'{edit:.0f} ms'}; "
        f"{against(heap, 140, 'kB')}; "
        f"opening {opening:.0f} ms, scrolling {scroll:.0f} ms, summary {summary:.0f} ms"
    )


def jobs() -> Iterator[str]:
    yield "Sizing a job by the standard, and the whole app's heap at the fullest"
    yield _measure("25 sections", _stored(_tree(25)), 100, 130)
    yield _measure("250 sections", _stored(_tree(250)), 100, 130)
    yield _measure("250 in a chain", _stored(_tree(250, chain=True)), 100, 130)
    yield _measure("250 in a block of flats", _stored(_block(250), pressure=250), 100, 130)


def lean() -> Iterator[str]:
    yield "Lean sizing, with little pressure to spare"
    for name, sections, pressure, target in (
        ("25 sections", _tree(25), 112, 100),
        ("250 sections", _tree(250), 125, 1000),
        ("250 in a chain", _tree(250, chain=True), 300, 1000),
        ("250 in a block of flats", _block(250), 250, 1000),
    ):
        yield _measure(name, _stored(sections, pressure=pressure, sizing="lean"), target, None)


def large() -> Iterator[str]:
    yield "On the laptop: seconds from start to end, for a binary tree and for one chain"
    with tempfile.TemporaryDirectory() as folder:
        for count in (1250, 2500, 5000):
            times = []
            for branches in (2, 1):
                rows = [f"{node // branches},{node + 1},2,0.25" for node in range(count)]
                Path(folder, "job.csv").write_text("\n".join(["from,to,length_m,te", *rows]))
                for action in ("size", "report"):
                    start = time.perf_counter()
                    command = [sys.executable, "-m", "pipecalc_tools", "job", action, "job.csv"]
                    subprocess.run(command, cwd=folder, check=True, capture_output=True)
                    times.append(f"{action} {time.perf_counter() - start:.1f}")
            yield f"  {count} sections: {', '.join(times)}"
