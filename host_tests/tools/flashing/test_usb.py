"""`pipecalc flash` and `selftest` through the real mpremote, on a virtual board."""

import os
from dataclasses import replace
from types import SimpleNamespace

import pytest
import serial

from pipecalc_tools.common import resources
from pipecalc_tools.common.errors import UserError
from pipecalc_tools.flashing.usb import ports
from pipecalc_tools.flashing.usb.survey import Survey
from pipecalc_tools.office.tables import pack as packs
from rigs.board import PicoCalcScript, Script, install
from rigs.files import edit

EXAMPLE = "1 20 ENT 12 ENT"
MACHINE = 'getattr(implementation, "_machine", sys.platform)'  # in the agent


def shows(board, keys, controller="ssd1306"):
    return Script().press(keys).look("end").play(board.disk, controller)["end"].text


@pytest.fixture
def flash(cli, board):
    return lambda *options, **how: cli("flash", "--port", board.port, *options, **how)


@pytest.fixture
def flashed(board):
    install("pico", board.disk)
    return board


@pytest.fixture
def own_tables(tables_folder):
    edit(tables_folder / "pipes.csv", "copper,18,1,no", "copper,18,1,yes")
    edit(tables_folder / "pipes.csv", "copper,133,3,", "copper,159,3,")
    return tables_folder


def test_first_flash(flash, board, pack):
    (board.disk / "main.py").write_text("print('an earlier project')")
    output = flash("--board", "pico", "--language", "nl", "--display", "sh1106")
    assert (
        "100%" in output
        and f"firmware {resources.version()} and tables {packs.version(pack)}" in output
    )
    assert board.resets == 1
    assert "22×1,1 15,0 kPa" in shows(board, EXAMPLE, "sh1106")
    assert (board.disk / "main.before-pipecalc.py").read_text() == "print('an earlier project')"


def test_nothing_is_written_when_nothing_has_changed(flash, flashed):
    before = flashed.files()
    assert "up to date" in flash()
    assert flashed.files() == before


def test_an_update_sends_only_what_differs_and_keeps_settings_and_jobs(flash, flashed):
    shows(flashed, f"5 1 RIGHT ENT ENT ENT ESC ESC {EXAMPLE}")
    data = {name: content for name, content in flashed.files().items() if name.startswith("data/")}
    (flashed.disk / "a/pipecalc/modules").write_bytes(b"an earlier release")
    (flashed.disk / "b/pipecalc").mkdir(parents=True)
    (flashed.disk / "b/pipecalc/handheld.py").write_text("raise SystemExit('a stale source')")
    assert "Sent and verified 2 files" in flash()  # the modules, and main.py
    assert len(data) == 3 and data.items() <= flashed.files().items()
    assert 'SLOT = "b"' in (flashed.disk / "main.py").read_text()
    assert "22×1.1 15.0 kPa" in shows(flashed, "1")


def test_tables_show_their_changes_change_the_answer_and_outlive_a_firmware_update(
    flash, flashed, own_tables
):
    before = flashed.files()
    preview = flash("--only-tables", "--tables", own_tables, "--dry-run")
    assert "pipes: copper 18, in_stock: no -> yes" in preview
    assert "pipes: copper 133 removed" in preview and "pipes: copper 159 added" in preview
    assert flashed.files() == before

    flash("--only-tables", "--tables", own_tables)
    changed = {name for name, content in flashed.files().items() if before.get(name) != content}
    assert changed == {"a/tables.pack", "a/tables.good"}
    assert "18×1" in shows(flashed, EXAMPLE)

    (flashed.disk / "a/font.bin").write_bytes(b"an earlier release")
    assert "tables of your own, which stay" in flash()
    assert "18×1" in shows(flashed, "1")
    assert "in_stock: yes -> no" in flash("--only-tables")
    assert "22×1.1" in shows(flashed, "1")


def test_at_a_terminal_it_asks_first(flash, flashed, own_tables, monkeypatch):
    monkeypatch.setattr("sys.stdin", SimpleNamespace(isatty=lambda: True))
    monkeypatch.setattr("builtins.input", lambda _prompt: "n")
    before = flashed.files()
    assert "cancelled" in flash("--only-tables", "--tables", own_tables, fails=True)
    assert flashed.files() == before and flashed.resets == 1


def test_nonsense_is_refused_before_the_board_is_touched(flash, board, tables_folder):
    edit(tables_folder / "pipes.csv", "copper,22,1.1", "copper,22,11")
    assert "pipes.csv, row 6, column wall_mm" in flash("--tables", tables_folder, fails=True)
    assert board.scripts == [] and board.resets == 0


def pull_the_cable(script):
    raise ConnectionResetError


@pytest.mark.parametrize(
    ("fault", "message"),
    [
        (lambda script: script.replace("'UENUQg", "'UENUQw"), "tables.pack.new arrived damaged"),
        (lambda script: "raise OSError(28)", "disk is full"),
        (
            lambda script: script.replace(
                "require_littlefs()", "exists = bool\nrequire_littlefs()"
            ),
            "FAT disk",
        ),
        (pull_the_cable, "connection to socket://"),
    ],
)
def test_trouble_on_the_way_leaves_the_old_tables(flash, flashed, own_tables, fault, message):
    flashed.tamper = lambda script: fault(script) if "tables.pack.new" in script else script
    assert message in flash("--only-tables", "--tables", own_tables, fails=True)
    assert "22×1.1" in shows(flashed, EXAMPLE)


def test_a_board_that_restarts_whenever_its_port_opens(flash, flashed):
    flashed.restarts_for = 1.5
    assert "up to date" in flash()
    assert flashed.resets == 1


def test_a_picocalcs_usb_c_socket_is_named_as_the_wrong_one(monkeypatch):
    found = [SimpleNamespace(device="COM3", vid=0x1A86), SimpleNamespace(device="COM4", vid=0x2E8A)]
    monkeypatch.setattr(ports.list_ports, "comports", lambda: found)
    assert "micro-USB" in ports.why_silent("COM3") and "PicoCalc" not in ports.why_silent("COM4")


def as_a_pico(board, pulled_up=False, keyboard=False):
    """Its pins may only be inputs: a home-built handheld has a keypad on them."""
    machine = f"""
class Pin:
    IN, PULL_DOWN = "in", "down"
    def __init__(self, number, mode="in", pull=None):
        self.number = number
    def __call__(self):
        return {pulled_up} and self.number in (6, 7)
class I2C:
    def __init__(self, number, sda, scl, freq):
        pass
    def writeto(self, address, content):
        if not {keyboard}:
            raise OSError(5)
    readfrom_into = writeto
"""
    board.tamper = lambda script: script.replace(
        MACHINE, '"Raspberry Pi Pico with RP2040"'
    ).replace("from machine import I2C, Pin", machine)


@pytest.mark.parametrize("sign", ["pulled_up", "keyboard"])
def test_a_picocalc_is_recognised_switched_off_or_on(flash, board, sign):
    as_a_pico(board, **{sign: True})
    assert "Board: picocalc. Keep its cells out" in flash()
    assert "22×1.1" in PicoCalcScript().press(EXAMPLE).look("end").play(board.disk)["end"].text


def test_a_bare_pico_is_no_picocalc_and_a_chosen_board_is_remembered(flash, board):
    as_a_pico(board)
    assert "Board: pico\n" in flash()
    as_a_pico(board, pulled_up=True)
    assert "flashed as a pico, but looks like a picocalc" in flash()
    as_a_pico(board)
    flash("--board", "picocalc")
    assert all(words in flash() for words in ("Board: picocalc", "up to date"))
    (board.disk / "b/release.json").write_text('{"board": "mine"}')
    assert "flashed as 'mine', a board that this pipecalc does not have" in flash(fails=True)


def test_an_unknown_or_empty_board(flash):
    assert "say so with --board" in flash(fails=True)
    assert "run 'pipecalc flash' first" in flash("--only-tables", fails=True)


@pytest.mark.parametrize(
    ("vendors", "message"),
    [
        ([None], "no board found"),
        ([0x2E8A, 0x10C4], "several boards found (COM0, COM1); choose one with --port"),
    ],
)
def test_no_board_or_several(cli, monkeypatch, vendors, message):
    found = [SimpleNamespace(device=f"COM{n}", vid=vendor) for n, vendor in enumerate(vendors)]
    monkeypatch.setattr(ports.list_ports, "comports", lambda: found)
    assert message in cli("flash", fails=True)


def test_the_one_board_is_found_among_other_ports(cli, flashed, monkeypatch):
    found = [
        SimpleNamespace(device="COM1", vid=None),
        SimpleNamespace(device=flashed.port, vid=0x2E8A),
    ]
    monkeypatch.setattr(ports.list_ports, "comports", lambda: found)
    assert "up to date" in cli("flash")


@pytest.mark.skipif(os.name == "nt", reason="needs a pseudo-terminal")
def test_a_busy_or_absent_port(cli, tmp_path):
    controller, terminal = os.openpty()
    with serial.Serial(os.ttyname(terminal), exclusive=True) as holder:
        assert "is busy; close the program" in cli("flash", "--port", holder.port, fails=True)
    os.close(controller)
    os.close(terminal)
    assert "no board at" in cli("flash", "--port", tmp_path / "ttyACM0", fails=True)


def found(machine="", version=(1, 25, 0), mpy=0):
    return Survey(machine, version, mpy, 4096, 100, None, None, {}, None)


def test_boards_and_architectures_are_recognised():
    assert found(mpy=0x1306).architecture() == "armv6m"
    assert found(mpy=0x2B06).architecture() == "xtensawin"
    assert found("Raspberry Pi Pico with RP2040").board() == "pico"
    assert found("Generic ESP32 module with ESP32").board() == "esp32"
    with pytest.raises(UserError, match="no pin map.*say so with --board. To add a board"):
        found("Waveshare RP2040-Plus with RP2040").board()
    with pytest.raises(UserError, match="has MicroPython 1.22.2; install 1.23"):
        found(version=(1, 22, 2), mpy=0x1206).architecture()
    with pytest.raises(UserError, match="another .mpy format"):
        found(version=(2, 0, 0), mpy=0x1007).architecture()


@pytest.mark.parametrize(
    "machine",
    [
        "Raspberry Pi Pico W with RP2040",
        "Raspberry Pi Pico2 with RP2350",
        "Raspberry Pi Pico 2 W with RP2350",
        "Raspberry Pi Pico2 with RP2350-RISCV",
        "Generic ESP32S3 module with ESP32S3",
        "Generic ESP32S3 module with Octal-SPIRAM with ESP32-S3",
        "ESP32C3 module with ESP32C3",
    ],
)
@pytest.mark.parametrize("release", [{}, {"board": "mine"}])
def test_a_chip_with_other_pins_is_not_offered_a_board(machine, release):
    with pytest.raises(UserError, match="not supported: there is no pin map.*To add a") as refusal:
        replace(found(machine), release=release).board()
    assert "--board" not in str(refusal.value)


def test_an_unsupported_chip_is_left_alone_and_forcing_it_is_warned_of(flash, board):
    board.tamper = lambda script: script.replace(MACHINE, '"Raspberry Pi Pico2 with RP2350"')
    assert "is not supported" in flash(fails=True) and not board.files()
    assert "Warning: 'Raspberry Pi Pico2 with RP2350' is not" in flash("--board=pico", "--dry-run")


def test_selftest_passes_on_a_sound_board_and_fails_on_a_wrong_answer(
    cli, flash, flashed, tables_folder
):
    edit(tables_folder / "water.csv", "20,1.003", "20,1.1")
    flash("--only-tables", "--tables", tables_folder)
    assert "All 108 answers agree" in cli("selftest", "--port", flashed.port)
    flashed.tamper = lambda script: script.replace("'method': 'exact'", "'method': 'wb'")
    assert "answers differ from the reference" in cli(
        "selftest", "--port", flashed.port, fails=True
    )


def test_log(cli, flashed):
    assert "The log is empty" in cli("log", "--port", flashed.port)
    (flashed.disk / "data").mkdir()
    (flashed.disk / "data/errors.log").write_text("pipecalc 0.9\nMemoryError: oh\n")
    assert "MemoryError: oh" in cli("log", "--port", flashed.port)
