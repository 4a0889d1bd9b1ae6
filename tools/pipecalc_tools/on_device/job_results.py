"""A stored job's sizes and findings, for the laptop."""

from pipecalc.calcs.shared.plan import Plan
from pipecalc.storage import job as job_file

TYPE_CHECKING = False
if TYPE_CHECKING:
    from pipecalc.hints import Values


def size(path: str) -> Values:
    job = job_file.load(path)
    plan, names = Plan(job), job.names
    sections = []
    for row in range(1, len(job)):
        section = plan.section(row)
        section.update({"from": names[plan.parents[row]], "to": names[row]})
        section["pipe"] = job.column("pipe")[row] or job.settings["pipe"]
        stock = plan.stocks[row]
        section["factor"] = stock.factor if stock else None
        section["method"] = stock.conduit.method if stock else None
        sections.append(section)
    result = plan.verdict()
    result["sections"] = sections
    result["findings"] = [(names[row], code, text) for row, code, text in plan.findings()]
    result["pipes"] = plan.pipe_list()
    return result
