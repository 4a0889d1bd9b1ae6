"""What the water calculators assumed or doubt stands beside the answer, however it got there."""

import pytest

PAST = "!past 150 TE"


def codes(firmware, name, **given):
    return firmware.calc(name, **given)["warnings"]


def test_without_a_budget_size_and_loss_warn_past_100_kpa(firmware, cli):
    answer = firmware.calc("size", te=6, length=400)
    assert (answer["size"], round(answer["loss"]), answer["warnings"]) == (15, 1313, ["high_loss"])
    assert "See Budget" in cli("calc", "size", "te=6", "length=400")
    for length, expected in ((30, []), (31, ["high_loss"])):
        assert codes(firmware, "size", te=6, length=length) == expected
        assert codes(firmware, "loss", flow=answer["flow"], size=15, length=length) == expected
    assert codes(firmware, "size", te=6, length=400, max_gradient=0.4) == []
    assert codes(firmware, "loss", pressure=200, size=15, length=400) == []
    assert codes(firmware, "loss", flow=0.1, size=22, length=20, rise=20) == []


def test_a_budget_lets_size_and_loss_spend_it_and_no_more(handheld):
    assert "!" not in handheld.press("4 400 ENT ENT 60 ENT F2 ENT 6 ENT")
    assert "197 kPa" in handheld.text and "!" not in handheld.press("F2 ENT")
    assert "!over the budget" in handheld.press("DOWN 100 ENT")
    assert "!over the budget" in handheld.press("ESC 1 ENT 100 ENT")
    assert "300 kPa" in handheld.press("F2")
    assert "!high loss" in handheld.press("ESC UP UP UP 0 ENT")


def test_a_budget_is_overspent_by_a_family_with_a_higher_length_factor(handheld):
    assert "!" not in handheld.press("4 150 ENT ENT 14 ENT F2 ENT 4 ENT DOWN DOWN")
    assert "!over the budget" in handheld.press("RIGHT RIGHT")


def test_a_tight_gradient_that_leaves_the_water_standing(firmware):
    for max_gradient, size, expected in ((0.11, 35, []), (0.05, 42, ["oversized"])):
        answer = firmware.calc("size", te=20, max_gradient=max_gradient)
        assert (answer["size"], answer["warnings"]) == (size, expected)
    by_the_millimetre = firmware.calc("size", te=20, max_gradient=0.8, pipe="plastic")
    assert (by_the_millimetre["size"], by_the_millimetre["warnings"]) == (21, [])


@pytest.mark.parametrize(
    "keys",
    [
        "1 151 ENT UP F1",
        "1 151 ENT UP F1 F1 F1 F1 F1",
        "3 ENT" + " DOWN" * 10 + " 5 ESC F2 ENT",
        "3 151 ENT 32 ENT F2 ENT",
        "3 151 ENT ENT 2 ENT F2 ENT ESC 1",
        "3 151 ENT ENT ENT .2 ENT F2 ENT F1 F1 F1 F1",
    ],
)
def test_past_150_te_follows_the_load_to_loss_and_through_power_off(switch_on, keys):
    assert PAST in switch_on().press(keys)
    handheld = switch_on()
    assert PAST in handheld.press("1")
    assert PAST in handheld.press("F2 ENT")
    assert PAST in handheld.press("F1 F1 F1")
    assert PAST not in handheld.press("1 ENT")


def test_a_flow_that_is_no_load_of_taps_has_no_such_limit(handheld):
    assert "!" not in handheld.press("3 151 ENT 32 ENT F2 ENT 3 ENT")
    assert "!" not in handheld.press("UP F1 F1 F1 F1")
    assert "!" not in handheld.press("ESC 3 150 ENT 32 ENT F2 ENT")
    assert "!" not in handheld.press("F2 ENT")


def test_a_load_given_as_a_flow_is_shown_once(handheld):
    assert handheld.press("1 F1 .5 ENT").count("l/s") == 1


def test_hot_sides_beside_a_hose_reel_are_sized_as_cold_water(handheld):
    assert "Copper 10°C" in handheld.press("3 ENT F1 2 ESC DOWN DOWN DOWN 1 ENT F2 ENT")


def test_a_supply_that_nobody_gave_is_shown_as_assumed(firmware, cli, handheld):
    answer = firmware.calc("budget", length=20)
    assert (answer["pressure"], answer["supply"], answer["warnings"]) == (300, "assumed", [])
    assert firmware.calc("budget", pressure=300)["supply"] is None
    assert "assumed" in cli("calc", "budget") and "Warning" not in cli("calc", "budget")
    assert "assumed" not in cli("calc", "budget", "pressure=300")
    assert "Supply (300 kPa)" in handheld.press("4") and "300 kPa assumed" in handheld.text
    assert "kPa/m assumed" in handheld.press("F2 ENT 20 ENT")
    assert "assumed" not in handheld.press("ESC 4 300 ENT")
    assert "assumed" not in handheld.press("F2 ENT")


def test_an_assumed_supply_warns_where_200_kpa_would_not_do(firmware):
    assert codes(firmware, "budget", rise=10, length=20) == []
    assert codes(firmware, "budget", rise=11, length=20) == ["assumed_supply"]
    assert codes(firmware, "budget", rise=11, length=20, pressure=300) == []
    assert codes(firmware, "budget", rise=21, length=30) == ["no_pressure"]


@pytest.mark.parametrize(
    ("name", "given"), [("budget", {"pressure": 300}), ("loss", {"flow": 0.3, "size": 22})]
)
def test_a_pipe_cannot_rise_more_than_its_length(firmware, name, given):
    for rise, expected in ((3, []), (12, ["rise_over_length"]), (-4, ["rise_over_length"])):
        assert codes(firmware, name, length=3, rise=rise, **given) == expected


def test_convert_shows_the_density_that_it_uses(cli, handheld):
    assert "1000 kg/m³" in cli("calc", "convert", "mpa_s=80")
    assert "kg/m³" not in handheld.press("7 3")
    assert "1000 kg/m³" in handheld.press("LEFT DOWN 20 ENT")


def test_a_mixture_shows_its_shares_and_what_it_left_out(firmware):
    answer = firmware.calc("mixture", nu_2=15, part_2=3, nu_3=110)
    assert (answer["share_2"], answer["share_3"], answer["warnings"]) == (75, 25, [])
    assert codes(firmware, "mixture", eta_1=1, part_1=30, part_2=70) == ["left_out"]
