"""The app on a board: keys in, frames out, and saving, dimming and sleeping in between.

The board supplies its display, keys and power; drivers/__init__.py says what each must do.
"""

import gc
from time import sleep_ms, ticks_diff, ticks_ms  # type: ignore[attr-defined]

from pipecalc import loader
from pipecalc.app import App
from pipecalc.drivers import LOW_BATTERY
from pipecalc.language import _
from pipecalc.storage import log
from pipecalc.ui.canvas import canvas_for

TYPE_CHECKING = False
if TYPE_CHECKING:
    from pipecalc.hints import Any

# Saving waits for a pause, and keeps its distance from the last save to spare the flash.
SAVE_AFTER_MS = 2000
SAVE_APART_MS = 10000
SAVE_LATEST_MS = 60000
DIM_AFTER_MS = 30000
OFF_AFTER_MS = 1800000  # of sleep on the battery, where the board can switch itself off
_CHECK_EVERY_MS = 5000
_TYPING_MS = 150  # after a key; one that is still down then is being held
_RETRY_MS = 1000  # so that a lasting fault does not wear out the flash with its log
_LIGHT = (1, 20, 70, 150, 255)  # dimmed, then each brightness


class Handheld:
    def __init__(self, board: Any, code_folder: str, data_folder: str) -> None:
        size, roomy = getattr(board, "CANVAS", ()), getattr(board, "ROOMY", False)
        canvas = canvas_for(code_folder, size, roomy)
        if hasattr(board, "connect"):
            parts = board.connect(canvas.pixels)
        else:
            from pipecalc.drivers import pin_map

            parts = pin_map.connect(board, canvas.pixels)
        self._display, self.keypad, self._power = parts
        try:
            loader.measure_heap()
        except Exception as error:  # most screens do without
            log.record(data_folder, error)
        letters, displays = getattr(board, "LETTERS", False), getattr(board, "DISPLAYS", None)
        self.app = App(canvas, code_folder, data_folder, letters, displays)
        self.app.present = self._present
        self._pressed_at = self._checked_at = ticks_ms()
        self._saved_at: int | None = None  # None once it is long enough ago
        self._unsaved_since: int | None = None
        self._dimmed = self._garbage = self._battery_warned = False
        self._display_answers = True
        self._faults: list[str] = []  # of the power's, those that have been logged

    def run(self) -> None:
        try:
            while True:
                try:
                    self.start()
                    while True:
                        self.step()
                except Exception as error:  # in a driver; the app catches its own
                    self.recover(error)
                    sleep_ms(_RETRY_MS)
        finally:  # Ctrl-C: the laptop takes over
            self.app.save()
            self.keypad.stop()

    def recover(self, error: Exception) -> None:
        """The heap can be too full even to say so. The loop must go on regardless."""
        try:
            self.app.recover(error)
        except Exception as second:
            log.record(self.app.data_folder, second)

    def start(self) -> None:
        self.keypad.start()
        self._read_battery()
        self.redraw()
        self._garbage = True

    def step(self) -> None:
        key = self.keypad.take()
        if not key:
            self._idle(ticks_ms())
            return
        self._dimmed = False
        while key:  # a burst of keys needs only its last frame
            self.app.press(key)
            key = self.keypad.take()
        self._pressed_at, self._garbage = ticks_ms(), True
        if self._unsaved_since is None:
            self._unsaved_since = self._pressed_at
        self.redraw()

    def redraw(self) -> None:
        self.app.draw()
        self._present()

    def _present(self) -> None:
        settings = self.app.state.settings
        self._display.choose(settings["display"])
        answers = self._display.show(_LIGHT[0 if self._dimmed else settings["brightness"]])
        if self._display_answers and not answers:
            print(self._display.missing)
        self._display_answers = answers

    def _idle(self, now: int) -> None:
        """One short piece of work at a time, so that a key never waits long."""
        quiet = ticks_diff(now, self._pressed_at)
        if quiet < _TYPING_MS and getattr(self.keypad, "down", 0):
            self._rest(self._power.pause)  # a collection could hide that it is let go and pressed
        elif self._garbage:  # now, rather than in the middle of the next key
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
            # A missing display is reported again: whoever opens the USB port missed the first time.
            self._checked_at, self._display_answers = now, True
            before = self.app.battery, self.app.screens[-1]
            self._read_battery()
            self._present() if before == (self.app.battery, self.app.screens[-1]) else self.redraw()
        else:
            self._rest(self._power.pause)

    def _rest(self, how: Any) -> None:
        if self._optional(how, False) is False:
            sleep_ms(5)

    def _optional(self, work: Any, otherwise: Any) -> Any:
        """The calculator does without a battery reading or a sleep. Each fault is logged once."""
        try:
            return work()
        except Exception as error:
            if repr(error) not in self._faults and len(self._faults) < 4:
                self._faults.append(repr(error))
                if isinstance(error, (OSError, ValueError, RuntimeError)):  # as hardware fails
                    log.record(self.app.data_folder, error)
                else:  # a mistake in board.py, which its writer wants to see
                    self.app.recover(error)
            return otherwise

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

    def _read_battery(self) -> None:
        charge, plugged_in = self._optional(self._power.status, (None, False))
        status = "" if charge is None else "▯%d%%" % charge
        self.app.battery = ("USB " + status).strip() if plugged_in else status
        if status and charge <= LOW_BATTERY and not (plugged_in or self._battery_warned):
            self._battery_warned = True
            self.app.notify(_("The battery is nearly empty."))

    def _sleep(self) -> None:
        """Until a key, which only wakes: the user could not see what it would do."""
        self._display.show(None)
        self.keypad.stop()
        power, unplugged_at = self._power, ticks_ms()
        while not self.keypad.any_down():
            if self._optional(power.on_usb, True):  # a doze would cut off the laptop
                unplugged_at = ticks_ms()
                self._rest(power.pause)
            elif ticks_diff(ticks_ms(), unplugged_at) >= OFF_AFTER_MS:
                unplugged_at = ticks_ms()
                if self.app.save():
                    self._rest(power.switch_off)
            else:
                self._rest(power.doze)
        self._pressed_at = self._checked_at = ticks_ms()
        self._dimmed = False
        self.start()
