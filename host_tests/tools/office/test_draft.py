"""A draft holds the job that its sheet holds, and every doubt until its user has dealt with it."""

import json
import re
import zipfile

import openpyxl
import pytest

from pipecalc_tools.office.sheets.checks import set_aside, without_options
from pipecalc_tools.office.sheets.grid import grids
from pipecalc_tools.office.sheets.tab import Tab
from rigs.files import PROJECT, TESTS
from rigs.sheets import write_workbook

EXAMPLE = PROJECT / "examples/own-sheet.csv"
RED, YELLOW, GREEN = "00F8B4AB", "00FFE68C", "00DDF0D5"
FAULTY = "Van;Naar;Lengte;Tappunten\nmeter;hal;?;wc\nhal;bad;;douche\nhal;keuken;3;keukenkraan"


@pytest.fixture
def draft(cli, tmp_path):
    """The workbook, with `path` for where it is. The source is a file or the text of one."""

    def make(source, *options):
        if isinstance(source, str):
            (tmp_path / "own.csv").write_text(source, encoding="utf-8")
            source = tmp_path / "own.csv"
        path, before = tmp_path / "draft.xlsx", source.read_bytes()
        cli("job", "draft", source, "-o", path, *options)
        assert source.read_bytes() == before
        book = openpyxl.load_workbook(path)
        book.file = path
        return book

    return make


def sized(cli, path, *options):
    return json.loads(cli("job", "size", path, "--json", *options))


def still_open(book):
    book.save(book.file)
    return [check.text for check in set_aside([Tab.of(grid) for grid in grids(book.file)])[1]]


def under(sheet, heading, row):
    return next(top for top in sheet[1] if top.value == heading).offset(row=row - 1)


def tick_all(book):
    for done, *_others, record in list(book["To check"].iter_rows(max_col=6))[4:]:
        if str(record.value).startswith("["):
            done.value = "x"
    book.save(book.file)


@pytest.mark.parametrize(
    ("source", "language"),
    [
        (PROJECT / "examples/house.csv", "nl"),
        (PROJECT / "examples/heating.csv", "en"),
        (TESTS / "data/sheets/villa.xls", "nl"),
        (TESTS / "data/sheets/canteen.xlsx", "en"),
        ("Regime 50/40\nRuimte;Radiator\nWoonkamer;22 600x1600\nHal;11 500x600", "nl"),
        ("Van;Naar;Lengte;Vermogen (kW)\nketel;hal;4;\nhal;kamer;6;1,2", "nl"),
    ],
)
def test_an_untouched_draft_gives_the_same_answer(cli, draft, tmp_path, source, language):
    options = ("--language", language)
    book = draft(source, *options)
    own = sized(cli, tmp_path / "own.csv" if isinstance(source, str) else source, *options)
    drafted = sized(cli, book.file, *options)
    assert own["sections"] and drafted["sections"] == own["sections"]
    assert set(drafted["warnings"]) == set(own["warnings"])
    assert any(each.type == "list" for each in book.active.data_validations.dataValidation)


def test_the_manuals_example(cli, draft):
    book = draft(EXAMPLE)
    assert "F6 '2.6 m up'" in cli("job", "size", book.file)
    assert "--strict" in cli("job", "size", book.file, "--strict", fails=True)
    under(book["Job"], "Rise (m)", 5).value = 2.6
    tick_all(book)
    printed = cli("job", "size", book.file, "--strict")
    page = (PROJECT / "docs/own-sheet.md").read_text(encoding="utf-8")
    assert all(
        line in printed for line in re.search(r"(?s)```text\n(.*?)\n```", page)[1].split("\n")
    )


def test_cells_are_coloured_with_what_the_sheet_had(cli, draft):
    book = draft(FAULTY)
    unread, missing, sure = (under(book["Job"], "Length (m)", row) for row in (2, 3, 4))
    assert (unread.value, unread.fill.fgColor.rgb) == ("?", RED)
    assert unread.comment.text.startswith("Your sheet has '?' in C2.")
    assert (missing.value, missing.fill.fgColor.rgb) == (None, RED) and missing.comment
    assert (sure.value, sure.fill.fill_type, sure.comment) == (3, None, None)
    supply = under(book["Job"], "Supply pressure (kPa)", 2)
    assert (supply.value, supply.fill.fgColor.rgb) == (None, GREEN) and "300" in supply.comment.text
    assert "'?' is not a number" in cli("job", "size", book.file, fails=True)
    unread.value, missing.value = 4, 5
    book["Your sheet (not read)"]["C4"] = 99
    book.save(book.file)
    result = sized(cli, book.file, "--strict")
    assert sum(pipe["length"] for pipe in result["pipes"]) == 4 + 5 + 3
    assert {"supply", "rise_m"} <= {each["code"] for each in result["assumptions"]}


def test_a_doubt_follows_its_cell(draft):
    book = draft("Van;Naar;Lengte;Stijging;TE\nm;a;4;1;1\na;b;900;0;1\na;c;3;0;1")
    job = book["Job"]
    assert job["C3"].fill.fgColor.rgb == YELLOW and len(still_open(book)) == 1
    job.insert_rows(2)
    job.insert_cols(1)
    job["D3"] = 5  # another row's length now stands where the doubt was
    assert len(still_open(book)) == 1
    job["C4"] = "renamed"
    assert len(still_open(book)) == 1
    job["D4"] = 9
    assert still_open(book) == []
    job["D1"] = "Metres"  # then the cell cannot be found
    assert len(still_open(book)) == 1
    job["D1"], job["D4"] = "Length (m)", 900
    job.delete_rows(4)
    assert still_open(book) == []


def test_what_is_not_computed_stays_refused(cli, draft):
    book = draft("from,to,length_m,power_w,job_name\nboiler,a,3,900,One-pipe ring")
    book["Details"]["B1"] = "House"
    book.save(book.file)
    assert "one-pipe" in cli("job", "size", book.file, fails=True)


def test_unused_cells_are_listed_and_every_tab_is_copied(draft, tmp_path):
    rows = [["Van", "Naar", "Lengte", "TE", "Kleur"], ["m", "a", 4, 1, "blauw"]]
    titles = ["Een naam van eenendertig tekens", "Een naam van eenendertig tekenS2"[:30], "Job"]
    tabs = dict(zip(titles, (rows, {7: [None, "3 bar?"]}, [["later"]]), strict=True))
    book = draft(write_workbook(tmp_path / "own.xlsx", **tabs))
    copies = book.worksheets[4:]
    assert [len(copy.title) <= 31 and copy.title.endswith("(not read)") for copy in copies] == [
        True
    ] * 3
    assert [list(row) for row in copies[0].values] == rows and copies[1]["B7"].value == "3 bar?"
    listed = " ".join(str(cell) for row in book["To check"].values for cell in row[3:5])
    assert all(text in listed for text in ("!E2", "blauw", "!B7", "3 bar?", "Job!A1", "later"))
    assert under(book["Job"], "Also in your row (not read)", 2).value.endswith("E2: blauw")


def test_text_stays_text(cli, draft):
    names = ["=1+1", "@SUM(A1)", "+x", "1-2", "007", "a\x1b\ufffeb"]
    book = draft("from;to;length_m;te\n" + "".join(f"m;{name};1;1\n" for name in names) + "=A1")
    with zipfile.ZipFile(book.file) as parts:
        assert not any(b"<f>" in parts.read(name) for name in parts.namelist())
    result = sized(cli, book.file)
    assert [section["to"] for section in result["sections"]] == [*names[:-1], "ab"]
    assert "control_characters" in result["warnings"]


@pytest.mark.parametrize("source", ["", "Boodschappen;Prijs\nmelk;1,20", "kinds_of_cell.xls"])
def test_any_spreadsheet_gives_a_draft(cli, draft, source):
    book = draft(TESTS / "data/formats" / source if source.endswith(".xls") else source)
    assert still_open(book) and cli("job", "size", book.file, fails=True)


def test_no_file_is_lost(cli, draft):
    book = draft(FAULTY)
    before, own = book.file.read_bytes(), book.file.with_name("own.csv")
    assert "your own sheet" in cli("job", "draft", book.file, "-o", book.file, fails=True)
    assert "would overwrite" in cli("job", "draft", EXAMPLE, "-o", book.file, fails=True)
    assert "end in .xlsx" in cli("job", "draft", EXAMPLE, "-o", own, fails=True)
    assert "own-draft.xlsx" in cli("job", "draft", own)
    assert "own-draft2.xlsx" in cli("job", "draft", own)
    assert (book.file.read_bytes(), own.read_text(encoding="utf-8")) == (before, FAULTY)


def test_options_are_left_out_of_a_doubt():
    assert without_options("a; say --as \"x=y\" or --as 'x=$z' (B2 'c')") == "a (B2 'c')"
    assert without_options('a; b. Is it? Say which with --as "x=y"') == "a; b. Is it?"


def test_a_draft_of_a_draft_has_each_doubt_once(cli, draft, tmp_path):
    first = draft(EXAMPLE).file.rename(tmp_path / "first.xlsx")
    (doubt,) = still_open(draft(first))
    assert "F6 '2.6 m up'" in doubt
