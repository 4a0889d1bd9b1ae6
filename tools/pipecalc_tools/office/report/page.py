"""A sized job as one self-contained page."""

# ruff: noqa: UP031

from __future__ import annotations

from . import network, tables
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
    title = subject.kind.title(subject)
    parts = [
        html('<h1>{}</h1>\n<p class="quiet">{} · {}</p>', name, title, today),
        _verdict(subject),
        paragraphs(_("Warnings"), _warnings(in_front) or [_("None.")]),
        html("<p>{}</p>", pointer.format(len(findings))) if cut else None,
        paragraphs(_("What would cure it"), [cure["text"] for cure in result["advice"]]),
        paragraphs(_("Assumptions"), [each["text"] for each in result["assumptions"]]),
        paragraphs(_("How the sheet was read"), list(result.get("reading", ()))),
        _inputs(subject),
        subject.kind.results(subject),
        tables.section_inputs(subject),
        paragraphs(_("All warnings"), _warnings(findings)) if cut else None,
        paragraphs(_("Method"), subject.kind.method(subject)),
        html('<p class="quiet">pipecalc {} · {} {}</p>', *versions),
        network.balancing_sheet(subject),
    ]
    return html(_PAGE, subject.words.language, title, name, Markup(style), parts).text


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
    else:
        first = subject.kind.without_warnings(subject)
    sentences = list(subject.words.verdict(result))
    sentences[_SENTENCES_APART:] = [" ".join(sentences[_SENTENCES_APART:])]
    lines = [html("<p>{}</p>", sentence) for sentence in sentences if sentence]
    return html('<div class="verdict">\n{}\n</div>', [first] + lines)


def _inputs(subject: Subject) -> Markup:
    lines = [html("<dt>{}</dt><dd>{}</dd>", *each) for each in subject.kind.inputs(subject)]
    return html("<h2>{}</h2>\n<dl>\n{}\n</dl>", subject.words.translate("Inputs"), lines)
