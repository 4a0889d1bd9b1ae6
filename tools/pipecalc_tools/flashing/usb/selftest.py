"""Seeded calculations with the reference's answers, for comparing a board against."""

import importlib.util
import math
import random
import sys
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

from pipecalc_tools.common.resources import REFERENCE
from pipecalc_tools.flashing.usb.survey import FIRST_RELEASE
from pipecalc_tools.office.tables.schema import Tables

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


class _Random(random.Random):
    def between(self, low: float, high: float) -> float:
        return float(f"{low * (high / low) ** self.random():.4g}")


def cases(tables: Tables, firmware: str = "") -> Iterator[Case]:
    """The reference is given the board's own tables, which the user may have edited.

    Firmware 1.0.0 lacks the calculators for heat and loads, and tables of format 1 their figures.
    """
    reference = _reference()
    yield from _pipe_cases(reference, tables, _Random(1006))
    if firmware != FIRST_RELEASE and "buildings" in tables:
        yield from _heat_cases(reference, tables, _Random(1007))
        yield from _load_cases(reference, tables, _Random(1008))


def _water(tables: Tables, *columns: str) -> list[list[float]]:
    rows = ([row[column] for column in ("temp_c", *columns)] for row in tables["water"])
    return [row for row in rows if None not in row]


def _stock(tables: Tables, family: dict[str, Any]) -> tuple[list[float], list[float]]:
    """Sizes and bores."""
    stock = [p for p in tables["pipes"] if p["pipe"] == family["pipe"] and p["in_stock"]]
    return [p["size_mm"] for p in stock], [p["size_mm"] - 2 * (p["wall_mm"] or 0) for p in stock]


def _pipe_cases(reference: Any, tables: Tables, rng: _Random) -> Iterator[Case]:
    between, water = rng.between, _water(tables, "viscosity_mm2_s", "density_kg_m3")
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
        sizes, bores = _stock(tables, family)
        flow = float(f"{between(0.1, 1.9) * reference.friction.area(rng.choice(bores)):.4g}")
        index = reference.sizing.smallest(flow, bores, family["roughness_mm"], *fluid)
        given = {"flow": flow, "pipe": family["pipe"], "temp": temp}
        yield Case("size", given, {"size": sizes[index]})

        loads = {"te": between(1, 150), "se": between(0.1, 64), "reels": rng.randrange(4)}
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


def _heat_cases(reference: Any, tables: Tables, rng: _Random) -> Iterator[Case]:
    between, heat = rng.between, reference.heat
    water, cps = _water(tables, "viscosity_mm2_s", "density_kg_m3"), _water(tables, "cp_j_kg_k")
    if len(cps) < 2 or cps[-1][0] < 30:
        return
    families = [family for family in tables["families"] if family["use"] in ("water", "heating")]
    taps = next(family for family in families if family["use"] == "water")
    for number in range(_CASES_OF_EACH):
        temp, delta_t = between(max(cps[0][0], 30), min(cps[-1][0], 95)), between(3, 25)
        fluid = reference.friction.water(temp, water)
        per_kw = heat.flow(1, delta_t, fluid[1], heat.specific_heat(temp, cps))

        family = families[-1 - number % len(families)]
        sizes, bores = _stock(tables, family)
        wall = family["roughness_mm"], *fluid
        power = between(0.3, 0.95) * heat.most_flow(min(rng.choice(bores), 200), *wall) / per_kw
        power = float(f"{power:.4g}")
        index = reference.sizing.smallest(power * per_kw, bores, *wall, 1, 0.15)
        given = {"power": power, "delta_t": delta_t, "temp": temp, "pipe": family["pipe"]}
        most = heat.most_flow(bores[index], *wall) / per_kw
        yield Case(
            "heating", given, {"flow": power * per_kw, "size": sizes[index], "max_power": most}
        )

        lagged = {
            "outside": between(15, 54),
            "insulation": between(9, 40),
            "temp": temp,
            "ambient": 15,
        }
        given = {"length": between(5, 60), "delta_t": delta_t, "size": _stock(tables, taps)[0][-1]}
        per_metre = heat.heat_loss(**lagged)
        flow = per_metre * given["length"] / 1000 * per_kw
        yield Case("circulation", given | lagged, {"heat_loss": per_metre, "flow": flow})


def _load_cases(reference: Any, tables: Tables, rng: _Random) -> Iterator[Case]:
    between, loads = rng.between, reference.loads
    for number in range(_CASES_OF_EACH):
        building = tables["buildings"][number % len(tables["buildings"])]
        tap, count = rng.choice(tables["draw_offs"]), rng.randrange(1, 9)
        given: dict[str, Any] = {"total": between(0.2, 400), "continuous": number % 2 * 0.25}
        flow = loads.peak(*map(building.get, "abc"), draw_offs=[tap["cold_l_s"]] * count, **given)
        given |= {"building": building["building"], "fixtures": f"{tap['fixture']}*{count}"}
        yield Case("peak", given, {"flow": flow})

        fixture = rng.choice(tables["discharges"])
        given = {"du": between(0.5, 500), "k": (0.5, 0.7, 1, 1.2)[number % 4]}
        roof = {"area": between(10, 2000), "roof": ("pitched", "flat", "gravel")[number % 3]}
        roof |= {"pitch": rng.randrange(90), "country": "nl" if number % 4 else "be"}
        waste = loads.waste(discharges=[fixture["du"]] * count, **given)
        given |= roof | {"fixtures": f"{fixture['fixture']}*{count}"}
        yield Case("drain", given, {"waste": waste, "rain": loads.rain(**roof)})
