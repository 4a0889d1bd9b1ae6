"""The layers, the manual, and files that earlier releases have written."""

import ast
import re
import shutil

import pytest
from PIL import Image

from pipecalc_tools.common import resources
from pipecalc_tools.development import manual
from pipecalc_tools.device.compile.sources import firmware_sources, imported
from pipecalc_tools.office.tables.pack import decode
from rigs.files import PROJECT, TESTS

EVERYWHERE = {"errors", "language", "loader", "numerals"}
SHARED = {"fittings", "fluids", "loads", "pipes"}
BELOW_SHARED = {"hydraulics", "schema", "storage"}
MAY_IMPORT = {
    "hydraulics": set(),
    "schema": set(),
    "storage": {""},
    "drivers": set(),
    "ui": {"schema"},
    **dict.fromkeys(SHARED, SHARED | BELOW_SHARED),
    "calcs": SHARED | BELOW_SHARED,
    "jobs": SHARED | BELOW_SHARED,
    "networks": SHARED | BELOW_SHARED | {"jobs"},
}
STOCK_MODULES = {
    "array",
    "binascii",
    "collections",
    "deflate",
    "gc",
    "io",
    "json",
    "math",
    "micropython",
    "os",
    "struct",
    "sys",
    "time",
}
PAGES = [PROJECT / "README.md", *PROJECT.glob("docs/*.md"), *PROJECT.glob("boards/**/*.md")]


def layer(module):
    return [*module.split("."), ""][1]


def at_run_time(source):
    body = [
        node for node in source.parse().body if not ast.unparse(node).startswith("if TYPE_CHECKING")
    ]
    return [node for statement in body for node in ast.walk(statement)]


def test_imports_point_one_way():
    modules = {source.module for source in firmware_sources()}
    for source in firmware_sources():
        used = {
            layer(module)
            for node in at_run_time(source)
            for _, module, _ in imported(node, modules)
        }
        own = layer(source.module)
        assert own == "compat" or "compat" not in used, source.path
        assert own not in MAY_IMPORT or used <= MAY_IMPORT[own] | EVERYWHERE | {own}, source.path


def test_the_device_needs_only_stock_micropython():
    for source in firmware_sources():
        for node in at_run_time(source):
            if isinstance(node, ast.Import | ast.ImportFrom):
                assert getattr(node, "module", node.names[0].name).split(".")[
                    0
                ] in STOCK_MODULES | {"pipecalc"}


def test_the_reference_stands_alone():
    for path in resources.REFERENCE.glob("*.py"):
        assert set(re.findall(r"(?m)^(?:from|import) (\w+)", path.read_text(encoding="utf-8"))) <= {
            "numpy",
            "re",
        }


def test_the_manuals_pictures_are_what_its_keys_give():
    pictures = dict(manual.pictures())
    assert set(pictures) == set(manual.SCREENS.iterdir())
    for path, picture in pictures.items():
        with Image.open(path) as saved:
            assert saved.convert("RGB").tobytes() == picture.convert("RGB").tobytes(), (
                f"{path.name}: make manual"
            )


def anchors(page):
    headings = re.findall(r"(?m)^#+ (.+)", page.read_text(encoding="utf-8"))
    return {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings}


@pytest.mark.parametrize("page", PAGES, ids=lambda page: str(page.relative_to(PROJECT)))
def test_links_lead_somewhere(page):
    text = page.read_text(encoding="utf-8")
    for path, anchor in re.findall(r"\]\((?!https?:)([^)#]*)#?([^)]*)\)", text):
        target = page.parent / path if path else page
        assert target.exists() and (not anchor or anchor in anchors(target)), f"{path}#{anchor}"


@pytest.mark.parametrize("board", ["esp32", "pico"])
def test_the_wiring_page_has_the_boards_pins(board):
    page = (resources.BOARDS / board / "README.md").read_text(encoding="utf-8")
    rows, columns, sda, scl = (
        resources.constant(resources.BOARDS / board / "board.py", name)
        for name in ("ROWS", "COLUMNS", "SDA", "SCL")
    )
    wires = {f"row {n}": pin for n, pin in enumerate(rows, 1)} | {
        f"column {n}": pin for n, pin in enumerate(columns, 1)
    }
    for wire, pin in (wires | {"SDA": sda, "SCL": scl}).items():
        assert re.search(rf"GP(IO)?{pin}\b.*─.* {wire}\b", page), wire


def test_files_of_format_1_open_whole(switch_on, tmp_path):
    """data/format_1 was written once and must never be regenerated."""
    shutil.copytree(TESTS / "data/format_1", tmp_path / "data")
    pack = (tmp_path / "data/tables.pack").read_bytes()
    assert len(decode(pack)["pipes"]) == 173
    handheld = switch_on(tables=pack)
    assert (
        "Belasting 20 TE Lengte 12 m" in handheld.press("1") and "22×1,1 15,0 kPa" in handheld.text
    )
    assert "Krapst: 11 +97,4 kPa" in handheld.press("ESC 5 2")
    assert "Lengte 12 m" in handheld.press("ESC ESC 7 5 ENT")
