"""What is loaded ahead at the home menu, so that it opens at once."""

CALCULATORS = ("size", "loss", "demand", "budget")
# On a board these have all that calculators and jobs have in common.
SHARED = ("ui.form", "pipes.families")
TABLES = ("families", "water")  # what they all read
