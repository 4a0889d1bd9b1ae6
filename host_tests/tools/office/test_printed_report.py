"""The report as it is handed over: page one, the balancing sheet, and both on paper."""

import re
import shutil
import subprocess

import pytest

from pipecalc_tools.office.jobs import report as reports
from pipecalc_tools.office.jobs import service
from pipecalc_tools.office.jobs.file import read_job
from rigs.files import PROJECT, TESTS
from rigs.report import Page

pytest_plugins = ["rigs.phone"]

WATER, EXAMPLES = TESTS / "data/water", PROJECT / "examples"
HOUSE = """\
from,to,length_m,fixtures,heater_c,device_at,circulates,return_size_mm,size_mm,remark,job_client,job_address,job_author,job_name
meter,bath,4,shower_mixer+wc_cistern,,,,,15,,A & B,Kavel 12,Voorbeeld BV,"a""</style>\\"
meter,boiler,3,,65,end,,,15,,,,,
boiler,bath hot,5,shower_mixer,,,yes,12,15,,,,,
"""
ROOMS = """\
to,panel,power_w,valve_type,job_kind,job_flow_c,job_return_c
living room,22 600x1600,1500,ra_n,heating,55,45
kitchen,21 500x1000,,ra_dv,,,
store,,,ra_n,,,
"""
FLOORS = """\
from,to,length_m,power_w,emitter,kv_m3_h,pipe,size_mm,job_kind,job_flow_c,job_return_c,job_fluid,job_pump_kpa
pump,manifold,4,,,6.3,multilayer,25,heating,35,30,mpg30,9.81
manifold,lounge,100,900,floor,,multilayer,16,,,,,
"""


@pytest.fixture
def written(running, pack, tmp_path):
    """A job's report as a phone has it: also with faults at which the command would stop."""

    def write(source, language="en", **more):
        if isinstance(source, str):
            (tmp_path / "job.csv").write_text(source, encoding="utf-8")
            source = tmp_path / "job.csv"
        running.ask("speak", code=language)
        content = service.encode(running, read_job(source, []), {})
        job, result = service.decode(running, content), service.size(running, content) | more
        (tmp_path / "a.html").write_text(reports.render(job, result, pack, language), "utf-8")
        return tmp_path / "a.html"

    return write


def part(path, start):
    """The text from this tag to the end of its section."""
    source = path.read_text(encoding="utf-8")
    piece = path.with_name("part.html")
    piece.write_text(source[source.index(start) :].partition("</section>")[0], encoding="utf-8")
    return Page(piece).text


def front(path):
    return part(path, '<section class="front')


def sheet(path):
    return part(path, '<section class="sheet')


def test_page_one_has_the_parties_the_pipes_by_use_and_each_mixer_once(written):
    path = written(HOUSE, remarks={"bath": "<behind> the tiles"})
    for expected in (
        "Client A & B Address Kavel 12 Prepared by Voorbeeld BV",
        "Cold m Hot m Return m Total m Copper 12×1 5.0 5.0 Copper 15×1 7.0 5.0 12.0",
        "1 × Shower mixer",
        "Starting points",
        "Signature",
    ):
        assert expected in front(path)
    text = Page(path).text
    assert re.search(r"meter → bath cold 1 0 [^→]* <behind> the tiles meter → boiler cold", text)
    assert "boiler → bath hot hot 0.25 0" in text
    assert path.read_text(encoding="utf-8").count("</style>") == 2


def test_doubts_stand_on_page_one_and_notes_go_last(cli, tmp_path):
    (tmp_path / "a.csv").write_text("Van;Naar;Lengte;Tappunten;Xyz\nmeter;bad;4;douche;17\n")
    cli("job", "report", tmp_path / "a.csv")
    assert "xyz" in front(tmp_path / "a.html").lower()
    assert 'pipecalc job draft "a.csv"' in front(tmp_path / "a.html")
    assert "300 kPa is assumed" in front(tmp_path / "a.html")
    headings = re.findall("<h2>([^<]+)", (tmp_path / "a.html").read_text(encoding="utf-8"))
    assert headings[-1] == "How the sheet was read"


def test_a_flow_test_is_a_starting_point_and_the_losses_add_up(written):
    path = written(WATER / "complaint.csv")
    assert "Flow test at garden Pressure at rest 280 kPa Pressure in the test 190 kPa" in front(
        path
    )
    assert "0.25 l/s (15.0 l/min)" in front(path) and "22×1.1" in front(path).split("cure it")[1]
    source = path.read_text(encoding="utf-8").split('class="breakdown"')[1].split("</table>")[0]
    start, *losses, left, needed = map(float, re.findall(r"([-+\d.]+)(?:</b>)?</td></tr>", source))
    assert start == pytest.approx(280 + 0.5 * 9.81, abs=0.05) and needed == 100
    assert losses == sorted(losses) and start + sum(losses) == pytest.approx(left, abs=0.3)


@pytest.mark.parametrize(
    "rows", ["a,b,10,0,,,,90\nb,c,24,24,30,450,,", "a,b,10,0,,450,end,90\nb,c,24,24,30,,,"]
)
def test_the_chart_ends_under_what_a_boosters_inlet_needs(written, rows):
    path = written(f"from,to,length_m,rise_m,te,booster_kpa,device_at,job_pressure_kpa\n{rows}\n")
    source = path.read_text(encoding="utf-8")
    needed = float(re.search(r'class="needed" d="M\d+ ([\d.]+)H', source)[1])
    line = re.search(r'<polyline class="governs" points="([^"]+)"', source)[1]
    first, *_between, last = [float(point.split(",")[1]) for point in line.split()]
    assert needed < first < last  # y runs down: 100 kPa, the supply's 90, and what is left of it
    assert "Governing: the booster's inlet at b" in front(path)


def test_a_list_of_rooms_is_its_balancing_sheet(written):
    path = written(ROOMS)
    text = sheet(path)
    assert 'class="front' not in path.read_text(encoding="utf-8")
    assert "Flow and return 55/45 °C" in text and "unknown, and at least 10.0 kPa (1.0 m)" in text
    assert re.search(r"! living room 22 600×1600 1500 1397 131 Danfoss RA-N 0.41 ", text)
    assert "kitchen 21 500×1000 589 51 RA-DV 51 l/h" in text
    assert "! store radiator ?" in text and "! store:" in text and "! living room:" in text
    assert "decided by living room" in text and "second-hand" in text
    assert text.count("☐") == 4 and "Signature" in text


def test_only_flows_that_were_checked_are_promised(written):
    promise = "every emitter gets its flow."
    assert promise in sheet(written(EXAMPLES / "heating.csv"))
    text = sheet(written(ROOMS.replace("1500", "").replace("store,,,ra_n,,,\n", "")))
    assert "was not checked" in text and promise not in text


def test_floors_glycol_and_a_given_head(written):
    path = written(FLOORS)
    text = sheet(path)
    assert "35/30 °C · MPG glycol 30%" in text and "pump head 9.8 kPa (1.0 m). That pump" in text
    assert re.search(r"floor loop 100 m .* 2\.7 l/min", text) and "! lounge:" in text
    assert "fixed kv 6.3" in Page(path).text and "Length, one way" in Page(path).text


def test_a_cold_return_is_on_the_sheet(written):
    text = sheet(written(HOUSE.replace(",65,", ",55,")))
    assert "The heater is at 55 °C" in text and "legionella" in text


@pytest.mark.skipif(not shutil.which("pdftotext"), reason="it needs poppler's pdftotext")
def test_on_paper(browser, written, tmp_path):
    tab = browser.new_page()

    def pages(*job):
        tab.goto(written(*job).as_uri())
        tab.pdf(path=tmp_path / "a.pdf", prefer_css_page_size=True)
        text = subprocess.check_output(["pdftotext", "-layout", tmp_path / "a.pdf", "-"])
        return text.decode().split("\f")[:-1]

    many = "from,to,length_m,te,job_name,job_pressure_kpa\n" + "".join(
        f"{n},{n + 1},3,1,Hal </style>,110\n" for n in range(70)
    )
    printed = pages(many, "nl")
    assert tab.title() == "Hal </style>"
    assert all(word in printed[0] for word in ("Uitgangspunten", "Buizenstaat", "Handtekening"))
    for number, page in enumerate(printed, 1):
        assert re.search(rf"Hal </style> +Pagina {number} van {len(printed)}", page)
    assert sum("ΣTE" in page for page in printed) > 1

    rooms = "".join(f"slaapkamer {n},22 500x1000,600,,,,\n" for n in range(17))
    assert len(pages(ROOMS + rooms, "nl")) == 1
    tab.close()
