"""Sheets as installers keep them for themselves. Those in data/sheets are model-written."""

import json
import re

import openpyxl
import pytest

from pipecalc_tools.common.errors import UserError
from pipecalc_tools.office.jobs.file import read_job
from rigs.files import TESTS
from rigs.sheets import column, write_workbook

SHEETS = sorted(path for path in (TESTS / "data/sheets").iterdir() if ".meant" not in path.name)
JOBS = TESTS / "data/jobs"
PLAIN = "Van;Naar;Lengte;TE\nmeter;hal;4;\nhal;keuken;7;5\n"


@pytest.fixture
def size(cli):
    return lambda path, *options: json.loads(cli("job", "size", path, "--json", *options))


@pytest.mark.parametrize("path", SHEETS, ids=lambda path: path.name)
def test_a_sheet_gives_what_it_means(size, path):
    result, meant = size(path), size(path.with_suffix(".meant.csv"))
    for name in ("to", "flow", "pressure", "label"):
        assert [each[name] for each in result["sections"]] == [e[name] for e in meant["sections"]]
    doubts = [finding for finding in result["findings"] if "cells" in finding]
    assert all(doubt["code"].startswith("unused") for doubt in doubts)
    assert [each for each in result["findings"] if each not in doubts] == meant["findings"]


def test_the_reading_is_shown_in_the_output_and_the_report(cli, tmp_path):
    flat = TESTS / "data/sheets/flat.csv"
    cli("job", "report", flat, "-o", tmp_path / "a.html")
    for text in (cli("job", "size", flat), (tmp_path / "a.html").read_text("utf-8")):
        for expected in (
            "Traject = from and to",
            "wasm. = Washing machine",
            "20×2 = Henco 20×2",
            "supply pressure 230 kPa (row 11)",
            "1 × Dishwasher",
            "is 0.6 m above the supply",
        ):
            assert expected in text
    assert "Woorden: wasm. = Wasmachine" in cli("job", "size", flat, "--language", "nl")


@pytest.mark.parametrize(
    ("text", "fixtures"),
    [
        ("WC;Douche;Aantal wastafels\na;b;1;2;12;x", "wc_cistern*2+shower_mixer*12+basin_mixer"),
        ("Showers\na;b;1;12", "shower_mixer*12"),
        ("Aantal;Tappunt;Aantal;Tappunt\na;b;1;2;wc;3;bad", "wc_cistern*2+bath_mixer*3"),
        ("Tappunt 1;Aantal;Tappunt 2;Aantal\na;b;1;wc;2;bad;", "wc_cistern*2+bath_mixer"),
        ("Toestel;Aantal\na;b;1;2x wc;2", "wc_cistern*2"),
        ("Toestel;St.\na;b;1;wc;2\n;;;lavabo;3", "wc_cistern*2+basin_mixer*3"),
        ("Toestellen\na;b;1;wc\n;;;Totaal: 1 wc", "wc_cistern"),
        ("Hangt er\na;b;1;wc + fontein", "wc_cistern+hand_rinse_tap"),
        ("Omschrijving\na;b;1;ligbad", "bath_mixer"),
    ],
)
def test_ways_to_count_fixtures(read, text, fixtures):
    job = read(f"Van;Naar;Lengte;{text}")
    assert (column(job, "fixtures"), job["doubts"]) == ([fixtures], [])


@pytest.mark.parametrize(
    "text",
    [
        "Traject;Lengte\nm-hal;1\nhal-a;2\nhal-hang-wc;3",
        "Leiding;Lengte\nm > hal;1\nhal → a;2\nvan hal naar hang-wc;3",
        "Pijp;Lengte\nm - hal;1\nhal - a;2\nhal - hang-wc;3",
        "Waarheen;Waarvandaan;Mtr\nhal;m;1\na;hal;2\nhang-wc;hal;3",
        "Punt;Komt van;Afstand m\nhal;m;1\na;hal;2\nhang-wc;idem;3",
        "Knooppunt;;Lengte\nbegin;eind;mm\nm;hal;1000\nhal;a;2000\nhal;hang-wc;3000",
        "Maten in mm\nVan;Naar;Lengte\nm;hal;1000\nhal;a;2000\nhal;hang-wc;3000",
        "Traject;Lengte\nBegane grond\nm>hal;1\nhal>a;2\nSubtotaal;3\nhal>hang-wc;3\n\nDatum;3 mei",
    ],
)
def test_ways_to_give_the_tree(read, text):
    job = read(text)
    assert (column(job, "name"), column(job, "parent")) == (["hal", "a", "hang-wc"], [0, 1, 1])
    assert (column(job, "length"), job["doubts"]) == ([1, 2, 3], [])


def test_a_chain_that_reads_both_ways_is_not_guessed(read):
    with pytest.raises(UserError, match='--as "P=from" or --as "Q2=from"'):
        read("P;Q2;Lengte\nzolder;hal;1\nhal;kelder;2")


@pytest.mark.parametrize(
    ("heading", "cells", "more", "rises"),
    [
        ("level_m", "3|3|6,5", "", [3, 0, 3.5]),
        ("Elevation", "3||6,5", "", [3, 0, 3.5]),
        ("Peil (mm)", "+3000|3000|6500", "Watermeter op peil -800", [3.8, 0, 3.5]),
        ("Hoogte t.o.v. NAP", "5|5|8", "Hoogte meter: 2 m", [3, 0, 3]),
        ("Peil begin;Peil eind", "1;3|3;3|3;6", "", [2, 0, 3]),
        ("Verdieping", "BG|1e|2e verd.", "", [0, 3, 3]),
        ("floor", "1|1|3", "Verdiepingshoogte 2,8 m. De meter hangt in de kelder", [5.6, 0, 5.6]),
        ("Niveau", "0|+1|+2", "Teller op niveau -1", [3, 3, 3]),
        ("Niveau", "0,5|3|3", "", [0.5, 2.5, 0]),
        ("Etage;Hoogte boven vloer", "0;1|1;1|1;0,5", "", [1, 3, -0.5]),
        ("Hoger/lager", "0,6 lager|gelijk|up 2m", "", [-0.6, 0, 2]),
        ("Verdiepingen omhoog", "1|0|2", "Verdiepingen 3,2 m hoog", [3.2, 0, 6.4]),
        ("Peil", "0|0|3", "Tellerlokaal op niveau;-2,80", [2.8, 0, 3]),
        ("Hoogte t.o.v. vorig punt", "3|3|1", "", [3, 3, 1]),
        ("Level at end m above entry", "3|3|1", "", [3, 0, -2]),
        ("Verdieping;Taphoogte", "0;1|2;2|2;1", "", [1, 7, -1]),
        ("Hoogte tappunt", "1|4|4", "", [1, 3, 0]),
        ("Peil", "+600|+3900|+3900", "", [0.6, 3.3, 0]),
        ("Hoogte", "3|0|1", "", [3, 0, 1]),
        ("Hoogte", "3|3|3", "Hoogtes t.o.v. vloer begane grond", [3, 0, 0]),
    ],
)
def test_ways_to_give_heights(read, heading, cells, more, rises):
    rows = zip(("m;a;7;", "a;b;7;", "b;c;7;lavabo"), cells.split("|"), strict=True)
    lines = [f"Van;Naar;Lengte;Tappunten;{heading}", *map(";".join, rows), "", more]
    job = read("\n".join(lines))
    assert (column(job, "rise"), job["doubts"]) == (pytest.approx(rises), [])


@pytest.mark.parametrize(
    "text",
    [
        f"Voordruk;2,5 bar\nBuis;Meerlagen\nProject;Woning 7\n{PLAIN}",
        f"{PLAIN}Voordruk 2,5 bar\nMateriaal: alupex\nWerk: Woning 7",
        f"{PLAIN}\nGemeten druk bij de meter:;;2,5;bar\nBuis:;MLCP;;Project:;Woning 7",
        f"Project;Leveringsdruk [kPa];Materiaal\nWoning 7;250;meerlagen\n\n{PLAIN}",
        "Van;Naar;Lengte;TE;;Voordruk:;2,5\n"
        "meter;hal;4;;;Buis:;alpex\nhal;keuken;7;5;;Project;Woning 7",
        "Project: Woning 7\nAlles in alupex, 2,5 bar aan de teller\nTraject;Lengte\nm-a;4",
    ],
)
def test_settings_around_the_table(read, text):
    job = read(text)
    settings = job["settings"]["pressure"], job["settings"]["pipe"], job["name"]
    assert (settings, job["doubts"]) == ((250, "multilayer", "Woning 7"), [])


@pytest.mark.parametrize("note", ["Druk tussen 2 en 3 bar", "Druk 3,5 bar statisch / 2 dynamisch"])
def test_of_two_pressures_the_lower_counts(read, note):
    assert read(f"{note}\n{PLAIN}")["settings"]["pressure"] == 200


def test_numbers_of_rows_and_totals_count_nothing(read):
    job = read("Aantal;Van;Naar;Lengte;Tappunten\n1;m;a;5;wc\n2;a;b;9;wc\n3;b;c;3;wc\n;;;17;")
    assert column(job, "fixtures") == ["wc_cistern"] * 3


def test_kinds_over_cold_and_hot(read):
    job = read("Van;Naar;Lengte;wastafel;;douche;\n;;;koud;warm;koud;warm\nm;a;5;2;2;1;1")
    assert column(job, "fixtures") == ["basin_mixer*2+shower_mixer"]


def test_a_job_may_start_behind_a_booster(read):
    assert read(f"Druk na de hydrofoor;4 bar\n{PLAIN}")["settings"]["pressure"] == 400


def test_floors_from_the_headings_between_the_rows(read):
    job = read("Traject;Lengte\nKELDER\nkelder-a;2\nBEGANE GROND\na-b;4\n2e verdieping\nb-c;7")
    assert (column(job, "rise"), job["doubts"]) == ([0, 3, 6], [])


def test_settings_and_a_legend_on_another_sheet(read, tmp_path):
    rows = [["Van", "Naar", "Lengte", "Tappunten"], ["m", "a", 4, "ZT"]]
    notes = [["Uitgangspunten"], ["Voordruk", "2 bar"], ["ZT", "zitbad"]]
    job = read(write_workbook(tmp_path / "a.xlsx", Staat=rows, Info=notes))
    assert (job["settings"]["pressure"], column(job, "fixtures")) == (200, ["bath_mixer"])


@pytest.mark.parametrize(
    ("text", "doubt"),
    [
        (f"{PLAIN}\nReduceerventiel op 3 bar", "row 5 gives 3 bar, which is not used"),
        (f"Voordruk 2 bar\n{PLAIN}\nNetdruk 3 bar", "row 6 gives 300 kPa, which is not used"),
        (f"Woning in alupex\n{PLAIN}", "row 1 names Multilayer, but"),
        (f"{PLAIN}\nBoiler;60", "row 5 is no section"),
        ("from;to;length_m\nm;a;4\n1e verdieping\na;b;5", "no column gives heights"),
        ("Van;Naar;Lengte;Hoogte;Tappunten\nm;a;6;3;\na;b;4;3;wc\na;c;5;3;bad", "Hoogte=level_m"),
        ("Van;Naar;Lengte;TE;Tappunten\nm;a;1;1;bad\na;b;1;2;wc", "te=remark"),
        ("Van;Naar;Lengte;Buis\nm;a;1;Meerlagen\na;b;1;\nb;c;1;", "not the pipe before it"),
        ("Van;Naar;Lengte;Stijging;Verdieping\nm;a;9;0;0\na;b;9;0;3", "the floors do not go with"),
        ("Van;Naar;Lengte\nm;a;4200\na;b;1500", "4200 m is unusual (0.01 to 500)"),
        ("Van;Naar;Lengte;TE;Opm\nm;a;4;1;3x dezelfde", "a branch that repeats"),
        ("Peil kelder: -2,5\nVan;Naar;Lengte;Peil\nm;a;4;1", "taken to be at level 0"),
        *(
            (f"{note}\n{PLAIN}", "is not used")
            for note in (
                *("CV druk 1,5 bar", "Druk op zolder 1,8 bar", "Druk bij punt 3: 1,8 bar"),
                *("Druk 2,5 atm", "Materiaal: kunststof", "Alles in Hep2O", "Materiaal: koper 22"),
                *("Lengths in feet", "Alle wc's met drukspoeler", "Appartement (6x)"),
            )
        ),
        ("Dienstleiding tyleen 32\nTraject;Lengte\nm-a;4", "names PE SDR11, but"),
        ("Van;Naar;Lengte;Binnendiameter\nm;a;4;13", "is not used"),
        ("Van;Naar;Lengte;TE;Opm\nm;a;4;1;+ wastafel", "is not used"),
        ("Van;Naar;Lengte;TE;Ruimte\nm;a;4;1;2e verdieping", "no column gives heights"),
        ("Van;Naar;Lengte;Tappunten\nm;a;1;2 wc\na;b;1;wc\na;c;1;wc", "all that it feeds"),
        ("Van;Naar;Lengte;Continu\nm;a;4;20", "20 l/s is unusual"),
        ("Van;Naar;Lengte;Prijs wastafel\nm;a;4;20", "is not used"),
        ("Van;Naar;Lengte;TE\nm;a;1;5\na;b;1;4\na;c;1;1", "all the tap units that it feeds"),
        ("Van;Naar;Lengte;TE;Tappunten\nm;a;1;1;Badmengkraan\na;b;1;2;Fonteinkraan", "count twice"),
        ("Van;Naar;Lengte\nm;wastafel;1\nm;wc;1", "names are taken for the fixtures"),
    ],
)
def test_a_new_doubt_about_a_released_layout_is_a_warning(read, text, doubt):
    (said,) = read(text)["doubts"]
    assert doubt in said


@pytest.mark.parametrize(
    ("text", "option"),
    [
        ("Verdieping;Tappunten\nm;a;6;1;\na;b;4;zolder;wc", "zolder=2"),
        ("Tappunten\nBegane grond\nm;a;6;wc\nZolder\na;b;4;wc", "Zolder=1"),
        ("Tappunten;Aantal\nm;a;6;wc, douche;3", "Aantal=times"),
        ("Tappunten;Spoelkranen\nm;a;6;wc;3", "Spoelkranen=urinal_valve"),
    ],
)
def test_in_a_sheet_of_his_own_a_doubt_is_a_question(cli, tmp_path, text, option):
    path = tmp_path / "job.csv"
    path.write_text(f"Van;Naar;Lengte;{text}")
    assert f'--as "{option}"' in cli("job", "size", path, fails=True)
    assert "job.csv" not in cli("job", "size", path, "--as", option)


@pytest.mark.parametrize(
    ("text", "field", "loads"),
    [
        ("ΣTE\nm;a;1;6\na;b;1;4\nb;c;1;1", "te", [2, 3, 1]),
        ("WC\nm;z;1;2\nz;a;1;2\na;b;1;1\na;c;1;1", "fixtures", [None, None, *["wc_cistern"] * 2]),
    ],
)
def test_loads_that_are_summed_already_count_once(read, text, field, loads):
    assert column(read(f"Van;Naar;Lengte;{text}"), field) == loads


def test_a_remark_may_repeat_a_branch(read):
    job = read(
        "Van;Naar;Lengte;Tappunten;Haspel;Opm\nm;a;1;wc;ja;4x uitvoeren, elk een eigen leiding"
    )
    assert (column(job, "times"), column(job, "reels"), job["doubts"]) == ([4], [1], [])


def test_sizes_under_the_name_of_their_pipe(read):
    job = read("Van;Naar;Lengte;Koper Ø;Alupex (mm)\nm;a;1;22;\na;b;1;;26")
    assert (column(job, "pipe"), column(job, "size")) == (["copper", "henco"], [22, 26])


def test_the_small_cases(size, read):
    assert column(read(JOBS / "column_douche.csv"), "fixtures")[1] == "wc_cistern+shower_mixer*12"
    assert size(JOBS / "everyday_words.csv")["sections"][0]["flow"] == pytest.approx(
        0.083 * (2 * 0.25 + 4 * 0.75 + 1.5 + 3.25 + 3 * 4) ** 0.5
    )
    labels = [section["label"] for section in size(JOBS / "pipe_and_size.csv")["sections"]]
    assert labels == ["32×3", "22×1.1", "16×2", "15×1"]
    assert read(JOBS / "setting_above.csv")["settings"]["pipe"] == "multilayer"
    assert size(JOBS / "setting_below.csv")["supply"] == 200
    assert column(read(JOBS / "heights_absolute.csv"), "rise") == [3, 3, 3, 3]
    assert "heights" in size(JOBS / "heights_absolute.csv")["warnings"]
    assert "implausible" in size(JOBS / "meter_as_count.csv")["warnings"]
    assert "implausible" in size(JOBS / "boiler_as_count.csv")["warnings"]


def test_a_device_that_may_stand_at_the_other_end(size, tmp_path):
    def warnings(header, first):
        path = tmp_path / "job.csv"
        path.write_text(
            f"Van;Naar;Lengte;Hoogte;TE;Drukverhoger;Voordruk{header}\n{first}\nhydrofoor;dak;15;12;25"
        )
        return size(path)["warnings"]

    uphill = "straat;hydrofoor;30;24;;600;200"
    assert warnings("", uphill) == ["device_place"]
    assert warnings(";Apparaat aan", f"{uphill};begin") == []
    assert warnings(";Apparaat aan", f"{uphill};eind") == ["low_inlet"]
    assert warnings("", "straat;hydrofoor;3;0;;400;200") == []


def test_all_problems_are_reported_at_once(cli, tmp_path):
    error = cli("job", "size", JOBS / "three_mistakes.csv", fails=True)
    assert re.findall(r"row (\d), column (\w+)", error) == [
        ("2", "Lengte"),
        ("4", "Lengte"),
        ("3", "te"),
    ]
    path = tmp_path / "job.csv"
    path.write_text(
        "Van;Naar;Lengte;Tappunten\n" + "".join(f"m;n{n};x;plons\n" for n in range(30)) + "y;z;1"
    )
    error = cli("job", "size", path, fails=True)
    assert (
        "61 problems" in error
        and "two supplies" in error
        and len(error.replace(str(tmp_path), "")) < 600
    )


@pytest.mark.parametrize("length", [250_000, 10_000_000])
@pytest.mark.parametrize("form", ["plain", "quoted", "workbook"])
def test_a_huge_cell_is_refused_briefly_with_its_place(tmp_path, length, form):
    path, cell = tmp_path / "job.csv", "wc " * (length // 3)
    if form == "workbook":
        book = openpyxl.Workbook()
        book.active.append(["Van", "Naar", "Lengte", "Tappunten"])
        book.active.append(["a", "b", 1, "x"])
        book.active["D2"]._value = cell  # past what openpyxl itself allows
        book.save(path := tmp_path / "job.xlsx")
    else:
        quote = '"' * (form == "quoted")
        path.write_text(f"Van;Naar;Lengte;Tappunten\na;b;1;{quote}{cell}{quote}\nb;c;1;\n")
    with pytest.raises(UserError, match="row 2, column D: this cell has over 131072 characters$"):
        read_job(path, [])


@pytest.mark.parametrize("at", range(5))
def test_a_long_cell_is_not_echoed_whole(cli, tmp_path, at):
    cells = ["a", "b", "1", "wc", "Koper"]
    cells[at] = "z" * 100_000
    (tmp_path / "job.csv").write_text("Van;Naar;Lengte;Tappunten;Buis\n" + ";".join(cells))
    error = cli("job", "size", tmp_path / "job.csv", fails=True)
    assert "row 2" in error and len(error.replace(str(tmp_path), "")) < 400


def test_more_sections_than_were_checked_are_read_with_a_warning(tmp_path):
    (tmp_path / "a.csv").write_text(
        "from,to,length_m\n" + "".join(f"0,{n},1\n" for n in range(1, 5002))
    )
    notes = []
    assert len(read_job(tmp_path / "a.csv", notes).sections) == 5002 and "up to 5000" in notes[0]


@pytest.mark.parametrize("name", ["villa.ods", "villa.xls"])
def test_a_damaged_workbook_is_refused(cli, tmp_path, name):
    content = (TESTS / "data/sheets" / name).read_bytes()
    (tmp_path / name).write_bytes(content[: len(content) // 3])
    assert "save it as .xlsx or .csv" in cli("job", "size", tmp_path / name, fails=True)


def test_the_template_prints_one_page_wide(cli, tmp_path):
    cli("job", "new", tmp_path / "a.xlsx")
    sheet = openpyxl.load_workbook(tmp_path / "a.xlsx").active
    assert sheet.sheet_properties.pageSetUpPr.fitToPage and sheet.page_setup.fitToHeight == 0
    assert sheet.page_setup.fitToWidth in (None, 1) and sheet.page_setup.orientation == "landscape"
