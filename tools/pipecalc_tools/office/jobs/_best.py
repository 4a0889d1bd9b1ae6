"""The best reading of a sheet, whatever is wrong with it: what a draft is made of."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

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
    dialogue, kind = job.reader, job.kind
    problems: dict[tuple[int, str], list[CellError]] = {}
    for problem in dialogue.problems:
        problems.setdefault((problem.row.number, problem.column), []).append(problem)
    doubts = [
        finding(r.code * (r.code == NOT_COMPUTED), _bare(r, job), r.cells)
        for r in dialogue.refusals
    ]
    doubts += [
        note if isinstance(note, Finding) else finding(note.code, note)
        for note in dialogue.notes
        if hasattr(note, "code")
    ]
    by_cell: dict[Cell, list[str]] = {}
    for doubt in doubts:
        for cell in doubt.cells:
            by_cell.setdefault(cell, []).append(doubt.text)
    placed: dict[CellError, tuple[Cell, ...]] = {}

    def entry(row: Row, name: str, value: Any) -> Entry | None:
        cells = job.cells(row, name)
        own = problems.get((row.number, row.headings.get(name, name)), [])
        placed.update(dict.fromkeys(own, cells))
        texts = [
            *(_bare(each, job) for each in own),
            *(t for c in cells for t in by_cell.get(c, ())),
        ]
        if own and cells and (value is None or name in ("fixtures", "pipe")):
            written = row.values.get(name)
            value = written if isinstance(written, str) else " ".join(c.text for c in cells)
            value = written.number if isinstance(written, Size) else value
        is_blank = value is None or (value == 0 and name == "rise_m")
        return None if is_blank and not texts else Entry(value, cells, tuple(dict.fromkeys(texts)))

    rows = []
    pairs = sorted(
        zip(job.rows[1:], sections[1:], strict=True), key=lambda pair: job.place(pair[0])
    )
    for row, section in pairs:
        values = {"from": row["from"], "to": row["to"], "remark": row.values.get("remark")}
        values |= {column.name: section.get(name) for name, column in SECTION_COLUMNS.items()}
        hidden = ("from", "length_m") if kind == "rooms" else ()
        entries = {name: entry(row, name, v) for name, v in values.items() if name not in hidden}
        rows.append({name: each for name, each in entries.items() if each})
    given = {
        column.name: entry(job.setting_rows[name], column.name, settings.get(name))
        if name in job.setting_rows
        else Entry(settings[name])
        for name, column in JOB_COLUMNS.items()
        if name in job.setting_rows or settings.get(name) is not None
    }
    given["job_kind"] = Entry("water" if kind == "water" else "heating")
    doubts += [finding("", _bare(each, job), placed.get(each, ())) for each in dialogue.problems]
    unused = dialogue.reading.unused if dialogue.reading else ()
    entries_ = {name: each for name, each in given.items() if each}
    return Best(kind, entries_, rows, doubts, unused, defaults, job.tabs)


def _bare(problem: object, job: JobFile) -> str:
    """Its text without the file's folder."""
    path = job.rows[0].path
    return str(problem).replace(str(path), path.name, 1)
