"""What a declaration can show beside its answer: columns of 24 pixels, lowest bit on top."""

from math import sqrt


def _disc(radius: float) -> list[int]:
    """The left half of a filled circle."""
    halves = [int(sqrt(max(radius * radius - (x - 7.5) ** 2, 0)) + 0.5) for x in range(8)]
    return [((1 << 2 * half) - 1) << (12 - half) for half in halves]


_WALL = [outer & ~inner for outer, inner in zip(_disc(8.1), _disc(7.0))]
_INSIDE = _disc(6.2)
_DEEPEST = 12  # pixels


def cross_section(fill: float) -> list[int]:
    """A round pipe seen end-on, with its water level from 0 to 1."""
    depth = max(int(fill * _DEEPEST + 0.5), 1) if fill else 0
    water = -1 << (12 + _DEEPEST // 2 - depth)
    half = [wall | (inside & water) for wall, inside in zip(_WALL, _INSIDE)]
    return half + half[::-1]
