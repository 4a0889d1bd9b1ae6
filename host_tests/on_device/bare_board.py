"""A board that takes next to no heap. It is its own display, keys, power and clock."""

import sys

keys = []
now = rests = 0
sys.modules["time"] = _itself = sys.modules[__name__]


def connect(_pixels):
    return _itself, _itself, _itself


def ticks_ms():
    return now


def ticks_diff(end, start):
    return end - start


def take():
    return keys.pop(0) if keys else None


def pause():
    global rests
    rests += 1


def status():
    return 80, False


def show(_argument=None):
    return True


choose = start = sleep_ms = show
