"""Users' text on its way to a terminal, a page or a command line."""

import re
import shlex
import sys

# Controls, marks that change the direction of writing, surrogates and non-characters.
_UNPRINTABLE = re.compile(
    "[\0-\x08\x0e-\x1b\x7f-\x84\x86-\x9f\u061c\u200e\u200f\u202a-\u202e\u2066-\u206f"
    "\ud800-\udfff\ufdd0-\ufdef\ufff9-\ufffb\ufffe\uffff]"
)
_ODD_SPACE = re.compile("[\x0b\x0c\x1c-\x1f\x85\u2028\u2029]")


def has_controls(text: str) -> bool:
    """Whether `printable` would remove anything."""
    return not text.isprintable() and bool(_UNPRINTABLE.search(text))


def printable(text: str) -> str:
    """The text without control characters. Tabs and line ends stay; other breaks become spaces."""
    return text if text.isprintable() else _ODD_SPACE.sub(" ", _UNPRINTABLE.sub("", text))


def quoted(text: object) -> str:
    """One argument of a command that is to be pasted into this system's shell."""
    text = str(text)
    if sys.platform == "win32":  # cmd knows only double quotes, and a backslash is no escape
        return '"' + text.replace('"', '""') + '"'
    return shlex.quote(text) if re.search(r'["$`\\!]', text) else f'"{text}"'
