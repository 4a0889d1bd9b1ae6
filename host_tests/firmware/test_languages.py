"""No missing translation, no missing glyph, and no text that does not fit."""

import ast
import re

import pytest

from pipecalc_tools.common import resources
from pipecalc_tools.common.translations import translations
from pipecalc_tools.development.tour import TOUR
from pipecalc_tools.device import screen
from pipecalc_tools.device.compile.font import lacking
from pipecalc_tools.device.compile.sources import firmware_sources, texts
from pipecalc_tools.device.compile.wording import whole_labels
from pipecalc_tools.device.keypad import parse_script
from pipecalc_tools.device.runtime import launch
from pipecalc_tools.device.runtime.firmware import stage
from pipecalc_tools.office.jobs import report
from pipecalc_tools.office.tables.pack import decode
from rigs import micropython
from rigs.handheld import is_legible, on_both_sizes, words

LANGUAGES = list(resources.decimal_marks())
REPORT_TEXTS = [
    node.args[0].value
    for path in (*report.TEMPLATE.parent.glob("*.py"), *resources.PACKAGE.rglob("listing.py"))
    for node in ast.walk(ast.parse(path.read_text(encoding="utf-8")))
    if isinstance(node, ast.Call)
    and re.search(r"(^_|translate)$", ast.unparse(node.func))
    and isinstance(node.args[0], ast.Constant)
]


@pytest.mark.parametrize("language", LANGUAGES[1:])
@pytest.mark.parametrize(("part", "english"), [("handheld", texts()), ("report", REPORT_TEXTS)])
def test_every_text_is_translated_with_the_same_blanks(language, part, english):
    translated = translations(language, part)
    assert set(translated) == set(english)
    for text in english:
        blanks = [re.findall(r"%[sd]|\{\w+\}", each) for each in (text, translated[text])]
        assert blanks[0] == blanks[1], text
        assert not re.search(r"(?<![§B] \d|.§\d)(?<=\d)\.\d", translated[text]), "a decimal point"


def test_the_trades_own_words_are_used():
    dutch = " ".join(translations("nl", "handheld").values()).lower()
    for word in (
        "tapeenheden",
        "spoelkraaneenheden",
        "brandslanghaspel",
        "middellijn",
        "drukverlies",
        "verhang",
    ):
        assert word in dutch


@pytest.mark.parametrize("language", LANGUAGES)
def test_every_text_has_its_glyphs_and_no_word_is_wider_than_the_screen(language):
    for english in texts():
        text = translations(language, "handheld").get(english, english)
        assert not lacking(text.replace("\n", "")), text
        assert max(map(len, text.split())) <= screen.COLUMNS


@pytest.mark.parametrize("language", LANGUAGES)
def test_every_whole_label_is_for_a_text_in_use_and_keeps_its_blanks(pack, language):
    shown = [translations(language, "handheld").get(text, text) for text in texts()]
    tables = [row for rows in decode(pack).values() if isinstance(rows, list) for row in rows]
    shown += [row.get(f"name_{language}", "") for row in tables]
    in_use = " ".join(shown + [source.text for source in firmware_sources()])
    for key, labels in whole_labels(language).items():
        short = key.split(": ", 1)[-1] if re.match(r"\w+: ", key) and "{" not in key else key
        composed = re.fullmatch(r"K (.+)|[ην]\d|\d in 10m|ENT .*", short)  # of several texts
        assert (composed[1] or "" if composed else short) in in_use, key
        assert labels == sorted(labels, key=len, reverse=True) and not lacking("".join(labels))
        assert {*re.findall(r"{\w+}", labels[0])} == {*re.findall(r"{\w+}", short)}


def test_every_table_label_has_both_languages():
    for path in resources.LOOKUP.glob("*.csv"):
        header, *rows = path.read_text(encoding="utf-8-sig").splitlines()
        if "name_en,name_nl" in header:
            assert all(re.match(r'\w+,("[^"]+"|[^,]+),[^,]', row) for row in rows), path


@pytest.mark.parametrize("language", LANGUAGES)
@on_both_sizes
def test_every_screen_of_the_tour_fits(switch_on, language, board):
    handheld = switch_on(language, board=board)
    keys = [key for visit in TOUR for key in parse_script(f"{visit.opening} {visit.using}")]
    for frame in handheld.frames(keys):
        assert is_legible(frame), screen.as_text(frame)
        assert language != "nl" or not re.search(
            r"\d\.\d", words(frame).replace(resources.version(), "")
        )


@pytest.mark.parametrize("language", LANGUAGES)
def test_every_row_keeps_its_label_and_every_warning_fits(pack, tmp_path, language):
    """Also those that the tour and random keys may not reach."""
    stage(tmp_path, pack, launch.default_runtime())
    script = f"""
import json
from pipecalc import calcs, language
from pipecalc.storage import tables
language.select(FOLDERS["code"], {language!r})
tables.load(FOLDERS["code"])
from pipecalc.calcs.shared.job_inputs import JobInputs, SectionInputs
rows, warnings, units = [], [], []
for each in [calcs.load(name) for name in calcs.titles()] + [JobInputs(), SectionInputs({{}})]:
    for field in each.fields:
        if field.editor == "number":
            rows.append(field.label + " " + field.units[0].show(min(field.high, 99)))
    units += [(q.name, q.label, q.units[0].symbol) for q in each.fields + list(each.results)]
    warnings += [short for short, _long in each.warnings.values()]
print(json.dumps([rows, warnings, units]))
"""
    rows, warnings, units = micropython.run(script, code=tmp_path)
    assert len(rows) > 80
    assert [row for row in rows if len(row) > screen.COLUMNS - 1] == []
    for key, (whole, *_shorter) in whole_labels(language).items():
        having = {unit for name, label, unit in units if key in (label, f"{name}: {label}")}
        if re.search(r"(?i)pressure|druk\b", whole):  # one short label may serve two quantities
            assert having <= {"kPa", "mbar", ""}, key
        assert len({unit for unit in having if unit not in ("l/h", "Pa/m", "mbar")}) <= 1, key
    widest = [re.sub(r"\{\w+\}", "0.0123 kPa/m", f"!{warning}") for warning in warnings]
    assert [warning for warning in widest if len(warning) > screen.COLUMNS] == []


@pytest.mark.parametrize("language", LANGUAGES)
@pytest.mark.parametrize(
    ("table", "to_the_first", "to_the_next"),
    [
        ("fixtures", "3 ENT", ["DOWN"]),
        ("fittings", "7 2 ENT", ["DOWN"] * 9 + ["F1"]),
        ("families", "7 6", ["RIGHT"]),
        ("materials", "7 1 DOWN DOWN DOWN DOWN DOWN", ["RIGHT"]),
        ("fluids", "7 1 DOWN DOWN DOWN", ["RIGHT"]),
        ("buildings", "8 3 DOWN DOWN", ["RIGHT"]),
        ("draw_offs", "8 3 ENT", ["DOWN"]),
        ("discharges", "8 4 ENT", ["DOWN"]),
        ("sewers", "6 DOWN DOWN DOWN DOWN DOWN", ["RIGHT"]),
    ],
)
def test_every_table_label_is_shown_whole(
    switch_on, pack, language, table, to_the_first, to_the_next
):
    frames = switch_on(language).frames(parse_script(to_the_first) + (to_the_next * 40)[:40])
    shown = " ".join(map(words, frames))
    assert [row for row in decode(pack)[table] if row[f"name_{language}"] not in shown] == []
