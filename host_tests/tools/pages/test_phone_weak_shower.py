"""The weak shower on the phone, by touch."""

import re

from rigs.files import TESTS
from rigs.phone import SMALL

pytest_plugins = ["rigs.phone"]


def test_a_weak_shower_is_explained_and_cured(visit, converted):
    tab = visit(size=SMALL, ratio=1)
    tab.open_file("complaint.job", converted(TESTS / "data/water/complaint.csv"))
    tab.tap("ESC ESC")
    page = tab.touch("Jobs", "complaint", "Why?")
    assert re.search("It has 84.6 kPa.*In the supply 67.0.*Widen hall › first floor", page)
    assert tab.touch("Back", "shower hot", "Where the pressure goes") == page
    assert "It has 119" in tab.touch("Back", "Menu of kitchen hot", "Where the pressure goes")
    assert "this pipe is cold" in tab.touch("Back", "combi")
    assert "this pipe is hot" in tab.touch("The heater is at", "the start of this pipe")
    tab.touch("The heater is at", "the end of this pipe", "Back")
    for riser in ("first floor", "attic"):
        tab.touch(riser, "Size")
        tab.type("22")
        tab.touch("Done", "Back")
    assert "+9.12 kPa" in tab.text
    assert "-92.4 kPa" in tab.touch("meter", "Flow test: read at", "meter", "Back")
