"""The table pack: named sections, each a deflated JSON list of columns (docs/formats.md)."""

import json
from binascii import crc32
from io import BytesIO

import deflate

from pipecalc import language
from pipecalc.storage import sealed

TYPE_CHECKING = False
if TYPE_CHECKING:
    from pipecalc.hints import Any, Callable

KIND, VERSION = b"PCTB", 1
_WINDOW_BITS = 10

_pack = b""
_sections: dict[str, list[list[Any]]] = {}
_derived: dict[str, tuple[str, Any]] = {}


def load(folder: str) -> bool:
    """Open the pack; False if it is damaged and the last good one stands in."""
    global _pack
    _pack = b""
    forget()
    try:
        _pack = sealed.read(folder + "/tables.pack", KIND, VERSION)
    except sealed.Unreadable:
        _pack = sealed.read(folder + "/tables.good", KIND, VERSION)
        return False
    return True


def loaded() -> bool:
    return bool(_pack)


def version() -> str:
    return "%08x" % crc32(_pack)


def forget() -> None:
    """Give back the memory of the sections unpacked so far."""
    _sections.clear()
    _derived.clear()


def derived(kind: str, key: str, build: Callable[[str], Any]) -> Any:
    """Something built from the tables. The last of each kind is kept, which bounds the memory."""
    if kind not in _derived or _derived[kind][0] != key:
        _derived[kind] = (key, build(key))
    return _derived[kind][1]


def columns(name: str) -> list[list[Any]]:
    """The columns of a section, which is unpacked once and kept."""
    if name not in _sections:
        _sections[name] = unpack(name)
    return _sections[name]


def unpack(name: str) -> list[list[Any]]:
    wanted, at = name.encode(), 0
    while at < len(_pack):
        start = at + 3 + _pack[at]
        end = start + (_pack[at + 1] | _pack[at + 2] << 8)
        if _pack[at + 3 : start] == wanted:
            stream = deflate.DeflateIO(BytesIO(_pack[start:end]), deflate.RAW, _WINDOW_BITS)
            return json.loads(stream.read())  # type: ignore[no-any-return]
        at = end
    return []


def named(name: str) -> list[list[Any]]:
    """The columns of a table that has a key and names: key, name in today's language, the rest."""
    if name not in _sections:
        table = unpack(name)
        rest = 1 + len(language.LANGUAGES)
        _sections[name] = [table[0], table[1 + language.index]] + table[rest:]
    return _sections[name]


def row(name: str, key: str) -> list[Any] | None:
    """A row of a named table without its key, or None if a table update has removed it."""
    table = named(name)
    if key not in table[0]:
        return None
    index = table[0].index(key)
    return [column[index] for column in table[1:]]
