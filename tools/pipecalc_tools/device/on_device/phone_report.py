"""The open job's report on a phone, from the laptop's own source."""

import json

import job_results  # type: ignore[import-not-found]
from report.page import page  # type: ignore[import-not-found]
from report.results import shaped  # type: ignore[import-not-found]
from report.subject import Subject  # type: ignore[import-not-found]
from report.wording import Words  # type: ignore[import-not-found]

from pipecalc import VERSION, language
from pipecalc.storage import tables

TYPE_CHECKING = False
if TYPE_CHECKING:
    from pipecalc.hints import Values
    from pipecalc.jobs.plan import Plan


def written(plan: Plan, folder: str, today: str, parties: Values | None = None) -> str:
    """`parties` take the place of the job's own client, address and author."""
    with open(folder + "/report/words.json") as texts, open(folder + "/report/report.css") as file:
        code, style = language.LANGUAGES[language.index][0], file.read()
        words = Words(code, json.load(texts)[code], language.decimal_mark)
    sections = [dict(plan.job.get(row), parent=parent) for row, parent in enumerate(plan.parents)]
    settings = plan.job.settings | (parties or {})
    job = {"name": plan.job.name, "settings": settings, "sections": sections}
    names = {name: dict(tables.choices(name)) for name in ("families", "fixtures", "buildings")}
    subject = Subject(job, shaped(job_results.of_plan(plan)), words, names)
    return str(page(subject, style, today, VERSION, tables.version()))
