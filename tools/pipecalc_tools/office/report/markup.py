"""Writing HTML, in which whatever is filled in stays text."""

# ruff: noqa: UP031

from __future__ import annotations

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

_ESCAPES = (("&", "&amp;"), ("<", "&lt;"), (">", "&gt;"), ('"', "&#34;"), ("'", "&#39;"))


class Markup:
    def __init__(self, text: str) -> None:
        self.text = text


def html(template: str, *values: Any) -> Markup:
    """Fills each {}. All but Markup is escaped. None is nothing, and a list is lines."""
    return Markup(template.format(*[_written(value) for value in values]))


def _written(value: Any) -> str:
    if isinstance(value, Markup):
        return value.text
    if isinstance(value, list):
        return "\n".join([_written(each) for each in value if each is not None])
    text = "" if value is None else "%g" % value if isinstance(value, float) else str(value)
    for character, escape in _ESCAPES:
        text = text.replace(character, escape)
    return text


def paragraphs(heading: str, sentences: list[Any]) -> Markup | None:
    """Nothing, if there are none."""
    lines = [html("<p>{}</p>", sentence) for sentence in sentences]
    return html("<h2>{}</h2>\n{}", heading, lines) if lines else None


def table(columns: list[tuple[str, str | None]], rows: list[Any]) -> Markup:
    """A column is a heading and a unit, which is None for text.

    A row is whether it is wrong, its cells, and perhaps a remark that goes under them.
    """
    heads = [
        html('<th class="text">{}</th>', name)
        if unit is None
        else html("<th>{}<small>{}</small></th>", name, unit)
        for name, unit in columns
    ]
    cells = "".join(
        ['<td class="text">{}</td>' if unit is None else "<td>{}</td>" for _, unit in columns]
    )
    kinds = "<tr>%s</tr>" % cells, '<tr class="problem">%s</tr>' % cells
    noted = '<tr class="remark"><td colspan="{}" class="text">{}</td></tr>'
    lines = []
    for row in rows:
        lines.append(html(kinds[bool(row[0])], *row[1]))
        if row[2:] and row[2]:
            lines.append(html(noted, len(columns), row[2]))
    return html(
        '<div class="wide"><table{}>\n<thead><tr>{}</tr></thead>\n{}\n</table></div>',
        Markup(' class="narrow"' if len(columns) <= 3 else ""),
        heads,
        lines,
    )


def listed(*parts: str | None) -> str:
    return "; ".join([part for part in parts if part])
