"""The linked firmware's own loop on a bare board, a line of input at a time.

A line is a key, or "home", and the milliseconds until the next.
"""

import os
import sys
from binascii import b2a_base64

import bare_board

from pipecalc.handheld import Handheld

handheld, _pause = None, 0


def start():
    global handheld
    handheld = Handheld(bare_board, "a", "data")
    handheld.start()


def _step():
    """As Handheld.run takes it."""
    try:
        handheld.step()
    except Exception as error:
        handheld.recover(error)


def _rest(milliseconds):
    bare_board.now += milliseconds
    rests = bare_board.rests
    while bare_board.rests == rests:
        _step()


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


def press():
    """False at the end of the input."""
    global _pause
    words = sys.stdin.readline().split()
    if not words:
        return False
    key, _pause = words[0], int(words[1])
    if key == "home":
        _go_home()
    else:
        bare_board.keys.append(key)
        _step()
    return True


def rest():
    _rest(_pause)


def report(after_key, at_rest):
    """With the heap in use, the open job's size, and the frame."""
    sections, screens = -1, handheld.app.screens
    if len(screens) > 2 and screens[2].view == "tree":
        sections = len(screens[2].job) - 1
    print("@", after_key, at_rest, sections, end=" ")
    pixels = memoryview(handheld.app.canvas.pixels)
    for at in range(0, len(pixels), 96):
        print(b2a_base64(pixels[at : at + 96], newline=False).decode(), end="")
    print()
