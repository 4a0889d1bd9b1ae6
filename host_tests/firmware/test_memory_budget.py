"""The memory budget of docs/benchmark.md, without an emulator.

WASI has the Pico's 32-bit words and blocks, so what is in use there follows the emulated Pico
closely. It cannot collect within a key, so it cannot show a heap that runs out or falls to pieces.
The unix port can, but its objects are larger, and not all by as much.
"""

import re
from io import BytesIO

import pytest

from pipecalc_tools.development._walks import visits
from pipecalc_tools.development.bench.samples import BUDGET, SPARE, job
from pipecalc_tools.device.compile import words
from pipecalc_tools.device.compile.firmware import compiled_modules
from pipecalc_tools.device.runtime import launch
from rigs.micropython import needs_unix_port
from rigs.walks import walk, with_pauses

XTENSA_BYTES = 14_200  # the .mpy bytes that native code adds on an ESP32, as in release 1.1.0
MOST_WORDS = 1200  # at 1260 a Pico's table of names grows by 7.7 kB in one piece
DRIVERS = 3000  # bytes that a Pico's drivers and disk take at least, beyond the bare board's
NO_ANSWER = re.compile("No answer yet|Nog geen uitkomst")  # under a list, while a job waits
AMPLE = "unix" if "unix" in launch.installed() else "wasi"


def native_bytes(architecture):
    """By file, how much larger it is than as bytecode."""
    native, plain = (compiled_modules("esp32", each) for each in (architecture, None))
    sizes = {path: len(file) - len(plain[path]) for path, file in native.items()}
    del sizes["pipecalc/words.mpy"]  # it has no code, only the others' names
    return {path: size for path, size in sizes.items() if path.startswith("pipecalc/") and size}


def test_native_code_does_not_grow_and_is_all_loaded_at_the_start():
    sizes = native_bytes("xtensawin")
    at_the_start = {"pipecalc/handheld.mpy", "pipecalc/drivers/pin_map.mpy"}
    assert set(sizes) - {"pipecalc/drivers/lcd.mpy"} == at_the_start
    assert sum(sizes[path] for path in at_the_start) <= XTENSA_BYTES


def test_the_table_of_names_need_not_grow():
    assert words.count(BytesIO(compiled_modules("pico", None)["pipecalc/words.mpy"])) <= MOST_WORDS


def within_budget(disk, seed, language):
    """A walk with all the memory it wants. A visit ends where its job outgrows the budget."""
    jobs = [job(name) for name in BUDGET[160]]
    planned = with_pauses(seed, visits(seed, len(jobs), steps=3))
    steps = iter(walk(disk, sum(planned, []), jobs, language, AMPLE))
    kept = []
    for visit in planned:
        inside = True
        for line, step in zip(visit, steps, strict=False):
            inside &= step.sections <= 101
            kept += [(line, step)] * inside
    return jobs, *zip(*kept, strict=True)


@pytest.mark.parametrize(("language", "seed"), [("nl", 1), ("en", 2)])
def test_a_walk_stays_within_the_budget_and_shows_the_same(tmp_path, language, seed):
    jobs, lines, ample = within_budget(tmp_path, seed, language)
    tight = walk(tmp_path, lines, jobs, language, "wasi", free=110_000)
    on_a_pico = native_bytes("armv6m")["pipecalc/handheld.mpy"] + DRIVERS
    for at, (step, expected) in enumerate(zip(tight, ample, strict=True)):
        keys = " ".join(line.split()[0] for line in lines[max(at - 12, 0) : at + 1])
        if step.frame != expected.frame and not NO_ANSWER.search(step.text):
            assert step.text == expected.text, keys
        assert step.after_key + on_a_pico <= 1000 * (160 - SPARE), f"{keys}: {step.text}"


@needs_unix_port
@pytest.mark.parametrize("heap", [215_000, 250_000])
def test_a_heap_that_is_too_small_only_refuses(tmp_path, heap):
    """Those of a Pico with 150 and 175 kB, more or less."""
    jobs = [job("250 in a block"), job("100, lean"), job("250 in a block, lean")]
    afterwards = [
        "home 3000",
        *(f"{key} 0" for key in ["1", "F2", "F2", "1", "2", "0", "ENT", "1", "2", "ENT"]),
    ]
    steps = walk(
        tmp_path,
        sum(with_pauses(heap, visits(heap, len(jobs), 3)), []) + afterwards,
        jobs,
        "en",
        "unix",
        heap,
        free=110_000,
    )
    logged = "".join(path.read_text() for path in tmp_path.glob("data/errors.*"))
    assert set(re.findall(r"(?m)^\w*Error", logged)) <= {"MemoryError"}
    assert re.search("22×1.1 15.0 kPa", steps[-1].text)
