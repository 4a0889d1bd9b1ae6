"""A job's report. The laptop runs this in Python, and a phone in MicroPython.

So it imports nothing from outside, and keeps to what both have: no `*` or `**` in a display, and no
reliance on the order of a dict or on a stable sort. A test compares the two pages byte for byte.
"""
