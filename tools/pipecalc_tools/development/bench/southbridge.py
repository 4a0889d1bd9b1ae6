"""A model of the PicoCalc's keyboard controller: keys in, I²C replies out.

It runs on MicroPython too, under the models of the pins.
"""

ADDRESS = 0x1F
SCAN_MS = 20
_FASTEST_HZ = 10500
_HOLD_MS, _REPEAT_MS, _BUS_RESTART_MS = 300, 100, 2500
_FIFO = 31
_PRESSED, _HELD, _RELEASED = 1, 2, 3

_CODES = {"BACK": 8, "TAB": 9, "ENT": 10, "F1": 0x81, "F2": 0x82, "F3": 0x83, "SHIFT": 0xA2}
_CODES.update({"ESC": 0xB1, "LEFT": 0xB4, "UP": 0xB5, "DOWN": 0xB6, "RIGHT": 0xB7, "DEL": 0xD4})
_NOT_REPEATED = ("F1", "F2", "F3", "SHIFT", "ESC")
_PLAIN = "1234567890-=[]\\;',./`abcdefghijklmnopqrstuvwxyz"
_SHIFTED = '!@#$%^&*()_+{}|:"<>?~ABCDEFGHIJKLMNOPQRSTUVWXYZ'


def switches(key: str) -> list[str]:
    """What must be held down to type a key."""
    return ["SHIFT", _PLAIN[_SHIFTED.index(key)]] if len(key) == 1 and key in _SHIFTED else [key]


class Southbridge:
    """`early` is firmware 1.0, of the first units; later ones can do more, but not go dark."""

    def __init__(self, early: bool = False) -> None:
        self.early = early
        self.down: list[str] = []
        self.backlight, self.key_light = 32, 0
        self.battery = 100  # percent, plus 128 while it charges
        self.off_at: float | None = None
        self.stuck = False  # until its bus has been left alone for a while
        self._fifo: list[tuple[int, int]] = []
        self._repeat_at: dict[str, tuple[float, bool]] = {}
        self._scanned_at = self._addressed_at = 0.0
        self._reply = (0, 0)

    def run_until(self, now_ms: float) -> None:
        """Call this before `down` changes."""
        if not (self.down or self._repeat_at):
            self._scanned_at = now_ms - now_ms % SCAN_MS
        while self._scanned_at + SCAN_MS <= now_ms:
            self._scanned_at += SCAN_MS
            self._scan(self._scanned_at)

    def _scan(self, now: float) -> None:
        for key in [key for key in self._repeat_at if key not in self.down]:
            del self._repeat_at[key]
            self._report(_RELEASED, key)
        for key in self.down:
            if key not in self._repeat_at:
                self._repeat_at[key] = now + _HOLD_MS, True
                self._report(_PRESSED, key)
            elif now > self._repeat_at[key][0]:  # the second repeat follows the first at once
                self._repeat_at[key] = now + (0 if self._repeat_at[key][1] else _REPEAT_MS), False
                self._report(_HELD if key in _NOT_REPEATED else _PRESSED, key)

    def _report(self, state: int, key: str) -> None:
        if "SHIFT" in self.down and len(key) == 1 and key in _PLAIN:
            key = _SHIFTED[_PLAIN.index(key)]
        if len(self._fifo) < _FIFO:
            self._fifo.append((state, _CODES.get(key) or ord(key)))

    def acknowledges(self, now_ms: float, hertz: float) -> bool:
        self.run_until(now_ms)
        if now_ms - self._addressed_at > _BUS_RESTART_MS and not self.early:
            self.stuck = False
        self._addressed_at = now_ms
        return hertz <= _FASTEST_HZ and not self.stuck

    def write(self, request: bytes, now_ms: float) -> None:
        register, writing = request[0] & 0x7F, request[0] > 0x7F
        self._reply = 0, 0
        if register == 0x08:
            raise ValueError("register 8 resets the controller, and with it the Pico")
        if register == 0x09 and self._fifo:
            self._reply = self._fifo.pop(0)
        elif register == 0x05:
            if self.early:  # it takes whatever is in its buffer, also for a read
                self.backlight = request[1] if writing else 0
            elif writing:
                self.backlight = min(max(request[1] // 16 * 16, 16), 240)
            self._reply = register, self.backlight
        elif register == 0x0B and self.early:  # it hangs until it is switched off
            self.stuck = True
        elif register == 0x0B:
            self._reply = register, self.battery
        elif register == 0x0A and not self.early:
            self.key_light = request[1] if writing else self.key_light
            self._reply = register, self.key_light
        elif register == 0x0E and not self.early:
            self.off_at = now_ms + 1000 * max(request[1], 6) if writing else self.off_at
            self._reply = register, 1

    def read(self) -> bytes:
        return bytes(self._reply)
