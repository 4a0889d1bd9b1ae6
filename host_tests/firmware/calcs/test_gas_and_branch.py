"""Gas pipes, branches and stacks against the printed figures and the reference."""

import pytest

from pipecalc_tools.device.runtime.firmware import Firmware, Refused
from pipecalc_tools.office.tables.pack import build_pack, decode, encode
from reference import gas, loads, sewer
from rigs.chance import Chance
from rigs.files import edit, printed
from rigs.handheld import on_both_sizes

COPPER = {12: 10, 15: 13, 22: 19.8, 28: 25.6, 35: 32, 42: 39, 54: 51, 64: 60, 76.1: 72.1}
INDOOR_PVC = {40: 34, 50: 44, 75: 69, 90: 84, 110: 103.6, 125: 118.6, 160: 153.6, 200: 192.2}
HOUSE = "wc*2+basin*2+shower+bath+sink+washing_machine+dishwasher"
ONE_SINK = "8 4 ENT DOWN DOWN DOWN 1 ESC"


def test_a_boiler_of_32_kw_on_15_m(firmware):
    sized = firmware.calc("gas", power=32, length=15)
    assert (sized["label"], sized["warnings"]) == ("28×1.2", [])
    assert (round(sized["flow"], 2), round(sized["loss"], 3)) == (3.64, 0.485)
    pinned = firmware.calc("gas", power=32, length=15, size=22)
    assert (round(pinned["loss"], 2), pinned["warnings"]) == (1.64, ["over_allowed"])


def test_the_flows_of_bs_6891_lose_about_1_mbar(pack):
    tables, losses = decode(pack), []
    for row in tables["pipes"]:  # British tube has thinner walls
        if row["pipe"] == "copper":
            row["wall_mm"] = {15: 0.7, 22: 0.9, 28: 0.9}.get(row["size_mm"], row["wall_mm"])
    with Firmware(encode(tables)) as firmware:
        for size, row in zip((15, 22, 28), printed("bs6891_gas_flows"), strict=True):
            bore = float(row.pop("bore_mm"))
            for length, flow in row.items():
                power = float(flow) * 273.15 / 288.15 * 36.6 / 3.6  # printed at 15 °C
                given = {"power": power, "length": length, "size": size, "factor": 1}
                answer = firmware.calc("gas", gas="h", **given)
                assert answer["bore"] == pytest.approx(bore)
                losses.append(round(answer["loss"] * 103.825 / 101.325, 2))  # as at no pressure
    assert (len(losses), min(losses), max(losses)) == (18, 0.91, 1.06)


def test_gas_agrees_with_the_reference(firmware):
    chance = Chance("gas")
    for _ in range(150):
        given = {"power": chance.between(0.05, 300), "length": chance.between(1, 80)}
        given |= {"gas": chance.choice("lh"), "factor": chance.between(1, 2)}
        given["rise"] = chance.uniform(-0.1, 1) * min(given["length"], 30)
        limits = {"allowed": chance.between(0.5, 3), "max_velocity": chance.choice((6, 20))}
        size = list(COPPER)[gas.smallest(list(COPPER.values()), **limits, **given)]
        answer = firmware.calc("gas", **limits, **given)
        assert (answer["size"], answer["warnings"]) == (pytest.approx(size), []), given
        for name, value in gas.pipe(bore=COPPER[size], **given).items():
            assert answer[name] == pytest.approx(value, rel=2e-5, abs=1e-6), (name, given)


@pytest.mark.parametrize(
    ("given", "size", "warnings"),
    [
        ({"power": 32, "length": 0.5}, 22, []),  # 15 mm loses little enough, but at 7.8 m/s
        ({"power": 32, "length": 0.5, "size": 15}, 15, ["too_fast"]),
        ({"power": 5, "size": 18}, 18, ["not_in_stock"]),
        ({"power": 5, "length": 2, "rise": 3}, 12, ["rise_over_length"]),
        ({}, 12, []),
    ],
)
def test_the_limits_of_a_gas_pipe(firmware, given, size, warnings):
    answer = firmware.calc("gas", **given)
    assert (answer["size"], answer["warnings"]) == (size, warnings)


@pytest.mark.parametrize(
    ("name", "given", "message"),
    [
        ("gas", {"pipe": "pex"}, "pipe must be one of copper, stainless, galvanised"),
        ("gas", {"power": 9000}, "No size fits: 133×3 gives .* m/s, the limit is 6 m/s"),
        ("gas", {"power": 9, "length": 400, "rise": -400}, "mbar, the limit is 1 mbar"),
        ("branch", {"du": 26}, "A branch takes 2.5 l/s at most"),
        ("branch", {"du": 1100, "part": "stack"}, "No size fits: 200×3.9 carries 16.0 l/s"),
    ],
)
def test_what_cannot_be_sized_says_why(firmware, name, given, message):
    with pytest.raises(Refused, match=message):
        firmware.calc(name, **given)


def test_the_marks_for_gas_are_the_owners(cli, tables_folder, switch_on):
    switch_on().press("8 7 32 ENT 15 ENT ESC")
    edit(tables_folder / "families.csv", ",yes,", ",no,")
    assert "mark no pipe for gas" in cli("calc", "gas", "--tables", tables_folder, fails=True)
    assert "22×1.1" in cli("calc", "Middellijn kiezen", "te=20", "--tables", tables_folder)
    edit(tables_folder / "families.csv", "80,no,Wavin", "80,ja,Wavin")
    assert "32×3" in cli("calc", "gas", "power=32", "length=15", "--tables", tables_folder)
    remembering_copper = switch_on(tables=build_pack(tables_folder))
    assert "is not for this use" in remembering_copper.press("8 7")


@on_both_sizes
def test_a_gas_pipe_on_screen_says_what_it_is_not(switch_on, board):
    handheld = switch_on(board=board)
    assert "not NEN 1078 28×1.2 0.485 mbar 3.64 m³/h" in handheld.press("8 7 32 ENT 15 ENT")
    assert "!over 1 mbar F2 22×1.1 1.64 mbar" in handheld.press("LEFT")
    assert "Size (28 mm)" in handheld.press("UP UP 40 ENT")
    assert (
        "Size 22×1.1" in handheld.press("DOWN LEFT ENT ESC 7 20 ENT") and "!" not in handheld.text
    )
    working = " ".join(handheld.press(key) for key in ["F2"] + ["DOWN"] * 4)
    assert "NPR 3378" in working and "tightness" in working


@pytest.mark.parametrize(
    ("given", "label", "warnings"),
    [
        ({"fixtures": "basin"}, "40×3", []),
        ({"fixtures": "sink"}, "50×3", []),
        ({"fixtures": "wc"}, "110×3.2", []),
        ({"fixtures": HOUSE, "part": "stack"}, "110×3.2", []),
        ({"du": 9, "largest": 2, "part": "stack"}, "110×3.2", []),
        ({"du": 9, "largest": 0.8, "part": "stack"}, "75×3", []),
        ({"du": 19.2, "part": "stack"}, "90×3", ["largest_unknown"]),
        ({"du": 1.6}, "50×3", ["largest_unknown"]),
        ({"du": 49, "part": "stack"}, "110×3.2", []),
        ({"fixtures": "wc", "size": 90}, "90×3", ["narrow_for_wc"]),
        ({"fixtures": "sink", "size": 40}, "40×3", ["overloaded"]),
        ({"fixtures": "basin", "size": 50, "part": "stack"}, "50×3", ["overloaded"]),
        ({"fixtures": "sink", "area": 40}, "50×3", ["rain_left_out"]),
    ],
)
def test_branches_and_stacks(firmware, given, label, warnings):
    answer = firmware.calc("branch", **given)
    assert (answer["label"], answer["warnings"]) == (label, warnings)


def test_branches_and_stacks_agree_with_the_reference(firmware):
    chance, units = Chance("branch"), {"basin": 0.5, "bath": 0.8, "gully_70": 1.5, "wc": 2}
    for _ in range(150):
        part = chance.choice(("branch", "stack"))
        key, count = (
            chance.choice(list(units)),
            int(chance.between(1, 400 if part == "stack" else 9)),
        )
        given = {"k": chance.choice((0.5, 0.7, 1)), "continuous": chance.choice((0, 0, 0.2))}
        flow = loads.waste(discharges=[units[key]] * count, **given)
        bore = sewer.least_bore(flow, part, key == "wc")
        given |= {"fixtures": f"{key}*{count}", "part": part}
        if bore is None:
            with pytest.raises(Refused, match="l/s"):
                firmware.calc("branch", **given)
        else:
            answer = firmware.calc("branch", **given)
            assert answer["size"] == min(size for size, its in INDOOR_PVC.items() if its >= bore)
            assert (answer["flow"], answer["warnings"]) == (pytest.approx(flow), [])


@on_both_sizes
def test_drain_load_asks_which_pipe_is_meant(switch_on, board):
    handheld = switch_on(board=board)
    assert "1 Branch 2 Stack 3 Collector indoors 4 Sewer" in handheld.press(f"{ONE_SINK} F2 ENT")
    assert "≤4 m, slope ≥1 % 50×3 0.800 l/s ≤3 bends drop ≤1 m" in handheld.press("1")
    assert "75×3" in handheld.press("ESC 4 F2 ENT 2") and "stack" in handheld.text
    assert "75×3" in handheld.press("ESC 4 F2 ENT 3 DOWN 20 ENT") and "h/D 0.5" in handheld.text
    assert "DN100" in handheld.press("ESC 4 F2 ENT 4 DOWN 20 ENT") and "Clay" in handheld.text
    assert handheld.press("ESC 4 F2 ENT ESC").startswith("Drain")


def test_rain_that_came_with_the_load_is_not_dropped_in_silence(handheld):
    assert "!rain is left out" in handheld.press(f"{ONE_SINK} DOWN DOWN 40 ENT F2 ENT 1")
    assert "!" not in handheld.press("ENT 1 ESC")


def test_an_indoor_collector_that_may_have_a_wc_is_dn100(firmware):
    given = {"pipe": "pvc_indoor", "slope": 20, "fill": 0.5, "roughness": 1}
    assert firmware.calc("sewer", flow=2, **given)["warnings"] == ["narrow_for_wc"]
    assert firmware.calc("sewer", flow=2, size=110, **given)["warnings"] == []
    assert firmware.calc("sewer", flow=1.9, **given)["warnings"] == []


def test_the_third_number_typed_is_the_size_of_the_gas_pipe(handheld):
    shown = handheld.press("8 7 32 ENT 15 ENT 22 ENT")
    assert "Heat input 32 kW" in shown and "!over 1 mbar F2 22×1.1" in shown
