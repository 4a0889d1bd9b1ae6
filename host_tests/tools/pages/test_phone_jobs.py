"""A building entered and changed on the phone, by touch and text."""

import re

from playwright.sync_api import expect

from rigs.phone import SMALL
from rigs.trees import write_job

pytest_plugins = ["rigs.phone"]

KEYS = r"\b(ENT|ESC|F1|F2|RIGHT|LEFT)\b"


def row(tab, label):
    tab.settle()
    return tab.page.locator("#rows [data-row]", has=tab.page.get_by_text(label, exact=True))


def menu_of(tab, label):
    row(tab, label).locator("[data-tap='row menu']").tap()
    assert not re.search(KEYS, tab.text)
    return tab


def names(tab):
    tab.settle()
    return " ".join(tab.page.locator("#rows .row .label").all_inner_texts())


def write(tab, name):
    tab.settle()
    tab.page.locator("input:visible").fill(name)
    tab.page.keyboard.press("Enter")
    return tab.text


def add(tab, after, name, length, load=""):
    menu_of(tab, after).touch("Add a section after this one", "Name")
    write(tab, name)
    tab.touch("Length")
    tab.type(length)
    if load:
        tab.touch("Tap units")
        tab.type(load)
    tab.touch("Done", "Back")


def test_a_house_of_ten_sections_is_built_changed_and_reported(visit):
    tab = visit(size=SMALL)
    assert "Heating" in tab.touch("Jobs", "New job")
    tab.touch("Drinking water")
    add(tab, "supply", "hall", "4")
    add(tab, "hall", "floor 1", "3")
    add(tab, "floor 1", "bath", "5", "4")
    add(tab, "floor 1", "wc", "2", "1")
    add(tab, "hall", "kitchen", "6", "2")
    menu_of(tab, "floor 1").touch("Copy branch to another node")
    expect(tab.page.get_by_text("Copy floor 1 to which node?").first).to_be_visible()
    tab.touch("floor 1")
    assert names(tab) == "supply hall floor 1 bath wc floor 2 bath 2 wc 2 kitchen"

    menu_of(tab, "hall").touch("Insert a section before this one", "Name")
    write(tab, "wc")
    expect(tab.page.get_by_text("There already is a node 'wc'").first).to_be_visible()
    write(tab, "cellar")
    tab.touch("Back")
    add(tab, "kitchen", "garden", "9", "1")
    menu_of(tab, "floor 1").touch("Move branch to another node")
    expect(row(tab, "bath").locator("[data-tap]")).to_have_count(0)
    assert not re.search(KEYS, tab.touch("cellar"))
    moved = "supply cellar hall kitchen garden floor 1 bath wc floor 2 bath 2 wc 2"
    assert names(tab) == moved
    tab.touch("Report")
    expect(tab.page.get_by_text("garden").filter(visible=True).last).to_be_visible()


def test_a_double_tap_deletes_nothing_and_undo_outlasts_the_page(visit):
    tab = visit(size=SMALL)
    tab.touch("Jobs", "New job", "Drinking water")
    add(tab, "supply", "hall", "4", "2")
    for label, delete in (("hall", "Delete branch"), ("Job 1", "Delete job")):
        before = names(tab)
        box = row(tab, label).locator("[data-tap='row menu']").bounding_box()
        for _ in range(2):
            tab.page.touchscreen.tap(box["x"] + box["width"] / 2, box["y"] + box["height"] / 2)
            tab.settle()
        assert names(tab) == before
        if not tab.page.locator("dialog[open]").count():
            menu_of(tab, label)
        tab.touch(delete)
        assert label not in names(tab)
        tab.reload()
        tab.touch("Jobs", *["Job 1"] * (label == "hall"))
        expect(tab.page.get_by_text(f"'{label}' has been deleted.").first).to_be_visible()
        tab.touch("Undo")
        assert names(tab) == before
        tab.touch("Back")


def test_warnings_of_one_kind_are_folded(visit, converted, tmp_path):
    tab = visit(size=SMALL)
    radiators = [{"from": "a", "to": f"r{n}", "length": 4, "power": 900} for n in range(5)]
    main = {"from": "boiler", "to": "a", "length": 5, "job_pump_kpa": 3}
    tab.open_file("a.job", converted(write_job(tmp_path / "weak.csv", [main, *radiators])))
    assert tab.touch("weak").count("It starves") == 3
    shown = tab.touch("Balancing")
    assert (shown.count("It starves"), shown.count("pump too weak")) == (1, 4)
    assert "It starves" in tab.touch("r3")
    assert not re.search(KEYS, tab.touch("Back", "Back", "Summary"))
    last = tab.page.locator("details", has_text="It starves").get_by_text("r4: It starves")
    expect(last).to_be_hidden()
    tab.page.locator("summary", has_text="It starves").tap()
    expect(last).to_be_visible()
