"""A list of rooms on the keypad."""

import re
from math import ceil

import pytest

from pipecalc_tools.device.keypad import KEYS, parse_script
from pipecalc_tools.office.tables.pack import build_pack
from reference import heat
from rigs.chance import Chance
from rigs.handheld import on_both_sizes

NEW = "5 1 3 ENT 55 ENT 45 ENT ESC"
# Type 22, 600 × 1600, then type 21, 500 × 1000 with an RA-DV.
LIVING, KITCHEN = "RIGHT ENT ENT 1600 ENT", "RIGHT LEFT ENT 500 ENT 1000 ENT # # 1"
HOUSE = f"{NEW} {LIVING} ENT {KITCHEN} ENT"


def test_a_room_shows_its_preset_at_once_and_the_next_starts_from_it(switch_on):
    handheld = switch_on()
    assert "1 Drinking water 2 Heating 3 List of rooms" in handheld.press("5 1")
    shown = handheld.press(f"ESC ESC {NEW} {LIVING}")
    assert re.search(r"V-exact II 5\.5 122 l/h gives 1397 W kv 0\.38", shown)
    assert "RA-DV 51 l/h gives 589 W" in handheld.press(f"ENT {KITCHEN}")
    assert "‹type 21› Height 500 mm !no length yet" in handheld.press("ENT RIGHT")
    assert "room 3" not in handheld.press("ESC")
    assert "RA-DV 41 l/h" in handheld.press("RIGHT ENT ENT 800 ENT")
    shown = handheld.press("ENT")
    assert "room 1 5.5 122 room 2 51 51 >room 3 41 41 Pump 214 l/h ≥10 kPa" in shown
    handheld.press("ESC")
    assert switch_on().press("5 2 3") == shown


def test_the_pipes_are_added_without_retyping(handheld):
    before = handheld.press(HOUSE)
    assert "Every room now hangs" in handheld.press("F2 7")
    assert "≥10 kPa" in handheld.press("ESC")
    assert handheld.press("F2 UP ENT") == before
    shown = handheld.press("F2 7 ESC ENT 8 ENT")
    assert "One way 8 m" in shown and "preset 51 l/h" in shown and "gives 589 W" in shown
    assert re.search(r"Pump 173 l/h 1\d kPa", handheld.press("ESC UP ENT 5 ENT ESC"))
    assert "Hide the pipes" not in handheld.press("F2 UP")
    assert "Max speed 1 m/s" in handheld.press("ESC LEFT ENT UP UP UP UP")


def test_rooms_are_copied_deleted_and_brought_back(handheld):
    before = handheld.press(HOUSE)
    assert ">room 3 51 51" in handheld.press("F2 2")
    assert "room 1" not in handheld.press("F2 3 1 F2 3")
    assert "room 1 5.5 122 >room 2 51 51" in handheld.press("F2 2 2")
    assert handheld.press("F2 4 F2 3").split()[-4:] == before.split()[-4:]


def test_every_warning_is_in_the_balancing_list(handheld):
    handheld.press(f"{HOUSE} RIGHT ENT ESC 0 ENT UP 55 ENT ESC")
    assert re.search(r"room 2 51 51 room 3 ! pump !", handheld.press("*"))
    assert "ordinary circulator" in handheld.press("UP ENT")
    assert "Give the radiator's length" in handheld.press("ESC UP ENT")


def test_the_summary_answers_for_a_heat_pump(handheld):
    assert "radiator too small" in handheld.press(f"{HOUSE} 1 ENT DOWN DOWN DOWN DOWN 1500 ENT")
    handheld.press("ESC F1")
    page = handheld.read_page()
    assert "Pump head ≥10.0 kPa In metres ≥1.0 m" in page
    lowest = ceil(10 * heat.lowest_flow_temp(1709 * 1.6, 1500, 10)) / 10
    assert f"Lowest temp. {lowest:g}°C With return {lowest - 10:g}°C" in page
    assert "Decided by room 1" in page


def test_a_wrong_size_says_what_is_allowed_and_keeps_the_old(handheld):
    assert "300 to 1000 mm high" in handheld.press(f"{HOUSE} ENT DOWN 1200 ENT")
    assert "200 to 6000 mm" in handheld.press("DOWN 160 ENT")
    assert "room 2 51 51" in handheld.press("ESC")


def test_a_panel_that_the_tables_have_lost_leaves_the_other_rooms(switch_on, tmp_path):
    switch_on().press(f"{HOUSE} ESC")
    (tmp_path / "tables").mkdir()
    table = "type,height_mm,w_per_m\n22,300,961\n22,600,1709\n"
    (tmp_path / "tables/panels.csv").write_text(table)
    handheld = switch_on(tables=build_pack(tmp_path / "tables"))
    assert "room 1 5.5 122 room 2 ? !?" in handheld.press("5 2")
    assert "no panel type '21'; there are 22" in handheld.press("2 ENT F2")


@pytest.mark.parametrize("language", ["en", "nl"])
@on_both_sizes
def test_random_keys_fit(switch_on, language, board):
    handheld, chance = switch_on(language, board=board), Chance(len(language) + board.letters)
    handheld.press(HOUSE)
    for start in ("ENT", "1 ENT", "2 ENT", "RIGHT", "*", "F1", "1 F2"):
        keys = chance.choices([*KEYS, *["DOWN", "ENT", "LEFT"] * 3], k=20)
        handheld.frames(parse_script(f"{'ESC ' * 6} 5 2 {start}") + keys)


def test_a_size_that_is_left_over_from_the_pipes_can_be_cleared(handheld):
    handheld.press(f"{HOUSE} F2 7 ESC ENT DOWN DOWN DOWN DOWN DOWN 15 ENT ESC F2 UP ENT")
    assert "Size 15×1" in handheld.press("ENT UP UP")
    assert "Size" not in handheld.press("0 ENT UP")
