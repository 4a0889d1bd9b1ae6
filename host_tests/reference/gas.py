"""Natural gas at low pressure."""

import numpy as np

from .friction import colebrook

# MJ and kg in a normal m³, and Pa·s
GASES = {"l": (31.65, 0.83, 11.5e-6), "h": (36.6, 0.776, 10.7e-6)}


def pipe(power, length, bore, roughness=0.02, factor=1.2, rise=0, gas="l"):
    """`bore` may be an array."""
    heating_value, normal_density, viscosity = GASES[gas]
    flow, diameter = 3.6 * power / heating_value, np.asarray(bore) / 1000
    density = normal_density * (103825 / 101325) * (273.15 / 288.15)
    velocity = flow / 3600 * normal_density / density / (np.pi / 4 * diameter**2)
    reynolds = density * velocity * diameter / viscosity
    turbulent = colebrook(np.maximum(reynolds, 100), roughness / 1000 / diameter)
    friction = np.maximum(64 / reynolds, turbulent)
    pascal = friction * length * factor / diameter * density * velocity**2 / 2
    pascal += (density - 1.225) * 9.81 * rise
    return {"flow": flow, "velocity": velocity, "reynolds": reynolds, "loss": pascal / 100}


def smallest(bores, allowed=1, max_velocity=6, **given):
    """Its index, or None."""
    state = pipe(bore=bores, **given)
    fitting = np.flatnonzero((state["loss"] <= allowed) & (state["velocity"] <= max_velocity))
    return int(fitting[0]) if fitting.size else None
