"""Users' tables: forgiving about form, strict about sense."""

import csv
import datetime
import io
import re

import openpyxl
import pytest

from pipecalc_tools.common import resources
from pipecalc_tools.office.reading.numbers import decimal_mark, parse_number
from pipecalc_tools.office.tables import pack as packs
from pipecalc_tools.office.tables.folder import read_tables
from pipecalc_tools.office.tables.schema import RELATIONS, TABLES
from rigs.files import JOB_EXAMPLE, edit
from rigs.sheets import write_workbook


def test_the_pack_is_small_and_holds_everything(pack):
    tables = read_tables()
    assert packs.decode(pack) == tables
    assert len(pack) < 9000
    assert (
        len(
            packs.encode(
                {name: tables[name] for name in ("families", "pipes", "fixtures", "water")}
            )
        )
        <= 4000
    )


def test_any_damage_to_a_pack_is_noticed(pack):
    for at in range(0, len(pack), 7):
        assert packs.decode(pack[:at] + bytes([pack[at] ^ 16]) + pack[at + 1 :]) is None
        assert packs.decode(pack[:at]) is None


def test_every_table_names_its_source_and_every_relation_is_in_use():
    for table in TABLES:
        with (resources.LOOKUP / f"{table.name}.csv").open(encoding="utf-8-sig") as file:
            assert next(csv.DictReader(file))["source"]
    assert {row["relation"] for row in read_tables()["fittings"]} == set(RELATIONS)


def text_of(rows, separator=","):
    output = io.StringIO()
    csv.writer(output, delimiter=separator).writerows(rows)
    return output.getvalue()


def is_number(cell):
    return re.fullmatch(r"-?[\d.]+", cell)


def with_commas(rows):
    return [[cell.replace(".", ",") if is_number(cell) else cell for cell in row] for row in rows]


def shouted(rows):
    keep = [name.startswith("name_") for name in rows[0]]
    body = [
        [cell if kept else cell.upper() for cell, kept in zip(row, keep, strict=True)]
        for row in rows[1:]
    ]
    return [[name.upper() for name in rows[0]], *body]


def workbook(rows):
    book, output = openpyxl.Workbook(), io.BytesIO()
    book.active.append(["Read me first"])
    sheet = book.create_sheet("Blad1")
    for row in [["Our tables"], [], *rows]:
        sheet.append([None, *(float(cell) if is_number(cell) else cell or None for cell in row)])
    book.save(output)
    return output.getvalue()


FORMS = {
    "Dutch Excel": lambda rows: text_of(with_commas(rows), ";").encode("utf-8-sig"),
    "sep line": lambda rows: ("sep=;\r\n" + text_of(with_commas(rows), ";")).encode(),
    "quoted decimal commas": lambda rows: text_of(with_commas(rows)).encode(),
    "semicolons and points": lambda rows: text_of(rows, ";").encode(),
    "Unicode text": lambda rows: text_of(with_commas(rows), "\t").encode("utf-16"),
    "UTF-16 without a mark": lambda rows: text_of(rows).encode("utf-16-be"),
    "old Mac lines": lambda rows: text_of(rows).replace("\r\n", "\r").encode(),
    "capitals": lambda rows: text_of(shouted(rows)).encode(),
    "stray spaces": lambda rows: text_of(
        [[f" {cell}\xa0" for cell in row] for row in rows]
    ).encode(),
    "empty rows": lambda rows: text_of(
        [r for row in rows for r in (row, [], [""] * len(row))]
    ).encode(),
    "a title": lambda rows: text_of([["Tabellen; versie 3, 2026"], [], *rows]).encode(),
    "other order": lambda rows: text_of([row[::-1] for row in rows]).encode(),
    "workbook": workbook,
}


@pytest.mark.parametrize("form", FORMS)
def test_every_form_gives_the_same_pack(tables_folder, pack, form):
    for path in list(tables_folder.iterdir()):
        rows = list(csv.reader(path.read_text(encoding="utf-8-sig").splitlines()))
        path.unlink()
        path.with_name(path.stem.title() + (".xlsx" if form == "workbook" else ".CSV")).write_bytes(
            FORMS[form](rows)
        )
    assert packs.build_pack(tables_folder) == pack


def test_a_number_may_carry_its_columns_own_unit_and_no_other(cli, tables_folder, pack):
    edit(tables_folder / "pipes.csv", "copper,22,1.1", "copper,22 mm,1.1mm")
    assert packs.build_pack(tables_folder) == pack
    edit(tables_folder / "pipes.csv", "22 mm", "2.2 cm")
    assert "'2.2 cm' is not a number" in cli("tables", "check", tables_folder, fails=True)


def test_the_shipped_tables_survive_a_save_as_windows_1252(tables_folder, pack):
    for path in tables_folder.iterdir():
        path.write_bytes(path.read_text(encoding="utf-8-sig").encode("cp1252"))
    assert packs.build_pack(tables_folder) == pack


def test_export_for_a_dutch_excel_and_never_over_an_edit(cli, tmp_path, pack):
    cli("tables", "export", tmp_path, "--language", "nl")
    assert "copper;22;1,1;yes" in (tmp_path / "pipes.csv").read_text(encoding="utf-8")
    assert packs.build_pack(tmp_path) == pack
    edit(tmp_path / "pipes.csv", "22;1,1", "22;1")
    assert "is already there and differs" in cli(
        "tables", "export", tmp_path, "--language", "nl", fails=True
    )
    assert "pipes: copper 22, wall_mm: 1.1 -> 1" in cli("tables", "check", tmp_path)
    assert "20.00 mm" in cli("calc", "size", "te=20", "--tables", tmp_path)


def test_one_table_is_enough_and_strays_are_mentioned(cli, tmp_path):
    (tmp_path / "water.csv").write_text(
        "Temp (°C);Viscosity (mm²/s);Density (kg/m³);Prijs\n1;1,7;1000;3\n95;0,3;960;4"
    )
    (tmp_path / "pipe.csv").write_text("")
    output = cli("tables", "check", tmp_path)
    assert "; the rest is as shipped" in output
    assert "pipe.csv is not the name of a table" in output and "column prijs is not used" in output


@pytest.mark.parametrize(
    ("table", "old", "new", "message"),
    [
        (
            "pipes",
            "copper,22,1.1",
            "copper,22,11",
            "row 6, column wall_mm: a wall of 11 mm is half of 22 mm or more",
        ),
        (
            "pipes",
            "copper,22,1.1",
            "copper,15,1.1",
            "row 6, column size_mm: copper 15 is a duplicate of row 4",
        ),
        (
            "pipes",
            "copper,22,1.1",
            "copper,22,4",
            "row 6, column wall_mm: the bore of 14 mm is no wider than that of row 5",
        ),
        (
            "pipes",
            "copper,22,1.1",
            "copper,22,",
            "row 6, column wall_mm: 'copper' is sized by its outside",
        ),
        (
            "pipes",
            "copper,22,1.1",
            "copper,0.022,1.1",
            "row 6, column size_mm: 0.022 is outside 4 to 3000",
        ),
        ("pipes", "copper,22,1.1", "copper,22,dik", "row 6, column wall_mm: 'dik' is not a number"),
        (
            "pipes",
            "copper,22,1.1",
            "copper,22,1,1",
            "row 6: 7 cells under 6 columns; is a decimal comma",
        ),
        (
            "pipes",
            "copper,22,1.1",
            'copper,"22,1.1',
            "row 6, column size_mm: this cell runs on over several rows",
        ),
        ("pipes", "pvc,630,", 'pvc,"630,', "row 174: a quotation mark is never closed"),
        (
            "pipes",
            "copper,22,1.1",
            "koper,22,1.1",
            "row 6, column pipe: 'koper' is not in families.csv",
        ),
        (
            "pipes",
            "22,1.1,yes",
            "22,1.1,soms",
            "row 6, column in_stock: 'soms' is neither yes nor no",
        ),
        (
            "pipes",
            "clay,1200,",
            'clay,"1,200",',
            "column size_mm: '1,200' can be a decimal or thousands; write 1200",
        ),
        ("pipes", "wall_mm", "remark", "row 2, column wall_mm: 'copper' is sized by its outside"),
        (
            "pipes",
            "wall_mm",
            "wall_inch",
            "row 1, column wall_inch: unknown column; if it is wall_mm",
        ),
        ("pipes", ",inch,", ",wall_mm,", "row 1, column wall_mm: this column is there twice"),
        (
            "families",
            "outside,0.02,",
            "outside,20,",
            "row 2, column roughness_mm: 20 is outside 0 to 5",
        ),
        (
            "families",
            "outside,0.02,",
            "outside,1.5,",
            "row 2, column roughness_mm: 1.5 mm is over 5 % of the smallest bore; is it in µm?",
        ),
        (
            "families",
            "outside,0.02,",
            "outside,0.00002,",
            "row 2, column roughness_mm: 2e-05 looks like metres",
        ),
        ("families", "Copper,", "Половина,", "row 2, column name_en: the display has no 'П'"),
        (
            "families",
            "Copper,",
            "Half-hard copper,",
            "row 2, column name_en: 'Half-hard copper' is longer than the 12",
        ),
        ("fixtures", "0.042,0.25,,", "0.042,,,", "row 2, column cold_te: give one of"),
        (
            "water",
            "10,1.297",
            "10,0.000001297",
            "row 4, column viscosity_mm2_s: 0.000001297 is outside",
        ),
        (
            "fittings",
            "orifice,0.5",
            "orifice,0",
            "column value_1: 'orifice' needs a value from 0.01 to 1",
        ),
        ("coil", "10000,20,0.17,\n", "", "every reynolds needs a row for every coil_per_bore"),
        ("viscosity", "3.0,36.0", "3.0,33.0", "row 4, column saybolt_s: a scale must rise"),
        (
            "sewers",
            "source\ntransport,Transport sewer,Transportriool,0.5,",
            "format,source\ntransport,a,b,0.5,2,",
            "row 2, column format: this file needs a newer pipecalc",
        ),
    ],
)
def test_nonsense_is_refused_with_file_row_and_column(cli, tables_folder, table, old, new, message):
    edit(tables_folder / f"{table}.csv", old, new)
    error = cli("tables", "check", tables_folder, fails=True)
    assert f"{table}.csv" in error and message in error


@pytest.mark.parametrize(
    ("name", "content", "message"),
    [
        ("pipes.csv", b"", "no header row found; it must name the columns pipe, size_mm"),
        ("pipes.csv", bytes(range(256)), "pipes.csv"),
        ("pipes.csv", b"x" * 5_000_001, "larger than the limit of 5 MB"),
        (
            "pipes.csv",
            b"pipe,size_mm,wall_mm,in_stock\n"
            + b"".join(b"plastic,%d,,\n" % n for n in range(8, 300)),
            "row 202, column pipe: more than the limit of 200",
        ),
        ("pipes.xlsx", b"PK\x03\x04 and no more", "not a readable .xlsx workbook"),
        ("pipes.xls", b"\xd0\xcf\x11\xe0", "save it as .xlsx or .csv"),
        ("notes.doc", b"", "holds no tables"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_files_that_are_no_tables(cli, tmp_path, name, content, message):
    (tmp_path / name).write_bytes(content)
    assert message in cli("tables", "check", tmp_path, fails=True)


@pytest.mark.parametrize(
    ("cell", "message"),
    [
        (datetime.date(2026, 1, 1), "has made a date of this"),
        ("=1+0.1", "a formula without a value"),
    ],
)
def test_what_a_workbook_can_hide_in_a_cell(cli, tmp_path, cell, message):
    book = openpyxl.Workbook()
    book.active.append(["pipe", "size_mm", "wall_mm", "in_stock"])
    book.active.append(["copper", 22, cell, True])
    book.save(tmp_path / "pipes.xlsx")
    error = cli("tables", "check", tmp_path, fails=True)
    assert "row 2, column wall_mm" in error and message in error
    (tmp_path / "pipes.csv").write_text("")
    assert "are the same table; keep one" in cli("tables", "check", tmp_path, fails=True)


@pytest.mark.parametrize(
    ("cells", "separator", "value"),
    [
        (["1.529", "1.5"], ";", 1.529),
        (["1,529"], ";", 1.529),
        (["1.529"], ",", 1.529),
        (["1.234,5"], ";", 1234.5),
        (["1 200"], ";", 1200),
        (["\u22120,5"], ";", -0.5),
        (["2,0E-02"], ";", 0.02),
        (["1.200", "1,5"], ";", None),
        (["1.200"], "\t", None),
        (["1,200", "1.5", "2,5"], ";", None),
        (["nan"], ",", None),
        (["1e999"], ",", None),
    ],
)
def test_numbers_are_read_by_the_files_own_evidence(cells, separator, value):
    mark = decimal_mark(cells, separator)
    if value is None:
        with pytest.raises(ValueError, match=re.escape(cells[0])):
            parse_number(cells[0], mark)
    else:
        assert parse_number(cells[0], mark) == value


def test_pipes_as_a_dutch_installer_lists_them(tmp_path):
    (tmp_path / "families.csv").write_text(
        "Code;Naam;Gebruik;Maat volgens;Ruwheid (mm);Lengtefactor\n"
        "copper;Koper;drinkwater;buiten;0,02;1,2\nclay;Gres;riool;binnen;-;-"
    )
    (tmp_path / "pipes.csv").write_text(
        "Buis;Maat;Wanddikte;Voorraad\nWaterleiding;;;\nKoper;Ø15;1;v\nkoper;22×1,1;;-\n"
        "Gres;DN150;-;ja\nTotaal;3;;",
        encoding="utf-8",
    )
    assert [tuple(row.values())[:4] for row in read_tables(tmp_path)["pipes"][:3]] == [
        ("copper", 15, 1, 1),
        ("copper", 22, 1.1, 0),
        ("clay", 150, None, 1),
    ]


def test_a_merged_cell_holds_for_all_its_rows_and_a_hidden_sheet_for_none(tables_folder):
    rows = list(csv.reader((tables_folder / "pipes.csv").read_text("utf-8-sig").splitlines()))
    (tables_folder / "pipes.csv").unlink()
    path, merged = tables_folder / "pipes.xlsx", ["A2:A15", "D2:D3"]
    write_workbook(path, Buizen=rows, Oud=rows[:3], hidden=["Oud"], merged=merged)
    expected = read_tables()
    expected["pipes"][1]["in_stock"] = 0
    assert read_tables(tables_folder) == expected


def test_ticks_without_a_no_are_pointed_out(cli, tables_folder):
    edit(tables_folder / "pipes.csv", ",no,", ",,")
    warning = "row 2, column in_stock: a blank means yes, so copper 10, 18 will be picked"
    assert warning in cli("tables", "check", tables_folder)
    assert warning in cli("job", "size", JOB_EXAMPLE, "--tables", tables_folder, "--json")
    edit(tables_folder / "pipes.csv", ",yes,", ",,")
    assert "Warning" not in cli("tables", "check", tables_folder)


@pytest.mark.parametrize(
    ("table", "old", "new", "message"),
    [
        ("fluid_properties", "1.205", "1205", "row 4, column density_kg_m3: 1205 kg/m³ does not"),
        ("fluid_properties", ",1038", ",1.038", "1.038 kg/m³ does not go with the phase 'liquid'"),
        ("fluid_properties", "10,2.863", "11,2863", "column viscosity_mm2_s: 2863 is far from"),
        ("materials", "0.0015", "1.5", "column roughness_mm: 1.5 was shipped as 0.0015"),
    ],
)
def test_a_decimal_mark_taken_for_thousands(cli, tables_folder, table, old, new, message):
    edit(tables_folder / f"{table}.csv", old, new)
    error = cli("tables", "check", tables_folder, fails=True)
    assert message in error and "a decimal mark for thousands" in error


def test_a_lost_decimal_mark_is_pointed_out(cli, tables_folder):
    edit(tables_folder / "fixtures.csv", "3.25", "325")
    assert "325 was shipped as 3.25" in cli("tables", "check", tables_folder)
