"""Design flow and pressure budget (NEN 1006 §5.1). Flows in l/s, pressures in kPa."""

from math import sqrt

TYPE_CHECKING = False
if TYPE_CHECKING:
    from pipecalc.hints import Sequence

TAP_UNIT = 0.083  # l/s of one TE
FLUSH_UNIT = 0.417  # l/s of one SE
REEL_FLOW = 0.361
REELS_AT_ONCE = 2
MOST_TAP_UNITS = 150  # the method is meant for installations up to this load

KPA_PER_METRE = 9.81
TAP_PRESSURE = 100
REEL_PRESSURE = 150
MAX_STATIC_PRESSURE = 500
BOOSTER_INLET = 100  # pump sets cut out on a low inlet
REDUCER_DROP = 50  # while water flows, unless another is given
REDUCER_RATIO = 3  # the most that one valve reduces by
USUAL_SUPPLY = 300  # assumed where nobody gave one
LOW_SUPPLY = 200  # what an assumed supply is checked against
USUAL_MOST_LOSS = 100  # all that a low supply leaves a tap on the ground floor
# Water stands still in a pipe this far past what velocity needs, both in sizes and in bore.
OVERSIZED_BY, OVERSIZED_BORE = 3, 1.5


def cases(
    te: float,
    se: float,
    reels: float,
    continuous: float,
    showers: float,
    shower_factor: float,
    shower_reels: float,
) -> tuple[float, float, float]:
    """The flow of the taps, reels and showers case. The design flow is the largest."""
    taps = tap_flow(te) + FLUSH_UNIT * sqrt(sqrt(se))
    emergency = 0.0
    if showers:
        emergency = shower_factor * taps + REEL_FLOW * min(shower_reels, reels) + showers
        emergency += continuous
    return taps + continuous, REEL_FLOW * min(reels, REELS_AT_ONCE) + continuous, emergency


def tap_flow(te: float) -> float:
    return TAP_UNIT * sqrt(te)


def tap_units(flow: float) -> float:
    """The TE that give this flow."""
    return (flow / TAP_UNIT) ** 2


def is_no_dwelling(showers: int, kitchens: int) -> bool:
    """So many showers run together more often than tap units allow for."""
    return showers > 4 * max(kitchens, 1)


def available_pressure(supply: float, rise: float, needed: float, appliances: float) -> float:
    """What a route may lose to friction."""
    return supply - KPA_PER_METRE * rise - needed - appliances


def is_oversized(bores: Sequence[float], chosen: int, enough: int) -> bool:
    """`chosen` and `enough`, the size that velocity needs, are places among the bores in stock."""
    return chosen - enough >= OVERSIZED_BY and bores[chosen] >= OVERSIZED_BORE * bores[enough]
