"""A sized job as text for the terminal."""

from typing import Any

from pipecalc_tools.commands import options as shared
from pipecalc_tools.jobs.report import figure

_FIGURES = (("flow", "l/s", 2), ("velocity", "m/s", 2), ("loss", "kPa", 1), ("pressure", "kPa", 1))


def print_result(result: dict[str, Any], language: str = "en") -> None:
    rows = [["from", "to", "size", *(f"{name} {unit}" for name, unit, _decimals in _FIGURES)]]
    for section in result["sections"]:
        figures = (figure(section[name], decimals) for name, _unit, decimals in _FIGURES)
        rows.append([section["from"], section["to"], section["label"], *figures])
    shared.print_columns(rows, 3)
    print()
    shared.print_columns(
        [(p["pipe"], p["label"], f"{figure(p['length'], 1)} m") for p in result["pipes"]], 2
    )
    if result["governing"] is not None:
        print(
            f"\nGoverning outlet: {result['governing']}, with a margin of "
            f"{figure(result['margin'], 1)} kPa."
        )
        print(f"Lowest supply pressure for these sizes: {figure(result['min_pressure'], 1)} kPa.")
    for finding in result["findings"]:
        print(f"Warning at {finding['node']}: {finding['text']}")
