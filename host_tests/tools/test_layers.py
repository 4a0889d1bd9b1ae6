"""The laptop's folders import one way, and the names of release 1.1.0 still lead somewhere."""

import ast
import subprocess
import sys
from importlib import import_module

import pytest

from pipecalc_tools.common.resources import PACKAGE
from rigs.files import PROJECT

# Each may import those before it. In office that is: cells, layout, meaning, job.
ORDER = [
    "common",
    *("device.on_device", "device.keypad", "device.compile", "device.screen", "device.runtime"),
    *("office.reading", "office.sheets", "office.tables", "office.meaning", "office.report"),
    *("office.jobs", "flashing.usb", "flashing.image"),
    *("pages.shared", "pages.simulator", "pages.phone"),
    *("commands", "cli", "development"),
]


def rank(module):
    name = module.removeprefix("pipecalc_tools.") + "."
    return next((at for at, part in enumerate(ORDER) if name.startswith(f"{part}.")), None)


def test_imports_point_one_way():
    for path in PACKAGE.rglob("*.py"):
        module = ".".join(path.relative_to(PACKAGE).with_suffix("").parts)
        if module.endswith("__init__") or module in ("__main__", "moved"):
            continue
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
            if isinstance(node, ast.ImportFrom) and (node.module or "").startswith(
                "pipecalc_tools"
            ):
                for used in (f"{node.module}.{alias.name}" for alias in node.names):
                    assert rank(used) is not None and rank(used) <= rank(module), (module, used)


def git(*arguments):
    run = subprocess.run(["git", *arguments], cwd=PROJECT, capture_output=True, encoding="utf-8")
    if run.returncode:
        pytest.skip("release 1.1.0 is not in this copy's git history")
    return run.stdout


def test_every_public_name_of_the_last_release_is_importable_where_it_was():
    lost = []
    for path in git("ls-tree", "-r", "--name-only", "77b534d", "tools/pipecalc_tools").split():
        if not path.endswith(".py") or "/on_device/" in path or "__main__" in path:
            continue
        name = path.removeprefix("tools/").removesuffix(".py").removesuffix("/__init__")
        module = import_module(name.replace("/", "."))
        for node in ast.parse(git("show", f"77b534d:{path}")).body:
            public = isinstance(node, ast.FunctionDef | ast.ClassDef) and node.name[0] != "_"
            if public and not hasattr(module, node.name):
                lost.append(f"{name}: {node.name}")
    assert lost == []


def test_an_old_name_is_the_same_module_and_can_be_run():
    old, new = "pipecalc_tools.runtime.firmware", "pipecalc_tools.device.runtime.firmware"
    assert import_module(old) is import_module(new)
    command = [sys.executable, "-m", "pipecalc_tools.bench", "nothing"]
    assert "the parts are" in subprocess.run(command, capture_output=True, text=True).stderr
