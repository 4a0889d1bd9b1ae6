"""What the history keeps, also through a change of tables, language or release."""

import json
import re
import shutil
import struct
from zlib import crc32

import pytest

from pipecalc_tools.office.tables.pack import build_pack
from rigs.files import PROJECT, TESTS, edit

EXAMPLE = "1 20 ENT 12 ENT ESC"
HEADER = struct.Struct("<4sHII")


@pytest.fixture
def multilayer_first(tables_folder):
    """Tables in which the default pipe is another."""
    path = tables_folder / "families.csv"
    header, *rows = path.read_text(encoding="utf-8-sig").splitlines()
    rows.sort(key=lambda row: not row.startswith("multilayer,"))
    path.write_text("\n".join([header, *rows]), encoding="utf-8")
    return build_pack(tables_folder)


@pytest.fixture
def released_state(tmp_path):
    """Release 1.0.0 stored the example, in Dutch, as its differences from the defaults."""
    (tmp_path / "data").mkdir()
    return shutil.copy(TESTS / "data/format_1/state", tmp_path / "data")


def history(handheld):
    body = (handheld.firmware.data / "state").read_bytes()[HEADER.size :]
    return json.loads(body)["history"]


@pytest.mark.parametrize("way", ["7 5 ENT", "1"])
def test_a_calculation_keeps_its_pipe_when_the_default_changes(switch_on, multilayer_first, way):
    first = switch_on()
    first.press(EXAMPLE)
    before = history(first)
    handheld = switch_on(tables=multilayer_first)
    assert "Size Copper" in handheld.press(way) and "19.8 mm 22×1.1 15.0 kPa" in handheld.text
    assert history(handheld) == before
    assert "Size Multilayer" in handheld.press("F2 F2 1")


def test_what_was_carried_over_keeps_its_pipe_too(switch_on, multilayer_first):
    switch_on().press("1 20 ENT 12 ENT F2 ENT")
    assert "Loss Copper" in switch_on(tables=multilayer_first).press("2")


@pytest.mark.parametrize("way", ["7 5 ENT", "1"])
def test_an_old_entry_that_comes_out_differently_is_kept_and_says_why(
    switch_on, multilayer_first, released_state, way
):
    handheld = switch_on("en", multilayer_first)
    (before,) = history(handheld)
    assert "Size Multilayer" in handheld.press(way) and "!tables changed" in handheld.text
    assert "This gave 22×1.1 15.0 kPa" in handheld.press("F2")
    assert "!tables changed" not in handheld.press("ESC 21 ENT")
    handheld.press("ENT ESC")
    assert history(handheld)[-1] == before


def test_an_old_entry_that_still_holds_gains_its_defaults(
    switch_on, multilayer_first, released_state
):
    handheld = switch_on("en")
    assert "!" not in handheld.press("7 5 ENT")
    assert len(history(handheld)) == 1
    assert "Size Copper" in switch_on(tables=multilayer_first).press("7 5 ENT")


def test_other_figures_in_the_tables_add_an_entry_and_say_so_each_time(switch_on, tables_folder):
    switch_on().press(EXAMPLE)
    edit(tables_folder / "pipes.csv", "copper,18,1,no", "copper,18,1,yes")
    handheld = switch_on(tables=build_pack(tables_folder))
    assert "!tables changed F2 18×1" in handheld.press("7 5 ENT")
    assert "History >20 TE 18×1 20 TE 22×1.1" in handheld.press("ESC")
    assert "!" not in handheld.press("ENT")
    assert "!tables changed" in handheld.press("ESC DOWN ENT")
    assert len(history(handheld)) == 2


@pytest.mark.parametrize("steps", [["7 5 ENT"], ["1 30 ENT", "UP 20 ENT UP"]])
def test_editing_on_from_a_stored_calculation_leaves_it_stored(handheld, steps):
    """Each press ends with a save, as a pause does on a board."""
    handheld.press(EXAMPLE)
    for keys in [*steps, "80 ENT"]:
        handheld.press(keys)
    assert [entry.split("\t")[2] for entry in history(handheld)] == ["80 TE", "20 TE"]


def test_a_neighbouring_size_is_not_taken_for_a_change_of_tables(switch_on):
    switch_on().press("1 20 ENT 12 ENT RIGHT ESC")
    assert "!" not in switch_on().press("1")
    assert "!" not in switch_on().press("7 5 ENT")


@pytest.mark.parametrize(
    ("steps", "kept"),
    [
        (["1 20 ENT 12 ENT LEFT LEFT"], ["22×1.1"]),
        (["1 20 ENT RIGHT", "RIGHT F1 F1 F1 F1"], ["22×1.1"]),
        (["1 20 ENT LEFT ENT"], ["22×1.1"]),
        ([EXAMPLE, "7 5 ENT RIGHT"], ["22×1.1"]),
        (["8 1 10 ENT 20 ENT LEFT"], ["22×1.1"]),
        (["6 100 ENT 5 ENT RIGHT RIGHT"], ["DN350"]),
    ],
)
def test_a_size_that_was_only_looked_at_is_not_kept(handheld, steps, kept):
    for keys in steps:
        handheld.press(keys)
    assert [entry.split("\t")[3] for entry in history(handheld)] == kept


def test_a_size_that_was_chosen_on_its_row_is_kept(handheld):
    assert "Size DN400" in handheld.press("6 100 ENT 5 ENT RIGHT ENT ESC 7 5 ENT")
    assert "Size DN500" in handheld.press("ESC ESC ESC 6 F2 F2 1 90 ENT 5 ENT 500 UP ESC 7 5 ENT")
    assert "Size 12×1" in handheld.press("ESC ESC ESC 2 .1 ENT ENT RIGHT RIGHT ESC 7 5 ENT")


def test_another_unit_is_no_other_calculation(handheld):
    assert "No results yet" in handheld.press("4 F1 ESC 7 5")
    handheld.press("ESC ESC 6 100 ENT 5 ENT ENT F1")
    handheld.press("ESC 6 F1")
    assert [entry.split("\t")[2] for entry in history(handheld)] == ["360 m³/h"]


@pytest.mark.parametrize("ending", ["done", "back", "answer back", ""])
def test_each_calculation_made_by_touch_is_kept(run_in_app, ending):
    rows, warnings = run_in_app(f"""
from pipecalc.touch import taps
from pipecalc.touch.sheet import Sheet
app.canvas = Sheet(FOLDERS["code"])
def tap(*what):
    taps.tap(app, *what)
    app.save()
    app.draw()
press("1")
for load in ("2 0", "8 0", "2 0 0"):
    tap("row", 0)
    press(load)
    tap("next")
    press("1 2")
    for what in {ending.split()!r}:
        tap(what)
tap("nudge", -1)
tap("leave")
press("7 5")
seen += [[row[part] for row in app.canvas.view["rows"]] for part in ("label", "warnings")]""")
    assert rows == ["200 TE", "80 TE", "20 TE"] and warnings == [["past 150 TE: Peak"], [], []]


def test_warnings_and_words_are_kept_and_follow_the_language(switch_on):
    switch_on().press("6 67 ENT 5 ENT 300 ENT ESC 2 .5 ENT ENT 15 ENT")
    english, dutch = switch_on(), switch_on("nl")
    assert re.search(r">0.5 l/s !\d+ kPa .* !too fast ", english.press("7 5"))
    assert "!te snel" in dutch.press("7 5")
    assert dutch.press("DOWN").endswith("mm diep") and "!" not in dutch.lines[-2]


def test_a_remark_is_no_warning_in_the_history(handheld):
    assert "!" not in handheld.press("2 .5 ENT ENT 22 ENT DOWN DOWN DOWN DOWN 0 ENT ESC 7 5")


def test_the_history_has_words_for_every_warning(firmware):
    source = (PROJECT / "firmware/pipecalc/screens/history.py").read_text(encoding="utf-8")
    names = [name for name, _title in firmware.ask("calculators")]
    codes = {code for name in names for code in firmware.ask("describe", name=name)["warnings"]}
    assert set(re.findall(r'"(\w+)": _\(', source)) == codes - {"exact_used"}


def test_a_state_of_release_1_2_opens_whole(switch_on, tmp_path):
    """It has `1 20 ENT 12 ENT ESC 6 67 ENT 5 ENT 300 ENT ESC 4 200 ENT 8 ENT 30 ENT`, in Dutch."""
    (tmp_path / "data").mkdir()
    shutil.copy(TESTS / "data/format_3/state", tmp_path / "data")
    handheld = switch_on("en")
    assert "200 kPa 0.6 kPa/m 67 l/s 212 mm 20 TE 22×1.1" in handheld.press("7 5")
    assert "over" not in handheld.text and handheld.press("DOWN").endswith("mm deep")
    assert "!" not in handheld.press("ENT") + handheld.press("ESC DOWN ENT")
    assert "Flow 0.37119 l/s Length 12 m Size 22×1.1" in handheld.press("ESC ESC ESC 2")
    assert "Load 20 TE Length 30 m" in handheld.press("ESC 1") and "max 0.598" in handheld.text


def test_settings_that_make_no_sense_take_their_default(switch_on, tmp_path):
    settings = {"language": "xx", "brightness": 9, "sleep": "soon", "display": None}
    body = json.dumps({"settings": settings}).encode()
    (tmp_path / "data").mkdir()
    (tmp_path / "data/state").write_bytes(HEADER.pack(b"PCST", 1, len(body), crc32(body)) + body)
    assert "Brightness 3 Sleep after 2 min Display SSD1306" in switch_on().press("7 7")
