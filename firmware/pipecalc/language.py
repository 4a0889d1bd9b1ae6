"""Translation. Texts are written in English; other languages are read from flash on demand.

A catalogue is a count, the sorted hashes of the English texts, the offset of each
translation, and the translations. Only hashes and offsets are held in memory.
"""

from array import array
from binascii import crc32

TYPE_CHECKING = False
if TYPE_CHECKING:
    from pipecalc.hints import Any

# Code, own name and decimal mark, in the order of the name columns of the tables.
LANGUAGES = (("en", "English", "."), ("nl", "Nederlands", ","))

index = 0
decimal_mark = "."
_catalogue: Any = None
_hashes = _offsets = array("i")
_cache: dict[str, str] = {}


def select(code: str) -> None:
    """Switch language. Modules that translated their texts on import must be loaded again."""
    global index, decimal_mark, _catalogue, _hashes, _offsets
    codes = [language[0] for language in LANGUAGES]
    index = codes.index(code) if code in codes else 0
    decimal_mark = LANGUAGES[index][2]
    forget()
    if _catalogue:
        _catalogue.close()
    _catalogue, _hashes, _offsets = None, array("i"), array("i")
    if index:
        _catalogue = open("%s/lang/%s.bin" % (__file__.rsplit("/", 1)[0], code), "rb")
        count = int.from_bytes(_catalogue.read(2), "little")
        _hashes = array("i", _catalogue.read(4 * count))
        _offsets = array("H", _catalogue.read(2 * count + 2))


def forget() -> None:
    """Give back the memory of the translations read so far."""
    _cache.clear()


def _(english: str) -> str:
    if not index:
        return english
    if english not in _cache:
        _cache[english] = _look_up(english)
    return _cache[english]


def _look_up(english: str) -> str:
    wanted = crc32(english.encode()) >> 2
    low, high = 0, len(_hashes) - 1
    while low < high:
        middle = (low + high) >> 1
        if _hashes[middle] < wanted:
            low = middle + 1
        else:
            high = middle
    if _hashes[low] != wanted:
        return english
    _catalogue.seek(_offsets[low])
    return str(_catalogue.read(_offsets[low + 1] - _offsets[low]), "utf-8")
