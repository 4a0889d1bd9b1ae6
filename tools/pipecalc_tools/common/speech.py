"""The language in which the laptop speaks of users' files. Texts are in lang/CODE/files.toml."""

from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from typing import Any

from pipecalc_tools.common.text import printable
from pipecalc_tools.common.translations import translations

_language = ContextVar("language", default="en")
_USERS_TEXT = ("text", "name", "node", "other", "column", "sheet")
_LONGEST_ECHO = 80


@contextmanager
def speaking(code: str) -> Iterator[None]:
    before = _language.set(code)
    try:
        yield
    finally:
        _language.reset(before)


def brief(text: Any) -> Any:
    """Enough of a user's text to know it by."""
    long = isinstance(text, str) and len(text) > _LONGEST_ECHO
    return f"{text[: _LONGEST_ECHO - 1]}…" if long else text


def say(english: str, /, **blanks: Any) -> str:
    blanks |= {name: brief(blanks[name]) for name in _USERS_TEXT if name in blanks}
    return printable(translations(_language.get(), "files").get(english, english).format(**blanks))


def spoken_language() -> str:
    return _language.get()
