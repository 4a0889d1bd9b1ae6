"""Radiator and Valve, and sheets of heating and circulation in everyday words."""

import json

import numpy as np
import pytest

from pipecalc_tools.device.runtime.firmware import Refused
from rigs.chance import Chance
from rigs.files import TESTS
from rigs.sheets import column


def share(flow, back, room):
    return ((flow - back) / np.log((flow - room) / (back - room)) / 49.83) ** 1.3


def test_the_printed_radiator(firmware):
    """One that gives 2641 W at 90/70/20 gives 1073 W at 55/45/20."""
    hot, mild = (
        firmware.calc("radiator", rated=1000, flow_temp=flow, return_temp=back)["output"]
        for flow, back in ((90, 70), (55, 45))
    )
    assert 2641 * mild / hot == pytest.approx(1073, rel=0.01)
    rated = firmware.calc("radiator", rated=1500, flow_temp=75, return_temp=65, room=20)
    assert rated["output"] == pytest.approx(1500, abs=0.5)


def test_the_lowest_flow_temperature_gives_what_is_needed(firmware):
    chance = Chance(4)
    for _ in range(30):
        needed, drop, room = (
            chance.uniform(300, 2600),
            chance.uniform(3, 20),
            chance.uniform(15, 24),
        )
        given = {"rated": 2000, "flow_temp": 60, "return_temp": 60 - drop, "room": room}
        plain, result = (
            firmware.calc("radiator", **given),
            firmware.calc("radiator", needed=needed, **given),
        )
        assert plain["output"] == pytest.approx(2000 * share(60, 60 - drop, room), rel=1e-4)
        flow = result["flow_temp"]
        assert 2000 * share(flow, flow - drop, room) == pytest.approx(needed, rel=1e-3)
        assert ("past_heat_pump" in result["warnings"]) == (55.05 < flow <= 90)
    assert firmware.calc("radiator", rated=500, needed=1500)["warnings"] == ["too_hot"]


@pytest.mark.parametrize(
    ("given", "message"),
    [
        ({"flow_temp": 45}, "colder than the flow"),
        ({"return_temp": 20}, "warmer than the room"),
        ({"rated": 0, "needed": 500}, "Give its power"),
    ],
)
def test_a_radiator_that_cannot_be(firmware, given, message):
    with pytest.raises(Refused, match=message):
        firmware.calc("radiator", **{"rated": 1000} | given)


def test_the_printed_valve(firmware):
    """Korado: 1135 W at 15 K is 65 kg/h, which at 3 kPa needs kv 0.38."""
    result = firmware.calc("valve", power=1135, delta_t=15, pressure=3)
    assert result["flow"] * 3600 * 0.9832 == pytest.approx(65, abs=0.5)
    # Between the V-exact's steps 5 and 6, of 0.33 and 0.47.
    assert (round(result["kv"], 2), result["preset"], result["warnings"]) == (0.38, 5.5, [])


def test_a_valve_at_its_limits(firmware):
    wide = firmware.calc("valve", flow="400l/h", pressure=25, valve="ra_n")
    assert (wide["mark"], wide["warnings"]) == ("N", ["valve_range", "valve_noise"])
    assert firmware.calc("valve", power=100)["warnings"] == ["valve_range"]


def test_both_on_the_keys(handheld):
    assert "1022 W" in handheld.press("8 5 2000 ENT")
    assert "5.5" in handheld.press("ESC 6 1135 ENT 3 ENT 15 ENT") and "kv 0.379" in handheld.text


def test_the_small_house_in_dutch(read):
    job = read(TESTS / "data/jobs/radiators.csv")
    settings = [job["settings"][name] for name in ("kind", "flow_temp", "return_temp")]
    assert (settings, job["doubts"]) == (["heating", 55, 45], [])
    assert column(job, "power") == [None, 900, 650, 400, 1800, 2200]
    assert column(job, "pipe")[:2] == ["thin_steel", "multilayer"]


@pytest.mark.parametrize(
    "text",
    [
        "Regime 55/45 °C\nPomp: 2,5 mwk\nVentiel;Danfoss RA-N\n"
        "Traject;Lengte;Radiator\nketel-hal;4;\nhal-kamer;5;1,2 kW",
        "Aanvoer;55\nRetour;45\nOpvoerhoogte 24,525 kPa\nRadiatorkraan: Danfoss\n"
        "Van;Naar;Lengte;Afgifte (kW)\nketel;hal;4\nhal;kamer;5;1,2",
        "Van;Naar;Lengte;Warmteverlies;Installatie;Aanvoer;Retour;Pomp (mwk);Ventiel\n"
        "ketel;hal;4;;cv;55;45;2,5;RA-N\nhal;kamer;5;1200",
    ],
)
def test_a_sheet_of_heating_in_everyday_words(read, text):
    job = read(text)
    names = ("kind", "flow_temp", "return_temp", "pump", "valve")
    assert [job["settings"][name] for name in names] == [
        "heating",
        55,
        45,
        pytest.approx(24.525),
        "ra_n",
    ]
    assert (column(job, "power"), job["doubts"]) == ([None, 1200], [])


def test_powers_that_are_summed_already_count_once(read):
    job = read("Van;Naar;Lengte;Vermogen\nk;z;1;1500\nz;a;1;1500\na;b;1;1000\na;c;1;500")
    assert column(job, "power") == [None, None, 1000, 500]


@pytest.mark.parametrize("heading", ["Circulatie", "Retour"])
def test_circulation_in_everyday_words(read, heading):
    job = read(f"Van;Naar;Lengte;TE;Boiler;{heading};Isolatie (mm)\na;b;9;4;65;ja;25")
    assert (column(job, "circulates"), job["settings"]["insulation"], job["doubts"]) == (
        [1],
        25,
        [],
    )


def test_a_sheet_of_taps_stays_one_whatever_else_it_notes(read):
    job = read("Van;Naar;Lengte;TE;Vermogen;Aanvoer;Isolatie\na;b;9;4;24 kW;300;13\nb;c;1;1;;;9")
    assert job["settings"].get("kind") in (None, "water") and len(job["doubts"]) == 3


@pytest.mark.parametrize("language", ["en", "nl"])
def test_a_new_workbook_for_heating(cli, tmp_path, language):
    cli("job", "new", tmp_path / "cv.xlsx", "--kind", "verwarming", "--language", language)
    result = json.loads(cli("job", "size", tmp_path / "cv.xlsx", "--json"))
    flow = 1800 / (988.0 * 4181 * 10) * 1000
    assert result["pumps"][0]["flow"] == pytest.approx(flow, rel=1e-3) and not result["warnings"]


def test_a_panel_is_given_by_its_size(firmware):
    for given in ({"panel": "22 600×1600"}, {"type": "22", "height": 600, "length": 1600}):
        assert round(firmware.calc("radiator", **given)["output"]) == 1397
    tall = firmware.calc("radiator", panel="33 1000x1000")["rated"]
    assert tall == pytest.approx(3260 + (3260 - 2356) / 3)
    for given, message in (
        ({"panel": "12 600x900"}, "there are 10, 11, 20"),
        ({"panel": "22 600"}, "as 22 600x1600"),
        ({"type": "22", "height": 200, "length": 900}, "300 to 1000 mm"),
        ({"type": "22"}, "length"),
        ({"panel": "22 600x900", "rated": 900}, "only one"),
    ):
        with pytest.raises(Refused, match=message):
            firmware.calc("radiator", **given)


def test_a_flow_limiter_is_set_to_its_flow(firmware):
    def eclipse(per_hour, pressure=10):
        result = firmware.calc("valve", valve="eclipse", flow=per_hour / 3600, pressure=pressure)
        return result["preset"], result["kv"], result["least_pressure"], result["warnings"]

    assert eclipse(51.3, 40) == (51, None, 10, [])
    assert eclipse(120) == (120, None, 15, ["pressure_range"])
    assert eclipse(120, 65) == (120, None, 15, ["pressure_range"])
    assert eclipse(160, 20) == (150, None, 15, ["flow_range"])
