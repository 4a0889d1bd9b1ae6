"""Scripts that run on MicroPython, on the laptop or over USB. None is stored on a board."""
