"""The phone's page under a finger, and against the laptop's runtime."""

import re
from itertools import pairwise

import pytest
from playwright.sync_api import expect

from pipecalc_tools.development.tour import TOUR
from pipecalc_tools.device import screen
from pipecalc_tools.device.keypad import KEYS, parse_script
from pipecalc_tools.device.runtime.model import Model
from rigs.chance import Chance
from rigs.files import TESTS
from rigs.phone import ANSWER, EXAMPLE, SETTINGS, SMALL, stored

pytest_plugins = ["rigs.phone"]


FIGURE = r"\d+(?:[.,]\d+)?"
FAULTS = (TESTS / "rigs/page_faults.js").read_text(encoding="utf-8")


def random_keys(chance, count):
    """From the home menu into some screen, again and again."""
    weighted, keys = [*KEYS, *["ENT", "DOWN", "RIGHT", "F1"] * 3], []
    while len(keys) < count:
        entrance = chance.choice([*"1234567", "51", "52", *(f"7{entry}" for entry in "1234567")])
        keys += ["ESC"] * 6 + [*entrance] + chance.choices(weighted, k=42)
    return keys[:count]


def test_the_readme_example_asks_for_nothing_outside_its_folder(visit, host):
    tab, asked = visit(), []
    tab.page.context.on("request", lambda request: asked.append(request.url))
    tab.reload()
    assert ANSWER in tab.tap(EXAMPLE)
    assert asked and all(address.startswith(host.address) for address in asked)


@pytest.mark.parametrize("language", ["en", "nl"])
def test_the_same_keys_give_the_handhelds_figures_in_whole_words(visit, switch_on, language):
    tab, size = visit(size=SMALL, locale=language), (254, 160)
    laptop = switch_on(language, board=Model(size, displays=(), dims=False, roomy=True))
    keys = parse_script(" ".join(f"{stop.opening} {stop.using}" for stop in TOUR))
    keys += random_keys(Chance(len(language + tab.text)), 300)
    frames = [laptop.frames([key])[0] for key in keys]  # it saves after each, as a phone does
    for number, (frame, seen) in enumerate(zip(frames, tab.press(keys, looking=True), strict=True)):
        lines, text = screen.as_lines(frame, size), seen["text"]
        at_cursor = [line for line in lines if line.lstrip().startswith(">")]
        answer = [below for rule, below in pairwise(lines) if rule.startswith("─")][:1]
        if "_" in "".join(at_cursor) and ("…" in text or not seen["answers"]):
            answer = []  # a phone does not judge a number that is still being typed
        wanted = set(re.findall(FIGURE, " ".join(at_cursor + answer)))
        assert wanted <= set(re.findall(FIGURE, text)), (number, text, lines)
        assert not re.search(r"\b(snelh|temp|inw|manom|omg|Hydr|Opp|Geperf)\.", text, re.I), text
    assert not any("errors" in name for name in stored(tab))


def test_memory_levels_off_over_many_keys(visit):
    tab, chance, live, taken = visit(size=SMALL, ratio=1), Chance(1), [], []
    for count in (0, 300, 300):
        tab.tap(f"{SETTINGS} RIGHT ESC ESC")  # the other language, whose code is loaded anew
        tab.press(random_keys(chance, count) + ["ESC"] * 8)
        for figures, figure in zip((live, taken), tab.memory(), strict=True):
            figures.append(figure)
    assert max(live) < 1.1 * live[0] < 1e6, live
    assert taken[-1] == taken[0] < 40e6, taken
    assert not any("errors" in name for name in stored(tab))


def test_it_fills_the_screen_upright_and_on_its_side(visit):
    tab = visit(ratio=1, locale="nl")
    tab.tap(f"{EXAMPLE} LEFT")
    tab.touch("Lengte")
    for size in ((390, 844), (412, 915), (768, 1024)):
        for width, height in (size, size[::-1]):
            tab.page.set_viewport_size({"width": width, "height": height})
            assert tab.page.evaluate(FAULTS) == [], (width, height)
            done = tab.find("Klaar").bounding_box()
            assert width - 12 < done["x"] + done["width"] <= width
            assert height - 12 < done["y"] + done["height"] <= height
            expect(tab.page.locator("#warnings")).to_be_in_viewport(ratio=0.99)


def test_lists_scroll_by_finger_and_follow_the_cursor(visit):
    tab = visit(size=(360, 500), ratio=1)
    first, last = (tab.page.locator("[data-row]").nth(at) for at in (0, -1))
    touch = tab.page.context.new_cdp_session(tab.page)
    for kind, y in (("touchStart", 400), *(("touchMove", y) for y in range(380, 100, -40))):
        touch.send("Input.dispatchTouchEvent", {"type": kind, "touchPoints": [{"x": 90, "y": y}]})
    touch.send("Input.dispatchTouchEvent", {"type": "touchEnd", "touchPoints": []})
    expect(first).not_to_be_in_viewport()
    assert "pipecalc >1 Size a pipe" in tab.text
    tab.tap("2 UP")
    expect(last).to_be_in_viewport(ratio=0.99)
    assert last.evaluate("row => getComputedStyle(row).userSelect") != "none"


def test_a_thumb_that_slides_types_one_digit_and_a_double_tap_two(visit):
    tab = visit()
    touch = tab.page.context.new_cdp_session(tab.page)

    def middle(key):
        box = tab.page.locator(f'[data-key="{key}"]').bounding_box()
        return {"x": box["x"] + box["width"] / 2, "y": box["y"] + box["height"] / 2}

    def finger(kind, *points):
        touch.send("Input.dispatchTouchEvent", {"type": kind, "touchPoints": list(points)})

    tab.touch("Size a pipe", "Load")
    finger("touchStart", middle("2"))
    finger("touchMove", middle("3"))
    finger("touchEnd")
    touch.send("Input.synthesizeTapGesture", middle("5") | {"tapCount": 2})
    assert "Load 255 TE" in tab.tap("ENT")
    assert tab.page.evaluate("visualViewport.scale") == 1


def test_it_starts_in_the_phones_language_until_another_is_chosen(visit, cli, host):
    assert "Size a pipe" in visit(locale="fr-FR").text
    tab = visit(locale="nl-BE")
    assert "Projecten" in tab.text
    expect(tab.page.locator("html")).to_have_attribute("lang", "nl")
    expect(tab.page.locator("#done")).to_have_text("Klaar")
    assert "Language English" in tab.tap(f"5 ESC {SETTINGS} RIGHT")
    assert "Brightness" not in tab.text and "Sleep" not in tab.text and "Display" not in tab.text
    assert "New job" in tab.tap("ESC 5")
    expect(tab.page.locator("#open-files")).to_have_text("Files")
    tab.reload()
    assert "Size a pipe" in tab.text

    cli("web", host.folder, "--language", "nl")
    assert "Projecten" in visit(locale="en-US").text


def test_a_screen_reader_hears_what_changed(visit):
    tab = visit()
    expect(tab.page.get_by_role("button", name="Sewer")).to_have_count(1)
    tab.page.evaluate(
        """changed = new Set();
        new MutationObserver((all) => all.forEach(({ target }) => changed.add(target)))
            .observe(document.querySelector("#text[aria-live]"), { childList: true, subtree: true })
        """
    )
    tab.press(["DOWN"])
    changed = tab.page.evaluate("[...changed].map((line) => line.textContent.trim())")
    assert changed == ["1 Size a pipe", ">2 Pressure loss"]


def test_a_name_from_the_phones_keyboard_stays_text(visit):
    tab = visit()
    tab.tap("5 1 ENT")
    tab.touch("Name")
    tab.page.keyboard.type("<b>Muur 12#\n")
    expect(tab.page.locator("#text")).to_contain_text("<b>Muur 12#")
    tab.reload()
    assert "2 <b>Muur 12#" in tab.tap("5")
    tab.page.locator("#open-files").tap()
    expect(tab.page.locator("#jobs span")).to_have_text("<b>Muur 12#")
