"""Scripts for on_device/board_model.py, and reading what its display showed."""

import json
import subprocess
from functools import cache

from pipecalc_tools import resources
from pipecalc_tools.bench.oled import Oled
from pipecalc_tools.compile.firmware import main_file, write_files
from pipecalc_tools.keypad import KEYS, parse_script
from pipecalc_tools.runtime import launch
from pipecalc_tools.tables import pack as packs
from pipecalc_tools.usb.update import slot_files
from rigs import micropython
from rigs.handheld import words

ARCHITECTURE = "x64" if launch.has_emitter(launch.default_runtime()) else None


@cache
def firmware_files(board):
    pack = packs.build_pack()
    return slot_files(board, ARCHITECTURE, pack, packs.version(pack))


def install(board, disk):
    files = {f"a/{name}": content for name, content in firmware_files(board).items()}
    write_files(files | {"main.py": main_file("a")}, disk)


class Script:
    """What happens around a board, in order. Each step returns the script."""

    def __init__(self, board="pico", **world):
        pins = resources.BOARDS / board / "board.py"
        self._rows, self._columns = (resources.constant(pins, name) for name in ("ROWS", "COLUMNS"))
        self._events, self._now = [], 0
        self.set(volts=resources.constant(pins, "BATTERY_FULL")).set(**world).wait(200)

    def _add(self, action, argument=None):
        self._events.append([self._now, action, argument])
        return self

    def _switch(self, key):
        row, column = divmod(KEYS.index(key), len(self._columns))
        return self._rows[row], self._columns[column]

    def wait(self, milliseconds):
        self._now += milliseconds
        return self

    def set(self, **world):
        for item in world.items():
            self._add("set", item)
        return self

    def down(self, key):
        return self._add("close", self._switch(key))

    def up(self, key):
        return self._add("open", self._switch(key))

    def press(self, script, held=45, apart=55):
        for key in parse_script(script):
            self.down(key).wait(held).up(key).wait(apart)
        return self

    def stall(self, milliseconds):
        return self._add("stall", milliseconds)

    def replug(self):
        """The display loses its power, and with it its settings and its picture."""
        return self._add("replug")

    def look(self, label):
        return self._add("look", label)

    def events(self):
        return [*self._events, [self._now + 1, "end", None]]

    def play(self, disk, controller="ssd1306"):
        done = subprocess.run(
            micropython.command("import board_model\nboard_model.play(FOLDERS['disk'])", disk=disk),
            input=json.dumps(self.events()) + "\n",
            capture_output=True,
            encoding="utf-8",
            timeout=300,
        )
        assert done.stdout.endswith("]"), done.stdout + done.stderr
        *printed, log = done.stdout.splitlines()
        return Outcome(json.loads(log), controller, printed)


class Look:
    def __init__(self, oled, spent):
        self.frame, self.lit, self.contrast = oled.frame(), oled.lit, oled.contrast
        self.bytes_sent, self.spent = oled.bytes_received, spent

    @property
    def text(self):
        return words(self.frame)


class Outcome(dict):
    """A Look for each label."""

    def __init__(self, log, controller="ssd1306", printed=()):
        self.printed = printed
        self.saves = [entry[1] for entry in log if entry[0] == "saved"]
        self.stopped_cleanly = any(entry[0] == "ended" and entry[2] for entry in log)
        oled = Oled(controller)
        for kind, _time, *details in log:
            if kind == "i2c":
                oled.receive(bytes.fromhex(details[0]))
            elif kind == "replug":
                oled = Oled(controller)
            elif kind == "look":
                self[details[0]] = Look(oled, details[1])
