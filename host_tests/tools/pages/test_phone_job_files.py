"""Jobs leave and enter the phone's page as files."""

import json
import math
import re
import struct
import zlib

import pytest
from playwright.sync_api import expect

from pipecalc_tools.device.keypad import parse_script
from pipecalc_tools.office.jobs.wording import Wording
from rigs.chance import Chance
from rigs.files import JOB_EXAMPLE, PROJECT, TESTS
from rigs.phone import SETTINGS, saved_file, stored
from rigs.trees import EXAMPLE_KEYS, chain, house_tree, write_job

pytest_plugins = ["rigs.phone"]

RELEASED = (TESTS / "data/format_1/jobs/1.job").read_bytes()


def sealed(body, version=1, kind=b"PCJB"):
    return struct.pack("<4sHII", kind, version, len(body), zlib.crc32(body)) + body


def forged(name=b"forged", numbers=(0, 2, 3), settings=(), without="", **header):
    """Two sections, with a right checksum."""
    its_settings = json.loads(RELEASED[14:].split(b"\n")[1])["settings"] | dict(settings)
    its_settings.pop(without, None)
    whole = {"depth": [0, 1, 2], "name": list("abc"), "numbers": ["length"]}
    whole |= {"settings": its_settings} | {key.rstrip("_"): value for key, value in header.items()}
    columns = struct.pack(f"<{len(numbers)}f", *numbers)
    return sealed(b"\n".join([name, json.dumps(whole).encode(), columns]))


def test_a_job_goes_out_to_the_laptop_and_in_again(visit, cli, board, tmp_path):
    tab = visit()
    tab.press(parse_script(EXAMPLE_KEYS))
    tree = tab.tap("1")
    download = saved_file(tab, "Job 1")
    download.save_as(path := tmp_path / download.suggested_filename)
    assert path.name == "Job 1.job"
    assert "197.4" in cli("job", "size", path)
    assert "Job 1.html" in cli("job", "report", path)
    cli("flash", "--port", board.port, "--board", "esp32")
    assert "'Job 1' is on the handheld" in cli("job", "push", path, "--port", board.port)

    assert "here already, as 'Job 1'" in tab.open_file(path.name, path.read_bytes())
    other = visit()
    assert "'Job 1' has been added" in other.open_file(path.name, path.read_bytes())
    other.reload()
    assert other.tap("5 2") == tree and "+97.4 kPa" in tree


def test_the_laptops_jobs_come_in_and_replace_nothing(visit, converted):
    tab = visit()
    assert "has been added" in tab.open_file("old.job", RELEASED)
    assert "+97.4 kPa" in tab.tap("2")
    assert "has been added" in tab.open_file("b.job", converted(PROJECT / "examples/block.csv"))
    first = converted(JOB_EXAMPLE, "--name", "Flat")
    second = converted(JOB_EXAMPLE, "--name", "Flat", "--pressure", "350")
    tab.open_file("flat.job", first)
    assert "added as 'Flat 2'" in tab.open_file("flat.job", second)
    assert "here already, as 'Flat 2'" in tab.open_file("flat.job", second)
    assert "+147 kPa" in tab.tap("2") and "+97.4 kPa" in tab.tap("ESC 3")


def test_damaged_and_foreign_files_change_nothing(visit, converted, tmp_path):
    tab = visit()
    assert "'forged' has been added" in tab.open_file("sound.job", forged())
    before = stored(tab), tab.tap("2")
    refusals = {
        "is not a job": [
            b"",
            JOB_EXAMPLE.read_bytes(),
            sealed(b"{}", kind=b"PCST"),
            bytes(6 << 20),
        ],
        "needs a newer": [sealed(RELEASED[14:], version=99)],
        "more than 250 sections": [converted(write_job(tmp_path / "long.csv", chain(251)))],
        "is damaged": [
            RELEASED[:9],
            RELEASED[:-1],
            RELEASED[:-1] + b"!",
            sealed(RELEASED[14:], version=0),
            sealed(b"name"),
            sealed(b"name\n[]\n"),
            sealed(b"name\n" + b"[" * 5000 + b"\n"),
            *(forged(name=name) for name in (b"", b"\xff", b"x" * 41)),
            *(forged(depth=depths) for depths in ([], [1, 2, 3], [0, 1, 3], [0, 1, 0], [0, 1])),
            *(forged(name_=names) for names in (["a", "b", "b"], ["a", "b", 3], ["a", "b", None])),
            *(forged(numbers=(0, 2, value)) for value in (math.nan, math.inf, -1, 1e9)),
            forged(numbers=(0, 2)),
            *(forged(numbers_=[column]) for column in ("colour", "depth", "name")),
            forged(pipe=[None, 1, None]),
            forged(fixtures=[None, "basin_mixer*x", None]),
            *(forged(without=setting) for setting in ("pipe", "temp", "pressure", "method")),
            *(forged(settings={"temp": value}) for value in (None, "10", 500, True, [])),
            *(forged(settings={key: "other"}) for key in ("method", "sizing", "colour")),
        ],
    }
    for words, contents in refusals.items():
        for content in contents:
            assert words in tab.open_file("<i>.job", content), content[:400]
    assert (stored(tab), tab.text) == before


def test_a_job_that_names_what_the_tables_lack_opens_and_says_so(visit):
    tab = visit()
    tab.open_file("lead.job", forged(pipe=[None, "lead", None]))
    assert "Not every section could be sized" in tab.tap("2")


def test_a_job_from_a_file_follows_a_change_of_language(visit):
    tab = visit()
    tab.open_file("old.job", RELEASED)
    tab.tap(f"2 DOWN ENT ESC ESC ESC 1 ESC {SETTINGS} RIGHT")
    assert "Lengte 3 m" in tab.tap("ESC 5 2 DOWN ENT")
    assert "Belasting" in tab.tap("ESC ESC ESC 1")


def test_a_full_shelf_takes_no_more(visit):
    tab = visit()
    tab.press(["5"] + ["1", "1", "ESC"] * 50)
    assert "room for 50 jobs" in tab.open_file("old.job", RELEASED)


def test_250_sections_are_sized_lean_behind_a_sign(visit, converted, switch_on, tmp_path):
    sheet = write_job(tmp_path / "large.csv", house_tree(Chance(250), 250, reach=60))
    job = converted(sheet, "--sizing", "lean", "--pressure", "400")
    (tmp_path / "data/jobs").mkdir(parents=True)
    (tmp_path / "data/jobs/1.job").write_bytes(job)
    tab, laptop = visit(), switch_on(board=(160, 160))
    tab.open_file("large.job", job)
    laptop.press("5")
    for keys in ("2", "DOWN DOWN ENT 7 ENT ESC"):
        assert " ".join(laptop.press(keys).split()[-2:]) in tab.tap(keys)  # the margin
    expect(tab.page.locator("[data-row]")).to_have_count(251)
    expect(tab.page.locator("#working")).to_be_empty()
    signs = tab.page.evaluate("watch.signs")
    assert signs and all("Sizing lean…" in sign for sign in signs)
    assert tab.memory()[1] < 40e6


def test_a_large_jobs_answer_follows_in_a_pause(visit, converted, tmp_path):
    tab = visit()
    tab.open_file("long.job", converted(write_job(tmp_path / "long.csv", chain(40))))
    tab.press(parse_script("2 UP ENT DOWN DOWN 100"))
    expect(tab.page.locator("#answer")).to_contain_text("0.830 l/s")  # 0.083 √TE
    assert "Tap units 100_ TE" in tab.text and "0.830" not in tab.tap("ESC")


def test_the_tree_has_devices_and_warnings_in_words(visit, converted):
    tab = visit()
    tab.open_file("tower.job", converted(TESTS / "data/jobs/tower.csv"))
    text = tab.tap("2")
    for words in ("booster 750 kPa", "water meter Q3 2.5 m³/h", "reducer 300 kPa", "heater 60°C"):
        assert words in text
    assert not set(text) & set("Δ≈↑↓") and "This job has warnings." in text
    expect(tab.page.locator("[data-row] .flag").first).to_have_text(re.compile(r"\w+ \w+.*\.$"))


@pytest.mark.parametrize("language", ["en", "nl"])
def test_the_report_is_the_laptops_and_needs_no_signal(
    visit, host, cli, converted, tmp_path, language
):
    tab, name = visit(locale=language), "<img src=x onerror=alert(1)> {0} &amp;"
    tab.wait_until_offline()
    host.stop()
    tab.reload()
    for sheet, *options in (
        (PROJECT / "examples/block.csv", "--pressure", "90"),
        (TESTS / "data/jobs/tower.csv", "--sizing", "lean"),
        (PROJECT / "examples/heating.csv",),
        (TESTS / "data/jobs/circulation.csv",),
        (PROJECT / "examples/house.csv", "--name", name),
    ):
        tab.open_file("a.job", converted(sheet, *options))
        cli("job", "report", tmp_path / "converted.job", "--language", language)
        tab.tap("2")
        tab.page.locator("#report").tap()
        with tab.page.expect_download() as download:
            tab.page.locator("#send-report").tap()
        laptops = (tmp_path / "converted.html").read_text(encoding="utf-8")
        read = re.escape(Wording(language).translate("How the sheet was read"))
        laptops = re.sub(rf"<h2>{read}</h2>\n(<p>.*\n)+", "", laptops)
        assert download.value.path().read_text(encoding="utf-8") == laptops
        tab.page.locator("#reader .close").tap()

    tab.page.evaluate("location.hash = 'report'")
    report = tab.page.frame_locator("#reader iframe")
    expect(report.locator("h1")).to_be_visible()
    expect(report.locator("h1")).to_have_text(name)
    assert report.locator("img").count() == tab.page.locator("img").count() == 0
    assert report.locator("html").evaluate("page => page.scrollWidth <= innerWidth")
    tab.page.evaluate("window.print = () => { window.printed = true }; null")
    tab.page.locator("#print").tap()
    assert tab.page.evaluate("window.printed")
    tab.page.emulate_media(media="print")
    expect(tab.page.locator("#paper h1")).to_be_visible()
    expect(tab.page.locator("main")).to_be_hidden()


def test_the_list_to_walk_a_house_with(visit, converted):
    tab = visit()
    tab.open_file("a.job", converted(TESTS / "data/jobs/radiators.csv"))
    tab.tap("2")
    tab.page.get_by_role("button", name="Balancing").tap()
    rows = tab.page.locator("[data-row]")
    expect(rows).to_have_count(5)
    for text in ("woonkamer achter", "preset 7", "192 l/h", "kv 0.60"):
        expect(rows.last).to_contain_text(text)


def test_files_are_shared_where_the_phone_can(visit):
    """As on Android, where only the sharing itself refuses a kind of file."""
    sharing = """navigator.canShare = () => true;
        navigator.share = async ({ files: [file] }) => {
            const known = /[.](txt|html)$/.test(file.name) && file.type.startsWith("text/");
            if (!known) throw new DOMException("", "NotAllowedError");
            window.content = [...new Uint8Array(await file.arrayBuffer())];
            if (window.refusal) throw new DOMException("", window.refusal);
            window.shared = [file.name, (await file.text()).slice(0, 4)];
        }"""
    tab, downloads = visit(before=sharing), []
    tab.page.on("download", lambda download: downloads.append(download))
    tab.tap("5 1 1")
    tab.page.locator("#report").tap()
    tab.page.get_by_role("button", name="Share").tap()
    tab.page.wait_for_function("String(window.shared) === 'Job 1.html,<!do'")
    tab.page.locator("#reader .close").tap()
    tab.page.locator("#open-files").tap()
    share = tab.page.get_by_role("button", name="Job 1 Share")
    share.tap()
    tab.page.wait_for_function("String(window.shared) === 'Job 1.job.txt,PCJB'")
    assert "'Job 1' has been added" in visit().open_file(
        "Job 1.job.txt", bytes(tab.page.evaluate("content"))
    )
    tab.page.bring_to_front()
    tab.page.evaluate("window.refusal = 'AbortError'")  # the user has closed the sheet
    share.tap()
    tab.page.evaluate("window.refusal = 'NotAllowedError'")
    with tab.page.expect_download():
        share.tap()
    assert [download.suggested_filename for download in downloads] == ["Job 1.job"]
