"""The columns of a radiator: its type and size, its watts, and how many there are."""

import re

from pipecalc_tools.common.speech import say
from pipecalc_tools.office.meaning._claims import Claims, Rank, View
from pipecalc_tools.office.meaning._proposals import Columns, indexes
from pipecalc_tools.office.meaning._roles import in_kind
from pipecalc_tools.office.meaning._table import plain_number
from pipecalc_tools.office.meaning.evidence import numbers_rows
from pipecalc_tools.office.meaning.headings import unit_in
from pipecalc_tools.office.reading._panels import Panel, millimetres, read_panel

_HEIGHTS, _LENGTHS = range(200, 2201), range(300, 6001)  # mm
_MOST_METRES = 100  # of a pipe that could be taken for a radiator's length
_SAMPLE = 60
_OF_WATTS = ("per_item", "need", "catalogue", "power", "rating_word", "radiator", "filler")


def sizes(view: View, _taken: Columns) -> Claims:
    """A height and a length beside a radiator's type are the radiator's."""
    if view.kind == "water" or view.is_literal:
        return
    heights = _measures(view, "height_word", _HEIGHTS)
    lengths = [i for i in _measures(view, "length_word", _LENGTHS) if i != _pipe_length(view)]
    others = [index for index in view.table.filled_columns if index not in heights + lengths]
    types = [index for index in others if _has_types(view, index)]
    pairs = [(h, n) for h in heights for n in lengths if h != n and abs(h - n) <= 2]
    if not types:  # in metres, they may then be a section's rise and length
        pairs = [pair for pair in pairs if min(_least(view, index) for index in pair) >= 200]
    if pairs:
        near = types[0] if types else 0
        height, length = min(pairs, key=lambda pair: (abs(pair[0] - pair[1]), abs(pair[0] - near)))
        yield view.claim(height, "panel_height", Rank.OWN_NAME)
        yield view.claim(length, "panel_length", Rank.OWN_NAME)
        if types:
            yield view.claim(min(types, key=lambda i: abs(i - height)), "panel", Rank.OWN_NAME)


def _measures(view: View, word_class: str, usual: range) -> list[int]:
    """The columns with such a word in their heading, most of whose cells are such a size."""
    found = []
    for index in view.table.headings:
        if view.says(index, word_class) and not (
            view.says(index, "pipework") or view.is_given(index)
        ):
            texts = [re.sub(" ?[cm]?m$", "", cell.text) for cell in view.table.cells(index)]
            numbers = filter(None, map(plain_number, texts))
            count = sum(
                millimetres(number, usual.start + 1) in usual or number == usual.start
                for number in numbers
            )
            found += [index] * (2 * count > len(texts))
    return found


def _least(view: View, index: int) -> float:
    numbers = (plain_number(cell.text) for cell in view.table.cells(index))
    return min(filter(None, numbers), default=float("inf"))


def _pipe_length(view: View) -> int | None:
    """A table that has starts has one column of pipe lengths, which is the first in metres."""
    roles = {index: view.roles(index)[:1] for index in view.table.headings}
    if not (view.table.score.whole and {("from",), ("section",)} & set(roles.values())):
        return None
    lengths = [index for index, role in roles.items() if role == ("length",)]
    return min(lengths, key=lambda index: _least(view, index) >= _MOST_METRES, default=None)


def _panels(view: View, index: int) -> tuple[list[Panel], int]:
    """What its cells say of a panel, and half the number of those cells."""
    texts = [cell.text[:200] for cell in view.table.cells(index)[:_SAMPLE]]
    return list(filter(None, map(read_panel, texts))), len(texts) // 2


def _has_types(view: View, index: int) -> bool:
    """Most of its cells give a type and no size. Twenty may as well be a room's temperature."""
    panels, half = _panels(view, index)
    is_other = {"temp", "room_temp", "size", "length", "count"} & set(view.roles(index)[:1])
    is_other = is_other or set(re.findall("[°²]|m2", view.table.name(index)))
    return sum(not panel.height for panel in panels) > half and not is_other


def panels(view: View, taken: Columns) -> Claims:
    """Whole panels under any heading; or a type in one column, and height by length in another."""
    if view.kind == "water" or view.is_literal or indexes(taken, "panel_height"):
        return
    spare, has_types = view.spare(taken), bool(indexes(taken, "panel"))
    types = [] if has_types else [index for index in spare if _has_types(view, index)]
    for index in spare:
        found, half = _panels(view, index)
        is_sized = sum(bool(panel.height) for panel in found) > half
        if sum(panel.is_whole for panel in found) > half or (is_sized and (has_types or types)):
            yield view.claim(index, "panel")
            yield from (view.claim(each, "panel") for each in types[:1] if not found[0].type)


def watts(view: View, _taken: Columns) -> Claims:
    """Which watts a room needs, which a catalogue gives, and what counts radiators."""
    for index, text in view.table.headings.items() if view.kind != "water" else ():
        heading, values = view.meaning(index), view.table.values(index)
        if view.is_given(index) or (heading and heading.exact) or not values:
            continue
        is_watts = not _is_no_power(view, index) and view.fit.bears_out("power", values)
        is_usual = is_watts and bool(unit_in(text, "power") or view.fit.is_usual("power", values))
        rest = view.terms.without(text, "count", "radiator")
        if view.says(index, "count") and not re.search(r"\w", rest):
            if view.fit.bears_out("count", values) and not numbers_rows(values):
                yield view.claim(index, "count", Rank.OWN_NAME)
        elif is_watts and view.says(index, "catalogue"):
            yield view.claim(index, "rated", Rank.OWN_NAME)
        elif is_usual and view.says(index, "need"):
            yield view.claim(index, "power", Rank.OWN_NAME)
        elif is_usual and not heading and view.says(index, "power"):
            yield view.claim(index, "power")


def _is_no_power(view: View, index: int) -> bool:
    """Its heading names something else too: a loss of pressure, a flow, a size, another unit."""
    text = re.sub(r"(?i)\bk?w(?:atts?)?\b|°c?|[\dδ]+", " ", view.table.name(index))
    rest = view.terms.without(re.sub(r"(?i)\b(?:d?t|en)\b", " ", text), *_OF_WATTS)
    is_per_area = re.search(r"/ ?m", text)
    is_other = view.says(index, "other_unit", "pressure_word", "numbering")
    roles = in_kind(view.roles(index), view.kind)
    is_known = roles and not {"power", "rated"} & set(roles)
    return bool(is_per_area or is_other or is_known or view.terms.may_matter(rest))


def watts_beside_a_need(view: View, taken: Columns) -> Claims:
    """They are the radiator's, and a catalogue's unless their heading gives temperatures."""
    if not any(view.says(index, "need") for index in indexes(taken, "power")):
        return
    for index in view.spare(taken):
        name, values = view.table.name(index), view.table.values(index)
        is_watts = view.says(index, "power") or unit_in(name, "rated")
        is_other = re.search(r"\d\d ?[/°]", name) or view.says(index, "need")
        if is_watts and not (is_other or _is_no_power(view, index)):
            text = say("these are taken to be catalogue watts at 75/65/20")
            query = view.question(index, "column_meaning", text, ["rated"])
            is_usual = view.fit.bears_out("rated", values) and not numbers_rows(values)
            yield from [view.claim(index, "rated")._replace(query=query)] * is_usual
