"""Lean sizing: the choice from stock that meets every limit with the least water.

From the leaves up, each branch gets its front (fronts.py). Only the pressures at which a section's
best size changes are kept, and those give the sizes on the way back down. With whole fronts and
all sizes that is the exact optimum. To fit a handheld, fronts are thinned and sizes skipped, which
can cost water but never pressure. A second search then looks closely around the first's answer.
"""

from array import array

from pipecalc.hydraulics.kernel import WORK
from pipecalc.jobs import columns, fronts, singles
from pipecalc.jobs.network import after_devices
from pipecalc.jobs.passes import ZERO

TYPE_CHECKING = False
if TYPE_CHECKING:
    from pipecalc.hints import Any, Column
    from pipecalc.jobs.network import Network

_MOST_POINTS = 32
_WIDEST = 2.0  # times the standard's bore
_OFTEN = 20  # thinnings, after which a second search pays
_CLOSE = 4  # that search keeps within 2^-4 of the range of pressures


def size(network: Network) -> None:
    """The network comes with the standard's sizes, and keeps them unless it can do with less."""
    if network.choices == network.slowest or not network.total_litres(network.choices):
        return
    with network.store:
        search = _Search(network)
        search.improve(0)
        if search.skipped:
            search.improve(3)
        if search.thinnings > _OFTEN:
            search.close_in()
            search.improve(1)


def _adopt(network: Network, choices: Column) -> None:
    network.start_from(choices)
    network.widen(network.nothing, network.stocks)


class _Search:
    def __init__(self, network: Network) -> None:
        self._network, store = network, network.store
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
        self._lengths = columns.times(network.column("length"), 2.0**scale)
        self._widest = store.take(self._best)
        with store:
            bores = columns.times(store.looked_up(network.sizes.bores, self._best), _WIDEST)
            network.advance(self._widest, bores, network.sizes.bores)
        self._notes = store.take()  # where each row's switches are: page, first and last word
        self._front, self._spare = _words(fronts.ROOM), _words(fronts.ROOM)
        self._options, self._metres = _words(2 * fronts.MOST_SIZES), _words(2 * fronts.MOST_SIZES)
        self._pages: list[Column] = []
        self._stock: Any = None
        self._around = self._page = self._written = self.skipped = self.thinnings = 0

    def improve(self, around: int) -> None:
        """Try all sizes, or only so many on either side of the best so far."""
        network = self._network
        self._around, self._page, self._written, self.thinnings = around, -1, fronts.PAGE, 0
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
            front = self._through_section(
                row, waiting.pop(row, None) or array("i", (self._low[row], 0))
            )
            other = waiting.get(parents[row])
            if front and other:
                end = fronts.join(self._front, front, len(front), other, len(other))
                front = self._thinned(self._front[fronts.ROOM - end :], end)
            if not front:
                return False
            waiting[parents[row]] = front
        return True

    def _sizes(self, row: int) -> tuple[int, int, int]:
        """First, last and step."""
        first, best = self._network.slowest[row], self._best[row]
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

    def _through_section(self, row: int, branch: Column) -> Column:
        """The front before a section, from that at its end."""
        network, options, merge = self._network, self._options, fronts.merge
        low, high = self._low[network.parents[row]], self._high[network.parents[row]]
        least, most = self._after_devices(row, low), self._after_devices(row, high)
        front, spare, end, length = self._front, self._spare, 0, len(branch)
        lift, lost = network.lifts[row] - ZERO, network.devices[row]
        first, last, step = self._sizes(row)
        for at in range(0, self._work_out(row, first, last, step), 2):
            if options[at + 1] >> fronts.WATER_BITS:
                break
            cost = options[at + 1] << 8 | at >> 1
            end = merge(spare, front, end, branch, length, options[at] + lift, cost, least, most)
            front, spare = spare, front
        front = self._thinned(front, end)
        self._note(row, front)
        if front and front[0] == least:  # it has that whatever is chosen upstream
            front[0] = max(low - lost, 0)
        if lost:
            return spare[: merge(spare, front, 0, front, len(front), lost, 0, low, high)]
        return front

    def _note(self, row: int, front: Column) -> None:
        if self._written > fronts.PAGE - _MOST_POINTS:
            self._page, self._written = self._page + 1, 0
            if self._page == len(self._pages):
                self._pages.append(_words(fronts.PAGE))
        first = self._written
        self._written = fronts.switches(self._pages[self._page], first, front, len(front))
        self._notes[row] = self._page << 16 | first << 8 | self._written - 1 & 255

    def _thinned(self, front: Column, end: int) -> Column:
        """A copy with few enough points."""
        if end > 2 * _MOST_POINTS:
            self.thinnings += 1
            width, height = front[end - 2] - front[0], front[1] - front[end - 1]
            coarser, cheaper = _excess_bits(width), _excess_bits(height)
            least = (width >> coarser) * (height >> cheaper) // (16 * _MOST_POINTS**2) + 1
            while end > 2 * _MOST_POINTS:
                end = fronts.thin(front, end, coarser, cheaper, least)
                least = min(least + least // 2 + 1, (1 << 30) - 1)
        return front[:end]

    def _way_down(self) -> None:
        """Leaves its choices in the network."""
        network, pressures = self._network, self._network.pressures
        for row in range(1, network.count):
            start, note = (
                self._after_devices(row, pressures[network.parents[row]]),
                self._notes[row],
            )
            page, at = self._pages[note >> 16], note & 255
            while at > note >> 8 & 255 and page[at] >> 4 << 4 > start:
                at -= 1
            first, _last, step = self._sizes(row)
            network.choices[row] = size = first + step * (page[at] & 15)
            self._work_out(row, size, size, 1)
            pressures[row] = max(start - self._options[0] - network.lifts[row] + ZERO, 0)


def _words(count: int) -> Column:
    return array("i", bytes(4 * count))


def _excess_bits(number: int) -> int:
    bits = 0
    while number >> bits > 32767:
        bits += 1
    return bits
