"""Where the firmware, boards and tables are: in the checkout, or inside the installed package."""

import ast
from functools import cache
from pathlib import Path
from typing import Any

PACKAGE = Path(__file__).resolve().parents[1]
ROOT = PACKAGE / "bundled" if (PACKAGE / "bundled").is_dir() else PACKAGE.parents[1]
FIRMWARE = ROOT / "firmware"
BOARDS = ROOT / "boards"
LOOKUP = ROOT / "lookup"
REFERENCE = ROOT / "host_tests" / "reference"
ON_DEVICE = PACKAGE / "device/on_device"


@cache
def constant(source: Path, name: str) -> Any:
    """A literal from a MicroPython file, so that the laptop need not state it a second time."""
    for statement in ast.parse(source.read_text(encoding="utf-8")).body:
        match statement:
            case ast.Assign([ast.Name(found)], value) | ast.AnnAssign(ast.Name(found), _, value):
                if found == name and value:
                    return ast.literal_eval(value)
    raise LookupError(f"{source} does not define {name}")


def firmware_constant(module: str, name: str) -> Any:
    return constant(FIRMWARE / "pipecalc" / f"{module}.py", name)


def version() -> str:
    return str(firmware_constant("__init__", "VERSION"))


def decimal_marks() -> dict[str, str]:
    """By language code, for every language that the firmware has."""
    return {code: mark for code, _name, mark in firmware_constant("language", "LANGUAGES")}


def board_constant(board: str, name: str, otherwise: Any = None) -> Any:
    """For those that a board.py may leave out."""
    try:
        return constant(BOARDS / board / "board.py", name)
    except LookupError:
        return otherwise


def board_names() -> list[str]:
    return sorted(path.parent.name for path in BOARDS.glob("*/board.py"))
