"""The keys, and scripts of them such as "1 20 ENT 1.5 ENT"."""

from pipecalc_tools.errors import UserError
from pipecalc_tools.resources import firmware_constant

# Row by row, four to a row.
KEYS: list[str] = firmware_constant("drivers/keypad", "LAYOUT").split()
_TYPED_AS = {".": "*", ",": "*", "-": "#", "+": "#"}


def parse_script(script: str) -> list[str]:
    keys = []
    for word in script.split():
        typed = [_TYPED_AS.get(character, character) for character in word]
        if word.upper() in KEYS:
            keys.append(word.upper())
        elif all(key in KEYS for key in typed):
            keys += typed
        else:
            named = " ".join(key for key in KEYS if not key.isdigit())
            raise UserError(f"there is no key '{word}'; there are the digits and {named}")
    return keys
