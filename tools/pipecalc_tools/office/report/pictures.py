"""The report's two drawings as SVG. drawings.py has their coordinates."""

# ruff: noqa: UP031

from __future__ import annotations

from . import drawings
from .markup import Markup, html, listed

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

    from .subject import Node, Subject

_INK, _HOT = "#15202b", "#c2410c"


def svg(top: int, height: int, title: str, shapes: list[Any]) -> Markup:
    frame = (
        '<div class="wide"><svg viewBox="0 {} {} {}" role="img" aria-label="{}">\n{}\n</svg></div>'
    )
    return html(frame, top, drawings.WIDTH, height, title, shapes)


def _text(x: float, y: float, anchor: str, text: str) -> Markup:
    return html('<text x="{}" y="{}" text-anchor="{}">{}</text>', x, y, anchor, text)


def pressure_chart(subject: Subject) -> Markup | None:
    route = drawings.route_to(subject.nodes, subject.result["governing"])
    _, figure, inlet = (
        subject.words.translate,
        subject.words.figure,
        subject.result["governing_inlet"],
    )
    if len(route) < 2:
        return None
    inlet = inlet and inlet | {"name": _("booster's inlet")}
    chart = drawings.pressure_chart(subject.nodes, route, inlet)
    left, top, right, bottom = chart["plot"]
    shapes = []
    for tick, y in chart["up"]:
        shapes.append(html('<path class="grid" d="M{} {}H{}"/>', left, y, right))
        shapes.append(_text(left - 6, y + 4, "end", figure(tick)))
    shapes += [_text(x, bottom + 15, "middle", figure(tick)) for tick, x in chart["across"]]
    upright = '<text transform="translate(10 {}) rotate(-90)" text-anchor="middle">kPa</text>'
    shapes.append(html(upright, (top + bottom) / 2))
    shapes.append(_text(right, bottom + 33, "end", _("metres from the supply")))
    shapes.append(html('<path class="needed" d="M{} {}H{}"/>', left, chart["needed"], right))
    for style, key in (("rest", "static"), ("governs", "y")):
        points = " ".join(["%g,%g" % (point["x"], point[key]) for point in chart["points"]])
        shapes.append(html('<polyline class="{}" points="{}"/>', style, points))
    for point in chart["points"]:
        if point["name"]:
            x = point["x"]
            shapes.append(html('<circle cx="{}" cy="{}" r="3"/>', x, point["y"]))
            shapes.append(_text(x, point["name_y"], "start" if x == left else "end", point["name"]))
    legend = (("governs", _("flowing")), ("rest", _("at rest")), ("needed", _("needed")))
    for place, (style, label) in enumerate(legend):
        x = left + 120 * place
        shapes.append(html('<path class="{}" d="M{} {}h24"/>', style, x, bottom + 29))
        shapes.append(_text(x + 30, bottom + 33, "start", label))
    title = _("Pressure along the governing route")
    return html("<h2>{}</h2>\n{}", title, svg(0, drawings.CHART_HEIGHT, title, shapes))


def layout(subject: Subject) -> Markup:
    _, governing = subject.words.translate, subject.result["governing"]
    stops = drawings.with_devices(subject.nodes)
    parts = []
    for part in drawings.tree(stops, drawings.route_to(stops, governing) if governing else []):
        shapes = []
        for pipe in part.pipes:
            style = ("governs" if pipe["governs"] else "") + (" hot" if pipe["hot"] else "")
            shapes.append(html('<path d="{}" class="{}"/>', pipe["path"], style))
        shapes += [_stop(subject, node) for node in part.rows]
        parts.append(svg(part.top, part.height, _("Layout"), shapes))
    hot = html('; <span class="hot">≈ {}</span>', _("hot water is dashed"))
    return html(
        '<h2>{} <span class="quiet">· {}{}</span></h2>\n{}',
        _("Layout"),
        _("the governing route is drawn heavy"),
        hot if subject.has_hot else None,
        parts,
    )


def _stop(subject: Subject, node: Node) -> Markup:
    """A node, or the devices at a section's start, which have no name."""
    _, (x, y), named = subject.words.translate, node["at"], node["name"] is not None
    devices = subject.devices(node) if not named or node["device_at"] == "end" else ""
    colour = _HOT if node["feeds_hot"] else _INK
    paint = html('stroke="{}" fill="{}"', colour, colour if named and node["needed"] else "#fff")
    if devices:
        shape = html('<rect x="{}" y="{}" width="9" height="9" {}/>', x - 4.5, y - 4.5, paint)
    else:
        shape = html('<circle cx="{}" cy="{}" r="3.2" {}/>', x, y, paint)
    if named:
        style, text = "problem" if node["warnings"] else "", _caption(subject, node, devices)
    else:
        style, text = "device", html("{}: {}", _("at {}").format(node["from"]), devices)
    return html('{}<text x="{}" y="{}" class="{}">{}</text>', shape, x + 10, y + 4, style, text)


def _caption(subject: Subject, node: Node, devices: str) -> Markup:
    notes = listed(devices, subject.need(node), subject.repeats(node))
    return html(
        '<tspan font-weight="bold">{}</tspan> <tspan dx="6">{}{} · {} kPa{}</tspan> {}',
        node["name"],
        "≈ " if node["hot"] else "",
        node.get("label") or subject.words.translate("supply"),
        subject.words.figure(node["pressure"], 0),
        "" if "label" in node else subject.supply_note(),
        html('<tspan dx="8" class="device">{}</tspan>', notes) if notes else None,
    )
