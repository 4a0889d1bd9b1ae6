"""Jobs for the laptop. Checking and storing them is all the firmware's own code."""

from pipecalc.calcs.shared.job_inputs import JobInputs, SectionInputs
from pipecalc.errors import Refusal
from pipecalc.schema.given import parse
from pipecalc.schema.tally import as_text, items
from pipecalc.storage import job as job_file
from pipecalc.storage.sealed import Unreadable

TYPE_CHECKING = False
if TYPE_CHECKING:
    from pipecalc.hints import Any, Values

# Kept as given: a job that names what the tables lack still opens, and says so.
_BY_NAME = ("pipe", "size", "fixtures")


def _checked(inputs: Any, given: Values, section: int | None) -> Values:
    """A refusal also gives the section and the field, from which the laptop finds the cell."""
    values = inputs.defaults()
    for field in inputs.fields:
        value = given.get(field.name)
        if value is None:
            continue
        try:
            if field.name == "fixtures":
                value = as_text(items(value))
            values[field.name] = value if field.name in _BY_NAME else parse(field, value, values)
        except Refusal as refusal:
            raise Refusal(refusal.args[0], section, field.name)
    return dict(values)


def store(path: str, settings: Values, sections: list[Values]) -> None:
    """`sections` start with the supply and are in depth-first order, each with its depth."""
    settings = _checked(JobInputs(), settings, None)
    job = job_file.Job(settings.pop("name"), settings)
    inputs = SectionInputs(settings)
    for row, given in enumerate(sections):
        values = _checked(inputs, given, row)
        if row:
            job.insert(row, job_file.single_row(given["depth"], ""))
        job.put(row, values if row else {"name": values["name"]})
    job.save(path)


def read(path: str) -> Values:
    try:
        job = job_file.load(path)
    except Unreadable:
        raise Refusal("it is damaged, or newer firmware wrote it")
    sections = [job.get(row) for row in range(len(job))]
    for section, parent in zip(sections, job.parents()):
        section["parent"] = parent
    return {"name": job.name, "settings": job.settings, "sections": sections}
