"""Run on a Pico by `pipecalc flash`; prints whether it sits in a PicoCalc.

A home-built handheld has its keypad on these pins, so none is ever driven high: they are inputs,
as after a reset, or I²C lines, which only pull down.
"""

from time import sleep_ms  # type: ignore[attr-defined]

from machine import I2C, Pin


def pulled_up() -> bool:
    """The keyboard's bus has resistors to the Pico's own supply, so this works switched off too."""
    sda, scl, *_others = [Pin(number, Pin.IN, Pin.PULL_DOWN) for number in range(6, 15)]
    sleep_ms(2)
    return bool(sda() and scl())


def keyboard_answers() -> bool:
    bus = I2C(1, sda=Pin(6), scl=Pin(7), freq=10_000)
    try:
        bus.writeto(0x1F, b"\x01")  # its version
        bus.readfrom_into(0x1F, bytearray(2))
    except OSError:
        return False
    finally:
        for number in (6, 7):
            Pin(number, Pin.IN, Pin.PULL_DOWN)
    return True


print("@true" if pulled_up() or keyboard_answers() else "@false")
