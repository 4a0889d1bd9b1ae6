"""Heating and hot-water circulation."""

import numpy as np

from .friction import ON_THE_LIMIT, area, bisect, pipe

# °C, J/(kg·K)
WATER_CP = (
    (10, 4194), (20, 4183), (30, 4179), (40, 4179), (50, 4181),
    (60, 4185), (70, 4190), (80, 4196), (90, 4205),
)  # fmt: skip


def specific_heat(temp, table=WATER_CP):
    return np.interp(temp, *np.array(table, dtype=float).T)


def flow(power, delta_t, density, cp):
    """l/s from kW."""
    return power * 1000 / (density * cp * delta_t) * 1000


def circuit(flow, bore, roughness, viscosity, density, method="wb"):
    """As friction.pipe, but laminar below Re 2300 with either method."""
    asked, exact = (pipe(flow, bore, roughness, viscosity, density, m) for m in (method, "exact"))
    laminar = asked["reynolds"] < 2300 * (1 - ON_THE_LIMIT)
    return {name: np.where(laminar, exact[name], asked[name])[()] for name in asked}


def most_flow(bore, roughness, viscosity, density, max_velocity=1, max_gradient=0.15, method="wb"):
    def too_large(flow):
        state = circuit(flow, bore, roughness, viscosity, density, method)
        return state["velocity"] > max_velocity or state["gradient"] > max_gradient

    jump = 2300 * viscosity * 1e-6 / (bore / 1000) * area(bore)
    return bisect(too_large, 1e-9, jump) if too_large(jump) else bisect(too_large, jump, 1e9)


def heat_loss(outside, insulation, temp, ambient):
    """W/m"""
    inner, outer = outside / 1000, (outside + 2 * insulation) / 1000
    return (temp - ambient) * np.pi / (np.log(outer / inner) / (2 * 0.035) + 1 / (10 * outer))


PANEL_HEIGHTS = (300, 450, 600, 900)
# W for a metre at 75/65/20 °C
PANELS = {
    "10": (340, 490, 640, 920),
    "11": (546, 790, 1018, 1427),
    "20": (580, 830, 1080, 1560),
    "21": (761, 1060, 1340, 1861),
    "22": (961, 1347, 1709, 2388),
    "33": (1347, 1869, 2356, 3260),
}


def rated_power(section):
    """Its own, or that of its panel, or 0."""
    if section.get("rated") or not section.get("panel"):
        return section.get("rated") or 0
    kind, height, length = section["panel"].replace("x", " ").split()
    watts = PANELS[kind]
    at_1200 = 2 * watts[-1] - watts[-2]
    return np.interp(int(height), (*PANEL_HEIGHTS, 1200), (*watts, at_1200)) * int(length) / 1000


def output(rated, flow_temp, return_temp, room=20):
    excess = (flow_temp - return_temp) / np.log((flow_temp - room) / (return_temp - room))
    return rated * (excess / 49.83) ** 1.3


def lowest_flow_temp(rated, need, drop, room=20):
    """By trial, where the firmware inverts the formula."""
    return bisect(
        lambda temp: output(rated, temp, temp - drop, room) > need, room + drop + 1e-6, 900
    )
