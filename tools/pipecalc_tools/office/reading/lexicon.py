"""Things by their own names, and else by the words table."""

from collections.abc import Iterable
from functools import cached_property
from typing import TYPE_CHECKING

from pipecalc_tools.office.reading.names import Names, fold
from pipecalc_tools.office.reading.words import Meaning, Words, meaning_among

if TYPE_CHECKING:
    from pipecalc_tools.office.reading.phrases import Phrases

_TYPO_SIMILARITY = 0.82  # among so many words, less alike is chance: stoombad is no stortbad


class Lexicon(Names):
    """`also` are meanings that are none of the things, such as a hose reel among fixtures."""

    def __init__(
        self,
        things: Iterable[tuple[str, Iterable[str]]],
        words: Words,
        also: Iterable[str] = (),
        lenient: bool = False,
    ) -> None:
        super().__init__(things)
        self.words, self.lenient = words, lenient
        self._meanings = {*self.codes, *also}
        self._read: dict[str, Meaning | None] = {}

    @cached_property
    def phrases(self) -> "Phrases":
        from pipecalc_tools.office.reading.phrases import Phrases  # most commands need no grammar

        return Phrases(self.words, self._word, list(self._known), self.lenient)

    def _among(self, means: str) -> Meaning | None:
        return meaning_among(self.words.with_kin(means), self._meanings)

    def _word(self, folded: str) -> Meaning | None:
        own = list(self._known.get(folded, ()))
        if own and folded not in self.words.given:
            return Meaning(tuple(own), True) if own[1:] else self._alone(own[0])
        return next(filter(None, map(self._among, self.words.meanings(folded))), None)

    def _alone(self, code: str) -> Meaning:
        return self._among(code) or Meaning((code,))

    def is_literal(self, text: str) -> bool:
        return super().is_literal(text) and not self._given(text)

    def _given(self, text: str) -> Meaning | None:
        means = self.words.given.get(fold(text))
        return self._among(means) if means else None

    def is_name(self, text: str) -> bool:
        return self.is_literal(text) or bool(self.phrases.inflected(text))

    def spelled_out(self, text: str) -> str:
        """What the sheet's legend says for an abbreviation."""
        if not self.words.legend or self.is_literal(text) or self._given(text):
            return text
        return self.words.legend.get(fold(text), text)

    def meaning(self, text: str) -> Meaning | None:
        if found := self._given(text):
            return found
        if codes := super().matches(text):
            return Meaning(tuple(codes), True) if codes[1:] else self._alone(codes[0])
        text = self.spelled_out(text)
        if text not in self._read:
            self._read[text] = self.phrases.meaning(text)
        return self._read[text]

    def matches(self, text: str) -> list[str]:
        if self.is_literal(text):
            return super().matches(text)
        found = self.meaning(text)
        return list(found.codes if found.open else found.codes[:1]) if found else []

    def nearest(self, text: str, alike: float = 0.75) -> dict[str, str]:
        words = Names((word, ()) for word in self.phrases.spellings if len(word) > 4)
        near = {
            code: word
            for word in words.nearest(text, _TYPO_SIMILARITY)
            for code in self.matches(word)[:1]
        }
        return super().nearest(text, alike) or near
