"""A sheet's own abbreviations: KK = keukenkraan, KK: keukenkraan, or the two side by side."""

import re
from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from pipecalc_tools.office.meaning._proposals import Quote
from pipecalc_tools.office.meaning._terms import Terms
from pipecalc_tools.office.meaning.headings import JobHeadings
from pipecalc_tools.office.reading.tallies import read_items
from pipecalc_tools.office.sheets.layout import is_number
from pipecalc_tools.office.sheets.tab import Cell

_LONGEST = 500  # of a cell that is searched
_EQUALS = r"(?<![^\s,;(:])([^\W\d][\w./]{0,5}) ?= ?((?:[^,;=\t]|,\d)+?)(?=[,;\t]|$|\. |\.? \S+ ?=)"
_SHORT_FIRST = r"\b(?P<short>(?!WC)[A-Z]{2,4})(?:: ?| [-–] )(?P<long>[^:]+)$"
_SHORT_LAST = r"(?P<long>[^:=]+?) ?(?:= ?|\()(?P<short>(?!WC|BG)[A-Z]{2,4})\)?\.?$"


class Abbreviation(NamedTuple):
    short: str
    long: str
    quote: Quote | None  # None if it stands for nothing that is known


def abbreviations(
    lines: Iterable[Sequence[Cell]], terms: Terms, headings: JobHeadings
) -> Iterator[Abbreviation]:
    for line in filter(_may_have_one, lines):
        cells = tuple(c for c in line if isinstance(c.value, str) and len(c.value) < _LONGEST)
        texts, pairs = [cell.text for cell in cells], list[tuple[str, str]]()
        if len(line) <= 3 and len(cells) == len(line) and not any(map(is_number, texts)):
            pairs += [(texts[-2], texts[-1])] if texts[1:] else []
            for part in re.split("[,;]", ";".join(texts)):
                if found := re.search(_SHORT_FIRST, part) or re.search(_SHORT_LAST, part):
                    pairs.append((found["short"], found["long"].strip()))
        elif line[-2:-1] and line[-1] in cells and line[-2] in cells and len(line) > 3:
            is_apart = line[-2].column > line[-3].column + 1  # beside the table
            pairs += [(texts[-2], texts[-1])] * is_apart
        for short, long in pairs:
            is_short = re.fullmatch(r"[A-Z]{1,4}:?|(?!wc)[a-z]{2}", short) and len(long) > len(
                short
            )
            if is_short and _is_known(long, terms) and not headings.is_a_setting(short):
                yield Abbreviation(
                    short.rstrip(":"), long, Quote(cells, (long, short), ("legend",))
                )
        joined = "\t".join(texts).replace("\t=\t", " = ")
        for short, long in re.findall(_EQUALS, joined) if "=" in joined else ():
            if re.search(r"[^\W\d]{3}", long) and not re.fullmatch(r"[\d.,]+ ?\S+", long):
                is_read = _is_known(long, terms) or terms.is_only("supply_place", long.strip(" ."))
                quote = Quote(cells, (long, short), ("legend",)) if is_read else None
                yield Abbreviation(short, long.strip(" .)") + ")" * ("(" in long), quote)


def _may_have_one(line: Sequence[Cell]) -> bool:
    """Most rows of a table need no closer look."""
    is_apart = len(line) <= 3 or line[-2].column > line[-3].column + 1
    return is_apart or any(isinstance(cell.value, str) and "=" in cell.value for cell in line)


def _is_known(text: str, terms: Terms) -> bool:
    items = read_items(text, terms.fixtures)
    is_fixtures = items and all(terms.fixtures.matches(item.name) for item in items)
    return bool(is_fixtures or terms.pipes.matches(text) or terms.valves.matches(text))
