"""The emulated Pico: Thumb code, float32, GPIO, I²C, USB and littlefs. Needs PIPECALC_UF2."""

import json
from functools import partial

import pytest

from pipecalc_tools.development.bench import pico as emulator
from pipecalc_tools.development.bench import samples
from pipecalc_tools.development.bench.rig import cut_to
from pipecalc_tools.development.tour import TOUR
from pipecalc_tools.device.compile.firmware import compiled_files, main_file
from pipecalc_tools.device.compile.sources import Source
from pipecalc_tools.device.keypad import parse_script
from pipecalc_tools.device.runtime.firmware import Firmware
from pipecalc_tools.office.jobs import service
from pipecalc_tools.office.jobs.file import read_job
from reference import sizing
from rigs.files import edit
from rigs.handheld import words
from rigs.release import Release
from rigs.serial_server import SerialServer
from rigs.trees import chain, write_job

pytestmark = pytest.mark.skipif(not emulator.image(), reason=emulator.NO_IMAGE)


class Cable(SerialServer):
    poll_seconds = 0

    def __init__(self, pico):
        self._pico = pico

    def exchange(self, arrived):
        self._pico.to_send += arrived
        self._pico.run(2)
        sent = bytes(self._pico.received)
        self._pico.received.clear()
        return sent


def shows(pico, keys, patience_ms=400, held_ms=40):
    for key in parse_script(keys):
        pico.press(key, held_ms)
    pico.run(patience_ms)
    return words(pico.display.frame())


def started(files):
    pico = emulator.Pico(emulator.image(), emulator.installed_files() | files)
    assert pico.run_until(lambda: pico.oled.lit, 2000)
    return pico


def over_usb(cli, pico, *arguments):
    with Cable(pico) as cable:
        output = cli(*arguments, "--port", cable.port)
    pico.run(1000)  # it restarts
    return output


def test_flash_calculate_change_a_table_and_calculate_again(cli, tables_folder):
    pico = emulator.Pico(emulator.image())
    pico.run(200)

    output = over_usb(cli, pico, "flash")
    assert "Pico with RP2040" in output and "Board: pico\n" in output
    assert "22×1.1 15.0 kPa 1.21 m/s 1.04 kPa/m" in shows(pico, "1 20 ENT 12 ENT")

    edit(tables_folder / "pipes.csv", "copper,18,1,no", "copper,18,1,yes")
    over_usb(cli, pico, "flash", "--only-tables", "--tables", tables_folder, "--language", "nl")
    pico.reset()
    pico.run(600)
    assert "Belasting 20 TE Lengte 12 m" in shows(pico, "1") and "18×1 " in shows(pico, "")
    report = over_usb(cli, pico, "selftest")
    print(report)
    assert "All 108 answers agree" in report


def test_a_pico_with_release_1_2_is_updated_with_its_jobs_and_tables(cli, tmp_path):
    old, tables = Release(tmp_path / "old", "1.2.0"), tmp_path / "tables"
    pico = emulator.Pico(emulator.image())
    pico.run(200)
    old.pipecalc("tables", "export", tables)
    edit(tables / "pipes.csv", "copper,18,1,no", "copper,18,1,yes")
    over_usb(old.pipecalc, pico, "flash", "--tables", tables)
    for name in ("house", "heating"):
        over_usb(old.pipecalc, pico, "job", "push", old.folder / f"examples/{name}.csv")
    assert "18×1 " in shows(pico, "1 20 ENT 12 ENT ESC 1")
    heating, house = shows(pico, "ESC 5 2", 1000), shows(pico, "ESC 3", 1000)
    assert "Pump" in heating and "meter box" in house

    assert "tables of your own, which stay" in over_usb(cli, pico, "flash")
    assert "Load 20 TE Length 12 m" in shows(pico, "1") and "18×1 " in shows(pico, "")
    assert (shows(pico, "ESC 5 2", 1000), shows(pico, "ESC 3", 1000)) == (heating, house)
    assert "m³/h" in shows(pico, "ESC ESC 8 7 32 ENT")  # which needs the tables of format 4
    assert b"Error" not in pico.received


def test_every_screen_is_as_on_the_laptop(handheld):
    pico = started({})
    for visit in TOUR:
        keys = f"{visit.opening} {visit.using}"
        assert shows(pico, keys) == handheld.press(keys), visit.name
    assert b"Error" not in pico.received


def test_a_chain_of_250_sections_on_the_small_stack(pack, tmp_path):
    with Firmware(pack) as firmware:
        job = service.encode(
            firmware, read_job(write_job(tmp_path / "chain.csv", chain(250)), []), {}
        )
    pico = started({"data/jobs/1.job": job})
    margin = sizing.installation(chain(250))[250]["pressure"] - 100
    assert f"Worst: 250 +{margin:.3g} kPa" in shows(pico, "5 2", 1500)
    assert "Length 0.5 m" in shows(pico, "UP ENT")
    assert b"Error" not in pico.received
    pico.interrupt()
    pico.execute("import os, sys\nsys.path.insert(0, 'a')\nimport pipecalc")
    assert "'code'" in pico.execute("print(os.listdir())")
    browse = "os.chdir('/code')\nprint(os.getcwd(), os.listdir(), os.statvfs('/code')[3])"
    assert pico.execute(browse).split() == ["/code", "[]", "0"]


def test_a_job_and_its_form_take_turns_in_a_small_heap():
    main = cut_to(160).encode() + main_file("a")
    pico = started({"main.py": main, "data/jobs/1.job": samples.job("100 in a block")})
    after = partial(shows, pico, held_ms=60)  # beside such a job a collection outlasts 40 ms
    assert "cellar 28" in after("5 2", 3000)
    after("DOWN DOWN ENT", 1500)
    form = after("7 ENT", 3000)
    assert "Length 7 m" in form and "kPa" in form
    assert "cellar 28" in after("ESC", 2200)
    assert b"Error" not in pico.received


def test_it_sleeps_on_batteries_and_a_key_wakes_it():
    pico = started({})
    pico.supply(usb=False)
    awake = shows(pico, "7 7 DOWN DOWN LEFT ESC ESC 1 20 ENT")
    assert pico.run_until(lambda: not pico.oled.lit, 62_000)
    pico.run(500)
    pico.hold("9")
    pico.run(80)
    pico.hold()
    assert shows(pico, "") == awake
    pico.interrupt()
    assert json.loads(pico.execute("print(6 * 7)")) == 42


def test_a_picocalc_is_recognised_and_turns_keys_into_pixels(cli):
    pico = emulator.Pico(emulator.image(), board="picocalc")
    pico.run(200)
    assert "Board: picocalc" in over_usb(cli, pico, "flash")
    assert "22×1.1 15.0 kPa" in shows(pico, "1 20 ENT 12 ENT")
    assert b"Error" not in pico.received


def test_a_picocalc_sleeps_and_a_key_wakes_it():
    drowsy = """
import time
import board
from pipecalc.handheld import Handheld
handheld = Handheld(board, "a", "data")
for key in ("1", "2", "0", "ENT"):
    handheld.app.press(key)
handheld._pressed_at = time.ticks_add(time.ticks_ms(), -119_500)
handheld.run()
"""
    code = compiled_files("picocalc", "armv6m", [Source("drowsy.py", drowsy)])
    files = emulator.installed_files("picocalc") | {f"a/{n}": file for n, file in code.items()}
    files["main.py"] = b"import sys\nsys.path.insert(0, 'a')\nimport drowsy"
    pico = emulator.Pico(emulator.image(), files, "picocalc")
    pico.supply(usb=False)
    assert pico.run_until(lambda: pico.display.lit, 2000)
    awake = shows(pico, "", 0)
    assert pico.run_until(lambda: not pico.display.lit, 1000)
    pico.run(500)
    assert shows(pico, "9", 600) == awake
    assert "Length 12 m" in shows(pico, "12 ENT")


@pytest.mark.parametrize("board", ["pico", "picocalc"])
def test_an_image_boots_and_flash_updates_it(cli, tmp_path, tables_folder, board):
    ready = tmp_path / "ready.uf2"
    cli("image", emulator.image(), "-o", ready, "--board", board, "--language", "nl")
    pico = emulator.Pico(ready, board=board)
    assert pico.run_until(lambda: pico.display.lit, 2000)
    assert "22×1,1 15,0 kPa" in shows(pico, "1 20 ENT 12 ENT")
    assert "up to date" in over_usb(cli, pico, "flash")
    edit(tables_folder / "pipes.csv", "copper,18,1,no", "copper,18,1,yes")
    assert f"Board: {board}" in over_usb(cli, pico, "flash", "--tables", tables_folder)
    assert "18×1 " in shows(pico, "1")
