"""The best reading of a sheet, whatever is wrong with it: what a draft is made of."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

from pipecalc_tools.common.errors import take_doubts
from pipecalc_tools.office.jobs.file import JobFile
from pipecalc_tools.office.meaning._dialogue import Finding, finding
from pipecalc_tools.office.meaning._proposals import NOT_COMPUTED, Default
from pipecalc_tools.office.meaning._reading import Unused
from pipecalc_tools.office.meaning.columns import JOB_COLUMNS, SECTION_COLUMNS
from pipecalc_tools.office.reading.sizes import Size
from pipecalc_tools.office.sheets.row import CellError, Row
from pipecalc_tools.office.sheets.tab import Cell, Tab


class Entry(NamedTuple):
    """A value in pipecalc's units and codes. What could not be read is his own text."""

    value: Any
    cells: tuple[Cell, ...] = ()
    doubts: tuple[str, ...] = ()


@dataclass(frozen=True)
class Best:
    kind: str  # water, heating or rooms
    settings: Mapping[str, Entry]  # by the name of a column, as are the rows
    rows: Sequence[Mapping[str, Entry]]  # in his order
    doubts: Sequence[Finding]  # all of them; what would be a refusal has the code ""
    unused: Sequence[Unused]
    defaults: Sequence[Default]
    tabs: Sequence[Tab]


def best(
    job: JobFile,
    settings: Mapping[str, Any],
    sections: Sequence[Mapping[str, Any]],
    defaults: Sequence[Default],
) -> Best:
    """`settings` and `sections` are the job's, as the tables call them."""
    entries = _Entries(job)
    pairs = zip(job.rows[1:], sections[1:], strict=True)
    rows = [entries.row(*pair) for pair in sorted(pairs, key=lambda pair: job.place(pair[0]))]
    given = entries.settings(settings)
    unused = job.reader.reading.unused if job.reader.reading else ()
    return Best(job.kind, given, rows, entries.all_doubts(), unused, defaults, job.tabs)


class _Entries:
    """The job's values, each with its cells and with the doubts about those."""

    def __init__(self, job: JobFile) -> None:
        self._job, dialogue = job, job.reader
        self._doubts = [
            finding(each.code if each.code == NOT_COMPUTED else "", self._bare(each), each.cells)
            for each in dialogue.refusals
        ]
        for doubt in take_doubts(list(dialogue.notes)):
            self._doubts.append(doubt if isinstance(doubt, Finding) else finding(doubt.code, doubt))
        self._by_cell: dict[Cell, list[str]] = {}
        for each in self._doubts:
            for cell in each.cells if each.setting != "pipe" else ():
                self._by_cell.setdefault(cell, []).append(each.text)
        self._problems: dict[tuple[int, str], list[CellError]] = {}
        for problem in dialogue.problems:
            self._problems.setdefault((problem.row.number, problem.column), []).append(problem)
        self._cells_of: dict[CellError, tuple[Cell, ...]] = {}

    def _bare(self, problem: object) -> str:
        """Its text without the file's folder."""
        path = self._job.rows[0].path
        return str(problem).replace(str(path), path.name, 1)

    def all_doubts(self) -> list[Finding]:
        """The problems come last, with the cells of the entries that they were put with."""
        problems = self._job.reader.problems
        found = [finding("", self._bare(each), self._cells_of.get(each, ())) for each in problems]
        return self._doubts + found

    def row(self, row: Row, section: Mapping[str, Any]) -> dict[str, Entry]:
        values = {"from": row["from"], "to": row["to"], "remark": row.values.get("remark")}
        values |= {column.name: section.get(name) for name, column in SECTION_COLUMNS.items()}
        for name in ("from", "length_m") if self._job.kind == "rooms" else ():
            del values[name]
        # A problem goes with a value that has cells, before it marks one as missing.
        order = sorted(values, key=lambda name: not self._job.cells(row, name))
        entries = {name: self._entry(row, name, values[name]) for name in order}
        return {name: entry for name in values if (entry := entries[name])}

    def settings(self, values: Mapping[str, Any]) -> dict[str, Entry]:
        found = {}
        for name, column in JOB_COLUMNS.items():
            row, value = self._job.setting_rows.get(name), values.get(name)
            if entry := self._entry(row, column.name, value) if row else None:
                found[column.name] = entry
            elif value is not None:
                found[column.name] = Entry(value)
        if texts := tuple(each.text for each in self._doubts if each.setting == "pipe"):
            pipe = found.get("job_pipe", Entry(None))
            found["job_pipe"] = pipe._replace(doubts=pipe.doubts + texts)
        return found | {"job_kind": Entry("water" if self._job.kind == "water" else "heating")}

    def _entry(self, row: Row, name: str, value: Any) -> Entry | None:
        cells = self._job.cells(row, name)
        problems = self._problems.get((row.number, row.headings.get(name, name)), [])
        problems = [each for each in problems if cells or not self._cells_of.get(each)]
        self._cells_of |= dict.fromkeys(problems, cells)
        texts = [*map(self._bare, problems), *(t for c in cells for t in self._by_cell.get(c, ()))]
        if problems and cells and (value is None or name in ("fixtures", "pipe")):
            value = row.values.get(name) or " ".join(cell.text for cell in cells)
            value = value.number if isinstance(value, Size) else value
        is_blank = value is None or (name, value) == ("rise_m", 0)
        return None if is_blank and not texts else Entry(value, cells, tuple(dict.fromkeys(texts)))
