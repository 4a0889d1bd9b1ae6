"""A sized job as one self-contained page."""

import datetime
from typing import Any

import jinja2

from pipecalc_tools import resources
from pipecalc_tools.compile.catalogue import translations
from pipecalc_tools.jobs import drawings
from pipecalc_tools.tables import pack as packs

TEMPLATE = resources.PACKAGE / "jobs" / "report.html"


def figure(value: float | None, decimals: int | None = None, mark: str = ".") -> str:
    """With fixed decimals, or as typed. A small value gets more decimals rather than reading 0."""
    if value is None:
        return "?"
    if decimals is None:
        return f"{value:.7g}".replace(".", mark)
    hidden = value and not round(value, decimals)
    return (f"{value:.1g}" if hidden else f"{value:.{decimals}f}").replace(".", mark)


def render(job: dict[str, Any], result: dict[str, Any], pack: bytes, language: str) -> str:
    """`job` and `result` are as service.decode and service.size give them."""
    texts, mark = translations(language, "report"), resources.decimal_marks()[language]
    tables = packs.decode(pack) or {}
    names = {row["pipe"]: row[f"name_{language}"] for row in tables["families"]}
    fixtures = {row["fixture"]: row[f"name_{language}"] for row in tables["fixtures"]}

    def translate(english: str) -> str:
        return texts.get(english, english)

    def tally(text: str) -> str:
        parts = []
        for item in text.split("+"):
            key, _times, count = item.partition("*")
            name = fixtures.get(key.removesuffix(".hot"), key)
            parts.append(f"{count or 1} × {name}" + f" ({translate('hot')})" * key.endswith(".hot"))
        return ", ".join(parts)

    supply = job["settings"]["pressure"] = job["settings"]["pressure"] or 300
    nodes = [job["sections"][0] | {"pressure": supply, "static": supply, "warnings": []}]
    for given, sized in zip(job["sections"][1:], result["sections"], strict=True):
        nodes.append(given | sized | {"pinned": given["size"], "own_pipe": given["pipe"]})
    route = drawings.route_to(nodes, result["governing"])

    environment = jinja2.Environment(
        autoescape=True, trim_blocks=True, lstrip_blocks=True, undefined=jinja2.StrictUndefined
    )
    environment.filters["figure"] = lambda value, decimals=None: figure(value, decimals, mark)
    environment.filters["pipe_name"] = lambda key: names.get(key, key)
    environment.filters["tally"] = tally
    return environment.from_string(TEMPLATE.read_text(encoding="utf-8")).render(
        _=translate,
        language=language,
        job=job,
        result=result,
        sections=nodes[1:],
        tree=drawings.tree(nodes, route),
        chart=drawings.pressure_chart(nodes, route) if route else None,
        width=drawings.WIDTH,
        chart_height=drawings.CHART_HEIGHT,
        firmware=resources.version(),
        tables=packs.version(pack),
        today=datetime.date.today().isoformat(),
    )
