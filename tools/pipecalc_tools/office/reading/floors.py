"""A storey as people name it: 2, +1, 3e verdieping, BG, gelijkvloers, first floor."""

import re

from pipecalc_tools.office.reading.grammar import ORDINALS
from pipecalc_tools.office.reading.numbers import normalise_number

_STOREY = r"(?:verdieping|verdiep|verd|etage|bouwlaag|niveau|floor|storey|level|[vlef])\.?"
_ORDINAL = "|".join(ORDINALS)
OUTDOORS = r"tuin|buiten|terrein|erf|garden|outside|outdoors"
_UP_THERE = r"zolder\w*|vliering|dak\w*|verdieping|verdiep|boven|attic|loft|roof|upstairs"
_NAMED = {
    0: r"b\.? ?g\.?g?|beg\.? ?gr\.?|begane ?grond|gelijkvloers|g(?:l)?vl?|parterre|gf?|ground"
    r"(?: floor)?",
    -1: r"kelder|souterrain|basement|cellar|k",
}


def read_floor(text: str) -> int | None:
    text = (
        normalise_number(text).casefold().strip(" :-=*")
        if text[:1] != "-"
        else normalise_number(text)
    )
    for floor, names in _NAMED.items():
        if re.fullmatch(rf"(?:0 )?\(?(?:{names})\)?", text):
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
        r"|begane ?grond|gelijkvloers|ground floor|kelder|souterrain|basement|cellar"
    )
    found = re.search(rf"\b(?:{named})\b", sentence.casefold())
    return found[0] if found else ""


def names_a_floor(heading: str) -> bool:
    """Also one that has no number, such as Zolder."""
    unnumbered = re.fullmatch(rf"{OUTDOORS}|{_UP_THERE}", heading.casefold().strip(" :-"))
    return floor_in(heading) is not None or bool(unnumbered)
