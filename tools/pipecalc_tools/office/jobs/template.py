"""A workbook to fill in: headers in one language, drop-down lists and example rows."""

from typing import Any, NamedTuple

import openpyxl
from openpyxl.styles import Alignment, Font, PatternFill
from openpyxl.utils import get_column_letter, quote_sheetname
from openpyxl.worksheet.datavalidation import DataValidation
from openpyxl.worksheet.properties import PageSetupProperties

from pipecalc_tools.common.speech import say
from pipecalc_tools.office.sheets.writer import put_row, saved
from pipecalc_tools.office.tables.schema import Tables

_PREPARED_ROWS = 300
_NARROW = 6  # its heading is turned, so that a printed page keeps legible type


class _Column(NamedTuple):
    heading: str
    width: int
    hint: str = ""  # shows while a cell is selected


def _columns() -> dict[str, _Column]:
    once = say("In one row only.")
    columns = {
        "from": (say("From"), 14, say("The node that feeds this section.")),
        "to": (say("To"), 14, say("The node at its end. The loads in this row are there.")),
        "length": (say("Length (m)"), 8, say("A sum such as 4+3 will do.")),
        "rise": (say("Rise (m)"), 8, say("Over this section alone; negative for a fall.")),
        "fixtures": (say("Fixtures"), 40, say("Choose one, or type: 2x basin, WC, shower")),
        "te": (say("Tap units (TE)"), _NARROW, say("Added to the fixtures.")),
        "pipe": (say("Pipe"), 12, say("Empty for the job's pipe.")),
        "size": (say("Size"), 9, say("Empty to have it sized; else 22, 22x1.1 or DN25.")),
        "supply": (say("Supply pressure (kPa)"), 10, say("In one row only. 2.5 bar will do.")),
        "job_pipe": (say("Job pipe"), 12, once),
        "reels": (say("Hose reels"), _NARROW, ""),
        "continuous": (say("Continuous (l/s)"), _NARROW, ""),
        "appliances": (say("Appliance loss (kPa)"), _NARROW, ""),
        "meter": (
            say("Water meter Q3 (m³/h)"),
            _NARROW,
            say("An old mark such as Qn 1.5 will do."),
        ),
        "booster": (say("Booster (kPa)"), _NARROW, say("Its set pressure.")),
        "reducer": (say("Reducer (kPa)"), _NARROW, say("Its set pressure.")),
        "heater": (say("Heater (°C)"), _NARROW, say("Everything after it is hot.")),
        "tap": (say("Own tap (l/s)"), _NARROW, say("A tap that is not in the list, by its flow.")),
        "times": (say("Times"), _NARROW, say("How often this section occurs, with all behind it.")),
        "drop": (say("Reducer drop (kPa)"), _NARROW, say("While water flows. Empty for 50.")),
        "device_at": (say("Devices at"), _NARROW, say("start or end. Empty for the start.")),
        "circulates": (say("Circulates"), _NARROW, say("yes where a return starts at its end.")),
        "needed": (say("Needed pressure (kPa)"), _NARROW, say("Empty for the usual.")),
        "power": (say("Power (W)"), 10, say("Of the emitter at its end.")),
        "kind": (say("Job kind"), 12, once),
        "flow": (say("Flow temp. (°C)"), 9, once),
        "return": (say("Return temp. (°C)"), 9, once),
        "valve": (say("Valve"), 14, once),
        "pump": (say("Pump head (kPa)"), 12, say("Empty to have it worked out.")),
        "plant": (say("Plant loss (kPa)"), 11, say("Of the boiler or heat pump.")),
        "remark": (say("Remark"), 22, ""),
    }
    return {key: _Column(*column) for key, column in columns.items()}


def _water_examples(lists: dict[str, list[str]]) -> list[dict[str, Any]]:
    tally = ", ".join(f"{n}x {text}" for n, text in zip((1, 2), lists["fixtures"], strict=False))
    section = {"from": "Meter", "to": say("Bathroom"), "length": 7, "rise": 3, "fixtures": tally}
    return [section | {"supply": 250}]


def _heating_examples(lists: dict[str, list[str]]) -> list[dict[str, Any]]:
    job = {"kind": say("heating"), "valve": lists["valve"][0], "flow": 55, "return": 45}
    return [
        job | {"from": say("Boiler"), "to": say("Hall"), "length": 4},
        {"from": say("Hall"), "to": say("Living room"), "length": 6, "power": 1200},
        {"from": say("Hall"), "to": say("Bathroom"), "length": 5, "power": 600},
    ]


# By kind of job: its columns in their order, and what gives its example rows.
_KINDS = {
    "water": (
        "from to length rise fixtures te pipe size supply job_pipe reels continuous appliances "
        "meter booster reducer heater tap times drop device_at circulates needed remark",
        _water_examples,
    ),
    "heating": (
        "from to length power pipe size kind flow return job_pipe valve pump plant times "
        "appliances remark",
        _heating_examples,
    ),
}


def template(tables: Tables, language: str, kind: str = "water") -> bytes:
    name, columns = f"name_{language}", _columns()
    keys, examples = _KINDS[kind]
    columns = {key: columns[key] for key in keys.split()}
    lists = {
        "pipe": [row[name] for row in tables["families"] if row["use"] in ("water", kind)],
        "fixtures": [row[name] for row in tables["fixtures"]],
        "valve": [row[name] for row in tables["valves"]],
    }
    book = openpyxl.Workbook()
    sheet = book.active
    sheet.title, sheet.freeze_panes = say("Job"), "C2"
    put_row(sheet, 1, [column.heading for column in columns.values()])
    rows = examples(lists)
    rows[0] |= {"job_pipe": lists["pipe"][0], "remark": say("An example: type over it")}
    for number, example in enumerate(rows, 2):
        put_row(sheet, number, [example.get(key) for key in columns])
    offered = {key: [columns[key].heading, *lists[key]] for key in lists if key in columns}
    sources = _put_lists(book.create_sheet(say("Lists")), offered)
    sources["job_pipe"] = sources["pipe"]
    for index, (key, column) in enumerate(columns.items(), 1):
        _prepare(sheet, index, key, column, sources.get(key))
    sheet.row_dimensions[1].height = 84
    sheet.page_setup.orientation, sheet.page_setup.paperSize = "landscape", sheet.PAPERSIZE_A4
    sheet.sheet_properties.pageSetUpPr = PageSetupProperties(fitToPage=True)
    sheet.page_setup.fitToHeight, sheet.print_title_rows = 0, "1:1"  # one page wide, however long
    sheet.page_margins.left = sheet.page_margins.right = 0.3
    return saved(book)


def _put_lists(sheet: Any, lists: dict[str, list[str]]) -> dict[str, str]:
    """Each under its heading. Gives where the choices are."""
    sources = {}
    for index, (key, texts) in enumerate(lists.items(), 1):
        letter = get_column_letter(index)
        for row, text in enumerate(texts, 1):
            put_row(sheet, row, [text], index)
        sheet.column_dimensions[letter].width = 24
        sheet[f"{letter}1"].font = Font(bold=True)
        sources[key] = f"{quote_sheetname(sheet.title)}!${letter}$2:${letter}${len(texts)}"
    return sources


def _prepare(sheet: Any, index: int, key: str, column: _Column, choices: str | None) -> None:
    letter, top = get_column_letter(index), sheet.cell(1, index)
    sheet.column_dimensions[letter].width = column.width
    top.font, top.fill = Font(bold=True), PatternFill("solid", fgColor="DDE8F3")
    top.alignment = Alignment(wrap_text=True, text_rotation=90 * (column.width == _NARROW))
    if key in ("from", "to", "size"):  # as text, or a spreadsheet makes dates of 1-2 and 3/4
        for row in range(2, _PREPARED_ROWS + 1):
            sheet.cell(row, index).number_format = "@"
    if column.hint:
        check = DataValidation(prompt=column.hint, showInputMessage=True, allow_blank=True)
        if choices:  # an everyday word will do too
            check.type, check.formula1, check.showErrorMessage = "list", choices, key == "valve"
        check.add(f"{letter}2:{letter}{_PREPARED_ROWS}")
        sheet.add_data_validation(check)
