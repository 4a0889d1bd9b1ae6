"""Seeded installations, and job files of them."""

import csv

from pipecalc_tools.office.jobs import service
from pipecalc_tools.office.jobs.file import SECTION_COLUMNS, read_job
from reference import sizing

# The worked installation as a plumber keys it in, from the home menu.
EXAMPLE_KEYS = """5 1
    RIGHT 3 ENT ESC
    RIGHT 6 ENT 1.529 ENT ESC
    RIGHT 1 ENT ENT DOWN DOWN 32 ENT ESC
    # 2 ENT DOWN DOWN DOWN DOWN 1 ENT ESC
    LEFT # 1 ENT 1.019 ENT ESC
    RIGHT DOWN DOWN DOWN DOWN DOWN 1 ENT ESC
    # 5 ENT 5.097 ENT ESC
    RIGHT 1 ENT ESC
    RIGHT 1.5 ENT 1.529 ENT 4 ENT
    # 3 ENT 1.529 ENT 9 ENT
    LEFT # 3 ENT 1.529 ENT DOWN DOWN DOWN DOWN .56 ENT ESC
"""


def random_tree(chance, count):
    sections = []
    for number in range(1, count + 1):
        family = chance.maybe(0.15, chance.choice(sizing.FAMILIES))
        sizes = sizing.family(family or "copper")[2]
        sections.append(
            {
                "from": f"n{chance.randrange(max(number - 5, 0), number)}",
                "to": f"n{number}",
                "length": round(chance.between(0.3, 15), 2) * (chance.random() > 0.03),
                "rise": chance.maybe(0.4, round(chance.uniform(-3, 3), 2)),
                "te": chance.maybe(0.5, chance.choice([0.25, 0.75, 1.5, 4, 9])),
                "se": chance.maybe(0.05, 32),
                "reels": chance.maybe(0.08, 1),
                "continuous": chance.maybe(0.08, 0.12),
                "showers": chance.maybe(0.04, 1.33),
                "appliances": chance.maybe(0.06, 15),
                "size": chance.maybe(0.12, chance.choice(sizes[2:])),
                "pipe": family,
                "temp": chance.maybe(0.1, 60),
                "max_velocity": chance.maybe(0.1, chance.choice([0.7, 1.5])),
            }
        )
    return sections


def write_job(path, sections):
    names = list(dict.fromkeys(name for section in sections for name in section))
    with path.open("w", newline="", encoding="utf-8") as file:
        writer = csv.writer(file)
        writer.writerow(
            SECTION_COLUMNS[name].name if name in SECTION_COLUMNS else name for name in names
        )
        writer.writerows([section.get(name) for name in names] for section in sections)
    return path


def chain(count):
    return [{"from": n, "to": n + 1, "length": 0.5, "te": 0.25} for n in range(count)]


def with_devices(chance, sections):
    for section in sections:
        section |= {
            "kv": chance.maybe(0.06, chance.choice([6.3, 16, 40])),
            "meter": chance.maybe(0.08, chance.choice([2.5, 4, 10, 16])),
            "booster": chance.maybe(0.08, chance.choice([150, 300, 450, 700])),
            "reducer": chance.maybe(0.08, chance.choice([140, 200, 300, 400])),
            "heater": chance.maybe(0.1, chance.choice([55, 60, 70])),
            "needed": chance.maybe(0.08, chance.choice([0, 50, 180])),
            "fixtures": chance.maybe(0.2, "shower_mixer+basin_mixer*2"),
        }
    for section in sections:
        section |= {
            "device_at": chance.choice([None, "start", "end", "end"]),
            "reducer_drop": section["reducer"] and chance.choice([None, None, 0, 35]),
            "tap": chance.maybe(0.08, chance.choice([0.03, 0.2])),
            "times": chance.maybe(min(0.15, 2 / len(sections)), chance.choice([2, 3])),
            "fixtures": section["fixtures"]
            or chance.maybe(0.1, chance.choice(["rain_shower+bath_mixer", "washing_machine"])),
        }
    return sections


def house_tree(chance, count, families=("copper",), reach=5):
    """Every end has a load. `reach` is how far back a section may branch off; 1 is a chain."""
    sections = [
        {
            "from": f"n{chance.randrange(max(number - reach, 1), number) if number > 1 else 0}",
            "to": f"n{number}",
            "length": round(chance.between(2, 25), 1),
            "pipe": chance.choice(families),
        }
        for number in range(1, count + 1)
    ]
    feeding = {section["from"] for section in sections}
    for section in sections:
        section["rise"] = chance.maybe(0.4, round(section["length"] * chance.uniform(-0.1, 0.2), 2))
        if section["to"] not in feeding or chance.random() < 0.3:
            section["te"] = chance.choice([0.25, 0.75, 1.5, 3.25, 4])
    return sections


def tight_supply(chance, building):
    """Between what the widest and what the narrowest pipes need, and nearer the first."""
    widest = building.lowest_supply({s: s.losses.argmin() for s in building.sections})
    narrowest = building.lowest_supply(dict.fromkeys(building.sections, 0))
    if widest is None:
        return 300
    supply = widest + chance.between(0.03, 0.8) * ((narrowest or widest + 200) - widest)
    return min(round(float(supply) + 0.05, 1), 2500)


def sized(firmware, path, sections, **settings):
    """What `job size --json` prints, without starting MicroPython anew."""
    content = service.encode(firmware, read_job(write_job(path, sections), []), settings)
    return service.size(firmware, content)


def heating_tree(chance, count, pinned=0.15, repeats=0.08):
    """Every end has an emitter, and so have some nodes on the way."""
    sections = house_tree(chance, count, ("copper", "multilayer", "thin_steel"))
    for section in sections:
        sizes = sizing.family(section["pipe"])[2]
        section |= {
            "power": section.pop("te", None) and round(chance.between(300, 2500)),
            "length": round(section["length"] / 3, 1),
            "size": chance.maybe(pinned, chance.choice(sizes[2:5])),
            "kv": chance.maybe(0.08, chance.choice([4, 10])),
            "appliances": chance.maybe(0.05, 2),
            "times": chance.maybe(min(repeats, 2 / count), chance.choice([2, 3])),
        }
    return sections


def loop_tree(chance, count, repeats=0.08):
    """A heater in the first section, and a return from most ends. Gives the loop's names too."""
    sections = house_tree(chance, count, ("copper", "multilayer"))
    starts, in_loop = {section["from"] for section in sections}, set()
    for section in reversed(sections):
        section["circulates"] = section["to"] not in starts and (
            not in_loop or chance.random() < 0.7
        )
        if section["circulates"] or section["to"] in in_loop:
            in_loop |= {section["from"], section["to"]}
        section["circulates"] = "yes" if section["circulates"] else None
        if section is not sections[0]:
            section["kv"] = chance.maybe(0.08, 6.3)
            section["times"] = chance.maybe(min(repeats, 2 / count), 2)
    sections[0]["heater"] = chance.choice([60, 65, 70])
    return sections, in_loop
