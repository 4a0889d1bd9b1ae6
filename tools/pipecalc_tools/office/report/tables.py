"""The report's tables."""

# ruff: noqa: UP031

from __future__ import annotations

from .markup import Markup, html, table

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

    from .subject import Node, Subject

    Columns = list[tuple[str, str | None]]


def titled(title: str, columns: Columns, rows: list[Any]) -> Markup:
    return html("<h2>{}</h2>\n{}", title, table(columns, rows))


def _ends(section: Node) -> str:
    return "%s → %s" % (section["from"], section["to"])


def named(section: Node) -> str:
    times = " (%d ×)" % section["times"] if section["times"] > 1 else ""
    return ("! " if section["warnings"] else "") + _ends(section) + times


def pipe_list(subject: Subject) -> Markup:
    _, figure = subject.words.translate, subject.words.figure
    rows = [
        (False, [pipe["pipe"], pipe["label"], figure(pipe["length"], 1)])
        for pipe in subject.result["pipes"]
    ]
    return titled(_("Pipe list"), [(_("Pipe"), None), (_("Size"), "mm"), (_("Length"), "m")], rows)


def sections(subject: Subject) -> Markup:
    _, figure = subject.words.translate, subject.words.figure
    lean = bool(subject.result["standard_litres"])
    figures = (
        (_("Bore"), "mm", "bore", 1),
        (_("Velocity"), "m/s", "velocity", 2),
        (_("Gradient"), "kPa/m", "gradient", 3),
        (_("Loss"), "kPa", "loss", 1),
        (_("End pressure"), "kPa", "pressure", 1),
    )
    columns: Columns = [(_("Section"), None), (_("Flow"), "l/s"), (_("Size"), "mm")]
    columns += [(_("By the standard"), "mm")] * lean
    columns += [each[:2] for each in figures] + [(_("Needed"), "kPa")]
    rows = []
    for section in subject.sections:
        cells = [named(section)]
        cells += [figure(section["flow"], 2), html("<b>{}</b>", section["label"])]  # type: ignore[list-item]
        cells += [section["standard_label"]] * lean
        cells += [figure(section[key], decimals) for _name, _unit, key, decimals in figures]
        cells.append("" if section["needed"] is None else figure(section["needed"]))
        rows.append((section["warnings"], cells))
    return titled(_("Sections"), columns, rows)


def hot_water(subject: Subject) -> Markup | None:
    _, figure = subject.words.translate, subject.words.figure
    since = _("From the heater or the loop") if subject.result["pumps"] else _("From the heater")
    columns = [(_("Outlet"), None), (since, "l"), (_("Least waiting time"), "s")]
    rows = [
        (
            "slow_hot_water" in section["warnings"],
            [section["to"], figure(section["hot_litres"], 2), figure(section["wait"], 0)],
        )
        for section in subject.sections
        if section["wait"] is not None
    ]
    return titled(_("Hot water"), columns, rows) if subject.has_hot else None


def section_inputs(subject: Subject) -> Markup:
    _, figure, rises = (
        subject.words.translate,
        subject.words.figure,
        subject.kind.has_supply_pressure,
    )
    columns = [(_("Section"), None), (_("Length"), "m")] + [(_("Rise"), "m")] * rises
    columns.append((_("Loads at its end, and own values"), None))
    rows = []
    for each in subject.sections:
        cells = [_ends(each), figure(each["length"])] + [figure(each["rise"])] * rises
        rows.append((False, cells + [subject.own_values(each)]))
    return titled(_("Inputs of each section"), columns, rows)
