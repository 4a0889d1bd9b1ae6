"""The inner loop of lean sizing, in native code: as bytecode it takes most of the time.

A list of options has the ways to serve a branch of which none beats another. An option is two
words: the pressure that it needs, and its cost. Pressures rise and costs fall. A cost is the water
held, with the size of the branch's first section in its lowest four bits.

As with the kernel, a test proves that no value leaves 32 bits and no index its array.
"""

import micropython
from micropython import const

TYPE_CHECKING = False
if TYPE_CHECKING:
    from pipecalc.hints import ptr32

MOST_PRESSURE = const(1 << 29)
MOST_COST = const(1 << 25)
MOST_WORDS = const(128)  # in the result
_NEVER = const(MOST_PRESSURE + 1)


@micropython.viper
def combine(
    out: ptr32,
    one: ptr32,
    one_end: int,
    other: ptr32,
    other_end: int,
    both: int,
    loss: int,
    price: int,
    free: int,
    top: int,
    least_saving: int,
    pressure_shift: int,
    cost_shift: int,
) -> int:
    """The options that serve `both` lists, or else either of them. Gives the words in `out`.

    The `other` options first get `loss` and `price` added. Then a need over `top` is never met,
    and one up to `free` counts as none. An option is dropped if its saving, times the range of
    pressures in which it is best, is under `least_saving`; the shifts scale those to 15 bits.
    """
    end = 0
    at_one = 0
    at_other = 0
    cheapest = MOST_COST
    cost_one = MOST_COST
    cost_other = MOST_COST
    while at_one < one_end - 1 or at_other < other_end - 1:
        need = _NEVER
        if at_other < other_end - 1:
            need = other[at_other] + loss
            if need > top:
                need = _NEVER
            elif need <= free:
                need = 0
        if at_one < one_end - 1 and one[at_one] <= need:
            need = one[at_one]
            cost_one = one[at_one + 1]
            at_one += 2
        elif at_other < other_end - 1:
            cost_other = (other[at_other + 1] >> 4 << 4) + price
            at_other += 2
        cost = cost_one if cost_one < cost_other else cost_other
        if both:
            cost = (cost_one >> 4 << 4) + cost_other
        if need < _NEVER and cost < cheapest:
            cheapest = cost
            if end > 1 and (end >= MOST_WORDS - 1 or out[end - 2] == need):
                end -= 2
            elif end > 3 and least_saving:
                reach = need - out[end - 2] >> pressure_shift
                saving = out[end - 3] - out[end - 1] >> cost_shift
                if (reach & 32767) * (saving & 32767) < least_saving:
                    end -= 2
            out[end] = need
            out[end + 1] = cost
            end += 2
    return end
