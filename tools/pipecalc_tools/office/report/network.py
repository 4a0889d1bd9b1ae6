"""The parts of a report that are about water that circulates: heating, and a hot-water loop."""

# ruff: noqa: UP031

from __future__ import annotations

from . import drawings
from .markup import Markup, html, listed
from .pictures import svg
from .tables import named, titled

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

    from .subject import Node, Subject
    from .tables import Columns

_APART = 6  # from the flow to the return, across and down
_ASIDE = 22
# Each is drawn from a node's place on the flow, and covers that on the return too.
_PUMP = "m-5 3a8 8 0 1 0 16 0a8 8 0 1 0 -16 0m1 -3.5l7 11.5l7 -11.5z"
_EMITTER = "m-4 -3h14v12h-14zm3.5 0v12m3.5 -12v12m3.5 -12v12"
_VALVE = "m-4 -3l14 12v-12l-14 12z"


def inputs(subject: Subject) -> list[tuple[str, str]]:
    """All that a job of heating has, or what a loop adds."""
    _, used, amount = subject.words.translate, subject.result["network"], subject.amount
    given = subject.kind.circuit_inputs(subject)
    given.append((_("Loss of the plant"), subject.words.figure(used["plant"]) + " kPa"))
    given.append((_("Least at a valve"), amount("", used["least_valve"], "kPa")))
    return given + ([(_("Pump head"), subject.words.head(used["pump"]))] if used["pump"] else [])


def temperatures(subject: Subject) -> str:
    figure, used = subject.words.figure, subject.result["network"]
    return "%s/%s °C" % (figure(used["flow_temp"]), figure(used["return_temp"]))


def heating_sections(subject: Subject) -> Markup:
    _, figure = subject.words.translate, subject.words.figure
    columns: Columns = [(_("Section"), None), (_("Power"), "W"), (_("Flow"), "l/h")]
    columns += [(_("Size"), "mm"), (_("Velocity"), "m/s"), (_("Gradient"), "Pa/m")]
    columns += [(_("Loss"), "kPa"), (_("Left at its end"), "kPa")]
    rows = []
    for each in subject.sections:
        cells: list[Any] = [named(each), figure(each["carried"], 0), figure(3600 * each["flow"], 0)]
        cells += [html("<b>{}</b>", each["label"]), figure(each["velocity"], 2)]
        cells += [figure(each["gradient"] and 1000 * each["gradient"], 0)]
        cells += [figure(each["loss"], 2), figure(each["pressure"], 1)]
        rows.append((each["warnings"], cells, subject.remark(each)))
    return titled(_("Sections"), columns, rows)


def returns(subject: Subject) -> Markup | None:
    _, figure = subject.words.translate, subject.words.figure
    columns: Columns = [(_("Section"), None), (_("Circulates"), "l/h"), (_("Outward"), "mm")]
    columns += [(_("Return"), "mm"), (_("Velocity"), "m/s"), (_("Return cools to"), "°C")]
    rows = []
    for each in subject.sections:
        if each["return_label"]:
            cells: list[Any] = [named(each), figure(3600 * each["return_flow"], 0), each["label"]]
            cells += [html("<b>{}</b>", each["return_label"]), figure(each["return_velocity"], 2)]
            rows.append((each["warnings"], cells + [figure(each["return_temp"], 1)]))
    return titled(_("Circulation"), columns, rows) if rows else None


def drawing(subject: Subject) -> Markup | None:
    _, parts = subject.words.translate, []
    for nodes, pump in subject.kind.pumped_trees(subject):
        feeding = {nodes[node["parent"]]["name"] for node in nodes[1:]}
        for part in drawings.tree(nodes, drawings.route_to(nodes, pump and pump["governing"])):
            back = [html('<path d="{}"/>', pipe["path"]) for pipe in part.pipes]
            shapes = [html('<g class="back" transform="translate({0} {0})">{1}</g>', _APART, back)]
            for pipe in part.pipes:
                style = "out heavy" if pipe["governs"] else "out"
                shapes.append(html('<path d="{}" class="{}"/>', pipe["path"], style))
            shapes += [_stop(subject, node, pump, node["name"] in feeding) for node in part.rows]
            parts.append(svg(part.top, part.height + 2, _("Flow and return"), shapes))
    if not parts:
        return None
    key = _("The flow is red, the return blue and dashed, and the governing circuit heavy.")
    return html('<h2>{}</h2>\n<p class="quiet key">{}</p>\n{}', _("Flow and return"), key, parts)


def _stop(subject: Subject, node: Node, pump: Any, feeds: bool) -> Markup:
    _, figure, (x, y) = subject.words.translate, subject.words.figure, node["at"]
    if node["parent"] is None:
        symbol, text, notes = _PUMP, _("pump"), ""
        if pump:
            text += " · %s l/h" % figure(3600 * pump["flow"], 0)
            notes = "%s %s" % (_("pump head"), subject.words.head(pump["head"]))
    else:
        sizes = node["label"] + (
            " / " + node["return_label"] if subject.kind.has_sized_returns else ""
        )
        flow = node["return_flow"] if subject.kind.has_sized_returns else node["flow"]
        text = "%s · %s l/h" % (sizes, figure(flow and 3600 * flow, 0))
        symbol, setting = "", ""
        if subject.kind.has_emitters and node["emitter"]:
            preset = "%s %s" % (_("preset"), subject.words.setting(node))
            power = node["emitter_power"]
            symbol, setting = _EMITTER, "%s W, %s" % (figure(power, 0), preset)
        elif node["valve_loss"] is not None:
            symbol, setting = _VALVE, "%s %s" % (_("valve kv"), subject.words.kv(node))
        notes = listed(setting, subject.repeats(node))
    dot = '<circle cx="{}" cy="{}" r="2.4" class="{}"/>'
    beside = symbol == _EMITTER and feeds  # the pipes, which run on
    shapes = [html(dot + dot, x, y, "out", x + _APART, y + _APART, "back")] * (beside or not symbol)
    if beside:
        stubs = '<path class="out" d="M{} {}h{}"/><g class="back"><path d="M{} {}h{}"/></g>'
        shapes.append(html(stubs, x, y, _ASIDE, x + _APART, y + _APART, _ASIDE))
        x += _ASIDE
    if symbol:
        shapes.append(html('<path class="symbol" d="M{} {}{}"/>', x, y, symbol))
    return html(
        '{}<text x="{}" y="{}" class="{}"><tspan font-weight="bold">{}</tspan> '
        '<tspan dx="6">{}</tspan> <tspan dx="8" class="device">{}</tspan></text>',
        shapes,
        x + 17,
        y + 7,
        "problem" if node.get("warnings") else "",
        node["name"],
        text,
        notes,
    )


def method(subject: Subject) -> list[str]:
    _ = subject.words.translate
    balancing = _(
        "A circuit is what the pipes out and back lose from the pump to one end, with the "
        "appliances on the way. The pump head is the largest circuit, the least at a valve and "
        "the loss of the plant, unless it is given. Each valve takes what its circuit leaves."
    )
    return [subject.kind.circuit_method(subject), balancing]
