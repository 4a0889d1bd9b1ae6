"""Translations, from lang/CODE/*.toml to the catalogue that language.py reads."""

import struct
import tomllib
from functools import cache
from itertools import accumulate

from pipecalc_tools.compile.sources import texts
from pipecalc_tools.resources import FIRMWARE


@cache
def translations(code: str, part: str) -> dict[str, str]:
    """English text to translation, for the "handheld" or the "report"."""
    found: dict[str, str] = {}
    for path in sorted((FIRMWARE / "pipecalc/lang" / code).glob("*.toml")):
        found |= tomllib.loads(path.read_text(encoding="utf-8")).get(part, {})
    return found


def catalogue_file(code: str) -> bytes:
    """A text that has no translation yet stays English."""
    encoded = [translations(code, "handheld").get(text, text).encode() for text in texts()]
    offsets = list(accumulate(map(len, encoded), initial=2 * (len(encoded) + 1)))
    return struct.pack(f"<{len(offsets)}H", *offsets) + b"".join(encoded)
