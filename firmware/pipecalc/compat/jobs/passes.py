"""The passes over a job's tree, in 32-bit integers, under the same proof as the kernel.

Row 0 is the supply, and section n ends at node n. A parent comes before its children, so
every pass is one loop. Flows, bores, runs and gradients are singles. Pressures are fixed-point
numbers of at most 2^28; those that can be negative are stored with ZERO added.
"""

import micropython
from micropython import const

from pipecalc.hydraulics.kernel import WORK, solve

TYPE_CHECKING = False
if TYPE_CHECKING:
    from pipecalc.hints import ptr16, ptr32

ZERO = const(1 << 28)

# The marks of a row that these passes use. findings.py has the others.
FLOWING = const(1)
SETTLED = const(2)  # its size is pinned, or is the best that its stock has
SHORT = const(4)
UNKNOWN = const(8)  # its pressure is, since a size on the way to it is
_BOOSTED = const(16)
HOPELESS = const(16384)  # it is short even with the widest pipes

# The kernel's slots. Viper takes only the constants of its own file.
_FLOW = const(0)
_BORE = const(1)
_GRADIENT = const(7)
_LEAST_FLOW = const(0x358637BD)  # 1e-6 l/s


@micropython.viper
def inherit(column: ptr32, parents: ptr16, count: int):  # type: ignore[no-untyped-def]
    """A row that has nothing gets what its parent has."""
    row = 1
    while row < count:
        if column[row] == 0:
            column[row] = column[parents[row]]
        row += 1


@micropython.viper
def by_table(choices: ptr32, wanted: ptr32, table: ptr32, first: int, last: int, count: int):  # type: ignore[no-untyped-def]
    """Move the sections of the stock from `first` to `last` on to a size with what is wanted."""
    row = 1
    while row < count:
        size = choices[row]
        if size >= first:
            while size < last and wanted[row] > table[size]:
                size += 1
            choices[row] = size
        row += 1


@micropython.viper
def by_gradient(
    work: ptr32,
    choices: ptr32,
    gradients: ptr32,
    marks: ptr16,
    flows: ptr32,
    allowed: ptr32,
    bores: ptr32,
    first: int,
    last: int,
    count: int,
) -> int:
    """Move them on to the first size within the allowed gradient, where 0 allows any.

    A section that has none settles for the size that loses least, which need not be the widest:
    λ jumps. Gives 1 if one has settled. The kernel must hold the stock's wall and water.
    """
    settled = 0
    row = 1
    while row < count:
        size = choices[row]
        if size >= first and size <= last and marks[row] & (FLOWING | SETTLED) == FLOWING:
            flow = flows[row]
            if flow < _LEAST_FLOW:
                flow = _LEAST_FLOW
            work[_FLOW] = flow
            limit = allowed[row]
            least = gradients[row]
            while size <= last and (least == 0 or (limit > 0 and least > limit)):
                work[_BORE] = bores[size]
                solve(WORK, 0)
                if least == 0 or work[_GRADIENT] < least:
                    least = work[_GRADIENT]
                    choices[row] = size
                size += 1
            gradients[row] = least
            if limit > 0 and least > limit:
                marks[row] = marks[row] | SETTLED
                settled = 1
        row += 1
    return settled


@micropython.viper
def zones(
    links: ptr16,
    tiers: ptr32,
    levels: ptr32,
    marks: ptr16,
    parents: ptr16,
    sets: ptr32,
    boosters: ptr32,
    tier: int,
    count: int,
) -> int:
    """Cut the tree at each device in `sets` that is the `tier`th on its route.

    A cut section is linked to row 0, and has its set pressure as level. Gives 1 if devices lie
    deeper still. The supply is tier 0.
    """
    deeper = 0
    row = 1
    while row < count:
        link = parents[row]
        passed = tiers[link]
        boosted = _BOOSTED if boosters[row] else marks[link] & _BOOSTED
        if sets[row]:
            if passed >= tier:
                deeper = 1
            else:
                passed += 1
                if passed == tier:
                    levels[row] = sets[row]
                    link = 0
                    boosted = 0
        links[row] = link
        tiers[row] = passed
        marks[row] = marks[row] & (0xFFFF - _BOOSTED) | boosted
        row += 1
    return deeper


@micropython.viper
def follow(
    pressures: ptr32,
    parents: ptr16,
    devices: ptr32,
    boosters: ptr32,
    reducers: ptr32,
    lifts: ptr32,
    frictions: ptr32,
    count: int,
) -> int:
    """The pressure at every node, from that in row 0. Gives 1 if one did not fit."""
    clipped = 0
    row = 1
    while row < count:
        pressure = pressures[parents[row]] - ZERO - devices[row]
        if boosters[row] and pressure < boosters[row]:
            pressure = boosters[row]
        if reducers[row] and pressure > reducers[row]:
            pressure = reducers[row]
        pressure += 2 * ZERO - lifts[row] - frictions[row]
        if pressure < 0:
            pressure = 0
            clipped = 1
        if pressure > 2 * ZERO:
            pressure = 2 * ZERO
            clipped = 1
        pressures[row] = pressure
        row += 1
    return clipped


@micropython.viper
def spend(runs: ptr32, frictions: ptr32, marks: ptr16, count: int):  # type: ignore[no-untyped-def]
    """A section either has a known loss, or a run over which the rest may be lost."""
    row = 1
    while row < count:
        if marks[row] & (FLOWING | SETTLED) == FLOWING:
            frictions[row] = 0
        else:
            runs[row] = 0
        row += 1


@micropython.viper
def spare(  # type: ignore[no-untyped-def]
    pressures: ptr32, needs: ptr32, marks: ptr16, tiers: ptr32, tier: int, again: int, count: int
):
    """Turn each pressure into what its node has over, or 0 where the node sets no limit.

    At first a booster serves what lies behind it. `again` is for the nodes that came out short,
    but need not be; they may do better from upstream.
    """
    row = 0
    while row < count:
        over = pressures[row] - ZERO - needs[row]
        against = (marks[row] & (SHORT | HOPELESS)) - SHORT if again else marks[row] & _BOOSTED
        pressures[row] = over if over > 0 and against == 0 and tiers[row] == tier else 0
        row += 1


@micropython.viper
def lowest_downstream(allowed: ptr32, limits: ptr32, links: ptr16, count: int):  # type: ignore[no-untyped-def]
    """Lower what each section is allowed to the lowest limit that it feeds. 0 is no limit."""
    row = count - 1
    while row > 0:
        limit = limits[row]
        if limit > 0:
            link = links[row]
            if limits[link] == 0 or limit < limits[link]:
                limits[link] = limit
            if allowed[row] == 0 or limit < allowed[row]:
                allowed[row] = limit
        row -= 1


@micropython.viper
def tightest(marks: ptr16, pressures: ptr32, needs: ptr32, slack: int, count: int) -> int:
    """The row with the least margin. Those that lack more than `slack` are marked short."""
    found = 0
    least = 2 * ZERO
    row = 0 if needs[0] else 1
    while row < count:
        mark = marks[row] & (0xFFFF - SHORT)
        if mark & UNKNOWN == 0:
            margin = pressures[row] - ZERO - needs[row]
            if margin + slack < 0:
                mark |= SHORT
            if margin < least:
                least = margin
                found = row
        marks[row] = mark
        row += 1
    return found
