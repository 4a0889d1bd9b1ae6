"""Taking out of a module what only a reader or a type checker needs."""

import ast

from pipecalc_tools.device.compile.sources import Source


def stripped(source: Source) -> ast.Module:
    """Each statement that is left gets an `origin`: its file and line."""
    tree = source.parse()
    for node in ast.walk(tree):
        if isinstance(node, ast.FunctionDef) and not is_viper(node):
            node.returns = None
            for argument in ast.walk(node.args):
                if isinstance(argument, ast.arg):
                    argument.annotation = None
        for block in ("body", "orelse", "finalbody"):
            statements = getattr(node, block, None)
            if isinstance(statements, list) and statements:
                filler = [] if node is tree else [ast.copy_location(ast.Pass(), statements[0])]
                kept = [_without_annotation(s) for s in statements if not _is_for_readers(s)]
                statements[:] = kept or filler
    for node in ast.walk(tree):
        if isinstance(node, ast.stmt):
            node.origin = f"{source.path}:{node.lineno}"  # type: ignore[attr-defined]
    return tree


def is_viper(function: ast.FunctionDef) -> bool:
    """Viper reads its annotations."""
    return "micropython.viper" in map(ast.unparse, function.decorator_list)


def _is_for_readers(node: ast.stmt) -> bool:
    match node:
        case ast.Expr(ast.Constant()) | ast.AnnAssign(value=None):
            return True
        case ast.If(ast.Name("TYPE_CHECKING")) | ast.Assign(
            [ast.Name("TYPE_CHECKING" | "__all__")]
        ):
            return True
    return False


def _without_annotation(node: ast.stmt) -> ast.stmt:
    if isinstance(node, ast.AnnAssign) and node.value:
        return ast.copy_location(ast.Assign([node.target], node.value), node)
    return node
