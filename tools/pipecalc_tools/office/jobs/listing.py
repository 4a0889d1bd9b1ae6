"""A sized job as text for the terminal."""

from typing import Any

from pipecalc_tools.common.outputs import print_columns
from pipecalc_tools.office.jobs.wording import Wording
from pipecalc_tools.office.report._kinds import KINDS


def print_result(result: dict[str, Any], language: str = "en") -> None:
    wording = Wording(language)
    _ = wording.translate
    for print_table in _TABLES[result["kind"]]:
        print_table(result["sections"], wording)
    print()
    _print_valves(result, wording)
    print_columns(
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
    print_columns(rows, len(texts))


def _print_heating(sections: list[dict[str, Any]], wording: Wording) -> None:
    _, figure = wording.translate, wording.figure
    rows = [[_("from"), _("to"), _("size"), _("flow") + " l/h", _("velocity") + " m/s", "Pa/m"]]
    rows[0].append(_("loss") + " kPa")
    for each in sections:
        gradient = each["gradient"] and 1000 * each["gradient"]
        rows.append([each["from"], each["to"], each["label"], figure(3600 * each["flow"], 0)])
        rows[-1] += [figure(each["velocity"], 2), figure(gradient, 0), figure(each["loss"], 1)]
    print_columns(rows, 3)


def _print_returns(sections: list[dict[str, Any]], wording: Wording) -> None:
    _, figure = wording.translate, wording.figure
    rows = [[_("from"), _("to"), _("return"), _("flow") + " l/h", _("velocity") + " m/s"]]
    rows[0].append(_("cools to") + " °C")
    for each in (section for section in sections if section["return_label"]):
        rows.append([each["from"], each["to"], each["return_label"]])
        rows[-1] += [figure(3600 * each["return_flow"], 0), figure(each["return_velocity"], 2)]
        rows[-1].append(figure(each["return_temp"], 1))
    if rows[1:]:
        print()
        print_columns(rows, 3)


def _print_valves(result: dict[str, Any], wording: Wording) -> None:
    _, figure, has_presets = wording.translate, wording.figure, KINDS[result["kind"]].has_emitters
    rows = [
        [_("valve"), *[_("preset")] * has_presets, _("flow") + " l/h", "kv", _("loss") + " kPa"]
    ]
    for each in (section for section in result["sections"] if section["valve_loss"] is not None):
        rows.append([each["to"], *[wording.mark(each)] * has_presets])
        rows[-1] += [figure(3600 * each["valve_flow"], 0), wording.kv(each)]
        rows[-1].append(figure(each["valve_loss"], 1))
    if rows[1:]:
        print_columns(rows, 1)
        print()


# By kind of job, the tables of its sections.
_TABLES = {"water": (_print_sections, _print_returns), "heating": (_print_heating,)}
