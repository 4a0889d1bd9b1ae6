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
