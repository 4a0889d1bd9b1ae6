"""The settings that a sheet gives outside its table, put where a job's columns would have them."""

import re
from collections.abc import Iterator

from pipecalc_tools.meaning import sentences
from pipecalc_tools.meaning.columns import ROLES
from pipecalc_tools.meaning.margins import KIND, NAME, PIPE, PRESSURE, Margins, Statement
from pipecalc_tools.meaning.reader import Reader
from pipecalc_tools.reading.names import either, fold
from pipecalc_tools.reading.pipes import find_size
from pipecalc_tools.sheets.cells import Column, unusual
from pipecalc_tools.sheets.row import Row
from pipecalc_tools.speech import say

LONGEST_NAME = 40
_SERVICE_PIPE = "pe"  # which usually ends at the meter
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
    _pipe_in_passing(rows, margins, reader)
    _repeats_in_remarks(rows, margins, reader)


def _repeats_in_remarks(rows: list[Row], margins: Margins, reader: Reader) -> None:
    once = {row.number: row for row in rows if not row["times"] and not reader.is_literal}
    for line, at in (remark for remark in margins.remarks_in_table if remark.row in once):
        number, alike = sentences.repeats(line)
        counted = str(number) in (once[at]["fixtures"] or "")
        if number and alike and reader.is_free_form and not counted:
            once[at].values["times"] = number
            reader.take("fixtures", line, say("the branch occurs {count} times", count=number))
        elif (number and (alike or len(line) < 8)) or re.search("(?i)identi[ec]|gelijke ", line):
            words = {"row": at, "text": line}
            margins.doubt(
                say("row {row} says '{text}'; a branch that repeats goes under times", **words)
            )


def _heating_in_remarks(margins: Margins) -> Iterator[tuple[str, Statement]]:
    for line, number in margins.remarks:
        if temperatures := sentences.regime(line):
            yield "flow_temp", Statement(temperatures[0], number)
            yield "return_temp", Statement(temperatures[1], number)
        for kpa, written, label in sentences.pressures(line):
            if re.search("pomp|pump|opvoer", label):
                yield "pump", Statement(kpa, number)
            else:
                margins.doubt(
                    say("row {row} gives {text}, which is not used", row=number, text=written)
                )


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
            margins.doubt(
                say("row {row} gives {text}, which is not used", row=number, text=written)
            )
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
            margins.doubt(say("row {row} gives {text}, which is not used", row=number, text=shown))
    if in_table:
        return
    if column is NAME:
        value = value[:LONGEST_NAME].strip()
    rows[0].values[column.name] = find_size(value, reader.pipes)[0] if column is PIPE else value
    reader.outside[column.name] = chosen.row
    if doubt := unusual(value, column):
        reader.notes.append(Row(rows[0].path, chosen.row).doubt("implausible", column.name, doubt))


def _pipe_in_passing(rows: list[Row], margins: Margins, reader: Reader) -> None:
    """As in a title. It matters only if some section has no pipe of its own."""
    if all(row["pipe"] for row in rows) or any(row[PIPE.name] for row in rows):
        return
    own = {code for row in rows if row["pipe"] for code in reader.pipes.matches(row["pipe"])}
    named = {
        code: number
        for line, number in reversed(margins.remarks)
        for meaning in reader.pipes.phrases.mentioned(re.sub(r"\w+ ?=[^,;\t]*", "", line))
        for code in (meaning.codes if meaning.open else meaning.codes[:1])
        if code not in own
    }
    usual = reader.label(reader.usual_pipe)
    only_first = rows[2:] and not reader.is_literal and not any(row["pipe"] for row in rows[1:])
    if len(named) == 1 and reader.is_free_form and not own:
        _settle(rows, PIPE, [Statement(*named.popitem())], margins, reader)
    elif set(named) - {reader.usual_pipe}:
        words = {"row": min(named.values()), "text": either(map(reader.label, named))}
        margins.doubt(
            say(
                "row {row} names {text}, but sections without a pipe are {usual}; give --pipe",
                usual=usual,
                **words,
            )
        )
    elif only_first and own - {reader.usual_pipe, _SERVICE_PIPE}:
        text = say(
            "this holds for its own row, and the others are {usual}; for all, give --pipe",
            usual=usual,
        )
        reader.notes.append(rows[0].doubt("implausible", "pipe", text))
