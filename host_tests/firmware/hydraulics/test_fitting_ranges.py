"""Each fitting's relation at its limits, against its neighbours, and outside its range."""

from itertools import pairwise

import fluids
import pytest

from pipecalc_tools.device.runtime.firmware import Firmware
from reference import duct, friction
from rigs.files import TESTS

COLD = friction.water(10)
TEN_KINDS = (
    "bend*4+mitre+tee_branch+butterfly+disc_check+cone_in+cone_out+coil:5:2000"
    "+orifice_meter+nozzle_meter"
)


def fittings(firmware, tally, bore=50, velocity=2):
    return firmware.calc("fittings", fittings=tally, bore=bore, velocity=velocity)


def zeta(firmware, tally):
    return fittings(firmware, tally)["zeta"]


@pytest.mark.parametrize(
    ("tally", "published"), [("cone_in", 0.33), ("screen:0.4", 2.73), ("screen", 0.92)]
)
def test_published_figures_also_with_a_table_of_format_1(firmware, tally, published):
    assert round(zeta(firmware, tally), 2) == published
    with Firmware((TESTS / "data/format_1/tables.pack").read_bytes()) as with_old_tables:
        assert round(zeta(with_old_tables, tally), 2) == published


@pytest.mark.parametrize("m", [0.1, 0.25, 0.5, 0.8])
@pytest.mark.parametrize("angle", [2, 15, 45, 60, 90])
def test_a_narrowing_cone_agrees_with_fluids(firmware, m, angle):
    narrow = 50 * m**0.5
    factor = friction.colebrook(2 * 50e3 / COLD[0] / m**0.5, 0.02 / narrow)
    expected = fluids.contraction_conical(50, narrow, factor, angle=angle) / m**2
    assert zeta(firmware, f"cone_in:{m}:{angle}") == pytest.approx(expected, rel=2e-5)


@pytest.mark.parametrize("m", [0.1, 0.3, 0.5, 0.7, 0.9])
@pytest.mark.parametrize(("cone", "step"), [("cone_in", "contraction"), ("cone_out", "expansion")])
def test_a_steep_cone_tends_to_a_sudden_step(firmware, cone, step, m):
    sudden = zeta(firmware, f"{step}:{m}")
    cones = [zeta(firmware, f"{cone}:{m}:{angle}") for angle in (20, 45, 46, 90, 135, 179)]
    assert cones[-1] == pytest.approx(sudden, rel=0.05)
    assert cones[0] < sudden and max(cones) < 1.12 * sudden


def test_a_slender_cone_loses_its_wall_friction_only(firmware):
    answer = fittings(firmware, "cone_in:0.5:1")
    wall = answer["friction"] * 0.75 / (8 * 0.25 * 0.008727)
    assert answer["zeta"] == pytest.approx(wall, rel=0.05)


@pytest.mark.parametrize(
    "kind", ["contraction", "cone_in", "expansion", "cone_out", "orifice", "screen"]
)
def test_a_wider_opening_loses_less_and_a_full_one_nothing(firmware, kind):
    values = [zeta(firmware, f"{kind}:{percent / 100}") for percent in range(5, 101, 5)]
    assert all(narrower > wider for narrower, wider in pairwise(values))
    assert values[-1] == pytest.approx(0, abs=1e-9)


def test_neighbouring_relations_agree(firmware):
    for one, other, within in (
        ("expansion:0.01", "exit", 0.03),
        ("orifice_meter:0.6", "orifice:0.36", 0.1),
        ("bend:90:0.5", "mitre", 0.2),
        ("tee_branch:0", "exit", 0.01),
    ):
        assert zeta(firmware, one) == pytest.approx(zeta(firmware, other), rel=within), one


@pytest.mark.parametrize(
    ("tally", "inside", "outside", "words"),
    [
        ("disc_check", (13, 2), (10, 2), "Disc check valve (DN 15 to 100)"),
        ("disc_check", (104, 2), (127, 2), "Disc check valve (DN 15 to 100)"),
        ("swing_check", (25.6, 2), (19.8, 2), "Swing check valve (DN 25 to 200)"),
        ("swing_check:25", (25.6, 2), (51, 2), "Swing check valve (D/DN 0.75 to 1.25)"),
        ("butterfly", (51, 2), (32, 2), "Butterfly valve (DN 50 to 600)"),
        ("butterfly", (600, 2), (800, 2), "Butterfly valve (DN 50 to 600)"),
        ("coil:5:600", (40, 2), (41, 2), "Coil (Dw/D 15 to 650)"),
        ("coil:5:13000", (20, 2), (19, 2), "Coil (Dw/D 15 to 650)"),
        ("coil", (20, 0.66), (20, 0.64), "Coil (Re 10000 to 1e6)"),
        ("orifice_meter", (50, 2), (49, 2), "Orifice meter (D 50 to 1000 mm)"),
        ("orifice_meter:0.2", (63, 2), (62, 2), "Orifice meter (D 62.5 to 1000 mm)"),
        ("orifice_meter:0.5", (50, 0.13), (50, 0.129), "Orifice meter (Re from 5000)"),
        ("orifice_meter:0.75", (50, 0.24), (50, 0.23), "Orifice meter (Re from 9000)"),
        ("nozzle_meter", (630, 2), (640, 2), "Nozzle meter (D 50 to 630 mm)"),
        ("nozzle_meter", (50, 0.26), (50, 0.25), "Nozzle meter (Re 10000 to 1e7)"),
        ("screen", (50, 0.52), (50, 0.51), "Wire screen (Re from 20000)"),
        ("gate+bellows_sleeved", (20, 0.15), (20, 0.14), "Gate valve (turbulent flow)"),
    ],
)
def test_outside_its_range_a_fitting_is_named_in_every_calculator(
    firmware, tally, inside, outside, words
):
    for name in ("fittings", "loss", "fluid"):
        within, beyond = (
            firmware.calc(name, fittings=tally, bore=bore, velocity=velocity, temp=10)
            for bore, velocity in (inside, outside)
        )
        assert "fitting_range" not in within["warnings"] and "outside_range" not in within
        assert "fitting_range" in beyond["warnings"] and beyond["outside_range"] == words


@pytest.mark.parametrize(
    ("given", "words"),
    [
        ({"fittings": "screen:0.82"}, "Wire screen (A2/A1 0.05 to 0.8)"),
        ({"fittings": "contraction:0.05"}, "Sudden narrowing (A2/A1 0.1 to 1)"),
        ({"fittings": "disc_check:125", "bore": 125}, "Disc check valve (DN 15 to 100)"),
        ({"fittings": "bend+exit", "core": 30}, "Bend (round pipes)"),
        (
            {"fittings": "orifice:0.2+orifice:0.5", "fluid": "air", "velocity": 13},
            "Orifice plate (up to 60 m/s in its opening)",
        ),
        (
            {"fittings": "bend+gate*2", "velocity": 0.01},
            "Bend (turbulent flow); Gate valve (turbulent flow)",
        ),
    ],
)
def test_other_ways_out_of_range(firmware, given, words):
    assert firmware.calc("fluid", **{"bore": 50, "velocity": 2} | given)["outside_range"] == words


def test_the_screen_names_the_fitting(handheld):
    assert "!ζ? Butterfly valve" in handheld.press("7 2 ENT F1" + " DOWN" * 6 + " 1 ESC")
    handheld.press("F2")
    assert "DN 50 to 600" in handheld.read_page()


def test_a_sum_is_that_of_its_parts_whatever_was_asked_before(firmware):
    conditions = [(50, 2), (80, 2), (80, 0.5), (300, 2), (50, 2)]
    together = [fittings(firmware, TEN_KINDS, *each)["zeta"] for each in conditions]
    apart = [
        sum(fittings(firmware, kind, *each)["zeta"] for kind in TEN_KINDS.split("+"))
        for each in conditions
    ]
    assert together == pytest.approx(apart)
    for bore in (20, 60):
        expected = duct.zeta("bellows", 200, None, bore, 2 * bore * 1000 / COLD[0], 0.02)
        assert fittings(firmware, "bellows", bore)["zeta"] == pytest.approx(expected, rel=2e-5)


@pytest.mark.parametrize("flow", [0.01, 0.3, 4, 20])
def test_ten_kinds_of_fitting_run_backwards(firmware, flow):
    given = {"size": 54, "fittings": TEN_KINDS}
    loss = firmware.calc("loss", flow=flow, **given)["loss"]
    assert firmware.calc("loss", pressure=loss, **given)["flow"] == pytest.approx(flow, rel=1e-5)
