"""Short names, reused wherever two cannot meet: MicroPython keeps every identifier for good.

An attribute is left alone if its name is also a string, a keyword argument or an attribute of a
built-in type. That covers setattr and named tuples; other tricks with names need ENTRY_POINTS.
"""

import ast
import io
import itertools
import string
from array import array
from collections.abc import Collection, Iterator, Mapping, Sequence
from typing import Any

from pipecalc_tools.device.compile.attributes import numbered
from pipecalc_tools.device.compile.scopes import Binding, Reference, stored_names

# Names that main.py, the laptop or an import by name looks for.
ENTRY_POINTS = {"Handheld", "run", "CALCULATOR", "create", "change_settings", "calculate"}
# What the firmware asks of a board.py, of its drivers, and of MicroPython's pins, buses and timers.
_HARDWARE = {
    *(
        "CANVAS",
        "LETTERS",
        "DISPLAYS",
        "connect",
        "Pin",
        "ROWS",
        "COLUMNS",
        "BATTERY_EMPTY",
        "BATTERY_FULL",
    ),
    *("display_bus", "scan_timer", "battery_volts", "on_usb", "pause", "doze"),
    *("choose", "show", "missing", "start", "stop", "take", "any_down", "status", "switch_off"),
    *("IN", "OUT", "PULL_DOWN", "init", "deinit", "writeto", "writevto", "readfrom_into"),
}
_BUILT_IN = (str, bytearray, list, dict, set, int, float, array, Exception, io.BufferedRandom)
_SHORT = ["".join(pair) for pair in itertools.product(string.ascii_uppercase, string.ascii_letters)]


def is_called_from_outside(method: str) -> bool:
    """By MicroPython itself, by main.py or by the laptop."""
    return method.startswith("__") or method in {*ENTRY_POINTS, "readinto"}


class Names:
    def __init__(
        self,
        trees: dict[str, ast.Module],
        bundle_of: dict[str, str],
        scripts: set[str],
        references: list[Reference],
        boards: Sequence[ast.Module] = (),
        used_by_boards: Collection[Binding] = (),
        bindings: Mapping[ast.AST, Binding] | None = None,
    ) -> None:
        """The modules in `scripts` keep their own names, and have no say in the firmware's.

        `boards` are not rewritten at all, so every name that they mention is left alone.
        Attributes are shortened if there are `bindings`, which tell each class's bases.
        """
        self._bundle_of, self._scripts, self._kept = bundle_of, scripts, used_by_boards
        firmware = [tree for module, tree in trees.items() if module not in scripts]
        free, self._keywords = _attributes_and_keywords(firmware, boards)
        numbers = numbered(free, trees.values(), bindings) if bindings else {}
        self._attributes = {name: _SHORT[number] for name, number in numbers.items()}
        self._constants = {module: _constants(tree) for module, tree in trees.items()}
        for binding in used_by_boards:
            self._constants.get(binding.module, {}).pop(binding.name, None)
        self._globals = self._global_names(references)

    def _global_names(self, references: list[Reference]) -> dict[Binding, str]:
        """Bundles and attributes all draw on the same names. Only in a class body can they meet."""
        in_class = {r.binding for r in references if r.in_class}
        names: dict[Binding, str] = {}
        pools: dict[tuple[str, bool], Iterator[str]] = {}
        for binding in dict.fromkeys(r.binding for r in references if r.binding.kind == "global"):
            if (
                binding.name in ENTRY_POINTS
                or binding.module in self._scripts
                or binding in self._kept
            ):
                names[binding] = binding.name
            elif binding.name not in self._constants[binding.module]:
                apart = binding in in_class
                pool = (f"G{number}" for number in itertools.count()) if apart else iter(_SHORT)
                names[binding] = next(
                    pools.setdefault((self._bundle_of[binding.module], apart), pool)
                )
        return names

    def attribute(self, name: str) -> str:
        return self._attributes.get(name, name)

    def short(self, binding: Binding, used_in: str) -> str:
        if binding.kind == "global":
            return self._globals[binding]
        if binding.kind == "attribute":
            return self.attribute(binding.name)
        if binding.kind == "argument" and used_in not in self._scripts:
            return binding.name if binding.name in self._keywords else f"A{binding.position}"
        return binding.name

    def constant(self, binding: Binding) -> Any:
        """The value to write in the name's place, or None."""
        return (
            self._constants[binding.module].get(binding.name) if binding.kind == "global" else None
        )

    def alias(self, module: str, used_in: str) -> str | None:
        """The name by which one module's bundle knows another's; None if they are the same."""
        if self._bundle_of[module] == self._bundle_of[used_in]:
            return None
        return f"M{list(dict.fromkeys(self._bundle_of.values())).index(self._bundle_of[module])}"


def _attributes_and_keywords(
    trees: list[ast.Module], boards: Sequence[ast.Module]
) -> tuple[set[str], set[str]]:
    """The attributes that may have a short name, and the arguments that may not."""
    defined, strings, keywords = set(), set(), {"self"}
    for node in (node for tree in (*trees, *boards) for node in ast.walk(tree)):
        match node:
            case ast.Attribute(attr=name, ctx=ast.Store()):
                defined.add(name)
            case ast.ClassDef(body=body):
                defined |= stored_names(body)
            case ast.Constant(str(text)):
                strings.add(text)
            case ast.keyword(str(name)):
                keywords.add(name)
    defined -= strings | keywords | ENTRY_POINTS | _HARDWARE
    defined -= {name for kind in _BUILT_IN for name in dir(kind)}
    for node in (node for board in boards for node in ast.walk(board)):
        if isinstance(node, ast.Attribute):
            defined.discard(node.attr)
        elif isinstance(node, ast.ClassDef):
            defined -= stored_names(node.body)
    return defined, keywords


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
