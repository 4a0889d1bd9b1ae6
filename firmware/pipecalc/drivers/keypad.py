"""The 4 × 5 key matrix. A timer scans it, so presses queue up while the app is busy.

Columns are pulled down. At rest all rows are driven high, so one look at the columns tells
whether any key is down. During a scan the other rows float: two keys never short two outputs.
"""

from time import ticks_add, ticks_diff, ticks_ms  # type: ignore[attr-defined]

TYPE_CHECKING = False
if TYPE_CHECKING:
    from pipecalc.hints import Any

LAYOUT = "F1 F2 # * 1 2 3 UP 4 5 6 DOWN 7 8 9 ESC LEFT 0 RIGHT ENT"
KEYS = LAYOUT.split()
SCAN_MS = 10
_LEAST_APART_MS = 5  # scans that are closer may see one and the same bounce
_RELEASE_SCANS = 3  # longer than a membrane key bounces
_REPEAT_AFTER_MS, _REPEAT_EVERY_MS = 450, 110
_REPEATING = ("UP", "DOWN", "LEFT", "RIGHT")
_MOST_WAITING = 32


class Keypad:
    def __init__(self, board: Any) -> None:
        pin = board.Pin
        self._in, self._out, self._pull_down = pin.IN, pin.OUT, pin.PULL_DOWN
        # An ESP32 keeps a pull that is not mentioned, and its GPIO14 starts with one.
        self._rows = [pin(number, pin.OUT, None, value=1) for number in board.ROWS]
        self.columns = [pin(number, pin.IN, pin.PULL_DOWN) for number in board.COLUMNS]
        self.reclaim_columns()
        self._timer = board.scan_timer()
        self._waiting: list[str] = []
        self._seen = self.down = 0  # a bit for each key: in the last scan, and debounced
        self._unseen = bytearray(len(KEYS))
        self._held, self._skipped, self._columns_down = -1, False, 0
        self._scanned_at = self._repeat_at = 0

    def reclaim_columns(self) -> None:
        """An ESP32 holds the pins that may wake it, and goes on doing so after it has woken."""
        try:
            for column in self.columns:
                column.init(self._in, self._pull_down, hold=False)
        except TypeError:
            pass  # a chip that has no such thing

    def start(self) -> None:
        """Keys that are down now, such as the one that ended a sleep, count as used."""
        self._seen = self.down = self._read() or 0
        self._held, self._scanned_at = -1, ticks_ms()
        self._timer.init(period=SCAN_MS, callback=self._scan)

    def stop(self) -> None:
        self._timer.deinit()

    def take(self) -> str | None:
        return self._waiting.pop(0) if self._waiting else None

    def any_down(self) -> bool:
        return bool(self._read_columns())

    def _read_columns(self) -> int:
        first, second, third, fourth = self.columns
        return first() | second() << 1 | third() << 2 | fourth() << 3  # type: ignore[no-any-return]

    def _read(self) -> int | None:
        """The keys that are down; None when three corners of a rectangle may fake the fourth."""
        if not self._read_columns():
            return 0
        for row in self._rows:
            row.init(self._in)
        keys, lines = 0, []
        for index, row in enumerate(self._rows):
            row.init(self._out, value=1)
            line = self._read_columns()
            row.init(self._in)
            keys |= line << 4 * index
            if line & (line - 1):
                lines.append(line)
        for row in self._rows:
            row.init(self._out, value=1)
        # Rows that are bridged read alike.
        return None if len(lines) > 1 and len(set(lines)) < len(lines) else keys

    def _scan(self, _timer: Any) -> None:
        now = ticks_ms()
        elapsed = ticks_diff(now, self._scanned_at)
        if elapsed < _LEAST_APART_MS:  # calls queue up during a collection, then run back to back
            return
        missed, self._scanned_at = elapsed // (2 * SCAN_MS), now
        # While a key is only being held, every other scan will do. Its frame needs the time.
        self._skipped = not self._skipped and 0 < self.down == self._seen
        if self._skipped and not missed and self._read_columns() == self._columns_down:
            return
        self._columns_down = self._read_columns()
        keys = self._read()
        if keys is None:
            self._seen = 0
            return
        # A collection or a flash erase holds up the timer, and a press or a release may be over
        # before a second scan. So the scans on both sides of the gap each count for half of it.
        if missed:
            self._debounce(self._seen, now, missed)
            self._seen = keys
        self._debounce(keys, now, missed + 1)

    def _debounce(self, keys: int, now: int, scans: int) -> None:
        moving, self._seen, index = keys & self._seen | self.down, keys, 0
        while moving:
            if moving & 1:
                self._follow(index, keys >> index & 1, now, scans)
            moving, index = moving >> 1, index + 1

    def _follow(self, index: int, seen: int, now: int, scans: int) -> None:
        bit, unseen = 1 << index, 0 if seen else self._unseen[index] + scans
        self._unseen[index] = unseen if unseen < _RELEASE_SCANS else 0
        if unseen >= _RELEASE_SCANS:
            self.down &= ~bit
        elif not self.down & bit:
            self.down |= bit
            self._held, self._repeat_at = index, ticks_add(now, _REPEAT_AFTER_MS)
            if len(self._waiting) < _MOST_WAITING:
                self._waiting.append(KEYS[index])
        elif seen and index == self._held and ticks_diff(now, self._repeat_at) >= 0:
            self._repeat_at = ticks_add(now, _REPEAT_EVERY_MS)
            if KEYS[index] in _REPEATING and not self._waiting:  # never run ahead of the screen
                self._waiting.append(KEYS[index])
