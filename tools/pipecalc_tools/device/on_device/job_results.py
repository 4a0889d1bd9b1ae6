"""A stored job's sizes and findings, for the laptop."""

import network_results  # type: ignore[import-not-found]

from pipecalc.errors import Refusal
from pipecalc.language import _
from pipecalc.schema.items import items
from pipecalc.screens._job_kinds import kind_of
from pipecalc.storage import job as job_file
from pipecalc.storage import tables

TYPE_CHECKING = False
if TYPE_CHECKING:
    from pipecalc.hints import Any, Values


def size(path: str) -> Values:
    job = job_file.load(path)
    return of_plan(kind_of(job).planner()(job))


def why(path: str, node: str | None) -> Values:
    """Where the pressure goes on the way to this node, or else to the governing one."""
    job = job_file.load(path)
    plan = kind_of(job).planner()(job)
    if plan.missing or len(job) == 1:
        raise Refusal(
            _("Not every section could be sized.") if plan.missing else _("No sections yet")
        )
    tree = plan.tree
    return _breakdown(plan, tree.node_rows[job.names.index(node)] if node else tree.governing)


def of_plan(plan: Any) -> Values:
    job, names = plan.job, plan.job.names
    result, section = _BY_KIND[job.kind](plan)
    result["sections"] = (_placed(plan, row, section(row)) for row in range(1, len(job)))
    result["findings"] = ((names[row], code, text) for row, code, text in plan.findings())
    result["pipes"] = plan.pipe_list()
    if result["kind"] == "water":
        result["pipes_by_use"] = _by_use(plan, result["pipes"])
    return result


def _by_use(plan: Any, pipes: list[Any]) -> Values:
    """Without a heater all are cold, which spares a large job three more passes."""
    found = {}
    for use in ("cold", "hot", "return"):
        listed = plan.pipe_list(use) if "heater" in plan.job.columns else pipes * (use == "cold")
        found[use] = [dict(zip(("pipe", "label", "length"), each)) for each in listed]
    return found


def _placed(plan: Any, row: int, section: Values) -> Values:
    job = plan.job
    section.update({"from": job.names[plan.parents[row]], "to": job.names[row]})
    section["pipe"] = job.cell(row, "pipe") or job.settings["pipe"]
    section["hot"] = plan.is_hot(row)
    section["times"] = plan.occurrences(row)
    section["standard_label"] = plan.standard_label(row)
    return section


def _of_water(plan: Any) -> tuple[Values, Any]:
    """The job's own results, and what gives those of a section."""
    from pipecalc.jobs import cures, summary

    tree, job, carried = plan.tree, plan.job, _carried(plan.tree)

    def section(row: int) -> Values:
        found, stock = plan.section(row), plan.chosen(row)[0]
        found["factor"] = stock.factor if stock else None
        found["method"] = stock.water.method if stock else None
        found.update(summary.devices(plan, row))
        pipe = tree.pipe_rows[row]
        for key, column in carried:
            found["sum_" + key] = None if found["flow"] is None else column[pipe] if column else 0
        found["together"] = bool(job.cell(row, "together"))
        found["heater_capacity"] = job.cell(row, "heater_capacity")
        return found  # type: ignore[no-any-return]

    result = summary.verdict(plan)
    result.update(kind="water", supply=plan.job.supply, sizing=plan.job.settings["sizing"])
    result["litres"], result["standard_litres"] = summary.contents(plan)
    result["pumps"] = []
    result["assumptions"] = list(summary.assumptions(plan))
    result["advice"] = cures.advice(plan)
    for cure in result["advice"]:
        for each in filter(None, (cure, cure["second_choice"])):
            each["node"] = job.names[each.pop("row")]
    result.update(supply_static=tree.statics[0], supply_flowing=tree.supply)
    result.update(flow_test=plan.flow_test, fixtures=_fixtures(plan))
    is_sized = result["governing"] is not None
    result["breakdown"] = _breakdown(plan, tree.governing) if is_sized else None
    result["governing_inlet"] = _governing_inlet(plan) if is_sized else None
    return result, section


def _carried(tree: Any) -> list[tuple[str, Any]]:
    """The loads that each row carries, which the plan does not keep. None if the job has none."""
    from pipecalc.jobs._loads import Loads

    own = Loads(tree, {}).own_loads()
    for column in own.values():
        tree.sum_up(column)
    return [(key, own.get(key)) for key in ("te", "se", "continuous")]


def _fixtures(plan: Any) -> list[Values]:
    """A mixer is given once on the cold pipe and once on the hot, and counts once."""
    job, tree = plan.job, plan.tree
    sides: dict[str, list[int]] = {}
    for row in job.rows_with("fixtures"):
        for key, count, _details in items(job.cell(row, "fixtures")):
            kind = key.split(".")[0]
            is_hot = key != kind or tree.heaters[tree.node_rows[row]] > 0
            sides.setdefault(kind, [0, 0])[is_hot] += count * plan.occurrences(row)
    found = []
    for key, name in tables.choices("fixtures") if sides else ():
        if key in sides:
            is_mixer = tables.needed("fixtures", key)[5]
            count = max(sides[key]) if is_mixer else sum(sides[key])
            found.append({"key": key, "name": name, "count": count})
    return found


def _breakdown(plan: Any, row: int) -> Values:
    from pipecalc.jobs._breakdown import breakdown
    from pipecalc.jobs._widening import Widening
    from pipecalc.jobs.plan import Plan

    found = breakdown(plan, row)
    widening = Widening(plan, row, found)
    for pipes in widening.trials:
        widening.take(pipes, Plan(widening.job_with(pipes)))
    widening.conclude()
    return found


def _governing_inlet(plan: Any) -> Values | None:
    """Of a booster, if that has the least margin of all."""
    tree = plan.tree
    boosters = [row for row in tree.boosters if tree.parents[row] == tree.governing]
    if not boosters or tree.needs[tree.governing] <= tree.own_needs[tree.governing]:
        return None
    row = min(boosters, key=lambda row: tree.inlet(row) - tree.inlet_need(row))
    found = {"node": plan.job.names[tree.job_rows[row]], "pressure": tree.inlet(row)}
    found.update(device_at="start" if tree.is_pipe(row) else "end", needed=tree.inlet_need(row))
    return found


def _of_circulation(plan: Any) -> tuple[Values, Any]:
    result, section = _of_water(plan)
    network_results.add_network(result, plan, "heat_loss insulation")
    return result, section


_BY_KIND = dict(network_results.BY_KIND, water=_of_water, circulation=_of_circulation)
