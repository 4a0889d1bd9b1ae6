"""A row of a sheet, which can say where a problem with one of its cells is."""

from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any

from pipecalc_tools.errors import Doubt, UserError
from pipecalc_tools.speech import say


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

    def error(self, column: str, problem: str) -> UserError:
        return UserError(self.about(column, problem))
