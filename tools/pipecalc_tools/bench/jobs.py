"""Sizing jobs."""

import random
from collections.abc import Iterator

from pipecalc_tools.bench.rig import against, heap_kb, press, running, used_state
from pipecalc_tools.jobs import service
from pipecalc_tools.jobs.file import JobFile
from pipecalc_tools.keypad import parse_script
from pipecalc_tools.runtime.firmware import Firmware
from pipecalc_tools.tables.pack import build_pack


def _job(count: int, chain: bool) -> bytes:
    chance, depth = random.Random(count), 0
    sections: list[dict[str, object]] = [{"name": "meter", "depth": 0}]
    for number in range(count):
        depth = depth + 1 if chain or not depth else chance.randint(max(depth - 2, 2), depth + 1)
        loads = chance.choice(
            ({"te": 0.75}, {"te": 0.25}, {"fixtures": "basin_mixer+wc_cistern"}, {})
        )
        length = round(chance.uniform(0.5, 4), 1)
        sections.append(
            {"name": f"node {number}", "depth": depth, "length": length, "rise": 0.05} | loads
        )
    with Firmware(build_pack()) as firmware:
        return service.encode(firmware, JobFile({"name": "bench"}, sections, [], {}), {})


def jobs() -> Iterator[str]:
    yield "Sizing a job, and the whole app's heap at the fullest"
    for count, chain in ((25, False), (250, False), (250, True)):
        pico = running("app_bench", used_state("en") | {"data/jobs/1.job": _job(count, chain)})
        for key in parse_script("1 ESC 5 2 DOWN ENT"):
            press(pico, key)
        editing = heap_kb(pico)
        press(pico, "ESC")
        microseconds, fullest = map(int, pico.execute("bench.size_job()").split())
        scroll = press(pico, "DOWN")[0]
        yield (
            f"  {count:3} sections{' in a chain' if chain else '':<11} "
            f"{against(microseconds / 1000, 500, 'ms')}, "
            f"{against(max(editing, fullest / 1000), 100, 'kB')}; scrolling {scroll:.0f} ms a key"
        )
