"""What the cells of a column show it to be."""

from collections.abc import Sequence
from typing import Any

from pipecalc_tools.compat.meaning.reader import Reader
from pipecalc_tools.office.meaning.evidence import Fit
from pipecalc_tools.office.reading.tallies import read_items
from pipecalc_tools.office.sheets.cells import as_text


class Evidence(Fit):
    def __init__(self, reader: Reader) -> None:
        super().__init__(reader.terms)
        self._reader = reader

    def has_everyday_words(self, cells: Sequence[Any]) -> bool:
        fixtures = self._reader.fixtures
        texts = () if self._reader.is_literal else {as_text(cell)[:500] for cell in cells}
        names = (item.name for text in texts for item in read_items(text, fixtures))
        return any(not fixtures.is_literal(name) and fixtures.matches(name) for name in names)
