"""The linker's rules on small made-up firmware. The boards' tests run the real thing."""

import pytest

from pipecalc_tools.common.errors import UserError
from pipecalc_tools.device.compile import bundles, imports, linker
from pipecalc_tools.device.compile.sources import Source

RESIDENT = dict.fromkeys(("__init__", "drivers/__init__", "jobs/__init__"), "") | {
    name.removeprefix("pipecalc.").replace(".", "/"): "" for name in bundles.RESIDENT
}
VIPER = "import micropython\n@micropython.viper\ndef fast() -> int:\n    return helper()\n"


@pytest.fixture
def link(monkeypatch):
    def linked(board="", **modules):
        named = RESIDENT | {name.replace("_", "/"): text for name, text in modules.items()}
        sources = [Source(f"pipecalc/{name}.py", text) for name, text in named.items()]
        monkeypatch.setattr(linker, "firmware_sources", lambda: sources)
        monkeypatch.setattr(linker, "board_sources", lambda: [Source("boards/x/board.py", board)])
        return {b.source.module.removeprefix("pipecalc."): b.source.text for b in linker.link()}

    return linked


def test_a_module_that_keeps_a_moved_name_importable_costs_nothing(link):
    bundles = link(
        new="def moved():\n    return 42",
        old="from pipecalc.new import moved\n__all__ = ['moved']",
        screen="from pipecalc.old import moved\ndef create():\n    return moved()",
    )
    assert list(bundles) == ["screen"]
    exec(bundles["screen"], names := {})
    assert names["create"]() == 42


def test_a_name_that_is_passed_on_is_also_an_attribute(link):
    bundles = link(
        new="def moved():\n    return 40",
        old="from pipecalc.new import moved\ndef own():\n    return 2",
        screen="from pipecalc import old\ndef create():\n    return old.moved() + old.own()",
    )
    exec(bundles["screen"], names := {})
    assert names["create"]() == 42


def test_the_old_path_of_a_module_costs_nothing(link, monkeypatch):
    monkeypatch.setattr(imports, "moved_modules", lambda: {"pipecalc.old": "pipecalc.new"})
    bundles = link(
        new="def moved():\n    return 21",
        screen="from pipecalc import old\nfrom pipecalc.old import moved\n"
        "def create():\n    return moved() + old.moved()",
    )
    assert list(bundles) == ["screen"]
    exec(bundles["screen"], names := {})
    assert names["create"]() == 42


def test_native_code_may_not_be_unloaded(link):
    with pytest.raises(ValueError, match="must be in RESIDENT"):
        link(native=VIPER, one="from pipecalc.native import fast as f\ncreate = f")


def test_a_board_finds_the_names_that_it_mentions(link):
    driver = """
SPEED = 5
class Lamp:
    def __init__(self, *, colour):
        self.glow = self.hidden = colour
"""
    board = "from pipecalc.drivers.lamp import SPEED, Lamp\nprint(Lamp(colour=SPEED).glow)"
    text = link(board, drivers_lamp=driver)["drivers.lamp"]
    exec(text, names := {})
    assert names["Lamp"](colour=names["SPEED"]).glow == 5 and "hidden" not in text
    with pytest.raises(UserError, match="can use only pipecalc.drivers"):
        link("from pipecalc.handheld import Handheld")


def test_what_nobody_calls_is_left_out_with_all_that_only_it_needs(link):
    screen = """
from pipecalc.helper import help
def spare():
    return help(41)
class Spare:
    def __init__(self):
        self.unasked()
class Used:
    def asked(self):
        return getattr(self, "by_name")()
    def by_name(self):
        return 42
    def unasked(self):
        return spare() + self.unasked()
class Empty:
    def never(self):
        return 41
def create():
    return Empty() and Used().asked()
"""
    bundles = link(screen=screen, helper="def help(number):\n    return number")
    assert list(bundles) == ["screen"] and bundles["screen"].count("def ") == 3
    exec(bundles["screen"], names := {})
    assert names["create"]() == 42
