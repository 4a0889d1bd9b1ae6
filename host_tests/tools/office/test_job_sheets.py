"""Job sheets as installers write them: read rightly, or refused, and never read in part."""

import ast
import json
import re
import string
import tracemalloc
import zipfile

import openpyxl
import pytest

from pipecalc_tools.common import resources
from pipecalc_tools.common.errors import UserError
from pipecalc_tools.common.translations import translations
from pipecalc_tools.office.jobs.file import read_job
from pipecalc_tools.office.meaning.columns import COLUMNS, JOB_COLUMNS, SECTION_COLUMNS
from pipecalc_tools.office.sheets.header import Headings
from pipecalc_tools.office.tables.pack import decode
from rigs.files import TESTS
from rigs.sheets import column, write_workbook

DUTCH_HOUSE = TESTS / "data/dutch_house.csv"
# Their labels say what they are only beside the other rows, or by their values.
BY_THEIR_PLACE = (
    "name",
    "test_flow",
    "test_node",
    "heater_capacity",
    "return_size",
    "room_temp",
    "valve_type",
    "emitter",
)
HEADER = ["from", "to", "length_m", "te"]
HOUSE = [HEADER, ["meter", "hal", 6], ["hal", "keuken", 4, 1.5], ["hal", "bad", 7, 4]]


def test_the_dutch_house_is_the_clean_one(cli):
    clean = cli("job", "size", TESTS / "data/dutch_house_clean.csv", "--json")
    assert json.loads(cli("job", "size", DUTCH_HOUSE, "--json")) == json.loads(clean)


@pytest.mark.parametrize(
    ("heading", "cell", "field", "value"),
    [
        ("hoogte", "20", "rise", 20),
        ("Hoogteverschil in meters", "–0,5", "rise", -0.5),
        ("Height (cm)", "250", "rise", 2.5),
        ("Stijging [cm]", "2,5 m", "rise", 2.5),
        ("rise_m", "2 m + 50 cm", "rise", 2.5),
        ("rise_m", "n.v.t.", "rise", 0),
        ("Tapeenheden", "0,75+1,5 TE", "te", 2.25),
        ("Spoelkranen", "32 SE", "se", 32),
        ("Haspels", "2 st", "reels", 2),
        ("Continu (m³/u)", "3,6", "continuous", 1),
        ("Nooddouche", "30 L/min", "showers", 0.5),
        ("Toestellen", "0,15 bar", "appliances", 15),
        ("Toestellen", "Badmengkraan", "fixtures", "bath_mixer"),
        ("Tappunten", '"2x Oogdouche\nFonteinkraan"', "fixtures", "eye_shower*2+hand_rinse_tap"),
        ("Materiaal", "PP-R SDR7,4", "pipe", "ppr"),
        ("Buis", "als project", "pipe", None),
        ("Buis", "-", "pipe", None),
        ("Ø", "22 x 1,1 mm", "size", 22),
        ("Temperatuur", "60 graden", "temp", 60),
        ("Max. snelheid (m/s)", "1,5", "max_velocity", 1.5),
        ("Benodigde druk (bar)", "1,5", "needed", 150),
        ("needed_kpa", "0", "needed", 0),
        ("needed_kpa", "", "needed", None),
        ("Kvs", "4", "kv", 4),
        ("Watermeter", "Qn 1,5", "meter", 2.5),
        ("Watermeter", "Q3=4 m³/h", "meter", 4),
        ("Watermeter Qn", "6", "meter", 10),
        ("Meter", "Qn2,5", "meter", 4),
        ("Drukverhoger", "7,5 bar", "booster", 750),
        ("Reduceerventiel", "300", "reducer", 300),
        ("Boiler", "60°C", "heater", 60),
    ],
)
def test_the_trades_words_and_units(read, heading, cell, field, value):
    job = read(f"Van;Naar;Lengte;{heading}\na;b;1;{cell}")
    assert (column(job, field), job["doubts"]) == ([value], [])


@pytest.mark.parametrize(
    ("heading", "cell", "message"),
    [
        ("Voordruk", "2,5", "column Voordruk: is this 2,5 bar or 2,5 kPa?"),
        ("TE", "n/a", "'n/a' is not a number"),
        ("Hoogte", "3 bar", "'3 bar' is not a number"),
        ("Hoogte", "4+30 cm+1 m", "give each part"),
        ("Watermeter", "Qn 2", "'Qn 2' is not one of Qn 1.5; Qn 2.5"),
        ("Tappunten", "3", "'3' does not say what it counts"),
        ("fixtures", "bath_mixer:3", "for a count, write bath_mixer*3"),
        ("Buis", "Kopper", "'Kopper' is not in the tables; did you mean Koper?"),
        ("Maat", "22x2", "the tables have 22×1.1, not 22×2"),
        ("Maat", "DN20", "Copper has no sizes in DN"),
        ("Hoogte;Stijging", "1;2", "column Stijging: this column is there twice, also as Hoogte"),
        ("job_sizing", "leen", "one of standard, lean; did you mean lean?"),
        ("format", "99", "needs a newer pipecalc"),
    ],
)
def test_what_could_mean_two_things_is_refused(read, heading, cell, message):
    with pytest.raises(UserError, match=re.escape(message)):
        read(f"Van;Naar;Lengte;{heading}\na;b;1;{cell}")


@pytest.mark.parametrize(
    ("text", "doubt"),
    [
        ("from;to;length_m;te;\na;b;25;4;20", "column E has no heading"),
        ("from;to;length_m;te\na;b;25;4;20", "column E has no heading"),
        ("from;to;length_m;Hoogt\na;b;25;20", "column hoogt is not used; if it is rise_m"),
        (
            "from;to;length_m;Hoogte (ft)\na;b;25;20",
            "column hoogte_ft is not used; if it is rise_m",
        ),
        ("from;to;length_m;Spoelkranen\na;b;25;2", "Spoelkranen=wc_flush_valve"),
        ("from;to;length_m;lengte\na;b;25;26", "column lengte is not used"),
        ("from;to;length_m;meter_nr\na;b;25;1234", "column meter_nr is not used"),
        ("Boiler:;60\nfrom;to;length_m\na;b;25", "row 1 stands above the header"),
        ("from;to;length_m\na;b;25\n;;;b;c;3", "column F has no heading"),
        ("b;c;3\nfrom;to;length_m\na;b;25", "row 1 stands above the header"),
        ("from;to;length_m;pipe\na;b;25;kopper", "'kopper' is not in the tables; did you mean"),
        ("from;to;length_m;pipe;size_mm\na;b;25;Verzinkt;25", "25 is read as DN25 33.7×3.2"),
    ],
)
def test_what_is_not_used_or_not_certain_is_said(read, text, doubt):
    job = read(text)
    (said,) = job["doubts"]
    assert doubt in said and column(job, "length") == [25]


def test_a_doubt_is_a_warning_in_the_result_and_the_report(cli, tmp_path):
    path = tmp_path / "job.csv"
    path.write_text("from;to;length_m;te;job_pressure_kpa;\nmeter;zolder;25;4;300;20")
    assert json.loads(cli("job", "size", path, "--json"))["warnings"] == ["unused_column"]
    assert "job.csv: column F has no heading" in cli("job", "size", path)
    cli("job", "report", path, "--language", "nl")
    page = path.with_suffix(".html").read_text(encoding="utf-8")
    assert "kolom F heeft geen kop" in page and str(tmp_path) not in page


def test_rows_that_are_no_sections(read):
    job = read(
        "Woning 12;Jansen;Dorpsstraat\nNr;Van;Naar;Lengte;Voordruk;Opmerking;Prijs\n;-;-;cm;bar\n"
        "--;--;--;--\n"
        ";Begane grond\n1;meter;Totaal;600;2,5;zie tekening;-\n;Subtotaal;;600\n"
        "Nr;Van;Naar;Lengte\n2;Totaal;som;400\nTotaal;;;1000\n;;;;;nog nameten\n;Opgesteld 3 mei"
    )
    assert (column(job, "name"), column(job, "length")) == (["Totaal", "som"], [6, 4])
    assert (job["settings"]["pressure"], job["doubts"]) == (250, [])


@pytest.mark.parametrize("row", ["b,c,4", ";c", ";;4", ";;;Badmengkraan", "Totaal;c"])
def test_part_of_a_section_is_no_heading(read, row):
    with pytest.raises(UserError, match="row 3, column .*: this cell is empty"):
        read(f"Van;Naar;Lengte;Tappunten\na;b;1;\n{row}")


def test_columns_in_any_order(read):
    lines = DUTCH_HOUSE.read_text(encoding="utf-8-sig").splitlines()
    expected = read("\n".join(lines))
    assert read("\n".join(";".join(line.split(";")[::-1]) for line in lines)) == expected


def test_a_node_in_any_case(read):
    with pytest.raises(UserError, match="row 4, column to: node 'hal' is fed twice"):
        read("from;to;length_m\nmeter;hal;6\nhal;keuken;3\nkeuken;Hal;6")
    with pytest.raises(UserError, match="nothing feeds 'kueken'.*did you mean keuken"):
        read("from;to;length_m\nmeter;keuken;6\nkueken;kraan;3")
    job = read("from;to;length_m\nMeter;A;1\nMETER;a;1\na;b;1\nB;c;1")
    assert column(job, "parent") == [0, 0, 2, 3]
    assert "'a' and 'A' are taken to be two nodes" in job["doubts"][0]


def test_every_row_of_the_handheld_heads_its_column(running):
    headings, dutch = Headings(COLUMNS), translations("nl", "handheld")
    settings, section = running.ask("job", action="fields")
    own = [field for field in settings if field["name"] not in (*SECTION_COLUMNS, "name")]
    for fields, columns in ((own, JOB_COLUMNS), (section, SECTION_COLUMNS)):
        for field in (each for each in fields if each["name"] not in BY_THEIR_PLACE):
            unit, english = field["units"][0][0], field["labels"][0]
            assert unit == columns[field["name"]].unit
            for label in (english, dutch.get(english, english)):
                heading = headings.meaning(f"{label} {unit}")
                assert heading and heading.column is columns[field["name"]], label


@pytest.mark.parametrize(("language", "hot", "mark"), [("en", "hot", "."), ("nl", "warm", ",")])
def test_every_pipe_size_and_fixture_as_it_is_printed(read, pack, language, hot, mark):
    tables, name = decode(pack), f"name_{language}"
    families = {row["pipe"]: row[name] for row in tables["families"] if row["use"] == "water"}
    sizes = [row for row in tables["pipes"] if row["pipe"] in families]
    labels = [
        f"{row['size_mm']}×{row['wall_mm']}" if row["wall_mm"] else f"Ø{row['size_mm']}"
        for row in sizes
    ]
    kinds = {row["fixture"]: row[name] for row in tables["fixtures"]}
    kinds |= {
        f"{r['fixture']}.hot": f"{r[name]} ({hot})" for r in tables["fixtures"] if r["hot_te"]
    }
    lines = [
        f"a;n{number};1;{families[row['pipe']]};{label.replace('.', mark)};"
        for number, (row, label) in enumerate(zip(sizes, labels, strict=True))
    ]
    lines[0] += ", ".join(f"2 × {label}" for label in kinds.values())
    job = read("\n".join(["from;to;length_m;pipe;size_mm;fixtures", *lines]))
    assert column(job, "pipe") == [row["pipe"] for row in sizes]
    assert column(job, "size") == [row["size_mm"] for row in sizes]
    assert column(job, "fixtures")[0] == "+".join(f"{code}*2" for code in kinds)


def test_sheets_of_a_workbook(read, cli, tmp_path):
    warm = [[*HEADER, "temp_c"], ["boiler", "douche", 5, 0.25, 60]]
    path = write_workbook(tmp_path / "huis.xlsx", Koud=HOUSE, Warm=warm, Leeg=[HEADER])
    with pytest.raises(UserError, match="sheets 'Koud' and 'Warm' each .* --sheet"):
        read(path)
    with pytest.raises(UserError, match="no sheet 'Lauw'; there are Koud, Warm"):
        read(path, "Lauw")
    assert (read(path, "warm")["name"], column(read(path, "warm"), "temp")) == ("huis warm", [60])
    assert "huis Koud.html" in cli("job", "report", path, "--sheet", "Koud")
    write_workbook(path, Koud=HOUSE, Warm=warm, hidden=["Warm"])
    assert column(read(path), "name") == ["hal", "keuken", "bad"]
    write_workbook(path, Koud=HOUSE, Warm=[["Van", "Naar", "Mtr"], warm[1]])
    assert read(path)["doubts"] == ["huis.xlsx: sheet 'Warm' lacks a column and is not used"]
    write_workbook(path, Uitleg=[["Zie boven"]], Warm=warm, hidden=["Warm"])
    with pytest.raises(UserError, match="only the hidden sheet 'Warm' fits"):
        read(path)


def test_merged_cells(read, tmp_path):
    path = tmp_path / "job.xlsx"
    rows = [[*HEADER, "pipe", "temp_c"], ["meter", "hal", 6, None, "pex", 60], *HOUSE[2:]]
    job = read(write_workbook(path, Koud=rows, merged=["A3:A4", "E2:E4", "F2:F3"]))
    assert (column(job, "parent"), column(job, "pipe")) == ([0, 1, 1], ["pex"] * 3)
    assert column(job, "temp") == [60, 60, None]
    for cells, name in (("D3:D4", "te"), ("C3:C4", "length_m")):
        with pytest.raises(UserError, match=f"row 3, column {name}: .* each row, or for all"):
            read(write_workbook(path, Koud=rows, merged=[cells]))
    tall = {1: HEADER, 2: ["Kelder"], 3: ["a", "b", 6, 4], 5: ["b", "c", 1, 2]}
    job = read(write_workbook(path, Koud=tall, merged=["A2:D2", *(f"{c}3:{c}4" for c in "ABCD")]))
    assert (column(job, "te"), job["doubts"]) == ([4, 2], [])
    (doubt,) = read(write_workbook(path, Koud=rows, merged=["C3:D3"]))["doubts"]
    assert "row 3, column length_m: merged with column te" in doubt


def test_rows_far_down_and_columns_far_right(read, tmp_path):
    rows = {300: HEADER, 301: HOUSE[1], 20_000: [*HOUSE[2], *[None] * 300, 20]}
    job = read(write_workbook(tmp_path / "job.xlsx", Koud=rows))
    assert column(job, "name") == ["hal", "keuken"] and "column KS has no" in job["doubts"][0]
    with pytest.raises(UserError, match="row 20003, column length_m: 'x' is not"):
        read("from;to;length_m\na;b;1\n" + ";;\n" * 20_000 + "b;c;x")
    with pytest.raises(UserError, match="row 10001: longer than the limit of 10000 rows"):
        read("from;to;length_m\n" + "a;b;1\n" * 10_000)


def test_padding_is_not_kept(tmp_path):
    """Each file has some 6 MB of it."""
    text, book = tmp_path / "job.csv", tmp_path / "job.xlsx"
    text.write_bytes(DUTCH_HOUSE.read_bytes() + b"\n" + (b";" * 60 + b"\r\n") * 100_000)
    formatted = b'<row r="%d" ht="15" customHeight="1"><c r="A%d" s="0"/></row>'
    padding = b"".join(formatted % (n, n) for n in range(5, 100_000)) + b'<row r="100000"'
    plain = write_workbook(
        tmp_path / "plain.xlsx", Koud=dict(enumerate(HOUSE, 1)) | {100_000: ["bad", "wc", 1]}
    )
    with zipfile.ZipFile(plain) as parts, zipfile.ZipFile(book, "w") as padded:
        for name in parts.namelist():
            padded.writestr(name, parts.read(name).replace(b'<row r="100000"', padding))
    read_job(plain, [])  # so that imports do not count
    tracemalloc.start()
    try:
        assert [len(read_job(path, []).sections) for path in (text, book)] == [5, 5]
        assert tracemalloc.get_traced_memory()[1] < 3_000_000
    finally:
        tracemalloc.stop()


@pytest.mark.parametrize(
    ("language", "first", "pipe"), [("en", "From", "Copper"), ("nl", "Van", "Koper")]
)
def test_a_new_workbook(cli, read, tmp_path, language, first, pipe):
    path = tmp_path / "huis.xlsx"
    cli("job", "new", tmp_path / "huis", "--language", language)
    job = read(path)
    assert (column(job, "fixtures"), job["doubts"]) == (
        ["wc_cistern+basin_mixer", None, "basin_mixer"],
        [],
    )
    book = openpyxl.load_workbook(path)
    *header, _remark = next(book.active.values)
    assert header[0] == first and all(map(Headings(COLUMNS).meaning, header))
    lists = [each for each in book.active.data_validations.dataValidation if each.type == "list"]
    title, cells = lists[1].formula1.split("!")
    pipes = [cell.value for (cell,) in book[title.strip("'")][cells.replace("$", "")]]
    assert pipes[0] == pipe and "PE-X" in pipes and "PVC SN8" not in pipes
    book.active["C2"] = 9
    book.save(path)
    assert "would overwrite" in cli("job", "new", path, fails=True)
    assert column(read(path), "length")[0] == 9


def test_errors_in_dutch(cli, tmp_path):
    path = tmp_path / "job.csv"
    for cell, message in (("zes", "'zes' is geen getal"), ("-6", "Lengte: geef 0 tot 10000 m")):
        path.write_text(f"Van;Naar;Lengte\na;b;{cell}")
        error = cli("job", "size", path, "--language", "nl", fails=True)
        assert f"rij 2, kolom Lengte: {message}" in error
    assert "row 2" in cli("job", "size", path, fails=True)


@pytest.mark.parametrize("language", list(resources.decimal_marks())[1:])
def test_all_that_is_said_of_files_is_translated_with_the_same_blanks(language):
    said = {
        node.args[0].value
        for path in resources.PACKAGE.rglob("*.py")
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8")))
        if isinstance(node, ast.Call) and ast.unparse(node.func) == "say"
    }
    translated = translations(language, "files")
    assert set(translated) == said

    def blanks(text):
        return {name for _text, name, _spec, _as in string.Formatter().parse(text) if name}

    assert [text for text in said if blanks(text) != blanks(translated[text])] == []
