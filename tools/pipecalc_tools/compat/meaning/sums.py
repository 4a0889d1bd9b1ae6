"""Loads that the writer has summed already: each row has all that it feeds."""

from collections import Counter
from collections.abc import Callable
from functools import cache

from pipecalc_tools.common.speech import say
from pipecalc_tools.compat.meaning.job_layout import JobLayout
from pipecalc_tools.compat.meaning.reader import Question, Reader
from pipecalc_tools.compat.meaning.roles import role_label
from pipecalc_tools.office.reading.tallies import read_items
from pipecalc_tools.office.sheets.cells import round_off
from pipecalc_tools.office.sheets.row import Row

Load = Counter[str]
_BEYOND_CHANCE = 2  # exact sums; one WC before a fork may well feed one behind it


def undo_sums(rows: list[Row], layout: JobLayout, reader: Reader) -> None:
    """Some give each section all that it feeds. `rows` are in depth-first order."""
    if reader.is_literal and not layout.index("te_sum"):
        return
    feeders = {row["to"]: row for row in rows}
    items = cache(lambda text: read_items(text or "", reader.fixtures))

    def tally(row: Row) -> Load:
        load = Load()
        for item in items(row["fixtures"]):
            key = "/".join(reader.fixtures.matches(item.name)) or item.name
            load[key] += int(item.number)
        return load

    def watts(row: Row) -> Load:
        return Load(w=round(row["power_w"] or 0))

    for column, load in (("fixtures", tally), ("power_w", watts)):
        own = _own_loads(rows, feeders, load, _BEYOND_CHANCE)
        if own and (reader.is_free_form or reader.is_heating):
            reader.remarks.append(
                say("Each row has all that it feeds; only what is its own counts.")
            )
            for row, left in zip(rows, own, strict=True):
                listed = "+".join(f"{kind}*{count}" for kind, count in left.items())
                row.values[column] = (listed if load is tally else left["w"]) or None
        elif _own_loads(rows, feeders, load, 1):
            text = say("each row seems to list all that it feeds; give only what is at its end")
            reader.notes.append(rows[0].doubt("summed_loads", column, text))
    _undo_summed_units(rows, feeders, layout, reader)


def _undo_summed_units(
    rows: list[Row], feeders: dict[str, Row], layout: JobLayout, reader: Reader
) -> None:
    def in_thousandths(column: str) -> Callable[[Row], Load]:
        return lambda row: Load(te=round(1000 * (row.values.get(column) or 0)))

    column, has_fixtures = "te", any(row["fixtures"] for row in rows)
    answer = "te"
    if layout.index("te_sum") and not any(row["te"] for row in rows):
        column = answer = "te_sum"
    elif not any(getattr(layout.used[index], "is_given", False) for index in layout.index("te")):
        beside = [bool(row["te"]) for row in rows if row["fixtures"]]
        units = in_thousandths("te")
        if reader.is_free_form and _own_loads(rows, feeders, units, _BEYOND_CHANCE):
            answer = "te_sum"
        elif _own_loads(rows, feeders, units, 1):
            text = say("each row seems to give all the tap units that it feeds")
            answer = _settle(rows[0], text, "te_sum", reader)
        elif len(beside) > 1 and all(beside):
            text = say("these may be the fixtures' own tap units, which would then count twice")
            answer = _settle(rows[0], text, "remark", reader)
    if answer == "te":
        return
    heading = rows[0].headings[column]
    reader.take("columns", heading, role_label("remark" if has_fixtures else answer))
    own = [] if has_fixtures else _own_loads(rows, feeders, in_thousandths(column), 0)
    if not own and not has_fixtures:
        reader.problems.append(
            rows[0].error(column, say("a section has less than those behind it"))
        )
    for at, row in enumerate(rows):
        row.values["te"] = round_off(own[at]["te"] / 1000) if own else None


def _settle(row: Row, text: str, other: str, reader: Reader) -> str:
    heading = row.headings["te"]
    choices = {role: role_label(role) for role in (other, "te")}
    question = Question(f"{heading} (in doubt)", text, choices)
    warning = "" if reader.is_free_form else "summed_loads"
    return reader.settle(row, "te", heading, question, warning) or "te"


def _own_loads(
    rows: list[Row], feeders: dict[str, Row], load: Callable[[Row], Load], exact: int
) -> list[Load]:
    """What is left of each row's load, less that of the rows it feeds, if all look like sums.

    That takes so many nodes at which the sum is `exact`, one of them a fork.
    """
    loads = {row["to"]: +load(row) for row in rows}
    behind: dict[str, list[Load]] = {}
    for row in rows:
        if row["from"] in feeders and loads[row["to"]]:
            behind.setdefault(row["from"], []).append(loads[row["to"]])
    sums = {node: sum(each, Load()) for node, each in behind.items()}
    if not all(sums[node] <= loads[node] for node in sums):
        return []
    equal = [node for node in sums if sums[node] == loads[node]]
    if exact and (len(equal) < exact or not any(behind[node][1:] for node in equal)):
        return []
    return [loads[row["to"]] - sums.get(row["to"], Load()) for row in rows]
