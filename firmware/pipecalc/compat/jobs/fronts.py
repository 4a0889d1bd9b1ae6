"""Fronts for lean sizing, in 32-bit integers, under the same proof as the kernel.

A front lists the ways to serve a branch of which none beats another. A point is two words: the
pressure that it needs, with ZERO added, and its cost, which is its water times 256 plus the size
that it gives the branch's first section. Pressures rise and costs fall. Lengths are in words.
"""

import micropython
from micropython import const

from pipecalc.hydraulics.kernel import WORK, solve

TYPE_CHECKING = False
if TYPE_CHECKING:
    from pipecalc.hints import ptr32

WATER_BITS = const(21)  # all the water of the standard's sizes fits in these
MOST_SIZES = const(8)  # tried for one section
ROOM = const(256)  # words in a front that is being built
PAGE = const(256)  # words for the switches of one section

_MOST_COST = const(256 << WATER_BITS)
_TOP = const(1 << 29)  # of a pressure

# The kernel's slots. Viper takes only the constants of its own file.
_FLOW = const(0)
_BORE = const(1)
_GRADIENT = const(7)
_LEAST_FLOW = const(0x358637BD)  # 1e-6 l/s


@micropython.viper
def options(
    work: ptr32,
    per_metre: ptr32,
    metres: ptr32,
    bores: ptr32,
    contents: ptr32,
    flows: ptr32,
    runs: ptr32,
    lengths: ptr32,
    row: int,
    size: int,
    last: int,
    step: int,
) -> int:
    """For each size, a word for its friction and one for its water, as two factors of singles.

    Gives the number of words. The kernel must hold the wall and the water.
    """
    flow = flows[row]
    work[_FLOW] = _LEAST_FLOW if flow < _LEAST_FLOW else flow
    end = 0
    while size <= last and end < 2 * MOST_SIZES - 1:
        work[_BORE] = bores[size]
        solve(WORK, 0)
        per_metre[end] = work[_GRADIENT] if flow else 0
        per_metre[end + 1] = contents[size]
        metres[end] = runs[row]
        metres[end + 1] = lengths[row]
        size += step
        end += 2
    return end


@micropython.viper
def merge(
    out: ptr32,
    kept: ptr32,
    kept_end: int,
    new: ptr32,
    new_end: int,
    drop: int,
    cost: int,
    low: int,
    high: int,
) -> int:
    """The front of `kept` and `new` together, after `drop` and `cost` are added to the new points.

    There is always `low`, so needing less counts as that, and never more than `high`.
    """
    end = 0
    at_kept = 0
    at_new = 0
    cheapest = _MOST_COST
    while at_kept < kept_end - 1 or at_new < new_end - 1:
        need = 2 * _TOP - 1
        price = 0
        if at_new < new_end - 1:
            need = new[at_new] + drop
            price = (new[at_new + 1] >> 8 << 8) + cost
            if need < low:
                need = low
        if at_kept < kept_end - 1 and kept[at_kept] <= need:
            need = kept[at_kept]
            price = kept[at_kept + 1]
            at_kept += 2
        elif at_new < new_end - 1:
            at_new += 2
        if need <= high and price < cheapest:
            cheapest = price
            if end > 1 and (end >= ROOM - 1 or out[end - 2] == need):
                end -= 2
            out[end] = need
            out[end + 1] = price
            end += 2
    return end


@micropython.viper
def join(out: ptr32, left: ptr32, left_end: int, right: ptr32, right_end: int) -> int:
    """The front of two branches from one node: it must serve both, and pays for both."""
    end = 0
    at_left = left_end - 2
    at_right = right_end - 2
    # From the cheap end, filling `out` from its top.
    while at_left >= 0 and at_right >= 0 and end < ROOM - 1:
        need = left[at_left]
        other = right[at_right]
        price = (left[at_left + 1] >> 8) + (right[at_right + 1] >> 8) << 8
        if need >= other:
            at_left -= 2
        if other >= need:
            at_right -= 2
            need = other
        if price < _MOST_COST:
            out[ROOM - 2 - end] = need
            out[ROOM - 1 - end] = price
            end += 2
    return end


@micropython.viper
def thin(front: ptr32, end: int, coarser: int, cheaper: int, least: int) -> int:
    """Drop the inner points whose step, scaled down, has a smaller area than `least`."""
    kept = 2
    at = 2
    while at < end - 1:
        area = least
        if at < end - 2 and kept <= at:
            width = front[at + 2] - front[at] >> coarser
            height = front[kept - 1] - front[at + 1] >> cheaper
            area = (width & 32767) * (height & 32767)
        if area >= least and kept <= at:
            front[kept] = front[at]
            front[kept + 1] = front[at + 1]
            kept += 2
        at += 2
    return kept


@micropython.viper
def switches(page: ptr32, written: int, front: ptr32, end: int) -> int:
    """Note where along a front the size changes, in a word each. Gives the words now on the page.

    The pressure is rounded down to make room for the size, by far less than a shortfall's slack.
    """
    size = MOST_SIZES
    at = 0
    while at < end - 1:
        if front[at + 1] & 15 != size and written < PAGE:
            size = front[at + 1] & 15
            page[written] = (front[at] >> 4 << 4) + size
            written += 1
        at += 2
    return written
