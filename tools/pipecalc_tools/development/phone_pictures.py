"""The manual's pictures of the phone's page, as Chromium shows it at 360 × 740."""

import io
import tempfile
from collections.abc import Iterator
from pathlib import Path

from PIL import Image
from playwright.sync_api import Browser, sync_playwright

from pipecalc_tools import cli
from pipecalc_tools.common.resources import ROOT
from pipecalc_tools.development.bench.browser import Tab, hosted, launched, new_phone

_SIZE, _RATIO, _GAP = (360, 740), 2, 24


def _screens(browser: Browser, address: str, job: bytes) -> Iterator[Image.Image]:
    def look(tab: Tab) -> Image.Image:
        tab.page.wait_for_timeout(300)
        return Image.open(io.BytesIO(tab.page.screenshot())).convert("RGB")

    tab = Tab(new_phone(browser, _SIZE, _RATIO).new_page(), address)
    yield look(tab)
    tab.touch("Size a pipe", "Load")
    tab.type("20")
    tab.touch("Next")
    tab.type("12")
    yield look(tab)
    tab.open_file("house.job", job)
    tab.touch("Terraced house", "meter box", "Back")
    yield look(tab)
    tab = Tab(new_phone(browser, _SIZE, _RATIO, "nl", color_scheme="dark").new_page(), address)
    tab.touch("Belasting", "Tappunten")
    for fixture in ("WC-vlotterkraan", "Wastafelmengkraan") * 2 + ("Douchemengkraan",):
        tab.touch(f"{fixture}: één meer")
    yield look(tab)


def photograph_phone(docs: Path) -> None:
    with tempfile.TemporaryDirectory() as folder, sync_playwright() as playwright:
        site, job = Path(folder, "site"), Path(folder, "house.job")
        cli.main(["web", str(site)])
        cli.main(["job", "convert", str(ROOT / "examples/house.csv"), "-o", str(job)])
        with hosted(site) as address:
            screens = list(_screens(launched(playwright), address, job.read_bytes()))
    width, height = screens[0].size
    strip = Image.new("RGB", (len(screens) * (width + _GAP) - _GAP, height), "#8894a0")
    for place, picture in enumerate(screens):
        strip.paste(picture, (place * (width + _GAP), 0))
    for name, picture in (("phone.png", screens[1]), ("phone-screens.png", strip)):
        picture.quantize(256, dither=Image.Dither.NONE).save(docs / name, optimize=True)
