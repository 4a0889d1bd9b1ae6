"""A workbook to fill in: headers in one language, drop-down lists and an example row."""

import openpyxl
from openpyxl.styles import Alignment, Font, PatternFill
from openpyxl.utils import get_column_letter, quote_sheetname
from openpyxl.worksheet.datavalidation import DataValidation
from openpyxl.worksheet.properties import PageSetupProperties

from pipecalc_tools.sheets.writer import put_row, saved
from pipecalc_tools.speech import say
from pipecalc_tools.tables.schema import Tables

_PREPARED_ROWS = 300


def _columns() -> dict[str, tuple[str, int, str]]:
    """Heading, width, and the hint that shows while a cell is selected."""
    return {
        "from": (say("From"), 16, say("The node that feeds this section.")),
        "to": (say("To"), 16, say("The node at its end. The loads in this row are there.")),
        "length": (say("Length (m)"), 10, say("A sum such as 4+3 will do.")),
        "rise": (say("Rise (m)"), 10, say("Over this section alone; negative for a fall.")),
        "fixtures": (say("Fixtures"), 42, say("Choose one, or type: 2x basin, WC, shower")),
        "te": (say("Tap units (TE)"), 13, say("Added to the fixtures.")),
        "pipe": (say("Pipe"), 15, say("Empty for the job's pipe.")),
        "size": (say("Size"), 10, say("Empty to have it sized; else 22, 22x1.1 or DN25.")),
        "supply": (say("Supply pressure (kPa)"), 11, say("In one row only. 2.5 bar will do.")),
        "job_pipe": (say("Job pipe"), 15, say("In one row only.")),
        "reels": (say("Hose reels"), 10, ""),
        "continuous": (say("Continuous (l/s)"), 12, ""),
        "appliances": (say("Appliance loss (kPa)"), 15, ""),
        "meter": (say("Water meter Q3 (m³/h)"), 13, say("An old mark such as Qn 1.5 will do.")),
        "booster": (say("Booster (kPa)"), 14, say("Its set pressure.")),
        "reducer": (say("Reducer (kPa)"), 16, say("Its set pressure.")),
        "heater": (say("Heater (°C)"), 10, say("Everything after it is hot.")),
        "tap": (say("Own tap (l/s)"), 10, say("A tap that is not in the list, by its flow.")),
        "times": (say("Times"), 8, say("How often this section occurs, with all behind it.")),
        "reducer_drop": (say("Reducer drop (kPa)"), 12, say("While water flows. Empty for 50.")),
        "device_at": (say("Devices at"), 10, say("start or end. Empty for the start.")),
        "needed": (say("Needed pressure (kPa)"), 12, say("Empty for the usual.")),
        "remark": (say("Remark"), 30, ""),
    }


def template(tables: Tables, language: str) -> bytes:
    name = f"name_{language}"
    pipes = [row[name] for row in tables["families"] if row["use"] == "water"]
    fixtures = [row[name] for row in tables["fixtures"]]
    example = {
        "from": "Meter",
        "to": say("Bathroom"),
        "length": 7,
        "rise": 3,
        "fixtures": ", ".join(f"{n}x {text}" for n, text in zip((1, 2), fixtures, strict=False)),
        "supply": 250,
        "job_pipe": pipes[0],
        "remark": say("An example: type over it"),
    }
    book, columns = openpyxl.Workbook(), _columns()
    sheet, lists = book.active, book.create_sheet(say("Lists"))
    sheet.title, sheet.freeze_panes = say("Job"), "C2"
    put_row(sheet, 1, [heading for heading, _width, _hint in columns.values()])
    put_row(sheet, 2, [example.get(column) for column in columns])
    sheet.row_dimensions[1].height = 48
    sheet.page_setup.orientation, sheet.page_setup.paperSize = "landscape", sheet.PAPERSIZE_A4
    sheet.sheet_properties.pageSetUpPr = PageSetupProperties(fitToPage=True)
    sheet.page_setup.fitToHeight, sheet.print_title_rows = 0, "1:1"  # one page wide, however long
    sheet.page_margins.left = sheet.page_margins.right = 0.3
    sources = {}
    for letter, key, choices in (("A", "pipe", pipes), ("B", "fixtures", fixtures)):
        for row, text in enumerate([columns[key][0], *choices], 1):
            put_row(lists, row, [text], ord(letter) - ord("A") + 1)
        lists.column_dimensions[letter].width = 24
        lists[f"{letter}1"].font = Font(bold=True)
        sources[key] = f"{quote_sheetname(lists.title)}!${letter}$2:${letter}${len(choices) + 1}"
    sources["job_pipe"] = sources["pipe"]
    for index, (key, (_heading, width, hint)) in enumerate(columns.items(), 1):
        letter = get_column_letter(index)
        sheet.column_dimensions[letter].width = width
        top = sheet.cell(1, index)
        top.font, top.fill = Font(bold=True), PatternFill("solid", fgColor="DDE8F3")
        top.alignment = Alignment(wrap_text=True, vertical="top")
        if key in ("from", "to", "size"):  # as text, or a spreadsheet makes dates of 1-2 and 3/4
            for row in range(2, _PREPARED_ROWS + 1):
                sheet.cell(row, index).number_format = "@"
        if hint:
            check = DataValidation(prompt=hint, showInputMessage=True, allow_blank=True)
            if key in sources:
                check.type, check.formula1 = "list", sources[key]
                check.showErrorMessage = key != "fixtures"
            check.add(f"{letter}2:{letter}{_PREPARED_ROWS}")
            sheet.add_data_validation(check)
    return saved(book)
