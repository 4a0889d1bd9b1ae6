"""What each name in a module stands for."""

import ast
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Literal

from pipecalc_tools.device.compile.sources import imported

_COMPREHENSIONS = (ast.ListComp, ast.SetComp, ast.DictComp, ast.GeneratorExp)
_SCOPES = (ast.FunctionDef, ast.Lambda, ast.ClassDef, *_COMPREHENSIONS)


@dataclass(frozen=True)
class Binding:
    kind: Literal["global", "module", "attribute", "argument", "local", "external"]
    name: str
    module: str = ""  # of the firmware, for a global or a module
    position: int = 0  # of an argument, counting on from those of enclosing functions


@dataclass(frozen=True)
class Reference:
    binding: Binding
    in_class: bool  # whether the class's own attributes are looked at first


def _in_scope(nodes: Sequence[ast.AST]) -> Iterator[ast.AST]:
    for node in nodes:
        yield node
        if not isinstance(node, _SCOPES):
            yield from _in_scope(list(ast.iter_child_nodes(node)))


def stored_names(body: Sequence[ast.AST]) -> set[str]:
    names, elsewhere = set(), set()
    for node in _in_scope(body):
        match node:
            case ast.Name(name, ast.Store()) | ast.ExceptHandler(name=str(name)):
                names.add(name)
            case ast.FunctionDef(name) | ast.ClassDef(name):
                names.add(name)
            case ast.Global(listed) | ast.Nonlocal(listed):
                elsewhere.update(listed)
    return names - elsewhere


def resolve(module: str, tree: ast.Module, modules: set[str]) -> dict[ast.AST, Reference]:
    """For every name, definition and argument, and every `module.name` of the firmware."""
    found: dict[ast.AST, Reference] = {}

    def imports(body: Sequence[ast.AST]) -> dict[str, Binding]:
        return {
            name: Binding("global", member, source) if member else Binding("module", name, source)
            for node in _in_scope(body)
            for name, source, member in imported(node, modules)
        }

    def visit(node: ast.AST, scope: dict[str, Binding], members: set[str] | None) -> None:
        """`members` are those of the class in whose body the node stands."""

        def refer(name: str) -> Binding:
            own = members and name in members
            return Binding("attribute", name) if own else scope.get(name, Binding("external", name))

        match node:
            case ast.Attribute(ast.Name(name), member) if refer(name).kind == "module":
                found[node] = Reference(
                    Binding("global", member, refer(name).module), members is not None
                )
                return
            case ast.Name(name) | ast.FunctionDef(name) | ast.ClassDef(name):
                found[node] = Reference(refer(name), members is not None)

        outside: Sequence[ast.AST] = list(ast.iter_child_nodes(node))
        if isinstance(node, ast.ClassDef):
            outside = node.bases
            own = stored_names(node.body)
            for statement in node.body:
                visit(statement, scope, own)
        elif isinstance(node, ast.FunctionDef | ast.Lambda):
            outside = [
                *node.args.defaults,
                *filter(None, node.args.kw_defaults),
                *getattr(node, "decorator_list", []),
            ]
            enter_function(node, scope)
        elif isinstance(node, _COMPREHENSIONS):
            targets = stored_names([generator.target for generator in node.generators])
            scope = scope | {name: Binding("local", name) for name in targets}
            members = members and members - targets
        for child in outside:
            visit(child, scope, members)

    def enter_function(node: ast.FunctionDef | ast.Lambda, scope: dict[str, Binding]) -> None:
        body = node.body if isinstance(node.body, list) else [node.body]
        inner = (
            scope | {name: Binding("local", name) for name in stored_names(body)} | imports(body)
        )
        first = max((b.position + 1 for b in scope.values() if b.kind == "argument"), default=0)
        listed = [*node.args.args, *node.args.kwonlyargs, node.args.vararg, node.args.kwarg]
        for position, argument in enumerate(filter(None, listed), first):
            inner[argument.arg] = Binding("argument", argument.arg, position=position)
            found[argument] = Reference(inner[argument.arg], False)
        for statement in body:
            visit(statement, inner, None)

    top = {name: Binding("global", name, module) for name in stored_names(tree.body)}
    visit(tree, top | imports(tree.body), None)
    return found
