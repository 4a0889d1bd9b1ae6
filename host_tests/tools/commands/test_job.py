"""`pipecalc job`: sizing, the report, and the way to and from the handheld."""

import csv
import json
import re
import struct
import zlib

import openpyxl
import pytest

from pipecalc_tools import cli as command_line
from pipecalc_tools.office.sheets.writer import guard, unguard
from pipecalc_tools.office.tables import pack as packs
from reference import sizing
from rigs import printed
from rigs.board import Script, install
from rigs.chance import Chance
from rigs.files import JOB_EXAMPLE, TESTS
from rigs.report import Page
from rigs.trees import chain, random_tree, write_job

AWKWARD_NAMES = [
    "=1+1",
    "+31 6",
    "-1e verd.",
    "@hal",
    "a;=2+2",
    "007",
    "1-2",
    "1.10",
    "'t Hoekje",
    "'=x",
    'de "kelder", links',
    "<script>alert(1)</script>",
    "кухня 🚰",
    "# 3",
]


@pytest.fixture
def size(cli):
    return lambda path, *options: json.loads(cli("job", "size", path, "--json", *options))


def test_the_worked_installation(size, cli):
    result = size(JOB_EXAMPLE, "--pressure", 300, "--pipe", "copper", "--temp", 10)
    printed.check_job_example(result["sections"])
    assert (result["governing"], round(result["margin"], 1), result["warnings"]) == ("11", 97.4, [])
    assert [(pipe["label"], pipe["length"]) for pipe in result["pipes"]] == [
        ("15×1", 4.5),
        ("22×1.1", 7),
        ("28×1.2", 13),
        ("42×1.5", 3),
    ]
    assert "Lowest supply pressure for these sizes: 202.6 kPa" in cli("job", "size", JOB_EXAMPLE)


def test_a_low_supply_widens_the_pipes_and_a_hopeless_one_says_by_how_much(size, cli):
    sizes = {
        p: [s["size"] for s in size(JOB_EXAMPLE, "--pressure", p)["sections"]] for p in (300, 185)
    }
    assert sizes[185] > sizes[300] and size(JOB_EXAMPLE, "--pressure", 185)["warnings"] == []
    assert re.search(
        r"Warning at 11: [\d.]+ kPa short of the 100 kPa needed",
        cli("job", "size", JOB_EXAMPLE, "--pressure", 170),
    )


def test_a_flow_beyond_the_largest_size_is_reported(size, tmp_path):
    result = size(
        write_job(tmp_path / "job.csv", [{"from": "a", "to": "b", "length": 1, "continuous": 50}])
    )
    assert result["findings"] == [
        {"node": "b", "code": "too_fast", "text": "3.95 m/s is over the limit of 2 m/s."}
    ]


def test_a_chain_of_250_is_sized_and_251_is_not_pushed(size, cli, tmp_path):
    result = size(write_job(tmp_path / "job.csv", chain(250)))
    assert result["sections"][-1]["pressure"] == pytest.approx(
        sizing.installation(chain(250))[250]["pressure"], abs=0.01
    )
    assert "the handheld holds at most 250 sections in a job, and this has 251" in cli(
        "job", "push", write_job(tmp_path / "job.csv", chain(251)), "--port", "none", fails=True
    )


def test_a_job_as_a_dutch_excel_saves_it(size, tmp_path):
    header, *rows = JOB_EXAMPLE.read_text().replace(",", ";").replace(".", ",").splitlines()
    (tmp_path / "job.csv").write_text(
        "\r\n".join(["Café De Brug", "", header.upper(), *rows[::-1], ";;;"]), encoding="cp1252"
    )
    printed.check_job_example(size(tmp_path / "job.csv")["sections"])


@pytest.mark.parametrize(
    ("rows", "message"),
    [
        ("a,b,1\nb,c,-2", "row 3, column length_m: length must be 0 to 10000 m"),
        ("a,b,1\nb,c,", "row 3, column length_m: this cell is empty"),
        ("a,b,1\nb,c,1\na,c,1", "row 4, column to: node 'c' is fed twice, also by row 3"),
        ("a,b,1\nx,y,1", "row 3, column from: two supplies: nothing feeds 'x', nor 'a' in row 2"),
        ("a,b,1\nb,b,1", "row 3, column to: a loop: 'b' feeds itself"),
        ("a,b,1\nb,c,1\nc,a,1", "row 4, column to: a loop: rows 2, 3, 4"),
        ("a,b,1\ny,z,1\nx,y,1\ny,x,1", "row 5, column to: a loop: rows 4, 5 feed each other"),
        ("a,b,1,1.5", "row 2, column reels: reels must be a whole number"),
        ("a,b,1,,bath_mixer*two", "row 2, column fixtures: Write 'bath_mixer*two' as name*count"),
        ("a,b,1,,,300\nb,c,1,,,250", "row 3, column job_pressure_kpa: differs from row 2"),
        ("a,b,1\nb,c,1,,,9000", "row 3, column job_pressure_kpa: pressure must be 0 to 2500 kPa"),
        (f"a,{'b' * 41},1", "row 2, column to: name must be 1 to 40 characters"),
        ("", "there are no sections"),
    ],
)
def test_a_wrong_job_is_refused_naming_the_row(cli, tmp_path, rows, message):
    (tmp_path / "job.csv").write_text(f"from,to,length_m,reels,fixtures,job_pressure_kpa\n{rows}")
    assert message in cli("job", "size", tmp_path / "job.csv", fails=True)


@pytest.mark.parametrize(
    ("option", "value"), [("--pipe", "lead"), ("--temp", "120"), ("--pressure", "high")]
)
def test_a_wrong_option_is_refused_by_name(cli, option, value):
    assert f"{option} must be" in cli("job", "size", JOB_EXAMPLE, option, value, fails=True)


@pytest.mark.parametrize("lost", [{"pipe": "lead"}, {"size": 23}, {"fixtures": "jacuzzi"}])
def test_what_the_tables_lack_is_reported_and_never_replaced(size, tmp_path, lost):
    sections = [
        {"from": "a", "to": "b", "length": 2} | lost,
        {"from": "b", "to": "c", "length": 2, "te": 4},
        {"from": "a", "to": "d", "length": 2, "te": 4},
    ]
    result = size(write_job(tmp_path / "job.csv", sections))
    b, c, d = result["sections"]
    assert (b["size"], c["pressure"], d["size"], result["margin"]) == (None, None, 15, None)
    assert (b["flow"] is None) == ("fixtures" in lost)
    assert str(*lost.values()) in result["findings"][0]["text"]


def test_the_report(cli, tmp_path, pack):
    cli("job", "report", JOB_EXAMPLE, "-o", tmp_path / "en.html")
    page = Page(tmp_path / "en.html")
    for expected in (
        "Supply pressure 300 kPa",
        "32 flush valve units",
        "NEN 1006:2015",
        "December 2015",
        f"table version {packs.version(pack)}",
        "Copper 28×1.2 13.0",
        "Pressure along the governing route",
    ):
        assert expected in page.text
    assert re.search(
        r"9 → 11 cold [\d.]+ 0 [\d.]+ 0.25 15×1 13.0 1.88 [\d.]+ [\d.]+ 197.4 100", page.text
    )
    assert {"svg", "polyline"} <= page.tags and not {"src", "href"} & page.attributes

    cli(
        "job",
        "report",
        JOB_EXAMPLE,
        "-o",
        tmp_path / "nl.html",
        "--language",
        "nl",
        "--pressure",
        170,
    )
    dutch = Page(tmp_path / "nl.html").text
    assert (
        "Koper 42×1,5" in dutch
        and "kPa tekort op de benodigde 100 kPa" in dutch
        and "spoelkraaneenheden" in dutch
    )


@pytest.mark.parametrize(
    "sections",
    [
        chain(250),
        [{"from": 1, "to": 2, "length": 0}],
        [{"from": 1, "to": 2, "length": 0, "te": 1}],
        [{"from": 1, "to": 2, "length": 1, "pipe": "lead"}],
    ],
)
def test_reports_of_unusual_jobs(cli, tmp_path, sections):
    cli("job", "report", write_job(tmp_path / "job.csv", sections))
    assert "1 → 2" in Page(tmp_path / "job.html").text


@pytest.fixture
def awkward_job(tmp_path):
    sections = random_tree(Chance(1), len(AWKWARD_NAMES))
    names = {f"n{number}": name for number, name in enumerate(["meter", *AWKWARD_NAMES])}
    for section in sections:
        section.update({end: guard(names[section[end]]) for end in ("from", "to")})
    sections[2] |= {
        "fixtures": "bath_mixer.hot*2+wc_cistern",
        "length": 1234.567,
        "job_name": "../=Café <b>",
        "job_pressure_kpa": 412.5,
        "job_method": "exact",
    }
    return write_job(tmp_path / "job.csv", sections)


def test_names_stay_text_in_the_report(cli, awkward_job):
    cli("job", "report", awkward_job)
    page = Page(awkward_job.with_suffix(".html"))
    assert "script" not in page.tags
    assert all(
        name in page.text for name in [*AWKWARD_NAMES, "../=Café <b>", "2 × Bath mixer (hot)"]
    )


def test_guarding_a_name_can_always_be_undone():
    chance = Chance(12)
    for _ in range(5000):
        name = "".join(chance.choices("'=+-@;, \"1.0ae", k=chance.randrange(1, 6)))
        assert unguard(guard(name)) == name
        assert not re.search("(^|[;,])[=+@-]", guard(name))


@pytest.mark.parametrize(("language", "separator"), [("en", ","), ("nl", ";")])
def test_push_and_pull_lose_nothing(cli, size, board, awkward_job, tmp_path, language, separator):
    install("pico", board.disk)
    assert "with 14 sections" in cli("job", "push", awkward_job, "--port", board.port)
    stored = (board.disk / "data/jobs/1.job").read_bytes()
    cli("job", "pull", tmp_path / "pulled", "--port", board.port, "--language", language)
    (pulled,) = (tmp_path / "pulled").iterdir()

    cells = [
        cell
        for row in csv.reader(
            pulled.read_text(encoding="utf-8-sig").splitlines(), delimiter=separator
        )
        for cell in row
    ]
    assert [cell for cell in cells if re.match(r"[=+@]|-(?![\d.,]+$)", cell)] == []
    assert {"'007", "'1-2", "1234" + ",."[language == "en"] + "567"} <= set(cells)
    before, after = ({s["to"]: s for s in size(path)["sections"]} for path in (awkward_job, pulled))
    assert before == after and set(after) == set(AWKWARD_NAMES)

    assert "replaces the job of that name" in cli("job", "push", pulled, "--port", board.port)
    cli("job", "pull", tmp_path / "again", "--port", board.port, "--language", language)
    assert (tmp_path / "again" / pulled.name).read_bytes() == pulled.read_bytes()
    assert (board.disk / "data/jobs/deleted").read_bytes() == stored


def test_jobs_made_on_the_handheld_are_pulled_without_overwriting_anything(
    cli, size, board, tmp_path
):
    install("pico", board.disk)
    cli("job", "push", JOB_EXAMPLE, "--port", board.port, "--name", "Brug")
    seen = (
        Script()
        .press("5 2")
        .look("pushed")
        .press("ESC 1 RIGHT 2.5 ENT ENT 4 ENT ESC 1 1")
        .play(board.disk)
    )
    assert "Worst: 11 +97.4 kPa" in seen["pushed"].text
    (tmp_path / "Job 1.csv").write_text("mine")
    cli("job", "pull", tmp_path, "--port", board.port)
    assert (tmp_path / "Job 1.csv").read_text() == "mine"
    assert [section["size"] for section in size(tmp_path / "Job 1 (2).csv")["sections"]] == [15]
    assert size(tmp_path / "Job 2.csv")["sections"] == []
    assert "there are: Brug, Job 1, Job 2" in cli(
        "job", "pull", "--name", "x", "--port", board.port, fails=True
    )


def test_node_numbers_that_an_export_wrote_as_floats(size, tmp_path):
    (tmp_path / "job.csv").write_text("from,to,length_m,te\n1.0,2.0,3 m,\n2.0,3.0,1.0,4 TE")
    assert [section["to"] for section in size(tmp_path / "job.csv")["sections"]] == ["2", "3"]


def test_options_are_read_like_cells(size):
    spoken = size(JOB_EXAMPLE, "--pressure", "2,5 bar", "--pipe", "Meerlagen", "--temp", "60 °C")
    assert spoken == size(JOB_EXAMPLE, "--pressure", 250, "--pipe", "multilayer", "--temp", 60)


@pytest.mark.parametrize("form", [[], ["--json"]])
def test_strict_fails_on_a_warning_after_the_result(capsys, form):
    def run(pressure):
        arguments = ["job", "size", str(JOB_EXAMPLE), "--strict", "--pressure", pressure, *form]
        return command_line.main(arguments), *capsys.readouterr()

    assert run("300")[::2] == (0, "")
    status, output, error = run("100")
    assert status == 1 and "kPa short" in output and "low_pressure" in error


def test_a_report_replaces_only_a_report(cli, tmp_path):
    job = write_job(tmp_path / "a.csv", chain(2))
    for name, content in (("b.csv", job.read_text()), ("a.html", "<!doctype html><p>Offerte")):
        (tmp_path / name).write_text(content)
        assert "would overwrite" in cli("job", "report", job, "-o", tmp_path / name, fails=True)
        assert (tmp_path / name).read_text() == content
    assert "would overwrite" in cli("job", "report", job, "-o", job, fails=True)
    assert "must end in .html" in cli("job", "report", job, "-o", tmp_path / "c.csv", fails=True)
    for language in ("en", "nl"):
        cli("job", "report", job, "-o", tmp_path / "c.html", "--language", language)
        assert f'lang="{language}"' in (tmp_path / "c.html").read_text(encoding="utf-8")


DEVICES = {"needed": 0, "kv": 4, "meter": 2.5, "booster": 450, "reducer": 300, "heater": 60}


@pytest.mark.parametrize(("devices", "version"), [({}, 1), (DEVICES | {"job_sizing": "lean"}, 2)])
def test_converting_loses_nothing(cli, size, awkward_job, tmp_path, devices, version):
    rows = list(csv.DictReader(awkward_job.read_text(encoding="utf-8").splitlines()))
    rows[0] |= devices
    paths = [write_job(awkward_job, rows)]
    for name in ("a.job", "b.xlsx", "c.csv", "d.job"):
        paths.append(tmp_path / name)
        cli("job", "convert", paths[-2], "-o", paths[-1], "--language", "nl")
    assert paths[1].read_bytes() == paths[4].read_bytes()
    assert paths[1].read_bytes()[:5] == b"PCJB" + bytes([version])
    header, first, *_rest = csv.reader(paths[3].read_text("utf-8-sig").splitlines(), delimiter=";")
    assert (header[24], first[24], len(header)) == ("format", str(version), 32 if devices else 25)
    assert not devices or first[25:] == ["0", "4", "2,5", "450", "300", "60", "lean"]
    cells = [cell for row in openpyxl.load_workbook(paths[2]).active for cell in row]
    assert "f" not in {cell.data_type for cell in cells}
    before, after = ({s["to"]: s for s in size(path)["sections"]} for path in paths[:2])
    assert before == after
    assert "would overwrite" in cli("job", "convert", JOB_EXAMPLE, "-o", paths[1], fails=True)


def test_a_stored_job_of_the_first_release_is_sized_and_reported(cli, size, tmp_path):
    stored = TESTS / "data/format_1/jobs/1.job"
    printed.check_job_example(size(stored)["sections"])
    assert "low_pressure" in size(stored, "--pressure", "1 bar")["warnings"]
    cli("job", "report", stored, "-o", tmp_path / "a.html")
    assert "9 → 11" in Page(tmp_path / "a.html").text


def sealed(body, kind=b"PCJB", version=1):
    return struct.pack("<4sHII", kind, version, len(body), zlib.crc32(body)) + body


@pytest.mark.parametrize(
    ("spoil", "message"),
    [
        (lambda good: good[:-1], "is damaged"),
        (lambda good: good[:6], "is damaged"),
        (lambda good: good[:40] + b"?" + good[41:], "is damaged"),
        (lambda good: sealed(b"a\n{}\n"), "is damaged"),
        (lambda good: sealed(good[14:-8]), "is damaged"),
        (lambda good: sealed(good[14:].replace(b'"11"', b'"10"')), "node '10' is fed twice"),
        (lambda good: sealed(good[14:], version=99), "needs a newer pipecalc"),
        (lambda good: sealed(good[14:], kind=b"PCST"), "not a job that pipecalc has stored"),
        (lambda good: b"", "not a job that pipecalc has stored"),
    ],
)
def test_a_stored_job_that_is_not_whole_is_refused(cli, tmp_path, spoil, message):
    (tmp_path / "a.job").write_bytes(spoil((TESTS / "data/format_1/jobs/1.job").read_bytes()))
    assert message in cli("job", "size", tmp_path / "a.job", fails=True)


def test_the_first_firmware_gets_only_jobs_that_it_can_open(cli, board, tmp_path):
    install("pico", board.disk)
    (release,) = board.disk.glob("*/release.json")
    as_installed = json.loads(release.read_text())
    release.write_text(json.dumps(as_installed | {"firmware": "1.0.0"}))
    cli("job", "convert", JOB_EXAMPLE, "-o", tmp_path / "a.job")
    push = ("job", "push", tmp_path / "a.job", "--port", board.port)
    assert "run 'pipecalc flash' first" in cli(*push, "--sizing", "lean", fails=True)
    cli(*push)
    assert (board.disk / "data/jobs/1.job").read_bytes() == (tmp_path / "a.job").read_bytes()
    release.write_text(json.dumps(as_installed | {"firmware": "1.1.0"}))
    assert "is on the handheld" in cli(*push, "--sizing", "lean")
    newest = write_job(tmp_path / "b.csv", [{"from": 1, "to": 2, "length": 1, "te": 1, "times": 2}])
    assert "run 'pipecalc flash' first" in cli(
        "job", "push", newest, "--port", board.port, fails=True
    )


def test_a_chain_of_5000_is_stored_whole(cli, tmp_path):
    job = write_job(tmp_path / "a.csv", chain(5000))
    assert "at most 250 sections" in cli("job", "convert", job, "-o", tmp_path / "a.job")
    cli("job", "convert", tmp_path / "a.job", "-o", tmp_path / "b.csv")
    assert (tmp_path / "b.csv").read_text("utf-8").splitlines()[-1].startswith("4999,5000,0.5,")
