"""What makes a table nonsense, beyond a cell being out of range."""

from itertools import pairwise, zip_longest

from pipecalc_tools.errors import UserError
from pipecalc_tools.resources import firmware_constant
from pipecalc_tools.sheets.reader import Row
from pipecalc_tools.tables.schema import DETAIL_RANGES, RELATIONS

_BORES = {"water": (4, 2000), "sewer": (50, 3000)}
_SMOOTHEST = 0.0005  # mm; glass has three times this, so anything less was meant in metres


def check_all(tables: dict[str, list[Row]]) -> None:
    for use in _BORES:
        if not any(family["use"] == use for family in tables["families"]):
            raise UserError(f"{tables['families'][0].path}: no family has the use '{use}'")
    for family in tables["families"]:
        _check_family(family, [row for row in tables["pipes"] if row["pipe"] == family["pipe"]])
    for row in tables["families"] + tables["materials"]:
        if 0 < (row["roughness_mm"] or 0) < _SMOOTHEST:
            raise row.error("roughness_mm", f"{row['roughness_mm']:g} looks like metres; give mm")
    for row in tables["fixtures"]:
        _check_fixture(row)
    if len(tables["water"]) < 2:
        raise tables["water"][0].error("temp_c", "at least two temperatures are needed")
    for row in tables["fluids"]:
        if row["fluid"] in ("water", "liquid", "gas"):
            raise row.error("fluid", f"the name '{row['fluid']}' is taken by the firmware")
        if sum(other["fluid"] == row["fluid"] for other in tables["fluid_properties"]) < 2:
            raise row.error("fluid", "it needs at least two temperatures in fluid_properties")
    for row in tables["fittings"]:
        _check_fitting(row, tables["check_valves"])
    _check_grid(tables["coil"])
    for column in ("saybolt_s", "engler_deg", "redwood_s"):
        _check_scale(tables["viscosity"], column)


def _check_family(family: Row, sizes: list[Row]) -> None:
    for row in sizes:
        row.values["in_stock"] = 1 if row["in_stock"] is None else row["in_stock"]
        row.values["wall_mm"] = row["wall_mm"] or None
    if not any(row["in_stock"] for row in sizes):
        raise family.error("pipe", f"the pipes table has no size of '{family['pipe']}' in stock")
    bores = [_bore(family, row) for row in sizes]
    for (smaller, row), (before, bore) in zip(pairwise(sizes), pairwise(bores), strict=True):
        if bore <= before:
            raise row.error(
                "wall_mm", f"the bore of {bore:g} mm is no wider than that of row {smaller.number}"
            )
    if family["use"] == "water":
        for column in ("roughness_mm", "length_factor"):
            if family[column] is None:
                raise family.error(column, "a water pipe needs a value here")
        roughest = firmware_constant("hydraulics/friction", "MAX_RELATIVE_ROUGHNESS") * bores[0]
        if family["roughness_mm"] > roughest:
            raise family.error(
                "roughness_mm",
                f"{family['roughness_mm']:g} mm is over 5 % of the smallest bore; is it in µm?",
            )


def _bore(family: Row, row: Row) -> float:
    size, wall = row["size_mm"], row["wall_mm"]
    for column in ("size_mm", "wall_mm"):
        if row[column] and (round(row[column], 2) != row[column] or len(f"{row[column]:g}") > 5):
            raise row.error(column, f"{row[column]} has more digits than the display shows")
    if family["sized_by"] == "bore" and wall:
        raise row.error("wall_mm", f"'{row['pipe']}' is sized by its bore, so this must be empty")
    if family["sized_by"] == "outside" and not wall:
        raise row.error("wall_mm", f"'{row['pipe']}' is sized by its outside, so it needs a wall")
    if wall and 2 * wall >= size:
        raise row.error("wall_mm", f"a wall of {wall:g} mm is half of {size:g} mm or more")
    bore, (low, high) = size - 2 * (wall or 0), _BORES[family["use"]]
    if not low <= bore <= high:
        raise row.error("size_mm", f"the bore of {bore:g} mm is outside {low} to {high} mm")
    return float(bore)


def _check_fixture(row: Row) -> None:
    if sum(bool(row[column]) for column in ("cold_te", "cold_se", "shower_l_s")) > 1:
        raise row.error("cold_te", "give only one of cold_te, cold_se and shower_l_s")
    if not any(row[column] for column in ("cold_te", "cold_se", "hot_te", "shower_l_s")):
        raise row.error("cold_te", "give one of cold_te, cold_se, hot_te and shower_l_s")


def _check_fitting(row: Row, check_valves: list[Row]) -> None:
    for column, detail in zip_longest(("value_1", "value_2"), RELATIONS[row["relation"]]):
        if not detail:
            if row[column] is not None:
                raise row.error(column, f"'{row['relation']}' takes no value here")
            continue
        low, high = DETAIL_RANGES[detail]
        if row[column] is None or not low <= row[column] <= high:
            raise row.error(column, f"'{row['relation']}' needs a value from {low:g} to {high:g}")
    if row["relation"] == "by_dn" and all(v["fitting"] != row["fitting"] for v in check_valves):
        raise row.error("relation", f"check_valves has no rows for '{row['fitting']}'")


def _check_grid(rows: list[Row]) -> None:
    down, across = ({row[column] for row in rows} for column in ("reynolds", "coil_per_bore"))
    if min(len(down), len(across)) < 2 or len(rows) != len(down) * len(across):
        raise UserError(
            f"{rows[0].path}: every reynolds needs a row for every coil_per_bore, at "
            "least two of each"
        )


def _check_scale(rows: list[Row], column: str) -> None:
    for row in rows[:2]:
        if len(rows) < 2 or row[column] is None:
            raise row.error(column, "a scale needs values in the first two rows")
    for before, row in pairwise(rows):
        if row[column] is not None and (before[column] is None or row[column] <= before[column]):
            raise row.error(column, "a scale must rise with mm2_s, without gaps")
