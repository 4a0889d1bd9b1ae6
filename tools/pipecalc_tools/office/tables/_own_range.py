"""A range of pipes from one sheet: a name in `pipes` that no family has makes a new family."""

import re
import unicodedata
from dataclasses import replace
from typing import Any

from pipecalc_tools.common.speech import say
from pipecalc_tools.office.reading.names import Names, either, fold
from pipecalc_tools.office.sheets.cells import Column
from pipecalc_tools.office.sheets.row import Row
from pipecalc_tools.office.tables.schema import MOST_FAMILIES, TABLES

_FAMILIES = TABLES[0]
_NAMES = [name for name in _FAMILIES.names if name.startswith("name_")]
_LONGEST_NAME = _FAMILIES.columns[1].longest
_FIGURES = _FAMILIES.names[1 + len(_NAMES) :]
_ASSUMED = {"roughness_mm": 0.01, "length_factor": 1.4}  # as multilayer, the usual own range

# What a sheet of pipes may say of a size's family.
COLUMNS = (
    Column("like", "name", optional=True, since=4, words=("same as", "zoals")),
    *(
        replace(column, optional=True, since=4)
        for column in _FAMILIES.sheet_columns
        if column.name in _FIGURES
    ),
)


def names_of(families: list[Row]) -> Names:
    return Names((row["pipe"], [row[name] for name in _NAMES]) for row in families)


def add_families(
    sizes: list[Row], families: list[Row], shipped: list[Row], notes: list[str]
) -> None:
    """A name that may be a slip for a known family makes a new one only if it has figures."""
    known = names_of([*families, *shipped])
    ranges: dict[str, list[Row]] = {}
    for row in sizes:
        if not known.matches(row["pipe"]):
            ranges.setdefault(fold(row["pipe"]), []).append(row)
    for rows in ranges.values():
        first, name = rows[0], rows[0]["pipe"]
        if (hint := known.suggestion(name)) and not _stated(rows):
            problem = say("'{text}' is not in {file}", text=name, file=families[0].path.name)
            new = say(" If it is a new family, fill in its column 'like' or roughness_mm")
            raise first.error("pipe", problem + hint + new)
        if len(families) == MOST_FAMILIES:
            problem = say("more than the limit of {most} families", most=MOST_FAMILIES)
            raise first.error("pipe", problem)
        families.append(_family(rows, families, notes))
        for row in rows:
            row.values["pipe"] = families[-1]["pipe"]


def apply_figures(sizes: list[Row], families: list[Row], own_file: bool) -> None:
    """Figures beside the sizes of a known family replace the shipped ones, never the owner's."""
    for family in families:
        rows = [row for row in sizes if row["pipe"] == family["pipe"]]
        if rows and family.path != rows[0].path:
            for name, value in _figures(rows, families).items():
                if value == family[name]:
                    continue
                row = next(row for row in rows if row[name] is not None or row["like"])
                if own_file:
                    problem = say("{file} gives another {name}", file=family.path.name, name=name)
                    raise row.error("like" if row[name] is None else name, problem)
                family.values[name] = value
                family.path, family.number = row.path, row.number  # for the checks' messages


def _family(rows: list[Row], families: list[Row], notes: list[str]) -> Row:
    first, name = rows[0], rows[0]["pipe"]
    letters = unicodedata.normalize("NFKD", name).encode("ascii", "ignore").decode().lower()
    code, short = "_".join(re.findall(r"[a-z0-9]+", letters)), name[:_LONGEST_NAME].strip()
    if not code:
        raise first.error("pipe", say("a family's name needs a letter or a digit"))
    if taken := [text for text in (short, code) if names_of(families).matches(text)]:
        problem = say(
            "the screen has room for {most} characters, and '{text}' is there already",
            most=_LONGEST_NAME,
            text=taken[0],
        )
        raise first.error("pipe", problem)
    values = dict.fromkeys(_FAMILIES.names) | dict.fromkeys(_NAMES, short)
    values |= {"pipe": code, "use": "water", "sized_by": "outside", "gas": 0}
    values |= _figures(rows, families)
    assumed = {column: value for column, value in _ASSUMED.items() if values[column] is None}
    if assumed and values["use"] in ("water", "heating"):
        values |= assumed
        text = say(
            "'{name}' is taken to have {figures}, as multilayer has; a column 'like' can name "
            "another family",
            name=name,
            figures=", ".join(f"{column} {value:g}" for column, value in assumed.items()),
        )
        notes.append(f"{first.path.name}: {text}")
    named_by = dict.fromkeys(_NAMES, first.headings.get("pipe", "pipe"))
    return replace(first, values=values, headings=first.headings | named_by)


def _figures(rows: list[Row], families: list[Row]) -> dict[str, Any]:
    """What the rows of one family say of it. Only the owner can say that it is fit for gas."""
    stated = _stated(rows)
    if "like" not in stated:
        return stated
    like, names = stated.pop("like"), names_of(families)
    if len(codes := names.matches(like)) != 1:
        problem = say("'{text}' is not in {file}", text=like, file=families[0].path.name)
        hint = say("; did you mean {name}?", name=either(codes))
        row = next(row for row in rows if row["like"])
        raise row.error("like", problem + (hint if codes else names.suggestion(like)))
    other = next(family for family in families if family["pipe"] == codes[0])
    return {name: other[name] for name in _FIGURES if name not in ("gas", "sized_by")} | stated


def _stated(rows: list[Row]) -> dict[str, Any]:
    """One row is enough for a figure, and the others may only repeat it."""
    stated = {}
    for name in (column.name for column in COLUMNS):
        filled = [row for row in rows if row[name] is not None]
        for row in filled:
            if str(row[name]).lower() != str(filled[0][name]).lower():
                problem = say("row {row} gives this family another value", row=filled[0].number)
                raise row.error(name, problem)
            stated[name] = row[name]
    return stated
