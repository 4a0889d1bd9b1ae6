"""A model of the PicoCalc's panel: SPI bytes in, the pixels on the glass out."""

import numpy as np

SIDE = 320
# Bytes for each pixel, by the low bits of the pixel format. They share only the 18-bit one.
_FORMATS = {"ili9488": {6: 3}, "st7365p": {5: 2, 6: 3}}
_FASTEST_HZ = 25e6
_SETTLE_MS, _AFTER_WAKING_MS = 120, 5


class Lcd:
    def __init__(self, controller: str = "ili9488") -> None:
        self._formats = _FORMATS[controller]
        self._memory = np.random.default_rng(0).integers(0, 256, (480, SIDE), np.uint8)
        self.bytes_received = 0
        self.written_at = np.zeros(480)  # for each line, when its last pixel arrived
        self.reset(None)

    def reset(self, now_ms: float | None) -> None:
        """The end of a pulse on its reset line. None: it has had power, but no reset yet."""
        self._quiet_until = np.inf if now_ms is None else now_ms + _SETTLE_MS
        self._settled_at = 0.0
        self._arguments: dict[int, bytes] = {0x3A: b"\x06", 0x36: b"\x00"}
        self._command = self._written = 0
        self._awake = self._on = self._inverted = False

    @property
    def lit(self) -> bool:
        return self._awake and self._on

    def frame(self) -> bytes:
        """The canvas that the glass shows at twice its size, in pages."""
        if not self.lit:
            return bytes(SIDE * SIDE // 32)
        glass = self._memory[:SIDE] if self._inverted else 255 - self._memory[:SIDE]
        glass = glass if self._arguments[0x36][0] & 0xE0 == 0x40 else glass[:, ::-1]
        dots = glass[::2, ::2]
        if (dots.repeat(2, 0).repeat(2, 1) != glass).any() or not np.isin(dots, (0, 255)).all():
            raise ValueError("the glass shows more than black and white squares of two by two")
        return np.packbits(dots > 0, axis=0, bitorder="little").tobytes()

    def receive(self, content: bytes, is_data: bool, now_ms: float, hertz: float) -> None:
        """`now_ms` is when the last of these bytes has arrived."""
        if hertz > _FASTEST_HZ:
            raise ValueError(f"a clock of {hertz / 1e6:g} MHz")
        self.bytes_received += len(content)
        if self._quiet_until == np.inf:
            return
        if now_ms < self._quiet_until:
            raise ValueError("a command too soon after a reset or after waking")
        if not is_data:
            for code in content:
                self._obey(code, now_ms)
        elif self._command == 0x2C:
            self._write(content, now_ms)
        else:
            self._arguments[self._command] += content

    def _obey(self, code: int, now_ms: float) -> None:
        self._command, self._written, self._arguments[code] = code, 0, b""
        if code in (0x10, 0x11):
            if now_ms < self._settled_at:
                raise ValueError("sleeping and waking less than 120 ms apart")
            self._awake = code == 0x11
            self._quiet_until, self._settled_at = now_ms + _AFTER_WAKING_MS, now_ms + _SETTLE_MS
        elif code in (0x20, 0x21):
            self._inverted = code == 0x21
        elif code in (0x28, 0x29):
            self._on = code == 0x29
        elif code not in (0x2A, 0x2B, 0x2C, 0x36, 0x3A):
            raise ValueError(f"command {code:#x} is not modelled")

    def _write(self, content: bytes, now_ms: float) -> None:
        size = self._formats.get(self._arguments[0x3A][0] & 7)
        if not size:
            raise ValueError("this controller lacks that pixel format")
        (left, right), (top, bottom) = (
            np.frombuffer(self._arguments[code], ">u2").tolist() for code in (0x2A, 0x2B)
        )
        pixels = np.frombuffer(content, np.uint8).reshape(-1, size).mean(axis=1)
        rows, columns = np.divmod(self._written + np.arange(len(pixels)), right + 1 - left)
        if top + rows[-1] > bottom:
            raise ValueError("more pixels than the window holds")
        self._memory[top + rows, left + columns] = pixels
        self.written_at[top + rows] = now_ms
        self._written += len(pixels)
