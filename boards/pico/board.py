"""Raspberry Pi Pico. README.md beside this file has the wiring."""

from time import sleep_ms  # type: ignore[attr-defined]

from machine import ADC, I2C, Pin, Timer, lightsleep

MACHINE = "Pico with RP2040"  # how MicroPython's name for this board ends

ROWS = (6, 7, 8, 9, 10)  # top to bottom
COLUMNS = (11, 12, 13, 14)  # left to right
SDA = 4
SCL = 5

# Three AA cells, as seen behind the diode.
BATTERY_EMPTY = 2.9  # V
BATTERY_FULL = 4.3

_vbus = Pin(24, Pin.IN)


def display_bus() -> I2C:
    return I2C(0, sda=Pin(SDA), scl=Pin(SCL), freq=400000)


def scan_timer() -> Timer:
    return Timer()


def battery_volts() -> float:
    third_of_vsys = ADC(Pin(29))  # before MicroPython 1.24 a bare 29 does not set up the pad
    return float(third_of_vsys.read_u16() * 3 * 3.3 / 65535)


def on_usb() -> bool:
    return bool(_vbus())


def pause() -> None:
    """Halt the processor for a moment, with timers and USB running."""
    sleep_ms(5)


def doze(columns: list[Pin]) -> None:
    """No key can end a light sleep on this chip, so each is shorter than a key press."""
    lightsleep(40)
