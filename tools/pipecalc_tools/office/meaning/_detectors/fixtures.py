"""A section's fixtures, from however many columns and rows."""

from collections.abc import Callable, Sequence
from functools import cache

from pipecalc_tools.common.speech import say
from pipecalc_tools.office.meaning._proposals import (
    PROBLEM,
    Findings,
    Option,
    Proposal,
    Query,
    Section,
    Sheet,
    indexes,
    key_of,
)
from pipecalc_tools.office.meaning._roles import EMITTERS, TAPS, role_label
from pipecalc_tools.office.meaning.columns import ROLES
from pipecalc_tools.office.reading.tallies import Item, read_items
from pipecalc_tools.office.reading.words import NO_LOAD

_OTHER_LOADS = [ROLES[role].name for role in (*TAPS[1:], *EMITTERS)]
_NAMED = "named"  # the key of the fixtures that a node's name gives

Pairs = Sequence[tuple[str, str]]  # the key of a column of fixtures, and that of its count


def named_after_fixtures(sheet: Sheet) -> Findings:
    """Where a sheet has no loads at all, and each of its branches ends at a fixture's name."""
    if sheet.kind != "water" or sheet.is_literal or sheet.keys("fixtures") or _counted(sheet):
        return
    if sheet.has(*TAPS) or len(sheet.keys("count")) > 1 or not sheet.sections:
        return
    starts, known = {(s["from"] or "").casefold() for s in sheet.sections}, sheet.terms.fixtures
    sections = []
    for section in sheet.sections:
        name = (section["to"] or "").rstrip(" 0123456789")
        codes = [known.matches(item.name) for item in read_items(name, known)]
        is_known = codes and all(len(each) == 1 and NO_LOAD not in each for each in codes)
        if not is_known and (section["to"] or "").casefold() not in starts:
            return
        sections.append(
            section.with_value(_NAMED, name, section.cells("to")) if is_known else section
        )
    named = Proposal(sections=sections)
    cells = [cell for section in sections for cell in section.cells(_NAMED)]
    text = say("no column has loads, so the nodes' names are taken for the fixtures")
    yield named
    yield Query("loads_from_names", text, cells)


def gather_fixtures(sheet: Sheet) -> Findings:
    """Into one tally for each section. Rows that only continue another are left out."""
    pairs = _pairs(sheet)
    if not (pairs or _counted(sheet)):
        return
    items = cache(lambda text: read_items(text, sheet.terms.fixtures))
    unclear = _unclear_count(sheet, pairs, items)
    if not unclear:
        each, queries = _gathered(sheet, sheet.sections, pairs, items)
        yield each
        yield from queries
        return
    ((fixture, count),) = pairs
    heading = sheet.heading("count").shown
    repeated = [s.with_value("times", s[count], s.cells(count)) for s in sheet.sections]
    branches, _none = _gathered(sheet, repeated, [(fixture, "")], items)
    branches = Proposal(sections=branches.sections, columns={heading: role_label("times")})
    if any(each[count] and not each[fixture] for each in sheet.sections):  # it counts bare pipes
        yield branches
        return
    readings = {"times": branches, "count": _gathered(sheet, sheet.sections, pairs, items)[0]}
    options = [Option(heading, role, role_label(role), each) for role, each in readings.items()]
    text = say("does {count} count each fixture, or the whole branch?", count=unclear[count])
    yield Query(PROBLEM, text, unclear.cells(count), heading, 0, options, 2)


def _counted(sheet: Sheet) -> dict[str, str]:
    """The columns that each count one kind of fixture, with that kind."""
    return {key_of(i, h): h.fixtures[0] for i, h in sheet.columns.items() if h.fixtures}


def _pairs(sheet: Sheet) -> Pairs:
    """Each count goes with the nearest fixtures: all counts are before theirs, or all after."""
    keys = {index: key_of(index, heading) for index, heading in sheet.columns.items()}
    fixtures = indexes(sheet.columns, "fixtures")
    counts = [i for i in indexes(sheet.columns, "count") if not sheet.columns[i].fixtures]
    if not fixtures:
        is_named = any(section[_NAMED] for section in sheet.sections) if not sheet.is_literal else 0
        return [(_NAMED, keys[counts[0]] if counts else "")] if is_named else []
    side = -1 if counts and counts[0] < fixtures[0] else 1
    pairs = dict.fromkeys(fixtures, "")
    for count in counts if sheet.kind == "water" else ():
        beside = [index for index in fixtures if side * (count - index) > 0]
        nearest = min(beside or fixtures, key=lambda index: abs(count - index))
        pairs[nearest] = pairs[nearest] or keys[count]
    return [(keys[index], count) for index, count in pairs.items()]


def _unclear_count(
    sheet: Sheet, pairs: Pairs, items: Callable[[str], list[Item]]
) -> Section | None:
    """Beside a list, 3 may be three of each on one pipe, or three flats with a pipe each."""
    if len(pairs) != 1 or not pairs[0][1] or sheet.keys("times") or _counted(sheet):
        return None
    fixture, count = pairs[0]
    for section in sheet.sections if not sheet.heading("count").is_given else ():
        listed = items(section[fixture]) if section[fixture] and section[count] else []
        if listed[1:] and section[count] not in (1, _total(listed)):
            return section
    return None


def _total(items: list[Item]) -> float:
    return sum(item.number for item in items)


def _gathered(
    sheet: Sheet, sections: Sequence[Section], pairs: Pairs, items: Callable[[str], list[Item]]
) -> tuple[Proposal, list[Query]]:
    counted, queries = _counted(sheet), []
    keys = [*counted, *(key for pair in pairs for key in pair)]
    gathered: dict[int, Section] = {}
    for section in sections:
        parts = [f"{code}*{section[key]:g}" for key, code in counted.items() if section[key]]
        for fixture, count in pairs:
            text, number = section[fixture], section[count]
            listed = items(text) if text and number and number != 1 else []
            if number and not text and not any(section[name] for name in _OTHER_LOADS):
                problem = say("a count without a fixture; a branch that repeats goes under times")
                queries.append(Query(PROBLEM, problem, section.cells(count), count))
            elif listed and _total(listed) != number:
                parts += [item.times(f"{number:g}").as_text() for item in listed]
            elif text and number != 0:
                parts.append(text)
                if listed[1:] and not any(item.count for item in listed):
                    words = {"count": number, "text": text}
                    doubt = say("{count} is taken to be all of '{text}' together", **words)
                    queries.append(Query("implausible", doubt, section.cells(count), count))
        number = sheet.continued.get(section.number, section.number)
        own = gathered.get(number, section)
        tally = "+".join(filter(None, (own["fixtures"], *parts))) or None
        idle = [
            count
            for fixture, count in pairs
            if section[count] not in (None, 0, 1) and not section[fixture]
        ]
        cells = section.cells(*(key for key in keys if key not in idle))
        gathered[number] = own.with_value("fixtures", tally, cells) if cells else own
    return Proposal(sections=list(gathered.values())), queries
