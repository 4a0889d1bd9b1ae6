"""Coordinates for the report's two drawings. pictures.py makes SVG of them."""

# ruff: noqa: B905

from __future__ import annotations

from math import ceil, floor, log10

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

WIDTH = 680
ROW_HEIGHT = 20
CHART_HEIGHT = 250
_ROWS_PER_PART = 16  # a printed page can end between two parts of the tree
_LANE = 22
_PLOT = (48, 14, WIDTH - 16, CHART_HEIGHT - 40)  # left, top, right, bottom


def route_to(nodes: list[dict[str, Any]], name: str | None) -> list[int]:
    """The indexes from the supply to the named node."""
    route = [index for index, node in enumerate(nodes) if node["name"] == name]
    while route and route[-1]:
        route.append(nodes[route[-1]]["parent"])
    return route[::-1]


def with_devices(nodes: list[dict[str, Any]]) -> list[dict[str, Any]]:
    """The nodes as they are drawn: devices at a section's start are a stop before its pipe.

    Such a stop has no name. `feeds_hot` is whether the pipes after a stop are hot.
    """
    stops: list[dict[str, Any]] = []
    places: list[int] = []
    for node in nodes:
        parent = places[node["parent"]] if stops else 0
        if node.get("device_at") == "start":
            own = {"name": None, "hot": stops[parent]["feeds_hot"], "feeds_hot": node["hot"]}
            stops.append(node | own | {"parent": parent})
            parent = len(stops) - 1
        places.append(len(stops))
        stops.append(node | {"parent": parent, "feeds_hot": node["hot"] or bool(node["heater"])})
    return stops


class TreePart:
    def __init__(self, top: int, height: int, rows: list[Any], pipes: list[Any]) -> None:
        """Each pipe has a path, and says whether it is hot and whether it governs."""
        self.top, self.height, self.rows, self.pipes = top, height, rows, pipes


def tree(nodes: list[dict[str, Any]], route: list[int]) -> list[TreePart]:
    """A line for each node, cut into parts for printing.

    The largest branch of a node comes last and runs straight on, as a riser does. Only the
    others step aside, so 5,000 sections need 13 lanes at most.
    """
    children: list[list[int]] = [[] for _node in nodes]
    weights = [1] * len(nodes)
    for index in range(len(nodes) - 1, 0, -1):
        children[nodes[index]["parent"]].append(index)
        weights[nodes[index]["parent"]] += weights[index]
    parts = [
        TreePart(first * ROW_HEIGHT, min(len(nodes) - first, _ROWS_PER_PART) * ROW_HEIGHT, [], [])
        for first in range(0, len(nodes), _ROWS_PER_PART)
    ]
    governing, places = set(route), {}
    drawn_to: dict[int, int] = {}  # the line down to which a node's own stem has been drawn

    def draw(lane: int, start: int, end: int, to_lane: int, hot: bool, governs: bool) -> None:
        (x, y), (to_x, to_y) = _point(lane, start), _point(to_lane, end)
        if (x, y) == (to_x, to_y):
            return
        pipe = {"path": f"M{x} {y}V{to_y}H{to_x}", "hot": hot, "governs": governs}
        for part in parts[start // _ROWS_PER_PART : end // _ROWS_PER_PART + 1]:
            part.pipes.append(pipe)

    waiting = [(0, 0)]
    for line in range(len(nodes)):
        index, lane = waiting.pop()
        node, parent = nodes[index], nodes[index]["parent"]
        places[index], drawn_to[index] = (lane, line), line
        parts[line // _ROWS_PER_PART].rows.append(node | {"at": _point(lane, line)})
        if index:
            stem, start = places[parent]
            stem_is_hot = nodes[parent].get("feeds_hot", nodes[parent]["hot"])
            # The stem that the branches share is the parent's, up to where this one leaves it.
            leaves = line if lane != stem else drawn_to[parent]
            if index in governing:
                draw(stem, start, leaves, stem, stem_is_hot, True)
            if lane != stem:
                draw(stem, drawn_to[parent], line, stem, stem_is_hot, False)
            draw(stem, leaves, line, lane, node["hot"], index in governing)
            drawn_to[parent] = line
        if children[index]:
            main = max(children[index], key=lambda child: weights[child])
            waiting += [(main, lane)] + [(c, lane + 1) for c in children[index] if c != main]
    for part in parts:
        on_top = [pipe for pipe in part.pipes if pipe["governs"]]
        part.pipes = [pipe for pipe in part.pipes if not pipe["governs"]] + on_top
    return parts


def _point(lane: int, line: int) -> tuple[int, int]:
    return 8 + lane * _LANE, line * ROW_HEIGHT + ROW_HEIGHT // 2


def _ticks(low: float, high: float) -> list[float]:
    rough = (high - low or 1) / 6
    power = 10.0 ** floor(log10(rough))
    step = next(power * times for times in (1, 2, 5, 10) if power * times >= rough)
    first = floor(low / step)
    return [count * step for count in range(first, max(ceil(high / step), first + 1) + 1)]


def _profile(stops: list[dict[str, Any]]) -> list[tuple[float, float, float, str]]:
    """Distance, flowing and static pressure, and a node's name. A device is a step without one."""
    profile = [(0.0, stops[0]["pressure"], stops[0]["static"], stops[0]["name"])]
    for stop in stops[1:]:
        distance, flowing, static, _name = profile[-1]
        lift, at_end = 9.81 * stop["rise"], stop["device_at"] == "end"
        if at_end:
            distance, flowing = distance + stop["length"], flowing - stop["loss"] - lift
            static -= lift
            profile.append((distance, flowing, static, ""))
        if stop["device_loss"]:
            profile.append((distance, flowing - stop["device_loss"], static, ""))
        if not at_end:
            if stop["booster"] or stop["reducer"]:
                after = stop["pressure"] + stop["loss"] + lift, stop["static"] + lift
                profile.append((distance, after[0], after[1], ""))
            distance += stop["length"]
        profile.append((distance, stop["pressure"], stop["static"], stop["name"]))
    return profile


def pressure_chart(
    nodes: list[dict[str, Any]], route: list[int], inlet: dict[str, Any] | None = None
) -> dict[str, Any]:
    """Pressure against distance along a route, flowing and at rest, and what its end needs.

    Where a booster's `inlet` governs, the route ends there. It has a name, a pressure, a need, and
    the place of the devices in its section.
    """
    stops = [nodes[index] for index in route]
    profile, needed = _profile(stops), stops[-1]["needed"] or 0
    if inlet:
        if inlet["device_at"] == "end":  # the section's own node lies behind the booster
            profile.pop()
        distance, _flowing, static, _name = profile[-1]
        profile.append((distance, inlet["pressure"], static, inlet["name"]))
        needed = inlet["needed"]
    pressures = [0, needed] + [pressure for point in profile for pressure in point[1:3]]
    across, up = _ticks(0, profile[-1][0]), _ticks(min(pressures), max(pressures))
    left, top, right, bottom = _PLOT

    def x(distance: float) -> float:
        return round(10 * (left + (right - left) * distance / across[-1])) / 10

    def y(pressure: float) -> float:
        return round(10 * (bottom - (bottom - top) * (pressure - up[0]) / (up[-1] - up[0]))) / 10

    points: list[dict[str, Any]] = []
    free_from = float(WIDTH * 2)
    for distance, flowing, static, name in reversed(profile):
        # Named from the outlet back, where there is space.
        if name and x(distance) + 4 < free_from:
            free_from = x(distance) - 6.5 * len(name) * bool(distance)
        else:
            name = ""
        points.append({"x": x(distance), "y": y(flowing), "static": y(static), "name": name})
    points.reverse()
    for point, beside in zip(points, points[1:2] + points):
        # A name stands on the side of its point that the line leaves free.
        line_is_below = beside["y"] > point["y"]
        point["name_y"] = point["y"] + (-6 if line_is_below else 16)
    return {
        "plot": _PLOT,
        "points": points,
        "needed": y(needed),
        "across": [(tick, x(tick)) for tick in across],
        "up": [(tick, y(tick)) for tick in up],
    }
