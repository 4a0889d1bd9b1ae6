"""ESP32 DevKit (WROOM-32). README.md beside this file has the wiring."""

import select

import esp32
from machine import ADC, I2C, Pin, Timer, lightsleep

MACHINE = "with ESP32"  # how MicroPython's name for this board ends

ROWS = (13, 14, 18, 19, 23)  # top to bottom
COLUMNS = (32, 33, 25, 26)  # left to right; RTC pins, so that any key wakes the chip
SDA = 21
SCL = 22
BATTERY = 34

# Four NiMH AA cells, measured before the diode through 10 kΩ over 4.7 kΩ.
BATTERY_EMPTY = 4.6  # V
BATTERY_FULL = 5.4
_DIVIDER = 14.7 / 4.7
# No battery runs the board on less, so a lower reading is USB power leaking through the diode.
_SWITCHED_OFF = 3.5  # V

_nothing = select.poll()
_calibrated = True  # until the ADC says otherwise


def display_bus() -> I2C:
    return I2C(0, sda=Pin(SDA), scl=Pin(SCL), freq=400000)


def scan_timer() -> Timer:
    return Timer(0)


def _battery() -> ADC:
    return ADC(Pin(BATTERY), atten=ADC.ATTN_11DB)


def battery_volts() -> float:
    """Raises OSError on a chip whose ADC was not calibrated in the factory."""
    global _calibrated
    adc = _battery()
    if _calibrated:
        try:
            return float(adc.read_uv() / 1e6 * _DIVIDER)
        except OSError:  # each refusal leaks memory outside Python's heap, so never ask again
            _calibrated = False
    raise OSError("the ADC is not calibrated")


def on_usb() -> bool:
    """The board cannot sense USB, but with the battery switched off it has no other supply."""
    try:
        volts = battery_volts()
    except OSError:  # too rough for a percentage, but good enough for this
        volts = _battery().read_u16() * 3.3 / 65535 * _DIVIDER
    return volts < _SWITCHED_OFF


def pause() -> None:
    """On this port a short sleep_ms spins, whereas a poll hands the processor back."""
    _nothing.poll(5)


def doze(columns: list[Pin]) -> None:
    """Until a key, or for a second, to notice that the battery has been switched off."""
    esp32.wake_on_ext1(columns, esp32.WAKEUP_ANY_HIGH)
    lightsleep(1000)
    for column in columns:  # waking leaves them held, with the RTC
        column.init(Pin.IN, Pin.PULL_DOWN, hold=False)
