"""A tally as people write it, `2x Basin mixer, Bath mixer (hot)`, in the firmware's form."""

import re
from collections.abc import Collection, Iterator

from pipecalc_tools.reading.names import Names
from pipecalc_tools.speech import say

# A comma between digits is a decimal one, unless a count follows it.
_BETWEEN = re.compile(r"([+;&]|(?<!\d),|,(?!\d)|,(?=\d+ ?[x×*]? ?[^\W\d])| en | and )", re.I)
_COUNT = r"(?P<count>\d+(?:[.,]\d+)?)"
_TIMES = r"(?:[x×*]|st\.|stuks?\b|st\b)"
_COUNTED = [
    re.compile(pattern, re.IGNORECASE)
    for pattern in (
        rf"(?P<kind>.+?) ?[x×*] ?{_COUNT}",
        rf"{_COUNT} ?{_TIMES} ?(?P<kind>.+)",
        rf"{_COUNT} (?P<kind>\D.*)",
        rf"(?P<kind>.+?) \(?{_COUNT} ?{_TIMES}\)?",
    )
]
_MOST_PARTS = 3  # of a name that has separators in it, such as "Tee out, branch"


def read_tally(text: str, kinds: Names, detailed: Collection[str]) -> tuple[str, list[str]]:
    """The tally, and the names in it that are unknown; those stay in it as they are.

    `detailed` are the kinds that take numbers, as in bend:45.
    """
    items, unknown = [], []
    for written in _items(" ".join(text.split()), kinds):
        name, details, count = _item(written, kinds)
        code = kinds.find(name)
        if not re.search(r"[^\W\d]", name) and not code:
            raise ValueError(say("'{text}' does not say what it counts", text=written))
        if code and details and code not in detailed:
            words = {"text": written, "name": name, "count": details[0]}
            raise ValueError(say("'{text}' is unclear; for a count, write {name}*{count}", **words))
        if not code:
            unknown.append(name)
        items.append(":".join([code or name, *details]) + (f"*{count}" if count else ""))
    return "+".join(items), unknown


def _items(text: str, kinds: Names) -> Iterator[str]:
    parts = _BETWEEN.split(text)  # with the separators, at the odd places
    start = 0
    while start < len(parts):
        end = start + 1
        for longer in range(start + 3, min(start + 2 * _MOST_PARTS, len(parts) + 1), 2):
            whole = all(part.strip() for part in parts[start:longer])
            if whole and kinds.matches(_item("".join(parts[start:longer]).strip(), kinds)[0]):
                end = longer
        if item := "".join(parts[start:end]).strip():
            yield item
        start = end + 1


def _item(text: str, kinds: Names) -> tuple[str, list[str], str]:
    """Name, details and count, by the first reading that gives a known name."""
    if kinds.matches(text):
        return text, [], ""
    counted = (pattern.fullmatch(text) for pattern in _COUNTED)
    readings = [(found["kind"], found["count"]) for found in counted if found] + [(text, "")]
    known = (each for each in readings if kinds.matches(each[0].split(":")[0]))
    kind, count = next(known, readings[0])
    name, *details = (part.strip() for part in kind.split(":"))
    return name, [re.sub(r" ?(°|mm)$", "", detail) for detail in details], count
