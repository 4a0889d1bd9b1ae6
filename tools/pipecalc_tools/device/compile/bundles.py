"""Which modules go on the board, and which share a file. Every file costs memory and time."""

import ast
from collections.abc import Iterable, Iterator
from graphlib import TopologicalSorter

from pipecalc_tools.device.compile.names import ENTRY_POINTS
from pipecalc_tools.device.compile.scopes import stored_names
from pipecalc_tools.device.compile.sources import imported, translated_text
from pipecalc_tools.device.compile.stripping import is_viper

# Loaded at start-up with all they import, and never unloaded. The first names the bundle.
RESIDENT = ("pipecalc.handheld", "pipecalc.hydraulics.friction")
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
    ("screens.jobs", "storage.job"),
    ("jobs.passes", "jobs.singles"),
    ("jobs.standard", "jobs.network", "jobs.flows", "jobs.columns"),
    ("jobs.plan", "jobs.stocks"),
    ("networks.balance", "networks.stock"),
    ("screens.job_tree", "screens.open_job"),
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
    So is a module with native code, which must outlast its importers.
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
            # Drivers are never unloaded, so theirs need no file of its own.
            apart = _has_viper(trees[module]) and not is_driver(module)
            bundles[module] = module if apart else users.pop()
    return {module: bundles[module] for module in order}


def is_driver(module: str) -> bool:
    return module.startswith("pipecalc.drivers.")


def lasting(trees: Trees, bundles: dict[str, str]) -> set[str]:
    """The bundles that load on demand and must then stay: those with native code, whose memory
    an ESP32 never gets back, and those that they import.
    """
    passing = {module for module in trees if bundles[module] != RESIDENT[0]}
    native = {module for module in passing if _has_viper(trees[module])}
    kept = {bundles[module] for module in _with_imports(native, trees) & passing}
    for module in passing:
        if bundles[module] in kept and any(map(translated_text, _run_on_import(trees[module]))):
            raise ValueError(
                f"{module} stays loaded with native code, so it may not translate on import"
            )
    return kept


def _run_on_import(node: ast.AST) -> Iterator[ast.AST]:
    yield node
    if not isinstance(node, ast.FunctionDef | ast.Lambda):
        for child in ast.iter_child_nodes(node):
            yield from _run_on_import(child)
