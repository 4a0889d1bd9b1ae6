"""Where water is heated, which pipes are hot, and which rows are the return."""

from pipecalc_tools.common.speech import say
from pipecalc_tools.office.meaning._proposals import (
    SUPPLY,
    Default,
    Findings,
    Option,
    Proposal,
    Query,
    Quote,
    Section,
    Sheet,
)
from pipecalc_tools.office.meaning.evidence import side_of
from pipecalc_tools.office.reading.sizes import Size
from pipecalc_tools.office.reading.tallies import read_items
from pipecalc_tools.office.sheets.tab import Cell

_HOT = 60  # °C, as the classes of heaters have it
_SIDE = "side"


def _assumed() -> list[Default]:
    text = say("No temperature is given for the hot water: {temp} °C is assumed.", temp=_HOT)
    return [Default("heater_c", _HOT, text)]


def sides(sheet: Sheet) -> Findings:
    """Each row is cold, hot or a return: by its own cell, or by the heading above it."""
    if sheet.kind != "water" or sheet.is_literal:
        return
    top = min(
        (cell.row for cells in sheet.table.heading_cells.values() for cell in cells), default=0
    )
    titles = [n.cells[0] for n in sheet.notes if n.cells[0].row == top - 1 and not n.cells[1:]]
    titles = [cell for cell in titles if cell.sheet == sheet.table.tab.name]
    dividers = [cell for cell in (*titles, *sheet.dividers) if side_of(cell.text, sheet.terms)]
    if not (dividers or sheet.keys(_SIDE)):
        return
    sections, used = [], list[Cell]()
    for section, divider in zip(sheet.sections, sheet.under(dividers), strict=True):
        cells = section.cells(_SIDE) or ((divider,) if divider else ())
        side = side_of(cells[0].text, sheet.terms) if cells else None
        used += cells if side else ()
        sections.append(section.with_value(_SIDE, side, cells))
    yield Proposal(_SIDE, used, sections=sections)


def returns(sheet: Sheet) -> Findings:
    """A return is no section: it is sized beside the hot pipes, from the node where it starts."""
    back = [section for section in sheet.sections if section[_SIDE] == "return"]
    if not back:
        return
    sections = [section for section in sheet.sections if section[_SIDE] != "return"]
    ends = {(section["to"] or "").casefold(): at for at, section in enumerate(sections)}
    for row in back:
        if (at := ends.get((row["from"] or "").casefold())) is not None:
            sections[at] = sections[at].with_value("circulates", 1, row.cells("from", _SIDE))
            if isinstance(size := row["size_mm"], Size) and size.system in ("", "mm"):
                cells = row.cells("size_mm")
                sections[at] = sections[at].with_value("return_size_mm", size.number, cells)
    yield Proposal(sections=sections)
    text = say("a return is taken to run back beside the hot pipes, so this length is not used")
    cells = tuple(c for row in back for c in row.cells("length_m", *row.sources))
    yield Query("layout", text, list(dict.fromkeys(cells)), "length_m")


def hot_twins(sheet: Sheet) -> Findings:
    """A room that a cold and a hot pipe both end at is two nodes."""
    ends = {
        side: {(each["to"] or "").casefold() for each in sheet.sections if each[_SIDE] == side}
        for side in ("hot", "cold", None)
    }
    twins = ends["hot"] & (ends["cold"] | ends[None]) - {""}
    sections = list(sheet.sections)
    for at, section in enumerate(sections if twins else ()):
        for end in ("from", "to") if section[_SIDE] == "hot" else ():
            if (section[end] or "").casefold() in twins:
                sections[at] = sections[at].with_value(end, f"{section[end][:34]} {say('hot')}")
    yield Proposal(sections=sections if twins else None)


def heaters_as_fixtures(sheet: Sheet) -> Findings:
    """A boiler among the fixtures of a node that feeds other pipes is a heater at that node."""
    if sheet.kind != "water" or sheet.is_literal or not sheet.has("fixtures") or not sheet.tree:
        return
    sections, known = list(sheet.sections), sheet.terms.fixtures
    for at in set(sheet.tree.parents) - {SUPPLY}:
        section = sections[at]
        if sheet.terms.says("heater_name", section["fixtures"] or "") and not section["heater_c"]:
            items = read_items(section["fixtures"], known)
            rest = [
                i
                for i in items
                if known.matches(i.name) or i.number != 1 or not _is_a_heater(sheet, i.name)
            ]
            if not rest:  # else they would be hot, as all that is behind a heater
                cells = section.cells("fixtures")
                sections[at] = _heated(section.with_value("fixtures", None), "end", cells)
    if sections != list(sheet.sections):
        yield Proposal(sections=sections, defaults=_assumed())


def _is_a_heater(sheet: Sheet, name: str | None) -> bool:
    return sheet.terms.says("heater_name", (name or "").replace("_", " "))


def _heated(section: Section, place: str | None, cells: tuple[Cell, ...]) -> Section:
    section = section.with_value("heater_c", _HOT, cells)
    return section.with_value("device_at", place, cells) if place else section


def heater_classes(sheet: Sheet) -> Findings:
    """A capacity makes a heater. If the pipe runs to a boiler, the heater is at its end."""
    if not sheet.has("heater_capacity"):
        return
    sections = list(sheet.sections)
    for at, section in enumerate(sections):
        if section["heater_l_min"] and not section["heater_c"]:
            is_at_end = not section["device_at"] and _runs_to_a_heater(sheet, section)
            sections[at] = _heated(section, "end" * is_at_end, section.cells("heater_l_min"))
    if sections != list(sheet.sections):
        yield Proposal(sections=sections, defaults=_assumed())


def _runs_to_a_heater(sheet: Sheet, section: Section) -> bool:
    return _is_a_heater(sheet, section["to"]) and not _is_a_heater(sheet, section["from"])


def hot_pipes(sheet: Sheet) -> Findings:
    """A hot pipe that no heater feeds starts with one."""
    if not any(section[_SIDE] for section in sheet.sections) or not sheet.tree:
        return
    sections, is_hot, cold = list(sheet.sections), {SUPPLY: False}, list[Cell]()
    for at in sheet.tree.order:
        section, is_fed_hot = sections[at], is_hot[sheet.tree.parents[at]]
        if section[_SIDE] == "hot" and not (is_fed_hot or section["heater_c"]):
            sections[at] = _heated(section, None, section.cells(_SIDE))
            if section["temp_c"]:
                sections[at] = sections[at].with_value("heater_c", section["temp_c"])
        elif section[_SIDE] == "cold" and section["heater_c"] and not section["device_at"]:
            sections[at] = section.with_value("device_at", "end", section.cells(_SIDE))
        elif section[_SIDE] == "cold" and is_fed_hot:
            cold += section.cells(_SIDE)
        is_hot[at] = is_fed_hot or bool(sections[at]["heater_c"])
    pairs = zip(sheet.sections, sections, strict=True)
    is_assumed = any(
        new["heater_c"] and not (old["heater_c"] or old["temp_c"]) for old, new in pairs
    )
    yield Proposal(sections=sections, defaults=_assumed() * is_assumed)
    if cold:
        yield Query("layout", say("this pipe is behind a heater, so it is hot"), cold, _SIDE)


def class_of_the_heater(sheet: Sheet) -> Findings:
    """A class outside the table is that of the job's only heater."""
    stated = sheet.settings.get("heater_capacity")
    heated = {at: each for at, each in enumerate(sheet.sections) if stated and each["heater_c"]}
    if stated and len(heated) == 1 and not sheet.has("heater_capacity"):
        changes = {at: each.with_value("heater_l_min", stated.value) for at, each in heated.items()}
        labels = [
            note.cells[0] for note in sheet.notes if note.cells[0][:2] == stated.quote.cells[0][:2]
        ]
        quotes = [stated.quote, Quote(tuple(labels), (), ("heater_name",))]
        yield Proposal("heater_l_min", quotes=quotes, changes=changes)


def heater_places(sheet: Sheet) -> Findings:
    """A heater stands at its section's start, although the pipe runs to a boiler."""
    for at, section in enumerate(sheet.sections if sheet.has("heater") else ()):
        if section["heater_c"] and not section["device_at"] and _runs_to_a_heater(sheet, section):
            node = section["to"]
            moved = Proposal(changes={at: section.with_value("device_at", "end")})
            options = [
                Option(node, "start", say("at its start"), Proposal()),
                Option(node, "end", say("at the end of this pipe"), moved),
            ]
            text = say(
                "the pipe to '{node}' is taken to be hot, as its heater is at its start. "
                "Is the heater at the end of this pipe?",
                node=node,
            )
            yield Query("device_place", text, section.cells("heater_c"), "heater_c", 0, options, 2)
