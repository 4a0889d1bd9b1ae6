"""Jobs for the laptop. Checking and storing them is all the firmware's own code."""

from calc_service import declare  # type: ignore[import-not-found]

from pipecalc import language
from pipecalc.errors import Refusal
from pipecalc.loads import _flow_test
from pipecalc.networks._any_section import AnySectionInputs
from pipecalc.networks.inputs import AnyJobInputs
from pipecalc.networks.settings import check_temperatures
from pipecalc.pipes._panels import parts, rated_power, written
from pipecalc.schema.given import parse
from pipecalc.schema.items import as_text, items
from pipecalc.storage import job as job_file
from pipecalc.storage.sealed import Unreadable

TYPE_CHECKING = False
if TYPE_CHECKING:
    from pipecalc.hints import Any, Values

# Kept as given: a job that names what the tables lack still opens, and says so.
_BY_NAME = ("pipe", "size", "return_size", "fixtures")
_MOST_REFUSALS = 200


def _checked(inputs: Any, given: Values, section: int | None, refused: list[Any]) -> Values:
    """Without what is refused: that comes with its section and field, which tell the cell."""
    values: Values = {}
    for field in inputs.fields:
        value = given.get(field.name)
        if value is None:
            continue
        try:
            if field.name == "fixtures":
                value = as_text(items(value))
            if field.name not in _BY_NAME:  # the codes are English, so else it goes by its label
                value = parse(field, value, values, field.label if language.index else "")
            if field.name == "panel":
                rated_power(*parts(value))
                value = written(*parts(value))
            if isinstance(value, float) and value == field.default:
                value = field.default  # 10, not 10.0: the same job is the same file
            values[field.name] = value
        except Refusal as refusal:
            refused.append((refusal.args[0], section, field.name))
    return values


def store(path: str, settings: Values, sections: list[Values]) -> None:
    """`sections` start with the supply and are in depth-first order, each with its depth.

    A refusal is of the first fault, and ends with a list of the others.
    """
    refused: list[Any] = []
    job_inputs = AnyJobInputs(settings.get("kind"))
    settings = job_inputs.defaults(_checked(job_inputs, settings, None, refused))
    if not refused:
        try:
            check_temperatures(settings)
        except Refusal as refusal:
            culprit = "return_temp" if settings["return_temp"] else "flow_temp"
            refused.append((refusal.args[0], None, culprit))
        try:
            _flow_test.check(settings, [section["name"] for section in sections])
        except Refusal as refusal:
            refused.append((refusal.args[0], None, refusal.args[1]))
    inputs = AnySectionInputs(settings)
    for row, given in enumerate(sections):
        if len(refused) < _MOST_REFUSALS:
            given.update(_checked(inputs, given, row, refused))
            try:
                inputs.check_combination(given)
            except Refusal as refusal:
                refused.append((refusal.args[0], row, refusal.args[1]))
    if refused:
        raise Refusal(*(refused[0] + (refused[1:_MOST_REFUSALS],)))
    job_file.Job.from_rows(settings.pop("name"), settings, sections).save(path)


def size(path: str) -> Any:
    return __import__("job_results").size(path)  # most commands do without its code


def why(path: str, node: str | None) -> Any:
    return __import__("job_results").why(path, node)


def note_sizes(path: str) -> None:
    """Writes the file beside it by which a handheld tells that new tables change its sizes."""
    from pipecalc.screens.open_job import OpenJob

    OpenJob(job_file.load(path), path).save()


def fields(_path: str, kind: str = "water") -> tuple[list[Values], list[Values]]:
    """Those of the job, and those of a section."""
    kind = "heating" if kind == "rooms" else kind
    return declare(AnyJobInputs(kind)), declare(AnySectionInputs({"kind": kind}))


def newest(_path: str) -> int:
    return job_file.VERSION


def read(path: str) -> Values:
    try:
        job = job_file.load(path)
    except Unreadable:
        raise Refusal("it is damaged, or newer firmware wrote it")
    sections = (dict(job.get(row), parent=parent) for row, parent in enumerate(job.parents()))
    return {"name": job.name, "settings": job.settings, "sections": sections}
