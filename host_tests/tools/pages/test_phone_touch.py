"""The phone's page worked by touch alone, and with the phone's Back."""

import pytest
from playwright.sync_api import expect

from rigs.files import PROJECT
from rigs.phone import ANSWER, EXAMPLE, SMALL

pytest_plugins = ["rigs.phone"]


def row(tab, label):
    tab.settle()
    return tab.page.locator("[data-row]", has=tab.page.get_by_text(label, exact=True))


def back(tab):
    """Gives the text once the page has answered."""
    before = tab.page.evaluate("watch.asked()")
    tab.page.evaluate("history.back()")
    tab.page.wait_for_function("before => watch.asked() > before", arg=before)
    return tab.text


def middle(locator):
    box = locator.bounding_box()
    return box["x"] + box["width"] / 2, box["y"] + box["height"] / 2


def pad(tab):
    tab.settle()
    return tab.page.locator("#keypad")


def test_the_pad_is_there_only_while_a_number_is_typed(visit):
    tab = visit(size=SMALL)
    tab.touch("Size a pipe")
    expect(tab.page.locator("[data-key]:visible")).to_have_count(0)
    tab.touch("Load")
    assert "Load 2_ TE" in tab.type("2") and "12×1" in tab.text  # 0.117 l/s; 10×1 is not in stock
    tab.type("0")
    assert "Load 20 TE >Length" in tab.touch("Next") and ANSWER in tab.type("5+7")
    assert ANSWER in tab.touch("Done")
    expect(pad(tab)).to_be_hidden()
    expect(row(tab, "Length")).to_have_text("Length 12 m")

    assert ANSWER in tab.touch("Length", "Backspace", "Backspace", "Done")  # a length is needed
    tab.touch("Length factor")
    tab.type("1.55")
    assert "Length factor 1.5_" in tab.touch("Backspace")
    expect(pad(tab).get_by_text("Next")).to_be_hidden()
    assert "factor (1.2)" in tab.touch("Done", "Length factor", "Backspace", "Done")

    tab.touch("Load")
    expect(pad(tab).get_by_text("±")).to_be_hidden()
    tab.type("30")
    text = tab.touch("Done", "Back", "History")
    assert "30 TE" in text and "20 TE" in text
    tab.touch("Back", "Pressure budget", "Rise")
    assert "Rise -3_ m" in tab.type("3±")


def test_a_number_is_judged_when_it_is_finished(visit):
    tab = visit(size=SMALL)
    tab.touch("Pressure loss", "Flow")
    tab.type(".5")
    tab.touch("Size")
    assert "…" in tab.type("2") and "size" not in tab.text  # there is no size 2
    assert "1.62 m/s" in tab.type("2")
    tab.touch("Water temperature")
    assert "must be" not in tab.type("200") and "m/s" not in tab.page.inner_text("#answer")
    assert ">Water temperature 10°C" in tab.touch("Next") and "must be 1 to 95°C" in tab.text
    tab.type("60")
    assert "Copper 60°C" in tab.touch("Done")


def test_choices_units_and_sizes_are_lists(visit):
    tab = visit(size=SMALL)
    tab.tap(EXAMPLE)
    assert "Galvanised" in tab.touch("Pipe")  # past the handheld's first page
    expect(tab.page.locator(".chosen")).to_contain_text("Copper")
    assert "Size a pipe Galvanised" in tab.touch("Galvanised")
    assert ANSWER in tab.touch("Pipe", "Copper")
    assert "18×1 42.4 kPa" in tab.touch("Smaller") and ANSWER in tab.touch("Larger")

    assert "Load 22.271 l/min" in tab.touch("TE", "Load, l/min")  # 0.083 √20 l/s
    tab.touch("Load")
    tab.type("24.9")
    assert "Load 25 TE" in tab.touch("Done", "l/min", "Load, TE")
    tab.touch("Load")
    tab.type("30")
    assert "Load 30 l/min" in tab.touch("TE", "Load, l/min", "Done")  # digits are meant in it

    assert "Reynolds number" in tab.touch("Working")
    assert "Size 22×1.1" in tab.touch("Go on to Pressure loss")
    assert "is over the limit of 2 m/s." in tab.touch("Choose from a list", "15×1")


def test_a_remark_is_no_warning(visit):
    tab = visit(size=SMALL)
    tab.tap(EXAMPLE)
    tab.touch("Pipe", "Henco")
    expect(tab.page.locator("#remarks")).to_contain_text("0.01 mm")
    expect(tab.page.locator("#warnings")).to_be_empty()


def test_a_tally_has_plus_minus_and_tabs(visit):
    tab = visit(size=SMALL)
    tab.touch("Demand", "Fixtures", *["Basin mixer: one more"] * 3, "Basin mixer: one less")
    assert "1.5 TE 0.102 l/s" in tab.text  # 0.75 TE each, and 0.083 √TE
    tab.touch("Hot", "Bath mixer")
    assert ">Bath mixer 12 " in tab.type("12")
    assert "Fixtures 14" in tab.touch("Back")


def test_a_fittings_name_explains_it_and_counts_nothing(visit):
    tab = visit(size=SMALL)
    tab.touch("Fittings", "Fittings")
    expect(row(tab, "Bend")).to_contain_text("Angle 90°, Radius/bore 1.5")
    assert "A smooth bend" in tab.touch("Bend") and "Σζ 0 " in tab.touch("Back")
    assert "disc that turns" in tab.touch("Valves", "Butterfly valve")
    tab.touch("Back", "Globe valve", "ζ")
    tab.type("4")
    assert "Σζ 4.00" in tab.touch("Done", "Count one")


def test_what_is_cleared_can_be_undone_after_leaving(visit):
    tab = visit(size=SMALL)
    tab.tap(EXAMPLE)
    assert "Load 0 TE" in tab.touch("Menu", "Start afresh")
    assert ANSWER in tab.touch("Back", "Size a pipe", "Undo")
    expect(tab.page.locator("#undo")).to_be_hidden()
    tab.touch("Back", "Demand", "Fixtures", "Basin mixer: one more", "Menu", "Clear the tally")
    assert "Basin mixer 1" in tab.touch("Undo")


@pytest.mark.parametrize("size", [(320, 568), (568, 320)])
def test_nothing_opens_under_the_finger(visit, converted, size):
    tab = visit(size=size, ratio=1)
    tab.open_file("house.job", converted(PROJECT / "examples/house.csv"))
    for screen in (None, "Terraced house"):
        before = tab.touch(screen) if screen else tab.text
        for menu in tab.page.get_by_label("Menu of").all()[:5]:
            menu.scroll_into_view_if_needed()
            x, y = middle(menu)
            tab.page.touchscreen.tap(x, y)
            tab.settle()
            popup = tab.page.locator("#popup").bounding_box()
            assert (
                x > popup["x"] + popup["width"] + 20
                or not -20 < y - popup["y"] < popup["height"] + 20
            )
            tab.page.touchscreen.tap(x, y)
            if tab.settle() and tab.page.locator("#popup").is_visible():
                back(tab)
        assert len(tab.text.split()) == pytest.approx(len(before.split()), abs=1)


def test_a_double_tap_reaches_nothing_that_its_first_half_brings(visit, converted):
    at_once = "Object.defineProperty(Event.prototype, 'timeStamp', { value: 0 })"  # on any machine
    tab = visit(size=(360, 600), before=at_once)
    tab.tap(EXAMPLE)

    def twice(label):
        place = middle(tab.find(label))
        for _ in range(2):
            tab.page.touchscreen.tap(*place)
            tab.settle()
        return tab.text

    twice("Velocity limit")
    assert "Size a pipe" in twice("Done") and "Velocity limit 2 m/s" in tab.text
    expect(pad(tab)).to_be_hidden()
    tab.open_file("house.job", converted(PROJECT / "examples/house.csv"))
    tab.touch("Terraced house", "Menu of toilet")
    twice("Move branch to another node")
    expect(tab.page.locator("#prompt")).to_be_visible()
    tab.touch("Cancel", "toilet")
    fixtures = tab.find("Fixtures")
    fixtures.scroll_into_view_if_needed()
    box = fixtures.bounding_box()
    shown = []
    for _ in range(2):  # where the list has a +
        tab.page.touchscreen.tap(box["x"] + box["width"] - 15, box["y"] + box["height"] / 2)
        shown.append(tab.text)
    assert "Basin mixer" in shown[0] and shown[0] == shown[1]


def test_a_pipe_table_tells_of_the_size_that_is_tapped(visit):
    assert "0.31 l/m" in visit(size=SMALL).touch("Pipe tables", "22×1.1")  # π/4 × 19.8² mm²


def test_a_number_outlasts_back_and_closing_the_page(visit):
    tab = visit(size=SMALL)
    tab.touch("Size a pipe", "Load")
    tab.type("20")
    assert ">Load 20 TE" in back(tab)
    expect(pad(tab)).to_be_hidden()
    tab.touch("Length")
    tab.type("7")
    assert "Length 7 m" in tab.touch("Back", "Size a pipe")
    tab.touch("Length")
    tab.type("12")
    tab.page.close()
    assert ANSWER in visit(tab).touch("Size a pipe")


def test_every_back_finds_an_entry_that_chrome_does_not_skip(visit):
    """Chrome skips them all once one is added after a Back, without a touch in between."""
    spy = """window.skipped = false;
        let untouched = true;
        addEventListener("popstate", () => { untouched = true; });
        addEventListener("pointerup", () => { untouched = false; }, true);
        const push = history.pushState.bind(history);
        history.pushState = (...all) => { skipped ||= untouched; push(...all); };"""
    tab = visit(size=SMALL, before=spy)
    tab.touch("Fittings", "Fittings", "Bend", "Angle")
    tab.type("200")
    assert "must be 1 to 180" in back(tab) and "must be" not in back(tab)
    assert "Half bend" in back(tab) and "Velocity" in back(tab)
    tab.touch("Pipe")
    assert ">Pipe Copper" in back(tab)
    tab.touch("Files")
    expect(tab.page.locator("#files")).to_be_visible()
    tab.page.evaluate("history.back()")
    expect(tab.page.locator("#files")).to_be_hidden()
    assert "2 Pressure loss" in back(tab)
    tab.page.wait_for_function("!history.state")
    assert not tab.page.evaluate("skipped")
    tab.page.go_back()
    assert tab.page.url == "about:blank"


def test_a_hardware_keyboard_works_without_the_pad(visit):
    tab = visit()
    for key in ["1", "2", "0", "Enter", "1", "2", "5", "Backspace", "Enter", "Backspace"]:
        tab.page.keyboard.press(key)
    assert ANSWER in tab.text
    expect(pad(tab)).to_be_hidden()
    for key in ["7", "Escape", "ArrowDown", "ArrowDown", "ArrowDown", "#", "ArrowDown", "Enter"]:
        tab.page.keyboard.press(key)
        tab.settle()
    assert "Load 20 TE" in tab.text and "Pipe Plastic" in tab.text


# examples/house.csv: from, to, the numbers, the fixtures, and the pipe where it changes.
HOUSE = [
    ("supply", "meter box", {"Length": "4", "Water meter Q3": "2.5"}, [], "PE SDR11"),
    ("meter box", "toilet", {"Length": "2"}, ["WC cistern", "Hand-rinse tap"], "as the job"),
    ("meter box", "kitchen", {"Length": "7"}, ["Kitchen mixer"], "as the job"),
    ("kitchen", "garden", {"Length": "4"}, ['Hose tap ½"'], ""),
    ("meter box", "landing", {"Length": "5", "Rise": "3"}, [], "as the job"),
    (
        "landing",
        "bathroom",
        {"Length": "3"},
        ["Shower mixer", "Basin mixer", "WC cistern"],
        "Multilayer",
    ),
    ("landing", "attic", {"Length": "4", "Rise": "3"}, [], ""),
    ("attic", "boiler", {"Length": "1", "Appliance loss": "20", "Heater setting": "60"}, [], ""),
    (
        "boiler",
        "bathroom hot",
        {"Length": "5", "Rise": "3±"},
        ["Shower mixer", "Basin mixer"],
        "Multilayer",
    ),
    ("boiler", "kitchen hot", {"Length": "12", "Rise": "6±"}, ["Kitchen mixer"], ""),
]


def write(tab, name):
    tab.page.keyboard.insert_text(name)
    return tab.touch("Done")


def test_a_house_is_entered_and_reported_without_a_key(visit, converted):
    tab = visit(size=SMALL, ratio=1)
    tab.touch("Jobs", "New job", "Drinking water", "supply", "Supply pressure")
    tab.type("250")
    tab.touch("Back")
    for start, end, numbers, fixtures, pipe in HOUSE:
        tab.touch(f"Menu of {start}", "Add a section after this one", "Name")
        write(tab, end)
        for label, number in numbers.items():
            tab.touch(label)
            tab.type(number)
        if "Heater setting" in numbers:
            tab.touch("Done", "The heater is at", "the end of this pipe")
        if fixtures:
            tab.touch("Fixtures", *[f"{fixture}: one more" for fixture in fixtures], "Back")
        tab.touch(*["Pipe", pipe] * bool(pipe), "Back")
    figures = tab.page.locator("[data-row] :is(.label, .size, .value)")
    typed = figures.all_text_contents()
    tab.touch("Report")
    expect(tab.page.frame_locator("#reader iframe").locator("body")).to_contain_text(
        "Governing outlet: bathroom hot"
    )
    tab.touch("Close")
    tab.open_file("house.job", converted(PROJECT / "examples/house.csv"))
    tab.touch("Terraced house")
    assert figures.all_text_contents()[1:] == typed[1:] and len(typed) == 2 + 3 * 10


def test_a_sections_name_and_number_are_kept(visit):
    tab = visit(size=SMALL, ratio=1)
    tab.touch("Jobs", "New job", "Drinking water", "Add a section after supply", "Name")
    write(tab, "supply")
    expect(tab.page.locator("#name")).to_contain_text("There already is a node 'supply'")
    tab.page.locator("#typed").fill("Jan’s <b>“bad”")
    back(tab)
    expect(tab.page.locator("h1")).to_have_text("""supply › Jan's <b>"bad\"""")
    tab.touch("Tap units")
    assert "0.166 l/s" in tab.type("4") and "0.551 l/s" in tab.type("4")  # 0.083 √TE
    tab.page.close()
    assert "1 m · 44 TE" in visit(tab).touch("Jobs", "Job 1")


def test_a_touch_for_a_screen_that_has_gone_is_dropped(visit):
    tab = visit(size=SMALL)
    tab.page.evaluate("for (const _ of [1, 2]) document.querySelectorAll('.body')[3].click()")
    assert ">Supply pressure" in tab.text


def test_a_key_counts_once_however_late_its_click(visit):
    tab = visit(size=SMALL)
    tab.tap("1")
    tab.page.evaluate(
        """() => {
            const key = document.querySelector('[data-key="7"]');
            const late = (event) => Object.defineProperty(event, "timeStamp", { value: 1e12 });
            const click = () => key.dispatchEvent(late(new MouseEvent("click", { detail: 1 })));
            key.dispatchEvent(new PointerEvent("pointerdown"));
            key.dispatchEvent(new PointerEvent("pointerup"));
            click();
            click();  // without a touch, as from a screen reader
        }"""
    )
    assert "Load 77_ TE" in tab.text
