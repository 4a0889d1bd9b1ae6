"""The settings that a sheet gives outside its table, put where a job's columns would have them."""

import re
from collections.abc import Iterator

from pipecalc_tools.compat.meaning import sentences
from pipecalc_tools.compat.meaning.margins import KIND, NAME, PIPE, PRESSURE, Margins, Statement
from pipecalc_tools.compat.meaning.reader import Reader
from pipecalc_tools.compat.meaning.remarks import follow_remarks, pipe_in_passing
from pipecalc_tools.office.meaning.columns import ROLES
from pipecalc_tools.office.reading.names import fold
from pipecalc_tools.office.reading.pipes import find_size
from pipecalc_tools.office.sheets.cells import Column, unusual
from pipecalc_tools.office.sheets.row import Row

LONGEST_NAME = 40
_NEEDED_ANYWAY = (100, 150)  # kPa


def add_settings(rows: list[Row], margins: Margins, reader: Reader) -> None:
    stated = {name: list(statements) for name, statements in margins.stated.items()}
    if reader.is_heating:
        rows[0].values[KIND.name] = next(filter(None, (row[KIND.name] for row in rows)), "heating")
        stated.pop(KIND.name, None)
        for role, statement in _heating_in_remarks(margins):
            stated.setdefault(ROLES[role].name, []).append(statement)
    else:
        stated.setdefault(PRESSURE.name, []).extend(_pressures_in_remarks(rows, margins))
    for line, number in margins.remarks:
        if height := sentences.storey_height(line):
            stated.setdefault(ROLES["floor_height"].name, []).append(Statement(height, number))
    for column in ROLES.values():
        if statements := stated.get(column.name):
            _settle(rows, column, statements, margins, reader)
    if pipe := pipe_in_passing(rows, margins, reader):
        _settle(rows, PIPE, [pipe], margins, reader)
    follow_remarks(rows, margins, reader)


def _heating_in_remarks(margins: Margins) -> Iterator[tuple[str, Statement]]:
    for line, number in margins.remarks:
        if temperatures := sentences.regime(line):
            yield "flow_temp", Statement(temperatures[0], number)
            yield "return_temp", Statement(temperatures[1], number)
        for kpa, written, label in sentences.pressures(line):
            if re.search("pomp|pump|opvoer", label):
                yield "pump", Statement(kpa, number)
            else:
                margins.pass_over(number, written)


def _pressures_in_remarks(rows: list[Row], margins: Margins) -> list[Statement]:
    ends = {(row["to"] or "").casefold() for row in rows}
    supply = next((row["from"] for row in rows if (row["from"] or "").casefold() not in ends), "")
    lines = (*margins.remarks, *margins.remarks_in_table)
    given = [(each, number) for line, number in lines for each in sentences.pressures(line)]
    own = [pair for pair in given if sentences.is_of_the_supply(pair[0].label, supply)]
    known = own or PRESSURE.name in margins.stated or any(row[PRESSURE.name] for row in rows)
    if not known and not any(row["booster_kpa"] for row in rows):
        own = [pair for pair in given if sentences.is_of_a_booster(pair[0].label)]
    for (kpa, written, label), number in (pair for pair in given if pair not in own):
        if not (kpa in _NEEDED_ANYWAY and re.search("tap|haspel|reel|outlet|gebruik", label)):
            margins.pass_over(number, written)
    return [Statement(pressure.kpa, number) for pressure, number in own]


def _settle(
    rows: list[Row], column: Column, statements: list[Statement], margins: Margins, reader: Reader
) -> None:
    """A column in the table goes first. Of several pressures, the lowest is the safe one."""
    in_table = [row[column.name] for row in rows if row[column.name] is not None]
    chosen = min(statements) if column is PRESSURE else statements[0]
    value = in_table[0] if in_table else chosen.value
    for other, number in statements if column is not NAME else ():
        if other != value and fold(str(other)) != fold(str(value)):
            shown = f"{other:g} {column.unit}" if column.is_numeric else other
            margins.pass_over(number, shown)
    if in_table:
        return
    if column is NAME:
        value = value[:LONGEST_NAME].strip()
    if column is PIPE:
        value, size = find_size(value, reader.pipes)
        if size and not all(row["size_mm"] for row in rows):
            margins.pass_over(chosen.row, size)
    rows[0].values[column.name] = value
    reader.outside[column.name] = chosen.row
    if doubt := unusual(value, column):
        reader.notes.append(Row(rows[0].path, chosen.row).doubt("implausible", column.name, doubt))
