"""`pipecalc image`, on a made-up MicroPython. The emulated Pico's tests boot the real one."""

import json
import sys

import pytest
from littlefs import LittleFS, UserContext

from pipecalc_tools.device.compile.firmware import compiled_modules, write_files
from rigs import uf2
from rigs.board import Script, firmware_files
from rigs.files import edit

USED_FLASH = bytes(2 << 20)  # every bit needs erasing
STOCK = uf2.blocks(uf2.stock())


@pytest.fixture
def image(cli, tmp_path):
    def make(*options, stock=STOCK, output="ready.uf2", **how):
        (tmp_path / "stock.uf2").write_bytes(stock)
        return cli("image", tmp_path / "stock.uf2", "-o", tmp_path / output, *options, **how)

    return make


def on_the_board(path, start=0xA0000, size=0x160000):
    flash = uf2.dragged_onto(USED_FLASH, path.read_bytes())
    assert flash.startswith(uf2.stock(disk=(start, size)))
    context = UserContext(size)
    context.buffer[:] = flash[start : start + size]
    disk = LittleFS(context, mount=False, block_size=4096, block_count=size // 4096, prog_size=256)
    disk.mount()
    files = {}
    for folder, _folders, names in disk.walk("/"):
        for name in names:
            with disk.open(f"{folder}/{name}", "rb") as file:
                files[f"{folder}/{name}".lstrip("/")] = file.read()
    return files


def test_it_holds_firmware_tables_and_settings(image, tmp_path, tables_folder):
    edit(tables_folder / "pipes.csv", "copper,18,1,no", "copper,18,1,yes")
    said = image("--tables", tables_folder, "--language", "nl", "--display", "sh1106")
    assert "MicroPython 1.25.0" in said and "replaces everything on the board, its jobs" in said
    files = on_the_board(tmp_path / "ready.uf2")
    thumb_code = compiled_modules("pico", "armv6m")["pipecalc/handheld.mpy"]
    assert thumb_code[2] >> 2 == 4 and thumb_code in files["a/pipecalc/modules"]
    # The laptop's processor needs code of its own; all else is the image's.
    code = {f"a/{n}": c for n, c in firmware_files("pico").items() if n.startswith("pipecalc/")}
    assert code.keys() < files.keys()
    write_files(files | code, tmp_path / "disk")
    shown = Script().press("1 20 ENT 12 ENT").look("end").play(tmp_path / "disk", "sh1106")["end"]
    assert "Belasting 20 TE" in shown.text and "18×1" in shown.text


def test_the_disk_goes_where_the_micropython_says(image, tmp_path):
    disk = (0x180000, 0x80000)
    assert "overcharge" in image("--board", "picocalc", stock=uf2.blocks(uf2.stock(disk=disk)))
    files = on_the_board(tmp_path / "ready.uf2", *disk)
    assert json.loads(files["a/release.json"])["board"] == "picocalc"
    assert not any(name.startswith("data/") for name in files)


def test_an_earlier_image_serves_as_stock_and_leaves_nothing_behind(image, tmp_path):
    image("--language", "nl")
    image(stock=(tmp_path / "ready.uf2").read_bytes())
    assert "data/state" not in on_the_board(tmp_path / "ready.uf2")


def made_up(**how):
    return uf2.blocks(uf2.stock(**how))


REFUSED = [
    (b"", "not a UF2 file"),
    (b"<html>" * 512, "not a UF2 file"),
    (STOCK[:-100], "cut short"),
    (STOCK[:-512], "cut short"),
    (STOCK[:1024] + bytes(512) + STOCK[1536:], "block 2 is damaged"),
    (STOCK + STOCK, "block 19 is damaged"),
    (uf2.blocks(uf2.stock(), 0xE48BFF59), "for an RP2350"),
    (uf2.blocks(uf2.stock(), 0xBFDD4EEE), "another chip"),
    (uf2.blocks(bytes(4096)), "not MicroPython"),
    (uf2.blocks(uf2.stock()[:0x400]), "not MicroPython"),
    (uf2.blocks(uf2.stock()[:0x1000]), "cut short"),
    (made_up(name="CircuitPython"), "not MicroPython"),
    (made_up(board="Raspberry Pi Pico W"), "for a Raspberry Pi Pico W with RP2040"),
    (made_up(version="1.22.2"), "has MicroPython 1.22.2"),
    (made_up(version="2.0.0"), "newer than this pipecalc"),
    (made_up(disk=(0x100000, 0xF00000)), "within a Pico's 2 MB"),
    (made_up(disk=(0x1000, 0x160000)), "overlaps its program"),
    (made_up(disk=(0x1F0000, 0x10000)), "does not fit a disk of 64 kB"),
]


@pytest.mark.parametrize(("stock", "reason"), REFUSED, ids=[reason for _, reason in REFUSED])
def test_a_foreign_or_damaged_file_is_refused(image, tmp_path, stock, reason):
    (tmp_path / "ready.uf2").write_bytes(b"an earlier one")
    assert reason in image(stock=stock, fails=True)
    assert (tmp_path / "ready.uf2").read_bytes() == b"an earlier one"


def test_it_overwrites_neither_its_input_nor_other_files(image, tmp_path):
    (tmp_path / "link.uf2").symlink_to(tmp_path / "stock.uf2")
    (tmp_path / "job.csv").write_text("a job")
    for output in ("stock.uf2", "link.uf2", "job.csv"):
        assert "give -o another name" in image(output=output, fails=True)
    assert (tmp_path / "stock.uf2").read_bytes() == STOCK
    assert (tmp_path / "job.csv").read_text() == "a job"


def test_what_cannot_be_done_is_said(image, monkeypatch):
    assert "use 'pipecalc flash' for esp32" in image("--board", "esp32", fails=True)
    assert "no display to choose" in image("--board=picocalc", "--display=sh1106", fails=True)
    assert "cannot write" in image(output="nowhere/ready.uf2", fails=True)
    monkeypatch.setitem(sys.modules, "littlefs", None)
    assert "needs littlefs-python" in image(fails=True)
