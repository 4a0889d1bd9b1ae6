"""What a whole file may hold. A file past these limits is refused before it fills the memory."""

from pathlib import Path
from zipfile import ZipFile

from pipecalc_tools.common.errors import UserError
from pipecalc_tools.common.speech import say
from pipecalc_tools.office.sheets.grid import MAX_BYTES, MAX_PADDED_BYTES, Grid, check_filled

_MAX_SPAN = 4_000_000  # cells, with the empty ones to the left of a filled one


def check_unpacked(path: Path, parts: ZipFile) -> None:
    if sum(part.file_size for part in parts.infolist()) > MAX_PADDED_BYTES:
        most = MAX_PADDED_BYTES // 10**6
        raise UserError(
            say("{path}: the workbook unpacks to more than {most} MB", path=path, most=most)
        )


class Budget:
    """It counts what the tabs of one workbook hold together."""

    def __init__(self, path: Path) -> None:
        self._path = path
        self._filled = self._characters = self._span = 0

    def spend(self, cells: int, characters: int) -> None:
        self._filled += cells
        self._characters += characters
        check_filled(self._path, self._filled)
        if self._characters > 2 * MAX_BYTES:
            words = {"path": self._path, "most": 2 * MAX_BYTES // 10**6}
            raise UserError(say("{path}: holds more than {most} MB of text", **words))

    def add(self, grid: Grid, number: int, cells: dict[int, object]) -> bool:
        """Adds a row's filled cells, given by index. False once the grid is full."""
        if not cells:
            return True
        self._span += max(cells) + 1
        if self._span > _MAX_SPAN:
            raise UserError(
                say("{path}: too many cells stand far to the right; move them", path=self._path)
            )
        row: list[object] = [None] * (max(cells) + 1)
        for index, cell in cells.items():
            row[index] = cell
        fits = grid.add(number, row)
        texts = (cell for cell in cells.values() if fits and isinstance(cell, str))
        self.spend(len(cells), sum(map(len, texts)))
        return fits
