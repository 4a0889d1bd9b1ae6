"""Bytes as text, in whichever encoding Windows, a Mac or a spreadsheet has saved them."""

import codecs
import re
from collections.abc import Iterator
from io import BufferedIOBase
from pathlib import Path

from pipecalc_tools.common.errors import UserError
from pipecalc_tools.common.speech import say

HEAD = 100  # so many bytes show the encoding
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8-sig"),
)


def encodings(head: bytes) -> list[str]:
    """Those to try, in order, for text that starts so."""
    marked = [encoding for mark, encoding in _MARKS if head.startswith(mark)]
    if not marked and head[:HEAD].count(0) > 1:
        return ["utf-16-le" if head[1::2].count(0) > head[::2].count(0) else "utf-16-be"]
    return marked[:1] or ["utf-8", "cp1252"]


def decode_text(path: Path, content: bytes) -> str:
    for encoding in encodings(content[:HEAD]):
        try:
            return content.decode(encoding).replace("\ufeff", "").rstrip("\x1a\0")
        except UnicodeDecodeError as error:
            line = content.count(b"\n", 0, error.start) + 1
    raise UserError(
        say(
            "{path}, line {line}: not text in UTF-8, UTF-16 or Windows-1252; save it as CSV UTF-8",
            path=path,
            line=line,
        )
    )


def arriving_lines(stream: BufferedIOBase) -> Iterator[str]:
    """Each line as soon as it is whole, for a program that waits for the answer to it."""
    chunk = b""
    while len(chunk) < len(codecs.BOM_UTF32) and b"\n" not in chunk and (more := stream.read1()):
        chunk += more
    encoding = encodings(chunk)[0]
    narrow = encoding.startswith("utf-8")  # each line may then be Windows-1252 instead
    decoder = codecs.getincrementaldecoder("latin-1" if narrow else encoding)("replace")
    rest = ""
    while chunk or rest:
        *lines, rest = re.split("[\r\n]", rest + (decoder.decode(chunk) if chunk else "\n"))
        for line in lines:
            yield (_narrow(line.encode("latin-1")) if narrow else line).strip("\ufeff\x1a")
        chunk = chunk and stream.read1()


def _narrow(line: bytes) -> str:
    try:
        return line.decode()
    except UnicodeDecodeError:
        return line.decode("cp1252", "replace")
