"""Heating and circulation: printed examples, the reference, warnings with their cures."""

import json
import re

import pytest

from pipecalc_tools.office.jobs import service
from pipecalc_tools.office.jobs.file import read_job
from reference import balancing, friction, heat
from rigs.chance import Chance
from rigs.files import PROJECT, TESTS
from rigs.trees import heating_tree, loop_tree, sized, write_job

CASES = TESTS / "data/jobs"


@pytest.fixture
def size(firmware, tmp_path):
    return lambda sections, **settings: sized(firmware, tmp_path / "job.csv", sections, **settings)


@pytest.fixture
def warm(running, tmp_path):
    """Sizes a heating job on one runtime."""
    path = tmp_path / "job.csv"
    return lambda sections, **settings: sized(running, path, sections, kind="heating", **settings)


@pytest.fixture
def circulate(running, tmp_path):
    path = tmp_path / "job.csv"
    return lambda sections, **settings: sized(running, path, sections, pressure=400, **settings)


def pipe(start, end, length, **own):
    return {"from": start, "to": end, "length": length} | own


def by_name(result):
    return {section["to"]: section for section in result["sections"]}


def texts(result, code):
    return {each["node"]: each["text"] for each in result["findings"] if each["code"] == code}


def figure(pattern, text):
    return float(re.search(pattern.replace("#", r"([\d.]*\d)"), text)[1])


# Printed examples.


def test_diehls_circulation(firmware):
    content = service.encode(firmware, read_job(CASES / "circulation.csv", []), {})
    result = service.size(firmware, content)
    litres_in_a_kg = 1.014  # the print takes them as equal, and rounds cp
    flows = [3600 * by_name(result)[name]["return_flow"] for name in "abcde"]
    assert flows == pytest.approx(
        [litres_in_a_kg * q for q in (690, 519, 471, 417, 357)], rel=0.003
    )
    (pump,) = result["pumps"]
    assert pump["node"] == "heater" and 3600 * pump["flow"] == pytest.approx(flows[0])
    assert (pump["heat_loss"], pump["kwh_a_year"]) == pytest.approx((3200, 28032))
    assert sum(each["length"] for each in result["pipes"]) == pytest.approx(2 * 160)
    assert result["warnings"] == ["cold_return"]


def test_python_hvacs_four_circuits(size):
    flows, open_kvs = (0.061, 0.183, 0.092, 0.122), (1.33, 5.35, 2.32, 2.32)
    density, losses = friction.water(50)[1], (38.997, 26.848, 36.291, 33.555)
    valves = [density / 10 * (3.6 * q / kv) ** 2 for q, kv in zip(flows, open_kvs, strict=True)]
    sections = [
        pipe("pump", f"c{q}", 0, power=q * density * 4.181 * 10, appliances=loss - valve)
        for q, loss, valve in zip(flows, losses, valves, strict=True)
    ]
    given = {"flow_temp": 55, "return_temp": 45, "least_valve": valves[0]}
    result = size(sections, kind="heating", pump=38.997, **given)  # its valves are larger than ours
    kvs = [section["valve_kv"] for section in result["sections"]]
    assert kvs == pytest.approx([1.330, 1.773, 1.516, 1.457], abs=0.005)  # the flows are rounded


def test_korados_radiator(size):
    result = size([pipe("a", "b", 0, power=1135)], kind="heating", return_temp=55, least_valve=3)
    (section,) = result["sections"]
    assert round(3.6 * section["flow"] * friction.water(62.5)[1]) == 65
    assert round(section["valve_kv"], 2) == 0.38


# The reference.


@pytest.mark.parametrize("seed", range(8))
def test_heating_agrees_with_the_reference(size, seed):
    chance = Chance(seed)
    sections, valve = heating_tree(chance, 4 + 8 * seed), chance.choice(list(balancing.VALVES))
    flow_temp = chance.choice([45, 55, 70])
    given = {"flow_temp": flow_temp, "return_temp": flow_temp - chance.choice([7, 10, 20])}
    given |= {"plant": chance.choice([0, 6]), "least_valve": chance.choice([8, 10])}
    given |= {"pump": 25} if seed % 2 else {}
    result = size(sections, kind="heating", valve=valve, **given)
    needed, expected = balancing.heating(sections, valve=valve, **given)
    head = given.get("pump", needed)
    assert [result["pumps"][0][key] for key in ("needed", "head")] == pytest.approx(
        [needed, head], rel=1e-4
    )
    for name, section in by_name(result).items():
        wanted, codes = expected[name], set()
        loss, kv = wanted.pop("valve_loss", None), wanted.pop("valve_kv", None)
        least, _output = wanted.pop("valve_least"), wanted.pop("output")
        assert {key: section[key] for key in wanted} == pytest.approx(
            wanted, rel=1e-4, abs=needed / 1e4
        )
        assert section["flow"] == pytest.approx(wanted["flow"], rel=1e-5)
        if loss is None or loss < 0:
            assert section["valve_kv"] is section["preset"] is None
        else:
            steps = balancing.VALVES[valve]
            assert section["valve_loss"] == pytest.approx(loss, abs=needed / 1e4)
            assert section["valve_kv"] == pytest.approx(kv, rel=needed / loss / 1e4)
            assert abs(section["preset"] - balancing.preset(valve, kv)) < 0.251
            assert section["preset"] % 0.5 == 0
            codes |= {"valve_range"} if not steps[0] / 1.005 <= kv <= steps[-1] * 1.005 else set()
        if loss is not None:
            starved = loss < least - 0.005
            holds = {"starved": starved, "valve_noise": loss > 20}
            holds["low_authority"] = loss < 0.3 * head and not starved
            codes |= {code for code in holds if holds[code]}
        assert set(section["warnings"]) - {"too_fast", "too_steep"} == codes


@pytest.mark.parametrize("seed", range(8))
def test_circulation_agrees_with_the_reference(size, seed):
    sections, in_loop = loop_tree(Chance(seed), 4 + 6 * seed)
    given = [{}, {"heat_loss": 11}, {"insulation": 30, "method": "exact"}, {"plant": 0}][seed % 4]
    result = size(sections, pressure=600, **given)
    found = by_name(result)
    looped = [s | {"size": found[s["to"]]["size"]} for s in sections if s["to"] in in_loop]
    duty, expected = balancing.loop(looped, sections[0]["heater"], **given)
    (pump,) = result["pumps"]
    assert {key: pump[key] for key in duty} == pytest.approx(duty, rel=1e-4)
    assert ("cold_return" in result["warnings"]) == (duty["coldest"] < 60)
    for name, section in found.items():
        wanted = expected.get(name, {})
        for key in ("return_flow", "valve_loss", "valve_kv"):
            assert (section[key] is None) == (key not in wanted)
        label = section["return_label"]
        assert (label and float(label.split("×")[0])) == wanted.pop("return_size", None)
        assert {key: section[key] for key in wanted} == pytest.approx(wanted, rel=1e-3)
    without = size([section | {"circulates": None} for section in sections], pressure=600, **given)
    for key in ("size", "flow", "pressure"):
        assert [s[key] for s in without["sections"]] == [s[key] for s in result["sections"]]
    assert without["pumps"] == [] and {s["return_flow"] for s in without["sections"]} == {None}


def test_a_long_chain_keeps_its_accuracy(warm):
    sections = [pipe(number, number + 1, 0.5, power=100) for number in range(1000)]
    needed, _expected = balancing.heating(sections)
    assert warm(sections)["pumps"][0]["head"] == pytest.approx(needed, rel=1e-3)


# Heating's warnings, and whether their cures work.

HOUSE = [
    pipe("boiler", "hall", 8, size=15),
    pipe("hall", "near", 1, power=900),
    pipe("hall", "far", 15, power=2400, size=12),
]


def test_a_given_head_says_who_starves_and_by_how_much(warm):
    needed, expected = balancing.heating(HOUSE)
    result = warm(HOUSE, pump=needed - 4)
    assert expected["near"]["valve_loss"] > 14
    (text,) = texts(result, "starved").values()
    assert list(texts(result, "starved")) == ["far"] and "hall › far takes most" in text
    assert figure("is # kPa short", text) == 4 and result["margin"] == pytest.approx(-4, abs=0.01)
    assert not warm(HOUSE, pump=figure("Give it # kPa", text))["warnings"]
    far = by_name(warm(HOUSE, pump=2))["far"]
    assert (far["valve_loss"], far["valve_kv"], far["preset"]) == (0, None, None)


def test_noise_is_cured_by_the_head_that_is_named(warm):
    text = texts(warm(HOUSE, pump=45), "valve_noise")["near"]
    assert not warm(HOUSE, pump=figure("up to # this", text))["warnings"]
    long = [*HOUSE[:2], HOUSE[2] | {"length": 35}]
    taken = figure("Take # kPa off", texts(warm(long), "valve_noise")["near"])
    long[1] = long[1] | {"appliances": taken}
    assert "valve_noise" not in warm(long)["warnings"]


def test_poor_authority_is_cured_by_the_head_that_is_named(warm):
    text = texts(warm(HOUSE, plant=15), "low_authority")["far"]
    assert "the plant takes most" in text
    assert not warm(HOUSE, plant=15, pump=figure("Give the pump # kPa", text))["warnings"]
    assert "would make a valve noisy" in texts(warm(HOUSE, plant=18), "low_authority")["far"]


def test_a_kv_outside_the_valves_range_has_its_nearest_preset_and_a_cure(warm):
    small, large = [pipe("a", "b", 1, power=150)], [pipe("a", "b", 1, power=6000)]
    result = warm(small)
    assert result["sections"][0]["preset"] == 1
    throttled = figure("lockshield by # kPa", texts(result, "valve_range")["b"])
    after = warm([small[0] | {"appliances": throttled}], pump=10.01, least_valve=1)
    assert after["sections"][0]["valve_kv"] == pytest.approx(0.049, rel=0.02)
    result = warm(large, valve="ra_n", pump=11)
    assert (result["sections"][0]["preset"], result["sections"][0]["preset_mark"]) == (8, "N")
    head = figure("A head of # kPa", texts(result, "valve_range")["b"])
    assert not warm(large, valve="ra_n", pump=head)["warnings"]


@pytest.mark.parametrize(
    ("own", "settings", "code"),
    [
        ({"size": 12, "power": 9000}, {}, "too_fast"),
        ({"pipe": "pex", "power": 30000}, {}, "too_steep"),
        ({"pipe": "multilayer"}, {"flow_temp": 85}, "over_temperature"),
        ({"pipe": "gone"}, {}, "missing"),
        ({"size": 13}, {}, "missing"),
        ({"pipe": "pvc"}, {}, "missing"),
    ],
)
def test_a_pipe_that_will_not_do(warm, own, settings, code):
    assert "b" in texts(warm([pipe("a", "b", 1, power=900) | own], **settings), code)


def test_heating_ignores_height_and_counts_both_pipes(warm):
    flat, steep = warm(HOUSE), warm([section | {"rise": 1} for section in HOUSE])
    assert flat["pumps"] == steep["pumps"]
    assert "closed" in [each["code"] for each in steep["assumptions"]]
    assert sum(each["length"] for each in flat["pipes"]) == 2 * 24
    assert flat["litres"] == pytest.approx(2 * (8 * friction.area(13) + 16 * friction.area(10)))


def test_thin_steel_is_for_heating_only(circulate):
    result = circulate([pipe("a", "b", 1, te=1, pipe="thin_steel")])
    assert "not for drinking water" in texts(result, "missing")["b"]


# Circulation.

BLOCK = [
    pipe("street", "cellar", 5),
    pipe("cellar", "riser", 40, heater=65),
    pipe("riser", "top", 20, circulates="yes"),
    pipe("riser", "near", 3, te=1, size=15),
    pipe("top", "far", 15, te=1, size=15),
]


def test_waiting_counts_from_the_loop_against_20_s(circulate):
    result = circulate(BLOCK)
    waits = {name: by_name(result)[name]["wait"] for name in ("near", "far")}
    per_metre = friction.area(13) / 0.083
    assert waits == pytest.approx({"near": 3 * per_metre, "far": 15 * per_metre}, rel=1e-4)
    assert 20 < waits["far"] < 35
    assert list(texts(result, "slow_hot_water")) == ["far"]
    assert "20 s is the most" in texts(result, "slow_hot_water")["far"]


def test_each_heater_has_its_own_pump_and_one_without_a_loop_keeps_35_s(circulate):
    others = [
        pipe("cellar", "annex", 10, heater=70, device_at="end", times=2),
        pipe("annex", "wing", 12, te=1, circulates="yes"),
        pipe("cellar", "shed", 15, heater=60, te=1, size=15),
    ]
    result, alone = circulate(BLOCK + others, heat_loss=10), circulate(BLOCK, heat_loss=10)
    first, second = result["pumps"]
    assert first == pytest.approx(alone["pumps"][0]) and first["node"] == "cellar"
    assert (second["node"], second["times"], second["heat_loss"]) == ("annex", 2, 240)
    wanted = heat.flow(0.12, 2, friction.water(70)[1], heat.specific_heat(70))
    assert second["flow"] == pytest.approx(wanted)
    assert by_name(result)["annex"]["return_label"] is None
    assert by_name(result)["shed"]["wait"] > 20 and not by_name(result)["shed"]["warnings"]


def test_a_cold_return_is_cured_by_the_temperature_that_is_named(circulate):
    def heated_to(temp):
        return circulate(
            [section | {"heater": section.get("heater") and temp} for section in BLOCK]
        )

    enough = figure("Set the heater to # °C", texts(heated_to(61), "cold_return")["riser"])
    assert "cold_return" not in heated_to(enough)["warnings"]
    assert "cold_return" in heated_to(enough - 1)["warnings"]


def test_a_loop_may_run_on_past_its_last_tap_but_a_dead_leg_may_not(circulate):
    loop = [*BLOCK[:4], pipe("top", "stub", 2)]
    findings = circulate(loop, pump=100)["findings"]
    assert [(f["node"], f["code"]) for f in findings] == [("stub", "no_load")]
    assert circulate(BLOCK[:4])["warnings"] == ["high_head"]


def test_marks_along_the_way_start_no_return(circulate):
    marked = circulate([BLOCK[0], BLOCK[1] | {"circulates": "yes"}, *BLOCK[2:]])
    assert marked["sections"] == circulate(BLOCK)["sections"]
    assert "runs_on" in [each["code"] for each in marked["assumptions"]]


def test_a_weak_circulation_pump_and_a_reducer_in_the_loop(circulate):
    assert list(texts(circulate(BLOCK, pump=6), "starved")) == ["top"]
    blocked = [*BLOCK[:2], BLOCK[2] | {"reducer": 250}, *BLOCK[3:]]
    assert list(texts(circulate(blocked), "device_in_loop")) == ["top"]


# On the laptop.

HEATED = {"job_kind": "heating", "power": 500}


@pytest.mark.parametrize("language", ["en", "nl"])
@pytest.mark.parametrize(
    ("first", "second", "place"),
    [
        ({"te": 1}, {"te": 1, "circulates": "yes"}, "3, circulates: attic"),
        (
            {},
            {"te": 1, "heater": 65, "device_at": "end", "circulates": "yes"},
            "3, circulates: attic",
        ),
        (HEATED | {"job_flow_c": 50, "job_return_c": 50}, {"power": 500}, "2, job_return_c: "),
        (HEATED | {"job_flow_c": 45}, {"power": 500}, "2, job_flow_c: "),
        (HEATED, {"power": 500, "fixtures": "wc_cistern"}, "3, fixtures: attic"),
        (HEATED, {"power": 500, "booster": 300}, "3, booster_kpa: attic"),
        (HEATED, {}, "3, power_w: attic"),
        ({"job_kind": "water", "te": 1}, {"te": 1, "power": 500}, "3, power_w: attic"),
    ],
)
def test_bad_input_is_named_by_its_place(cli, tmp_path, first, second, place, language):
    sections = [pipe("cellar", "hall", 3) | first, pipe("hall", "attic", 3) | second]
    path = write_job(tmp_path / "job.csv", sections)
    error = cli("job", "size", path, "--language", language, fails=True)
    assert place in re.sub("column |kolom ", "", error)


def test_a_half_finished_job_can_still_be_converted(cli, tmp_path):
    path = write_job(tmp_path / "job.csv", [pipe("a", "b", 3, job_kind="heating")])
    cli("job", "convert", path, "-o", tmp_path / "half.job")
    assert "b: The pipe ends here" in cli("job", "size", tmp_path / "half.job", fails=True)


@pytest.mark.parametrize("name", ["heating", "hotel"])
def test_the_examples_have_no_warning_and_survive_every_format(cli, tmp_path, name):
    def sized_from(path):
        result = json.loads(cli("job", "size", path, "--json", "--strict"))
        return by_name(result), result["pumps"]

    example = PROJECT / f"examples/{name}.csv"
    cli("job", "convert", example, "-o", tmp_path / "stored.job")
    cli("job", "convert", tmp_path / "stored.job", "-o", tmp_path / "back.csv", "--language", "nl")
    assert sized_from(tmp_path / "back.csv") == sized_from(example)


def test_the_small_house_in_dutch(cli):
    output = cli("job", "size", CASES / "radiators.csv", "--language", "nl")
    litres = 3600 * heat.flow(5.95, 10, friction.water(50)[1], heat.specific_heat(50))
    assert f"Pomp bij ketel: {litres:.0f} l/h" in output
    assert re.search(r"woonkamer achter +7 +192 +0,60 +10,0\n", output)


def test_a_valve_of_ones_own(cli, tmp_path):
    table = tmp_path / "tables/valves.csv"
    table.parent.mkdir()
    job = write_job(tmp_path / "job.csv", [pipe("a", "b", 1, job_kind="heating", power=2200)])
    table.write_text("valve,name_en,kv_1,kv_2,kv_3\nmine,Mine,0.1,0.2,0.4\n")
    output = cli("job", "size", job, "--tables", table.parent)
    assert re.search(r"b +2.5 +96 +0.30", output) and "Presets are for Mine" in output
    table.write_text("valve,name_en,kv_1,kv_2,kv_3\nmine,Mine,0.1,0.4,0.2\n")
    error = cli("job", "size", job, "--tables", table.parent, fails=True)
    assert "row 2, column kv_3: kv must rise" in error


@pytest.mark.parametrize(("name", "valves"), [("heating", 10), ("hotel", 3)])
def test_the_report_has_a_drawing_and_a_sheet_to_tick_and_sign(cli, tmp_path, name, valves):
    cli("job", "report", PROJECT / f"examples/{name}.csv", "-o", tmp_path / "report.html")
    before, sheet = (tmp_path / "report.html").read_text("utf-8").split("Balancing sheet")
    assert sheet.count("☐") == valves + 1 and "Signature" in sheet
    assert before.count('class="symbol"') == valves + 1 and 'class="back"' in before
    assert ("Supply pressure" in before) == (name == "hotel")


@pytest.mark.parametrize(
    ("first", "second", "said"),
    [
        (HEATED, {"power": 500, "pipe": "gone"}, "is not in the tables"),
        (HEATED | {"job_pump_kpa": 2}, {"power": 9000, "size": 12}, "It starves"),
        (HEATED, {"power": 500, "times": 3}, "&lt;b&gt; (3 ×)"),
        ({"heater": 65}, {"te": 1, "circulates": "yes", "pipe": "gone"}, "is not in the tables"),
        ({"heater": 65, "device_at": "end"}, {"te": 1, "circulates": "yes"}, "Pump at hall"),
    ],
)
def test_the_listing_and_the_report_of_an_odd_network(cli, tmp_path, first, second, said):
    sections = [pipe("cellar", "hall", 3) | first, pipe("hall", "<b>", 3) | second]
    path = write_job(tmp_path / "job.csv", sections)
    assert "None" not in cli("job", "size", path)
    cli("job", "report", path)
    page = path.with_suffix(".html").read_text("utf-8")
    assert said in page and "→ <b>" not in page
