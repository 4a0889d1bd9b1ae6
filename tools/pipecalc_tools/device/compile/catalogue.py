"""Translations, from lang/CODE/*.toml to the catalogue that language.py reads."""

import struct
from itertools import accumulate

from pipecalc_tools.common.translations import translations
from pipecalc_tools.device.compile.sources import texts


def catalogue_file(code: str) -> bytes:
    """A text that has no translation yet stays English."""
    encoded = [translations(code, "handheld").get(text, text).encode() for text in texts()]
    offsets = list(accumulate(map(len, encoded), initial=2 * (len(encoded) + 1)))
    return struct.pack(f"<{len(offsets)}H", *offsets) + b"".join(encoded)
