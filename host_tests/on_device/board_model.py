"""Models of the pins, timer, buses and clock, on which a board's own main.py runs.

Time is virtual and starts just before the ticks wrap. `play` follows a list of
[milliseconds, action, argument] and ends as mpremote does, with Ctrl-C.
"""

import binascii
import json
import os
import sys

import southbridge

_WRAP = 1 << 30
_MOST_QUEUED = 8  # callbacks, by MicroPython's scheduler
_PULLED_UP_AT_RESET = (14,)  # on the ESP32
_PANEL_SELECT, _PANEL_DATA, _PANEL_RESET = 13, 14, 15


class World:
    board = "pico"
    micropython = (1, 23)
    now = 0
    volts = 4.0
    usb = False
    address = 0x3C  # None: no display
    failures = 0  # transfers that will fail next
    timer = None
    timer_due = 0
    in_timer = False
    busy = 0  # milliseconds for which the loop will next stay away, with only the timer running
    stride = 1  # in a long wait, so many rests and so many turns of the timer count as one
    wake_pins = ()
    divider_ohms = 14700  # in all; the ESP32's, behind which the diode leaks
    leak_microamps = 0
    calibrated = True  # the ESP32's ADC
    broken = ()  # functions of `machine` that raise
    switched_on = True  # the PicoCalc; its Pico can run on USB without it
    peripheral_hertz = 48e6
    lost_replies = 0  # events that the keyboard hands out next, and that never arrive


world = World()
chip = southbridge.Southbridge()
events = []
log = []
pins = {}
closed = set()  # (row pin, column pin)
spent = {"pause": 0, "doze": 0, "bus": 0, "leaked": 0}


def advance(milliseconds, timer_runs=True):
    end = world.now + milliseconds
    while True:
        event_due = events[0][0] if events else end + 1
        timer_due = (
            world.timer_due if world.timer and timer_runs and not world.in_timer else end + 1
        )
        if min(event_due, timer_due) > end:
            break
        world.now = max(world.now, min(event_due, timer_due))
        if event_due <= timer_due:
            _act(*events.pop(0)[1:])
        else:
            period = world.timer.period * world.stride
            queued = min(1 + int(world.now - world.timer_due) // period, _MOST_QUEUED)
            world.timer_due = world.now + period
            world.in_timer = True
            try:
                for _call in range(queued):  # those that were held up run back to back
                    world.timer.callback(world.timer)
            finally:
                world.in_timer = False
    world.now = max(world.now, end)


def _act(action, argument):
    if action == "close":
        closed.add(tuple(argument))
    elif action == "open":
        closed.discard(tuple(argument))
    elif action in ("down", "up"):
        chip.run_until(world.now)
        chip.down = [key for key in chip.down if key != argument] + [argument] * (action == "down")
    elif action == "chip":
        setattr(chip, *argument)
    elif action == "stall":  # as when flash is erased: nothing runs, not even the timer
        advance(argument, False)
    elif action == "look":
        chip_state = {name: getattr(chip, name) for name in ("backlight", "key_light", "off_at")}
        log.append(["look", world.now, argument, dict(spent), chip_state])
    elif action == "set":
        setattr(world, *argument)
    elif action == "replug":
        log.append(["replug", world.now])
    elif action == "end":
        raise KeyboardInterrupt


def _rest(kind, milliseconds):
    if kind == "pause" and world.busy:
        milliseconds, world.busy = world.busy, 0
    elif kind == "pause" and milliseconds <= 5:
        milliseconds *= world.stride
    spent[kind] += milliseconds
    advance(milliseconds)


def _may_fail(name):
    if name in world.broken:
        raise OSError(5)


class Pin:
    IN, OUT, PULL_DOWN, PULL_UP = 0, 1, 2, 3

    def __init__(self, number, mode=None, pull=-1, **more):
        self.number, self.mode, self.level, self.held = number, Pin.IN, 0, False
        self.pull = (
            Pin.PULL_UP if world.board == "esp32" and number in _PULLED_UP_AT_RESET else None
        )
        pins[number] = self
        if mode is not None:
            self.init(mode, pull, **more)

    def init(self, mode, pull=-1, value=None, **more):
        assert mode == Pin.IN or value == 1, "two pressed keys could short a low row to a high one"
        if more and world.board != "esp32":
            raise TypeError("extra keyword arguments given")
        self.mode, self.level, self.held = mode, value, more.get("hold", self.held)
        if pull != -1 or world.board != "esp32":  # there an omitted pull stays as it was
            self.pull = None if pull == -1 else pull

    def __call__(self, level=None):
        if level is not None:
            self.level = level
            if self.number == _PANEL_RESET and world.switched_on:
                log.append(["reset", world.now, level])
            return None
        if self.number == 24:  # the Pico's VBUS
            _may_fail("vbus")
            return int(world.usb)
        return 0 if self.held else self.is_high()  # a held pad is the RTC's

    def is_high(self):
        assert self.pull == Pin.PULL_DOWN, "a floating input"
        joined = {self.number}
        for _hop in closed:
            for row, column in closed:
                if row in joined or column in joined:
                    joined |= {row, column}
        # A pull-up against a pull-down gives no sure level; the worse one is taken.
        return int(any(pins[n].mode == Pin.OUT or pins[n].pull == Pin.PULL_UP for n in joined))


class ADC:
    ATTN_11DB = 3

    def __init__(self, pin, atten=None):
        _may_fail("ADC")
        # Before MicroPython 1.24 a bare number leaves the pad's pull-down on the divider.
        self._share = 1 if isinstance(pin, Pin) or tuple(world.micropython) >= (1, 24) else 0.5

    def _volts(self):
        _may_fail("read")
        if world.board == "pico":
            return world.volts / 3 * self._share
        leaked = min(world.leak_microamps * world.divider_ohms / 1e6, 4.7)
        return (leaked if world.usb else world.volts) * 47 / 147

    def read_u16(self):
        return int(self._volts() / 3.3 * 65535)

    def read_uv(self):
        if not world.calibrated:
            spent["leaked"] += 20  # bytes, outside Python's heap
            raise OSError(95)
        return int(self._volts() * 1e6)


class Timer:
    def __init__(self, number=-1):
        pass

    def init(self, period, callback):
        self.period, self.callback = period, callback
        world.timer, world.timer_due = self, world.now + period

    def deinit(self):
        world.timer = None


class I2C:
    def __init__(self, number, sda, scl, freq):
        assert (number, freq) == (0, 400000) or (number, sda.number, scl.number) == (1, 6, 7)
        self._hertz = freq

    def _address_chip(self, address, length):
        there = world.switched_on and address == southbridge.ADDRESS
        there = there and chip.acknowledges(world.now, self._hertz)
        spent["bus"] += (duration := (11 + 9 * length * there) * 1000 / self._hertz)
        advance(duration, False)
        if not there or world.failures:
            world.failures = max(world.failures - 1, 0)
            raise OSError(5)

    def writeto(self, address, request):
        self._address_chip(address, len(request))
        chip.write(request, world.now)
        advance(0)  # a timer that has come due runs between two calls

    def readfrom_into(self, address, reply):
        self._address_chip(address, len(reply))
        reply[:] = chip.read()
        if world.lost_replies and reply[0] == 3:
            world.lost_replies -= 1
            reply[0] = 0

    def writevto(self, address, parts):
        if address != world.address:
            raise OSError(19)
        data = b"".join(bytes(part) for part in parts)
        if world.failures:
            world.failures -= 1
            raise OSError(5)
        log.append(["i2c", world.now, binascii.hexlify(data).decode()])
        _rest("bus", (1 + len(data)) * 9000 / self._hertz)


class SPI:
    def __init__(self, number, baudrate, sck, mosi, miso):
        assert (number, sck.number, mosi.number, miso.number) == (1, 10, 11, 12)
        self.init(baudrate)

    def init(self, baudrate):
        self._divisor = 2 * -(-world.peripheral_hertz // (2 * baudrate))

    def write(self, content):
        content, hertz = bytes(content), world.peripheral_hertz / self._divisor
        if content and not pins[_PANEL_SELECT].level and world.switched_on:
            encoded = binascii.b2a_base64(content).decode()
            log.append(["spi", world.now, encoded, pins[_PANEL_DATA].level, hertz])
        _rest("bus", len(content) * 9500 / hertz)


def lightsleep(milliseconds):
    assert not world.usb, "a light sleep would cut off USB"
    _may_fail("lightsleep")
    world.peripheral_hertz = 125e6
    for pin in world.wake_pins:
        pin.held = True
    if world.stride > 1:  # no key is near
        spent["doze"] += max(milliseconds, 10 * world.stride)
        advance(max(milliseconds, 10 * world.stride), False)
        return
    for _step in range(milliseconds // 10):
        if any(pin.is_high() for pin in world.wake_pins):
            advance(1, False)  # waking
            return
        spent["doze"] += 10
        advance(10, False)


def wake_on_ext1(wake_pins, level):
    assert level == "any high"
    assert all(pin.number in (4, 13, 14, 25, 26, 27, 32, 33) for pin in wake_pins), "not RTC pins"
    world.wake_pins = wake_pins


class Module:
    def __init__(self, **names):
        for name, value in names.items():
            setattr(self, name, value)


def _rename(old, new):
    log.append(["saved", world.now, new])
    os.rename(old, new)


class _Os:
    rename = staticmethod(_rename)

    def __getattr__(self, name):
        return getattr(os, name)


def install():
    sys.modules.update(
        machine=Module(Pin=Pin, ADC=ADC, I2C=I2C, SPI=SPI, Timer=Timer, lightsleep=lightsleep),
        esp32=Module(wake_on_ext1=wake_on_ext1, WAKEUP_ANY_HIGH="any high"),
        select=Module(poll=lambda: Module(poll=lambda time: _rest("pause", time))),
        # Collecting is not safe on WASI. What is free is a whole Pico's.
        gc=Module(collect=lambda: None, mem_free=lambda: 190000, threshold=lambda _: None),
        os=_Os(),
        time=Module(
            sleep_ms=lambda time: _rest("pause", time),
            ticks_ms=lambda: (int(world.now) + _WRAP - 1500) % _WRAP,
            ticks_add=lambda ticks, more: (ticks + more) % _WRAP,
            ticks_diff=lambda end, start: (end - start + _WRAP // 2) % _WRAP - _WRAP // 2,
        ),
    )


def boot(script):
    """Run main.py from the current folder until the script's "end"."""
    events[:] = script
    advance(0)
    with open("main.py") as file:
        main = file.read()
    try:
        exec(main, {})
    except KeyboardInterrupt:
        log.append(["ended", world.now, world.timer is None])


def play(disk):
    """The log is printed as it grows: a colour display's traffic would not fit the heap."""
    global log
    log = Module(append=lambda entry: print("@" + json.dumps(entry)))
    os.chdir(disk)
    install()
    boot(json.loads(sys.stdin.readline()))
