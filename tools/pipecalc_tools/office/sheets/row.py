"""A row of a sheet, which can say where a problem with one of its cells is."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any

from pipecalc_tools.common.errors import Doubt, Problems, UserError
from pipecalc_tools.common.speech import say

_MOST_SHOWN, _MOST_ROWS = 20, 8


class CellError(UserError):
    def __init__(self, row: "Row", column: str, problem: str) -> None:
        super().__init__(row.about(column, problem))
        self.row, self.column, self.problem = row, row.headings.get(column, column), problem


@dataclass
class Row:
    path: Path
    number: int  # as a spreadsheet counts
    values: dict[str, Any] = field(default_factory=dict)
    headings: dict[str, str] = field(default_factory=dict)  # what the file calls each column

    def __getitem__(self, column: str) -> Any:
        return self.values[column]

    def about(self, column: str, problem: str) -> str:
        words = {"path": self.path, "row": self.number, "column": self.headings.get(column, column)}
        return say("{path}, row {row}, column {column}: {problem}", problem=problem, **words)

    def doubt(self, code: str, column: str, text: str) -> Doubt:
        """It may end up in a report, so it leaves out the file's folder."""
        return Doubt(code, replace(self, path=Path(self.path.name)).about(column, text))

    def error(self, column: str, problem: str) -> CellError:
        return CellError(self, column, problem)


def first_few(places: Sequence[object]) -> str:
    return ", ".join(map(str, places[:_MOST_ROWS])) + ", …" * (len(places) > _MOST_ROWS)


def row_numbers(numbers: list[int]) -> str:
    return first_few(numbers)


def raise_all(errors: list[CellError]) -> None:
    """A file's problems at once, by column. Rows that have the same one are named together."""
    groups: dict[tuple[str, str], dict[int, CellError]] = {}
    for error in sorted(errors, key=lambda error: error.row.number):
        groups.setdefault((error.column, error.problem), {}).setdefault(error.row.number, error)
    count = sum(map(len, groups.values()))
    if count == 1 or (errors and type(errors[0].row) is not Row):  # that has no rows to name
        raise errors[0]
    columns, lines = [column for column, _problem in groups], []
    for (column, problem), rows in sorted(groups.items(), key=lambda g: columns.index(g[0][0])):
        first, *others = rows
        words = {"row": first, "column": column, "problem": problem}
        lines.append(say("row {row}, column {column}: {problem}", **words))
        if others:
            lines[-1] += say(" (and in row {rows})", rows=row_numbers(others))
    if len(lines) > _MOST_SHOWN:
        lines[_MOST_SHOWN:] = [say("and {count} more", count=len(lines) - _MOST_SHOWN)]
    if lines:
        opening = say("{path} has {count} problems:", path=errors[0].row.path, count=count)
        raise Problems(opening, lines)
