"""Lean sizing: the choice from stock that meets every limit with the least water.

From the leaves up, each branch gets its front (fronts.py): one for each size of the section that
feeds it, since a branch may not be wider than that. Only the pressures at which a section's best
size changes are kept, and those give the sizes on the way back down. With whole fronts and all
sizes that is the exact optimum. To fit a handheld, fronts are thinned and sizes skipped, which can
cost water but never pressure. A second search then looks closely around the first's answer.
"""

from array import array

from pipecalc.compat.jobs import columns, fronts, singles
from pipecalc.compat.jobs.network import after_devices
from pipecalc.compat.jobs.passes import ZERO
from pipecalc.hydraulics.kernel import WORK

TYPE_CHECKING = False
if TYPE_CHECKING:
    from pipecalc.compat.jobs.network import Network
    from pipecalc.hints import Any, Column

_MOST_POINTS = 32
_FREE = 1 << 20  # more than any choice
_WIDEST = 2.0  # times the standard's bore
_OFTEN = 20  # thinnings, after which a second search pays
_CLOSE = 4  # that search keeps within 2^-4 of the range of pressures


def size(network: Network) -> None:
    """The network comes with the standard's sizes, and keeps them unless it can do with less."""
    with network.store:
        offsets = _offsets(network)
        for sizes in (network.slowest, network.choices):
            _taper(network, sizes, offsets)
        _adopt(network, network.choices)
        if network.choices == network.slowest or not network.total_litres(network.choices):
            return
        search = _Search(network, offsets)
        search.improve(0)
        if search.skipped:
            search.improve(3)
        if search.thinnings > _OFTEN:
            search.close_in()
            search.improve(1)


def _offsets(network: Network) -> Column:
    """What to add to the choice of a section's feeder to get the widest that it may have itself.

    It is free of its feeder if the family changes, a booster, reducer or heater lies between, or
    one of the two is pinned.
    """
    offsets, owners, slowest = network.store.filled(_FREE), network.sizes.owners, network.slowest
    with network.store:
        heaters = network.column("heater")
        for row, parent in enumerate(network.parents):
            if parent and not (network.boosters[row] or network.reducers[row] or heaters[row]):
                own, feeder = owners[slowest[row]], owners[slowest[parent]]
                if own.pipes is feeder.pipes and not (own.pinned or feeder.pinned):
                    offsets[row] = own.first - feeder.first
    return offsets


def _taper(network: Network, choices: Column, offsets: Column) -> None:
    """Widen every section that is narrower than one that it feeds."""
    for row in range(network.count - 1, 0, -1):
        parent = network.parents[row]
        choices[parent] = max(choices[parent], choices[row] - offsets[row])


def _adopt(network: Network, choices: Column) -> None:
    network.start_from(choices)
    network.widen(network.nothing, network.stocks)


class _Search:
    def __init__(self, network: Network, offsets: Column) -> None:
        self._network, self._offsets, store = network, offsets, network.store
        self._best, self._litres = (
            store.take(network.choices),
            network.total_litres(network.choices),
        )
        # No choice gives a node less than the narrowest pipes do, or more than no friction. A node
        # that is short must get no shorter.
        self._low = store.take(network.pressures)
        for row, need in enumerate(network.needs):
            self._low[row] = min(self._low[row], ZERO + need)
        _adopt(network, network.slowest)
        columns.at_least(self._low, network.pressures, network.pressures)
        self._high = network.follow(store.take(), network.supply, network.devices, network.nothing)
        # Scaled so that the water comes out of the same shift as the friction.
        scale = fronts.WATER_BITS + 126 - (columns.of([self._litres])[0] >> 23) - network.shift
        self._lengths = network.repeated(columns.times(network.column("length"), 2.0**scale))
        self._widest = store.take(self._best)
        with store:
            bores = columns.times(store.looked_up(network.sizes.bores, self._best), _WIDEST)
            network.advance(self._widest, bores, network.sizes.bores)
        # For each row, and each count of its sizes: a word with that count and the end of its
        # switches, and then those. Small arrays fit where a heap has no room for a large one.
        self._notes: list[Any] = [None] * network.count
        self._front, self._spare = _words(fronts.ROOM), _words(fronts.ROOM)
        self._options, self._metres = _words(2 * fronts.MOST_SIZES), _words(2 * fronts.MOST_SIZES)
        self._page = _words(fronts.PAGE)
        self._stock: Any = None
        self._around = self.skipped = self.thinnings = 0

    def improve(self, around: int) -> None:
        """Try all sizes, or only so many on either side of the best so far."""
        network = self._network
        self._around, self.thinnings = around, 0
        self._stock = None
        if self._way_up():
            self._way_down()
            litres = network.total_litres(network.choices)
            if litres < self._litres:
                self._best[:], self._litres = network.choices, litres
        _adopt(network, self._best)

    def close_in(self) -> None:
        low, high = self._low, self._high
        for row, pressure in enumerate(self._network.pressures):
            reach = high[row] - low[row] >> _CLOSE
            low[row], high[row] = max(low[row], pressure - reach), min(high[row], pressure + reach)

    def _way_up(self) -> bool:
        """False only by rounding, in a job without any margin."""
        parents, waiting = self._network.parents, {}  # type: Any, dict[int, Any]
        for row in range(len(parents) - 1, 0, -1):
            found = self._through_section(row, waiting.pop(row, None))
            if not found[-1]:
                return False
            others = waiting.get(parents[row])
            waiting[parents[row]] = self._joined(found, others) if others else found
        return True

    def _joined(self, ones: list[Column], others: list[Column]) -> list[Column]:
        """Mostly a branch has the same front for several sizes of its feeder."""
        joined: list[Column] = []
        for at, (one, other) in enumerate(zip(ones, others)):
            if at and one is ones[at - 1] and other is others[at - 1]:
                joined.append(joined[-1])
            else:
                end = fronts.join(self._front, one, len(one), other, len(other))
                joined.append(self._thinned(self._front[fronts.ROOM - end :], end))
        return joined

    def _counts(self, row: int) -> list[int]:
        """For each size of its feeder, how many of a section's own sizes are no wider."""
        first, last, step = self._sizes(row)
        narrowest, widest, stride = self._sizes(self._network.parents[row])
        counts = []
        for size in range(narrowest, widest + 1, stride):
            size += self._offsets[row]
            counts.append(max(((size if size < last else last) - first) // step + 1, 0))
        return counts

    def _sizes(self, row: int) -> tuple[int, int, int]:
        """First, last and step."""
        first, best = self._network.slowest[row], self._best[row]
        if not row:
            return 0, 0, 1
        if self._around:
            last = self._network.sizes.owners[first].last
            return max(first, best - self._around), min(best + self._around, last), 1
        step = (self._widest[row] - first) // fronts.MOST_SIZES + 1
        self.skipped |= step > 1
        return first + (best - first) % step, self._widest[row], step  # never past the best

    def _work_out(self, row: int, first: int, last: int, step: int) -> int:
        """Friction and water of these sizes, by turns in `_options`. Gives the number of words."""
        network, options, sizes = self._network, self._options, self._network.sizes
        if sizes.owners[first] is not self._stock:
            self._stock = sizes.owners[first]
            self._stock.load()
        end = fronts.options(
            WORK,
            options,
            self._metres,
            sizes.bores,
            sizes.contents,
            network.flows,
            network.runs,
            self._lengths,
            row,
            first,
            last,
            step,
        )
        singles.multiply(options, self._metres, 0xFFFF, end)
        singles.to_fixed(options, network.shift, options, 0, end)
        return end

    def _after_devices(self, row: int, before: int) -> int:
        network = self._network
        inlet = before - network.devices[row]
        if network.boosters[row] or network.reducers[row]:
            inlet = ZERO + after_devices(inlet - ZERO, network.boosters[row], network.reducers[row])
        return inlet if inlet > 0 else 0

    def _through_section(self, row: int, branches: list[Column] | None) -> list[Column]:
        """The fronts before a section, from those at its end: one for each of its sizes."""
        network, options, merge = self._network, self._options, fronts.merge
        low, high = self._low[network.parents[row]], self._high[network.parents[row]]
        least, most = self._after_devices(row, low), self._after_devices(row, high)
        front, spare, end = self._front, self._spare, 0
        lift, lost = network.lifts[row] - ZERO, network.devices[row]
        counts, found = self._counts(row), {0: front[:0]}
        branch = array("i", (self._low[row], 0))
        self._work_out(row, *self._sizes(row))
        page, written = self._page, 0
        for index in range(counts[-1]):
            friction, water = options[2 * index], options[2 * index + 1]
            if not water >> fronts.WATER_BITS:
                branch, cost = branches[index] if branches else branch, water << 8 | index
                end = merge(
                    spare, front, end, branch, len(branch), friction + lift, cost, least, most
                )
                front, spare = spare, front
            if index + 1 in counts:
                kept = self._thinned(front[:end], end)
                first, written = written, fronts.switches(page, written + 1, kept, len(kept))
                page[first] = written << 4 | index + 1
                if kept and kept[0] == least:  # it has that whatever is chosen upstream
                    kept[0] = max(low - lost, 0)
                if lost:
                    kept = spare[: merge(spare, kept, 0, kept, len(kept), lost, 0, low, high)]
                found[index + 1] = kept
        self._notes[row] = page[:written]
        return [found[count] for count in counts]

    def _best_size(self, row: int, count: int, pressure: int) -> int:
        """Its place among the first so many of a section's sizes."""
        page, end, found = self._notes[row], 0, 0
        self._notes[row] = None  # they lie all over the heap, and leave no room for a column
        while found != count:
            first, end, found = end, page[end] >> 4, page[end] & 15
        at = end - 1
        while at > first + 1 and page[at] >> 4 << 4 > pressure:
            at -= 1
        return int(page[at]) & 15

    def _thinned(self, front: Column, end: int) -> Column:
        """With few enough points. It may be the one given, changed."""
        if end > 2 * _MOST_POINTS:
            self.thinnings += 1
            width, height = front[end - 2] - front[0], front[1] - front[end - 1]
            coarser, cheaper = _excess_bits(width), _excess_bits(height)
            least = (width >> coarser) * (height >> cheaper) // (16 * _MOST_POINTS**2) + 1
            while end > 2 * _MOST_POINTS:
                end = fronts.thin(front, end, coarser, cheaper, least)
                least = min(least + least // 2 + 1, (1 << 30) - 1)
            return front[:end]
        return front

    def _way_down(self) -> None:
        """Leaves its choices in the network."""
        network, pressures = self._network, self._network.pressures
        for row in range(1, network.count):
            parent = network.parents[row]
            start = self._after_devices(row, pressures[parent])
            first, last, step = self._sizes(row)
            count = (min(network.choices[parent] + self._offsets[row], last) - first) // step + 1
            network.choices[row] = size = first + step * self._best_size(row, count, start)
            self._work_out(row, size, size, 1)
            pressures[row] = max(start - self._options[0] - network.lifts[row] + ZERO, 0)


def _words(count: int) -> Column:
    return array("i", range(count))  # from bytes it would need the room twice


def _excess_bits(number: int) -> int:
    bits = 0
    while number >> bits > 32767:
        bits += 1
    return bits
