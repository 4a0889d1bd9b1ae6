"""Leaving out what no board can reach: modules, functions, classes and methods."""

import ast
from collections import defaultdict
from collections.abc import Iterator

from pipecalc_tools.device.compile.bundles import Trees, modules_used, reached
from pipecalc_tools.device.compile.imports import make_direct
from pipecalc_tools.device.compile.names import ENTRY_POINTS, is_called_from_outside
from pipecalc_tools.device.compile.scopes import Binding, resolve

_Definition = ast.FunctionDef | ast.ClassDef


def without_unused(firmware: Trees, scripts: Trees, boards: Trees, drivers: set[str]) -> Trees:
    """A definition stays if code that stays mentions it; a method, on whatever object."""

    def flashed(trees: Trees) -> Trees:
        make_direct(trees, scripts)
        nodes = (node for tree in scripts.values() for node in ast.walk(tree))
        return reached(trees, drivers | modules_used(nodes, trees))

    firmware = flashed(firmware)
    every = firmware | scripts | boards
    references = {
        node: reference.binding
        for module, tree in every.items()
        for node, reference in resolve(module, tree, {*firmware, *scripts}).items()
    }
    optional = {node for tree in firmware.values() for node in _optional(tree)}
    unmentioned: dict[Binding, list[ast.AST]] = defaultdict(list)
    mentioned: set[Binding] = set()
    pending: list[ast.AST] = [*every.values()]
    while pending:
        node = pending.pop()
        if binding := _mentioned_by(node, references):
            mentioned.add(binding)
            pending += unmentioned.pop(binding, ())
        for child in ast.iter_child_nodes(node):
            if child in optional and references[child] not in mentioned:
                unmentioned[references[child]].append(child)
            else:
                pending.append(child)
    _remove({node for nodes in unmentioned.values() for node in nodes}, firmware)
    return flashed(firmware)


def _optional(owner: ast.Module | ast.ClassDef) -> Iterator[ast.AST]:
    for node in owner.body:
        if isinstance(node, _Definition):
            is_method = isinstance(owner, ast.ClassDef)
            if not (is_called_from_outside(node.name) if is_method else node.name in ENTRY_POINTS):
                yield node
        if isinstance(node, ast.ClassDef):
            yield from _optional(node)


def _mentioned_by(node: ast.AST, references: dict[ast.AST, Binding]) -> Binding | None:
    match node:
        case ast.Name() | ast.Attribute() if node in references:
            return references[node]
        case ast.Attribute(attr=name) | ast.Constant(str(name)):  # a string may go to getattr
            return Binding("attribute", name)
    return None


def _remove(unused: set[ast.AST], firmware: Trees) -> None:
    for owner in (node for tree in firmware.values() for node in ast.walk(tree)):
        if isinstance(owner, ast.Module | ast.ClassDef):
            owner.body = [node for node in owner.body if node not in unused]
        if isinstance(owner, ast.ClassDef) and not owner.body:
            owner.body = [ast.Pass()]
            owner.body[0].origin = owner.origin  # type: ignore[attr-defined]
