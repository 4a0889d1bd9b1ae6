"""The phone's page in the two other engines. Each is skipped where it is not installed."""

import pytest

from rigs.other_browsers import firefox, until, webkit
from rigs.phone import ANSWER

pytest_plugins = ["rigs.phone"]


@pytest.mark.parametrize("start", [firefox, webkit])
def test_it_calculates_stores_and_reports_without_its_server(start, host, tmp_path):
    (tmp_path / "home").mkdir()
    with start(tmp_path / "home") as browser:

        def shows(words):
            text = "document.getElementById('text')?.textContent ?? ''"
            until(lambda: words in " ".join(browser.evaluate(text).split()))

        def press(keys):
            for key in keys.split():
                browser.click(f'[data-key="{key}"]')

        browser.go(host.address)
        shows("Size a pipe")
        browser.click("[data-row]")
        shows("Load 0 TE")
        press("2 0")
        browser.click("[data-row]:nth-child(2)")
        press("1 2 ENT")
        shows(ANSWER)
        browser.evaluate("history.back()")
        shows("2 Pressure loss")
        press("5 1 RIGHT 3 ENT ENT 4 ENT")
        shows("3 m · 4 TE")

        until(lambda: browser.evaluate("navigator.serviceWorker.controller?.state") == "activated")
        host.stop()
        browser.go(f"{host.address}index.html")
        shows("2 Pressure loss")
        press("5 2")
        shows("3 m · 4 TE")
        browser.click("#report")
        report = "document.querySelector('iframe')?.contentDocument.body?.textContent ?? ''"
        until(lambda: "Governing outlet: 2" in browser.evaluate(report))
        assert browser.evaluate("document.getElementById('problem').textContent") == ""
