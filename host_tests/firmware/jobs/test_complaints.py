"""An installation that exists: its flow test, where its pressure goes, and what would cure it."""

import pytest

from pipecalc_tools.common.errors import UserError
from pipecalc_tools.device.runtime.firmware import Refused
from pipecalc_tools.office.jobs import service
from pipecalc_tools.office.jobs.file import read_job
from reference import loads
from reference.building import SHORT_BY, Building
from rigs.chance import Chance
from rigs.files import TESTS
from rigs.results import by_node, check_figures, close, kpa, sizes_of
from rigs.trees import house_tree, with_devices

CASES = TESTS / "data/water"
TEST = {"pressure": 280, "test_pressure": 190, "test_flow": 0.25, "test_node": "garden"}


def pipe(start, end, length, rise, size, fixtures=None, **more):
    given = {"from": start, "to": end, "length": length, "rise": rise, "size": size}
    return given | {"fixtures": fixtures} | more


def complaint(**changes):
    """data/water/complaint.csv, with these changes by node."""
    sections = [
        pipe("meter", "hall", 1, 0.5, 22),
        pipe("hall", "kitchen", 7, 0, 15, "kitchen_mixer+dishwasher"),
        pipe("kitchen", "garden", 4, 0, 15, "hose_tap_15"),
        pipe("hall", "first floor", 4, 2.8, 15, "wc_cistern+basin_mixer"),
        pipe("first floor", "attic", 4, 2.8, 15, "washing_machine"),
        pipe("attic", "shower", 4, 1, 12, "shower_mixer"),
        pipe("attic", "combi", 2, 1, 15, appliances=30, heater=60, device_at="end"),
        pipe("combi", "shower hot", 5, 0, 12, "shower_mixer"),
        pipe("combi", "kitchen hot", 14, -6, 12, "kitchen_mixer"),
    ]
    return [section | changes.get(section["to"], {}) for section in sections]


@pytest.fixture
def firmware(running):
    """One MicroPython will do: test_sizing.py holds the sizing to the reference on each."""
    return running


@pytest.fixture
def water_case(firmware):
    def run(name):
        job = read_job(CASES / f"{name}.csv", [])
        return service.size(firmware, service.encode(firmware, job, {}))

    return run


def codes(result, part="findings"):
    return [each["code"] for each in result[part]]


def as_tested(sections, result, test, kind=None):
    """The reference with the firmware's sizes and this flow test, and its supply at rest."""
    building = Building(sections, building=kind)
    readings = [test.get(name) for name in TEST]
    supply, own = building.take_flow_test(building.choices(sizes_of(result)), *readings)
    assert result["flow_test"]["own_loss"] == kpa(own)
    assert result["supply_static"] == kpa(supply)
    assert result["supply_flowing"] == kpa(supply - building.supply_loss)
    # The firmware gives the lowest supply as the gauge would read it.
    lowest = {
        name: result[name] and result[name] + supply - test["pressure"]
        for name in ("min_pressure", "least_pressure")
    }
    check_figures(result | lowest, building, supply)
    return building, supply


def check_breakdown(result):
    found = result["breakdown"]
    losses = [part["loss"] for part in found["parts"]]
    assert losses == sorted(losses, reverse=True)
    assert found["start"] - sum(losses) == close(found["pressure"], 0.05)
    assert found["pressure"] - found["needed"] == close(result["margin"], 0.01)


def check_cures(result, sections, building, supply, kind=None):
    """With the wider pipes and the same supply, the reference gives what each cure says."""
    found = result["breakdown"]
    for cure in found["cures"]:
        wider = {each["node"]: {"size": each["size"]} for each in cure["pipes"]}
        after = Building([each | wider.get(each["to"], {}) for each in sections], building=kind)
        after.supply_loss = building.supply_loss
        pressure = after.results(supply, after.standard(supply))[found["node"]]["pressure"]
        assert cure["gain"] == close(pressure - found["pressure"], 0.01)
        assert cure["margin"] == close(pressure - found["needed"], 0.01)


def test_the_weak_shower(water_case):
    result = water_case("complaint")
    building, supply = as_tested(complaint(), result, TEST)
    test, found = result["flow_test"], result["breakdown"]
    assert (round(test["own_loss"], 1), round(test["loss"], 1)) == (53.1, 36.9)
    assert (result["governing"], round(result["margin"], 1)) == ("shower hot", -15.4)
    assert (codes(result), result["supply"]) == (["low_pressure"], 280)
    largest = [(part["code"], round(part["loss"])) for part in found["parts"][:5]]
    assert largest == [("height", 70), ("supply", 67), ("heater", 30), ("pipe", 15), ("pipe", 13)]
    widened = [[(each["node"], each["size"]) for each in cure["pipes"]] for cure in found["cures"]]
    assert widened == [[("first floor", 22), ("attic", 22)], [("first floor", 22)]]
    check_breakdown(result)
    check_cures(result, complaint(), building, supply)


def test_budget_agrees_with_the_job(firmware, size):
    test = {"pressure": 280, "test_pressure": 230, "test_flow": 0.25}
    result = size(complaint(), **test)
    flow = 0.083 * 16.5**0.5
    budget = firmware.calc("budget", rise=7.1, appliances=30, design_flow=flow, **test)
    assert budget["supply_loss"] == kpa(50 * (flow / 0.25) ** 2)
    assert budget["available"] == kpa(280 - result["least_pressure"])
    assert firmware.calc("budget", design_flow=0.6, **test)["warnings"][-1] == "weak_test"
    with pytest.raises(Refused, match="needs the design flow"):
        firmware.calc("budget", **test)


def test_the_lowest_supply_just_works(size):
    lowest = size(complaint(), **TEST)["min_pressure"]
    just = size(complaint(), **TEST | {"pressure": lowest, "test_pressure": lowest - 90})
    assert (just["margin"], just["warnings"]) == (kpa(0), [])


def test_a_wider_pipe_on_the_way_to_the_gauge_leaves_the_supply_as_it_was(size):
    sections = complaint(garden={"needed": 190})
    result = size(sections, **TEST)
    assert result["breakdown"]["cures"][0]["pipes"][0]["node"] == "kitchen"
    check_cures(result, sections, *as_tested(sections, result, TEST))


@pytest.mark.parametrize(
    ("changes", "expected"),
    [
        ({"test_flow": 0.16, "test_pressure": 250}, ["weak_test"]),
        ({"test_flow": 0.17, "test_pressure": 250}, []),
        ({"test_node": "meter", "test_pressure": 253}, ["weak_test"]),
        ({"test_node": "meter", "test_pressure": 252}, []),
        ({"test_node": "meter", "test_flow": 15}, ["weak_test"]),
        ({"test_pressure": 230}, ["test_conflict"]),
        ({"test_pressure": 280}, ["test_conflict", "weak_test"]),
    ],
)
def test_a_test_that_cannot_be_trusted_says_so(size, changes, expected):
    result = size(complaint(), **TEST | changes)
    assert [code for code in codes(result) if code != "low_pressure"] == expected
    assert sum("flow test" in text for text in result["breakdown"]["warnings"]) == len(expected)
    as_tested(complaint(), result, TEST | changes)


@pytest.mark.parametrize(
    ("line", "column", "words"),
    [
        ("280,290,0.25,garden", "job_test_kpa", "290 kPa is above the 280 kPa at rest"),
        ("280,190,0.25,cellar", "job_test_node", "'cellar'"),
        ("280,190,,garden", "job_test_kpa", "has no flow"),
        ("280,190,0,garden", "job_test_l_s", "must be 0.001"),
        ("280,,0.25,garden", "job_test_l_s", "lacks its pressure"),
        (",190,0.25,garden", "job_test_kpa", "needs the pressure at rest"),
    ],
)
def test_a_test_that_cannot_be_is_refused_by_name(read, line, column, words):
    sheet = (CASES / "complaint.csv").read_text().replace("280,190,0.25,garden", line)
    with pytest.raises(UserError) as refusal:
        read(sheet)
    assert column in str(refusal.value) and words in str(refusal.value)


@pytest.mark.parametrize("device", ["booster", "reducer"])
def test_a_gauge_behind_a_set_pressure_tells_nothing(size, device):
    with pytest.raises(Refused, match="'garden' is behind a booster or reducer"):
        size(complaint(kitchen={device: 280}), **TEST)


def test_seeded_flow_tests_agree_with_the_reference(size):
    cured = 0
    for seed in range(36):
        chance = Chance(f"flow test {seed}")
        sections = house_tree(chance, chance.choice([3, 8, 20]), reach=3)
        sections[-1]["from"] = chance.choice([sections[-1]["from"], "n0"])
        building, share = Building(with_devices(chance, sections)), chance.choice([0, 0.8, 1, 1])
        node = chance.choice(building.sections)
        for each in node.route():
            each.given.update(booster=None, reducer=None, reducer_drop=None)
        for each in building.sections:
            each.given["size"] = chance.maybe(share, each.sizes[0])
        kind = chance.maybe(0.3, chance.choice(list(loads.BUILDINGS)))
        test = {"pressure": chance.choice([300, 450]), "test_pressure": chance.choice([190, 250])}
        test |= {"test_flow": round(building.flow * chance.uniform(0.6, 1.1), 2)}
        test |= {"test_node": node.name}
        method = chance.choice(["standard", "standard", "lean"])
        result = size(sections, building=kind, sizing=method, **test)
        if seed % 2 and result["min_pressure"]:  # a supply that is just too low
            lower = round(test["pressure"] - result["min_pressure"]) + 8
            if -2000 < lower < test["test_pressure"]:
                test |= {name: test[name] - lower for name in ("pressure", "test_pressure")}
                result = size(sections, building=kind, sizing=method, **test)
        building, supply = as_tested(sections, result, test, kind)
        is_pinned = all(each["size"] for each in node.route())
        assert ("test_sizes" in codes(result, "assumptions")) != is_pinned
        check_breakdown(result)
        if method == "standard" and is_pinned:
            assert building.choices(sizes_of(result)) == building.standard(supply)
        if method == "standard" and result["breakdown"]["node"] in by_node(result):
            node_pressure = by_node(result)[result["breakdown"]["node"]]["pressure"]
            if node_pressure == result["breakdown"]["pressure"]:  # and not that before a device
                check_cures(result, sections, building, supply, kind)
                cured += len(result["breakdown"]["cures"])
    assert cured > 10


def test_no_one_or_two_pipes_cure_what_is_said_to_take_more(size):
    verdicts = set()
    for seed in range(25):
        chance = Chance(f"cures {seed}")
        sections = house_tree(chance, 5, reach=2)
        for each in Building(sections).sections:
            each.given["size"] = each.sizes[0]
        building = Building(sections)
        pinned = dict.fromkeys(building.sections, 0)
        least, enough = building.lowest_supply({}), building.lowest_supply(pinned)
        supply = round(least + chance.uniform(-0.2, 0.95) * (enough - least), 1)
        found = size(sections, pressure=supply)["breakdown"]
        free = Building([each | {"size": None} for each in sections])
        route = next(each for each in free.sections if each.name == found["node"]).route()
        gains = sorted(each.losses[0] - each.losses[2] for each in route)
        can_be_cured = sum(gains[-2:]) >= found["needed"] - found["pressure"]
        is_cured = bool(found["cures"]) and found["cures"][0]["margin"] >= -SHORT_BY
        assert is_cured == can_be_cured and found["remarks"], seed
        verdicts.add((is_cured, found["cause"]))
    assert verdicts == {(True, None), (False, None), (False, "supply")}


@pytest.mark.parametrize(
    ("changes", "settings", "cause", "words"),
    [
        ({}, {"test_pressure": 150}, "supply", "look at the service pipe"),
        ({}, {"pressure": 160, "test_pressure": 100}, "supply", "even at rest"),
        ({"combi": {"appliances": 90}}, {}, "heater", "Heater at combi, which takes 90.0 kPa"),
        ({"attic": {"meter": 0.6}}, {}, "meter", "Water meter towards attic"),
        ({"attic": {"reducer": 130, "reducer_drop": 0}}, {}, "reducer", "is set too low"),
    ],
)
def test_where_no_pipe_will_help(size, changes, settings, cause, words):
    result = size(complaint(**changes), **TEST | settings)
    found = result["breakdown"]
    assert (found["cause"], found["cures"]) == (cause, [])
    assert found["remarks"][0].startswith("No wider pipe") and words in found["remarks"][0]
    check_breakdown(result)


def test_a_cause_is_named_where_nearly_every_pipe_would_have_to_go(size):
    found = size(complaint(), **TEST | {"test_pressure": 181})["breakdown"]
    (remark,) = found["remarks"]
    assert (found["cause"], found["cures"]) == ("supply", [])
    assert "hardly" in remark and "service pipe" in remark and "booster" in remark


def test_a_long_route_lists_its_largest_pipes(size):
    result = size([pipe(str(n), str(n + 1), 1, 0, 22, te=0.25) for n in range(40)], pressure=300)
    check_breakdown(result)
    texts = [part["text"] for part in result["breakdown"]["parts"]]
    assert len(texts) == 31 and {"10 other pipes", "22×1.1 to 30"} <= set(texts)


def test_a_rain_shower_is_too_much_for_a_small_combi(water_case, size):
    (finding,) = water_case("combi")["findings"]
    assert (finding["node"], finding["code"]) == ("badkamer warm", "heater_too_small")
    assert "10.8 l/min" in finding["text"] and "7.5" in finding["text"]
    rain = {"shower hot": {"fixtures": "rain_shower"}}
    for capacity, cause in ((10.7, "heater"), (10.8, None)):
        result = size(complaint(combi={"heater_capacity": capacity}, **rain), pressure=400)
        assert (result["breakdown"]["cause"], "heater_too_small" in codes(result)) == (
            cause,
            bool(cause),
        )


def test_a_heaters_design_flow_as_a_power(size):
    (section,) = size([pipe("a", "b", 1, 0, None, continuous=0.23, heater=60)])["sections"]
    assert round(section["heater_power"]) == 47


def test_a_teams_showers(water_case, size):
    apart = water_case("team_showers")
    assert (round(apart["sections"][1]["flow"], 2), codes(apart)) == (0.71, ["group_showers"])
    group = {"fixtures": "shower_mixer*12", "together": "yes"}
    sections = [pipe("meter", "hall", 10, 0, None), pipe("hall", "cold", 9, 0, None) | group]
    sections += [pipe("hall", "hot", 3, 0, None, heater=60) | group]
    for kind in (None, "office"):
        result = size(sections, pressure=300, building=kind)
        assert [round(each["flow"], 2) for each in result["sections"]] == [1.34, 0.84, 0.5]
        assert (result["warnings"], result["sections"][0]["sum_te"]) == ([], 0)
    assert result["fixtures"] == [{"key": "shower_mixer", "name": "Shower mixer", "count": 12}]


@pytest.mark.parametrize(
    ("fixtures", "times", "kind", "warns"),
    [
        ("shower_mixer*3", 1, "office", False),
        ("shower_mixer*3+rain_shower", 1, "office", True),
        ("shower_mixer*3+shower_mixer.hot*3", 1, "office", False),
        ("shower_mixer", 4, "office", True),
        ("shower_mixer+basin_mixer", 12, "office", False),
        ("shower_mixer*4+basin_mixer*4", 1, "office", True),
        ("shower_mixer*4+basin_mixer*4", 1, None, False),
        ("shower_mixer*4+basin_mixer", 1, None, True),
        *(("shower_mixer*12", 1, kind, kind == "office") for kind in loads.BUILDINGS),
    ],
)
def test_where_a_group_is_likely(size, fixtures, times, kind, warns):
    result = size([pipe("a", "b", 5, 0, None, fixtures, times=times)], pressure=300, building=kind)
    assert ("group_showers" in result["warnings"]) == warns


def test_seeded_groups_and_heaters_agree_with_the_reference(size):
    too_small = 0
    for seed in range(20):
        chance = Chance(f"groups {seed}")
        sections = with_devices(chance, house_tree(chance, chance.choice([6, 25])))
        for each in sections:
            each["together"] = chance.maybe(0.5 * bool(each["fixtures"] or each["tap"]), "yes")
            each["heater_capacity"] = each["heater"] and chance.choice([6, 11, 30])
            each["se"] = chance.maybe(0.05, 32)
        kind = chance.maybe(0.4, "office")
        result, building = (
            size(sections, pressure=350, building=kind),
            Building(sections, building=kind),
        )
        check_figures(result, building, 350)
        for name, wanted in building.results(350, building.standard(350)).items():
            section = by_node(result)[name]
            for figure in ("size", "sum_te", "sum_se", "heater_power"):
                assert section[figure] == close(wanted[figure]), (seed, name, figure)
            assert ("heater_too_small" in section["warnings"]) == wanted["heater_too_small"]
            too_small += wanted["heater_too_small"]
    assert too_small > 5


def test_bare_units_cannot_run_together(size):
    with pytest.raises(UserError, match="Only fixtures or a tap"):
        size([pipe("a", "b", 5, 0, None, together="yes", te=9)])


def test_the_lowest_supply_counts_a_boosters_inlet(water_case):
    result = water_case("booster_inlet")
    sections = [pipe("street", "plant", 10, 0, None), pipe("plant", "top", 24, 24, None, te=30)]
    sections[1]["booster"] = 450
    check_figures(result, Building(sections), 90)
    assert (codes(result), result["least_pressure"]) == (["low_inlet"], kpa(100))
    assert "break tank" in result["findings"][0]["text"]
    inlet = {"node": "top", "device_at": "start", "needed": 100}
    assert result["governing_inlet"] == inlet | {"pressure": kpa(100 + result["margin"])}


@pytest.mark.parametrize(("supply", "is_advised"), [(60, False), (120, True)])
def test_a_supply_that_is_too_low_for_a_booster_says_so(size, supply, is_advised):
    sections = [pipe(str(n), str(n + 1), 4, 2, None, te=2) for n in range(3)]
    result = size(sections, pressure=supply)
    assert bool(result["advice"]) == is_advised
    for texts in ([each["text"] for each in result["findings"]], result["breakdown"]["warnings"]):
        assert sum("break tank" in text for text in texts) == (not is_advised)


def test_a_booster_belongs_in_the_plant_room(water_case):
    (cure,) = water_case("booster_advice")["advice"]
    assert (cure["device"], cure["node"], cure["device_at"]) == ("booster", "v0", "start")
    assert cure["second_choice"]["node"] == "v2" and "second choice" in cure["text"]


def test_both_places_for_a_booster_cure(size):
    sections = [pipe("street", "cellar", 9, -2, 42), pipe("cellar", "0", 4, 3, 35)]
    sections += [pipe(str(n), str(n + 1), 3, 3, 35) for n in range(8)]
    sections += [pipe(str(n), f"flat {n}", 6, 1, 22, te=8) for n in range(1, 9)]
    (cure,) = size(sections, pressure=250)["advice"]
    assert cure["node"] == "0", "before the pipe climbs, though the first tee is further up"
    for place in (cure, cure["second_choice"]):
        booster = {place["node"]: {"booster": place["low"]}}
        building = Building([each | booster.get(each["to"], {}) for each in sections])
        assert min(building.margins(250, dict.fromkeys(building.sections, 0)).values()) >= 0


def test_repeated_floors_are_at_one_height(water_case, size):
    result = water_case("repeated_floor")
    assert (codes(result), codes(result, "assumptions")) == (["one_height"], ["repeats"])
    assert f"{9.81 * 3 * 7:.0f} kPa less" in result["findings"][0]["text"]
    for rise, onward, noted in ((3, 3, ["repeats"]), (1, 0, ["repeats"]), (0, 3, [])):
        sections = [pipe("a", "b", 4, rise, None, times=4), pipe("b", "c", 4, onward, None, te=4)]
        result = size(sections, pressure=300)
        assert (codes(result), codes(result, "assumptions")) == ([], noted), "risers, not floors"


def test_the_pipes_by_their_use(water_case):
    listed = water_case("complaint")["pipes_by_use"]
    metres = {use: {each["label"]: each["length"] for each in listed[use]} for use in listed}
    cold = {"12×1": 4, "15×1": 21, "22×1.1": 1}
    assert metres == {"cold": cold, "hot": {"12×1": 19}, "return": {}}
