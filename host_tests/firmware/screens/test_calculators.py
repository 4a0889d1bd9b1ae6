"""The calculators on the keypad. All text is read back from the pixels."""

import pytest

from pipecalc_tools.device import screen
from pipecalc_tools.device.keypad import KEYS, parse_script
from pipecalc_tools.device.runtime import launch
from pipecalc_tools.office.tables.pack import build_pack
from reference import friction, sewer, sizing
from rigs.chance import Chance
from rigs.files import edit
from rigs.handheld import is_legible, on_both_sizes

EXAMPLE = "1 20 ENT 12 ENT"
COLD = friction.water(10)


def three_digits(value):
    return f"{value:#.3g}".rstrip(".") if value < 1000 else f"{value:.0f}"


@pytest.mark.parametrize("runtime", launch.installed())
def test_the_example(switch_on, runtime):
    handheld = switch_on(runtime=runtime)
    handheld.press(EXAMPLE)
    assert len(parse_script(EXAMPLE)) <= 8
    assert handheld.lines == [
        "Size ════ Copper 10°C",
        ">Load           20 TE",
        " Length          12 m",
        " Flow       0.371 l/s",
        "──────── bore 19.8 mm",
        "22×1.1       15.0 kPa",
        "                     ",
        "1.21 m/s   1.04 kPa/m",
    ]


def test_screen_figures_agree_with_the_reference(handheld):
    chance = Chance(11)
    roughness, factor, sizes, bores = sizing.family("copper")
    handheld.press("1")
    for _ in range(60):
        te, length = round(chance.between(1, 140), 2), round(chance.between(1, 90), 1)
        flow = sizing.design_flow(te)[0]
        index = sizing.smallest(flow, bores, roughness, *COLD)
        state = friction.pipe(flow, bores[index], roughness, *COLD)
        loss, velocity, gradient = map(
            three_digits,
            (state["gradient"] * length * factor, state["velocity"], state["gradient"]),
        )
        text = handheld.press(f"{te} ENT {length} ENT")
        assert f" {sizes[index]:g}×" in text
        assert text.endswith(f" {loss} kPa {velocity} m/s {gradient} kPa/m")


def test_the_answer_follows_each_digit_and_escape_takes_it_back(handheld):
    assert "12×1" in handheld.press("1 2")
    assert "Load 20_ TE" in handheld.press("0") and "22×1.1" in handheld.text
    assert "Load 2_ TE" in handheld.press("LEFT") and "12×1" in handheld.text
    assert "Load 0 TE" in handheld.press("ESC")


def test_neighbouring_sizes_say_which_limit_they_break(handheld):
    assert "!not in stock F2 18×1" in handheld.press(f"{EXAMPLE} LEFT")
    assert "!over 2 m/s F2 15×1" in handheld.press("LEFT")
    velocity = three_digits(0.083 * 20**0.5 / friction.area(13))
    assert f"!{velocity} m/s is over the limit of 2 m/s." in handheld.press("F2")
    assert "bore 25.6 mm 28×1.2" in handheld.press("ESC RIGHT RIGHT RIGHT")
    assert "22×1.1" in handheld.press("21 ENT")


def test_f2_shows_the_working(handheld):
    state = friction.pipe(0.083 * 20**0.5, 19.8, 0.02, *COLD)
    expected = f"Bore 19.80 mm Re {state['reynolds']:.0f} λ {state['friction']:.5f} Method wb"
    assert f"{expected} Gradient {state['gradient']:.3f} kPa/m" in handheld.press(f"{EXAMPLE} F2")


def test_units_of_the_load(handheld):
    assert "Load 0.37119 l/s" in handheld.press(f"{EXAMPLE} F1")
    assert "Load 22.271 l/min" in handheld.press("F1")
    assert "Load 1.3363 m³/h" in handheld.press("F1")
    assert "Load 20 TE" in handheld.press("F1") and "22×1.1 15.0 kPa" in handheld.text
    assert "Load 30 l/min" in handheld.press("30 F1 F1 ENT") and "1.62 m/s" in handheld.text


@pytest.mark.parametrize(
    ("to_the_row", "steps"),
    [
        ("2 .5 ENT 12 ENT 22 ENT DOWN DOWN", 2),
        ("2 .5 ENT 12 ENT 22 ENT UP UP UP UP", 3),
        ("6 100 ENT 5 ENT DOWN", 2),
        ("6 100 ENT 5 ENT", 2),
        ("6 100 ENT 5 ENT DOWN DOWN DOWN", 3),
    ],
)
def test_a_full_round_of_f1_leaves_a_row_as_it_was(handheld, to_the_row, steps):
    before = handheld.press(to_the_row)
    assert handheld.press("F1") != before
    assert handheld.press("F1 " * (steps - 1)) == before


def test_browsing_pipe_families_keeps_the_size(handheld):
    before = handheld.press("2 5 ENT ENT 108 ENT DOWN DOWN DOWN")
    assert handheld.press("RIGHT RIGHT RIGHT LEFT LEFT LEFT") == before


def test_loss_shows_what_weighs_on_it_from_rows_out_of_view(handheld):
    assert "Σζ 9.00 " in handheld.press(f"{EXAMPLE} F2 ENT ESC 7 2 ENT F1 DOWN DOWN 1 ESC F2 ENT")
    assert "Σζ 9.00 ▲10 m" in handheld.press("UP UP UP 10 ENT ESC ESC 2")


def test_a_tally_of_hot_sides_is_sized_as_hot_water(handheld):
    assert "Copper 60°C" in handheld.press("3 ENT F1 2 ESC F2 ENT")
    assert "Copper 10°C" in handheld.press("ESC 3 ENT 1 ESC F2 ENT")


def test_hash_adds_up_loads_and_changes_a_sign(handheld):
    assert "Load 4+9+0.75_ TE" in handheld.press("1 4+9+.75")
    assert "Load 13.75 TE" in handheld.press("ENT")
    assert "Load 15.75 TE" in handheld.press("UP +2 ENT")
    assert "Rise -3 m" in handheld.press("ESC 4 DOWN -3 ENT")


def test_a_wrong_entry_gives_the_range_and_keeps_the_old_value(handheld):
    assert "Water must be 1 to 95°C" in handheld.press(f"{EXAMPLE} DOWN DOWN DOWN DOWN 120 ENT")
    assert ">Water 10°C" in handheld.text
    assert "a whole number, 0 to 999" in handheld.press("ESC 3 DOWN DOWN DOWN 1.5 ENT")


@pytest.mark.parametrize(
    ("keys", "shown"),
    [
        ("1 151 ENT", "!past 150 TE"),
        ("1 F1 .01 ENT", "!laminar"),
        ("1 F1 50 ENT", "No size fits: 133×3 gives 3.95 m/s, the limit is 2"),
        ("2 .5 ENT ENT 23 ENT", "Copper has no size 23; the nearest is 22"),
        ("2 .5 ENT ENT 15 ENT", "!over 2 m/s"),
        ("4 120 ENT 3 ENT", "!too little pressure"),
        ("6 90 ENT 5 ENT 300 ENT", "!overloaded"),
        ("6 2 ENT 2 ENT", "!under 0.7 m/s"),
        ("7 1 F1 F1 F1 70 ENT .1 ENT 50 ENT RIGHT", "m/s; the method holds to 60"),
    ],
)
def test_warnings_stand_beside_the_answer(handheld, keys, shown):
    assert shown in handheld.press(keys)


def test_the_method_of_a_smooth_pipe_is_a_remark_in_the_working(handheld):
    assert "!" not in handheld.press("2 .5 ENT ENT 22 ENT DOWN DOWN DOWN DOWN 0 ENT")
    handheld.press("F2")
    working = handheld.read_page()
    assert "The method is exact, as wb needs" in working and "!" not in working


def test_a_small_value_never_shows_as_zero(handheld):
    loss = friction.pipe(0.0001, 127, 0.02, *COLD)["gradient"] * 12
    mantissa, power = f"{loss:.2e}".split("e")
    assert f" {mantissa}e{int(power)} kPa " in handheld.press("2 .0001 ENT ENT 133 ENT")
    assert " 0 m/s" not in handheld.text and " 0 kPa" not in handheld.text


def test_loss_from_a_velocity_and_from_a_pressure_with_a_free_bore(handheld):
    gradient = friction.pipe(1.5 * friction.area(30), 30, 0.02, *COLD)["gradient"]
    assert f"{three_digits(gradient * 12)} kPa" in handheld.press(
        "2 F1 F1 F1 1.5 ENT ENT F1 30 ENT"
    )
    flow = friction.largest_flow(8 / 12, 30, 0.02, *COLD, "wb")
    assert "Available 8 kPa" in handheld.press("F1 8 ENT")
    assert f"{three_digits(flow)} l/s" in handheld.text


def test_demand_shows_its_governing_case_and_feeds_size_which_feeds_loss(handheld):
    assert "set by hose reels 0.722 l/s" in handheld.press("3 2 ENT 1 ENT 5 ENT")
    assert "Load 0.722 l/s" in handheld.press("F2 ENT") and "28×1.2" in handheld.text
    assert "Loss Copper 10°C >Flow 0.722 l/s Length 10 m Size 28×1.2" in handheld.press("F2 ENT")


def test_tallying_cold_and_hot_fixtures(handheld):
    assert "Basin mixer 12" in handheld.press("3 ENT RIGHT RIGHT RIGHT LEFT DOWN 12")
    assert "9.5 TE" in handheld.text
    assert handheld.press("F1 DOWN DOWN DOWN 2").startswith("Hot") and "12.5 TE" in handheld.text
    assert "Fixtures 16" in handheld.press("ESC")
    assert "Load 12.5 TE" in handheld.press("F2 ENT")
    assert "0 TE 0 l/s" in handheld.press("ESC 3 ENT F2 1")


def test_size_keeps_within_the_budget_visibly_until_it_is_cleared(handheld):
    allowed = three_digits((200 - 9.81 * 8 - 100) / (30 * 1.2))
    assert f"{allowed} kPa/m" in handheld.press("4 200 ENT 8 ENT 30 ENT")
    assert f"max {allowed} kPa/m 28×1.2" in handheld.press("F2 ENT 20 ENT")
    assert f"!over {allowed} kPa/m" in handheld.press("LEFT")
    assert "bore 19.8 mm 22×1.1" in handheld.press("DOWN DOWN DOWN DOWN DOWN 0 ENT")


def test_fittings_have_details_and_variants_and_feed_loss(handheld):
    handheld.press("7 2 ENT F1 F1 DOWN DOWN DOWN DOWN ENT .4 ENT")
    assert "Σζ 0.360" in handheld.text
    assert "Σζ 0.400" in handheld.press("F2 3 .8 ENT")
    handheld.press("ESC F2 ENT .5 ENT ENT 22 ENT F2")
    head = COLD[1] * (0.5 / friction.area(19.8)) ** 2 / 2000
    assert f"Fittings {0.4 * head:.4f} kPa" in handheld.read_page()


def test_sewer_solves_for_whichever_is_blank_and_draws_the_water(handheld):
    def water_pixels():
        return sum(
            handheld.frame[page * 128 + x].bit_count()
            for page in (5, 6, 7)
            for x in range(110, 128)
        )

    assert "full 120 l/s DN350" in handheld.press("6 100 ENT 5 ENT")
    assert "1.26 m/s h/D 0.705" in handheld.press("300 ENT 67 ENT")
    deep = water_pixels()
    handheld.press("UP 10 ENT")
    assert water_pixels() < deep - 50
    assert "Slope (13.2 ‰)" in handheld.press("0 ENT 500 ENT 500 ENT")
    flow = three_digits(sewer.full_flow(500, 4, 0.5))
    assert "Slope 1:250" in handheld.press("F1 F1 250 ENT ENT 0 ENT")
    assert f"Flow ({flow} l/s)" in handheld.text


def test_convert_follows_whichever_row_is_typed_in(handheld):
    assert "l/s 1.5 >l/min (90) l/h (5400) m³/h (5.4)" in handheld.press("7 3 DOWN 1.5 ENT")
    assert "l/s (0.5) l/min 30" in handheld.press("30 ENT")


@pytest.mark.parametrize("runtime", launch.installed())
@pytest.mark.parametrize(
    ("keys", "shown"),
    [
        ("RIGHT UP UP UP 1013250", "kPa (1013.25) bar (10.1325) mbar (10132.5) Pa 1013250"),
        ("RIGHT DOWN DOWN 12.3456", "bar 12.3456 >mbar (12345.6) Pa (1234560)"),
        ("RIGHT UP UP UP 1", "kPa (0.001) bar (0.00001) mbar (0.01) Pa 1"),
        ("RIGHT UP UP UP 9999999", "kPa (10000) bar (100) mbar (100000) Pa 9999999"),
        ("RIGHT UP UP UP 25000000", "bar (250) mbar (250000) Pa 25000000"),
        ("RIGHT DOWN 1234.567", "kPa 1234.567 >bar (12.3457)"),
        ("UP UP .000001", "l/s (0.001) l/min (0.06) l/h (3.6) m³/h (0.0036) m³/s 0.000001"),
        ("DOWN DOWN DOWN 1", "(0.000277778) l/min (0.0166667) l/h 1"),
        ("DOWN DOWN DOWN 1", "m³/s (0.00000027778) US gal/min (0.0044)"),
        ("UP UP 1000", "l/h (3600000000) m³/h (3600000) m³/s 1000 >US gal/min (1.59e7)"),
    ],
)
def test_convert_keeps_its_digits_and_writes_numbers_out(switch_on, runtime, keys, shown):
    assert shown in switch_on(runtime=runtime).press(f"7 3 {keys} ENT")


def test_history_reopens_a_result_with_its_inputs(handheld):
    handheld.press(f"{EXAMPLE} 80 ENT 5 ENT ESC 3 4 ENT ESC 7 5")
    assert "History >4 TE 0.166 l/s 80 TE 28×1.2 20 TE 22×1.1" in handheld.text
    assert "Load 20 TE Length 12 m" in handheld.press("DOWN DOWN ENT")
    assert "15.0 kPa" in handheld.text


def test_pipe_tables_give_size_and_bore(handheld):
    assert ">10×1* 8 mm 12×1 10 mm" in handheld.press("7 6") and "* not in stock" in handheld.text
    assert "Galvanised" in handheld.press("LEFT LEFT LEFT LEFT")
    assert "21.3×2.6 16.1 mm" in handheld.text and '½" k 0.15 mm' in handheld.text


def test_everything_is_remembered_across_power_off(switch_on):
    switch_on().press(f"{EXAMPLE} F1 F1 ESC 7 7 RIGHT")
    assert "Belasting 22,3 l/min Lengte 12 m" in switch_on().press("1")
    assert "22×1,1" in switch_on().press("7 5")


def test_starting_afresh(handheld):
    assert "Load 0 TE Length 10 m" in handheld.press(f"{EXAMPLE} F1 F2 F2 1")


def test_damaged_settings_are_reported_and_set_aside(switch_on, tmp_path):
    switch_on().press(EXAMPLE)
    state = tmp_path / "data/state"
    state.write_bytes(damaged := state.read_bytes()[:-5])
    assert "The settings were damaged" in switch_on().text
    assert state.with_suffix(".bad").read_bytes() == damaged


def test_a_save_that_fails_says_so_and_is_made_good_later(switch_on, tmp_path):
    handheld = switch_on()
    (tmp_path / "data/state.new").mkdir()
    assert "Saving failed" in handheld.press(EXAMPLE)
    (tmp_path / "data/state.new").rmdir()
    handheld.press("ENT")
    assert "Load 20 TE" in switch_on().press("1")


def test_a_remembered_pipe_that_is_gone_is_never_replaced(switch_on, tables_folder):
    switch_on().press(f"{EXAMPLE} DOWN DOWN DOWN RIGHT RIGHT RIGHT")
    for table in ("pipes", "families"):
        edit(tables_folder / f"{table}.csv", "pex,", "pert,")
    assert "Pipe 'pex' is not in the tables" in switch_on(tables=build_pack(tables_folder)).press(
        "1"
    )


ENTRANCES = ["", "1", "2", "3", "4", "5 1 1", "6", *(f"7 {entry}" for entry in range(1, 8))]
ENTRANCES += ["5 1 2", "5 1 3", *(f"8 {entry}" for entry in range(1, 9))]


@pytest.mark.parametrize("language", ["en", "nl"])
@pytest.mark.parametrize("entrance", ENTRANCES)
@on_both_sizes
def test_random_keys_never_crash_overflow_or_lack_a_glyph(switch_on, language, entrance, board):
    handheld, chance = switch_on(language, board=board), Chance(f"{language} {entrance}")
    numbers = ["0", "999999999", ".0000001", "1", "22", "300", "2000", ".7", "99999", "1.23456"]
    weighted = [*KEYS, *numbers, *["ENT", "DOWN", "RIGHT", "F1"] * 4]
    if board.letters:
        weighted += ["BACK", "TAB", "'a'", "'Z'", "'.'", "'-'", "' '", "'é'"]
    for _ in range(1 if board.letters else 3):  # a tall frame takes three times as long
        keys = parse_script(" ".join(["ESC"] * 6 + [entrance] + chance.choices(weighted, k=120)))
        frames = handheld.frames(keys)
        assert len(frames) == len(keys)
        assert [screen.as_text(frame) for frame in frames[::4] if not is_legible(frame)] == []
