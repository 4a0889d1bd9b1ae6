"""One file for a new Pico: MicroPython joined with a file system that holds the firmware."""
