"""One value for each setting, from all that the sheet says of it."""

import re
from collections.abc import Iterator

from pipecalc_tools.common.speech import say
from pipecalc_tools.office.meaning._detectors import sentences
from pipecalc_tools.office.meaning._detectors.labels import TEXTS
from pipecalc_tools.office.meaning._detectors.values import doubt_about
from pipecalc_tools.office.meaning._proposals import (
    Default,
    Findings,
    Proposal,
    Query,
    Quote,
    Sheet,
    Stated,
    indexes,
)
from pipecalc_tools.office.meaning._roles import EMITTERS, OF_A_CIRCULATION
from pipecalc_tools.office.meaning.columns import LONGEST_NAME, ROLES
from pipecalc_tools.office.reading.names import fold
from pipecalc_tools.office.reading.pipes import find_size
from pipecalc_tools.office.sheets.cells import round_off

_OPTIONS = {"supply": "pressure", "job_pipe": "pipe", "job_temp_c": "temp", "sizing": "sizing"}
_USED_LATER = ("floor_height", "heater_capacity", "room_temp")  # only by the detector that needs it
_USUAL_FLOW_TEMP = 70  # °C, as the firmware assumes it
_RATED_FLOW_TEMP = 75


def settings(sheet: Sheet) -> Findings:
    """A column of the table goes first. Of several pressures, the lowest is the safe one."""
    has_one = sheet.has("supply") or any(each.role == "supply" for each in sheet.labelled)
    in_sentences = list(sentences.stated_pressures(sheet, has_one))
    yield from (each for each in in_sentences if isinstance(each, Query))
    by_role: dict[str, list[Stated]] = {}
    others = sentences.stated_otherwise(sheet)
    for each in (*sheet.labelled, *in_sentences, *others):
        if isinstance(each, Stated) and _applies(sheet, each.role):
            by_role.setdefault(each.role, []).append(each)
    yield from (Proposal("paperwork", quotes=[s.quote]) for s in by_role.pop("paperwork", ()))
    for each in _in_the_heading(sheet) if "flow_temp" not in by_role else ():
        by_role.setdefault(each.role, []).append(each)
    rated = [s.quote for s in by_role.get("flow_temp", ()) if s.value == _RATED_FLOW_TEMP]
    for role, statements in by_role.items():
        statements.sort(key=lambda each: (each.quote in rated, role == "supply" and each.value))
        in_table = sheet.setting(role) if role != "room_temp" else None
        chosen = statements[0]
        value = chosen.value if in_table is None else in_table
        alike = [each for each in statements if _agree(sheet, role, each.value, value)]
        if role not in _USED_LATER:
            yield Proposal(ROLES[role].name, quotes=[each.quote for each in alike])
        for other in (each for each in statements if each not in alike):
            shown = other.value if isinstance(other.value, str | tuple) else f"{other.value:g}"
            text = f"{shown} {ROLES[role].unit}".strip()
            if role in TEXTS:  # the leftovers tell whether it matters
                continue
            yield sentences.passed_over(text, other.quote, _OPTIONS.get(role, ""))
        if in_table is None:
            yield from _taken(sheet, chosen)


def _in_the_heading(sheet: Sheet) -> Iterator[Stated]:
    """Watts that are headed 55/45 give the job's temperatures, unless those are a catalogue's."""
    for index in indexes(sheet.columns, "power") if sheet.kind != "water" else ():
        found = re.search(r"(?<!\d)([3-7]\d) ?/ ?([2-5]\d)(?!\d)", sheet.table.name(index))
        if found and found[1] > found[2] and index in sheet.table.heading_cells:
            quote = Quote(sheet.table.heading_cells[index], ())
            yield Stated("flow_temp", int(found[1]), quote)
            yield Stated("return_temp", int(found[2]), quote)


def _applies(sheet: Sheet, role: str) -> bool:
    if sheet.kind == "rooms":
        return role not in ("job_pipe", "floor_height", "max_gradient", "job_max_velocity_m_s")
    if sheet.kind == "water" and role in OF_A_CIRCULATION:
        return sheet.has("circulates") or sheet.is_exported
    return True


def _agree(sheet: Sheet, role: str, one: object, other: object) -> bool:
    things = {"job_pipe": sheet.terms.pipes, "valve": sheet.terms.valves, "kind": sheet.terms.kinds}
    if role in things and (codes := things[role].matches(str(one))):
        return codes == things[role].matches(str(other))
    return one == other or fold(str(one)) == fold(str(other))


def _taken(sheet: Sheet, stated: Stated) -> Findings:
    role, value, quote = stated
    if role == "name":
        value = value[:LONGEST_NAME].strip()
    if role == "job_pipe":
        value, size = find_size(value, sheet.terms.pipes)
        yield Proposal(settings=[Stated("size", size, quote)] if size else [])
    yield Proposal(settings=[Stated(role, value, quote)])
    if doubt := doubt_about(value, ROLES[role]):
        cells, setting = quote.cells[-1:], _OPTIONS.get(role, "")
        yield Query("implausible", doubt, cells, ROLES[role].name, setting=setting)


def temperature_drop(sheet: Sheet) -> Findings:
    """With the flow's temperature it gives the return's, and the other way round."""
    if not (drop := sheet.settings.get("delta_t")):
        return
    flow, back = sheet.setting("flow_temp"), sheet.setting("return_temp")
    if flow and back:
        if abs(flow - back - drop.value) > 0.01:
            yield sentences.passed_over(f"ΔT {drop.value:g} K", drop.quote)
    elif back:
        yield Proposal(settings=[Stated("flow_temp", round_off(back + drop.value), drop.quote)])
    else:
        back = round_off((flow or _USUAL_FLOW_TEMP) - drop.value)
        text = say("No flow temperature is given: {temp} °C is assumed.", temp=_USUAL_FLOW_TEMP)
        defaults = [] if flow else [Default("job_flow_c", _USUAL_FLOW_TEMP, text)]
        yield Proposal(settings=[Stated("return_temp", back, drop.quote)], defaults=defaults)


def glycol(sheet: Sheet) -> Findings:
    """The mixture of the tables that is nearest."""
    if not (stated := sheet.settings.get("glycol")):
        return
    (family, percent), terms = stated.value, sheet.terms
    percent *= 100 if percent < 1 else 1
    codes = [code for code in terms.fluids.codes if re.fullmatch(rf"{family}\d+", code)]
    code = min(codes, key=lambda code: abs(int(code[3:]) - percent), default=None)
    if not code or sheet.setting("fluid") not in (None, "water", code):
        yield sentences.passed_over(f"{percent:g} %", stated.quote)
        return
    text = say("The glycol is taken to be {label}.", label=terms.label(code))
    defaults = [Default("job_fluid", code, text)] * (family == "mpg")
    yield Proposal(settings=[Stated("fluid", code, stated.quote)], defaults=defaults)
    if int(code[3:]) != percent:
        words = {"label": terms.label(code), "written": f"{percent:g} %"}
        text = say("the tables have {label}, not {written}", **words) + say("; that is used")
        yield Query("implausible", text, stated.quote.cells[-1:], "job_fluid")


def all_rooms(sheet: Sheet) -> Findings:
    """A room temperature outside the table holds for the emitters that have none of their own."""
    if stated := sheet.settings.get("room_temp"):
        names = [ROLES[role].name for role in EMITTERS]
        changes = {
            at: section.with_value("room_c", stated.value)
            for at, section in enumerate(sheet.sections)
            if any(section[name] for name in names) and not section["room_c"]
        }
        yield Proposal("room_c", quotes=[stated.quote] * bool(changes), changes=changes)


def test_node(sheet: Sheet) -> Findings:
    """It is spelled as the sections have it."""
    stated = sheet.settings.get("test_node")
    names = [section[end] for section in sheet.sections for end in ("to", "from")] if stated else []
    if stated and stated.value not in names:
        alike = (name for name in names if name and fold(name) == fold(stated.value))
        yield Proposal(settings=[stated._replace(value=next(alike, stated.value))])
