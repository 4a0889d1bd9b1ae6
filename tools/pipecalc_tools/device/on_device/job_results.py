"""A stored job's sizes and findings, for the laptop."""

import network_results  # type: ignore[import-not-found]

from pipecalc.screens._job_kinds import kind_of
from pipecalc.storage import job as job_file

TYPE_CHECKING = False
if TYPE_CHECKING:
    from pipecalc.hints import Any, Values


def size(path: str) -> Values:
    job = job_file.load(path)
    return of_plan(kind_of(job).planner()(job))


def of_plan(plan: Any) -> Values:
    job, names = plan.job, plan.job.names
    result, section = _BY_KIND[job.kind](plan)
    result["sections"] = (_placed(plan, row, section(row)) for row in range(1, len(job)))
    result["findings"] = ((names[row], code, text) for row, code, text in plan.findings())
    result["pipes"] = plan.pipe_list()
    return result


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

    def section(row: int) -> Values:
        found, stock = plan.section(row), plan.chosen(row)[0]
        found["factor"] = stock.factor if stock else None
        found["method"] = stock.water.method if stock else None
        found.update(summary.devices(plan, row))
        return found  # type: ignore[no-any-return]

    result = summary.verdict(plan)
    result.update(kind="water", supply=plan.job.supply, sizing=plan.job.settings["sizing"])
    result["litres"], result["standard_litres"] = summary.contents(plan)
    result["pumps"] = []
    result["assumptions"] = list(summary.assumptions(plan))
    result["advice"] = cures.advice(plan)
    for cure in result["advice"]:
        cure["node"] = plan.job.names[cure.pop("row")]
    return result, section


def _of_circulation(plan: Any) -> tuple[Values, Any]:
    result, section = _of_water(plan)
    network_results.add_network(result, plan, "heat_loss insulation")
    return result, section


_BY_KIND = dict(network_results.BY_KIND, water=_of_water, circulation=_of_circulation)
