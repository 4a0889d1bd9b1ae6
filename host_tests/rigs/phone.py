"""Fixtures for the pages: Chromium, the site on a host, and phones that open it."""

import os
from contextlib import ExitStack

import pytest
from playwright.sync_api import sync_playwright

from pipecalc_tools.common.errors import UserError
from pipecalc_tools.development.bench.browser import (
    NO_CHROMIUM,
    Tab,
    chromium,
    hosted,
    launched,
    new_phone,
)
from pipecalc_tools.pages.phone.folder import write_site
from pipecalc_tools.pages.phone.runtime import runtime_files
from pipecalc_tools.pages.phone.site import site_files
from rigs.files import edit

EXAMPLE, ANSWER = "1 20 ENT 12 ENT", "22×1.1 15.0 kPa 1.21 m/s 1.04 kPa/m"
SETTINGS = "7 7"
SMALL = 360, 740


def _skip_outside_ci(reason):
    (pytest.fail if os.environ.get("CI") else pytest.skip)(reason)


@pytest.fixture(scope="session")
def browser():
    if not chromium():
        _skip_outside_ci(NO_CHROMIUM)
    with sync_playwright() as playwright:
        yield launched(playwright)


@pytest.fixture(scope="session")
def web_runtime():
    try:
        return runtime_files()
    except UserError as error:
        _skip_outside_ci(str(error))


@pytest.fixture(scope="session")
def site(pack, web_runtime):
    return site_files(pack, web_runtime)


@pytest.fixture
def other_tables(tables_folder):
    """With these, the example's answer is 18×1."""
    edit(tables_folder / "pipes.csv", "copper,18,1,no", "copper,18,1,yes")
    return tables_folder


class Host:
    """The site is in a sub-folder, as it will be on most hosts."""

    def __init__(self, root, stack):
        self.root, self.folder, self.stop = root, root / "tools/pipe calc", stack.close
        self.origin = stack.enter_context(hosted(root))
        self.address = f"{self.origin}tools/pipe%20calc/"


@pytest.fixture
def host(site, tmp_path):
    with ExitStack() as stack:
        host = Host(tmp_path / "host", stack)
        write_site(site, host.folder)
        yield host


@pytest.fixture
def visit(browser, host):
    """Opens the site: on a new phone, or `beside` a tab on the same. No script may fail."""
    errors = []
    with ExitStack() as stack:

        def open_tab(beside=None, address=host.address, before="", **kind):
            phone = beside.page.context if beside else new_phone(browser, **kind)
            stack.callback(phone.close)
            page = phone.new_page()
            page.set_default_timeout(15000)
            page.on("pageerror", lambda error: errors.append(error))
            page.add_init_script(before)
            return Tab(page, address)

        yield open_tab
    assert errors == []


@pytest.fixture
def converted(cli, tmp_path):
    def convert(sheet, *options):
        output = tmp_path / "converted.job"
        output.unlink(missing_ok=True)
        cli("job", "convert", sheet, "-o", output, *options)
        return output.read_bytes()

    return convert


def stored(tab):
    return tab.page.evaluate("({ ...localStorage })")


def saved_file(tab, name):
    """The download that a tap on this job gives."""
    tab.page.locator("#open-files").tap()
    with tab.page.expect_download() as download:
        tab.page.locator("#jobs").get_by_text(name, exact=True).tap()
    tab.page.locator("#files .close").tap()
    return download.value
