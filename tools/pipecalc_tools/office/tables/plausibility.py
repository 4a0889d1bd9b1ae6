"""What a spreadsheet, or a habit, does to a table without putting any cell out of range."""

from itertools import groupby, pairwise
from typing import Any

from pipecalc_tools.common.speech import say
from pipecalc_tools.office.sheets.row import Row
from pipecalc_tools.office.tables.schema import Table

_DENSITIES = {"gas": (0.01, 30), "liquid": (300, 20000)}  # kg/m³ at 101.325 kPa
_LEAP, _LEAP_KELVIN = 300, 50  # no fluid's property changes by this factor within so many degrees


def _thousands() -> str:
    return say("; has a spreadsheet taken a decimal mark for thousands, or the reverse?")


def check_against_shipped(
    table: Table, rows: list[Row], shipped: list[Row], notes: list[str]
) -> None:
    """A spreadsheet in another language reads 1.205 as 1205, and some read 0.75 as 75."""
    before = {table.key(row.values): row for row in shipped}
    for row in rows:
        old: Any = before.get(table.key(row.values))
        for name in (column.name for column in table.columns if old and column.is_numeric):
            if not (row[name] and old[name]) or row[name] == old[name]:
                continue
            words = {"value": f"{row[name]:g}", "shipped": f"{old[name]:g}"}
            text = say("{value} was shipped as {shipped}", **words)
            if abs(row[name] / old[name] - 1000) < 1e-6:
                raise row.error(name, text + _thousands())
            digits = words["shipped"].replace(".", "").lstrip("0")
            if len(digits) > 1 and digits == words["value"]:
                notes.append(row.doubt("tables", name, text + say("; is its decimal mark lost?")))


def check_fluid(fluid: Row, rows: list[Row]) -> None:
    """`rows` are its properties, by rising temperature."""
    low, high = _DENSITIES[fluid["phase"]]
    for row in rows:
        if not low <= row["density_kg_m3"] <= high:
            words = {"value": f"{row['density_kg_m3']:g}", "phase": fluid["phase"]}
            problem = say("{value} kg/m³ does not go with the phase '{phase}'", **words)
            raise row.error("density_kg_m3", problem + _thousands())
    for before, row in pairwise(rows):
        for name in ("viscosity_mm2_s", "density_kg_m3"):
            near = row["temp_c"] - before["temp_c"] <= _LEAP_KELVIN
            if near and not 1 / _LEAP < row[name] / before[name] < _LEAP:
                words = {"value": f"{row[name]:g}", "other": f"{before[name]:g}"}
                problem = say(
                    "{value} is far from {other} in row {row}", row=before.number, **words
                )
                raise row.error(name, problem + _thousands())


def check_ticks(sizes: list[Row], notes: list[str]) -> None:
    """Who ticks only what is in stock means no by a blank; to the tables it is yes."""
    for pipe, group in groupby(sizes, key=lambda row: row["pipe"]):
        rows = list(group)
        if {row["in_stock"] for row in rows} == {1, None}:
            blank = [row for row in rows if row["in_stock"] is None]
            text = say(
                "a blank means yes, so {pipe} {sizes} will be picked; write no if not in stock",
                pipe=pipe,
                sizes=", ".join(f"{row['size_mm']:g}" for row in blank),
            )
            notes.append(blank[0].doubt("tables", "in_stock", text))
