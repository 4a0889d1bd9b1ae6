"""Makes the firmware small in a board's memory, without changing what it does.

MicroPython keeps every identifier for good, and a dictionary for every module. So modules
are merged into bundles, names become two letters that are reused wherever they cannot meet,
constants are written in place, and texts become their number in the catalogue.

A name is left alone if it is also a string, a keyword argument or an attribute of a built-in
type. That covers setattr and named tuples; other tricks with names need ENTRY_POINTS.
"""

import ast
import io
import itertools
import string
from array import array
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Any

from pipecalc_tools.compile.bundles import bundle_of
from pipecalc_tools.compile.scopes import Binding, Reference, resolve, stored_names
from pipecalc_tools.compile.sources import (
    Source,
    firmware_sources,
    imported,
    texts,
    translated_text,
)

# Names that main.py, the laptop or an import by name looks for.
ENTRY_POINTS = {"Handheld", "run", "CALCULATOR", "create", "change_settings", "calculate"}
_BUILT_IN = (
    str,
    bytes,
    bytearray,
    list,
    dict,
    set,
    int,
    float,
    array,
    Exception,
    io.BufferedRandom,
)
_SHORT = ["".join(pair) for pair in itertools.product(string.ascii_uppercase, string.ascii_letters)]


@dataclass
class Bundle:
    source: Source
    origins: dict[int, str]  # for each line, the file and line that it came from


def link(scripts: Sequence[Source] = ()) -> list[Bundle]:
    """`scripts` are linked against the firmware and keep their own names."""
    return _Linker(scripts).bundles()


class _Linker:
    def __init__(self, scripts: Sequence[Source]) -> None:
        self._trees = {source.module: _stripped(source) for source in firmware_sources()}
        self._bundle_of = bundle_of(self._trees)
        self._attributes, self._keywords = _names_to_shorten(list(self._trees.values()))
        self._scripts = {script.module for script in scripts}
        self._trees |= {script.module: _stripped(script) for script in scripts}
        self._bundle_of |= {module: module for module in sorted(self._scripts)}
        self._references = {
            module: resolve(module, self._trees[module], set(self._trees))
            for module in self._bundle_of
        }
        every = [reference for found in self._references.values() for reference in found.values()]
        self._constants = {module: _constants(tree) for module, tree in self._trees.items()}
        self._globals = self._global_names(every)

    def _global_names(self, references: list[Reference]) -> dict[Binding, str]:
        """Bundles and attributes all draw on the same names. Only in a class body can they meet."""
        in_class = {r.binding for r in references if r.in_class}
        names: dict[Binding, str] = {}
        pools: dict[tuple[str, bool], Iterator[str]] = {}
        for binding in dict.fromkeys(r.binding for r in references if r.binding.kind == "global"):
            if binding.name in ENTRY_POINTS or binding.module in self._scripts:
                names[binding] = binding.name
            elif binding.name not in self._constants[binding.module]:
                apart = binding in in_class
                pool = (f"G{number}" for number in itertools.count()) if apart else iter(_SHORT)
                names[binding] = next(
                    pools.setdefault((self._bundle_of[binding.module], apart), pool)
                )
        return names

    def bundles(self) -> list[Bundle]:
        bodies: dict[str, list[ast.stmt]] = {}
        for module, bundle in self._bundle_of.items():
            bodies.setdefault(bundle, []).extend(
                _Rewriter(self, module).visit(self._trees[module]).body
            )
        return [
            _as_bundle(name, _imports_first(body, bodies)) for name, body in bodies.items() if body
        ]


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
    def __init__(self, linker: _Linker, module: str) -> None:
        self._linker, self._module = linker, module
        self._references = linker._references[module]

    def _alias(self, module: str) -> str | None:
        """The name by which this bundle knows that of `module`; None if they are the same."""
        bundle_of = self._linker._bundle_of
        if bundle_of[module] == bundle_of[self._module]:
            return None
        return f"M{list(dict.fromkeys(bundle_of.values())).index(bundle_of[module])}"

    def _short(self, binding: Binding) -> str:
        linker = self._linker
        if binding.kind == "global":
            return linker._globals[binding]
        if binding.kind == "attribute":
            return linker._attributes.get(binding.name, binding.name)
        if binding.kind == "argument" and self._module not in linker._scripts:
            return binding.name if binding.name in linker._keywords else f"A{binding.position}"
        return binding.name

    def _is_constant(self, binding: Binding) -> bool:
        return binding.kind == "global" and binding.name in self._linker._constants[binding.module]

    def _expression(self, node: ast.Name | ast.Attribute) -> ast.expr:
        binding = self._references[node].binding
        if self._is_constant(binding):
            return ast.parse(
                repr(self._linker._constants[binding.module][binding.name]), mode="eval"
            ).body
        alias = self._alias(binding.module) if binding.module else None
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
            node.attr = self._linker._attributes.get(node.attr, node.attr)
        node.value = self.visit(node.value)
        return node

    def visit_Call(self, node: ast.Call) -> ast.AST:
        if (english := translated_text(node)) is not None:
            node.args = [ast.Constant(texts().index(english))]
        return self.generic_visit(node)

    def visit_Assign(self, node: ast.Assign) -> ast.AST | None:
        names = [name for name in ast.walk(node.targets[0]) if isinstance(name, ast.Name)]
        if isinstance(node.targets[0], ast.Name | ast.Tuple) and all(
            name in self._references and self._is_constant(self._references[name].binding)
            for name in names
        ):
            return None
        return self.generic_visit(node)

    def visit_ImportFrom(self, node: ast.ImportFrom) -> Any:
        found = imported(node, set(self._linker._trees))
        modules = [module for _name, module, _member in found]
        if not modules:
            return None if node.module == "micropython" else node
        aliases = {self._alias(module): self._linker._bundle_of[module] for module in modules}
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
        returns, node.returns = getattr(node, "returns", None), None  # type: ignore[union-attr]
        self.generic_visit(node)
        node.returns = returns  # type: ignore[union-attr]
        return node

    visit_FunctionDef = visit_ClassDef = _definition


def _stripped(source: Source) -> ast.Module:
    """Without what only a reader or a type checker needs, and with each statement's origin."""
    tree = source.parse()
    for node in ast.walk(tree):
        if isinstance(node, ast.FunctionDef) and "viper" not in map(
            _last_word, node.decorator_list
        ):
            node.returns = None
            for argument in ast.walk(node.args):
                if isinstance(argument, ast.arg):
                    argument.annotation = None
        for block in ("body", "orelse", "finalbody"):
            statements = getattr(node, block, None)
            if isinstance(statements, list) and statements:
                kept = [_without_annotation(s) for s in statements if not _is_for_readers(s)]
                statements[:] = kept or (
                    [] if node is tree else [ast.copy_location(ast.Pass(), statements[0])]
                )
    for node in ast.walk(tree):
        if isinstance(node, ast.stmt):
            node.origin = f"{source.path}:{node.lineno}"  # type: ignore[attr-defined]
    return tree


def _last_word(node: ast.expr) -> str:
    return ast.unparse(node).rpartition(".")[2]


def _is_for_readers(node: ast.stmt) -> bool:
    match node:
        case ast.Expr(ast.Constant()) | ast.AnnAssign(value=None):
            return True
        case ast.If(ast.Name("TYPE_CHECKING")) | ast.Assign([ast.Name("TYPE_CHECKING")]):
            return True
    return False


def _without_annotation(node: ast.stmt) -> ast.stmt:
    if isinstance(node, ast.AnnAssign) and node.value:
        return ast.copy_location(ast.Assign([node.target], node.value), node)
    return node


def _names_to_shorten(trees: list[ast.Module]) -> tuple[dict[str, str], set[str]]:
    """The short name of each attribute that may have one, and the arguments that may not."""
    defined, strings, keywords = set(), set(), {"self"}
    for node in (node for tree in trees for node in ast.walk(tree)):
        match node:
            case ast.Attribute(attr=name, ctx=ast.Store()):
                defined.add(name)
            case ast.ClassDef(body=body):
                defined |= stored_names(body)
            case ast.Constant(str(text)):
                strings.add(text)
            case ast.keyword(str(name)):
                keywords.add(name)
    defined -= (
        strings | keywords | ENTRY_POINTS | {name for kind in _BUILT_IN for name in dir(kind)}
    )
    return dict(zip(sorted(defined), _SHORT, strict=False)), keywords


def _constants(tree: ast.Module) -> dict[str, Any]:
    """The module's names that stand for one number or short text for good."""
    changing = {
        name for node in ast.walk(tree) if isinstance(node, ast.Global) for name in node.names
    }
    found: dict[str, Any] = {}
    for node in tree.body:
        if not isinstance(node, ast.Assign) or stored_names([node]) & changing:
            continue
        known = {"__builtins__": {"const": int}} | found
        try:
            exec(ast.unparse(node), known, values := dict[str, Any]())
        except NameError:
            continue
        if all(isinstance(value, int | float | str | bytes) for value in values.values()):
            found |= values
    return found


def _as_bundle(module: str, body: list[ast.stmt]) -> Bundle:
    tree = ast.Module(body, [])
    text = ast.unparse(ast.fix_missing_locations(tree)) + "\n"
    before, after = (
        [n for n in ast.walk(each) if isinstance(n, ast.stmt)] for each in (tree, ast.parse(text))
    )
    origins = {new.lineno: old.origin for old, new in zip(before, after, strict=True)}  # type: ignore[attr-defined]
    return Bundle(Source(module.replace(".", "/") + ".py", text), origins)
