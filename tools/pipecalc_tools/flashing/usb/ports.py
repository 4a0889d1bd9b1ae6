"""Finding a board's serial port, and saying why one does not open."""

import errno
import os
import time
from contextlib import suppress

import serial
from serial.tools import list_ports

from pipecalc_tools.common.errors import UserError

_NATIVE_USB = {0x2E8A, 0xF055}  # Raspberry Pi, MicroPython
_CH340 = 0x1A86  # also behind a PicoCalc's USB-C socket, where stock MicroPython says nothing
_SERIAL_CHIPS = {0x10C4, _CH340, 0x0403, 0x303A}  # on ESP32 boards


def find_port() -> str:
    vendors = _NATIVE_USB | _SERIAL_CHIPS
    ports = sorted(port.device for port in list_ports.comports() if port.vid in vendors)
    if not ports:
        raise UserError(
            "no board found; connect it with a USB data cable and check that it has MicroPython"
        )
    if len(ports) > 1:
        raise UserError(f"several boards found ({', '.join(ports)}); choose one with --port")
    return str(ports[0])


def why_unavailable(port: str) -> str:
    """mpremote says the same for every port that it cannot open."""
    try:
        serial.serial_for_url(port, exclusive=True).close()
    except (OSError, ValueError) as error:
        code = getattr(error, "errno", None)
        denied = code == errno.EACCES or "PermissionError" in str(error)
        if denied and os.name != "nt":
            return f"no permission to use {port}; on Linux, join the group dialout"
        if not denied and code not in (errno.EBUSY, errno.EAGAIN):
            return f"no board at {port}; check the cable and the port's name"
    return f"{port} is busy; close the program that has it open, such as Thonny or a terminal"


def why_silent(port: str) -> str:
    reason = f"the device at {port} does not answer as MicroPython; is that installed?"
    if _vendor(port) == _CH340:
        reason += " On a PicoCalc, use the Pico's own micro-USB socket, not the USB-C one"
    return reason


def _vendor(port: str) -> int | None:
    return next((found.vid for found in list_ports.comports() if found.device == port), None)


def wake(port: str) -> None:
    """A sleeping ESP32 does not hear its serial line, but the serial chip can reset it."""
    if _vendor(port) in _SERIAL_CHIPS:
        with suppress(OSError), serial.Serial(port) as line:
            line.dtr, line.rts = False, True
            time.sleep(0.1)
            line.rts = False
            time.sleep(2)
