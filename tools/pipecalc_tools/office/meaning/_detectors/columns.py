"""What each column may be: by its heading where its cells bear that out, else by its cells."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from enum import IntEnum
from itertools import permutations
from typing import NamedTuple

from pipecalc_tools.common.speech import say
from pipecalc_tools.office.meaning._proposals import PROBLEM, Columns, Option, Query, indexes
from pipecalc_tools.office.meaning._roles import (
    EMITTERS,
    NOTES,
    ONLY_LABELS,
    TAPS,
    in_kind,
    role_label,
)
from pipecalc_tools.office.meaning._table import Table, plain_number
from pipecalc_tools.office.meaning._terms import Terms
from pipecalc_tools.office.meaning.columns import ROLES
from pipecalc_tools.office.meaning.evidence import Fit, floors_or_levels, numbers_rows, tree_root
from pipecalc_tools.office.meaning.headings import JobHeadings, Loose, in_role, roles_of, unit_in
from pipecalc_tools.office.reading._panels import millimetres, read_panel
from pipecalc_tools.office.reading.units import find_unit
from pipecalc_tools.office.sheets.header import Heading
from pipecalc_tools.office.sheets.layout import is_number

_MOST_TRIED = 12  # columns, as the ends of a tree
_BY_THEIR_WORDS = ("section", "pipe", "size", "fixtures", "kind", "side", "panel", "emitter")
_BY_THEIR_WORDS += ("valve_type",)  # type: ignore[assignment]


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


@dataclass(frozen=True)
class View:
    """A table, taken to be of one kind of job."""

    table: Table
    kind: str
    terms: Terms
    headings: JobHeadings
    is_literal: bool

    @property
    def fit(self) -> Fit:
        return Fit(self.terms)

    def spare(self, taken: Columns) -> list[int]:
        """The columns with values that have no role yet, or only that of a remark."""
        kept = {i for i, each in taken.items() if each.is_given or each.roles[0] not in NOTES}
        return [index for index in self.table.filled_columns if index not in kept]

    def claim(self, index: int, role: str, rank: Rank = Rank.BY_ITS_CELLS) -> Claim:
        return Claim(rank, index, in_role(role, self.table.name(index)))

    def meaning(self, index: int) -> Heading | None:
        text, values = self.table.headings.get(index), self.table.values(index)
        if not text:
            by_letter = self.headings.meaning(self.table.name(index))
            return by_letter if isinstance(by_letter, Loose) and by_letter.is_given else None
        beside = self.table.headings.get(index + 1, "")
        if (text.endswith(":") and beside or beside[:1].isdigit()) and self.headings.is_a_setting(
            text
        ):
            return None  # a label and its value
        return self.headings.borne_out(text, values) or self.headings.meaning(text)


def by_headings(view: View, _taken: Columns) -> Iterator[Claim]:
    for index in sorted({*view.table.headings, *view.table.filled_columns}):
        heading = view.meaning(index)
        if isinstance(heading, Loose):
            yield from _by_a_loose_word(view, index, heading)
        elif heading:
            yield from _by_a_usual_word(view, index, heading)


def _by_a_usual_word(view: View, index: int, heading: Heading) -> Iterator[Claim]:
    """It holds whatever its cells are, unless the word means something else in this kind of job."""
    (role,), values = roles_of(heading), view.table.values(index)
    own = Loose(heading.column, heading.shown, heading.unit, heading.exact, (role,))
    roles = (role,) if heading.exact and role != "emitter" else in_kind((role,), view.kind)
    others = [each for each in roles if each != role and view.fit.bears_out(each, values)]
    fits = not values or view.fit.bears_out(role, values)
    is_released = heading.exact or heading.column.since < 4  # else the word may mean anything
    if role == "valve" and len({str(value).casefold() for value in values}) > 1 and roles[1:]:
        yield view.claim(index, "valve_type", Rank.USUAL_WORD)
    elif role in roles and (fits or (is_released and not others)):
        yield Claim(Rank.OWN_NAME if heading.exact else Rank.USUAL_WORD, index, own)
    else:
        yield from (view.claim(index, each, Rank.ONE_MEANING) for each in others[:1])


def _by_a_loose_word(view: View, index: int, heading: Loose) -> Iterator[Claim]:
    values, fit = view.table.values(index), view.fit
    if heading.is_given:
        yield Claim(Rank.GIVEN, index, replace(heading, roles=heading.roles or ("count",)))
        return
    if not values:
        return
    if heading.fixtures:
        if view.kind == "water" and fit.bears_out("count", values):
            yield _counting(view, index, heading)
        elif view.kind != "water" and heading.fixtures[1:] and not any(map(is_number, values)):
            yield view.claim(index, "valve_type", Rank.SEVERAL_MEANINGS)  # Kraan
        return
    if heading.pipe:
        if fit.bears_out("size", values):
            yield Claim(Rank.SEVERAL_MEANINGS, index, heading)
        return
    meant = [role for role in in_kind(heading.roles, view.kind) if role not in ONLY_LABELS]
    roles = [role for role in meant if role not in NOTES and _fits(view, index, role, heading)]
    if {"level", "floor"} <= set(roles):
        roles = floors_or_levels(values)
    if view.kind == "water" and len(roles) + ("remark" in meant) > 1:
        if roles[0] not in _BY_THEIR_WORDS:
            yield from _one_of_several(view, index, roles)
            roles = []
    for role in roles:
        rank = Rank.ONE_MEANING if len(heading.roles) == 1 else Rank.SEVERAL_MEANINGS
        yield view.claim(index, role, rank if fit.is_usual(role, values) else Rank.UNUSUAL_VALUES)
    if "section" in meant and not roles:
        meant = ["paperwork"]  # it only names the sections
    if notes := [role for role in meant if role in NOTES]:
        yield view.claim(index, notes[0], Rank.NOTE)


def _fits(view: View, index: int, role: str, heading: Loose) -> bool:
    values, column = view.table.values(index), ROLES[role]
    if role in ("name", "client", "address", "author", "panel_height", "panel_length"):
        return False
    if role in ("count", "size", "power") and numbers_rows(values):
        return False
    if column.name.startswith("job_") and len({str(value) for value in values}) > 1:
        return False
    if role == "floor":
        return len(heading.roles) == 1 or view.fit.share(role, values) > 0.8
    if heading.roles == (role,) and role in ("pipe", "fixtures"):  # unknown words are asked about
        return not any(map(is_number, values))
    if role == "size" and len(heading.roles) > 1 and not view.fit.is_usual(role, values):
        return False
    if role == "valve_type" and "valve" in heading.roles:
        return not any(map(is_number, values))
    return view.fit.bears_out(role, values)


def _counting(view: View, index: int, heading: Loose) -> Claim:
    first = replace(heading, roles=("count",), fixtures=heading.fixtures[:1])
    if not heading.fixtures[1:]:
        return Claim(Rank.ONE_MEANING, index, first)
    options = [Option(heading.shown, code, view.terms.label(code)) for code in heading.fixtures]
    text = say("this column could count several things")
    query = question(view, index, "unused_column" if view.is_literal else PROBLEM, text, options)
    if view.is_literal:
        return Claim(Rank.NOTE, index, in_role("paperwork", heading.shown), query)
    return Claim(Rank.SEVERAL_MEANINGS, index, first, query)


def _one_of_several(view: View, index: int, roles: Sequence[str]) -> Iterator[Claim]:
    """A flow in every row is the writer's own outcome; else the first role is taken, in doubt."""
    if "tap" in roles and view.table.share_filled(index) == 1 and view.table.likely_rows[1:]:
        meant = (roles_of(view.meaning(other)) for other in view.table.headings if other != index)
        if any(each and each[0] in (*TAPS, "count") for each in meant):
            return
    name = view.table.name(index)
    options = [Option(name, role, role_label(role)) for role in roles]
    if view.is_literal:
        text = say("this column is not used, as it could hold several things")
        query = question(view, index, "unused_column", text, options)
        yield Claim(Rank.NOTE, index, in_role("paperwork", name), query)
    else:
        text = say("this column is read as {label}, but could hold more", label=options[0].label)
        query = question(view, index, "column_meaning", text, options)
        yield view.claim(index, roles[0], Rank.UNUSUAL_VALUES)._replace(query=query)


def question(view: View, index: int, code: str, text: str, likely: Sequence[Option]) -> Query:
    """After the likely answers it offers every other role and fixture, those that fit first."""
    name, values = view.table.name(index), view.table.values(index)
    roles = [role for role in ROLES if role not in (*ONLY_LABELS, "paperwork", "format")]
    own = in_kind(roles, view.kind)
    roles.sort(key=lambda role: (role not in own, -view.fit.telling_share(role, values)))
    counts = say("a count of {label}", label="{}")
    options = {option.name: option for option in likely}
    for role in roles:
        options.setdefault(role, Option(name, role, role_label(role)))
    for code_ in view.terms.fixtures.codes:
        options.setdefault(code_, Option(name, code_, counts.format(view.terms.label(code_))))
    options["none"] = Option(name, "none", say("leave it out"))
    cells = (*view.table.heading_cells.get(index, ()), *view.table.cells(index))
    return Query(code, text, cells, name, view.table.row, list(options.values()), len(likely))


def panel_sizes(view: View, _taken: Columns) -> Iterator[Claim]:
    """In heating, a height and a length beside a radiator's type are the radiator's."""
    table = view.table

    def headed(role: str, word_class: str, low: int, high: int, least: int) -> list[int]:
        def fits(index: int) -> bool:
            sizes = [plain_number(re.sub(" ?[cm]?m$", "", c.text)) for c in table.cells(index)]
            good = [size for size in sizes if size and low <= millimetres(size, least) <= high]
            return 2 * len(good) > len(sizes)

        return [
            index
            for index, text in table.headings.items()
            if view.terms.says(word_class, text) or role in roles_of(view.meaning(index))
            if fits(index) and not getattr(view.meaning(index), "is_given", False)
            if not (view.is_literal or view.terms.says("pipework", text))
        ]

    if view.kind == "water":
        return
    heights = headed("panel_height", "height_word", 200, 2200, 200)
    lengths = headed("panel_length", "length_word", 300, 6000, 301)
    if table.score.whole and any(
        roles_of(view.meaning(i))[:1] in (("from",), ("section",)) for i in table.headings
    ):
        pipes = [i for i in table.headings if roles_of(view.meaning(i)) == ("length",)]
        own = min(pipes, key=lambda index: _least(table, index) >= 100, default=None)
        lengths = [index for index in lengths if index != own]
    types = [i for i in table.filled_columns if i not in heights + lengths and _has_types(table, i)]
    pairs = [(h, n) for h in heights for n in lengths if h != n and abs(h - n) <= 2]
    if not types:  # else they may be a section's rise and length
        pairs = [(h, n) for h, n in pairs if _least(table, h) >= 200 and _least(table, n) >= 300]
    if pairs:
        near = types[0] if types else 0
        height, length = min(pairs, key=lambda p: (abs(p[0] - p[1]), abs(p[0] - near)))
        yield view.claim(height, "panel_height", Rank.OWN_NAME)
        yield view.claim(length, "panel_length", Rank.OWN_NAME)
        for index in sorted(types, key=lambda index: abs(index - height))[:1]:
            yield view.claim(index, "panel", Rank.OWN_NAME)


def _least(table: Table, index: int) -> float:
    return (
        min(plain_number(cell.text) or 1e9 for cell in table.cells(index))
        if table.cells(index)
        else 1e9
    )


def _has_types(table: Table, index: int) -> bool:
    """Most of its cells give a type and no size. Twenty may as well be a room's temperature."""
    panels = [read_panel(cell.text) for cell in table.cells(index)[:60]]
    types = [panel.type for panel in panels if panel and not panel.height]
    is_other = re.search("°|temp|m²|m2|[øØ]|diam", table.headings.get(index, ""), re.IGNORECASE)
    return 2 * len(types) > len(panels) and not is_other


def by_units(view: View, taken: Columns) -> Iterator[Claim]:
    """A heading or cells that give a unit, and little else that is known."""
    table = view.table
    for index in view.spare(taken) if not view.is_literal else ():
        text, values = table.headings.get(index, ""), table.values(index)

        def is_in(role: str, text: str = text, index: int = index) -> bool:
            units = [re.sub(r"^[\d.,\s]+", "", cell.text) for cell in table.cells(index)[:60]]
            in_cells = all(unit and find_unit(unit, ROLES[role].units) for unit in units)
            is_said = unit_in(text, role) or in_cells
            return bool(is_said) and view.fit.bears_out(role, table.values(index))

        if view.kind == "water":
            if find_unit(text, ROLES["tap"].units) and view.fit.bears_out("tap", values):
                yield from _one_of_several(view, index, ("tap", "continuous"))
            continue
        if is_in("power"):
            yield view.claim(index, "power")
        elif is_in("emitter_flow"):
            yield view.claim(index, "emitter_flow")
        elif is_in("room_temp") and view.fit.is_usual("room_temp", values):
            yield view.claim(index, "room_temp")


def powers(view: View, _taken: Columns) -> Iterator[Claim]:
    """Which watts a room needs, and which a catalogue gives."""
    for index, text in view.table.headings.items() if view.kind != "water" else ():
        heading, values = view.meaning(index), view.table.values(index)
        if getattr(heading, "is_given", False) or (heading and heading.exact) or not values:
            continue
        if view.terms.says("count", text) and not unit_in(text, "power"):
            if view.fit.bears_out("count", values) and not numbers_rows(values):
                if not re.search(r"\w", view.terms.without(text, "count", "radiator")):
                    yield view.claim(index, "count", Rank.OWN_NAME)
        elif _is_no_power(view, text) or not view.fit.bears_out("power", values):
            continue
        elif view.terms.says("catalogue", text):
            yield view.claim(index, "rated", Rank.OWN_NAME)
        elif view.terms.says("need", text):
            if unit_in(text, "power") or view.fit.is_usual("power", values):
                yield view.claim(index, "power", Rank.OWN_NAME)
        elif not heading and view.terms.says("power", text):
            if view.fit.is_usual("power", values):
                yield view.claim(index, "power")


def _is_no_power(view: View, heading: str) -> bool:
    """Watts for each metre, another unit, or a radiator's size."""
    others = ("other_unit", "height_word", "length_word", "numbering")
    return "/m" in heading or any(view.terms.says(each, heading) for each in others)


def second_power(view: View, taken: Columns) -> Iterator[Claim]:
    """Beside what the room needs, other watts are the radiator's."""
    needs = [i for i in indexes(taken, "power") if view.terms.says("need", view.table.name(i))]
    for index in view.spare(taken) if needs else ():
        name = view.table.name(index)
        if "power" in roles_of(view.meaning(index)) or view.terms.says("power", name):
            if view.fit.is_usual("rated", view.table.values(index)) or unit_in(name, "rated"):
                if not re.search(r"\d\d ?[/°]", name) and not (
                    _is_no_power(view, name) or view.terms.says("need", name)
                ):
                    option = Option(name, "rated", role_label("rated"))
                    text = say("these are taken to be catalogue watts at 75/65/20")
                    query = question(view, index, "column_meaning", text, [option])
                    yield view.claim(index, "rated")._replace(query=query)


def by_words(view: View, taken: Columns) -> Iterator[Claim]:
    """Under an unknown heading, a column whose cells are all of one kind."""
    table, roles = view.table, ("side",) if view.kind == "water" else ("panel", "valve_type")
    spare = [i for i in view.spare(taken) if not any(map(is_number, table.values(i)))]
    for role in (*roles, "pipe", "size") if not view.is_literal else ():
        found = [
            index
            for index in spare
            if view.fit.share(role, table.values(index)) >= (0.6 if role in roles else 1)
            if role != "panel" or view.fit.share("whole_panel", table.values(index)) >= 0.5
            if index not in taken or role in roles or len(table.cells(index)) > 1
        ]
        if len(found) == 1:
            yield view.claim(found[0], role)


def ends(view: View, taken: Columns) -> Iterator[Claim]:
    """Two columns that form a tree, or one whose cells each have two ends."""
    table, starts, stops = view.table, indexes(taken, "from"), indexes(taken, "to")
    if indexes(taken, "section") or (starts and stops):
        return
    spare = [i for i in view.spare(taken) if table.share_filled(i) >= 0.5][:_MOST_TRIED]
    trees = {
        (start, stop): root
        for start, stop in permutations((*spare, *starts, *stops), 2)
        if start in (starts or spare) and stop in (stops or spare)
        if (root := tree_root(table.texts(start), table.texts(stop))) is not None
    }
    if len(trees) == 2:  # one chain reads both ways, but only one starts at a supply
        trees = {pair: root for pair, root in trees.items() if _is_a_supply(root, view.terms)}
    whole = [i for i in spare if table.share_filled(i) == 1]
    split = [i for i in whole if view.fit.share("section", table.values(i)) == 1]
    if len(trees) == 1 and (view.kind == "water" or starts or _is_nested(table, *trees)):
        yield from map(view.claim, *trees, ("from", "to"))
    elif len(split) == 1 and not (starts or stops) and _joins_up(table, split[0]):
        yield view.claim(split[0], "section")


def _is_nested(table: Table, pair: tuple[int, int]) -> bool:
    return bool({*table.texts(pair[0])} & {*table.texts(pair[1])})


def _joins_up(table: Table, index: int) -> bool:
    """Codes such as R-1 and R-2 are no sections, unless a length stands beside them."""
    return table.score.required > 0 or not table.row


def _is_a_supply(name: str, terms: Terms) -> bool:
    is_first = re.fullmatch(r"(?i)|[01a]|\w?0+", name)
    return bool(is_first) or terms.says("supply_place", name) or terms.says("source", name)


def names(view: View, taken: Columns) -> Iterator[Claim]:
    """Where no column is headed as the end, the rooms or the sections' own names are."""
    if indexes(taken, "to", "section") or (view.kind == "water" and not indexes(taken, "from")):
        return
    table = view.table
    worded = [
        index
        for index in view.spare(taken)
        if table.share_filled(index) >= 0.4 and not any(map(is_number, table.values(index)))
    ]
    rooms = [index for index in indexes(taken, "room_name") if table.cells(index)]
    rooms.sort(key=lambda index: (index not in worded, -len(set(table.texts(index)))))
    if view.kind != "water" and indexes(taken, *EMITTERS):
        worded.sort(key=lambda index: -len(set(table.texts(index))))
        rooms += worded + [i for i in indexes(taken, "paperwork") if table.share_filled(i) == 1]
    yield from (view.claim(index, "to") for index in rooms[:1])


def length(view: View, taken: Columns) -> Iterator[Claim]:
    """A column without gaps whose heading or cells give only a unit of length, or mention it."""
    table, units = view.table, ROLES["length"].units
    has_ends = bool(indexes(taken, "from", "section"))

    def is_one(index: int) -> bool:
        text, cells = table.headings.get(index, ""), table.cells(index)
        in_metres = unit_in(text, "length") == units[0]
        in_metres = in_metres or all(re.search(r"\d ?m$", cell.text) for cell in cells)
        mentioned = view.terms.says("length", text) or view.terms.says("pipework", text)
        said = (in_metres or mentioned) if has_ends else (in_metres and mentioned)
        whole = table.share_filled(index) > 0.9 and not any("-" in cell.text for cell in cells)
        return said and whole and view.fit.bears_out("length", table.values(index))

    found = [] if view.is_literal else list(filter(is_one, view.spare(taken)))
    if len(found) == 1:
        yield view.claim(found[0], "length")


def fixtures(view: View, taken: Columns) -> Iterator[Claim]:
    """A column of remarks or of rooms counts only where there are no other loads."""
    table = view.table
    loaded = [i for i in indexes(taken, *TAPS, "count") if table.cells(i)]
    loaded = [i for i in loaded if taken[i].fixtures or taken[i].roles[0] != "count"]
    rows = {cell.row for index in loaded for cell in table.cells(index)}
    shares = {
        index: view.fit.share("fixtures", table.values(index))
        for index in (view.spare(taken) if view.kind == "water" else ())
        if not (loaded and index in taken) and rows.isdisjoint(c.row for c in table.cells(index))
        if table.headings.get(index) or not loaded
    }
    found = [index for index, share in shares.items() if share >= 0.6]
    if len(found) > 1:  # rooms are often named like fixtures
        found = [index for index in found if shares[index] == 1]
    if len(found) == 1:
        yield view.claim(found[0], "fixtures")


# The claims of one round are weighed together. A later round sees what was granted.
ROUNDS = (
    (panel_sizes, powers, by_headings),
    (ends,),
    (by_units, by_words, second_power),
    (length,),
    (names,),
    (fixtures,),
)
