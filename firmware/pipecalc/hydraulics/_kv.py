"""Valves and meters. A kv is the m³/h of water that lose 1 bar. Flows in l/s, losses in kPa."""

from math import sqrt

_METER_LOSS = 63  # kPa at Q3, the upper limit of the usual loss class


def kv_loss(flow: float, kv: float, density: float) -> float:
    """Δp = 100·(Q/kv)²·ρ/1000, with Q in m³/h."""
    loading = 3.6 * flow / max(kv, 1e-6)
    return 0.1 * density * loading * loading


def kv_for(flow: float, loss: float, density: float) -> float:
    """The reverse: kv = Q·√(100/Δp · ρ/1000)."""
    return 3.6 * flow * sqrt(0.1 * density / loss)


def meter_loss(flow: float, q3: float) -> float:
    """Δp = 63·(Q/Q3)², with both in m³/h."""
    return kv_loss(flow, q3, 10 * _METER_LOSS)
