"""Sheets in layouts of their own. Those in data/layouts are model-written."""

import json
from importlib import import_module

import pytest

from pipecalc_tools.common.errors import UserError
from pipecalc_tools.office.jobs.file import read_job
from rigs.files import TESTS
from rigs.sheets import column, write_workbook

LAYOUTS = TESTS / "data/layouts"
HEATING = "Van;Naar;Lengte;Vermogen\nwp;a;5;\na;r1;4;1000\na;r2;9;800\n"
WATER = "Van;Naar;Lengte;Tappunten\nmeter;hal;4;\nhal;bad;7;douche\n"


@pytest.fixture
def size(cli):
    return lambda path, *options: json.loads(cli("job", "size", path, "--json", *options))


def codes(job):
    return [doubt.code for doubt in job["doubts"]]


def has(job, expected):
    """A list is a column of the sections, and anything else a setting."""
    found = {
        name: column(job, name) if isinstance(value, list) else job["settings"].get(name)
        for name, value in expected.items()
    }
    return json.loads(json.dumps(found), parse_float=lambda text: round(float(text), 4)) == expected


CASES = {
    "radiators_dropped": ({"power": [2000, 1000, 1000, 1000]}, ["summed_loads"]),
    "note_delta_t": ({"flow_temp": 55, "return_temp": 40}, []),
    "note_valve": ({"valve": "av9"}, []),
    "note_pump_m": ({"pump": 9.81}, []),
    "regime_dash": ({"flow_temp": 45, "return_temp": 40}, []),
    "temps_no_unit": ({"flow_temp": 55, "return_temp": 45, "pipe": "thin_steel"}, []),
    "one_word_a": ({"rise": [0, 3, 0, 0, 0]}, []),
    "one_word_b": ({"rise": [0, 3, 0, 0, 0]}, []),
    "count_times_watts": ({"times": [None, 3], "power": [None, 1500]}, []),
    "thousands": ({"power": [980, 1450]}, []),
    "length_both_ways": ({"length": [3, 6]}, []),
    "unit_as_heading": ({"tap": [None, 0.6667]}, ["column_meaning"]),
    "exponent": ({"length": [4, 5, 1]}, ["device_place"]),
    "rise_in_remark": ({"rise": [0, 0]}, ["heights"]),
    "pipe_in_sentence": ({"pressure": 380}, ["unused_row"]),
    "sectie_number": ({"size": [None] * 3}, []),
    "collector_headings": ({"parent": [0, 1, 1], "length": [0, 9, 7]}, ["layout"] * 2),
    "hot_column": ({"heater": [60, None]}, []),
    "return_rows": ({"name": ["K1", "K2"], "circulates": [None, 1]}, ["layout"]),
    "boiler_as_fixture": ({"heater": [None, 60, None], "device_at": [None, "end", None]}, []),
    "setting_joins_header": ({"valve": "ra_n", "name": ["1", "2"], "parent": [0, 1]}, []),
    "settings_as_header": ({"flow_temp": 45, "return_temp": 40, "power": [900, 1450]}, []),
    "stacked_settings": ({"pipe": "copper", "valve": "ra_n"}, []),
    "watts_on_other_tab": ({"kind": "heating", "power": [700, 1350]}, []),
    "stray_Z_last": ({"te": [4, 2]}, []),
    "idem": ({"name": ["a", "idem"]}, []),
    "control_names": (
        {"name": ["esc[31mred", "bell", "delx", "c1x", "ls x", "x"]},
        ["control_characters"],
    ),
    "room_list": (
        {
            "kind": "rooms",
            "panel": ["22 600x1600", "11 900x500", "21 500x1000"],
            "valve_type": ["ra_n", "v_exact", "ra_dv"],
        },
        [],
    ),
    "flows_given": ({"kind": "heating", "emitter_flow": [None, 120, 45]}, []),
    "floor_loops": ({"emitter": [None, "floor", "floor"], "length": [4, 100, 67]}, []),
    "glycol": ({"fluid": "mpg30"}, []),
    "combi": (
        {
            "client": "Voorbeeld BV",
            "address": "Kavel 12",
            "heater_capacity": [None, 7.5, None, None],
            "device_at": [None, "end", None, None],
        },
        [],
    ),
    "balancing_form": (
        {"client": "Fam. Voorbeeld", "valve": "ra_n", "room_temp": [21, 21, 20, 15, 18, 22]},
        ["unused_row"],
    ),
    "counted_radiators": (
        {
            "name": ["Woonkamer 1", "Woonkamer 2", "Keuken", "Zolder"],
            "power": [1100, 1100, 600, 500],
        },
        [],
    ),
    "sizes_and_types": (
        {"panel": ["22 600x2000", "11 900x400", "21 500x1000"], "rated": [3418, 571, 1153]},
        [],
    ),
    "two_radiator_columns": (
        {"panel": ["22 600x1200", "22 600x800", "21 900x600", "11 500x1000"], "flow_temp": 55},
        [],
    ),
    "british_types": (
        {"panel": ["22 600x1200", "11 600x1000", "21 450x800"], "rated": [2050, 980, 850]},
        ["column_meaning"],
    ),
    "heat_pump_pipes": ({"length": [6, 5, 4, 3, 4.5], "fluid": "mpg30"}, ["implausible"]),
    "manifold": ({"length": [12, 9, 15], "parent": [0, 0, 0], "flow_temp": 60}, ["layout"]),
    "hot_and_cold_blocks": ({"heater": [*[None] * 5, 60, None, None]}, []),
    "hot_and_cold_rows": (
        {"name": ["T1", "Kitchen", "Combi", "T2", "Bathroom", "Kitchen hot"]},
        [],
    ),
}


@pytest.mark.parametrize("name", CASES)
def test_a_layout_gives_its_job(read, name):
    job, (expected, doubts) = read(next(LAYOUTS.glob(f"{name}.*"))), CASES[name]
    assert has(job, expected), job
    assert codes(job) == doubts


def test_catalogue_watts_are_no_need(size):
    result = size(LAYOUTS / "catalogue_watts.csv")
    assert sum(each["output"] or 0 for each in result["sections"]) == pytest.approx(4092, abs=1)
    assert result["sections"][0]["flow"] * 3600 == pytest.approx(710, abs=1)


def test_a_survey_with_needs_counts_and_totals(read):
    job = read(LAYOUTS / "heat_loss_survey.csv")
    assert has(job, {"power": [925, 925, 920, 480, 700, 450], "return_temp": 40})
    assert column(job, "rated") == [2421, 2421, 1732, 784, 1345, 520]
    assert "'Drayton TRV4' is not in the tables" in job["doubts"][0]


def test_rooms_under_floors_and_floor_groups_under_a_title(read):
    names = ["woonkamer 1", "woonkamer 2", "keuken", "slaapkamer", "badkamer"]
    assert column(read(LAYOUTS / "radiators_by_floor.csv"), "name") == names
    assert has(read(LAYOUTS / "floor_groups.csv"), {"emitter": ["floor"] * 4, "size": [16] * 4})


@pytest.mark.parametrize(
    ("name", "cause"),
    [
        ("gas", "B1: 'aardgas' makes this a sheet of gas pipes"),
        ("one_pipe", "one-pipe system"),
        ("reverse_return", "A15: 'Tichelmann' makes this a reverse-return"),
        ("section_as_date", "row 2, column Traject: the spreadsheet has made a date of this"),
        ("per_woning", "B5 'keukenkraan, douche, toilet'"),
    ],
)
def test_a_refusal_names_its_cause_and_ends_with_the_draft(cli, name, cause):
    path = LAYOUTS / f"{name}.csv"
    error = cli("job", "size", path, fails=True)
    assert cause in error
    assert error.endswith(f'pipecalc job draft "{path}" -o "{LAYOUTS / name}-draft.xlsx"\n')


@pytest.mark.parametrize(
    "note", ["Geen eenpijpssysteem", "Tichelmann;nee", "Brandstof;aardgas", "Ketel op aardgas"]
)
def test_what_is_denied_or_only_burned_is_no_refusal(read, note):
    assert column(read(f"{HEATING}\n{note}"), "power") == [None, 1000, 800]


def test_a_gas_appliance_among_the_nodes_is_refused(read):
    with pytest.raises(UserError, match="gas pipes"):
        read("Van;Naar;Lengte;kW\nmeter;kookplaat;4;9\nmeter;ketel;9;30")


@pytest.mark.parametrize(
    ("sheet", "note", "expected"),
    [
        (HEATING, "Aanvoer/retour;55;45", {"flow_temp": 55, "return_temp": 45}),
        (HEATING, "Retour: 35 °C; spreiding: 7 K", {"flow_temp": 42, "return_temp": 35}),
        (HEATING, "Regime: 50/40/22", {"return_temp": 40, "room_temp": [None, 22, 22]}),
        (HEATING, "Opvoerhoogte;mwk;2", {"pump": 19.62}),
        (HEATING, "Ketelweerstand;8 kPa", {"plant": 8}),
        (HEATING, "Medium: ethyleenglycol 40%", {"fluid": "meg40"}),
        (HEATING, "Kraan: Heimeier Eclipse", {"valve": "eclipse"}),
        (HEATING, "Opgesteld door;Installatie 2000", {"author": "Installatie 2000"}),
        (WATER, "Gebouw: hotel", {"building": "hotel"}),
        (WATER, "Dimensionering;slank\nLengtefactor;1,4", {"sizing": "lean", "factor": 1.4}),
        (WATER, "Max. snelheid: 1,5 m/s", {"max_velocity": 1.5}),
        (
            WATER,
            "Voordruk;3 bar\nTestdruk;2 bar\nTestdebiet;15 l/min\nMeetpunt;Bad",
            {"test_pressure": 200, "test_flow": 0.25, "test_node": "bad"},
        ),
    ],
)
@pytest.mark.parametrize("place", ["above", "below", "tab"])
def test_a_labelled_setting_is_read_wherever_it_stands(
    read, tmp_path, sheet, note, expected, place
):
    if place == "tab":
        rows, notes = ([line.split(";") for line in text.splitlines()] for text in (sheet, note))
        job = read(write_workbook(tmp_path / "job.xlsx", Staat=rows, Info=notes))
    else:
        job = read(f"{note}\n\n{sheet}" if place == "above" else f"{sheet}\n{note}")
    assert has(job, expected) and job["doubts"] == [], job


@pytest.mark.parametrize(
    ("cells", "panels"),
    [
        ("T22 H600 L1600", ["22 600x1600"]),
        ("type 22 60/160", ["22 600x1600"]),
        ("K2 600 x 800", ["22 600x800"]),
        ("2x 11 900x500", ["11 900x500"] * 2),
        ("22-600-1000 + 11-500-600", ["22 600x1000", "11 500x600"]),
    ],
)
def test_ways_to_write_a_panel(read, cells, panels):
    job = read(f"Ruimte;Radiator\nhal;{cells}")
    assert (column(job, "panel"), job["doubts"]) == (panels, [])


def test_a_radiator_that_is_no_panel_needs_its_watts(read):
    with pytest.raises(UserError, match="row 3, column Radiator: 'design 500x1700' is no panel"):
        read("Ruimte;Radiator\nhal;22 600x800\nwc;design 500x1700\nkeuken;11 600x800")


@pytest.mark.parametrize("name", ["bijkeuken", "Orangerie"])
def test_a_room_that_has_only_a_name_is_not_dropped_in_silence(size, tmp_path, name):
    (tmp_path / "a.csv").write_text(f"Ruimte;Watt\nhal;500\nkeuken;700\n{name};")
    assert name in json.dumps(size(tmp_path / "a.csv")["findings"])


@pytest.mark.parametrize(
    "row", ["Buitentemperatuur;10", "Temperatuur badkamer;24", "Warmtepomp;6000", "Woning;2100"]
)
def test_what_only_looks_like_a_room_or_a_setting_is_a_doubt(read, row):
    job = read(f"Ruimte;Watt\nhal;500\nkeuken;700\nwc;900\n{row}")
    assert len(job["doubts"]) == 1 and "row 5" in job["doubts"][0]
    assert not any(column(job, "room_temp"))


@pytest.mark.parametrize(
    "heading", ["Toestelverlies (kPa)", "Drukverlies", "Benodigd debiet", "Watermeter Q3 (m³/h)"]
)
def test_another_loss_or_need_is_no_power(read, heading):
    job = read(f"Van;Naar;Lengte;Vermogen (W);{heading}\nk;a;4;900;100")
    assert has(job, {"power": [900], "rated": [None]})
    assert job["doubts"] or column(job, "appliances") == [100] or column(job, "emitter_flow")[0]


def test_a_class_outside_the_table_is_that_of_the_only_heater(read):
    job = read("Van;Naar;Lengte;Soort;Douche\nketel;a;4;warm;1\n\nCombiketel;CW5")
    assert (column(job, "heater_capacity"), job["doubts"]) == ([9], [])


def test_sums_are_undone_only_at_junctions_and_never_in_silence(read):
    job = read("Van;Naar;Lengte;Vermogen\nk;1;3;1500\n1;2;3;1500\n2;hal;3;1000\n2;wc;3;500")
    assert (column(job, "power"), codes(job)) == ([None, None, 1000, 500], ["summed_loads"])


@pytest.mark.parametrize("name", ["room_list", "floor_loops", "glycol", "combi"])
def test_format_4_is_written_back_whole(cli, size, tmp_path, name):
    paths = [LAYOUTS / f"{name}.csv", *(tmp_path / f"a.{end}" for end in ("xlsx", "csv", "job"))]
    for source, target in zip(paths, paths[1:], strict=False):
        cli("job", "convert", source, "-o", target, "--language", "nl")
    first, *others = ({s["to"]: s for s in size(path)["sections"]} for path in paths)
    assert others == [first] * 3 and paths[3].read_bytes()[4] == 4
    assert size(paths[2])["remarks"] == (
        {"ketel": "met inlaatcombinatie"} if name == "combi" else {}
    )


def test_the_reader_of_release_1_2_still_works():
    old = {
        name: import_module(f"pipecalc_tools.office.meaning.{name}")
        for name in ("reader", "job_sheet")
    }
    path, reader = TESTS / "data/sheets/flat.csv", old["reader"].Reader([])
    first, second, *_rest = old["job_sheet"].read_job_sheet(path, reader, None).rows
    assert (first["job_pressure_kpa"], second["from"], second["fixtures"]) == (230, "2", "wasm.")
    assert read_job(path, [], None, old["reader"].Reader([])).settings["pressure"] == 230


@pytest.mark.parametrize(
    "text",
    [
        f"Voordruk;300\nTestdruk;200\nTestdebiet;14\n\n{WATER}",
        "from,to,length_m,te,job_pressure_kpa,job_test_kpa,job_test_l_s\nm,a,4,1,300,200,14",
    ],
)
def test_a_flow_test_of_14_may_be_in_litres_a_minute(read, text):
    (doubt,) = read(text)["doubts"]
    assert doubt.code == "implausible" and "is it 14 l/min?" in doubt


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("Van;Naar;Lengte;Vermogen;Afgifte\na;b;50;500;vloer\nb;c;5;400;radiator", "floor loop"),
        ("Ruimte;Radiator\nhal;22 600x160", "200"),
    ],
)
def test_a_loop_that_feeds_others_and_a_panel_of_160_mm_are_refused(cli, tmp_path, text, cause):
    (tmp_path / "a.csv").write_text(text)
    error = cli("job", "size", tmp_path / "a.csv", fails=True)
    assert "row 2" in error and cause in error.split("row 2")[1]


def test_a_cover_whose_words_look_like_headings_gives_its_settings(read, tmp_path):
    cover = [
        ["Onderdeel", "Drinkwater koud, NEN 1006"],
        ["Voordruk", "275 kPa"],
        ["Buis", "Meerlagen"],
    ]
    rows = [line.split(";") for line in WATER.splitlines()]
    job = read(write_workbook(tmp_path / "job.xlsx", Voorblad=cover, Staat=rows))
    assert has(job, {"pressure": 275, "pipe": "multilayer"})
