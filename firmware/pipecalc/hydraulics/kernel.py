"""Pipe friction in 32-bit integers: no float arithmetic, no allocation, the same bits everywhere.

In base-2 logarithms the friction formula is additions, one shift and one log-sum.
Logarithms are Q23, which is how an IEEE single holds its exponent. So the kernel takes
and returns the bit patterns of singles, and only a mantissa ever needs a table.

One array holds arguments, results and tables, because viper pays for every pointer. For
the same reason the interpolations are written out: a call costs more than all of them.
No stored word is negative, since a 64-bit host would read it back as unsigned.
Viper checks nothing: friction.py keeps the arguments inside the range that is proven safe.
"""

from array import array

import micropython
from micropython import const

TYPE_CHECKING = False
if TYPE_CHECKING:
    from pipecalc.hints import ptr32

# Arguments: singles, then one integer.
FLOW = const(0)  # l/s
BORE = const(1)  # mm
_ROUGHNESS = const(2)  # mm
_VISCOSITY = const(3)  # mm²/s
_DENSITY = const(4)  # kg/m³
_TURBULENT_FROM = const(5)  # the Reynolds number at which 64/Re ends
_STEPS = const(6)  # 1 is the wb formula; every further step corrects towards Colebrook
# Results, singles.
GRADIENT = const(7)  # kPa/m
_VELOCITY = const(8)  # m/s
_REYNOLDS = const(9)
_FRICTION = const(10)
# Limits of the search, singles.
MAX_GRADIENT = const(11)
_MAX_VELOCITY = const(12)
# The logarithms of the arguments, and the tables.
_LOGS = const(13)
_LOG_TABLE = const(19)  # log2(1 + i/512), 513 entries
_EXP_TABLE = const(532)  # 2^(i/256), 257 entries

_ONE = const(1 << 23)
_FRACTION = const(_ONE - 1)
_BIAS = const(127 << 23)

_LOG_VELOCITY_UNIT = const(86522520)  # 4000/π
_LOG_REYNOLDS_UNIT = const(83599058)  # 1000
_LOG_3_72 = const(15898951)
_LOG_2_51 = const(11137449)
_LOG_0_48 = const(-8882644)
_LOG_2_LOG10_2 = const(-6140636)
_SMOOTHEST = const(-44 << 23)  # k/d, where roughness has stopped mattering
_ROUGHEST = const(-1 << 23)


@micropython.viper
def solve(work: ptr32, everything: int):  # type: ignore[no-untyped-def]
    """Gradient and velocity from flow and bore, for the wall and fluid of the last full run.

    With `everything`, read all arguments and give the Reynolds number and λ as well.
    """
    at = 0  # the first three variables live in registers
    slot = _TURBULENT_FROM if everything else BORE
    while slot >= 0:
        bits = work[slot]
        at = _LOG_TABLE + ((bits >> 14) & 511)
        mantissa = work[at] + (((work[at + 1] - work[at]) * (bits & 16383) + 8192) >> 14)
        work[_LOGS + slot] = ((bits >> 23) << 23) + mantissa
        slot -= 1

    # From here on, every quantity is its logarithm.
    bore = work[_LOGS + BORE] - _BIAS
    velocity = work[_LOGS + FLOW] - _BIAS - bore - bore + _LOG_VELOCITY_UNIT
    reynolds = velocity + bore - (work[_LOGS + _VISCOSITY] - _BIAS) + _LOG_REYNOLDS_UNIT

    if reynolds < work[_LOGS + _TURBULENT_FROM] - _BIAS:
        friction = 6 * _ONE - reynolds
    else:
        relative = work[_LOGS + _ROUGHNESS] - _BIAS - bore
        if relative < _SMOOTHEST:
            relative = _SMOOTHEST
        if relative > _ROUGHEST:
            relative = _ROUGHEST
        rough = relative - _LOG_3_72
        root = ((reynolds - relative) >> 4) - _LOG_0_48  # wb's estimate of 1/√λ
        steps = work[_STEPS]
        while steps > 0:
            # The sum of the rough and the smooth term is the larger times (1 + their ratio).
            larger = _LOG_2_51 - reynolds + root
            gap = rough - larger
            if gap >= 0:
                larger = rough
                gap = -1 - gap
            if gap > -24 * _ONE:
                at = _EXP_TABLE + ((gap >> 15) & 255)
                bits = work[at] + (((work[at + 1] - work[at]) * (gap & 32767)) >> 15)
                bits >>= 0 - (gap >> 23)
                at = _LOG_TABLE + (bits >> 14)
                larger += work[at] + (((work[at + 1] - work[at]) * (bits & 16383)) >> 14)

            # 1/√λ = −2·log10(sum): the logarithm of a logarithm.
            bits = 0 - larger
            root = _LOG_2_LOG10_2
            while bits >= 2 * _ONE:
                bits >>= 1
                root += _ONE
            at = _LOG_TABLE + ((bits >> 14) & 511)
            root += work[at] + (((work[at + 1] - work[at]) * (bits & 16383) + 8192) >> 14)
            steps -= 1
        friction = 0 - root - root

    density = work[_LOGS + _DENSITY] - _BIAS
    work[GRADIENT] = friction - bore + density + velocity + velocity - _ONE + _BIAS
    work[_VELOCITY] = velocity + _BIAS
    slot = _VELOCITY
    if everything:
        work[_REYNOLDS] = reynolds + _BIAS
        work[_FRICTION] = friction + _BIAS
        slot = _FRICTION
    while slot >= GRADIENT:
        bits = work[slot]
        at = _EXP_TABLE + ((bits >> 15) & 255)
        mantissa = work[at] + (((work[at + 1] - work[at]) * (bits & 32767) + 16384) >> 15)
        work[slot] = ((bits >> 23) << 23) + mantissa - _ONE
        slot -= 1


@micropython.viper
def search(work: ptr32, bores: ptr32, count: int) -> int:
    """The index of the first bore that meets both limits, or -1.

    Not a bisection: λ jumps where the flow turns laminar, so a wider pipe can lose more.
    Positive singles sort as their bit patterns do.
    """
    index = 0
    while index < count:
        work[BORE] = bores[index]
        solve(WORK, 0 if index else 1)
        if work[_VELOCITY] <= work[_MAX_VELOCITY] and work[GRADIENT] <= work[MAX_GRADIENT]:
            return index
        index += 1
    return -1


def _with_tables() -> "array[int]":
    """Build both tables in Q28 integers, which round alike on every board.

    Entries are moved by half the bulge of the curve, which halves the interpolation error.
    """
    work = array("i", bytes(4 * (_EXP_TABLE + 257)))
    log = 0
    for n in range(512, 1025):
        work[_LOG_TABLE + n - 512] = (log + 24204406 // (n * n) + 16) >> 5
        log += (774541002 + n) // (2 * n + 1)  # ln((n+1)/n) ≈ 2/(2n+1)
    power = 1 << 28
    for n in range(257):
        work[_EXP_TABLE + n] = (power - power // 2182474 + 16) >> 5
        power += (power + 184) // 369 + (power + 400657) // 801314  # × 2^(1/256)
    return work


WORK = _with_tables()
LOG_TABLE = memoryview(WORK)[_LOG_TABLE:_EXP_TABLE]
EXP_TABLE = memoryview(WORK)[_EXP_TABLE:]
