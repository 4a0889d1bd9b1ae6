"""A storey as people name it: 2, +1, 3e verdieping, BG, gelijkvloers, first floor."""

import re

from pipecalc_tools.office.reading.grammar import ORDINALS
from pipecalc_tools.office.reading.numbers import normalise_number
from pipecalc_tools.office.reading.words import all_words, shipped_pattern

_STOREY = rf"(?:{'|'.join(all_words('storey_name'))})\.?"
_ORDINAL = "|".join(ORDINALS)
OUTDOORS = shipped_pattern("outdoors").pattern
_UP_THERE = shipped_pattern("upstairs").pattern
_NAMED = {0: ("ground_floor", "ground_floor_short"), -1: ("cellar", "cellar_short")}


def read_floor(text: str) -> int | None:
    text = (
        normalise_number(text).casefold().strip(" :-=*")
        if text[:1] != "-"
        else normalise_number(text)
    )
    for floor, classes in _NAMED.items():
        names = "|".join(shipped_pattern(each).pattern for each in classes)
        if re.fullmatch(rf"(?:0 )?\(?(?:{names})\.?\)?", text):
            return floor
    number = rf"([+-]?\d\d?)(?:[.,]0+|e|ste|de|st|nd|rd|th)?|({_ORDINAL})"
    found = re.fullmatch(rf"(?:{_STOREY} ?)?(?:{number})(?: ?{_STOREY})?", text)
    if not found:
        return None
    return int(found[1]) if found[1] else ORDINALS.get(found[2])


def floor_in(sentence: str) -> int | None:
    """One that is named in so many words; a bare number is none."""
    return read_floor(floor_words(sentence))


def floor_words(sentence: str) -> str:
    """The words by which it names a floor, in lower case; empty if it has none."""
    named = (
        rf"(?:\d\d?(?:e|ste|de|st|nd|rd|th)|{_ORDINAL}) ?(?:verd\w*|etage|floor)"
        r"|(?:verdieping|verdiep|etage|floor) [+-]?\d\d?"
        rf"|{shipped_pattern('ground_floor').pattern}|{shipped_pattern('cellar').pattern}"
    )
    found = re.search(rf"\b(?:{named})\b", sentence.casefold())
    return found[0] if found else ""


def names_a_floor(heading: str) -> bool:
    """Also one that has no number, such as Zolder."""
    unnumbered = re.fullmatch(rf"{OUTDOORS}|{_UP_THERE}", heading.casefold().strip(" :-"))
    return floor_in(heading) is not None or bool(unnumbered)
