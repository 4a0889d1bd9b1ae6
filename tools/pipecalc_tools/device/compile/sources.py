"""The firmware's modules as syntax trees: what they import, and the texts they show."""

import ast
import re
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cache
from itertools import accumulate

from pipecalc_tools.common.cache import remembered
from pipecalc_tools.common.resources import BOARDS, FIRMWARE, ON_DEVICE


@dataclass(frozen=True)
class Source:
    path: str  # within firmware/
    text: str

    @property
    def module(self) -> str:
        return self.path.removesuffix(".py").removesuffix("/__init__").replace("/", ".")

    def parse(self) -> ast.Module:
        return ast.parse(self.text, self.path)


@cache
def firmware_sources() -> tuple[Source, ...]:
    return tuple(Source(*each) for each in _firmware_texts())


@remembered
def _firmware_texts() -> list[tuple[str, str]]:
    return [
        (path.relative_to(FIRMWARE).as_posix(), path.read_text(encoding="utf-8"))
        for path in sorted((FIRMWARE / "pipecalc").rglob("*.py"))
    ]


def board_sources() -> list[Source]:
    return [
        Source(path.relative_to(BOARDS.parent).as_posix(), path.read_text(encoding="utf-8"))
        for path in sorted(BOARDS.glob("*/board.py"))
    ]


def script(name: str) -> Source:
    """One of the laptop's scripts for MicroPython."""
    return Source(f"{name}.py", (ON_DEVICE / f"{name}.py").read_text(encoding="utf-8"))


def translated_text(node: ast.AST) -> str | None:
    """The English in a call such as _("Length")."""
    match node:
        case ast.Call(ast.Name("_"), [ast.Constant(str(english))]):
            return english
    return None


@cache
@remembered
def texts() -> tuple[str, ...]:
    """Every translatable text once. A module's texts stay together, so they share flash pages."""
    trees = (source.parse() for source in firmware_sources() if "_(" in source.text)
    found = (translated_text(node) for tree in trees for node in ast.walk(tree))
    return tuple(dict.fromkeys(text for text in found if text is not None))


def with_numbered_texts(source: Source) -> Source:
    """Each text as its number in the catalogue, which spares an index of them. Lines stay put."""
    if "_(" not in source.text:
        return source
    content = bytearray(source.text.encode())
    starts = [0, *accumulate(map(len, content.splitlines(keepends=True)))]
    for node in ast.walk(source.parse()):
        if isinstance(node, ast.Call) and (english := translated_text(node)) is not None:
            text = node.args[0]
            start = starts[text.lineno - 1] + text.col_offset
            end = starts[(text.end_lineno or 0) - 1] + (text.end_col_offset or 0)
            number = str(texts().index(english)).encode()
            blanked = re.sub(rb"[^\n]", b" ", content[start:end])
            content[start:end] = number + blanked[len(number) :]
    return Source(source.path, content.decode())


def imported(node: ast.AST, modules: set[str]) -> Iterator[tuple[str, str, str | None]]:
    """For a `from` import of firmware: the name bound, the module, and the name in it, if any."""
    if isinstance(node, ast.ImportFrom) and node.module in modules:
        for alias in node.names:
            whole = f"{node.module}.{alias.name}"
            module, member = (whole, None) if whole in modules else (node.module, alias.name)
            yield alias.asname or alias.name, module, member
