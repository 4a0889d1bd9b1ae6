"""Jobs on the emulated Pico: with all of its heap, and within the budget."""

import re
from collections.abc import Iterator

from pipecalc_tools.development._walks import visits
from pipecalc_tools.development.bench.pico import Pico
from pipecalc_tools.development.bench.rig import (
    against,
    deepest_stack,
    errors,
    press,
    running,
    shown,
    skip,
    used_state,
)
from pipecalc_tools.development.bench.samples import BUDGET, SPARE, job
from pipecalc_tools.device.keypad import parse_script

_BLOCKS = ("in a block", "with a building", "with end heaters", "with everything")
_EDIT_MS = {60: 150, 250: 600}  # by sections
_EDIT_MS_IN_THE_BUDGET = {60: 1500}
_JOBS_WITH_A_DIGIT = 8  # in the list, which one key opens
_LEAN = 4  # times as long
# What the heap has been through before the job opens: the largest calculators, and a new job.
_BEFORE = "2 ESC 6 ESC 7 1 ESC 2 ESC 3 DOWN 20 ENT ESC ESC 8 1 ESC ESC 5 1 1 ESC F2 2 ESC"
_STEPS = {
    "form": "DOWN DOWN ENT",
    "edit": "7 ENT",
    "back": "ESC",
    "scroll": "DOWN",
    "summary": "F1",
}


def _with_jobs(names: tuple[str, ...], heap: int | None = None) -> Pico:
    files = {f"data/jobs/{len(names) - at}.job": job(name) for at, name in enumerate(names)}
    return running("app_bench", used_state("nl") | files, heap)


def _measured(names: tuple[str, ...], heap: int | None = None) -> Iterator[str]:
    pico = _with_jobs(names, heap)
    skip(pico, f"{_BEFORE if heap else ''} 5")
    for number, name in enumerate(names, 2):
        times, texts, in_use = {}, [], 0
        own = {"edit": "DOWN DOWN 700 ENT"} if "rooms" in name else {}  # a room opens on a choice
        for step, keys in ({"opening": str(number)} | _STEPS | own).items():
            *before, key = parse_script(keys)
            skip(pico, " ".join(before))
            times[step] = press(pico, key)[0]
            texts.append(shown(pico))
            in_use = max(in_use, int(pico.execute("print(bench.heap())")))
        skip(pico, "ESC ESC")
        limit = (_EDIT_MS_IN_THE_BUDGET if heap else _EDIT_MS).get(int(name.split()[0].strip(",")))
        edit, limit = times.pop("edit"), limit and limit * (_LEAN if "lean" in name else 1)
        refused = any("geheugen" in text or "Onvolledig" in text for text in texts)
        yield (
            f"  {name:<22} an edit {against(edit, limit, 'ms') if limit else f'{edit:.0f} ms'}; "
            + ", ".join(f"{step} {time:.0f}" for step, time in times.items())
            + f"; {in_use / 1000:.0f} kB"
            + ("; REFUSED for want of memory" if refused else "")
        )
    yield f"  {deepest_stack(pico)}; {errors(pico)}"


def jobs() -> Iterator[str]:
    yield "Jobs, sized by the standard"
    for count in _EDIT_MS:
        blocks = (f"{count}{' ' if block == _BLOCKS[0] else ', '}{block}" for block in _BLOCKS)
        yield from _measured((str(count), f"{count} in a chain", *blocks))


def lean() -> Iterator[str]:
    yield "Jobs, sized lean with little pressure to spare"
    yield from _measured(("60, lean", "60 in a block, lean", "250, lean", "250 in a block, lean"))


def networks() -> Iterator[str]:
    yield "Networks, sized and balanced"
    yield from _measured(("60, heating", "60, circulation", "60, rooms"))
    yield from _measured(("250, heating", "250, circulation"))


def walks(heap: int = min(BUDGET)) -> Iterator[str]:
    """Every screen and job in a seeded order, with some keys at random in each."""
    yield f"Walks in {heap} kB: keys, refusals for want of memory, and the most kB in use"
    names = BUDGET[min(BUDGET)]
    files = {f"stored/{len(names) - at}.job": job(name) for at, name in enumerate(names)}
    for seed, language in enumerate(("nl", "en")):
        pico, pressed, refused, most = (
            running("app_bench", used_state(language) | files, heap),
            0,
            0,
            0,
        )
        for keys in visits(seed, len(names), steps=4):
            pico.execute("bench.start_afresh()")
            for key in keys:
                most = max(most, int(pico.execute(f"bench.walk({key!r})")))
                refused += bool(re.search("little memory|weinig geheugen", shown(pico)))
            pressed += len(keys)
        yield f"  {language}: {pressed}, {refused}, {against(most / 1000, heap - SPARE, 'kB')}"
        yield f"  {deepest_stack(pico)}; {errors(pico)}"


def budget(heap: int) -> Iterator[str]:
    yield f"Jobs in {heap} kB, after other screens"
    names = ("60 in a block", "60, lean", *BUDGET[min(BUDGET)])
    for first in range(0, len(names), _JOBS_WITH_A_DIGIT):
        yield from _measured(names[first : first + _JOBS_WITH_A_DIGIT], heap)
