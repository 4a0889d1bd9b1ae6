"""The rows of a job sheet as a tree: one supply, each node fed once, and no loop."""

import re

from pipecalc_tools.common.errors import UserError
from pipecalc_tools.common.speech import say
from pipecalc_tools.office.reading.names import Names
from pipecalc_tools.office.sheets.reader import FORMAT
from pipecalc_tools.office.sheets.row import Row


def depth_first(rows: list[Row], notes: list[str]) -> list[tuple[Row, int]]:
    """Each row with its depth."""
    _spell_alike(rows, notes)
    feeders: dict[str, Row] = {}
    children: dict[str, list[Row]] = {}
    for row in rows:
        if row["from"] == row["to"]:
            raise row.error("to", say("a loop: '{node}' feeds itself", node=row["to"]))
        first = feeders.setdefault(row["to"], row)
        if first is not row:
            words = {"node": row["to"], "row": first.number}
            raise row.error("to", say("node '{node}' is fed twice, also by row {row}", **words))
        children.setdefault(row["from"], []).append(row)
    supplies = [name for name in children if name not in feeders]
    if len(supplies) > 1:
        raise _two_supplies(children[supplies[0]][0], children[supplies[1]][0], feeders)
    ordered = []
    waiting = [(row, 1) for name in supplies for row in reversed(children[name])]
    while waiting:
        row, depth = waiting.pop()
        ordered.append((row, depth))
        waiting += [(child, depth + 1) for child in reversed(children.get(row["to"], []))]
    if len(ordered) < len(rows):
        raise _loop_error(feeders, {row.number for row, _depth in ordered})
    return ordered


def _spell_alike(rows: list[Row], notes: list[str]) -> None:
    """Hal is hal. Only labels such as A and a, and what pipecalc wrote, may be two nodes."""
    written_by_us = any(row[FORMAT.name] for row in rows)
    spellings: dict[str, list[str]] = {}
    ends = [(row, "to") for row in rows]
    for row, end in [(rows[0], "from"), *ends] if written_by_us else ends:
        alike = spellings.setdefault(row[end].casefold(), [])
        if alike and row[end] not in alike:
            if written_by_us or len(re.findall(r"[^\W\d]", row[end])) == 1:
                words = {"node": row[end], "other": alike[0]}
                text = say("'{node}' and '{other}' are taken to be two nodes", **words)
                notes.append(row.doubt("node_case", end, text))
            else:
                row.values[end] = alike[0]
        if row[end] not in alike:
            alike.append(row[end])
    for row in rows:
        alike = spellings.setdefault(row["from"].casefold(), [row["from"]])
        if len(alike) == 1:
            row.values["from"] = alike[0]


def _two_supplies(first: Row, second: Row, feeders: dict[str, Row]) -> UserError:
    problem = say(
        "two supplies: nothing feeds '{node}', nor '{other}' in row {row}",
        node=second["from"],
        other=first["from"],
        row=first.number,
    )
    nodes = Names((name, ()) for name in (first["from"], *feeders) if name != second["to"])
    return second.error("from", problem + nodes.suggestion(second["from"]))


def _loop_error(feeders: dict[str, Row], reached: set[int]) -> UserError:
    row = next(row for row in feeders.values() if row.number not in reached)
    trail: dict[int, Row] = {}
    while row.number not in trail:
        trail[row.number] = row
        row = feeders[row["from"]]
    loop = sorted(list(trail)[list(trail).index(row.number) :])
    numbers = ", ".join(map(str, loop if len(loop) <= 10 else [*loop[:5], "…", loop[-1]]))
    return trail[loop[-1]].error("to", say("a loop: rows {rows} feed each other", rows=numbers))
