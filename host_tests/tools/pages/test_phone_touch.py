"""The phone's page worked by touch alone, and with the phone's Back."""

from playwright.sync_api import expect

from rigs.phone import ANSWER, SMALL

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


def test_rows_choices_and_units_are_tapped(visit):
    tab = visit(size=SMALL)
    tab.touch("Size a pipe")
    assert "Load 2_ TE" in tab.tap("2") and "12×1" in tab.text  # 0.117 l/s; 10×1 is not in stock
    tab.tap("0")
    assert "Load 20 TE >Length" in tab.touch("Length") and ANSWER in tab.tap("12")
    expect(row(tab, "Length")).to_have_text("Length 12 m")

    assert "Galvanised" in tab.touch("Pipe")  # past the handheld's first page
    expect(tab.page.locator(".chosen")).to_contain_text("Copper")
    assert "Size a pipe Galvanised" in tab.touch("Galvanised")
    assert ANSWER in tab.touch("Pipe", "Copper")

    row(tab, "Load").locator(".units").tap()
    assert "Load 22.271 l/min" in tab.touch("Load, l/min")  # 0.083 √20 l/s
    assert ANSWER in tab.text

    tab.touch("Water temperature")
    tab.tap("200")
    assert ">Water temperature 10°C" in tab.touch("Length") and "must be 1 to 95°C" in tab.text

    tab.touch("Length")
    tab.page.locator("#answer").tap()
    assert "Reynolds number" in tab.text
    assert "Size 22×1.1" in tab.touch("Go on to Pressure loss")
    row(tab, "Size").get_by_label("Choose from a list").tap()
    assert "is over the limit of 2 m/s." in tab.touch("15×1")
    tab.touch("Menu", "Start afresh")
    assert "Give a flow, a velocity or a pressure" in tab.text


def test_a_tally_has_plus_minus_and_tabs(visit):
    tab = visit(size=SMALL)
    tab.touch("Demand", "Fixtures")
    for label in ("one more", "one more", "one more", "one less"):
        tab.page.get_by_label(f"Basin mixer: {label}").tap()
    assert "1.5 TE 0.102 l/s" in tab.text  # 0.75 TE each, and 0.083 √TE
    tab.touch("Hot", "Bath mixer")
    assert ">Bath mixer 12 " in tab.tap("12")
    assert "Fixtures 14" in tab.touch("Back")

    tab.touch("Back", "Fittings", "Fittings")
    expect(row(tab, "Bend")).to_contain_text("Angle 90°, Radius/bore 1.5")
    assert ">Angle 90°" in tab.touch("Bend")


def test_back_is_escape_until_the_first_screen(visit):
    tab = visit(size=SMALL)
    tab.touch("Size a pipe", "Pipe")
    assert ">Pipe Copper" in back(tab)
    tab.tap("UP UP 7")
    assert ">Length 10 m" in back(tab)
    tab.page.locator("#open-files").tap()
    expect(tab.page.locator("#files")).to_be_visible()
    tab.page.evaluate("history.back()")
    expect(tab.page.locator("#files")).to_be_hidden()
    assert "2 Pressure loss" in back(tab)

    tab.tap("5 1 ESC ESC")
    tab.page.wait_for_function("!history.state")
    tab.page.go_back()
    assert tab.page.url == "about:blank"


def test_a_job_is_made_by_touch_and_its_answer_follows_each_digit(visit):
    tab = visit(size=SMALL)
    tab.touch("Jobs", "New job", "Add a section after 1", "Tap units")
    assert "0.166 l/s" in tab.tap("4") and "0.551 l/s" in tab.tap("4")  # 0.083 √TE
    assert "Tap units 0 TE" in tab.tap("ESC") and "Nothing draws water" in tab.text
    tab.tap("4")
    tab.touch("Heater setting")
    tab.tap("60")
    tab.touch("Name")
    tab.page.keyboard.type("Jan’s <b>“bad”\n")
    expect(tab.page.locator("h1")).to_have_text("""1 › Jan's <b>"bad\"""")
    tab.touch("Back")
    expect(tab.page.locator("[data-row]").last).to_contain_text(
        """Jan's <b>"bad" 15×1 1 m · 4 TE · heater 60°C · hot water"""
    )
    tab.page.get_by_label("Menu of Jan's").tap()
    assert ">2 15×1 298 kPa 1 m · 4 TE" in tab.touch("Copy branch")
    assert "Lowest supply pressure" in tab.touch("Summary")


def test_a_touch_for_a_screen_that_has_gone_is_dropped(visit):
    tab = visit(size=SMALL)
    tab.page.evaluate("for (const _ of [1, 2]) document.querySelectorAll('[data-row]')[3].click()")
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
