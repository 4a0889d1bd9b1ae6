"""Whole labels, for a screen that has room for them. They are in lang/CODE/whole.toml.

Compiled, each is a line: the short label and, after tabs, the whole ones.
"""

from pipecalc import language


class Wording:
    def __init__(self, folder: str, remembered: int = 40) -> None:
        """So many labels are remembered, since searching for them would be most of a frame."""
        self._folder, self._language, self._lines = folder, -1, b""
        self._found: dict[tuple[str, str], list[str]] = {}
        self._remembered = remembered

    def whole(self, label: str, room: int, name: str = "") -> str:
        """The longest that fits. A field's `name` tells apart equal short labels."""
        if self._language != language.index:
            self._language, self._found = language.index, {}
            code = language.LANGUAGES[language.index][0]
            with open("%s/%s.whole" % (self._folder, code), "rb") as file:
                self._lines = file.read()
        key = name, label
        if key not in self._found:
            if len(self._found) >= self._remembered:
                self._found.clear()
            self._found[key] = name and self._search("%s: %s" % key) or self._search(label)
        for whole in self._found[key]:
            if len(whole) <= room:
                return whole
        return label

    def _search(self, short: str) -> list[str]:
        start = self._lines.find(("\n%s\t" % short).encode()) + 1
        line = self._lines[start : self._lines.find(b"\n", start)] if start else b""
        return str(line, "utf-8").split("\t")[1:]
