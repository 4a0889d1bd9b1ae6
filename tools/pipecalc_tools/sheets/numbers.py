"""Numbers as people write them, with a decimal point or a decimal comma."""

import math
import re
from collections.abc import Iterable

_PLAIN = re.compile(r"[+-]?(\d+[.,]?\d*|[.,]\d+)([eE][+-]?\d+)?", re.ASCII)
_GROUPED = re.compile(r"[+-]?[1-9]\d{0,2}([., '])\d{3}(\1\d{3})*((?!\1)[.,]\d+)?", re.ASCII)
_EITHER = re.compile(r"[+-]?[1-9]\d{0,2}[.,]\d{3}", re.ASCII)  # 1.234: one and a bit, or 1234?


def _tidy(text: str) -> str:
    return " ".join(text.replace("\u2212", "-").split())


def decimal_mark(cells: Iterable[str], separator: str) -> str:
    """The mark that a file shows it uses, else the one its separator implies; "" if neither."""
    clear = [
        text for text in map(_tidy, cells) if _PLAIN.fullmatch(text) and not _EITHER.fullmatch(text)
    ]
    marks = [mark for mark in ".," if any(mark in text for text in clear)]
    if marks:
        return marks[0] if len(marks) == 1 else ""
    return {",": ".", ";": ","}.get(separator, "")


def parse_number(text: str, mark: str) -> float:
    text = _tidy(text)
    if _EITHER.fullmatch(text) and (not mark or mark not in text):
        raise ValueError(
            f"'{text}' can be a decimal or thousands; "
            f"write {re.sub('[.,]', '', text)}, or {text}0 for the decimal"
        )
    if not _PLAIN.fullmatch(text):
        grouped = _GROUPED.fullmatch(text)
        if not grouped:
            raise ValueError(f"'{text}' is not a number")
        text = text.replace(grouped[1], "")
    number = float(text.replace(",", "."))
    if not math.isfinite(number):
        raise ValueError(f"'{text}' is too large")
    return number
