"""Formulas over a job's columns. A column is an array of words: singles, or fixed-point numbers.

A function changes the column that it is given first and returns it, so that calls nest. Where it
takes a column or a number, a float is a single and an int is a word as it is.
"""

from array import array
from struct import pack_into, unpack_from

from pipecalc.compat.jobs import singles
from pipecalc.hydraulics import kernel

TYPE_CHECKING = False
if TYPE_CHECKING:
    from pipecalc.hints import Any, Column, Iterator, Sequence

_CELL = array("i", (0,))
_EVERY_ROW = 0xFFFF


class Store:
    """Columns that serve one sizing after another. Those taken in a `with` come back at its end.

    In a full heap, finding room for a column takes longer than a pass over it, and breaks up
    what room there is.
    """

    def __init__(self) -> None:
        self._columns: list[Column] = []
        self._taken: list[int] = [0]
        self.nothing = array("i")

    def start(self, count: int) -> None:
        """Take all columns back."""
        self._taken = [0]
        if len(self.nothing) != count:
            self._columns = []  # growing them one by one would leave holes that none fits
            self.nothing = array("i", bytes(4 * count))

    def take(self, like: Any = None) -> Column:
        """Zeros, or the bits of a column or of an array of floats."""
        taken = self._taken[-1]
        if taken == len(self._columns):
            self._columns.append(self.nothing[:])
        self._taken[-1] += 1
        self._columns[taken][:] = like or self.nothing
        return self._columns[taken]

    def filled(self, number: float) -> Column:
        return self.looked_up(_operand(number)[0], self.nothing)

    def looked_up(self, table: Column, indexes: Column) -> Column:
        column = self.take(indexes)
        singles.look_up(column, table, len(column))
        return column

    def __enter__(self) -> "Store":
        self._taken.append(self._taken[-1])
        return self

    def __exit__(self, _kind: Any, _error: Any, _trace: Any) -> None:
        self._taken.pop()


def of(numbers: Sequence[float]) -> Column:
    return array("i", bytes(array("f", numbers)))


def single(column: Column, row: int) -> float:
    return unpack_from("f", column, 4 * row)[0]  # type: ignore[no-any-return]


def _operand(other: Column | float) -> tuple[Column, int]:
    """With the mask for its index."""
    if isinstance(other, array):
        return other, _EVERY_ROW
    pack_into("i" if isinstance(other, int) else "f", _CELL, 0, other)
    return _CELL, 0


def times(column: Column, other: Column | float) -> Column:
    words, mask = _operand(other)
    singles.multiply(column, words, mask, len(column))
    return column


def root(column: Column, halvings: int = 1) -> Column:
    singles.power(column, halvings, kernel.LOG_TABLE, kernel.EXP_TABLE, len(column))
    return column


def reciprocal(column: Column) -> Column:
    """That of zero is zero."""
    return root(column, 0)


def plus(column: Column, other: Column) -> Column:
    singles.add(column, other, other, 0, len(column))
    return column


def summed_up(column: Column, parents: Sequence[int]) -> Column:
    """Each row with all that it feeds."""
    singles.add(column, column, parents, -1, len(column))
    return column


def summed_down(column: Column, parents: Sequence[int]) -> Column:
    """Each row with all on the way to it."""
    singles.add(column, column, parents, 1, len(column))
    return column


def at_least(column: Column, other: Column | float, where: Column) -> Column:
    words, mask = _operand(other)
    singles.bound(column, words, mask, where, 1, len(column))
    return column


def at_most(column: Column, other: Column | float, where: Column | None = None) -> Column:
    words, mask = _operand(other)
    singles.bound(column, words, mask, where or column, 0, len(column))
    return column


def replaced(column: Column, other: Column) -> Column:
    """In the rows where the other has a value."""
    return at_most(at_least(column, other, other), other, other)


def mark(
    marks: Column, bit: int, column: Column, above: Column | float = 0, having: int = 0
) -> int:
    """Set the bit in the sections that are above, and have those marks; 1 if there is one."""
    words, mask = _operand(above)
    return singles.mark_above(marks, bit, having, column, words, mask, len(marks))


def rows_with(column: Any) -> Iterator[int]:
    """Those that are not zero, of a column or of None."""
    count = len(column or ())
    row = singles.next_row(column, 0, count) if count else 0
    while row < count:
        yield row
        row = singles.next_row(column, row + 1, count)
