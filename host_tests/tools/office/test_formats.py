"""Every format gives the same cells, and a file past the limits is refused before it is read."""

import io
import sys
import tracemalloc
import zipfile
from datetime import datetime
from pathlib import Path

import openpyxl
import pytest

from pipecalc_tools.common import hints
from pipecalc_tools.common.errors import UserError
from pipecalc_tools.common.text import quoted
from pipecalc_tools.office.sheets.cells import Column, as_text, cell_value, looks_like_a_date
from pipecalc_tools.office.sheets.grid import Percent, UncalculatedFormula, grids
from pipecalc_tools.office.sheets.reader import read_sheet
from pipecalc_tools.office.sheets.tab import Tab
from pipecalc_tools.office.sheets.writer import workbook_bytes
from rigs.files import TESTS
from rigs.sheets import write_workbook

FORMATS = TESTS / "data/formats"  # kinds_of_cell.* were saved by LibreOffice 7.4
COLUMNS = [Column("name", "text"), Column("length_m", unit="m", blank=True)]
NUMBER = '<table:table-cell office:value-type="float" office:value="1" {}/>'


def cells(path):
    return {cell.address: cell.text for grid in grids(path) for cell in Tab.of(grid).cells()}


def write_ods(path, *rows):
    """Each row is how often it is repeated, and its cells."""
    header = "".join(
        f'<table:table-cell office:value-type="string"><text:p>{name}</text:p></table:table-cell>'
        for name in ("name", "length_m")
    )
    body = "".join(
        f'<table:table-row table:number-rows-repeated="{times}">{row}</table:table-row>'
        for times, row in ((1, header), *rows)
    )
    with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED) as parts:
        parts.writestr("content.xml", f'<table:table table:name="A">{body}</table:table>')
    return path


def across(times):
    return NUMBER.format(f'table:number-columns-repeated="{times}"')


@pytest.mark.parametrize("suffix", [".xlsx", ".xls", ".ods"])
def test_every_kind_of_cell(suffix):
    path = FORMATS / f"kinds_of_cell{suffix}"
    found = {address.removeprefix("Waarden!"): text for address, text in cells(path).items()}
    assert found.pop("B7") in ("True", "1")
    assert {address: text for address, text in found.items() if address[0] != "A"} == {
        **{"B1": "a b", "C1": "twee regels", "B2": "4", "C2": "2.5", "D2": "3"},
        **{"B3": "#DIV/0!", "C3": "#N/A", "C4": "7", "B5": "120%", "C5": "30"},
        **{"B6": "2026-02-01", "D8": "0", "Verborgen!C3": "x"},
    }
    values, hidden = grids(path)
    assert (values.merged, values.hidden, hidden.hidden) == ([(8, 9, 0, 1)], False, True)


def test_an_xls_with_a_theme_inside_is_no_zip(tmp_path):
    theme = io.BytesIO()
    with zipfile.ZipFile(theme, "w") as parts:
        parts.writestr("theme/theme1.xml", "<theme/>")
    path = tmp_path / "excel.xls"
    path.write_bytes((FORMATS / "kinds_of_cell.xls").read_bytes() + theme.getvalue())
    assert zipfile.is_zipfile(path) and cells(path) == cells(FORMATS / "kinds_of_cell.xls")


def test_a_formula_without_a_value_is_no_blank(tmp_path):
    (old,) = grids(FORMATS / "uncalculated.xls")
    assert isinstance(old.rows[1][3], UncalculatedFormula)
    assert old.rows[2] == ["b", "c", 4]  # its formula may well give an empty text
    formula = NUMBER.format("") + '<table:table-cell table:formula="of:=1+2"/>'
    book = write_workbook(tmp_path / "a.xlsx", A=[["name", "length_m"], ["a", "=1+2"]])
    for path in (write_ods(tmp_path / "a.ods", (1, formula)), book):
        with pytest.raises(UserError, match="row 2, column length_m: a formula without a value"):
            read_sheet(path, COLUMNS, [])


@pytest.mark.parametrize("error", ["#N/A", "#N/B", "#REF!", "#DEEL/0!", "Err:502", "####"])
@pytest.mark.parametrize("row", ["{};4", "a;{}", "{};"])
def test_an_error_is_no_name_no_blank_and_no_comment(tmp_path, error, row):
    (tmp_path / "a.csv").write_text(f"name;length_m\nb;1\n{row.format(error)}")
    with pytest.raises(UserError, match=f"row 3, .*'{error}' is an error in the spreadsheet"):
        read_sheet(tmp_path / "a.csv", COLUMNS, [])


def test_percentages_and_exponents():
    factor, length = Column("job_factor"), COLUMNS[1]
    written = (Percent(1.2), "120%", "120 %", "1,2E+00")
    assert [cell_value(cell, factor, ",") for cell in written] == [1.2] * 4
    assert cell_value(Percent(0.025), Column("slope", unit="%"), ",") == 2.5
    assert [cell_value(cell, length, ",") for cell in ("4E+00", "4E+00+5E-01")] == [4, 4.5]
    with pytest.raises(ValueError, match="'40%' is not a number"):
        cell_value("40%", length, ",")


def test_a_date_is_named_with_what_was_typed():
    with pytest.raises(ValueError, match="date .* holds 2026-02-01, perhaps for 1-2 or 2-1"):
        cell_value(datetime(2026, 2, 1), COLUMNS[0], "")
    with pytest.raises(ValueError, match="made a date of this.* holds 3-apr"):
        cell_value("3-apr", Column("size_mm", "size"), "")
    assert all(map(looks_like_a_date, ("1-feb", "02-Mar", "mrt-04", "1-2-2026", "2026-02-01")))
    assert not any(map(looks_like_a_date, ("1-2", "1-2-3", "3/4", "2-markt", "mei", 45000)))


def test_control_characters_are_removed_and_named(tmp_path):
    names = ["a\x1b[2J", "b\x07\x7f", "c\x9b", "\u202ed", "e\ufffe", "f\u2028g", "één ‘h’"]
    clean = ["a[2J", "b", "c", "d", "e", "f g", "één ‘h’"]
    path, notes = tmp_path / "a.csv", []
    path.write_text("name;length_m\n" + "".join(f"{name};1\n" for name in names), "utf-8")
    assert [row["name"] for row in read_sheet(path, COLUMNS, notes)] == clean
    assert notes == ["a.csv: control characters are left out of A2, A3, A4, A5, A6"]
    written = openpyxl.load_workbook(io.BytesIO(workbook_bytes([names])))
    assert list(next(written.active.values)) == clean
    (grid,) = grids(write_workbook(tmp_path / "a.xlsx", A=[["a_x001B_", "b_x000D_\nc"]]))
    assert (list(map(as_text, grid.rows[0])), grid.cleaned) == (["a", "b c"], [(1, 0)])


def test_a_table_is_checked_as_a_job_is(cli, tables_folder):
    path = tables_folder / "materials.csv"
    header, first, *_rest = path.read_text("utf-8-sig").splitlines()
    row = [
        {"roughness_mm": "#N/A"}.get(name, cell)
        for name, cell in zip(header.split(","), first.split(","), strict=True)
    ]
    path.unlink()
    write_workbook(path.with_suffix(".xlsx"), A=[header.split(","), row])
    assert "'#N/A' is an error" in cli("tables", "check", tables_folder, fails=True)


@pytest.mark.parametrize(
    ("rows", "message"),
    [
        ([(1_048_575, across(16_384))], "more than the limit of 250000 filled cells"),
        ([(5000, across(30))] * 2, "more than the limit of 250000 filled cells"),
        ([(20_000, across(1))], "row 10001: longer than the limit of 10000 rows"),
        ([(1, across(16_000))], "row 2: wider than the limit of 1000 filled columns"),
        (
            [(1, '<table:table-cell table:number-columns-repeated="2000000000"/>' + across(1))],
            "too many cells stand far to the right",
        ),
    ],
)
def test_repeated_cells_past_the_limits(tmp_path, rows, message):
    path = write_ods(tmp_path / "a.ods", *rows)
    assert path.stat().st_size < 1000
    with pytest.raises(UserError, match=message):
        read_sheet(path, COLUMNS, [])


def test_empty_cells_cost_nothing(tmp_path):
    empty = '<table:table-cell table:number-columns-repeated="16383"/>'
    path = write_ods(tmp_path / "a.ods", (1_048_574, empty), (1, empty + across(1)))
    cells(path)  # so that imports do not count
    tracemalloc.start()
    try:
        assert cells(path) == {"A!A1": "name", "A!B1": "length_m", "A!XFD1048576": "1"}
        assert tracemalloc.get_traced_memory()[1] < 2_000_000
    finally:
        tracemalloc.stop()


def test_the_same_limits_hold_for_text_and_xlsx(tmp_path):
    wide = ["name", "length_m", *range(1, 1000)]
    text, book = tmp_path / "a.csv", write_workbook(tmp_path / "a.xlsx", A=[wide], B=[])
    text.write_text(";".join(map(str, wide)) + "\na;1,5")
    for path in (text, book):
        with pytest.raises(UserError, match="row 1: wider than the limit of 1000 filled columns"):
            read_sheet(path, COLUMNS, [])
    text.write_text("name;length_m\n" + ("1;" * 100 + "\n") * 2500)
    with zipfile.ZipFile(book, "a") as parts:
        parts.writestr("xl/worksheets/sheet3.xml", "<c><v>1</v></c>" * 250_000)
    for path in (text, book):
        with pytest.raises(UserError, match="more than the limit of 250000 filled cells"):
            grids(path)


@pytest.mark.parametrize("start", [b"%PDF-1.7", b"\r\n<html><table>", b"\x89PNG\r\n"])
def test_what_is_no_spreadsheet_is_called_so(tmp_path, start):
    (tmp_path / "export.xls").write_bytes(start)
    with pytest.raises(UserError, match="not a spreadsheet"):
        grids(tmp_path / "export.xls")


def test_hints_suit_the_system(monkeypatch, tmp_path):
    monkeypatch.chdir(tmp_path)
    Path("-a b-draft.xlsx").touch()
    command = 'pipecalc job draft "./-a b.csv" -o "./-a b-draft2.xlsx" --language nl'
    assert hints.draft_command(Path("-a b.csv"), "nl") == command
    monkeypatch.setattr(sys, "platform", "linux")
    assert (hints.python_command(), quoted("$a")) == ("python3", "'$a'")
    monkeypatch.setattr(sys, "platform", "win32")
    assert (hints.python_command(), quoted(r"C:\$a b")) == ("py", r'"C:\$a b"')


def test_pipes_are_utf_8_whatever_the_code_page(cli, monkeypatch):
    stdin = io.TextIOWrapper(io.BytesIO("λ".encode()), "cp1252")
    monkeypatch.setattr(sys, "stdin", stdin)
    cli()
    assert stdin.read() == "λ"
