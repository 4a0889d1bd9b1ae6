"""Size, Loss, Demand and Budget against the printed figures and the reference."""

import math

import pytest

from pipecalc_tools.device.runtime.firmware import Refused
from reference import duct, friction, sizing
from rigs import printed
from rigs.chance import Chance

COLD = friction.water(10)


def close(expected):
    return pytest.approx(expected, rel=5e-6)


def test_printed_gradients(firmware):
    printed.check_gradients(
        [firmware.calc("loss", **c)["gradient"] for c in printed.gradient_cases()]
    )


def test_the_reference_itself_gives_the_printed_gradients():
    printed.check_gradients(
        friction.pipe(
            case["velocity"] * friction.area(case["bore"]),
            case["bore"],
            case["roughness"],
            *friction.water(case["temp"]),
        )["gradient"]
        for case in printed.gradient_cases()
    )


@pytest.mark.parametrize(("temp", "viscosity", "density"), friction.WATER)
def test_water_rows_are_hit_exactly(firmware, temp, viscosity, density):
    answer = firmware.calc("fluid", flow=1, bore=30, temp=temp)
    assert (answer["viscosity"], answer["density"]) == pytest.approx(
        (viscosity, density), rel=1e-14
    )


def test_zero_flow_loses_nothing(firmware):
    answer = firmware.calc("loss", flow=0, size=22)
    assert [answer[name] for name in ("velocity", "gradient", "loss", "warnings")] == [0, 0, 0, []]
    assert firmware.calc("size", flow=0)["size"] == 12
    assert firmware.calc("loss", pressure=0, size=22)["flow"] == 0


@pytest.mark.parametrize("method", ["wb", "exact"])
@pytest.mark.parametrize("reynolds", [599.9, 600, 600.1, 2299.9, 2300, 2300.1])
@pytest.mark.parametrize("bore", [8, 19.8, 333])
def test_either_side_of_the_laminar_limits(firmware, method, reynolds, bore):
    flow = reynolds * COLD[0] / bore / 1000 * friction.area(bore)
    answer = firmware.calc("loss", flow=flow, bore=bore, method=method)
    assert answer["friction"] == close(friction.pipe(flow, bore, 0.02, *COLD, method)["friction"])
    assert ("laminar" in answer["warnings"]) == (reynolds < 2300)


@pytest.mark.parametrize(("roughness", "method"), [(0, "exact"), (0.0099, "exact"), (0.01, "wb")])
def test_very_smooth_pipes_use_exact_and_say_so(firmware, roughness, method):
    answer = firmware.calc("loss", flow=0.5, bore=20, roughness=roughness)
    assert answer["gradient"] == close(friction.pipe(0.5, 20, roughness, *COLD, method)["gradient"])
    assert (answer["method"], "exact_used" in answer["warnings"]) == (method, method == "exact")


@pytest.mark.parametrize(
    ("given", "message"),
    [
        ({"flow": 1, "bore": 3.9}, "bore must be 4 to 2000 mm"),
        ({"flow": 1, "bore": 2001}, "bore must be 4 to 2000 mm"),
        ({"flow": 1, "bore": 500, "roughness": 5.1}, "roughness must be 0 to 5 mm"),
        ({"flow": 1, "bore": 20, "roughness": 1.01}, "over 5 % of the bore"),
        ({"flow": 1e4, "bore": 20}, "Reynolds number is over 1e8"),
        ({"flow": 1e-9, "bore": 20}, "Flow must be 0, or 1e-6"),
        ({"flow": -1, "bore": 20}, "flow must be 0 to"),
        ({"flow": "nan", "bore": 20}, "flow must be 0 to"),
        ({"flow": True, "bore": 20}, "flow must be a number"),
        ({"flow": 1, "bore": 20, "temp": 96}, "temp must be 1 to 95°C"),
        ({"flow": 1, "size": 23}, "Copper has no size 23; the nearest is 22"),
        ({"flow": 1, "size": 22, "pipe": "lead"}, "pipe must be one of copper, plastic"),
        ({"flow": 1, "velocity": 1, "size": 22}, "only one of flow, velocity"),
        ({"flow": 1, "size": 22, "bore": 20}, "only one of size, bore"),
        ({"flow": 1, "size": 22, "factor": 1.3, "zeta": 2}, "only one of factor, zeta"),
        (
            {"flow": 1, "size": 22, "factor": 1.3, "fittings": "bend"},
            "only one of factor, fittings",
        ),
        ({"flow": 1}, "Give a size or a bore"),
        ({"size": 22}, "Give a flow"),
        ({"pressure": 10, "size": 22, "length": 0}, "Too little resistance"),
        ({"pressure": 10, "size": 22, "rise": 5}, "does not lift"),
        ({"flwo": 1}, "no field 'flwo'"),
    ],
)
def test_loss_refuses_and_names_the_cause(firmware, given, message):
    with pytest.raises(Refused, match=message):
        firmware.calc("loss", **given)


def test_pressure_gives_the_largest_flow_within_it(firmware):
    chance = Chance(3)
    for _ in range(120):
        bore, method = chance.between(6, 500), chance.choice(["wb", "exact"])
        roughness = chance.choice([0, 0.02, 0.15])
        jump = (
            friction.laminar_below(roughness, method) * COLD[0] / bore / 1000 * friction.area(bore)
        )
        near = jump * chance.choice([chance.uniform(0.6, 1.5), chance.between(0.01, 100)])
        gradient = friction.pipe(near, bore, roughness, *COLD, method)["gradient"] * chance.uniform(
            0.7, 1.4
        )
        given = {"bore": bore, "roughness": roughness, "method": method, "length": 10, "factor": 1}
        answer = firmware.calc("loss", pressure=10 * gradient, **given)
        expected = friction.largest_flow(gradient, bore, roughness, *COLD, method)
        assert answer["flow"] == pytest.approx(expected, rel=2e-5), given
        assert answer["loss"] <= 10 * gradient * (1 + 1e-12)


def test_loss_with_fittings_and_rise_is_broken_down_and_runs_backwards(firmware):
    given = {"bore": 25, "roughness": 0.05, "length": 14, "rise": 3, "method": "exact"}
    answer = firmware.calc("loss", velocity=1.5, fittings="globe+gate*2", **given)
    expected = duct.loss(1.5, 14, 0.05, COLD[1], COLD[0], zeta=10, rise=3, bore=25)
    for name in ("friction_loss", "fittings_loss", "height_loss", "loss"):
        assert answer[name] == close(expected[name])
    assert answer["factor"] is None
    back = firmware.calc("loss", pressure=expected["loss"], zeta=10, **given)
    assert back["velocity"] == close(1.5)


def test_size_agrees_with_the_reference(firmware):
    chance, refused = Chance(4), 0
    for _ in range(500):
        name, flow, temp = (
            chance.choice(sizing.FAMILIES),
            chance.between(0.003, 40),
            chance.uniform(1, 95),
        )
        limits = {
            "max_velocity": chance.choice([0.7, 1.5, 2]),
            "method": chance.choice(["wb", "exact"]),
        }
        limits |= {"max_gradient": chance.between(0.002, 20)} if chance.random() < 0.6 else {}
        roughness, factor, sizes, bores = sizing.family(name)
        index = sizing.smallest(flow, bores, roughness, *friction.water(temp), **limits)
        given = {"flow": flow, "pipe": name, "temp": temp, "length": 7} | limits
        if index is None:
            refused += 1
            with pytest.raises(Refused, match="No size fits"):
                firmware.calc("size", **given)
            continue
        answer = firmware.calc("size", **given)
        state = friction.pipe(
            flow, bores[index], roughness, *friction.water(temp), limits["method"]
        )
        assert answer["size"] == sizes[index]
        assert answer["loss"] == close(state["gradient"] * 7 * factor)
    assert 10 < refused < 250


@pytest.mark.parametrize("index", range(11))
def test_a_velocity_exactly_at_its_limit_fits(firmware, index):
    _roughness, _factor, sizes, bores = sizing.family("copper")
    flow = 2 * friction.area(bores[index])
    assert firmware.calc("size", flow=flow)["size"] == sizes[index]
    assert firmware.calc("size", flow=flow)["warnings"] == []
    assert firmware.calc("size", flow=flow * 1.00002)["size"] == sizes[index + 1]


def test_a_load_that_no_size_carries_says_which_limit_fails(firmware):
    velocity = 50 / friction.area(127)
    with pytest.raises(
        Refused, match=f"No size fits: 133×3 gives {velocity:.2f} m/s, the limit is 2"
    ):
        firmware.calc("size", flow=50)
    with pytest.raises(Refused, match="133×3 gives .* kPa/m, the limit is 0.0100"):
        firmware.calc("size", flow=10, max_gradient=0.01)
    with pytest.raises(Refused, match="leaves no pressure"):
        firmware.calc("size", flow=10, max_gradient=0)


@pytest.mark.parametrize(
    ("te", "se", "reels", "continuous", "taps_case", "reels_case", "governing"),
    [
        (20, 4, 3, 0.25, 1.21, 0.97, "taps"),
        (2, 1, 5, 0, 0.53, 0.72, "reels"),
        (4, 64.2, 1, 0.1, 1.45, 0.46, "taps"),
    ],
)
def test_printed_design_flows(
    firmware, te, se, reels, continuous, taps_case, reels_case, governing
):
    answer = firmware.calc("demand", te=te, se=se, reels=reels, continuous=continuous)
    flows = [round(answer[name], 2) for name in ("taps_flow", "reels_flow", "flow")]
    assert flows == [taps_case, reels_case, max(taps_case, reels_case)]
    assert answer["governing"] == governing


def test_demand_agrees_with_the_reference_and_size_takes_the_same_fields(firmware):
    chance, seen = Chance(5), set()
    for _ in range(200):
        given = {
            "te": chance.between(0.25, 400),
            "se": chance.choice([0, 0.1, 32]),
            "reels": chance.randrange(4),
            "continuous": chance.choice([0, 0.3]),
            "showers": chance.choice([0, 0.2, 1.33]),
            "shower_factor": chance.choice([0.25, 0.5, 0.75]),
            "shower_reels": chance.randrange(3),
        }
        flow, governing = sizing.design_flow(**given)
        answer = firmware.calc("demand", **given)
        assert (answer["flow"], answer["governing"]) == (close(flow), governing)
        assert answer["warnings"] == ["past_150_te"] * (given["te"] > 150)
        assert firmware.calc("size", **given)["flow"] == close(flow)
        seen.add(governing)
    assert seen == {"taps", "reels", "showers"}


@pytest.mark.parametrize(
    ("tally", "loads"),
    [
        ("wc_cistern*2+hand_rinse_tap+basin_tap", {"te": 2}),
        ("basin_mixer+shower_mixer+bidet_mixer+kitchen_mixer+bath_mixer", {"te": 7}),
        (
            "basin_mixer.hot+shower_mixer.hot+bidet_mixer.hot+kitchen_mixer.hot+bath_mixer.hot",
            {"te": 3.25},
        ),
        ("hose_tap_15+hose_tap_20+hose_tap_25", {"te": 49}),
        ("wc_flush_valve*2+urinal_valve*2", {"se": 64.2}),
        ("eye_shower+face_shower+body_shower_1+body_shower_2", {"showers": 2.43}),
    ],
)
def test_fixtures_count_for_their_units(firmware, tally, loads):
    assert firmware.calc("demand", fixtures=tally)["flow"] == close(sizing.design_flow(**loads)[0])


@pytest.mark.parametrize(
    "tally", ["jacuzzi", "wc_cistern.hot", "bath_mixer*1.5", "bath_mixer*x", "bath_mixer:2"]
)
def test_a_wrong_tally_is_refused_by_name(firmware, tally):
    with pytest.raises(Refused, match=tally.split("*")[0].split(":")[0]):
        firmware.calc("demand", fixtures=tally)


@pytest.mark.parametrize(("fittings", "factor"), [(1, 1.2), (2, 1.3), (3, 1.4)])
def test_budget(firmware, fittings, factor):
    answer = firmware.calc(
        "budget", pressure=280, rise=7, length=24, appliances=30, fittings=fittings
    )
    assert math.isclose(answer["max_gradient"], (280 - 9.81 * 7 - 100 - 30) / (24 * factor))


def test_budget_warns(firmware):
    assert firmware.calc("budget", pressure=150, rise=6)["warnings"] == ["no_pressure"]
    assert firmware.calc("budget", pressure=480, rise=-3)["warnings"] == ["high_static"]
