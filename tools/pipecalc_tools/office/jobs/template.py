"""pipecalc's own workbook: headings in one language and drop-down lists, empty or filled in."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import Any

import openpyxl
from openpyxl.styles import Alignment, Border, Font, PatternFill, Side
from openpyxl.utils import get_column_letter, quote_sheetname
from openpyxl.worksheet.datavalidation import DataValidation
from openpyxl.worksheet.properties import PageSetupProperties

from pipecalc_tools.common.speech import say
from pipecalc_tools.office.jobs._template_columns import NARROW, Heading, headings
from pipecalc_tools.office.sheets.writer import put_row, saved
from pipecalc_tools.office.tables.schema import Tables

Cells = Mapping[str, Any]  # by the name of a sheet's column, such as length_m or job_pressure_kpa

_PREPARED_ROWS = 300
_PARTIES = "job_name job_client job_address job_author "
# By kind of job: the columns of the first tab in their order, and the settings on the second.
_LAYOUTS = {
    "water": (
        "from to length_m rise_m fixtures te pipe size_mm job_pressure_kpa job_pipe heater_c "
        "device_at heater_l_min meter_q3_m3_h appliances_kpa booster_kpa reducer_kpa "
        "reducer_drop_kpa together reels continuous_l_s tap_l_s times circulates return_size_mm "
        "needed_kpa remark",
        _PARTIES + "job_building job_test_kpa job_test_l_s job_test_node",
    ),
    "heating": (
        "from to length_m power_w panel rated_w flow_l_h room_c valve_type emitter pipe size_mm "
        "job_kind job_flow_c job_return_c job_pipe job_valve job_pump_kpa job_plant_kpa times "
        "appliances_kpa remark",
        _PARTIES + "job_fluid job_valve_kpa",
    ),
    "rooms": (
        "to panel valve_type room_c power_w rated_w flow_l_h job_kind job_flow_c job_return_c "
        "job_valve remark",
        _PARTIES + "job_fluid job_valve_kpa",
    ),
}
KINDS = tuple(_LAYOUTS)
_SAME_LIST = {"job_pipe": "pipe", "job_valve": "valve_type", "circulates": "together"}
_OPEN_LISTS = ("pipe", "job_pipe", "fixtures", "heater_l_min", "panel")  # other words will do too
_AS_TEXT = ("from", "to", "size_mm", "panel", "job_test_node", *_PARTIES.split())
_PANEL_HEIGHTS = (300, 400, 500, 600, 700, 900)
_PANEL_LENGTHS = (400, 500, 600, 700, 800, *range(1000, 2001, 200), 2400, 3000)
_BOLD = Font("Calibri", 11, bold=True)
_HEADING_FILL = PatternFill("solid", fgColor="DDE8F3")


class JobWorkbook:
    """Its texts are in the language that is being spoken. `book` is openpyxl's."""

    def __init__(
        self,
        tables: Tables,
        language: str,
        kind: str,
        settings: Cells,
        rows: Sequence[Cells],
        also: Iterable[str] = (),
    ) -> None:
        """A value is a number, a code of the tables, or text, which is written as it is.

        A column or setting that this kind of job does not usually have is added if it has a value
        or is named in `also`.
        """
        self._headings, self._choices = headings(kind), _choices(tables, language, kind)
        self._columns, self._settings = (names.split() for names in _LAYOUTS[kind])
        given = (name for row in (*rows, settings) for name in row if row[name] is not None)
        for name in dict.fromkeys((*given, *also)):
            if name not in self._columns + self._settings:
                (self._settings if name.startswith("job_") else self._columns).append(name)
        self.book = openpyxl.Workbook()
        self.sheet = self.book.active
        self.sheet.title = say("Job")
        self.details = self.book.create_sheet(say("Details"))
        self._sources = self._put_lists(self.book.create_sheet(say("Lists")))
        self._lay_out_sections(max(_PREPARED_ROWS, 2 * len(rows)))
        self._lay_out_details()
        for index, row in (*enumerate(rows), (0, settings)):
            for name, value in row.items():
                if value is not None:
                    cell, shown = self.cell(name, index), self._shown(name, value)
                    put_row(cell.parent, cell.row, [shown], cell.column)

    def cell(self, name: str, index: int = 0) -> Any:
        """The cell of a setting, or that of a column in the row with this index."""
        if name in self._settings:
            return self.details.cell(self._settings.index(name) + 1, 2)
        return self.sheet.cell(index + 2, self._columns.index(name) + 1)

    def _heading(self, name: str) -> Heading:
        return self._headings.get(name, Heading(name))

    def _shown(self, name: str, value: Any) -> Any:
        return self._choices.get(_SAME_LIST.get(name, name), {}).get(value, value)

    def _put_lists(self, sheet: Any) -> dict[str, str]:
        """Each under its heading. Gives where the choices are."""
        sources = {}
        used = {_SAME_LIST.get(name, name) for name in self._columns + self._settings}
        for index, name in enumerate((name for name in self._choices if name in used), 1):
            letter, texts = get_column_letter(index), list(self._choices[name].values())
            for row, text in enumerate([self._heading(name).text, *texts], 1):
                put_row(sheet, row, [text], index)
            sheet.column_dimensions[letter].width = 26
            sheet[f"{letter}1"].font = _BOLD
            sources[name] = f"{quote_sheetname(sheet.title)}!${letter}$2:${letter}${len(texts) + 1}"
        return sources

    def _lay_out_sections(self, last_row: int) -> None:
        sheet = self.sheet
        put_row(sheet, 1, [self._heading(name).text for name in self._columns])
        for index, name in enumerate(self._columns, 1):
            letter, top, width = (
                get_column_letter(index),
                sheet.cell(1, index),
                self._heading(name)[1],
            )
            sheet.column_dimensions[letter].width = width
            top.font, top.fill = _BOLD, _HEADING_FILL
            top.alignment = Alignment(wrap_text=True, text_rotation=90 * (width == NARROW))
            top.border = Border(right=Side("thin", "FFFFFF"))
            self._guide(sheet, name, f"{letter}2:{letter}{last_row}")
        sheet.freeze_panes = self.cell("to").offset(column=1).coordinate
        sheet.row_dimensions[1].height = 100
        sheet.page_setup.orientation, sheet.page_setup.paperSize = "landscape", sheet.PAPERSIZE_A4
        sheet.sheet_properties.pageSetUpPr = PageSetupProperties(fitToPage=True)
        sheet.page_setup.fitToHeight, sheet.print_title_rows = 0, "1:1"  # one page wide
        sheet.print_options.gridLines = True
        sheet.page_margins.left = sheet.page_margins.right = 0.3

    def _lay_out_details(self) -> None:
        sheet = self.details
        sheet.column_dimensions["A"].width, sheet.column_dimensions["B"].width = 26, 48
        for row, name in enumerate(self._settings, 1):
            put_row(sheet, row, [self._heading(name).text])
            label, value = sheet.cell(row, 1), sheet.cell(row, 2)
            label.font, label.fill = _BOLD, _HEADING_FILL
            value.alignment, value.border = Alignment("left"), Border(bottom=Side("hair"))
            self._guide(sheet, name, f"B{row}:B{row}")

    def _guide(self, sheet: Any, name: str, cells: str) -> None:
        """Give these cells their hint and their drop-down list."""
        if name in _AS_TEXT:  # or a spreadsheet makes dates of 1-2 and 3/4
            for (cell,) in sheet[cells]:
                cell.number_format = "@"
        if hint := self._heading(name).hint:
            check = DataValidation(prompt=hint, showInputMessage=True, allow_blank=True)
            if source := self._sources.get(_SAME_LIST.get(name, name)):
                check.type, check.formula1 = "list", source
                check.showErrorMessage = name not in _OPEN_LISTS
            check.add(cells)
            sheet.add_data_validation(check)


def _choices(tables: Tables, language: str, kind: str) -> dict[str, dict[Any, str]]:
    """By column, what its drop-down list shows for each code."""

    def names(table: str, code: str, **where: tuple[str, ...]) -> dict[Any, str]:
        rows = (row for row in tables[table] if all(row[key] in where[key] for key in where))
        return {row[code]: row[f"name_{language}"] for row in rows}

    return {
        "pipe": names("families", "pipe", use=("water", kind)),
        "fixtures": names("fixtures", "fixture"),
        "valve_type": names("valves", "valve") | names("limiters", "valve"),
        "panel": {text: text for text in _usual_panels(tables)},
        "device_at": {"end": say("at the end of this pipe"), "start": say("at its start")},
        "heater_l_min": {text: text for text in ("CW3", "CW4", "CW5", "CW6")},
        "together": {True: say("yes"), False: say("no")},
        "emitter": {"radiator": say("radiator"), "floor": say("floor heating")},
        "job_kind": {"water": say("drinking water"), "heating": say("heating")},
        "job_building": names("buildings", "building"),
        "job_fluid": names("fluids", "fluid", phase=("liquid",)),
    }


def _usual_panels(tables: Tables) -> Iterator[str]:
    """Of each type, the sizes that are commonly sold and lie within the table's heights."""
    for kind in dict.fromkeys(row["type"] for row in tables["panels"]):
        known = [row["height_mm"] for row in tables["panels"] if row["type"] == kind]
        heights = (height for height in _PANEL_HEIGHTS if min(known) <= height <= max(known))
        yield from (f"{kind} {height}x{length}" for height in heights for length in _PANEL_LENGTHS)


def _examples(tables: Tables, language: str, kind: str) -> tuple[Cells, list[dict[str, Any]]]:
    """Settings and rows. They name only what is in the tables, which may be the user's own."""
    choices = _choices(tables, language, kind)
    pipe, valve = next(iter(choices["pipe"])), next(iter(choices["valve_type"]))
    heating = {"job_kind": "heating", "job_flow_c": 55, "job_return_c": 45, "job_valve": valve}
    boiler, hall, living, bath = say("Boiler"), say("Hall"), say("Living room"), say("Bathroom")
    if kind == "rooms":
        return heating, [
            {"to": living, "panel": "22 600x1600"},
            {"to": bath, "panel": "21 900x600", "room_c": 22},
        ]
    if kind == "heating":
        return heating | {"job_pipe": pipe}, [
            {"from": boiler, "to": hall, "length_m": 4},
            {"from": hall, "to": living, "length_m": 6, "power_w": 1200},
            {"from": hall, "to": bath, "length_m": 5, "power_w": 600},
        ]
    fixtures = tables["fixtures"]
    cold = ", ".join(f"1x {row[f'name_{language}']}" for row in fixtures[:2])
    mixers = [row[f"name_{language}"] for row in fixtures[:2] if row["hot_te"]]
    rows = [{"from": "Meter", "to": bath, "length_m": 7, "rise_m": 3, "fixtures": cold}]
    if mixers:
        heater = {"heater_c": 60, "device_at": "end"}
        rows.append({"from": "Meter", "to": boiler, "length_m": 5, "rise_m": 3} | heater)
        hot = {"length_m": 4, "fixtures": ", ".join(f"1x {name}" for name in mixers)}
        rows.append({"from": boiler, "to": say("Bathroom hot")} | hot)
    return {"job_pressure_kpa": 250, "job_pipe": pipe}, rows


def template(tables: Tables, language: str, kind: str = "water") -> bytes:
    """A workbook with a few rows to type over. `kind` is one of KINDS."""
    settings, rows = _examples(tables, language, kind)
    rows[0]["remark"] = say("An example: type over it")
    return saved(JobWorkbook(tables, language, kind, settings, rows).book)
