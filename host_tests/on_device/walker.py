"""The linked firmware's own loop on a bare board, a line of input at a time.

A line is a key and the milliseconds until the next, or "home". The reply is the frame, the heap
in use, and the number of sections and way of sizing of the job that is open.
"""

import os
import sys
from binascii import b2a_base64

import bare_board

from pipecalc import loader
from pipecalc.handheld import Handheld

loader.NATIVE = ()  # as on a Pico, where it is in the heap, and only while it is needed
handheld = Handheld(bare_board, "a", "data")
handheld.start()


def _rest(milliseconds):
    bare_board.now += milliseconds
    rests = bare_board.rests
    while bare_board.rests == rests:
        handheld.step()


def _go_home():
    """And put the jobs back as they were."""
    while len(handheld.app.screens) > 1:
        bare_board.keys.append("ESC")
        _rest(0)
    handheld.app.screens[0].cursor = 0
    for name in os.listdir("data/jobs"):
        os.remove("data/jobs/" + name)
    for name in os.listdir("jobs"):
        with open("jobs/" + name, "rb") as old, open("data/jobs/" + name, "wb") as new:
            while piece := old.read(256):
                new.write(piece)


def step():
    words = sys.stdin.readline().split()
    if not words:
        return False
    if words[0] == "home":
        _go_home()
    else:
        bare_board.keys.append(words[0])
        handheld.step()
    _rest(int(words[1]))
    return True


def report(heap):
    sections, lean = 0, False
    for screen in handheld.app.screens[2:3]:
        if type(screen).__module__ == "pipecalc.screens.job_tree":
            sections, lean = len(screen.job) - 1, screen.job.settings["sizing"] == "lean"
    print("@", heap, sections, int(lean), end=" ")
    pixels = memoryview(handheld.app.canvas.pixels)
    for at in range(0, len(pixels), 96):
        print(b2a_base64(pixels[at : at + 96], newline=False).decode(), end="")
    print()
