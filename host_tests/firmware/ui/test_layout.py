"""Screens on a larger canvas, a keyboard, and what a board or a declaration can plug in."""

import re
from itertools import takewhile

import pytest
from PIL import Image

from pipecalc_tools.development.tour import TOUR
from pipecalc_tools.device import screen
from pipecalc_tools.device.compile.firmware import line_origins
from pipecalc_tools.device.compile.sources import firmware_sources
from pipecalc_tools.device.keypad import parse_script
from reference import friction
from rigs.handheld import TALL, is_legible, words

EXAMPLE = "1 20 ENT 12 ENT"
TO_A_NAME = "5 1 ENT DOWN ENT"


@pytest.fixture
def tall(switch_on):
    return switch_on(board=TALL)


def test_a_tall_screen_has_the_whole_form_with_answer_and_working(tall):
    state = friction.pipe(0.083 * 20**0.5, 19.8, 0.02, *friction.water(10))
    assert tall.press(EXAMPLE) == (
        "Size Copper 10°C >Load 20 TE Length 12 m Design flow 0.371 l/s Pipe Copper "
        "Water temperature 10°C Velocity limit 2 m/s Max gradient - Length factor (1.2) Method wb "
        "bore 19.8 mm 22×1.1 15.0 kPa 1.21 m/s 1.04 kPa/m "
        f"Reynolds number {state['reynolds']:.0f} Friction factor λ {state['friction']:.5f}"
    )
    assert "m/s is over the limit of 2 m/s." in tall.press("LEFT LEFT")


def test_lists_and_pages_use_a_tall_screen(tall):
    assert "10×1* 8 mm" in tall.press("7 6") and "108×2.5 103 mm" in tall.text
    assert "▼" not in tall.press("ESC ESC 1 F2 F2 2") and "circulation." in tall.text
    tall.press("ESC " + " ".join(f"{te} ENT 12 ENT" for te in range(9, 21)))
    assert ">20 TE 22×1.1 19 TE" in tall.press("ESC 7 5")
    assert tall.text.endswith(" 9 TE 15×1 Size a pipe 22×1.1 15.0 kPa")


def test_the_picocalcs_lines_do_not_touch(cli, tmp_path):
    cli("keys", "3 ENT", "--board", "picocalc", "--png", tmp_path / "list.png")
    with Image.open(tmp_path / "list.png") as picture:
        dots = picture.resize((166, 166), Image.Resampling.NEAREST).crop((3, 3, 155, 163))
    inked = "".join(".#"[any(dots.crop((0, y, 152, y + 1)).tobytes())] for y in range(160))
    gaps = inked.strip(".").replace("#", " ").split()
    assert len(gaps) == 15 and min(map(len, gaps)) >= 2


def test_a_tall_home_menu_has_groups_and_the_released_numbers(switch_on):
    small, tall = switch_on(), switch_on(board=TALL)
    assert (
        "Heating and hot water 81 Heating 82 Circulation" in tall.text and "More" not in tall.text
    )
    numbers = []
    while (entry := re.search(r">(\d+) ", tall.text)[1]) not in numbers:
        numbers.append(entry)
        titles = [
            handheld.press(keys).split()[0]
            for handheld, keys in ((tall, "ENT"), (small, entry), (tall, f"ESC {entry}"))
        ]
        assert len(set(titles)) == 1, entry
        small.press("ESC ESC")
        tall.press("ESC ESC DOWN")
    assert {*"123456", *(f"7{n}" for n in "1234567"), "81", "82", "83", "84"} <= set(numbers)


def test_a_new_calculator_and_a_screen_that_only_draws_appear_on_a_phone(run_in_app):
    form, lines = run_in_app("""
from pipecalc.schema.calculator import Calculator
from pipecalc.schema.fields import Number, Result
from pipecalc.schema.units import METRES, only
from pipecalc.touch.sheet import Sheet
from pipecalc.ui.form import Form
from pipecalc.ui.screen import Screen
class Tank(Calculator):
    rows, results = (Number("level", "Level", METRES, 0, 9),), (Result("held", "Holds", only("l")),)
    answer, warnings = ("held", "", "", ""), {"full": ("full", "At {level} it runs over.")}
    def compute(self, values):
        return {"held": 100 * values["level"], "warnings": ["full"]}
    def picture(self, result):
        return [0, 0b100]
class Drawn(Screen):
    def draw(self, canvas):
        canvas.title("Own")
        canvas.pair(1, "left", "right")
app.canvas = Sheet(FOLDERS["code"])
for screen in (Form(Tank(), {"level": 2}), Drawn()):
    app.push(screen)
    app.draw()
    seen.append(app.canvas.view)""")
    wanted = {"label": "Level", "value": "2", "unit": " m", "state": "given"}
    assert wanted.items() <= form["rows"][0].items()
    assert form["answer"]["large"] == [{"label": "Holds", "value": "200", "unit": " l"}]
    assert form["warnings"] == ["At 2 m it runs over."]
    assert form["answer"]["picture"] == ["", "M1 2h1v1h-1z"]
    assert " ".join(lines["lines"]).split() == ["Own", "left", "right"]


def test_no_board_gets_what_only_a_phone_needs():
    origins = {origin for lines in line_origins().values() for origin in lines.values()}
    marked = 0
    for source in firmware_sources():
        lines = source.text.splitlines()
        for number, line in enumerate(lines, 1):
            if line.startswith("    # On a phone"):
                marked += 1
                method = takewhile(lambda line: line[:1] in " ", lines[number:])
                own = {f"{source.path}:{number + 1 + at}" for at, _line in enumerate(method)}
                assert not own & origins
    assert marked >= 6 and not any("/touch/" in origin for origin in origins)


@pytest.mark.parametrize("size", [(128, 72), (128, 128), (144, 96), (160, 80), (157, 136)])
def test_the_tour_fits_the_sizes_in_between(switch_on, size):
    keys = [key for visit in TOUR for key in parse_script(f"{visit.opening} {visit.using}")]
    for frame in switch_on("nl", board=size).frames(keys):
        assert is_legible(frame, size), screen.as_text(frame, size)


def test_a_keyboard_types_numbers(tall):
    assert "Load 4.5+2.25_ TE" in tall.press("1 '4,5+2.25'")
    assert "Load 4.5+2_ TE" in tall.press("BACK BACK BACK 'x y'")
    assert "Load 6.5 TE >Length" in tall.press("TAB")
    assert "Rise -3 m" in tall.press("ESC 4 TAB '-3' ENT")
    assert "Basin mixer 15" in tall.press("ESC 3 ENT DOWN 12 BACK 5")


@pytest.mark.parametrize("keys", ["ESC", EXAMPLE, "1 F2", "3 ENT 2", "7 6", "7 7", "1 UP"])
def test_letters_are_harmless_outside_a_name(tall, keys):
    tall.press(keys)
    before = tall.frame
    assert set(tall.frames([*"aZ é?²", "F9", "HOME"])) == {before}
    if keys != "3 ENT 2":
        assert tall.frames(["BACK"]) == [before]


def test_a_keyboard_types_names_with_their_digits(tall):
    assert "Name Hal 22, nr. #1-b_" in tall.press(f"{TO_A_NAME} 'Hal 22, nr. #1-bx' BACK")
    assert "abc" not in tall.text
    assert "Name Hal 22, nr. #1-b" in tall.press("ENT")
    assert "#1-b2_" in tall.press("ENT RIGHT 2")
    assert tall.press(f"'{'y' * 50}'").count("y") - tall.press("ESC ENT").count("y") == 40 - 17


def test_the_keypad_types_names_as_a_telephone(handheld):
    assert "Name # Abc Ke 1 -./ 2 abc" in handheld.press(f"{TO_A_NAME} 55 33")


def test_settings_offers_the_displays_that_a_board_has(switch_on):
    assert "Display SSD1306" in switch_on().press("7 7")
    assert "Sleep after 2 min Firmware" in switch_on(board=TALL).press("7 7")


def test_keys_takes_a_board_and_letters(cli):
    shown = cli("keys", f"{TO_A_NAME} 'Hall 2' ENT", "--board", "picocalc")
    assert len(shown.splitlines()) == 18 and "Hall 2│" in shown
    assert "needs a keyboard" in cli("keys", "'Hall'", fails=True)
    assert "letters go in quotes" in cli("keys", "Hall", "--board", "picocalc", fails=True)


def test_a_sign_of_slow_work_is_presented_and_gone_with_the_next_frame(run_in_app):
    before, during, after = run_in_app("""
app.draw()
app.show_working("Nobody presents this")
look()
app.present = look
app.show_working("Sizing…")
app.draw()
look()""")
    assert "Size a pipe Sizing… 5 Jobs" in words(bytes.fromhex(during))
    assert after == before


def test_a_water_level_of_release_1_is_still_drawn(run_in_app):
    frames = run_in_app("""
from pipecalc.schema.calculator import Calculator
from pipecalc.schema.fields import Number
from pipecalc.schema.units import BARE
from pipecalc.ui.form import Form
class Tank(Calculator):
    rows, answer = (Number("level", "Level", BARE, 0, 1),), ("level", "", "", "")
    def water_level(self, result):
        return result["level"] or None
    def compute(self, values):
        return dict(values)
for level in (0, 0.2, 0.9):
    app.push(Form(Tank(), {"level": level}))
    app.draw()
    look()""")
    none, low, high = (
        sum(frame[row * 128 + x].bit_count() for row in (5, 6, 7) for x in range(110, 128))
        for frame in map(bytes.fromhex, frames)
    )
    assert none == 0 < low < high - 50


def test_the_pixel_loops_of_release_1_still_draw(run_in_app):
    dots, stretched, (old, new) = run_in_app("""
from pipecalc.ui import raster
pixels = bytearray(256)
raster.dotted(pixels, 0, 1, 12)
seen.append([pixels[0], pixels[128]])
raster.widen(pixels, 0, 1)
raster.heighten(pixels, 1, 2)
seen.append([pixels[1], pixels[129]])
canvas, text = app.canvas, "2×ζ".encode()
raster.print_utf8(canvas.pixels, 1, text, len(text), canvas._font)
canvas.text(1, 0, "2×ζ")
seen.append([canvas.pixels[:128].hex(), canvas.pixels[128:256].hex()])""")
    assert dots == [0b10101010, 0b1010] and stretched == [0b10011000, 0b10011001] and old == new


def test_a_language_file_that_is_cut_short_leaves_english(run_in_app, tmp_path):
    catalogue = tmp_path / "code/nl.bin"
    for length in (len(catalogue.read_bytes()) - 1, 100, 0):
        catalogue.write_bytes(catalogue.read_bytes()[:length])
        (frame,) = run_in_app("app.switch_language('nl')\napp.draw()\nlook()")
        assert "Size a pipe" in words(bytes.fromhex(frame))


def test_it_calculates_where_it_cannot_store(run_in_app):
    answer, complaint = run_in_app("""
app = App(app.canvas, FOLDERS["code"], FOLDERS["data"] + "/no/such/folder")
for key in ("1", "2", "0", "ENT"):
    app.press(key)
app.draw()
look()
app.save()
app.draw()
look()""")
    assert "22×1.1" in words(bytes.fromhex(answer))
    assert "Saving failed" in words(bytes.fromhex(complaint))


def test_keys_overwrites_only_a_picture_with_its_picture(cli, tmp_path):
    (tmp_path / "job.csv").write_text("from,to")
    assert "would overwrite" in cli("keys", "--png", tmp_path / "job.csv", fails=True)
    for board, size in (("pico", (402, 210)), ("picocalc", (498, 498))):
        cli("keys", "--png", tmp_path / "screen.png", "--board", board)
        with Image.open(tmp_path / "screen.png") as picture:
            assert picture.size == size


@pytest.mark.parametrize(
    ("form", "to_the_list"), [("5 1 RIGHT", "F2 #"), ("5 1 ENT", "F2 2"), ("7 1", "F2 #")]
)
def test_every_row_of_a_long_form_is_within_four_presses(handheld, form, to_the_list):
    def at_cursor(keys):
        handheld.press(keys)
        return next(line for line in handheld.lines if line.startswith(">")).split()

    rows = [at_cursor(form)]
    while (row := at_cursor("DOWN")) != rows[0]:
        rows.append(row)
    assert len(rows) > 9
    for index, row in reversed(list(enumerate(rows))):
        assert at_cursor(f"{to_the_list} {index // 7 + 1}{index % 7 + 1}") == row
    assert at_cursor(f"{to_the_list} 9 0 18 20 ESC") == rows[0]
    assert at_cursor(f"{to_the_list} # DOWN ENT") == rows[8]


def test_the_released_manuals_way_to_a_booster_and_a_heater_still_leads_there(handheld):
    handheld.press(f"5 1 ENT 200 ENT ESC RIGHT 30 ENT 24 {'UP ' * 10}")
    assert ">Booster" in handheld.text
    assert ">Heater" in handheld.press(f"500 ENT ESC RIGHT 18 ENT ENT 1 {'UP ' * 9}")
