"""The phone's page in headless Chromium: its size, its start, its keys and its memory."""

import random
import statistics
import tempfile
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from playwright.sync_api import sync_playwright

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
from pipecalc_tools.development.tour import TOUR
from pipecalc_tools.device.keypad import KEYS, parse_script
from pipecalc_tools.office.tables.pack import build_pack
from pipecalc_tools.pages.phone.folder import write_site
from pipecalc_tools.pages.phone.runtime import runtime_files
from pipecalc_tools.pages.phone.site import site_files

_SLOWER = 4
_BETWEEN_KEYS_MS = 100
_ROUNDS = 3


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


def _tour(tab: Tab) -> list[tuple[float, str]]:
    tab.page.evaluate("localStorage.clear()")
    tab.reload()
    tab.page.wait_for_timeout(1000)
    return [(ms, v.name) for v in TOUR for ms in _times(tab, f"{v.opening} {v.using}")]


def _keys(tab: Tab) -> Iterator[str]:
    rounds = zip(*(_tour(tab) for _ in range(_ROUNDS)), strict=True)
    keys = sorted(statistics.median_low(same_key) for same_key in rounds)
    for name, share in (("median", 0.5), ("95th percentile", 0.95), ("slowest", 1)):
        ms, screen = keys[round(share * (len(keys) - 1))]
        yield f"  A key, {name:<21} {against(ms, 50, 'ms')}" + f" on {screen}" * (share == 1)
    yield f"  {sum(ms <= 50 for ms, _ in keys)} of the tour's {len(keys)} keys meet the target"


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
    for _ in range(4):
        tab.press([*chance.choices([*KEYS, "ESC"], k=2500), *["ESC"] * 8])
        live, taken = tab.memory()
        figures.append(f"{live / 1000:.0f} kB of {taken / 1e6:.0f} MB")
    yield f"Live objects after each 2,500 random keys: {', '.join(figures)}"


def web() -> Iterator[str]:
    files = site_files(build_pack(), runtime_files())
    yield "The phone's page, at 390 × 844"
    size = sum(map(len, files.values())) / 1000
    yield f"  All files, uncompressed      {against(size, 1200, 'kB')}"
    if not chromium():
        yield f"  The rest {NO_CHROMIUM}"
        return
    with tempfile.TemporaryDirectory() as folder, sync_playwright() as playwright:
        write_site(files, Path(folder))
        browser = launched(playwright)
        with hosted(Path(folder)) as address:
            tab, fresh = (Tab(new_phone(browser).new_page(), address) for _ in range(2))
            tab.wait_until_offline()
        for part in (_start, _keys, _jobs):
            yield from part(tab)
        yield from _growth(fresh)
