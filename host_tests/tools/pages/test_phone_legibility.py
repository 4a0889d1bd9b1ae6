"""Every screen of the phone's page, on the smallest phone, upright and on its side, in large text.

With PIPECALC_PICTURES set to a folder, each screen is saved there to be looked at.
"""

import os
import re

import pytest

from pipecalc_tools.development.tour import TOUR
from rigs.files import PROJECT, TESTS

pytest_plugins = ["rigs.phone"]

FAULTS = (TESTS / "rigs/page_faults.js").read_text(encoding="utf-8")
SIZES = [(320, 568, 16), (320, 568, 32), (568, 320, 32)]  # and that of the text
KEYS = re.compile(r"\b(F1|F2|ENT|ESC|LEFT|RIGHT|UP|DOWN)\b|[#‹]|\(\*\)|menu \d")
CLICK = """async ([selector, index]) => {
    const found = [...document.querySelectorAll(selector)].filter((each) => each.checkVisibility());
    const target = typeof index === "number"
        ? found.at(index)
        : found.find((each) => each.textContent.match(index));
    target?.click();
    await watch.idle();
    return target && (document.querySelector("dialog[open]") ?? document.body).innerText;
}"""


class Walk:
    """Clicks, which are much quicker than taps, and notes what is wrong with each screen."""

    def __init__(self, tab, name):
        self.tab, self.page, self.name = tab, tab.page, name
        self.faults, self.seen, self.text = {}, set(), ""

    def click(self, selector, index=0):
        """`index` may also be a pattern for its text."""
        self.text = self.page.evaluate(CLICK, [selector, index])
        return bool(self.text)

    def look(self):
        if self.text in self.seen:
            return
        self.seen.add(self.text)
        place = f"{self.name}-{len(self.seen):03}"
        keys = [f"a key: {found[0]}" for found in KEYS.finditer(self.text)]
        for fault in self.page.evaluate(FAULTS) + keys:
            self.faults.setdefault(fault, place)
        if folder := os.environ.get("PIPECALC_PICTURES"):
            self.page.screenshot(path=f"{folder}/{place}.png")

    def into(self, selector, index=0, then=lambda: None):
        """Looks at what that opens, if it is there, and comes back."""
        if found := self.click(selector, index):
            self.look()
            then()
            self.click("#back")
        return found

    def menu(self, selector="#menu", index=0):
        """And its last entry, which is the help."""
        if self.click(selector, index):
            self.look()
            self.into("#options .body", -1)

    def tabs(self):
        for index in range(1, self.page.locator("#tabs button").count()):
            self.click("#tabs button", index)
            self.look()
        if self.page.locator(".explained").count():
            self.into(".explained .body")
        self.menu()

    def form(self):
        if self.click(":is(.given, .derived) .body"):
            self.look()
            self.click("#done")
        self.into("#rows .opens .body", then=self.tabs)
        self.into(".units")
        self.into(".choice .body")
        self.into("#answer .working")
        self.menu()

    def job(self):
        self.into("#answer .working", then=lambda: self.click("summary") and self.look())
        self.into("#offers button", 1, then=lambda: self.into("#rows .body"))
        self.into("#rows .row > .icon", 1)
        self.click("#rows .row > .icon", -1)
        assert self.into("#options .body", "Move|erplaats")
        self.click("#rows .row > .icon", -1)
        assert self.click(".destructive .body")
        self.look()
        assert self.click("#undo button")
        self.into("#rows .body", 0, then=self.form)
        self.into("#rows .body", -1, then=self.section)

    def section(self):
        self.click(".named .body")
        self.look()
        self.click("#drop-name")
        self.form()

    def screen(self):
        kind = self.page.locator("main").get_attribute("data-kind")
        if kind == "form":
            self.form()
        elif self.page.locator("#rows .row > .icon").count():  # the jobs
            self.into("#rows .body")
            for index in range(3):
                self.into("#rows .row:has(> .icon) .body", index, then=self.job)

    def everywhere(self):
        self.look()
        for index in range(self.page.locator("[data-row]").count()):
            self.into("[data-row] .body", index, then=self.screen)
            assert self.page.locator("main").get_attribute("data-kind") == "home", self.tab.text
        self.page.locator("#open-files").tap()
        self.page.locator("#files").wait_for()
        self.text = self.page.locator("#files").inner_text()
        self.look()
        self.page.locator("#files .close").tap()


@pytest.mark.parametrize(("language", "scheme"), [("en", "light"), ("nl", "dark")])
def test_every_screen_is_legible_and_names_no_key(visit, converted, tmp_path, language, scheme):
    heating = tmp_path / "heating.csv"  # with a radiator too small for its valve
    heating.write_text((PROJECT / "examples/heating.csv").read_text().replace(",750,", ",30,"))
    tab, faults = visit(ratio=1, locale=language, color_scheme=scheme), []
    tab.tap(" ".join(f"{stop.opening} {stop.using}" for stop in TOUR))  # fills in the forms
    for sheet in (TESTS / "data/jobs/tower.csv", TESTS / "data/jobs/circulation.csv", heating):
        tab.open_file("a.job", converted(sheet))
    tab.touch("Back" if language == "en" else "Terug")
    for width, height, text in SIZES:
        tab.page.set_viewport_size({"width": width, "height": height})
        tab.page.evaluate("size => { document.documentElement.style.fontSize = size }", f"{text}px")
        walk = Walk(tab, f"{language}-{width}-{text}")
        walk.everywhere()
        assert len(walk.seen) > 120
        faults += [f"{where} {fault}" for fault, where in walk.faults.items()]
    assert not faults, "\n".join(faults)
