"""A sized job as one self-contained page."""

import datetime
from typing import Any

import jinja2

from pipecalc_tools import resources
from pipecalc_tools.jobs import drawings
from pipecalc_tools.jobs.wording import Wording, figure
from pipecalc_tools.tables import pack as packs

__all__ = ["TEMPLATE", "figure", "render"]

TEMPLATE = resources.PACKAGE / "jobs" / "report.html"
_MOST_WARNINGS_IN_FRONT = 20
_OF_EACH_KIND = 3


def _in_front(findings: list[dict[str, Any]]) -> list[dict[str, Any]]:
    """Of a long list, the first few of each kind, so that a rare one is not buried."""
    if len(findings) <= _MOST_WARNINGS_IN_FRONT:
        return findings
    kinds: dict[str, list[dict[str, Any]]] = {}
    for finding in findings:
        kinds.setdefault(finding["code"], []).append(finding)
    return [finding for kind in kinds.values() for finding in kind[:_OF_EACH_KIND]]


def render(job: dict[str, Any], result: dict[str, Any], pack: bytes, language: str) -> str:
    """`job` and `result` are as service.decode and service.size give them."""
    wording = Wording(language)
    translate = wording.translate
    tables = packs.decode(pack) or {}
    names = {row["pipe"]: row[f"name_{language}"] for row in tables["families"]}
    fixtures = {row["fixture"]: row[f"name_{language}"] for row in tables["fixtures"]}
    buildings = {row["building"]: row[f"name_{language}"] for row in tables.get("buildings", ())}

    def tally(text: str) -> str:
        parts = []
        for item in text.split("+"):
            key, _times, count = item.partition("*")
            name = fixtures.get(key.removesuffix(".hot"), key)
            parts.append(f"{count or 1} × {name}" + f" ({translate('hot')})" * key.endswith(".hot"))
        return ", ".join(parts)

    nodes = [job["sections"][0] | {"pressure": result["supply"], "static": result["supply"]}]
    nodes[0] |= {"warnings": [], "hot": False, "own_need": None, "needed": None, "own_times": None}
    for given, sized in zip(job["sections"][1:], result["sections"], strict=True):
        own = {"pinned": given["size"], "own_pipe": given["pipe"], "own_need": given["needed"]}
        own |= {"own_times": given["times"], "own_drop": given["reducer_drop"]}
        nodes.append(given | sized | own)
    route = drawings.route_to(nodes, result["governing"])
    stops = drawings.with_devices(nodes)

    environment = jinja2.Environment(
        autoescape=True, trim_blocks=True, lstrip_blocks=True, undefined=jinja2.StrictUndefined
    )
    environment.filters["figure"] = wording.figure
    environment.filters["pipe_name"] = lambda key: names.get(key, key)
    environment.filters["place"] = wording.place
    environment.filters["tally"] = tally
    return environment.from_string(TEMPLATE.read_text(encoding="utf-8")).render(
        _=translate,
        language=language,
        job=job,
        result=result,
        verdict=list(wording.verdict(result)),
        in_front=_in_front(result["findings"]),
        reading=result.get("reading", ()),
        building=buildings.get(job["settings"].get("building")),
        sections=nodes[1:],
        tree=drawings.tree(stops, drawings.route_to(stops, result["governing"]) if route else []),
        chart=drawings.pressure_chart(nodes, route) if len(route) > 1 else None,
        width=drawings.WIDTH,
        chart_height=drawings.CHART_HEIGHT,
        firmware=resources.version(),
        tables=packs.version(pack),
        today=datetime.date.today().isoformat(),
    )
