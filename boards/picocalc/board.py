"""ClockworkPi PicoCalc with a Raspberry Pi Pico. README.md beside this file says more."""

from machine import I2C, SPI, Pin, Timer, lightsleep

from pipecalc.drivers.lcd import Lcd, Panel
from pipecalc.drivers.southbridge import Chip, Keyboard, Power

MACHINE = "Pico with RP2040"  # probe.py tells it from a bare Pico

CAUTION = "Keep its cells out while the Pico's micro-USB is plugged in: that can overcharge them."

CANVAS = (160, 160)  # each dot is two by two on the glass
ROOMY = True  # spaced lines and whole labels
LETTERS = True
DISPLAYS = ()  # no controller to choose

SDA = 6
SCL = 7
SCK = 10
MOSI = 11
MISO = 12
CS = 13
DC = 14
RESET = 15
VBUS = 24

_SPI_HZ = 25_000_000  # as the maker drives it
_I2C_HZ = 10_000  # as the keyboard's firmware demands

_panel = Panel(
    SPI(1, baudrate=_SPI_HZ, sck=Pin(SCK), mosi=Pin(MOSI), miso=Pin(MISO)),
    _SPI_HZ,
    Pin(CS, Pin.OUT, value=1),
    Pin(DC, Pin.OUT, value=1),
    Pin(RESET, Pin.OUT, value=1),
)


def connect(pixels: bytearray) -> tuple[Lcd, Keyboard, Power]:
    chip = Chip(I2C(1, sda=Pin(SDA), scl=Pin(SCL), freq=_I2C_HZ))
    return (
        Lcd(_panel, chip, pixels, CANVAS[0]),
        Keyboard(chip, Timer()),
        Power(chip, Pin(VBUS, Pin.IN), lightsleep),
    )
