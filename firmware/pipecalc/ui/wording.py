"""Whole labels, for a screen that has room for them. They are in lang/CODE/whole.toml.

Compiled, each is a line: the short label and, after tabs, the whole ones.
"""

from pipecalc import language


class Wording:
    def __init__(self, folder: str) -> None:
        self._folder, self._language, self._lines = folder, -1, b""

    def whole(self, label: str, room: int, name: str = "") -> str:
        """The longest that fits. A field's `name` tells apart equal short labels."""
        if self._language != language.index:
            self._language = language.index
            code = language.LANGUAGES[language.index][0]
            with open("%s/%s.whole" % (self._folder, code), "rb") as file:
                self._lines = file.read()
        for key in ("\n%s: %s\t" % (name, label), "\n%s\t" % label)[not name :]:
            start = self._lines.find(key.encode()) + 1
            if start:
                line = str(self._lines[start : self._lines.find(b"\n", start)], "utf-8")
                return ([each for each in line.split("\t")[1:] if len(each) <= room] + [label])[0]
        return label
