"""The files of the site."""

import hashlib
import json
from base64 import b64encode
from functools import cache

from pipecalc_tools.common import resources
from pipecalc_tools.common.cache import remembered
from pipecalc_tools.common.translations import translations
from pipecalc_tools.device.compile.firmware import Files, compile_module, loadable
from pipecalc_tools.device.compile.sources import (
    Source,
    firmware_sources,
    script,
    with_numbered_texts,
)
from pipecalc_tools.pages.phone import runtime
from pipecalc_tools.pages.phone.folder import MANIFEST, PAGE, SERVICE_WORKER, SIGNATURE, hashed_name
from pipecalc_tools.pages.phone.icon import icon
from pipecalc_tools.pages.shared.templates import render

_SCRIPTS = ("phone", "job_check", "phone_report", "job_results", "network_results")
_LEFT_OUT = ("pipecalc/drivers/", "pipecalc/handheld.py", "pipecalc/remote.py", "pipecalc/compat/")
_PAPER = {"light": "#edf0f4", "dark": "#0b1016"}  # the page's background
_ICON_SIZES = (192, 512)


@cache
@remembered
def _code() -> Files:
    """As bytecode, since the app loads a calculator's modules each time that it opens."""
    sources = [
        with_numbered_texts(source)
        for source in firmware_sources()
        if not source.path.startswith(_LEFT_OUT)
    ]
    sources += map(script, _SCRIPTS)
    report = resources.PACKAGE / "office/report"
    sources += [
        Source(f"report/{path.name}", path.read_text(encoding="utf-8"))
        for path in sorted(report.glob("*.py"))
    ]
    sources.append(Source("__future__.py", "annotations = None"))  # the report imports it
    files = loadable(sources, native=False)
    words = {code: translations(code, "report") for code in resources.decimal_marks()}
    files["report/words.json"] = json.dumps(words, ensure_ascii=False).encode()
    files["report/report.css"] = (report / "report.css").read_text(encoding="utf-8").encode()
    for name in [source.path for source in sources]:
        files[name.removesuffix(".py") + ".mpy"] = compile_module(name, files.pop(name), None)
    return {name: content for name, content in files.items() if not name.endswith(".whole")}


def _archive(files: Files) -> bytes:
    """A line of JSON with the length of each file, then the files."""
    index = json.dumps([(name, len(content)) for name, content in files.items()])
    return b"".join([index.encode(), b"\n", *files.values()])


def _integrity(content: bytes) -> str:
    return f"sha256-{b64encode(hashlib.sha256(content).digest()).decode()}"


def _manifest(icons: dict[int, str]) -> bytes:
    manifest = {
        "generator": SIGNATURE,
        "name": "pipecalc",
        "start_url": "./",
        "scope": "./",
        "display": "standalone",
        "background_color": _PAPER["light"],
        "theme_color": _PAPER["light"],
        "icons": [
            {"src": name, "sizes": f"{size}x{size}", "type": "image/png", "purpose": "any maskable"}
            for size, name in icons.items()
        ],
    }
    return json.dumps(manifest, indent=2).encode()


def site_files(pack: bytes, micropython: Files, language: str | None = None) -> Files:
    """Without a `language`, the page starts in the phone's."""
    files: Files = {}

    def add(name: str, content: bytes) -> str:
        files[hashed_name(name, content)] = content
        return hashed_name(name, content)

    firmware = _archive(_code() | {"tables.pack": pack})
    worker = render(
        "pages/phone/page/worker.js",
        loader=add("micropython.js", micropython[runtime.LOADER]),  # not every host knows .mjs
        binary=add("micropython.wasm", micropython[runtime.BINARY]),
        firmware=add("firmware.bin", firmware),
        integrity=_integrity(firmware),
    )
    icons = {size: add(f"icon{size}.png", icon(size)) for size in _ICON_SIZES}
    files[MANIFEST] = _manifest(icons)
    values = {
        "signature": SIGNATURE,
        "version": resources.version(),
        "language": language,
        "paper": _PAPER,
        "manifest": MANIFEST,
        "service_worker": SERVICE_WORKER,
        "icon": icons[min(icons)],
        "worker": add("worker.js", worker.encode()),
        "licence": add("licence.txt", render("pages/phone/licence.txt", runtime=runtime).encode()),
    }
    # The page names every other file by its hash, so the page's own hash stands for them all.
    build = hashlib.sha256(
        render("pages/phone/page/index.html", build="", **values).encode()
    ).hexdigest()
    page = render("pages/phone/page/index.html", build=build[:12], **values)
    extras = [MANIFEST, *icons.values(), values["licence"]]
    offline = render(
        "pages/phone/page/service_worker.js",
        signature=SIGNATURE,
        build=build[:12],
        page=page,
        files={name: _integrity(content) for name, content in files.items() if name not in extras},
        extras=extras,
    )
    return files | {PAGE: page.encode(), SERVICE_WORKER: offline.encode()}
