"""The tables and their columns, in the order in which the firmware reads them."""

from dataclasses import dataclass, replace
from typing import Any

from pipecalc_tools.common.resources import decimal_marks, firmware_constant
from pipecalc_tools.office.reading.words import listed, trade_words
from pipecalc_tools.office.sheets.cells import Column

FORMAT = 4  # of the tables together; upgrade.py says what each format brought
MOST_FAMILIES, MOST_VALVES, MOST_ROWS = 40, 40, 100
VALVE_STEPS = [f"kv_{step}" for step in range(1, 13)]

Tables = dict[str, list[dict[str, Any]]]

RELATIONS: dict[str, tuple[str, ...]] = firmware_constant("fittings/catalogue", "RELATIONS")
DETAIL_RANGES: dict[str, tuple[float, float]] = firmware_constant("fittings/catalogue", "RANGES")
_GROUPS: tuple[str, ...] = firmware_constant("fittings/catalogue", "GROUPS")


@dataclass(frozen=True)
class Table:
    name: str
    columns: tuple[Column, ...]
    identity: int = 1  # the first so many columns tell rows apart
    parent: str = ""  # the table in which the first column is a key; each key is a section
    most_rows: int = MOST_ROWS  # for each key of the parent, if there is one
    changed_in: int = 1  # the last format that changed it other than by a new column

    @property
    def sheet_columns(self) -> list[Column]:
        return [_headed(column) for column in self.columns]

    @property
    def names(self) -> list[str]:
        return [column.name for column in self.columns]

    @property
    def is_sorted(self) -> bool:
        """Lists for the user keep their order; tables of numbers rise."""
        return self.columns[self.identity - 1].is_numeric

    def key(self, row: dict[str, Any]) -> tuple[Any, ...]:
        return tuple(row[name] for name in self.names[: self.identity])


# Each column's unit, and other headings for it.
_HEADINGS = {
    "pipe": ("", "code, " + ", ".join(trade_words("pipe"))),
    "fixture": ("", "code, tappunt, toestel"),
    "fluid": ("", "code, medium"),
    "material": ("", "code, wall, materiaal, wand"),
    "fitting": ("", "code, hulpstuk, appendage"),
    "kind": ("", "code, soort"),
    "name_en": ("", "name, English, English name, Engels, naam en, Engelse naam"),
    "name_nl": ("", "naam, Dutch, Dutch name, Nederlands, naam nl, Nederlandse naam"),
    "use": ("", "gebruik, toepassing"),
    "sized_by": ("", "maat volgens, gemeten op"),
    "roughness_mm": ("mm", "k, kb, " + ", ".join(trade_words("roughness"))),
    "length_factor": ("", "factor, lengtefactor"),
    "max_pressure_kpa": ("kPa", "max pressure, highest pressure, max. druk, hoogste druk"),
    "max_temp_c": ("°C", "max temperature, highest temperature, max. temperatuur"),
    "max_heating_c": ("°C", "max heating, max in heating, max. cv, max. verwarming"),
    "size_mm": ("mm", ", ".join(trade_words("size"))),
    "wall_mm": ("mm", "wall, wall thickness, wand, wanddikte, dikte"),
    "in_stock": ("", "stock, voorraad, op voorraad, in voorraad, voorradig"),
    "inch": ("", "inches, duim, duimmaat"),
    "cold_l_s": ("l/s", "koud l/s"),
    "cold_te": ("TE", "koud TE, TE koud, TE cold"),
    "cold_se": ("SE", "koud SE, SE koud, SE cold"),
    "hot_l_s": ("l/s", "warm l/s"),
    "hot_te": ("TE", "warm TE, TE warm, TE hot"),
    "shower_l_s": ("l/s", "nooddouche"),
    "temp_c": ("°C", ", ".join(trade_words("temp"))),
    "viscosity_mm2_s": ("mm²/s", "ν, kinematische viscositeit, viscositeit"),
    "density_kg_m3": ("kg/m³", "ρ, " + ", ".join(trade_words("density"))),
    "phase": ("", "fase"),
    "group": ("", "groep"),
    "relation": ("", "relatie, formule"),
    "value_1": ("", "waarde 1"),
    "value_2": ("", "waarde 2"),
    "lowest_zeta": ("", "lowest ζ, laagste zeta, laagste ζ"),
    "zeta": ("", "ζ, weerstandsfactor"),
    "reynolds": ("", "Re"),
    "cp_j_kg_k": ("J/(kg·K)", "cp, specific heat, soortelijke warmte"),
    "building": ("", "code, gebouw"),
    "valve": ("", "code, ventiel, radiatorkraan"),
    "last_mark": ("", "laatste stand"),
    **{name: ("m³/h", f"stand {step}, preset {step}") for step, name in enumerate(VALVE_STEPS, 1)},
    "du": ("DU", "discharge units, lozingseenheden"),
    "gas": ("", "for gas, voor gas, aardgas"),
    "min_l_h": ("l/h", "min flow, lowest flow, min. debiet, laagste debiet"),
    "max_l_h": ("l/h", "max flow, highest flow, max. debiet, hoogste debiet"),
    "min_kpa": ("kPa", "min pressure difference, min. drukverschil"),
    "max_kpa": ("kPa", "max pressure difference, max. drukverschil"),
    "high_above_l_h": ("l/h", "high flow above, hoog debiet boven"),
    "high_min_kpa": ("kPa", "min at high flow, min. bij hoog debiet"),
    "type": ("", "panel, paneel, radiator, radiatortype"),
    "height_mm": ("mm", "height, hoogte, bouwhoogte"),
    "w_per_m": ("W/m", "W/m, output, power, vermogen, afgifte, watt per meter"),
    "min_bore_mm": ("mm", "bore, least bore, binnendiameter, min. binnendiameter"),
    "branch_l_s": ("l/s", "branch, aansluitleiding"),
    "stack_l_s": ("l/s", "stack, standleiding"),
}


def _headed(column: Column) -> Column:
    unit, words = _HEADINGS.get(column.name, ("", ""))
    return replace(column, unit=unit, words=listed(words))


def _key(name: str) -> Column:
    return Column(name, "key", longest=20)


def _parent(name: str) -> Column:
    """The code of a row in the parent table, or its name."""
    return Column(name, "name", longest=20)


def _named(key: str, longest: int) -> tuple[Column, ...]:
    """A translation that is left out falls back to another language's name."""
    names = (
        Column(f"name_{code}", "text", optional=True, longest=longest) for code in decimal_marks()
    )
    return (_key(key), *names)


def _amount(name: str, highest: float) -> Column:
    return Column(name, blank=True, range=(0, highest))


_PROPERTIES = (
    Column("viscosity_mm2_s", range=(0.01, 1e5)),
    Column("density_kg_m3", range=(0.01, 2e4)),
)


def _specific_heat(low: float, high: float) -> Column:
    return Column("cp_j_kg_k", optional=True, range=(low, high), since=2)


TABLES = (
    Table(
        "families",
        (
            *_named("pipe", 12),
            Column("use", "key", choices=("water", "sewer", "heating", "drain")),
            Column("sized_by", "key", choices=("outside", "bore")),
            _amount("roughness_mm", 5),
            Column("length_factor", blank=True, range=(1, 10)),
            Column("max_pressure_kpa", optional=True, range=(100, 10000), since=3),
            Column("max_temp_c", optional=True, range=(10, 500), since=3),
            Column("max_heating_c", optional=True, range=(10, 500), since=3),
            Column("gas", "flag", optional=True, since=4),
        ),
        most_rows=MOST_FAMILIES,
        changed_in=4,
    ),
    Table(
        "pipes",
        (
            _parent("pipe"),
            Column("size_mm", "size", range=(4, 3000)),
            Column("wall_mm", optional=True, range=(0, 1500)),
            Column("in_stock", "flag", optional=True),
            Column("inch", "text", optional=True, longest=8),
        ),
        identity=2,
        parent="families",
        most_rows=200,
    ),
    Table(
        "fixtures",
        (
            *_named("fixture", 17),
            _amount("cold_l_s", 10),
            _amount("cold_te", 1000),
            _amount("cold_se", 1000),
            _amount("hot_l_s", 10),
            _amount("hot_te", 1000),
            _amount("shower_l_s", 10),
        ),
        changed_in=3,
    ),
    Table(
        "water",
        (
            Column("temp_c", range=(0, 100)),
            Column("viscosity_mm2_s", range=(0.1, 10)),
            Column("density_kg_m3", range=(800, 1200)),
            _specific_heat(3000, 5000),
        ),
        most_rows=200,
    ),
    Table("fluids", (*_named("fluid", 15), Column("phase", "key", choices=("liquid", "gas")))),
    Table(
        "fluid_properties",
        (
            _parent("fluid"),
            Column("temp_c", range=(-100, 500)),
            *_PROPERTIES,
            _specific_heat(100, 20000),
        ),
        identity=2,
        parent="fluids",
    ),
    Table("materials", (*_named("material", 20), Column("roughness_mm", range=(0, 5)))),
    Table(
        "fittings",
        (
            *_named("fitting", 17),
            Column("group", "key", choices=_GROUPS),
            Column("relation", "key", choices=tuple(RELATIONS)),
            Column("value_1", blank=True),
            Column("value_2", blank=True),
            _amount("lowest_zeta", 100),
        ),
        changed_in=4,
    ),
    Table(
        "check_valves",
        (_parent("fitting"), Column("dn", range=(1, 2000)), Column("zeta", range=(0, 10000))),
        identity=2,
        parent="fittings",
    ),
    Table(
        "coil",
        (
            Column("reynolds", range=(1, 1e8)),
            Column("coil_per_bore", range=(1, 1e5)),
            Column("b", range=(0, 10)),
        ),
        identity=2,
        most_rows=200,
    ),
    Table("sewers", (*_named("kind", 20), Column("roughness_mm", range=(0.1, 20)))),
    Table(
        "viscosity",
        (
            Column("mm2_s", range=(0.1, 1e5)),
            _amount("saybolt_s", 1e6),
            _amount("engler_deg", 1e6),
            _amount("redwood_s", 1e6),
        ),
        most_rows=300,
    ),
    Table(
        "buildings",
        (
            *_named("building", 15),
            Column("a", range=(0.1, 10)),
            Column("b", range=(0.01, 1)),
            Column("c", range=(0, 10)),
        ),
    ),
    Table(
        "draw_offs",
        (*_named("fixture", 17), Column("cold_l_s", range=(0.01, 10)), _amount("hot_l_s", 10)),
    ),
    Table("discharges", (*_named("fixture", 17), Column("du", range=(0.01, 10)))),
    Table(
        "valves",
        (
            *_named("valve", 12),
            Column("last_mark", "text", optional=True, longest=3),
            *(
                Column(name, optional=step > 2, range=(0.001, 1000))
                for step, name in enumerate(VALVE_STEPS, 1)
            ),
        ),
        most_rows=MOST_VALVES,
        changed_in=4,
    ),
    Table(
        "limiters",
        (
            *_named("valve", 12),
            Column("min_l_h", range=(1, 1e5)),
            Column("max_l_h", range=(1, 1e5)),
            Column("min_kpa", range=(1, 200)),
            Column("max_kpa", range=(1, 1000)),
            Column("high_above_l_h", optional=True, range=(1, 1e5)),
            Column("high_min_kpa", optional=True, range=(1, 200)),
        ),
        most_rows=MOST_VALVES,
        changed_in=4,
    ),
    Table(
        "panels",
        (
            Column("type", "name"),
            Column("height_mm", range=(100, 3000)),
            Column("w_per_m", range=(50, 20000)),
        ),
        identity=2,
        changed_in=4,
    ),
    Table(
        "drains",
        (
            Column("dn", range=(20, 1000)),
            Column("min_bore_mm", range=(20, 1000)),
            Column("branch_l_s", blank=True, range=(0.01, 1000)),
            Column("stack_l_s", blank=True, range=(0.01, 1000)),
        ),
        most_rows=30,
        changed_in=4,
    ),
)
