"""Translations, from lang/CODE.toml to the catalogue that language.py reads."""

import struct
import tomllib
import zlib
from functools import cache
from itertools import accumulate

from pipecalc_tools.resources import FIRMWARE


@cache
def translations(code: str, part: str) -> dict[str, str]:
    """English text to translation, for the "handheld" or the "report"."""
    if code == "en":
        return {}
    source = (FIRMWARE / "pipecalc/lang" / f"{code}.toml").read_text(encoding="utf-8")
    return dict(tomllib.loads(source)[part])


def catalogue_file(code: str) -> bytes:
    texts = translations(code, "handheld")
    by_hash = {zlib.crc32(english.encode()) >> 2: text.encode() for english, text in texts.items()}
    if len(by_hash) != len(texts):
        raise ValueError("two English texts have the same hash; reword one")
    hashes, count = sorted(by_hash), len(by_hash)
    offsets = accumulate((len(by_hash[key]) for key in hashes), initial=4 + 6 * count)
    index = struct.pack(f"<H{count}i{count + 1}H", count, *hashes, *offsets)
    return index + b"".join(by_hash[key] for key in hashes)
