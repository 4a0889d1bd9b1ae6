"""What a column may be by its heading, where its cells bear that out."""

from collections.abc import Sequence
from dataclasses import replace

from pipecalc_tools.common.speech import say
from pipecalc_tools.office.meaning._claims import Claim, Claims, Rank, View
from pipecalc_tools.office.meaning._proposals import PROBLEM, Columns
from pipecalc_tools.office.meaning._roles import NOTES, ONLY_LABELS, TAPS, in_kind, role_label
from pipecalc_tools.office.meaning.columns import ROLES
from pipecalc_tools.office.meaning.evidence import floors_or_levels, numbers_rows
from pipecalc_tools.office.meaning.headings import Loose, in_role, roles_of
from pipecalc_tools.office.sheets.header import Heading
from pipecalc_tools.office.sheets.layout import is_number

# The cells of these are words, which show whether the role is right.
_BY_THEIR_WORDS = ("from", "section", "pipe", "size", "fixtures", "kind", "side")
_NEVER_BY_A_LOOSE_WORD = ("name", "client", "address", "author", "panel_height", "panel_length")
_OWN_VALVE = ("valve_type", ("valve",))


def claims(view: View, _taken: Columns) -> Claims:
    for index in sorted({*view.table.headings, *view.table.filled_columns}):
        heading = view.meaning(index)
        if not isinstance(heading, Loose):
            yield from _by_a_usual_word(view, index, heading) if heading else ()
        elif heading.is_given:
            yield Claim(Rank.GIVEN, index, replace(heading, roles=roles_of(heading)))
        elif not view.table.cells(index):
            continue
        elif heading.fixtures:
            yield from _by_a_fixture(view, index, heading)
        elif not heading.pipe:
            yield from _by_a_loose_word(view, index, heading)
        elif view.fit.bears_out("size", view.table.values(index)):
            yield Claim(Rank.SEVERAL_MEANINGS, index, heading)


def _by_a_usual_word(view: View, index: int, heading: Heading) -> Claims:
    """It holds whatever its cells are, unless the word means something else in this kind of job."""
    (role,), values = roles_of(heading), view.table.values(index)
    is_fixed = heading.exact and (view.is_literal or role not in ("emitter", "temp"))
    roles = (role,) if is_fixed else in_kind((role,), view.kind)
    others = [each for each in roles if each != role and view.fit.bears_out(each, values)]
    fits = not values or view.fit.bears_out(role, values)
    fits = fits and not (role == "size" and others and not view.fit.is_usual(role, values))
    is_released = heading.exact or heading.column.since < 4  # else the word may mean anything
    is_one_valve = fits and len({str(value).casefold() for value in values}) <= 1
    if role == "valve" and roles[1:] and not is_one_valve:
        yield view.claim(index, "valve_type", Rank.USUAL_WORD)
    elif role in roles and (fits or (is_released and not others)):
        own = Loose(heading.column, heading.shown, heading.unit, heading.exact, (role,))
        yield Claim(Rank.OWN_NAME if heading.exact else Rank.USUAL_WORD, index, own)
    elif others and view.fit.is_usual(others[0], values) and others[0] not in ONLY_LABELS:
        yield view.claim(index, others[0], Rank.ONE_MEANING)


def _by_a_fixture(view: View, index: int, heading: Loose) -> Claims:
    """The column counts that fixture. In heating, Kraan is the radiator's valve."""
    values, is_open = view.table.values(index), bool(heading.fixtures[1:])
    first = replace(heading, roles=("count",), fixtures=heading.fixtures[:1])
    if view.kind != "water":
        if is_open and not any(map(is_number, values)):
            yield view.claim(index, "valve_type", Rank.SEVERAL_MEANINGS)
    elif not view.fit.bears_out("count", values):
        return
    elif not is_open:
        yield Claim(Rank.ONE_MEANING, index, first)
    else:
        text = say("this column could count several things")
        code = "unused_column" if view.is_literal else PROBLEM
        query = view.question(index, code, text, heading.fixtures)
        taken = in_role("paperwork", heading.shown) if view.is_literal else first
        yield Claim(Rank.SEVERAL_MEANINGS, index, taken, query)


def _by_a_loose_word(view: View, index: int, heading: Loose) -> Claims:
    values = view.table.values(index)
    meant = [role for role in in_kind(heading.roles, view.kind) if role not in ONLY_LABELS]
    roles = [role for role in meant if role not in NOTES and _fits(view, index, role, heading)]
    if {"level", "floor"} <= set(roles):
        roles = floors_or_levels(values)
    is_open = len(roles) + ("remark" in meant) > 1 and roles[0] not in _BY_THEIR_WORDS
    if is_open and view.kind == "water":
        yield from one_of_several(view, index, roles)
        roles = []
    for role in roles:
        rank = Rank.ONE_MEANING if len(heading.roles) == 1 else Rank.SEVERAL_MEANINGS
        is_usual = view.fit.is_usual(role, values)
        yield view.claim(index, role, rank if is_usual else Rank.UNUSUAL_VALUES)
    notes = ["paperwork"] if "section" in meant else [role for role in meant if role in NOTES]
    if notes and not is_open:
        yield view.claim(index, notes[0], Rank.NOTE)


def _fits(view: View, index: int, role: str, heading: Loose) -> bool:
    values = view.table.values(index)
    is_worded, is_alone = not any(map(is_number, values)), heading.roles == (role,)
    if role in _NEVER_BY_A_LOOSE_WORD:
        return False
    if role in ("count", "size", "power") and numbers_rows(values):
        return False
    if ROLES[role].name.startswith("job_") and len({str(value) for value in values}) > 1:
        return False
    if role == "from" and "room_name" in heading.roles:  # Vertrek is a start only beside an end
        return view.kind == "water" or any("to" in view.roles(i) for i in view.table.headings)
    if role == "floor":
        return is_alone or view.fit.share(role, values) > 0.8
    if (is_alone and role in ("pipe", "fixtures")) or (role, heading.roles) == _OWN_VALVE:
        return is_worded  # unknown words are asked about later
    if role == "size" and not is_alone and not view.fit.is_usual(role, values):
        return False
    return view.fit.bears_out(role, values)


def one_of_several(view: View, index: int, roles: Sequence[str]) -> Claims:
    """A flow in every row is the writer's own outcome; else the first role is taken, in doubt."""
    table = view.table
    if "tap" in roles and table.share_filled(index) == 1 and table.likely_rows[1:]:
        others = (view.roles(other)[:1] for other in table.headings if other != index)
        if any(role in (*TAPS, "count") for each in others for role in each):
            return
    if view.is_literal:
        text = say("this column is not used, as it could hold several things")
        query = view.question(index, "unused_column", text, roles)
        yield view.claim(index, "paperwork", Rank.NOTE)._replace(query=query)
    else:
        label = role_label(roles[0])
        text = say("this column is read as {label}, but could hold more", label=label)
        query = view.question(index, "column_meaning", text, roles)
        yield view.claim(index, roles[0], Rank.UNUSUAL_VALUES)._replace(query=query)
