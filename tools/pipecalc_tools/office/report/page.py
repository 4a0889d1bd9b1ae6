"""A sized job as one self-contained page."""

# ruff: noqa: UP031

from __future__ import annotations

from . import network, pictures, tables
from .markup import Markup, html, paragraphs

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

    from .subject import Subject

_MOST_WARNINGS_IN_FRONT = 20
_OF_EACH_KIND = 3
_SENTENCES_APART = 8  # of the verdict; the rest share a paragraph
_PAGE = """<!doctype html>
<html lang="{}">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>{}: {}</title>
<style>
{}</style>
</head>
<body>
{}
</body>
</html>"""


def page(subject: Subject, style: str, today: str, firmware: str, tables_version: str) -> str:
    """`style` is the text of report.css."""
    _, result, name = subject.words.translate, subject.result, subject.job["name"]
    findings = result["findings"]
    in_front = _in_front(findings)
    cut = len(in_front) < len(findings)
    pointer = _("These are the first of each kind. All {} are listed before Method.")
    versions = firmware, _("table version"), tables_version
    title = _("Heating, sized and balanced") if subject.is_heating else _("Pipe sizing")
    parts = [
        html('<h1>{}</h1>\n<p class="quiet">{} · {}</p>', name, title, today),
        _verdict(subject),
        paragraphs(_("Warnings"), _warnings(in_front) or [_("None.")]),
        html("<p>{}</p>", pointer.format(len(findings))) if cut else None,
        paragraphs(_("What would cure it"), [cure["text"] for cure in result["advice"]]),
        paragraphs(_("Assumptions"), [each["text"] for each in result["assumptions"]]),
        paragraphs(_("How the sheet was read"), list(result.get("reading", ()))),
        _inputs(subject),
        _of_heating(subject) if subject.is_heating else _of_water(subject),
        tables.section_inputs(subject),
        paragraphs(_("All warnings"), _warnings(findings)) if cut else None,
        paragraphs(_("Method"), _method(subject)),
        html('<p class="quiet">pipecalc {} · {} {}</p>', *versions),
        network.balancing_sheet(subject),
    ]
    return html(_PAGE, subject.words.language, title, name, Markup(style), parts).text


def _of_water(subject: Subject) -> list[Markup | None]:
    return [
        pictures.pressure_chart(subject),
        tables.pipe_list(subject),
        pictures.layout(subject),
        tables.sections(subject),
        tables.hot_water(subject),
        network.drawing(subject),
        network.returns(subject),
    ]


def _of_heating(subject: Subject) -> list[Markup | None]:
    return [tables.pipe_list(subject), network.drawing(subject), network.heating_sections(subject)]


def _in_front(findings: list[dict[str, Any]]) -> list[dict[str, Any]]:
    """Of a long list, the first few of each kind, so that a rare one is not buried."""
    if len(findings) <= _MOST_WARNINGS_IN_FRONT:
        return findings
    codes: list[str] = []
    for finding in findings:
        if finding["code"] not in codes:
            codes.append(finding["code"])
    kinds = [[finding for finding in findings if finding["code"] == code] for code in codes]
    return [finding for kind in kinds for finding in kind[:_OF_EACH_KIND]]


def _warnings(findings: list[dict[str, Any]]) -> list[Any]:
    warning = '<span class="problem">!{}</span> {}'
    return [
        html(warning, each["node"] and " %s:" % each["node"], each["text"]) for each in findings
    ]


def _verdict(subject: Subject) -> Markup:
    _, result = subject.words.translate, subject.result
    if result["findings"]:
        first = html('<p class="problem">{}</p>', _("This installation has warnings; see below."))
    elif subject.is_heating:
        first = html("<p><b>{}</b></p>", _("With these presets, every emitter gets its flow."))
    elif result["governing"] is not None:
        sound = _(
            "Every outlet has the pressure it needs, and every section keeps to its velocity limit."
        )
        first = html("<p><b>{}</b></p>", sound)
    else:
        first = html("<p>{}</p>", _("This installation has no outlets yet."))
    sentences = list(subject.words.verdict(result))
    sentences[_SENTENCES_APART:] = [" ".join(sentences[_SENTENCES_APART:])]
    lines = [html("<p>{}</p>", sentence) for sentence in sentences if sentence]
    return html('<div class="verdict">\n{}\n</div>', [first] + lines)


def _inputs(subject: Subject) -> Markup:
    given = [] if subject.is_heating else _inputs_of_water(subject)
    given += network.inputs(subject) if subject.result["network"] else []
    lines = [html("<dt>{}</dt><dd>{}</dd>", *each) for each in given]
    return html("<h2>{}</h2>\n<dl>\n{}\n</dl>", subject.words.translate("Inputs"), lines)


def _inputs_of_water(subject: Subject) -> list[tuple[str, str]]:
    _, figure, settings = subject.words.translate, subject.words.figure, subject.settings
    showers = figure(settings["shower_factor"]), _("taps"), settings["shower_reels"], _("hose reel")
    given = [
        (_("Supply pressure"), figure(subject.result["supply"]) + " kPa" + subject.supply_note()),
        (_("Pipe"), subject.pipe_name(settings["pipe"])),
        (_("Water temperature"), figure(settings["temp"]) + " °C"),
        (_("Velocity limit"), figure(settings["max_velocity"]) + " m/s"),
        (_("Length factor"), subject.factors()),
        (_("With emergency showers"), "%s × %s, %d × %s" % showers),
    ]
    if subject.building:
        given.append((_("Kind of building"), subject.building))
    return given


def _method(subject: Subject) -> list[str]:
    _ = subject.words.translate
    if subject.is_heating:
        return network.method(subject)
    standards = [
        _(
            "Design flows and pressures follow NEN 1006:2015 §5.1 with Waterwerkblad WB 2.1 and "
            "the composite method of WB 2.1 C. Friction follows WB 2.1 G (December 2015)."
        ),
        _(
            "The editions of WB 2.1 and WB 2.1 C that were used have been withdrawn; the higher "
            "tap flows of WB 2.1 A are not included."
        ),
    ]
    if subject.building:
        standards.append(
            _(
                "For this kind of building, the flow of the taps follows DIN 1988-300 in place of "
                "tap units."
            )
        )
    if subject.result["standard_litres"]:
        sizes = _(
            "The sizes are lean: chosen from stock to meet every velocity limit and needed "
            "pressure with the least water, and never wider downstream. That departs from the "
            "mean gradient of the standard, and leaves less margin."
        )
    else:
        sizes = _(
            "Each section has the smallest size in stock that meets its velocity limit and the "
            "lowest allowed gradient among the nodes it feeds, unless its size is pinned."
        )
    formulas = [
        _("without iteration (wb)") if method == "wb" else "Prandtl-Colebrook (exact)"
        for method in subject.distinct("method")
    ]
    friction = " %s: %s." % (_("Friction formula"), ", ".join(formulas)) if formulas else ""
    return [" ".join(standards), sizes + friction] + (
        network.method(subject) if subject.result["pumps"] else []
    )
