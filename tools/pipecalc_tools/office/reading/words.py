"""The words table: what the trade calls fixtures, pipes and columns. See docs/tables.md."""

import csv
import re
from collections.abc import Collection, Iterable, Iterator
from functools import cache, cached_property
from typing import NamedTuple

from pipecalc_tools.common.resources import LOOKUP
from pipecalc_tools.office.reading.names import fold

SHIPPED = LOOKUP / "words.csv"
NO_LOAD = "none"  # the meaning of what draws no water

Entry = tuple[str, str]  # a row of the table: its words, and what they mean


class Meaning(NamedTuple):
    """One of `codes`: the first that fits, unless it is `open` and the user must say which."""

    codes: tuple[str, ...]
    open: bool = False


def listed(words: str) -> tuple[str, ...]:
    return tuple(" ".join(word.split()) for word in re.split(r",(?!\d)", words) if word.strip())


def codes_in(means: str) -> list[str]:
    """Also those of a tally, such as bath_mixer+basin_mixer*2."""
    return re.findall(r"(?<![*\w])(?!or\b)[\w-]+", means)


def meaning_among(means: str, codes: Collection[str]) -> Meaning | None:
    options = [option.strip() for option in re.split(",| or ", means)]
    known = tuple(each for each in options if all(code in codes for code in codes_in(each)))
    return Meaning(known, " or " in means and len(known) > 1) if known else None


@cache
def shipped_entries() -> list[Entry]:
    with SHIPPED.open(encoding="utf-8-sig", newline="") as file:
        return [(row["word"], row["means"]) for row in csv.DictReader(file) if row["means"]]


def trade_words(field: str) -> tuple[str, ...]:
    """The usual words for a field: those of its first row."""
    return next((listed(words) for words, means in shipped_entries() if means == field), ())


def all_words(field: str) -> list[str]:
    rows = (words for words, means in shipped_entries() if means == field)
    return [word for words in rows for word in listed(words)]


def pattern_of(means: str, own: Iterable[Entry] = ()) -> re.Pattern[str]:
    """For whole words in any case, the longest first. A * at either end stands for any letters."""
    words = [*all_words(means), *(w for text, each in own if each == means for w in listed(text))]
    letter, parts = r"[^\W\d_]", []
    for word in sorted(words, key=len, reverse=True):
        core = re.sub(r"(?:\\[ -])+", "[ -]?", re.escape(word.strip("*")))
        before, after = (f"{letter}*" * (end == "*") for end in (word[0], word[-1]))
        is_a_letter = len(word) == 1  # not the h of l/h
        parts.append(f"(?<!/){core}(?!/)" if is_a_letter else before + core + after)
    end = rf"(?!{letter})(?!(?<=\d)\d)"
    return re.compile(f"(?<!{letter})(?:{'|'.join(parts) or '(?!)'}){end}", re.IGNORECASE)


@cache
def shipped_pattern(means: str) -> re.Pattern[str]:
    return pattern_of(means)


@cache
def _shipped_index() -> dict[str, list[str]]:
    return _index(shipped_entries())


@cache
def _with_kin() -> dict[str, str]:
    """By its first code, the first meaning that has several."""
    several = [means for _words, means in shipped_entries() if "," in means]
    return {means.partition(",")[0]: means for means in reversed(several)}


def _index(entries: Iterable[Entry]) -> dict[str, list[str]]:
    """What each word means, a later row first."""
    index: dict[str, list[str]] = {}
    for words, means in entries:
        for word in listed(words):
            index.setdefault(fold(word), []).insert(0, means)
    return index


class Words:
    """The shipped words, under the user's own, under those given for one run."""

    def __init__(self, own: Iterable[Entry] = ()) -> None:
        self._unread, self._patterns = own, dict[str, re.Pattern[str]]()
        self.given: dict[str, str] = {}  # by --as, or in answer to a question
        self.legend: dict[str, str] = {}  # a sheet's abbreviations, spelled out

    @cached_property
    def _own_entries(self) -> list[Entry]:
        return list(self._unread)

    def pattern(self, means: str) -> re.Pattern[str]:
        """It finds any word that has this meaning, within a longer text."""
        if means not in self._patterns:
            own = [entry for entry in self._own_entries if entry[1] == means]
            self._patterns[means] = pattern_of(means, own) if own else shipped_pattern(means)
        return self._patterns[means]

    @cached_property
    def wild_classes(self) -> list[str]:
        """The meanings of words that have a * for any letters."""
        entries = (*shipped_entries(), *self._own_entries)
        return list(dict.fromkeys(means for words, means in entries if "*" in words))

    @cached_property
    def own(self) -> dict[str, list[str]]:
        """Without what an exported table only repeats."""
        shipped = _shipped_index()
        index = _index(self._own_entries).items()
        new = {word: [m for m in all_ if m not in shipped.get(word, ())] for word, all_ in index}
        return {word: meanings for word, meanings in new.items() if meanings}

    def meanings(self, folded: str) -> Iterator[str]:
        """The strongest first."""
        if folded in self.given:
            yield self.given[folded]
        yield from self.own.get(folded, ())
        yield from _shipped_index().get(folded, ())

    def spellings(self) -> Iterator[str]:
        yield from self.own
        yield from _shipped_index()

    def with_kin(self, means: str) -> str:
        """A lone code, with those that the table lets stand in for it."""
        return _with_kin().get(means, means)
