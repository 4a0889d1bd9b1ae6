"""Granting the claims on a table's columns, and telling the kind of job from them."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

from pipecalc_tools.common.speech import say
from pipecalc_tools.office.meaning._claims import Claim, Rank, View
from pipecalc_tools.office.meaning._detectors import by_cells, by_heading, of_radiators
from pipecalc_tools.office.meaning._proposals import REFUSAL, Columns, Option, Query, indexes
from pipecalc_tools.office.meaning._roles import (
    EMITTERS,
    NOTES,
    OF_A_CIRCULATION,
    SEVERAL,
    TAPS,
    role_label,
)
from pipecalc_tools.office.meaning._table import plain_number
from pipecalc_tools.office.meaning.columns import COLUMNS, ROLES
from pipecalc_tools.office.meaning.evidence import numbers_rows
from pipecalc_tools.office.meaning.headings import Loose, in_role
from pipecalc_tools.office.sheets.cells import as_heading
from pipecalc_tools.office.sheets.header import resembled

_OF_PIPES = ("from", "length", "pipe", "size", "appliances", "kv", "job_pipe")
# The claims of one round are weighed together. A later round sees what was granted.
_ROUNDS = (
    (of_radiators.sizes, of_radiators.watts, by_heading.claims),
    (by_cells.ends,),
    (of_radiators.panels, of_radiators.watts_beside_a_need, by_cells.units, by_cells.words),
    (by_cells.length,),
    (by_cells.names,),
    (by_cells.fixtures,),
)


class Picked(NamedTuple):
    kind: str
    columns: Columns
    queries: Sequence[Query] = ()
    meanings: Sequence[tuple[str, str]] = ()  # headings that are not the usual, and what they are


def pick_columns(view: View) -> Picked:
    """Each column goes to its surest claim, and each role to its surest column."""
    granted: dict[int, Claim] = {}
    queries = []
    for detectors in _ROUNDS:
        taken = {index: claim.heading for index, claim in granted.items()}
        claims = [claim for detect in detectors for claim in detect(view, taken)]
        for claim in sorted(claims, key=_order):
            if claim.column in granted and granted[claim.column].rank != Rank.NOTE:
                continue
            rival = next((each for each in granted.values() if _rivals(each, claim)), None)
            if not rival:
                granted[claim.column] = claim
            elif rival.rank == claim.rank <= Rank.USUAL_WORD and _is_twice(view, rival, claim):
                queries.append(_twice(view, rival, claim))
    _drop_the_idle(view, granted)
    columns = {index: granted[index].heading for index in sorted(granted)}
    kind = "rooms" if view.kind != "water" and _has_no_pipes(view, columns) else view.kind
    if kind == "rooms":
        idle = _filled(view, columns, *_OF_PIPES)
        columns = {index: heading for index, heading in columns.items() if index not in idle}
    meanings = [
        (heading.shown, _label(view, heading))
        for index, heading in columns.items()
        if heading.roles[0] not in NOTES and view.table.cells(index)
        if isinstance(view.meaning(index), Loose) or view.roles(index) != heading.roles
    ]
    queries += filter(None, (granted[index].query for index in columns))
    return Picked(kind, columns, queries, meanings)


def _order(claim: Claim) -> tuple[int, bool, int]:
    """A section may be only a number, which shows once the ends are known."""
    is_late = claim.heading.roles[0] == "section" or bool(claim.heading.pipe)
    return max(claim.rank, Rank.BY_ITS_CELLS * is_late * bool(claim.rank)), is_late, claim.column


def _rivals(held: Claim, claim: Claim) -> bool:
    one, other = held.heading, claim.heading
    if other.roles[0] == "section" and one.roles[0] in ("from", "to"):
        return held.rank <= Rank.ONE_MEANING and claim.rank != Rank.GIVEN
    if other.pipe and one.roles[0] == "pipe":
        return True
    same = one.roles[0] == other.roles[0] and held.column != claim.column
    return same and one.roles[0] not in SEVERAL and not (one.pipe and other.pipe)


def _is_twice(view: View, held: Claim, claim: Claim) -> bool:
    """Both are headed as that column, and neither comes from a joined table."""
    headings = [view.meaning(each.column) for each in (held, claim)]
    cells = [c for each in (held, claim) for c in view.table.heading_cells.get(each.column, ())]
    plain = all(
        h and not isinstance(h, Loose) and h.column is held.heading.column for h in headings
    )
    return plain and len({(cell.sheet, cell.row) for cell in cells}) == 1


def _twice(view: View, held: Claim, claim: Claim) -> Query:
    first, second = held.heading.shown, claim.heading.shown
    text = say("this column is there twice") + say(", also as {name}", name=first) * (
        first != second
    )
    return replace(view.question(claim.column, REFUSAL, text), column=second)


def _drop_the_idle(view: View, granted: dict[int, Claim]) -> None:
    """Without a return, the columns of a circulation mean nothing, unless by their own names."""
    roles = {claim.heading.roles[0] for i, claim in granted.items() if view.table.cells(i)}
    if view.kind == "water" and not roles & {"circulates", "side"}:
        for index, claim in list(granted.items()):
            if claim.heading.roles[0] in OF_A_CIRCULATION and claim.rank > Rank.OWN_NAME:
                del granted[index]


def _has_no_pipes(view: View, columns: Columns) -> bool:
    """A length beside a width, or one of hundreds, is that of a room or a radiator."""
    table = view.table
    if any(table.cells(index) for index in indexes(columns, "section")):
        return False
    lengths = [index for index in indexes(columns, "length") if table.cells(index)]
    if any(table.cells(index) for index in indexes(columns, "from")):
        return not (lengths or view.is_literal or table.score.whole) and not any(
            view.fit.bears_out("length", table.values(index)) for index in view.spare(columns)
        )
    for index in lengths:
        beside = " ".join(table.headings.get(index + step, "") for step in (-1, 1))
        sizes = [plain_number(cell.text) or 0 for cell in table.cells(index)]
        if not view.terms.says("panel_length", beside) and (min(sizes) < 200 or view.is_literal):
            return False
    return True


def _label(view: View, heading: Loose) -> str:
    if heading.pipe:
        return say("sizes of {label}", label=heading.pipe)
    if heading.fixtures:
        return view.terms.label(heading.fixtures[0])
    return role_label(heading.roles[0])


def pick_kind(view: View, said: str, has_regime: bool) -> tuple[Picked, str]:
    """With a remark, if the sheet has not `said` its kind and is one of heating by its loads."""
    water = pick_columns(replace(view, kind="water"))
    for index in indexes(water.columns, "kind"):
        kinds = (view.terms.kinds.matches(cell.text) for cell in view.table.cells(index))
        said = next((each[0] for each in kinds if each), said)
    taps = _filled(view, water.columns, *TAPS) + [
        index for index, heading in water.columns.items() if heading.fixtures
    ]
    sure = [i for i in taps if water.columns[i].roles[0] != "tap" and _is_headed(view, water, i)]
    if said == "water" or (sure and not said and _has_taps(view, water, sure)):
        return water, ""
    heating = pick_columns(replace(view, kind="heating"))
    if said:
        return heating, ""
    flows = _filled(view, heating.columns, "emitter_flow")
    has_valves = _filled(view, heating.columns, "valve", "valve_type", "flow_temp")
    is_own = any(heating.columns[index].exact for index in flows)
    has_ends = indexes(heating.columns, "from", "section")
    if _filled(view, heating.columns, *EMITTERS[:-1]) or (
        flows and (has_regime or has_valves or is_own or not has_ends or _names_a_source(view))
    ):
        return heating, say("It has emitters and no taps, so it is a job of heating.")
    return water, ""


def _filled(view: View, columns: Columns, *roles: str) -> list[int]:
    return [index for index in indexes(columns, *roles) if view.table.cells(index)]


def _is_headed(view: View, picked: Picked, index: int) -> bool:
    """Not so a column of rooms, in which a toilet was taken for a fixture."""
    heading = view.meaning(index)
    return bool(heading) and not set(getattr(heading, "roles", ())) & {"room_name", "remark"}


def _has_taps(view: View, water: Picked, columns: Sequence[int]) -> bool:
    """Under Kranen or Toestel, a sheet of heating has valves or radiators."""
    return any(
        water.columns[index].roles[0] != "fixtures"
        or view.is_literal
        or view.fit.share("fixtures", view.table.values(index)) > 0
        and not view.fit.bears_out("valve_type", view.table.values(index))
        for index in columns
    )


def _names_a_source(view: View) -> bool:
    first = view.table.lines[view.table.likely_rows[0]].values()
    return any(view.terms.says("source", cell.text) for cell in first)


def complete(view: View, picked: Picked) -> Picked:
    """A required column that is missing is a question; the likeliest stands in for a draft."""
    columns, queries = dict(picked.columns), list(_slips(view, picked.columns))
    required = {"water": ("from", "to", "length"), "heating": ("to", "length"), "rooms": ("to",)}
    for role in required[picked.kind] if view.table.lines else ():
        if indexes(columns, role) or (role != "length" and indexes(columns, "section")):
            continue
        table = view.table
        likely = [
            index
            for index in view.spare(columns)
            if table.share_filled(index) >= 0.8 and view.fit.bears_out(role, table.values(index))
        ]
        likely.sort(key=lambda index: numbers_rows(table.values(index)))
        others = [index for index in table.filled_columns if index not in likely]
        options = [Option(table.name(i), role, table.name(i)) for i in likely + others]
        text = say("this column is missing")
        if view.is_literal or not likely:
            absent = [ROLES[role]]
            like = (t for i, t in table.headings.items() if i not in columns)
            near = next((t for t in like if view.headings.suggestion(t, absent)), None)
            text += say("; is it '{text}'?", text=near) if near else ""
        queries.append(Query(REFUSAL, text, (), ROLES[role].name, table.row, options, len(likely)))
        has_ends = indexes(columns, "to", "section")
        if likely and (has_ends or (table.row and (role != "from" or likely[1:]))):
            columns[likely[0]] = in_role(role, table.name(likely[0]))
    queries += _unknown_units(view, columns)
    return picked._replace(columns=columns, queries=[*picked.queries, *queries])


def _slips(view: View, columns: Columns) -> Iterator[Query]:
    """To pass over a typo in one of pipecalc's own names would drop its values, or their unit."""
    given = {heading.column.name for heading in columns.values()}
    absent = [column for column in COLUMNS if column.name not in given]
    for index, text in view.table.headings.items():
        is_unknown = index not in columns and not getattr(view.meaning(index), "exact", False)
        is_own = is_unknown and (view.is_literal or "_" in text)
        if is_own and (meant := resembled(text, absent)):
            hint = say("; if it is {name}, in that unit, name it so", name=meant)
            query = view.question(index, REFUSAL, say("unknown column") + hint)
            yield replace(query, column=as_heading(text))


def _unknown_units(view: View, columns: Columns) -> Iterator[Query]:
    for index, heading in columns.items():
        written = re.search(r"[(\[]([^\W\d]{1,4})[)\]]", heading.shown)
        if written and heading.is_given and heading.column.unit and not heading.unit:
            words = {"text": written[1], "unit": heading.column.unit}
            text = say(
                "the unit '{text}' is not known; the values are taken to be in {unit}", **words
            )
            cells = view.table.heading_cells.get(index, ())
            yield Query("implausible", text, cells, heading.shown, view.table.row)
