"""What a building's drains must take, in l/s, by methods as others quote them."""

from math import sqrt

WC_UNITS = 2  # DU
WC_DN, WC_BORE = 100, 96  # the least for a pipe with a WC on it; the bore is in mm
RAINFALL = {"nl": 0.03, "be": 0.05}  # l/s on a m²: along the slope, and in plan
_ROOFS = {"gravel": 0.6, "flat": 0.75, "pitched": 1}
_PITCHES = ((45, 1), (60, 0.8), (85, 0.6), (90, 0.3))  # up to so many degrees


def waste_flow(units: float, largest: float, frequency: float) -> float:
    """EN 12056-2, System I: Q = K·√ΣDU, and never under the largest single DU."""
    return max(frequency * sqrt(units), largest)


def roof_factor(roof: str, pitch: float) -> float:
    """The Dutch α·β: how much of the rain a roof catches and passes on at once."""
    return _ROOFS[roof] * max([factor for steepest, factor in _PITCHES if pitch <= steepest])
