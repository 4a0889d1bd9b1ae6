"""The app under a tester's fingers. Every press also checks that nothing crashed or overflowed."""

import re

import pytest

from pipecalc_tools.device import screen
from pipecalc_tools.device.compile.font import MISSING
from pipecalc_tools.device.keypad import parse_script
from pipecalc_tools.device.on_device.frame_text import GRAPHIC
from pipecalc_tools.device.runtime.model import Model

TALL = Model(screen.TALL, letters=True, displays=(), roomy=True)
on_both_sizes = pytest.mark.parametrize("board", [Model(), TALL], ids=["small", "tall"])


def is_legible(frame, size=None):
    """Every pixel is part of a character, a line or a picture at the right."""
    lines = [line.removesuffix(GRAPHIC * 3) for line in screen.as_lines(frame, size)]
    return not {GRAPHIC, MISSING} & set("".join(lines))


def words(frame, size=None):
    """The screen's text on one line, without rules and spare spaces."""
    return " ".join(re.sub("[─═▒]", " ", " ".join(screen.as_lines(frame, size))).split())


class Handheld:
    def __init__(self, firmware, language=None, board=None):
        self.firmware = firmware
        self.frame = firmware.switch_on(language, board)
        self.size = firmware.model.size
        self.log = firmware.data / "errors.log"

    def frames(self, keys):
        frames = self.firmware.press(keys)
        self.frame = frames[-1]
        assert not self.log.exists(), self.log.read_text()
        assert self.firmware.ask("overflows") == 0, screen.as_text(self.frame, self.size)
        return frames

    def press(self, script):
        self.frames(parse_script(script))
        return self.text

    def read_page(self):
        """All the text of a page that scrolls."""
        seen = [self.text]
        while "▼" in seen[-1]:
            seen.append(self.press("DOWN"))
        return " ".join(seen)

    @property
    def text(self):
        return words(self.frame, self.size)

    @property
    def lines(self):
        return screen.as_lines(self.frame, self.size)
