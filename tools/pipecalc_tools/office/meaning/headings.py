"""The headings of a job sheet, also in everyday words and over two rows."""

import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import zip_longest
from typing import Any

from pipecalc_tools.office.meaning._roles import ONLY_LABELS, ROLE_OF, as_hint
from pipecalc_tools.office.meaning._terms import Terms
from pipecalc_tools.office.meaning.columns import COLUMNS, ROLES, SHEET_COLUMNS
from pipecalc_tools.office.reading.lexicon import Lexicon
from pipecalc_tools.office.reading.names import fold
from pipecalc_tools.office.reading.units import Unit, find_unit, is_a_unit
from pipecalc_tools.office.reading.words import NO_LOAD, Meaning, meaning_among
from pipecalc_tools.office.sheets.cells import Column, as_text
from pipecalc_tools.office.sheets.header import Heading, Headings, Score
from pipecalc_tools.office.sheets.layout import cell_at, is_number
from pipecalc_tools.office.sheets.reader import FORMAT

# As an English word, these names may mean something else.
_NO_WORDS = ("showers", "appliances", "meter", "tap", "supply", "name", "level", "needed")
_NO_WORDS += ("side", "paperwork", "format")  # type: ignore[assignment]
_DATUM = (
    r"(?i)\+ ?(?:p|peil|nap|vloer|mv)\b"
    r"|\b(?:t\.? ?o\.? ?v\b\.?|ten opzichte van|(?:above|boven) (?!(?:de )?vloer|floor))"
    r"(?:(?!\b(?:begin|eind|einde|van|naar)\b)[^(\[])*"
)
_FROM_THE_START = (
    r"(?i)\b(?:t\.? ?o\.? ?v\b\.?|above|boven|from) (?:vorig|previous|begin|start)[^(\[]*"
)
_OF_ANYTHING = ("kind", "soort")  # the job's on the handheld, but in a sheet often the pipe's
_OWN_NAMES = [SHEET_COLUMNS[role] for role in ("level", "floor_height")]
_BY_COLUMN = {column.name: role for role, column in ROLES.items() if column.name != role}


@dataclass(frozen=True)
class Loose(Heading):
    """One that holds only if its cells bear it out, and no other heading says the same."""

    roles: tuple[str, ...] = ()  # with several, the cells or the user must decide
    fixtures: tuple[str, ...] = ()  # what it counts; likewise
    pipe: str = ""  # whose sizes it has
    is_given: bool = False  # by the user, so beyond doubt


def in_role(role: str, text: str, is_given: bool = False) -> Loose:
    return Loose(ROLES[role], text, unit_in(text, role), roles=(role,), is_given=is_given)


def roles_of(heading: Heading | None) -> tuple[str, ...]:
    """Those that a heading may have, the likeliest first."""
    if isinstance(heading, Loose):
        return heading.roles or ("count",)
    return (ROLE_OF[heading.column.name],) if heading else ()


def unit_in(text: str, role: str) -> Unit | None:
    units = (find_unit(unit, ROLES[role].units) for _rest, unit in _with_a_unit(text))
    return next(filter(None, units), None) or find_unit(text, ROLES[role].units) if text else None


def _with_a_unit(text: str) -> Iterator[tuple[str, str]]:
    """Each way to take a unit out of a heading."""
    for found in re.finditer(r"[(\[]([^()\[\]]+)[)\]]", text):
        inside = re.sub(_DATUM, "", found[1]).strip(" ,")
        unit, _space, rest = inside.partition(" ")
        for unit_text, kept in ((inside, ""), (unit.strip(","), rest)):
            if is_a_unit(unit_text):
                datum = " datum" * bool(re.search(_DATUM, found[1]))
                yield f"{text[: found.start()]} {kept}{datum} {text[found.end() :]}", unit_text
    for gap in re.finditer(r"[\s_,/]+", text):
        if is_a_unit(text[gap.end() :]):
            yield text[: gap.start()], text[gap.end() :]
        elif within := re.match(r"(?:in )?([cm]?m) (.+)", text[gap.end() :]):
            yield f"{text[: gap.start()]} {within[2]}", within[1]


class JobHeadings(Headings):
    def __init__(self, reader: Terms) -> None:
        super().__init__([FORMAT, *COLUMNS, *_OWN_NAMES])
        self._terms = reader
        things = ((role, ()) for role in ROLES if role not in _NO_WORDS)
        self.roles = Lexicon(things, reader.words, (*_NO_WORDS, "datum"))

    def gives(self, heading: Heading) -> Iterable[str]:
        if not isinstance(heading, Loose):
            return (heading.column.name,)
        if "section" in heading.roles:
            return ("from", "to")
        if heading.roles[:1] == ("room_name",):
            return ("to",)
        return (heading.shown if heading.fixtures else heading.column.name,)

    def is_a_setting(self, label: str) -> bool:
        """Whether it is, first of all, the label of something that holds for the whole job."""
        role = next(iter(roles_of(self.meaning(label.rstrip(":= ")))), "remark")
        return ROLES[role].name.startswith("job_") or role in ("pipe", *ONLY_LABELS)

    def suggestion(self, cell: Any, absent: Sequence[Column]) -> str:
        """A count of fixtures is never offered as a flow."""
        text = as_text(cell)
        kinds = self._terms.fixtures.meaning(text)
        if kinds or self._terms.fixtures.nearest(text):
            return as_hint(text, kinds.codes if kinds else list(self._terms.fixtures.nearest(text)))
        return super().suggestion(cell, absent) or as_hint(text, ()) * (len(absent) > 1)

    def _meaning_of(self, text: str) -> Heading | None:
        words = self._terms.words
        spellings = [fold(text), *(fold(rest) for rest, _unit in _with_a_unit(text))]
        for given in filter(None, map(words.given.get, spellings)):
            if given in ROLES or given == NO_LOAD:
                return in_role(given if given in ROLES else "paperwork", text, True)
            if found := meaning_among(given, (*self._terms.fixtures.codes, "reels")):
                return Loose(ROLES["count"], text, fixtures=found.codes, is_given=True)
        for own in (means for each in spellings for means in words.own.get(each, ())):
            if own in ("remark", NO_LOAD):
                return in_role("remark" if own == "remark" else "paperwork", text, True)
            if role := _BY_COLUMN.get(own):  # the words table may name a column in full
                return in_role(role, text)
        if fold(text) in words.legend and (counting := self._counting(text)):
            return counting
        usual = super()._meaning_of(text)
        is_vague = fold(text) in _OF_ANYTHING or any(each in words.own for each in spellings)
        if usual and (usual.exact or not is_vague):
            return usual
        return self._loosely(text) or usual or self._counting(text) or self._sizes_of(text)

    def _loosely(self, text: str) -> Loose | None:
        plain = re.sub(_FROM_THE_START, "verschil ", text)
        for rest, unit in (*_with_a_unit(plain), (plain, "")):
            rest = re.sub(_DATUM, " datum ", rest).replace("+/-", "").strip()
            found = self.roles.meaning(rest) or self.roles.meaning(re.sub(r" ?\d+$", "", rest))
            roles = [role for role in found.codes if role in ROLES] if found else []
            if unit:
                roles = [role for role in roles if _has_unit(role, unit)]
            elif "showers" in roles:  # else a count of them
                continue
            if roles:
                first = ROLES[roles[0]]
                return Loose(first, text, unit_in(text, roles[0]), roles=tuple(roles))
        return None

    def _counting(self, text: str) -> Loose | None:
        """A remark such as (0,25 TE) says what one of them draws."""
        name = re.sub(r"(?i)[(\[][\d.,]+ ?(?:te|se|l/s)[)\]]|#", "", text).strip()
        found: Meaning | None = self._terms.counted.meaning(name)
        if not found or NO_LOAD in found.codes:
            return None
        return Loose(ROLES["count"], text, fixtures=found.codes if found.open else found.codes[:1])

    def _sizes_of(self, text: str) -> Loose | None:
        """Koper Ø, Henco, PE (mm)."""
        name = re.sub(
            r"(?i)[()\[\]øØ⌀]|\b(?:mm|od|maat|size|diam\w*|uitw\w*)\b\.?", " ", text
        ).strip()
        if self._terms.pipes.is_name(re.sub("(?i)buis|leiding", "", name)):
            return Loose(ROLES["size"], text, roles=("size",), pipe=" ".join(name.split()))
        return None

    def is_header(self, cells: list[Any], score: Score, below: list[Any]) -> bool:
        """Even if no heading is known, a full row of words over a row with numbers may be."""
        if any(map(is_number, cells)):
            return score.required >= 2
        filled = sum(bool(as_text(cell)) for cell in cells)
        over_values = 3 - score.required <= sum(bool(as_text(c)) for c in below) <= filled and any(
            map(is_number, below)
        )
        return score.columns >= 2 or over_values

    def headers(self, rows: list[list[Any]], at: int) -> Iterator[tuple[list[Any], int]]:
        if _holds_values(rows[at]):
            return
        yield rows[at], 1
        if (
            at
            and sum(map(bool, rows[at - 1])) > 1
            and not any(map(is_number, rows[at - 1] + rows[at]))
        ):
            yield list(self._joined(rows[at - 1], rows[at])), 2

    def _joined(self, upper: list[Any], lower: list[Any]) -> Iterator[str]:
        """A heading in the upper row also stands over the blank cells to its right."""
        group = ""
        for above, under in zip_longest(map(as_text, upper), map(as_text, lower), fillvalue=""):
            group = (above or group) if under else ""
            both, own = f"{above or group} {under}".strip(), self.meaning(under)
            over = self.meaning(group)
            if isinstance(own, Loose) and own.fixtures:
                yield both if over and over.column.unit else under  # TE of each kind is no count
            else:
                units = (f"{under} ({unit})" for _rest, unit in _with_a_unit(group))
                yield next(filter(self.meaning, (both, *units, under)), both)


def _has_unit(role: str, unit: str) -> bool:
    """A panel's sizes and a circuit's temperatures are texts, but their heading may have one."""
    texts = {"panel": "size", "regime": "temp", "glycol": ""}
    return not texts.get(role, role) or bool(find_unit(unit, ROLES[texts.get(role, role)].units))


def _holds_values(cells: list[Any]) -> bool:
    """A header may have a setting beside it, but is not mostly numbers."""
    filled = [index for index in range(len(cells)) if as_text(cell_at(cells, index))]
    figures = (re.fullmatch(r"[-+]?[\d.,]+ ?\S{0,3}", as_text(cells[index])) for index in filled)
    return 3 * sum(map(bool, figures)) > len(filled)


def numbered(heading: Heading, index: int) -> Heading:
    """For a column of which a sheet may have several."""
    return replace(heading, column=replace(heading.column, name=f"{heading.column.name} {index}"))
