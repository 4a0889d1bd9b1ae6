"""Changing a building and the list of jobs on the keypad, without losing anything."""

import re
import shutil

import pytest

from pipecalc_tools.device.runtime.firmware import Firmware
from pipecalc_tools.office.jobs import service
from pipecalc_tools.office.jobs.file import read_job
from pipecalc_tools.office.tables.pack import build_pack
from rigs.files import TESTS, edit
from rigs.handheld import TALL, words
from rigs.trees import write_job

FLATS = [
    {"from": "street", "to": "hall", "length": 4},
    {"from": "hall", "to": "flat 1", "length": 3, "meter": 2.5},
    {"from": "flat 1", "to": "bath", "length": 5, "fixtures": "bath_mixer+basin_mixer"},
    {"from": "flat 1", "to": "1.09", "length": 2, "te": 1},
    {"from": "hall", "to": "landing", "length": 6, "te": 0.25},
]
SHAPE = "street›hall, hall›flat 1, flat 1›bath, flat 1›1.09, hall›landing"
RADIATORS = [
    {"from": "boiler", "to": "a", "length": 5},
    {"from": "a", "to": "r1", "length": 4, "power": 1000},
    {"from": "a", "to": "r2", "length": 9, "power": 3400},
]
TO_FLAT_1, TO_BATH = "DOWN DOWN", "DOWN DOWN DOWN"
DELETE, UNDO, INSERT, MOVE, COPY_TO = "F2 4", "F2 5", "F2 7", "F2 8", "F2 9"


def file_of(handheld, number=1):
    return handheld.firmware.data / f"jobs/{number}.job"


def stored(handheld):
    return service.decode(handheld.firmware, file_of(handheld).read_bytes())


def shape(handheld):
    rows = stored(handheld)["sections"]
    return ", ".join(f"{rows[row['parent']]['name']}›{row['name']}" for row in rows[1:])


@pytest.fixture
def opened(handheld, tmp_path):
    def open_job(sections, **settings):
        sheet = read_job(write_job(tmp_path / "flats.csv", sections), [])
        file_of(handheld).parent.mkdir(exist_ok=True)
        content = service.encode(handheld.firmware, sheet, {"pressure": 300} | settings)
        file_of(handheld).write_bytes(content)
        handheld.press("5 2")
        return handheld

    return open_job


@pytest.fixture
def flats(opened):
    return opened(FLATS)


def test_a_section_is_inserted_between_two_others_and_escape_leaves_it_there(flats):
    assert "hall › 2" in flats.press(f"{TO_FLAT_1} {INSERT}")
    flats.press("ESC ENT 7 ENT ESC")
    assert shape(flats) == SHAPE.replace("hall›flat 1", "hall›2, 2›flat 1")
    assert [row["length"] for row in stored(flats)["sections"][1:]] == [4, 7, 3, 5, 2, 6]


def test_a_branch_moves_with_all_its_values_but_not_into_itself(flats):
    before = {row["name"]: row | {"parent": 0} for row in stored(flats)["sections"]}
    assert "flat 1 to where?" in flats.press(f"{TO_FLAT_1} {MOVE}")
    assert "Not into itself" in flats.press("DOWN DOWN ENT")
    flats.press("ESC")
    assert shape(flats) == SHAPE
    assert "Worst:" in flats.press(f"{MOVE} UP UP ENT")
    assert shape(flats) == "street›hall, hall›landing, landing›flat 1, flat 1›bath, flat 1›1.09"
    flats.press(f"{MOVE} LEFT LEFT ENT")
    assert shape(flats) == "street›hall, hall›landing, street›flat 1, flat 1›bath, flat 1›1.09"
    assert {row["name"]: row | {"parent": 0} for row in stored(flats)["sections"]} == before


def test_a_copy_gets_names_that_follow_the_originals(flats):
    flats.press(f"{TO_FLAT_1} {COPY_TO} UP UP ENT F2 3")
    copies = (
        "landing›flat 2, flat 2›bath 2, flat 2›1.10, landing›flat 3, flat 3›bath 3, flat 3›1.11"
    )
    assert shape(flats) == f"{SHAPE}, {copies}"
    rows = [row | {"name": "", "parent": 0} for row in stored(flats)["sections"]]
    assert rows[2:5] == rows[6:9] == rows[9:]


def test_deleted_branches_come_back_after_a_power_cut(flats, switch_on):
    before = stored(flats)
    assert flats.press(f"{TO_BATH} {DELETE} {DELETE}").startswith("F2 Undo")
    assert shape(flats) == "street›hall, hall›landing"
    again = switch_on()
    assert again.press("5 2").startswith("F2 Undo")
    assert again.press(f"F2 2 {UNDO}").startswith("flats")
    assert stored(again) == before and "Undo" not in again.press("F2")


def test_undo_keeps_later_edits_and_asks_where_a_renamed_node_is(flats):
    flats.press(f"{TO_BATH} {DELETE} ENT 8 ENT UP UP ENT 2 ENT ESC")
    assert "bath to where?" in flats.press(UNDO)
    flats.press("DOWN ENT")
    assert shape(flats) == SHAPE.replace("flat 1", "A")
    assert stored(flats)["sections"][2]["length"] == 8


def test_a_branch_that_comes_back_gives_way_to_a_namesake(handheld):
    handheld.press(f"5 1 RIGHT ENT ENT ENT RIGHT ENT ENT 4 ENT {DELETE} {DELETE}")
    handheld.press(f"RIGHT 9 ENT ESC {UNDO} {UNDO}")
    assert shape(handheld) == "supply›3, 3›4, supply›2"


def test_a_branch_stays_if_it_cannot_be_kept_for_undo(flats):
    file_of(flats).with_suffix(".job.undo.new").mkdir()
    assert "Saving failed" in flats.press(f"{TO_BATH} {DELETE}")
    assert shape(flats) == SHAPE


def test_a_small_heap_edits_alike_and_keeps_no_code_of_a_menu(run_in_app, tmp_path):
    keys = (
        "5 1 RIGHT ENT ENT 4 ENT F2 3 F2 8 DOWN ENT F2 7 5 ENT ESC F2 9 ENT F2 4 F2 5 1 F2 4 2 ENT"
    )
    results = []
    for small in (False, True):
        shutil.rmtree(tmp_path / "data", ignore_errors=True)
        results.append(
            run_in_app(f"""
import sys
from pipecalc import loader
loader.is_small = {small}
press("{keys}")
look()
seen.append([name for name in sys.modules if "menu" in name or "branches" in name])""")
        )
    assert results[0] == results[1] and results[0][1] == []
    rows = words(bytes.fromhex(results[0][0]))
    assert re.search(r"Job 1 .* 2 22 \d+ 4 15 \d+ 3 15 \d+ 5 15 \d+ 6 15", rows), rows
    assert not (tmp_path / "data/errors.log").exists()


def test_the_name_is_the_first_row_and_the_others_keep_their_numbers(handheld):
    assert "Name 2 >Length 1 m Rise" in handheld.press("5 1 RIGHT")
    assert ">Booster" in handheld.press("F2 # 27")
    assert ">Name" in handheld.press("F2 # 11 UP")
    assert "Name 2 >One way 1 m Power" in handheld.press("ESC ESC # RIGHT")


def test_a_taken_name_is_refused_under_the_name_itself(flats):
    shown = flats.press(f"{TO_BATH} ENT UP ENT 44 2 555 RIGHT 555 LEFT LEFT LEFT LEFT # 44 2 555")
    shown = flats.press("RIGHT 555 ENT")
    assert "hall" in flats.lines[1] and "There already is a node 'hall'" in shown
    assert ">Name hall2" in flats.press("# # 2 ENT")


def test_the_supply_has_a_name_which_can_be_changed(handheld):
    assert "supply › 2" in handheld.press("5 1 RIGHT")
    assert "already is a node '2'" in handheld.press("ENT ESC 1 F2 4 # # # 2 ENT")
    handheld.press("7 ENT")
    assert shape(handheld) == "27›2"


@pytest.mark.parametrize(
    ("keys", "kind", "supply"),
    [("1", "water", "supply"), ("2", "heating", "pump"), ("DOWN ENT", "heating", "pump")],
)
def test_a_new_job_asks_for_its_kind(handheld, keys, kind, supply):
    assert "1 Drinking water 2 Heating" in handheld.press("5 1")
    assert "Job 1" not in handheld.press("ESC")
    handheld.press(f"ENT {keys}")
    job = stored(handheld)
    assert (job["settings"].get("kind", "water"), job["sections"][0]["name"]) == (kind, supply)


def test_two_jobs_are_never_listed_under_one_name(switch_on):
    handheld = switch_on(board=TALL)
    assert "There already is a job 'Job 1'" in handheld.press(
        "5 # ESC # ENT DOWN DOWN ENT 'Job 1' ENT"
    )
    assert "F2 Undo" in handheld.press("ESC ESC ESC F2 2 F2 2")
    shown = handheld.press("# ESC F2 3 F2 3")
    assert "2 Job 2 3 Job 1 2 4 Job 1" in shown and "Undo" not in shown
    shutil.copy(file_of(handheld, 1), file_of(handheld, 4))  # as release 1.2 allowed
    assert "2 Job 1 3 Job 2 4 Job 1 2 5 Job 1 3" in handheld.press("ESC 5")


@pytest.mark.parametrize(
    ("own", "page"),
    [({}, "Cold"), ({"heater": 60}, "Hot"), ({"heater": 60, "fixtures": "bath_mixer"}, "Cold")],
)
def test_behind_a_heater_the_fixtures_open_on_hot(opened, own, page):
    handheld = opened([FLATS[0] | own, FLATS[4]])
    assert handheld.press("DOWN ENT DOWN DOWN DOWN ENT").startswith(page)
    behind = handheld.press("ESC ESC DOWN ENT DOWN DOWN DOWN ENT")
    assert behind.startswith("Hot" if own else "Cold")


def test_advice_comes_before_a_long_list_whose_warnings_are_folded(opened):
    taps = [{"from": "hall", "to": f"t{n}", "length": 30, "rise": 25, "te": 1} for n in range(6)]
    handheld = opened([FLATS[0], *taps])
    handheld.press("F1")
    page = handheld.read_page()
    assert page.index("booster") < page.index("!t0") and "!t1" not in page
    assert "t1, t2, t3," in page and "t5." in page


@pytest.mark.parametrize("velocity", [0.5, 1, 2])
def test_another_kind_and_back_keeps_the_velocity_and_the_valve(opened, switch_on, velocity):
    handheld = opened(RADIATORS, kind="heating", valve="ra_n", max_velocity=velocity)
    before, tree = stored(handheld), handheld.text
    handheld.press("ENT UP RIGHT RIGHT")
    assert stored(handheld) == before
    assert "drinking water" in handheld.press("RIGHT")
    handheld.press("ESC ENT DOWN DOWN DOWN DOWN 1.5 ENT ESC")
    again = switch_on()
    again.press("5 2 ENT F2 2 23 RIGHT")
    assert stored(again) == before and again.press("ESC") == tree
    again.press("ENT UP RIGHT")
    assert stored(again)["settings"]["max_velocity"] == 1.5


@pytest.mark.parametrize(("form", "was"), [("DOWN ENT", "Length 4 m"), ("ENT", "Supply 300 kPa")])
def test_a_number_being_typed_is_saved_until_it_is_dropped(flats, switch_on, form, was):
    flats.press(f"{form} 275")
    assert re.sub(r"\d+", "275", was) in switch_on().press(f"5 2 {form}")
    flats.press("ESC")
    assert was in switch_on().press(f"5 2 {form}")


def test_a_job_says_once_which_sizes_new_tables_have_changed(opened, switch_on, tables_folder):
    """20 TE draw 0.371 l/s: 2.8 m/s in 15×1 and 1.85 in 18×1, which was not in stock."""
    handheld = opened([FLATS[0] | {"te": 20}, FLATS[4] | {"te": 0.01}])
    before = file_of(handheld).read_bytes()
    edit(tables_folder / "pipes.csv", "copper,54,1.5,", "copper,54,1.6,")
    assert "hall 22 2" in switch_on(tables=build_pack(tables_folder)).press("5 2")
    edit(tables_folder / "pipes.csv", "copper,18,1,no", "copper,18,1,yes")
    updated = switch_on(tables=build_pack(tables_folder))
    shown = updated.press("5 2")
    assert "give other sizes: hall 22, now 18 mm" in shown and "landing" not in shown
    assert "hall 18" in updated.press("ENT") and "hall 18" in updated.press("ESC 2")
    assert file_of(handheld).read_bytes() == before


def test_a_job_of_an_earlier_release_is_left_as_it_is(handheld):
    file_of(handheld).parent.mkdir()
    shutil.copy(TESTS / "data/format_2/tower.job", file_of(handheld))
    assert "cellar" in handheld.press("5 2")
    handheld.press("ESC")
    assert file_of(handheld).read_bytes() == (TESTS / "data/format_2/tower.job").read_bytes()


def test_the_laptop_notes_the_same_sizes_as_the_handheld(flats, pack):
    with Firmware(pack) as laptop:
        noted = service.noted_sizes(laptop, file_of(flats).read_bytes())
    assert noted == file_of(flats).with_suffix(".job.sizes").read_bytes()


@pytest.mark.parametrize(
    ("job", "settings", "table", "key", "mending"),
    [
        (FLATS, {}, "fixtures", "bath_mixer", f"{TO_BATH} ENT DOWN DOWN DOWN ENT ENT UP LEFT ESC"),
        ([FLATS[0] | {"te": 1, "size": 18}], {}, "pipes", "copper,18", "DOWN ENT F2 # 34 RIGHT"),
        (
            [FLATS[0] | {"te": 1, "pipe": "multilayer", "size": 20}],
            {},
            "pipes families",
            "multilayer",
            "DOWN ENT F2 # 35 RIGHT",
        ),
        (FLATS, {"building": "hotel"}, "buildings", "hotel", "ENT UP UP RIGHT"),
        (RADIATORS, {"kind": "heating", "valve": "ra_n"}, "valves", "ra_n", "ENT F2 2 15 RIGHT"),
    ],
    ids=["fixture", "size", "pipe", "building", "valve"],
)
def test_what_the_tables_have_lost_can_be_taken_off_or_replaced(
    opened, switch_on, tables_folder, job, settings, table, key, mending
):
    opened(job, **settings)
    for path in (tables_folder / f"{name}.csv" for name in table.split()):
        text = path.read_text(encoding="utf-8")
        path.write_text(re.sub(rf"(?m)^{key},.*\n", "", text), encoding="utf-8")
    updated = switch_on(tables=build_pack(tables_folder))
    updated.press("5 2 F1")
    assert key.split(",")[-1] in updated.read_page()
    assert "!" not in updated.press(f"ESC {mending} ESC") and "kPa" in updated.lines[-1]


def test_a_copy_gets_the_next_name_that_is_free_in_any_case(switch_on):
    handheld = switch_on(board=TALL)
    handheld.press("5 # ESC # ENT DOWN DOWN ENT 'JOB 3' ENT ESC ESC DOWN F2 1")
    assert "2 Job 4 3 Job 2 4 JOB 3 5 Job 1" in handheld.press("F2 1")
