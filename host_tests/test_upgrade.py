"""Tables of format 1, in a folder and on a handheld with the real firmware of release 1.0.0."""

import shutil

import pytest

from pipecalc_tools.runtime.firmware import Firmware, Refused
from pipecalc_tools.tables import pack as packs
from pipecalc_tools.tables.folder import read_tables
from pipecalc_tools.tables.upgrade import NEW_FAMILIES
from rigs.board import Script
from rigs.files import JOB_EXAMPLE, TESTS, edit
from rigs.release import Release

OLD_PACK = (TESTS / "data/format_1/tables.pack").read_bytes()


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
    assert (packs.format_of(OLD_PACK), packs.format_of(pack)) == (1, 3)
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
    assert families(read_tables(old_folder)) == ["copper", "stainless", "clay", "pvc"]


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
    edit(tables_folder / "families.csv", "0.02,1.2,3,", "0.02,1.2,4,")
    assert "needs a newer pipecalc" in cli("tables", "check", tables_folder, fails=True)
    with monkeypatch.context() as patch:
        patch.setattr(packs, "FORMAT", 4)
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
    assert "removed" not in output and "copper" not in output and output.count("\n  ") < 15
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
