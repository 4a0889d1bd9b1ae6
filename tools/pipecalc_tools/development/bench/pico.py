"""An emulated Pico with stock MicroPython, wired as one of the boards."""

import dataclasses
import os
from collections.abc import Callable
from pathlib import Path
from typing import Any

from rp2040py.boards import BOARDS
from rp2040py.device.base_device import BaseDevice

from pipecalc_tools.development.bench.lcd import Lcd
from pipecalc_tools.development.bench.oled import Oled
from pipecalc_tools.development.bench.wiring import WIRINGS
from pipecalc_tools.device.compile.firmware import Files
from pipecalc_tools.flashing.image.disk import formatted
from pipecalc_tools.flashing.usb.update import first_install, slot_files
from pipecalc_tools.office.tables import pack as packs

NO_IMAGE = (
    "set PIPECALC_UF2 to a MicroPython image for the Pico (micropython.org/download/RPI_PICO)"
)

_FLASH = 0x10000000
_DISK_START, _DISK_SIZE = 0xA0000, 0x160000
_VBUS = 24


def image() -> Path | None:
    named = os.environ.get("PIPECALC_UF2")
    return Path(named) if named else None


def installed_files(board: str = "pico") -> Files:
    """What `pipecalc flash` leaves on an empty Pico."""
    pack = packs.build_pack()
    return first_install(slot_files(board, "armv6m", pack, packs.version(pack)))


class _NotStepped(dict[int, Any]):
    """Blocks that can be looked up, but that a loop over them does not meet."""

    def __init__(self, blocks: list[Any]) -> None:
        self._blocks = blocks

    def __missing__(self, index: int) -> Any:
        return self._blocks[index]


class Pico:
    """Time passes only inside `run_until`, and is counted in the processor's cycles."""

    def __init__(self, uf2: Path, files: Files | None = None, board: str = "pico") -> None:
        # With an image named here, the emulator never goes looking for one.
        self._device = BaseDevice(board=dataclasses.replace(BOARDS["pico"], image=uf2))
        self._mcu = self._device.mcu
        # The firmware uses no PIO, and asking both after every instruction takes 40 % of the time.
        self._mcu.pio = _NotStepped(self._mcu.pio)  # type: ignore[assignment]
        self.wiring = WIRINGS[board](self._mcu)
        self.received = bytearray()  # from the USB serial port
        self.to_send = bytearray()
        self._alarm = self._mcu.clock.create_alarm(self._device.simulator.stop)
        self._wire_usb()
        self.supply(usb=True)
        if files:
            self._mcu.flash[_DISK_START : _DISK_START + _DISK_SIZE] = formatted(files, _DISK_SIZE)
        self._mcu.core.pc = _FLASH

    @property
    def display(self) -> Oled | Lcd:
        return self.wiring.display

    oled = display

    @property
    def last_transfer_ms(self) -> float:
        return self.wiring.last_transfer_ms

    def _wire_usb(self) -> None:
        """Left alone, the emulated host sends empty packets that take 2/3 of the processor."""
        usb, cdc = self._mcu.usb_ctrl, self._device.cdc
        answer, reset = usb.on_endpoint_read, usb.on_reset
        assert answer and reset
        waiting: list[tuple[int, int]] = []

        def on_read(endpoint: int, size: int) -> None:
            waiting.append((endpoint, size)) if endpoint else answer(endpoint, size)

        def on_reset() -> None:
            waiting.clear()
            reset()

        def deliver() -> None:
            if waiting and self.to_send:
                endpoint, size = waiting.pop()
                usb.endpoint_read_done(endpoint, self.to_send[:size])
                del self.to_send[:size]

        usb.on_endpoint_read, usb.on_reset, self._deliver = on_read, on_reset, deliver
        cdc.on_serial_data = self.received.extend

    def supply(self, usb: bool, volts: float = 4.0) -> None:
        self._mcu.gpio[_VBUS].set_input_value(usb)
        self._mcu.adc.channel_values[3] = round(volts / 3 / 3.3 * 4095)

    @property
    def now_ms(self) -> float:
        return self.wiring.now_ms

    def run_until(self, done: Callable[[], object], within_ms: float) -> bool:
        simulator = self._device.simulator
        simulator.stopped = False
        self._alarm.schedule(within_ms * 1e6)
        while not done() and not simulator.stopped:
            self._deliver()
            simulator._execute_batch()
        self._alarm.cancel()
        return bool(done())

    def run(self, milliseconds: float) -> None:
        self.run_until(lambda: False, milliseconds)

    def reset(self) -> None:
        self.wiring.restart()
        self._device.hard_reset()

    def hold(self, *keys: str) -> None:
        self.wiring.hold(keys)

    def press(self, key: str, held_ms: float = 40) -> None:
        self.hold(key)
        self.run(held_ms)
        self.hold()
        self.run(50)

    def interrupt(self) -> None:
        """Stop the app and start afresh in the raw REPL, as mpremote does."""
        self.run_until(lambda: self._device.cdc.dtr, 2000)
        self._exchange(b"\r\x03\r\x01", b"to exit\r\n>")
        self._exchange(b"\x04", b"soft reboot\r\nraw REPL; CTRL-B to exit\r\n>")

    def execute(self, code: str) -> str:
        """What the code prints."""
        reply = self._exchange(code.encode() + b"\x04", b"\x04>")
        printed, error, _prompt = reply.removeprefix("OK").split("\x04")
        if error:
            raise RuntimeError(error)
        return printed

    def _exchange(self, message: bytes, ending: bytes) -> str:
        self.received.clear()
        self.to_send += message
        # In short runs: an idle Pico skips to the end of one, even with a message waiting.
        if not any(self.run_until(lambda: self.received.endswith(ending), 50) for _ in range(2400)):
            raise TimeoutError(f"the Pico said only {bytes(self.received)!r}")
        return self.received.decode()
