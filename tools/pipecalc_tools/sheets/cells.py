"""What a column may hold, and the value of a cell in it."""

import re
import unicodedata
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any, Literal

from pipecalc_tools.sheets.grid import UncalculatedFormula
from pipecalc_tools.sheets.numbers import parse_number

_FLAGS = dict.fromkeys(("yes", "y", "true", "1", "x", "ja", "j", "waar"), 1) | dict.fromkeys(
    ("no", "n", "false", "0", "nee", "onwaar"), 0
)


@dataclass(frozen=True)
class Column:
    name: str
    kind: Literal["number", "text", "key", "flag"] = "number"
    blank: bool = False  # whether a cell may be empty
    optional: bool = False  # whether the whole column may be left out; implies `blank`
    range: tuple[float, float] | None = None
    choices: Sequence[str] = ()
    longest: int = 0
    since: int = 1  # the format of sheet that brought it


def as_text(cell: Any) -> str:
    if isinstance(cell, float):
        cell = f"{cell:.12g}"
    text = unicodedata.normalize("NFC", "" if cell is None else str(cell))
    return " ".join(text.replace("\u200b", "").split())


def as_heading(cell: Any) -> str:
    """The same for "Length (m)" and "LENGTH_M"."""
    return re.sub(r"[\W_]+", "_", unicodedata.normalize("NFKC", as_text(cell)).lower()).strip("_")


def cell_value(cell: Any, column: Column, mark: str) -> Any:
    if isinstance(cell, UncalculatedFormula):
        raise ValueError("a formula without a value; open the workbook and save it again")
    if hasattr(cell, "isoformat"):
        raise ValueError(
            "the spreadsheet has made a date of this; format the cell as text or number"
        )
    text = as_text(cell)
    if column.kind != "text" and "\n" in str(cell).strip():
        raise ValueError("this cell runs on over several rows; a quotation mark is never closed")
    if not text:
        if column.blank or column.optional:
            return None
        raise ValueError("this cell is empty")
    if column.kind == "number":
        return _number(text, column, mark if isinstance(cell, str) else ".")
    if column.kind == "flag":
        if text.lower() not in _FLAGS:
            raise ValueError(f"'{text}' is neither yes nor no")
        return _FLAGS[text.lower()]
    if column.kind == "key":
        text = text.lower()
        if column.choices and text not in column.choices:
            raise ValueError(f"'{text}' is not one of {', '.join(column.choices)}")
        if not re.fullmatch(r"[a-z0-9_-]+", text):
            raise ValueError(f"'{text}' must be a short code of letters, digits, _ and -")
    if column.longest and len(text) > column.longest:
        raise ValueError(f"'{text}' is longer than the {column.longest} characters that fit")
    return text


def without_unit(text: str, column: Column) -> str:
    """Under size_mm, "22 mm" is as good as 22. Any other unit stays, and is refused."""
    written = re.fullmatch(r"(.*?\d) ?([^\d\s.,].*)", text)
    unit = as_heading(written[2]) if written else ""
    own = unit not in ("", "s") and f"_{column.name}".endswith(f"_{unit}")
    return written[1] if written and own else text


def _number(text: str, column: Column, mark: str) -> float:
    number = float(f"{parse_number(without_unit(text, column), mark):.12g}")
    if column.range and not column.range[0] <= number <= column.range[1]:
        low, high = column.range
        raise ValueError(f"{text} is outside {low:g} to {high:g}; is it in this column's unit?")
    return int(number) if number.is_integer() and abs(number) < 1e9 else number
