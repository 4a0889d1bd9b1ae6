"""Display, keypad and power."""
