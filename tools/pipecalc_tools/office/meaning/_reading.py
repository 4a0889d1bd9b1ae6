"""The order in which a job sheet is read, from its tabs to its sections and its unused cells."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import partial
from typing import NamedTuple

from pipecalc_tools.common.speech import say
from pipecalc_tools.office.meaning._claims import View
from pipecalc_tools.office.meaning._columns import Picked, complete, pick_kind
from pipecalc_tools.office.meaning._detectors import (
    emitters,
    ends,
    fixtures,
    floor_loops,
    heights,
    hot_water,
    notes,
    panels,
    pipes,
    rows,
    sentences,
    settings,
    sums,
    values,
)
from pipecalc_tools.office.meaning._detectors.labels import Labels
from pipecalc_tools.office.meaning._detectors.leftovers import in_remarks, leftovers
from pipecalc_tools.office.meaning._detectors.legend import abbreviations
from pipecalc_tools.office.meaning._detectors.scope import not_computed
from pipecalc_tools.office.meaning._detectors.tables import joined, with_dittos
from pipecalc_tools.office.meaning._margins import MOST_NOTES, read_margins
from pipecalc_tools.office.meaning._proposals import (
    REFUSAL,
    Default,
    Findings,
    Proposal,
    Query,
    Quote,
    Sheet,
    indexes,
)
from pipecalc_tools.office.meaning._resolver import Resolver
from pipecalc_tools.office.meaning._table import Line, Table, text_at
from pipecalc_tools.office.meaning._terms import Terms
from pipecalc_tools.office.meaning._workbook import Workbook
from pipecalc_tools.office.meaning.evidence import ways_to_split
from pipecalc_tools.office.meaning.headings import JobHeadings
from pipecalc_tools.office.reading.names import fold
from pipecalc_tools.office.sheets.tab import Cell

# Each sees the sheet as the ones before it have left it.
_DETECTORS: tuple[Callable[[Sheet], Findings], ...] = (
    ends.split_sections,
    ends.dates,
    ends.unnamed_supply,
    ends.room_names,
    ends.emitters_at_one_node,
    ends.common_source,
    fixtures.named_after_fixtures,
    fixtures.gather_fixtures,
    pipes.sizes_under_pipes,
    pipes.pipes_and_sizes,
    hot_water.sides,
    hot_water.returns,
    hot_water.hot_twins,
    settings.settings,
    settings.temperature_drop,
    settings.glycol,
    settings.test_node,
    sentences.pipe_in_passing,
    sentences.repeated_branches,
    pipes.blank_after_a_pipe,
    sums.summed_loads,
    sums.summed_units,
    sums.unlabelled_total,
    heights.heights,
    hot_water.heaters_as_fixtures,
    hot_water.heater_classes,
    hot_water.hot_pipes,
    hot_water.class_of_the_heater,
    hot_water.heater_places,
    notes.remarks,
    notes.row_numbers,
    notes.floor_headings,
    emitters.closed_circuit,
    panels.own_panels,
    panels.panels,
    panels.bare_watts,
    floor_loops.written_emitters,
    floor_loops.unwritten_loops,
    pipes.size_of_the_job,
    ends.both_ways,
    emitters.valves,
    emitters.several_emitters,
    emitters.shared_rooms,
    settings.all_rooms,
)


class Unused(NamedTuple):
    cell: Cell
    is_doubt: bool


@dataclass(frozen=True)
class Reading:
    """Every cell of the workbook that holds something is in `became` or in `unused`."""

    sheet: Sheet
    queries: Sequence[Query]
    became: Mapping[Cell, str]
    unused: Sequence[Unused]
    columns: Mapping[str, str]  # what headings were taken for
    remarks: Sequence[str]
    defaults: Sequence[Default]


def read(book: Workbook, terms: Terms) -> Reading:
    """It raises nothing, and asks nothing: what stands in the way is among the queries."""
    legend = list(abbreviations(book.lines.values(), terms, JobHeadings(terms)))
    for each in legend:
        terms.words.legend.setdefault(fold(each.short), each.long)
    headings = JobHeadings(terms)  # anew, for it remembers what a heading means
    is_literal = "length_m" in (text.lower() for text in book.table.headings.values())
    table, marks = (book.table, []) if is_literal else with_dittos(book.table, headings, terms)
    view, picked, keys, remark = _columns(book, View(table, "water", terms, headings, is_literal))
    picked = complete(view, picked)
    sheet = Sheet(terms, headings, view.table, picked.kind, picked.columns, is_literal)
    resolver = Resolver(sheet)
    resolver.resolve([*book.findings(keys), *picked.queries])
    resolver.resolve(
        [
            Proposal("ditto", marks),
            Proposal("key", keys, columns=dict(picked.meanings), remarks=[remark] * bool(remark)),
            Proposal("legend", quotes=[each.quote for each in legend if each.quote]),
        ]
    )
    _read_rows(resolver, book, [each.quote for each in legend if each.quote])
    for detect in _DETECTORS:
        resolver.resolve(detect(resolver.sheet))
    resolver.resolve(not_computed(resolver.sheet, [c for c in book.cells if c not in book.lists]))
    return _account(resolver, book)


def _columns(book: Workbook, view: View) -> tuple[View, Picked, list[Cell], str]:
    """With the cells by which other tables are joined on, and a remark on the kind of job."""
    table, terms = view.table, view.terms
    likely = {(table.tab.name, number) for number in table.likely_rows}
    around = [line for key, line in book.lines.items() if key not in likely][:MOST_NOTES]
    labels = Labels(terms, view.headings, "heating")
    stated = [each for line in around for each in labels.in_line(line)]
    said = next((each.value for each in stated if each.role == "kind"), "")
    has_regime = any(each.role in ("flow_temp", "delta_t") for each in stated) or any(
        sentences.has_a_regime(cell.text, terms) for line in around for cell in line
    )
    picked, remark = pick_kind(view, said, has_regime)
    keys: list[Cell] = []
    for other in book.side_tables:
        if found := joined(view.table, other, _ends(view.table, picked), view.headings):
            view, keys = replace(view, table=found[0]), keys + found[1]
            picked, remark = pick_kind(view, said, has_regime)
    return (
        replace(view, kind="water" if picked.kind == "water" else "heating"),
        picked,
        keys,
        remark,
    )


def _ends(table: Table, picked: Picked) -> dict[str, int]:
    """The row in which each node ends, by its name in lower case."""
    found = {}
    for number in reversed(table.likely_rows):
        for index in indexes(picked.columns, "to", "section"):
            text = text_at(table.lines[number], index)
            if picked.columns[index].roles[0] == "section":
                text = next((end for _start, end in ways_to_split(text)), "")
            found[text.casefold()] = number
    return {name: number for name, number in found.items() if name}


def _read_rows(resolver: Resolver, book: Workbook, legend: Sequence[Quote]) -> None:
    """Tell the sections from the other rows, then read the labels and the sections' values."""
    sheet = resolver.sheet
    labels = Labels(sheet.terms, sheet.headings, "water" if sheet.kind == "water" else "heating")
    in_legend = {cell for quote in legend for cell in quote.cells}
    found = rows.RowKinds(sheet, partial(_states, labels, sheet.terms, in_legend)).rows()
    body, merged = rows.with_merged_cells(sheet, found.body)
    headings = [*_known_headings(sheet), *found.headers]
    resolver.resolve([*merged, *rows.shifted_rows(sheet, body), *_adrift(found.adrift)])
    resolver.resolve([Proposal("heading", headings), Proposal("total", found.totals)])
    if not body:
        resolver.resolve([Query(REFUSAL, say("there are no sections under the header"))])
    spoken_for = {*headings, *found.totals, *found.supply.values()}
    margins = read_margins(sheet, book.lines, body, spoken_for, labels, legend)
    resolver.resolve([Proposal("label", margins.empty_labels)])
    resolver.sheet = replace(
        resolver.sheet,
        labelled=margins.labelled,
        notes=margins.notes,
        continued=found.continued,
        dividers=[cell for cell in found.dividers if cell not in margins.quoted],
        supply_row=found.supply,
        mark=values.mark_of(sheet, body),
    )
    resolver.resolve(values.read_values(resolver.sheet, body))


def _known_headings(sheet: Sheet) -> Iterator[Cell]:
    """Those of the columns in use, and the known ones of columns that are left blank."""
    filled = {index for line in sheet.table.lines.values() for index in line}
    for index, cells in sheet.table.heading_cells.items():
        heading = sheet.headings.meaning(sheet.table.headings[index])
        is_blank = index not in filled and heading and not getattr(heading, "pipe", "")
        if index in sheet.columns or (
            heading and is_blank and not sheet.headings.is_a_setting(heading.shown)
        ):
            yield from cells


def _states(labels: Labels, terms: Terms, legend: set[Cell], line: Line) -> bool:
    cells = list(line.values())
    text = "\t".join(cell.text[:500] for cell in cells)
    return (
        any(labels.in_line(cells, True))
        or sentences.says_something(text, terms)
        or legend.issuperset(cells)
    )


def _adrift(lines: Sequence[Line]) -> Iterator[Query]:
    for cells in (list(line.values()) for line in lines):
        text = say("row {row} joins no other section and is not used", row=cells[0].row)
        yield Query("unused_row", text, cells)


def _account(resolver: Resolver, book: Workbook) -> Reading:
    """Each cell has become something or is unused. An unused one that may matter is a doubt."""
    sheet, became, quoted = resolver.sheet, resolver.became(), resolver.quoted()
    left: dict[Cell, tuple[str, Sequence[str]]] = {}
    for cell in book.cells:
        if cell in quoted and became.get(cell, "remark") == "remark":
            name, rest, things = quoted[cell]
            became.setdefault(cell, name)
            left[cell] = rest, things
        elif cell not in became:
            left[cell] = cell.text, ()
    left |= {c: rest for c, rest in in_remarks(sheet) if became[c] == "remark" and c not in quoted}
    if sheet.is_exported:  # its remarks are no more than that
        left = {cell: rest for cell, rest in left.items() if became.get(cell) != "remark"}
    doubted = {cell for query in resolver.queries for cell in query.cells}
    before = len(resolver.queries)
    resolver.resolve(leftovers(sheet, {c: rest for c, rest in left.items() if c not in doubted}))
    unread = {cell for query in resolver.queries[before:] for cell in query.cells}
    unused = [
        Unused(cell, cell in doubted or cell in unread)
        for cell in left
        if cell not in became or cell in unread
    ]
    became = {cell: name for cell, name in became.items() if cell not in unread}
    return Reading(
        sheet,
        resolver.queries,
        became,
        unused,
        resolver.columns,
        resolver.remarks,
        resolver.defaults,
    )
