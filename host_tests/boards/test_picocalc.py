"""The PicoCalc's board.py and drivers, linked and compiled, on models of its two chips."""

import pytest

from pipecalc_tools.common import resources
from pipecalc_tools.development.bench.southbridge import Southbridge
from pipecalc_tools.development.tour import TOUR
from pipecalc_tools.device.keypad import parse_script
from pipecalc_tools.device.runtime.firmware import Firmware
from rigs.board import PicoCalcScript as Script
from rigs.board import install

EXAMPLE, ANSWER = "1 20 ENT 12 ENT", "22×1.1 15.0 kPa"
MINUTE = 60_000
WHOLE_GLASS = 320 * 320 * 3  # bytes


@pytest.fixture
def disk(tmp_path):
    install("picocalc", tmp_path / "disk")
    return tmp_path / "disk"


@pytest.fixture
def keys_seen(disk):
    """Plays a script, and gives the keys that reached the app."""
    source = (resources.BOARDS / "picocalc/board.py").read_text(encoding="utf-8")
    spy = """
class Keyboard(Keyboard):
    def take(self):
        key = super().take()
        if key:
            print(key)
        return key and "F9"
"""
    (disk / "a/board.py").write_text(source + spy, encoding="utf-8")
    return lambda script: list(script.wait(600).play(disk).printed)


@pytest.mark.parametrize("early", [False, True])
@pytest.mark.parametrize("panel", ["ili9488", "st7365p"])
def test_from_power_on_to_the_answer(disk, panel, early):
    script = Script(early).look("home").press(EXAMPLE).look("answer")
    seen = script.play(disk, panel)
    assert f"pipecalc {'' if early else '▯100% '}Drinking water >1 Size a pipe" in seen["home"].text
    assert ANSWER in seen["answer"].text
    assert seen.stopped_cleanly and not seen.printed and not (disk / "data/errors.log").exists()


def test_the_glass_shows_the_canvas_after_every_key(disk, pack):
    keys = [key for visit in TOUR[:8] for key in parse_script(f"{visit.opening} {visit.using}")]
    script = Script()
    for number, key in enumerate(keys):
        script.press([key], apart=255).look(number)
    seen = script.play(disk)
    with Firmware(pack) as firmware:
        firmware.switch_on(None, "picocalc")
        for number, frame in enumerate(firmware.press(keys)):
            start = 160 * seen[number].text.startswith("pipecalc")  # it shows the battery
            assert seen[number].frame[start:] == frame[start:], f"{number}: {seen[number].text}"


def test_the_app_knows_of_the_letters_and_offers_no_other_display(disk):
    script = Script().press("7 7").look("settings").press("ESC ESC 5 1 RIGHT ENT ENT ENT")
    seen = script.press("ENT UP ENT").press([*"Bath 2x", "BACK"]).look("name").play(disk)
    assert "Brightness" in seen["settings"].text and "SSD1306" not in seen["settings"].text
    assert "Bath 2_" in seen["name"].text


def test_only_changes_are_sent(disk):
    script = Script().look("before").press("DOWN").look("moved").wait(12_000).look("same")
    seen = script.play(disk)
    assert 0 < seen["moved"].bytes_sent - seen["before"].bytes_sent < WHOLE_GLASS / 8
    assert seen["same"].bytes_sent == seen["moved"].bytes_sent


def test_every_key_arrives_under_its_name(keys_seen):
    named = ["ENT", "ESC", "F1", "F2", "UP", "DOWN", "LEFT", "RIGHT", "BACK", "TAB"]
    keys = [*map(chr, range(32, 127)), *named]
    assert keys_seen(Script().press([*keys, "DEL", "F3", "SHIFT"])) == [*keys, "BACK"]


def test_only_arrows_and_backspace_repeat_and_not_after_a_slow_press(keys_seen):
    script = Script().press(["5", "ENT", "ESC", "A"], held=2000).press("DOWN", held=400)
    keys = keys_seen(script.press(["UP", "BACK"], held=1000))
    assert keys[:5] == ["5", "ENT", "ESC", "A", "DOWN"]
    assert keys[5:] == ["UP"] * 6 + ["BACK"] * 6


def test_overlapping_presses_and_a_shift_that_is_let_go_first(keys_seen):
    script = Script().down("a").wait(40).press("5 5", apart=45).wait(600).up("a").wait(40)
    for key in "3b3b":
        script.down("SHIFT").wait(40).down(key).wait(40).up("SHIFT").wait(40).up(key).wait(40)
    assert keys_seen(script) == list("a55#B#B")


def test_a_release_that_is_lost_does_not_silence_its_key(keys_seen):
    assert keys_seen(Script(lost_replies=1).press("7").wait(600).press("7 7")) == ["7"] * 3


def test_no_key_is_lost_while_the_app_is_busy(keys_seen):
    """The controller itself keeps fifteen presses."""
    typed = list("0123456789" * 4)
    assert keys_seen(Script().set(busy=6000).wait(20).press(typed, apart=55).wait(3000)) == typed


@pytest.mark.parametrize("failures", [1, 2, 3, 7])
def test_bus_errors_lose_no_key(keys_seen, failures):
    script = Script().press("1").set(failures=failures).press("2 3").wait(7000).press("4")
    assert [key for key in keys_seen(script) if len(key) == 1] == list("1234")


def test_a_stuck_controller_is_left_alone_until_it_has_restarted_its_bus(disk):
    script = Script().press("1").chip(stuck=True).press("20 ENT 12 ENT").wait(4000)
    assert ANSWER in script.look("after").play(disk)["after"].text


def test_switched_on_while_the_pico_already_runs_on_usb(disk):
    script = Script(switched_on=False, usb=True).wait(4000).set(switched_on=True).wait(9000)
    seen = script.look("on").press(EXAMPLE).look("answer").play(disk)
    assert "is the handheld switched on?" in seen.printed[0]
    assert "Size a pipe" in seen["on"].text and seen["on"].chip["backlight"] > 100
    assert ANSWER in seen["answer"].text


@pytest.mark.parametrize("early", [False, True])
def test_dims_sleeps_and_wakes_on_the_same_screen(disk, early):
    script = Script(early).chip(key_light=0 if early else 64).press(EXAMPLE).look("awake")
    script.wait(31_000).look("dim").wait(1.5 * MINUTE).look("asleep").wait(10_000).look("later")
    seen = script.press("7", held=900).wait(300).look("woken").press("8").look("typed").play(disk)
    assert seen["dim"].lit and 0 < seen["dim"].chip["backlight"] < seen["awake"].chip["backlight"]
    assert not seen["asleep"].lit and seen["asleep"].chip["key_light"] == 0
    assert seen["asleep"].chip["backlight"] == (0 if early else 16)
    assert seen["later"].spent["doze"] - seen["asleep"].spent["doze"] > 9000
    assert (seen["woken"].frame, seen["woken"].chip) == (seen["awake"].frame, seen["awake"].chip)
    assert "Load 8_ TE" in seen["typed"].text


@pytest.mark.parametrize("early", [False, True])
def test_after_half_an_hour_asleep_it_switches_off_if_it_can(disk, early):
    script = Script(early).press(EXAMPLE).wait(31 * MINUTE).look("before")
    seen = script.wait(2 * MINUTE).look("after").play(disk)
    assert seen["before"].chip["off_at"] is None
    assert (seen["after"].chip["off_at"] is None) == early
    assert ANSWER in Script().press("1").look("again").play(disk)["again"].text


def test_on_usb_it_sleeps_lightly_enough_for_ctrl_c(disk):
    seen = Script(usb=True).wait(2.1 * MINUTE).look("asleep").play(disk)
    assert not seen["asleep"].lit and seen["asleep"].spent["doze"] == 0 and seen.stopped_cleanly


def test_the_first_keyboard_firmware_is_not_asked_for_the_battery_once_it_answers(disk):
    script = Script(early=True, switched_on=False, usb=True).wait(4000).set(switched_on=True)
    seen = script.wait(12_000).look("on").press(EXAMPLE).look("answer").play(disk)
    assert "pipecalc USB Drinking" in seen["on"].text and ANSWER in seen["answer"].text


def test_the_model_of_that_firmware_hangs_when_it_is_asked():
    chip = Southbridge(early=True)
    chip.write(b"\x0a", 0)
    assert chip.read() == bytes(2) and chip.acknowledges(10, 10_000)
    chip.write(b"\x0b", 10)
    assert not chip.acknowledges(20, 10_000) and not chip.acknowledges(MINUTE, 10_000)


def test_the_battery(disk):
    levels = {
        57: "▯57% Drinking",
        0: "pipecalc Drinking",
        0xFF: "pipecalc Drinking",
        128 + 4: "USB ▯4% Drinking",
    }
    script = Script()
    for level in (*levels, 9):
        script.chip(battery=level).wait(5500).look(level)
    seen = script.play(disk)
    for level, shown in levels.items():
        assert shown in seen[level].text
    assert "battery is nearly empty" in seen[9].text
