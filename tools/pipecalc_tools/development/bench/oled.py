"""A model of the SSD1306 and the SH1106: I²C transfers in, the pixels on the glass out."""

_SHARED_ARGUMENTS = dict.fromkeys((0x81, 0xA8, 0xAD, 0xD3, 0xD5, 0xD9, 0xDA, 0xDB), 1)
_ARGUMENTS = {
    "ssd1306": _SHARED_ARGUMENTS | {0x20: 1, 0x21: 2, 0x22: 2, 0x8D: 1},
    "sh1106": _SHARED_ARGUMENTS,
}


class Oled:
    def __init__(self, controller: str = "ssd1306") -> None:
        self._arguments = _ARGUMENTS[controller]
        # The SH1106 has 132 columns, of which the glass shows the middle 128.
        self._margin = 2 if controller == "sh1106" else 0
        self._memory = [bytearray(b"\xa5" * (128 + 2 * self._margin)) for _page in range(8)]
        self._page = self._column = 0
        self._pump = controller == "sh1106"
        self._on = False
        self._upright: set[int] = set()
        self.contrast = 0x7F
        self.bytes_received = 0

    @property
    def lit(self) -> bool:
        return self._on and self._pump

    def frame(self) -> bytes:
        if not self.lit:
            return bytes(1024)
        if self._upright != {0xA1, 0xC8}:
            raise ValueError("the picture is mirrored")
        return b"".join(page[self._margin : self._margin + 128] for page in self._memory)

    def receive(self, transfer: bytes) -> None:
        """Everything between the address and the stop condition."""
        self.bytes_received += 1 + len(transfer)
        control, *payload = transfer
        if control == 0x40:
            for byte in payload:
                self._memory[self._page][self._column] = byte
                self._column += 1
        elif control == 0x00:
            while payload:
                code = payload.pop(0)
                self._command(code, [payload.pop(0) for _ in range(self._arguments.get(code, 0))])
        else:
            raise ValueError(f"control byte {control:#x}")

    def _command(self, code: int, arguments: list[int]) -> None:
        if code < 0x10:
            self._column = self._column & 0xF0 | code
        elif code < 0x20:
            self._column = self._column & 0x0F | (code & 15) << 4
        elif 0xB0 <= code <= 0xB7:
            self._page = code & 7
        elif code in (0xAE, 0xAF):
            self._on = code == 0xAF
        elif code in (0xA1, 0xC8):
            self._upright.add(code)
        elif code == 0x81:
            self.contrast = arguments[0]
        elif code == 0x8D and arguments:
            self._pump = arguments == [0x14]
        elif code == 0x20 and arguments not in ([], [2]):
            raise ValueError("only page addressing is modelled")
