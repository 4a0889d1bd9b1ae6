"""Glyphs that cannot be taken for each other, and an answer that stands clear."""

import json
import string
from itertools import combinations, groupby, product

import pytest

from pipecalc_tools.device import screen
from pipecalc_tools.device.compile.font import faces, glyphs, wide_per_mille
from pipecalc_tools.device.runtime import launch
from pipecalc_tools.device.runtime.firmware import stage
from rigs import micropython
from rigs.handheld import on_both_sizes, words

LETTERS = string.ascii_letters + "éèëïöüáäóç"  # a word tells these apart


def dots(columns):
    return {(x, y) for x, bits in enumerate(columns) for y in range(16) if bits >> y & 1}


def distance(one, other):
    """The pixels that differ, with `other` shifted by up to one pixel to match best."""
    first, second = dots(one), dots(other)
    return min(
        len(first ^ {(x + right, y + down) for x, y in second})
        for right, down in product((-1, 0, 1), repeat=2)
    )


def least_distance(pair):
    if all(character in LETTERS for character in pair):
        return 1
    digits = sum(character in string.digits for character in pair)
    return (4, 5, 7)[digits]


def test_no_two_glyphs_can_be_confused():
    drawn = {character: columns for character, columns in glyphs().items() if character != " "}
    pairs = combinations(drawn, 2)
    assert [p for p in pairs if distance(drawn[p[0]], drawn[p[1]]) < least_distance(p)] == []


def test_per_mille_is_far_from_per_cent():
    for per_mille in (glyphs()["‰"], wide_per_mille()):
        assert distance(glyphs()["%"], per_mille) >= 15
    for face in faces():
        assert len(face["‰"]) >= 1.5 * len(face["%"])


def test_no_two_numerals_can_be_confused():
    for face in faces():
        pairs = combinations(string.digits + "Ø", 2)
        assert [p for p in pairs if distance(face[p[0]], face[p[1]]) < 12] == []


def inked(frame, rows, width):
    """For each column, its pixels in these rows."""
    return [
        sum(frame[row * width + x] << 8 * line for line, row in enumerate(rows))
        for x in range(width)
    ]


def widest_gap(columns):
    runs = [(ink, len(list(run))) for ink, run in groupby(columns, bool)]
    return max(length for ink, length in runs[1:-1] if not ink)


@pytest.fixture(params=launch.installed())
def draw(request, pack, tmp_path):
    """Runs statements on a canvas, each from a clear one, and gives their frames."""
    stage(tmp_path, pack, request.param)

    def run(statements, size=screen.SMALLEST):
        script = f"""
import json
from pipecalc.ui.canvas import Canvas
canvas, frames = Canvas(FOLDERS["code"], *{size}), []
for statement in json.loads({json.dumps(statements, ensure_ascii=False)!r}):
    canvas.clear()
    exec(statement)
    frames.append(canvas.pixels.hex())
assert not canvas.overflows
print(json.dumps(frames))
"""
        return list(map(bytes.fromhex, micropython.run(script, request.param, code=tmp_path)))

    return run


@pytest.mark.parametrize("size", [screen.SMALLEST, (144, 96), screen.TALL])
def test_two_large_values_stay_apart_and_read_back_whole(draw, size):
    lefts = ["15×1", "28×1.2", "108×2,5", "114.3×4.5", "DN350", "Ø23", "1:250", "13,2 ‰", "Σζ 6.79"]
    rights = ["8 kPa", "10.9 kPa", "-0,123 bar", "0.00252 kPa", "2.44e-7 kPa", "468024 Pa", "60°C"]
    pairs = list(product(lefts, rights))
    frames = draw([f"canvas.headline(5, {left!r}, {right!r})" for left, right in pairs], size)
    for (left, right), frame in zip(pairs, frames, strict=True):
        line, below = screen.as_lines(frame, size)[5:7]
        assert (line, below.strip()) == (left + right.rjust(len(line) - len(left)), "")
        columns = inked(frame, (5, 6), size[0])
        assert {y for _x, y in dots(columns[:40])} >= set(range(1, 14)), (left, right)
        assert widest_gap(columns) >= (14 if len(left + right) < 16 else 8), (left, right)


def test_every_glyph_is_drawn_as_it_reads_and_an_unknown_one_shows(draw):
    texts = [f"a{character}b {character}" for character in glyphs()] + ["5 ‰", "añ🔧b"]
    frames = draw([f"canvas.text(2, 1, {text!r})" for text in texts])
    read = [screen.as_lines(frame)[2].strip() for frame in frames]
    assert read == [text.strip() for text in texts[:-1]] + ["a\ufffd\ufffdb"]


def test_the_answer_within_a_budget_is_two_values(handheld):
    handheld.press("4 200 ENT 8 ENT 30 ENT F2 ENT 20 ENT")
    assert handheld.lines[5] == "28×1.2       10.9 kPa"
    assert widest_gap(inked(handheld.frame, (5, 6), 128)) >= 14


@pytest.mark.parametrize("keys", ["1 20 ENT", "7 3 LEFT DOWN 20 ENT", "3 ENT 2", "7 6"])
def test_the_scroll_bar_is_unbroken_and_clear_of_the_text(handheld, keys):
    handheld.press(keys)
    *_text, first, second, third, _thumb, track = inked(handheld.frame, (1, 2, 3), 128)
    assert (first, second, third) == (0, 0, 0)
    assert track | 1 << 23 == 0xFFFFFF


@on_both_sizes
def test_the_sewers_circle_is_clear_of_the_figures(switch_on, board):
    handheld = switch_on(board=board)
    assert "h/D 0.705" in handheld.press("6 67 ENT 5 ENT 300 ENT")
    row = next(row for row, line in enumerate(handheld.lines) if "deep" in line)
    rows = range(10 * row // 8 + 1, 10 * row // 8 + 3) if board.roomy else range(row, row + 3)
    columns = inked(handheld.frame, rows, board.size[0])
    start = max(x for x, bits in enumerate(columns) if bits) - 15
    assert columns[start] and columns[start - 4 : start] == [0] * 4


def test_a_sign_covers_the_middle_only(draw):
    (frame,) = draw(["[canvas.text(row, 0, 'x') for row in range(8)]\ncanvas.sign(['Sizing…'])"])
    assert words(frame) == "x x Sizing… x x x"
