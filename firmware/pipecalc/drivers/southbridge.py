"""The PicoCalc's second processor, on I²C: its keyboard, backlights, battery and power switch.

Asking it anything takes 5 ms, and it keeps 31 key events. So it is asked when the app wants a
key, and by a timer only once the app has been busy for a while.
"""

from time import sleep_ms, ticks_add, ticks_diff, ticks_ms  # type: ignore[attr-defined]

TYPE_CHECKING = False
if TYPE_CHECKING:
    from pipecalc.hints import Any

_ADDRESS = 0x1F
_BACKLIGHT, _EVENT, _KEY_LIGHT, _BATTERY, _POWER_OFF = 0x05, 0x09, 0x0A, 0x0B, 0x0E
_WRITE = 0x80
_DIMMEST = 16  # the least that later versions of its firmware accept
_OFF_AFTER_S = 6  # likewise
_ATTEMPTS = 3
_SILENCE_MS = 3000  # it restarts its side of the bus after 2.5 s without traffic

_PRESSED, _RELEASED = 1, 3
_NAMES = {
    0x08: "BACK",
    0x09: "TAB",
    0x0A: "ENT",
    0x81: "F1",
    0x82: "F2",
    0xB1: "ESC",
    0xB4: "LEFT",
    0xB5: "UP",
    0xB6: "DOWN",
    0xB7: "RIGHT",
    0xD4: "BACK",
}
_FIRST_MODIFIER, _LAST_MODIFIER = 0xA1, 0xA5
_REPEATING = ("UP", "DOWN", "LEFT", "RIGHT", "BACK")
_EARLY_REPEATS = 2  # they come at 0.3 s, which a slow press can last
_SURELY_RELEASED_MS = 500  # a key that is still down would have repeated by now
_BUSY_MS = 150
_MOST_WAITING = 64


class Chip:
    def __init__(self, bus: Any) -> None:
        self._bus = bus
        self.in_use = False  # a timer must not come between a question and its answer
        self.answers = True
        self.outages = 0  # how often it has come back after not answering
        self._retry_at = 0
        self._light: int | None = -1
        self._key_light = 0

    def ask(self, *request: int) -> tuple[int, int]:
        """Its two bytes. Zeros if it does not answer, as for a register that it lacks."""
        if not self.answers and 0 < ticks_diff(self._retry_at, ticks_ms()) <= _SILENCE_MS:
            return 0, 0
        reply, written, self.in_use = bytearray(2), False, True
        try:
            for _attempt in range(_ATTEMPTS):
                try:
                    if not written:  # asking again would drop the event that is being fetched
                        self._bus.writeto(_ADDRESS, bytes(request))
                        written = True
                    self._bus.readfrom_into(_ADDRESS, reply)
                except OSError:
                    continue
                if not self.answers:
                    self.answers, self._light = True, -1
                    self.outages += 1
                return reply[0], reply[1]
        finally:
            self.in_use = False
        self.answers, self._retry_at = False, ticks_add(ticks_ms(), _SILENCE_MS)
        return 0, 0

    def light(self, level: int | None) -> None:
        """Only a change is sent, so what the user sets with Alt holds until the next one.

        The backlight's register is never read: the first firmware takes that for a write.
        """
        if level == self._light:
            return
        if level is None:
            self._key_light = self.ask(_KEY_LIGHT)[1]
        if self._key_light and (level is None or self._light is None):
            self.ask(_KEY_LIGHT | _WRITE, 0 if level is None else self._key_light)
        self.ask(_BACKLIGHT | _WRITE, 0 if level is None else min(_DIMMEST + level, 255))
        self._light = level


class Keyboard:
    def __init__(self, chip: Chip, timer: Any) -> None:
        self._chip, self._timer = chip, timer
        self._waiting: list[str] = []
        self._held: dict[int, int] = {}  # how often each key that is down has repeated
        self._asked_at = self._event_at = ticks_ms()
        self._gave = self._interrupted = False

    def start(self) -> None:
        self._timer.init(period=_BUSY_MS, callback=self._relieve)

    def stop(self) -> None:
        self._timer.deinit()

    def take(self) -> str | None:
        if self._interrupted:
            self._interrupted = False
            raise KeyboardInterrupt
        if not self._gave:  # else a frame is waiting to be drawn
            while not self._waiting and self._fetch():
                pass
        self._gave = bool(self._waiting)
        return self._waiting.pop(0) if self._gave else None

    def any_down(self) -> bool:
        """Any key will do, and it is used up."""
        pressed = False
        while self._fetch():
            pressed = True
        self._waiting.clear()
        return pressed

    def _relieve(self, _timer: Any) -> None:
        try:
            if not self._chip.in_use and ticks_diff(ticks_ms(), self._asked_at) >= _BUSY_MS:
                while self._fetch():
                    pass
        except KeyboardInterrupt:  # MicroPython would drop it here
            self._interrupted = True

    def _fetch(self) -> bool:
        """Take one event from the controller; False if it has none."""
        self._asked_at = now = ticks_ms()
        state, code = self._chip.ask(_EVENT)
        if not _PRESSED <= state <= _RELEASED:
            if self._held and ticks_diff(now, self._event_at) > _SURELY_RELEASED_MS:
                self._held.clear()
            return False
        self._event_at = now
        if _FIRST_MODIFIER <= code <= _LAST_MODIFIER:  # the controller applies them
            return True
        key = code | 0x20 if 0x41 <= code <= 0x5A else code  # Shift may be let go first
        if state == _RELEASED:
            if self._held.pop(key, None) is None:  # then a sign is released under another code
                self._held.clear()
        elif state == _PRESSED:  # which is also how a repeat is reported
            repeats = self._held[key] = self._held.get(key, -1) + 1
            name = chr(code) if 0x20 <= code < 0x7F else _NAMES.get(code)
            if repeats:  # never run ahead of the screen
                wanted = repeats > _EARLY_REPEATS and name in _REPEATING and not self._waiting
            else:
                wanted = len(self._waiting) < _MOST_WAITING
            if name and wanted:
                self._waiting.append(name)
        return True


class Power:
    def __init__(self, chip: Chip, vbus: Any, lightsleep: Any) -> None:
        self._chip, self._vbus, self._lightsleep = chip, vbus, lightsleep

    def on_usb(self) -> bool:
        """The Pico's own socket, which is the one that a laptop talks through."""
        return bool(self._vbus())

    def status(self) -> tuple[int | None, bool]:
        """0 and 0xFF stand for no cells, and for none measured yet.

        Asking for the battery crashes firmware 1.0, which is the one without the keys' light.
        """
        safe = self._chip.ask(_KEY_LIGHT)[0] == _KEY_LIGHT
        level = self._chip.ask(_BATTERY)[1] if safe else 0
        if not 0 < level & 0x7F <= 100:
            return None, self.on_usb()
        return level & 0x7F, level > 0x7F or self.on_usb()

    def pause(self) -> None:
        sleep_ms(2)

    def doze(self) -> None:
        """The controller keeps the keys meanwhile."""
        self._lightsleep(100)

    def switch_off(self) -> None:
        """If its firmware can. Waits for it, so that nothing is typed into the last seconds."""
        if self._chip.ask(_POWER_OFF) == (_POWER_OFF, 1):
            self._chip.ask(_POWER_OFF | _WRITE, _OFF_AFTER_S)
            sleep_ms(1000 * (_OFF_AFTER_S + 2))
