"""Which modules share a file on the board. Every file costs memory and time to load."""

import ast
from graphlib import TopologicalSorter

from pipecalc_tools.compile.sources import imported

# Loaded at start-up with all they import, and never unloaded. The first names the bundle.
RESIDENT = (
    "pipecalc.handheld",
    "pipecalc.schema.calculator",
    "pipecalc.hydraulics.friction",
)


def bundle_of(trees: dict[str, ast.Module]) -> dict[str, str]:
    """The bundle of each module, with the modules in an order in which they can run.

    A module joins the bundle of its importers if they all share one. If they do not, or it
    is imported inside a function or by name, it is a bundle itself, and loads on demand.
    """
    modules = set(trees)
    needs = {
        module: sorted({found for node in tree.body for _, found, _ in imported(node, modules)})
        for module, tree in trees.items()
    }
    on_demand = {
        found
        for tree in trees.values()
        for node in ast.walk(tree)
        if node not in tree.body
        for _, found, _ in imported(node, modules)
    }
    order = list(TopologicalSorter(needs).static_order())
    bundles: dict[str, str] = {}
    for module in reversed(order):
        users = {bundles[user] for user in bundles if module in needs[user]}
        if module in RESIDENT or RESIDENT[0] in users:
            bundles[module] = RESIDENT[0]
        else:
            bundles[module] = users.pop() if len(users) == 1 and module not in on_demand else module
    return {module: bundles[module] for module in order}
