"""A file as rows of cells, whatever its encoding, separator or container."""

import codecs
import csv
import io
import warnings
import zipfile
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from pipecalc_tools.errors import UserError

MAX_BYTES = 5_000_000
MAX_ROWS = 10_000
_MAX_COLUMNS = 200
_MAX_UNPACKED_BYTES = 10 * MAX_BYTES
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8-sig"),
)


class UncalculatedFormula:
    """A workbook's formula that was saved without its value."""


@dataclass
class Grid:
    """One way to read a file: with one separator, or one sheet of a workbook."""

    rows: list[list[Any]]
    separator: str = ""
    sheet: str = ""
    broken: str = ""  # why the rows end early


def grids(path: Path) -> list[Grid]:
    """Every way to read the file. The caller picks the one in which it finds its header."""
    with path.open("rb") as file:
        content = file.read(MAX_BYTES + 1)
    if len(content) > MAX_BYTES:
        raise UserError(f"{path}: larger than the limit of {MAX_BYTES // 10**6} MB")
    if content.startswith(b"PK\x03\x04"):
        return list(_workbook_grids(path, content))
    if content.startswith(b"\xd0\xcf\x11\xe0"):
        raise UserError(f"{path}: an old or protected Excel file; save it as .xlsx or .csv")
    text = decode_text(path, content)
    return [_split(text, separator) for separator in ",;\t|"]


def decode_text(path: Path, content: bytes) -> str:
    encodings = [encoding for mark, encoding in _MARKS if content.startswith(mark)][:1]
    if not encodings and b"\0" in content[:100]:
        encodings = ["utf-16-le" if content[1::2].count(0) > content[::2].count(0) else "utf-16-be"]
    for encoding in encodings or ("utf-8", "cp1252"):
        try:
            return content.decode(encoding).replace("\ufeff", "").rstrip("\x1a\0")
        except UnicodeDecodeError as error:
            line = content.count(b"\n", 0, error.start) + 1
    raise UserError(
        f"{path}, line {line}: not text in UTF-8, UTF-16 or Windows-1252; save it as CSV UTF-8"
    )


def _split(text: str, separator: str) -> Grid:
    grid = Grid([], separator)
    lines = io.StringIO(text + '\n"end"\n', newline="")
    try:
        grid.rows.extend(csv.reader(lines, delimiter=separator, skipinitialspace=True))
    except csv.Error:
        grid.rows.append([])
    if grid.rows.pop() != ["end"]:  # an open quote has swallowed the rest
        grid.broken = f"row {len(grid.rows) + 1}: a quotation mark is never closed"
    return grid


def _workbook_grids(path: Path, content: bytes) -> Iterator[Grid]:
    try:
        unpacked = sum(part.file_size for part in zipfile.ZipFile(io.BytesIO(content)).infolist())
        if unpacked > _MAX_UNPACKED_BYTES:
            raise UserError(f"{path}: the workbook unpacks to more than 50 MB")
        values, formulas = (_sheets(content, calculated) for calculated in (True, False))
    except UserError:
        raise
    except Exception as error:  # openpyxl passes on whatever its parsers raise
        raise UserError(
            f"{path}: not a readable .xlsx workbook; save it as .xlsx or .csv"
        ) from error
    for sheet, rows in values.items():
        for cells, written in zip(rows, formulas[sheet], strict=True):
            for index, (cell, source) in enumerate(zip(cells, written, strict=True)):
                uncalculated = cell.value is None and source.data_type == "f"
                cells[index] = (
                    UncalculatedFormula() if uncalculated and cell.data_type == "n" else cell.value
                )
        yield Grid(rows, sheet=sheet)


def _sheets(content: bytes, calculated: bool) -> dict[str, list[list[Any]]]:
    import openpyxl

    with warnings.catch_warnings(action="ignore"):
        workbook = openpyxl.load_workbook(io.BytesIO(content), read_only=True, data_only=calculated)
        sheets = {}
        for sheet in workbook.worksheets:
            sheet.reset_dimensions()  # some programs write a wrong extent
            rows = zip(range(MAX_ROWS + 1), sheet.iter_rows(), strict=False)
            sheets[sheet.title] = [list(cells[:_MAX_COLUMNS]) for _number, cells in rows]
        return sheets
