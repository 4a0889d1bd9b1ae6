"""Design flow, one size, and a whole installation (NEN 1006 §5.1, WB 2.1 C)."""

import re

import numpy as np

from .friction import ON_THE_LIMIT, pipe

# Roughness, length factor, and the sizes in stock.
_FAMILIES = {
    "copper": (
        0.02,
        1.2,
        "12x1 15x1 22x1.1 28x1.2 35x1.5 42x1.5 54x1.5 64x2 76.1x2 88.9x2 108x2.5 133x3",
    ),
    "plastic": (0.01, 1.2, " ".join(f"{bore}x0" for bore in [*range(8, 60), *range(60, 200, 5)])),
    "multilayer": (0.01, 1.4, "16x2 20x2.25 25x2.5 32x3 40x4 50x4.5 63x6 75x7.5"),
    "pex": (0.01, 1.4, "16x2.2 20x2.8 25x3.5 32x4.4"),
    "ppr": (0.01, 1.2, "20x2.8 25x3.5 32x4.4 40x5.5 50x6.9 63x8.6 75x10.3 90x12.3 110x15.1"),
    "pe": (0.01, 1.2, "20x2 25x2.3 32x3 40x3.7 50x4.6 63x5.8 75x6.8 90x8.2 110x10 160x14.6"),
    "stainless": (0.05, 1.2, "15x1 18x1 22x1.2 28x1.2 35x1.5 42x1.5 54x1.5 76.1x2 88.9x2 108x2"),
    "galvanised": (
        0.15,
        1.2,
        "21.3x2.6 26.9x2.6 33.7x3.2 42.4x3.2 48.3x3.2 60.3x3.6 76.1x3.6 88.9x4 114.3x4.5",
    ),
}
FAMILIES = tuple(_FAMILIES)
_FAMILIES |= {
    "henco": (0.007, 1.4, "14x2 16x2 18x2 20x2 26x3 32x3 40x3.5 50x4 63x4.5"),
    "mepla": (0.007, 1.4, "16x2.25 20x2.5 26x3 32x3 40x3.5 50x4 63x4.5"),
    "raxofix": (0.007, 1.4, "16x2.2 20x2.8 25x2.7 32x3.2 40x3.5 50x4 63x4.5"),
    "rautitan": (0.007, 1.4, "16.2x2.6 20x2.9 25x3.7 32x4.7 40x6"),
    "thin_steel": (0.05, 1.2, "15x1.2 18x1.2 22x1.5 28x1.5 35x1.5 42x1.5 54x1.5"),
}
BRANDS = ("henco", "mepla", "raxofix", "rautitan")
LOADS = ("te", "se", "reels", "continuous", "showers")


def family(name):
    """Roughness, length factor, sizes and bores."""
    roughness, factor, listed = _FAMILIES[name]
    sizes, walls = np.array(re.findall(r"([\d.]+)x([\d.]+)", listed), dtype=float).T
    return roughness, factor, sizes, sizes - 2 * walls


def design_flow(
    te=0, se=0, reels=0, continuous=0, showers=0, shower_factor=0.25, shower_reels=0, tap=None
):
    """The flow, and the case that governs. `tap` is the taps' flow by another method."""
    tap = tap or 0.083 * te**0.5 + 0.417 * se**0.25
    cases = {"taps": tap + continuous, "reels": 0.361 * min(reels, 2) + continuous}
    if showers:
        cases["showers"] = (
            shower_factor * tap + continuous + 0.361 * min(shower_reels, reels) + showers
        )
    governing = max(cases, key=cases.get)
    return cases[governing], governing


def smallest(
    flow,
    bores,
    roughness,
    viscosity,
    density,
    max_velocity=2,
    max_gradient=np.inf,
    method="wb",
    law=pipe,
):
    """The index of the first bore within both limits, or None."""
    state = law(flow, np.asarray(bores, dtype=float), roughness, viscosity, density, method)
    slack = 1 + ON_THE_LIMIT
    fits = (state["velocity"] <= max_velocity * slack) & (state["gradient"] <= max_gradient * slack)
    return int(np.argmax(fits)) if fits.any() else None


def installation(sections, supply=300, pipe_name="copper", temp=10):
    """Results by node with the standard's sizes, in the order of `sections`."""
    from .building import Building

    building = Building(sections, pipe_name, temp)
    found = building.results(supply, building.standard(supply))
    return {section["to"]: found[section["to"]] for section in sections}
