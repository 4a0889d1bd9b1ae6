"""A claim that a column has some role, and the view of a table from which claims are made."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from enum import IntEnum
from functools import cached_property, partial
from typing import NamedTuple

from pipecalc_tools.common.speech import say
from pipecalc_tools.office.meaning._proposals import Columns, Option, Query, leave_out
from pipecalc_tools.office.meaning._roles import NOTES, ONLY_LABELS, in_kind, role_label
from pipecalc_tools.office.meaning._table import Table
from pipecalc_tools.office.meaning._terms import Terms
from pipecalc_tools.office.meaning.columns import ROLES
from pipecalc_tools.office.meaning.evidence import Fit
from pipecalc_tools.office.meaning.headings import JobHeadings, Loose, in_role, roles_of
from pipecalc_tools.office.sheets.header import Heading


class Rank(IntEnum):
    """How sure a claim is, the surest first."""

    GIVEN = 0  # by the user
    OWN_NAME = 1
    USUAL_WORD = 2
    ONE_MEANING = 3
    SEVERAL_MEANINGS = 4
    BY_ITS_CELLS = 5
    UNUSUAL_VALUES = 6
    NOTE = 7  # a remark, which any other reading goes before


class Claim(NamedTuple):
    rank: Rank
    column: int
    heading: Loose
    query: Query | None = None  # the doubt that stays if it is granted


Claims = Iterator[Claim]


@dataclass(frozen=True)
class View:
    """A table, taken to be of water or of heating."""

    table: Table
    kind: str
    terms: Terms
    headings: JobHeadings
    is_literal: bool

    @cached_property
    def fit(self) -> Fit:
        return Fit(self.terms)

    def spare(self, taken: Columns) -> list[int]:
        """The columns with values that have no role yet, or only that of a remark."""
        kept = {i for i, each in taken.items() if each.is_given or each.roles[0] not in NOTES}
        return [index for index in self.table.filled_columns if index not in kept]

    def claim(self, index: int, role: str, rank: Rank = Rank.BY_ITS_CELLS) -> Claim:
        return Claim(rank, index, in_role(role, self.table.name(index)))

    def meaning(self, index: int) -> Heading | None:
        """A label with its value beside it is no heading."""
        text, beside = self.table.headings.get(index), self.table.headings.get(index + 1, "")
        if not text:
            by_letter = self.headings.meaning(self.table.name(index))
            return by_letter if isinstance(by_letter, Loose) and by_letter.is_given else None
        has_value = beside[:1].isdigit() or (text.endswith(":") and beside)
        if has_value and self.headings.is_a_setting(text):
            return None
        values = self.table.values(index)
        return self.headings.borne_out(text, values) or self.headings.meaning(text)

    def roles(self, index: int) -> tuple[str, ...]:
        return roles_of(self.meaning(index))

    def is_given(self, index: int) -> bool:
        heading = self.meaning(index)
        return isinstance(heading, Loose) and heading.is_given

    def says(self, index: int, *word_classes: str) -> bool:
        """Whether the column's heading has a word of any of these classes."""
        text = self.table.headings.get(index, "")
        return any(self.terms.says(word_class, text) for word_class in word_classes)

    def question(self, index: int, code: str, text: str, likely: Sequence[str] = ()) -> Query:
        """What the column holds, with the `likely` roles or fixtures first."""
        name = self.table.name(index)
        cells = (*self.table.heading_cells.get(index, ()), *self.table.cells(index))
        options = [self._option(name, each) for each in likely]
        others = partial(self._others, index, likely)
        return Query(code, text, cells, name, self.table.row, options, len(likely), others=others)

    def _others(self, index: int, likely: Sequence[str]) -> list[Option]:
        """Every other role and fixture, those that fit the cells first."""
        name, values = self.table.name(index), self.table.values(index)
        roles = [role for role in ROLES if role not in (*ONLY_LABELS, "paperwork", "format")]
        own = in_kind(roles, self.kind)
        roles.sort(key=lambda role: (role not in own, -self.fit.telling_share(role, values)))
        names = (each for each in (*roles, *self.terms.fixtures.codes) if each not in likely)
        return [*(self._option(name, each) for each in names), leave_out(name)]

    def _option(self, heading: str, name: str) -> Option:
        count = say("a count of {label}", label=self.terms.label(name))
        return Option(heading, name, role_label(name) if name in ROLES else count)
