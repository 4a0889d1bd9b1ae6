"""Commands that a message offers, ready to paste."""

import sys
from collections.abc import Iterable
from pathlib import Path

from pipecalc_tools.common.text import printable, quoted


def python_command() -> str:
    return "py" if sys.platform == "win32" else "python3"


def path_argument(path: Path) -> str:
    """A name that starts with a dash would be taken for an option."""
    return quoted(("./" if str(path).startswith("-") else "") + printable(str(path)))


def draft_path(path: Path) -> Path:
    """A name beside the file that is not yet taken."""
    names = (f"{path.stem}-draft{n if n > 1 else ''}.xlsx" for n in range(1, sys.maxsize))
    return next(draft for name in names if not (draft := path.parent / name).exists())


def draft_command(path: Path, language: str, more: Iterable[str] = ()) -> str:
    """`more` are further arguments, quoted where they need it."""
    words = ["pipecalc job draft", path_argument(path), "-o", path_argument(draft_path(path))]
    return " ".join([*words, *more, *(["--language", language] if language != "en" else [])])
