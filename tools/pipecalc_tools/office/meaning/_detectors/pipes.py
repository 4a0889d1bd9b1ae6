"""A section's pipe and size, whichever of their columns each stands in."""

import re
from contextlib import suppress
from functools import cache

from pipecalc_tools.common.speech import say
from pipecalc_tools.office.meaning._detectors.sentences import passed_over
from pipecalc_tools.office.meaning._proposals import (
    PROBLEM,
    Findings,
    Proposal,
    Query,
    Section,
    Sheet,
    key_of,
)
from pipecalc_tools.office.meaning._terms import Terms
from pipecalc_tools.office.meaning.columns import ROLES
from pipecalc_tools.office.reading.names import fold
from pipecalc_tools.office.reading.pipes import find_size
from pipecalc_tools.office.reading.sizes import Size
from pipecalc_tools.office.sheets.cells import cell_value, unusual

_SERVICE_PIPE = "pe"  # which usually ends at the meter


def sizes_under_pipes(sheet: Sheet) -> Findings:
    """Columns of sizes that are each headed by a pipe."""
    headed = {key_of(i, each): each.pipe for i, each in sheet.columns.items() if each.pipe}

    def joined(section: Section) -> Section:
        named = [f"{pipe} {section[key]}" for key, pipe in headed.items() if section[key]]
        only = next(iter(headed.values())) if len(headed) == 1 else None
        return section.with_value("size_mm", " + ".join(named) or only, section.cells(*headed))

    if headed:
        yield Proposal(sections=list(map(joined, sheet.sections)))


def pipes_and_sizes(sheet: Sheet) -> Findings:
    if not sheet.keys("pipe", "size"):
        return
    read = cache(lambda pipe, size: _read(pipe, size, sheet.mark, sheet.terms))
    sections, doubted = [], set()
    for section in sheet.sections:
        written, cells = section["pipe"], section.cells("pipe", "size_mm")
        # Without a space it may be the code of a family that only other tables have: pe_63.
        is_code = sheet.is_literal and " " not in (written or "")
        column = "size_mm" if section["size_mm"] else "pipe"
        try:
            pipe, size = read(None if is_code else written, section["size_mm"])
        except ValueError as problem:
            yield Query(PROBLEM, str(problem), section.cells(column), column, section.number)
            pipe, size = None, None
        if size and size not in doubted and (doubt := unusual(size, ROLES["size"])):
            doubted.add(size)
            yield Query("implausible", doubt, section.cells(column), column)
        pipe = (written or pipe) if is_code else pipe
        if pipe or written:
            section = section.with_value("pipe", pipe, () if written else cells)
        if size or section["size_mm"]:
            section = section.with_value("size_mm", size, () if section["size_mm"] else cells)
        sections.append(section)
    yield Proposal(sections=sections)


def _read(
    pipe: str | None, size: str | None, mark: str, terms: Terms
) -> tuple[str | None, Size | None]:
    pipes = terms.pipes
    pipe, in_pipe = find_size(pipe, pipes) if pipe else ("", "")
    sizes = {_size(in_pipe, mark, terms)}
    try:
        sizes.add(_size(size, mark, terms))
    except ValueError:
        named, size = find_size(size or "", pipes)
        if named and not (pipes.matches(named) or pipes.phrases.classes(named) == {"filler"}):
            raise
        pipe = f"{pipe} {named}".strip() if pipes.matches(named) else pipe
        sizes.add(_size(size, mark, terms))
    given = sorted(filter(None, sizes), key=lambda size: size.wall or 0)
    if len({size.number for size in given}) > 1:
        raise ValueError(say("the pipe's cell gives another size"))
    return None if _is_open(pipe, terms) else pipe, given[-1] if given else None


def _is_open(text: str, terms: Terms) -> bool:
    return not fold(text) or (terms.says("to_be_sized", text) and not re.search(r"\d", text))


def _size(text: str | None, mark: str, terms: Terms) -> Size | None:
    if not text or _is_open(text, terms):
        return None
    # A workbook's number has become text with a point, whatever the rest of the sheet uses.
    size: Size | None = cell_value(text, ROLES["size"], mark if "," in text else mark or ".")
    return size


def size_of_the_job(sheet: Sheet) -> Findings:
    """A size beside the job's pipe is that of the floor loops. Other sections are sized."""
    if not (stated := sheet.settings.get("size")):
        return
    unsized = {at: each for at, each in enumerate(sheet.sections) if not each["size_mm"]}
    loops = {at: each for at, each in unsized.items() if each["emitter"] == "floor"}
    with suppress(ValueError):
        size, cells = _size(stated.value, sheet.mark, sheet.terms), stated.quote.cells
        yield Proposal(
            changes={at: s.with_value("size_mm", size, cells) for at, s in loops.items()}
        )
        unsized = {} if loops else unsized
    if unsized:
        yield passed_over(stated.value, stated.quote)


def blank_after_a_pipe(sheet: Sheet) -> Findings:
    """He may mean the pipe before it, where the job's is taken."""
    if sheet.is_literal or not sheet.has("pipe") or sheet.setting("job_pipe") or not sheet.tree:
        return
    terms = sheet.terms
    for section, parent in zip(sheet.sections, sheet.tree.parents, strict=True):
        before = sheet.sections[parent] if parent >= 0 and not section["pipe"] else None
        codes = terms.pipes.matches(before["pipe"]) if before and before["pipe"] else []
        if before and set(codes) - {terms.usual_pipe, _SERVICE_PIPE}:
            text = say(
                "a blank is {usual}, not the pipe before it; for another, give --pipe",
                usual=terms.label(terms.usual_pipe),
            )
            cells = [cell._replace(row=section.number, value="") for cell in before.cells("pipe")]
            yield Query("implausible", text, cells, "pipe", setting="pipe")
            return
