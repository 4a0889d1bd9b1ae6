"""Heating, circulation and pipes by brand, against the figures, the reference and CoolProp."""

import zipfile

import pytest

from pipecalc_tools.device.keypad import parse_script
from pipecalc_tools.device.runtime.firmware import Firmware, Refused
from pipecalc_tools.office.tables.folder import read_tables
from pipecalc_tools.office.tables.pack import build_pack
from reference import friction, heat, sizing
from rigs.chance import Chance
from rigs.files import JOB_EXAMPLE, edit, printed
from rigs.handheld import on_both_sizes

GLYCOLS = {
    f"{kind}{share}": f"INCOMP::{kind.upper()}-{share}%"
    for kind in ("meg", "mpg")
    for share in (30, 40)
}


def test_the_printed_specific_heats(firmware):
    for temp, cp in heat.WATER_CP:
        assert firmware.calc("heating", temp=temp)["cp"] == cp
    for fluid, cp in (("meg30", 3775), ("mpg30", 3910)):
        assert firmware.calc("heating", fluid=fluid, temp=40)["cp"] == cp


@pytest.mark.parametrize(("fluid", "name"), [("water", "Water"), *GLYCOLS.items()])
def test_cp_and_flow_are_coolprops_also_between_the_rows(firmware, fluid, name):
    from CoolProp.CoolProp import PropsSI  # which takes seconds

    coldest, hottest = (1, 95) if fluid == "water" else (-10 if "30" in fluid else -20, 80)
    for temp in [*range(coldest, hottest, 3), hottest]:
        cp, density = (PropsSI(what, "T", temp + 273.15, "P", 2e5, name) for what in "CD")
        answer = firmware.calc("heating", fluid=fluid, temp=temp, power=10, delta_t=5)
        assert answer["cp"] == pytest.approx(cp, rel=1e-3)
        assert answer["flow"] == pytest.approx(heat.flow(10, 5, density, cp), rel=2e-3)


@pytest.mark.parametrize(("power", "delta_t", "litres_an_hour"), [(10, 5, 1720), (150, 20, 6460)])
def test_rules_of_thumb_read_up_to_two_percent_lower(firmware, power, delta_t, litres_an_hour):
    for temp in (30, 45, 60):
        flow = firmware.calc("heating", power=power, delta_t=delta_t, temp=temp)["flow"]
        assert 0.98 <= litres_an_hour / (3600 * flow) < 1


def test_heating_agrees_with_the_reference(firmware):
    chance = Chance("heating")
    for _ in range(150):
        pipe = chance.choice((*sizing.FAMILIES, *sizing.BRANDS, "thin_steel"))
        roughness, factor, sizes, bores = sizing.family(pipe)
        limits = {
            "max_velocity": chance.between(0.1, 1.5),
            "max_gradient": chance.between(0.002, 0.5),
        }
        limits["method"] = chance.choice(("wb", "exact"))
        given = {"power": chance.between(0.1, 100), "delta_t": chance.between(3, 20)}
        given |= {"temp": chance.uniform(15, 85), "length": chance.between(1, 200), "pipe": pipe}
        wall = roughness, *friction.water(given["temp"])
        flow = heat.flow(
            given["power"], given["delta_t"], wall[2], heat.specific_heat(given["temp"])
        )
        index = sizing.smallest(flow, bores, *wall, **limits, law=heat.circuit)
        if index is None:
            with pytest.raises(Refused, match="No size fits"):
                firmware.calc("heating", **given, **limits)
            continue
        state = heat.circuit(flow, bores[index], *wall, limits["method"])
        expected = {"flow": flow, "size": sizes[index], "velocity": state["velocity"]}
        expected["loss"] = state["gradient"] * given["length"] * factor
        expected["max_power"] = (
            heat.most_flow(bores[index], *wall, **limits) / flow * given["power"]
        )
        answer = firmware.calc("heating", **given, **limits)
        assert {name: answer[name] for name in expected} == pytest.approx(expected, rel=3e-5)


def test_a_flow_gives_its_power_and_the_limits_start_at_150_pa_and_1_m_s(firmware):
    answer = firmware.calc("heating", flow="437.5 l/h")
    assert answer["power"] == pytest.approx(437.5 / 3.6e6 * 983.2 * 4185 * 20 / 1000)
    for size, limit, value in ((15, "gradient", 0.15), (133, "velocity", 1)):
        most = firmware.calc("heating", size=size)["max_power"]
        answer = firmware.calc("heating", power=most)
        assert (answer["size"], answer["warnings"]) == (size, [])
        assert answer[limit] == pytest.approx(value, rel=2e-5)


@pytest.mark.parametrize(
    ("given", "warnings"),
    [
        ({"fluid": "meg30", "temp": -5, "delta_t": 10}, []),
        ({"fluid": "meg30", "temp": -5, "delta_t": 20}, ["may_freeze"]),
        ({"temp": 5, "delta_t": 10}, ["may_freeze"]),
        ({"temp": 90, "delta_t": 20}, []),
        ({"temp": 90, "delta_t": 30}, ["may_boil"]),
        ({"fluid": "mpg40", "temp": -10, "delta_t": 5, "power": 1}, ["laminar"]),
        ({"size": 18}, ["too_fast", "too_steep", "not_in_stock"]),
    ],
)
def test_heatings_warnings(firmware, given, warnings):
    assert firmware.calc("heating", **{"power": 50} | given)["warnings"] == warnings


@pytest.mark.parametrize(
    ("name", "given", "message"),
    [
        ("heating", {"fluid": "mpg30", "temp": -15}, "this fluid from -10 to 80 °C"),
        ("heating", {"fluid": "air"}, "fluid must be one of water, meg30"),
        ("heating", {"power": 1, "flow": 1}, "Give only one of power, flow"),
        ("heating", {"max_gradient": 150}, "max_gradient must be 0.001 to 10 kPa/m"),
        ("heating", {"power": 40, "pipe": "pex"}, r"32×4.4 gives 1\.\d+ m/s, the limit is 1$"),
        ("heating", {"power": 25, "pipe": "pex"}, r"32×4.4 gives \d+ Pa/m, the limit is 150"),
        ("circulation", {"outside": 22}, "Give the heat loss, or"),
        ("circulation", {"heat_loss": 9, "outside": 22}, "outside does not go with"),
        ("circulation", {"outside": 22, "insulation": 9, "temp": 30, "ambient": 30}, "warmer"),
    ],
)
def test_refusals(firmware, name, given, message):
    with pytest.raises(Refused, match=message):
        firmware.calc(name, **given)


def test_an_own_fluid_needs_its_cp(tables_folder):
    edit(tables_folder / "fluids.csv", "air,", "oil,Oil,Olie,liquid,\nsoup,Soup,Soep,liquid,\nair,")
    own = (
        "oil,0,90,880,,\noil,90,9,830,,\nsoup,0,2,990,,\nsoup,40,1,990,3000,\nsoup,80,1,990,3200,\n"
    )
    edit(tables_folder / "fluid_properties.csv", "air,-20,", own + "air,-20,")
    with Firmware(build_pack(tables_folder)) as firmware:
        assert firmware.calc("heating", fluid="soup")["cp"] == 3100
        with pytest.raises(Refused, match="no cp for 'oil'. Fill in cp_j_kg_k"):
            firmware.calc("heating", fluid="oil")
        with pytest.raises(Refused, match="its cp from 40 to 80 °C"):
            firmware.calc("heating", fluid="soup", temp=20)


def test_the_printed_circulation_loops(firmware):
    loop = firmware.calc("circulation", length=100, heat_loss=30, delta_t=10, temp=50)
    assert loop["flow"] == pytest.approx(0.072, abs=0.001) and loop["power"] == pytest.approx(3)
    assert (loop["size"], loop["warnings"]) == (15, ["cold_return"])
    lagged = firmware.calc("circulation", outside=22, insulation=15.4, temp=60, ambient=20)
    assert (round(lagged["heat_loss"], 1), lagged["delta_t"]) == (8.7, 5)


def test_a_brine_circuit_runs_laminar(firmware):
    answer = firmware.calc("heating", flow="1100 l/h", fluid="mpg30", temp=0, pipe="pe", size=32)
    assert round(answer["gradient"], 3) == 0.194 and "laminar" in answer["warnings"]


def test_a_loop_starts_from_65_and_60_and_gives_its_pumps_duty(firmware):
    loop = firmware.calc("circulation", length=100, heat_loss=10)
    assert (loop["flow_temp"], loop["return_temp"], loop["warnings"]) == (65, 60, [])
    state = heat.circuit(loop["flow"], loop["bore"], 0.02, *friction.water(62.5))
    assert loop["head"] == pytest.approx(state["gradient"] * 120, rel=2e-5)
    cold = firmware.calc("circulation", length=100, heat_loss=10, temp=60)
    assert (cold["return_temp"], cold["warnings"]) == (57.5, ["cold_return"])
    with_heater = firmware.calc("circulation", length=100, heat_loss=10, appliances=5)
    assert with_heater["head"] == pytest.approx(loop["head"] + 5)


def test_circulation_agrees_with_the_reference(firmware):
    chance, (roughness, _factor, sizes, bores) = Chance("loop"), sizing.family("copper")
    for _ in range(60):
        lagged = {"outside": chance.between(12, 54), "insulation": chance.choice((0, 9, 13, 40))}
        lagged |= {"temp": chance.uniform(45, 70), "ambient": chance.uniform(-5, 25)}
        length, fluid = chance.between(10, 300), friction.water(lagged["temp"])
        power = heat.heat_loss(**lagged) * length / 1000
        flow = heat.flow(power, 5, fluid[1], heat.specific_heat(lagged["temp"]))
        size = sizes[sizing.smallest(flow, bores, roughness, *fluid, max_velocity=0.7)]
        answer = firmware.calc("circulation", length=length, **lagged)
        assert [answer[name] for name in ("power", "flow", "size")] == pytest.approx(
            [power, flow, size], rel=2e-5
        )
        assert ("wide_return" in answer["warnings"]) == (size > lagged["outside"])


@on_both_sizes
def test_ten_kilowatts_in_ten_presses_and_what_the_neighbours_carry(switch_on, board):
    keys, handheld = "8 1 10 ENT 20 ENT", switch_on(board=board)
    assert len(parse_script(keys)) <= 10
    shown = handheld.press(keys)
    for part in ("q=P/ρcΔT 437 l/h", "22×1.1 ≤11.7 kW", "0.395 m/s 1.35 kPa", "10 m, 112 Pa/m"):
        assert part in shown
    per_flow = 1 / heat.flow(1, 20, 983.2, 4185)
    for keys, label, bore in (("RIGHT", "28×1.2", 25.6), ("LEFT LEFT LEFT LEFT", "12×1", 10)):
        most = float(handheld.press(keys).split(f"{label} ≤")[1].split()[0])
        assert 0.99 < most / (heat.most_flow(bore, 0.02, 0.474, 983.2) * per_flow) <= 1
    assert "!over 1 m/s" in handheld.text
    assert "22×1.1" in handheld.press("10 ENT")


def test_a_glycol_is_named_beside_the_answer(handheld):
    assert "MEG30 60°C" in handheld.press("8 1 10 ENT UP UP UP UP UP UP RIGHT")


def test_a_loop_on_the_keypad(switch_on):
    handheld = switch_on("nl")
    assert round(heat.heat_loss(22, 15.4, 62.5, 20), 2) == 9.27
    assert "Verlies (9,27 W/m)" in handheld.press("8 2 100 ENT ENT 22 ENT 15.4 ENT")
    assert "ret. 60°C omg. 20°C" in handheld.text and "927 W/5 K" in handheld.text
    assert "15×1 261 l/h" in handheld.press("DOWN 30 ENT 10 ENT 50 ENT")


def test_rautitan_meets_rehaus_table(firmware):
    rows = printed("rehau_gradient")
    assert len(rows) == 54
    for row in rows:
        size, wall, cell = (float(row[name]) for name in ("size_mm", "wall_mm", "gradient_kpa_m"))
        answer = firmware.calc("loss", pipe="rautitan", size=size, flow=row["flow_l_s"], temp=10)
        assert (answer["method"], answer["bore"]) == ("exact", pytest.approx(size - 2 * wall))
        assert abs(answer["gradient"] - cell) <= 0.005 + 0.005 * cell, row


def test_a_brands_exact_method_hides_no_other_warning(firmware):
    for name, given, first in (
        ("size", {"te": 200}, "past_150_te"),
        ("loss", {"flow": 0.1, "size": 20, "rise": 11}, "rise_over_length"),
        ("heating", {"power": 0.2}, "laminar"),
        ("circulation", {"length": 200, "outside": 14, "insulation": 9}, "wide_return"),
    ):
        assert firmware.calc(name, pipe="henco", **given)["warnings"] == [first, "exact_used"]


def test_twenty_millimetres_depends_on_the_make(firmware):
    makes = ("multilayer", *sizing.BRANDS)
    losses = [firmware.calc("loss", pipe=make, size=20, flow=0.25)["gradient"] for make in makes]
    assert (round(min(losses), 2), round(max(losses), 2)) == (1.37, 2.44)


@pytest.mark.parametrize("pipe", [*sizing.BRANDS, "thin_steel"])
def test_the_new_families_have_their_sizes(pipe):
    tables, (roughness, factor, sizes, bores) = read_tables(), sizing.family(pipe)
    (family,) = (row for row in tables["families"] if row["pipe"] == pipe)
    assert (family["roughness_mm"], family["length_factor"]) == (roughness, factor)
    rows = [row for row in tables["pipes"] if row["pipe"] == pipe]
    assert [row["size_mm"] for row in rows] == list(sizes)
    assert [row["size_mm"] - 2 * row["wall_mm"] for row in rows] == pytest.approx(bores)


def test_a_heating_pipe_is_never_offered_for_drinking_water(firmware, cli, tmp_path):
    for name, _title in firmware.ask("calculators"):
        for field in firmware.ask("fields", name=name):
            offered = "thin_steel" in [choice[0] for choice in field["choices"]]
            assert offered == ((name, field["name"]) == ("heating", "pipe"))
    error = cli("job", "size", JOB_EXAMPLE, "--pipe", "thin_steel", fails=True)
    assert "--pipe must be one of" in error and "thin_steel" not in error
    cli("job", "new", tmp_path / "job.xlsx")
    with zipfile.ZipFile(tmp_path / "job.xlsx") as book:
        text = b"".join(map(book.read, book.namelist()))
    assert b"Rautitan" in text and b"Thin steel" not in text


@pytest.mark.parametrize(
    "keys", ["1 20 ENT", "2 1 ENT ENT 22 ENT", "7 2 DOWN 9 ENT", "8 2 9 ENT 9 ENT"]
)
def test_a_remembered_pipe_that_is_now_for_heating_is_refused(switch_on, tables_folder, keys):
    handheld = switch_on()
    handheld.press(keys)
    handheld.firmware.ask("save")
    edit(tables_folder / "families.csv", "Koper,water", "Koper,heating")
    opening = keys[:3] if keys[0] in "78" else keys[0]
    shown = switch_on(tables=build_pack(tables_folder)).press(opening)
    assert "Pipe 'copper' is not for this use" in shown


@on_both_sizes
def test_any_family_is_three_presses_away(switch_on, board):
    handheld = switch_on(board=board)
    assert "‹Rautitan›" in handheld.press("1 20 ENT DOWN DOWN # # 4")
    assert "‹Multilayer›" in handheld.press("# 3")
    assert "‹Galvanised›" in handheld.press("# UP ENT")
    assert "‹Galvanised›" in handheld.press("# DOWN ESC")
    assert "heating only" in handheld.press("ESC 7 6 # RIGHT 5")
