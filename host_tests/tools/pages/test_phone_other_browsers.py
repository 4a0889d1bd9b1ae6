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
                browser.evaluate(f"document.querySelector(`[data-key='{key}']`).click()")

        browser.go(host.address)
        shows("Size a pipe")
        browser.click("[data-row]")
        shows("Load 0 TE")
        browser.click("[data-row] .body")
        until(lambda: browser.evaluate("!document.getElementById('keypad').hidden"))
        for button in ('[data-key="2"]', '[data-key="0"]', "#next", '[data-key="1"]'):
            browser.click(button)
        press("2")
        browser.click("#done")
        shows("Length 12 m")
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
