"""Which attributes may share a name: those that no object has both of."""

import ast
from collections import defaultdict
from collections.abc import Iterable, Mapping
from itertools import count

from pipecalc_tools.device.compile.scopes import Binding, stored_names


def numbered(
    names: set[str], trees: Iterable[ast.Module], bindings: Mapping[ast.AST, Binding]
) -> dict[str, int]:
    """A low number for each name, which differs from that of every name that it can meet.

    An object has what its class and their bases define or set on `self`. What is set on
    anything else may end up on any object.
    """
    nodes = [node for tree in trees for node in ast.walk(tree)]
    classes = {bindings[node]: node for node in nodes if isinstance(node, ast.ClassDef)}
    anywhere = names & {
        node.attr
        for node in nodes
        if isinstance(node, ast.Attribute)
        and isinstance(node.ctx, ast.Store)
        and not _on_self(node)
    }

    def members(kind: ast.ClassDef) -> set[str]:
        found = stored_names(kind.body) | {
            node.attr
            for node in ast.walk(kind)
            if isinstance(node, ast.Attribute) and _on_self(node)
        }
        for base in kind.bases:
            if base in bindings and bindings[base] in classes:
                found |= members(classes[bindings[base]])
            elif base not in bindings or bindings[base].kind != "external":
                raise ValueError(f"the base of class {kind.name} must be a class, by its name")
        return found & names

    meets: dict[str, set[str]] = defaultdict(lambda: set(anywhere))
    for together in map(members, (node for node in nodes if isinstance(node, ast.ClassDef))):
        for name in together:
            meets[name] |= together
    meets.update(dict.fromkeys(anywhere, names))
    numbers: dict[str, int] = {}
    for name in sorted(names, key=lambda name: (name in anywhere, -len(meets[name]), name)):
        taken = {numbers.get(other) for other in meets[name]}
        numbers[name] = next(number for number in count() if number not in taken)
    return numbers


def _on_self(node: ast.Attribute) -> bool:
    return isinstance(node.value, ast.Name) and node.value.id == "self"
