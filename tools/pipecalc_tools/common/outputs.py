"""What commands put out: a file, without losing one that is there, and columns of text."""

from collections.abc import Callable, Sequence
from pathlib import Path

from pipecalc_tools.common.errors import UserError
from pipecalc_tools.common.speech import say


def write_output(
    path: Path, content: bytes, replaceable: Callable[[bytes], bool] = lambda _old: False
) -> None:
    """A file is replaced only if it is empty, the same, or `replaceable` by its content."""
    old = path.read_bytes() if path.is_file() else b""
    if old and old != content and not replaceable(old):
        raise UserError(
            say("this would overwrite {path}; give another name, or remove that file", path=path)
        )
    path.write_bytes(content)


def print_columns(rows: Sequence[Sequence[str]], flush_left: int) -> None:
    """The first `flush_left` columns are text; the others are figures."""
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    for row in rows:
        cells = (
            cell.ljust(width) if index < flush_left else cell.rjust(width)
            for index, (cell, width) in enumerate(zip(row, widths, strict=True))
        )
        print("  ".join(cells).rstrip())
