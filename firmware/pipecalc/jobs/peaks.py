"""The taps' flow by DIN 1988-300, for a job with a kind of building."""

from pipecalc.hydraulics import peak
from pipecalc.jobs import columns, singles
from pipecalc.jobs.flows import tap_flows
from pipecalc.storage import tables

TYPE_CHECKING = False
if TYPE_CHECKING:
    from pipecalc.hints import Any, Column
    from pipecalc.jobs.network import Network
    from pipecalc.jobs.tallies import Tallies

_SHIFT = 22  # flows are added up as integers, in units of 2^-22 l/s, so that no float is boxed
_LITRE = 1 << _SHIFT


def flows(network: Network, tallies: Tallies, indexes: Column, building: str) -> Column:
    """`indexes` are each row's tally. Leaves in the network whether the sum is past the method."""
    curve, store = tables.needed("buildings", building)[1:], network.store
    found, tallied = store.take(), [_draw_offs(counted) for counted in tallies.counted]
    known: dict[Any, int] = {}  # most buildings repeat a few sums
    with store:
        # Bare units count as one draw-off of their design flow.
        bare = tap_flows(store.take(), network.loads(), store)
        taps, repeats = network.column("tap"), network.repeats
        for column in (bare, taps):
            singles.to_fixed(column, _SHIFT, network.nothing, 0, network.count)
        waiting: dict[int, Any] = {}
        for row in range(network.count - 1, 0, -1):
            here = tallied[indexes[row]]
            for flow in (bare[row], taps[row]):
                if flow:
                    here = _together(here, (flow, flow, 0))
            if row in waiting:
                here = _together(here, waiting.pop(row))
            key = here[0], here[1] + here[2]
            if key not in known:
                at_peak = peak.peak_flow(key[0] / _LITRE, key[1] / _LITRE, *curve)[0]
                known[key] = columns.of([at_peak])[0]
            found[row], parent = known[key], network.parents[row]
            if repeats and repeats[row] != repeats[parent]:
                here = here[0] * (repeats[row] // repeats[parent]), here[1], here[1]
            waiting[parent] = _together(here, waiting[parent]) if parent in waiting else here
    network.past_its_method = bool(waiting) and waiting[0][0] > peak.HIGHEST_SUM * _LITRE
    return found


def _together(one: Any, other: Any) -> tuple[int, int, int]:
    """Each is a sum of draw-offs, the largest of them and the second largest."""
    if other[1] > one[1]:
        one, other = other, one
    return one[0] + other[0], one[1], other[1] if other[1] > one[2] else one[2]


def _draw_offs(counted: Any) -> tuple[int, int, int]:
    """A fixture that the table of draw-offs lacks counts its own flow."""
    found = 0, 0, 0
    for key, count, own_flow in counted:
        row = tables.row("draw_offs", key.split(".")[0])
        flow = round(((row and row[2 if "." in key else 1]) or own_flow) * _LITRE)
        found = _together(found, (count * flow, flow, flow if count > 1 else 0))
    return found
