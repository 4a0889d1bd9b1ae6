"""How a sheet was read, in a few lines, with two figures by which to check that."""

from collections import Counter
from collections.abc import Iterator
from typing import Any

from pipecalc_tools.common.speech import say, spoken_language
from pipecalc_tools.office.jobs.wording import Wording
from pipecalc_tools.office.meaning.columns import JOB_COLUMNS
from pipecalc_tools.office.meaning.fields import REELS
from pipecalc_tools.office.meaning.reader import Reader
from pipecalc_tools.office.meaning.roles import role_label

_MOST_OF_A_SUBJECT = 40
_LOADS = ("fixtures", "te", "se", "reels", "continuous", "showers", "tap")


def account(reader: Reader, settings: dict[str, Any], sections: list[dict[str, Any]]) -> list[str]:
    """`sections` are in the tables' terms: the supply, then depth first."""
    figure = Wording(spoken_language()).figure
    subjects = {"columns": say("Columns"), "fixtures": say("Words"), "pipe": say("Pipes")}
    lines = []
    for subject, title in subjects.items():
        if taken := [f"{word} = {meant}" for word, meant in reader.taken.get(subject, {}).items()]:
            shown = taken[:_MOST_OF_A_SUBJECT] + ["…"] * bool(taken[_MOST_OF_A_SUBJECT:])
            lines.append(f"{title}: {'; '.join(shown)}.")
    if outside := list(_outside(reader, settings)):
        lines.append(say("Outside the table: {settings}.", settings="; ".join(outside)))
    lines += reader.remarks
    named = {bool(section.get("pipe")) for section in sections[1:]}
    if named == {True, False} and not settings.get("pipe") and not reader.is_literal:
        usual = reader.label(reader.usual_pipe)
        lines.append(say("A section without a pipe is {usual}.", usual=usual))
    counts, highest = Counter[str](), None
    for section, times, level in _placed(sections):
        for item in filter(None, (section.get("fixtures") or "").split("+")):
            code, _times, count = item.partition("*")
            counts[code] += times * int(float(count.replace(",", ".") or 1))
        counts[REELS] += times * int(section.get("reels") or 0)
        if any(section.get(name) for name in _LOADS) and (not highest or level > highest[0]):
            highest = level, section["name"]
    if reader.is_heating:
        powers = [
            (times, each["power"]) for each, times, _level in _placed(sections) if each.get("power")
        ]
        words = {
            "count": sum(n for n, _w in powers),
            "power": figure(sum(n * w for n, w in powers)),
        }
        lines.append(say("Emitters: {count}, of {power} W together.", **words))
    if kinds := [
        f"{count} × {reader.label(code)}" for code, count in counts.most_common() if count
    ]:
        lines.append(say("Fixtures: {kinds}.", kinds=", ".join(kinds)))
    if highest and not reader.is_heating:
        words = {"node": highest[1], "height": figure(round(highest[0], 2) + 0)}
        lines.append(say("The highest outlet, '{node}', is {height} m above the supply.", **words))
    return lines


def _outside(reader: Reader, settings: dict[str, Any]) -> Iterator[str]:
    labels = {"pressure": say("supply pressure"), "name": say("name")}
    figure = Wording(spoken_language()).figure
    for name, column in JOB_COLUMNS.items():
        if column.name in reader.outside and (value := settings.get(name)) is not None:
            shown = reader.label(value) if name == "pipe" else value
            shown = f"{figure(value)} {column.unit}".strip() if column.is_numeric else shown
            words = {
                "setting": labels.get(name) or role_label(name),
                "row": reader.outside[column.name],
            }
            yield say("{setting} {text} (row {row})", text=shown, **words)


def _placed(sections: list[dict[str, Any]]) -> Iterator[tuple[dict[str, Any], int, float]]:
    """Each with how often it occurs, and its height above the supply."""
    route = [(1, 0.0)]
    for section in sections[1:]:
        del route[section["depth"] :]
        times, level = route[-1]
        route.append((times * int(section.get("times") or 1), level + (section.get("rise") or 0)))
        yield section, *route[-1]
