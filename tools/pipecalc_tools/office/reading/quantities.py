"""A number with its unit, or a sum of them: `2,5 bar`, `30L/min`, `4+3`, `1/200`, `Qn 1,5`."""

import re
from collections.abc import Sequence

from pipecalc_tools.common.speech import say
from pipecalc_tools.office.reading.numbers import NUMBER, normalise_number, parse_number
from pipecalc_tools.office.reading.units import Unit, find_unit
from pipecalc_tools.office.reading.words import all_words, shipped_pattern

_TERM = re.compile(rf"({NUMBER}) ?(\D.*)?")
_PLUS = re.compile(r"(?<=.)(?<![\d.,][eE]) ?\+ ?")


def read_quantity(
    text: str, units: Sequence[Unit], mark: str | None, usual: Unit | None = None
) -> tuple[float, Unit | None]:
    """The number, and the unit that was written with it, if any; else `usual`.

    `mark` is as for parse_number.
    """
    terms = [_term(part, text, units, mark) for part in _PLUS.split(normalise_number(text))]
    last = terms[-1][1] or usual  # 4+3 cm are both in cm
    if len(terms) == 1:
        return terms[0][0], last
    if any(unit and unit.before for unit in (last, *(unit for _number, unit in terms))):
        raise _not_a_number(text)
    if all(unit in (None, last) for _number, unit in terms):
        return sum(number for number, _unit in terms), last
    if not all(unit for _number, unit in terms):
        raise ValueError(say("give each part of '{text}' its unit", text=text))
    return sum(unit.to_base(number) for number, unit in terms if unit), units[0]


def _term(
    part: str, whole: str, units: Sequence[Unit], mark: str | None
) -> tuple[float, Unit | None]:
    unit = None
    for each in units:
        if each.before and (written := re.match(_before(each), part, re.IGNORECASE)):
            unit, part = each, part[written.end() :]
            break
    term = _TERM.fullmatch(part)
    if not term:
        raise _not_a_number(whole)
    if term[2]:
        after = find_unit(term[2], units[:1] if unit else units)
        if not after:
            raise _not_a_number(whole)
        unit = unit or after
    return parse_number(term[1], mark), unit


def _before(unit: Unit) -> str:
    if unit.before.endswith(":"):  # a ratio
        return rf"{re.escape(unit.before[:-1])} ?(:|/|op|in) ?"
    return rf"{re.escape(unit.before)}(?![.,]\d)[ =:]*"


def _not_a_number(text: str) -> ValueError:
    return ValueError(say("'{text}' is not a number", text=text))


def signed(text: str) -> str:
    """A rise in words, `0,6 lager`, `up 2m` or `gelijk`, with a sign in their place."""
    if text[-1:].isdigit() and not text[:1].isalpha() and text[:1] not in "↑↓":
        return text
    if text == "=" or shipped_pattern("same_height").fullmatch(text):
        return "0"
    for sign, word_class, arrow in (("", "upwards", "↑"), ("-", "downwards", "↓")):
        words = "|".join((*all_words(word_class), arrow))
        if found := re.fullmatch(rf"(?i)(?:{words}) ?(\d.*)|(\d.*?) ?(?:{words})", text):
            return sign + (found[1] or found[2])
    return text
