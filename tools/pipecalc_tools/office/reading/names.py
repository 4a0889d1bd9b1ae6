"""Names in any case, spacing and language, and the nearest to one that is unknown."""

import re
import unicodedata
from collections.abc import Iterable
from functools import lru_cache

from pipecalc_tools.common.speech import say, spoken_language

_NONE = {"nvt", "geen", "none"}
_SIGNS = str.maketrans(
    {"\u2044": "/", "⌀": "ø", "∅": "ø", "δ": "d", "∆": "d", "σ": "som", "∑": "som"}
)


@lru_cache(maxsize=4096)
def fold(name: str) -> str:
    """The same for 'Slangkraan ½"' and 'slangkraan_1/2'. Decimal marks and signs of counts stay."""
    letters = unicodedata.normalize("NFKD", name).casefold().translate(_SIGNS)
    return re.sub(r"[^\w/*×:+.]|_|(?<!\d)\.|\.(?!\d)", "", letters.replace(",", "."))


@lru_cache(maxsize=1 << 14)
def means_none(text: str) -> bool:
    """Dashes, or a word for nothing. Not n/a, which can be a value that is not known."""
    return bool(re.fullmatch(r"[-\u2010-\u2015\u2212]+", text)) or fold(text) in _NONE


class Names:
    """Things that each have a code, and other names."""

    def __init__(self, things: Iterable[tuple[str, Iterable[str]]]) -> None:
        self.codes: dict[str, None] = {}
        self._known: dict[str, dict[str, str]] = {}  # by folded name: each code, and its spelling
        for code, names in things:
            self.codes[code] = None
            for name in (code, *names):
                if fold(name):
                    self._known.setdefault(fold(name), {}).setdefault(code, name)

    def matches(self, text: str) -> list[str]:
        """A code is always itself, whatever else has that name."""
        for code in (text, text.strip().lower()):
            if code in self.codes:
                return [code]
        return list(self._known.get(fold(text), ()))

    def is_literal(self, text: str) -> bool:
        return bool(Names.matches(self, text))

    def is_name(self, text: str) -> bool:
        """As a whole, rather than by its parts."""
        return self.is_literal(text)

    def find(self, text: str) -> str | None:
        codes = self.matches(text)
        if len(codes) > 1:
            raise ValueError(say("'{text}' can be {codes}", text=text, codes=either(codes)))
        return codes[0] if codes else None

    def nearest(self, text: str, alike: float = 0.75) -> dict[str, str]:
        """The codes of the names that an unknown one may be a typo for, each with that name.

        A name that merely ends alike is another thing: an Oogdouche is no douche.
        """
        import difflib

        folded = fold(text)[:60]
        similar = [
            name
            for name in self._known
            if name[:1] == folded[:1] and abs(len(name) - len(folded)) <= 2
        ]
        near = difflib.get_close_matches(folded, similar, 1, alike)
        if not near and len(folded) > 1:
            near = [name for name in self._known if name.startswith(folded)][:3]
        return dict(reversed([pair for name in near for pair in self._known[name].items()]))

    def suggestion(self, text: str) -> str:
        """What to add to the message about an unknown name; empty if none is near."""
        near = sorted(self.nearest(text).values())
        return say("; did you mean {name}?", name=either(near)) if near else ""


def listed_names(labels: dict[str, str]) -> str:
    """`labels` is by code. Codes are English, so another language lists the labels."""
    names = list(labels if spoken_language() == "en" else labels.values())
    return ("; " if any("," in name for name in names) else ", ").join(names)


def either(names: Iterable[str]) -> str:
    return say(" or ").join(names)
