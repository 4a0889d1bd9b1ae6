"""Friction in a full pipe (Waterwerkblad WB 2.1 G)."""

import numpy as np

# °C, mm²/s, kg/m³
WATER = (
    (1, 1.731, 999.9), (5, 1.518, 1000.0), (10, 1.297, 999.6), (20, 1.003, 998.2),
    (30, 0.801, 995.6), (40, 0.658, 992.2), (50, 0.553, 988.0), (60, 0.474, 983.2),
    (70, 0.412, 977.7), (80, 0.364, 971.8), (90, 0.326, 965.3), (95, 0.309, 961.9),
)  # fmt: skip
ON_THE_LIMIT = 1e-12  # float64's own rounding


def water(temp, table=WATER):
    temps, viscosities, densities = np.array(table, dtype=float).T
    return np.exp(np.interp(temp, temps, np.log(viscosities))), np.interp(temp, temps, densities)


def area(bore):
    """In l/s for each m/s."""
    return np.pi / 4 * (bore / 1000) ** 2 * 1000


def colebrook(reynolds, relative, constant=3.72):
    root = 7.0
    for _ in range(60):
        root = -2 * np.log10(relative / constant + 2.51 * root / reynolds)
    return root**-2


def without_iteration(reynolds, relative):
    smooth = 2.51 / reynolds * (reynolds / relative) ** 0.0625 / 0.48
    return (-2 * np.log10(relative / 3.72 + smooth)) ** -2


def laminar_below(roughness, method):
    return 600 if method == "wb" and roughness >= 0.01 else 2300


def friction_factor(reynolds, bore, roughness, method):
    limit = laminar_below(roughness, method)
    turbulent = without_iteration if limit == 600 else colebrook
    above = turbulent(np.maximum(reynolds, limit), roughness / bore)
    return np.where(reynolds < limit * (1 - ON_THE_LIMIT), 64 / reynolds, above)[()]


def pipe(flow, bore, roughness, viscosity, density, method="wb"):
    """`bore` may be an array."""
    velocity = flow / area(bore)
    reynolds = velocity * (bore / 1000) / (viscosity * 1e-6)
    factor = friction_factor(reynolds, bore, roughness, method) if flow else 0 * reynolds
    gradient = factor / (bore / 1000) * density * velocity**2 / 2 / 1000
    return {"velocity": velocity, "reynolds": reynolds, "friction": factor, "gradient": gradient}


def bisect(too_large, low, high):
    """The largest positive value that is not too large."""
    for _ in range(70):
        middle = np.sqrt(low * high)
        low, high = (low, middle) if too_large(middle) else (middle, high)
    return low


def largest_flow(gradient, bore, roughness, viscosity, density, method):
    def too_large(flow):
        return pipe(flow, bore, roughness, viscosity, density, method)["gradient"] > gradient

    jump = laminar_below(roughness, method) * viscosity * 1e-6 / (bore / 1000) * area(bore)
    return bisect(too_large, 1e-9, jump) if too_large(jump) else bisect(too_large, jump, 1e9)
