"""Tables of format 1 get shipped values for what format 2 brought, and keep their own.

Format 2 brought the families below, the column cp_j_kg_k, and three tables. A table that is
missing altogether is taken as shipped by whoever reads the rest.
"""

from bisect import bisect
from typing import Any, Protocol, TypeVar

from pipecalc_tools.reading.names import fold
from pipecalc_tools.tables.schema import MOST_FAMILIES, Tables

NEW_FAMILIES = ("henco", "mepla", "raxofix", "rautitan", "thin_steel")
_BEFORE_THE_NEW = "stainless"
SPECIFIC_HEAT = "cp_j_kg_k"
WITH_SPECIFIC_HEAT = ("water", "fluid_properties")
_NEAR = 5  # K past the shipped rows, within which cp is still that of the last


class _Cells(Protocol):
    def __getitem__(self, column: str, /) -> Any: ...


_Row = TypeVar("_Row", bound=_Cells)


def upgrade(tables: Tables, shipped: Tables) -> Tables:
    """For a pack. A folder has a format for each file, so folder.py takes these steps itself."""
    new = new_families(tables["families"], shipped["families"])
    families, added = with_families(tables["families"], new), [row["pipe"] for row in new]
    sizes = tables["pipes"] + [row for row in shipped["pipes"] if row["pipe"] in added]
    order = [row["pipe"] for row in families]
    sizes.sort(key=lambda row: order.index(row["pipe"]))
    tables = tables | {"families": families, "pipes": sizes}
    for name in WITH_SPECIFIC_HEAT:
        tables[name] = [
            row | {SPECIFIC_HEAT: specific_heat(row, shipped[name])} for row in tables[name]
        ]
    return tables


def new_families(own: list[_Row], shipped: list[_Row]) -> list[_Row]:
    """Those to add. Who has removed most of the old ones has made his own choice, and gets none."""
    old = {row["pipe"] for row in shipped} - set(NEW_FAMILIES)
    if 2 * len(old & {row["pipe"] for row in own}) < len(old):
        return []
    taken = set().union(*map(_names, own))  # a job that says Henco must go on meaning his own
    new = [row for row in shipped if row["pipe"] in NEW_FAMILIES and not _names(row) & taken]
    return new[: MOST_FAMILIES - len(own)]


def with_families(own: list[_Row], new: list[_Row]) -> list[_Row]:
    """In their shipped place, and never first: the first family is the default."""
    codes = [row["pipe"] for row in own]
    place = codes.index(_BEFORE_THE_NEW) + 1 if _BEFORE_THE_NEW in codes else len(own)
    return own[:place] + new + own[place:]


def _names(family: _Cells) -> set[str]:
    return {fold(family[column]) for column in ("pipe", "name_en", "name_nl")}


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
