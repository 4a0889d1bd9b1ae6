"""Loads that the writer may have summed already, so that each row has all that it feeds."""

import re
from collections import Counter
from collections.abc import Callable, Sequence
from functools import cache

from pipecalc_tools.common.speech import say
from pipecalc_tools.office.meaning._proposals import (
    PROBLEM,
    SUPPLY,
    Findings,
    Option,
    Proposal,
    Query,
    Section,
    Sheet,
)
from pipecalc_tools.office.meaning._roles import role_label
from pipecalc_tools.office.reading.tallies import read_items
from pipecalc_tools.office.reading.words import NO_LOAD
from pipecalc_tools.office.sheets.cells import round_off

Load = Counter[str]
_BEYOND_CHANCE = 2  # exact sums; one WC before a fork may well feed one behind it
_LOADS = "loads"  # the word by which --as answers


def summed_loads(sheet: Sheet) -> Findings:
    """A load is only ever taken off a node that is named as a junction, and never in silence."""
    if sheet.is_literal or sheet.is_exported or sheet.kind == "rooms" or not sheet.tree:
        return
    known = sheet.terms.fixtures
    items = cache(lambda text: read_items(text or "", known))

    def tally(section: Section) -> Load:
        load = Load()
        for item in items(section["fixtures"]):
            load["/".join(known.matches(item.name)) or item.name] += int(item.number)
        return load

    def amount(name: str) -> Callable[[Section], Load]:
        return lambda section: Load({name: round(section[name] or 0)})

    for name, load in (("fixtures", tally), *((n, amount(n)) for n in ("power_w", "flow_l_h"))):
        own = _own_loads(sheet, load, 1) if any(each[name] for each in sheet.sections) else []
        if not own:
            continue
        sections, emptied = [], []
        for section, left in zip(sheet.sections, own, strict=True):
            listed = "+".join(f"{kind}*{count}" for kind, count in left.items())
            sections.append(section.with_value(name, (left[name] or listed) or None))
            emptied += [section] * (left != +load(section))
        remark = say("Each row has all that it feeds; only what is its own counts.")
        undone = Proposal(sections=sections, remarks=[remark])
        options = [
            Option(_LOADS, "own", say("each row has only what is at its end"), Proposal()),
            Option(_LOADS, "summed", say("each row has all that it feeds"), undone),
        ]
        text = say("each row seems to list all that it feeds, but all of it is counted")
        at_junctions = all(_is_a_junction(sheet, each["to"]) for each in emptied)
        if at_junctions and _own_loads(sheet, load, _BEYOND_CHANCE):
            text = say("each row seems to list all that it feeds, so only its own part is counted")
            options.reverse()
        cells = [cell for section in emptied for cell in section.cells(name)]
        yield Query("summed_loads", text, cells, name, 0, options, 2)
        return


def unlabelled_total(sheet: Sheet) -> Findings:
    """The last of a list of rooms may be the whole house. It is kept, in doubt."""
    if sheet.kind != "rooms" or sheet.is_literal or len(sheet.sections) < 4:
        return
    *rooms, last = sheet.sections
    for name in ("power_w", "rated_w", "flow_l_h"):
        if last[name] and abs(last[name] - sum(each[name] or 0 for each in rooms)) < 1:
            text = say("this is the sum of the rows above it, but is counted as a room")
            yield Query("summed_loads", text, last.cells(name), name)
            return


def _is_a_junction(sheet: Sheet, name: str) -> bool:
    """It has a bare label, or the name of a tee or a manifold. R1 may be a radiator."""
    is_label = re.fullmatch(r"(?i)(?!r)[a-z]?[\d.]*", name)
    return bool(is_label) or sheet.terms.fixtures.matches(name.rstrip(" 0123456789")) == [NO_LOAD]


def summed_units(sheet: Sheet) -> Findings:
    """Tap units may be sums, or repeat the fixtures beside them."""
    if not sheet.keys("te", "te_sum") or (sheet.is_literal and not sheet.keys("te_sum")):
        return
    if not sheet.tree or sheet.is_exported:
        return
    if sheet.keys("te_sum") and not sheet.has("te"):
        own = _as_sums(sheet, "te_sum")
        if not own:
            text = say("a section has less than those behind it")
            yield Query(PROBLEM, text, sheet.cells("te_sum"), "te_sum")
        yield own or Proposal()
        return
    heading = sheet.heading("te")
    beside = [bool(section["te"]) for section in sheet.sections if section["fixtures"]]
    if heading.is_given:
        return
    if _own_loads(sheet, _thousandths("te"), 1):
        other, text = "te_sum", say("each row seems to give all the tap units that it feeds")
    elif len(beside) > 1 and all(beside):
        other = "remark"
        text = say("these may be the fixtures' own tap units, which would then count twice")
    else:
        return
    options = [
        Option(heading.shown, "te", role_label("te"), Proposal()),
        Option(heading.shown, other, role_label(other), _as_sums(sheet, "te")),
    ]
    trunks = [section["te"] for section in sheet.sections if not section["fixtures"]]
    if _own_loads(sheet, _thousandths("te"), _BEYOND_CHANCE) or (
        beside and trunks and all(beside + trunks)
    ):
        options.reverse()
        text += say("; only its own part is counted") * (other == "te_sum")
    yield Query("summed_loads", text, sheet.cells("te"), "te", 0, options, 2)


def _thousandths(name: str) -> Callable[[Section], Load]:
    return lambda section: Load(te=round(1000 * (section[name] or 0)))


def _as_sums(sheet: Sheet, name: str) -> Proposal | None:
    """Beside fixtures they are the writer's own outcome, and count for nothing."""
    heading = sheet.heading(name).shown
    if sheet.has("fixtures"):
        meant = say("your own sum, which is worked out anew")
        sections = [section.without(name) for section in sheet.sections]
        return Proposal("total", sheet.cells(name), sections=sections, columns={heading: meant})
    own = _own_loads(sheet, _thousandths(name), 0)
    sections = [
        section.with_value("te", round_off(left["te"] / 1000), section.cells(name))
        for section, left in zip(sheet.sections, own, strict=False)
    ]
    return Proposal(sections=sections, columns={heading: role_label("te_sum")}) if own else None


def _own_loads(sheet: Sheet, load: Callable[[Section], Load], exact: int) -> Sequence[Load]:
    """What is left of each row's load, less that of the rows it feeds, if all look like sums.

    That takes so many nodes at which the sum is `exact`, one of them a fork.
    """
    loads = [+load(section) for section in sheet.sections]
    behind: dict[int, list[Load]] = {}
    for own, parent in zip(loads, sheet.tree.parents if sheet.tree else (), strict=True):
        if parent != SUPPLY and own:
            behind.setdefault(parent, []).append(own)
    sums = {at: sum(each, Load()) for at, each in behind.items()}
    if not all(sums[at] <= loads[at] for at in sums):
        return []
    equal = [at for at in sums if sums[at] == loads[at]]
    if exact and (len(equal) < exact or not any(behind[at][1:] for at in equal)):
        return []
    return [own - sums.get(at, Load()) for at, own in enumerate(loads)]
