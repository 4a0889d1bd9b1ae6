"""A module that holds every name in the firmware, for a small board to load first.

MicroPython keeps each name, short string and imported path for good, wherever the heap had room
when it first met it. Met a screen at a time, they would leave the whole heap in pieces.
"""

from collections.abc import Mapping
from io import BytesIO
from pathlib import PurePosixPath

from pipecalc_tools.device.compile.archive import mounted

# Drivers load first anyway. The rest is for the laptop, or for a display that has memory to match.
_LEFT_OUT = ("/drivers/", "/remote.", "/given.", "/tall_", "/roomy.", "/wording.", "/home_groups.")
_HEADER = 4  # bytes of an .mpy file. Then come the counts of its words and objects, and the words.


def is_wanted(path: str) -> bool:
    return not any(part in path for part in _LEFT_OUT)


def packages_source(paths: list[str]) -> bytes:
    """Packages stay for good too."""
    folders = {".".join(PurePosixPath(path).parent.parts) for path in paths}
    return "".join(f"import {folder}\n" for folder in sorted(folders)).encode()


def with_words(module: bytes, others: Mapping[str, bytes]) -> bytes:
    """The compiled module, with the words of the others behind its own."""
    file = BytesIO(module[_HEADER:])
    words, objects = _words(file)
    more = {word for other in others.values() for word in _words(BytesIO(other[_HEADER:]))[0]}
    for path in others:
        more |= {_encoded(mounted(path)), _encoded(PurePosixPath(path).stem)}
    words += sorted(more - set(words))
    return module[:_HEADER] + _number(len(words)) + _number(objects) + b"".join(words) + file.read()


def count(module: BytesIO) -> int:
    """Of the words that are not among MicroPython's fixed ones."""
    module.seek(_HEADER)
    return sum(word.endswith(b"\0") for word in _words(module)[0])


def _words(file: BytesIO) -> tuple[list[bytes], int]:
    """Each as it is stored: the number of a built-in word, or a length, a text and a zero."""
    count, objects, words = _read_number(file), _read_number(file), []
    for _word in range(count):
        head = _read_number(file)
        words.append(_number(head) + (b"" if head & 1 else file.read(head // 2 + 1)))
    return words, objects


def _encoded(text: str) -> bytes:
    return _number(2 * len(text)) + text.encode("ascii") + b"\0"


def _read_number(file: BytesIO) -> int:
    """Seven bits to a byte, the highest first. The eighth says that more follow."""
    number, byte = 0, 0x80
    while byte & 0x80:
        byte = file.read(1)[0]
        number = number << 7 | byte & 0x7F
    return number


def _number(number: int, more: int = 0) -> bytes:
    return (_number(number >> 7, 0x80) if number >> 7 else b"") + bytes([number & 0x7F | more])
