"""Peak flow by DIN 1988-300:2012, as others quote it. Flows in l/s."""

LOWEST_SUM = 0.2
HIGHEST_SUM = 500


def peak_flow(total: float, two_largest: float, a: float, b: float, c: float) -> tuple[float, str]:
    """Vs = a·(ΣVR)^b − c, from the two largest draw-offs up to ΣVR; and which of the three it is.

    Under its range the curve falls to nothing, so there the whole sum counts.
    """
    if total < LOWEST_SUM * (1 - 1e-6):
        return total, "sum"
    curve = a * total**b - c
    if max(curve, two_largest) >= total:
        return total, "sum"
    return (two_largest, "largest") if two_largest > curve else (curve, "formula")
