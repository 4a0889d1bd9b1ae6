"""The words table: everyday words for fixtures, pipes and headings, and the user's own."""

import io
import json
import re
import shlex

import pytest

from pipecalc_tools import cli as command_line
from pipecalc_tools.common.errors import UserError
from pipecalc_tools.common.resources import PACKAGE
from pipecalc_tools.office.meaning._roles import as_hint
from pipecalc_tools.office.meaning._terms import Terms
from pipecalc_tools.office.meaning.calculators import Calculators
from pipecalc_tools.office.meaning.columns import ROLES
from pipecalc_tools.office.reading.tallies import read_tally
from pipecalc_tools.office.reading.words import codes_in, shipped_entries
from pipecalc_tools.office.tables.pack import build_pack, decode
from pipecalc_tools.office.tables.schema import TABLES
from rigs.sheets import column


@pytest.fixture(scope="module")
def fixtures():
    return Terms().fixtures


@pytest.mark.parametrize(
    ("written", "meant"),
    [
        ("toilet, fonteintje", "wc_cistern+hand_rinse_tap"),
        ("douche, bad, 2x wastafel, wc", "shower_mixer+bath_mixer+basin_mixer*2+wc_cistern"),
        ("twee wc's en drie urinoirs", "wc_cistern*2+urinal_valve*3"),
        ("3 toiletten & 2 keukenkranen", "wc_cistern*3+kitchen_mixer*2"),
        ("2 baden; wc'tje", "bath_mixer*2+wc_cistern"),
        ("hangtoilet + inloopdouche", "wc_cistern+shower_mixer"),
        ("hang-WC / handenwasser", "wc_cistern+hand_rinse_tap"),
        ("wc/fontein", "wc_cistern+hand_rinse_tap"),
        ("wasm. + vaatw. + wast.", "washing_machine+dishwasher+basin_mixer"),
        ("wasmachinekraan, vaatwasseraansluiting", "washing_machine+dishwasher"),
        ("thermostatische douchemengkraan", "shower_mixer"),
        ("regendouche", "rain_shower"),
        ("douche (regendouche)", "rain_shower"),
        ("bad/douchemengkraan", "bath_mixer"),
        ("lavabo (2x)", "basin_mixer*2"),
        ("dubbele wastafel", "basin_mixer*2"),
        ("2 dubbele wastafels", "basin_mixer*4"),
        ('dubbele dienstkraan 1/2"', "hose_tap_15"),
        ("Slangkraan (1)", "hose_tap_15*1"),
        ('Slangkraan 1"', "hose_tap_25"),
        ('buitenkraan ¾", gevelkraan 1 duims', "hose_tap_20+hose_tap_25"),
        ("kraan buiten", "hose_tap_15"),
        ("wc (bestaand), douche (zie tek. 3)", "wc_cistern+shower_mixer"),
        ("wc, bestaand", "wc_cistern"),
        ("fontein (bij wc)", "hand_rinse_tap"),
        ("wastafel k+w, douche (koud/warm)", "basin_mixer+shower_mixer"),
        ("closet met inbouwreservoir", "wc_cistern"),
        ("wc met spoelkraan", "wc_flush_valve"),
        ("urinoir met drukspoeler", "urinal_valve"),
        ("wc met fonteintje", "wc_cistern+hand_rinse_tap"),
        ("toilet met fonteintje", "wc_cistern+hand_rinse_tap"),
        ("keuken incl. vaatwasser", "kitchen_mixer+dishwasher"),
        ("wc op 1e verdieping met fontein", "wc_cistern+hand_rinse_tap"),
        ("douche - wc", "shower_mixer+wc_cistern"),
        ("2de toilet", "wc_cistern"),
        (
            "wastafel (dubbel), lavabo (2 kranen), douches (vier)",
            "basin_mixer*2+basin_mixer*2+shower_mixer*4",
        ),
        ("dubbele wastafel (2 kranen)", "basin_mixer*2"),
        ("dubbele spoelbak", "kitchen_mixer"),
        ("3 kamers met douche en wc", "shower_mixer*3+wc_cistern*3"),
        ("2x (wc + wastafel)", "wc_cistern*2+basin_mixer*2"),
        ("toilet (wc + fontein)", "wc_cistern+hand_rinse_tap"),
        ("3 wc 2 wastafels", "wc_cistern*3+basin_mixer*2"),
        ("wc wastafel douche", "wc_cistern+basin_mixer+shower_mixer"),
        ("bad 180x80", "bath_mixer"),
        ("ligbad met handdouche", "bath_mixer"),
        ("badkamer (douche, wc)", "shower_mixer+wc_cistern"),
        ("badkamer: douche, wc", "shower_mixer+wc_cistern"),
        ("wc 2, douche 1", "wc_cistern*2+shower_mixer*1"),
        ("wc: 2", "wc_cistern*2"),
        ("2wc,1wt", "wc_cistern*2+basin_mixer*1"),
        ("2no WC, sinks x3, outside tap", "wc_cistern*2+kitchen_mixer*3+hose_tap_15"),
        ("2 brandslanghaspels, T-stuk", "reels*2"),
    ],
)
def test_everyday_words(fixtures, written, meant):
    assert read_tally(written, fixtures, ()) == (meant, [])


@pytest.mark.parametrize(
    "written",
    [
        *("zwembad", "sauna", "badkamer", "boiler", "tuinhaspel", "wc 2", "wastafel wc"),
        *("industriële vaatwasser", "douche (vervalt)", "wc (reserve)", "geen bad"),
        *("wastafel vaatwaser", "aftakking sauna", "do not use", "pressure washer"),
        *("no bath", "bad afgekoppeld", "waterless urinal", "hot tub", "wc (boven en beneden)"),
    ],
)
def test_what_a_colleague_would_ask_about_is_not_guessed(fixtures, written):
    assert read_tally(f"bidet + {written}", fixtures, ())[1] == [written]


@pytest.mark.parametrize(
    "written", ["kraan", "mengkraan", "nooddouche", "spoelkranen", "kraan bij wc", "douche-wc"]
)
def test_a_word_for_several_things_is_none_of_them(fixtures, written):
    with pytest.raises(ValueError, match="can be"):
        read_tally(written, fixtures, ())


def test_every_shipped_meaning_exists(pack, running):
    codes = {next(iter(row.values())) for rows in decode(pack).values() for row in rows}
    codes |= {choice for table in TABLES for each in table.columns for choice in each.choices}
    for name, _title in running.ask("calculators"):
        codes |= {field["name"] for field in running.ask("fields", name=name)}
    office = "".join(path.read_text("utf-8") for path in (PACKAGE / "office").rglob("*.py"))
    codes |= {*ROLES, "cold_side", "hot_side", "circulation_side", *re.findall(r'"(\w+)"', office)}
    assert {code for _words, means in shipped_entries() for code in codes_in(means)} <= codes


@pytest.mark.parametrize(
    ("written", "plain"),
    [
        (
            "demand|fixtures=2 wc's, lavabo en een haspel",
            "demand|fixtures=wc_cistern*2+basin_mixer|reels=1",
        ),
        ("demand|tappunten=warme douche", "demand|fixtures=shower_mixer.hot"),
        (
            "peak|fixtures=2 toiletten, wasm., fontein",
            "peak|fixtures=wc_cistern*2+washing_machine+aerator_tap",
        ),
        ("drain|fixtures=hangtoilet, 2 lavabo's, pompbak", "drain|fixtures=wc+basin*2+sink"),
        ("loss|flow=0.2|buis=Koper 22", "loss|flow=0.2|pipe=copper|size=22"),
        ("loss|flow=0.2|buis=alupex 20x2", "loss|flow=0.2|pipe=henco|size=20"),
        ("size|te=9|pipe=tyleen", "size|te=9|pipe=pe"),
    ],
)
def test_calculators_read_them_and_say_so(running, written, plain):
    def ask(line):
        name, *words = line.split("|")
        return Calculators(running).ask("calc", name, [word.split("=") for word in words])

    answer, remarks = ask(written)
    assert (answer, []) == ask(plain) and (remarks or "Koper" in written)


@pytest.mark.parametrize(
    ("pipe", "size", "meant"),
    [
        ("Koper 22", "", ("copper", 22)),
        ("", "Cu Ø15", ("copper", 15)),
        ("28 cu", "28", ("copper", 28)),
        ("PE100 SDR11 32x3", "", ("pe", 32)),
        ("PE 50x4,6 (tyleen)", "", ("pe", 50)),
        ("RVS 316", "22", ("stainless", 22)),
        ('gegalv. 3/4"', "", ("galvanised", 26.9)),
        ("Alupex 16x2", "", ("multilayer", 16)),
        ("Alupex", "20x2", ("henco", 20)),
        ("meerlagenbuis", "20x2,5", ("mepla", 20)),
        ("Alpex ø26", "", ("henco", 26)),
        ("Henco alupex", "16", ("henco", 16)),
        ("koperen buis", "?", ("copper", None)),
    ],
)
def test_a_pipe_and_its_size(read, pipe, size, meant):
    job = read(f"Van;Naar;Lengte;Buis;Maat\na;b;1;{pipe};{size}")
    assert (*column(job, "pipe"), *column(job, "size"), job["doubts"]) == (*meant, [])


@pytest.mark.parametrize(
    ("cells", "doubt"),
    [
        ("Koper;22x1;", "the tables have 22×1.1, not 22×1; that is used"),
        ("Kunststof;16;", "goes by its bore"),
        (";;Slangkraan 1", "is read as a tap of 1 inch"),
        (";;regendouche (25 l/min)", "the tables' load is used, not 25 l/min"),
    ],
)
def test_what_may_be_meant_otherwise_is_a_warning(read, cells, doubt):
    (said,) = read(f"Van;Naar;Lengte;Buis;Maat;Tappunten\na;b;1;{cells}")["doubts"]
    assert doubt in said


def test_loads_by_their_own_figures(read):
    job = read(
        "Van;Naar;Lengte;Tappunten\n"
        "a;b;1;kraan 0,3 l/s + stoomoven (24 l/min) + 4 TE\nb;c;1;beregening 1,8 m3/u"
    )
    assert (column(job, "tap"), column(job, "te")) == ([0.5, None], [4, 0])
    assert column(job, "continuous") == [0, 0.5]


@pytest.mark.parametrize(
    "legend",
    [
        "BK: buitenkraan",
        "BK - buitenkraan",
        "buitenkraan = BK",
        "bk;buitenkraan",
        "Legenda;BK;tuinkraan",
        "Legenda: buitenkraan (BK), fonteinkraan (FK)",
    ],
)
def test_ways_to_write_a_legend(read, legend):
    job = read(f"Van;Naar;Lengte;Tappunten\na;b;1;BK\n\n{legend}")
    assert (column(job, "fixtures"), job["doubts"]) == (["hose_tap_15"], [])


def test_a_sheets_legend_goes_before_the_table(read):
    job = read("Van;Naar;Lengte;Tappunten\na;b;1;2 BK + DO\n\nBK = douche + wc, DO = gevelkraan")
    assert column(job, "fixtures") == ["shower_mixer*2+wc_cistern*2+hose_tap_15"]
    with pytest.raises(UserError, match="'DO' is not in the tables"):
        read("Van;Naar;Lengte;Tappunten\na;b;1;DO\n\nDO = doorstroomtoestel")


@pytest.mark.parametrize(
    ("cells", "harmful"),
    [("Tappunten\na;b;1;douch", "Oogdouche"), ("Buis\na;b;1;Alupx", "PE-X")],
)
def test_a_hint_is_only_for_a_typo(read, cells, harmful):
    with pytest.raises(UserError, match="did you mean") as refusal:
        read(f"Van;Naar;Lengte;{cells}")
    assert harmful not in str(refusal.value)


@pytest.fixture
def unknown(tmp_path, monkeypatch):
    monkeypatch.setenv("PIPECALC_WORDS", str(tmp_path / "own"))
    path = tmp_path / "job.csv"
    path.write_text(
        "Van;Naar;Stukje (cm);Tappunten;Voordruk\na;b;400;2 plonzers;300\nb;c;100;plonzers"
    )
    return path


def test_without_a_terminal_the_error_shows_the_option(cli, unknown):
    assert '--as "Stukje (cm)=length_m"' in cli("job", "size", unknown, fails=True)
    length = ("--as", "Stukje (cm)=length_m")
    assert '--as "plonzers=NAME" (and in row 3)' in cli("job", "size", unknown, *length, fails=True)
    result = json.loads(cli("job", "size", unknown, *length, "--as", "plonzer=ligbad", "--json"))
    assert result["sections"][0]["flow"] == pytest.approx(0.083 * (3 * 3.25) ** 0.5)
    assert result["pipes"][0]["length"] + result["pipes"][1]["length"] == 5
    assert "no column, fixture or pipe" in cli("job", "size", unknown, "--as", "a=qqq", fails=True)


@pytest.mark.parametrize("word", ['1" kraan', "$(rm x)", "`x`", "it's", "-x", "a b"])
def test_the_option_is_safe_to_paste(word):
    option = as_hint(word, ["bath_mixer"]).partition(" with ")[2]
    assert shlex.split(option)[1].strip() == f"{word}=bath_mixer"
    assert not re.match(r'--as "[^"]*[$`]', option)


def test_at_a_terminal_it_asks_once_and_remembers(cli, unknown, monkeypatch, capsys, tmp_path):
    answers = io.StringIO("1\nbad\n99\n5\n")
    answers.isatty = lambda: True
    with monkeypatch.context() as patch:
        patch.setattr("sys.stdin", answers)
        assert command_line.main(["job", "size", str(unknown)]) == 0
    output, asked = capsys.readouterr()
    assert "1  Stukje (cm)" in asked and asked.count("5  Bath mixer") == 1
    assert "plonzers = Bath mixer" in output and "3 × Bath mixer" in output
    assert cli("job", "size", unknown) == output
    assert "plonzers,bath_mixer" in (tmp_path / "own/words.csv").read_text("utf-8")
    assert "Bath mixer" in cli("calc", "demand", "fixtures=plonzers")
    assert json.loads(cli("calc", "drain", "fixtures=plonzers", "--json"))["flow"] == pytest.approx(
        0.8
    )


def test_the_words_are_edited_like_any_table_and_stay_off_the_handheld(cli, tmp_path, pack):
    folder = tmp_path / "tables"
    cli("tables", "export", folder, "--language", "nl")
    with (folder / "words.csv").open("a", encoding="utf-8") as file:
        file.write("zitter, troon;wc_cistern;\ndouche;rain_shower;\n")
    assert "in order" in cli("tables", "check", folder) and build_pack(folder) == pack
    given = ("calc", "demand", "--json", "--tables", folder)
    own, plain = (
        json.loads(cli(*given, f"fixtures={t}"))
        for t in ("2 zitters, douche", "wc_cistern*2+rain_shower")
    )
    assert own["flow"] == plain["flow"]
    with (folder / "words.csv").open("a", encoding="utf-8") as file:
        file.write("plons;baht_mixer;\n")
    assert "column means: 'baht_mixer' is no" in cli("tables", "check", folder, fails=True)
