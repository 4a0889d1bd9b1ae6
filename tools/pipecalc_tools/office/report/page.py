"""A sized job as one self-contained page."""

# ruff: noqa: UP031

from __future__ import annotations

from ._balancing import balancing_sheet
from .markup import Markup, html, paragraphs

TYPE_CHECKING = False
if TYPE_CHECKING:
    from .subject import Subject

_PAGE = """<!doctype html>
<html lang="{}">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>{}</title>
<style>
{}</style>
<style id="margins">
{}
</style>
</head>
<body>
{}
</body>
</html>"""
_MARGINS = """@page {
  size: A4; margin: 14mm 16mm 16mm;
  @bottom-left { content: "%s"; font: 8pt system-ui, sans-serif; color: #55616d; }
  @bottom-right { content: "%s"; font: 8pt system-ui, sans-serif; color: #55616d; }
}"""


def page(subject: Subject, style: str, today: str, firmware: str, tables_version: str) -> str:
    """`style` is the text of report.css."""
    _, name = subject.words.translate, subject.job["name"]
    versions = firmware, _("table version"), tables_version
    parts = subject.kind.parts(subject, today)
    sheet = balancing_sheet(subject, today, stands_alone=not parts)
    method = [
        paragraphs(_("Method"), subject.kind.method(subject)),
        html('<p class="quiet">pipecalc {} · {} {}</p>', *versions),
    ]
    notes = [paragraphs(_("How the sheet was read"), list(subject.result.get("reading", ())))]
    if parts:
        parts += method
    else:  # in small print under the sheet, so that a house stays one page
        notes = method + notes
    parts += [sheet, html("<footer>")] + notes + [html("</footer>")]
    numbered = _("Page {} of {}").format('" counter(page) "', '" counter(pages) "')
    margins = Markup(_MARGINS % (_in_css(name), numbered))
    return html(_PAGE, subject.words.language, name, Markup(style), margins, parts).text


def _in_css(text: str) -> str:
    """For between quotes, where a name could otherwise end the string or the whole style."""
    plain = [c.isalpha() or c.isdigit() or c == " " or c > "~" for c in text]
    return "".join([c if plain[at] else "\\%x " % ord(c) for at, c in enumerate(text)])
