"""Jobs on the keypad."""

import re

import pytest

from pipecalc_tools.device.keypad import KEYS, parse_script
from pipecalc_tools.office.jobs import service
from pipecalc_tools.office.jobs.file import read_job
from pipecalc_tools.office.tables.pack import build_pack
from rigs import printed
from rigs.chance import Chance
from rigs.files import JOB_EXAMPLE, PROJECT, TESTS, edit
from rigs.trees import EXAMPLE_KEYS, chain, random_tree, with_devices, write_job


def stored(handheld, number=1):
    return (handheld.firmware.data / f"jobs/{number}.job").read_bytes()


def put_on(handheld, path):
    (handheld.firmware.data / "jobs").mkdir(exist_ok=True)
    content = service.encode(handheld.firmware, read_job(path, []), {})
    (handheld.firmware.data / "jobs/1.job").write_bytes(content)


@pytest.fixture
def example(handheld):
    put_on(handheld, JOB_EXAMPLE)
    handheld.press("5 2")
    return handheld


def test_the_worked_installation_keyed_in(handheld):
    assert "Worst: 11 +97.4 kPa" in handheld.press(EXAMPLE_KEYS)
    printed.check_job_example(service.size(handheld.firmware, stored(handheld))["sections"])
    for row in printed.printed("job_example_printed"):
        handheld.press(f"F1 ESC {row['to']}")
        node, size, pressure = re.search(r"> ?(\d+) (\d+) (\d+)", handheld.text).groups()
        assert (node, size) == (row["to"], row["size"])
        assert abs(int(pressure) - float(row["pressure_kpa"])) <= 3  # 2.5, and the screen rounds
    handheld.press("F1")
    summary = handheld.read_page()
    assert "Worst outlet 11 Margin 97.4 kPa Min supply 203 kPa" in summary
    assert "Copper 15×1 4.5 m Copper 22×1.1 7 m Copper 28×1.2 13 m" in summary


def test_a_new_section_starts_from_the_one_before(handheld):
    handheld.press("5 1 RIGHT 4 ENT ENT 9 UP UP UP UP UP 60 ENT UP UP RIGHT RIGHT RIGHT ESC")
    handheld.press("RIGHT ENT ENT ENT")
    first, second = service.decode(handheld.firmware, stored(handheld))["sections"][1:]
    assert (first["length"], first["te"], first["temp"], first["pipe"]) == (4, 9, 60, "multilayer")
    assert second == first | {"name": "3", "te": 0, "parent": 1}


def test_pinning_a_size_and_fixtures(example):
    assert "Size 12×1" in example.press("11 ENT UP UP UP UP UP LEFT")
    assert "!too fast" in example.text
    assert re.search(r"> ?11 =12 !\d+", example.press("ESC"))
    assert "!11: 3.17 m/s is over the limit of 2 m/s." in example.press("F1")
    assert "22×1.1 0.332 l/s" in example.press(
        "ESC ENT UP UP UP UP UP 0 ENT ESC ENT DOWN DOWN DOWN ENT 28"
    )


def test_copy_delete_and_undo_of_branches(example):
    def sections():
        return service.decode(example.firmware, stored(example))["sections"]

    before = sections()
    assert re.search(r"> ?13 22 \d+", example.press("9 F2 3"))
    copied = sections()
    assert [(s["name"], s["te"], copied[s["parent"]]["name"]) for s in copied[11:14]] == [
        ("13", 0, "8"),
        ("14", 4, "13"),
        ("15", 9, "13"),
    ]
    example.press("F2 4")
    assert sections() == before
    example.press("F1 ESC 6 F2 4 F1 ESC 3 F2 4")
    assert len(sections()) == 2
    example.press("F2 5 F2 5")
    assert sections() == before


def test_copy_rename_delete_and_undo_of_jobs(example, switch_on):
    assert ">2 job_example 2 3 job_example" in example.press("ESC F2 1")
    example.press("ENT ENT DOWN ENT 55 33 555 3 RIGHT 33 777 0 # # # 12 ENT ESC ESC")
    assert ">2 Kelder 12 3 job_example" in example.text
    assert "Kelder" not in example.press("F2 2")
    assert "Worst: 11" in switch_on().press("5 F2 1 ENT")


def test_a_node_name_cannot_be_used_twice(example):
    assert "There already is a node '2'" in example.press("3 ENT UP ENT # # # 2 ENT")


def test_the_supply_pressure_is_edited_at_the_top(example):
    assert re.search(r"Worst: \d+ -[\d.]+ kPa", example.press("ENT 170 ENT ESC"))
    example.press("F1")
    assert "kPa short of the 100 kPa needed" in example.read_page()


def test_edits_are_there_after_a_power_cut(handheld, switch_on):
    handheld.press("5 1 RIGHT 7 ENT ENT 9 DOWN")
    assert "Length 7 m Rise 0 m Tap units 9 TE" in switch_on().press("5 2 DOWN ENT")


def test_a_job_whose_pipe_was_removed_opens_says_so_and_recovers(example, switch_on, tables_folder):
    before = stored(example)
    for table in ("pipes", "families"):
        edit(tables_folder / f"{table}.csv", "copper,", "cu,")
    updated = switch_on(tables=build_pack(tables_folder))
    assert "2 ? !?" in updated.press("5 2") and "!Not all sized" in updated.text
    assert "Pipe 'copper' is not in the tables" in updated.press("F1")
    assert "Pipe 'copper' is not in the tables" in updated.press("ESC DOWN ENT")
    assert stored(updated) == before
    assert "Worst: 11" in updated.press("ESC UP ENT DOWN DOWN RIGHT ESC")


def test_a_damaged_job_is_reported_and_kept(example, switch_on):
    damaged = stored(example)[:-1]
    (example.firmware.data / "jobs/1.job").write_bytes(damaged)
    assert "Job 'job_example' is damaged" in switch_on().press("5 2")
    assert stored(example) == damaged


def test_section_251_is_refused(handheld, tmp_path):
    put_on(handheld, write_job(tmp_path / "long.csv", chain(250)))
    before = stored(handheld)
    assert "A job holds at most 250 sections" in handheld.press("5 2 UP RIGHT")
    assert "A job holds at most 250 sections" in handheld.press("ENT F2 3")
    assert stored(handheld) == before


@pytest.mark.parametrize("language", ["en", "nl"])
@pytest.mark.parametrize("board", [(128, 64), (160, 160)])
def test_random_keys_on_a_job_with_long_names_keep_it_a_tree(switch_on, tmp_path, language, board):
    chance, handheld = Chance(language), switch_on(language, board=board)
    sections = with_devices(chance, random_tree(chance, 30))
    for section in sections:
        section.update(
            {end: f"{section[end]} in the second crawl space, left" for end in ("from", "to")}
        )
    put_on(handheld, write_job(tmp_path / f"{'long name ' * 4}.csv", sections))
    for _ in range(8):
        moves = chance.choices(
            [*KEYS, "F2 3", "F2 4", "F2 5", "ENT", "DOWN", "999", "ESC ESC ESC ESC ESC 5 2"], k=120
        )
        handheld.frames(parse_script("ESC ESC ESC ESC ESC 5 2 " + " ".join(moves)))
    jobs = list((handheld.firmware.data / "jobs").glob("*.job"))
    assert jobs
    for path in jobs:
        rows = service.decode(handheld.firmware, path.read_bytes())["sections"]
        assert len({row["name"] for row in rows}) == len(rows)
        assert all(row["parent"] < number for number, row in enumerate(rows[1:], 1))


def test_a_job_that_cannot_be_saved_stays_open_and_says_so(example, switch_on):
    obstacle = example.firmware.data / "jobs/1.job.new"
    obstacle.mkdir()
    assert "Saving failed" in example.press("DOWN ENT 44 ENT ESC ESC")
    obstacle.rmdir()
    example.press("ENT ENT")
    assert "Length 44 m" in switch_on().press("5 2 DOWN ENT")


def test_escape_cancels_a_section_added_by_mistake(example):
    before = example.press("9 F2 4")
    assert example.press("RIGHT ESC") == before
    assert "Worst: 11" in example.press("F2 5")


def test_the_supply_is_marked_past_150_tap_units(handheld):
    assert "supply !300" in handheld.press("5 1 RIGHT ENT ENT 151 ENT")
    assert "!supply: The method is meant" in handheld.press("F1")


def test_a_supply_is_shown_as_assumed_until_one_is_given(example):
    assert "assumed supply !300" in example.text and "!Worst" in example.text
    assert "300 kPa assumed" in example.press("DOWN ENT")
    example.press("ESC F1")
    assert "these sizes would not work at 200" in example.read_page()
    assert "Supply (300 kPa)" in example.press("ESC UP ENT")
    assert "assumed" not in example.press("300 ENT ESC") and "!" not in example.text
    assert "assumed supply" in example.press("ENT 0 ENT ESC")


@pytest.fixture
def tower(handheld):
    put_on(handheld, TESTS / "data/jobs/tower.csv")
    handheld.press("5 2")
    return handheld


def test_the_tree_marks_devices_and_hot_water(tower):
    assert re.search(
        r"↑22 \d+ flat 1 M↓15 \d+ sh\w*…1 Δ≈12 \d+ floor 16 15 \d+ !shower 16", tower.text
    )
    assert "!hot water is slow" in tower.press("UP ENT")
    assert "Hot water takes at least 37.4 s" in tower.press("F2")
    assert "hot in ≥ 16.8 s" in tower.press("ESC ESC UP UP UP ENT")


def test_the_summary_gives_the_duty_the_litres_and_the_waits(tower):
    expected = service.size(tower.firmware, stored(tower))
    tower.press("F1")
    summary, pump = tower.read_page(), expected["sections"][1]
    assert f"Booster floor 1 {pump['flow']:.3f} l/s +{pump['boost']:.0f} kPa" in summary
    assert f"Contents {expected['litres']:.1f} l" in summary and "shower 16 1.6 l 37 s" in summary


def test_keying_in_the_booster_that_the_summary_advises(handheld):
    assert "Worst: 2 -" in handheld.press("5 1 RIGHT 40 ENT 30 ENT 4 ENT")
    handheld.press("F1")
    setting = re.search(r"set to (\d+) kPa", handheld.read_page())[1]
    assert "Worst: 2 +" in handheld.press(f"ESC ENT {'UP ' * 9} {setting} ENT ESC")
    assert stored(handheld)[4] == 2  # its format


def test_a_job_without_devices_is_stored_in_format_1(example):
    example.press("DOWN ENT 4 ENT ESC")
    assert stored(example)[:5] == b"PCJB\x01"


def test_lean_is_chosen_with_the_job_and_shows_what_it_saves(example):
    example.press("ENT 185 ENT UP UP RIGHT ESC F1")
    assert re.search(r"By the standard [\d.]+ l .*Lean saves \d+ %", example.read_page())


@pytest.mark.parametrize("language", ["en", "nl"])
def test_a_tall_screen_shows_a_house_whole_with_the_section_at_the_cursor(switch_on, language):
    handheld = switch_on(language, board=(160, 160))
    put_on(handheld, PROJECT / "examples/house.csv")
    text = handheld.press("5 2 UP")
    assert "street" in text and "kitchen hot" in text and "l/s" in text and "m/s" in text
