"""The home-built boards' board.py and drivers, linked and compiled, on models of their parts."""

import pytest

from pipecalc_tools.commands.log import with_source_lines
from pipecalc_tools.common import resources
from pipecalc_tools.development.tour import TOUR
from pipecalc_tools.device import screen
from pipecalc_tools.device.compile.firmware import compiled_modules, line_origins
from pipecalc_tools.device.keypad import KEYS, parse_script
from rigs.board import Script, install, replace_modules
from rigs.chance import Chance

EXAMPLE, ANSWER = "1 20 ENT 12 ENT", "22×1.1 15.0 kPa 1.21 m/s 1.04 kPa/m"
MINUTE = 60_000


@pytest.fixture(params=["esp32", "pico"])
def name(request):
    return request.param


@pytest.fixture
def disk(name, tmp_path):
    install(name, tmp_path / "disk")
    return tmp_path / "disk"


def test_from_power_on_to_the_answer(name, disk):
    seen = Script(name).look("home").press(EXAMPLE).look("answer").play(disk)
    assert "pipecalc ▯100% >1 Size a pipe" in seen["home"].text
    assert ANSWER in seen["answer"].text
    assert seen.stopped_cleanly and not seen.printed


def test_an_sh1106_is_readable_before_it_is_chosen_and_exact_after(name, disk):
    script = Script(name).look("shifted").press("7 7 DOWN DOWN DOWN RIGHT ESC ESC").look("chosen")
    seen = script.play(disk, "sh1106")
    assert "Size a pipe" in seen["chosen"].text
    assert seen["shifted"].lit and seen["shifted"].frame[256:380] == seen["chosen"].frame[258:382]


def test_only_changes_are_sent(name, disk):
    seen = (
        Script(name).look("before").press("DOWN").look("moved").press("F1").look("same").play(disk)
    )
    assert 0 < seen["moved"].bytes_sent - seen["before"].bytes_sent <= 30
    assert seen["same"].bytes_sent == seen["moved"].bytes_sent


def test_a_missing_display_is_reported_and_picked_up_later(name, disk):
    script = Script(name, address=None).press(EXAMPLE).wait(6000).set(address=0x3D)
    seen = script.wait(6000).look("found").play(disk)
    assert len(seen.printed) == 2 and "no display answers at I2C address" in seen.printed[0]
    assert ANSWER in seen["found"].text


@pytest.mark.parametrize("failures", [1, 2, 3])
def test_passing_bus_errors_lose_nothing(name, disk, failures):
    script = Script(name).press("1 20 ENT 1").replug().set(failures=failures).press("2")
    assert ANSWER in script.wait(6000).look("after").play(disk)["after"].text


def test_a_bouncing_key_counts_once_and_a_spike_not_at_all(name, disk):
    script = Script(name).press("1")
    for offset in range(5):  # at several phases of the scan
        script.wait(100 + offset * 3)
        for contact in (2, 3, 1, 60, 2, 1):
            script.down("7").wait(contact).up("7").wait(3)
        script.wait(100).down("9").wait(4).up("9")
    assert "Load 77777_ TE" in script.wait(100).look("typed").play(disk)["typed"].text


def test_held_arrows_repeat_and_other_keys_do_not(name, disk):
    script = Script(name).press("DOWN", held=400).look("once").press("DOWN", held=730).look("more")
    seen = script.press("1").press("5", held=2000).look("digit").play(disk)
    assert ">2" in seen["once"].text and ">6" in seen["more"].text
    assert "Load 5_ TE" in seen["digit"].text


def test_three_keys_make_no_phantom_fourth(name, disk):
    script = Script(name).press("1").down("1").wait(60).down("2").wait(60).down("4").wait(200)
    script.up("4").wait(60).up("2").up("1").wait(100).look("typed")
    assert "Load 12_ TE" in script.play(disk)["typed"].text


def test_quick_overlapping_presses_all_arrive_during_redraws(name, disk):
    script, keys = Script(name), parse_script(EXAMPLE)
    for key in keys:
        script.down(key).wait(30)
        script.wait(8).up(key)
    assert ANSWER in script.wait(300).look("answer").play(disk)["answer"].text


def test_a_press_that_starts_during_a_flash_erase_arrives(name, disk):
    script = Script(name).press("1").stall(45).wait(2).down("8").wait(48).up("8").wait(100)
    assert "Load 8_ TE" in script.look("typed").play(disk)["typed"].text


@pytest.mark.parametrize("phase", [0, 3, 6])
def test_so_does_one_that_a_single_scan_saw_before_a_collection(name, disk, phase):
    script = Script(name).press("1").wait(phase).down("8").wait(11).stall(35).wait(29).up("8")
    assert "Load 8_ TE" in script.wait(100).look("typed").play(disk)["typed"].text


def test_a_release_that_falls_in_a_collection_parts_two_presses(name, disk):
    script = Script(name).press("1").down("8").wait(60).up("8").stall(35).wait(45)
    assert "Load 88_ TE" in script.press("8").look("typed").play(disk)["typed"].text


def test_so_does_a_release_that_a_single_scan_saw(name, disk):
    script = Script(name).press("1").down("8").wait(60).up("8").wait(12).stall(50).wait(38)
    assert "Load 88_ TE" in script.press("8").look("typed").play(disk)["typed"].text


def test_a_contact_that_drops_out_before_a_short_collection_counts_once(name, disk):
    script = Script(name).press("1").down("8").wait(60).up("8").wait(10).down("8").stall(22)
    assert "Load 8_ TE" in script.wait(80).up("8").wait(100).look("typed").play(disk)["typed"].text


def test_scans_that_queued_during_a_collection_do_not_double_a_digit(name, disk):
    script = Script(name).press("1")
    for phase in range(0, 10, 2):  # the contact opens for a moment just as the collection ends
        script.wait(phase).down("8").wait(60).stall(25).wait(24).up("8").wait(3).down("8")
        script.wait(60).up("8").wait(100)
    assert "Load 88888_ TE" in script.look("typed").play(disk)["typed"].text


@pytest.mark.parametrize("held", [40, 50])
def test_a_key_that_follows_another_in_its_column_during_a_collection_arrives(name, disk, held):
    script = Script(name).press("1").down("1").wait(held).stall(45).wait(5).up("1").wait(10)
    seen = script.down("4").wait(48).up("4").wait(100).look("typed").play(disk)
    assert "Load 14_ TE" in seen["typed"].text


def test_dims_sleeps_and_wakes_on_the_same_screen(name, disk):
    script = Script(name).press(EXAMPLE).look("awake").wait(31_000).look("dim")
    script.wait(1.5 * MINUTE).look("asleep").wait(MINUTE).look("later")
    seen = script.press("7", held=90).wait(100).look("woken").press("8").look("typed").play(disk)
    assert seen["dim"].lit and seen["dim"].contrast < seen["awake"].contrast
    assert not seen["asleep"].lit and not seen["later"].lit
    assert seen["later"].spent["doze"] - seen["asleep"].spent["doze"] >= 0.99 * MINUTE
    assert (seen["woken"].frame, seen["woken"].contrast) == (
        seen["awake"].frame,
        seen["awake"].contrast,
    )
    assert "Load 8_ TE" in seen["typed"].text


def test_on_usb_it_sleeps_lightly_enough_for_ctrl_c(name, disk):
    seen = Script(name, usb=True).look("home").wait(2.2 * MINUTE).look("asleep").play(disk)
    assert "USB" in seen["home"].text
    assert not seen["asleep"].lit and seen["asleep"].spent["doze"] == 0
    assert seen.stopped_cleanly


def test_battery_level_and_a_single_warning(name, disk):
    pins = resources.BOARDS / name / "board.py"
    empty, full = (resources.constant(pins, f"BATTERY_{end}") for end in ("EMPTY", "FULL"))
    script = Script(name, volts=(empty + full) / 2).look("half").set(volts=empty).wait(6000)
    seen = script.look("low").press("ENT").wait(12_000).look("after").play(disk)
    assert "▯50%" in seen["half"].text
    assert "battery is nearly empty" in seen["low"].text
    assert "▯0% >1 Size" in seen["after"].text


def test_saves_follow_a_pause_and_keep_their_distance(name, disk):
    script = Script(name).press("1")
    for load in range(11, 31):
        script.press(f"{load} ENT ENT").wait(2500)
    *saves, _at_ctrl_c = script.play(disk).saves
    assert 2000 < saves[0] < 3000 and len(saves) >= 4
    assert all(later - earlier >= 10_000 for earlier, later in zip(saves, saves[1:], strict=False))
    seen = Script(name).press("1").wait(15_000).look("again").play(disk)
    assert "Load 30 TE" in seen["again"].text and not seen.saves


def test_an_unexpected_error_is_shown_and_logged_and_loses_nothing(name, disk):
    (bundle,) = (
        bundle.removeprefix("pipecalc.")
        for bundle, lines in line_origins().items()
        if any("fittings/catalogue.py" in origin for origin in lines.values())
    )
    replace_modules(name, disk, {bundle: b"rubbish"})
    script = Script(name).press(f"{EXAMPLE} ESC 7 2 DOWN 33 ENT UP UP ENT").look("error")
    seen = (
        script.press("ENT")
        .look("home")
        .press("7 2")
        .look("kept")
        .press("ESC ESC 1")
        .look("size")
        .play(disk)
    )
    assert "Something went wrong (ValueError)" in seen["error"].text
    assert "Size a pipe" in seen["home"].text
    assert "Bore 33 mm" in seen["kept"].text and ANSWER in seen["size"].text
    log = with_source_lines((disk / "data/errors.log").read_text())
    path, line = log.splitlines()[-2].strip().split(":")
    source = (resources.FIRMWARE / path).read_text(encoding="utf-8").splitlines()
    assert "import FittingList" in source[int(line) - 1]


def test_an_error_in_a_driver_returns_to_the_menu_too(name, disk):
    script = Script(name).press(EXAMPLE).set(volts=None).wait(5500).set(volts=5).look("error")
    seen = script.press("ENT 1").look("size").play(disk)
    assert "Something went wrong (TypeError)" in seen["error"].text
    assert ANSWER in seen["size"].text


def test_a_damaged_pack_gives_way_to_the_last_good_one(name, disk):
    pack = bytearray((disk / "a/tables.pack").read_bytes())
    pack[700] ^= 4
    (disk / "a/tables.pack").write_bytes(pack)
    seen = Script(name).look("note").press(f"ENT {EXAMPLE}").look("answer").play(disk)
    assert "The tables are damaged. The last good ones are in use" in seen["note"].text
    assert ANSWER in seen["answer"].text
    (disk / "a/tables.good").write_bytes(b"")
    seen = Script(name).press("ENT 1").look("none").play(disk)
    assert "no usable tables. Run pipecalc flash" in seen["none"].text


@pytest.mark.parametrize("seed", [None, 1, 2, 3, 4, 5, 6])
def test_linked_firmware_shows_what_its_sources_show(handheld, tmp_path, seed):
    keys = [key for visit in TOUR for key in parse_script(f"{visit.opening} {visit.using}")]
    if seed:
        keys = [str(seed), *Chance(seed).choices([*KEYS, "ENT", "DOWN", "RIGHT"], k=450)]
    install("pico", tmp_path / "disk")
    script = Script()
    for number, key in enumerate(keys):
        script.press(key).look(number)
    seen = script.play(tmp_path / "disk")
    for number, frame in enumerate(handheld.frames(keys)):
        start = screen.WIDTH * ("pipecalc" in screen.as_lines(frame)[0])  # it shows the battery
        assert seen[number].frame[start:] == frame[start:], f"key {number}: {seen[number].text}"


@pytest.mark.parametrize(
    ("board", "architecture", "number"), [("pico", "armv6m", 4), ("esp32", "xtensawin", 10)]
)
def test_compiles_to_native_code_for_each_board(board, architecture, number):
    resident = compiled_modules(board, architecture)["pipecalc/handheld.mpy"]
    assert (resident[:2], resident[2] >> 2) == (b"M\x06", number)


def test_the_esp32_uses_only_pins_that_are_free():
    pins = resources.BOARDS / "esp32/board.py"
    used = [*resources.constant(pins, "ROWS"), *resources.constant(pins, "COLUMNS")]
    used += [resources.constant(pins, name) for name in ("SDA", "SCL")]
    assert len(set(used)) == 11
    assert set(used) <= {4, 13, 14, 18, 19, 21, 22, 23, 25, 26, 27, 32, 33}
