"""The sheets of an .ods workbook as grids.

The format writes a run of equal cells or rows once, with a count. The libraries that read it
expand each run, and give an error as a blank, so its XML is read here.
"""

import re
import zipfile
from datetime import datetime, timedelta
from pathlib import Path
from typing import Any, BinaryIO
from xml.parsers import expat

from pipecalc_tools.office.sheets._limits import Budget, check_unpacked
from pipecalc_tools.office.sheets.grid import Grid, Percent, UncalculatedFormula, check_filled

_CELLS = ("table:table-cell", "table:covered-table-cell")
_NO_CONTENT = re.compile(r"office:annotation$|table:(tracked-changes|dde-links)$|draw:")
_SPACES = {"text:s": " ", "text:tab": "\t", "text:line-break": "\n"}
_DURATION = re.compile(r"-?PT(\d+)H(\d+)M([\d.]+)S")


def ods_grids(path: Path, file: BinaryIO) -> list[Grid]:
    parts = zipfile.ZipFile(file)
    check_unpacked(path, parts)
    content = parts.read("content.xml")
    check_filled(path, content.count(b" office:value-type="))  # far quicker than parsing
    return _Content(path).read(content)


class _Content:
    """It follows the parser through tables, rows and cells."""

    def __init__(self, path: Path) -> None:
        self._path, self._budget = path, Budget(path)
        self._grids: list[Grid] = []
        self._hidden_styles: set[str] = set()
        self._style = ""
        self._skipped = 0  # how deep within something that is no cell's content
        self._number = self._index = self._repeats = 0
        self._row: dict[int, Any] = {}
        self._cell: dict[str, str] = {}
        self._text: list[str] = []
        self._in_paragraph = self._has_paragraph = False

    def read(self, content: bytes) -> list[Grid]:
        parser = expat.ParserCreate()
        parser.buffer_text = True
        parser.StartElementHandler, parser.EndElementHandler = self._start, self._end
        parser.CharacterDataHandler, parser.EntityDeclHandler = self._characters, _refuse_entity
        parser.Parse(content, True)
        return self._grids

    def _start(self, name: str, attributes: dict[str, str]) -> None:
        if self._skipped:
            self._skipped += 1
        elif name in _CELLS:
            self._cell, self._text, self._has_paragraph = attributes, [], False
        elif name == "text:p":
            self._text += ["\n"] if self._has_paragraph else []
            self._in_paragraph = self._has_paragraph = True
        elif name in _SPACES:
            self._text.append(_SPACES[name])
        elif name == "table:table-row":
            self._row, self._index, self._repeats = {}, 0, _count(attributes, "rows-repeated")
        elif name == "table:table":
            self._number = 1
            hidden = attributes.get("table:style-name") in self._hidden_styles
            self._grids.append(Grid([], sheet=attributes["table:name"], hidden=hidden))
        elif name == "table:table-source":  # LibreOffice's cache of another file's sheet
            self._grids[-1].hidden |= self._grids[-1].sheet.startswith("'file:")
        elif name == "style:style":
            self._style = attributes.get("style:name", "")
        elif name == "style:table-properties" and attributes.get("table:display") == "false":
            self._hidden_styles.add(self._style)
        elif _NO_CONTENT.match(name):
            self._skipped = 1

    def _characters(self, text: str) -> None:
        if self._in_paragraph and not self._skipped:
            self._text.append(text)

    def _end(self, name: str) -> None:
        if self._skipped:
            self._skipped -= 1
        elif name in _CELLS:
            self._end_cell()
        elif name == "text:p":
            self._in_paragraph = False
        elif name == "table:table-row":
            self._end_row()

    def _end_cell(self) -> None:
        cell, first = self._cell, self._index
        self._index += _count(cell, "columns-repeated")
        down, across = _count(cell, "rows-spanned"), _count(cell, "columns-spanned")
        if down * across > 1:
            span = self._number, self._number + down - 1, first, first + across - 1
            self._grids[-1].merged.append(span)
        value = _value(cell, "".join(self._text))
        if value == "" and "table:formula" in cell and not self._has_result():
            value = UncalculatedFormula(cell["table:formula"].partition("=")[2])
        if value != "":
            check_filled(self._path, (len(self._row) + self._index - first) * self._repeats)
            self._row.update(dict.fromkeys(range(first, self._index), value))

    def _has_result(self) -> bool:
        """An empty text is a result too."""
        return self._has_paragraph or "office:string-value" in self._cell

    def _end_row(self) -> None:
        grid = self._grids[-1]
        for number in range(self._number, self._number + self._repeats) if self._row else ():
            if grid.broken:
                self._budget.spend(len(self._row), 0)
            else:
                self._budget.add(grid, number, self._row)
        self._number += self._repeats


def _count(attributes: dict[str, str], of: str) -> int:
    return max(1, int(attributes.get(f"table:number-{of}", 1)))


def _value(cell: dict[str, str], text: str) -> Any:
    kind = cell.get("office:value-type")
    if cell.get("calcext:value-type") == "error" or (
        "table:formula" in cell and text.startswith(("#", "Err:")) and kind != "string"
    ):
        return text or "#VALUE!"
    if kind in ("float", "currency", "percentage") and "office:value" in cell:
        return (Percent if kind == "percentage" else float)(cell["office:value"])
    if kind == "boolean":
        return cell.get("office:boolean-value") == "true"
    if kind == "date":
        return datetime.fromisoformat(cell["office:date-value"]).replace(tzinfo=None)
    if kind == "time" and (time := _DURATION.fullmatch(cell["office:time-value"])):
        return timedelta(hours=int(time[1]), minutes=int(time[2]), seconds=float(time[3]))
    return cell.get("office:string-value") or text


def _refuse_entity(*_declaration: object) -> None:
    raise ValueError("no spreadsheet declares entities")
