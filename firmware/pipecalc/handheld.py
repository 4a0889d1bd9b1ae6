"""The app on a board: keys in, frames out, and saving, dimming and sleeping in between."""

import gc
from time import ticks_diff, ticks_ms  # type: ignore[attr-defined]

from pipecalc.app import App
from pipecalc.drivers import battery
from pipecalc.drivers.display import Display
from pipecalc.drivers.keypad import Keypad
from pipecalc.language import _
from pipecalc.ui.canvas import Canvas

TYPE_CHECKING = False
if TYPE_CHECKING:
    from pipecalc.hints import Any

# Saving waits for a pause, and keeps its distance from the last save to spare the flash.
SAVE_AFTER_MS = 2000
SAVE_APART_MS = 10000
SAVE_LATEST_MS = 60000
DIM_AFTER_MS = 30000
_CHECK_EVERY_MS = 5000
_CONTRASTS = (1, 20, 70, 150, 255)  # dimmed, then each brightness

_NO_DISPLAY = "pipecalc: no display answers at I2C address 0x3C or 0x3D; check SDA, SCL and power"


class Handheld:
    def __init__(self, board: Any, code_folder: str, data_folder: str) -> None:
        self._board = board
        canvas = Canvas(code_folder)
        self._display = Display(board.display_bus(), canvas.pixels)
        self.keypad = Keypad(board)
        self.app = App(canvas, code_folder, data_folder)
        self._pressed_at = self._checked_at = ticks_ms()
        self._saved_at: int | None = None  # None once it is long enough ago
        self._unsaved_since: int | None = None
        self._dimmed = self._garbage = self._battery_warned = False
        self._display_answers = True

    def run(self) -> None:
        try:
            self.start()
            while True:
                try:
                    self.step()
                except Exception as error:  # in a driver; the app catches its own
                    self.app.recover(error)
                    self.redraw()
        finally:  # Ctrl-C: the laptop takes over
            self.keypad.stop()
            self.app.save()

    def start(self) -> None:
        self.keypad.start()
        self._read_battery()
        self.redraw()

    def step(self) -> None:
        key = self.keypad.take()
        if not key:
            self._idle(ticks_ms())
            return
        while key:  # a burst of keys needs only its last frame
            self.app.press(key)
            key = self.keypad.take()
        self._pressed_at, self._dimmed, self._garbage = ticks_ms(), False, True
        if self._unsaved_since is None:
            self._unsaved_since = self._pressed_at
        self.redraw()

    def redraw(self) -> None:
        self.app.draw()
        settings = self.app.state.settings
        self._display.choose(settings["display"])
        answers = self._display.show(_CONTRASTS[0 if self._dimmed else settings["brightness"]])
        if self._display_answers and not answers:
            print(_NO_DISPLAY)
        self._display_answers = answers

    def _idle(self, now: int) -> None:
        quiet = ticks_diff(now, self._pressed_at)
        if self._garbage:  # now, rather than in the middle of the next key
            self._garbage = False
            self.app.settle()
            gc.collect()
        elif self._save_is_due(now, quiet):
            self._save()
        elif quiet >= 60000 * self.app.state.settings["sleep"]:
            self._sleep()
        elif quiet >= DIM_AFTER_MS and not self._dimmed:
            self._dimmed = True
            self.redraw()
        elif ticks_diff(now, self._checked_at) >= _CHECK_EVERY_MS:
            self._checked_at = now
            # Said again each time: whoever opens the USB port was not there for the first.
            missing, self._display_answers = not self._display_answers, True
            if self._read_battery() or missing:
                self.redraw()
        else:
            self._board.pause()

    def _save_is_due(self, now: int, quiet: int) -> bool:
        if self._saved_at is not None:
            if ticks_diff(now, self._saved_at) < SAVE_APART_MS:
                return False
            self._saved_at = None
        if self._unsaved_since is None:
            return False
        return bool(
            quiet >= SAVE_AFTER_MS or ticks_diff(now, self._unsaved_since) >= SAVE_LATEST_MS
        )

    def _save(self) -> None:
        self._saved_at, self._unsaved_since, self._garbage = ticks_ms(), None, True
        if not self.app.save():
            self.redraw()

    def _read_battery(self) -> bool:
        """Whether the screen has something new to say."""
        charge = battery.charge(self._board)
        before, self.app.battery = self.app.battery, "USB" if charge is None else "▯%d%%" % charge
        if charge is not None and charge <= battery.LOW and not self._battery_warned:
            self._battery_warned = True
            self.app.notify(_("The battery is nearly empty."))
        return self.app.battery != before

    def _sleep(self) -> None:
        """Until a key, which only wakes: the user could not see what it would do."""
        self._display.show(None)
        self.keypad.stop()
        while not self.keypad.any_down():
            self._board.pause() if self._board.on_usb() else self._board.doze(self.keypad.columns)
        self._pressed_at = self._checked_at = ticks_ms()
        self._dimmed = False
        self.start()
