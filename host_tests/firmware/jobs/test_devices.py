"""Devices and materials as they are in a building, and the loads that repeat or are no home's."""

import pytest

from pipecalc_tools.device.runtime.firmware import Firmware, Refused
from pipecalc_tools.office.jobs import service
from pipecalc_tools.office.tables.pack import build_pack
from reference import loads, sizing
from reference.building import Building
from rigs.chance import Chance
from rigs.files import edit
from rigs.results import by_node, check_figures, sizes_of
from rigs.trees import house_tree, sized


def run(*sections):
    """A chain from node 0, of 5 m a section unless they say otherwise."""
    return [{"from": str(n), "to": str(n + 1), "length": 5} | s for n, s in enumerate(sections)]


def found(result):
    return [(finding["node"], finding["code"]) for finding in result["findings"]]


def assumed(result):
    return [assumption["code"] for assumption in result["assumptions"]]


def follow(advice, sections):
    for cure in advice:
        section = next(section for section in sections if section["to"] == cure["node"])
        section |= {cure["device"]: cure["high"] or cure["low"], "device_at": cure["device_at"]}
    return sections


def test_a_reducer_drops_while_water_flows(case, size):
    result = case("reducer_drop")
    assert round(by_node(result)["top"]["pressure"]) == 60
    assert (found(result), assumed(result)) == ([("top", "low_pressure")], ["reducer_drop"])
    for drop in (0, 20):
        result = size(
            run({"length": 0, "te": 1, "reducer": 200, "reducer_drop": drop}), pressure=400
        )
        (section,) = result["sections"]
        assert (section["pressure"], section["static"], assumed(result)) == (200 - drop, 200, [])


def test_one_reducer_does_three_to_one(case, size):
    assert found(case("reducer_ratio")) == [("flat", "reducer_ratio")]
    assert size(run({"te": 1, "reducer": 200}), pressure=600)["warnings"] == []
    pumped = size(run({"te": 1, "booster": 700, "reducer": 200}), pressure=200)
    assert pumped["warnings"] == ["reducer_ratio"]


@pytest.mark.parametrize(("supply", "stages"), [(950, 1), (1500, 1), (1600, 2)])
@pytest.mark.parametrize("end", ["low", "high"])
def test_advice_keeps_within_the_ratio_and_allows_for_the_drop(size, supply, stages, end):
    sections = run({}, {}, {"te": 9})
    advice = size(sections, pressure=supply)["advice"]
    assert [cure["device"] for cure in advice] == ["reducer"] * stages
    advice[-1]["high"] = advice[-1][end]
    assert size(follow(advice, sections), pressure=supply)["warnings"] == []


def test_two_stages_in_one_section(size):
    first, second = size(run({"te": 1}), pressure=1600)["advice"]
    assert 1600 / 3 <= first["low"] <= 3 * second["low"] and second["high"] == 500


def test_a_booster_keeps_its_inlet(case, size):
    result = case("booster_suction")
    assert by_node(result)["roof"]["inlet"] >= 100 and result["warnings"] == []

    def margin(supply, **before):
        sections = run({"length": 0} | before, {"length": 0, "te": 1, "booster": 600})
        return size(sections, pressure=supply)["margin"]

    assert (margin(300), margin(10), margin(300, needed=20)) == (200, -90, 280)
    assert margin(0, needed=0) == 0, "behind a break tank"


def test_a_booster_at_the_end_of_a_riser_has_to_suck(size):
    riser = {"length": 30, "rise": 24, "booster": 600, "size": 22}
    sections = run(riser, {"length": 15, "rise": 12, "te": 25})
    assert size(sections, pressure=200)["warnings"] == []
    sections[0]["device_at"] = "end"
    result = size(sections, pressure=200)
    assert round(result["sections"][0]["inlet"]) == -81 and found(result) == [("1", "low_inlet")]
    assert result["advice"][0]["text"].startswith("Put the booster at the start of 0 › 1")
    assert size(follow(result["advice"], sections), pressure=200)["warnings"] == []


def test_the_pipe_to_a_heater_at_its_end_is_cold(size):
    sections = run({"pipe": "pe", "heater": 60, "device_at": "end", "fixtures": "bath_mixer"})
    result = size(sections, pressure=300)
    (section,) = result["sections"]
    assert (section["hot"], section["wait"], result["warnings"]) == (False, 0, [])
    assert section["flow"] == pytest.approx(sizing.design_flow(1.5)[0], rel=1e-5)


def test_he_who_waits_has_the_smallest_tap_open(case, size):
    result = case("waiting_basin")
    assert (round(by_node(result)["bathroom"]["wait"]), result["warnings"]) == (
        43,
        ["slow_hot_water"],
    )
    for own, flow in (({"te": 4}, 0.166), ({"fixtures": "bath_mixer", "tap": 0.05}, 0.05)):
        (section,) = size(run({"heater": 60} | own), pressure=300)["sections"]
        assert section["wait"] == pytest.approx(section["hot_litres"] / flow, rel=1e-5)


def test_pipes_have_ratings(case, size):
    assert found(case("over_rating")) == [
        ("foot", "over_pressure"),
        ("top", "over_pressure"),
        ("shower", "over_temperature"),
    ]
    on_the_limit = {"pipe": "multilayer", "temp": 70, "reducer": 400, "device_at": "end", "te": 1}
    assert size(run(on_the_limit), pressure=1000)["warnings"] == []
    assert size(run(on_the_limit | {"rise": -1}), pressure=1000)["warnings"] == ["over_pressure"]


def test_a_family_without_a_rating_says_so(tables_folder, tmp_path):
    edit(tables_folder / "families.csv", "0.02,1.2,4,1600,", "0.02,1.2,4,,")
    with Firmware(build_pack(tables_folder)) as firmware:
        result = sized(firmware, tmp_path / "job.csv", run({"te": 1}), pressure=2000)
    assert (assumed(result), result["warnings"]) == (["unrated"], ["high_static"])


@pytest.mark.parametrize(
    ("name", "given", "hottest"),
    [
        ("size", {"te": 4, "pipe": "pe"}, 40),
        ("loss", {"flow": 0.2, "size": 20, "pipe": "multilayer"}, 70),
        ("heating", {"power": 5, "delta_t": 20, "pipe": "multilayer"}, 80 - 10),
        ("heating", {"power": 5, "delta_t": 20, "pipe": "ppr"}, 70 - 10),
        ("circulation", {"heat_loss": 100, "pipe": "pex"}, 70 - 2.5),
    ],
)
def test_single_pipes_warn_of_their_temperature(firmware, name, given, hottest):
    assert firmware.calc(name, temp=hottest, **given)["warnings"] == []
    assert firmware.calc(name, temp=hottest + 1, **given)["warnings"] == ["over_temperature"]


@pytest.mark.parametrize(
    ("first", "second", "codes"),
    [
        ({"booster": 400}, {"booster": 480}, ["boosters_in_series"]),
        ({}, {"booster": 200}, ["booster_idle"]),
        ({}, {"reducer": 350}, ["reducer_idle"]),
        ({}, {"reducer": 300}, []),
        ({}, {"reducer": 110, "reducer_drop": 110}, ["reducer_shut", "low_pressure"]),
        ({"heater": 60}, {"heater": 65}, ["heaters_in_series"]),
        ({}, {"heater": 45}, ["lukewarm"]),
        ({}, {"heater": 55}, []),
    ],
)
@pytest.mark.parametrize("place", ["start", "end"])
def test_what_an_inspector_would_object_to(size, first, second, codes, place):
    result = size(run(first, second | {"te": 4, "device_at": place}), pressure=300)
    assert found(result) == [("2", code) for code in codes]
    assert all(finding["text"].endswith(".") for finding in result["findings"])


def test_a_hotel_is_no_dwelling(case, firmware):
    as_a_home, hotel = case("hotel"), case("hotel", building="hotel")
    assert [round(each["sections"][0]["flow"], 2) for each in (as_a_home, hotel)] == [0.49, 1.65]
    assert (as_a_home["warnings"], hotel["warnings"]) == (["not_a_dwelling"], [])
    assert firmware.calc("demand", fixtures="shower_mixer*20")["warnings"] == ["not_a_dwelling"]


@pytest.mark.parametrize(
    ("cold", "hot", "times", "warns"),
    [
        ("shower_mixer*4", None, 1, False),
        ("shower_mixer*4+rain_shower", None, 1, True),
        ("shower_mixer*8+kitchen_mixer*2", None, 1, False),
        ("shower_mixer*3+kitchen_mixer", "shower_mixer*3", 1, False),
        ("shower_mixer", None, 5, True),
        ("shower_mixer+kitchen_mixer", "shower_mixer", 20, False),
    ],
)
def test_how_many_showers_a_dwelling_has(size, cold, hot, times, warns):
    sections = run({"fixtures": cold, "times": times}, {"fixtures": hot, "heater": 60})
    assert ("not_a_dwelling" in size(sections, pressure=300)["warnings"]) == warns


def test_the_limits_of_both_methods(size):
    sections = run({}, {"fixtures": "hose_tap_25", "times": 501})
    (finding,) = size(sections, pressure=300)["findings"]
    assert finding["code"] == "past_150_te" and "kind of building" in finding["text"]
    result = size(sections, pressure=300, building="office")
    assert result["warnings"] == ["past_500_l_s"]
    expected = loads.peak(*loads.BUILDINGS["office"], total=501)
    assert result["sections"][0]["flow"] == pytest.approx(expected, rel=1e-5)


def test_the_loads_that_every_home_has(firmware, size):
    for tally, te in (
        ("washing_machine+dishwasher", 8),
        ("rain_shower", 2),
        ("rain_shower.hot", 4.75),
    ):
        assert firmware.calc("demand", fixtures=tally)["total_te"] == te
    (section,) = size(run({"tap": 0.3, "te": 4}), pressure=300)["sections"]
    assert section["flow"] == pytest.approx((0.3**2 + 0.166**2) ** 0.5, rel=1e-5)


@pytest.mark.parametrize("building", [None, "hotel"])
@pytest.mark.parametrize("method", ["standard", "lean"])
def test_a_repeated_branch_is_that_branch_written_out(size, building, method):
    def flat(name):
        return [
            {"from": "riser", "to": name, "length": 9, "fixtures": "kitchen_mixer", "meter": 2.5},
            {"from": name, "to": f"{name} bath", "length": 7, "fixtures": "bath_mixer", "reels": 1},
        ]

    riser = [{"from": "street", "to": "riser", "length": 20}]
    settings = {"pressure": 230, "building": building, "sizing": method}
    written = size(riser + flat("a") + flat("b") + flat("c"), **settings)
    sections = riser + flat("a")
    sections[1]["times"] = 3
    repeated = size(sections, **settings)
    for name, section in by_node(repeated).items():
        for figure in ("flow", "size", "pressure"):
            assert section[figure] == pytest.approx(by_node(written)[name][figure], rel=1e-5)
    assert repeated["litres"] == pytest.approx(written["litres"], rel=1e-5)
    assert repeated["pipes"] == written["pipes"]


def test_repeats_that_multiply_past_all_sense_are_refused(size):
    with pytest.raises(Refused, match="occur over 100000 times"):
        size(run({"times": 999}, {"times": 999, "te": 1}))


def test_lean_never_widens_downstream(case, size):
    assert list(sizes_of(case("lean_widens")).values()) == [22, 22, 22, 22, 22, 15]

    def sizes(first, second):
        sections = run(first, second | {"te": 4, "max_velocity": 0.7})
        return list(sizes_of(size(sections, pressure=400, sizing="lean")).values())

    assert sizes({}, {}) == sizes({"meter": 4, "device_at": "end"}, {}) == [22, 22]
    assert sizes({}, {"heater": 60, "device_at": "end"}) == [22, 22]
    for free in ({"heater": 60}, {"reducer": 300}, {"pipe": "stainless"}, {"size": 22}):
        assert sizes({}, free) == [15, 22]
    assert sizes({"heater": 60, "device_at": "end"}, {}) == [15, 22]


def test_advice_cures_with_devices_in_both_places(size):
    cured = 0
    for seed in range(40):
        chance = Chance(f"places {seed}")
        sections = house_tree(chance, chance.choice([4, 10]), reach=3)
        for section in sections:
            section["rise"] = round(section["length"] * chance.uniform(0, 0.7), 1)
            device = chance.choice(["booster", "reducer", *[None] * 6])
            section |= {device: chance.choice([150, 350]), "device_at": "end"} if device else {}
        supply = chance.choice([250, 700])
        before = size(sections, pressure=supply)
        check_figures(before, Building(sections), supply)
        # A section has one place for its devices, so advice for both ends asks to split it.
        ends = {section["to"] for section in sections if section.get("device_at")}
        if all(cure["device_at"] == "end" or cure["node"] not in ends for cure in before["advice"]):
            after = size(follow(before["advice"], sections), pressure=supply)
            assert not {"low_pressure", "low_inlet", "reducer_ratio"} & set(after["warnings"]), seed
            cured += bool(before["advice"])
    assert cured > 15


def test_a_drop_and_a_place_on_the_keypad(handheld):
    def stored():
        content = (handheld.firmware.data / "jobs/1.job").read_bytes()
        section = service.decode(handheld.firmware, content)["sections"][1]
        return content[4], section["reducer_drop"], section["device_at"]

    shown = handheld.press(f"5 1 RIGHT 8 ENT 3 ENT 9 {'UP ' * 10} 250 ENT")
    assert "Its drop (50 kPa)" in shown and "drop 50 kPa assumed" in shown
    assert stored() == (2, None, None)
    assert "‹end›" in handheld.press("0 ENT DOWN RIGHT") and stored() == (3, 0, "end")
    assert "Its drop" not in handheld.press("UP UP UP 0 ENT") and stored() == (1, None, None)


def test_every_row_of_the_fullest_section_is_within_four_presses(handheld):
    handheld.press(f"5 1 RIGHT {'UP ' * 8} 250 ENT")
    reached = set()
    for row in range(24):
        shown = handheld.press(f"F2 # {row // 7 + 1} {row % 7 + 1}")
        reached.add(shown.split(">")[1][:8])
    assert len(reached) == 24 and {"Own tap ", "Its drop", "Devices "} <= reached


def test_a_kind_of_building_on_the_keypad(handheld):
    assert "supply !300" in handheld.press("5 1 RIGHT DOWN DOWN DOWN ENT DOWN DOWN 20 ESC ESC")
    assert "Hotel" in handheld.press("UP ENT UP UP RIGHT RIGHT RIGHT")
    flow = loads.peak(*loads.BUILDINGS["hotel"], total=20 * 0.15)
    assert f"{flow:.2f} l/s" in handheld.press("ESC DOWN ENT")


@pytest.mark.parametrize("language", ["en", "nl"])
@pytest.mark.parametrize(("ups", "setting"), [(9, 200), (8, 40), (8, 90), (8, 400), (7, 45)])
def test_each_devices_warning_fits_the_small_screen(switch_on, language, ups, setting):
    shown = switch_on(language).press(f"5 1 RIGHT ENT ENT 4 {'UP ' * (ups + 2)} {setting} ENT")
    assert "!" in shown  # and the rig has seen no overflow
