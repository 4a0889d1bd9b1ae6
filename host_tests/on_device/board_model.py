"""Models of the pins, timer, I²C bus and clock, on which a board's own main.py runs.

Time is virtual and starts just before the ticks wrap. `play` follows a list of
[milliseconds, action, argument] and ends as mpremote does, with Ctrl-C.
"""

import binascii
import json
import os
import sys

_WRAP = 1 << 30
_BUS_MS_PER_BYTE = 9 / 400


class World:
    now = 0
    volts = 4.0
    usb = False
    address = 0x3C  # None: no display
    failures = 0  # transfers that will fail next
    timer = None
    timer_due = 0
    wake_pins = ()


world = World()
events = []
log = []
pins = {}
closed = set()  # (row pin, column pin)
spent = {"pause": 0, "doze": 0, "bus": 0}


def advance(milliseconds, timer_runs=True):
    end = world.now + milliseconds
    while True:
        event_due = events[0][0] if events else end + 1
        timer_due = world.timer_due if world.timer and timer_runs else end + 1
        if min(event_due, timer_due) > end:
            break
        world.now = max(world.now, min(event_due, timer_due))
        if event_due <= timer_due:
            _act(*events.pop(0)[1:])
        else:
            world.timer_due = world.now + world.timer.period
            world.timer.callback(world.timer)
    world.now = max(world.now, end)


def _act(action, argument):
    if action == "close":
        closed.add(tuple(argument))
    elif action == "open":
        closed.discard(tuple(argument))
    elif action == "stall":  # as when flash is erased: nothing runs, not even the timer
        advance(argument, False)
    elif action == "look":
        log.append(["look", world.now, argument, dict(spent)])
    elif action == "set":
        setattr(world, *argument)
    elif action == "replug":
        log.append(["replug", world.now])
    elif action == "end":
        raise KeyboardInterrupt


def _rest(kind, milliseconds):
    spent[kind] += milliseconds
    advance(milliseconds)


class Pin:
    IN, OUT, PULL_DOWN = 0, 1, 2

    def __init__(self, number, mode=0, pull=None, value=None):
        self.number = number
        pins[number] = self
        self.init(mode, pull, value)

    def init(self, mode, pull=None, value=None):
        assert mode == Pin.IN or value == 1, "two pressed keys could short a low row to a high one"
        self.mode, self.pull = mode, pull

    def __call__(self):
        if self.number == 24:  # the Pico's VBUS
            return int(world.usb)
        assert self.pull == Pin.PULL_DOWN, "a floating input"
        joined = {self.number}
        for _hop in closed:
            for row, column in closed:
                if row in joined or column in joined:
                    joined |= {row, column}
        return int(any(pins[number].mode == Pin.OUT for number in joined))


class ADC:
    ATTN_11DB = 3

    def __init__(self, pin, atten=None):
        pass

    def read_u16(self):
        return int(world.volts / 3 / 3.3 * 65535)

    def read_uv(self):
        return 0 if world.usb else int(world.volts * 47 / 147 * 1e6)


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
        assert freq == 400000

    def writevto(self, address, parts):
        if address != world.address:
            raise OSError(19)
        data = b"".join(bytes(part) for part in parts)
        if world.failures:
            world.failures -= 1
            raise OSError(5)
        log.append(["i2c", world.now, binascii.hexlify(data).decode()])
        _rest("bus", (1 + len(data)) * _BUS_MS_PER_BYTE)


def lightsleep(milliseconds):
    assert not world.usb, "a light sleep would cut off USB"
    for _step in range(milliseconds // 10):
        if any(pin() for pin in world.wake_pins):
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
        machine=Module(Pin=Pin, ADC=ADC, I2C=I2C, Timer=Timer, lightsleep=lightsleep),
        esp32=Module(wake_on_ext1=wake_on_ext1, WAKEUP_ANY_HIGH="any high"),
        select=Module(poll=lambda: Module(poll=lambda time: _rest("pause", time))),
        gc=Module(collect=lambda: None),  # not safe on WASI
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
    os.chdir(disk)
    install()
    boot(json.loads(sys.stdin.readline()))
    json.dump(log, sys.stdout)
