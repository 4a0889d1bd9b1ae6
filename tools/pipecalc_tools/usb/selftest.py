"""Seeded calculations with the reference's answers, for comparing a board against."""

import importlib.util
import math
import random
import sys
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

from pipecalc_tools.resources import REFERENCE
from pipecalc_tools.tables.schema import Tables

# The kernel's 5e-6, plus float32 in the formulas around it and in printing the answer.
TOLERANCE = 2e-5
_CASES_OF_EACH = 12


@dataclass
class Case:
    calculator: str
    given: dict[str, Any]
    expected: dict[str, float]

    def deviation(self, answer: dict[str, Any]) -> float:
        """The largest relative one; infinite if a result is missing."""
        return max(
            abs(float(answer.get(name, math.inf)) - value) / (abs(value) or 1)
            for name, value in self.expected.items()
        )


def _reference() -> Any:
    name = "pipecalc_reference"
    spec = importlib.util.spec_from_file_location(name, REFERENCE / "__init__.py")
    assert spec and spec.loader
    sys.modules[name] = module = importlib.util.module_from_spec(spec)
    spec.loader.exec_module(module)
    return module


def cases(tables: Tables) -> Iterator[Case]:
    """The reference is given the board's own water and pipes, which the user may have edited."""
    reference, chance = _reference(), random.Random(1006)

    def between(low: float, high: float) -> float:
        return float(f"{low * (high / low) ** chance.random():.4g}")

    water = [list(row.values()) for row in tables["water"]]
    families = [family for family in tables["families"] if family["use"] == "water"]
    for number in range(_CASES_OF_EACH):
        temp = between(max(water[0][0], 1), min(water[-1][0], 95))
        fluid = reference.friction.water(temp, water)
        method = ("wb", "exact")[number % 2]

        bore, roughness = between(8, 2000), between(0.01, 0.4)
        flow = float(f"{between(0.02, 5) * reference.friction.area(bore):.4g}")
        state = reference.friction.pipe(flow, bore, roughness, *fluid, method)
        given = {"flow": flow, "bore": bore, "roughness": roughness, "temp": temp, "method": method}
        yield Case("loss", given, {name: float(value) for name, value in state.items()})

        family = families[number % len(families)]
        stock = [p for p in tables["pipes"] if p["pipe"] == family["pipe"] and p["in_stock"]]
        bores = [pipe["size_mm"] - 2 * (pipe["wall_mm"] or 0) for pipe in stock]
        flow = float(f"{between(0.1, 1.9) * reference.friction.area(chance.choice(bores)):.4g}")
        index = reference.sizing.smallest(flow, bores, family["roughness_mm"], *fluid)
        given = {"flow": flow, "pipe": family["pipe"], "temp": temp}
        yield Case("size", given, {"size": stock[index]["size_mm"]})

        loads = {"te": between(1, 150), "se": between(0.1, 64), "reels": chance.randrange(4)}
        yield Case("demand", dict(loads), {"flow": reference.sizing.design_flow(**loads)[0]})

        sewer = {"bore": between(100, 2000), "slope": between(0.5, 100), "roughness": 0.5}
        fill = between(0.002, 0.8)
        flow = reference.sewer.full_flow(**sewer) * reference.sewer.part_full(fill)[0]
        yield Case("sewer", sewer | {"fill": fill}, {"flow": float(flow)})

        gas: dict[str, Any] = {"velocity": between(0.5, 20), "bore": between(50, 500)}
        gas["length"] = between(0.1, 20)
        gas |= {"roughness": 0.05, "density": 1.2, "viscosity": 15.0, "pressure": 100.0}
        gas |= {"appliances": number % 3 * 0.05, "known": ("inlet", "outlet")[number % 2]}
        yield Case("fluid", gas | {"fluid": "gas"}, {"loss": reference.duct.loss(**gas)["loss"]})
