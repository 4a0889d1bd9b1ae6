"""A row's emitters: panels, catalogue watts, floor loops, their valves, and how many there are."""

import re
from collections.abc import Iterator, Sequence
from itertools import groupby

from pipecalc_tools.common.speech import say
from pipecalc_tools.office.meaning._detectors.ends import ROOM, numbered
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
from pipecalc_tools.office.meaning._roles import EMITTERS, HEIGHTS, role_label
from pipecalc_tools.office.meaning.columns import ROLES
from pipecalc_tools.office.reading._panels import Panel, is_upright, millimetres, read_panel
from pipecalc_tools.office.sheets.cells import round_off

_PANELS = "panels"  # the key of a row's panels, until each has a section
_SIZES = ("panel_height_mm", "panel_length_mm")
_OWN = ("power_w", "rated_w", "panel", "flow_l_h", "room_c", "valve_type", "emitter", ROOM)
_TABLED_HEIGHTS = range(300, 1001)  # mm
_SHORTEST_LOOP = 20  # m
_MOST_IN_A_ROW = 50
_WATTS = r"(?i)\(?(\d{2,5}) ?w(?:att)?\b\)?"


def closed_circuit(sheet: Sheet) -> Findings:
    """Height does not count in heating."""
    if sheet.kind != "water" and (keys := sheet.keys(*HEIGHTS[sheet.kind != "rooms" :])):
        sections = [section.without(*keys) for section in sheet.sections]
        headings = [h.shown for h in sheet.columns.values() if h.roles[0] in HEIGHTS[1:]]
        meant = dict.fromkeys(headings, say("height, which does not count in a closed circuit"))
        cells = sheet.cells(*(key for key in keys if key != "rise_m"))
        yield Proposal("height", cells, sections=sections, columns=meant)


def panels(sheet: Sheet) -> Findings:
    """A panel's type, height and length may stand in one column, or in two or three."""
    keys = sheet.keys("panel")
    if not keys:
        return
    headings = " ".join(h.shown for h in sheet.columns.values() if h.roles[0] == "panel")
    is_turned = bool(re.search(r"(?i)\b(?:[lbw]|lengte|breedte|length|width) ?[x×] ?h", headings))
    sections = []
    for section in sheet.sections:
        text = " ".join(filter(None, (section[key] for key in keys)))
        cells = section.cells(*keys, *_SIZES)
        has_other = any(section[ROLES[role].name] for role in EMITTERS)
        if sheet.is_literal:
            read = read_panel(text)
            text = str(read) if read and read.is_whole and read.number == 1 else text
            sections.append(section.with_value("panel", text or None, cells))
            continue
        if watts := None if has_other else re.search(_WATTS, text):
            section, has_other = section.with_value("rated_w", int(watts[1]), cells), True
            doubt = say("these are taken to be catalogue watts at 75/65/20")
            yield Query("column_meaning", doubt, cells, keys[0])
        found = list(_panels_in(re.sub(_WATTS, " ", text), section, is_turned))
        if upright := [each for each in found if is_upright(each) and not has_other]:
            found = [each._replace(height=each.length, length=each.height) for each in upright]
            doubt = say("this is taken to be a panel of {text}", text=str(found[0]))
            yield Query("implausible", doubt, cells, keys[0])
        is_odd = sheet.terms.says("other_radiator", text)
        if found and not is_odd and (not has_other or found[0].height in _TABLED_HEIGHTS):
            section = section.with_value(_PANELS, found, cells).with_value("panel", None, cells)
        elif sheet.terms.says("underfloor", text):
            section = section.with_value("emitter", text, cells)
        elif has_other or not text:  # its cells stay unused, but for a bare kind of radiator
            plain = [cell for cell in cells if not re.search(r"[1-9]", cell.text)]
            section = section.with_value("panel", None, plain)
        else:
            problem = say(
                "'{text}' is no panel radiator with its type, height and length, such as "
                "22 600x1600; give its catalogue watts instead",
                text=" ".join(cell.text for cell in cells),
            )
            yield Query(PROBLEM, problem, cells, keys[0])
            section = section.with_value("panel", None, cells)
        sections.append(section)
    yield Proposal(sections=sections)


def _panels_in(text: str, section: Section, is_turned: bool) -> Iterator[Panel]:
    """Nothing unless each of them is whole."""
    height, length = (section[key] for key in _SIZES)
    found = [read_panel(part) for part in re.split(r"(?i)(?<!\bp)\+|;| en | and |&", text)]
    for at, panel in enumerate(found):
        if panel and not panel.height and height and length:
            sizes = millimetres(height, 200), millimetres(length, 301 if 10 < height < 200 else 300)
            found[at] = panel._replace(height=sizes[0], length=sizes[1])
        elif panel and is_turned:
            found[at] = panel._replace(height=panel.length, length=panel.height)
    if all(panel and panel.is_whole for panel in found):
        yield from filter(None, found)


def floor_loops(sheet: Sheet) -> Findings:
    """By a column, by the heading of the lengths, or by the name of a long pipe that ends there."""
    if sheet.kind == "water":
        return
    terms, starts = sheet.terms, {(s["from"] or "").casefold() for s in sheet.sections}
    headings = [sheet.heading(role).shown for role in ("length", "to") if sheet.keys(role)]
    all_are = any(terms.says("underfloor", text) for text in headings)
    dividers = [cell for cell in sheet.dividers if terms.says("underfloor", cell.text)]
    sections, guessed = [], []
    for section, divider in zip(sheet.sections, sheet.under(sheet.dividers), strict=True):
        name, written = section["to"] or "", section["emitter"]
        is_end = name.casefold() not in starts and not terms.says("manifold", name)
        is_long = is_end and (section["length_m"] or 0) >= _SHORTEST_LOOP and not section[_PANELS]
        words = " ".join((name, section["from"] or "", divider.text if divider in dividers else ""))
        if written and (written.lower() == "floor" or terms.says("underfloor", written)):
            section = section.with_value("emitter", "floor" if is_end else None)
        elif written and (terms.says("radiator", written) or terms.says("other_radiator", written)):
            section = section.with_value("emitter", None)
        elif written and not sheet.heading("emitter").exact:
            section = section.without("emitter")
        elif written:
            known = "radiator, floor"
            problem = say("'{text}' is not one of {known}", text=written, known=known)
            yield Query(PROBLEM, problem, section.cells("emitter"), "emitter")
            section = section.with_value("emitter", None)
        elif is_long and (all_are or terms.says("underfloor", words)):
            guessed.append(section)
            section = section if sheet.is_literal else section.with_value("emitter", "floor")
        sections.append(section)
    names = ", ".join(section["to"] for section in guessed[:8]) + ", …" * bool(guessed[8:])
    if guessed and sheet.is_literal and not sheet.is_exported:
        text = say("this may be a floor loop; if so, write floor in a column emitter")
        yield Query("layout", text, [c for s in guessed for c in s.cells("to")], "to")
    text = say(
        "These are taken to be floor loops, each with its whole length: {names}.", names=names
    )
    defaults = [Default("emitter", "floor", text)] * bool(guessed and not sheet.is_literal)
    yield Proposal(sections=sections, defaults=defaults)


def valves(sheet: Sheet) -> Findings:
    """A valve that the tables lack leaves the flows right, so it is a doubt and no refusal."""
    if not sheet.keys("valve_type") or sheet.heading("valve_type").exact:
        return
    terms, sections, unknown = sheet.terms, [], dict[str, list[Section]]()
    for section in sheet.sections:
        if written := section["valve_type"]:
            codes = terms.valves.matches(written)
            if len(codes) != 1 and not terms.is_left_out(written):
                unknown.setdefault(written, []).append(section)
            section = section.with_value("valve_type", codes[0] if len(codes) == 1 else None)
        sections.append(section)
    yield Proposal(sections=sections)
    for written, rows in unknown.items():
        near = [*terms.valves.matches(written), *terms.valves.nearest(written)]
        near += [c for each in terms.valves.phrases.mentioned(written) for c in each.codes]
        codes = list(dict.fromkeys((*near, *terms.valves.codes)))
        options = [Option(written, code, terms.label(code)) for code in codes]
        options.append(Option(written, "none", say("leave it out")))
        text = say("'{name}' is not in the tables, so the job's valve is taken", name=written)
        cells = [cell for row in rows for cell in row.cells("valve_type")]
        yield Query("missing", text, cells, "valve_type", 0, options, min(len(set(near)), 3))


def several_emitters(sheet: Sheet) -> Findings:
    """A count of emitters in one row. A room's need is for all, a catalogue's watts for one."""
    if sheet.kind == "water":
        return
    counts = [*sheet.keys("count")[:1], *["times"] * (sheet.kind == "rooms")]
    many = [s for s in sheet.sections if _count(s, counts) > 1 and not s[_PANELS]]
    shared = {name for name in ("power_w", "rated_w", "flow_l_h") if _is_shared(sheet, name)}
    unclear = [s for s in many if s["power_w"] and not s["rated_w"]]
    if not unclear or _is_shared(sheet, "power_w") is not None:
        if sheet.has("panel", "rated") and _is_shared(sheet, "power_w") is None:
            shared.add("power_w")
        yield _spread(sheet, counts, shared)
        return
    heading = sheet.heading("power").shown
    options = [
        Option(heading, "each", say("for each emitter"), _spread(sheet, counts, shared)),
        Option(
            heading, "total", say("for all together"), _spread(sheet, counts, {*shared, "power_w"})
        ),
    ]
    text = say("this is taken to be the power of each emitter in its row, not of all together")
    cells = [cell for section in unclear for cell in section.cells("power_w")]
    yield Query("column_meaning", text, cells, "power_w", 0, options, 2)


def _count(section: Section, counts: Sequence[str]) -> int:
    return int(next((section[key] for key in counts if section[key]), 1))


def _is_shared(sheet: Sheet, name: str) -> bool | None:
    """Whether a column's value is for all of a row's emitters. None if its heading does not say."""
    text = next((h.shown for h in sheet.columns.values() if h.column.name == name), "")
    if sheet.terms.says("per_item", text):
        return False
    return True if sheet.terms.says("total_row", text) or sheet.terms.says("need", text) else None


def _spread(sheet: Sheet, counts: Sequence[str], shared: set[str]) -> Proposal:
    starts = {(section["from"] or "").casefold() for section in sheet.sections}
    sections = []
    for section in sheet.sections:
        listed, cells = section[_PANELS] or [], section.cells(*counts)
        count = _count(section, counts)
        each = [str(panel) for panel in listed for _one in range(panel.number)] or [""]
        each = each * count if len(each) != count else each
        has_emitter = listed or any(section[ROLES[role].name] for role in EMITTERS)
        if not has_emitter or len(each) > _MOST_IN_A_ROW or any(section[k] == 0 for k in counts):
            sections.append(section)  # its count stays unused
            continue
        one = section.without("times") if sheet.kind == "rooms" else section
        one = one.with_value("to", one["to"], cells)
        for name in shared if each[1:] else ():
            one = one.with_value(name, one[name] and round_off(one[name] / len(each)), cells)
        copies = [one.with_value("panel", panel) if panel else one for panel in each]
        if len(copies) == 1 or sheet.kind == "rooms":
            sections += copies
        elif len(set(each)) == 1 and (one["to"] or "").casefold() not in starts:
            sections.append(copies[0].with_value("times", len(each) * (one["times"] or 1), cells))
        else:
            sections.append(section.without(*_OWN))
            for at, copy in enumerate(copies, 1):
                own = copy.without(*(set(copy.values) - set(_OWN))).with_value("length_m", 0)
                own = own.with_value("to", f"{(one['to'] or '')[:36]} {at}", one.cells("to"))
                sections.append(own.with_value("from", one["to"]))
    is_numbered = sheet.kind == "rooms" and not sheet.is_literal
    return Proposal(sections=numbered(sections) if is_numbered else sections)


def shared_rooms(sheet: Sheet) -> Findings:
    """What only the first radiator of a room says of that room holds for the others too."""
    if sheet.kind == "water" or sheet.is_literal:
        return
    sections = []
    for room, group in groupby(sheet.sections, lambda section: section[ROOM]):
        first, *others = rows = list(group)
        if room and first["room_c"]:
            temp = first["room_c"], first.cells("room_c")
            rows = [each if each["room_c"] else each.with_value("room_c", *temp) for each in rows]
        sizes = [_size(each) for each in rows]
        if room and others and first["power_w"] and all(sizes):
            if not any(each["power_w"] for each in others):
                need, cells = first["power_w"], first.cells("power_w")
                rows = [
                    each.with_value("power_w", round(need * size / sum(sizes)), cells)
                    for each, size in zip(rows, sizes, strict=True)
                ]
                text = say("this is shared among the radiators of '{node}', by size", node=room)
                yield Query("layout", text, cells, "power_w")
        sections += rows
    yield Proposal(sections=sections)


def _size(section: Section) -> float:
    """Roughly the catalogue watts: a panel's area, times its plates and fins."""
    panel = read_panel(section["panel"] or "")
    if section["rated_w"] or not panel:
        return section["rated_w"] or 0
    return panel.height * panel.length * (0.2 + sum(map(int, panel.type)) * 0.66) / 1000


def catalogue_note(sheet: Sheet) -> Findings:
    """A note may say that the watts are a catalogue's, which is for him to confirm."""
    if not sheet.keys("power") or sheet.keys("rated") or sheet.kind == "water":
        return
    heading = sheet.heading("power")
    notes = [n for n in sheet.notes if not n.is_in_table and sheet.terms.says("catalogue", n.line)]
    regime = re.search(r"(?<!\d)([3-9]\d) ?/ ?([2-7]\d)(?!\d)", heading.shown)
    own = sheet.setting("flow_temp"), sheet.setting("return_temp")
    if regime and (int(regime[1]), int(regime[2])) != own:
        text = say(
            "these watts are for other temperatures than the job's, but are taken as the need"
        )
        yield Query("column_meaning", text, sheet.cells("power_w"), "power_w")
    if notes and not (heading.is_given or sheet.terms.says("need", heading.shown)):
        options = [Option(heading.shown, role, role_label(role)) for role in ("rated", "power")]
        text = say(
            "row {row} speaks of catalogue watts, but these are taken as the need",
            row=notes[0].cells[0].row,
        )
        yield Query(
            "column_meaning",
            text,
            (*sheet.cells("power_w"), *notes[0].cells),
            "power_w",
            0,
            options,
            2,
        )
