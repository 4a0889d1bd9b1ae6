"""What the linker asked of the firmware in release 1.2."""

import ast
from collections.abc import Iterator

from pipecalc_tools.device.compile.bundles import RESIDENT, Trees, _has_viper, _with_imports
from pipecalc_tools.device.compile.sources import translated_text


def moved_to(tree: ast.Module) -> str | None:
    """The new path, if this module is only the old path of another."""
    match tree.body:
        case [ast.ImportFrom(module, [ast.alias("*")])]:
            return module
    return None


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
