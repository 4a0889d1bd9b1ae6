"""What a column may hold, and the value of a cell in it."""

import re
import unicodedata
from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date, datetime, time, timedelta
from functools import cached_property, lru_cache
from typing import Any, Literal

from pipecalc_tools.common.speech import say
from pipecalc_tools.common.text import printable
from pipecalc_tools.office.reading.names import Names, means_none
from pipecalc_tools.office.reading.quantities import read_quantity, signed
from pipecalc_tools.office.reading.sizes import Size, read_size
from pipecalc_tools.office.reading.units import Unit, find_unit, with_related_units
from pipecalc_tools.office.reading.words import all_words
from pipecalc_tools.office.sheets.grid import Percent, UncalculatedFormula

_YES = ("yes", "y", "true", "1", "x", "ja", "j", "waar", "v", "✓", "✔", "√", "☑")
_FLAGS = dict.fromkeys(_YES, 1) | dict.fromkeys(("no", "n", "false", "0", "nee", "onwaar", "☐"), 0)
# As Excel and LibreOffice show them, in English and Dutch. A column that is too narrow shows ###.
_ERROR = re.compile(
    r"#(N/[AB]|(DIV|DEEL)/0!|(NAME|NAAM)\?|(REF|VERW|VALUE|WAARDE|NUM|GETAL|NULL|LEEG|SPILL|"
    r"OVERLOOP|CALC|BEREKENEN|ERROR)!|##+)|(Err|Fout):\d{3}"
)
MONTHS = "jan|feb|mar|mrt|apr|may|mei|jun|jul|aug|sep|oct|okt|nov|dec"
_DATE = re.compile(
    rf"\d\d?[-/](?:{MONTHS})\.?([-/]\d{{2,4}})?|(?:{MONTHS})[-/]\d\d|"
    r"\d\d?([-/])\d\d?\2(19|20)\d\d|(19|20)\d\d-\d\d-\d\d( 00:00:00)?",
    re.IGNORECASE,
)
_MOST_BAR = 10  # a pressure up to this is likelier to be in bar than in kPa
_LONGEST_VALUE = 2000  # only a text may be longer, and no pattern is tried on that


@dataclass(frozen=True)
class Column:
    """A "key" is a code. A "name" is a code or a screen name, and a "size" gives a Size."""

    name: str
    kind: Literal["number", "size", "text", "tally", "name", "key", "flag"] = "number"
    blank: bool = False  # whether a cell may be empty
    optional: bool = False  # whether the whole column may be left out; implies `blank`
    range: tuple[float, float] | None = None
    choices: Sequence[str] = ()
    longest: int = 0
    since: int = 1  # the format of sheet that brought it
    unit: str = ""
    marks: Sequence[Unit] = ()  # further units, such as a meter's Qn
    words: Sequence[str] = ()  # other headings for it
    vague_words: Sequence[str] = ()  # headings that mean it only if a unit bears them out
    amount: bool = False  # whether a cell merged over rows could be for each or for all together
    usual: tuple[float, float] | None = None  # outside this a value is allowed, and doubted
    directed: bool = False  # whether up and down may stand for its sign
    series: Sequence[float] = ()  # the same, where only some values are made

    @cached_property
    def units(self) -> tuple[Unit, ...]:
        share = [Unit("%", 0.01)] if self.name.endswith("factor") else []
        return (*with_related_units([Unit(self.unit)]), *self.marks, *share)

    @property
    def is_numeric(self) -> bool:
        return self.kind in ("number", "size")


def as_text(cell: Any) -> str:
    if cell is None or cell == "":
        return ""
    if isinstance(cell, Percent):
        return f"{100 * cell:.12g}%"
    if isinstance(cell, datetime) and cell.time() == time():
        return cell.date().isoformat()
    return _normalised(f"{cell:.12g}" if isinstance(cell, float) else str(cell))


@lru_cache(maxsize=1 << 15)
def _normalised(text: str) -> str:
    return " ".join(unicodedata.normalize("NFC", printable(text)).replace("\u200b", "").split())


def as_heading(cell: Any) -> str:
    """The same for "Length (m)" and "LENGTH_M"."""
    return re.sub(r"[\W_]+", "_", unicodedata.normalize("NFKC", as_text(cell)).lower()).strip("_")


def is_error(cell: Any) -> bool:
    """Whether a formula has left #REF! or the like in it."""
    return isinstance(cell, str) and bool(_ERROR.fullmatch(cell.strip()))


def looks_like_a_date(cell: Any) -> bool:
    """Whether it is a date, or one as a spreadsheet writes it to a CSV file: 1-feb."""
    return isinstance(cell, date | time | timedelta) or bool(_DATE.fullmatch(as_text(cell)))


def date_problem(cell: Any) -> str:
    problem = say("the spreadsheet has made a date of this; format the cell as text or number")
    if isinstance(cell, date):
        typed = dict.fromkeys((f"{cell.day}-{cell.month}", f"{cell.month}-{cell.day}"))
        words = {"text": as_text(cell), "typed": say(" or ").join(typed)}
        return problem + say(", and type it again: it holds {text}, perhaps for {typed}", **words)
    return problem + say(", and type it again: it holds {text}", text=as_text(cell))


def unreadable(cell: Any) -> str:
    """Why the spreadsheet has not kept the value that was meant; empty if it has."""
    if isinstance(cell, UncalculatedFormula):
        return say("a formula without a value; open the workbook and save it again")
    if isinstance(cell, date | time | timedelta):
        return date_problem(cell)
    if is_error(cell):
        return say("'{text}' is an error in the spreadsheet, and no value", text=as_text(cell))
    return ""


def cell_value(
    cell: Any, column: Column, mark: str, unit: Unit | None = None, unit_stated: bool = True
) -> Any:
    """`unit` is the one that the heading gives, where that is not the column's own."""
    is_label = column.kind == "text" and column.optional and isinstance(cell, str)
    if not is_label and (problem := unreadable(cell)):
        raise ValueError(problem)
    if isinstance(cell, Percent) and column.is_numeric and not find_unit("%", column.units):
        cell = float(cell)
    if "\n" in str(cell).strip() and column.kind != "text":
        if column.kind != "tally":
            raise ValueError(
                say("this cell runs on over several rows; a quotation mark is never closed")
            )
        cell = cell.replace("\n", "+")
    text = as_text(cell)
    if len(text) > _LONGEST_VALUE and column.kind != "text":
        raise _too_long(text, _LONGEST_VALUE)
    if column.kind == "flag" and text:
        return _flag(text)
    if not text or (column.kind not in ("text", "key") and means_none(text)):
        if column.blank or column.optional:
            return None
        raise ValueError(say("this cell is empty"))
    mark = mark if isinstance(cell, str) else "."
    if column.is_numeric and _DATE.fullmatch(text):
        raise ValueError(date_problem(text))
    if column.kind == "size":
        size = read_size(text, mark)
        if size.system != "inch":
            _in_range(size.number, text, column)
        return size
    if column.kind == "number":
        return _number(signed(text) if column.directed else text, column, mark, unit, unit_stated)
    if column.kind == "key":
        text = _choice(text, column.choices) if column.choices else as_code(text)
    if column.longest and len(text) > column.longest:
        raise _too_long(text, column.longest)
    return text


def _too_long(text: str, most: int) -> ValueError:
    return ValueError(
        say("'{text}' is longer than the {most} characters that fit", text=text, most=most)
    )


def unusual(value: Any, column: Column) -> str:
    """Why a value that is allowed may yet be a mistake; empty if there is no cause."""
    number = value.number if isinstance(value, Size) and value.system != "inch" else value
    if not number or not isinstance(number, int | float):
        return ""
    low, high = column.usual or (number, number)
    if low <= number <= high and (not column.series or number in column.series):
        return ""
    usual = "; ".join(f"{step:g}" for step in column.series)
    usual = usual or say("{low:g} to {high:g}", low=low, high=high)
    words = {"value": f"{number:g} {column.unit}".strip(), "usual": usual}
    if column.unit and number in range(1, 5) and column.amount:
        return say("{value} is unusual ({usual}); this column holds no counts", **words)
    return say("{value} is unusual ({usual}); is it in this column's unit?", **words)


def is_tick(cell: Any) -> bool:
    return as_text(cell).lower() in _YES


def as_code(text: str) -> str:
    if not re.fullmatch(r"[a-z0-9_-]+", text.lower()):
        raise ValueError(
            say("'{text}' must be a short code of letters, digits, _ and -", text=text.lower())
        )
    return text.lower()


def _choice(text: str, choices: Sequence[str]) -> str:
    names = Names((choice, all_words(choice)) for choice in choices)
    if code := names.find(text):
        return code
    problem = say("'{text}' is not one of {known}", text=text.lower(), known=", ".join(choices))
    raise ValueError(problem + names.suggestion(text))


def _flag(text: str) -> int:
    if text.lower() not in _FLAGS and not means_none(text):
        raise ValueError(say("'{text}' is neither yes nor no", text=text))
    return _FLAGS.get(text.lower(), 0)


def without_unit(text: str, column: Column) -> str:
    """Under reels, "2 reels" is as good as 2: a column's name ends in what it counts."""
    written = re.fullmatch(r"(.*?\d) ?([^\d\s.,].*)", text)
    unit = as_heading(written[2]) if written else ""
    own = unit not in ("", "s") and f"_{column.name}".endswith(f"_{unit}")
    return written[1] if written and own else text


def _number(text: str, column: Column, mark: str, unit: Unit | None, unit_stated: bool) -> float:
    bare = without_unit(text, column)
    if bare != text and not re.search(r"[^\d\s.,'eE-]", bare):
        number, unit = read_quantity(bare, column.units, mark, column.units[0])
    else:
        number, unit = read_quantity(text, column.units, mark, unit)
    if column.unit == "kPa" and not (unit or unit_stated) and 0 < number <= _MOST_BAR:
        raise ValueError(say("is this {text} bar or {text} kPa? Write the unit", text=text))
    return _in_range(unit.to_base(number) if unit else number, text, column)


def _in_range(number: float, text: str, column: Column) -> float:
    if not abs(number) < float("inf"):
        raise ValueError(say("'{text}' is too large", text=text))
    if column.range and not column.range[0] <= number <= column.range[1]:
        words = {"text": text, "low": f"{column.range[0]:g}", "high": f"{column.range[1]:g}"}
        raise ValueError(
            say("{text} is outside {low} to {high}; is it in this column's unit?", **words)
        )
    return round_off(number)


def round_off(number: float) -> float:
    """Without the noise of a sum or a formula, and an int if it is whole."""
    number = float(f"{number:.12g}")
    return int(number) if number.is_integer() and abs(number) < 1e9 else number
