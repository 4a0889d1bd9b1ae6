"""Bends, tees and valves: which can be counted, and their Σζ."""
