"""Seeded jobs, for the benchmark and the tests of the memory budget."""

import random
from functools import cache
from typing import Any

from pipecalc_tools.device.runtime.firmware import Firmware
from pipecalc_tools.office.jobs import service
from pipecalc_tools.office.jobs.file import JobFile
from pipecalc_tools.office.tables.pack import build_pack

Sections = list[dict[str, Any]]
# By kB of an emulated Pico's heap, the jobs that must work in it, as every screen must.
BUDGET = {
    160: (
        *("100 in a block", "100, with everything", "100, lean", "100 in a block, lean"),
        *("60, heating", "60, circulation", "60, rooms"),
    )
}
SPARE = 6  # kB of that, which a key needs while it works
_LEAN_SUPPLIES = {25: 112, 60: 115, 100: 118}  # kPa, which leave little to spare


def tree(count: int, chain: bool = False) -> Sections:
    chance, depth = random.Random(count), 0
    sections: Sections = [{"name": "meter", "depth": 0}]
    for number in range(count):
        depth = depth + 1 if chain or not depth else chance.randint(max(depth - 2, 2), depth + 1)
        loads = chance.choice(
            ({"te": 0.75}, {"te": 0.25}, {"fixtures": "basin_mixer+wc_cistern"}, {})
        )
        length = round(chance.uniform(0.5, 4), 1)
        sections.append(
            {"name": f"node {number}", "depth": depth, "length": length, "rise": 0.05} | loads
        )
    return sections


def block(count: int) -> Sections:
    """A booster and a riser. Each flat has a meter, a heater and plastic pipes; most, a reducer."""
    sections: Sections = [
        {"name": "street", "depth": 0},
        {"name": "cellar", "depth": 1, "length": 10},
        {"name": "pump", "depth": 2, "length": 2, "booster": 750},
    ]
    rooms = (
        ("flat", 1, {"fixtures": "wc_cistern", "meter": 2.5}),
        ("kitchen", 2, {"fixtures": "kitchen_mixer"}),
        ("bath", 2, {"fixtures": "shower_mixer+basin_mixer"}),
        ("boiler", 2, {"heater": 60}),
        ("sink", 3, {"fixtures": "kitchen_mixer"}),
        ("shower", 3, {"fixtures": "shower_mixer+basin_mixer"}),
    )
    for floor in range(1, count):
        sections.append({"name": f"floor {floor}", "depth": floor + 2, "length": 3, "rise": 2.8})
        for flat in "ab":
            for room, deeper, own in rooms:
                valve = {"reducer": 220} if deeper == 1 and floor < 12 else {}
                place = {"name": f"{room} {floor}{flat}", "depth": floor + 2 + deeper}
                sections.append(place | {"length": 5, "pipe": "multilayer"} | own | valve)
    return sections[: count + 1]


def with_heaters_at_the_ends(sections: Sections) -> Sections:
    return [each | {"device_at": "end"} if "heater" in each else each for each in sections]


def _ends(sections: Sections) -> list[bool]:
    depths = [section["depth"] for section in sections]
    return [after <= depth for depth, after in zip(depths, [*depths[1:], 0], strict=True)]


def heating(count: int) -> Sections:
    """An emitter at every end and at every third node, and no two alike."""
    sections = tree(count)
    return [
        {key: section[key] for key in ("name", "depth", "length") if key in section}
        | ({"power": 500 + 7 * row} if is_end or row % 3 == 2 else {})
        for row, (section, is_end) in enumerate(zip(sections, _ends(sections), strict=True))
    ]


def rooms(count: int) -> Sections:
    """The most work: each has a need, a temperature and a valve, and no two the same panel."""
    valves, types = ("v_exact", "ra_n", "eclipse", "av9"), ("11", "21", "22", "33")
    return [{"name": "pump", "depth": 0}] + [
        {"name": f"room {row}", "depth": 1, "power": 300 + 7 * row, "room_temp": 18 + row % 5}
        | {"panel": f"{types[row % 4]} {400 + 100 * (row % 6)}x{800 + 20 * row}"}
        | {"valve_type": valves[row // 2 % 4]}
        for row in range(1, count + 1)
    ]


def circulation(count: int) -> Sections:
    """The most work: every section is part of the loop."""
    sections = tree(count)
    sections[1]["heater"] = 65
    for section, is_end in zip(sections, _ends(sections), strict=True):
        section |= {"circulates": 1, "fixtures": "basin_mixer"} if is_end else {"fixtures": None}
    return sections


def stored(sections: Sections, **settings: Any) -> bytes:
    with Firmware(build_pack()) as firmware:
        return service.encode(firmware, JobFile({"name": "bench"} | settings, sections, [], {}), {})


@cache
def job(name: str) -> bytes:
    """A name is the number of sections, and then the shape."""
    number = name.split()[0].strip(",")
    count, lean, low = int(number), {"sizing": "lean"}, {"pressure": 250}
    at_the_ends = with_heaters_at_the_ends(block(count))
    samples: dict[str, tuple[Sections, dict[str, Any]]] = {
        "": (tree(count), {}),
        "in a chain": (tree(count, chain=True), {}),
        "in a block": (block(count), low),
        "with a building": (block(count), low | {"building": "dwelling"}),
        "with end heaters": (at_the_ends, low),
        "with everything": (at_the_ends, low | {"building": "dwelling"}),
        "lean": (tree(count), lean | {"pressure": _LEAN_SUPPLIES.get(count, 125)}),
        "in a block, lean": (block(count), lean | low),
        "with everything, lean": (at_the_ends, lean | low | {"building": "dwelling"}),
        "heating": (heating(count), {"kind": "heating"}),
        "rooms": (rooms(count), {"kind": "rooms", "flow_temp": 55, "return_temp": 45}),
        "circulation": (circulation(count), {}),
    }
    sections, settings = samples[name.removeprefix(number).lstrip(", ")]
    return stored(sections, **settings)
