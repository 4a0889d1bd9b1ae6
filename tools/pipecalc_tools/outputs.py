"""Writing a file that the user has named, without losing one that is there."""

from collections.abc import Callable
from pathlib import Path

from pipecalc_tools.errors import UserError
from pipecalc_tools.speech import say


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
