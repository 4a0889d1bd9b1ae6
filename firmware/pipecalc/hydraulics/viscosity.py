"""Viscosity scales and mixtures (DSM)."""

from math import exp, log

from pipecalc.hydraulics.properties import interpolate

TYPE_CHECKING = False
if TYPE_CHECKING:
    from pipecalc.hints import Sequence

# mm²/s per unit past the end of the table.
ENGLER, REDWOOD, SAYBOLT = 7.58, 0.247, 0.2165


def rescale(
    known: Sequence[float], wanted: Sequence[float], value: float, slope: float
) -> float | None:
    """From one column to another, and by `slope` past their end. None before their start."""
    if value < known[0]:
        return None
    return value * slope if value > known[-1] else interpolate(known, wanted, value)


def emulsion(parts: Sequence[tuple[float, float]]) -> float:
    """η = Π ηᵢ^nᵢ, for pairs of viscosity and volume."""
    return exp(sum(volume * log(eta) for eta, volume in parts) / sum(part[1] for part in parts))


def gas_mixture(parts: Sequence[tuple[float, float]]) -> float:
    """1/ν = Σ nᵢ/νᵢ, for pairs of viscosity and volume."""
    return sum(part[1] for part in parts) / sum(volume / nu for nu, volume in parts)
