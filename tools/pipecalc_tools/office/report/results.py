"""A sized job in the shape that `job size --json` prints."""

from __future__ import annotations

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

_FIGURES = (
    "governing margin min_pressure least_pressure supply sizing litres standard_litres kind pumps"
)
_OF_A_NETWORK = ("return_flow", "return_label", "valve_loss", "valve_kv", "preset", "output")


def shaped(result: dict[str, Any]) -> dict[str, Any]:
    """`result` is as on_device/job_results.py gives it."""
    first = ("from", "to", "flow", "size", "velocity", "loss", "pressure")
    sections = [
        {name: section.get(name) for name in first + tuple(sorted(section)) + _OF_A_NETWORK}
        for section in result["sections"]
    ]
    findings = list(result["findings"])
    whole = {"sections": sections} | {name: result[name] for name in _FIGURES.split()}
    whole |= {name: result[name] for name in sorted(result) if name not in whole}
    return whole | {
        "network": result.get("network"),
        "warnings": sorted({code for _node, code, _text in findings}),
        "findings": [{"node": node, "code": code, "text": text} for node, code, text in findings],
        "assumptions": [{"code": code, "text": text} for code, text in result["assumptions"]],
        "advice": [{name: cure[name] for name in sorted(cure)} for cure in result["advice"]],
        "pipes": [
            {"pipe": name, "label": label, "length": length}
            for name, label, length in result["pipes"]
        ],
    }


def add_warning(result: dict[str, Any], code: str, text: str) -> None:
    """One that is about the file, and so about no node."""
    result["findings"].append({"node": None, "code": code, "text": text})
    result["warnings"] = sorted(set(result["warnings"]) | {code})
