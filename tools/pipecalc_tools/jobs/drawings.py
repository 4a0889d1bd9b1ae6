"""Coordinates for the report's two drawings. The template makes SVG of them."""

from dataclasses import dataclass
from math import ceil, floor, log10
from typing import Any

WIDTH = 680
ROW_HEIGHT = 20
CHART_HEIGHT = 250
_ROWS_PER_PART = 44  # a part of the tree fits one printed page
_TREE_WIDTH = 300
_PLOT = (48, 14, WIDTH - 16, CHART_HEIGHT - 40)  # left, top, right, bottom


def route_to(nodes: list[dict[str, Any]], name: str | None) -> list[int]:
    """The indexes from the supply to the named node."""
    route = [index for index, node in enumerate(nodes) if node["name"] == name]
    while route and route[0]:
        route.insert(0, nodes[route[0]]["parent"])
    return route


@dataclass
class TreePart:
    top: int
    height: int
    rows: list[dict[str, Any]]  # the nodes in view, and those whose pipe passes through it


def tree(nodes: list[dict[str, Any]], route: list[int]) -> list[TreePart]:
    """A line for each node, indented by its depth, and cut into parts for printing."""
    depths = [0]
    for node in nodes[1:]:
        depths.append(depths[node["parent"]] + 1)
    step = min(44.0, _TREE_WIDTH / max(*depths, 1))

    def point(index: int) -> tuple[float, float]:
        return round(8 + depths[index] * step, 1), (index + 0.5) * ROW_HEIGHT

    rows: list[dict[str, Any]] = [
        node | {"at": point(index), "start": point(node["parent"]), "governs": index in route}
        for index, node in enumerate(nodes)
    ]
    parts = []
    for first in range(0, len(rows), _ROWS_PER_PART):
        end = min(first + _ROWS_PER_PART, len(rows))
        seen = [row for row in rows[first:] if row["parent"] < end]
        seen.sort(key=lambda row: row["governs"])  # drawn last, so on top
        parts.append(TreePart(first * ROW_HEIGHT, (end - first) * ROW_HEIGHT, seen))
    return parts


def _ticks(low: float, high: float) -> list[float]:
    rough = (high - low or 1) / 6
    power = 10.0 ** floor(log10(rough))
    step = next(power * times for times in (1, 2, 5, 10) if power * times >= rough)
    first = floor(low / step)
    return [count * step for count in range(first, max(ceil(high / step), first + 1) + 1)]


def pressure_chart(nodes: list[dict[str, Any]], route: list[int]) -> dict[str, Any]:
    """Pressure against distance along a route, flowing and at rest, and what its outlet needs."""
    stops, distances = [nodes[index] for index in route], [0.0]
    for stop in stops[1:]:
        distances.append(distances[-1] + stop["length"])
    pressures = [
        0,
        stops[-1]["needed"],
        *(stop[key] for stop in stops for key in ("pressure", "static")),
    ]
    across, up = _ticks(0, distances[-1]), _ticks(min(pressures), max(pressures))
    left, top, right, bottom = _PLOT

    def x(distance: float) -> float:
        return round(left + (right - left) * distance / across[-1], 1)

    def y(pressure: float) -> float:
        return round(bottom - (bottom - top) * (pressure - up[0]) / (up[-1] - up[0]), 1)

    points: list[dict[str, Any]] = []
    free_from = float(WIDTH * 2)
    for stop, distance in reversed(list(zip(stops, distances, strict=True))):
        # Named from the outlet back, where there is room.
        named = x(distance) + 4 < free_from
        if named:
            free_from = x(distance) - 6.5 * len(stop["name"]) * bool(distance)
        point = {"x": x(distance), "y": y(stop["pressure"]), "static": y(stop["static"])}
        points.insert(0, point | {"name": stop["name"] if named else ""})
    return {
        "plot": _PLOT,
        "points": points,
        "needed": y(stops[-1]["needed"]),
        "across": [(tick, x(tick)) for tick in across],
        "up": [(tick, y(tick)) for tick in up],
    }
