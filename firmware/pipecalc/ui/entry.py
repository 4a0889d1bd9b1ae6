"""A number while it is being typed."""

from pipecalc import language

_MOST_CHARACTERS = 9


class Entry:
    """Digits and a decimal mark. # changes the sign, or starts the next amount of a sum."""

    def __init__(self, signed: bool, adds: bool) -> None:
        self._signed, self._adds = signed, adds
        self._negative = False
        self._amounts = [""]

    def start_from(self, amount: str) -> None:
        self._amounts = [amount]

    def press(self, key: str) -> None:
        last = self._amounts[-1]
        if key == "LEFT":
            if last:
                self._amounts[-1] = last[:-1]
            elif len(self._amounts) > 1:
                self._amounts.pop()
            else:
                self._negative = False
        elif key == "#":
            if self._signed:
                self._negative = not self._negative
            elif self._adds and last:
                self._amounts.append("")
        elif len(last) < _MOST_CHARACTERS:
            if key != "*":
                self._amounts[-1] = last + key
            elif "." not in last:
                self._amounts[-1] = (last or "0") + "."

    def is_empty(self) -> bool:
        return self._amounts == [""] and not self._negative

    def value(self) -> float | None:
        """None until there is a digit."""
        if self._amounts == [""]:
            return None
        total = sum([_exactly(amount) for amount in self._amounts if amount])
        return -total if self._negative and total else total

    def text(self, width: int) -> str:
        """What has been typed; of a long sum, the end."""
        text = "+".join(self._amounts).replace(".", language.decimal_mark)
        text = ("-%s_" if self._negative else "%s_") % text
        return text if len(text) <= width else "…" + text[1 - width :]


def _exactly(digits: str) -> float:
    """One division gives the nearest float32; the boards' own parser can be a bit off."""
    if "." not in digits:
        return int(digits)
    return float(int(digits.replace(".", "")) / 10 ** (len(digits) - 1 - digits.index(".")))
