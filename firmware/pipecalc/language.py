"""Translation. Texts are written in English, and read from a catalogue on flash when needed.

A catalogue is a table of 16-bit offsets followed by the texts, in the same order for every
language. For a board, the linker puts each text's number in the place of its English.
"""

from struct import unpack

TYPE_CHECKING = False
if TYPE_CHECKING:
    from pipecalc.hints import Any

# Code, own name and decimal mark, in the order of the name columns of the tables.
LANGUAGES = (("en", "English", "."), ("nl", "Nederlands", ","))

index = 0
decimal_mark = "."
_catalogue: Any = None
_cache: dict[Any, str] = {}
_numbers: dict[str, int] = {}  # by English text; stays empty in linked firmware
_folder = ""


def select(folder: str, code: str) -> None:
    """Switch language. Modules that translated their texts on import must be loaded again."""
    global index, decimal_mark, _catalogue, _folder
    codes = [language[0] for language in LANGUAGES]
    index = codes.index(code) if code in codes and _is_whole(folder, code) else 0
    decimal_mark, _folder = LANGUAGES[index][2], folder
    forget()
    if _catalogue:
        _catalogue.close()
    _catalogue = open("%s/%s.bin" % (folder, codes[index]), "rb")


def _is_whole(folder: str, code: str) -> bool:
    """The last offset is the length of the file."""
    try:
        with open("%s/%s.bin" % (folder, code), "rb") as file:
            file.seek(int.from_bytes(file.read(2), "little") - 2)
            return 0 < int.from_bytes(file.read(2), "little") == file.seek(0, 2)
    except OSError:
        return False


def forget() -> None:
    """Give back the memory of the texts read so far."""
    _cache.clear()


def _(text: Any) -> str:
    if text not in _cache:
        if isinstance(text, int):
            _cache[text] = _read(_catalogue, text)
        else:
            _cache[text] = _read(_catalogue, _number_of(text)) if index else text
    return _cache[text]


def _read(catalogue: Any, number: int) -> str:
    catalogue.seek(2 * number)
    start, end = unpack("<HH", catalogue.read(4))
    catalogue.seek(start)
    return str(catalogue.read(end - start), "utf-8")


def _number_of(english: str) -> int:
    if not _numbers:
        with open(_folder + "/en.bin", "rb") as catalogue:
            for number in range(unpack("<H", catalogue.read(2))[0] // 2 - 1):
                _numbers[_read(catalogue, number)] = number
    return _numbers[english]
