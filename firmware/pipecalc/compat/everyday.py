"""For programs written against release 1.1."""

CALCULATORS = ("size", "loss", "demand", "budget")
SHARED, TABLES = ("ui.form", "pipes.families"), ("families", "water")
