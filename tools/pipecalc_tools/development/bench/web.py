"""The phone's page in headless Chromium: its size, its start, its taps and its memory."""

import io
import random
import statistics
import tempfile
from collections.abc import Iterator
from contextlib import redirect_stdout
from pathlib import Path
from typing import Any

from playwright.sync_api import sync_playwright

from pipecalc_tools import cli
from pipecalc_tools.common.resources import ROOT
from pipecalc_tools.development.bench.browser import (
    NO_CHROMIUM,
    Tab,
    chromium,
    hosted,
    launched,
    new_phone,
)
from pipecalc_tools.development.bench.rig import against
from pipecalc_tools.development.bench.samples import block, stored, tree
from pipecalc_tools.device.keypad import KEYS, parse_script
from pipecalc_tools.office.tables.pack import build_pack
from pipecalc_tools.pages.phone.folder import write_site
from pipecalc_tools.pages.phone.runtime import runtime_files
from pipecalc_tools.pages.phone.site import site_files

_SLOWER = 4
_BETWEEN_KEYS_MS = 100
_ROUNDS = 3
_TAP_MS = 100
# What a finger taps, by its text. A number is typed on the pad.
_TAPS = """
Size a pipe; Load; 20; Next; 125; Backspace; Done; Smaller; Larger; Pipe; Multilayer; Pipe; Copper;
TE; Load, l/min; Working; Go on to Pressure loss; Flow; 30; Next; Next; 22; Done;
Choose from a list; 28×1.2; Menu; Start afresh; Undo; Back;
Demand; Fixtures; Basin mixer: one more; Basin mixer: one more; Shower mixer: one more; Hot;
Bath mixer; 2; Done; Back; Working; Back; Back;
Pressure budget; Supply pressure; 250; Next; 3; ±; Next; 25; Done; Back;
Sewer; Flow; 100; Next; 5; Done; Larger; Back;
Fittings; Fittings; Bend; Angle; 60; Done; Count one; Valves; Globe valve: one more; Back; Back;
Heating; Power; 10; Done; Smaller; Menu; Help; Back; Back; History; Back; Pipe tables; Back;
Jobs; Terraced house; kitchen; Length; 8.5; Done; Fixtures; Basin mixer: one more; Back; Back;
Menu of toilet; Delete branch; Summary; Back; Back; Back
"""


def _slowed(elapsed: float, timing: dict[str, Any]) -> float:
    """Chromium throttles a page but not its worker, so the worker's share is multiplied here."""
    return float(elapsed + (_SLOWER - 1) * timing["took"])


def _throttle(tab: Tab) -> None:
    session = tab.page.context.new_cdp_session(tab.page)
    session.send("Emulation.setCPUThrottlingRate", {"rate": _SLOWER})


def _times(tab: Tab, script: str) -> list[float]:
    keys = tab.press(parse_script(script), pause_ms=_BETWEEN_KEYS_MS)
    return [_slowed(key["ms"], key) for key in keys]


def _start(tab: Tab) -> Iterator[str]:
    plain = statistics.median(tab.reload()["at"] for _ in range(5))
    yield f"  First screen from the cache  {against(plain, 1000, 'ms')}"
    _throttle(tab)
    slowed = statistics.median(_slowed((t := tab.reload())["at"], t) for _ in range(5))
    yield f"With the CPU {_SLOWER} times slower"
    yield f"  First screen from the cache  {against(slowed, 1000, 'ms')}"


def _labels() -> Iterator[str]:
    for label in map(str.strip, _TAPS.split(";")):
        yield from label if label.replace(".", "").isdigit() else [label]


def _tour(tab: Tab, house: bytes) -> Iterator[tuple[float, float, str]]:
    """For each tap the time until its frame, slowed, and the page's and worker's CPU time."""
    tab.page.evaluate("localStorage.clear()")
    tab.reload()
    tab.open_file("house.job", house)
    tab.touch("Back")
    tab.page.wait_for_timeout(1000)
    session = tab.page.context.new_cdp_session(tab.page)
    session.send("Performance.enable")

    def used() -> float:
        metrics = session.send("Performance.getMetrics")["metrics"]
        return float(next(1000 * each["value"] for each in metrics if each["name"] == "ThreadTime"))

    for label in _labels():
        tab.page.wait_for_timeout(_BETWEEN_KEYS_MS)
        before = used()
        tap = tab.page.evaluate("label => watch.touch(label)", label)
        yield _slowed(tap["ms"], tap), used() - before + tap["took"], label


def _shares(tab: Tab, house: bytes, figure: int, pick: Any) -> Iterator[tuple[str, float, str]]:
    rounds = zip(*[list(_tour(tab, house)) for _ in range(_ROUNDS)], strict=True)
    taps = sorted(pick((tap[figure], tap[2]) for tap in same) for same in rounds)
    for name, share in (("median", 0.5), ("95th percentile", 0.95), ("slowest", 1)):
        ms, label = taps[round(share * (len(taps) - 1))]
        yield name, float(ms), f" on {label}, of {len(taps)}" * (share == 1)


def _cpu_time(tab: Tab, house: bytes) -> Iterator[str]:
    """Other work on the machine hardly counts in this: it takes the least of the rounds."""
    shares = _shares(tab, house, 1, min)
    listed = ", ".join(f"{name} {ms:.0f} ms" for name, ms, _ in shares)
    yield f"  CPU time of a tap            {listed}"


def _taps(tab: Tab, house: bytes) -> Iterator[str]:
    for name, ms, where in _shares(tab, house, 0, statistics.median_low):
        figure = against(ms, _TAP_MS, "ms") if name == "95th percentile" else f"{ms:.0f} ms"
        yield f"  A tap, {name:<21} {figure}{where}"


def _jobs(tab: Tab) -> Iterator[str]:
    for name, job in (
        ("250 in a block of flats", stored(block(250), pressure=250)),
        ("The same, lean", stored(block(250), pressure=250, sizing="lean")),
        ("250 in a chain, lean", stored(tree(250, chain=True), pressure=300, sizing="lean")),
    ):
        tab.open_file("bench.job", job)
        opening, scroll, *_, edit = _times(tab, "2 DOWN DOWN ENT 7 ENT")
        yield (
            f"  {name:<28} opens in {opening:.0f} ms; an edit {edit:.0f} ms; "
            f"scrolling {scroll:.0f} ms; {tab.memory()[1] / 1e6:.0f} MB of WebAssembly memory"
        )


def _growth(tab: Tab) -> Iterator[str]:
    chance, figures = random.Random(1), []
    for count in (0, 2500, 2500, 2500, 2500):
        tab.press([*chance.choices([*KEYS, "ESC"], k=count), *["ESC"] * 8])
        live, taken = tab.memory()
        figures.append(f"{live / 1000:.0f} kB of {taken / 1e6:.0f} MB")
    yield f"Live objects at the start and after each 2,500 random keys: {', '.join(figures)}"


def _house(folder: Path) -> bytes:
    with redirect_stdout(io.StringIO()):
        cli.main(["job", "convert", str(ROOT / "examples/house.csv"), "-o", str(folder / "a.job")])
    return (folder / "a.job").read_bytes()


def web() -> Iterator[str]:
    files = site_files(build_pack(), runtime_files())
    yield "The phone's page, at 390 × 844"
    size = sum(map(len, files.values())) / 1000
    yield f"  All files, uncompressed      {against(size, 1300, 'kB')}"
    if not chromium():
        yield f"  The rest {NO_CHROMIUM}"
        return
    with tempfile.TemporaryDirectory() as folder, sync_playwright() as playwright:
        write_site(files, Path(folder))
        browser = launched(playwright)
        with hosted(Path(folder)) as address:
            tab, fresh = (Tab(new_phone(browser).new_page(), address) for _ in range(2))
            tab.wait_until_offline()
        house = _house(Path(folder))
        yield from _cpu_time(tab, house)
        yield from _start(tab)
        yield from _taps(tab, house)
        yield from _jobs(tab)
        yield from _growth(fresh)
