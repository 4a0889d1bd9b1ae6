"""A row's emitters: their valves, how many there are, and what they share."""

from collections.abc import Sequence
from itertools import groupby

from pipecalc_tools.common.speech import say
from pipecalc_tools.office.meaning._detectors.ends import ROOM, numbered
from pipecalc_tools.office.meaning._detectors.panels import PANELS, rough_watts
from pipecalc_tools.office.meaning._proposals import (
    Findings,
    Option,
    Proposal,
    Query,
    Section,
    Sheet,
    leave_out,
)
from pipecalc_tools.office.meaning._roles import EMITTERS, HEIGHTS, as_hint
from pipecalc_tools.office.meaning.columns import ROLES
from pipecalc_tools.office.reading._panels import read_panel
from pipecalc_tools.office.sheets.cells import round_off

_OWN = ("power_w", "rated_w", "panel", "flow_l_h", "room_c", "valve_type", "emitter", ROOM)
_MOST_IN_A_ROW = 50


def closed_circuit(sheet: Sheet) -> Findings:
    """Height does not count in heating."""
    if sheet.kind != "water" and (keys := sheet.keys(*HEIGHTS[sheet.kind != "rooms" :])):
        sections = [section.without(*keys) for section in sheet.sections]
        headings = [h.shown for h in sheet.columns.values() if h.roles[0] in HEIGHTS[1:]]
        meant = dict.fromkeys(headings, say("height, which does not count in a closed circuit"))
        cells = sheet.cells(*(key for key in keys if key != "rise_m"))
        yield Proposal("height", cells, sections=sections, columns=meant)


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
        options.append(leave_out(written))
        text = say("'{name}' is not in the tables, so the job's valve is taken", name=written)
        cells = [cell for row in rows for cell in row.cells("valve_type")]
        likely = min(len(set(near)), 3)
        hint = "" if likely else as_hint(written, ())
        yield Query("missing", text, cells, "valve_type", 0, options, likely, hint=hint)


def several_emitters(sheet: Sheet) -> Findings:
    """A count of emitters in one row. A room's need is for all, a catalogue's watts for one."""
    if sheet.kind == "water":
        return
    counts = [*sheet.keys("count")[:1], *["times"] * (sheet.kind == "rooms")]
    many = [s for s in sheet.sections if _count(s, counts) > 1 and not s[PANELS]]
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
        listed, cells = section[PANELS] or [], section.cells(*counts)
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
        is_shared = others and first["power_w"] and not any(each["power_w"] for each in others)
        if room and is_shared and all(sizes):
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
    panel = read_panel(section["panel"] or "")
    return section["rated_w"] or (rough_watts(panel) if panel else 0)
