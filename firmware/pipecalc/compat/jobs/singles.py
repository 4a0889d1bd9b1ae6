"""Arithmetic on whole columns of IEEE singles, in 32-bit integers and in place.

A float in MicroPython is allocated, and costs more than a column's loop does for ten numbers.
Signs are ignored, results are never negative, and they stop growing near 1e37. As in the
kernel, no stored word is negative and a test proves that nothing leaves 32 bits.

A `mask` of 0 makes the first word of `other` stand for every row.
"""

import micropython
from micropython import const

TYPE_CHECKING = False
if TYPE_CHECKING:
    from pipecalc.hints import ptr16, ptr32

_ONE = const(1 << 23)
_FRACTION = const(_ONE - 1)
_BIAS = const(127)
_HIGHEST_EXPONENT = const(249)
_MOST = const(1 << 28)  # of a fixed-point number


@micropython.viper
def add(column: ptr32, other: ptr32, parents: ptr16, direction: int, count: int):  # type: ignore[no-untyped-def]
    """Add to each row but the first: `other`'s own, its parent's (1), or its children's (-1)."""
    step = 1
    while step < count:
        row = count - step if direction < 0 else step
        small = other[parents[row] if direction > 0 else row]
        if direction < 0:
            row = parents[row]
        large = column[row]
        gap = (large >> 23) - (small >> 23)
        if gap < 0:
            large = small
            small = column[row]
            gap = 0 - gap
        if small > 0 and gap < 26:
            exponent = large >> 23
            total = ((large & _FRACTION) + _ONE << 3) + ((small & _FRACTION) + _ONE << 3 >> gap)
            if total >= 16 * _ONE:
                total >>= 1
                exponent += 1
            if exponent > _HIGHEST_EXPONENT:
                exponent = _HIGHEST_EXPONENT
            column[row] = (exponent << 23) + (total + 4 >> 3) - _ONE
        else:
            column[row] = large
        step += 1


@micropython.viper
def multiply(column: ptr32, other: ptr32, mask: int, count: int):  # type: ignore[no-untyped-def]
    row = 0
    while row < count:
        left = column[row]
        right = other[row & mask]
        exponent = (left >> 23) & 255
        scale = (right >> 23) & 255
        exponent = exponent + scale - _BIAS if exponent > 0 and scale > 0 else 0
        if exponent > 0:
            high = ((left & _FRACTION) + _ONE) >> 12
            left &= 4095
            scale = ((right & _FRACTION) + _ONE) >> 12
            right &= 4095
            left = (high * scale << 4) + (high * right + left * scale + (left * right >> 12) >> 8)
            if left >= 16 * _ONE:
                left >>= 1
                exponent += 1
            if exponent > _HIGHEST_EXPONENT:
                exponent = _HIGHEST_EXPONENT
            column[row] = (exponent << 23) + (left + 4 >> 3) - _ONE
        else:
            column[row] = 0
        row += 1


@micropython.viper
def power(column: ptr32, halvings: int, logs: ptr32, powers: ptr32, count: int):  # type: ignore[no-untyped-def]
    """The square or fourth root or, without halvings, the reciprocal. Zero stays zero."""
    row = 0
    while row < count:
        bits = column[row]
        if bits > 0:
            at = (bits >> 14) & 511
            log = logs[at] + ((logs[at + 1] - logs[at]) * (bits & 16383) + 8192 >> 14)
            log += (bits >> 23) - _BIAS << 23
            log = log >> halvings if halvings else 0 - log
            exponent = (log >> 23) + _BIAS
            if exponent > _HIGHEST_EXPONENT:
                exponent = _HIGHEST_EXPONENT
            at = (log >> 15) & 255
            bits = powers[at] + ((powers[at + 1] - powers[at]) * (log & 32767) + 16384 >> 15)
            column[row] = (exponent << 23) + bits - _ONE
        row += 1


@micropython.viper
def to_fixed(column: ptr32, shift: int, signs: ptr32, zero: int, count: int) -> int:
    """Times 2^shift, with the sign of `signs`, plus `zero`. Gives 1 if a number did not fit."""
    clipped = 0
    row = 0
    while row < count:
        bits = column[row]
        number = (bits & _FRACTION) + _ONE
        places = ((bits >> 23) & 255) + shift - _BIAS - 23
        if places > 4:
            number = _MOST
            clipped = 1
        elif places >= 0:
            number <<= places
        elif places > -26:
            number = (number >> -1 - places) + 1 >> 1
        else:
            number = 0
        column[row] = zero - number if (signs[row] >> 31) & 1 else zero + number
        row += 1
    return clipped


@micropython.viper
def from_fixed(column: ptr32, shift: int, count: int):  # type: ignore[no-untyped-def]
    """The reverse, for numbers that are not negative. It rounds down."""
    row = 0
    while row < count:
        number = column[row]
        if number > 0:
            exponent = _BIAS + 29 - shift
            while number < 2 * _MOST:
                number <<= 1
                exponent -= 1
            column[row] = (exponent << 23) + ((number >> 6) & _FRACTION)
        row += 1


# Singles that are not negative sort as their bits do, so the rest serves fixed-point numbers too.


@micropython.viper
def bound(column: ptr32, other: ptr32, mask: int, where: ptr32, upwards: int, count: int):  # type: ignore[no-untyped-def]
    """Raise or lower to `other`, in the rows where `where` is not zero."""
    row = 0
    while row < count:
        limit = other[row & mask]
        if where[row] and (limit > column[row] if upwards else limit < column[row]):
            column[row] = limit
        row += 1


@micropython.viper
def look_up(column: ptr32, table: ptr32, count: int):  # type: ignore[no-untyped-def]
    row = 0
    while row < count:
        column[row] = table[column[row]]
        row += 1


@micropython.viper
def next_row(column: ptr32, row: int, count: int) -> int:
    while row < count and column[row] == 0:
        row += 1
    return row


@micropython.viper
def mark_above(
    marks: ptr16, bit: int, having: int, column: ptr32, other: ptr32, mask: int, count: int
) -> int:
    found = 0
    row = 1
    while row < count:
        mark = marks[row] & (0xFFFF - bit)
        if column[row] > other[row & mask] and mark & having == having:
            mark |= bit
            found = 1
        marks[row] = mark
        row += 1
    return found
