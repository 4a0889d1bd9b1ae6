"""A row's panel radiators, whose type, height and length may stand in one column or in several."""

import re
from statistics import median

from pipecalc_tools.common.speech import say
from pipecalc_tools.office.meaning._proposals import (
    PROBLEM,
    Default,
    Findings,
    Option,
    Proposal,
    Query,
    Section,
    Sheet,
)
from pipecalc_tools.office.meaning._roles import EMITTERS, role_label
from pipecalc_tools.office.meaning.columns import ROLES
from pipecalc_tools.office.reading._panels import Panel, is_upright, millimetres, read_panel

PANELS = "panels"  # the key of a row's panels, until each has a section
_SIZES = ("panel_height_mm", "panel_length_mm")
_TABLED_HEIGHTS = range(300, 1001)  # mm
_WATTS = r"(?i)\(?(\d{2,5}) ?w(?:att)?\b\)?"
_BETWEEN = r"(?i)(?<!\bp)\+|;| en | and |&"
_LIKE_A_CATALOGUE = (0.85, 1.2)  # of what such a panel gives at 75/65/20


def own_panels(sheet: Sheet) -> Findings:
    """Under pipecalc's own headings, the firmware judges what is not read."""
    keys = sheet.keys("panel") if sheet.is_literal else []
    sections = []
    for section in sheet.sections if keys else ():
        text = " ".join(filter(None, (section[key] for key in keys)))
        panel = read_panel(text)
        text = str(panel) if panel and panel.is_whole and panel.number == 1 else text
        sections.append(section.with_value("panel", text or None, section.cells(*keys)))
    yield Proposal(sections=sections or None)


def panels(sheet: Sheet) -> Findings:
    keys = sheet.keys("panel") if not sheet.is_literal else []
    if not keys:
        return
    found = [_panels_in(section, keys) for section in sheet.sections]
    every = [panel for each in found for panel in each]
    headings = " ".join(h.shown for h in sheet.columns.values() if h.roles[0] == "panel")
    is_said = sheet.terms.says("length_first", headings)
    seems = any(map(is_upright, every)) and all(p.length in _TABLED_HEIGHTS for p in every)
    if is_said or (seems and not sheet.keys("panel_height")):
        found = [[p._replace(height=p.length, length=p.height) for p in each] for each in found]
        if not is_said:
            text = say("these sizes are taken to be length by height")
            yield Query("column_meaning", text, sheet.cells(*keys), keys[0])
    sections = []
    for section, own in zip(sheet.sections, found, strict=True):
        section, queries = _with_panels(sheet, section, own, keys)
        sections.append(section)
        yield from queries
    yield Proposal(sections=sections)


def _panels_in(section: Section, keys: list[str]) -> list[Panel]:
    """Nothing unless each of them is whole."""
    texts = [re.sub(_WATTS, " ", section[key]) for key in keys if section[key]]
    are_apart = all((panel := read_panel(text)) and panel.is_whole for text in texts)
    parts = texts if are_apart else re.split(_BETWEEN, " ".join(texts))
    height, length = (section[key] for key in _SIZES)
    found = list(filter(None, map(read_panel, parts)))
    if height and length:
        least = 301 if 10 < height < 200 else 300  # beside centimetres, 300 is three metres
        height, length = millimetres(height, 200), millimetres(length, least)
        found = [p if p.height else p._replace(height=height, length=length) for p in found]
    return found if len(found) == len(parts) and all(p.is_whole for p in found) else []


def _with_panels(
    sheet: Sheet, section: Section, found: list[Panel], keys: list[str]
) -> tuple[Section, list[Query]]:
    """A radiator that is no panel of the tables needs watts or a flow of its own."""
    text = " ".join(filter(None, (section[key] for key in keys)))
    cells, queries = section.cells(*keys, *_SIZES), []
    has_other = any(section[ROLES[role].name] for role in EMITTERS)
    if not has_other and (watts := re.search(_WATTS, text)):
        section, has_other = section.with_value("rated_w", int(watts[1]), cells), True
        doubt = say("these are taken to be catalogue watts at 75/65/20")
        queries.append(Query("column_meaning", doubt, cells, keys[0]))
    is_tabled = not has_other or all(panel.height in _TABLED_HEIGHTS for panel in found)
    if found and is_tabled and not sheet.terms.says("other_radiator", text):
        return section.with_value(PANELS, found).with_value("panel", None, cells), queries
    if sheet.terms.says("underfloor", text):
        return section.with_value("emitter", text, cells), queries
    if has_other or not cells:  # what gives a size stays unused
        plain = [cell for cell in cells if not re.search(r"[1-9]", cell.text)]
        return section.with_value("panel", None, plain), queries
    if all(section[key] is None for key in (*keys, *_SIZES)):  # dashes
        return section.with_value("panel", None, cells), queries
    problem = say(
        "'{text}' is no panel radiator with its type, height and length, such as "
        "22 600x1600; give its catalogue watts instead",
        text=" ".join(cell.text for cell in cells),
    )
    return section.with_value("panel", None, cells), [Query(PROBLEM, problem, cells, keys[0])]


def rough_watts(panel: Panel) -> float:
    """At 75/65/20, to a tenth or so: its area, times its plates and fins."""
    return panel.height * panel.length * (0.2 + sum(map(int, panel.type)) * 0.66) / 1000


def bare_watts(sheet: Sheet) -> Findings:
    """Watts that are headed neither as a need nor as a catalogue's may be either."""
    if sheet.kind == "water" or not sheet.keys("power") or sheet.keys("rated"):
        return
    heading, terms, cells = sheet.heading("power"), sheet.terms, sheet.cells("power_w")
    if heading.is_given or sheet.is_literal or not cells or terms.says("need", heading.shown):
        return
    rated = [s.with_value("rated_w", s["power_w"], s.cells("power_w")) for s in sheet.sections]
    rated = [section.without("power_w") for section in rated]
    as_rated = Proposal(sections=rated, columns={heading.shown: role_label("rated")})
    options = [
        Option(heading.shown, "power", role_label("power"), Proposal()),
        Option(heading.shown, "rated", role_label("rated"), as_rated),
    ]
    ratios = [
        section["power_w"] / sum(rough_watts(panel) * panel.number for panel in section[PANELS])
        for section in sheet.sections
        if section["power_w"] and section[PANELS]
    ]
    notes = [n for n in sheet.notes if not n.is_in_table and terms.says("catalogue", n.line)]
    regime = re.search(r"(?<!\d)([3-9]\d) ?/ ?([2-7]\d)(?!\d)", heading.shown)
    if regime:
        if tuple(map(int, regime.groups())) != tuple(
            map(sheet.setting, ("flow_temp", "return_temp"))
        ):
            text = say(
                "these watts are for other temperatures than the job's, but are taken as the need"
            )
            yield Query("column_meaning", text, cells, "power_w")
    elif ratios and _LIKE_A_CATALOGUE[0] < median(ratios) < _LIKE_A_CATALOGUE[1]:
        text = say("these are taken to be catalogue watts at 75/65/20")
        yield Query("column_meaning", text, cells, "power_w", 0, options[::-1], 2)
    elif notes:
        row = notes[0].cells[0].row
        text = say("row {row} speaks of catalogue watts, but these are taken as the need", row=row)
        yield Query("column_meaning", text, (*cells, *notes[0].cells), "power_w", 0, options, 2)
    elif terms.says("radiator", heading.shown) or terms.says("output_word", heading.shown):
        text = say(
            "The watts under {name} are taken to be at the job's temperatures, not a catalogue's.",
            name=heading.shown,
        )
        yield Proposal(defaults=[Default("power_w", None, text)])
