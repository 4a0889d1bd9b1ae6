"""Tables and jobs of older formats, also on a handheld with the real firmware of release 1.0.0."""

import shutil

import pytest

from pipecalc_tools.device.runtime.firmware import Firmware, Refused
from pipecalc_tools.office.jobs import service
from pipecalc_tools.office.jobs.file import job_csv, job_rows, read_job
from pipecalc_tools.office.tables import pack as packs
from pipecalc_tools.office.tables.folder import read_tables
from pipecalc_tools.office.tables.upgrade import NEW_FAMILIES
from rigs.board import Script
from rigs.files import JOB_EXAMPLE, TESTS, edit
from rigs.release import Release
from rigs.trees import write_job

OLD_PACK = (TESTS / "data/format_1/tables.pack").read_bytes()
FORMAT_2 = TESTS / "data/format_2"  # written by release 1.1.0


@pytest.fixture(scope="module")
def release(tmp_path_factory):
    return Release(tmp_path_factory.mktemp("release"))


@pytest.fixture
def old_folder(release, tmp_path):
    """As that release exports it in English."""
    return shutil.copytree(release.folder / "lookup", tmp_path / "old")


def remove(folder, code, *tables):
    for path in (folder / f"{table}.csv" for table in tables or ("families", "pipes")):
        lines = path.read_text(encoding="utf-8").splitlines(keepends=True)
        path.write_text("".join(line for line in lines if not line.startswith(f"{code},")), "utf-8")


def add(path, *rows):
    path.write_text(path.read_text(encoding="utf-8") + "\n".join(rows) + "\n", encoding="utf-8")


def families(tables):
    return [row["pipe"] for row in tables["families"]]


def make_it_the_owners(folder):
    edit(folder / "pipes.csv", "copper,18,1,no", "copper,18,1,yes")
    edit(folder / "water.csv", "20,1.003,998.2", "15,1.139,999.1")
    remove(folder, "pex")
    remove(folder, "mpg40", "fluids", "fluid_properties")
    add(folder / "families.csv", "alu,Henco,Henco,water,outside,0.01,1.3,")
    add(folder / "pipes.csv", "alu,16,2,yes,,", "alu,26,3,yes,,")
    add(folder / "fluids.csv", "oil,Oil,Olie,liquid,")
    add(folder / "fluid_properties.csv", "oil,0,90,880,", "oil,90,9,830,")


def test_an_untouched_pack_becomes_the_shipped_one(pack):
    assert (packs.format_of(OLD_PACK), packs.format_of(pack)) == (1, 4)
    assert packs.upgraded(OLD_PACK, pack) == pack


def test_an_old_pack_that_was_not_upgraded_says_what_it_lacks():
    with Firmware(OLD_PACK) as firmware:
        assert firmware.calc("drain", area=100)["rain"] == pytest.approx(3)
        for name, given in (("peak", {}), ("drain", {"fixtures": "wc"}), ("heating", {})):
            with pytest.raises(Refused, match="Run pipecalc flash"):
                firmware.calc(name, **given)


@pytest.mark.parametrize("language", ["en", "nl"])
def test_an_untouched_export_becomes_the_shipped_tables(release, tmp_path, pack, language):
    release.pipecalc("tables", "export", tmp_path, "--language", language)
    assert packs.build_pack(tmp_path) == pack


@pytest.mark.parametrize("table", ["families", "pipes", "water", "fluids", "fluid_properties"])
def test_so_does_one_old_table_alone_or_among_new_ones(
    old_folder, tables_folder, tmp_path, pack, table
):
    (tmp_path / "alone").mkdir()
    for folder in (tmp_path / "alone", tables_folder):
        shutil.copy(old_folder / f"{table}.csv", folder)
        assert packs.build_pack(folder) == pack


def test_an_owners_folder_keeps_his_values_and_gets_the_rest(cli, old_folder):
    make_it_the_owners(old_folder)
    assert "so mepla, raxofix, rautitan, thin_steel are added" in cli("tables", "check", old_folder)
    tables = read_tables(old_folder)
    assert not {"pex", "henco"} & set(families(tables))
    assert "mpg40" not in {row["fluid"] for row in tables["fluids"] + tables["fluid_properties"]}
    with Firmware(packs.encode(tables)) as firmware:
        assert firmware.calc("size", te=20)["size"] == 18
        assert firmware.calc("heating", temp=15)["cp"] == pytest.approx((4194 + 4183) / 2, abs=1)
        assert firmware.calc("heating", fluid="meg30", temp=40)["cp"] == 3775
        assert firmware.calc("fluid", fluid="oil", flow=1, bore=30)["loss"] > 0
        with pytest.raises(Refused, match="no cp for 'oil'"):
            firmware.calc("heating", fluid="oil")


def test_who_has_kept_only_a_few_families_gets_no_more(old_folder):
    for code in ("plastic", "multilayer", "pex", "ppr", "pe", "galvanised"):
        remove(old_folder, code)
    assert families(read_tables(old_folder)) == ["copper", "stainless", "clay", "pvc", "pvc_indoor"]


def test_what_is_removed_from_format_2_stays_away(tables_folder, pack):
    for code in NEW_FAMILIES:
        remove(tables_folder, code)
    edit(tables_folder / "fluid_properties.csv", ",3775,", ",,")
    own = packs.build_pack(tables_folder)
    assert not set(NEW_FAMILIES) & set(families(packs.decode(own)))
    assert 3775 not in [row["cp_j_kg_k"] for row in packs.decode(own)["fluid_properties"]]
    assert packs.upgraded(own, pack) == own
    (tables_folder / "pipes.csv").unlink()
    assert packs.build_pack(tables_folder) == own


def test_tables_of_a_later_format_are_refused(cli, tables_folder, monkeypatch):
    edit(tables_folder / "families.csv", "0.02,1.2,4,", "0.02,1.2,5,")
    assert "needs a newer pipecalc" in cli("tables", "check", tables_folder, fails=True)
    with monkeypatch.context() as patch:
        patch.setattr(packs, "FORMAT", 5)
        later = packs.build_pack()
    assert packs.decode(later) is None


def shows(board, *scripts):
    """The screen after each script of keys, from power-on; what they change is saved."""
    script = Script().press("ESC")  # past any note at power-on
    for index, keys in enumerate(scripts):
        script.press(keys).look(str(index))
    outcome = script.wait(13000).play(board.disk)
    return [outcome[str(index)].text for index in range(len(scripts))]


def test_the_update_from_release_1_with_own_tables_jobs_and_history(
    cli, release, board, old_folder
):
    make_it_the_owners(old_folder)
    port = ("--port", board.port)
    assert "firmware 1.0.0" in release.pipecalc(
        "flash", *port, "--board", "pico", "--tables", old_folder
    )
    release.pipecalc("job", "push", JOB_EXAMPLE, *port)
    shows(board, "1 20 ENT 12 ENT ESC 6 100 ENT 5 ENT ESC")
    data = {name: content for name, content in board.files().items() if name.startswith("data/")}
    assert set(data) == {"data/state", "data/jobs/1.job"}

    output = cli("flash", *port)
    for line in ("tables of your own, which stay", "families: mepla added", "buildings: new table"):
        assert line in output
    assert "removed" not in output and "copper" not in output and output.count("\n  ") < 16
    assert data.items() <= board.files().items()
    assert (board.disk / "b/tables.pack").read_bytes() == packs.build_pack(old_folder)

    history, size, job, heating, peak, drain = shows(
        board,
        "7 5",
        "DOWN ENT",
        "ESC ESC ESC 5 2",
        "ESC ESC 8 1 6 ENT",
        "ESC 3 2 ENT",
        "ESC 4 19.2 ENT",
    )
    assert "100 l/s DN350" in history and "20 TE 18×1" in history
    assert "18×1" in size and "Length 12 m" in size and "!" not in size
    assert "Worst: 11" in job
    assert "18×1" in heating and "0.748 l/s" in peak and "2.19 l/s" in drain
    assert "data/errors.log" not in board.files()
    assert "up to date" in cli("flash", *port)
    assert "All 108 answers agree" in cli("selftest", *port)


def test_new_tables_on_firmware_1_work_there_and_outlive_its_update(
    cli, release, board, tables_folder
):
    port = ("--port", board.port)
    release.pipecalc("flash", *port, "--board", "pico")
    remove(tables_folder, "mepla")
    edit(tables_folder / "pipes.csv", "copper,18,1,no", "copper,18,1,yes")
    output = cli("flash", *port, "--only-tables", "--tables", tables_folder)
    assert "firmware 1.0.0" in output and "run 'pipecalc flash'" in output
    shows(board, "1 20 ENT ESC 7 1 1 ENT ENT 30 ENT RIGHT RIGHT ESC")
    state = board.files()["data/state"].decode(errors="replace")  # its font is not today's
    assert "18×1" in state and "meg30" in state and "data/errors.log" not in board.files()
    # That release was wrong in the eight cases of a gas with an appliance.
    assert "8 of 60 answers differ" in cli("selftest", *port, fails=True)
    cli("job", "push", JOB_EXAMPLE, *port, "--pipe", "henco")
    cli("flash", *port)
    assert (board.disk / "b/tables.pack").read_bytes() == packs.build_pack(tables_folder)


@pytest.fixture
def folder_2(tmp_path):
    """The two tables that format 3 changed, as release 1.1.0 exports them."""
    (tmp_path / "two").mkdir()
    for name in ("families.csv", "fixtures.csv"):
        shutil.copy(FORMAT_2 / name, tmp_path / "two")
    return tmp_path / "two"


def test_untouched_tables_of_format_2_become_the_shipped_ones(folder_2, pack):
    old = (FORMAT_2 / "tables.pack").read_bytes()
    assert packs.format_of(old) == 2
    assert packs.upgraded(old, pack) == packs.build_pack(folder_2) == pack


def test_an_owner_of_format_2_keeps_his_own_and_gets_the_rest(cli, folder_2, pack):
    remove(folder_2, "mepla", "families")
    edit(folder_2 / "families.csv", "Koper,water,outside,0.02", "Koper,water,outside,0.03")
    add(folder_2 / "fixtures.csv", "wm,Washer,Wasmachine,0.2,6,,,,,")
    assert "so dishwasher, rain_shower are added" in cli("tables", "check", folder_2)
    tables = read_tables(folder_2)
    copper = tables["families"][0]
    assert (copper["roughness_mm"], copper["max_pressure_kpa"]) == (0.03, 1600)
    assert "mepla" not in families(tables)
    assert [row["fixture"] for row in tables["fixtures"] if row["name_nl"] == "Wasmachine"] == [
        "wm"
    ]


def test_an_owners_pack_of_format_2_keeps_away_what_he_removed(pack, monkeypatch):
    tables = packs.decode((FORMAT_2 / "tables.pack").read_bytes())
    for name in ("families", "pipes"):
        tables[name] = [row for row in tables[name] if row["pipe"] != "mepla"]
        tables[name] = [row | {"pipe": row["pipe"].replace("pex", "own")} for row in tables[name]]
    with monkeypatch.context() as patch:
        patch.setattr(packs, "FORMAT", 2)
        old = packs.encode(tables)
    new = packs.decode(packs.upgraded(old, pack))
    ratings = {row["pipe"]: row["max_temp_c"] for row in new["families"]}
    assert "mepla" not in ratings and (ratings["pe"], ratings["own"]) == (40, None)
    assert new["fixtures"] == packs.decode(pack)["fixtures"]


def test_what_is_removed_from_format_3_stays_away(tables_folder, pack):
    remove(tables_folder, "dishwasher", "fixtures")
    edit(tables_folder / "families.csv", "0.02,1.2,4,1600,", "0.02,1.2,4,,")
    own = packs.build_pack(tables_folder)
    tables = packs.decode(own)
    assert "dishwasher" not in [row["fixture"] for row in tables["fixtures"]]
    assert tables["families"][0]["max_pressure_kpa"] is None
    assert packs.upgraded(own, pack) == own


def test_older_fittings_get_the_elbow_unless_the_owner_has_one(old_folder, tables_folder):
    def elbows(folder):
        rows = read_tables(folder)["fittings"]
        return [row["fitting"] for row in rows if row["name_nl"] == "Knie"]

    assert elbows(old_folder) == ["elbow"]
    add(old_folder / "fittings.csv", "own,Knee,Knie,bend,fixed,1.7,,,")
    assert elbows(old_folder) == ["own"]
    remove(tables_folder, "elbow", "fittings")
    assert elbows(tables_folder) == []


def test_a_job_of_version_2_opens_whole_and_is_still_written_so(firmware):
    old = (FORMAT_2 / "tower.job").read_bytes()
    written = service.encode(firmware, read_job(FORMAT_2 / "tower.csv", []), {})
    assert service.decode(firmware, old) == service.decode(firmware, written)
    assert (old[4], written[4], len(written)) == (2, 2, len(old))
    assert job_csv(service.decode(firmware, old), ".") == (FORMAT_2 / "tower.csv").read_bytes()


def test_tables_that_were_not_upgraded_still_size_a_job():
    for old in (OLD_PACK, (FORMAT_2 / "tables.pack").read_bytes()):
        with Firmware(old) as firmware:
            result = service.size(firmware, (FORMAT_2 / "tower.job").read_bytes())
        assert "unrated" in [assumption["code"] for assumption in result["assumptions"]]


@pytest.mark.parametrize(
    ("own", "settings", "version"),
    [
        ({"times": 1, "device_at": "start"}, {}, 1),
        ({"reducer": 200, "device_at": "start"}, {}, 2),
        ({"reducer": 200, "reducer_drop": 0}, {}, 3),
        ({"heater": 60, "device_at": "end"}, {}, 3),
        ({"tap": 0.25}, {}, 3),
        ({"times": 2}, {}, 3),
        ({}, {"building": "hotel"}, 3),
        ({"circulates": "yes"}, {}, 3),
        ({}, {"kind": "heating"}, 3),
        ({}, {"kind": "water"}, 1),
    ],
)
def test_a_job_and_its_sheet_have_the_oldest_version_that_holds_them(
    firmware, tmp_path, own, settings, version
):
    path = write_job(tmp_path / "job.csv", [{"from": "a", "to": "b", "length": 2, "te": 1} | own])
    content = service.encode(firmware, read_job(path, []), settings)
    job = service.decode(firmware, content)
    assert content[4] == job_rows(job)[0]["format"] == version
    path.write_bytes(job_csv(job, "."))
    assert service.decode(firmware, service.encode(firmware, read_job(path, []), {})) == job
