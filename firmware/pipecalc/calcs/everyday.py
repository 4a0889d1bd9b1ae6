"""What is loaded ahead at the home menu, so that it opens at once."""

CALCULATORS = ("size", "loss", "demand", "budget")
SHARED = "calcs.shared.pipes"  # on a board it has all that calculators and jobs have in common
