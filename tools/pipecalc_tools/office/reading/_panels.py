"""A steel panel radiator as people write it: 22 600x1600, T22 H600 L1600, 22/60/160, K2 600x800."""

import re
from contextlib import suppress
from typing import NamedTuple

from pipecalc_tools.office.reading.numbers import parse_number
from pipecalc_tools.office.reading.words import shipped_pattern

_TYPES = ("10", "11", "20", "21", "22", "30", "33")
_NAMED_TYPES = (
    "type_22",
    "type_21",
    "type_11",
    "type_33",
    "type_20",
    "type_10",
)  # in the words table
_COUNT = r"^(\d) ?(?:[x×]|st\.?|stuks)(?: |(?=\D))|[ (](\d) ?[x×]\)?$| [x×] ?(\d)$"
_LOWEST, _HIGHEST, _SHORTEST = 200, 1000, 300  # mm


class Panel(NamedTuple):
    """Any part may be missing, for another column to give."""

    type: str = ""
    height: int = 0  # mm
    length: int = 0
    number: int = 1  # of such panels

    @property
    def is_whole(self) -> bool:
        return bool(self.type and self.height and self.length)

    def __str__(self) -> str:
        return f"{self.type} {self.height}x{self.length}"


def millimetres(number: float, least: int = _SHORTEST) -> int:
    """No radiator is under `least` mm, so a smaller number is in centimetres or metres."""
    return round(number * (1000 if number < 10 else 10 if number < least else 1))


def read_panel(text: str) -> Panel | None:
    """None if it has any number that is no type, height, length or count."""
    text, count = text.casefold(), 1
    with suppress(ValueError):  # a type, as some exports write numbers: 22.0
        text = f"{parse_number(text, None):g}"
    if counted := re.search(_COUNT, text):
        text, count = text.replace(counted[0], " ", 1), int(counted[counted.lastindex or 0])
    named = [(m[0], name) for name in _NAMED_TYPES if (m := shipped_pattern(name).search(text))]
    for words, name in sorted(named, key=lambda each: -len(each[0]))[:1]:
        text = text.replace(words, f" {name[-2:]} " * (name[-2:] not in text.split()), 1)
    found = re.findall(r"(?:(?<![a-z])([hlbw])[ =:.]*)?(\d+(?:[.,]\d+)?)", text)
    types = [each for each in found if each[1] in _TYPES and not each[0]][:1]
    for each in types:
        found.remove(each)
    kind = types[0][1] if types else ""
    if len(found) != 2:
        return Panel(kind, number=count) if kind and not found else None
    if found[1][0] == "h" or found[0][0] not in ("", "h"):
        found.reverse()
    height, length = (float(number.replace(",", ".")) for _letter, number in found)
    least = _SHORTEST + 1 if height < _LOWEST else 0  # the length is in the height's unit
    return Panel(kind, millimetres(height, _LOWEST), millimetres(length, least), count)


def is_upright(panel: Panel) -> bool:
    """Higher than panels are made, and short enough to be one with its length written first."""
    return panel.height > _HIGHEST >= panel.length
