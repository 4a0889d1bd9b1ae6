"""An own range of pipes, the folder that is set once, and the tables of format 4."""

import json
import shutil

import pytest

from pipecalc_tools.common.errors import UserError
from pipecalc_tools.device.runtime.firmware import Firmware, Refused
from pipecalc_tools.office.jobs import service
from pipecalc_tools.office.jobs.file import read_job
from pipecalc_tools.office.tables import pack as packs
from pipecalc_tools.office.tables.folder import read_tables
from reference import friction
from rigs.files import PROJECT, TESTS, edit

FORMAT_3 = TESTS / "data/format_3"  # written by release 1.2.0, the sheets for a Dutch Excel
PACK_3 = (FORMAT_3 / "tables.pack").read_bytes()
RANGE = "Buis;Maat\nUponor MLC;16x2\nUponor MLC;20x2,25\nuponor mlc;25x2,5\n"


@pytest.fixture
def folder(tmp_path):
    def holding(**files):
        (tmp_path / "own").mkdir(exist_ok=True)
        for name, text in files.items():
            (tmp_path / f"own/{name}.csv").write_text(text, encoding="utf-8")
        return tmp_path / "own"

    return holding


@pytest.fixture
def folder_3(tmp_path):
    (tmp_path / "three").mkdir()
    for name in ("families", "pipes", "valves", "fittings"):
        shutil.copy(FORMAT_3 / f"{name}.csv", tmp_path / "three")
    return tmp_path / "three"


def row_of(tables, table, code):
    return next((row for row in tables[table] if next(iter(row.values())) == code), None)


def test_a_row_for_each_size_is_enough(cli, folder):
    own, notes = folder(buizen=RANGE), []
    tables, shipped = read_tables(own, notes), read_tables()
    assert tables["families"][:-1] == shipped["families"]
    assert tables["pipes"][:-3] == shipped["pipes"]
    assert "'Uponor MLC' is taken to have roughness_mm 0.01, length_factor 1.4" in notes[-1]
    output = cli("calc", "size", "flow=0.25", "pipe=Uponor MLC", "--json", "--tables", own)
    answer = json.loads(output.splitlines()[0])
    gradient = friction.pipe(0.25, 15.5, 0.01, *friction.water(10))["gradient"]
    assert (answer["label"], answer["loss"]) == ("20×2.25", pytest.approx(14 * gradient, rel=1e-5))


def test_a_family_takes_its_figures_from_another_or_from_one_row(folder):
    sheet = (
        "pipe,size,like,k,gas\nPress,15x1,Koper,,\nPress,22x1,,,\nSteel,21.3x2,copper,0.1,yes\n"
        "Copper,22x1,,0.03,"
    )
    notes = []
    tables = read_tables(folder(pipes=sheet), notes)
    figures = ("roughness_mm", "length_factor", "max_pressure_kpa", "gas")
    assert [
        tuple(map(row_of(tables, "families", code).get, figures))
        for code in ("press", "steel", "copper")
    ] == [(0.02, 1.2, 1600, 0), (0.1, 1.2, 1600, 1), (0.03, 1.2, 1600, 1)]
    assert [row["size_mm"] for row in tables["pipes"] if row["pipe"] == "copper"] == [22]
    assert len(notes) == 1 and row_of(read_tables(), "families", "copper")["roughness_mm"] == 0.02


def test_a_range_can_also_be_added_to_a_whole_export(tables_folder):
    edit(tables_folder / "pipes.csv", "copper,10,1,", "Alupex,16,2,yes,,\ncopper,10,1,")
    assert read_tables(tables_folder)["families"][-1]["name_nl"] == "Alupex"


@pytest.mark.parametrize(
    ("table", "text", "message"),
    [
        ("pipes", "pipe,size\nKopper,15x1", "did you mean Koper\\? If it is a new family"),
        ("pipes", "pipe,size\nOwn,16", "row 2, column wall_mm: 'own' is sized by its outside"),
        ("pipes", "pipe,size,like\nOwn,16x2,wood", "column like: 'wood' is not in families"),
        ("pipes", "pipe,size,k\nOwn,16x2,0.1\nOwn,20x2,0.2", "row 3.*row 2 gives this family"),
        ("pipes", "pipe,size,k\ncopper,15x1,0.00002", "pipes.csv, row 2.*looks like metres"),
        ("pipes", "pipe,size\nA long name one,16x2\nA long name two,16x2", "room for 12"),
        ("pipes", "pipe,size\n管,16x2", "needs a letter or a digit"),
        ("pipes", "pipe,size,gas\npvc,110x3,yes", "drains or sewers cannot carry gas"),
        ("panels", "type,hoogte,W/m\nType 22.0,600,1709", "type 22 needs at least two heights"),
        ("panels", "type,height,output\n22,600,900\n22,300,961", "900 is less than in row 3"),
        ("panels", "type,height,output\nabout 22,600,900", "up to four letters or digits"),
        ("drains", "dn,bore,branch,stack\n50,44,0.8,", "stack: at least one row"),
        ("drains", "dn,bore,branch,stack\n50,44,0.8,1\n70,68,0.15,2", "row 3.*0.15 is less"),
        *(
            ("limiters", f"valve,name,min_l_h,max_l_h,min_kpa,max_kpa,high_above_l_h\n{row}", text)
            for row, text in (
                ("x,X,150,10,10,60,", "max_l_h: this must be more than min_l_h"),
                ("x,X,10,150,10,60,100", "high_min_kpa: give both"),
                ("x,RA-N 10,10,150,10,60,", "valves.csv has a valve of this code or name too"),
            )
        ),
    ],
)
def test_nonsense_is_refused_by_its_cause(folder, table, text, message):
    with pytest.raises(UserError, match=message):
        read_tables(folder(**{table: text}))


def test_the_sizes_sheet_does_not_overrule_the_owners_families(tables_folder):
    edit(tables_folder / "pipes.csv", "inch,source", "inch,source,k")
    edit(tables_folder / "pipes.csv", "copper,15,1,yes,,", "copper,15,1,yes,,,0.05")
    with pytest.raises(UserError, match="row 4, column k: families.csv gives another roughness"):
        read_tables(tables_folder)


def test_the_folder_is_set_once(cli, folder, tmp_path, monkeypatch):
    monkeypatch.setenv("PIPECALC_WORDS", str(tmp_path / "user"))
    own, size = folder(pipes="pipe,size\ncopper,18x1\ncopper,28x1"), ("calc", "size", "te=20")
    monkeypatch.chdir(own)
    assert "takes the tables in" in cli("tables", "use", ".")
    monkeypatch.chdir(tmp_path)
    assert "18×1" in cli(*size) and str(own) in cli(*size)
    assert "18×1" in cli("keys", "1 20 ENT")
    assert "22×1.1" in cli(*size, "--no-own-tables")
    assert "is not a folder" in cli("tables", "use", "nowhere", fails=True)
    assert str(own) in cli("tables", "use") and "copper 15 removed" in cli("tables", "check")
    moved = own.rename(tmp_path / "moved")
    assert "own is not there; run 'pipecalc tables use'" in cli(*size, fails=True)
    assert "18×1" in cli(*size, "--tables", moved)
    (tmp_path / "user/tables.json").write_text("[]")
    assert "is damaged" in cli(*size, fails=True)
    assert "shipped tables" in cli("tables", "use", "--shipped") and "22×1.1" in cli(*size)


@pytest.mark.parametrize(
    ("words", "shown"),
    [
        (["gas", "belasting=32", "lengte=15"], "0,4848 mbar"),
        (["gas", "belasting=32", "maat=15"], "Let op: "),
        (["gas", "buis=hout"], "Buis: geef een van Koper, RVS, Verzinkt"),
        (["gas", "kleur=rood"], "wel Belasting, Lengte, Maat"),
        (["peak", "gebouw=hut"], "Hotel; School, kantoor; Verpleeghuis"),
    ],
)
def test_calc_speaks_dutch(cli, words, shown):
    fails = len(words) == 2
    assert shown in cli("calc", *words, "--language", "nl", fails=fails)


def test_untouched_tables_of_format_3_become_the_shipped_ones(folder_3, pack):
    assert packs.format_of(PACK_3) == 3
    assert packs.upgraded(PACK_3, pack) == packs.build_pack(folder_3) == pack


def test_a_pack_of_format_3_that_was_not_upgraded_still_works(running):
    with Firmware(PACK_3) as old:
        for name in ("house", "heating"):
            job = service.encode(running, read_job(PROJECT / f"examples/{name}.csv", []), {})
            assert service.size(old, job)["sections"] == service.size(running, job)["sections"]
        assert old.calc("valve", power=1135)["kv"] == running.calc("valve", power=1135)["kv"]
        for name in ("gas", "branch"):
            with pytest.raises(Refused, match="too old for this. Run pipecalc flash"):
                old.calc(name)


def test_its_collector_is_of_clay_as_before(switch_on):
    assert "DN150" in switch_on(tables=PACK_3).press("8 4 108 ENT F2 ENT 3 DOWN 10 ENT")


def test_an_owner_of_format_3_keeps_his_own_in_folder_and_pack(cli, folder_3, pack, monkeypatch):
    edit(folder_3 / "families.csv", "water;outside;0,02;1,2;3;1600", "water;outside;0,03;1,2;3;")
    edit(folder_3 / "valves.csv", "av9;Oventrop AV9;Oventrop AV9", "aq;Own;Own")
    for table in ("families", "pipes"):
        edit(folder_3 / f"{table}.csv", "galvanised;", "steel;")
    tables = read_tables(folder_3)
    copper = row_of(tables, "families", "copper")
    assert (copper["roughness_mm"], copper["max_pressure_kpa"], copper["gas"]) == (0.03, None, 1)
    assert row_of(tables, "families", "steel")["gas"] is None
    assert [row["valve"] for row in tables["valves"] + tables["limiters"]] == [
        *("v_exact", "aq", "ra_n", "ra_n_10", "ra_n_20", "eclipse", "ra_dv")
    ]

    new = ("pvc_indoor", "ra_n_10", "ra_n_20", "elbow")
    older = {
        name: [row for row in tables[name] if next(iter(row.values())) not in new]
        for name in packs.decode(PACK_3)
    }
    older["families"] = [row | {"gas": None} for row in older["families"]]
    with monkeypatch.context() as patch:
        patch.setattr(packs, "FORMAT", 3)
        own_pack = packs.encode(older)
    assert packs.decode(packs.upgraded(own_pack, pack)) == tables


@pytest.mark.parametrize("language", ["en", "nl"])
def test_upgrade_writes_the_same_tables_in_todays_format(cli, folder_3, tmp_path, language):
    edit(folder_3 / "pipes.csv", "copper;18;1;no;;", "copper;18;1;ja;3/4;=Onze lijst\nAlu;16;2;;;")
    (folder_3 / "words.csv").write_text("word,means\nbuisje,alu", encoding="utf-8")
    before = {path: path.read_bytes() for path in folder_3.iterdir()}
    assert "is unchanged" in cli("tables", "upgrade", folder_3, "--language", language)
    new, notes = tmp_path / "three-format-4", []
    assert packs.build_pack(new, notes) == packs.build_pack(folder_3) and notes == []
    assert "'=Onze lijst" in (new / "pipes.csv").read_text(encoding="utf-8")
    assert (new / "words.csv").read_bytes() == before[folder_3 / "words.csv"]
    assert "give a new folder" in cli("tables", "upgrade", folder_3, "-o", folder_3, fails=True)
    assert before == {path: path.read_bytes() for path in folder_3.iterdir()}
