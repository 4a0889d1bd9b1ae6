"""Tidying the heap between keys, so that no key has to.

MicroPython looks for room from the first free block onwards. Among the small holes that a
collection leaves, that search takes half of a key's time. So they are filled with new garbage,
which the next collection takes back.
"""

import gc

_ROOM = 1000  # words in one piece: about what a key needs
# What outlives a key breaks up the large room, so filling stops while this much is still whole.
_RESERVE = 8000
_BLOCKS_AT_ONCE = 300
_MOST_STEPS = 12  # an ESP32's heap has several parts, so its addresses need not rise


class Tidier:
    def __init__(self) -> None:
        self._steps = self._filled_at = 0

    def collect(self, fill: bool) -> None:
        """Filling leaves less room in one piece, so it is for screens that have plenty."""
        gc.collect()
        self._steps = 0
        if fill:
            try:
                self._filled_at = id((None,) * _ROOM)
                ([None] * _RESERVE).clear()
                self._steps = _MOST_STEPS
            except MemoryError:  # slower keys, then, until a screen has been unloaded
                pass

    def fill_some(self) -> bool:
        """False if there was nothing left to do."""
        if not self._steps:
            return False
        number = 0.0
        for _block in range(_BLOCKS_AT_ONCE):
            number += 1.0  # a float takes one block
        self._steps = self._steps - 1 if id(number) < self._filled_at else 0
        return True
