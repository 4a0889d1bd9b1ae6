"""For programs written against release 1.1. `Home.ahead` says what is loaded ahead."""

CALCULATORS = ("size", "loss", "demand", "budget")
SHARED, TABLES = ("ui.form", "pipes.families"), ("families", "water")
