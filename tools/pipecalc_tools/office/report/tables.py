"""The report's tables."""

# ruff: noqa: UP031

from __future__ import annotations

from .markup import Markup, html, table

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

    from .subject import Node, Subject

    Columns = list[tuple[str, str | None]]


_MOST_PARTS = 12  # of a breakdown; the smaller ones share a row


def titled(title: str, columns: Columns, rows: list[Any]) -> Markup:
    return html("<h2>{}</h2>\n{}", title, table(columns, rows))


def _ends(section: Node) -> str:
    return "%s → %s" % (section["from"], section["to"])


def named(section: Node) -> str:
    times = " (%d ×)" % section["times"] if section["times"] > 1 else ""
    return ("! " if section["warnings"] else "") + _ends(section) + times


def pipe_list(subject: Subject) -> Markup:
    _ = subject.words.translate
    labels, rows = (_by_use if subject.kind.has_sized_returns else _both_ways)(subject)
    columns: Columns = [(_("Pipe"), None), (_("Size"), "mm")]
    columns += [(label, "m") for label in labels]
    listing = titled(_("Pipe list"), columns, [(False, row) for row in rows])
    return listing if rows else html("")


def _both_ways(subject: Subject) -> tuple[list[str], list[Any]]:
    _, figure = subject.words.translate, subject.words.figure
    pipes = subject.result["pipes"]
    return [_("Flow and return")], [[p["pipe"], p["label"], figure(p["length"], 1)] for p in pipes]


def _by_use(subject: Subject) -> tuple[list[str], list[Any]]:
    """Cold, hot and return stand apart, since they are insulated and laid differently."""
    _, figure = subject.words.translate, subject.words.figure
    by_use = subject.result["pipes_by_use"]
    named = ("cold", _("Cold")), ("hot", _("Hot")), ("return", _("Return"))
    uses = [each for each in named if by_use[each[0]]]
    has_total = len(uses) > 1
    rows = []
    for pipe in subject.result["pipes"]:
        cells: list[Any] = [pipe["pipe"], pipe["label"]]
        for use, _label in uses:
            own = [
                each["length"] for each in by_use[use] if [each["pipe"], each["label"]] == cells[:2]
            ]
            cells.append(figure(own[0], 1) if own else "")
        rows.append(cells + [html("<b>{}</b>", figure(pipe["length"], 1))] * has_total)
    return [label for _use, label in uses] + [_("Total")] * has_total, rows


def breakdown(subject: Subject) -> Markup | None:
    """What takes the governing node's pressure, as a sum that ends in what is left."""
    _, figure, found = subject.words.translate, subject.words.figure, subject.result["breakdown"]
    if not found:
        return None
    parts, rest = found["parts"][:_MOST_PARTS], found["parts"][_MOST_PARTS:]
    losses = [(part["text"], part["loss"]) for part in parts]
    if rest:
        losses.append((_("{} others together").format(len(rest)), sum([p["loss"] for p in rest])))
    largest = max([loss for _text, loss in losses] + [1])
    bar = '<span class="bar" style="width: {}%"></span>'

    def bold(text: str, kpa: float) -> list[Any]:
        return [html("<b>{}</b>", text), None, html("<b>{}</b>", figure(kpa, 1))]

    rows: list[Any] = [(False, bold(found["start_text"], found["start"]))]
    for text, loss in losses:
        width, sign = round(100 * loss / largest), "+" * (loss < 0)
        rows.append(
            (False, [text, html(bar, width) if width > 0 else None, sign + figure(-loss, 1)])
        )
    is_short = subject.result["margin"] < 0
    rows.append((is_short, bold(_("Left"), found["pressure"])))
    rows.append((False, [_("Needed"), None, figure(found["needed"], 1)]))
    return html(
        '<section class="breakdown">\n{}\n{}\n</section>',
        titled(
            _("Where the pressure goes"), [(found["node"], None), ("", None), ("", "kPa")], rows
        ),
        None
        if is_short
        else [html("<p>{}</p>", each) for each in found["remarks"]],  # else on page one
    )


def sections(subject: Subject) -> Markup:
    _, figure = subject.words.translate, subject.words.figure
    lean = bool(subject.result["standard_litres"])
    continuous = any([section["sum_continuous"] for section in subject.sections])  # noqa: C419
    figures = (
        (_("Bore"), "mm", "bore", 1),
        (_("Velocity"), "m/s", "velocity", 2),
        (_("Gradient"), "kPa/m", "gradient", 3),
        (_("Loss"), "kPa", "loss", 1),
        (_("End pressure"), "kPa", "pressure", 1),
    )
    columns: Columns = [(_("Section"), None), (_("Water"), None), ("ΣTE", ""), ("ΣSE", "")]
    columns += [(_("Continuous"), "l/s")] * continuous
    columns += [(_("Flow"), "l/s"), (_("Size"), "mm")]
    columns += [(_("By the standard"), "mm")] * lean
    columns += [each[:2] for each in figures] + [(_("Needed"), "kPa")]
    rows = []
    for section in subject.sections:
        cells: list[Any] = [named(section), _("hot") if section["hot"] else _("cold")]
        cells += [_units(subject, section[key]) for key in ("sum_te", "sum_se")]
        cells += [figure(section["sum_continuous"], 2)] * continuous
        cells += [figure(section["flow"], 2), html("<b>{}</b>", section["label"])]
        cells += [section["standard_label"]] * lean
        cells += [figure(section[key], decimals) for _name, _unit, key, decimals in figures]
        cells.append("" if section["needed"] is None else figure(section["needed"]))
        rows.append((section["warnings"], cells, subject.remark(section)))
    return html('<div class="dense">{}</div>', titled(_("Sections"), columns, rows))


def _units(subject: Subject, total: float | None) -> str:
    return subject.words.figure(total and round(100 * total) / 100)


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
    length = _("Length") if subject.kind.has_sized_returns else _("Length, one way")
    columns = [(_("Section"), None), (length, "m")] + [(_("Rise"), "m")] * rises
    columns.append((_("Loads at its end, and own values"), None))
    rows = []
    for each in subject.sections:
        cells = [_ends(each), figure(each["length"])] + [figure(each["rise"])] * rises
        rows.append((False, cells + [subject.own_values(each)]))
    return html(
        '<div class="dense given">{}</div>', titled(_("Inputs of each section"), columns, rows)
    )
