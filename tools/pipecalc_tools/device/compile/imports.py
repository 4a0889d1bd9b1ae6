"""Imports as the linker wants them: of names that are used, from the module that defines them.

So a program may use the paths of an earlier release, and no board gets a module for those.
"""

import ast
from collections.abc import Callable

from pipecalc_tools.device.compile._former_names import Place, moved_modules, moved_names
from pipecalc_tools.device.compile.bundles import Trees
from pipecalc_tools.device.compile.sources import imported


class _Direct(ast.NodeTransformer):
    def __init__(
        self, modules: set[str], moved: dict[str, str], passed_on: dict[Place, Place]
    ) -> None:
        self._modules, self._moved, self._passed_on = modules, moved, passed_on
        self._used: set[str] = set()

    def visit_Module(self, node: ast.Module) -> ast.AST:
        _name_what_is_passed_on(node, self._home)
        self._used = {name.id for name in ast.walk(node) if isinstance(name, ast.Name)}
        return self.generic_visit(node)

    def visit_ImportFrom(self, node: ast.ImportFrom) -> ast.AST | list[ast.ImportFrom]:
        if node.module not in self._modules:
            return node
        statements = []
        for alias in node.names:
            bound, place = alias.asname or alias.name, self._home(node.module, alias.name)
            if bound in self._used:
                statements.append(ast.ImportFrom(place[0], [ast.alias(place[1], bound)], 0))
                statements[-1].origin = node.origin  # type: ignore[attr-defined]
        return statements

    def _home(self, module: str, name: str) -> Place:
        if "." in name:
            inner, name = name.split(".")
            module = ".".join(self._home(module, inner))
        if module in self._moved:
            return self._home(self._moved[module], name)
        if new := self._moved.get(f"{module}.{name}"):
            package, _, last = new.rpartition(".")
            return self._home(package, last)
        source = self._passed_on.get((module, name))
        return self._home(*source) if source else (module, name)


def _name_what_is_passed_on(tree: ast.Module, home: Callable[[str, str], Place]) -> None:
    """Where a module only passes a name on, `module.name` becomes an import of that name."""
    imports = [node for node in ast.walk(tree) if isinstance(node, ast.ImportFrom)]
    bound = {alias.asname or alias.name: (node, alias) for node in imports for alias in node.names}

    class Renamer(ast.NodeTransformer):
        def visit_Attribute(self, node: ast.Attribute) -> ast.AST:
            if not (isinstance(node.value, ast.Name) and node.value.id in bound):
                return self.generic_visit(node)
            statement, alias = bound[node.value.id]
            module = ".".join(home(statement.module or "", alias.name))
            if home(module, node.attr) == (module, node.attr):
                return node
            name = f"{node.value.id}__{node.attr}"
            statement.names.append(ast.alias(f"{alias.name}.{node.attr}", name))
            return ast.copy_location(ast.Name(name, node.ctx), node)

    Renamer().visit(tree)


def make_direct(firmware: Trees, scripts: Trees) -> None:
    moved = moved_modules()
    modules = {*firmware, *moved, *(old.rpartition(".")[0] for old in moved)}
    passed_on = moved_names() | {
        (module, name): (source, member)
        for module, tree in firmware.items()
        for node in tree.body
        for name, source, member in imported(node, modules)
        if member
    }
    for tree in (firmware | scripts).values():
        _Direct(modules, moved, passed_on).visit(tree)
