"""A job's tree for the phone's page: its pipes, and in words what the handheld has marks for."""

from pipecalc.errors import Refusal
from pipecalc.jobs.inputs import SectionInputs
from pipecalc.language import _
from pipecalc.numerals import plain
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
_SAY_THEMSELVES = ("length", "te", "se", "pipe", "power")  # fields whose value needs no label


def describe(tree: JobTree, sheet: Sheet) -> Values:
    """The rows are described again only when the job has been sized again."""
    plan, kept = tree.plan(), sheet.kept_for(tree)
    if not plan or kept.get("plan") is not plan:
        kept.update(plan=plan, rows=list(_rows(tree, sheet)))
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
    fields = [field for field in SectionInputs(job.settings).fields if field.name in job.columns]
    fields = [field for field in fields if field.name != "name"]
    few_words = words_of_a_network()
    seen: dict[str, int] = {}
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
        warnings = []
        for code in plan.problems(row) if plan and len(job) > 1 else ():
            seen[code] = seen.get(code, 0) + 1
            short = seen[code] > _EXPLAINED and few_words.get(code)
            warnings.append(short or plan.explain(row, code))
        yield {
            "label": job.names[row],
            "size": pipes.label(index) if pipes else "?" * bool(row),
            "value": "?" if figure is None else "%d" % round(figure),
            "unit": " " + tree.unit,
            "state": "named",
            "remark": " · ".join(words),
            "warnings": warnings,
            "hot": hot,
            "lanes": lanes,
            "tap": True,
            "menu": True,
        }


def _of_network(plan: Any, row: int) -> list[str]:
    section = plan.section(row)
    if "preset_mark" in section:
        return ["%s %s" % (_("preset"), section["preset_mark"])]
    return [_("return %s") % section["return_label"]] if "return_temp" in section else []


def _words(field: Any, job: Any, row: int, sheet: Sheet) -> str:
    value = job.cell(row, field.name)
    if field.editor == "tally":
        if len(items(value)) > _KINDS_NAMED:
            return _("%d fixtures") % sum([item.count for item in items(value)])
        return ", ".join([_counted(field.catalogue(), item) for item in items(value)])
    if field.name == "size":
        return _("pinned size")
    if field.name == "circulates":
        return _("a return starts")
    if field.name == "times":
        return _("%d times, with all behind it") % int(value)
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
