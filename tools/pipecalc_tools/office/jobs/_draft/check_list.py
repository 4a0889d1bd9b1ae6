"""The draft's tab that lists what to check: doubts, assumed values and cells that are not used."""

from collections.abc import Sequence
from typing import Any, NamedTuple

from openpyxl.styles import Alignment, Border, PatternFill, Side
from openpyxl.worksheet.datavalidation import DataValidation
from openpyxl.worksheet.properties import PageSetupProperties

from pipecalc_tools.common.speech import say
from pipecalc_tools.office.jobs._draft import marks
from pipecalc_tools.office.jobs._draft.copy import Copy
from pipecalc_tools.office.sheets.checks import (
    DONE,
    MARK,
    RECORD,
    SOURCE,
    WHAT,
    WHERE,
    WRITTEN,
    without_options,
)
from pipecalc_tools.office.sheets.grid import letters
from pipecalc_tools.office.sheets.row import first_few
from pipecalc_tools.office.sheets.tab import Cell

MOST_LINES = 1000  # of doubts, and of unused cells; nobody works through more
_WIDTHS = {DONE: 9, WHERE: 16, WHAT: 70, SOURCE: 16, WRITTEN: 40}
_LINE_HEIGHT = 15  # points
_WRAPPED = Alignment(wrap_text=True, vertical="top")
_RULE = Border(bottom=Side("hair"))
_BOX = Border(*[Side("thin")] * 4)
_HEADING_FILL = PatternFill("solid", fgColor="DDE8F3")


class Line(NamedTuple):
    text: str
    fill: PatternFill
    places: Sequence[Any] = ()  # cells of the draft
    sources: Sequence[Cell] = ()
    record: str = ""  # only a line that has one can be ticked off


def write_check_list(sheet: Any, source: str, lines: Sequence[Line], copy: Copy) -> None:
    """`source` is the name of the file that the draft was made from."""
    sheet.sheet_properties.tabColor = "FFC000"
    for index, width in _WIDTHS.items():
        sheet.column_dimensions[letters(index)].width = width
    sheet.column_dimensions[letters(RECORD)].hidden = True
    opening = [
        say("This is how pipecalc reads {name}.", name=source),
        say(
            "Correct the red and yellow cells of the job. Where a line below needs no change, "
            "type x before it. Until then it is a warning beside the answer."
        ),
    ]
    if any(without_options(line.text) != line.text for line in lines):
        opening.append(say("To use an --as, add it to the command and make a new draft."))
    for row, text in enumerate(opening, 1):
        marks.put_text(sheet.cell(row, 1), text)
    sheet["A1"].font = marks.BOLD
    top = len(opening) + 2
    headings = (say("Done"), say("In the draft"), say("What to check"), say("In your sheet"))
    for index, text in enumerate((*headings, say("It has"), MARK), 1):
        cell = sheet.cell(top, index, text)
        cell.font, cell.fill = marks.BOLD, _HEADING_FILL
    ticks = DataValidation(type="list", formula1='"x"', allow_blank=True)
    for row, line in enumerate(lines, top + 1):
        _write_line(sheet, row, line, copy)
        if line.record:
            ticks.add(f"A{row}")
    if any(line.record for line in lines):
        sheet.add_data_validation(ticks)
    sheet.freeze_panes = sheet.cell(top + 1, 1).coordinate
    sheet.page_setup.orientation, sheet.page_setup.paperSize = "landscape", sheet.PAPERSIZE_A4
    sheet.sheet_properties.pageSetUpPr = PageSetupProperties(fitToPage=True)
    sheet.page_setup.fitToHeight = 0


def _write_line(sheet: Any, row: int, line: Line, copy: Copy) -> None:
    texts = {
        WHERE: first_few([f"{cell.parent.title}!{cell.coordinate}" for cell in line.places]),
        WHAT: line.text,
        SOURCE: marks.addresses(line.sources),
        WRITTEN: marks.texts(line.sources),
        RECORD: line.record,
    }
    cells = [sheet.cell(row, index + 1) for index in range(RECORD + 1)]
    for index, text in texts.items():
        if text:
            marks.put_text(cells[index], text)
    for index in _WIDTHS:
        cells[index].alignment, cells[index].border = _WRAPPED, _RULE
    cells[WHERE].fill = line.fill
    if line.record:
        cells[DONE].border = _BOX
    if line.places:
        marks.link(cells[WHERE], line.places[0])
    if line.sources and (target := copy.of(line.sources[0])):
        marks.link(cells[SOURCE], target)
    wrapped = max(len(texts.get(index, "")) // width for index, width in _WIDTHS.items())
    sheet.row_dimensions[row].height = _LINE_HEIGHT * (1 + wrapped) + 2
