"""A sized job as text for the terminal."""

from typing import Any

from pipecalc_tools.commands import options as shared
from pipecalc_tools.jobs.wording import Wording


def print_result(result: dict[str, Any], language: str = "en") -> None:
    wording = Wording(language)
    _ = wording.translate
    _print_sections(result["sections"], wording)
    print()
    shared.print_columns(
        [(p["pipe"], p["label"], f"{wording.figure(p['length'], 1)} m") for p in result["pipes"]], 2
    )
    print("", *wording.verdict(result), sep="\n")
    for assumption in result["assumptions"]:
        print(assumption["text"])
    for finding in result["findings"]:
        where = _("Warning at {}").format(finding["node"]) if finding["node"] else _("Warning")
        print(f"{where}: {finding['text']}")
    for cure in result["advice"]:
        print(cure["text"])
    for line in result.get("reading", ()):
        print(line)


def _print_sections(sections: list[dict[str, Any]], wording: Wording) -> None:
    _ = wording.translate
    texts = {"from": _("from"), "to": _("to"), "label": _("size")}
    if any(section["standard_label"] for section in sections):
        texts["standard_label"] = _("standard")
    figures = {
        "flow": (_("flow") + " l/s", 2),
        "velocity": (_("velocity") + " m/s", 2),
        "loss": (_("loss") + " kPa", 1),
        "pressure": (_("pressure") + " kPa", 1),
    }
    where_they_apply = {"hot_litres": (_("hot") + " l", 2), "wait": (_("wait") + " s", 0)}
    if any(section["wait"] is not None for section in sections):
        figures |= where_they_apply
    rows = [[*texts.values(), *(heading for heading, _decimals in figures.values())]]
    for section in sections:
        rows.append([section[name] for name in texts])
        for name, (_heading, decimals) in figures.items():
            blank = name in where_they_apply and section[name] is None
            rows[-1].append("" if blank else wording.figure(section[name], decimals))
    shared.print_columns(rows, len(texts))
