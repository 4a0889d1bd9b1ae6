"""What a column may be by its cells, where its heading says little or nothing."""

import re
from itertools import permutations

from pipecalc_tools.office.meaning._claims import Claims, View
from pipecalc_tools.office.meaning._detectors.by_heading import one_of_several
from pipecalc_tools.office.meaning._proposals import Columns, indexes
from pipecalc_tools.office.meaning._roles import EMITTERS, NOTES, TAPS
from pipecalc_tools.office.meaning._terms import Terms
from pipecalc_tools.office.meaning.columns import ROLES
from pipecalc_tools.office.meaning.evidence import tree_root, ways_to_split
from pipecalc_tools.office.meaning.headings import unit_in
from pipecalc_tools.office.reading.units import find_unit
from pipecalc_tools.office.sheets.layout import is_number

_MOST_TRIED = 12  # columns, as the ends of a tree


def ends(view: View, taken: Columns) -> Claims:
    """Two columns that form a tree, or one whose cells each have two ends."""
    table, starts, stops = view.table, indexes(taken, "from"), indexes(taken, "to")
    if indexes(taken, "section") or (starts and stops):
        return
    spare = [index for index in view.spare(taken) if table.share_filled(index) >= 0.5]
    texts = {index: table.texts(index) for index in (*spare[:_MOST_TRIED], *starts, *stops)}
    trees = {
        (start, stop): root
        for start, stop in permutations(texts, 2)
        if start in (starts or spare) and stop in (stops or spare)
        if starts or not {*texts[start]}.isdisjoint(texts[stop])
        if (root := tree_root(texts[start], texts[stop])) is not None
    }
    if len(trees) == 2:  # one chain reads both ways, but only one starts at a supply
        trees = {pair: root for pair, root in trees.items() if _is_a_supply(root, view.terms)}
    split = [index for index in spare[:_MOST_TRIED] if _are_sections(view, index)]
    if len(trees) == 1:
        yield from map(view.claim, *trees, ("from", "to"))
    elif len(split) == 1 and not (starts or stops):
        yield view.claim(split[0], "section")


def _is_a_supply(name: str, terms: Terms) -> bool:
    is_first = re.fullmatch(r"(?i)|[01a]|\w?0+", name)
    return bool(is_first) or terms.says("supply_place", name) or terms.says("source", name)


def _are_sections(view: View, index: int) -> bool:
    """They must join up where they could be something else, such as the codes R-1 and R-2."""
    texts = view.table.texts(index)
    if not all(map(ways_to_split, texts)):
        return False
    starts, stops = zip(*(ways_to_split(text)[0] for text in texts), strict=True)
    is_unknown = view.kind == "water" and not view.meaning(index)
    return is_unknown or tree_root(starts, stops) is not None


def units(view: View, taken: Columns) -> Claims:
    """A heading or cells that give a unit, and little else that is known."""
    for index in view.spare(taken) if not view.is_literal else ():
        text, values = view.table.headings.get(index, ""), view.table.values(index)
        if view.kind == "water":
            if find_unit(text, ROLES["tap"].units) and view.fit.bears_out("tap", values):
                yield from one_of_several(view, index, ("tap", "continuous"))
            continue
        if view.roles(index) and not set(view.roles(index)) & {*NOTES, *EMITTERS, "tap"}:
            continue  # it is known for something that heating does not have
        roles = [r for r in ("power", "emitter_flow", "room_temp") if _is_in_unit(view, index, r)]
        if roles and (roles[0] != "room_temp" or view.fit.is_usual("room_temp", values)):
            yield view.claim(index, roles[0])


def _is_in_unit(view: View, index: int, role: str) -> bool:
    written = (re.sub(r"^[\d.,\s]+", "", cell.text) for cell in view.table.cells(index))
    is_said = unit_in(view.table.headings.get(index, ""), role) or all(
        unit and find_unit(unit, ROLES[role].units) for unit in written
    )
    return bool(is_said) and view.fit.bears_out(role, view.table.values(index))


def words(view: View, taken: Columns) -> Claims:
    """A column whose cells are all words of one kind. One remark that names a pipe is none."""
    table = view.table
    spare = [index for index in view.spare(taken) if not any(map(is_number, table.values(index)))]
    least = {"side": 0.6} if view.kind == "water" else {"valve_type": 0.6}
    for role, share in {**least, "pipe": 1, "size": 1}.items() if not view.is_literal else ():
        found = [
            index
            for index in spare
            if view.fit.share(role, table.values(index)) >= share
            if len(table.cells(index)) > 1 or (index in table.headings and index not in taken)
        ]
        if len(found) == 1:
            yield view.claim(found[0], role)


def length(view: View, taken: Columns) -> Claims:
    """A column without gaps whose heading or cells give only metres, or that mentions a pipe."""
    table, metres = view.table, ROLES["length"].units[0]
    has_starts = bool(indexes(taken, "from", "section"))

    def is_one(index: int) -> bool:
        cells = table.cells(index)
        in_metres = unit_in(table.headings.get(index, ""), "length") == metres
        in_metres = in_metres or all(re.search(r"\d ?m$", cell.text) for cell in cells)
        is_named = view.says(index, "length", "pipework")
        is_said = (in_metres or is_named) if has_starts else (in_metres and is_named)
        is_whole = table.share_filled(index) > 0.9 and not any("-" in c.text for c in cells)
        return is_said and is_whole and view.fit.bears_out("length", table.values(index))

    found = [] if view.is_literal else list(filter(is_one, view.spare(taken)))
    if len(found) == 1:
        yield view.claim(found[0], "length")


def names(view: View, taken: Columns) -> Claims:
    """Where no column is headed as the end, the rooms or the sections' own names are."""
    if indexes(taken, "to", "section") or (view.kind == "water" and not indexes(taken, "from")):
        return
    table = view.table

    def variety(index: int) -> int:
        return len(set(table.texts(index)))

    worded = [
        index
        for index in view.spare(taken)
        if table.share_filled(index) >= 0.4 and not any(map(is_number, table.values(index)))
    ]
    found = [index for index in indexes(taken, "room_name") if table.cells(index)]
    found.sort(key=lambda index: (index not in worded, -variety(index)))
    if view.kind != "water" and indexes(taken, *EMITTERS):
        found += sorted(worded, key=variety, reverse=True)
        found += [i for i in indexes(taken, "paperwork") if table.share_filled(i) == 1]
    if found:
        yield view.claim(found[0], "to")


def fixtures(view: View, taken: Columns) -> Claims:
    """A column of remarks or of rooms counts only where there are no other loads."""
    table = view.table
    loaded = [index for index in indexes(taken, *TAPS, "count") if table.cells(index)]
    loaded = [i for i in loaded if taken[i].fixtures or taken[i].roles[0] != "count"]
    rows = {cell.row for index in loaded for cell in table.cells(index)}
    shares = {
        index: view.fit.share("fixtures", table.values(index))
        for index in (view.spare(taken) if view.kind == "water" else ())
        if not loaded or (index in table.headings and index not in taken)
        if rows.isdisjoint(cell.row for cell in table.cells(index))
    }
    found = [index for index, share in shares.items() if share >= 0.6]
    if len(found) > 1:  # rooms are often named like fixtures
        found = [i for i in found if shares[i] == 1 and not view.says(i, "hot_side")]
    if len(found) == 1:
        yield view.claim(found[0], "fixtures")
