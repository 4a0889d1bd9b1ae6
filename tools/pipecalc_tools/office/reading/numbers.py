"""Numbers as people write them, with a decimal point or a decimal comma."""

import math
import re
from collections.abc import Iterable

from pipecalc_tools.common.speech import say

NUMBER = r"[+-]?(?:\d{1,3}(?:[., ']\d{3})+(?:[.,]\d+)?|\d+(?:[.,]\d*)?|[.,]\d+)(?:[eE][+-]?\d+)?"
_PLAIN = re.compile(r"[+-]?(\d+[.,]?\d*|[.,]\d+)([eE][+-]?\d+)?", re.ASCII)
_GROUPED = re.compile(r"[+-]?[1-9]\d{0,2}([., '])\d{3}(\1\d{3})*((?!\1)[.,]\d+)?", re.ASCII)
_EITHER = re.compile(r"[+-]?[1-9]\d{0,2}[.,]\d{3}", re.ASCII)  # 1.234: one and a bit, or 1234?


def normalise_number(text: str) -> str:
    """With single spaces, and a hyphen for any dash."""
    return " ".join(re.sub("[\u2010-\u2015\u2212]", "-", text).split())


def decimal_mark(cells: Iterable[str], separator: str) -> str:
    """The mark that a file shows it uses, else the one its separator implies; "" if neither."""
    numbers = (
        text for cell in cells for text in re.findall(rf"{NUMBER}(?!\d)", normalise_number(cell))
    )
    clear = [text for text in numbers if _PLAIN.fullmatch(text) and not _EITHER.fullmatch(text)]
    marks = [mark for mark in ".," if any(mark in text for text in clear)]
    if marks:
        return marks[0] if len(marks) == 1 else ""
    return {",": ".", ";": ","}.get(separator, "")


def parse_number(text: str, mark: str | None) -> float:
    """`mark` is as decimal_mark gives it, or None where no spreadsheet can have grouped digits."""
    text = normalise_number(text)
    if mark is not None and _EITHER.fullmatch(text) and (not mark or mark not in text):
        raise ValueError(
            say(
                "'{text}' can be a decimal or thousands; write {whole}, or {text}0 for the decimal",
                text=text,
                whole=re.sub("[.,]", "", text),
            )
        )
    if not _PLAIN.fullmatch(text):
        grouped = _GROUPED.fullmatch(text)
        if not grouped:
            raise ValueError(say("'{text}' is not a number", text=text))
        text = text.replace(grouped[1], "")
    number = float(text.replace(",", "."))
    if not math.isfinite(number):
        raise ValueError(say("'{text}' is too large", text=text))
    return number
