"""The value of each cell in a section's row, by the role of its column."""

import re
from collections.abc import Mapping
from dataclasses import replace
from functools import lru_cache, partial
from statistics import median
from typing import Any

from pipecalc_tools.common.speech import say
from pipecalc_tools.office.meaning._detectors.sentences import length_unit
from pipecalc_tools.office.meaning._proposals import (
    PROBLEM,
    REFUSAL,
    Cells,
    Findings,
    Option,
    Proposal,
    Query,
    Section,
    Sheet,
    indexes,
    key_of,
)
from pipecalc_tools.office.meaning._roles import NOTES
from pipecalc_tools.office.meaning._table import Line, plain_number
from pipecalc_tools.office.meaning.columns import COLUMNS, ROLES
from pipecalc_tools.office.meaning.headings import Loose
from pipecalc_tools.office.reading.numbers import decimal_mark
from pipecalc_tools.office.reading.units import Unit, find_unit
from pipecalc_tools.office.sheets.cells import Column, as_text, cell_value, is_tick, unusual
from pipecalc_tools.office.sheets.row import row_numbers

_MOST_METRES = 50  # no sheet in metres has a greater median length
_MOST_KILOWATTS = 50  # no emitter has so few watts
_MOST_L_S = 100
_THOUSANDS = re.compile(r"([1-9]\d?)[.,](\d{3})( ?\D.*)?")
# These are read by a detector of their own, from their text.
_AS_WRITTEN = ("size", "panel", "emitter", "side", "valve_type")
_TEXT = replace(ROLES["size"], kind="name", longest=200)


def mark_of(sheet: Sheet, body: Mapping[int, Line]) -> str:
    """The decimal mark."""
    numeric = [index for index, heading in sheet.columns.items() if heading.column.is_numeric]
    written = {line[i].value for line in body.values() for i in numeric if i in line}
    return decimal_mark((v for v in written if isinstance(v, str)), sheet.table.tab.separator)


def read_values(sheet: Sheet, body: Mapping[int, Line]) -> Findings:
    """A cell that cannot be read is blank, and a problem."""
    units: dict[int, Unit | None] = {}
    yield from _units(sheet, units)
    mark = mark_of(sheet, body)
    values: dict[int, dict[str, Any]] = {number: {} for number in body}
    sources: dict[int, dict[str, Cells]] = {number: {} for number in body}
    for index, heading in sheet.columns.items():
        heading = replace(heading, unit=units.get(index, heading.unit))
        read = lru_cache(maxsize=None, typed=True)(partial(_value, heading, mark))
        usual, doubted = key_of(index, heading), []
        for number, line in body.items():
            if cell := line.get(index):
                key, value, problem, doubt = read(cell.value)
                values[number][key or usual], sources[number][key or usual] = value, (cell,)
                if problem:
                    is_newer = heading.roles[0] == "format"
                    yield Query(REFUSAL if is_newer else PROBLEM, problem, (cell,), heading.shown)
                if doubt:
                    doubted.append((cell, doubt))
        if doubted:
            cells, text = [cell for cell, _doubt in doubted], doubted[0][1]
            others = row_numbers([cell.row for cell in cells[1:]])
            text += say(" (and in row {rows})", rows=others) if others else ""
            yield Query("implausible", text, cells, heading.shown)
    yield Proposal(sections=[Section(n, values[n], sources[n]) for n in body])


def _value(heading: Loose, mark: str, cell: Any) -> tuple[str, Any, str, str]:
    """With the column that it is of, if that is another; its problem; and the doubt about it."""
    role, key = heading.roles[0], ""
    column, unit = _TEXT if role in _AS_WRITTEN else heading.column, heading.unit
    if role in NOTES:
        return "", as_text(cell), "", ""
    if role in ("count", "reels") and is_tick(cell):
        cell = 1
    if role == "heater" and re.match(r"(?i)cw ?\d", as_text(cell)):
        column, unit = ROLES["heater_capacity"], None
        key = column.name
    if role in ("panel_height", "panel_length"):  # its unit shows from its size
        cell, unit = re.sub(r"(?<=\d) ?[cm]?m$", "", as_text(cell)), None
    if role in _AS_WRITTEN and isinstance(cell, str):
        cell = cell.strip().replace("\n", " + " if role == "panel" else " ")
    if column.unit in ("W", "mm") and isinstance(cell, str):
        cell = _ungrouped(cell, unit)
    try:
        value = cell_value(cell, column, mark, unit, heading.unit_stated)
    except ValueError as problem:
        return key, None, str(problem), ""
    if role == "format" and (value or 0) > max(each.since for each in COLUMNS):
        return key, None, say("this file needs a newer pipecalc"), ""
    is_sure = heading.exact and column.unit == "l/s" and value and value < _MOST_L_S
    return key, value, "", "" if is_sure and role != "test_flow" else doubt_about(value, column)


def doubt_about(value: Any, column: Column) -> str:
    """Why a value may be a mistake; empty if there is no cause. A bucket is timed in minutes."""
    if column is ROLES["test_flow"] and value and value > (column.usual or (0, value))[1]:
        return say("{value:g} l/s is much for a flow test; is it {value:g} l/min?", value=value)
    return unusual(value, column)


def _ungrouped(text: str, unit: Unit | None) -> str:
    """1.450 W is not a watt and a half, and 1.450 kW is not a megawatt and a half."""
    if not (found := _THOUSANDS.fullmatch(text)):
        return text
    whole, part, rest = found[1], found[2], found[3] or ""
    is_kilo = (unit and unit.size > 1) or "k" in rest.lower()
    return f"{whole}.{part}0{rest}" if is_kilo else f"{whole}{part}{rest}"


def _units(sheet: Sheet, units: dict[int, Unit | None]) -> Findings:
    """Fill in the units of columns whose heading gives none, and whose values show another."""
    table = sheet.table

    def sizes(*roles: str) -> list[float]:
        cells = (cell for index in indexes(sheet.columns, *roles) for cell in table.cells(index))
        return [abs(number) for cell in cells if (number := plain_number(cell.text))]

    def is_open(index: int) -> bool:
        return not sheet.columns[index].unit_stated

    def take(index: int, symbol: str) -> Proposal:
        heading = sheet.columns[index]
        units[index] = find_unit(symbol, heading.column.units)
        return Proposal(columns={heading.shown: say("in {unit}", unit=symbol)})

    levels = list(filter(is_open, indexes(sheet.columns, "level", "level_from")))
    # As on a drawing, +3900. In metres or centimetres no pipe of the job would reach that.
    if levels and max(sizes("level"), default=0) > 100 * sum(sizes("length")) > 0:
        yield from (take(index, "mm") for index in levels)
    for symbol, quote in length_unit(sheet):
        lengths = indexes(sheet.columns, "length", "rise", "level", "level_from")
        yield Proposal("unit", quotes=[quote])
        for index in lengths:
            size = median(sizes(sheet.columns[index].roles[0]) or [0])
            if is_open(index) and size > _MOST_METRES and symbol != "m":
                yield take(index, symbol)
    for index in filter(is_open, indexes(sheet.columns, "power", "rated")):
        name, powers = sheet.columns[index].shown, sizes(sheet.columns[index].roles[0])
        is_grouped = any(_THOUSANDS.fullmatch(cell.text) for cell in table.cells(index))
        are_small = powers and max(powers) < _MOST_KILOWATTS and (min(powers) < 1 or not is_grouped)
        if are_small and not sheet.terms.has_answer(name, "W"):
            options = [Option(name, unit, unit, Proposal()) for unit in ("kW", "W")]
            text = say("these are taken to be in kW")
            yield Query("implausible", text, table.cells(index), name, 0, options, 2)
            yield take(index, "kW")
