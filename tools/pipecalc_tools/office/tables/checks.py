"""What makes a table nonsense, beyond a cell being out of range."""

from itertools import groupby, pairwise, zip_longest

from pipecalc_tools.common.errors import UserError
from pipecalc_tools.common.resources import firmware_constant
from pipecalc_tools.common.speech import say
from pipecalc_tools.office.sheets.row import Row
from pipecalc_tools.office.tables import plausibility
from pipecalc_tools.office.tables.schema import DETAIL_RANGES, RELATIONS, VALVE_STEPS
from pipecalc_tools.office.tables.upgrade import free_limiters

_BORES = {"water": (4, 2000), "heating": (4, 2000), "sewer": (50, 3000), "drain": (20, 1000)}
_SMOOTHEST = 0.0005  # mm; glass has three times this, so anything less was meant in metres


def check_all(tables: dict[str, list[Row]]) -> None:
    for use in ("water", "sewer"):
        if not any(family["use"] == use for family in tables["families"]):
            raise UserError(
                say(
                    "{path}: no family has the use '{use}'",
                    path=tables["families"][0].path,
                    use=use,
                )
            )
    for family in tables["families"]:
        _check_family(family, [row for row in tables["pipes"] if row["pipe"] == family["pipe"]])
    for row in tables["families"] + tables["materials"]:
        if 0 < (row["roughness_mm"] or 0) < _SMOOTHEST:
            raise row.error(
                "roughness_mm",
                say("{value:g} looks like metres; give mm", value=row["roughness_mm"]),
            )
    for row in tables["fixtures"]:
        _check_fixture(row)
    if len(tables["water"]) < 2:
        raise tables["water"][0].error("temp_c", say("at least two temperatures are needed"))
    for row in tables["fluids"]:
        if row["fluid"] in ("water", "liquid", "gas"):
            raise row.error(
                "fluid", say("the name '{name}' is taken by the firmware", name=row["fluid"])
            )
        properties = [each for each in tables["fluid_properties"] if each["fluid"] == row["fluid"]]
        plausibility.check_fluid(row, properties)
        if len(properties) < 2:
            raise row.error("fluid", say("it needs at least two temperatures in fluid_properties"))
    for row in tables["fittings"]:
        _check_fitting(row, tables["check_valves"])
    for row in tables["buildings"]:
        _check_building(row)
    for row in tables["valves"]:
        _check_valve(row)
    for row in tables["limiters"]:
        _check_limiter(row, tables["valves"])
    for _type, heights in groupby(tables["panels"], key=lambda row: row["type"]):
        _check_panel(list(heights))
    _check_drains(tables["drains"])
    _check_grid(tables["coil"])
    for column in ("saybolt_s", "engler_deg", "redwood_s"):
        _check_scale(tables["viscosity"], column)


def _check_family(family: Row, sizes: list[Row]) -> None:
    for row in sizes:
        row.values["in_stock"] = 1 if row["in_stock"] is None else row["in_stock"]
        row.values["wall_mm"] = row["wall_mm"] or None
    if not any(row["in_stock"] for row in sizes):
        raise family.error(
            "pipe", say("the pipes table has no size of '{name}' in stock", name=family["pipe"])
        )
    bores = [_bore(family, row) for row in sizes]
    for (smaller, row), (before, bore) in zip(pairwise(sizes), pairwise(bores), strict=True):
        if bore <= before:
            raise row.error(
                "wall_mm",
                say(
                    "the bore of {bore:g} mm is no wider than that of row {row}",
                    bore=bore,
                    row=smaller.number,
                ),
            )
    if family["gas"] and family["use"] not in ("water", "heating"):
        raise family.error("gas", say("a pipe for drains or sewers cannot carry gas"))
    if family["use"] in ("water", "heating"):
        for column in ("roughness_mm", "length_factor"):
            if family[column] is None:
                raise family.error(column, say("a water pipe needs a value here"))
        roughest = firmware_constant("hydraulics/friction", "MAX_RELATIVE_ROUGHNESS") * bores[0]
        if family["roughness_mm"] > roughest:
            raise family.error(
                "roughness_mm",
                say(
                    "{value:g} mm is over 5 % of the smallest bore; is it in µm?",
                    value=family["roughness_mm"],
                ),
            )


def _bore(family: Row, row: Row) -> float:
    size, wall = row["size_mm"], row["wall_mm"]
    for column in ("size_mm", "wall_mm"):
        if row[column] and (round(row[column], 2) != row[column] or len(f"{row[column]:g}") > 5):
            raise row.error(
                column, say("{value} has more digits than the display shows", value=row[column])
            )
    if family["sized_by"] == "bore" and wall:
        raise row.error(
            "wall_mm", say("'{name}' is sized by its bore, so this must be empty", name=row["pipe"])
        )
    if family["sized_by"] == "outside" and not wall:
        raise row.error(
            "wall_mm", say("'{name}' is sized by its outside, so it needs a wall", name=row["pipe"])
        )
    if wall and 2 * wall >= size:
        raise row.error(
            "wall_mm",
            say("a wall of {wall:g} mm is half of {size:g} mm or more", wall=wall, size=size),
        )
    bore, (low, high) = size - 2 * (wall or 0), _BORES[family["use"]]
    if not low <= bore <= high:
        raise row.error(
            "size_mm",
            say(
                "the bore of {bore:g} mm is outside {low} to {high} mm",
                bore=bore,
                low=low,
                high=high,
            ),
        )
    return float(bore)


def _check_fixture(row: Row) -> None:
    if sum(bool(row[column]) for column in ("cold_te", "cold_se", "shower_l_s")) > 1:
        raise row.error("cold_te", say("give only one of cold_te, cold_se and shower_l_s"))
    if not any(row[column] for column in ("cold_te", "cold_se", "hot_te", "shower_l_s")):
        raise row.error("cold_te", say("give one of cold_te, cold_se, hot_te and shower_l_s"))


def _check_building(row: Row) -> None:
    lowest = firmware_constant("hydraulics/peak", "LOWEST_SUM")
    if row["a"] * lowest ** row["b"] <= row["c"]:
        raise row.error("c", say("a, b and c give no flow at a sum of {sum:g} l/s", sum=lowest))


def _check_valve(row: Row) -> None:
    for before, step in pairwise(VALVE_STEPS):
        if row[step] is not None and (row[before] is None or row[step] <= row[before]):
            raise row.error(step, say("kv must rise with every step, without gaps"))


def _check_limiter(row: Row, valves: list[Row]) -> None:
    if not free_limiters([row], valves):
        problem = say("{file} has a valve of this code or name too", file=valves[0].path.name)
        raise row.error("valve", problem)
    high = ("high_above_l_h", "high_min_kpa")
    if (row[high[0]] is None) != (row[high[1]] is None):
        blank = high[row[high[1]] is None]
        raise row.error(blank, say("give both high_above_l_h and high_min_kpa, or neither"))
    for rising in (("min_l_h", high[0], "max_l_h"), ("min_kpa", high[1], "max_kpa")):
        for lower, higher in pairwise(name for name in rising if row[name] is not None):
            if row[higher] <= row[lower]:
                raise row.error(higher, say("this must be more than {name}", name=lower))


def _check_panel(heights: list[Row]) -> None:
    if len(heights) < 2:
        problem = say("type {name} needs at least two heights", name=heights[0]["type"])
        raise heights[0].error("height_mm", problem)
    _check_rising(heights, "w_per_m", "height_mm")


def _check_drains(rows: list[Row]) -> None:
    for column in ("min_bore_mm", "branch_l_s", "stack_l_s"):
        filled = [row for row in rows if row[column] is not None]
        if not filled:
            raise rows[0].error(column, say("at least one row needs a value here"))
        _check_rising(filled, column, "dn")


def _check_rising(rows: list[Row], column: str, along: str) -> None:
    for before, row in pairwise(rows):
        if row[column] < before[column]:
            problem = say(
                "{value:g} is less than in row {row}, whose {name} is smaller",
                value=row[column],
                row=before.number,
                name=along,
            )
            raise row.error(column, problem)


def _check_fitting(row: Row, check_valves: list[Row]) -> None:
    for column, detail in zip_longest(("value_1", "value_2"), RELATIONS[row["relation"]]):
        if not detail:
            if row[column] is not None:
                raise row.error(column, say("'{name}' takes no value here", name=row["relation"]))
            continue
        low, high = DETAIL_RANGES[detail]
        if row[column] is None or not low <= row[column] <= high:
            raise row.error(
                column,
                say(
                    "'{name}' needs a value from {low:g} to {high:g}",
                    name=row["relation"],
                    low=low,
                    high=high,
                ),
            )
    if row["relation"] == "by_dn" and all(v["fitting"] != row["fitting"] for v in check_valves):
        raise row.error(
            "relation", say("check_valves has no rows for '{name}'", name=row["fitting"])
        )


def _check_grid(rows: list[Row]) -> None:
    down, across = ({row[column] for row in rows} for column in ("reynolds", "coil_per_bore"))
    if min(len(down), len(across)) < 2 or len(rows) != len(down) * len(across):
        raise UserError(
            say(
                "{path}: every reynolds needs a row for every coil_per_bore, at least two of each",
                path=rows[0].path,
            )
        )


def _check_scale(rows: list[Row], column: str) -> None:
    for row in rows[:2]:
        if len(rows) < 2 or row[column] is None:
            raise row.error(column, say("a scale needs values in the first two rows"))
    for before, row in pairwise(rows):
        if row[column] is not None and (before[column] is None or row[column] <= before[column]):
            raise row.error(column, say("a scale must rise with mm2_s, without gaps"))
