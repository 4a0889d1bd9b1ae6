"""What the report says of real buildings. commands/test_job.py has the worked example's."""

import re

import pytest

from pipecalc_tools.office.report import drawings
from rigs.chance import Chance
from rigs.files import TESTS
from rigs.report import Page
from rigs.trees import chain, house_tree, write_job

CASES = TESTS / "data/jobs"


@pytest.fixture
def report(cli, tmp_path):
    def write(job, *options):
        cli("job", "report", job, "-o", tmp_path / "report.html", *options)
        return tmp_path / "report.html"

    return write


@pytest.mark.parametrize("language", ["en", "nl"])
@pytest.mark.parametrize("name", ["high_point", "oversized", "rise_over_length", "tower"])
def test_it_lists_everything_that_the_command_says(cli, report, name, language):
    job, options = CASES / f"{name}.csv", ("--language", language, "--sizing", "lean")
    sentences = cli("job", "size", job, *options).split("\n\n")[2].splitlines()
    text = Page(report(job, *options)).text
    assert len(sentences) >= 5
    for sentence in sentences:
        assert re.sub(r"^(Warning at|Waarschuwing bij) ", "! ", sentence) in text


def test_an_assumed_supply_is_called_so_wherever_it_stands(report):
    text = Page(report(CASES / "rise_over_length.csv")).text
    assert "Supply pressure 300 kPa (assumed)" in text and "supply · 300 kPa (assumed)" in text


def test_devices_and_hot_water_are_drawn(report):
    path = report(CASES / "tower.csv")
    text = Page(path).text
    for stop in (
        r"cellar \S+ · \d+ kPa at cellar: ▲ booster 750 kPa floor 1 ",
        r"at floor 1: meter Q3 2.5 m³/h; ▼ reducer 300 kPa, drop 50 kPa \(assumed\) flat 1 ",
        "at flat 16: heater 60 °C shower 16 ≈",
    ):
        assert re.search(stop, text)
    assert "shower 16 1.57 37" in text
    source = path.read_text(encoding="utf-8")
    assert len(re.findall(r'<path d="[^"]+" class="[^"]*hot"', source)) == 2
    line = re.search(r'<polyline class="governs" points="([^"]+)"', source)[1]
    points = [tuple(map(float, point.split(","))) for point in line.split()]
    steps = [b[1] - a[1] for a, b in zip(points, points[1:], strict=False) if a[0] == b[0]]
    assert len(steps) == 2 and steps[0] < -100 and 0 < steps[1] < 5  # the booster, then the meter


@pytest.mark.parametrize("reach", [1, 3, 5000])
def test_the_drawing_of_5000_sections_stays_narrow_and_grows_linearly(reach):
    sections = house_tree(Chance(2), 5000, reach=reach)
    nodes = [{"parent": 0, "hot": False}]
    nodes += [{"parent": int(section["from"][1:]), "hot": False} for section in sections]
    parts = drawings.tree(nodes, [0, 1])
    places = [row["at"] for part in parts for row in part.rows]
    assert len(set(places)) == 5001 and max(x for x, _y in places) < drawings.WIDTH / 2
    assert sum(len(part.pipes) for part in parts) < 3 * 5000


def test_a_flood_of_one_warning_buries_no_other(report, tmp_path):
    sections = chain(5000)
    sections[-1] |= {"rise": 2}
    text = Page(report(write_job(tmp_path / "job.csv", sections), "--pressure", 90)).text
    front, _heading, back = text.partition("All warnings")
    assert "2 m of height does not fit" in front and front.count("kPa short of") == 3
    assert back.count("kPa short") > 1000
