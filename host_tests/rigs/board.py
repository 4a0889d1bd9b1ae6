"""Scripts for on_device/board_model.py, and reading what its display showed."""

import json
import subprocess
from base64 import b64decode
from functools import cache

from pipecalc_tools.common import resources
from pipecalc_tools.development.bench.lcd import Lcd
from pipecalc_tools.development.bench.oled import Oled
from pipecalc_tools.development.bench.southbridge import switches
from pipecalc_tools.device.compile.firmware import archived, compiled_modules, write_files
from pipecalc_tools.device.keypad import KEYS, parse_script
from pipecalc_tools.device.runtime import launch
from pipecalc_tools.flashing.usb.update import first_install, slot_files
from pipecalc_tools.office.tables import pack as packs
from pipecalc_tools.office.tables.shipped import shipped_pack
from rigs import micropython
from rigs.handheld import words

ARCHITECTURE = "x64" if launch.has_emitter(launch.default_runtime()) else None
_LONG_WAIT = 20_000


@cache
def firmware_files(board):
    pack = shipped_pack()
    return slot_files(board, ARCHITECTURE, pack, packs.version(pack))


def install(board, disk):
    write_files(first_install(firmware_files(board)), disk)


def replace_modules(board, disk, changes):
    """By their paths within the package. None takes one away."""
    modules = compiled_modules(board, ARCHITECTURE)
    modules |= {f"pipecalc/{name}.mpy": content for name, content in changes.items()}
    write_files(archived({path: file for path, file in modules.items() if file}), disk / "a")


class Script:
    """What happens around a board, in order. Each step returns the script."""

    controller = "ssd1306"

    def __init__(self, board="pico", **world):
        pins = resources.BOARDS / board / "board.py"
        self._rows, self._columns = (resources.constant(pins, name) for name in ("ROWS", "COLUMNS"))
        self._events, self._now = [], 0
        self.set(board=board, volts=resources.constant(pins, "BATTERY_FULL"))
        self.set(**world).wait(200)

    def _add(self, action, argument=None):
        self._events.append([self._now, action, argument])
        return self

    def _switch(self, key):
        row, column = divmod(KEYS.index(key), len(self._columns))
        return self._rows[row], self._columns[column]

    def wait(self, milliseconds):
        """The middle of a long wait passes in larger steps, unless a key is down."""
        end = self._now + milliseconds
        if milliseconds >= _LONG_WAIT and not self._keys_down():
            self._events.append([self._now + 4000, "set", ("stride", 20)])
            self._events.append([end - 4000, "set", ("stride", 1)])
        self._now = end
        return self

    def _keys_down(self):
        change = {"close": 1, "down": 1, "open": -1, "up": -1}
        return sum(change.get(action, 0) for _time, action, _argument in self._events)

    def set(self, **world):
        for item in world.items():
            self._add("set", item)
        return self

    def down(self, key):
        return self._add("close", self._switch(key))

    def up(self, key):
        return self._add("open", self._switch(key))

    def press(self, script, held=45, apart=55):
        for key in parse_script(script) if isinstance(script, str) else script:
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

    def play(self, disk, controller=None):
        done = subprocess.run(
            micropython.command("import board_model\nboard_model.play(FOLDERS['disk'])", disk=disk),
            input=json.dumps(self.events()) + "\n",
            capture_output=True,
            encoding="utf-8",
            timeout=300,
        )
        lines = done.stdout.splitlines()
        log = [json.loads(line[1:]) for line in lines if line.startswith("@[")]
        printed = [line for line in lines if not line.startswith("@[")]
        assert log and log[-1][0] == "ended", "\n".join(printed) + done.stderr
        return Outcome(log, controller or self.controller, printed)


class PicoCalcScript(Script):
    controller = "ili9488"

    def __init__(self, early=False, **world):
        self._events, self._now = [], 0
        self.set(board="picocalc", **world).chip(early=early).wait(500)

    def down(self, key):
        for switch in switches(key):
            self._add("down", switch)
        return self

    def up(self, key):
        for switch in switches(key):
            self._add("up", switch)
        return self

    def press(self, script, held=45, apart=155):
        return super().press(script, held, apart)

    def chip(self, **state):
        for item in state.items():
            self._add("chip", item)
        return self


def script_for(board, **world):
    return PicoCalcScript(**world) if board == "picocalc" else Script(board, **world)


class Look:
    def __init__(self, display, spent, chip):
        self.frame, self.lit = display.frame(), display.lit
        self.contrast = getattr(display, "contrast", chip["backlight"])
        self.bytes_sent, self.spent, self.chip = display.bytes_received, spent, chip

    @property
    def text(self):
        return words(self.frame)


class Outcome(dict):
    """A Look for each label."""

    def __init__(self, log, controller="ssd1306", printed=()):
        self.printed = printed
        self.saves = [entry[1] for entry in log if entry[0] == "saved"]
        self.stopped_cleanly = any(entry[0] == "ended" and entry[2] for entry in log)
        model = Lcd if controller in ("ili9488", "st7365p") else Oled
        display = model(controller)
        for kind, time, *details in log:
            if kind == "i2c":
                display.receive(bytes.fromhex(details[0]))
            elif kind == "spi":
                display.receive(b64decode(details[0]), details[1], time, details[2])
            elif kind == "reset":
                display.reset(time if details[0] else None)
            elif kind == "replug":
                display = model(controller)
            elif kind == "look":
                self[details[0]] = Look(display, *details[1:])
