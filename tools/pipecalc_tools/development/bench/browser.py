"""A plain file server and a phone in headless Chromium, for the benchmark and the tests."""

import shutil
import threading
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path
from typing import Any

from playwright.sync_api import Browser, BrowserContext, Locator, Page, Playwright

from pipecalc_tools.common.resources import PACKAGE
from pipecalc_tools.device.keypad import parse_script

NO_CHROMIUM = "needs chromium on the PATH"
_PROGRAMS = ("chromium", "chromium-browser", "google-chrome")
_TAPPED = "xpath=ancestor-or-self::*[self::button or @role='button'][1]"
_PROBES = PACKAGE / "development/bench"
# Its address bar would load pages of its own for each new phone. This list replaces Playwright's,
# so it repeats what matters there.
_UNWANTED = (
    "WebUIOmniboxPopup,WebUIOmniboxAimPopup,WebUIOmniboxFullPopup,AimEnabled,PaintHolding,"
    "HttpsUpgrades,MediaRouter,LensOverlay,OptimizationHints,NetworkTimeServiceQuerying,"
    "PreconnectToSearch,DestroyProfileOnBrowserClose,AvoidUnnecessaryBeforeUnloadCheckSync"
)


def chromium() -> str | None:
    return next(filter(None, map(shutil.which, _PROGRAMS)), None)


def launched(playwright: Playwright) -> Browser:
    options = [f"--disable-features={_UNWANTED}"]
    return playwright.chromium.launch(executable_path=chromium(), args=options)


class _Files(SimpleHTTPRequestHandler):
    def end_headers(self) -> None:
        self.send_header("Cache-Control", "no-store")  # only the site's own cache may keep it
        super().end_headers()

    def log_message(self, format: str, *arguments: Any) -> None:
        """Every file would print a line."""


@contextmanager
def hosted(folder: Path, port: int = 0) -> Iterator[str]:
    """Gives the address of the folder, on loopback."""
    with ThreadingHTTPServer(("127.0.0.1", port), partial(_Files, directory=folder)) as server:
        threading.Thread(target=server.serve_forever, args=[0.02], daemon=True).start()
        try:
            yield f"http://127.0.0.1:{server.server_port}/"
        finally:
            server.shutdown()


def new_phone(
    browser: Browser,
    size: tuple[int, int] = (390, 844),
    ratio: float = 3,
    locale: str = "en-GB",
    **more: Any,
) -> BrowserContext:
    phone = browser.new_context(
        viewport={"width": size[0], "height": size[1]},
        device_scale_factor=ratio,
        is_mobile=True,
        has_touch=True,
        locale=locale,
        **more,
    )
    phone.add_init_script(path=_PROBES / "page_probe.js")
    return phone


class Tab:
    """The site, open on a phone."""

    def __init__(self, page: Page, address: str) -> None:
        self.page = page
        page.goto(address)
        self.settle()

    def settle(self) -> dict[str, float]:
        """Waits for the last frame: when it was drawn (`at`), and the worker's share (`took`)."""
        return dict(self.page.evaluate("watch.idle()"))

    def reload(self) -> dict[str, float]:
        self.page.reload()
        return self.settle()

    def wait_until_offline(self) -> None:
        self.page.wait_for_function("navigator.serviceWorker.controller?.state === 'activated'")

    @property
    def text(self) -> str:
        """On one line, without rules."""
        self.settle()
        shown = self.page.locator("#text").text_content() or ""
        return " ".join(shown.translate(dict.fromkeys(map(ord, "─═▒"), " ")).split())

    def tap(self, script: str) -> str:
        """Presses the handheld's keys, as a program does."""
        self.page.bring_to_front()
        self.press(parse_script(script))
        return self.text

    def find(self, label: str) -> Locator:
        """The row or button with this text or name, in a dialog if one is open."""
        self.settle()
        within = self.page.locator("dialog[open], main:not(:has(~ dialog[open]))").last
        named = within.get_by_role("button", name=label, exact=True)
        return (
            within.get_by_text(label, exact=True)
            .locator(_TAPPED)
            .or_(named)
            .filter(visible=True)
            .last
        )

    def touch(self, *labels: str) -> str:
        for label in labels:
            self.find(label).tap()
        return self.text

    def type(self, characters: str) -> str:
        """On the number pad."""
        self.settle()
        for character in characters:
            self.page.locator("#keypad").get_by_text(character, exact=True).tap()
        return self.text

    def press(
        self, keys: Sequence[str], looking: bool = False, pause_ms: int = 0
    ) -> list[dict[str, Any]]:
        """Far faster than taps. For each key `ms` and `took`; if `looking`, also `text`."""
        given = [list(keys), looking, pause_ms]
        return list(self.page.evaluate("given => watch.press(...given)", given))

    def open_file(self, name: str, content: bytes) -> str:
        """Gives what the page says of it."""
        self.page.locator("#open-files").tap()
        with self.page.expect_file_chooser() as chooser:
            self.page.locator("#choose").tap()
        chooser.value.set_files({"name": name, "mimeType": "", "buffer": content})
        said = self.page.locator("#outcomes p").inner_text()
        self.page.locator("#files .close").tap()
        return said

    def memory(self) -> tuple[int, int]:
        """Bytes of live objects, and of all that the WebAssembly has taken."""
        probe = (_PROBES / "memory_probe.js").read_text(encoding="utf-8")
        live, taken = self.page.workers[-1].evaluate(probe)
        return live, taken
