"""Lean sizing: the choice from stock that meets every limit with the least water.

From the leaves up, each branch gets its options (_options.py): one list for each size of the
section that feeds it, since a branch may not be wider than that. Only the pressures at which a
section's best size changes are kept, and those give the sizes on the way back down. With all
options and all sizes that is the exact optimum. To fit a handheld, options are thinned and sizes
skipped, which can cost water but never pressure. A second search then looks around the answer.
"""

from array import array

from pipecalc.jobs._options import MOST_COST, MOST_PRESSURE, MOST_WORDS, combine
from pipecalc.jobs._sized import floats

TYPE_CHECKING = False
if TYPE_CHECKING:
    from pipecalc.hints import Any, Column, Floats, Sequence
    from pipecalc.jobs._tree import Tree

_MOST_OPTIONS, _MOST_SIZES = 32, 8
_WIDEST = 2  # times the standard's bore
_OFTEN = 20  # thinnings, after which a closer search pays
_CLOSE = 1 / 16  # that search keeps within this share of a node's range of pressures
_UNITS = 131072.0  # of an option's pressure, in a kPa
_ROUNDING = 0.002  # kPa
_NO_OPTIONS, _NOTHING_NEEDED = array("i"), array("i", (0, 0))


def size(tree: Tree, metres: Floats) -> None:
    """The tree comes with the standard's sizes, and keeps them unless it can do with less."""
    narrowest = bytearray(tree.count)
    for row in tree.rows:
        narrowest[row] = tree.choices[row] and tree.stocks[row].narrowest(tree.flows[row])
    bound = _bound_to_feeder(tree)
    for choices in (narrowest, tree.choices[:]):
        for row in reversed(tree.rows):  # widen what is narrower than a section that it feeds
            if bound[row] and choices[row] > choices[tree.parents[row]]:
                choices[tree.parents[row]] = choices[row]
    _adopt(tree, choices)
    if choices != narrowest and any(metres):
        _Search(tree, metres, narrowest, bound).run()


def _bound_to_feeder(tree: Tree) -> bytearray:
    """A section may be wider than its feeder if the family changes, a booster, reducer or heater
    lies between, or one of the two is pinned.
    """
    bound = bytearray(tree.count)
    for row in tree.rows:
        own, feeder, devices = (
            tree.stocks[row],
            tree.stocks[tree.parents[row]],
            tree.devices_in(row),
        )
        if feeder and own.pipes is feeder.pipes and not (own.pinned or feeder.pinned):
            bound[row] = not (devices.booster or devices.reducer or tree.heaters[row] == row)
    return bound


def _adopt(tree: Tree, choices: bytearray) -> None:
    for row in tree.rows:
        if choices[row] != tree.choices[row]:
            gradient = tree.stocks[row].gradients(tree.flows[row], (choices[row],))[0]
            tree.choices[row], tree.frictions[row] = choices[row], gradient * tree.runs[row]
    tree.follow_sizes()


class _Search:
    """An option's pressure counts from `_low`, the least that its node may have."""

    def __init__(self, tree: Tree, metres: Floats, narrowest: bytearray, bound: bytearray) -> None:
        self._tree, self._metres, self._narrowest, self._bound = tree, metres, narrowest, bound
        self._best, self._litres = tree.choices[:], tree.litres(tree.choices, metres)
        self._cost_of_a_litre = MOST_COST / 32 / self._litres
        # No choice gives a node less than the narrowest pipes do, or more than no friction does.
        # A node that is short must get no shorter.
        self._low = low = tree.pressures
        _adopt(tree, narrowest)
        for row in tree.rows:
            least = min(tree.needs[row], low[row] - _ROUNDING)
            low[row] = max(least, tree.pressures[row] - _ROUNDING)
        self._high = tree.flowing(tree.supply, floats(tree.count))
        self._out = array("i", bytes(4 * MOST_WORDS))
        self._thinnings = 0
        # Made now: the switches come to lie all over the heap, and leave no gap for a column.
        self._switches: list[Any] = [None] * tree.count
        self._pressures = array("i", bytes(4 * tree.count))

    def run(self) -> None:
        tree, low, high = self._tree, self._low, self._high
        if all(tree.pressures[row] >= low[row] for row in tree.rows):
            return  # the narrowest pipes will do
        sizes = self._sizes(0)
        self._improve(sizes)
        if max(sizes[2]) > 1:
            self._improve(self._sizes(3))
        if self._thinnings > _OFTEN:
            for row in tree.rows:
                pressure, reach = tree.pressures[row], (high[row] - low[row]) * _CLOSE
                low[row], high[row] = (
                    max(low[row], pressure - reach),
                    min(high[row], pressure + reach),
                )
            self._improve(self._sizes(1))

    def _sizes(self, around: int) -> list[bytearray]:
        """For each row the first, last and step of the choices to try, the best so far among them.

        They go up to twice its bore, or else only so many to either side of it.
        """
        tree = self._tree
        firsts, lasts, steps = [bytearray(tree.count) for _column in range(3)]
        steps[0] = 1
        for row in tree.rows:
            stock, first, best, step = tree.stocks[row], self._narrowest[row], self._best[row], 1
            if around:
                first, last = max(first, best - around), min(best + around, stock.last)
            else:
                last, wide = best, _WIDEST * stock.bores[best]
                while last < stock.last and stock.bores[last] < wide:
                    last += 1
                step = (last - first) // _MOST_SIZES + 1
            firsts[row], lasts[row], steps[row] = first + (best - first) % step, last, step
        return [firsts, lasts, steps]

    def _tried(self, row: int) -> range:
        firsts, lasts, steps = self._to_try
        return range(firsts[row], lasts[row] + 1, steps[row])

    def _improve(self, sizes: list[bytearray]) -> None:
        self._to_try, self._thinnings = sizes, 0
        choices = self._best[:]
        if self._way_up():
            self._way_down(choices)
            litres = self._tree.litres(choices, self._metres)
            if litres < self._litres:
                self._best, self._litres = choices, litres
        _adopt(self._tree, self._best)

    def _way_up(self) -> bool:
        """False only by rounding, in a job without any margin."""
        tree, switches = self._tree, self._switches
        waiting: dict[int, list[Column]] = {}
        for row in reversed(tree.rows):
            switches[row], found = self._through_section(row, waiting.pop(row, None))
            others = waiting.get(tree.parents[row])
            found = self._joined(found, others) if others else found
            if not found[-1]:
                return False
            waiting[tree.parents[row]] = found
        return True

    def _bounds(self, row: int) -> tuple[int, int]:
        """Of the needs before a row: up to which its booster serves, and the most it can get."""
        parent = self._tree.parents[row]
        low, high, free = self._low[parent], self._high[parent], 0.0
        if devices := self._tree.devices[row]:
            lost = devices.loss + devices.drop
            free, high = max(devices.flowing(low) + lost - low, 0), devices.flowing(high) + lost
        return _in_units(free), _in_units(high - low + _ROUNDING / 2 * bool(parent))

    def _losses(self, row: int, choices: Sequence[int]) -> list[int]:
        """What each size adds to a need, from the row's node back to its parent's."""
        tree, run = self._tree, self._tree.runs[row]
        fall = self._low[row] - self._low[tree.parents[row]] + tree.heights[row]
        if devices := tree.devices[row]:
            fall += devices.loss + devices.drop
        gradients = tree.stocks[row].gradients(tree.flows[row], choices)
        return [_in_units(fall + gradient * run) for gradient in gradients]

    def _through_section(self, row: int, branches: Any) -> tuple[Column, list[Column]]:
        """From the options at its end for each of its sizes, those for each size of its feeder."""
        stock, choices, out = self._tree.stocks[row], self._tried(row), self._out
        (free, top), scale = self._bounds(row), self._metres[row] * self._cost_of_a_litre
        allowed = [self._allowed(row, feeder) for feeder in self._tried(self._tree.parents[row])]
        options, found, switches = _NO_OPTIONS, {0: _NO_OPTIONS}, array("i")
        for place, loss in enumerate(self._losses(row, choices[: allowed[-1]])):
            price = int(scale * stock.litres_per_metre(choices[place])) << 4 | place
            if price < MOST_COST:
                branch = branches[place] if branches else _NOTHING_NEEDED
                end = combine(
                    out,
                    options,
                    len(options),
                    branch,
                    len(branch),
                    0,
                    loss,
                    price,
                    free,
                    top,
                    0,
                    0,
                    0,
                )
                options = self._thinned(end)
            if place + 1 in allowed:
                found[place + 1] = options
                _note_switches(switches, place + 1, options)
        return switches[:], [found[count] for count in allowed]

    def _allowed(self, row: int, feeder: int) -> int:
        """How many of the sizes to try a row may have, behind a feeder with this choice."""
        firsts, lasts, steps = self._to_try
        last = feeder if self._bound[row] and feeder < lasts[row] else lasts[row]
        return 0 if last < firsts[row] else (last - firsts[row]) // steps[row] + 1

    def _joined(self, ones: list[Column], others: list[Column]) -> list[Column]:
        """Of two branches from one node. Mostly they are the same for several sizes of its pipe."""
        joined: list[Column] = []
        for at, one in enumerate(ones):
            other = others[at]
            if at and one is ones[at - 1] and other is others[at - 1]:
                joined.append(joined[-1])
            else:
                end = combine(
                    self._out, one, len(one), other, len(other), 1, 0, 0, 0, MOST_PRESSURE, 0, 0, 0
                )
                joined.append(self._thinned(end))
        return joined

    def _thinned(self, end: int) -> Column:
        """A copy of what `combine` has left, without the options that save least."""
        out = self._out
        if end > 2 * _MOST_OPTIONS:
            self._thinnings += 1
            width, height = out[end - 2] - out[0], out[1] - out[end - 1]
            shifts = _excess_bits(width), _excess_bits(height)
            least = (width >> shifts[0]) * (height >> shifts[1]) // (16 * _MOST_OPTIONS**2) + 1
            while end > 2 * _MOST_OPTIONS:
                end = combine(out, out, end, out, 0, 0, 0, 0, 0, MOST_PRESSURE, least, *shifts)
                least = min(least + least // 2 + 1, (1 << 30) - 1)
        return out[:end]

    def _way_down(self, choices: bytearray) -> None:
        tree, switches, pressures = self._tree, self._switches, self._pressures
        for row in tree.rows:
            parent, (free, top) = tree.parents[row], self._bounds(row)
            pressure = min(max(pressures[parent], free), top)
            place = _best_place(switches[row], self._allowed(row, choices[parent]), pressure)
            choices[row], switches[row] = self._tried(row)[place], None
            pressures[row] = min(pressure - self._losses(row, (choices[row],))[0], MOST_PRESSURE)


def _in_units(kpa: float) -> int:
    units = round(kpa * _UNITS)
    if -MOST_PRESSURE < units < MOST_PRESSURE:
        return units
    return MOST_PRESSURE if units > 0 else -MOST_PRESSURE


def _note_switches(switches: Column, count: int, options: Column) -> None:
    """Where the best of the first `count` sizes changes: the need, then the count and the place."""
    place = -1
    for at in range(1, len(options), 2):
        if options[at] & 15 != place:
            place = options[at] & 15
            switches.append(options[at - 1])
            switches.append(count << 4 | place)


def _best_place(switches: Column, count: int, pressure: int) -> int:
    place = -1
    for at in range(1, len(switches), 2):
        if switches[at] >> 4 == count and (place < 0 or switches[at - 1] <= pressure):
            place = switches[at] & 15
    return place


def _excess_bits(number: int) -> int:
    bits = 0
    while number >> bits > 32767:
        bits += 1
    return bits
