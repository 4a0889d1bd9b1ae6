"""The few things that are read from a sentence. All other prose is a doubt.

They are those that release 1.2 read: the supply's pressure, level and floor, a storey's height,
the unit of the lengths, flow and return, the pump's head, the job's pipe, and a repeated branch.
"""

import re
from collections.abc import Iterator
from typing import NamedTuple

from pipecalc_tools.common.speech import say
from pipecalc_tools.office.meaning._proposals import (
    Findings,
    Note,
    Proposal,
    Query,
    Quote,
    Sheet,
    Stated,
)
from pipecalc_tools.office.meaning._terms import Terms
from pipecalc_tools.office.meaning.columns import ROLES
from pipecalc_tools.office.reading.floors import floor_in, floor_words
from pipecalc_tools.office.reading.names import either
from pipecalc_tools.office.reading.quantities import read_quantity

NUMBER = r"\d+(?:[.,]\d+)?"
_FULL_STOP = r"(?<![Mm]ax)(?<![Mm]in)\. (?=[^\W\d]{3})"
CLAUSE = rf"(?:[;|]|{_FULL_STOP}|, (?=[^\W\d]{{3}}|[\d,.]+ ?m per)| [-–] (?!\d))(?![^(]*\))"
_UNIT = r"(?:kpa|m?bar|mpa|mwk|psi)\b"
_PRESSURE = rf"(?i)(?<![\w.,])({NUMBER})(?: ?(?:[-à/]|[a-z]{{2,3}}(?<!bar)) ?{NUMBER})?\s?({_UNIT})"
_UNIT_FIRST = rf"(?i)(?:[(\[]|\bin )({_UNIT})[)\]]?[\s:=]*({NUMBER})"
_REGIME = r"(?<![\d/-])([2-9]\d) ?(?:°C?)? ?/ ?([2-7]\d)(?![\d-]|/\d{3})(?:/20)?(?: ?°C?)?"
_OF_THE_SUPPLY = ("supply_place", "supply", "pressure_word", "hedge")


class Pressure(NamedTuple):
    kpa: float  # of a range, its low end
    written: str
    label: str  # the words before it or, lacking those, after it
    parts: tuple[str, ...]  # its numbers and its unit


def pressures(line: str, terms: Terms) -> Iterator[Pressure]:
    """The cells of a line are parted by tabs."""
    line, start = re.sub(_UNIT_FIRST, r": \2 \1", line), 0
    two = rf"(?i)({_UNIT}) stati\w*\W+({NUMBER}) (dynami)"
    line = re.sub(two, r"\1; druk \2 \1 \3", line)
    found = list(re.finditer(_PRESSURE, line))
    for each in found:
        before = "\t".join(line[start : each.start()].strip("\t ,;").split("\t")[-2:])
        label, start = re.split(CLAUSE, before)[-1].casefold(), each.end()
        is_named = terms.says("pressure_word", label) or terms.says("supply_place", label)
        if each is found[-1] and not is_named:
            label += " " + re.split(rf"{CLAUSE}|\t", line[start:].lstrip())[0].casefold()
        written = f"{each[1]} {each[2]}"
        number, unit = read_quantity(written, ROLES["supply"].units, None)
        kpa = round(unit.to_base(number) if unit else number, 6)
        yield Pressure(kpa, written, label, (*re.findall(NUMBER, each[0]), each[2]))


def _naming(supply: str) -> str:
    """A pattern for the supply by the name of its node."""
    name = re.escape(supply.casefold())
    if len(supply) < 2 or supply.isdigit():  # A or 1, which as a word could be anything
        name = rf"(?:bij|aan|punt|knoop\w*|op|in|at|node) {name}(?![.,]\d)|^{name}(?= [^\d])"
    return rf"(?<!\w)(?:{name})(?!\w)" if supply else "$^"


def _names_the_supply(text: str, supply: str, terms: Terms) -> bool:
    return terms.says("supply_place", text) or bool(re.search(_naming(supply), text))


def is_of_the_supply(label: str, terms: Terms, supply: str = "") -> bool:
    rest = terms.without(re.sub(_naming(supply), " ", label), "supply_place")
    if terms.says("other_place", rest) or terms.says("other_pressure", label):
        return False
    if _names_the_supply(label, supply, terms) or terms.says("supply", label):
        return True
    last = re.sub(r"\([^)]*\)|\bvolgens \w+", "", label.strip().split("\t")[-1])
    return terms.says("pressure_word", label) and not re.search(r"\w", terms.without(last, "hedge"))


def _quote(note: Note, sheet: Sheet, texts: tuple[str, ...], *word_classes: str) -> Quote:
    """The supply's own name is no further fact."""
    named = re.findall(_naming(sheet.supply), note.line.casefold())
    return Quote(note.cells, (*named, *texts), (*_OF_THE_SUPPLY, *word_classes))


def _outside(sheet: Sheet) -> list[Note]:
    return [note for note in sheet.notes if not note.is_in_table]


def stated_pressures(sheet: Sheet, has_one: bool) -> Iterator[Stated | Query]:
    """`has_one` is whether a label or a column has given the supply's already."""
    terms, is_water = sheet.terms, sheet.kind == "water"
    notes = sheet.notes if is_water else _outside(sheet)
    given = [(each, note) for note in notes for each in pressures(note.line, terms)]
    own = [pair for pair in given if is_of_the_supply(pair[0].label, terms, sheet.supply)]
    if not is_water or not (own or has_one or sheet.has("booster")):  # it starts behind a pump
        own = [pair for pair in given if _is_of_a_pump(pair[0].label, terms, is_water)]
    for pair in given:
        pressure, note = pair
        if pair in own:
            quote = _quote(note, sheet, pressure.parts, "pump_word", "level_word" * (not is_water))
            yield Stated("supply" if is_water else "pump", pressure.kpa, quote)
        else:
            cells = [c for c in note.cells if pressure.parts[0] in c.text or not note.cells[3:]]
            is_a_device = terms.says("other_place", pressure.label)
            yield passed_over(
                pressure.written, Quote(tuple(cells), ()), "pressure" * (not is_a_device)
            )


def passed_over(text: str, quote: Quote, setting: str = "") -> Query:
    words = {"row": quote.cells[-1].row, "text": text}
    problem = say("row {row} gives {text}, which is not used", **words)
    return Query("unused_row", problem, quote.cells, setting=setting)


def _is_of_a_pump(label: str, terms: Terms, is_water: bool) -> bool:
    is_other = terms.says("other_pressure", label) or terms.says("suction", label)
    return terms.says("pump_word", label) and not (is_water and is_other)


def has_a_regime(line: str, terms: Terms) -> re.Match[str] | None:
    """The 55/45 of a heating circuit; not the 75/65/20 at which radiators are rated."""
    found = re.search(_REGIME, line)
    is_rated = terms.says("rating_word", line)
    return found if found and found[1] > found[2] and not is_rated else None


def stated_otherwise(sheet: Sheet) -> Iterator[Stated]:
    """Flow and return in heating, and a storey's height."""
    storey, own = (sheet.terms.words.pattern(each).pattern for each in ("storey", "floor_height"))
    height = (
        rf"({NUMBER}) ?m(?:eter)? (?:per|a|each) (?:{storey})"
        rf"|(?:{own}|per (?:{storey})|verdiepingen)"
        rf"\D{{0,12}}({NUMBER}) ?m\b"
    )
    for note in _outside(sheet):
        if sheet.kind != "water" and (found := has_a_regime(note.line, sheet.terms)):
            classes = ("regime", "flow_temp", "return_temp", "source", "temp")
            quote = Quote(note.cells, (found[0],), classes)
            yield Stated("flow_temp", int(found[1]), quote)
            yield Stated("return_temp", int(found[2]), quote)
        if found := re.search(height, note.line, re.IGNORECASE):
            number = found[1] or found[2]
            quote = Quote(
                note.cells, (number,), ("floor_height", "storey", "level_word", "height_word")
            )
            yield Stated("floor_height", float(number.replace(",", ".")), quote)


def _about_the_supply(sheet: Sheet) -> Iterator[tuple[str, Note]]:
    """Each clause that names it. Of the table's remarks, only the first few can be about it."""
    in_table = [note for note in sheet.notes if note.is_in_table][:3]
    for note in (*_outside(sheet), *in_table):
        for clause in re.split(CLAUSE, re.sub(_PRESSURE, "", note.line.casefold())):
            if _names_the_supply(clause, sheet.supply, sheet.terms):
                yield clause, note


def _level_in(clause: str, terms: Terms) -> tuple[float, str, str] | None:
    height = terms.words.pattern("level_word").pattern
    clause = re.sub(r"\([^()]*[^\W\d]{3}[^()]*\)", "", clause)
    found = re.search(
        rf"(?:[:=\t(]|\bop|\bat|{height})[\s:=]*([-+±]?\s?({NUMBER}))\s?([cm]?m\b)?", clause
    )
    if not (found and (found[3] or re.search(rf"{height}|(?:op|at) [-+]", clause))):
        return None
    number = float(re.sub(r"[±\s]", "", found[1]).replace(",", "."))
    is_below = terms.says("below", clause[found.end() :])
    return -abs(number) if is_below else number, found[3] or "", found[2]


def supply_level(sheet: Sheet) -> tuple[float, str, Quote] | None:
    """With its unit, if it has one."""
    for clause, note in _about_the_supply(sheet):
        if found := _level_in(clause, sheet.terms):
            level, unit, written = found
            return level, unit, _quote(note, sheet, (written, unit), "level_word", "datum", "below")
    return None


def supply_floor(sheet: Sheet) -> tuple[int, Quote] | None:
    for clause, note in _about_the_supply(sheet):
        if (floor := floor_in(clause)) is not None:
            return floor, _quote(note, sheet, (floor_words(clause),))
    return None


def says_something(line: str, terms: Terms) -> bool:
    """Whether a row has a pressure, flow and return, or the supply's level."""
    if any(pressures(line, terms)) or has_a_regime(line, terms):
        return True
    return terms.says("supply_place", line) and terms.says("level_word", line)


def other_levels(sheet: Sheet) -> Iterator[Note]:
    """Notes that give a level other than 0."""
    height = sheet.terms.words.pattern("level_word").pattern
    for note in _outside(sheet):
        line = re.sub(_PRESSURE, "", note.line.casefold())
        found = re.search(rf"(?:{height})\b\D{{0,30}}({NUMBER})", line)
        if found and found[1].strip("0,.") and not sheet.terms.says("storey", line):
            yield note


def levels_note(sheet: Sheet) -> Quote | None:
    """One that says that the heights are above some datum."""
    terms = sheet.terms
    for note in _outside(sheet):
        if found := terms.words.pattern("level_word").search(note.line):
            rest = note.line[found.end() :]
            if terms.says("above", rest) and not terms.says("previous", rest):
                return Quote(
                    note.cells, (), ("level_word", "above", "datum", "hedge", "underfloor")
                )
    return None


def length_unit(sheet: Sheet) -> Iterator[tuple[str, Quote]]:
    """As in "Maten in mm"."""
    lengths = sheet.terms.words.pattern("dimensions").pattern
    for note in _outside(sheet):
        found = re.search(rf"(?:{lengths}).* in ([cm]m|m|met(?:er|re)s?)\b", note.line, re.I)
        if found:
            symbol = found[1].lower() if len(found[1]) == 2 else "m"
            yield symbol, Quote(note.cells, (f"in {found[1]}",), ("dimensions",))
            return


def pipe_in_passing(sheet: Sheet) -> Findings:
    """As in "Alles in alupex". It matters only if some section has no pipe of its own."""
    if sheet.kind == "rooms":
        return
    terms, named = sheet.terms, dict[str, Note]()
    written = {section["pipe"] for section in sheet.sections} | {sheet.setting("job_pipe")}
    own = {code for text in written if text for code in terms.pipes.matches(text)}
    for note in reversed(_outside(sheet)):
        for each in terms.pipes.phrases.mentioned(re.sub(r"\w+ ?=[^,;\t]*", "", note.line)):
            named |= dict.fromkeys(each.codes if each.open else each.codes[:1], note)
    others = {code: note for code, note in named.items() if code not in own}
    if not others or sheet.setting("job_pipe") or all(each["pipe"] for each in sheet.sections):
        return
    code, note = next(iter(others.items()))
    is_sure = terms.says("all_pipes", note.line)
    is_of_all = is_sure or (" in " in note.line and not terms.says("room", note.line))
    is_of_all &= not terms.says("one_pipe_only", note.line)
    if len(others) == 1 and is_of_all and not (own or sheet.is_literal):
        quote = Quote(note.cells, (), ("all_pipes", "pipe", "pipework"), (code,))
        yield Proposal(settings=[Stated("job_pipe", code, quote)], quotes=[quote])
        if not is_sure:
            words = {"row": note.cells[0].row, "text": terms.label(code)}
            text = say("row {row} names {text}, but not for what; it is taken for all", **words)
            yield Query("unused_row", text, note.cells, setting="pipe")
    elif set(others) - {terms.usual_pipe}:
        cells = list(dict.fromkeys(cell for each in others.values() for cell in each.cells))
        text = say(
            "row {row} names {text}, but sections without a pipe are {usual}; give --pipe",
            row=min(cell.row for cell in cells),
            text=either(map(terms.label, others)),
            usual=terms.label(terms.usual_pipe),
        )
        yield Query("unused_row", text, cells, setting="pipe")


def repeated_branches(sheet: Sheet) -> Findings:
    """As in "3x, drie dezelfde aftakkingen"."""
    notes = [note for note in sheet.notes if note.is_in_table] if not sheet.is_literal else []
    places = {section.number: at for at, section in enumerate(sheet.sections)} if notes else {}
    for note in notes:
        at = places.get(note.cells[0].row)
        found = re.search(r"(?i)(?<![\d.,])(\d+) ?(?:[x×]|keer|maal)(?! ?\d)(?!\w)", note.line)
        if at is None or not found or sheet.sections[at]["times"]:
            continue
        section, is_alike = sheet.sections[at], sheet.terms.says("alike", note.line)
        if is_alike and found[1] not in (section["fixtures"] or "") and section["fixtures"]:
            said = say("the branch occurs {count} times", count=found[1])
            yield Proposal(
                quotes=[Quote(note.cells, (found[0],), ("alike", "pipework"))],
                changes={at: section.with_value("times", int(found[1]))},
                remarks=[f"{section['to']}: {said}."],
            )
        elif is_alike or len(note.line) < 8:
            words = {"row": section.number, "text": note.line}
            text = say("row {row} says '{text}'; a branch that repeats goes under times", **words)
            yield Query("unused_row", text, note.cells)
