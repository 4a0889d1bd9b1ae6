"""Tables of an older format get shipped values for what came later, and keep their own.

Format 2 brought the families below, the column cp_j_kg_k, and three tables. Format 3 brought the
fixtures below and the families' ratings. Format 4 brought the elbow, two valves, the indoor drain
pipe, the families' mark for gas, and three more tables.
A table that is missing altogether is taken as shipped by whoever reads the rest.
"""

from bisect import bisect
from collections.abc import Sequence
from typing import Any, Protocol, TypeVar

from pipecalc_tools.office.reading.names import fold
from pipecalc_tools.office.tables.schema import MOST_FAMILIES, TABLES, Tables

NEW_FAMILIES = ("henco", "mepla", "raxofix", "rautitan", "thin_steel")
NEW_FIXTURES = ("washing_machine", "dishwasher", "rain_shower")
DRAIN_FAMILY = "pvc_indoor"
# By table: the format that brought new rows, their codes, and the row that they follow.
NEW_ROWS = {
    "families": (4, (DRAIN_FAMILY,), "pvc"),
    "fixtures": (3, NEW_FIXTURES, "urinal_valve"),
    "fittings": (4, ("elbow",), "pleated_bend"),
    "valves": (4, ("ra_n_10", "ra_n_20"), "ra_n"),
}
RATINGS = ("max_pressure_kpa", "max_temp_c", "max_heating_c")
_TABLES = {table.name: table for table in TABLES}
SPECIFIC_HEAT = "cp_j_kg_k"
WITH_SPECIFIC_HEAT = ("water", "fluid_properties")
_NEAR = 5  # K past the shipped rows, within which cp is still that of the last


class _Cells(Protocol):
    def __getitem__(self, column: str, /) -> Any: ...


_Row = TypeVar("_Row", bound=_Cells)


def upgrade(tables: Tables, shipped: Tables, its_format: int = 1) -> Tables:
    """For a pack. A folder has a format for each file, so folder.py takes these steps itself."""
    tables = _to_format_2(tables, shipped) if its_format < 2 else dict(tables)
    later = [column.name for column in _TABLES["families"].columns if column.since > its_format]
    tables["families"] = [
        row | as_shipped(row, shipped["families"], later) for row in tables["families"]
    ]
    for name, (since, _codes, _after) in NEW_ROWS.items():
        if its_format < since and name in tables:
            new = new_rows(name, tables[name], shipped[name])
            tables[name] = with_rows(name, tables[name], new)
    order, listed = ([row["pipe"] for row in tables[name]] for name in ("families", "pipes"))
    added = [row for row in shipped["pipes"] if row["pipe"] in set(order) - set(listed)]
    tables["pipes"] = sorted(tables["pipes"] + added, key=lambda row: order.index(row["pipe"]))
    return tables


def _to_format_2(tables: Tables, shipped: Tables) -> Tables:
    new = new_families(tables["families"], shipped["families"])
    tables = tables | {"families": with_families(tables["families"], new)}
    for name in WITH_SPECIFIC_HEAT:
        tables[name] = [
            row | {SPECIFIC_HEAT: specific_heat(row, shipped[name])} for row in tables[name]
        ]
    return tables


def new_families(own: list[_Row], shipped: list[_Row]) -> list[_Row]:
    """Those to add. Who has removed most of the old ones has made his own choice, and gets none."""
    old = {row["pipe"] for row in shipped} - {*NEW_FAMILIES, DRAIN_FAMILY}
    if 2 * len(old & {row["pipe"] for row in own}) < len(old):
        return []
    return _unknown_to(own, shipped, "pipe", NEW_FAMILIES)[: MOST_FAMILIES - len(own)]


def new_rows(table: str, own: list[_Row], shipped: list[_Row]) -> list[_Row]:
    """The rows of NEW_ROWS to add to one of its tables."""
    new = _unknown_to(own, shipped, _TABLES[table].names[0], NEW_ROWS[table][1])
    return new[: _TABLES[table].most_rows - len(own)]


def free_limiters(limiters: list[_Row], valves: list[_Row]) -> list[_Row]:
    """Without those whose code or name the owner has given to a valve of his own."""
    return _unknown_to(valves, limiters, "valve", tuple(row["valve"] for row in limiters))


def new_fixtures(own: list[_Row], shipped: list[_Row]) -> list[_Row]:
    return new_rows("fixtures", own, shipped)


def _unknown_to(
    own: list[_Row], shipped: list[_Row], code: str, new: tuple[str, ...]
) -> list[_Row]:
    """By code and by name: a job that says Henco must go on meaning the owner's own."""

    def names(row: _Cells) -> set[str]:
        return {fold(row[column]) for column in (code, "name_en", "name_nl")}

    taken = set().union(*map(names, own))
    return [row for row in shipped if row[code] in new and not names(row) & taken]


def with_families(own: list[_Row], new: list[_Row]) -> list[_Row]:
    return _inserted(own, new, "pipe", "stainless")


def with_rows(table: str, own: list[_Row], new: list[_Row]) -> list[_Row]:
    return _inserted(own, new, _TABLES[table].names[0], NEW_ROWS[table][2])


def with_fixtures(own: list[_Row], new: list[_Row]) -> list[_Row]:
    return with_rows("fixtures", own, new)


def _inserted(own: list[_Row], new: list[_Row], code: str, after: str) -> list[_Row]:
    """In their shipped place, and never first: the first family is the default."""
    codes = [row[code] for row in own]
    place = codes.index(after) + 1 if after in codes else len(own)
    return own[:place] + new + own[place:]


def ratings(family: _Cells, shipped: list[_Row]) -> dict[str, Any]:
    return as_shipped(family, shipped, RATINGS)


def as_shipped(family: _Cells, shipped: list[_Row], columns: Sequence[str]) -> dict[str, Any]:
    """These columns as shipped for the family's code; blank for a family of the owner's."""
    same = next((row for row in shipped if row["pipe"] == family["pipe"]), None)
    return {name: same and same[name] for name in columns}


def specific_heat(row: dict[str, Any], shipped: list[dict[str, Any]]) -> int | None:
    """As shipped for the row's fluid at its temperature; None for a fluid of the owner's."""
    known = [
        (each["temp_c"], each[SPECIFIC_HEAT])
        for each in shipped
        if each.get("fluid") == row.get("fluid") and each[SPECIFIC_HEAT]
    ]
    if not known or not known[0][0] - _NEAR <= row["temp_c"] <= known[-1][0] + _NEAR:
        return None
    temp = min(max(row["temp_c"], known[0][0]), known[-1][0])
    above = min(bisect(known, temp, key=lambda pair: pair[0]), len(known) - 1)
    (cold, low), (warm, high) = known[above - 1 : above + 1]
    return int(round(low + (high - low) * (temp - cold) / (warm - cold)))
