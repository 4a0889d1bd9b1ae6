"""What the chips do that is easily overlooked, parts that fail, and the board.py of others."""

import shutil

import pytest

from pipecalc_tools.common import resources
from pipecalc_tools.device.runtime import launch
from pipecalc_tools.device.runtime.firmware import stage
from rigs.board import Script, install, replace_modules, script_for
from rigs.files import TESTS

EXAMPLE, ANSWER = "1 20 ENT 12 ENT", "22×1.1 15.0 kPa"
MINUTE = 60_000
RELEASED = TESTS / "data/boards_1.0.0"  # as that release had them; never to be edited


@pytest.fixture
def disk(tmp_path):
    """Gives a flashed board's disk, if asked with another board.py than its own."""

    def flashed(name, source=None):
        install(name, tmp_path / "disk")
        if source:  # it shadows board.mpy
            (tmp_path / "disk/a/board.py").write_text(source, encoding="utf-8")
        return tmp_path / "disk"

    return flashed


def asleep_and_woken(script):
    script.look("home").press(EXAMPLE).wait(2.2 * MINUTE).look("asleep").wait(5000).look("later")
    return script.press("7", held=120).wait(400).look("woken").press("8").look("typed")


def assert_sleeps_and_wakes(seen):
    assert "Size a pipe" in seen["home"].text and not seen["asleep"].lit
    assert ANSWER in seen["woken"].text and "Load 8_ TE" in seen["typed"].text


def dozed(seen):
    return seen["later"].spent["doze"] > seen["asleep"].spent["doze"]


@pytest.mark.parametrize("name", ["pico", "esp32"])
def test_a_board_py_of_the_first_release_works(disk, name):
    source = (RELEASED / f"{name}.py").read_text(encoding="utf-8")
    script = Script(name, micropython=(1, 25))
    seen = asleep_and_woken(script).play(disk(name, source))
    assert_sleeps_and_wakes(seen)
    assert "▯100%" in seen["home"].text and dozed(seen) and not seen.printed


def test_the_esp32s_keys_work_after_a_light_sleep(disk):
    seen = asleep_and_woken(Script("esp32")).play(disk("esp32"))
    assert_sleeps_and_wakes(seen)
    assert dozed(seen)


def test_gpio14s_pull_up_does_not_put_row_2_in_every_row(disk):
    seen = Script("esp32").press("1 123").look("typed").play(disk("esp32"))
    assert "Load 123_ TE" in seen["typed"].text


@pytest.mark.parametrize(
    ("ohms", "microamps"), [(10_000 + 4700, 200), (100_000 + 47_000, 20)], ids=["new", "old"]
)
def test_the_diodes_leak_does_not_pass_for_a_battery(disk, ohms, microamps):
    script = Script("esp32", usb=True, divider_ohms=ohms, leak_microamps=microamps)
    seen = asleep_and_woken(script).play(disk("esp32"))
    assert "USB" in seen["home"].text and not dozed(seen)


def test_the_esp32s_page_has_the_small_divider():
    page = (resources.BOARDS / "esp32/README.md").read_text(encoding="utf-8")
    drawing = page.split("```")[1]
    assert " 10 kΩ" in drawing and " 4.7 kΩ" in drawing


def test_the_picos_battery_reads_true_on_micropython_1_23(disk):
    assert "▯50%" in Script(volts=3.6).look("home").play(disk("pico"))["home"].text


@pytest.mark.parametrize("usb", [False, True])
def test_an_esp32_without_calibration_shows_no_charge_but_knows_its_supply(disk, usb):
    seen = asleep_and_woken(Script("esp32", calibrated=False, usb=usb)).play(disk("esp32"))
    assert_sleeps_and_wakes(seen)
    assert "%" not in seen["home"].text and ("USB" in seen["home"].text) == usb
    assert dozed(seen) != usb
    assert seen["typed"].spent["leaked"] == 20  # it has asked once


@pytest.mark.parametrize(
    ("name", "broken"),
    [
        *(("pico", part) for part in ("ADC", "read", "vbus", "lightsleep")),
        *(("esp32", part) for part in ("ADC", "read", "lightsleep")),
        *(("picocalc", part) for part in ("vbus", "lightsleep")),
    ],
)
def test_no_failure_of_something_optional_stops_the_calculator(disk, name, broken):
    folder = disk(name)
    assert_sleeps_and_wakes(asleep_and_woken(script_for(name, broken=[broken])).play(folder))
    assert (folder / "data/errors.log").read_text().count("OSError") == 1


def test_a_mistake_in_the_battery_code_is_shown_once_even_at_start_up(disk):
    script = Script(volts=None).look("start").press(f"ENT {EXAMPLE}").wait(12_000).look("later")
    seen = script.play(disk("pico"))
    assert "Something went wrong (TypeError)" in seen["start"].text
    assert ANSWER in seen["later"].text


def test_a_lasting_fault_in_the_keys_spares_the_flash_and_leaves_usb_working(disk):
    source = (resources.BOARDS / "picocalc/board.py").read_text(encoding="utf-8")
    source += "\n\nclass Keyboard(Keyboard):\n    def take(self):\n        super().take()[9]\n"
    folder = disk("picocalc", source)
    seen = script_for("picocalc").wait(5000).play(folder)
    assert 1 <= (folder / "data/errors.log").read_text().count("TypeError") <= 6
    assert seen.stopped_cleanly


DRIVERS = ("lcd", "southbridge", "pin_map")


@pytest.mark.parametrize(("name", "others"), [("pico", DRIVERS[:2]), ("picocalc", DRIVERS[2:])])
def test_a_board_loads_only_its_own_drivers(disk, name, others):
    folder = disk(name)
    replace_modules(name, folder, {f"drivers/{driver}": None for driver in others})
    assert ANSWER in script_for(name).press(EXAMPLE).look("end").play(folder)["end"].text
    replace_modules(name, folder, {f"drivers/{driver}": None for driver in DRIVERS})
    with pytest.raises(AssertionError, match="ImportError"):  # so none is in the resident code
        script_for(name).play(folder)


@pytest.mark.parametrize("name", resources.board_names())
def test_a_sign_reaches_the_glass_in_the_middle_of_a_key(name, pack, tmp_path):
    """On the sources as they are, which can be reached into."""
    stage(tmp_path / "a", pack, launch.default_runtime())
    shutil.copy(resources.BOARDS / name / "board.py", tmp_path / "a")
    (tmp_path / "main.py").write_text("""
import sys, time
sys.path.insert(0, "a")
import board
from pipecalc.handheld import Handheld
handheld = Handheld(board, "a", "data")
handheld.app.press = lambda key: (handheld.app.show_working("Slow work"), time.sleep_ms(1000))
handheld.run()
""")
    seen = script_for(name).press("1").wait(300).look("busy").wait(1000).look("done").play(tmp_path)
    assert "Slow work" in seen["busy"].text and "Slow work" not in seen["done"].text
