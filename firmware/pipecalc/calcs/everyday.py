"""What is loaded ahead at the home menu, so that it opens at once."""

CALCULATORS = ("size", "loss", "demand", "budget")
# For programs written against release 1.1.
SHARED, TABLES = ("ui.form", "pipes.families"), ("families", "water")
