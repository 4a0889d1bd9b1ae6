"""The balancing sheet: a page to take round the building, to tick off and to sign."""

# ruff: noqa: C419, UP031

from __future__ import annotations

from . import _front
from .markup import Markup, html, paragraphs, table

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

    from .subject import Node, Subject

_MOST_BOXES = 24  # to tick, for a valve that occurs several times
# A sheet has room for so many lines of text, and a valve takes more than one. Past that it is set
# closer, so that a large house still fits the page.
_LINES, _LINES_OF_A_VALVE = 26, 1.6
_BLANK = Markup('<span class="blank"></span>')
_BOX = '<span class="tick">☐</span>'


def balancing_sheet(subject: Subject, today: str = "", stands_alone: bool = False) -> Markup | None:
    """One that `stands_alone` opens its report."""
    _, words, result = subject.words.translate, subject.words, subject.result
    has_emitters = subject.kind.has_emitters
    valves = [
        each
        for each in subject.sections
        if (each["emitter"] if has_emitters else each["valve_loss"] is not None)
    ]
    if not (valves or stands_alone):
        return None
    lines: list[Any] = [subject.kind.conditions(subject)]
    for pump in result["pumps"]:
        lines += [words.duty(pump), html(_BOX + " {} {}", _("Pump set to:"), _BLANK)]
    lines += words.lowest_temperature(result)
    assumptions = " ".join([each["text"] for each in result["assumptions"]])
    warnings = _front.warnings(result["findings"]) + _front.to_correct(subject) * stands_alone
    parts = [
        _front.head(subject, "h1" if stands_alone else "h2", _("Balancing sheet"), today),
        _front.verdict(subject, subject.kind.balanced(subject), lines),
        _table(subject, valves, _of_an_emitter if has_emitters else _of_a_return),
        paragraphs(_("Warnings"), warnings),
        html('<p class="quiet small">{}</p>', assumptions) if assumptions else None,
        _front.signing([_("Balanced by"), _("Company"), _("Date"), _("Signature")]),
    ]
    texts = [each["text"] for each in result["findings"]] + [assumptions]
    texts += [subject.remark(each) for each in valves if subject.remark(each)]
    close = _LINES_OF_A_VALVE * len(valves) + _front.printed_lines(texts) > _LINES
    return html('<section class="sheet{}">\n{}\n</section>', " close" * close, parts)


def _table(subject: Subject, valves: list[Node], describe: Any) -> Markup | None:
    """`describe` gives a heading, a unit and a text for each column. Empty ones are left out."""
    _, described = subject.words.translate, [describe(subject, each) for each in valves]
    if not valves:
        return None
    kept = [at for at in range(len(described[0])) if any([cells[at][2] for cells in described])]
    rows = []
    for at, each in enumerate(valves):
        boxes = [Markup(_BOX)] * min(each["times"], _MOST_BOXES)
        cells = [described[at][column][2] for column in kept]
        cells += [_BLANK, boxes]
        rows.append((each["warnings"], cells, subject.remark(each)))
    columns = [described[0][column][:2] for column in kept]
    return table(columns + [(_("Measured"), ""), ("✓", "")], rows)


def _place(node: Node) -> str:
    times = " (%d ×)" % node["times"] if node["times"] > 1 else ""
    return "%s%s%s" % ("! " if node["warnings"] else "", node["to"], times)


def _of_a_return(subject: Subject, node: Node) -> list[tuple[str, str | None, Any]]:
    _, figure = subject.words.translate, subject.words.figure
    return [
        (_("Valve at"), None, _place(node)),
        (_("Return"), "mm", node["return_label"]),
        (_("Flow"), "l/h", figure(3600 * node["valve_flow"], 0)),
        (_("Valve takes"), "kPa", figure(node["valve_loss"], 1)),
        (_("Valve kv"), "m³/h", html("<b>{}</b>", subject.words.kv(node))),
    ]


def _of_an_emitter(subject: Subject, node: Node) -> list[tuple[str, str | None, Any]]:
    _, words, flow = subject.words.translate, subject.words, node["valve_flow"]

    def known(value: float | None, decimals: int) -> str:
        return "" if value is None else words.figure(value, decimals)

    # In a list of rooms every valve takes the same, which the conditions say.
    takes = None if subject.result["pipes_hidden"] else node["valve_loss"]
    return [
        (_("Room"), None, _place(node)),
        ("", "°C", words.figure(node["room_temp"]) if subject.has_room_temperatures else ""),
        (_("Emitter"), None, subject.emitter(node)),
        (_("Needs"), "W", known(node["need"], 0)),
        (_("Gives"), "W", known(node["output"], 0)),
        (_("Flow"), "l/h", words.figure(flow and 3600 * flow, 0)),
        (_("Valve"), None, node["valve_name"] or "?"),
        (_("Valve takes"), "kPa", known(takes, 1)),
        (_("Valve kv"), "m³/h", "" if node["valve_kv"] is None else words.kv(node)),
        (_("Preset"), "", html("<b>{}</b>", words.setting(node))),
    ]
