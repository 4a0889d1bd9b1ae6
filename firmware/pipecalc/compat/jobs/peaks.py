"""The taps' flow by DIN 1988-300, for a job with a kind of building."""

from pipecalc.compat.jobs import columns
from pipecalc.compat.jobs.flows import tap_flows
from pipecalc.hydraulics import peak
from pipecalc.storage import tables

TYPE_CHECKING = False
if TYPE_CHECKING:
    from pipecalc.compat.jobs.network import Network
    from pipecalc.hints import Any, Column

_SMALL = 2.0**-40  # times this, a sum's bits are a small integer, which is not allocated
_MOST_KNOWN = 64


class Peaks:
    """It serves as long as the job's settings stand. Singles are compared by their bits."""

    def __init__(self, building: str) -> None:
        self._curve = tables.needed("buildings", building)[1:]
        # By a tally's index: the sum of its draw-offs, the largest and the second largest.
        self._tallied = [columns.of([0]) for _figure in range(3)]
        self._known: dict[int, int] = {}

    def learn(self, tallies: list[Any]) -> None:
        """A fixture that the table of draw-offs lacks counts its own flow."""
        for counted in tallies[len(self._tallied[0]) :]:
            total, flows = 0.0, [0.0, 0.0]
            for key, count, own_flow in counted:
                row = tables.row("draw_offs", key.split(".")[0])
                flow = (row and row[2 if "." in key else 1]) or own_flow
                total, flows = total + count * flow, flows + [flow] * min(count, 2)
            flows.sort()
            for table, figure in zip(self._tallied, (total, flows[-1], flows[-2])):
                table.extend(columns.of([figure]))

    def flows(self, network: Network, indexes: Column) -> Column:
        """`indexes` are each row's tally. Tells the network if the sum is past the method."""
        found = network.store.take()
        with network.store as store:
            totals, firsts, seconds = [store.looked_up(table, indexes) for table in self._tallied]
            with store:  # bare units count as one draw-off of their design flow
                for own in (tap_flows(found, network.loads(), store), network.column("tap")):
                    columns.plus(totals, own)
                    columns.at_least(seconds, columns.at_most(store.take(firsts), own), own)
                    columns.at_least(firsts, own, own)
            network.past_its_method = network.sum_up(totals) > peak.HIGHEST_SUM
            _keep_two_largest(firsts, seconds, network)
            self._on_the_curve(found, columns.times(store.take(totals), _SMALL))
            columns.at_least(found, columns.plus(firsts, seconds), totals)
            return columns.at_most(found, totals)

    def _on_the_curve(self, flows: Column, sums: Column) -> None:
        """Most buildings repeat a few sums, and most edits leave them as they were."""
        known = self._known
        for row in range(1, len(sums)):
            key = sums[row]
            if key and key not in known:
                if len(known) > _MOST_KNOWN:
                    known.clear()
                total = columns.single(sums, row) / _SMALL
                known[key] = columns.of([peak.peak_flow(total, 0, *self._curve)[0]])[0]
            flows[row] = key and known[key]


def _keep_two_largest(firsts: Column, seconds: Column, network: Network) -> None:
    """Of the draw-offs in each row and all that it feeds."""
    parents, repeats = network.parents, network.repeats
    for row in range(network.count - 1, 0, -1):
        parent, first = parents[row], firsts[row]
        if first > seconds[parent]:
            second = first if repeats and repeats[row] > repeats[parent] else seconds[row]
            if first > firsts[parent]:
                first, firsts[parent] = max(firsts[parent], second), first
            seconds[parent] = first
