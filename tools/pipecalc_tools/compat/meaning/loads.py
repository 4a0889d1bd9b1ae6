"""A section's fixtures, from however many columns and rows."""

from collections.abc import Callable, Iterator
from functools import cache

from pipecalc_tools.common.errors import Doubt
from pipecalc_tools.common.speech import say
from pipecalc_tools.compat.meaning.job_layout import JobLayout
from pipecalc_tools.compat.meaning.reader import Question, Reader
from pipecalc_tools.compat.meaning.roles import role_label
from pipecalc_tools.office.meaning.columns import ROLES
from pipecalc_tools.office.meaning.headings import Loose
from pipecalc_tools.office.reading.tallies import Item, read_items
from pipecalc_tools.office.reading.words import NO_LOAD
from pipecalc_tools.office.sheets.row import Row

_OTHER_LOADS = ("te", "se", "reels", "continuous", "showers", "tap", "te_sum", "power")


def gather_fixtures(rows: list[Row], layout: JobLayout, reader: Reader) -> list[Row]:
    """Into one tally. Rows that only continue another are left out."""
    items = cache(lambda text: read_items(text, reader.fixtures))
    counted = {
        heading.column.name: heading.fixtures[0]
        for heading in layout.used.values()
        if isinstance(heading, Loose) and heading.fixtures
    }
    pairs, by_number = _pairs(layout, counted), {row.number: row for row in rows}
    if pairs[:1] and not pairs[0][0]:
        pairs = _without_a_fixtures_column(rows, pairs, layout, reader)
    elif not pairs and not counted:
        pairs = _named_after_fixtures(rows, "", reader)
    if len(pairs) == 1 and pairs[0][1] and _counts_branches(rows, pairs[0], layout, reader):
        for row in rows:
            row.values["times"] = row[pairs[0][1]]
        reader.taken["columns"][rows[0].headings[pairs[0][1]]] = role_label("times")
        pairs = [(pairs[0][0], "")]
    for row in rows:
        parts = [f"{code}*{row[name]:g}" for name, code in counted.items() if row[name]]
        for fixture, count in pairs:
            parts += _counted(row, fixture, count, items, reader)
        section = by_number[layout.continued.get(row.number, row.number)]
        before = [section["fixtures"]] if section is not row else []
        section.values["fixtures"] = "+".join(filter(None, before + parts)) or None
    return [row for row in rows if row.number not in layout.continued]


def _counts_branches(
    rows: list[Row], pair: tuple[str, str], layout: JobLayout, reader: Reader
) -> bool:
    """Beside a list, 3 may be three of each on one pipe, or three flats with a pipe each."""
    fixture, count = pair
    heading = next(each for each in layout.used.values() if each.column.name == count)
    for row in rows if not (getattr(heading, "is_given", False) or layout.index("times")) else ():
        listed = read_items(row[fixture], reader.fixtures) if row[fixture] and row[count] else []
        if listed[1:] and row[count] not in (1, _total(listed)):
            if any(each[count] and not each[fixture] for each in rows):  # it counts bare pipes too
                return True
            text = say("does {count} count each fixture, or the whole branch?", count=row[count])
            choices = {role: role_label(role) for role in ("times", "count")}
            question = Question(f"{heading.shown} (in doubt)", text, choices)
            return reader.settle(row, count, heading.shown, question) == "times"
    return False


def _total(items: list[Item]) -> float:
    return sum(item.number for item in items)


def _pairs(layout: JobLayout, counted: dict[str, str]) -> list[tuple[str, str]]:
    """The columns of fixtures, each with that of its count: all before them, or all after."""
    names = {index: heading.column.name for index, heading in layout.used.items()}
    fixtures = layout.index("fixtures")
    counts = [index for index in layout.index("count") if names[index] not in counted]
    if not fixtures:
        return [("", names[index]) for index in counts]
    side = -1 if counts and counts[0] < fixtures[0] else 1
    pairs = dict.fromkeys(fixtures, "")
    for count in counts:
        beside = [index for index in fixtures if side * (count - index) > 0]
        nearest = min(beside or fixtures, key=lambda index: abs(count - index))
        if pairs[nearest]:
            del layout.used[count]  # and so it is said to be unused
        else:
            pairs[nearest] = names[count]
    return [(names[index], count) for index, count in pairs.items()]


def _without_a_fixtures_column(
    rows: list[Row], counts: list[tuple[str, str]], layout: JobLayout, reader: Reader
) -> list[tuple[str, str]]:
    pairs = (
        _named_after_fixtures(rows, counts[0][1], reader) if len(layout.index("count")) == 1 else []
    )
    unused = {count for _fixture, count in counts} - {count for _fixture, count in pairs}
    layout.used = {i: each for i, each in layout.used.items() if each.column.name not in unused}
    for name in unused:
        reader.taken["columns"].pop(rows[0].headings[name], None)
    return pairs


def _named_after_fixtures(rows: list[Row], count: str, reader: Reader) -> list[tuple[str, str]]:
    """Where a sheet has no loads at all, and each of its branches ends at a fixture's name."""
    if reader.is_literal or any(
        row.values.get(ROLES[r].name) for row in rows for r in _OTHER_LOADS
    ):
        return []
    starts = {(row["from"] or "").casefold() for row in rows}
    for row in rows:
        name = (row["to"] or "").rstrip(" 0123456789")
        codes = [reader.fixtures.matches(item.name) for item in read_items(name, reader.fixtures)]
        known = codes and all(len(each) == 1 and NO_LOAD not in each for each in codes)
        if not known and (row["to"] or "").casefold() not in starts:
            return []
        row.values["named"] = name if known else None
    text = say("no column has loads, so the nodes' names are taken for the fixtures")
    reader.notes.append(Doubt("loads_from_names", f"{rows[0].path.name}: {text}"))
    return [("named", count)]


def _counted(
    row: Row, fixture: str, count: str, items: Callable[[str], list[Item]], reader: Reader
) -> Iterator[str]:
    text, number = row[fixture], row[count] if count else None
    if number and not text and not any(row.values.get(ROLES[r].name) for r in _OTHER_LOADS):
        problem = say("a count without a fixture; a branch that repeats goes under times")
        reader.problems.append(row.error(count, problem))
    if not text or number == 0:
        return
    listed = items(text) if number and number != 1 else []
    if not listed or _total(listed) == number:
        if listed[1:] and not any(item.count for item in listed):
            doubt = say("{count} is taken to be all of '{text}' together", count=number, text=text)
            reader.notes.append(row.doubt("implausible", count, doubt))
        yield text
    else:
        yield from (item.times(f"{number:g}").as_text() for item in listed)
