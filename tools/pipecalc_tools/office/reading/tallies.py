"""A tally as people write it: `2x Basin mixer, Bath mixer (hot)`, `twee wc's en een fonteintje`."""

import re
from collections.abc import Collection, Iterator
from dataclasses import dataclass, replace
from functools import cache

from pipecalc_tools.common.speech import say
from pipecalc_tools.office.reading.grammar import NUMBER_WORDS
from pipecalc_tools.office.reading.lexicon import Lexicon
from pipecalc_tools.office.reading.names import Names
from pipecalc_tools.office.reading.words import NO_LOAD

# A comma between digits is a decimal one, unless a count follows it. Brackets keep their own.
_BETWEEN = (
    r"(?i)([+;&]|(?<!\d),|,(?!\d)|,(?=\d+ ?[x×*]? ?[^\W\d])(?!\d+ ?(?:l|m3|m³|te|se)\b)"
    r"| en | and | plus | [-–] "
    r"|(?<!\d)(?<!\bl)(?<!\dl)(?<!m3)(?<!m³)/|/(?=\s|[^\W\d]{4}))(?![^(]*\))"
)
_BOTH_SIDES = r"(?i)\b(?:kw?|koud|c|cold) ?(?:[+/&]|en|and) ?(?:ww?|warm|h|hot)\b"
_BOTH_SIDES += r"|\b(?:ww?|warm|h|hot) ?(?:[+/&]|en|and) ?(?:kw?|koud|c|cold)\b"
_COUNT = r"(?P<count>\d+(?:[.,]\d+)?)"
_TIMES = r"(?:[x×*]|st\.|stuks?\b|st\b|pcs\b|no\.|no\b|nr\b|off\b|keer\b|maal\b)"
_COUNTED = (
    rf"(?P<kind>.+?) ?[x×*] ?{_COUNT}",
    rf"{_COUNT} ?{_TIMES} ?(?P<kind>.+)",
    rf"{_COUNT} (?P<kind>\D.*)",
    rf"(?P<kind>.+?) ?\(?(?<![\d/]){_COUNT} ?{_TIMES}\)?",
    r"(?P<count>\d+)(?!(?:e|de|ste|nd|rd|th)\b)(?P<kind>[^\W\d]{2}.*)",
    r"(?P<kind>.+?) \(?(?P<count>[^\W\d]+)\)?",
    r"(?P<count>dubbel)(?P<kind>\w{3}.*)",
    r"(?P<count>[^\W\d]+\.?) (?:[x×] |keer |maal )?(?P<kind>.+)",
)
_IN_BRACKETS = (
    rf"(?i)(?P<kind>.+?)(?: ?\((?P<count>\d+) ?(?:{_TIMES}|kranen|taps)?\)"
    r"|: (?P<after>\d+)$)(?P<rest>.*)"
)
_DIMENSIONS = r" ?\(?\b\d{2,3} ?[x×] ?\d{2,3}\b(?: ?cm)?\)?"  # of a bath, not a count
_MOST_PARTS = 3  # of a name that has separators in it, such as "Tee out, branch"


@dataclass(frozen=True)
class Item:
    name: str  # as it was written, without its count
    count: str = ""
    details: tuple[str, ...] = ()

    @property
    def number(self) -> float:
        return float(self.count.replace(",", ".") or 1)

    def times(self, count: str) -> "Item":
        if not (count and self.count):
            return replace(self, count=self.count or count)
        return replace(self, count=f"{Item('', count).number * self.number:g}")

    def as_text(self, code: str | None = None) -> str:
        return ":".join([code or self.name, *self.details]) + f"*{self.count}" * bool(self.count)


def read_tally(text: str, kinds: Names, detailed: Collection[str]) -> tuple[str, list[str]]:
    """The tally in the firmware's form, and the names in it that are unknown; those stay.

    `detailed` are the kinds that take numbers, as in bend:45.
    """
    items = read_items(text, kinds)
    coded = [(item, code_of(item, kinds.find(item.name), detailed)) for item in items]
    tally = "+".join(item.as_text(code) for item, code in coded if code != NO_LOAD)
    return tally, [item.name for item, code in coded if not code]


def code_of(item: Item, code: str | None, detailed: Collection[str] = ()) -> str | None:
    """The code, if the rest of the item goes with it."""
    if not code and not re.search(r"[^\W\d]", item.name):
        raise ValueError(say("'{text}' does not say what it counts", text=item.as_text()))
    if code and item.details and code not in detailed:
        words = {"text": item.as_text(), "name": item.name, "count": item.details[0]}
        raise ValueError(say("'{text}' is unclear; for a count, write {name}*{count}", **words))
    return code


def read_items(text: str, kinds: Names, depth: int = 0) -> list[Item]:
    text = " ".join(re.sub(_BOTH_SIDES, " ", text).split()) or text
    if not _takes_details(kinds):
        text = re.sub(_DIMENSIONS, "", text) or text
    if isinstance(kinds, Lexicon) and (group := _group(text, kinds)):
        return [item.times(group.count) for item in read_items(group.name, kinds, depth + 1)]
    items = [_item(piece, kinds) for piece in _pieces(re.sub(r" ?\( ?\)", "", text), kinds)]
    if not isinstance(kinds, Lexicon) or all(kinds.is_literal(item.name) for item in items):
        return items
    ends = [re.fullmatch(r"(.+) (\d+)", item.name) for item in items if not item.count]
    numbered = [Item(end[1], end[2]) for end in ends if end and kinds.matches(end[1])]
    if len(numbered) == len(items) > 1 and not any(kinds.matches(item.name) for item in items):
        items = numbered  # "wc 2, douche 1"; alone, "wc 2" may be the second one
    items = [item for item in items if not _is_a_remark(item, kinds)] or items
    return [each for item in items for each in _spread(item, kinds, depth)]


def _group(text: str, kinds: Lexicon) -> Item | None:
    """A count for a whole list: 2x (wc + wastafel), drie kamers met douche en wc."""
    for rest, count in _readings(text)[:-1] if re.search(r"(?i)\(| met | with ", text) else ():
        if found := re.fullmatch(r"\(([^()]+)\)", rest):
            return Item(found[1], count)
        found = re.fullmatch(r"(?i)(\w+) (?:met|with) (.+)", rest)
        if found and text[0] != rest[0] and kinds.phrases.classes(found[1]) == {"room"}:
            return None if kinds.matches(found[1]) else Item(found[2], count)
    return None


def _pieces(text: str, kinds: Names) -> Iterator[str]:
    parts = re.split(_BETWEEN, text)  # with the separators, at the odd places
    start = 0
    while start < len(parts):
        end = start + 1
        for longer in range(start + 3, min(start + 2 * _MOST_PARTS, len(parts) + 1), 2):
            joined = "".join(parts[start:longer]).strip()
            whole = all(part.strip() for part in parts[start:longer]) and "+" not in joined
            # "douche, bad" is two, although douchebad is a word.
            known = (
                kinds.is_literal if set(parts[start + 1 : longer : 2]) != {"/"} else kinds.is_name
            )
            if whole and any(known(kind.split(":")[0]) for kind, _n in _readings(joined)):
                end = longer
        if piece := "".join(parts[start:end]).strip():
            yield piece
        start = end + 1


@cache
def _readings(text: str) -> list[tuple[str, str]]:
    """Each way to take a count off it."""
    readings = []
    for found in filter(None, (re.fullmatch(each, text, re.IGNORECASE) for each in _COUNTED)):
        count = found["count"]
        if count[0].isdigit() or count.lower() in NUMBER_WORDS:
            readings.append((found["kind"], str(NUMBER_WORDS.get(count.lower(), count))))
    return [*readings, (text, "")]


def _item(text: str, kinds: Names) -> Item:
    """By the first reading that gives a known name."""
    if found := re.fullmatch(_IN_BRACKETS, text):  # Slangkraan (1) is one tap, not an inch
        item = _item(found["kind"] + found["rest"], kinds)
        if item.count == found["count"]:  # dubbele wastafel (2 kranen)
            return item
        if not item.count and (found["count"] or not _takes_details(kinds)):
            return item.times(found["count"] or found["after"])
    # A dubbele dienstkraan is one tap, of whatever size.
    if kinds.is_name(text) or (text[:1].isalpha() and _starts_as_one_name(text, kinds)):
        return Item(text)
    readings = _readings(text)
    known = (each for each in readings if kinds.matches(each[0].split(":")[0]))
    kind, count = next(known, readings[0])
    name, *details = (part.strip() for part in kind.split(":"))
    if details and re.search(r"[^\W\d]{3}|wc", details[0], re.IGNORECASE):  # badkamer: douche
        return Item(kind, count)
    if count and not details and (inner := _item(name, kinds)).count and kinds.matches(inner.name):
        return inner.times(count)  # 2 dubbele wastafels
    return Item(name, count, tuple(re.sub(r" ?(°|mm)$", "", detail) for detail in details))


def _starts_as_one_name(text: str, kinds: Names) -> bool:
    first, *others = text.lower().split()
    return first in NUMBER_WORDS and bool(others) and kinds.is_name(f"{first} {others[0]}")


def _takes_details(kinds: Names) -> bool:
    return not (isinstance(kinds, Lexicon) and kinds.lenient)


def _is_a_remark(item: Item, kinds: Lexicon) -> bool:
    """As in "wc, bestaand"."""
    known = item.count or kinds.matches(item.name)
    return not known and kinds.phrases.classes(item.name) == {"filler"}


def _spread(item: Item, kinds: Lexicon, depth: int) -> list[Item]:
    """An item that stands for several: by the legend or the words table, or by its own parts."""
    if kinds.is_literal(item.name) or depth > 2:
        return [item]
    codes, spelled = kinds.matches(item.name), kinds.spelled_out(item.name)
    if len(codes) == 1 and re.search("[+*]", codes[0]):
        texts = codes
    elif spelled != item.name:
        texts = [spelled]
    else:
        texts = list(_as_lists(item.name, kinds))
    for text in texts:
        parts = read_items(text, kinds, depth + 1)
        if all(kinds.matches(part.name) for part in parts):
            if len(parts) == 1 and not parts[0].count and codes:
                break
            if re.fullmatch(r"[^()]+ \d.*", item.name) and "+" in text and text not in codes:
                return [parts[0].times(item.count), *parts[1:]]  # each has its own count
            return [part.times(item.count) for part in parts]
    return [item]


def _as_lists(name: str, kinds: Lexicon) -> Iterator[str]:
    """badkamer (douche, wc); badkamer: douche; wc met fontein; 1 wc 2 wastafels."""
    known = kinds.matches(name)
    if inside := re.fullmatch(r"([^(:]+)(?:\((.+)\)|: ?(.+))", name):
        place, listed = inside[1].strip(), inside[2] or inside[3]
        repeats_it = not known and kinds.matches(place) in _codes(listed, kinds)
        if "room" in kinds.phrases.classes(place) or repeats_it or (inside[3] and not known):
            yield listed
        elif not known and re.match(r"(?i)\+|met |incl|with ", listed):
            yield f"{place} + {listed}"
        return
    parts = re.split(r"(?i) (?:met|with|incl\.?) ", name)
    codes = [kinds.matches(part) for part in parts]
    if len(parts) == 2 and len(codes[0]) == len(codes[1]) == 1 and codes[0] != codes[1]:
        (one,), (other,) = codes  # unless the table has them as one: urinoir met stortbak
        if not any(map(kinds.is_name, (f"{one} {parts[1]}", f"{other} {one}"))):
            yield "+".join(parts)
    elif not known and parts[1:]:
        yield "+".join(parts)
    if not known and (len(name.split()) > 2 or re.search(r" \d+ ?x? ?[^\W\d]", name)):
        yield (
            re.sub(r"(?<![\dx]) (?=\d)", "+", name)
            if re.search(r"\d", name)
            else "+".join(name.split())
        )


def _codes(text: str, kinds: Lexicon) -> list[list[str]]:
    return [kinds.matches(item.name) for item in read_items(text, kinds, 3)]
