"""`make manual`: the manual's screen pictures, made by pressing the keys that stand beside them."""

import re
from collections.abc import Iterator
from pathlib import Path

from PIL import Image

from pipecalc_tools import screen
from pipecalc_tools.keypad import parse_script
from pipecalc_tools.resources import ROOT
from pipecalc_tools.runtime.firmware import Firmware
from pipecalc_tools.runtime.model import Model
from pipecalc_tools.tables.pack import build_pack

SCREENS = ROOT / "docs" / "screens"
# A table row with keys and then a picture. A name that ends in -nl is drawn in Dutch, and one that
# starts with tall- on the tall canvas, with a keyboard.
_EXAMPLE = re.compile(r"^\| `([^`]+)` \|.*!\[[^\]]*\]\(screens/([\w-]+\.png)\)", re.MULTILINE)


def pictures() -> Iterator[tuple[Path, Image.Image]]:
    """Every example starts from a new handheld that has just been switched on."""
    pack = build_pack()
    for page in sorted(SCREENS.parent.glob("*.md")):
        for keys, name in _EXAMPLE.findall(page.read_text(encoding="utf-8")):
            with Firmware(pack) as firmware:
                model = (
                    Model(screen.TALL, letters=True, displays=())
                    if name.startswith("tall-")
                    else Model()
                )
                firmware.switch_on("nl" if name.endswith("-nl.png") else "en", model)
                yield SCREENS / name, screen.as_image(firmware.press(parse_script(keys))[-1], 2)


if __name__ == "__main__":
    SCREENS.mkdir(exist_ok=True)
    for path, picture in pictures():
        picture.save(path, optimize=True)
