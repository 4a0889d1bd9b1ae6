"""Any fluid with fittings (DSM). Relations that the fluids package has are checked against it."""

import numpy as np

from .friction import friction_factor

COIL_REYNOLDS = (1e4, 2e4, 1e5, 3e5, 1e6)
COIL_RATIOS = (15, 20, 30, 40, 100, 250, 650)
COIL_B = (
    (0.22, 0.17, 0.11, 0.09, 0.03, 0.01, 0),
    (0.28, 0.23, 0.18, 0.15, 0.07, 0.03, 0.01),
    (0.35, 0.30, 0.24, 0.20, 0.11, 0.06, 0.03),
    (0.40, 0.35, 0.29, 0.25, 0.15, 0.09, 0.05),
    (0.54, 0.48, 0.42, 0.37, 0.24, 0.15, 0.10),
)


def section(bore=0, core=0, width=0, height=0):
    """Area, hydraulic diameter and laminar factor, in metres."""
    if width:
        a = min(width, height) / max(width, height)
        factor = 1.5 * np.polyval([-0.2537, 0.9564, -1.7012, 1.9467, -1.3553, 1], a)
        area, perimeter = width * height, 2 * (width + height)
    else:
        factor = 1.5 if core else 1
        area, perimeter = np.pi / 4 * (bore**2 - core**2), np.pi * (bore + core)
    return area / 1e6, 4 * area / perimeter / 1000, factor


def loss(
    velocity, length, roughness, density, viscosity,
    zeta=0, rise=0, appliances=0, kv=None, pressure=None, known="inlet", **dimensions,
):  # fmt: skip
    """`pressure` makes it a gas."""
    area, diameter, laminar_factor = section(**dimensions)
    reynolds = velocity * diameter / (viscosity * 1e-6)
    factor = friction_factor(reynolds, diameter * 1000, roughness, "exact")
    factor *= laminar_factor if reynolds < 2300 else 1
    head = density * velocity**2 / 2 / 1000
    by_kv = 100 * (velocity * area * 3600 / kv) ** 2 * density / 1000 if kv else 0
    moving = (factor * length / diameter + zeta) * head + by_kv
    correction = 1
    if pressure:
        x = moving / pressure
        correction = (
            (1 - np.sqrt(1 - 2 * x)) / x if known == "inlet" else (np.sqrt(1 + 2 * x) - 1) / x
        )
    parts = {
        "friction_loss": factor * length / diameter * head * correction,
        "fittings_loss": zeta * head * correction,
        "height_loss": density * 9.81 * rise / 1000,
        "appliances_loss": appliances + by_kv * correction,
    }
    parts["loss"] = sum(parts.values())
    parts["gauge_loss"] = parts["loss"] - (1.205 * 9.81 * rise / 1000 if pressure else 0)
    return parts | {"reynolds": reynolds, "friction": factor, "flow": velocity * area * 1000}


def line_flow(flow, flow_at, pressure, temp):
    """A flow of free air or in normal volumes, as it is in the line."""
    quoted = {"free": 293.15, "normal": 273.15}[flow_at]
    return flow * 101.325 / pressure * (temp + 273.15) / quoted


def zeta(kind, first, second, bore, reynolds, roughness):
    """The relations of the DSM table, with the two numbers that each may take."""
    factor = friction_factor(reynolds, bore, roughness, "exact")

    def factor_in(other_bore):
        return friction_factor(reynolds * bore / other_bore, other_bore, roughness, "exact")

    m, alpha = first, 0.63 + 0.37 * first**3
    half = np.radians(second or 0) / 2
    match kind:
        case "contraction":
            return ((1 - alpha) / (m * alpha)) ** 2
        case "orifice":
            return ((1 - alpha * m) / (alpha * m)) ** 2
        case "expansion":
            return (1 - m) ** 2
        case "cone_in":
            beta = m**0.5
            jet = 1 + 0.622 * (second / 180) ** 0.8 * (1 - 0.215 * beta**2 - 0.785 * beta**5)
            eddies = 0.0696 * np.sin(half) * (1 - beta**5) * jet**2 + (jet - 1) ** 2
            wall = factor_in(bore * beta) * (1 - beta**4) / (8 * np.sin(half))
            return (min(eddies, (1 / alpha - 1) ** 2) + wall) / m**2
        case "cone_out":
            shock = 2.6 * np.sin(half) if second <= 45 else 1
            mean = (factor + factor_in(bore / m**0.5)) / 2
            return mean * (1 - m**2) / (8 * np.tan(half)) + shock * (1 - m) ** 2
        case "bellows":
            return 3 * factor * first / bore
        case "coil":
            down = [np.interp(np.log(second / bore), np.log(COIL_RATIOS), row) for row in COIL_B]
            b = np.interp(np.log(reynolds), np.log(COIL_REYNOLDS), down)
            return (first + 1) * b * factor * np.pi * second / bore
    raise KeyError(kind)
