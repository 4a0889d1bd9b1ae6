"""What takes long to derive from pipecalc's own files, kept on disk between runs.

An entry is named by a hash of all those files, so after any edit it is simply not found.
Nothing depends on the cache: what is absent, damaged or cannot be written is worked out again.
"""

import marshal
import os
import re
import sys
import time
from collections.abc import Callable, Iterator
from contextlib import suppress
from functools import cache, wraps
from hashlib import sha256
from pathlib import Path
from typing import ParamSpec, TypeVar

from pipecalc_tools.common import resources

MOST_ENTRIES = 100  # the largest, a board's compiled firmware, is under 300 kB
_ENTRY = re.compile(r"[0-9a-f]{64}\.pipecalc(\.\w+)?")  # nothing else is ever removed
_CHECKSUM_SIZE = sha256().digest_size
_SLACK = 2  # seconds: the coarsest time stamp of a file system
_STARTED = time.time()
_in_memory: dict[str, bytes] = {}

_Arguments = ParamSpec("_Arguments")
_Result = TypeVar("_Result")


def folder() -> Path:
    if chosen := os.environ.get("PIPECALC_CACHE"):
        return Path(chosen)
    from platformdirs import user_cache_path

    return user_cache_path("pipecalc", appauthor=False) / "derived"


def remembered(derive: Callable[_Arguments, _Result]) -> Callable[_Arguments, _Result]:
    """For a function of nothing but pipecalc's own files and arguments that `repr` shows whole.

    Its result must consist of Python's plain types and hold no path, since equal copies of pipecalc
    share their entries. Each caller gets a result of its own.
    """

    @wraps(derive)
    def recall(*arguments: _Arguments.args, **named: _Arguments.kwargs) -> _Result:
        try:
            call = (_fingerprint(), derive.__module__, derive.__qualname__, arguments, named)
            entry = folder() / f"{sha256(ascii(call).encode()).hexdigest()}.pipecalc"
        except (OSError, RuntimeError):  # a file vanished as it was read, or there is no home
            return derive(*arguments, **named)
        if entry.name not in _in_memory:
            if (content := _stored(entry)) is None:
                content = marshal.dumps(derive(*arguments, **named))  # type: ignore[arg-type]
                with suppress(OSError):
                    _store(entry, content)
            _in_memory[entry.name] = content
        result: _Result = marshal.loads(_in_memory[entry.name])
        return result

    return recall


def _own_files() -> Iterator[tuple[str, str]]:
    """The path of each, and that path within its part of pipecalc."""
    for root in (resources.PACKAGE, resources.FIRMWARE, resources.BOARDS, resources.LOOKUP):
        for place, folders, files in os.walk(root, followlinks=True):
            folders[:] = sorted(set(folders) - {"__pycache__", "bundled"})
            within = root.name + place.removeprefix(str(root))
            yield from ((f"{place}/{name}", f"{within}/{name}") for name in sorted(files))


@cache
def _fingerprint() -> str:
    digest = sha256(sys.version.encode())
    for path, name in _own_files():
        with open(path, "rb", buffering=0) as file:
            content = file.read()
        digest.update(b"%a %d " % (name, len(content)) + content)
    return digest.hexdigest()


def _edited_while_running() -> bool:
    """Then the code that is loaded, the files that were read and the fingerprint may disagree."""
    files = [path for path, _name in _own_files()]
    stamps = map(os.stat, {*files, *map(os.path.dirname, files)})
    since, until = _STARTED - _SLACK, time.time() + _SLACK
    return any(since < when < until for each in stamps for when in (each.st_mtime, each.st_ctime))


def _with_checksum(entry: Path, content: bytes) -> bytes:
    return sha256(entry.name.encode() + content).digest() + content


def _stored(entry: Path) -> bytes | None:
    with suppress(OSError):
        stored = entry.read_bytes()
        if stored == _with_checksum(entry, content := stored[_CHECKSUM_SIZE:]):
            return content
    return None


def _store(entry: Path, content: bytes) -> None:
    if _edited_while_running():
        return
    entry.parent.mkdir(mode=0o700, parents=True, exist_ok=True)
    entries = [path for path in entry.parent.iterdir() if _ENTRY.fullmatch(path.name)]
    for old in sorted(entries, key=os.path.getmtime, reverse=True)[MOST_ENTRIES - 1 :]:
        old.unlink(missing_ok=True)
    aside = entry.with_name(f"{entry.name}.{os.urandom(8).hex()}")
    aside.write_bytes(_with_checksum(entry, content))
    aside.replace(entry)
