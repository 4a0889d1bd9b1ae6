"""The phone asks whom a report is for, and prints it as the laptop does."""

import csv
import shutil
import subprocess

from playwright.sync_api import expect

from rigs.files import PROJECT
from rigs.phone import saved_file

pytest_plugins = ["rigs.phone"]

PARTIES = {"Client": 'Café "<b>"', "Address": "Voorbeeldstraat 1", "Prepared by": "Voorbeeld BV"}


def shown(tab):
    return tab.page.frame_locator("#reader iframe").locator("header").first


def test_the_job_keeps_its_parties_and_the_phone_the_author(visit, converted, cli, tmp_path):
    tab = visit()
    tab.open_file("a.job", converted(PROJECT / "examples/house.csv"))
    tab.touch("Terraced house", "Report")
    for label, text in PARTIES.items():
        tab.page.get_by_label(label, exact=True).fill(f" {text}\u202e\x07 ")
    with tab.page.expect_download() as download:  # straight from the last field
        tab.page.locator("#send-report").tap()
    assert "<dd>Voorbeeld BV</dd>" in download.value.path().read_text(encoding="utf-8")
    expect(shown(tab)).to_contain_text(PARTIES["Client"])

    assert tab.page.title() == "Terraced house"
    if shutil.which("pdftotext"):
        tab.page.pdf(path=tmp_path / "a.pdf", prefer_css_page_size=True)
        text = subprocess.check_output(["pdftotext", "-l", "1", tmp_path / "a.pdf", "-"], text=True)
        assert "Page 1 of" in text and "Signature" in text
    tab.page.locator("#reader .close").tap()
    expect(tab.page).to_have_title("pipecalc")

    tab.tap("ENT 260 ENT ESC")  # the settings have no row for them, and must not lose them
    cli("job", "convert", saved_file(tab, "Terraced house").path(), "-o", tmp_path / "a.csv")
    row = next(csv.DictReader((tmp_path / "a.csv").read_text(encoding="utf-8-sig").splitlines()))
    assert [row[f"job_{key}"] for key in ("client", "address", "author")] == [*PARTIES.values()]
    assert row["job_pressure_kpa"] == "260"

    tab.reload()
    tab.open_file("b.job", converted(PROJECT / "examples/block.csv"))
    tab.touch("Block of flats", "Report")
    expect(shown(tab)).to_contain_text("Voorbeeld BV")
    expect(tab.page.get_by_label("Client", exact=True)).to_have_value("")
