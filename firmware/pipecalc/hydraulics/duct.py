"""The general pressure-loss formula's parts: cross-sections, appliances and gases (DSM)."""

from math import pi, sqrt

GRAVITY = 9.81
MAX_GAS_VELOCITY = 60  # m/s
ATMOSPHERE = 101.325  # kPa; the tables give gases at this pressure
OUTSIDE_AIR = 1.205  # kg/m³ at 20 °C and that pressure
FREE_AIR_TEMP, NORMAL_TEMP = 20, 0  # °C, both at that pressure
_KELVIN = 273.15
WIDEST_ANNULUS = 3  # outer over inner diameter, for the laminar factor to hold


def circle(bore: float) -> tuple[float, float, float]:
    """Area in mm², hydraulic diameter in mm, and the factor φ on the laminar 64/Re."""
    return pi / 4 * bore * bore, bore, 1.0


def annulus(bore: float, core: float) -> tuple[float, float, float]:
    return pi / 4 * (bore - core) * (bore + core), bore - core, 1.5


def rectangle(width: float, height: float) -> tuple[float, float, float]:
    """φ after Shah and London."""
    a = min(width, height) / max(width, height)
    shape = 1 + a * (-1.3553 + a * (1.9467 + a * (-1.7012 + a * (0.9564 - 0.2537 * a))))
    return width * height, 2 * width * height / (width + height), 1.5 * shape


def velocity_head(density: float, velocity: float) -> float:
    """ρ·v²/2 in kPa: the loss of a fitting with ζ = 1."""
    return density * velocity * velocity / 2000


def static_head(density: float, rise: float) -> float:
    return density * GRAVITY * rise / 1000


def swelling(pressure: float, temp: float, quoted_temp: float) -> float:
    """The volume in the atmosphere at `quoted_temp` of a unit of ideal gas in the line."""
    return pressure / ATMOSPHERE * (quoted_temp + _KELVIN) / (temp + _KELVIN)


def expansion(loss: float, pressure: float, inlet_known: bool) -> float | None:
    """The factor on an incompressible loss for isothermal gas flow; None if nothing gets through.

    (1 − √(1 − 2x))/x and (√(1 + 2x) − 1)/x, rearranged so that a small x cancels nothing.
    """
    square = 1 + 2 * (-loss if inlet_known else loss) / pressure
    return 2 / (1 + sqrt(square)) if square > 0 else None
