"""The laptop's folders import one way, and the names of earlier releases still lead somewhere."""

import ast
import subprocess
import sys
from importlib import import_module
from io import BytesIO
from pkgutil import resolve_name
from zipfile import ZipFile

import pytest

from pipecalc_tools.common.resources import PACKAGE
from pipecalc_tools.moved import MOVED_NAMES
from rigs.files import PROJECT

# Each may import those before it. In office that is: cells, layout, meaning, job.
ORDER = [
    "common",
    *("device.on_device", "device.keypad", "device.compile", "device.screen", "device.runtime"),
    *("office.reading", "office.sheets", "office.tables", "office.meaning", "office.report"),
    *("office.jobs", "flashing.usb", "flashing.image"),
    *("pages.shared", "pages.simulator", "pages.phone"),
    *("commands", "cli", "development", "compat"),
]
RELEASES = {"1.1.0": "77b534d", "1.2.0": "91cd21e"}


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


def released_sources(commit):
    command = ["git", "archive", "--format=zip", f"{commit}:tools"]
    run = subprocess.run(command, cwd=PROJECT, capture_output=True)
    if run.returncode:
        pytest.skip(f"commit {commit} is not in this copy's git history")
    with ZipFile(BytesIO(run.stdout)) as files:
        return {path: files.read(path) for path in files.namelist() if path.endswith(".py")}


def passed_on(node):
    """The names that a statement only imports for other modules."""
    if isinstance(node, ast.ImportFrom):
        return [alias.name for alias in node.names if alias.asname == alias.name]
    if isinstance(node, ast.Assign) and ast.unparse(node.targets[0]) == "__all__":
        return ast.literal_eval(node.value)
    return []


def public_names(source):
    names = []
    for node in ast.parse(source).body:
        names += passed_on(node)
        if isinstance(node, ast.FunctionDef | ast.ClassDef):
            names.append(node.name)
        elif isinstance(node, ast.Assign | ast.AnnAssign):
            for target in getattr(node, "targets", None) or [node.target]:
                names += [n.id for n in getattr(target, "elts", [target]) if hasattr(n, "id")]
    return [name for name in names if name[0] != "_" and name != "TYPE_CHECKING"]


@pytest.mark.parametrize("commit", RELEASES.values(), ids=RELEASES)
def test_every_public_name_of_a_release_is_importable_where_it_was(commit):
    lost, sources = [], released_sources(commit)
    for path, source in sources.items():
        only_for_micropython = "/on_device/" in path and "frame_text" not in path
        if only_for_micropython or "__main__" in path:
            continue
        module = import_module(path.removesuffix(".py").removesuffix("/__init__").replace("/", "."))
        lost += [f"{path}: {name}" for name in public_names(source) if not hasattr(module, name)]
    assert sources and lost == []


def test_only_moved_py_keeps_old_names():
    for path in PACKAGE.rglob("*.py"):
        assert not any(map(passed_on, ast.parse(path.read_bytes()).body)), path


def test_an_old_name_is_the_same_object_and_an_unknown_one_is_refused():
    for old, new in MOVED_NAMES.items():
        assert resolve_name(f"pipecalc_tools.{old}") is resolve_name(f"pipecalc_tools.{new}")
    with pytest.raises(AttributeError, match="office.jobs.file' has no attribute 'absent'"):
        resolve_name("pipecalc_tools.jobs.file:absent")


def test_a_moved_module_is_the_same_module_and_can_be_run():
    old, new = "pipecalc_tools.runtime.firmware", "pipecalc_tools.device.runtime.firmware"
    assert import_module(old) is import_module(new)
    command = [sys.executable, "-m", "pipecalc_tools.bench", "nothing"]
    assert "the parts are" in subprocess.run(command, capture_output=True, text=True).stderr
