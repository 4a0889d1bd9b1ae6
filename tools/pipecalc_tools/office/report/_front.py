"""Page one, which is signed, and the parts that the balancing sheet has in common with it."""

# ruff: noqa: UP031

from __future__ import annotations

from . import tables
from .markup import Markup, html, paragraphs

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

    from .subject import Subject

    Finding = dict[str, Any]

_SENTENCES_APART = 6  # of the verdict; the rest share a paragraph
_PARTIES = ("client", "address", "author")
_OF_EACH_KIND = 3
_FEWEST_WARNINGS = 3
# What report.css leaves for running text on page one, as usual and when it is set close. The
# letters are those of a font as wide as DejaVu Sans.
_LINES, _CLOSE_LINES = 35, 46
_LETTERS_IN_A_LINE, _LETTERS_IN_A_VALUE = 105, 26
_LINES_OF_A_HEADING = 2


def front(subject: Subject, today: str) -> list[Markup | None]:
    """Page one, and then all the warnings if it had room for only some."""
    _, result = subject.words.translate, subject.result
    findings, sentences = result["findings"], _sentences(subject)
    cures, loads = _cures(result), subject.kind.loads(subject)
    assumptions = [each["text"] for each in result["assumptions"]]
    inputs = subject.kind.inputs(subject)
    beside = sum([1 + len(value) // _LETTERS_IN_A_VALUE for _label, value in inputs])
    taken = printed_lines(sentences + cures + assumptions + loads) + max(
        beside, 1.2 * len(result["pipes"]) + 2
    )
    taken += _LINES_OF_A_HEADING * (bool(cures) + bool(assumptions)) + 2 * ("draft" in result)
    taken += sum([len(subject.settings.get(key) or "") // _LETTERS_IN_A_VALUE for key in _PARTIES])
    shown = _in_front(findings, _CLOSE_LINES - taken)
    close = " close" * (taken + _lines_of(shown) > _LINES)
    cut = len(shown) < len(findings)
    pointer = _("Not all warnings fit here. All {} follow after this page.")
    lines = warnings(shown) + [pointer.format(len(findings))] * cut + to_correct(subject)
    parts = [
        head(subject, "h1", subject.kind.title(subject), today),
        verdict(subject, subject.kind.without_warnings(subject), sentences),
        paragraphs(_("Warnings"), lines),
        paragraphs(_("What would cure it"), cures),
        html(
            '<div class="beside">\n<div><h2>{}</h2>\n{}</div>\n<div>{}</div>\n</div>',
            _("Starting points"),
            labelled(inputs),
            tables.pipe_list(subject),
        ),
        html("<p>{}</p>", loads) if loads else None,
        paragraphs(
            _("Assumptions"), [" ".join(assumptions)] if close and assumptions else assumptions
        ),
        signing([_("Name"), _("Date"), _("Signature")]),
    ]
    return [
        html('<section class="front{}">\n{}\n</section>', close, parts),
        paragraphs(_("All warnings"), warnings(findings)) if cut else None,
    ]


def _cures(result: dict[str, Any]) -> list[str]:
    """Other pipes come first, where the governing node is short; then a booster or reducer."""
    short = result.get("breakdown") and result["margin"] < 0
    pipes = list(result["breakdown"]["remarks"]) if short else []
    return pipes + [cure["text"] for cure in result["advice"]]


def printed_lines(texts: list[str]) -> int:
    """Roughly how many these paragraphs take."""
    return sum([1 + len(text) // _LETTERS_IN_A_LINE for text in texts])


def _lines_of(findings: list[Finding]) -> int:
    return printed_lines(["%s: %s" % (each["node"], each["text"]) for each in findings])


def _in_front(findings: list[Finding], lines: float) -> list[Finding]:
    """If not all fit, the first few of each kind, so that a rare one is not buried."""
    shown = findings
    for most in range(_OF_EACH_KIND, 0, -1):
        if _lines_of(shown) <= lines:
            return shown
        seen: dict[str, int] = {}
        shown = []
        for finding in findings:
            seen[finding["code"]] = seen.get(finding["code"], 0) + 1
            if seen[finding["code"]] <= most:
                shown.append(finding)
    # A doubt about the sheet is the last to go, since it may be the cause of the others.
    doubts = [each for each in shown if each["node"] is None]
    shown = doubts + [each for each in shown if each["node"] is not None]
    while _lines_of(shown) > lines and len(shown) > _FEWEST_WARNINGS:
        shown.pop()
    return shown


def head(subject: Subject, tag: str, title: str, today: str) -> Markup:
    """What the job leaves blank gets a line to write on."""
    _, blank = subject.words.translate, Markup('<span class="blank"></span>')
    labels = _("Client"), _("Address"), _("Prepared by")
    given = [(labels[at], subject.settings.get(key) or blank) for at, key in enumerate(_PARTIES)]
    return html(
        '<header><div><{0} class="name">{1}</{0}>\n<p class="title">{2}</p></div>\n{3}</header>',
        tag,
        subject.job["name"],
        title,
        labelled(given + [(_("Date"), today)]),
    )


def labelled(values: list[Any]) -> Markup:
    return html("<dl>\n{}\n</dl>", [html("<dt>{}</dt><dd>{}</dd>", *each) for each in values])


def _sentences(subject: Subject) -> list[str]:
    sentences = list(subject.words.verdict(subject.result))
    sentences[_SENTENCES_APART:] = [" ".join(sentences[_SENTENCES_APART:])]
    return [sentence for sentence in sentences if sentence]


def verdict(subject: Subject, without_warnings: Markup, sentences: list[Any]) -> Markup:
    _, first = subject.words.translate, without_warnings
    if subject.result["findings"]:
        first = html('<p class="problem">{}</p>', _("This installation has warnings; see below."))
    lines = [html("<p>{}</p>", sentence) for sentence in sentences]
    return html('<div class="verdict">\n{}\n</div>', [first] + lines)


def warnings(findings: list[Finding]) -> list[Any]:
    warning = '<span class="problem">!{}</span> {}'
    return [
        html(warning, each["node"] and " %s:" % each["node"], each["text"]) for each in findings
    ]


def to_correct(subject: Subject) -> list[Markup]:
    """The way out of the doubts about a sheet, if there are any."""
    _, command = subject.words.translate, subject.result.get("draft")
    text = _("To check how the sheet was read, and correct it:")
    return [html("{} <code>{}</code>", text, command)] if command else []


def signing(labels: list[str]) -> Markup:
    return html('<div class="signing">\n{}\n</div>', [html("<p>{}</p>", each) for each in labels])
