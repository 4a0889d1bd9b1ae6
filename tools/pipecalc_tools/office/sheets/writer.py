"""Files that a spreadsheet opens as meant: text stays text, and nothing runs as a formula."""

import csv
import io
import re
from collections.abc import Iterable, Sequence
from typing import Any

from pipecalc_tools.common.text import printable
from pipecalc_tools.office.sheets.cells import MONTHS

# A spreadsheet set to another separator starts a new cell after any of these.
_FORMULA = re.compile(r"""(^|[;,])(?=[' "]*[=+\-@])""")
_GUARDED_FORMULA = re.compile(r"""(^|[;,])'(?=[' "]*[=+\-@])""")
# What a spreadsheet would rewrite: 007, 1.10, 1e3, 2-3, 3 mei, TRUE. Plain integers survive.
_REWRITTEN = re.compile(
    r"(?![1-9]\d{0,9}$|0$)'*"
    rf"(true|false|waar|onwaar|(?=.*\d)([\d.,:/%e() €$-]|({MONTHS})[a-z]*|[ap]m)+)",
    re.IGNORECASE,
)


def guard(text: str) -> str:
    guarded = _FORMULA.sub(r"\1'", text)
    return "'" + text if guarded == text and _REWRITTEN.fullmatch(text) else guarded


def unguard(text: str) -> str:
    plain = _GUARDED_FORMULA.sub(r"\1", text)
    return (
        text[1:] if plain == text and text[:1] == "'" and _REWRITTEN.fullmatch(text[1:]) else plain
    )


def csv_bytes(rows: Iterable[Sequence[Any]], mark: str) -> bytes:
    """With a decimal comma the separator is a semicolon, as a Dutch Excel expects."""

    def cell(value: Any) -> str:
        if isinstance(value, str):
            return guard(printable(value))
        return "" if value is None else f"{value:.9g}".replace(".", mark)

    output = io.StringIO()
    writer = csv.writer(output, delimiter=";" if mark == "," else ",")
    writer.writerows([cell(value) for value in row] for row in rows)
    return output.getvalue().encode("utf-8-sig")


def put_row(sheet: Any, row: int, values: Sequence[Any], first_column: int = 1) -> None:
    """Into a sheet of openpyxl's. A cell there has a type, so text needs no guard."""
    for column, value in enumerate(values, first_column):
        if isinstance(value, str):
            text = value if unguard(value) == value else guard(value)  # reading takes that off
            sheet.cell(row, column, printable(text)).data_type = "s"
        elif value is not None:
            sheet.cell(row, column, value)


def saved(book: Any) -> bytes:
    output = io.BytesIO()
    book.save(output)
    return output.getvalue()


def workbook_bytes(rows: Iterable[Sequence[Any]]) -> bytes:
    import openpyxl

    book = openpyxl.Workbook()
    for number, values in enumerate(rows, 1):
        put_row(book.active, number, values)
    book.active.freeze_panes = "C2"
    return saved(book)
