"""What has been typed outlasts another unit, a power cut and a key on the wrong row."""

import pytest

from pipecalc_tools.device.keypad import parse_script

A_SECTION = "5 1 RIGHT 3 ENT ENT 4 ENT ENT"


@pytest.mark.parametrize(
    ("keys", "wanted"),
    [
        ("1 F1 F1 24.9 ENT UP F1 F1", "Load 25 TE"),  # 0.083 √25 l/s
        ("1 UP UP UP UP .1 ENT UP UP UP UP UP UP 90000 ENT UP F1", "Load 24.9 l/s"),  # no size fits
        ("2 DOWN DOWN 22 DOWN UP F1", "Bore 19.8 mm"),  # before there is a flow
        ("2 .5 ENT ENT F1 20 DOWN UP F1", "Size 22×1.1"),
        ("6 DOWN DOWN F1 300 DOWN UP F1", "Size DN300"),
        ("8 1 2284 ENT UP F1", "Flow 999"),  # no size either; 2284 kW / (4.113 kJ/lK × 20 K)
        ("8 6 F1 43.8 ENT UP F1 F1 F1 F1", "Power 100"),  # 43.8 l/h × 4.11 kJ/lK × 20 K
    ],
)
def test_another_way_to_give_a_row_converts_its_value(handheld, keys, wanted):
    assert wanted in handheld.press(keys)


def test_what_cannot_be_converted_comes_back_with_its_field(handheld):
    assert "Velocity 0 m/s" in handheld.press("2 .5 ENT UP F1 F1 F1")
    assert "Flow 0.5 l/s" in handheld.press("DOWN DOWN 22 ENT F1 F1 F1 F1 F1")
    assert "Fittings 3" in handheld.press("UP UP UP UP F1 ENT 3 ESC")
    assert "Length factor (1.2)" in handheld.press("F1 F1 DOWN 2 ENT UP UP")
    assert "Fittings 3" in handheld.press("F1")


def test_it_also_comes_back_after_leaving_but_not_after_starting_afresh(handheld):
    assert "Flow 0.5 l/s" in handheld.press("2 .5 ENT UP F1 F1 F1 ESC 2 F1 F1 F1 F1 F1")
    assert "Flow - " in handheld.press("F1 F1 F1 F2 F2 1" + " F1" * 8)


@pytest.mark.parametrize(
    ("clearing", "undoing", "wanted"),
    [
        ("1 20 ENT 12 ENT F2 F2 1", "1 F2 F2 3", "Load 20 TE Length 12 m"),
        ("3 ENT 2 DOWN 3 F2 1 ESC", "3 ENT F2 3", "WC cistern 2 Basin mixer 3"),
    ],
)
def test_what_a_menu_has_cleared_comes_back_after_switching_off(
    switch_on, clearing, undoing, wanted
):
    handheld = switch_on()
    assert wanted not in handheld.press(clearing)
    handheld.firmware.ask("save")
    assert wanted in switch_on().press(undoing).replace(">", "")


def test_undo_is_not_offered_over_what_he_has_typed_since(handheld):
    assert "Undo" in handheld.press("1 20 ENT 12 ENT F2 F2 1 F2 F2")
    assert "Undo" not in handheld.press("ESC ESC ESC 1 30 ENT F2 F2")


@pytest.mark.parametrize(
    ("keys", "again", "wanted"),
    [
        ("1 20 ENT 12", "1", "Load 20 TE Length 12 m"),
        ("1 20 ENT 12 SAVE ESC", "1", "Load 20 TE Length 10 m"),
        ("1 20 ENT 12 SAVE 00000", "1", "Load 20 TE Length 10 m"),  # out of range
        ("1 20 ENT ENT 30 ENT ENT ESC 7 5 DOWN ENT 4 SAVE ESC", "1", "Load 30 TE"),
        (f"{A_SECTION} 7.5", "5 2 DOWN ENT", "Length 7.5 m"),
        (f"{A_SECTION} 7.5 SAVE ESC", "5 2 DOWN ENT", "Length 3 m"),
        (f"{A_SECTION} ESC UP ENT 180", "5 2 ENT", "Supply 180 kPa"),
        ("7 2 ENT ENT 45", "7 2 ENT", "ENT: 45°"),
    ],
)
def test_a_number_being_typed_is_saved_until_it_is_dropped(
    run_in_app, switch_on, keys, again, wanted
):
    parts = [" ".join(parse_script(part)) for part in keys.split("SAVE")]
    run_in_app(f"for keys in {parts!r}:\n    press(keys)\n    app.save()")
    assert wanted in switch_on().press(again)


@pytest.mark.parametrize("keys", ["5 1 RIGHT DOWN DOWN DOWN", "2 UP UP UP UP F1", "7 2"])
def test_a_digit_on_a_tally_lands_in_no_other_row(handheld, keys):
    handheld.press(keys)
    assert "ENT opens this row" in handheld.press("7") and "7" not in handheld.text
