"""Gravity sewers (Keramo, ATV A 110)."""

import numpy as np

from .friction import area, bisect, colebrook

VISCOSITY = 1.31e-6
CLAY = (100, 125, 150, *range(200, 501, 50), *range(600, 1001, 100), *range(1200, 2001, 200))


def full_flow(bore, slope, roughness):
    d = bore / 1000
    s = np.sqrt(2 * 9.81 * slope / 1000 * d)
    return (
        -2 * np.log10(2.51 * VISCOSITY / (d * s) + roughness / 1000 / (3.71 * d)) * s * area(bore)
    )


def part_full(fill):
    """Q/Q_full and v/v_full."""
    angle = 2 * np.arccos(1 - 2 * fill)
    wetted = (angle - np.sin(angle)) / (2 * np.pi)
    radius = wetted / (angle / (2 * np.pi))
    flow = min(wetted * radius**0.625, 1)
    return flow, flow / wetted


def fill_for(flow_ratio):
    return bisect(lambda fill: part_full(fill)[0] >= flow_ratio, 1e-6, 0.9)


def slope_for(flow, bore, roughness, fill=1):
    return bisect(
        lambda slope: full_flow(bore, slope, roughness) * part_full(fill)[0] > flow, 1e-3, 1e4
    )


def operating_roughness(bore, length, zeta):
    d = bore / 1000
    reynolds = 0.8 * d / VISCOSITY
    factor = colebrook(reynolds, 0.1 / bore, 3.71) + d / length * zeta
    return 3.71 * bore * (10 ** (-1 / (2 * np.sqrt(factor))) - 2.51 / (reynolds * np.sqrt(factor)))


def least_bore(flow, part, wc=False):
    """Of a branch or stack in System I of EN 12056-2; None if no size takes the flow."""
    bores = np.array((34, 44, 56, 68, 75, 79, 96, 113, 146, 184))
    flows = {
        "branch": (0.5, 0.8, 1.0, 1.5, 2.0, 2.25, 2.5, -1, -1, -1),
        "stack": (-1, -1, 0.5, 1.5, 2.0, 2.7, 4.0, 5.8, 9.5, 16.0),
    }[part]
    fitting = bores[(np.array(flows) >= round(flow, 9)) & (bores >= (96 if wc else 0))]
    return int(fitting[0]) if fitting.size else None
