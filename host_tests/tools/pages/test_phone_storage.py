"""The phone's page without a signal, through updates, and with its data."""

import json
import shutil

import pytest
from playwright.sync_api import expect

from pipecalc_tools.pages.phone.folder import SERVICE_WORKER, write_site
from rigs.files import TESTS
from rigs.phone import ANSWER, EXAMPLE, saved_file, stored

pytest_plugins = ["rigs.phone"]

A_JOB = "5 1 RIGHT 3 ENT ENT 4 ENT"
UPDATE = """async () => {
    const registration = await navigator.serviceWorker.getRegistration();
    const worker = (await registration.update()).installing;
    while (worker && !["activated", "redundant"].includes(worker.state))
        await new Promise((resolve) => { worker.onstatechange = resolve; });
    return worker?.state;
}"""


def caches(tab):
    return tab.page.evaluate("caches.keys()")


def test_it_installs_and_works_with_the_server_gone(visit, host):
    tab = visit()
    tab.wait_until_offline()
    session = tab.page.context.new_cdp_session(tab.page)
    assert session.send("Page.getAppManifest")["errors"] == []
    errors = session.send("Page.getInstallabilityErrors")["installabilityErrors"]
    assert {error["errorId"] for error in errors} <= {"in-incognito"}
    host.stop()
    tab.reload()
    assert ANSWER in tab.tap(EXAMPLE)
    tab.page.locator("#open-files").tap()
    expect(tab.page.locator("#offline")).to_have_text("Works without a signal.")
    assert ANSWER in visit(tab, f"{host.address}index.html?from=home").tap("1")


def test_an_update_arrives_whole_or_not_at_all(visit, host, cli, other_tables, site, tmp_path):
    tab = visit()
    tab.wait_until_offline()
    tab.tap(f"{EXAMPLE} ESC {A_JOB}")
    data, old_caches = stored(tab), caches(tab)
    cli("web", tmp_path / "new", "--tables", other_tables)
    (firmware,) = (tmp_path / "new").glob("*firmware*")
    old_firmware = next(content for name, content in site.items() if "firmware" in name)
    shutil.copytree(tmp_path / "new", host.folder, dirs_exist_ok=True)

    for wrong in (None, firmware.read_bytes()[:-1], old_firmware):
        (host.folder / firmware.name).unlink(missing_ok=True)
        if wrong:
            (host.folder / firmware.name).write_bytes(wrong)
        assert tab.page.evaluate(UPDATE) == "redundant"
        tab.reload()
        assert ANSWER in tab.tap("1")
        assert caches(tab) == old_caches

    cli("web", host.folder, "--tables", other_tables)
    (host.folder / "index.html").write_bytes(site["index.html"])  # the host still has the old one
    tab.page.evaluate(UPDATE)
    expect(tab.page.locator("#note")).to_have_text("A new version is ready.")
    tab.wait_until_offline()
    assert stored(tab) == data
    host.stop()
    with tab.page.expect_navigation():
        tab.page.locator("#restart").tap()
    assert "Load 20 TE" in tab.tap("1") and "18×1" in tab.text
    assert "Length 3 m" in tab.tap("ESC 5 2 DOWN ENT")
    assert len(caches(tab)) == 1 and caches(tab) != old_caches


@pytest.mark.parametrize("part", ["firmware", "worker", "micropython"])
def test_a_first_visit_to_half_a_site_says_so(browser, host, site, part):
    for path in host.folder.glob(f"*{part}*"):
        path.write_bytes(path.read_bytes()[:1000])
    page = browser.new_page()
    page.goto(host.address)
    expect(page.locator("#problem")).to_contain_text("could not load", timeout=30000)
    write_site(site, host.folder)
    page.locator("#restart").click()
    expect(page.locator("#text")).to_contain_text("Size a pipe", timeout=30000)
    page.close()


def test_two_sites_on_one_host_keep_apart(visit, host, cli, other_tables):
    inner, address = host.folder / "other", f"{host.address}other/"
    cli("web", inner)
    first = visit()
    first.wait_until_offline()
    first.tap(A_JOB)
    second = visit(first, address)
    second.page.wait_for_function(
        f"navigator.serviceWorker.controller.scriptURL === '{address}{SERVICE_WORKER}'"
    )
    assert "Job 1" not in second.tap("5")
    cli("web", host.folder, "--tables", other_tables)
    assert first.page.evaluate(UPDATE) == "activated"
    host.stop()
    for tab, size in ((first, "18×1"), (second, "22×1.1")):
        tab.reload()
        assert size in tab.tap(EXAMPLE)
    assert "Job 1" in first.tap("ESC 5")


def test_what_was_on_the_screen_survives_closing_the_tab(visit):
    tab = visit()
    for keys, again, expected in (
        ("1 20 ENT 12 ENT", "1", ANSWER),
        ("ESC 5 1 RIGHT 7.5 ENT", "5 2 DOWN ENT", "Length 7.5 m"),
        ("ESC ESC F2 2", "5", "Jobs >1 New job"),
        ("F2 1", "5", "2 Job 1"),
    ):
        tab.tap(keys)
        tab.page.close()
        tab = visit(tab)
        assert expected in tab.tap(again)
    assert "20 TE" in tab.tap("ESC 7 5")


@pytest.mark.parametrize("told", [True, False], ids=["told", "asleep"])
def test_two_tabs_do_not_overwrite_each_other(visit, told):
    deaf = "addEventListener('storage', (event) => event.stopImmediatePropagation())"
    one = visit(before="" if told else deaf)
    one.tap("5")
    two = visit(one)
    two.tap(f"{EXAMPLE} ESC {A_JOB}")
    arrived = "all => Object.entries(all).every(([key, text]) => localStorage[key] === text)"
    one.page.wait_for_function(arrived, arg=stored(two))
    if not told:
        one.tap("#")  # a new job, which would take the other tab's file
    expect(one.page.locator("#note")).to_contain_text("another tab")
    one.tap("6 123 ENT ESC 5 1 1")
    three = visit(one)
    assert "2 Job 2 3 Job 1" in three.tap("5") and "Length 3 m" in three.tap("3 DOWN ENT")
    assert ANSWER in three.tap("ESC ESC ESC 1") and "123" in three.tap("ESC 6")


def test_a_browser_that_refuses_to_store_is_named(visit):
    blocked = "Object.defineProperty(window, 'localStorage', { get() { throw new Error(); } })"
    tab = visit(before=blocked)
    expect(tab.page.locator("#problem")).to_contain_text("refuses to store")
    assert ANSWER in tab.tap(EXAMPLE)
    tab.tap(f"ESC {A_JOB}")
    assert saved_file(tab, "Job 1").path().read_bytes().startswith(b"PCJB")


def test_full_storage_is_named_and_caught_up_with(visit):
    tab = visit()
    tab.tap(EXAMPLE)
    tab.page.evaluate(
        """for (let size = 1 << 23, text = ""; size; size >>= 1)
            try { localStorage.other = text + "x".repeat(size); text = localStorage.other }
            catch {}"""
    )
    tab.tap(f"ESC {A_JOB}")
    expect(tab.page.locator("#problem")).to_contain_text("Not saved")
    tab.page.evaluate("localStorage.removeItem('other')")
    tab.tap("ESC")
    expect(tab.page.locator("#problem")).to_be_empty()
    tab.reload()
    assert "Length 3 m" in tab.tap("5 2 DOWN ENT")


def test_damaged_settings_are_reported_and_cost_no_job(visit):
    tab = visit()
    tab.tap(f"{EXAMPLE} ESC {A_JOB}")
    state = "pipecalc 1 /tools/pipe%20calc/ state"  # a released name: it must stay readable
    assert state in stored(tab)
    tab.page.evaluate("name => localStorage.setItem(name, '%%%')", state)
    tab.reload()
    assert "settings were damaged" in tab.text
    assert "Job 1" in tab.tap("ENT 5")


def test_what_release_1_1_stored_opens_whole(visit):
    """data/phone_storage_1.json was written by that release's page, and is never regenerated."""
    tab, released = visit(), json.loads((TESTS / "data/phone_storage_1.json").read_text())
    tab.page.evaluate("all => Object.assign(localStorage, all) && null", released)
    tab.reload()
    assert "Belasting 20 TE Lengte 12 m" in tab.tap("1") and "22×1,1 15,0 kPa" in tab.text
    assert "67 l/s 212 mm" in tab.tap("ESC 7 5") and "20 TE 22×1,1" in tab.text
    assert "2 Terraced house 3 Job 1" in tab.tap("ESC ESC 5")
    assert "2 15×1 233 kPa 8 m · stijging 3 m · 9 TE" in tab.tap("3")
    assert "watermeter Q3 2,5 m³/h" in tab.tap("ESC 2")
    jobs = {name: text for name, text in released.items() if name.endswith(".job")}
    assert len(jobs) == 2 and jobs.items() <= stored(tab).items()


def test_it_says_where_jobs_are_kept_before_the_first_is_made(visit):
    for standalone, words in (("false", "after seven days"), ("true", "Safari has its own")):
        tab = visit(before=f"navigator.standalone = {standalone}")
        tab.tap("5")
        expect(tab.page.locator("#keeping")).to_be_in_viewport()
        expect(tab.page.locator("#keeping")).to_contain_text(words)
    tab.tap("1 1 ESC")
    expect(tab.page.locator("#keeping")).to_be_hidden()


def test_the_address_may_lack_its_closing_slash(visit, host, site):
    first, bare = visit(), host.address.rstrip("/")
    first.tap(A_JOB)
    page = {"body": site["index.html"], "content_type": "text/html"}
    first.page.context.route(bare, lambda route: route.fulfill(**page))  # and no redirect
    first.page.goto(bare, wait_until="commit")
    first.page.wait_for_url(host.address)
    assert "Job 1" in first.tap("5")


def test_a_changed_icon_does_not_keep_it_from_working_offline(visit, host):
    small, large = sorted(host.folder.glob("*icon*"))
    small.write_bytes(small.read_bytes() + b"recompressed")
    for path in (large, *host.folder.glob("*licence*")):
        path.unlink()
    tab = visit()
    tab.wait_until_offline()
    host.stop()
    tab.reload()
    assert ANSWER in tab.tap(EXAMPLE)
