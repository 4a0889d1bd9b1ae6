"""A job's report on the laptop. pipecalc_tools.office.report writes it, as it does on a phone."""

import datetime
from typing import Any

from pipecalc_tools.common import resources
from pipecalc_tools.office.jobs.wording import Wording
from pipecalc_tools.office.report.page import page
from pipecalc_tools.office.report.subject import Subject
from pipecalc_tools.office.tables import pack as packs

TEMPLATE = resources.PACKAGE / "office/report" / "page.py"
STYLE = TEMPLATE.with_name("report.css")
_KEYS = {"families": "pipe", "fixtures": "fixture", "buildings": "building"}


def render(job: dict[str, Any], result: dict[str, Any], pack: bytes, language: str) -> str:
    """`job` and `result` are as service.decode and service.size give them."""
    tables = packs.decode(pack) or {}
    names = {
        table: {row[key]: row[f"name_{language}"] for row in tables.get(table, ())}
        for table, key in _KEYS.items()
    }
    subject, today = Subject(job, result, Wording(language), names), datetime.date.today()
    style = STYLE.read_text(encoding="utf-8")
    return page(subject, style, today.isoformat(), resources.version(), packs.version(pack))
