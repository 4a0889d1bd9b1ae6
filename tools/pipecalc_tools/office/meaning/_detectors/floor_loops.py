"""Which emitters are loops of floor heating."""

from pipecalc_tools.common.speech import say
from pipecalc_tools.office.meaning._detectors.panels import PANELS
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
from pipecalc_tools.office.sheets.row import first_few

_SHORTEST_LOOP = 20  # m
_LONGEST_BRANCH = 45  # m, one way to a radiator in a house


def _ends(sheet: Sheet) -> list[bool]:
    """For each section, whether it feeds no other. A manifold is an emitter, but no loop."""
    starts = {(section["from"] or "").casefold() for section in sheet.sections}
    names = (section["to"] or "" for section in sheet.sections)
    return [n.casefold() not in starts and not sheet.terms.says("manifold", n) for n in names]


def written_emitters(sheet: Sheet) -> Findings:
    """A column says radiator or floor, in whatever words."""
    if not sheet.has("emitter"):
        return
    terms, sections = sheet.terms, []
    is_own = bool(sheet.keys("emitter")) and sheet.heading("emitter").exact
    for section, is_end in zip(sheet.sections, _ends(sheet), strict=True):
        written = section["emitter"] or ""
        if written.lower() == "floor" or terms.says("underfloor", written):
            feeds_loops = not (is_end or is_own or section["power_w"] or section["flow_l_h"])
            is_a_manifold = terms.says("manifold", section["to"] or "") and not is_own
            section = section.with_value(
                "emitter", None if feeds_loops or is_a_manifold else "floor"
            )
        elif terms.says("radiator", written) or terms.says("other_radiator", written):
            section = section.with_value("emitter", "radiator")
        elif written:
            problem = say("'{text}' is not one of {known}", text=written, known="radiator, floor")
            yield from [Query(PROBLEM, problem, section.cells("emitter"), "emitter")] * is_own
            section = section.without("emitter")
        sections.append(section)
    yield Proposal(sections=sections)


def unwritten_loops(sheet: Sheet) -> Findings:
    """A long pipe that ends a branch is a loop if its name, a heading or the title says so."""
    if sheet.kind != "heating" or sheet.is_exported:
        return
    terms = sheet.terms
    long = {
        at: section
        for at, (section, is_end) in enumerate(zip(sheet.sections, _ends(sheet), strict=True))
        if is_end and (section["length_m"] or 0) >= _SHORTEST_LOOP
        if not (section["emitter"] or section[PANELS] or section["panel"] or section["rated_w"])
    }
    if not long:
        return
    dividers = sheet.under(sheet.dividers)
    headings = [*sheet.table.headings.values(), sheet.table.tab.name]
    titles = [note.line for note in sheet.notes if note.cells[0].row < sheet.table.row]
    is_of_all = any(terms.says("underfloor", text) for text in headings + titles)
    is_of_all &= not any(terms.says("radiator", text) for text in headings + titles)

    def is_named(at: int, section: Section) -> bool:
        divider = dividers[at]
        texts = (section["to"], section["from"], section["remark"], divider and divider.text)
        return any(terms.says("underfloor", text) for text in texts if text)

    loops = {at: each for at, each in long.items() if is_of_all or is_named(at, each)}
    doubtful = {at: each for at, each in long.items() if each["length_m"] >= _LONGEST_BRANCH}
    if sheet.is_literal:  # it keeps the meaning that it had
        loops, doubtful = {}, loops
    if loops:
        yield _as_loops(loops)
    if doubtful := {at: each for at, each in doubtful.items() if at not in loops}:
        options = [
            Option("emitters", "radiators", say("radiators"), Proposal()),
            Option("emitters", "loops", say("floor loops"), _as_loops(doubtful)),
        ]
        cells = [cell for each in doubtful.values() for cell in each.cells("to", "length_m")]
        text = say("this may be a floor loop, but is taken for a flow and a return to a radiator")
        yield Query("layout", text, cells, "length_m", 0, options, 2)


def _as_loops(loops: dict[int, Section]) -> Proposal:
    names = first_few([section["to"] for section in loops.values()])
    text = say(
        "These are taken to be floor loops, each with its whole length: {names}.", names=names
    )
    changes = {at: section.with_value("emitter", "floor") for at, section in loops.items()}
    return Proposal(changes=changes, defaults=[Default("emitter", "floor", text)])
