"""A section's two ends, where the sheet does not give each in a column of its own."""

import re
from collections import Counter

from pipecalc_tools.common.speech import say
from pipecalc_tools.office.meaning._proposals import (
    PROBLEM,
    Findings,
    Proposal,
    Query,
    Section,
    Sheet,
)
from pipecalc_tools.office.meaning._roles import EMITTERS
from pipecalc_tools.office.meaning.columns import ROLES, SOURCE
from pipecalc_tools.office.meaning.evidence import ways_to_split
from pipecalc_tools.office.reading.grammar import MONTHS
from pipecalc_tools.office.reading.names import means_none
from pipecalc_tools.office.sheets.cells import date_problem, looks_like_a_date, round_off
from pipecalc_tools.office.sheets.grid import letters

ROOM = "room"  # the key of a row's room, once its radiators have names of their own


def split_sections(sheet: Sheet) -> Findings:
    """Where a cell splits in several ways, it starts at a node that is known."""
    if not sheet.keys("section"):
        return
    ways = [ways_to_split(section["section"] or "") for section in sheet.sections]
    known = {end.casefold() for each in ways if len(each) == 1 for end in each[0]}
    sections = []
    for section, each in zip(sheet.sections, ways, strict=True):
        text, cells = section["section"] or "", section.cells("section")
        each = [e for e in each if known & {e[0].casefold(), e[1].casefold()}] or each
        each = [ends for ends in each if ends[0].count("-") == ends[1].count("-")] or each
        start = end = problem = None
        if looks_like_a_date(text):
            problem, (start, end) = date_problem(text), _day_and_month(text)
        elif len(each) == 1:
            start, end = each[0]
            known.update((start.casefold(), end.casefold()))
        elif section.number not in sheet.continued and (text or not cells):
            problem = say("'{text}' does not give two ends; write A > B", text=text)
        if problem:
            yield Query(PROBLEM, problem, cells, "section", section.number)
        sections.append(section.with_value("from", start, cells).with_value("to", end, cells))
    yield Proposal(sections=sections)


def _day_and_month(text: str) -> tuple[str | None, str | None]:
    """The 1-2 that a spreadsheet has written as 1-feb, for a draft to start from."""
    found = re.match(r"(\d\d?)\W([a-z]{3})", text.lower())
    month = found and MONTHS.get(found[2])
    return (str(int(found[1])), str(month)) if found and month else (None, None)


def dates(sheet: Sheet) -> Findings:
    """A node that a spreadsheet has turned into a date may no longer be the one that he meant."""
    for end in ("from", "to") if not (sheet.keys("section") or sheet.is_exported) else ():
        dated = {
            name for name in {s[end] for s in sheet.sections} if name and looks_like_a_date(name)
        }
        if cells := [cell for s in sheet.sections if s[end] in dated for cell in s.cells(end)]:
            yield Query("implausible", date_problem(cells[0].text), cells, end)


def unnamed_supply(sheet: Sheet) -> Findings:
    """Where each section names the one that feeds it, the first may name none."""
    if sheet.keys("from") and sheet.keys("to") and sheet.has("from"):
        first, *others = sheet.sections
        is_by_feeder = sheet.heading("to").shown.lower() not in ("to", *ROLES["to"].words)
        if is_by_feeder and (not first["from"] or means_none(first["from"])):
            yield Proposal(sections=[first.with_value("from", say("supply")), *others])


def room_names(sheet: Sheet) -> Findings:
    """In a list without starts, a blank name is the room above, and like names get numbers."""
    if sheet.kind == "water" or sheet.has("from") or not sheet.keys("to"):
        return
    named: list[Section] = []
    for section in sheet.sections:
        if not section["to"] and named and not sheet.is_literal:
            section = section.with_value("to", named[-1]["to"], named[-1].cells("to"))
        named.append(section.with_value(ROOM, section["to"]))
    yield Proposal(sections=named if sheet.is_literal else numbered(named))


def numbered(sections: list[Section]) -> list[Section]:
    """Sections that end at the same name get a number behind it, or a letter behind a number."""
    counts = Counter((section["to"] or "").casefold() for section in sections)
    taken, last, found = set(counts), Counter[str](), []
    for section in sections:
        name = own = section["to"]
        while own and counts[own.casefold()] > 1 and name.casefold() in taken:
            last[own.casefold()] += 1
            number = last[own.casefold()]
            name = own[:36] + (letters(number - 1).lower() if own[-1].isdigit() else f" {number}")
        taken.add((name or "").casefold())
        found.append(section if name == own else section.with_value("to", name))
    return found


def common_source(sheet: Sheet) -> Findings:
    """Rooms all hang on one source. With lengths, each has a pipe of its own to a manifold."""
    if sheet.kind == "water" or sheet.has("from") or not sheet.has("to"):
        return
    names = {(section["to"] or "").casefold() for section in sheet.sections}
    source = next(name for n in range(len(names) + 1) if (name := SOURCE + "'" * n) not in names)
    if sheet.kind == "rooms":
        sections = [s.with_value("from", source).with_value("length_m", 0) for s in sheet.sections]
        yield Proposal(sections=sections)
        return
    if sheet.is_literal:
        return
    manifolds = [cell for cell in sheet.dividers if sheet.terms.says("manifold", cell.text)]
    sections, starts = [], {}
    for section, manifold in zip(sheet.sections, sheet.under(manifolds), strict=True):
        if manifold and manifold not in starts:
            name = manifold.text.partition("(")[0].strip(" :-")[:40]
            starts[manifold] = name
            ends = {"from": source, "to": name, "length_m": 0}
            sections.append(Section(manifold.row, ends, {"to": (manifold,)}))
        sections.append(section.with_value("from", starts.get(manifold, source)))  # type: ignore[arg-type]
    yield Proposal(sections=sections)
    text = say(
        "no column gives the starts, so each row is taken to have its own pipe to a manifold"
    )
    yield Query("layout", text, sheet.cells("length_m")[:1], "length_m")
    for manifold in starts:
        text = say("the pipe to '{node}' is taken to be 0 m long", node=starts[manifold])
        yield Query("layout", text, (manifold,), "to")


def both_ways(sheet: Sheet) -> Findings:
    """A length of flow and return together is halved. A floor loop is one pipe, and stays whole."""
    if sheet.kind != "heating" or not sheet.keys("length"):
        return
    heading = sheet.heading("length").shown
    if sheet.terms.says("both_ways", heading) and not sheet.terms.says("one_way", heading):
        sections = [
            each.with_value("length_m", round_off(each["length_m"] / 2))
            if each["length_m"] and each["emitter"] != "floor"
            else each
            for each in sheet.sections
        ]
        meant = say("flow and return together, so half of it one way")
        yield Proposal(sections=sections, columns={heading: meant})


def emitters_at_one_node(sheet: Sheet) -> Findings:
    """In heating, rows with the same ends and an emitter each are a room's radiators."""
    if sheet.kind != "heating" or sheet.is_literal or not sheet.has(*EMITTERS):
        return
    starts = {(section["from"] or "").casefold() for section in sheet.sections}
    ends = Counter((section["to"] or "").casefold() for section in sheet.sections)
    twice = {name for name, count in ends.items() if name and count > 1 and name not in starts}
    rows = (each for each in sheet.sections if (each["to"] or "").casefold() in twice)
    cells = [cell for each in rows for cell in each.cells("to")]
    if cells and all(count == 1 or name in twice for name, count in ends.items()):
        yield Proposal(sections=numbered(list(sheet.sections)))
        text = say("several rows end at '{node}'; each is taken for an emitter", node=cells[0].text)
        yield Query("layout", text, cells, "to")
