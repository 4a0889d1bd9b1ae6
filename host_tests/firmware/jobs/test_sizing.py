"""Sizing whole installations: against the reference, and on cases that cannot work."""

import json
import math
import statistics
from functools import cache

import pytest

from reference import friction, loads, sizing
from reference.building import SHORT_BY, Building
from rigs.chance import Chance
from rigs.files import JOB_EXAMPLE, PROJECT, TESTS
from rigs.results import by_node, check_figures, kpa, sizes_of
from rigs.trees import chain, house_tree, random_tree, tight_supply, with_devices, write_job

CASES = TESTS / "data/jobs"


@pytest.mark.parametrize("devices", [False, True])
@pytest.mark.parametrize("seed", range(10))
def test_random_trees_agree_with_the_reference(size, seed, devices):
    chance = Chance(seed)
    sections = random_tree(chance, chance.choice([3, 12, 12, 40, 40, 250]))
    supply = chance.choice([90, 130, 170, 220, 300, 520])
    chance.shuffle(with_devices(chance, sections) if devices else sections)
    kind = chance.maybe(0.3 * devices, chance.choice(list(loads.BUILDINGS)))
    result = size(sections, pressure=supply, building=kind)
    building = Building(sections, building=kind)
    assert building.choices(sizes_of(result)) == building.standard(supply)
    check_figures(result, building, supply)


def small_tree(chance):
    """Few enough choices to try them all, with families that run out of sizes."""
    families = ("copper", "pex", "pex", "multilayer", "galvanised")
    sections = house_tree(chance, chance.randrange(2, 6), families, reach=2)
    for section in sections:
        section["continuous"] = chance.maybe(0.4, round(chance.between(0.1, 0.5), 2))
        section["length"] *= chance.choice([1, 4])
        section["rise"] = chance.choice([section["rise"], round(chance.uniform(-1, 1) * 15, 1)])
    return with_devices(chance, sections) if chance.random() < 0.5 else sections


@cache
def tried_in_full(seed):
    """A small tree, a supply at which it only just works or fails, and what every choice gives."""
    chance = Chance(seed)
    building = Building(sections := small_tree(chance))
    widest = building.lowest_supply({s: s.losses.argmin() for s in building.sections}) or 200
    supply = max(round(min(widest + chance.choice([-20, 0.1, 0.5, 3, 10]), 2500), 2), 0)
    best_margins, least_litres = building.exhaustive(supply)
    assert building.least_litres(supply) == pytest.approx(least_litres)
    return sections, building, supply, best_margins, least_litres


@pytest.mark.parametrize("method", ["standard", "lean"])
def test_no_shortfall_is_reported_that_some_choice_from_stock_avoids(size, method):
    served = short = 0
    for seed in range(80):
        sections, building, supply, best_margins, least_litres = tried_in_full(seed)
        result = size(sections, pressure=supply, sizing=method)
        margins = building.margins(supply, building.choices(sizes_of(result)))
        assert [s for s in margins if margins[s] < -SHORT_BY and best_margins[s] >= 0] == [], seed
        assert (result["margin"] >= 0) == math.isfinite(least_litres), seed
        if method == "lean":
            assert not any(building.widenings(building.choices(sizes_of(result)))), seed
            assert math.isinf(least_litres) or result["litres"] <= 1.02 * least_litres, seed
        served, short = served + (result["margin"] >= 0), short + (result["margin"] < 0)
    assert served > 48 and short > 8


def test_a_high_point_counts_like_an_outlet(case):
    result = case("high_point")
    assert (result["governing"], result["warnings"]) == ("roof", ["low_pressure"])
    assert result["least_pressure"] == kpa(9.81 * 35)
    assert result["min_pressure"] == kpa(200 - by_node(result)["roof"]["pressure"])
    sized_for = case("high_point", pressure=346)
    assert by_node(sized_for)["roof"]["size"] > by_node(result)["roof"]["size"]
    assert "low_pressure" not in sized_for["warnings"]


def test_a_wider_pipe_makes_up_for_a_family_that_has_none(case):
    result = case("largest_size", pressure=180)
    assert (sizes_of(result), result["warnings"]) == ({"a": 32, "b": 42}, [])


def test_a_hopeless_job_says_what_height_alone_needs(case, cli):
    result = case("too_high")
    assert (round(result["min_pressure"]), round(result["least_pressure"])) == (398, 201)
    assert "alone need 201.0 kPa" in cli("job", "size", CASES / "too_high.csv")


def test_a_pipe_in_which_the_water_stands_still(case, size):
    finding = case("oversized")["findings"][0]
    assert (finding["node"], finding["code"]) == ("a", "oversized")
    assert "54×1.5 where velocity needs only 22×1.1. At 0.19 m/s" in finding["text"]

    def one_pipe(allowed, **own):
        section = {"from": "a", "to": "b", "length": 10, "te": 21} | own
        result = size([section], pressure=100 + 12 * allowed)
        return result["sections"][0]["size"], result["warnings"]

    flow, bores = sizing.design_flow(21)[0], {35: 32, 42: 39, 21: 21}
    gradient = {
        size: friction.pipe(flow, bore, 0.02, *friction.water(10))["gradient"] * 1.01
        for size, bore in bores.items()
    }
    assert one_pipe(gradient[35]) == (35, [])
    assert one_pipe(gradient[42]) == (42, ["oversized"])
    assert one_pipe(1, size=54) == (54, [])  # the user's own choice
    assert one_pipe(gradient[21], pipe="plastic") == (21, [])  # five sizes, but only 5 mm


def test_a_rise_that_does_not_fit_its_pipe(case, size):
    assert "12 m of height does not fit in 3 m" in case("rise_over_length")["findings"][0]["text"]
    for rise, length, warnings in ((-12, 3, 1), (1, 0, 1), (3, 3, 0), (1.529, 1.5, 0)):
        section = {"from": "a", "to": "b", "length": length, "rise": rise, "te": 1}
        assert size([section], pressure=300)["warnings"] == ["rise_over_length"] * warnings


def test_a_job_or_a_branch_without_a_load(size):
    sections = [{"from": a, "to": b, "length": 2} for a, b in ("ab", "bc", "bd", "de", "df")]
    assert [(f["node"], f["code"]) for f in size(sections)["findings"]] == [("b", "no_load")]
    sections[1]["te"] = 1
    assert [(f["node"], f["code"]) for f in size(sections)["findings"]] == [("d", "no_load")]


def test_a_supply_that_nobody_gave(size, cli):
    def codes(rise, **settings):
        result = size([{"from": "a", "to": "b", "length": 12, "rise": rise, "te": 1}], **settings)
        return (
            result["supply"],
            [each["code"] for each in result["assumptions"]],
            result["warnings"],
        )

    assert codes(1) == (300, ["supply"], [])
    assert codes(10) == (300, ["supply"], ["assumed_supply"])
    assert codes(10, pressure=300) == (300, [], [])
    assert "300 kPa is assumed" in cli("job", "size", JOB_EXAMPLE)
    assert "assumed" not in cli("job", "size", JOB_EXAMPLE, "--pressure", 300)


def test_the_tower(case):
    result = case("tower")
    nodes = by_node(result)
    assert [round(nodes[name]["static"]) for name in ("flat 1", "flat 16")] == [300, 279]
    assert (round(nodes["shower 16"]["wait"]), result["warnings"]) == (37, ["slow_hot_water"])
    assert nodes["floor 1"]["boost"] == kpa(750 - nodes["cellar"]["pressure"])
    assert [name for name in nodes if nodes[name]["hot"]] == ["shower 1", "shower 16"]
    assert [nodes["flat 1"][name] for name in ("boost", "hot_litres", "wait")] == [None] * 3


def test_printed_figures_of_a_meter_and_of_hot_water(size):
    def end_of(**own):
        return size([{"from": "a", "to": "b", "length": 0} | own], pressure=300)["sections"][0]

    assert round(300 - end_of(continuous=0.5, meter=2.5)["pressure"], 1) == 32.7
    assert end_of(continuous=1.25 * 2.5 / 3.6, meter=2.5)["warnings"] == []
    assert end_of(continuous=0.87, meter=2.5)["warnings"] == ["meter_overloaded"]
    assert round(end_of(length=22.6, size=15, heater=60, te=4)["hot_litres"], 1) == 3


def test_behind_a_heater_fixtures_count_their_hot_side_if_they_have_one(size):
    def end_of(fixtures):
        return size([{"from": "a", "to": "b", "length": 1, "heater": 60, "fixtures": fixtures}])

    for tally, te, warnings in (
        ("bath_mixer", 1.5, []),
        ("bath_mixer.hot", 1.5, []),
        ("bath_mixer+wc_cistern", 1.75, ["no_hot_side"]),
        ("bath_mixer+jacuzzi", None, ["missing"]),
    ):
        result = end_of(tally)
        assert result["sections"][0]["flow"] == (te and pytest.approx(sizing.design_flow(te)[0]))
        assert result["warnings"] == warnings


def test_a_booster_that_has_nothing_to_do_changes_nothing(size):
    sections = house_tree(Chance(3), 12)
    without = size(sections, pressure=200)
    sections[0]["booster"] = 150
    result = size(sections, pressure=200)
    assert (sizes_of(result), result["margin"]) == (sizes_of(without), without["margin"])
    assert result["sections"][0]["boost"] == 0


def test_a_booster_needs_its_inlet_and_no_supply_helps_a_low_reducer(size):
    section = {"from": "a", "to": "b", "length": 5, "te": 4}
    starved = size([section | {"appliances": 120, "booster": 300}], pressure=100)
    assert (starved["warnings"], starved["margin"]) == (["low_inlet"], kpa(100 - 120 - 100))
    throttled = size([section | {"reducer": 140}], pressure=400)
    assert (throttled["warnings"], throttled["min_pressure"]) == (["low_pressure"], None)
    (cure,), enough = throttled["advice"], 150 + sizing.installation([section])["b"]["loss"]
    assert cure["device"] == "reducer" and enough <= cure["low"] < enough + 10


def test_the_advice_cures(size):
    cured = {"low_pressure": 0, "high_static": 0}
    for seed in range(40):
        chance = Chance(seed)
        sections = house_tree(chance, chance.choice([2, 6, 15]), reach=3)
        for section in sections:
            section["rise"] = round(section["length"] * chance.uniform(-0.3, 0.9), 1)
            device = chance.choice(["booster", "reducer", *[None] * 18])
            section |= {device: chance.choice([150, 350, 600])} if device else {}
        supply = chance.choice([150, 250, 600, 950])
        before = size(sections, pressure=supply)
        for cure in before["advice"]:
            section = next(section for section in sections if section["to"] == cure["node"])
            section[cure["device"]] = cure["high"] or cure["low"]
        after = size(sections, pressure=supply)
        assert not {"low_pressure", "low_inlet", "reducer_ratio"} & set(after["warnings"]), seed
        # What is left over 500 kPa is on the way to other outlets, which need that pressure.
        feeding = {section["from"] for section in sections}
        assert {f["node"] for f in after["findings"] if f["code"] == "high_static"} <= feeding, seed
        for code in set(cured) & set(before["warnings"]) - set(after["warnings"]):
            cured[code] += 1
    assert min(cured.values()) > 15


def test_one_booster_serves_all_floors_or_else_those_that_are_short(size):
    risers = [{"from": n, "to": n + 1, "length": 3, "rise": 3} for n in range(10)]
    flats = [{"from": n, "to": f"flat {n}", "length": 5, "te": 4} for n in range(1, 11)]
    result = size(risers + flats, pressure=300)
    lowest_short = min(
        int(f["node"][5:]) for f in result["findings"] if f["code"] == "low_pressure"
    )
    (cure,) = result["advice"]
    assert (cure["device"], cure["node"]) == ("booster", "1")
    assert cure["second_choice"]["node"] == str(lowest_short)


@cache
def tight_job(seed, count, families, reach):
    chance = Chance(seed)
    sections = house_tree(chance, count, families, reach)
    building = Building(with_devices(chance, sections) if seed % 3 == 2 else sections)
    supply = tight_supply(chance, building)
    return sections, building, supply, building.least_litres(supply)


@pytest.mark.parametrize(
    ("count", "families", "reach", "trees"),
    [
        (5, ("copper",), 5, 25),
        (25, ("copper", "multilayer", "pex", "galvanised"), 5, 10),
        (25, ("copper",), 1, 4),
        (10, ("plastic",), 4, 5),
        (120, ("copper",), 8, 2),
    ],
)
def test_lean_sizes_are_near_the_exact_optimum_and_never_short(size, count, families, reach, trees):
    excesses = []
    for seed in range(trees):
        sections, building, supply, optimum = tight_job(seed, count, families, reach)
        result = size(sections, pressure=supply, sizing="lean")
        check_figures(result, building, supply)
        standard = building.results(supply, building.standard(supply))
        assert result["standard_litres"] == pytest.approx(
            sum(s["litres"] for s in standard.values())
        )
        assert result["litres"] <= result["standard_litres"]
        assert not any(building.widenings(building.choices(sizes_of(result))))
        if math.isfinite(optimum):
            assert result["margin"] >= 0
            excesses.append(result["litres"] / optimum - 1)
    print(f"over the optimum: median {statistics.median(excesses):.2%}, most {max(excesses):.2%}")
    assert min(excesses) > -1e-4 and statistics.median(excesses) <= 0.02 and max(excesses) <= 0.1


def test_lean_says_what_it_saves(cli):
    result = json.loads(
        cli("job", "size", JOB_EXAMPLE, "--pressure", 185, "--sizing", "lean", "--json")
    )
    saved = result["standard_litres"] - result["litres"]
    output = cli("job", "size", JOB_EXAMPLE, "--pressure", 185, "--sizing", "lean")
    assert saved > 0 and f"Lean sizing saves {saved:.1f} l" in output


@pytest.mark.parametrize("shape", ["chain", "tree"])
def test_five_thousand_sections(cli, tmp_path, shape):
    sections = chain(5000) if shape == "chain" else house_tree(Chance(1), 5000, reach=2000)
    for section in sections:
        section |= {"from": str(section["from"]), "to": str(section["to"])}
    path = write_job(tmp_path / "large.csv", sections)
    result = json.loads(cli("job", "size", path, "--pressure", 400, "--json"))
    building = Building(sections)
    expected = building.results(400, building.choices(sizes_of(result)))
    assert result["margin"] >= 0
    assert {name: s["pressure"] for name, s in by_node(result).items()} == pytest.approx(
        {name: s["pressure"] for name, s in expected.items()}, abs=0.02
    )


@pytest.mark.parametrize("name", ["house", "block", "woning"])
def test_the_examples_have_no_warning(cli, name):
    assert "Warning" not in cli("job", "size", PROJECT / f"examples/{name}.csv", "--strict")
