"""Speed and memory, measured on an emulated Pico."""
