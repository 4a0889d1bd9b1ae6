"""The translations in the firmware's lang/CODE/*.toml."""

from functools import cache

from pipecalc_tools.common.cache import remembered
from pipecalc_tools.common.resources import FIRMWARE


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
