"""The keys, and scripts of them such as "1 20 ENT 1.5 ENT". Letters go in quotes: 'Hall 2'."""

import re

from pipecalc_tools.common.errors import UserError
from pipecalc_tools.common.resources import firmware_constant

# Row by row, four to a row.
KEYS: list[str] = firmware_constant("drivers/keypad", "LAYOUT").split()
KEYBOARD_KEYS = ("BACK", "TAB")  # a keyboard has these too, and every character
_TYPED_AS = {".": "*", ",": "*", "-": "#", "+": "#"}
_QUOTED = re.compile(r"""'[^']*'|"[^"]*\"""")


def script_words(script: str) -> list[str]:
    return re.findall(rf"{_QUOTED.pattern}|\S+", script)


def is_character(key: str) -> bool:
    return len(key) == 1 and key.isprintable()


def parse_script(script: str, letters: bool = True) -> list[str]:
    """Without `letters`, the keys that only a keyboard has are refused."""
    keys: list[str] = []
    for word in script_words(script):
        typed = [_TYPED_AS.get(character, character) for character in word]
        quoted = _QUOTED.fullmatch(word)
        if not letters and (quoted or word.upper() in KEYBOARD_KEYS):
            raise UserError(f"{word} needs a keyboard; choose a --board that has one")
        if quoted:
            keys += filter(is_character, word[1:-1])
        elif word.upper() in (*KEYS, *KEYBOARD_KEYS):
            keys.append(word.upper())
        elif all(key in KEYS for key in typed):
            keys += typed
        else:
            named = " ".join(key for key in KEYS if not key.isdigit())
            more = f" {' '.join(KEYBOARD_KEYS)}, and letters go in quotes" if letters else ""
            raise UserError(f"there is no key '{word}'; there are the digits and {named}{more}")
    return keys
