"""Heat that a pipe loses through its insulation."""

from math import log, pi

CONDUCTIVITY = 0.035  # W/(m·K), of the insulation
SURFACE = 10  # W/(m²·K), from its outside to the air


def loss_per_metre(outside: float, insulation: float, difference: float) -> float:
    """W/m = Δt·π / (ln(D/d)/(2·λ) + 1/(α·D)), for a pipe's outside and a thickness in mm."""
    covered = outside + 2 * insulation
    resistance = log(covered / outside) / (2 * CONDUCTIVITY) + 1000 / (SURFACE * covered)
    return difference * pi / resistance
