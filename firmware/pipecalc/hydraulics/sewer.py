"""Gravity sewers (Keramo, after ATV A 110). Bore and roughness in mm, slope in ‰, flow in l/s."""

from math import asin, log10, pi, sin, sqrt

from pipecalc.hydraulics.friction import litres_per_metre
from pipecalc.hydraulics.inverse import largest_within

VISCOSITY = 1.31e-6  # m²/s
GRAVITY = 9.81
MIN_SLOPE, MAX_SLOPE = 0.01, 1000
WALL_ROUGHNESS = 0.1  # the lowest allowed, and the base of an own operating roughness
_REFERENCE_VELOCITY = 0.8  # m/s
_BRIMFUL = 0.83  # just past the fill at which the flow reaches that of the full pipe


def full_flow(bore: float, slope: float, roughness: float) -> float:
    """Prandtl-Colebrook with the slope as energy gradient."""
    diameter = bore / 1000
    shear = sqrt(2 * GRAVITY * slope / 1000 * diameter)
    velocity = -2 * log10(2.51 * VISCOSITY / (diameter * shear) + roughness / (3.71 * bore)) * shear
    return velocity * litres_per_metre(bore)


def slope_for(flow: float, bore: float, roughness: float) -> float | None:
    """The slope at which the full pipe carries this flow, or None if that is out of range."""
    if not flow:
        return None
    slope = largest_within(lambda s: full_flow(bore, s, roughness), flow, MIN_SLOPE, MAX_SLOPE, 5)
    return None if slope == MAX_SLOPE else slope


def part_full(fill: float) -> tuple[float, float]:
    """Q/Q_full and v/v_full at a fill h/D. The flow never passes that of the full pipe."""
    if not fill:
        return 0.0, 0.0
    angle = 4 * asin(sqrt(fill))
    if angle < 0.5:  # θ − sin θ cancels in float32; its series does not
        square = angle * angle
        segment = angle * square / 6 * (1 - square / 20 * (1 - square / 42))
    else:
        segment = angle - sin(angle)
    area = segment / (2 * pi)
    flow = min(area * (segment / angle) ** 0.625, 1.0)
    return flow, flow / area


def fill_for(flow_ratio: float) -> float:
    """The one fill that carries Q/Q_full, which is at most 1."""
    if not flow_ratio:
        return 0.0
    # Deeper water carries exactly 1 too, so aim just short of it.
    wanted = min(flow_ratio, 0.999998)
    return largest_within(lambda fill: part_full(fill)[0], wanted, 1e-7, _BRIMFUL, 0.4) or 0.0


def operating_roughness(bore: float, length: float, zeta: float) -> float:
    """kb of a run of `length` m whose joints, inlets and manholes add up to Σζ."""
    viscous = 2.51 * VISCOSITY / (_REFERENCE_VELOCITY * bore / 1000)
    root = 7.0  # 1/√λ
    for _step in range(9):
        root = -2 * log10(WALL_ROUGHNESS / (3.71 * bore) + viscous * root)
    root = 1 / sqrt(1 / (root * root) + bore / 1000 / length * zeta)
    return 3.71 * bore * (10 ** (-root / 2) - viscous * root)
