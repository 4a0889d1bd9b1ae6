"""The table pack: named sections, each a deflated JSON list of columns (docs/formats.md)."""

import json
from io import BytesIO

import deflate

from pipecalc import language
from pipecalc.errors import Refusal
from pipecalc.language import _
from pipecalc.storage import sealed

TYPE_CHECKING = False
if TYPE_CHECKING:
    from pipecalc.hints import Any

KIND, VERSION = b"PCTB", 1
_WINDOW_BITS = 10

_path = ""
_version = 0
# The pack stays on flash. In memory are its sections' names, each between bars, and their places.
_names = b""
_places: list[int] = []
_sections: dict[str, list[list[Any]]] = {}


def load(folder: str) -> bool:
    """Open the pack; False if it is damaged and the last good one stands in."""
    global _path
    _path = ""
    forget()
    try:
        _index(folder + "/tables.pack")
    except sealed.Unreadable:
        _index(folder + "/tables.good")
        return False
    return True


def _index(path: str) -> None:
    global _path, _version, _names, _places
    pack = sealed.read(path, KIND, VERSION)
    _path, _version, _names, _places = path, int.from_bytes(pack[:4], "little"), b"|", []
    at = 4
    while at < len(pack):
        start, length = at + 3 + pack[at], pack[at + 1] | pack[at + 2] << 8
        _names += pack[at + 3 : start] + b"|"
        _places.append(start << 15 | length)
        at = start + length


def loaded() -> bool:
    return bool(_path)


def version() -> str:
    return "%08x" % _version


def forget(*but: str) -> None:
    """Give back the memory of everything unpacked so far."""
    for name in list(_sections):
        if name not in but:
            del _sections[name]


def columns(name: str) -> list[list[Any]]:
    """The columns of a section, which is unpacked once and kept."""
    if name not in _sections:
        _sections[name] = unpack(name)
    return _sections[name]


def unpack(name: str) -> list[list[Any]]:
    found = _names.find(b"|" + name.encode() + b"|")
    if found < 0:
        return []
    place = _places[_names[:found].count(b"|")]
    with open(_path, "rb") as file:
        file.seek(sealed.HEADER_SIZE + (place >> 15))
        packed = BytesIO(file.read(place & 0x7FFF))
    return json.load(deflate.DeflateIO(packed, deflate.RAW, _WINDOW_BITS))  # type: ignore[no-any-return]


def named(name: str) -> list[list[Any]]:
    """The columns of a table that has a key and names: key, name in today's language, the rest."""
    if name not in _sections:
        table = unpack(name)
        if not table:
            raise Refusal(_("These tables are too old for this. Run pipecalc flash."))
        rest = 1 + len(language.LANGUAGES)
        _sections[name] = [table[0], table[1 + language.index]] + table[rest:]
    return _sections[name]


def choices(name: str) -> list[tuple[str, str]]:
    """Key and name of each row of a named table."""
    return list(zip(*named(name)[:2]))


def row(name: str, key: str) -> list[Any] | None:
    """A row of a named table without its key, or None if a table update has removed it."""
    table = named(name)
    if key not in table[0]:
        return None
    index = table[0].index(key)
    return [column[index] for column in table[1:]]


def needed(name: str, key: str) -> list[Any]:
    """A row that a calculation cannot do without."""
    found = row(name, key)
    if not found:
        raise Refusal(_("'%s' is not in the tables") % key)
    return found
