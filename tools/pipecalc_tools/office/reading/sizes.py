"""A pipe's size as it is printed or ordered: 22, Ø22, 22×1,1, DN25, 1¼"."""

import re
import unicodedata
from dataclasses import dataclass

from pipecalc_tools.common.speech import say
from pipecalc_tools.office.reading.numbers import NUMBER, normalise_number, parse_number

_DN = re.compile(rf"dn ?({NUMBER})", re.IGNORECASE)
_MM = re.compile(
    rf"(?:dn ?\d+ )?([øØ⌀∅φΦ] ?)?({NUMBER}) ?(mm)?(?: ?[x×*] ?({NUMBER}) ?(?:mm)?)?", re.IGNORECASE
)
_INCH_MARK = r"""(?:["”“″]|''|’’|inch|in\.?|duims?)"""
_FRACTION = re.compile(rf"(?:(\d\d?)[ -]+)?(\d\d?)/([248]|16) ?{_INCH_MARK}?", re.IGNORECASE)
_INCHES = re.compile(rf"({NUMBER}) ?{_INCH_MARK}", re.IGNORECASE)


@dataclass(frozen=True)
class Size:
    number: float
    system: str = ""  # "mm", "DN" or "inch"; empty for a bare number
    wall: float | None = None


def read_size(text: str, mark: str | None) -> Size:
    spelled = re.sub("[¼-¾⅛-⅞]", lambda glyph: " " + unicodedata.normalize("NFKD", glyph[0]), text)
    plain = normalise_number(spelled.replace("\u2044", "/"))
    if found := _DN.fullmatch(plain):
        return Size(parse_number(found[1], mark), "DN")
    if found := _MM.fullmatch(plain):
        sign, number, unit, wall = found.groups()
        system = "mm" if sign or unit or wall else ""
        return Size(parse_number(number, mark), system, parse_number(wall, mark) if wall else None)
    if found := _FRACTION.fullmatch(plain):
        return Size(int(found[1] or 0) + int(found[2]) / int(found[3]), "inch")
    if found := _INCHES.fullmatch(plain):
        return Size(parse_number(found[1], mark), "inch")
    raise ValueError(say("'{text}' is not a number", text=text))
