"""The workbook of `job new`: what it offers is read back as it was meant."""

import openpyxl
import pytest

from pipecalc_tools.common.speech import speaking
from pipecalc_tools.office.jobs.template import KINDS, JobWorkbook, template
from pipecalc_tools.office.sheets.writer import saved
from pipecalc_tools.office.tables.folder import read_tables

in_both_languages = pytest.mark.parametrize("language", ["en", "nl"])

PARTIES = {"client": "=Fam. 3 bar", "address": "Voorbeeldstraat 1-2", "author": "12"}
# By kind: settings and rows as a sheet has them, and what the firmware must then hold.
FILLED = {
    "water": (
        {"job_pressure_kpa": 280, "job_test_kpa": 190, "job_test_l_s": 0.25, "job_test_node": "b"}
        | {"job_building": "hotel", "job_factor": 1.5},
        [
            {"from": "a", "to": "b", "length_m": 4, "heater_c": 65, "device_at": "end"}
            | {"heater_l_min": "CW5"},
            {"from": "b", "to": "c", "length_m": 3, "fixtures": "shower_mixer", "together": True}
            | {"circulates": True, "return_size_mm": 15, "pipe": "multilayer", "se": 2},
        ],
        {"pressure": 280, "test_pressure": 190, "test_flow": 0.25, "test_node": "b"}
        | {"building": "hotel", "factor": 1.5},
        [
            {"heater": 65, "device_at": "end", "heater_capacity": 9},
            {"fixtures": "shower_mixer", "together": 1, "return_size": 15, "se": 2},
        ],
    ),
    "heating": (
        {"job_kind": "heating", "job_valve": "av9", "job_fluid": "mpg30", "job_valve_kpa": 8},
        [
            {"from": "a", "to": "b", "length_m": 4, "rated_w": 900, "valve_type": "eclipse"},
            {"from": "a", "to": "c", "length_m": 80, "flow_l_h": 120, "emitter": "floor"},
        ],
        {"kind": "heating", "valve": "av9", "fluid": "mpg30", "least_valve": 8},
        [{"rated": 900, "valve_type": "eclipse"}, {"emitter_flow": 120, "emitter": "floor"}],
    ),
    "rooms": (
        {"job_kind": "heating", "job_flow_c": 50, "job_return_c": 40},
        [{"to": "hall", "panel": "11 900x500", "room_c": 18, "power_w": 300, "valve_type": "ra_n"}],
        {"kind": "rooms", "flow_temp": 50, "return_temp": 40},
        [{"panel": "11 900x500", "room_temp": 18, "power": 300, "valve_type": "ra_n"}],
    ),
}


@pytest.fixture(scope="module")
def tables():
    return read_tables(None, [])


@in_both_languages
@pytest.mark.parametrize("kind", KINDS)
def test_what_is_filled_in_is_read_back_without_a_doubt(read, tables, tmp_path, kind, language):
    settings, rows, meant, meant_rows = FILLED[kind]
    settings = settings | {f"job_{key}": text for key, text in PARTIES.items()}
    with speaking(language):
        book = JobWorkbook(tables, language, kind, settings, rows).book
    (tmp_path / "a.xlsx").write_bytes(saved(book))
    job = read(tmp_path / "a.xlsx")
    assert {key: job["settings"].get(key) for key in meant | PARTIES} == meant | PARTIES
    for section, expected in zip(job["sections"][1:], meant_rows, strict=True):
        assert {key: section[key] for key in expected} == expected
    assert not job["doubts"]


@in_both_languages
@pytest.mark.parametrize("kind", KINDS)
def test_a_new_workbook_sizes_without_a_warning(cli, tmp_path, kind, language):
    cli("job", "new", tmp_path / "a.xlsx", "--kind", kind, "--language", language)
    output = cli("job", "size", tmp_path / "a.xlsx", "--strict")
    assert (", the end of Meter → " in output) == (kind == "water")  # that pipe is cold


def test_the_lists_offer_what_the_tables_have(tables, tmp_path):
    with speaking("en"):
        (tmp_path / "a.xlsx").write_bytes(template(tables, "en", "rooms"))
    book = openpyxl.load_workbook(tmp_path / "a.xlsx")
    offered = {}
    for check in book.active.data_validations.dataValidation:
        if check.type == "list":
            tab, cells = check.formula1.split("!")
            heading = book.active.cell(1, next(iter(check.sqref)).min_col).value
            offered[heading] = [cell.value for (cell,) in book[tab.strip("'")][cells]]
    assert {"V-exact II", "Eclipse"} <= set(offered["Own valve"]) == set(offered["Valve"])
    assert "22 600x1600" in offered["Panel radiator"]
