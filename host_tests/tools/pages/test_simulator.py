"""`pipecalc sim`, in headless Chromium."""

import http.client
import re
import subprocess
import sys
from urllib.parse import urlsplit

from playwright.sync_api import expect

from pipecalc_tools.device.keypad import parse_script
from rigs.files import edit
from rigs.handheld import words
from rigs.simulator import simulator

pytest_plugins = ["rigs.phone"]

READ_CANVAS = """() => {
    const dots = document.querySelector("canvas").getContext("2d").getImageData(0, 0, 128, 64).data;
    const frame = Array(1024).fill(0);
    for (let at = 0; at < 8192; at++)
        frame[(at >> 10) * 128 + (at & 127)] |= (dots[4 * at + 3] > 0) << ((at >> 7) & 7);
    return frame;
}"""


def test_clicking_through_the_readme_example(browser, tmp_path, tables_folder):
    page, requested = browser.new_page(), []
    page.on("request", lambda request: requested.append(request.url))
    with simulator(tmp_path / "state") as url:
        page.goto(url)
        for key in parse_script("1 20 ENT 12 ENT"):
            page.get_by_role("button", name=key, exact=True).click()
        expect(page.locator("#text")).to_contain_text(">Load 20 TE Length 12 m")
        assert "22×1.1 15.0 kPa 1.21 m/s 1.04 kPa/m" in words(bytes(page.evaluate(READ_CANVAS)))
        assert all(address.startswith(url) for address in requested)

    edit(tables_folder / "pipes.csv", "copper,18,1,no", "copper,18,1,yes")
    with simulator(tmp_path / "state", "--tables", tables_folder) as url:
        page.goto(url)
        page.keyboard.press("1")
        expect(page.locator("#text")).to_contain_text(re.compile(r"20 TE.*18×1", re.DOTALL))


def test_keyboard_and_touch_on_a_phone(browser, tmp_path):
    page = browser.new_page(has_touch=True, viewport={"width": 360, "height": 740})
    with simulator(tmp_path, "--language", "nl") as url:
        page.goto(url)
        page.get_by_role("button", name="1", exact=True).tap()
        page.keyboard.type("2,59")
        page.keyboard.press("Backspace")
        page.keyboard.press("Enter")
        expect(page.locator("#text")).to_contain_text("Belasting 2,5 TE >Lengte")
        assert page.evaluate("document.documentElement.scrollWidth") <= 360


def test_other_sites_cannot_drive_or_read_it(tmp_path):
    with simulator(tmp_path) as url:

        def request(method, path, **headers):
            connection = http.client.HTTPConnection(urlsplit(url).netloc)
            connection.request(
                method, path, headers={k.replace("_", "-"): v for k, v in headers.items()}
            )
            return connection.getresponse()

        page = request("GET", "/")
        assert "frame-ancestors 'none'" in page.headers["Content-Security-Policy"]
        token = re.search(r'"X-Token": "([^"]+)"', page.read().decode())[1]
        assert request("POST", "/key", X_Key="1").status == 403
        assert (
            request("POST", "/key", X_Key="1", X_Token=token, Origin="http://other.example").status
            == 403
        )
        assert request("GET", "/", Host="other.example").status == 403
        assert request("OPTIONS", "/key").headers["Access-Control-Allow-Origin"] is None
        assert request("GET", "/../pyproject.toml").status == 404
        assert request("POST", "/key", X_Key="rubbish", X_Token=token).status == 400
        assert (
            ">2 Pressure loss"
            in request("POST", "/key", X_Key="DOWN", X_Token=token).read().decode()
        )


def test_a_board_with_a_keyboard_gets_its_canvas_and_its_letters(browser, tmp_path):
    page = browser.new_page()
    with simulator(tmp_path, "--board", "picocalc") as url:
        page.goto(url)
        assert page.evaluate("c = document.querySelector('canvas'), [c.width, c.height]") == [
            160,
            160,
        ]
        page.keyboard.type("51")
        for key in parse_script("ENT DOWN ENT"):
            page.get_by_role("button", name=key, exact=True).click()
        page.keyboard.type("Muur 2%x")
        page.keyboard.press("Backspace")
        expect(page.locator("#text")).to_contain_text("Muur 2%_")


def test_a_state_folder_serves_one_handheld_at_a_time(cli, tmp_path, monkeypatch):
    monkeypatch.setattr("pipecalc_tools.commands.keys._TIMEOUT", 0)
    monkeypatch.setattr("pipecalc_tools.commands.sim._TIMEOUT", 0)
    monkeypatch.setattr("pipecalc_tools.commands.sim.user_data_path", lambda *_, **__: tmp_path)
    state = tmp_path / "simulator"
    with simulator(state):
        assert f"{state} is in use" in cli("sim", "--no-browser", fails=True)
        assert f"{state} is in use" in cli("keys", "5 1", "--state", state, fails=True)
    assert "Job 1" not in cli("keys", "5", "--state", state)


def test_runs_of_keys_on_one_folder_take_turns(cli, tmp_path):
    command = [sys.executable, "-m", "pipecalc_tools", "keys", "5 1 1", "--state", tmp_path]
    runs = [subprocess.Popen(command, stdout=subprocess.DEVNULL) for _ in range(3)]
    assert [run.wait() for run in runs] == [0, 0, 0]
    listed = cli("keys", "5", "--state", tmp_path)
    assert sorted(re.findall(r"Job \d", listed)) == ["Job 1", "Job 2", "Job 3"]
