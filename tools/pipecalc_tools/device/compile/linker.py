"""Makes the firmware small in a board's memory, without changing what it does.

Modules are merged into bundles, names are shortened, constants are written in place, and
texts become their number in the catalogue. A board.py is compiled as it is written, so the
drivers that it imports and the names that it mentions stay as they are.
"""

import ast
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Any

from pipecalc_tools.common.errors import UserError
from pipecalc_tools.device.compile.bundles import (
    Trees,
    bundle_of,
    check_native_code,
    is_driver,
    modules_used,
    with_short_names,
)
from pipecalc_tools.device.compile.names import Names
from pipecalc_tools.device.compile.scopes import Binding, Reference, resolve
from pipecalc_tools.device.compile.sources import (
    Source,
    board_sources,
    firmware_sources,
    imported,
    texts,
    translated_text,
)
from pipecalc_tools.device.compile.stripping import stripped
from pipecalc_tools.device.compile.unused import without_unused


@dataclass
class Bundle:
    source: Source
    origins: dict[int, str]  # for each line, the file and line that it came from


def link(scripts: Sequence[Source] = ()) -> list[Bundle]:
    """`scripts` are linked against the firmware and keep their own names."""
    firmware = {source.module: stripped(source) for source in firmware_sources()}
    linked = {script.module: stripped(script) for script in scripts}
    boards = {board.path: stripped(board) for board in board_sources()}
    drivers = _drivers_of(boards, firmware)
    firmware = without_unused(firmware, linked, boards, drivers)
    bundles = bundle_of(firmware, drivers) | {script: script for script in linked}
    check_native_code(firmware, bundles)
    bundles = with_short_names(bundles, firmware)

    trees = firmware | linked
    references = {name: resolve(name, tree, set(trees)) for name, tree in (trees | boards).items()}
    every = [reference for module in bundles for reference in references[module].values()]
    outside = {reference.binding for board in boards for reference in references[board].values()}
    bindings = {node: each.binding for found in references.values() for node, each in found.items()}
    names = Names(trees, bundles, set(linked), every, list(boards.values()), outside, bindings)
    bodies: dict[str, list[ast.stmt]] = {}
    for module, bundle in bundles.items():
        rewriter = _Rewriter(module, references[module], names, bundles)
        bodies.setdefault(bundle, []).extend(rewriter.visit(trees[module]).body)
    return [_as_bundle(name, _imports_first(body, bodies)) for name, body in bodies.items() if body]


def _drivers_of(boards: Trees, firmware: Trees) -> set[str]:
    drivers = set()
    for path, tree in boards.items():
        for module in modules_used(ast.walk(tree), firmware):
            if not is_driver(module):
                raise UserError(f"{path} imports {module}; a board can use only pipecalc.drivers")
            drivers.add(module)
    return drivers


def _imports_first(body: list[ast.stmt], bodies: dict[str, list[ast.stmt]]) -> list[ast.stmt]:
    """Each import once, and a bundle's own imports before it: nested imports eat the stack."""

    def imports(statements: list[ast.stmt]) -> Iterator[ast.stmt]:
        for node in statements:
            if isinstance(node, ast.Import) and node.names[0].name in bodies:
                others = bodies[node.names[0].name]
                yield from imports(
                    [n for n in others if isinstance(n, ast.Import) and n.names[0].name in bodies]
                )
            if isinstance(node, ast.Import | ast.ImportFrom):
                yield node

    once = {ast.unparse(node): node for node in imports(body)}
    return [*once.values(), *(n for n in body if not isinstance(n, ast.Import | ast.ImportFrom))]


class _Rewriter(ast.NodeTransformer):
    def __init__(
        self,
        module: str,
        references: dict[ast.AST, Reference],
        names: Names,
        bundles: dict[str, str],
    ) -> None:
        self._module, self._references = module, references
        self._names, self._bundle_of = names, bundles

    def _short(self, binding: Binding) -> str:
        return self._names.short(binding, self._module)

    def _expression(self, node: ast.Name | ast.Attribute) -> ast.expr:
        if node not in self._references:  # viper's return type
            return node
        binding = self._references[node].binding
        if (value := self._names.constant(binding)) is not None:
            return ast.parse(repr(value), mode="eval").body
        alias = self._names.alias(binding.module, self._module) if binding.module else None
        if binding.kind == "module":
            raise ValueError(f"{self._module}:{node.lineno} uses a module as a value")
        name = self._short(binding)
        return ast.Attribute(ast.Name(alias), name, node.ctx) if alias else ast.Name(name, node.ctx)

    def visit_Name(self, node: ast.Name) -> ast.expr:
        return self._expression(node)

    def visit_Attribute(self, node: ast.Attribute) -> ast.expr:
        if node in self._references:  # module.name
            return self._expression(node)
        owner = self._references.get(node.value)
        if not (owner and owner.binding.kind == "external"):
            node.attr = self._names.attribute(node.attr)
        node.value = self.visit(node.value)
        return node

    def visit_Call(self, node: ast.Call) -> ast.AST:
        if (english := translated_text(node)) is not None:
            node.args = [ast.Constant(texts().index(english))]
        return self.generic_visit(node)

    def visit_Assign(self, node: ast.Assign) -> ast.AST | None:
        names = [name for name in ast.walk(node.targets[0]) if isinstance(name, ast.Name)]
        if isinstance(node.targets[0], ast.Name | ast.Tuple) and all(
            name in self._references
            and self._names.constant(self._references[name].binding) is not None
            for name in names
        ):
            return None
        return self.generic_visit(node)

    def visit_ImportFrom(self, node: ast.ImportFrom) -> Any:
        found = imported(node, set(self._bundle_of))
        modules = [module for _name, module, _member in found]
        if not modules:
            return None if node.module == "micropython" else node
        aliases = {
            self._names.alias(module, self._module): self._bundle_of[module] for module in modules
        }
        statements = [
            ast.Import([ast.alias(bundle, alias)]) for alias, bundle in aliases.items() if alias
        ]
        for statement in statements:
            statement.origin = node.origin  # type: ignore[attr-defined]
        return statements

    def visit_Global(self, node: ast.Global) -> ast.AST:
        node.names = [self._short(Binding("global", name, self._module)) for name in node.names]
        return node

    def visit_arg(self, node: ast.arg) -> ast.AST:
        node.arg = self._short(self._references[node].binding)
        return node

    def _definition(self, node: ast.FunctionDef | ast.ClassDef) -> ast.AST:
        node.name = self._short(self._references[node].binding)
        return self.generic_visit(node)

    visit_FunctionDef = visit_ClassDef = _definition


def _as_bundle(module: str, body: list[ast.stmt]) -> Bundle:
    tree = ast.Module(body, [])
    text = ast.unparse(ast.fix_missing_locations(tree)) + "\n"
    before, after = (
        [n for n in ast.walk(each) if isinstance(n, ast.stmt)] for each in (tree, ast.parse(text))
    )
    origins = {new.lineno: old.origin for old, new in zip(before, after, strict=True)}  # type: ignore[attr-defined]
    paths = {source.module: source.path for source in firmware_sources()}
    return Bundle(Source(paths.get(module, f"{module.replace('.', '/')}.py"), text), origins)
