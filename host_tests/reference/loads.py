"""Peak flow (DIN 1988-300), waste water (EN 12056-2, System I) and rain."""

import numpy as np

BUILDINGS = {
    "dwelling": (1.48, 0.19, 0.94),
    "hospital": (0.75, 0.44, 0.18),
    "hotel": (0.70, 0.48, 0.13),
    "office": (0.91, 0.31, 0.38),
    "nursing": (1.40, 0.14, 0.92),
}


def peak(a, b, c, total=0, draw_offs=(), continuous=0):
    total += sum(draw_offs)
    least = sum(sorted(draw_offs)[-2:]) if round(total, 9) >= 0.2 else total
    return float(np.clip(a * total**b - c, least, total)) + continuous


def waste(du=0, k=0.5, discharges=(), continuous=0):
    return max([k * np.sqrt(du + sum(discharges)), *discharges]) + continuous


def rain(area, roof="pitched", pitch=0, country="nl"):
    if country == "be":
        return 0.05 * area
    alpha = {"gravel": 0.60, "flat": 0.75, "pitched": 1}[roof]
    beta = (1, 0.8, 0.6, 0.3)[np.searchsorted((45, 60, 85), pitch)]
    return alpha * 0.03 * beta * area
