"""How Dutch and English words are inflected, and how numbers are spelled."""

import re
from collections.abc import Iterator

_NUMBERS = (
    "een twee drie vier vijf zes zeven acht negen tien elf twaalf dertien veertien vijftien "
    "zestien zeventien achttien negentien twintig",
    "one two three four five six seven eight nine ten eleven twelve thirteen fourteen fifteen "
    "sixteen seventeen eighteen nineteen twenty",
)
NUMBER_WORDS = {word: n for words in _NUMBERS for n, word in enumerate(words.split(), 1)} | {
    **dict.fromkeys(("één", "eén"), 1),
    **dict.fromkeys(("dubbel", "dubbele", "dub.", "dubb.", "dbl", "dbl.", "double", "twin"), 2),
}
_ORDINALS = (
    "eerste tweede derde vierde vijfde zesde zevende achtste negende tiende",
    "first second third fourth fifth sixth seventh eighth ninth tenth",
)
ORDINALS = {word: n for words in _ORDINALS for n, word in enumerate(words.split(), 1)}
_MONTHS = (
    "jan feb mrt apr mei jun jul aug sep okt nov dec",
    "jan feb mar apr may jun jul aug sep oct nov dec",
)
MONTHS = {word: n for words in _MONTHS for n, word in enumerate(words.split(), 1)}
_ENDINGS = ("s", "n", "en", "es", "je", "jes", "tje", "tjes", "pje", "pjes", "etje", "etjes")


def stems(word: str) -> Iterator[str]:
    """The word, then what it may be the plural or diminutive of: kranen, toiletten, badje."""
    yield word
    for ending in _ENDINGS:
        stem = word.removesuffix(ending)
        # Of an abbreviation only wc's is a plural; "does" and "don" are no showers.
        if stem == word or len(stem) < (2 if ending in ("s", "tje", "tjes") else 3):
            continue
        yield stem
        if ending.startswith("e"):
            voiceless = re.sub("z$", "s", re.sub("v$", "f", stem))
            yield stem[:-1] if stem[-1] == stem[-2] else voiceless
            yield re.sub(r"([aeou])([^aeiou])$", r"\1\1\2", voiceless)
