"""What any screen can offer a phone, and what a phone says in the place of the handheld's keys."""

import re

import pytest

from pipecalc_tools.common.translations import translations
from pipecalc_tools.device.compile.sources import texts
from pipecalc_tools.device.compile.wording import whole_labels
from pipecalc_tools.office.tables.pack import decode

KEYS = re.compile(r"\b(F1|F2|ENT|ESC|LEFT|RIGHT|UP|DOWN)\b|#|‹ |menu \d")
# Sentences that only the handheld's own renderer and its way of typing names show.
NOT_ON_A_PHONE = ("Type over the name", "0 space", "F2 also inserts", "F2 in the tree")

SHELF = """
from pipecalc.touch import taps
from pipecalc.touch.sheet import Sheet
from pipecalc.ui.rows import DESTRUCTIVE, NAMED
from pipecalc.ui.screen import List, Menu, Page
class Shelf(List):
    def __init__(self):
        self.names, self.gone, self.moving = ["a", "b", "c"], None, None
    def count(self):
        return len(self.names)
    def row(self, index, room):
        return self.names[index], "", NAMED
    def row_action(self, index):
        if self.moving is None:
            return lambda: app.push(Page("", ("!Two are bent", "· one", "· other", "The end")))
        return None if index == self.moving else self.drop
    def row_menu(self, index):
        entries = [("Move", self.lift), ("Delete", self.delete, DESTRUCTIVE)]
        return lambda: app.push(Menu("", entries, passing=True))
    def lift(self):
        self.moving = self.cursor
    def drop(self):
        self.names.insert(self.cursor, self.names.pop(self.moving))
        self.moving = None
    def delete(self):
        self.gone = self.names.pop(self.cursor)
    def prompt(self):
        return "" if self.moving is None else "Where to?"
    def undoable(self):
        return self.gone and (self.gone + " has gone", lambda: self.names.append(self.gone))
app.canvas = Sheet(FOLDERS["code"])
app.push(Shelf())
def tap(*what):
    taps.tap(app, *what)
    app.draw()
    seen.append(app.canvas.view)
"""


def of_rows(view, key):
    return [row[key] for row in view["rows"]]


def test_a_screen_offers_menus_targets_an_undo_and_folded_details(run_in_app):
    menu, picking, moved, _menu, deleted, undone, page = run_in_app(f"""{SHELF}
for each in (("row menu", 0), ("row", 0), ("row", 2), ("row menu", 0), ("row", 1), ("undo",)):
    tap(*each)
tap("row", 0)""")
    assert menu["over"] and of_rows(menu, "state") == ["opens", "destructive"]
    assert picking["prompt"] == "Where to?" and of_rows(picking, "tap") == [False, True, True]
    assert not any(of_rows(picking, "menu")) and of_rows(moved, "label") == list("bca")
    assert deleted["undo"] == "b has gone" and of_rows(undone, "label") == list("cab")
    folded = {"warning": "Two are bent", "folded": ["one", "other"]}
    assert page["parts"] == [folded, {"text": "The end"}]


@pytest.mark.parametrize("language", ["en", "nl"])
def test_every_sentence_that_names_a_key_is_reworded(language):
    """Labels and hints are shorter, and the walk in test_phone_legibility.py meets them."""
    phrases, used = translations(language, "by_touch"), set()
    for english in texts():
        text = translations(language, "handheld").get(english, english)
        for phrase, by_touch in phrases.items():
            used |= {phrase} if phrase in text else set()
            text = text.replace(phrase, by_touch)
        if len(english) > 30 and not english.startswith(NOT_ON_A_PHONE):
            assert not KEYS.search(text), text
    assert set(phrases) - used <= {" (*)"}  # which is added to a text
    assert not [whole for whole, *_ in whole_labels(language).values() if KEYS.search(whole)]


@pytest.mark.parametrize("language", ["en", "nl"])
def test_every_fitting_is_explained(pack, language):
    keys = {row["fitting"] for row in decode(pack)["fittings"]}
    assert set(translations(language, "explained")) == keys
