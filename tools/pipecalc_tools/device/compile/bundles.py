"""Which modules go on the board, and which share a file. Every file costs memory and time."""

import ast
from collections.abc import Iterable
from graphlib import TopologicalSorter

from pipecalc_tools.device.compile.names import ENTRY_POINTS
from pipecalc_tools.device.compile.scopes import stored_names
from pipecalc_tools.device.compile.sources import imported
from pipecalc_tools.device.compile.stripping import is_viper
from pipecalc_tools.device.compile.words import is_wanted

# Loaded at start-up with all they import, and never unloaded. The first names the bundle.
# All native code is among them, since an ESP32 never gets its memory back.
RESIDENT = ("pipecalc.handheld", "pipecalc.hydraulics.friction", "pipecalc.jobs._options")
# Modules that load together anyway. A file costs 600 bytes and 10 ms, but no key is scanned while
# one is read, so each stays under what a short press lasts. The first names the bundle.
TOGETHER = (
    (
        *("pipes.sizes", "fluids.properties", "loads.taps", "schema.items"),
        *("hydraulics.demand", "hydraulics.properties"),
    ),
    (
        *("schema.calculator", "schema.fields", "schema.units", "schema.tally"),
        *("pipes.families", "pipes.inputs", "loads.fixtures"),
    ),
    ("ui.form", "ui.readout", "ui.entry", "ui.form_pixels"),
    ("pipes.sizing", "loads.notes"),
    ("screens.jobs", "storage.job", "storage.shelf"),
    ("screens.job_tree", "screens.open_job", "screens._job_kinds"),
    ("jobs._sized", "pipes._stock"),
    ("jobs.plan", "jobs._tree", "jobs._devices", "jobs._checks"),
    ("screens.job_summary", "jobs.summary"),
)

Trees = dict[str, ast.Module]


def modules_used(nodes: Iterable[ast.AST], trees: Trees) -> set[str]:
    modules = set(trees)
    return {found for node in nodes for _, found, _ in imported(node, modules)}


def _with_imports(roots: set[str], trees: Trees) -> set[str]:
    found, waiting = set(), set(roots)
    while waiting:
        found.add(module := waiting.pop())
        waiting |= modules_used(ast.walk(trees[module]), trees) - found
    return found


def reached(trees: Trees, wanted: set[str]) -> Trees:
    """What `wanted` and the modules with an entry point lead to. Nothing else is flashed."""
    entries = {module for module, tree in trees.items() if stored_names(tree.body) & ENTRY_POINTS}
    found = _with_imports({*RESIDENT, *entries, *wanted}, trees)
    return {
        module: tree
        for module, tree in trees.items()
        if module in found or any(other.startswith(f"{module}.") for other in found)  # a package
    }


def _has_viper(tree: ast.Module) -> bool:
    return any(isinstance(node, ast.FunctionDef) and is_viper(node) for node in ast.walk(tree))


def bundle_of(trees: Trees, by_name: Iterable[str] = ()) -> dict[str, str]:
    """The bundle of each module, with the modules in an order in which they can run.

    A module joins the bundle of its importers if they all share one. If they do not, or it
    is imported inside a function or by name, it is a bundle itself, and loads on demand.
    """
    needs = {module: sorted(modules_used(tree.body, trees)) for module, tree in trees.items()}
    nested = (node for tree in trees.values() for node in ast.walk(tree) if node not in tree.body)
    on_demand = modules_used(nested, trees) | set(by_name)
    order = list(TopologicalSorter(needs).static_order())
    grouped = {f"pipecalc.{each}": f"pipecalc.{group[0]}" for group in TOGETHER for each in group}
    bundles: dict[str, str] = {}
    for module in reversed(order):
        users = {bundles[user] for user in bundles if module in needs[user]}
        if module in RESIDENT or RESIDENT[0] in users:
            bundles[module] = RESIDENT[0]
        elif module in grouped:
            bundles[module] = grouped[module]
        elif len(users) != 1 or module in on_demand:
            bundles[module] = module
        else:
            bundles[module] = users.pop()
    return {module: bundles[module] for module in order}


def with_short_names(bundles: dict[str, str], trees: Trees) -> dict[str, str]:
    """A board keeps each bundle's name and path for good, so most get a number instead.

    It is the number that Names.alias has for it. What is imported by name keeps that name.
    """
    short = {}
    for number, bundle in enumerate(dict.fromkeys(bundles.values())):
        by_name = bundle not in trees or stored_names(trees[bundle].body) & ENTRY_POINTS
        is_kept = by_name or not is_wanted(f"{bundle.replace('.', '/')}.mpy")
        short[bundle] = bundle if is_kept else f"pipecalc.M{number}"
    return {module: short[bundle] for module, bundle in bundles.items()}


def is_driver(module: str) -> bool:
    return module.startswith("pipecalc.drivers.")


def check_native_code(trees: Trees, bundles: dict[str, str]) -> None:
    """Drivers are never unloaded either."""
    for module, tree in trees.items():
        unloaded = bundles[module] != RESIDENT[0] and not is_driver(module)
        if unloaded and _has_viper(tree) and not module.startswith("pipecalc.compat."):
            raise ValueError(f"{module} has native code, so it must be in RESIDENT")
