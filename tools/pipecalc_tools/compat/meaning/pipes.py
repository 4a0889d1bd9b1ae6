"""A section's pipe and size, whichever of their two columns each stands in."""

import re
from functools import cache

from pipecalc_tools.common.speech import say
from pipecalc_tools.compat.meaning.reader import Reader
from pipecalc_tools.office.meaning.columns import ROLES
from pipecalc_tools.office.reading.names import fold
from pipecalc_tools.office.reading.pipes import find_size
from pipecalc_tools.office.reading.sizes import Size
from pipecalc_tools.office.sheets.cells import cell_value, unusual
from pipecalc_tools.office.sheets.row import Row

_TO_BE_SIZED = ("", "ntb", "tbd", "tbc", "auto")
_NOT_YET = r"(?i)^\D*(?:bepalen|bereken|uitrekenen|onbekend|nog niet|unknown|to be )\D*$"


def read_pipes(rows: list[Row], mark: str, reader: Reader) -> None:
    @cache
    def read(pipe: str | None, size: str | None) -> tuple[str | None, Size | None]:
        pipe, in_pipe = find_size(pipe, reader.pipes) if pipe else ("", "")
        sizes = {_size(in_pipe, mark)}
        try:
            sizes.add(_size(size, mark))
        except ValueError:
            named, size = find_size(size or "", reader.pipes)
            if named and not (
                reader.pipes.matches(named) or reader.pipes.phrases.classes(named) == {"filler"}
            ):
                raise
            pipe = f"{pipe} {named}".strip() if reader.pipes.matches(named) else pipe
            sizes.add(_size(size, mark))
        given = sorted(filter(None, sizes), key=lambda size: size.wall or 0)
        if len({size.number for size in given}) > 1:
            raise ValueError(say("the pipe's cell gives another size"))
        return pipe if fold(pipe) not in _TO_BE_SIZED else None, given[-1] if given else None

    doubted = set()
    for row in rows:
        written = row["pipe"], row["size_mm"]
        if written == (None, None) or (reader.is_literal and not _has_a_space(written[0])):
            written = None, written[1]
        try:
            pipe, size = read(*written)
        except ValueError as problem:
            reader.problems.append(row.error("size_mm" if written[1] else "pipe", str(problem)))
            pipe, size = None, None
        row.values |= {"pipe": pipe if written[0] else row["pipe"] or pipe, "size_mm": size}
        if size and size not in doubted and (doubt := unusual(size, ROLES["size"])):
            doubted.add(size)
            reader.notes.append(row.doubt("implausible", "size_mm", doubt))
    for one, other in (("pipe", "size_mm"), ("size_mm", "pipe")):
        if one in rows[0].headings:
            rows[0].headings.setdefault(other, rows[0].headings[one])


def _has_a_space(pipe: str | None) -> bool:
    """Else it may be the code of a family that only other tables have, such as pe_63."""
    return " " in (pipe or "")


def _size(text: str | None, mark: str) -> Size | None:
    if not text or fold(text) in _TO_BE_SIZED or re.search(_NOT_YET, text):
        return None
    # A workbook's number has become text with a point, whatever the rest of the sheet uses.
    size: Size | None = cell_value(text, ROLES["size"], mark if "," in text else mark or ".")
    return size
