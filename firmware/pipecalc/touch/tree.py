"""A job's tree for the phone's page: its pipes, and in words what the handheld has marks for."""

from pipecalc.errors import Refusal
from pipecalc.language import _
from pipecalc.networks._any_section import AnySectionInputs
from pipecalc.numerals import plain, rounded
from pipecalc.schema.items import items
from pipecalc.screens.network_sections import words_of_a_network
from pipecalc.touch.answers import split_unit

TYPE_CHECKING = False
if TYPE_CHECKING:
    from pipecalc.hints import Any, Iterator, Values
    from pipecalc.screens.job_tree import JobTree
    from pipecalc.touch.sheet import Sheet

_MOST_LANES = 6
_DEVICES = ("booster", "reducer", "heater")  # named as things, where their rows are settings
_KINDS_NAMED = 2
_EXPLAINED = 3  # warnings of one kind; the others have a few words
_SAY_THEMSELVES = ("length", "te", "se", "pipe", "power", "valve_type", "emitter")  # need no label


def describe(tree: JobTree, sheet: Sheet) -> Values:
    """The rows are described again only when the job has been sized again."""
    plan, kept = tree.plan(), sheet.kept_for(tree)
    if not plan or kept.get("plan") is not plan:
        kept.update(plan=plan, rows=list((_rows if tree.kind.has_pipes else _rooms)(tree, sheet)))
    view = {"kind": "tree", "context": (), "rows": kept["rows"], "cursor": tree.cursor}
    verdict, margin = tree.foot(sheet.columns)[2:]
    if margin.endswith("kPa") and plan:
        view["answer"] = {
            "large": _figures(tree.kind.figures(plan)),
            "leadsTo": sheet.label(_("Summary (F1)")),
        }
        view["warnings"] = [_("This job has warnings.")] * verdict.startswith("!")
    elif verdict.startswith("!"):
        view["warnings"] = [tree.why_unsized()]
    if len(tree.job) == 1:
        view["parts"] = [{"text": tree.kind.first_hint()}]
    return view


def _figures(texts: list[tuple[str, str]]) -> list[Values]:
    return [dict(zip(("value", "unit"), split_unit(text)), label=label) for label, text in texts]


def _rows(tree: JobTree, sheet: Sheet) -> Iterator[Values]:
    job, plan, network = tree.job, tree.plan(), tree.kind.has_valves
    fields = AnySectionInputs(job.settings).fields
    fields = [field for field in fields if field.name in job.columns and field.name != "name"]
    warnings = _warnings(tree)
    for row, (lanes, crowded) in enumerate(_lanes(tree)):
        pipes, index, figure, hot = tree.node(row)
        if row:
            words = [_("from %s") % job.names[job.parents()[row]]] * crowded
            words += [
                _words(field, job, row, sheet) for field in fields if job.cell(row, field.name)
            ]
            words += [_("hot water")] * hot + (_of_network(plan, row) if plan and network else [])
        else:
            words = [tree.source()] * (job.names[0] != tree.source())
            words += [_("assumed")] * tree.is_assumed()
            if plan and tree.kind.has_supply and plan.flow_test:
                words.append(_("while water flows, by the flow test"))
        yield {
            "label": job.names[row],
            "size": pipes.label(index) if pipes else "?" * bool(row),
            "value": "?" if figure is None else "%d" % round(figure),
            "unit": " " + tree.unit,
            "state": "named",
            "remark": " · ".join(words),
            "warnings": next(warnings),
            "hot": hot,
            "lanes": lanes,
            "tap": True,
            "menu": True,
        }


def _warnings(tree: JobTree) -> Iterator[list[str]]:
    """Those of each row."""
    plan, few_words = tree.plan(), words_of_a_network()
    seen: dict[str, int] = {}
    for row in range(len(tree.job)):
        warnings = []
        for code in plan.problems(row) if plan and len(tree.job) > 1 else ():
            seen[code] = seen.get(code, 0) + 1
            short = seen[code] > _EXPLAINED and few_words.get(code)
            warnings.append(short or plan.explain(row, code))
        yield warnings


def _rooms(tree: JobTree, sheet: Sheet) -> Iterator[Values]:
    """Each with its preset, after a first row with what holds for them all."""
    job, plan = tree.job, tree.plan()
    for row, warnings in enumerate(_warnings(tree)):
        label, value, words = job.names[row] if row else _("All rooms"), "?", []
        if row:
            found = plan.section(row) if plan else {}
            value = "%s %s" % (_("preset"), found.get("setting", "?"))
            words = _of_a_room(job, row, found)
        elif plan:
            value = plan.temperatures()
            words = [plan.valve and plan.valve.name, plain(plan.settings["least_valve"], " kPa")]
        yield {
            "label": label,
            "value": value,
            "state": "named",
            "remark": " · ".join([each for each in words if each]),
            "warnings": warnings,
            "lanes": [("node", 0, False)],
            "tap": True,
            "menu": bool(row),
        }


def _of_a_room(job: Any, row: int, found: Values) -> list[Any]:
    panel, need, times = [job.cell(row, key) for key in ("panel", "power", "times")]
    return [
        times and "%d ×" % times,
        panel and _panel(panel),
        job.cell(row, "emitter") and _("floor loop"),
        need and _("needs %s") % plain(need, " W"),
        found.get("output") and _("gives %s") % rounded(found["output"], 3, False, " W"),
        found.get("valve_flow") and rounded(3600 * found["valve_flow"], 2, False, " l/h"),
        job.cell(row, "valve_type") and found.get("valve_name"),
    ]


def _panel(panel: str) -> str:
    return _("type %s") % panel.replace(" ", ", ", 1).replace("x", "×")


def _of_network(plan: Any, row: int) -> list[str]:
    section = plan.section(row)
    if "setting" in section:
        gives = section["output"] and _("gives %s") % rounded(section["output"], 3, False, " W")
        return [gives] * bool(gives) + ["%s %s" % (_("preset"), section["setting"])]
    return [_("return %s") % section["return_label"]] if "return_temp" in section else []


def _words(field: Any, job: Any, row: int, sheet: Sheet) -> str:
    value = job.cell(row, field.name)
    if field.editor == "tally":
        if len(items(value)) > _KINDS_NAMED:
            return _("%d fixtures") % sum([item.count for item in items(value)])
        return ", ".join([_counted(field.catalogue(), item) for item in items(value)])
    if field.name == "size":
        return _("pinned size")
    if field.name == "return_size":
        return _("pinned return")
    if field.name == "panel":
        return _panel(value)
    if field.name == "circulates":
        return _("a return starts")
    if field.name == "together":
        return _("running together")
    if field.name == "heater_capacity":
        return str(field.show_input(value, field.units[0], {}))
    if field.name == "device_at" and job.cell(row, "heater"):
        return _("heater at its end")
    if field.name == "times":
        level = " · " + _("all at one height") if job.cell(row, "rise") else ""
        return _("%d times, with all behind it") % int(value) + level
    text = field.show_input(value, field.units[0], {})
    if field.name in _SAY_THEMSELVES:
        return str(text)
    label = sheet.label(field.label, 0, "tree" if field.name in _DEVICES else field.name)
    return "%s %s" % (label[0].lower() + label[1:], text)


def _counted(catalogue: Any, item: Any) -> str:
    try:
        row, hot = catalogue.find(item.key)
    except Refusal:
        return "%s?" % item.key
    name = "%s (%s)" % (row[0], _("Hot").lower()) if hot else row[0]
    return "%s × %s" % (plain(item.count), name) if item.count > 1 else str(name)


def _lanes(tree: JobTree) -> Iterator[tuple[list[Any], bool]]:
    """For each row the pieces of pipe beside it, and whether there was no room to show its parent.

    The last branch of a node runs straight on, as a riser does, and the others step aside.
    """
    job, parents = tree.job, tree.job.parents()
    last = {parent: row for row, parent in enumerate(parents) if row}
    lanes = [0] * len(job)
    stems: list[bool] = []  # for each lane in use, whether it is hot
    for row, parent in enumerate(parents):
        hot, lane = tree.node(row)[3], lanes[parent]
        aside = bool(row) and last[parent] != row and lane + 1 < _MOST_LANES
        lanes[row] = lane = lane + aside
        stems[lane:] = [hot or bool(job.cell(row, "heater"))]
        pieces = [("through", at, stems[at]) for at in range(lane)]
        if row:
            pieces.append(("branch", lane - 1, hot) if aside else ("above", lane, hot))
        if row in last:
            pieces.append(("below", lane, stems[lane]))
        yield pieces + [("node", lane, stems[lane])], lane + 1 == _MOST_LANES and parent != row - 1
