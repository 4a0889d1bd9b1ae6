"""`make manual`: the manual's screen pictures, made by pressing the keys that stand beside them."""

import re
import shutil
import subprocess
import tempfile
from collections.abc import Iterator
from pathlib import Path

from PIL import Image

from pipecalc_tools import cli
from pipecalc_tools.common.resources import ROOT
from pipecalc_tools.device import screen
from pipecalc_tools.device.keypad import parse_script
from pipecalc_tools.device.runtime.firmware import Firmware
from pipecalc_tools.device.runtime.model import model_of
from pipecalc_tools.office.tables.pack import build_pack

SCREENS = ROOT / "docs" / "screens"
_REPORT = ROOT / "docs" / "report.png"
# A table row with keys and then a picture. A name that ends in -nl is drawn in Dutch, and one that
# starts with tall- as on a PicoCalc.
_EXAMPLE = re.compile(r"^\| `([^`]+)` \|.*!\[[^\]]*\]\(screens/([\w-]+\.png)\)", re.MULTILINE)


def pictures() -> Iterator[tuple[Path, Image.Image]]:
    """Every example starts from a new handheld that has just been switched on."""
    pack = build_pack()
    for page in sorted(SCREENS.parent.glob("*.md")):
        for keys, name in _EXAMPLE.findall(page.read_text(encoding="utf-8")):
            with Firmware(pack) as firmware:
                model = model_of("picocalc" if name.startswith("tall-") else None)
                firmware.switch_on("nl" if name.endswith("-nl.png") else "en", model)
                yield SCREENS / name, screen.as_image(firmware.press(parse_script(keys))[-1], 2)


def photograph_report() -> None:
    """The top of the example house's report, as Chromium shows it."""
    with tempfile.TemporaryDirectory() as folder:
        page = Path(folder, "report.html")
        cli.main(["job", "report", str(ROOT / "examples/house.csv"), "-o", str(page)])
        options = ["--headless", "--no-sandbox", "--hide-scrollbars", "--window-size=860,945"]
        options += [f"--user-data-dir={folder}/browser", f"--screenshot={_REPORT}"]
        subprocess.run(["chromium", *options, page.as_uri()], check=True, capture_output=True)
    with Image.open(_REPORT) as picture:
        picture.convert("RGB").quantize(64).save(_REPORT, optimize=True)


if __name__ == "__main__":
    SCREENS.mkdir(exist_ok=True)
    for path, picture in pictures():
        picture.save(path, optimize=True)
    if shutil.which("chromium"):
        from pipecalc_tools.development.phone_pictures import photograph_phone

        photograph_report()
        photograph_phone(SCREENS.parent)
