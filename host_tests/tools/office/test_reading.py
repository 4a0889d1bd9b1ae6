"""Names, quantities, sizes and tallies on the command line and in batches."""

import io
import json
import os
import re
from types import SimpleNamespace

import pytest

from pipecalc_tools.common.errors import UserError
from pipecalc_tools.common.translations import translations
from pipecalc_tools.device.runtime.firmware import Firmware
from pipecalc_tools.office.meaning.calculators import Calculators
from pipecalc_tools.office.meaning.fields import Form
from pipecalc_tools.office.meaning.vocabulary import Vocabulary
from pipecalc_tools.office.reading.units import Unit, find_unit, with_related_units
from pipecalc_tools.office.sheets.text import arriving_lines
from pipecalc_tools.office.tables.pack import build_pack
from rigs.files import edit


@pytest.fixture(scope="module")
def calc(firmware):
    calculators = Calculators(firmware)

    def run(line):
        name, *words = line.split("|")
        return calculators.ask("calc", name, [word.split("=") for word in words])

    return run


@pytest.mark.parametrize(
    ("written", "plain"),
    [
        ("size|te=20|pipe=Meerlagen| Lengte = 12 m", "size|te=20|pipe=multilayer|length=12"),
        ("Size a pipe|belasting=12+8|WATER=60 °C", "size|te=20|temp=60"),
        ("size|belasting=30L/min|max. snelheid=1,5", "size|flow=0.5|max_velocity=1.5"),
        ("size|debiet=1,8m3/u|length=1.200", "size|flow=0.5|length=1.2"),
        ("size|flow=1800 liter per uur|length=1.234,5|temp=-", "size|flow=0.5|length=1234.5"),
        ("drukverlies|flow=1|maat=22×1,1|hoogte=–2", "loss|flow=1|size=22|rise=-2"),
        ("loss|druk=0,2 BAR|buis=Kunststof|size=Ø20", "loss|pressure=20|pipe=plastic|size=20"),
        ("sewer|slope=1/200|size=DN350", "sewer|slope=5|size=350"),
        ("riool|afschot=1 op 200|size=dn 160|pipe=PVC SN8", "sewer|slope=5|size=160|pipe=pvc"),
        ("sewer|verhang=0,5 cm/m|flow=10", "sewer|slope=5|flow=10"),
        ("demand|tappunten=2 × Bath mixer (hot)", "demand|fixtures=bath_mixer.hot*2"),
        (
            'demand|fixtures=Oogdouche x2,3x slangkraan 1/2" en 2 WC-vlotterkraan; Slangkraan 1"*5',
            "demand|fixtures=eye_shower*2+hose_tap_15*3+wc_cistern*2+hose_tap_25*5",
        ),
        (
            "fluid|medium=Lucht|flow=20|bore=50|fittings=2x Tee out, branch, Bocht:45°:2,5 (3x)",
            "fluid|fluid=air|flow=20|bore=50|fittings=tee_branch*2+bend:45:2.5*3",
        ),
    ],
)
def test_written_either_way_the_answer_is_the_same(calc, firmware, written, plain):
    name, *words = plain.split("|")
    expected = firmware.calc(name, **dict(word.split("=") for word in words))
    answer, remarks = calc(written)
    close = {k: pytest.approx(v, rel=1e-5) for k, v in expected.items() if isinstance(v, float)}
    assert (answer, remarks) == (expected | close, [])


@pytest.mark.parametrize(
    ("written", "message"),
    [
        ("sise", "did you mean size?"),
        ("size|lenght=12", "did you mean length?"),
        ("size|te=1|pipe=Merlagen", "did you mean Meerlagen?"),
        ("demand|fixtures=2x wastafelmenkraan", "did you mean Wastafelmengkraan?"),
        ("demand|fixtures=body_shower*2", "'body_shower' is not in the tables"),
        ("demand|fixtures=Hose tap 1,5", "is not in the tables"),
        ("size|length=1|lengte=2", "length is given twice"),
        ("size|flow=3 bar", "flow must be a number"),
        ("sewer|flow=1|slope=2/200", "slope must be a number"),
        ("loss|flow=1|pipe=galvanised|size=24", "the nearest is DN25 33.7×3.2"),
        ("loss|flow=1|pipe=galvanised|size=25 mm", "no size 25; the nearest is DN25 33.7×3.2"),
        ("loss|flow=1|pipe=galvanised|size=DN26,9", "the nearest is DN25"),
        ('loss|flow=1|size=1"', "Copper has no sizes in inch"),
        ("loss|flow=1|size=22x1", "the tables have 22×1.1, not 22×1"),
    ],
)
def test_what_cannot_be_read_gets_the_nearest(calc, written, message):
    with pytest.raises(UserError, match=re.escape(message)):
        calc(written)


@pytest.mark.parametrize(
    ("size", "spellings"),
    [
        (21.3, ['½"', "1/2", "DN15", "0,5 inch", "21,3"]),
        (33.7, ["DN25", '1"', "1 duims", "DN25 33.7×3.2", "Ø33,7"]),
        (42.4, ['1¼"', "1 1/4''", "5/4”", "dn 32"]),
        (114.3, ["DN100", '4"']),
    ],
)
def test_steel_by_dn_and_inch(calc, size, spellings):
    """The outsides of EN 10255."""
    for text in spellings:
        answer, remarks = calc(f"loss|flow=1|pipe=Verzinkt|size={text}")
        assert (answer["size"], remarks) == (pytest.approx(size), [])


def test_a_bare_dn_is_never_taken_in_silence(cli):
    given = ("calc", "loss", "flow=1", "pipe=galvanised", "size=25")
    assert "Note: size 25 is read as DN25 33.7×3.2." in cli(*given)
    answer = json.loads(cli(*given, "--json"))
    assert (answer["label"], len(answer["notes"])) == ("33.7×3.2", 1)


def test_dn_and_inches_on_the_keypad(switch_on, tables_folder):
    rows = (tables_folder / "families.csv").read_text(encoding="utf-8-sig").splitlines()
    rows[1:] = sorted(rows[1:], key=lambda row: not row.startswith("galvanised"))
    (tables_folder / "families.csv").write_text("\n".join(rows), encoding="utf-8")
    handheld = switch_on(tables=build_pack(tables_folder))
    assert "DN25 33.7×3.2" in handheld.press("2 .5 ENT ENT 25 ENT")
    assert "DN15 21.3×2.6" in handheld.press("ENT ENT .5 ENT")
    assert "DN32 42.4×3.2" in handheld.press("ENT ENT 1.25 ENT")


def test_a_users_own_inch_notes(tables_folder):
    for size, note in (("25,2.3", "3/4"), ("32,3", "1"), ("40,3.7", "6 m"), ("160,14.6", "6")):
        edit(tables_folder / "pipes.csv", f"\npe,{size},yes,", f"\npe,{size},yes,{note}")
    edit(tables_folder / "pipes.csv", "\npe,20,2,yes,", "\npe,20,2,yes,1/8")
    with Firmware(build_pack(tables_folder)) as firmware:

        def size(text):
            given = [("flow", "1"), ("pipe", "pe"), ("size", text)]
            return Calculators(firmware).ask("calc", "loss", given)[0]["size"]

        assert [size(text) for text in ("25", "DN25", "¾", "DN150", "40")] == [25, 32, 25, 160, 40]
        with pytest.raises(UserError, match="6 can be DN6 20×2 or DN150 160×14.6"):
            size("6")


def test_every_label_unit_and_choice_of_every_calculator_is_read(firmware):
    vocabulary, dutch = Vocabulary(firmware), translations("nl", "handheld")
    for name, _title in firmware.ask("calculators"):
        declared = firmware.ask("fields", name=name)
        form = Form(declared, vocabulary)
        for each in declared:
            field, english = form.fields[each["name"]], each["labels"][0]
            value = each["choices"][0][0] if each["choices"] else f"1 {each['units'][0][0]}"
            for label in filter(None, (english, dutch.get(english))):
                found = form.field_for(label, value)
                assert found and found.row == field.row, (name, label)
            for symbol, size, before in each["units"]:
                shown = f"{before}2,5" if before else f"2,5 {symbol}"
                assert field.editor != "number" or field.read(shown)[0].startswith(f"{before}2.5")
                related = find_unit(symbol, with_related_units([Unit(each["units"][0][0])]))
                assert not related or related.size == pytest.approx(size, rel=1e-6)
            for code, label, page, _alone in each["choices"]:
                for text in vocabulary.in_every_language(label):
                    assert field.read(f"{text} ({page})" if page else text) == (code, [])


def test_stray_spaces_on_the_command_line(cli):
    spaced = ("debiet", "=", "30", "L/min", " pipe=", "Koper ", "lengte", "=12")
    assert cli("calc", "size", *spaced) == cli("calc", "size", "flow=0.5", "length=12")
    assert "write '120' as field=value" in cli("calc", "size", "te=20", "120", fails=True)


@pytest.mark.parametrize("encoding", ["utf-16", "utf-16-le", "utf-16-be", "utf-8-sig", "cp1252"])
def test_a_dutch_batch_on_stdin(cli, monkeypatch, encoding):
    line = '{" Calc": "size", "Debiet ": " 1,8 m³/u", "buis": "Koper"}\r\n'
    content = io.BytesIO((2 * line).encode(encoding))
    monkeypatch.setattr("sys.stdin", SimpleNamespace(buffer=content))
    answers = map(json.loads, cli("calc", "--batch", "-").splitlines())
    assert [answer["flow"] for answer in answers] == pytest.approx([0.5, 0.5])


@pytest.mark.parametrize("encoding", ["utf-8", "utf-16"])
def test_a_line_is_answered_before_the_next_arrives(encoding):
    reading, writing = os.pipe()
    with open(reading, "rb") as stream, open(writing, "wb", buffering=0) as source:
        source.write("één\n".encode(encoding))
        assert next(arriving_lines(stream)) == "één"
