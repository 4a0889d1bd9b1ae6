"""A stored job's sizes and findings, for the laptop."""

from pipecalc.jobs import cures, summary
from pipecalc.jobs.plan import Plan
from pipecalc.storage import job as job_file

TYPE_CHECKING = False
if TYPE_CHECKING:
    from pipecalc.hints import Values


def _section(plan: Plan, row: int) -> Values:
    job, stock = plan.job, plan.stock(row)
    section = plan.section(row)
    section.update({"from": job.names[plan.parents[row]], "to": job.names[row]})
    section["pipe"] = job.cell(row, "pipe") or job.settings["pipe"]
    section["factor"] = stock.factor if stock else None
    section["method"] = stock.conduit.method if stock else None
    section["hot"] = plan.is_hot(row)
    section["times"] = plan.occurrences(row)
    section.update(summary.devices(plan, row))
    section["standard_label"] = plan.standard_label(row)
    return section


def size(path: str) -> Values:
    return of_plan(Plan(job_file.load(path)))


def of_plan(plan: Plan) -> Values:
    job, names = plan.job, plan.job.names
    result = summary.verdict(plan)
    result.update(supply=job.supply, sizing=job.settings["sizing"])
    result["sections"] = (_section(plan, row) for row in range(1, len(job)))
    result["litres"] = summary.litres(plan, plan.network.choices)
    result["standard_litres"] = summary.litres(plan, plan.standard) if plan.standard else None
    result["findings"] = [(names[row], code, text) for row, code, text in plan.findings()]
    result["assumptions"] = list(summary.assumptions(plan))
    result["advice"] = cures.advice(plan)
    for cure in result["advice"]:
        cure["node"] = names[cure.pop("row")]
    result["pipes"] = summary.pipe_list(plan)
    return result
