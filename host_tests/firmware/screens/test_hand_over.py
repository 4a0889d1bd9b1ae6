"""Values go from one calculator to the next only when asked, and into a clean form."""

import pytest

EXAMPLE = "1 20 ENT 12 ENT"
DEMAND, BUDGET = "3 20 ENT", "4 200 ENT 8 ENT 30 ENT"
GLOBE_VALVE = "7 2 ENT F1 DOWN DOWN 1 ESC"
HOME = "ESC ESC ESC ESC"


@pytest.mark.parametrize(
    "elsewhere",
    [
        "4 F1",
        BUDGET,
        "3 ENT F1 2",
        "8 3 28 ENT",
        "8 4 19.2 ENT",
        GLOBE_VALVE,
        "7 5 UP ENT",
        "7 5 UP ENT RIGHT F2",
        "7 5 ENT F1",
    ],
)
def test_working_or_looking_elsewhere_leaves_a_calculator_as_it_was(handheld, elsewhere):
    def held():
        return [handheld.press(f"{HOME} {number}") for number in "126"]

    handheld.press(f"{EXAMPLE} 80 ENT 5 ENT ESC 2 .5 ENT ENT 22 ENT ESC 6 100 ENT 5 ENT")
    before = held()
    handheld.press(f"{HOME} {elsewhere}")
    assert held() == before


def test_an_edit_makes_an_entry_of_the_history_the_calculators_own(handheld):
    handheld.press(f"{EXAMPLE} 80 ENT 5 ENT ESC 7 5 DOWN ENT 30 ENT")
    assert "Load 30 TE Length 12 m" in handheld.press(f"{HOME} 1")


@pytest.mark.parametrize(
    "leftovers",
    [
        f"{GLOBE_VALVE} F2 ENT",
        f"{EXAMPLE} F2 ENT ESC {GLOBE_VALVE} F2 ENT",
        "2 F1 F1 F1 2 ENT ENT F1 30 ENT UP UP UP 3 ENT UP UP F1 F1 14 ENT",
    ],
)
def test_loss_gives_what_size_gave_whatever_it_held(handheld, leftovers):
    shown = handheld.press(f"{leftovers} {HOME} {EXAMPLE} F2 ENT")
    assert shown.startswith("Loss") and "bore 19.8 mm 15.0 kPa" in shown


def test_sewer_does_not_keep_an_old_size_which_stays_in_the_history(handheld):
    assert "Slope - Size -" in handheld.press("6 100 ENT 5 ENT 350 ENT ESC 8 4 19.2 ENT F2 ENT 4")
    assert "Slope 5 ‰ Size DN350" in handheld.press(f"{HOME} 7 5 DOWN ENT")


@pytest.mark.parametrize(
    "chain", [(DEMAND, BUDGET), (BUDGET, DEMAND), (BUDGET, "3 9 ENT", DEMAND, BUDGET)]
)
def test_a_load_and_a_budget_meet_in_size_and_nothing_else_stays(handheld, chain):
    handheld.press("1 80 ENT 5 ENT DOWN DOWN DOWN RIGHT DOWN 60 ENT .5 ENT")
    for keys in chain:
        handheld.press(f"ESC {keys} F2 ENT")
    assert handheld.text.startswith("Size Copper 10°C >Load 20 TE Length 30 m")
    assert "max 0.598 kPa/m 28×1.2" in handheld.text  # (200 - 9.81·8 - 100) / (30·1.2)


@pytest.mark.parametrize("pair", [(DEMAND, BUDGET), (BUDGET, DEMAND)])
@pytest.mark.parametrize(
    ("third", "shown"), [("3 9 ENT", "Load 9 TE Length 10 m"), (BUDGET, "Load 0 TE Length 30 m")]
)
def test_what_comes_after_a_load_and_a_budget_is_for_another_pipe(handheld, pair, third, shown):
    for keys in (*pair, third):
        handheld.press(f"ESC {keys} F2 ENT")
    assert shown in handheld.text and (third == BUDGET or "max" not in handheld.text)


def test_a_hot_load_stays_hot_under_a_budget_also_as_a_flow(handheld):
    handheld.press("3 ENT F1 2 ESC F2 ENT F1")
    load = handheld.lines[1]
    assert "Copper 60°C" in handheld.press(f"ESC {BUDGET} F2 ENT") and handheld.lines[1] == load


def test_what_was_typed_over_a_hand_over_is_a_leftover(handheld):
    assert "Load 0 TE" in handheld.press(f"{DEMAND} F2 ENT 80 ENT ESC {BUDGET} F2 ENT")
    handheld.press("UP UP UP .1 ENT")
    assert "Length 10 m" in handheld.press("ESC 3 F2 ENT") and "bore 19.8" in handheld.text


@pytest.mark.parametrize(
    ("keys", "title"),
    [("3", "F2› Size"), ("4", "F2› Size"), ("7 2", "F2› Loss"), ("8 3", "F2›"), ("8 4", "F2›")],
)
def test_the_title_bar_shows_the_way_on(handheld, keys, title):
    handheld.press(keys)
    assert handheld.lines[0].endswith(title)


OWN_PIPE = f"{GLOBE_VALVE} DOWN 32 ENT 1.5 ENT RIGHT RIGHT DOWN 60 ENT F2 ENT"


def test_fittings_bring_the_pipe_that_was_typed_there(handheld):
    shown = handheld.press(OWN_PIPE)
    assert shown.startswith("Loss Multilayer 60°C >Velocity 1.5 m/s Length 10 m Bore 32 mm")
    assert "Σζ 9.00" in shown


def test_fittings_leave_the_flow_and_pipe_that_size_gave(handheld):
    shown = handheld.press(f"{EXAMPLE} F2 ENT ESC {OWN_PIPE}")
    assert shown.startswith("Loss Copper 10°C >Flow 0.371") and "Size 22×1.1" in shown


@pytest.mark.parametrize(
    ("keys", "shown"),
    [
        ("6 100 ENT 5 ENT RIGHT ESC 6 3 ENT", "Size (100 mm)"),
        ("6 100 ENT 5 ENT RIGHT UP UP 3 ENT", "Size (100 mm)"),
        ("6 100 ENT 5 ENT RIGHT ENT ESC 6 3 ENT", "Size DN400"),
        ("6 100 ENT 5 ENT RIGHT UP 0 ENT", "Size DN400"),  # which asks for its slope
        ("8 7 32 ENT 15 ENT LEFT ESC 7", "Size (28 mm)"),
        ("8 8 ENT 1 ESC LEFT ESC 8", "110×3.2"),
    ],
)
def test_a_size_that_was_only_looked_at_does_not_stay(handheld, keys, shown):
    assert shown in handheld.press(keys)
