"""Displays, keys and power. A board's `connect(pixels)` gives one of each.

display  choose(controller); show(light), with 1 to 255 or None for off, which is False if the
         glass does not answer; `missing`, what to print then
keys     start(), stop(); take(), the next key or None; any_down(), asked while they are stopped;
         `down`, if it matters: whether a key is held, whose release a collection could hide
power    on_usb(); status(), as (percent or None, whether plugged in); pause(), for some
         milliseconds; doze(), less deep than would miss a key; switch_off(), if it can
"""

LOW_BATTERY = 10  # %
