"""The methods once more, in NumPy and float64, straight from their formulas.

It imports nothing from the firmware and reads nothing from lookup/, so that it checks both.
It iterates and bisects where the firmware takes short cuts. Units are those of `pipecalc calc`.
"""

from . import balancing, building, duct, friction, gas, heat, loads, sewer, sizing

__all__ = ["balancing", "building", "duct", "friction", "gas", "heat", "loads", "sewer", "sizing"]
