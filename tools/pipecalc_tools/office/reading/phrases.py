"""What a name of several parts means: hangtoilet, wasm., urinoir met drukspoeler."""

import difflib
import re
import unicodedata
from collections.abc import Callable
from functools import cached_property
from itertools import permutations
from typing import NamedTuple

from pipecalc_tools.office.reading.grammar import stems
from pipecalc_tools.office.reading.names import fold
from pipecalc_tools.office.reading.words import NO_LOAD, Meaning, Words

_BRACKETS = r"[(\[]([^()\[\]]*)[)\]]"
_TOKEN = r"""\d/\d|1 inch|[^\W\d_]+\d*\.?|\d+(?:[.,]\d+)?[^\W\d_]*"""
_INCH = r"""(?:["”“″]|''|’’|inch|duims?)"""
_MEASURE = r"\d+(?:e|ste|de|st|nd|rd|th|cm|mm|m)"  # a storey, or the size of a basin
_DOUBTS = r"(?i)^no |\([^)]*(?:boven|heren|dames|up\w*) ?(?:en|and|&|\+|/)"  # none, or two
_LONGEST_TEXT, _MOST_PARTS = 120, 10
_SHORTEST_PART, _SHORTEST_HEAD = 3, 5  # in a compound, and after a part that is unknown
_WHOLE_WORDS = ("wc", "cu", "pe")  # other pairs of letters mean too many things
_CLASSES = ("doubt", "hot", "place", "filler", "room")


class _Part(NamedTuple):
    text: str
    meaning: Meaning | None
    word_class: str = ""

    @property
    def is_known(self) -> bool:
        return bool(self.meaning or self.word_class)

    @property
    def is_main(self) -> bool:
        return bool(self.meaning) and self.word_class not in ("filler", "room")

    @property
    def is_sure(self) -> bool:
        return self.meaning is not None and self.is_main and not self.meaning.open

    @property
    def spellings(self) -> list[str]:
        """Its own, and the code that stands for it in the table's phrases."""
        sure = self.meaning and not self.meaning.open
        return [
            *stems(self.text),
            *([fold(self.meaning.codes[0])] if self.meaning and sure else []),
        ]


class Phrases:
    """`known` gives the meaning of a folded word. A `lenient` reader passes over an unknown word
    beside a known one, unless it could be a typo for another.
    """

    def __init__(
        self,
        words: Words,
        known: Callable[[str], Meaning | None],
        names: list[str],
        lenient: bool = False,
    ) -> None:
        self._words, self._known, self._names, self._lenient = words, known, names, lenient

    @cached_property
    def spellings(self) -> list[str]:
        return [word for word in (*self._names, *self._words.spellings()) if self._known(word)]

    def inflected(self, text: str) -> Meaning | None:
        return next(filter(None, map(self._known, stems(fold(text)))), None)

    def meaning(self, text: str) -> Meaning | None:
        if "_" in text or len(text) > _LONGEST_TEXT:  # a code is exact, or unknown
            return None
        if found := self.inflected(text):
            return found
        parts = self._parts(text)
        if any(part.word_class == "doubt" for part in self._joined(parts)):
            return None
        before = _before_a_place(parts)  # "kraan bij wc" is no wc
        is_elsewhere = before != parts and before and not any(part.is_main for part in before)
        if self._lenient and (re.search(_DOUBTS, text) or (is_elsewhere and before[-1].meaning)):
            return before[-1].meaning if is_elsewhere else None
        if (found := self._of_parts(parts)) or not self._lenient:
            return found
        remarks = [self._parts(remark) for remark in re.findall(_BRACKETS, text)]
        if any(part.is_main for remark in remarks for part in _before_a_place(remark)):
            return None
        return self._of_parts(_before_a_place(self._parts(re.sub(_BRACKETS, " ", text))))

    def mentioned(self, text: str) -> list[Meaning]:
        """Of whatever a sentence names."""
        parts = self._parts(text[: 4 * _LONGEST_TEXT])
        return [part.meaning for part in parts if part.meaning and part.is_main]

    def classes(self, text: str) -> set[str]:
        """Of its words; "" for one that names something, or is unknown."""
        return {part.word_class if not part.is_main else "" for part in self._parts(text)}

    def _part(self, folded: str) -> _Part:
        classes = (m for stem in stems(folded) for m in self._words.meanings(stem) if m in _CLASSES)
        word_class = "filler" if re.fullmatch(_MEASURE, folded) else next(classes, "")
        meaning = self.inflected(folded)
        if meaning and word_class == "room" and not self._lenient:  # verdiepingen omhoog
            word_class = ""
        return _Part(folded, meaning, word_class)

    def _parts(self, text: str) -> list[_Part]:
        text = unicodedata.normalize("NFKC", re.sub("[¼-¾]", r" \g<0>", text)).casefold()
        text = re.sub(rf"(\d)[/⁄](\d) ?{_INCH}?", r"\1/\2", re.sub("['’]s\\b", "s", text))
        text = re.sub(r"(\d) ([cm]m)\b", r"\1\2", re.sub(rf"\b1 ?{_INCH}", "1 inch", text))
        tokens, parts = re.findall(_TOKEN, text), []
        while tokens:
            for count in range(min(len(tokens), 4), 0, -1):  # washing machine, t.o.v.
                if (part := self._part(fold(" ".join(tokens[:count])))).is_known:
                    break
            if not part.is_known and tokens[0].endswith("."):
                part = self._shortened(part.text)
            parts += [part] if part.is_known else self._compound(part.text) or [part]
            del tokens[:count]
        return parts

    def _shortened(self, start: str) -> _Part:
        """Of wastafel and wastafelkraan, wast. is the first."""
        whole = [word for word in self.spellings if word.startswith(start) and len(start) > 2]
        shortest = (w for w in whole if not any(w != o and w.startswith(o) for o in whole))
        meanings = list(filter(None, map(self._known, shortest)))
        codes = tuple(
            dict.fromkeys(c for m in meanings for c in (m.codes if m.open else m.codes[:1]))
        )
        return _Part(start, Meaning(codes, len(codes) > 1) if codes else None)

    def _compound(self, word: str, may_guess: bool = True) -> list[_Part]:
        """Its parts, the last as long as can be. Nothing if it has none that is known."""
        guess: list[_Part] = []
        for cut in range(2, min(len(word), 40) - 1):
            head = self._part(word[cut:])
            if not (head.is_known and _may_join(head.text)):
                continue
            first = self._part(word[:cut])
            if first.is_known and _may_join(first.text):
                return [first, head]
            if rest := self._compound(word[:cut], False):
                return [*rest, head]
            if may_guess and head.is_main and cut >= _SHORTEST_PART:
                guess = guess or ([first, head] if len(head.text) >= _SHORTEST_HEAD else [])
        return guess

    def _joined(self, parts: list[_Part]) -> list[_Part]:
        """Two parts that the table has together are one: kraan keuken, buitenkraan 3/4."""
        for (i, one), (j, other) in permutations(enumerate(parts[:_MOST_PARTS]), 2):
            # Of two things that each stand alone, only a code says that they go together.
            starts = one.spellings[-1:] if one.is_sure and other.is_sure else one.spellings
            for phrase in (a + b for a in starts for b in other.spellings):
                if found := self._known(phrase):
                    rest = [part for at, part in enumerate(parts) if at not in (i, j)]
                    return self._joined([_Part(phrase, found), *rest])
        return parts

    def _of_parts(self, parts: list[_Part]) -> Meaning | None:
        parts = self._joined(parts)
        main = [part for part in parts if part.is_main]
        unknown = [part.text for part in parts if not part.is_known]
        named = any(len(part.text) > 2 or part.text in _WHOLE_WORDS for part in main)
        if len(parts) > _MOST_PARTS or (unknown and not (named and self._may_pass(unknown))):
            return None
        meanings = [part.meaning for part in main or parts if part.meaning]
        if not meanings:
            return None
        first = min(meanings, key=lambda meaning: meaning.open)
        codes = tuple(c for c in first.codes if all(c in meaning.codes for meaning in meanings))
        if any(part.word_class == "hot" for part in parts):
            codes = tuple(f"{code}.hot" for code in codes if self._known(fold(f"{code}.hot")))
        if unknown and NO_LOAD in codes:  # "aftakking sauna" may well draw water
            return None
        return Meaning(codes, first.open and len(codes) > 1) if codes else None

    def _may_pass(self, unknown: list[str]) -> bool:
        return self._lenient and all(
            word.isalpha() and not difflib.get_close_matches(word, self.spellings, 1, 0.8)
            for word in unknown
        )


def _may_join(part: str) -> bool:
    return len(part) >= _SHORTEST_PART or part in _WHOLE_WORDS[:1]


def _before_a_place(parts: list[_Part]) -> list[_Part]:
    places = (at for at, part in enumerate(parts) if part.word_class == "place")
    return parts[: next(places, len(parts))]
