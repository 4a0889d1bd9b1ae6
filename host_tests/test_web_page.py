"""The phone's page under a finger, and against the laptop's runtime."""

import io
from base64 import b64decode
from itertools import groupby

import pytest
from PIL import Image
from playwright.sync_api import expect

from pipecalc_tools import screen
from pipecalc_tools.keypad import KEYS, parse_script
from pipecalc_tools.runtime.model import Model
from pipecalc_tools.tour import TOUR
from rigs.chance import Chance
from rigs.phone import ANSWER, EXAMPLE, SETTINGS, stored

pytest_plugins = ["rigs.phone"]


def canvas_size(tab):
    tab.settle()
    return tuple(tab.page.locator("canvas").evaluate("canvas => [canvas.width, canvas.height]"))


def assert_sharp(tab, box, ratio):
    """Two colours, and all dots equally wide. Chromium's emulation rounds the outer edge."""
    left, top, dot = box["x"], box["y"], round(box["width"] * ratio / 160)
    inside = left + 1, top + 1, left + box["width"] - 1, top + box["height"] - 1
    picture = Image.open(io.BytesIO(tab.page.screenshot())).convert("RGB")
    picture = picture.crop([round(ratio * at) for at in inside])
    assert {colour for _, colour in picture.getcolors()} == {screen.LIT, screen.DARK}
    for y in range(0, picture.height, 3 * dot):
        row = groupby(picture.getpixel((x, y)) for x in range(picture.width))
        runs = [len(list(run)) for _colour, run in row]
        assert all(run % dot == 0 for run in runs[1:-1]), runs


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


@pytest.mark.parametrize(
    ("size", "language"), [((390, 844), "en"), ((320, 568), "nl"), ((320, 452), "en")]
)
def test_the_screens_and_their_text_are_the_laptops(visit, switch_on, size, language):
    tab = visit(size=size, ratio=2, locale=language)
    canvas = canvas_size(tab)
    laptop = switch_on(language, board=Model(canvas, displays=(), dims=False))
    keys = parse_script(" ".join(f"{stop.opening} {stop.using}" for stop in TOUR))
    keys += random_keys(Chance(size[1]), 500)
    for number, (key, seen) in enumerate(zip(keys, tab.press(keys, looking=True), strict=True)):
        (frame,) = laptop.frames([key])
        assert seen["text"].split("\n") == screen.as_lines(frame, canvas), number
        assert b64decode(seen["pixels"]) == frame, number


def test_memory_levels_off_over_ten_thousand_keys(visit):
    tab, chance, live, taken = visit(size=(320, 452)), Chance(1), [], []
    for _ in range(5):
        tab.press(random_keys(chance, 2000) + ["ESC"] * 8)
        for figures, figure in zip((live, taken), tab.memory(), strict=True):
            figures.append(figure)
    assert live[-1] < 1.15 * live[1] < 1e6, live
    assert taken[-1] == taken[0] < 40e6, taken
    assert not any("errors" in name for name in stored(tab))


@pytest.mark.parametrize(
    ("size", "ratio", "least_rows"),
    [((320, 568), 2, 15), ((390, 844), 3, 20), ((412, 915), 2.625, 20), ((768, 1024), 2, 20)],
)
def test_it_fills_the_screen_upright_and_on_its_side(visit, size, ratio, least_rows):
    tab = visit(size=size, ratio=ratio, locale="nl")
    tab.tap(EXAMPLE)
    for width, height in (size, size[::-1]):
        tab.page.set_viewport_size({"width": width, "height": height})
        tab.page.evaluate("new Promise(requestAnimationFrame)")
        assert "22×1,1 15,0 kPa" in tab.text
        assert canvas_size(tab)[1] >= 8 * least_rows
        keys = [key.bounding_box() for key in tab.page.locator("[data-key]").all()]
        glass = tab.page.locator("canvas").bounding_box()
        assert len(keys) == 20 and min(min(key["width"], key["height"]) for key in keys) >= 48
        for box in (glass, *keys, tab.page.locator("#open-files").bounding_box()):
            assert 0 <= box["x"] <= width - box["width"] and 0 <= box["y"] <= height - box["height"]
        assert glass["x"] + glass["width"] <= keys[0]["x"] or glass["height"] < keys[0]["y"]
        assert max(key["x"] + key["width"] for key in keys) > width - 12
        assert max(key["y"] + key["height"] for key in keys) > height - 12
        assert tab.page.evaluate("document.documentElement.scrollWidth") <= width

        assert_sharp(tab, glass, ratio)


def test_arrows_repeat_while_held_and_a_double_tap_is_two_keys(visit):
    tab = visit()
    touch = tab.page.context.new_cdp_session(tab.page)

    def middle(key):
        box = tab.page.locator(f'[data-key="{key}"]').bounding_box()
        return {"x": box["x"] + box["width"] / 2, "y": box["y"] + box["height"] / 2}

    def finger(kind, *points):
        touch.send("Input.dispatchTouchEvent", {"type": kind, "touchPoints": list(points)})

    finger("touchStart", middle("DOWN"))
    tab.page.wait_for_function("/>[4-7]/.test(document.getElementById('text').textContent)")
    finger("touchEnd")
    released = tab.text
    tab.page.wait_for_timeout(400)
    assert tab.text == released

    tab.tap("1")
    finger("touchStart", middle("2"))
    finger("touchMove", middle("3"))
    tab.page.wait_for_timeout(800)
    finger("touchEnd")
    touch.send("Input.synthesizeTapGesture", middle("5") | {"tapCount": 2})
    assert "Load 255 TE" in tab.tap("ENT")
    assert tab.page.evaluate("visualViewport.scale") == 1


def test_it_starts_in_the_phones_language_until_another_is_chosen(visit, cli, host):
    assert "Size a pipe" in visit(locale="fr-FR").text
    tab = visit(locale="nl-BE")
    assert "Projecten" in tab.text
    expect(tab.page.locator("html")).to_have_attribute("lang", "nl")
    expect(tab.page.locator('[data-key="ESC"]')).to_have_text("ESCterug")
    assert "Language ‹English›" in tab.tap(f"5 ESC {SETTINGS} RIGHT")
    assert "Brightness" not in tab.text and "Sleep" not in tab.text and "Display" not in tab.text
    assert "New job" in tab.tap("ESC 5")
    expect(tab.page.locator("#open-files")).to_have_text("Files")
    tab.reload()
    assert "Size a pipe" in tab.text

    cli("web", host.folder, "--language", "nl")
    assert "Projecten" in visit(locale="en-US").text


def test_a_screen_reader_hears_what_changed_and_no_rules(visit):
    tab = visit()
    assert "═" not in (heard := tab.page.locator("main").aria_snapshot()) and "Sewer" in heard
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
    expect(tab.page.locator("#open-name")).to_be_hidden()
    tab.tap("5 1 ENT DOWN ENT 2")
    tab.page.locator("#open-name").tap()
    tab.page.keyboard.type("<b>Muur 12#\n")
    expect(tab.page.locator("#text")).to_contain_text("<b>Muur 12#")
    tab.reload()
    assert "2 <b>Muur 12#" in tab.tap("5")
    tab.page.locator("#open-files").tap()
    expect(tab.page.locator("#jobs span")).to_have_text("<b>Muur 12#")
