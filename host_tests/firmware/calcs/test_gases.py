"""Gases: how a flow is quoted, what expands and what does not, and what a gauge sees."""

import pytest

from pipecalc_tools.device.runtime.firmware import Refused
from reference import duct, friction

COMPRESSED = {"fluid": "air", "pressure": 686, "bore": 26.6, "length": 100, "material": "steel"}
AIR_ON_THE_KEYPAD = "7 1 10 ENT 30 ENT 50 ENT RIGHT DOWN DOWN 700 ENT DOWN"


def close(expected):
    return pytest.approx(expected, rel=2e-5)


def test_a_compressors_free_air(firmware):
    answer = firmware.calc("fluid", flow="30m3/h", flow_at="free", **COMPRESSED)
    assert (round(answer["flow"] * 3.6, 2), round(answer["loss"], 1)) == (4.43, 2.1)
    assert (answer["free_flow"], answer["warnings"]) == (close(30 / 3.6), [])
    assert round(firmware.calc("fluid", flow="30m3/h", **COMPRESSED)["loss"], 1) == 88.6


@pytest.mark.parametrize("known", ["inlet", "outlet"])
@pytest.mark.parametrize("temp", [0, 20, 80])
@pytest.mark.parametrize(("flow_at", "density"), [("free", 1.205), ("normal", 1.293)])
def test_every_way_to_quote_a_flow_is_the_same_mass(firmware, flow_at, density, temp, known):
    given = COMPRESSED | {"temp": temp, "known": known}
    quoted = firmware.calc("fluid", flow=10, flow_at=flow_at, **given)
    assert quoted["flow"] == close(duct.line_flow(10, flow_at, 686, temp))
    assert quoted["mass_flow"] == pytest.approx(36 * density, rel=2e-3)
    by_mass = firmware.calc("fluid", mass_flow=quoted["mass_flow"], **given)
    assert (by_mass["loss"], by_mass[f"{flow_at}_flow"]) == close((quoted["loss"], 10))


def test_an_own_gas_is_quoted_by_its_temperature(firmware):
    given = {"density": 2, "viscosity": 6, "pressure": 300, "temp": 50, "bore": 50}
    answer = firmware.calc("fluid", flow=10, flow_at="normal", **given)
    assert answer["flow"] == close(duct.line_flow(10, "normal", 300, 50))


def test_a_liquid_has_a_mass_flow_but_no_free_air(firmware):
    answer = firmware.calc("fluid", mass_flow=3600, bore=30, temp=60, rise=5)
    assert (answer["flow"], answer["gauge_loss"]) == close((1000 / 983.2, answer["loss"]))
    with pytest.raises(Refused, match="flow_at does not go with"):
        firmware.calc("fluid", flow=1, bore=30, flow_at="free")
    with pytest.raises(Refused, match="only one of flow, mass_flow"):
        firmware.calc("fluid", flow=1, bore=30, mass_flow=1)


def test_a_fan_works_against_the_air_outside(firmware):
    given = {"fluid": "air", "bore": 315, "length": 30, "rise": 30, "material": "galvanised"}
    answer = firmware.calc("fluid", flow="1000m3/h", **given)
    assert round(answer["gauge_loss"] * 1000, 1) == 15.4
    assert answer["loss"] == pytest.approx(0.371, abs=0.0015)
    assert firmware.calc("fluid", flow="1000m3/h", temp=80, **given)["gauge_loss"] < 0  # a chimney


@pytest.mark.parametrize(("known", "sign"), [("inlet", -1), ("outlet", 1)])
def test_an_appliance_loses_what_was_typed(firmware, known, sign):
    given = {"fluid": "air", "pressure": 800, "bore": 50, "velocity": 5, "known": known}
    bare, answer = (firmware.calc("fluid", appliances=typed, **given) for typed in (0, 300))
    assert (answer["appliances_loss"], answer["warnings"]) == (300, [])
    assert answer["loss"] == close(300 + bare["loss"])
    assert answer["other_pressure"] == close(800 + sign * answer["loss"])


@pytest.mark.parametrize(
    ("given", "message"),
    [({"appliances": 800}, "No solution"), ({"appliances": 750}, "reaches 8.* m/s")],
)
def test_the_far_end_keeps_a_pressure_and_stays_under_60_m_s(firmware, given, message):
    with pytest.raises(Refused, match=message):
        firmware.calc("fluid", fluid="air", pressure=800, bore=50, velocity=5, **given)


def test_a_kv_expands_like_a_fitting(firmware):
    given = {"fluid": "air", "pressure": 400, "bore": 50, "velocity": 10}
    by_kv = firmware.calc("fluid", kv=8, **given)
    zeta = 100 * (36 * friction.area(50) / 8) ** 2 * 2 / 10**2
    assert by_kv["correction"] > 1.03
    assert by_kv["loss"] == close(firmware.calc("fluid", zeta=zeta, **given)["loss"])


@pytest.mark.parametrize(
    ("given", "warning"),
    [
        ({"fluid": "air", "pressure": 800, "appliances": 300, "length": 500}, "appliance_first"),
        ({"fluid": "air", "pressure": 400, "kv": 4.5}, "kv_choking"),
        ({"density": 1.2, "viscosity": 15}, "light_liquid"),
        ({"rise": -11}, "rise_over_length"),
    ],
)
def test_warnings(firmware, given, warning):
    assert firmware.calc("fluid", bore=50, velocity=10, **given)["warnings"] == [warning]


def test_the_flows_row_says_which_flow_is_meant(handheld):
    for label in ("Line flow", "Free air", "Normal"):
        handheld.press(AIR_ON_THE_KEYPAD if label == "Line flow" else "DOWN " * 7 + "RIGHT")
        assert f">{label} 10 l/s" in handheld.press("UP " * 7)


def test_f1_keeps_the_answer_from_a_mass_to_free_air(handheld):
    handheld.press(f"{AIR_ON_THE_KEYPAD} RIGHT" + " UP" * 7)
    assert f"Mass {36 * 1.205:.2f} kg/h" in handheld.press("F1 F1 F1 F1")
    assert "Free air 20 l/s" in handheld.press(f"{72 * 1.205:.2f} ENT UP F1")
