"""What detectors are given, and what they give back. None of it can be changed."""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any, NamedTuple

from pipecalc_tools.common.speech import say
from pipecalc_tools.office.meaning._roles import SEVERAL
from pipecalc_tools.office.meaning._table import Line, Table
from pipecalc_tools.office.meaning._terms import Terms
from pipecalc_tools.office.meaning.columns import ROLES
from pipecalc_tools.office.meaning.headings import JobHeadings, Loose
from pipecalc_tools.office.reading.words import NO_LOAD
from pipecalc_tools.office.sheets.tab import Cell

Cells = tuple[Cell, ...]
Columns = Mapping[int, Loose]  # by index; the first of each one's roles is the one it has
PROBLEM = "problem"  # the code of a query without whose answer the job cannot be sized
REFUSAL = "refusal"  # the same, where it is no use to report other problems beside it
NOT_COMPUTED = "not_computed"  # a refusal that no correction of the sheet can lift
CHECK = "check"  # as the setting that answers a query: a tick in the check list of a draft
SUPPLY = -1  # as the index of a section's parent


def indexes(columns: Columns, *roles: str) -> list[int]:
    return sorted(index for index, heading in columns.items() if heading.roles[0] in roles)


def key_of(index: int, heading: Loose) -> str:
    """The name under which a section has the value from this column."""
    role = heading.roles[0]
    return ROLES[role].name + f" {index}" * (role in SEVERAL or bool(heading.pipe))


@dataclass(frozen=True, slots=True)
class Section:
    """A row of the job. Its values and their cells go by the name of a column."""

    number: int
    values: Mapping[str, Any]
    sources: Mapping[str, Cells]

    def __getitem__(self, name: str) -> Any:
        return self.values.get(name)

    def cells(self, *names: str) -> Cells:
        return tuple(cell for name in names for cell in self.sources.get(name, ()))

    def with_value(self, name: str, value: Any, cells: Iterable[Cell] = ()) -> "Section":
        """The value rests on these cells, besides those that it rested on before."""
        sources = tuple(dict.fromkeys((*self.cells(name), *cells)))
        return Section(self.number, {**self.values, name: value}, {**self.sources, name: sources})

    def without(self, *names: str) -> "Section":
        """The cells of these values are then unused, unless another value rests on them."""
        return Section(
            self.number,
            {name: value for name, value in self.values.items() if name not in names},
            {name: cells for name, cells in self.sources.items() if name not in names},
        )


class Quote(NamedTuple):
    """The part of some cells that was read: these texts, and the words of these classes."""

    cells: Cells
    texts: tuple[str, ...]
    word_classes: tuple[str, ...] = ()
    things: tuple[str, ...] = ()  # codes of the tables, by any of their words


class Stated(NamedTuple):
    """A setting that stands outside the table's columns."""

    role: str
    value: Any
    quote: Quote


class Note(NamedTuple):
    """What a row has beside the table's own cells and the labelled settings."""

    cells: Cells
    line: str  # their texts, parted by tabs
    is_in_table: bool = False


class Default(NamedTuple):
    """A value that decides the answer, and that the sheet does not give."""

    column: str
    value: Any
    text: str


@dataclass(frozen=True)
class Proposal:
    """A reading. Its `cells` and `quotes` are used, besides those that its values rest on."""

    becomes: str = ""
    cells: Sequence[Cell] = ()
    quotes: Sequence[Quote] = ()
    sections: Sequence[Section] | None = None  # in place of the sheet's
    changes: Mapping[int, Section] = field(default_factory=dict)  # in place of some, by index
    settings: Sequence[Stated] = ()
    columns: Mapping[str, str] = field(default_factory=dict)  # what headings are taken for
    remarks: Sequence[str] = ()  # for the account of the reading
    defaults: Sequence[Default] = ()


class Option(NamedTuple):
    """An answer: as --as WORD=NAME gives it, and as a menu shows it."""

    word: str
    name: str
    label: str
    proposal: Proposal | None = None  # None if the sheet is read anew with that answer


def leave_out(word: str) -> Option:
    return Option(word, NO_LOAD, say("leave it out"))


@dataclass(frozen=True)
class Query:
    """A doubt about some cells. Its options are the likeliest first, and the first one is taken."""

    code: str  # of the warning; or PROBLEM or REFUSAL
    text: str
    cells: Sequence[Cell] = ()
    column: str = ""  # with one, the message starts with the row and the column
    row: int = 0  # if it is not that of the first cell
    options: Sequence[Option] = ()
    likely: int = 0  # so many of the options are named in the message
    setting: str = ""  # an option of the command, such as "pipe", that answers it
    hint: str = ""  # how to answer, in place of the likely options
    others: Callable[[], Sequence[Option]] = tuple  # the rest of a menu, which is seldom needed
    lists_cells: bool = True  # whether a message without a column ends with the cells

    @property
    def stops(self) -> bool:
        """Whether it refuses the file as a whole."""
        return self.code in (REFUSAL, NOT_COMPUTED)


Findings = Iterator[Proposal | Query]


class Tree(NamedTuple):
    order: Sequence[int]  # of the sections, each after the one that feeds it
    parents: Sequence[int]


@dataclass(frozen=True)
class Sheet:
    """A sheet as far as it has been read."""

    terms: Terms
    headings: JobHeadings
    table: Table
    kind: str  # water, heating or rooms
    columns: Columns
    is_literal: bool  # whether it is in pipecalc's own names, and so means what the manual says
    sections: Sequence[Section] = ()
    settings: Mapping[str, Stated] = field(default_factory=dict)  # by role
    labelled: Sequence[Stated] = ()  # all that labels say, of which `settings` are chosen
    notes: Sequence[Note] = ()
    mark: str = ""  # the decimal one
    continued: Mapping[int, int] = field(default_factory=dict)  # rows that add to another
    dividers: Sequence[Cell] = ()  # headings between the rows
    supply_row: Line = field(default_factory=dict)  # names the supply and its level, and no pipe

    def keys(self, *roles: str) -> list[str]:
        return [key_of(index, self.columns[index]) for index in indexes(self.columns, *roles)]

    def heading(self, role: str) -> Loose:
        return self.columns[indexes(self.columns, role)[0]]

    def has(self, *roles: str) -> bool:
        """Whether any section has a value in such a column."""
        names = {*self.keys(*roles), *(ROLES[role].name for role in roles)}
        return any(
            section.values[name] is not None
            for section in self.sections
            for name in names.intersection(section.values)
        )

    def cells(self, *names: str) -> Cells:
        return tuple(cell for section in self.sections for cell in section.cells(*names))

    def setting(self, role: str) -> Any:
        """A column of the table goes before a label."""
        name = ROLES[role].name
        given = (each[name] for each in self.sections if each[name] is not None)
        stated = self.settings.get(role)
        return next(given if self.keys(role) else iter(()), stated.value if stated else None)

    @cached_property
    def is_exported(self) -> bool:
        """Whether pipecalc wrote it, so that nothing in it is a guess."""
        return any(section["format"] for section in self.sections) if self.keys("format") else False

    @cached_property
    def tree(self) -> Tree | None:
        """None unless the sections have one supply, and each node is fed once."""
        ends = {section["to"]: at for at, section in enumerate(self.sections)}
        if None in ends or not ends or len(ends) < len(self.sections):
            return None
        alike = {name.casefold(): at for name, at in ends.items()}
        starts = [section["from"] or "" for section in self.sections]
        parents = [ends.get(start, alike.get(start.casefold(), SUPPLY)) for start in starts]
        children: dict[int, list[int]] = {}
        for at, parent in enumerate(parents):
            children.setdefault(parent, []).append(at)
        order = list(children.get(SUPPLY, ()))
        supplies = {starts[at].casefold() for at in order}
        for at in order:  # it grows on the way
            order += children.get(at, ())
        return Tree(order, parents) if len(order) == len(parents) and len(supplies) == 1 else None

    @property
    def supply(self) -> str:
        return self.sections[self.tree.order[0]]["from"] or "" if self.tree else ""

    def under(self, dividers: Sequence[Cell]) -> list[Cell | None]:
        """For each section, the last of these that stands above it."""
        waiting, last, found = list(reversed(dividers)), None, []
        for section in self.sections:
            while waiting and waiting[-1].row < section.number:
                last = waiting.pop()
            found.append(last)
        return found
