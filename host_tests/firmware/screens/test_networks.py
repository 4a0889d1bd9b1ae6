"""Heating and circulation on the keypad."""

import re

import pytest

from pipecalc_tools.device.keypad import KEYS, parse_script
from pipecalc_tools.device.runtime import launch
from pipecalc_tools.office.jobs import service
from pipecalc_tools.office.jobs.file import read_job
from pipecalc_tools.office.tables.pack import build_pack
from reference import balancing
from rigs.chance import Chance
from rigs.files import PROJECT, TESTS
from rigs.handheld import on_both_sizes, words

# Two radiators at 55/45 °C.
HOUSE_KEYS = "5 # ENT 55 ENT 45 ENT ESC RIGHT 4 ENT ENT RIGHT 5 ENT 900 ENT # 12 ENT 2200 ENT"
HOUSE = [
    {"from": "1", "to": "2", "length": 4},
    {"from": "2", "to": "3", "length": 5, "power": 900},
    {"from": "2", "to": "4", "length": 12, "power": 2200},
]
HEATER = "5 1 RIGHT 30 ENT ENT 4 " + "UP " * 9 + "65 ENT"


def put_on(handheld, path):
    (handheld.firmware.data / "jobs").mkdir(exist_ok=True)
    content = service.encode(handheld.firmware, read_job(path, []), {})
    (handheld.firmware.data / "jobs/1.job").write_bytes(content)


def rows_of_the_form(handheld):
    return " ".join(map(words, handheld.frames(["DOWN"] * 30)))


@pytest.mark.parametrize("runtime", launch.installed())
def test_a_house_keyed_in_gives_a_list_to_walk_it_with(switch_on, runtime):
    handheld = switch_on(runtime=runtime)
    head, expected = balancing.heating(HOUSE, 55, 45)
    assert f"Pump {3600 * expected['2']['flow']:.0f} l/h {head:.0f} kPa" in handheld.press(
        HOUSE_KEYS
    )
    shown = handheld.press("*")
    for name in "34":
        preset = round(2 * balancing.preset("v_exact", expected[name]["valve_kv"])) / 2
        assert f"{name} {preset:g} {3600 * expected[name]['flow']:.0f} " in shown
    assert f"kv {expected['4']['valve_kv']:.2f} 10.0 kPa" in handheld.press("DOWN")
    assert "Power 2200 W" in handheld.press("ENT")
    assert "Worst circuit 4" in handheld.press("ESC ESC F1")
    assert "Balancing" in handheld.press("*").split()[0]
    handheld.press("ESC ESC")
    assert switch_on(runtime=runtime).press("5 2 *") == shown


def test_rows_that_mean_nothing_are_not_shown(handheld):
    handheld.press(f"{HOUSE_KEYS} ENT")
    section = rows_of_the_form(handheld)
    assert "Power" in section
    assert not re.search("Rise|Tap units|Fixtures|Booster|Heater|Circulates|Water", section)
    handheld.press("ESC LEFT LEFT ENT")
    settings = rows_of_the_form(handheld)
    assert "Flow temp." in settings and not re.search("Supply|shower|Building|Insulation", settings)
    handheld.press("ESC ESC 1 ENT")
    assert not re.search("Pump|Valve|Insulation", rows_of_the_form(handheld))
    handheld.press("ESC RIGHT 3 ENT")
    assert not re.search("Power|Circulates", rows_of_the_form(handheld))


def test_changing_the_kind_loses_nothing_and_shows_what_is_left_over(handheld):
    before = handheld.press("5 1 RIGHT 6 ENT ENT 9 ENT")
    shown = handheld.press("UP ENT UP UP UP RIGHT")
    assert "Kind ‹heating›" in shown and "Max speed 1 m/s" in shown
    assert (
        "2: A heating job has no taps." in handheld.press("ESC F1 DOWN UP") + handheld.read_page()
    )
    assert "Tap units 9 TE" in handheld.press("ESC DOWN ENT UP UP")
    assert handheld.press("ESC UP ENT UP RIGHT ESC DOWN") == before


def test_a_return_as_warm_as_the_flow_is_explained_and_can_be_mended(handheld):
    assert "must be colder than the flow of 45" in handheld.press(
        f"{HOUSE_KEYS} LEFT LEFT ENT 45 ENT"
    )
    assert "!Not all sized" in handheld.press("ESC")
    assert "must be colder" in handheld.press("*")
    assert " l/h " in handheld.press("ENT ENT DOWN 35 ENT ESC")


def test_marking_a_return_shows_it_at_once(handheld):
    assert re.search(r"Circulates ‹?no", handheld.press(f"{HEATER} DOWN DOWN"))
    assert re.search(r"Circulates ‹yes›.* ‹12×1 kv 0\.\d+", handheld.press("RIGHT"))
    assert "Coldest return" in handheld.press("ESC F1") + handheld.read_page()
    assert "Worst outlet" in handheld.press("F1")
    assert "kv l/h" in handheld.press("ESC *")
    assert (
        "hot in ≥" in handheld.press("ESC ENT" + " UP" * 8 + " RIGHT")
        or "hot water is slow" in handheld.text
    )


def test_a_valve_that_the_tables_have_lost_leaves_the_kv(switch_on, tmp_path):
    switch_on().press(f"{HOUSE_KEYS} ESC")
    (tmp_path / "tables").mkdir()
    (tmp_path / "tables/valves.csv").write_text("valve,name_en,kv_1,kv_2\nmine,Mine,0.1,0.8\n")
    handheld = switch_on(tables=build_pack(tmp_path / "tables"))
    assert "kv l/h" in handheld.press("5 2 *")
    handheld.press("ESC F1")
    assert "'v_exact' is" in handheld.read_page()


def test_only_a_job_that_circulates_loads_the_balancing(run_in_app):
    in_water = " ".join(parse_script(HEATER)) + " ESC F1 ESC UP ENT ESC"
    plain, heating = run_in_app(f"""
import sys
for keys in ("{in_water}", "ESC # RIGHT ENT 9 0 0 ENT *"):
    press(keys)
    seen.append([name for name in sys.modules if "networks" in name or "balancing" in name])""")
    assert plain == []
    assert "pipecalc.networks.balance" in heating and "pipecalc.networks.circulation" not in heating


@pytest.mark.parametrize("language", ["en", "nl"])
@on_both_sizes
def test_random_keys_and_every_row_fit(switch_on, language, board):
    handheld, chance = switch_on(language, board=board), Chance(len(language) + board.letters)
    for path in (PROJECT / "examples/heating.csv", TESTS / "data/jobs/circulation.csv"):
        handheld.press("ESC " * 6)
        put_on(handheld, path)
        handheld.press("5 2 ENT")
        assert not re.search(r"^.? {5,}\S", "\n".join(handheld.lines[1:]), re.MULTILINE)
        for start in ("ENT", "DOWN ENT", "DOWN DOWN ENT", "*", "F1", "DOWN F2"):
            keys = chance.choices([*KEYS, *["DOWN", "ENT"] * 4], k=25)
            handheld.frames(parse_script(f"{'ESC ' * 6} 5 2 {start}") + keys)
