"""Jobs on the emulated Pico: with all of its heap, and within the budget."""

from collections.abc import Iterator

from pipecalc_tools.development.bench.laptop import large  # noqa: F401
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
from pipecalc_tools.development.bench.samples import BUDGET, Sections, job  # noqa: F401
from pipecalc_tools.device.keypad import parse_script

_BLOCKS = ("250 in a block", "250, with a building", "250, with end heaters")
_EDIT_MS = dict.fromkeys(("250", "250 in a chain", *_BLOCKS), 130)
_EDIT_MS |= {"100, heating": 300, "100, circulation": 300}
# What the heap has been through before the job opens: the largest calculators, and a new job.
_BEFORE = "2 ESC 6 ESC 7 1 ESC 2 ESC 3 DOWN 20 ENT ESC ESC 8 1 ESC ESC 5 1 ESC F2 2 ESC"


def _with_jobs(names: tuple[str, ...], heap: int | None = None) -> Pico:
    files = {f"data/jobs/{len(names) - at}.job": job(name) for at, name in enumerate(names)}
    return running("app_bench", used_state("nl") | files, heap)


def _measured(names: tuple[str, ...], heap: int | None = None) -> Iterator[str]:
    pico = _with_jobs(names, heap)
    skip(pico, f"{_BEFORE if heap else ''} 5")
    for number, name in enumerate(names, 2):
        times, texts = {}, []
        for step, keys in (
            ("opening", str(number)),
            ("form", "DOWN DOWN ENT"),
            ("edit", "7 ENT"),
            ("back", "ESC"),
            ("scroll", "DOWN"),
            ("summary", "F1"),
        ):
            *before, key = parse_script(keys)
            skip(pico, " ".join(before))
            times[step] = press(pico, key, (2 if heap else 1) * (step == "summary"))[0]
            texts.append(shown(pico))
        if not heap:
            sizing, in_use = map(int, pico.execute("bench.size_job()").split())
            skip(pico, "ESC")
        opening, edit = times.pop("opening"), times.pop("edit")
        limit = None if heap else _EDIT_MS.get(name)
        refused = any("geheugen" in text or "Onvolledig" in text for text in texts)
        yield (
            f"  {name:<22} opening {against(opening, 1000 if heap else 500, 'ms')}; an edit "
            f"{against(edit, limit, 'ms') if limit else f'{edit:.0f} ms'}; "
            + ", ".join(f"{step} {time:.0f}" for step, time in times.items())
            + ("" if heap else f", sizing {sizing / 1000:.0f} ms; {in_use / 1000:.0f} kB")
            + ("; REFUSED for want of memory" if refused else "")
        )
    yield f"  {deepest_stack(pico)}; {errors(pico)}"


def jobs() -> Iterator[str]:
    yield "Jobs, sized by the standard"
    yield from _measured(("25", "250", "250 in a chain", *_BLOCKS))


def lean() -> Iterator[str]:
    yield "Jobs, sized lean with little pressure to spare"
    yield from _measured(("25, lean", "250, lean", "250 in a block, lean"))


def networks() -> Iterator[str]:
    yield "Networks, sized and balanced"
    yield from _measured(("100, heating", "100, circulation"))


def budget(heap: int) -> Iterator[str]:
    yield f"Jobs in {heap} kB, after other screens"
    yield from _measured(BUDGET[heap], heap)
