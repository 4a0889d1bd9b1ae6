"""Peak flow and drain load against the quoted figures and the reference."""

import pytest

from pipecalc_tools.device.runtime.firmware import Refused
from pipecalc_tools.flashing.usb import selftest
from pipecalc_tools.office.tables.folder import read_tables
from reference import loads
from rigs.chance import Chance
from rigs.files import edit
from rigs.handheld import on_both_sizes


def by_code(figures):
    return {code: figure for figure, codes in figures.items() for code in codes.split()}


VR = by_code(
    {
        0.07: "basin_mixer bidet_mixer kitchen_mixer dishwasher "
        "basin_mixer.hot bidet_mixer.hot kitchen_mixer.hot",
        0.13: "wc_cistern",
        0.15: "shower_mixer bath_mixer washing_machine aerator_tap shower_mixer.hot bath_mixer.hot",
        0.30: "urinal_valve hose_tap_15",
        0.50: "hose_tap_20",
        1.00: "hose_tap_25 wc_flush_valve",
    }
)
DU = by_code(
    {
        0.5: "basin bidet urinal_valve",
        0.6: "shower",
        0.8: "shower_plug bath sink dishwasher urinal_cistern washing_machine gully_50",
        1.5: "washing_machine_12 gully_70",
        2.0: "wc gully_100",
        2.5: "wc_9",
    }
)


@pytest.mark.parametrize(
    ("name", "total", "figures"), [("peak", "total_vr", VR), ("drain", "total_du", DU)]
)
def test_every_fixture_has_its_figure(firmware, name, total, figures):
    codes = [choice[0] for choice in firmware.ask("fields", name=name)[0]["choices"]]
    found = {code: firmware.calc(name, fixtures=code)[total] for code in codes}
    assert found == pytest.approx(figures)


def test_the_quoted_peaks(firmware):
    for building, total, flow in (("dwelling", 2, 0.748), ("office", 28, 2.177)):
        answer = firmware.calc("peak", building=building, total=total)
        assert (round(answer["flow"], 3), answer["warnings"]) == (flow, [])


def tally(chance, figures):
    counts = {
        code: int(chance.between(1, 60))
        for code in chance.sample(sorted(figures), chance.randrange(4))
    }
    singles = [figures[code] for code, count in counts.items() for _ in range(count)]
    return "+".join(f"{code}*{count}" for code, count in counts.items()), singles


@pytest.mark.parametrize("building", loads.BUILDINGS)
def test_peak_agrees_with_the_reference(firmware, building):
    chance = Chance(building)
    for _ in range(60):
        fixtures, singles = tally(chance, VR)
        given = {
            "total": chance.maybe(0.5, chance.between(0.05, 900)) or 0,
            "continuous": chance.choice((0, 0.4)),
        }
        answer = firmware.calc("peak", building=building, fixtures=fixtures, **given)
        flow = loads.peak(*loads.BUILDINGS[building], draw_offs=singles, **given)
        assert answer["flow"] == pytest.approx(flow, rel=2e-5)


@pytest.mark.parametrize(
    ("given", "flow", "governing", "warnings"),
    [
        ({"fixtures": "wc_flush_valve*2+basin_mixer"}, 2, "largest", []),
        ({"fixtures": "wc_flush_valve+basin_mixer*3"}, 1.07, "largest", []),
        ({"total": 3, "largest": 2}, 2, "largest", []),
        ({"total": 1, "largest": 2}, 1, "sum", []),
        ({"fixtures": "wc_cistern+basin_mixer"}, 0.2, "sum", []),
        ({"total": 0.07, "continuous": 1}, 1.07, "sum", ["small_sum"]),
        ({"total": 0}, 0, "sum", []),
        ({"total": 500}, 1.48 * 500**0.19 - 0.94, "formula", []),
        ({"total": 501}, 1.48 * 501**0.19 - 0.94, "formula", ["past_500_l_s"]),
    ],
)
def test_the_bounds_of_a_peak(firmware, given, flow, governing, warnings):
    answer = firmware.calc("peak", **given)
    assert answer["flow"] == pytest.approx(flow, rel=1e-5)
    assert (answer["governing"], answer["warnings"]) == (governing, warnings)


def test_the_quoted_waste_flows(firmware):
    for du, k, flow in ((19.2, 0.5, 2.19), (130.4, 0.7, 7.99)):
        answer = firmware.calc("drain", du=du, k=k)
        assert (round(answer["waste"], 2), answer["rain"], answer["warnings"]) == (flow, 0, [])


@pytest.mark.parametrize(
    ("given", "share"),
    [
        ({"roof": "gravel"}, 0.60),
        ({"roof": "flat"}, 0.75),
        *(({"pitch": pitch}, share) for pitch, share in ((0, 1), (45, 1), (45.1, 0.8), (60, 0.8))),
        *(
            ({"pitch": pitch}, share)
            for pitch, share in ((61, 0.6), (85, 0.6), (86, 0.3), (90, 0.3))
        ),
        ({"country": "be", "roof": "gravel", "pitch": 70}, 0.05 / 0.03),
    ],
)
def test_rain(firmware, given, share):
    answer = firmware.calc("drain", area=100, **given)
    assert (answer["rain"], answer["flow"]) == pytest.approx((3 * share, 3 * share))
    assert answer["warnings"] == []


def test_drain_agrees_with_the_reference(firmware):
    chance = Chance("drain")
    for _ in range(100):
        fixtures, singles = tally(chance, DU)
        given = {
            "du": chance.choice((0, 0, 30)),
            "k": chance.choice((0.5, 0.7, 1, 1.2)),
            "continuous": chance.choice((0, 0.4)),
        }
        roof = {
            "area": chance.between(1, 5000),
            "pitch": chance.uniform(0, 90),
            "country": chance.choice(("nl", "be")),
        }
        answer = firmware.calc("drain", fixtures=fixtures, **given, **roof)
        waste, rain = loads.waste(discharges=singles, **given), loads.rain(**roof)
        found = [answer[name] for name in ("waste", "rain", "flow")]
        assert found == pytest.approx([waste, rain, waste + rain], rel=2e-5)


@pytest.mark.parametrize(
    ("given", "waste", "warnings"),
    [
        ({"fixtures": "wc+basin"}, 2, []),
        ({"du": 4}, 1, ["largest_unknown"]),
        ({"du": 4, "largest": 2}, 2, []),
        ({"du": 4, "largest": 0.8}, 1, []),
        ({"area": 9, "roof": "flat", "pitch": 30}, 0, ["steep_flat_roof"]),
    ],
)
def test_what_a_drain_load_cannot_know(firmware, given, waste, warnings):
    answer = firmware.calc("drain", **given)
    assert (answer["waste"], answer["warnings"]) == (waste, warnings)


@pytest.mark.parametrize(("name", "fixtures"), [("peak", "wc_cistern.hot"), ("drain", "bath.hot")])
def test_a_side_that_a_fixture_lacks(firmware, name, fixtures):
    with pytest.raises(Refused, match="is not in the tables"):
        firmware.calc(name, fixtures=fixtures)


def test_the_selftests_cases_hold(firmware):
    cases = list(selftest.cases(read_tables()))
    assert {"heating", "circulation", "peak", "drain"} <= {case.calculator for case in cases}
    for case in cases:
        assert case.deviation(firmware.calc(case.calculator, **case.given)) <= selftest.TOLERANCE


def test_a_building_that_gives_no_flow_is_refused(cli, tables_folder):
    edit(tables_folder / "buildings.csv", "0.19,0.94", "0.19,9.4")
    assert "row 2, column c: a, b and c give no flow" in cli(
        "tables", "check", tables_folder, fails=True
    )


@pytest.mark.parametrize(
    ("words", "shown"),
    [
        (["Verwarming", "vermogen=10000W", "ΔT=20", "buis=CV-staal", "Max. R=200 Pa/m"], "22×1.5"),
        (["heating", "flow=437,5 l/h", "fluid=MEG30", "temp=40"], "3775 J/kg·K"),
        (["circulatie", "lengte=100", "warmteverlies=30 W/m", "dT=10", "temp=50"], "3000 W"),
        (["piekdebiet", "gebouw=School, kantoor", "ΣVR=28"], "2.177 l/s"),
        (["peak", "tappunten=2x Badmengkraan, Badmengkraan (warm)"], "0.4500 l/s"),
        (["afvoerdebiet", "toestellen=2x WC 6 of 7½ l, 3 Urinoir, kraan"], "5.5 DU"),
        (["drain", "dakvlak=100 m2", "dak=grind", "country=Nederland"], "1.800 l/s"),
    ],
)
def test_what_the_screens_show_is_read(cli, words, shown):
    assert shown in cli("calc", *words)


@pytest.mark.parametrize(
    ("language", "entries"),
    [
        ("en", ["6 Sewer", "7 More…", "8 Heat, peak, drain…"]),
        ("nl", ["6 Riool", "7 Meer…", "8 CV, piek, afvoer…"]),
    ],
)
def test_the_whole_home_menu_is_in_view_on_a_small_screen(switch_on, language, entries):
    handheld = switch_on(language)
    assert [entry for entry in entries if entry not in handheld.text] == []
    for entry in reversed(entries):
        assert f">{entry}" in handheld.press("UP")


def test_past_150_te_points_to_peak_whose_flow_size_then_takes_without_it(handheld):
    assert "!past 150 TE: Peak" in handheld.press("1 400 ENT")
    assert "Peak flow (menu 8 3)" in handheld.press("F2")
    assert "Peak DIN 1988-300" in handheld.press("ESC ESC 8 3 28 ENT LEFT LEFT")
    assert "2.18 l/s" in handheld.text and "top two not given" in handheld.text
    shown = handheld.press("F2 ENT")
    assert "Load 2.17" in shown and "42×1.5" in shown and "!" not in shown


def test_a_sum_past_the_method_stays_with_its_flow(handheld):
    for keys in ("8 3 600 ENT", "F2 ENT", "F2 ENT"):
        assert "!ΣVR past 500 l/s" in handheld.press(keys)
    assert "Loss" in handheld.text and "!" not in handheld.press("3 ENT")


def test_a_peak_of_hot_sides_is_sized_as_hot_water(handheld):
    assert "Copper 60°C" in handheld.press("8 3 ENT F1 20 ESC F2 ENT")


@on_both_sizes
def test_a_drain_load_feeds_sewer(switch_on, board):
    handheld = switch_on(board=board)
    shown = handheld.press("8 4 19.2 ENT 100 ENT")
    for part in ("Drain EN 12056-2", "K 0.5, NL pitched", "5.19 l/s", "rain 3.00 l/s"):
        assert part in shown
    assert "K special 1.2" in handheld.press("DOWN DOWN DOWN LEFT")
    assert "K frequent 0.7" in handheld.press("RIGHT RIGHT")
    assert "Flow 5.19" in handheld.press("LEFT F2 ENT 3") and "h/D 0.5 kb 1" in handheld.text
    assert "160×3.2" in handheld.press("DOWN 10 ENT") and "h/D 0.5 kb 1" in handheld.text
    assert "125×3.2" in handheld.press("DOWN 0.7 ENT") and "h/D 0.7 kb 1" in handheld.text
