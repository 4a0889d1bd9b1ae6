"""A house's radiators entered on the phone, by touch."""

import re

from rigs.phone import SMALL

pytest_plugins = ["rigs.phone"]


def test_a_room_needs_only_what_differs_from_the_last(visit):
    tab = visit(size=SMALL)
    tab.touch("Jobs", "New job", "List of rooms with radiators", "All rooms", "Flow temperature")
    tab.type("55")
    tab.touch("Next")
    tab.type("45")
    tab.touch("Done", "Back", "Add a room", "Length")
    tab.type("1600")
    assert "gives 1397 W" in tab.touch("Done")
    tab.touch("Valve", "RA-DV", "Next room", "Length")
    tab.type("800")
    tab.touch("Done", "Next room")
    shown = tab.touch("Back")
    assert "room 1 preset 122 l/h" in shown and "room 2 preset 61 l/h" in shown
    assert "room 3" not in shown and "≥10.0" in shown
    assert not re.search(r"\b(ENT|F2|RIGHT)\b", tab.touch("Menu", "Help"))
    tab.touch("Back", "Menu", "Add the pipes", "Back")
    tab.touch("Add a section after room 2", "Back")
    assert tab.page.locator("#rows [data-row]").count() == 4  # unlike an empty room, it is kept
