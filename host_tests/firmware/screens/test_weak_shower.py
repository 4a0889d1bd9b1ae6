"""The weak shower on the keypad: a flow test, where the pressure goes, a heater and a group."""

import re

import pytest

from pipecalc_tools.office.jobs import service
from pipecalc_tools.office.jobs.file import read_job
from rigs.files import TESTS
from rigs.handheld import words

TO_THE_TEST = "ENT" + " DOWN" * 7
TO_THE_GARDEN = "DOWN DOWN DOWN"


def content(firmware, name):
    return service.encode(firmware, read_job(TESTS / f"data/water/{name}.csv", []), {})


@pytest.fixture
def opened(switch_on):
    def open_case(name="complaint", language=None):
        handheld = switch_on(language)
        (handheld.firmware.data / "jobs").mkdir(exist_ok=True)
        (handheld.firmware.data / "jobs/1.job").write_bytes(content(handheld.firmware, name))
        handheld.press("5 2")
        return handheld

    return open_case


def test_the_worst_outlet_and_any_other(opened):
    handheld = opened()
    tree = handheld.text
    assert "supply 218" in tree and "!shower hot -15.4 kPa" in tree
    assert "It has 84.6 kPa" in handheld.press("*")
    page = handheld.read_page()
    assert re.search("Height 69.7.*In the supply 67.0.*Heater at combi 30.0.*floor.* 15.1", page)
    assert "24.5 kPa" in page and handheld.press("ESC") == tree
    assert "kitchen hot" in handheld.press("UP F2 UP ENT") and "It has 119 kPa" in handheld.text
    assert "Widen" not in handheld.read_page()


def test_every_line_fits_in_dutch(opened):
    handheld = opened(language="nl")
    assert "Drukverliezen" in handheld.press("F2 UP")
    assert "Verruim" in handheld.press("ENT") + handheld.read_page()


def test_a_flow_test_is_cleared_typed_and_refused(opened):
    handheld = opened()
    assert "+46.7 kPa" in handheld.press(f"{TO_THE_TEST} 0 ENT ESC")
    shown = handheld.press(f"{TO_THE_TEST} 290 ENT")
    assert "Flow test -" in shown and "290 kPa is above the 280 kPa at rest" in shown
    assert "The flow test has no flow" in handheld.press("190 ENT")
    assert "!Not all sized" in handheld.press("ESC") and "has no flow" in handheld.press("F1")
    assert "Read at ‹garden›" in handheld.press(f"ENT {TO_THE_TEST} DOWN 15 ENT # 4")
    assert "!shower hot -15.4 kPa" in handheld.press("ESC")


def test_the_test_follows_its_node(opened):
    handheld = opened()
    assert "-15.4 kPa" in handheld.press(f"{TO_THE_GARDEN} ENT UP ENT 2 ENT ESC")
    assert "node 'A' is not in the job" in handheld.press("F2 4 F1")
    assert "-15.4 kPa" in handheld.press("ENT F2 5")


def stored_complaint(firmware):
    """Statements for `run_in_app`."""
    return f"""
import os
os.mkdir(FOLDERS["data"] + "/data/jobs")
with open(FOLDERS["data"] + "/data/jobs/1.job", "wb") as file:
    file.write({content(firmware, "complaint")!r})"""


def test_without_memory_for_the_cures_the_losses_are_shown(run_in_app, running):
    note, page, tree = run_in_app(f"""{stored_complaint(running)}
from pipecalc.jobs._widening import Widening
def too_much(*arguments):
    raise MemoryError
Widening.job_with = too_much
for keys in ("5 2 *", "ENT", "ESC"):
    press(keys)
    look()""")
    assert "too little memory to try" in words(bytes.fromhex(note))
    assert "It has 84.6 kPa" in words(bytes.fromhex(page))
    assert "-15.4 kPa" in words(bytes.fromhex(tree))


def test_a_small_heap_tries_the_same_cures(run_in_app, running):
    large, small = run_in_app(f"""{stored_complaint(running)}
from pipecalc import loader
for small in (False, True):
    loader.is_small = small
    press("5 2 *")
    shown = []
    for key in ("DOWN", "DOWN", "ESC"):
        press(key)
        shown.append(app.canvas.pixels.hex())
    seen.append(shown)
    press("ESC ESC")""")
    texts = [words(bytes.fromhex(frame)) for frame in small]
    assert small == large and "Widen" in texts[1] and "-15.4 kPa" in texts[2]


def test_a_heater_is_asked_for_its_place_and_class(handheld):
    shown = handheld.press(f"5 1 RIGHT ENT ENT DOWN ENT F1 UP RIGHT ESC {'UP ' * 10} 60 ENT")
    assert "Heater at ‹start›" in shown
    assert "Heater at ‹end›" in handheld.press("RIGHT")
    assert "Capacity CW4" in handheld.press("DOWN RIGHT RIGHT") and "!heater too" in handheld.text
    assert "Capacity 12 l/min" in handheld.press("12 ENT UP") and "!" not in handheld.text
    assert "As power 37." in handheld.press("F2") + handheld.read_page()


def test_showers_are_marked_as_a_group(opened):
    handheld = opened("team_showers")
    assert re.search("!showers together.* 0.712 l/s", handheld.press("UP ENT"))
    assert "0.840 l/s" in handheld.press("DOWN DOWN DOWN DOWN RIGHT") and "!" not in handheld.text


def test_repeated_floors_do_not_get_the_all_clear(opened):
    handheld = opened("repeated_floor")
    assert "!flat +55.9 kPa" in handheld.text
    assert "!all at one height" in handheld.press("DOWN DOWN ENT")


def test_names_differ_by_more_than_their_capitals(run_in_app):
    (refused,) = run_in_app("""
from pipecalc.errors import Refusal
from pipecalc.screens.open_job import OpenJob
press("5 1 RIGHT ENT ENT 1 ENT # ENT ENT 1 ENT")
work, refused = app.screens[-1].work, []
job = work.job

def attempt(change, *arguments):
    try:
        change(*arguments)
    except Refusal as refusal:
        refused.append(refusal.args[0])

for row, name in ((1, "Bath"), (2, "bath"), (1, "BATH")):
    attempt(work.set_section, row, dict(job.get(row), name=name))
work.listed = [("Hall", "another file")]
attempt(work.set_settings, dict(job.settings, name="hall"))
job.names[2], job.name = "bath", "hall"  # as an earlier release may have stored them
attempt(work.set_section, 2, dict(job.get(2), length=7))
attempt(work.set_settings, dict(job.settings, name="hall", pressure=250))
seen.append(refused)""")
    assert refused == ["There already is a node 'Bath'", "There already is a job 'Hall'"]
