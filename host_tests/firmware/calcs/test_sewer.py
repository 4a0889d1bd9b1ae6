"""Gravity sewers against the printed tables, the worked answers and the reference."""

import fluids
import pytest

from pipecalc_tools.device.runtime.firmware import Refused
from reference import friction, sewer
from rigs import printed
from rigs.chance import Chance


def test_every_printed_cell_at_full_bore(firmware):
    answers = [firmware.calc("sewer", **case) for case in printed.sewer_cases()]
    printed.check_sewers([(answer["flow"], answer["velocity"]) for answer in answers])


def test_every_printed_cell_part_full(firmware):
    printed.check_part_full(lambda cases: [firmware.calc("sewer", **case) for case in cases])


def test_the_six_worked_answers(firmware):
    def answer(**given):
        return firmware.calc("sewer", **{"roughness": 0.5} | given)

    sized = answer(flow=100, slope=5)
    assert (sized["bore"], round(sized["flow_full"]), round(sized["velocity_full"], 2)) == (
        350,
        120,
        1.25,
    )
    assert round(answer(bore=300, slope=5)["flow"], 1) == 79.8
    assert round(answer(flow=500, bore=500)["slope"], 1) == 13.2
    assert round(answer(bore=250, slope=10, roughness=0.25)["flow"], 1) == 75.7
    deep = answer(bore=600, slope=15, depth=450)
    assert round(deep["flow"]) == 779 and 3.42 <= round(deep["velocity"], 2) <= 3.43
    part = answer(flow=67, bore=300, slope=5, fill=0.7)
    assert (round(part["fill"], 3), round(part["velocity"], 2)) == (0.705, 1.26)
    assert part["warnings"] == ["over_fill"]
    assert answer(flow=67, slope=5, fill=0.7)["size"] == 350
    assert (
        round(answer(bore=300, slope=5, length=60, zeta=0.8, roughness=None)["roughness"], 2)
        == 0.38
    )


def test_each_unknown_agrees_with_the_reference(firmware):
    chance = Chance(6)
    for _ in range(150):
        bore, slope, fill = (
            chance.between(100, 2000),
            chance.between(0.1, 400),
            chance.between(0.002, 0.82),
        )
        roughness = chance.between(0.1, 3)
        full, ratios = sewer.full_flow(bore, slope, roughness), sewer.part_full(fill)
        flow = full * ratios[0]
        state = {"bore": bore, "slope": slope, "flow": flow, "fill": fill}
        expected = state | {
            "velocity": full / friction.area(bore) * ratios[1],
            "drop": slope * 0.04,
        }
        for unknown in ("flow", "slope", "fill"):
            answer = firmware.calc(
                "sewer", roughness=roughness, length=40, **state | {unknown: None}
            )
            assert {name: answer[name] for name in expected} == pytest.approx(expected, rel=1e-5)
        capacity = (sewer.full_flow(dn, slope, roughness) * ratios[0] for dn in sewer.CLAY)
        smallest = next(dn for dn, most in zip(sewer.CLAY, capacity, strict=True) if most >= flow)
        assert (
            firmware.calc("sewer", roughness=roughness, **state | {"bore": None})["size"]
            == smallest
        )


def test_own_roughness_agrees_with_the_reference(firmware):
    chance = Chance(7)
    for _ in range(40):
        given = {
            "bore": chance.between(100, 2000),
            "length": chance.between(60, 500),
            "zeta": chance.uniform(0, 0.8),
        }
        answer = firmware.calc("sewer", slope=5, **given)
        assert answer["roughness"] == pytest.approx(sewer.operating_roughness(**given), rel=1e-5)


def test_full_bore_is_colebrook_as_in_fluids(firmware):
    answer = firmware.calc("sewer", bore=400, slope=4, roughness=0.75)
    factor = fluids.Colebrook(answer["velocity"] * 0.4 / 1.31e-6, 0.75 / 400 * 3.7 / 3.71)
    assert factor / 0.4 * answer["velocity"] ** 2 / (2 * 9.81) == pytest.approx(0.004)


def test_there_is_never_a_second_depth(firmware):
    pipe = {"bore": 300, "slope": 5, "roughness": 0.5}
    full = sewer.full_flow(**pipe)
    assert firmware.calc("sewer", flow=full, **pipe)["fill"] == pytest.approx(0.827, abs=0.001)
    assert firmware.calc("sewer", fill=0.94, **pipe)["flow"] == pytest.approx(full)
    overloaded = firmware.calc("sewer", flow=1.03 * full, **pipe)
    assert (overloaded["fill"], overloaded["warnings"]) == (1, ["overloaded"])


def test_a_depth_limit_above_a_small_pipe_lets_it_run_full(firmware):
    assert firmware.calc("sewer", flow=5, slope=5, depth=150)["size"] == 125


def test_too_low_a_velocity_is_settable(firmware):
    assert firmware.calc("sewer", size=200, slope=1)["warnings"] == ["too_slow"]
    assert firmware.calc("sewer", size=200, slope=1, min_velocity=0.3)["warnings"] == []


@pytest.mark.parametrize("slope", [5, "5‰", "0.5 %", "1:200", "5 mm/m"])
def test_slope_units(firmware, slope):
    assert firmware.calc("sewer", size=315, pipe="pvc", slope=slope)["flow"] == pytest.approx(
        sewer.full_flow(315 - 2 * 9.2, 5, 0.5)
    )


@pytest.mark.parametrize(
    ("kind", "roughness"),
    [
        ("no_manholes", 0.25),
        ("transport", 0.5),
        ("transport_half", 0.75),
        ("collector", 0.75),
        ("collector_half", 1.5),
        ("masonry", 1.5),
    ],
)
def test_kinds_of_sewer(firmware, kind, roughness):
    assert firmware.calc("sewer", size=300, slope=5, kind=kind)["roughness"] == roughness


@pytest.mark.parametrize(
    ("given", "message"),
    [
        ({"flow": 5}, "Give two of"),
        ({"flow": 1e5, "slope": 1}, "No size fits: DN2000 carries"),
        ({"flow": 1e4, "size": 100}, "slope outside"),
        ({"flow": 0, "size": 100}, "slope outside"),
        ({"slope": 5, "size": 100, "depth": 120}, "depth is more than the bore"),
        ({"slope": 5, "size": 100, "roughness": 0.05}, "roughness must be 0.1 to"),
        ({"slope": 5, "bore": 2000, "zeta": 900, "length": 1}, "too much for"),
    ],
)
def test_refusals(firmware, given, message):
    with pytest.raises(Refused, match=message):
        firmware.calc("sewer", **given)
