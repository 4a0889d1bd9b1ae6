"""What a radiator gives at other temperatures than it was rated for (EN 442)."""

from math import exp, log

EXPONENT = 1.3  # usual for panel radiators
RATED_EXCESS = 49.83  # K, at 75/65/20 °C


def log_excess(flow: float, back: float, room: float) -> float:
    """ΔT_log = (t_flow − t_return) / ln((t_flow − t_room)/(t_return − t_room)), in K."""
    return (flow - back) / log((flow - room) / (back - room))


def share_at(excess: float) -> float:
    """P/P_rated = (ΔT_log/49.83)^1.3."""
    return float((excess / RATED_EXCESS) ** EXPONENT)


def excess_for(share: float) -> float:
    return float(RATED_EXCESS * share ** (1 / EXPONENT))


def flow_temp_for(excess: float, drop: float, room: float) -> float:
    """The one that gives that ΔT_log, with `drop` K between flow and return."""
    return room + drop / (1 - exp(-drop / excess))
