"""The language in which the laptop speaks of users' files. Texts are in lang/CODE/files.toml."""

from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from typing import Any

from pipecalc_tools.compile.catalogue import translations

_language = ContextVar("language", default="en")


@contextmanager
def speaking(code: str) -> Iterator[None]:
    before = _language.set(code)
    try:
        yield
    finally:
        _language.reset(before)


def say(english: str, /, **blanks: Any) -> str:
    return translations(_language.get(), "files").get(english, english).format(**blanks)
