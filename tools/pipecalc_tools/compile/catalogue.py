"""Translations, from lang/CODE/*.toml to the catalogue that language.py reads."""

import struct
from functools import cache
from itertools import accumulate

from pipecalc_tools.cache import remembered
from pipecalc_tools.compile.sources import texts
from pipecalc_tools.resources import FIRMWARE


@cache
def translations(code: str, part: str) -> dict[str, str]:
    """English text to translation, for the "handheld" or the "report"."""
    return _parts(code).get(part, {})


@cache
@remembered
def _parts(code: str) -> dict[str, dict[str, str]]:
    import tomllib

    parts: dict[str, dict[str, str]] = {}
    for path in sorted((FIRMWARE / "pipecalc/lang" / code).glob("*.toml")):
        for part, found in tomllib.loads(path.read_text(encoding="utf-8")).items():
            parts.setdefault(part, {}).update(found)
    return parts


def catalogue_file(code: str) -> bytes:
    """A text that has no translation yet stays English."""
    encoded = [translations(code, "handheld").get(text, text).encode() for text in texts()]
    offsets = list(accumulate(map(len, encoded), initial=2 * (len(encoded) + 1)))
    return struct.pack(f"<{len(offsets)}H", *offsets) + b"".join(encoded)
