"""A sized job as text for the terminal."""

from math import ceil
from typing import Any

from pipecalc_tools.common.outputs import print_columns
from pipecalc_tools.office.jobs.wording import Wording
from pipecalc_tools.office.report._kinds import KINDS


def print_result(result: dict[str, Any], language: str = "en") -> None:
    wording = Wording(language)
    _ = wording.translate
    if not result.get("pipes_hidden"):
        for print_table in _TABLES[result["kind"]]:
            print_table(result["sections"], wording)
        print()
    _print_radiators(result["sections"], wording)
    _print_valves(result, wording)
    if result["pipes"]:
        pipes = [(p["pipe"], p["label"], wording.figure(p["length"], 1)) for p in result["pipes"]]
        print_columns([(name, label, f"{length} m") for name, label, length in pipes], 2)
        print()
    for line in wording.verdict(result):
        print(line)
    for assumption in result["assumptions"]:
        if assumption["code"] != "unknown_head":  # which the verdict has said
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


def _print_radiators(sections: list[dict[str, Any]], wording: Wording) -> None:
    """Those whose size is known, with what they give."""
    _, figure = wording.translate, wording.figure
    known = [section for section in sections if section.get("rated")]
    figures = {"rated": "75/65/20 W", "room_temp": _("room") + " °C", "output": _("gives") + " W"}
    if any(each["need"] for each in known):
        figures |= {"need": _("needs") + " W", "lowest_flow_temp": _("lowest flow") + " °C"}
    rows = [[_("radiator"), _("panel"), *figures.values()]]
    for each in known:
        lowest = each["lowest_flow_temp"] and ceil(10 * each["lowest_flow_temp"] - 0.01) / 10
        shown = {name: figure(each[name], 0) for name in figures if each[name] is not None}
        shown["room_temp"] = figure(each["room_temp"])
        shown["lowest_flow_temp"] = figure(lowest, 1) if lowest else ""
        rows.append([each["to"], each["panel"] or "", *(shown.get(name, "") for name in figures)])
    if known:
        print_columns(rows, 2)
        print()


def _print_valves(result: dict[str, Any], wording: Wording) -> None:
    """A valve's name stands beside it where they are not all the job's."""
    _, figure, has_presets = wording.translate, wording.figure, KINDS[result["kind"]].has_emitters
    valves = [section for section in result["sections"] if section["valve_loss"] is not None]
    named = has_presets and any(each["valve_name"] != result["network"]["valve"] for each in valves)
    rows = [[_("valve"), *[_("type")] * named, *[_("preset")] * has_presets, _("flow") + " l/h"]]
    rows[0] += ["kv", _("loss") + " kPa"]
    for each in valves:
        unit = each.get("preset_unit")
        preset = f"{wording.mark(each)} {unit}" if unit else wording.mark(each)
        rows.append([each["to"], *[each.get("valve_name") or "?"] * named, *[preset] * has_presets])
        rows[-1] += [figure(3600 * each["valve_flow"], 0), "" if unit else wording.kv(each)]
        rows[-1].append(figure(each["valve_loss"], 1))
    if valves:
        print_columns(rows, 1 + named)
        print()


# By kind of job, the tables of its sections.
_TABLES = {"water": (_print_sections, _print_returns), "heating": (_print_heating,)}
