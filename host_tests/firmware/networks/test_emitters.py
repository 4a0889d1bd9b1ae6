"""Emitters as an installer knows them, their valves, and a list of rooms without pipes."""

import re

import numpy as np
import pytest

from pipecalc_tools.common.errors import UserError
from pipecalc_tools.office.jobs import service
from pipecalc_tools.office.jobs.file import read_job
from reference import balancing, friction, heat
from rigs.chance import Chance
from rigs.files import TESTS
from rigs.results import by_node
from rigs.trees import heating_tree, loop_tree, sized

# ν, ρ and cp of 30 % propylene glycol at 40 °C.
MPG30 = 1.552, 1013, 3910
KINDS_OF_VALVE = [*balancing.VALVES, *balancing.LIMITERS]


@pytest.fixture
def piped(running, tmp_path):
    path = tmp_path / "job.csv"
    return lambda sections, **settings: sized(running, path, sections, kind="heating", **settings)


@pytest.fixture
def listed(running, tmp_path):
    """Sizes a list of rooms, at 55/45 °C unless given."""

    def size(*rooms, **settings):
        settings = {"kind": "rooms", "flow_temp": 55, "return_temp": 45} | settings
        rows = [{"name": "pump", "depth": 0}]
        rows += [
            {"name": room.get("to", f"r{at}"), "depth": 1} | room for at, room in enumerate(rooms)
        ]
        rows = [{key: row[key] for key in row if key not in ("from", "to")} for row in rows]
        running.ask("job", action="store", settings=settings | {"name": "house"}, sections=rows)
        return service.size(running, (running.code / "exchange.job").read_bytes())

    return size


@pytest.fixture
def case(running):
    def size(name):
        job = read_job(TESTS / f"data/heating/{name}.csv", [])
        return service.size(running, service.encode(running, job, {}))

    return size


def pipe(start, end, length, **own):
    return {"from": start, "to": end, "length": length} | own


def text(result, code):
    return " ".join(each["text"] for each in result["findings"] if each["code"] == code)


def assumed(result):
    return {each["code"]: each["text"] for each in result["assumptions"]}


def figure(pattern, sentence):
    return float(re.search(pattern.replace("#", r"([\d.]*\d)"), sentence)[1])


def per_hour(result):
    return [round(3600 * each["valve_flow"]) for each in result["sections"] if each["valve_flow"]]


def random_emitter(chance):
    """In any of the ways to give one, and in several at once."""
    size = (
        chance.choice(list(heat.PANELS)),
        chance.randrange(300, 1001),
        chance.randrange(400, 2000),
    )
    ways = {
        "panel": "{} {}x{}".format(*size),
        "rated": chance.randrange(400, 3000),
        "power": chance.randrange(200, 1500),
        "emitter_flow": chance.randrange(15, 160),
    }
    emitter = {key: ways[key] for key in chance.sample(list(ways), chance.choice([1, 1, 2, 2, 3]))}
    if not emitter.keys() & {"panel", "rated"} and chance.random() < 0.4:
        return emitter | {"emitter": "floor"}
    emitter["room_temp"] = chance.choice([None, 15, 18, 22])
    return emitter | {"valve_type": chance.maybe(0.6, chance.choice(KINDS_OF_VALVE))}


def check_emitters(result, sections, expected, valve, drop):
    lowest = {}
    for given in (each for each in sections if "valve_loss" in expected[each["to"]]):
        found, wanted = by_node(result)[given["to"]], expected[given["to"]]
        key, flow = given.get("valve_type") or valve, found["valve_flow"]
        output = None if np.isnan(wanted["output"]) else pytest.approx(wanted["output"], rel=1e-5)
        assert found["output"] == output
        assert found["flow"] == pytest.approx(wanted["flow"], rel=1e-5)
        assert found["valve_loss"] == pytest.approx(wanted["valve_loss"], rel=1e-3)
        if given.get("emitter"):
            setting = "l/min", None, pytest.approx(min(60 * flow, 5), abs=0.051)
        elif key in balancing.LIMITERS:
            within = np.clip(3600 * flow, 10, balancing.LIMITERS[key][0])
            setting = "l/h", None, pytest.approx(within, abs=0.501)
        else:
            kv = wanted["valve_kv"]
            preset = pytest.approx(balancing.preset(key, kv), abs=0.26)
            setting = "", pytest.approx(kv, rel=1e-3), preset
        assert (found["preset_unit"], found["valve_kv"], found["preset"]) == setting
        need, too_small = given.get("power"), False
        if need and found["output"]:
            room, too_small = given["room_temp"] or 20, need > wanted["output"] + 0.5
            lowest[given["to"]] = heat.lowest_flow_temp(heat.rated_power(given), need, drop, room)
        assert ("radiator_too_small" in found["warnings"]) == too_small
    assert result["lowest_flow_room"] == max(lowest, key=lowest.get)
    assert result["lowest_flow_temp"] == pytest.approx(max(lowest.values()), abs=0.01)


def conditions(seed):
    """The job's settings, and the same for the reference."""
    drop, valve = (6, 10, 16)[seed % 3], KINDS_OF_VALVE[3 * seed % 8]
    given = {"flow_temp": 40 + drop / 2, "return_temp": 40 - drop / 2, "valve": valve}
    given["least_valve"] = (10, 8, 12)[seed % 3]
    glycol = seed % 2
    return (
        drop,
        given | {"fluid": "mpg30"} if glycol else given,
        given | {"fluid": glycol and MPG30},
    )


@pytest.mark.parametrize("seed", range(4))
def test_a_list_of_rooms_agrees_with_the_reference(listed, seed):
    chance, (drop, settings, same) = Chance(seed), conditions(seed)
    rooms = [random_emitter(chance) | {"to": f"room {number}"} for number in range(60)]
    result, (least, expected) = listed(*rooms, **settings), balancing.rooms(rooms, **same)
    check_emitters(result, rooms, expected, settings["valve"], drop)
    (pump,) = result["pumps"]
    assert (pump["head"], pump["at_least"]) == (pytest.approx(least, rel=1e-4), True)
    assert pump["head_m"] == pytest.approx(least / 9.81, rel=1e-4)


@pytest.mark.parametrize("seed", range(4))
def test_emitters_on_pipes_agree_with_the_reference(piped, seed):
    chance, (drop, settings, same) = Chance(seed), conditions(seed)
    sections = heating_tree(chance, 40)
    feeding = {section["from"] for section in sections}
    for section in (each for each in sections if each["to"] not in feeding):
        section |= {"power": None} | random_emitter(chance)
    result, (head, expected) = piped(sections, **settings), balancing.heating(sections, **same)
    check_emitters(result, sections, expected, settings["valve"], drop)
    assert result["pumps"][0]["head"] == pytest.approx(head, rel=1e-4)
    for name, section in by_node(result).items():
        assert section["size"] == expected[name]["size"]
        assert section["loss"] == pytest.approx(expected[name]["loss"], rel=1e-3)


# Sheets that release 1.2.0 got wrong.


def test_a_sheet_of_rooms(case):
    result = case("room_list")
    living, hall, kitchen = result["sections"]
    assert [round(each["output"]) for each in result["sections"]] == [1397, 364, 589]
    assert per_hour(result) == [122, 32, 51]
    assert [round(each["valve_kv"], 2) for each in (living, hall)] == [0.38, 0.10]
    assert (kitchen["preset"], kitchen["valve_kv"]) == (51, None)
    assert result["pipes_hidden"] and not result["flows_checked"] and not result["warnings"]
    assert "unknown, and at least 10 kPa" in assumed(result)["unknown_head"]
    assert "second-hand" in assumed(result)["valve"] and "second-hand" in assumed(result)["panels"]


def test_sheets_with_catalogue_watts_flows_and_glycol(case):
    (pump,) = case("catalogue_watts")["pumps"]
    assert (pump["power"], 3600 * pump["flow"]) == pytest.approx((4092, 710), abs=0.6)
    assert per_hour(case("flows_given")) == [120, 45]
    assert round(3600 * case("glycol")["pumps"][0]["flow"]) == 273


def test_a_sheet_of_floor_loops(case):
    result = case("floor_loops")
    loop = by_node(result)["vloer groep 1"]
    assert (loop["preset"], round(loop["loss"], 1), loop["valve_loss"]) == (
        2.6,
        22.1,
        pytest.approx(2),
    )
    assert {each["label"]: each["length"] for each in result["pipes"]} == {"16×2": 167, "25×2.5": 8}
    assert result["flows_checked"] and not result["warnings"]


def test_the_head_covers_a_valve_that_is_wide_open(case):
    result, (_viscosity, density) = case("valve_wide_open"), friction.water(42.5)
    flow = heat.flow(1.6, 5, density, heat.specific_heat(42.5))
    (section,) = result["sections"]
    assert section["valve_loss"] == pytest.approx(density / 10 * (3.6 * flow / 0.67) ** 2, rel=1e-4)
    assert result["pumps"][0]["head"] == pytest.approx(17.8, abs=0.1)
    assert section["preset"] == 8 and "wide open" in assumed(result)["wide_open"]


def test_sheets_of_circulation(case):
    assert case("existing_return")["sections"][0]["return_label"] == "15×1"
    result = case("loop_head")
    assert "220 kPa" in text(result, "high_head") and "h › wing takes" in text(result, "high_head")
    result = case("loop_38c")
    assert result["pumps"][0]["coldest"] < 38
    assert "mixer › showers is held at 38 °C" in text(result, "cold_return")


# Warnings, and whether their cures work.


def test_a_radiator_that_is_too_small_is_cured_either_way(listed):
    room, other = {"panel": "22 600x1000", "power": 1100}, {"panel": "11 600x600"}
    result = listed(room, other)
    said = text(result, "radiator_too_small")
    flow, back = figure("Take #/", said), figure("Take [0-9.]+/# °C", said)
    assert not listed(room, flow_temp=flow, return_temp=back)["warnings"]
    assert listed(room, flow_temp=flow - 0.2, return_temp=back - 0.2)["warnings"]
    assert not listed({"rated": figure("radiator of # W", said), "power": 1100})["warnings"]
    assert "1 of 2 emitters" in assumed(result)["not_compared"]


def test_a_small_valve_among_rooms_is_cured_by_the_pressure_that_is_named(listed):
    rooms = {"power": 3000}, {"power": 900}
    result = listed(*rooms)
    small, other = (section["valve_loss"] for section in result["sections"])
    assert other == 10 and small > 15 and result["pumps"][0]["head"] == small
    cured = listed(*rooms, least_valve=figure("Valve Δp to #", text(result, "valve_range")))
    assert not cured["warnings"]


@pytest.mark.parametrize(
    ("room", "settings", "code", "said"),
    [
        ({"emitter_flow": 140}, {"valve": "ra_dv"}, "valve_range", "from 10 to 135"),
        ({"emitter_flow": 8}, {"valve": "aq"}, "valve_range", "from 10 to 170"),
        ({"emitter_flow": 80}, {"valve": "aq", "least_valve": 65}, "valve_range", "up to 60"),
        ({"emitter_flow": 10}, {}, "valve_range", "lockshield"),
        ({"emitter_flow": 330, "emitter": "floor"}, {}, "valve_range", "5.50 l/min"),
        ({"power": 900, "emitter": "floor"}, {}, "floor_too_warm", "45 is the most"),
        ({"rated": 900, "emitter": "floor"}, {}, "not_a_loop", "no panel"),
        ({"power": 900}, {"least_valve": 25}, "valve_noise", "25.0 kPa"),
        ({"power": 900}, {"pump": 12, "plant": 5}, "starved", "over 15"),
        ({"power": 900}, {"plant": 55}, "high_head", "65.0 kPa"),
        ({"rated": 900, "room_temp": 30}, {"return_temp": 30}, "return_under_room", "30 °C"),
        ({"power": 900, "room_temp": 30}, {"return_temp": 28}, "return_under_room", "28 °C"),
        ({"panel": "22 600x"}, {}, "no_power", "length"),
        ({"room_temp": 18}, {}, "no_power", "no flow yet"),
        ({"power": 900, "te": 1}, {}, "taps_in_heating", "no taps"),
    ],
)
def test_a_room_that_will_not_do(listed, room, settings, code, said):
    result = listed(room, **settings)
    assert said in text(result, code) and result["sections"][0]["emitter"]


def test_a_limiter_needs_more_at_a_high_flow_and_is_neither_noisy_nor_weak(piped, listed):
    def rooms(flow):
        return [pipe("a", "b", 2, emitter_flow=flow), pipe("a", "c", 2, emitter_flow=50)]

    for flow, least in ((100, 10), (102, 15)):
        assert piped(rooms(flow), valve="eclipse")["sections"][0]["valve_least"] == least
    for settings in ({"pump": 50}, {"plant": 40}):
        assert not piped(rooms(90), valve="eclipse", **settings)["warnings"]
    assert piped(rooms(120), valve="eclipse", pump=14)["warnings"] == ["starved"]
    mixed = listed({"emitter_flow": 120, "valve_type": "eclipse"}, {"emitter_flow": 50})
    assert mixed["pumps"][0]["head"] == 15 and "15 kPa" in assumed(mixed)["limiter_pressure"]


def test_a_floor_loop_may_be_too_long_and_feeds_nothing(piped, listed):
    def loop(length, size):
        own = {"power": 500, "emitter": "floor", "pipe": "multilayer", "size": size}
        return piped([pipe("a", "b", length, **own)], flow_temp=45, return_temp=38)

    assert not loop(100, 16)["warnings"] and not loop(120, 20)["warnings"]
    assert "goes up to 100 m" in text(loop(101, 16), "long_loop")
    assert "floor_size" in assumed(loop(50, None)).keys() - assumed(loop(50, 16)).keys()
    feeding = listed({"power": 500, "emitter": "floor"}, {"power": 300, "depth": 2}, kind="heating")
    assert "not_a_loop" in feeding["warnings"]


@pytest.mark.parametrize(
    ("own", "settings", "takes_most"),
    [
        ({"power": 900}, {"plant": 25}, "the plant takes most, 25 kPa"),
        ({"power": 6500}, {}, "the valve of b takes most"),
        ({"power": 900, "appliances": 25}, {"plant": 5}, "a › b takes most"),
    ],
)
def test_a_weak_pump_names_what_takes_the_pressure(piped, own, settings, takes_most):
    result = piped([pipe("a", "b", 3, **own)], pump=12, **settings)
    assert takes_most in text(result, "starved") and not result["flows_checked"]
    enough = figure("Give it # kPa", text(result, "starved"))
    assert piped([pipe("a", "b", 3, **own)], pump=enough, **settings)["flows_checked"]


def test_only_a_worked_out_head_is_too_high_and_only_known_pipes_are_checked(piped):
    rooms = [pipe("a", "b", 3, power=900, valve_type="aq")]
    assert piped(rooms, plant=55)["warnings"] == ["high_head"]
    assert not piped(rooms, plant=55, pump=70)["warnings"]
    unmeasured = piped([rooms[0] | {"length": 0}])
    assert not unmeasured["flows_checked"] and "no_length" in assumed(unmeasured)


@pytest.mark.parametrize(
    ("panel", "allowed"),
    [
        ("23 600x1000", "there are 10, 11, 20, 21, 22, 33"),
        ("22 250x1000", "300 to 1000 mm high"),
        ("22 1100x1000", "300 to 1000 mm high"),
        ("22 600x9000", "200 to 6000 mm long"),
    ],
)
def test_a_panel_that_the_table_lacks_is_refused_with_what_is_allowed(piped, panel, allowed):
    with pytest.raises(UserError, match=f"row 2, column panel: .*{allowed}"):
        piped([pipe("a", "b", 3, panel=panel)])


# Circulation.


@pytest.mark.parametrize("seed", range(3))
def test_pinned_returns_and_cold_parts_agree_with_the_reference(running, tmp_path, seed):
    chance = Chance(seed)
    sections, in_loop = loop_tree(chance, 16)
    looped = [section for section in sections if section["to"] in in_loop]
    for section in chance.sample(looped, 3):
        section["return_size"] = 22 if section["pipe"] == "copper" else 20
    for section in chance.sample(looped[1:], 2):
        section["temp"] = chance.choice([38, 55])
    result = sized(running, tmp_path / "job.csv", sections, pressure=600)
    found = by_node(result)
    looped = [section | {"size": found[section["to"]]["size"]} for section in looped]
    duty, expected = balancing.loop(looped, sections[0]["heater"])
    assert {key: result["pumps"][0][key] for key in duty} == pytest.approx(duty, rel=1e-4)
    for name, wanted in expected.items():
        assert {key: found[name][key] for key in wanted} == pytest.approx(wanted, rel=1e-3)
    assert "is held at" in text(result, "cold_return")


@pytest.mark.parametrize(
    ("own", "code", "said"),
    [
        ({"circulates": "yes", "return_size": 14}, "missing", "the nearest is 15"),
        ({"circulates": "yes", "return_size": 12, "length": 200}, "fast_return", "Pin a wider"),
        ({"return_size": 15}, "no_return", "in no loop"),
        ({"panel": "22 600x1000"}, "power_in_water", "no emitters"),
    ],
)
def test_a_return_that_will_not_do(running, tmp_path, own, code, said):
    sections = [pipe("a", "b", 20, heater=65, te=1) | own]
    assert said in text(sized(running, tmp_path / "job.csv", sections, kind="water"), code)
