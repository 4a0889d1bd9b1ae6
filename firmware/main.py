"""Started by MicroPython. Flashing replaces this file last, which switches to the new slot."""

import sys

SLOT = "a"

sys.path.insert(0, SLOT)

import board

from pipecalc.handheld import Handheld

Handheld(board, SLOT, "data").run()
