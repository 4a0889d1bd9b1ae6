"""What the cells of a column show it to be."""

import re
from collections.abc import Callable, Sequence
from contextlib import suppress
from itertools import pairwise
from typing import Any

from pipecalc_tools.office.meaning._terms import Terms
from pipecalc_tools.office.meaning.columns import ROLES
from pipecalc_tools.office.reading._panels import read_panel
from pipecalc_tools.office.reading.floors import read_floor
from pipecalc_tools.office.reading.pipes import find_size
from pipecalc_tools.office.reading.sizes import read_size
from pipecalc_tools.office.reading.tallies import read_items
from pipecalc_tools.office.reading.words import NO_LOAD
from pipecalc_tools.office.sheets.cells import as_text, cell_value, is_tick, unusual
from pipecalc_tools.office.sheets.layout import is_number
from pipecalc_tools.office.sheets.writer import unguard

# The plainest first, since a name may have a hyphen of its own.
_BETWEEN_ENDS = (
    r"\s*(?:[-=–—]*>+|[→⇒➔⟶►])\s*",
    r"\s+(?:naar|to|tot|t/m)\s+",
    r"\s+[-–—]+\s+",
    r"\s*[–—]\s*",
    r"\s*-\s*",
    r"\s*/\s*",
    r"(?<=^[A-Z])(?=[A-Z]$)",
)
_MOST = 0.6  # of a column's cells must fit it; the rest may be typos or unknown words
_SAMPLE = 60
_EMITTER_WORDS = ("underfloor", "radiator", "other_radiator")


def ways_to_split(section: str) -> list[tuple[str, str]]:
    """Into its two ends: 1-2, A > B, van meter naar hal."""
    text = re.sub(r"(?i)^(?:van|from) (?=.* (?:naar|tot|to) )", "", unguard(section))
    for between in _BETWEEN_ENDS if len(text) < 200 else ():
        ways = [(text[: gap.start()], text[gap.end() :]) for gap in re.finditer(between, text)]
        if ways := [ends for ends in ways if all(ends)]:
            return ways
    return []


def tree_root(starts: Sequence[str], ends: Sequence[str]) -> str | None:
    """If these sections form a tree. Its root may be blank."""
    feeders = {end.casefold(): start.casefold() for start, end in zip(starts, ends, strict=True)}
    roots = set(feeders.values()) - set(feeders)
    if len(feeders) < max(len(ends), 2) or "" in feeders or len(roots) != 1:
        return None
    if set(feeders.values()) == roots and len(set(starts)) == 1:  # a constant, beside any names
        return None
    reached = set(roots)
    for node in feeders:
        trail = set()
        while node not in reached:
            if node in trail:
                return None
            trail.add(node)
            node = feeders[node]
        reached |= trail
    return roots.pop()


def floors_or_levels(cells: Sequence[Any]) -> list[str]:
    """Floors follow each other one by one. Levels in whole metres are a storey apart."""
    floors = sorted({floor for cell in cells if (floor := read_floor(as_text(cell))) is not None})
    steps = {high - low for low, high in pairwise(floors)}
    if not all(map(is_number, cells)) or steps <= {1}:
        return ["floor"]
    return ["level"] if min(steps) > 2 else ["level", "floor"]


def numbers_rows(cells: Sequence[Any]) -> bool:
    """Whether they count 1, 2, 3."""
    return len(cells) > 2 and list(map(as_text, cells[:4])) == list("1234")[: len(cells)]


def side_of(text: str, terms: Terms) -> str | None:
    """Whether a text says cold, hot or return, and no more than that."""
    sides = [side for side in ("cold", "hot", "circulation") if terms.says(f"{side}_side", text)]
    rest = terms.without(text, *(f"{side}_side" for side in sides), "plain_water", "pipework")
    if re.search(r"\w", rest) or (len(sides) != 1 and sides != ["hot", "circulation"]):
        return None
    return sides[-1].replace("circulation", "return")


class Fit:
    """How well the cells of a column go with a role."""

    def __init__(self, terms: Terms) -> None:
        self._terms = terms
        self._tests: dict[str, Callable[[str], object]] = {
            "section": ways_to_split,
            "pipe": self._is_pipe,
            "size": self._is_size,
            "fixtures": self._is_fixtures,
            "kind": terms.kinds.matches,
            "side": lambda text: side_of(text, terms),
            "panel": lambda text: read_panel(re.split(r"(?i)(?<!p)\+", text)[0]),
            "valve": terms.valves.matches,
            "valve_type": terms.valves.matches,
            "fluid": terms.fluids.matches,
            "building": terms.buildings.matches,
            "emitter": lambda text: any(terms.says(each, text) for each in _EMITTER_WORDS),
            "floor": lambda text: read_floor(text) is not None,
        }

    def share(self, role: str, cells: Sequence[Any]) -> float:
        """Of the cells that fit a role."""
        sample = cells[:_SAMPLE]
        return sum(self._fits(role, cell) for cell in sample) / len(sample) if sample else 0

    def bears_out(self, role: str, cells: Sequence[Any]) -> bool:
        return self.share(role, cells) >= _MOST

    def is_usual(self, role: str, cells: Sequence[Any]) -> bool:
        """Whether most are values that such a column usually has."""
        if not ROLES[role].is_numeric:
            return True
        sample = cells[:_SAMPLE]
        return sum(self._is_usual(role, cell) for cell in sample) >= _MOST * len(sample)

    def _is_usual(self, role: str, cell: Any) -> bool:
        for mark in ",.":
            with suppress(ValueError):
                if not unusual(cell_value(cell, ROLES[role], mark), ROLES[role]):
                    return True
        is_a_panel = role == "size" and re.search(r"\d{3} ?[x×] ?\d{3}", as_text(cell))
        return self._fits(role, cell) and not (is_number(cell) or is_a_panel)

    def telling_share(self, role: str, cells: Sequence[Any]) -> float:
        """By which roles are ranked: one that takes any text says little."""
        share = self.share(role, cells[:10])
        if role in self._tests:
            return 2 * share
        return (
            share * (1 + self.is_usual(role, cells[:10]) / 2)
            if ROLES[role].is_numeric
            else share / 2
        )

    def _fits(self, role: str, cell: Any) -> bool:
        with suppress(ValueError):
            if role in self._tests:
                return bool(self._tests[role](as_text(cell)[:500]))
            if not (role == "count" and is_tick(cell)):
                cell_value(cell, ROLES[role], ",")
            return True
        with suppress(ValueError):  # 1.200 depends on the rest of the file
            return role not in self._tests and cell_value(cell, ROLES[role], ".") is not None
        return False

    def _is_pipe(self, text: str) -> bool:
        return bool(self._terms.pipes.matches(find_size(text, self._terms.pipes)[0]))

    def _is_size(self, text: str) -> bool:
        return self._is_pipe(text) or bool(read_size(text, None))

    def _is_fixtures(self, text: str) -> bool:
        fixtures = self._terms.fixtures
        found = [fixtures.meaning(item.name) for item in read_items(text, fixtures)]
        return any(each and not each.open and NO_LOAD not in each.codes for each in found)
