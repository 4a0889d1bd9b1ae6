"""Imports as the linker wants them: of names that are used, from the module that defines them.

So a module that only keeps a moved name importable is not linked, and splits no bundle.
"""

import ast

from pipecalc_tools.compile.bundles import Trees
from pipecalc_tools.compile.sources import imported


class _Direct(ast.NodeTransformer):
    def __init__(
        self, modules: set[str], passed_on: dict[tuple[str, str], tuple[str, str]]
    ) -> None:
        self._modules, self._passed_on = modules, passed_on
        self._used: set[str] = set()

    def visit_Module(self, node: ast.Module) -> ast.AST:
        self._used = {name.id for name in ast.walk(node) if isinstance(name, ast.Name)}
        return self.generic_visit(node)

    def visit_ImportFrom(self, node: ast.ImportFrom) -> ast.AST | list[ast.ImportFrom]:
        if node.module not in self._modules:
            return node
        statements = []
        for alias in node.names:
            bound, place = alias.asname or alias.name, (node.module, alias.name)
            while place in self._passed_on:
                place = self._passed_on[place]
            if bound in self._used:
                statements.append(ast.ImportFrom(place[0], [ast.alias(place[1], bound)], 0))
                statements[-1].origin = node.origin  # type: ignore[attr-defined]
        return statements


def make_direct(firmware: Trees, scripts: Trees) -> None:
    modules = set(firmware)
    passed_on = {
        (module, name): (source, member)
        for module, tree in firmware.items()
        for node in tree.body
        for name, source, member in imported(node, modules)
        if member
    }
    for tree in (firmware | scripts).values():
        _Direct(modules, passed_on).visit(tree)
